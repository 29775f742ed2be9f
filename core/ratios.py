"""Reward for risk, and how little a short record proves about it."""

import math
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from core.checks import NEGLIGIBLE, as_values, finite, ratio, require, require_not_negative, require_positive
from core.dispersion import centred
from core.normal import normal_chance_below, normal_quantile

CONFIDENCE = 0.95


class Rating(Enum):
    """The bands of the Sharpe ratio, from worst to best."""

    TRAILING = "trailing"
    MODEST = "modest"
    GOOD = "good"
    VERY_GOOD = "very_good"
    EXCELLENT = "excellent"


_RATING_FLOORS = ((3, Rating.EXCELLENT), (2, Rating.VERY_GOOD), (1, Rating.GOOD), (0, Rating.MODEST))


@finite
def sharpe_ratio(*, annual_return: float, annual_volatility: float, annual_risk_free: float) -> float | None:
    """Excess return per unit of volatility, or None where there is no volatility. Rates are fractions."""
    require_not_negative(annual_volatility=annual_volatility)
    return ratio(annual_return - annual_risk_free, annual_volatility)


@finite
def sortino_ratio(*, annual_return: float, annual_downside: float, annual_target: float) -> float | None:
    """Return above the target per unit of downside deviation, or None where nothing fell short."""
    require_not_negative(annual_downside=annual_downside)
    return ratio(annual_return - annual_target, annual_downside)


@finite
def downside_deviation(returns: ArrayLike, *, periods_per_year: float, annual_target: float) -> float:
    """Yearly root mean square shortfall below the target, over all periods and not only those that fell short."""
    require_positive(periods_per_year=periods_per_year)
    shortfalls = np.minimum(as_values(returns) - annual_target / periods_per_year, 0)
    return math.sqrt(np.square(shortfalls).mean() * periods_per_year)


@finite
def rate_sharpe(annual_sharpe: float) -> Rating:
    """The band of the ratio as it reads to two decimals, so that a printed 1.00 is never rated below 1."""
    shown = round(annual_sharpe, 2)
    if annual_sharpe < -NEGLIGIBLE:
        return Rating.TRAILING
    return next(rating for floor, rating in _RATING_FLOORS if shown >= floor)


@finite
def sharpe_standard_error(*, annual_sharpe: float, count: int, periods_per_year: float) -> float:
    """Standard error of a yearly Sharpe ratio measured on `count` independent returns, after Lo (2002)."""
    require_positive(count=count, periods_per_year=periods_per_year)
    return math.sqrt((periods_per_year + annual_sharpe**2 / 2) / count)


@finite
def sharpe_range(*, annual_sharpe: float, count: int, periods_per_year: float) -> tuple[float, float]:
    """The low and high end of the 95% range."""
    error = sharpe_standard_error(annual_sharpe=annual_sharpe, count=count, periods_per_year=periods_per_year)
    margin = normal_quantile((1 + CONFIDENCE) / 2) * error
    return annual_sharpe - margin, annual_sharpe + margin


@finite
def skewness(returns: ArrayLike) -> float | None:
    """Third standardised moment. None with fewer than three returns or no deviation."""
    return _standardised_moment(returns, 3)


@finite
def excess_kurtosis(returns: ArrayLike) -> float | None:
    """Fourth standardised moment less a normal curve's 3. None with fewer than four returns or no deviation."""
    moment = _standardised_moment(returns, 4)
    return None if moment is None else moment - 3


def _standardised_moment(returns: ArrayLike, order: int) -> float | None:
    deviations = centred(as_values(returns))
    deviation = math.sqrt(np.square(deviations).mean())
    if len(deviations) < order or deviation < NEGLIGIBLE:
        return None
    return float(np.mean((deviations / deviation) ** order))


@finite
def probabilistic_sharpe(
    *,
    annual_sharpe: float,
    count: int,
    periods_per_year: float,
    skew: float = 0,
    excess_kurtosis: float = 0,
    annual_benchmark_sharpe: float = 0,
) -> float | None:
    """Confidence that the true Sharpe ratio beats the benchmark's, after Bailey and López de Prado (2012).

    None where the moments leave the estimate no spread.
    """
    require(count >= 2, "at least 2 returns are needed")
    spread = _yearly_spread(annual_sharpe, periods_per_year, skew, excess_kurtosis)
    score = ratio((annual_sharpe - annual_benchmark_sharpe) * math.sqrt(count - 1), spread)
    return None if score is None else normal_chance_below(score)


@finite
def minimum_track_record(
    *,
    annual_sharpe: float,
    periods_per_year: float,
    skew: float = 0,
    excess_kurtosis: float = 0,
    annual_benchmark_sharpe: float = 0,
) -> float | None:
    """Years of record at which the probabilistic Sharpe ratio reaches 95%. None where no record would do."""
    spread = _yearly_spread(annual_sharpe, periods_per_year, skew, excess_kurtosis)
    edge = annual_sharpe - annual_benchmark_sharpe
    if min(edge, spread) < NEGLIGIBLE:
        return None
    return (1 + (normal_quantile(CONFIDENCE) * spread / edge) ** 2) / periods_per_year


def _yearly_spread(annual_sharpe: float, periods_per_year: float, skew: float, excess_kurtosis: float) -> float:
    """What the standard error of a yearly Sharpe ratio would be from one return, allowing for its shape."""
    require_positive(periods_per_year=periods_per_year)
    sharpe = annual_sharpe / math.sqrt(periods_per_year)
    factor = 1 - skew * sharpe + (excess_kurtosis + 2) / 4 * sharpe**2
    return math.sqrt(factor * periods_per_year) if factor > NEGLIGIBLE else 0.0
