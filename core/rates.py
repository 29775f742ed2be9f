"""One way of quoting a return or a volatility, as another."""

import math

from core.checks import finite, require, require_not_negative, require_positive


@finite
def effective_rate(*, nominal_rate: float, periods_per_year: int | None) -> float:
    """What a nominal yearly rate earns in a year. With no count of periods it compounds continuously."""
    if periods_per_year is None:
        return math.expm1(nominal_rate)
    require(nominal_rate > -periods_per_year, "a period's rate must be above -1")
    return math.expm1(periods_per_year * math.log1p(nominal_rate / periods_per_year))


@finite
def nominal_rate(*, annual_rate: float, periods_per_year: int | None) -> float:
    """The inverse of `effective_rate`."""
    require(annual_rate > -1, "a yearly rate must be above -1")
    if periods_per_year is None:
        return math.log1p(annual_rate)
    return periods_per_year * math.expm1(math.log1p(annual_rate) / periods_per_year)


@finite
def yearly_rate(*, multiple: float, years: float) -> float:
    """The steady rate that multiplies a sum by `multiple` in `years`."""
    require_positive(multiple=multiple, years=years)
    return math.expm1(math.log(multiple) / years)


@finite
def recovery_gain(*, loss: float) -> float:
    """The gain that makes up a loss. Both are positive fractions."""
    require(0 <= loss < 1, "loss must be from 0 to below 1")
    return loss / (1 - loss)


@finite
def compounded_return(rate: float, *, periods: float) -> float:
    """1% a month is 12.68% over 12 periods, and 12.68% a year is 1% over 1/12 of a period."""
    require_positive(periods=periods)
    require(rate > -1, "a return must be above -1")
    return math.expm1(periods * math.log1p(rate))


@finite
def scaled_volatility(volatility: float, *, periods: float) -> float:
    """The volatility over this many periods. It grows with the root of time, where returns are independent."""
    require_positive(periods=periods)
    require_not_negative(volatility=volatility)
    return volatility * math.sqrt(periods)
