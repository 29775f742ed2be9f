"""A horizontal axis of dates, period labels or counted periods."""

import numpy as np
from numpy.typing import NDArray

from bot.charts import wording
from bot.charts.descriptions import Floats, Periods
from bot.charts.engine.formats import compact
from bot.charts.engine.names import drawable
from bot.charts.engine.scales import MOST_TICKS, Axis, round_steps, round_values
from bot.charts.engine.text import TICK, shorten
from bot.text import MonthName, Text

Dates = NDArray[np.datetime64]
Ticks = list[tuple[float, Text]]

_WIDEST_LABEL = 230


def line_axis(periods: Periods, count: int, first: int = 0) -> tuple[Axis, Floats]:
    """The axis and where each of `count` values lies on it. Dates lie in true time, so a gap shows as one."""
    if isinstance(periods, np.ndarray):
        days = periods.astype("datetime64[D]").astype(np.float64)
        if len(days) < count:
            days = np.insert(days, 0, days[0] - (np.median(np.diff(days)) if len(days) > 1 else 1))
        low, high = days.min(), days.max()
        unit, marks = _calendar_marks(np.datetime64(int(low), "D"), np.datetime64(int(high), "D"))
        ticks = [(float(mark.astype(np.int64)), _date_name(mark, unit)) for mark in marks]
        return Axis(low, max(high, low + 1), ticks), days
    labels: tuple[Text, ...] | None = periods
    if periods is not None and len(periods) < count:
        labels = (wording.START, *periods)
    ticks, caption = _indexed_ticks(labels, count, first)
    return Axis(0, max(count - 1, 1), ticks, caption), np.arange(count, dtype=np.float64)


def bar_axis(periods: Periods, count: int) -> Axis:
    """Bar i stands at i, whatever its date, so that weekends leave no holes."""
    if isinstance(periods, np.ndarray):
        return Axis(-0.5, count - 0.5, _dated_bar_ticks(periods.astype("datetime64[D]")))
    return Axis(-0.5, count - 0.5, *_indexed_ticks(periods, count, 1))


def _indexed_ticks(labels: tuple[Text, ...] | None, count: int, first: int) -> tuple[Ticks, Text]:
    if labels is not None:
        step = int(next(round_steps(count / MOST_TICKS, whole=True)))
        ticks: Ticks = [(index, _tick_label(labels[index])) for index in range(0, count, step)]
        if all(name for _, name in ticks):
            return ticks, ""
    numbers = round_values(first, first + count - 1, whole=True) if count > 1 else [first]
    return [(number - first, compact(number, 6)) for number in numbers], wording.PERIOD


def _tick_label(label: Text) -> Text:
    """Empty where none of a person's label can be drawn."""
    if not isinstance(label, str):
        return label
    name = drawable(label)
    return shorten(name, TICK, _WIDEST_LABEL) if name.strip("… ") else ""


def _dated_bar_ticks(dates: Dates) -> Ticks:
    if len(dates) <= MOST_TICKS:
        unit = next((unit for unit in "YM" if len(np.unique(dates.astype(f"datetime64[{unit}]"))) == len(dates)), "D")
        indexes = np.arange(len(dates))
    else:
        unit, marks = _calendar_marks(dates[0], dates[-1])
        indexes = np.unique(np.searchsorted(dates, marks).clip(max=len(dates) - 1))
    return [(float(index), _date_name(dates[index], unit)) for index in indexes]


def _calendar_marks(first: np.datetime64, last: np.datetime64) -> tuple[str, Dates]:
    """The closest round days, months or years of which six at most lie in the span, and which of the three."""
    choices = [("D", step) for step in (1, 2, 7, 14)] + [("M", step) for step in (1, 2, 3, 6)]
    choices += [("Y", step) for step in (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000)]
    for unit, step in choices:
        kind = f"datetime64[{unit}]"
        # numpy counts from Thursday 1 January 1970; these offsets make weeks start on Monday and decades on a 0.
        offset = {"D": 3, "M": 0, "Y": 1970}[unit]
        start = int((first - np.timedelta64(1, "D")).astype(kind).astype(np.int64)) + 1
        numbers = range(start + -(start + offset) % step, int(last.astype(kind).astype(np.int64)) + 1, step)
        # "Jan 2024" is wide, so fewer of them fit.
        if len(numbers) <= (4 if unit == "M" else MOST_TICKS):
            break
    return unit, np.array(numbers, np.int64).astype(kind).astype("datetime64[D]")


def _date_name(date: np.datetime64, unit: str) -> Text:
    year, month, day = (int(part) for part in str(date).rsplit("-", 2))
    if unit == "Y":
        return str(year)
    template = wording.DAY_AND_MONTH if unit == "D" else wording.MONTH_AND_YEAR
    return template.format(year=str(year), month=MonthName(month), day=day)
