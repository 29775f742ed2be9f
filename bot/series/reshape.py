"""A dated series cut to a window, or turned into a coarser frequency."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bot.problems import Refusal
from bot.series import wording
from bot.series.notes import is_over_by, until
from bot.series.period_numbers import (
    DAY,
    MONTHS_IN,
    Mask,
    Numbers,
    closing_days,
    compound,
    dates_of,
    first_days,
    gaps,
    holiday_allowance,
    own_steps,
    period_numbers,
    step_numbers,
)
from bot.series.series import EVERY_DAY, PERIODS_PER_YEAR, Series
from bot.text import Message, Text, date, joined

FEWEST_RETURNS = 2

_SPAN = re.compile(r"(\d{1,4}) ?([ym])")
_DATE = r"\d{4}(?:-\d\d){0,2}"
_DATES = re.compile(
    rf"since (?P<since>{_DATE})|until (?P<until>{_DATE})|in (?P<within>{_DATE})|(?P<start>{_DATE}) to (?P<end>{_DATE})"
)
# Trading days that a history may lack at its very start or end, since they are likely to be holidays.
_EDGE_HOLIDAYS = {"weekly": 0, "monthly": 1, "quarterly": 2, "yearly": 3}
_LAST_TRADING_DAY = 4 * DAY  # A long weekend can put it this far before the period's end.


def window(series: Series, text: str) -> Series:
    """The part that `max`, `3y`, `18m` or `ytd` names, counted back from the last date, or that dates do.

    Those are `since A`, `until B`, `A to B` and `in A`, each a year, a month or a day. Both ends are included.
    """
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), " ".join(text.lower().split()))
    if text == "max":
        return series
    name, dates = series.name or wording.UNNAMED, series.dates
    if dates is None:
        raise Refusal(wording.WINDOW_NEEDS_DATES.format(name=name, text=text), wording.SEND_DATES)
    try:
        base, end = _bounds(series, text)
    except ValueError:
        raise Refusal(wording.UNKNOWN_WINDOW.format(text=text), wording.WINDOW_EXAMPLES) from None
    after_base = 0 if base is None else int(np.searchsorted(dates, base, side="right"))
    first = max(after_base - 1, 0) if series.kind == "prices" else after_base
    part = slice(first, None if end is None else int(np.searchsorted(dates, end, side="right")))
    cut = replace(series, values=series.values[part], dates=dates[part], labels=series.labels[part])
    if len(cut.returns) < FEWEST_RETURNS:
        cause = wording.WINDOW_TOO_SHORT.format(text=text, name=name, first=date(dates[0]), last=date(dates[-1]))
        raise Refusal(cause, wording.WIDEN_WINDOW)
    notes = notes_from(series, dates[first]) if first else series.notes
    if base is not None and _starts_after(series, base):
        notes += (wording.SHORTER_THAN_WINDOW.format(name=name, first=date(dates[0])),)
    if end is not None and closing_days(dates[-1:], series.frequency)[0] + _LAST_TRADING_DAY < end:
        notes += (wording.ENDS_BEFORE_WINDOW.format(name=name, last=date(dates[-1])),)
    return replace(cut, notes=notes)


def opening_day(series: Series, text: str) -> np.datetime64 | None:
    """The day at whose close a valid `window` opens. None where it opens with the series."""
    return None if text == "max" else _bounds(series, text)[0]


def notes_from(series: Series, first: np.datetime64) -> tuple[Text, ...]:
    """The series' notes, less those that are only about days before `first`."""
    return tuple(note for note in series.notes if not is_over_by(note, first))


def _bounds(series: Series, text: str) -> tuple[np.datetime64 | None, np.datetime64 | None]:
    """The day at whose close the window opens, and its last day. Raises ValueError where the text names neither."""
    last: np.datetime64 = dates_of(series)[-1]
    if text == "ytd":
        text = f"since {last.astype('datetime64[Y]')}"
    if span := _SPAN.fullmatch(text):
        month = last.astype("datetime64[M]")
        earlier = month - np.timedelta64(int(span[1]) * (12 if span[2] == "y" else 1), "M")
        month_end: np.datetime64 = earlier + np.timedelta64(1, "M") - DAY
        # Months are counted whole, as the last trading day of one differs from year to year.
        return month_end if series.frequency in MONTHS_IN else min(earlier + (last - month), month_end), None
    if not (dates := _DATES.fullmatch(text)):
        raise ValueError(text)
    start, end = dates["since"] or dates["start"] or dates["within"], dates["until"] or dates["end"] or dates["within"]
    return _base_day(series, np.datetime64(start)) if start else None, _last_day(np.datetime64(end)) if end else None


def _base_day(series: Series, start: np.datetime64) -> np.datetime64:
    names_a_close = series.kind == "prices" and start.dtype == dates_of(series).dtype
    return start if names_a_close else start - DAY


def _last_day(period: np.datetime64) -> np.datetime64:
    """Of a year, a month or a day."""
    day: np.datetime64 = np.add(period, 1).astype("datetime64[D]") - DAY
    return day


def _starts_after(series: Series, base: np.datetime64) -> bool:
    if series.kind == "prices":
        return bool(dates_of(series)[0] > base)
    absent = own_steps(series)[0] - step_numbers(series, np.array([base + DAY]))[0]
    return bool(absent > min(holiday_allowance(series), 1))


