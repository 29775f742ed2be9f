"""How often a history's dates come."""

import numpy as np
from numpy.typing import NDArray

from bot.series.series import EVERY_DAY, PERIODS_PER_YEAR, Dates

FRIDAY, SATURDAY, SUNDAY = 4, 5, 6
STEP_DAYS = {"daily": (1, 5), "weekly": (4, 10), "monthly": (24, 37), "quarterly": (80, 102), "yearly": (335, 395)}
"""The shortest and longest ordinary step, allowing for weekends and holidays."""

_DAYS_A_MONTH = 23  # The most trading days in one.
_MONTHS_A_PERIOD = {"monthly": 1, "quarterly": 3, "yearly": 12}
_FEW_STEPS = 6  # Up to here, one odd step is a sixth of the evidence.
_EVEN_SHARE = 0.65  # Two thirds, less a little: a thinly traded share skips many days and is still daily.
_EVEN_SHARE_OF_FEW = 0.5  # One holiday week spoils half of a short history's steps.
_LONG_STEPS_SPAN = 0.3  # Long steps that fill more of the span are a stretch at another frequency, not gaps.
_SHORT_STEPS_SHARE = 0.05  # An extra valuation now and then does not make a monthly history weekly.
_LONG_WEEKEND_DAYS = 4  # From Friday to Tuesday.
_FILLED_PERIODS = 0.9  # With more periods empty, returns "by month" would often span two.
_TWO_WEEKS = 14  # In fewer days, the count for each weekday says nothing.
_SUNDAYS_IN_FULL_WEEKS = 0.8  # Nearly all, less the Fridays that are holidays.


def weekdays(days: Dates) -> NDArray[np.int64]:
    """Monday is 0."""
    return (days.astype(np.int64) + 3) % 7


def steps_of(days: Dates) -> NDArray[np.int64]:
    return np.diff(days).astype(np.int64)


def period_numbers(days: Dates, frequency: str) -> NDArray[np.int64]:
    """The calendar week, month, quarter or year of each day, counted from 1970."""
    if frequency == "weekly":
        return (days.astype(np.int64) + 3) // 7
    return days.astype("datetime64[M]").astype(np.int64) // _MONTHS_A_PERIOD[frequency]


def _even_steps(days: Dates, frequency: str) -> NDArray[np.bool_]:
    steps = steps_of(days)
    if frequency == "daily":
        next_working_day: NDArray[np.bool_] = np.busday_count(days[:-1] + 1, days[1:]) == 0
        return next_working_day & (steps <= _LONG_WEEKEND_DAYS)
    shortest, longest = STEP_DAYS[frequency]
    return (steps >= shortest) & (steps <= longest)


def regularity(days: Dates) -> float:
    """From 0 to 2: how steadily dates in the order given run one way, plus how evenly they are spaced."""
    steps = steps_of(days)
    distinct = np.unique(days)
    if len(distinct) < 2:
        return 0.0
    one_way = max(np.mean(steps >= 0), np.mean(steps <= 0))
    distinct_steps = steps_of(distinct)
    even = max(np.mean((distinct_steps >= low) & (distinct_steps <= high)) for low, high in STEP_DAYS.values())
    return float(one_way + even)


def frequency_of(days: Dates) -> str | None:
    """The frequency of two or more rising, distinct days, or None where they are too uneven to have one."""
    steps = steps_of(days)
    for frequency, (shortest, longest) in STEP_DAYS.items():
        even, short, long = _even_steps(days, frequency), steps < shortest, steps > longest
        # The first and last periods may be parts of one.
        counted = ~short | ((np.arange(len(steps)) > 0) & (np.arange(len(steps)) < len(steps) - 1))
        # A few holidays are a large share of a short history.
        few = len(steps) <= (_DAYS_A_MONTH if frequency == "daily" else _FEW_STEPS)
        if even.sum() < max(1, (_EVEN_SHARE_OF_FEW if few else _EVEN_SHARE) * counted.sum()):
            continue
        if frequency == "daily" and len(steps) <= _FEW_STEPS and long.sum() * 2 >= len(steps):
            continue
        stretch = _in_runs(long)
        mixed = stretch.sum() >= _FEW_STEPS and steps[stretch].sum() > _LONG_STEPS_SPAN * steps.sum()
        if not mixed and (short & counted).sum() <= _SHORT_STEPS_SHARE * len(steps):
            return frequency
    return None


def _in_runs(long: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The long steps that have another on each side, or are beside such a one. Gaps come singly."""
    padded = np.pad(long, 2)
    middles = padded[:-2] & padded[1:-1] & padded[2:]
    return middles[:-2] | middles[1:-1] | middles[2:]


def is_mostly_daily(days: Dates) -> bool:
    """Whether the usual step is one that trading days take, whatever gaps lie among them."""
    return bool(np.median(steps_of(days)) <= _LONG_WEEKEND_DAYS)


def fitting_frequencies(days: Dates) -> list[str]:
    """The frequencies at which uneven days leave hardly a period empty."""
    fitting = []
    for frequency in ("weekly", *_MONTHS_A_PERIOD):
        periods = np.unique(period_numbers(days, frequency))
        if len(periods) >= 3 and len(periods) >= _FILLED_PERIODS * (periods[-1] - periods[0] + 1):
            fitting.append(frequency)
    return fitting


def periods_per_year(days: Dates, frequency: str) -> int:
    if frequency != "daily":
        return PERIODS_PER_YEAR[frequency]
    counts = np.bincount(weekdays(days), minlength=7)
    # A few special sessions do not make a seven-day market, nor does a week that runs from Saturday to Wednesday.
    every_day = (
        counts.min() >= 0.5 * np.median(counts) if len(days) >= _TWO_WEEKS else counts[SATURDAY] and counts[SUNDAY]
    )
    return EVERY_DAY if every_day else PERIODS_PER_YEAR["daily"]


def has_sunday_stubs(days: Dates) -> bool:
    """Whether there are Sundays but no Saturdays, as where currencies open on Sunday night.

    Not so where the market's week runs from Sunday to Thursday."""
    on = weekdays(days)
    sundays = days[on == SUNDAY]
    if not len(sundays) or (on == SATURDAY).any():
        return False
    return bool(np.mean(np.isin(sundays - 2, days) | np.isin(sundays + 5, days)) > _SUNDAYS_IN_FULL_WEEKS)
