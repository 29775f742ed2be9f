"""Simulated futures, from a lognormal model or from blocks of a history.

A pot is worth start × growth + monthly flow × annuity, where growth is what 1 at the start has become and annuity
is what a monthly flow of 1 has, with one annuity for each phase. Neither depends on the amounts, so one run answers
for any start and flow.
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


@dataclass(frozen=True, eq=False)
class Payments:
    """What a simulation needs of a plan, apart from its amounts."""

    units: Floats
    """A row a phase and a column a month: what a monthly flow of 1 pays then."""
    log_shift: Floats
    """What each month adds to the logarithm of the market's growth."""
    in_advance: bool = False

    def over(self, first: int, last: int) -> tuple[float, Floats]:
        """The shift's growth over these months, and their payments grown by it to the last one's end."""
        to_the_end = np.exp(np.append(np.cumsum(self.log_shift[first:last][::-1])[::-1], 0))
        return float(to_the_end[0]), self.units[:, first:last] * self.at_payment(to_the_end)

    def at_payment(self, at_edges: Floats) -> Floats:
        """Of values at the start and at each month's end, those at which a payment is made."""
        return at_edges[:-1] if self.in_advance else at_edges[1:]


def simulate_years(market: Market, payments: Payments) -> Iterator[tuple[Floats, Floats]]:
    """Every path's growth and annuities at each year's end, and at the horizon. The arrays are reused."""
    if isinstance(market, GrowthModel):
        # Single precision is several times quicker. Only the noise gets it, so that a steady rate compounds exactly.
        noise = monthly_scores() * np.float32(market.log_deviation)
        pool = np.exp(noise, out=noise).astype(np.float64)
        pool *= math.exp(market.log_mean / 12)
    else:
        pool = np.exp(market.log_growth)
    block_months, blocks = pool.shape
    phases, months = payments.units.shape
    ranks = yearly_ranks(-(-months // block_months))
    compounded: dict[tuple[int, int], Floats] = {}
    growth, annuities = np.ones(PATHS), np.zeros((phases, PATHS))
    for month in range(0, months, 12):
        block, first = divmod(month, block_months)
        last = first + min(12, months - month)
        if (first, last) not in compounded:
            compounded[first, last] = _to_the_end(pool[first:last])
        to_the_end = compounded[first, last]
        picks = ranks[block].astype(np.intp)
        if blocks != PATHS:
            picks = picks * blocks // PATHS
        shift, paid = payments.over(month, month + 12)
        step = to_the_end[0].take(picks)
        step *= shift
        growth *= step
        annuities *= step
        for phase in np.flatnonzero(paid.any(axis=1)):
            annuities[phase] += (paid[phase] @ payments.at_payment(to_the_end)).take(picks)
        yield growth, annuities


def expected_growth(market: Market, payments: Payments) -> tuple[float, Floats]:
    """The exact means of growth and the annuities at the horizon. Blocks are independent, so their means compound."""
    phases, months = payments.units.shape
    if isinstance(market, GrowthModel):
        growth, paid = replace(payments, log_shift=payments.log_shift + market.log_of_mean / 12).over(0, months)
        return growth, paid.sum(axis=1)
    pool = np.exp(market.log_growth)
    whole_block = _to_the_end(pool).mean(axis=1)
    growth, annuities = 1.0, np.zeros(phases)
    for month in range(0, months, len(pool)):
        is_whole = months - month >= len(pool)
        means = whole_block if is_whole else _to_the_end(pool[: months - month]).mean(axis=1)
        shift, paid = payments.over(month, month + len(pool))
        step = float(means[0]) * shift
        growth, annuities = growth * step, annuities * step + paid @ payments.at_payment(means)
    return growth, annuities


def _to_the_end(monthly_growth: Floats) -> Floats:
    """Each column's growth to the end of its last month: from the start, and then from each month's end."""
    growth = np.empty((len(monthly_growth) + 1, monthly_growth.shape[1]))
    growth[-1] = 1
    for month in reversed(range(len(monthly_growth))):
        np.multiply(growth[month + 1], monthly_growth[month], out=growth[month])
    return growth
