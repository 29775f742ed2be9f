"""How often a history's dates come."""

import numpy as np
from numpy.typing import NDArray

from bot.series.series import EVERY_DAY, PERIODS_PER_YEAR, Dates

FRIDAY, SATURDAY, SUNDAY = 4, 5, 6
STEP_DAYS = {"daily": (1, 5), "weekly": (4, 10), "monthly": (24, 37), "quarterly": (80, 102), "yearly": (335, 395)}
"""The shortest and longest ordinary step, allowing for weekends and holidays."""

_DAYS_A_MONTH = 23
_MONTHS_A_PERIOD = {"monthly": 1, "quarterly": 3, "yearly": 12}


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
        return next_working_day & (steps <= 4)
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
        few = len(steps) <= (_DAYS_A_MONTH if frequency == "daily" else 6)
        if even.sum() < max(1, (0.5 if few else 0.65) * counted.sum()):
            continue
        if frequency == "daily" and len(steps) <= 6 and long.sum() * 2 >= len(steps):
            continue
        # Many long steps that fill much of the span are a stretch at another frequency, not gaps.
        mixed = long.sum() >= 6 and steps[long].sum() > 0.3 * steps.sum()
        if not mixed and (short & counted).sum() <= 0.05 * len(steps):
            return frequency
    return None


def fitting_frequencies(days: Dates) -> list[str]:
    """The frequencies at which uneven days leave hardly a period empty."""
    fitting = []
    for frequency in ("weekly", *_MONTHS_A_PERIOD):
        periods = np.unique(period_numbers(days, frequency))
        if len(periods) >= 3 and len(periods) >= 0.9 * (periods[-1] - periods[0] + 1):
            fitting.append(frequency)
    return fitting


def periods_per_year(days: Dates, frequency: str) -> int:
    if frequency != "daily":
        return PERIODS_PER_YEAR[frequency]
    counts = np.bincount(weekdays(days), minlength=7)
    # A few special sessions do not make a seven-day market, nor does a week that runs from Saturday to Wednesday.
    every_day = counts.min() >= 0.5 * np.median(counts) if len(days) >= 14 else counts[SATURDAY] and counts[SUNDAY]
    return EVERY_DAY if every_day else PERIODS_PER_YEAR["daily"]


def has_sunday_stubs(days: Dates) -> bool:
    """Sundays without Saturdays, unless the market's week runs from Sunday to Thursday."""
    on = weekdays(days)
    sundays = days[on == SUNDAY]
    if not len(sundays) or (on == SATURDAY).any():
        return False
    return bool(np.mean(np.isin(sundays - 2, days) | np.isin(sundays + 5, days)) > 0.8)
