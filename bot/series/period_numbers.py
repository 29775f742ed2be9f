"""Calendar periods as consecutive whole numbers, so that dates match by period and a missing one shows."""

import numpy as np
from numpy.typing import NDArray

from bot.series.series import EVERY_DAY, Dates, Floats, Series

Numbers = NDArray[np.int64]
Mask = NDArray[np.bool_]

DAY = np.timedelta64(1, "D")
MONTHS_IN = {"monthly": 1, "quarterly": 3, "yearly": 12}
MONDAY, FRIDAY, SATURDAY, SUNDAY = 0, 4, 5, 6
LONGEST_HOLIDAY = 7
"""Trading days. China's exchanges close for up to this many in a row."""

# Weeks run from Sunday, so that bars dated Sunday, Monday and Friday fall in the same one.
_A_SUNDAY = np.datetime64("1970-01-04")


def dates_of(series: Series) -> Dates:
    assert series.dates is not None
    return series.dates


def weekdays(dates: Dates) -> Numbers:
    return ((dates - _A_SUNDAY).astype(np.int64) + SUNDAY) % 7


def period_numbers(dates: Dates, frequency: str) -> Numbers:
    if frequency in MONTHS_IN:
        return dates.astype("datetime64[M]").astype(np.int64) // MONTHS_IN[frequency]
    return (dates - _A_SUNDAY).astype(np.int64) // (7 if frequency == "weekly" else 1)


def first_days(numbers: Numbers, frequency: str) -> Dates:
    if frequency in MONTHS_IN:
        return (numbers * MONTHS_IN[frequency]).astype("datetime64[M]").astype("datetime64[D]")
    return (_A_SUNDAY.astype(np.int64) + numbers * (7 if frequency == "weekly" else 1)).astype("datetime64[D]")


def closing_days(dates: Dates, frequency: str) -> Dates:
    """The day on which each date's period closes: for a week, its Friday."""
    following = first_days(period_numbers(dates, frequency) + 1, frequency)
    return following - (2 if frequency == "weekly" else 1) * DAY


def opening_day(series: Series) -> np.datetime64:
    """The day at whose close a dated series starts: its first price's, or the one before its first return's period."""
    first = dates_of(series)[:1]
    if series.kind == "returns":
        first = first_days(period_numbers(first, series.frequency), series.frequency) - DAY
    day: np.datetime64 = first[0]
    return day


def trading_week(series: Series) -> str:
    """The days on which a daily series trades, as a numpy week mask."""
    if series.periods_per_year == EVERY_DAY:
        return "1111111"
    counts = np.bincount(weekdays(dates_of(series)), minlength=7)
    return "1111001" if counts[SUNDAY] > counts[FRIDAY] else "1111100"


def step_numbers(series: Series, days: Dates) -> Numbers:
    """For each day, the number of the series' first period or trading day that closes on or after it."""
    if series.frequency == "daily":
        return np.asarray(np.busday_count(np.datetime64("0001-01-01"), days, trading_week(series)), dtype=np.int64)
    return period_numbers(days + DAY if series.frequency == "weekly" else days, series.frequency)


def own_steps(series: Series) -> Numbers:
    """The step number of each value. Where two differ by more than one, something lies between them."""
    return step_numbers(series, closing_days(dates_of(series), series.frequency))


def holiday_allowance(series: Series) -> int:
    """How many steps in a row may be absent without a move being lost."""
    never_closed = series.periods_per_year == EVERY_DAY and series.kind == "returns"
    return LONGEST_HOLIDAY if series.frequency == "daily" and not never_closed else 0


def gaps(series: Series) -> Mask:
    """For each value but the last, whether more is absent after it than a holiday explains."""
    return np.diff(own_steps(series)) - 1 > holiday_allowance(series)


def compound(returns: Floats, starts: Numbers, stops: Numbers) -> Floats:
    """The return over each slice `start:stop`. A slice of one keeps its exact value, and -100% is safe."""
    edges = np.column_stack([starts, stops]).ravel()
    growth = np.multiply.reduceat(np.append(1 + returns, 1.0), edges)[::2]
    return np.where(stops - starts == 1, returns[starts], growth - 1)