def resample(series: Series, frequency: str) -> Series:
    """The last price, or the compounded return, of each whole period. Notes say what was left out."""
    if frequency == series.frequency:
        return series
    name = series.name or wording.UNNAMED
    if series.dates is None:
        raise Refusal(wording.RESAMPLE_NEEDS_DATES[frequency].format(name=name), wording.SEND_DATES)
    if PERIODS_PER_YEAR[frequency] > series.periods_per_year:
        cause = joined(" ", [wording.HAS_FREQUENCY[series.frequency].format(name=name), wording.TOO_FINE[frequency]])
        raise Refusal(cause, wording.SEND_FINER)
    coarse, notes = whole_periods(series, frequency, name)
    return replace(coarse, notes=(*series.notes, *bridging_notes(coarse), *notes))


def whole_periods(series: Series, frequency: str, name: Text) -> tuple[Series, list[Text]]:
    """One value for each period of `frequency` that the series covers in full, and notes on the others."""
    dates = dates_of(series)
    groups = _group(series, frequency)
    inside, remarks = _trim_ends(series, frequency, groups)
    notes: list[Text] = [remark[frequency].format(name=name, day=date(day)) for remark, day in remarks]
    broken = _broken(series, groups) & inside
    whole = inside & ~broken
    lasts = groups.stops - 1
    values = series.values[lasts] if series.kind == "prices" else compound(series.values, groups.starts, groups.stops)
    ends = (dates if frequency == series.frequency else closing_days(dates, series.frequency))[lasts]
    coarse = replace(
        series, values=values[whole], dates=ends[whole], labels=(), periods_per_year=PERIODS_PER_YEAR[frequency]
    )
    if len(coarse.returns) < FEWEST_RETURNS:
        cause = wording.TOO_FEW_PERIODS[frequency].format(name=name, first=date(dates[0]), last=date(dates[-1]))
        raise Refusal(cause, wording.SEND_LONGER)
    if broken.any():
        last = ends[broken][-1]
        note = wording.INCOMPLETE_PERIODS[frequency].format(name=name, count=int(broken.sum()), day=date(last))
        notes.append(until(last, note))
    if series.frequency == "weekly" != frequency:
        notes.append(wording.WEEKS_STRADDLE[frequency].format(name=name))
    return coarse, notes


_Remark = tuple[dict[str, Message], np.datetime64]
"""A sentence for each frequency, and the day that it names."""


class _Groups(NamedTuple):
    """For each period: the slice of values in it, and how many steps it lacks before and after them."""

    starts: Numbers
    stops: Numbers
    absent_before: Numbers
    absent_after: Numbers


def _group(series: Series, frequency: str) -> _Groups:
    closes = closing_days(dates_of(series), series.frequency)
    periods, starts = np.unique(period_numbers(closes, frequency), return_index=True)
    stops = np.append(starts[1:], len(closes))
    steps = own_steps(series)
    absent_before = steps[starts] - step_numbers(series, first_days(periods, frequency))
    absent_after = step_numbers(series, first_days(periods + 1, frequency)) - 1 - steps[stops - 1]
    return _Groups(starts, stops, absent_before, absent_after)


def _trim_ends(series: Series, frequency: str, groups: _Groups) -> tuple[Mask, list[_Remark]]:
    """The periods left once a part period at either end is gone, and what to say about which day."""
    dates = dates_of(series)
    has_holidays = series.frequency == "daily" and series.periods_per_year != EVERY_DAY
    slack = _EDGE_HOLIDAYS[frequency] if has_holidays else 0
    inside = np.ones(len(groups.starts), dtype=np.bool_)
    remarks = []
    if series.kind == "prices":
        if groups.stops[0] > 1:
            remarks.append((wording.FIRST_CLOSE_IS_BASE, dates[groups.stops[0] - 1]))
    elif groups.absent_before[0] > 0:
        inside[0] = groups.absent_before[0] <= slack
        remarks.append((wording.NEARLY_WHOLE_START if inside[0] else wording.PART_START, dates[0]))
    if groups.absent_after[-1] > slack or ends_mid_period(series):
        inside[-1] = False
        remarks.append((wording.PART_END, dates[-1]))
    elif groups.absent_after[-1] > 0:
        remarks.append((wording.NEARLY_WHOLE_END, dates[-1]))
    return inside, remarks


def _broken(series: Series, groups: _Groups) -> Mask:
    """The periods that a gap spoils. A price needs only its period's end; returns need all of it."""
    gap_after = np.append(gaps(series), False)
    broken: Mask = gap_after[groups.stops - 1] & (groups.absent_after > 0)
    if series.kind == "returns":
        gaps_before = np.append(0, np.cumsum(gap_after))
        broken |= gaps_before[groups.stops - 1] > gaps_before[groups.starts]
        broken |= gap_after[groups.starts - 1] & (groups.absent_before > 0)
    return broken


def ends_mid_period(series: Series) -> bool:
    """Whether a series dated at the ends of its months, quarters or years has a last row that is not."""
    dates, frequency = dates_of(series), series.frequency
    if frequency not in MONTHS_IN or len(dates) < 2:
        return False
    before_last, last = closing_days(dates[-2:], frequency) - dates[-2:]
    return bool(before_last <= _LAST_TRADING_DAY < last)


def bridging_notes(series: Series) -> list[Text]:
    """A warning where dated prices skip periods, so that one return stands for several."""
    if series.kind == "returns":
        return []
    bridged = dates_of(series)[1:][gaps(series)]
    if not len(bridged):
        return []
    note = wording.BRIDGED_PERIODS[series.frequency].format(count=len(bridged), day=date(bridged[-1]))
    return [until(bridged[-1], note)]
