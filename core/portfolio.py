"""A weighted mix of assets. Tables of returns have a row a period and a column an asset."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from core.checks import (
    NEGLIGIBLE,
    Flags,
    Floats,
    as_dates,
    as_shares,
    as_table,
    as_values,
    finite,
    require,
    require_positive,
)
from core.dispersion import covariance_matrix

Rebalancing = Literal["monthly", "quarterly", "yearly", "never"]

_MONTHS_APART = {"monthly": 1, "quarterly": 3, "yearly": 12}
_EIGENVALUE_NOISE = 1e-9


@dataclass(frozen=True)
class Diversification:
    """What mixing saved, and where the remaining risk comes from."""

    annual_volatility: float
    """Of the mix, as its returns measure it."""
    annual_undiversified_volatility: float
    """What it would have been, had the holdings all moved together."""
    annual_volatility_saved: float
    risk_shares: tuple[float, ...] | None
    """Each holding's part of the variance. They add up to 1; a hedge's is negative. None if the mix never varies."""


def rebalancing_by_date(dates: ArrayLike, schedule: Rebalancing) -> Flags:
    """Flag the last return of each calendar month, quarter or year. `dates` has the day each return ends."""
    months = as_dates(dates).astype("datetime64[M]").astype(np.int64)
    return _ends_of_terms(np.append(months, months[-1]), schedule)


def rebalancing_by_count(count: int, schedule: Rebalancing, *, periods_per_year: int) -> Flags:
    """Flag each of `count` undated returns that completes a month, quarter or year, counted from the first."""
    require_positive(count=count, periods_per_year=periods_per_year)
    return _ends_of_terms(np.arange(count + 1, dtype=np.int64) * 12 // periods_per_year, schedule)


def _ends_of_terms(months: NDArray[np.int64], schedule: Rebalancing) -> Flags:
    if schedule == "never":
        return np.zeros(len(months) - 1, dtype=np.bool_)
    require(schedule in _MONTHS_APART, "schedule must be monthly, quarterly, yearly or never")
    return np.diff(months // _MONTHS_APART[schedule]) > 0


@finite
def mix_returns(returns: ArrayLike, weights: ArrayLike, *, rebalance_after: ArrayLike) -> Floats:
    """The mix's return in each period. Weights add up to 1, drift with prices, and are reset after flagged periods."""
    # Weights that add up to a hair over 1 must not turn a total loss into more than one.
    return np.asarray(np.maximum(_contributions(returns, weights, rebalance_after).sum(axis=1), -1))


@finite
def diversification(
    returns: ArrayLike, weights: ArrayLike, *, rebalance_after: ArrayLike, periods_per_year: float
) -> Diversification:
    """What mixing saved and where the risk came from, at the weights actually held in each period."""
    require_positive(periods_per_year=periods_per_year)
    contributions = _contributions(as_table(returns, at_least=2), weights, rebalance_after)
    # The mix is a column of its own: summing the covariances would leave noise where holdings cancel exactly.
    covariances = covariance_matrix(np.column_stack((contributions, contributions.sum(axis=1)))) * periods_per_year
    volatility = math.sqrt(covariances[-1, -1])
    undiversified = float(np.sqrt(covariances.diagonal()[:-1]).sum())
    return Diversification(
        annual_volatility=volatility,
        annual_undiversified_volatility=undiversified,
        annual_volatility_saved=max(undiversified - volatility, 0.0),
        risk_shares=None if volatility < NEGLIGIBLE else tuple((covariances[-1, :-1] / volatility**2).tolist()),
    )


def correlations_from_pairs(pairs: ArrayLike, *, assets: int) -> Floats:
    """The matrix from its upper triangle, row by row, or from one value for every pair.

    ValueError where no assets could have these correlations together.
    """
    values, upper = as_values(pairs), np.triu_indices(assets, 1)
    require(len(values) in (1, len(upper[0])), "each pair needs one correlation")
    matrix = np.eye(assets)
    matrix[upper] = matrix.T[upper] = values
    require(np.linalg.eigvalsh(matrix)[0] > -_EIGENVALUE_NOISE, "the correlations contradict each other")
    return matrix


@finite
def expected_mix_return(*, returns: ArrayLike, weights: ArrayLike) -> float:
    means, shares = as_values(returns), as_shares(weights)
    require(len(means) == len(shares), "each asset needs one weight")
    return math.fsum(means * shares)


@finite
def stated_diversification(*, volatilities: ArrayLike, weights: ArrayLike, correlations: Floats) -> Diversification:
    """The mix's volatility, √(wᵀΣw), and where it comes from. Volatilities are yearly."""
    sizes, shares = as_values(volatilities), as_shares(weights)
    require(sizes.min() >= 0, "volatilities must not be negative")
    require(
        correlations.shape == (len(sizes), len(shares)) and len(sizes) == len(shares), "each asset needs one weight"
    )
    exposures = sizes * shares
    parts = exposures * (correlations @ exposures)
    variance, undiversified = math.fsum(parts), math.fsum(exposures)
    # A perfect hedge leaves rounding noise in the variance, which the root would magnify.
    volatility = math.sqrt(variance) if variance > NEGLIGIBLE * undiversified**2 else 0.0
    return Diversification(
        annual_volatility=volatility,
        annual_undiversified_volatility=undiversified,
        annual_volatility_saved=max(undiversified - volatility, 0.0),
        risk_shares=tuple((parts / variance).tolist()) if volatility else None,
    )


def _contributions(returns: ArrayLike, weights: ArrayLike, rebalance_after: ArrayLike) -> Floats:
    """Each asset's return times its weight going into the period."""
    table, targets = as_table(returns), as_shares(weights)
    flags = np.asarray(rebalance_after, dtype=np.bool_)
    require(len(targets) == table.shape[1], "each asset needs one weight")
    require(flags.shape == (len(table),), "each period needs one rebalancing flag")
    last_reset = np.maximum.accumulate(np.where(np.append(True, flags[:-1]), np.arange(len(table)), 0))

    def sum_since_reset(values: Floats) -> Floats:
        before = np.concatenate((np.zeros_like(values[:1]), np.cumsum(values[:-1], axis=0)))
        return before - before[last_reset]

    wiped_out = table == -1
    growth = sum_since_reset(np.log1p(np.where(wiped_out, 0, table)))
    held = (sum_since_reset(wiped_out.astype(np.float64)) == 0) & (targets > 0)
    # Once every holding is lost the mix is worth nothing, and any weights will do.
    held[~held.any(axis=1)] = targets > 0
    growth[~held] = -np.inf
    # Measured against the holding that grew most, so that no value overflows.
    values = targets * np.exp(growth - growth.max(axis=1, keepdims=True))
    return np.asarray(table * values / values.sum(axis=1, keepdims=True))
