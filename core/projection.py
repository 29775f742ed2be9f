"""Where a single sum may lead, in closed form, when each year's growth is lognormal."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from core.checks import (
    NEGLIGIBLE,
    Floats,
    as_returns,
    as_values,
    finite,
    require,
    require_not_negative,
    require_positive,
)
from core.dispersion import measure_dispersion
from core.normal import normal_chance_below, normal_quantile


@dataclass(frozen=True)
class GrowthModel:
    """The logarithm of a year's growth is normal, with this mean and deviation. Build one with a `from_` method."""

    log_mean: float
    log_deviation: float

    def __post_init__(self) -> None:
        require(math.isfinite(self.log_mean) and math.isfinite(self.log_deviation), "numbers must be finite")
        require_not_negative(log_deviation=self.log_deviation)

    @classmethod
    @finite
    def from_mean(cls, *, annual_return: float, annual_volatility: float) -> Self:
        """From the arithmetic mean, so that the mean outcome compounds at `annual_return`."""
        log_variance = math.log1p(_relative_variance(annual_return, annual_volatility))
        return cls(math.log1p(annual_return) - log_variance / 2, math.sqrt(log_variance))

    @classmethod
    @finite
    def from_cagr(cls, *, cagr: float, annual_volatility: float) -> Self:
        """From the compound rate, so that the median outcome compounds at `cagr`."""
        # With x = exp(log variance), the relative variance is x(x - 1). This root for x - 1 does not cancel.
        relative = _relative_variance(cagr, annual_volatility)
        log_variance = math.log1p(relative / (0.5 + math.sqrt(0.25 + relative)))
        return cls(math.log1p(cagr), math.sqrt(log_variance))

    @classmethod
    @finite
    def from_history(cls, returns: ArrayLike, *, years: float, periods_per_year: float) -> Self:
        """Fitted to the log returns of a history that spans `years`. ValueError if it has a total loss."""
        require_positive(years=years)
        growth = log_returns(returns)
        spread = measure_dispersion(growth, periods_per_year=periods_per_year)
        return cls(float(growth.sum()) / years, spread.annual_volatility)

    @finite
    def adjusted(self, *, annual_fee: float = 0, annual_inflation: float = 0) -> Self:
        """The same growth after a fee on the pot's value, in today's money."""
        return type(self)(self.log_mean - log_drag(annual_fee, annual_inflation), self.log_deviation)

    @property
    def log_of_mean(self) -> float:
        return self.log_mean + self.log_deviation**2 / 2

    @property
    def annual_return(self) -> float:
        """The arithmetic mean."""
        return self.total_return(years=1)

    @property
    @finite
    def annual_volatility(self) -> float:
        return math.exp(self.log_of_mean) * math.sqrt(math.expm1(self.log_deviation**2))

    @property
    def cagr(self) -> float:
        return math.expm1(self.log_mean)

    @finite
    def total_return(self, *, years: float) -> float:
        """The mean gain over `years`: (1 + annual_return) ** years - 1."""
        require_not_negative(years=years)
        return math.expm1(self.log_of_mean * years)

    @finite
    def mean(self, *, start: float, years: float) -> float:
        require_not_negative(start=start, years=years)
        return start * math.exp(self.log_of_mean * years)

    def median(self, *, start: float, years: float) -> float:
        return self.percentile(50, start=start, years=years)

    def percentile(self, percent: float, *, start: float, years: float) -> float:
        """The value that `percent` in 100 outcomes end below."""
        return float(self.percentile_curve(percent, start=start, times=[years])[0])

    @finite
    def percentile_curve(self, percent: float, *, start: float, times: ArrayLike) -> Floats:
        """That percentile at each of `times`, which are in years."""
        years = as_values(times)
        require(0 < percent < 100, "percent must be between 0 and 100")
        require_not_negative(start=start, times=years.min())
        spread = self.log_deviation * np.sqrt(years)
        return np.asarray(start * np.exp(self.log_mean * years + normal_quantile(percent / 100) * spread))

    @finite
    def chance_of_loss(self, *, years: float) -> float:
        """The chance of ending below the start."""
        return normal_chance_below(self._score(0, years))

    @finite
    def chance_of_goal(self, *, start: float, goal: float, years: float) -> float:
        """The chance of ending at the goal or above it."""
        require_positive(start=start, goal=goal)
        return normal_chance_below(-self._score(math.log(goal) - math.log(start), years))

    def _score(self, log_growth: float, years: float) -> float:
        """How many deviations `log_growth` lies above the median. With no volatility, matching it is reaching it."""
        require_not_negative(years=years)
        gap = log_growth - self.log_mean * years
        spread = self.log_deviation * math.sqrt(years)
        if spread < NEGLIGIBLE:
            return math.inf if gap > NEGLIGIBLE else -math.inf
        return gap / spread


def log_returns(returns: ArrayLike) -> Floats:
    """The logarithms of two or more periods' growth."""
    values = as_returns(returns, at_least=2)
    require(values.min() > -1, "a history with a total loss cannot be projected")
    return np.log1p(values)


def log_drag(annual_fee: float, annual_inflation: float) -> float:
    """What a fee and inflation take from the logarithm of a year's growth."""
    require(0 <= annual_fee < 1, "annual_fee must be from 0 to below 1")
    require(annual_inflation > -1, "annual_inflation must be above -1")
    return math.log1p(annual_inflation) - math.log1p(-annual_fee)


def _relative_variance(rate: float, annual_volatility: float) -> float:
    require(rate > -1, "a yearly rate must be above -1")
    require_not_negative(annual_volatility=annual_volatility)
    relative = annual_volatility / (1 + rate)
    if math.isinf(relative):
        raise OverflowError("the volatility is too large to represent")
    return relative**2
