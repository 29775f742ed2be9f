"""Simulated futures, from a lognormal model or from blocks of a history.

A pot is worth start × growth + monthly flow × annuity, where growth is what 1 at the start has become and annuity
is what 1 at the end of every month has. Both depend on the market alone, so one run answers for any flow.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from core.checks import Floats, finite, require_positive
from core.draws import PATHS, monthly_scores, yearly_ranks
from core.projection import GrowthModel, log_drag, log_returns

_LONGEST_BLOCK_YEARS = 5
_MOST_BLOCKS = 5_000


@dataclass(frozen=True, eq=False)
class ResampledHistory:
    """A market that replays blocks of a history, picked at random. Build one with `from_history`."""

    log_growth: Floats
    """A row a month and a column a block, from the worst block to the best."""

    @classmethod
    @finite
    def from_history(cls, returns: ArrayLike, *, years: float) -> Self:
        """From returns of any frequency that span `years`. ValueError if they have a total loss."""
        require_positive(years=years)
        curve = np.concatenate(([0.0], np.cumsum(log_returns(returns))))
        count = len(curve) - 1
        # Blocks longer than a tenth of the history are so alike that they hide its risk.
        block_years = min(max(round(years) // 10, 1), _LONGEST_BLOCK_YEARS)
        blocks = min(count, _MOST_BLOCKS)
        starts = np.arange(blocks) * count // blocks
        month_ends = np.arange(block_years * 12 + 1) * (count / years / 12)
        # Blocks wrap around, so that the first and last returns are drawn as often as the rest.
        laps, positions = np.divmod(month_ends[:, np.newaxis] + starts, count)
        growth = np.diff(laps * curve[-1] + np.interp(positions, np.arange(count + 1), curve), axis=0)
        return cls(growth[:, growth.sum(axis=0).argsort(kind="stable")])

    @property
    def block_years(self) -> int:
        return len(self.log_growth) // 12

    @finite
    def adjusted(self, *, annual_fee: float = 0, annual_inflation: float = 0) -> Self:
        """The same history after a fee on the pot's value, in today's money."""
        return replace(self, log_growth=self.log_growth - log_drag(annual_fee, annual_inflation) / 12)


Market = GrowthModel | ResampledHistory


def simulate_years(market: Market, months: int) -> Iterator[tuple[Floats, Floats]]:
    """Every path's growth and annuity at each year's end, and at the horizon. The arrays are reused."""
    if isinstance(market, GrowthModel):
        # Single precision is several times quicker. Only the noise gets it, so that a steady rate compounds exactly.
        noise = monthly_scores() * np.float32(market.log_deviation)
        pool = np.exp(noise, out=noise).astype(np.float64)
        pool *= math.exp(market.log_mean / 12)
    else:
        pool = np.exp(market.log_growth)
    block_months, blocks = pool.shape
    ranks = yearly_ranks(-(-months // block_months))
    compounded: dict[tuple[int, int], tuple[Floats, Floats]] = {}
    growth, annuity = np.ones(PATHS), np.zeros(PATHS)
    for month in range(0, months, 12):
        block, first = divmod(month, block_months)
        last = first + min(12, months - month)
        if (first, last) not in compounded:
            compounded[first, last] = _compound(pool[first:last])
        pool_growth, pool_annuity = compounded[first, last]
        picks = ranks[block].astype(np.intp)
        if blocks != PATHS:
            picks = picks * blocks // PATHS
        step = pool_growth.take(picks)
        growth *= step
        annuity *= step
        annuity += pool_annuity.take(picks)
        yield growth, annuity


def expected_growth(market: Market, months: int) -> tuple[float, float]:
    """The exact means of growth and annuity at the horizon. Blocks are independent, so their means compound."""
    if isinstance(market, GrowthModel):
        powers = np.exp(np.arange(months + 1) * (market.log_of_mean / 12))
        return float(powers[-1]), float(powers[:-1].sum())
    pool = np.exp(market.log_growth)
    growth, annuity = 1.0, 0.0
    for month in range(0, months, len(pool)):
        block_growth, block_annuity = (float(part.mean()) for part in _compound(pool[: months - month]))
        growth, annuity = growth * block_growth, annuity * block_growth + block_annuity
    return growth, annuity


def _compound(monthly_growth: Floats) -> tuple[Floats, Floats]:
    """Each column's growth and annuity over its months."""
    growth, annuity = np.ones(monthly_growth.shape[1]), np.zeros(monthly_growth.shape[1])
    for month in monthly_growth:
        growth *= month
        annuity *= month
        annuity += 1
    return growth, annuity
