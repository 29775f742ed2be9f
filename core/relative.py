"""One history against another. Paired returns must cover the same periods, in the same order."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from core.checks import NEGLIGIBLE, Floats, as_table, as_values, finite, ratio, require
from core.dispersion import covariance_matrix, measure_dispersion
from core.normal import normal_chance_below
from core.ratios import CONFIDENCE, sharpe_ratio, sharpe_standard_error

_SAME_SHARPE = 1e-9
"""A smaller gap is rounding, as between a series and a multiple of it."""


@dataclass(frozen=True)
class Relative:
    """How a history moved with its benchmark."""

    beta: float | None
    """None, like alpha, where the benchmark never varies."""
    annual_alpha: float | None
    correlation: float | None
    """None where either never varies."""
    annual_tracking_error: float


@dataclass(frozen=True)
class SharpeEdge:
    """The gap between two Sharpe ratios, and how likely it is by luck alone."""

    difference: float
    """The first yearly Sharpe ratio less the second."""
    standard_error: float
    p_value: float
    """The chance of a gap this wide, either way, between two equally good investments."""

    @property
    def significant(self) -> bool:
        """Whether the gap is more than noise, at 95% confidence."""
        return self.p_value < 1 - CONFIDENCE


@finite
def against_benchmark(
    returns: ArrayLike, benchmark: ArrayLike, *, periods_per_year: float, annual_risk_free: float
) -> Relative:
    """Beta, Jensen's alpha, correlation and tracking error."""
    pair = _paired(returns, benchmark)
    gap = measure_dispersion(pair[:, 0] - pair[:, 1], periods_per_year=periods_per_year)
    covariances = covariance_matrix(pair)
    beta = alpha = None
    if math.sqrt(covariances[1, 1]) >= NEGLIGIBLE:
        beta = float(covariances[0, 1] / covariances[1, 1])
        excess, benchmark_excess = pair.mean(axis=0) * periods_per_year - annual_risk_free
        alpha = float(excess - beta * benchmark_excess)
    return Relative(beta, alpha, _correlation(covariances, 0, 1), gap.annual_volatility)


@finite
def correlation_matrix(returns: ArrayLike) -> tuple[tuple[float | None, ...], ...]:
    """Correlations between the columns of a table with a row a period. None for an asset that never varies."""
    covariances = covariance_matrix(as_table(returns, at_least=2))
    assets = range(len(covariances))
    return tuple(tuple(_correlation(covariances, row, column) for column in assets) for row in assets)


@finite
def sharpe_edge(
    first: ArrayLike, second: ArrayLike, *, periods_per_year: float, annual_risk_free: float, paired: bool = True
) -> SharpeEdge | None:
    """Test the gap between two Sharpe ratios. None where either is undefined.

    Paired returns get Jobson and Korkie's test with Memmel's correction. Unpaired ones may differ in length, and are
    taken to be independent.
    """
    one, two = (_sharpe(returns, periods_per_year, annual_risk_free) for returns in (first, second))
    correlation = _correlation(covariance_matrix(_paired(first, second)), 0, 1) if paired else 0.0
    if one is None or two is None or correlation is None:
        return None
    variance = sum(
        sharpe_standard_error(annual_sharpe=sharpe, count=np.size(returns), periods_per_year=periods_per_year) ** 2
        for sharpe, returns in ((one, first), (two, second))
    )
    variance -= (2 * correlation * periods_per_year + one * two * correlation**2) / np.size(first)
    error = math.sqrt(max(variance, 0))
    gap = abs(one - two)
    p_value = 1.0 if gap < _SAME_SHARPE else 2 * normal_chance_below(-gap / max(error, NEGLIGIBLE))
    return SharpeEdge(difference=one - two, standard_error=error, p_value=p_value)


def _sharpe(returns: ArrayLike, periods_per_year: float, annual_risk_free: float) -> float | None:
    spread = measure_dispersion(returns, periods_per_year=periods_per_year)
    return sharpe_ratio(
        annual_return=spread.annual_mean, annual_volatility=spread.annual_volatility, annual_risk_free=annual_risk_free
    )


def _paired(first: ArrayLike, second: ArrayLike) -> Floats:
    columns = as_values(first, at_least=2), as_values(second, at_least=2)
    require(len(columns[0]) == len(columns[1]), "paired returns must be equally many")
    return np.column_stack(columns)


def _correlation(covariances: Floats, row: int, column: int) -> float | None:
    smaller, larger = sorted(math.sqrt(covariances[asset, asset]) for asset in (row, column))
    scaled = ratio(float(covariances[row, column]), smaller)
    return None if scaled is None else max(-1.0, min(1.0, scaled / larger))
