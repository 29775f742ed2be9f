"""A return or a volatility for one period, as one for another. `periods` is how many of the first make the second."""

import math

from core.checks import finite, require, require_not_negative, require_positive


@finite
def compounded_return(rate: float, *, periods: float) -> float:
    """1% a month is 12.68% over 12 periods, and 12.68% a year is 1% over 1/12 of a period."""
    require_positive(periods=periods)
    require(rate > -1, "a return must be above -1")
    return math.expm1(periods * math.log1p(rate))


@finite
def scaled_volatility(volatility: float, *, periods: float) -> float:
    """It grows with the root of time, where returns are independent."""
    require_positive(periods=periods)
    require_not_negative(volatility=volatility)
    return volatility * math.sqrt(periods)
