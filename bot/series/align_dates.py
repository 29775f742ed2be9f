"""Dated series joined on the closes that all of them have, before any return is taken."""

from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from bot.problems import Refusal
from bot.series import wording
from bot.series.notes import until
from bot.series.period_numbers import (
    DAY,
    MONTHS_IN,
    SATURDAY,
    Mask,
    Numbers,
    closing_days,
    compound,
    dates_of,
    first_days,
    gaps,
    own_steps,
    period_numbers,
    step_numbers,
    trading_week,
    weekdays,
)
from bot.series.reshape import FEWEST_RETURNS, bridging_notes, ends_mid_period, notes_from, whole_periods
from bot.series.series import EVERY_DAY, PERIODS_PER_YEAR, Dates, Series
from bot.text import Text, date, joined

_LONG_WEEKEND = 5 * DAY
_ENOUGH_SHARED_DAYS = 0.9  # Two countries' holidays differ on about one trading day in twenty.


class _Track(NamedTuple):
    """A series, with the number of the period at whose close each of its returns opens and ends."""

    series: Series
    name: Text
    opens: Numbers
    ends: Numbers

    @property
    def closes(self) -> Numbers:
        return np.union1d(self.opens, self.ends)

    def slices(self, closes: Numbers) -> tuple[Numbers, Numbers]:
        """The returns that lie between each of `closes` and the next."""
        return np.searchsorted(self.opens, closes[:-1]), np.searchsorted(self.ends, closes[1:], side="right")

    def covers(self, closes: Numbers) -> Mask:
        """Whether its returns reach, with no break, from each of `closes` to the next."""
        starts, stops = self.slices(closes)
        elapsed = np.append(0, np.cumsum(self.ends - self.opens))
        unbroken: Mask = elapsed[stops] - elapsed[starts] == np.diff(closes)
        return unbroken


def join_on_dates(given: list[Series], names: list[Text], first_is_subject: bool) -> tuple[list[Series], list[Text]]:
    """The series on their shared dates at the coarsest of their frequencies, and notes on what that changed."""
    if all(_same_shape(member, given[0]) for member in given):
        return given, []
    series, frequency_notes = _to_coarsest(given, names)
    tracks = [_track(member, name, series) for member, name in zip(series, names, strict=True)]
    closes = reduce(np.intersect1d, (track.closes for track in tracks))
    all_prices = all(member.kind == "prices" for member in series)
    usable = np.all([track.covers(closes) for track in tracks], axis=0)
    if not all_prices and series[0].frequency != "daily":
        usable &= np.diff(closes) == 1
    if usable.sum() < FEWEST_RETURNS:
        raise _too_little_overlap(tracks)

    dates = _shared_dates(series, closes if all_prices else closes[1:][usable])
    periods_per_year = min(member.periods_per_year for member in series)
    shared = [
        replace(
            _prices_at(track, closes) if all_prices else _returns_between(track, closes, usable),
            dates=dates,
            labels=(),
            periods_per_year=periods_per_year,
            notes=notes_from(track.series, dates[0]),
        )
        for track in tracks
    ]
    notes = [
        *frequency_notes,
        *_cut_notes(tracks, tracks[:1] if first_is_subject else tracks, dates),
        *bridging_notes(shared[0]),
    ]
    notes += _break_notes(tracks, closes, usable) + _trading_day_notes(tracks, closes)
    return shared, notes + _short_end_notes(given, names, shared[0])


def _same_shape(one: Series, other: Series) -> bool:
    alike = (one.kind, one.periods_per_year) == (other.kind, other.periods_per_year)
    return alike and np.array_equal(dates_of(one), dates_of(other))


def _to_coarsest(series: list[Series], names: list[Text]) -> tuple[list[Series], list[Text]]:
    coarsest, coarsest_name = min(zip(series, names, strict=True), key=lambda pair: pair[0].periods_per_year)
    frequency = coarsest.frequency
    if frequency == "daily":
        return series, []
    notes: list[Text] = []
    coarse = []
    if any(member.frequency != frequency for member in series):
        notes.append(wording.MADE_COARSER[frequency].format(name=coarsest_name))
    for member, name in zip(series, names, strict=True):
        if member.frequency == "weekly" != frequency:
            notes.append(wording.WEEKS_STRADDLE[frequency].format(name=name))
        if _dated_mid_period(member):
            notes.append(wording.DATED_MID_PERIOD[member.frequency].format(name=name))
        if ends_mid_period(member) and member.frequency == frequency:
            notes.append(wording.PART_END[frequency].format(name=name, day=date(dates_of(member)[-1])))
        # The notes on the shared span and its gaps say what was left out, once for all the series.
        whole, _ = whole_periods(_closing_on_friday(member) if frequency == "weekly" else member, frequency, name)
        coarse.append(whole)
    return coarse, notes


def _dated_mid_period(series: Series) -> bool:
    """As a fiscal year is: its dates are near neither the start nor the end of a calendar period."""
    if series.frequency not in MONTHS_IN:
        return False
    dates, frequency = dates_of(series), series.frequency
    since_start = dates - first_days(period_numbers(dates, frequency), frequency)
    from_edge = np.minimum(since_start, closing_days(dates, frequency) - dates)
    return bool(np.mean(from_edge > _LONG_WEEKEND) > 0.5)


def _closing_on_friday(series: Series) -> Series:
    """Seven-day prices without their weekends, so that their weeks end when weekly bars do."""
    if series.periods_per_year != EVERY_DAY or series.kind == "returns":
        return series
    kept = weekdays(dates_of(series)) < SATURDAY
    dates = dates_of(series)[kept]
    return replace(series, values=series.values[kept], dates=dates, periods_per_year=PERIODS_PER_YEAR["daily"])


def _track(series: Series, name: Text, everyone: list[Series]) -> _Track:
    dates = dates_of(series)
    numbers = period_numbers(dates, series.frequency)
    if series.kind == "prices":
        return _Track(series, name, numbers[:-1], numbers[1:])
    if series.frequency != "daily":
        return _Track(series, name, numbers - 1, numbers)
    opens = np.roll(dates, 1)
    fresh_starts = np.append(True, gaps(series))
    opens[fresh_starts] = _trading_days_before(dates[fresh_starts], series, everyone)
    return _Track(series, name, period_numbers(opens, "daily"), numbers)


def _trading_days_before(days: Dates, series: Series, everyone: list[Series]) -> Dates:
    """Where a first daily return opens. Series that trade on the same weekdays show which days were holidays."""
    week = trading_week(series)
    by_calendar = np.busday_offset(days, -1, roll="forward", weekmask=week)
    if series.periods_per_year == EVERY_DAY:
        return by_calendar
    traded = np.unique(np.concatenate([dates_of(member) for member in everyone if trading_week(member) == week]))
    previous = traded[np.maximum(np.searchsorted(traded, days) - 1, 0)]
    return np.where((previous < days) & (days - previous <= _LONG_WEEKEND), previous, by_calendar)


def _shared_dates(series: list[Series], numbers: Numbers) -> Dates:
    """For each period the latest date that a series gives it, which is the nearest to its close."""
    return reduce(np.maximum, (dates_of(member)[_positions(member, numbers)] for member in series))


def _positions(series: Series, numbers: Numbers) -> Numbers:
    return np.searchsorted(period_numbers(dates_of(series), series.frequency), numbers)


def _prices_at(track: _Track, closes: Numbers) -> Series:
    return replace(track.series, values=track.series.values[_positions(track.series, closes)])


def _returns_between(track: _Track, closes: Numbers, usable: Mask) -> Series:
    starts, stops = track.slices(closes)
    return replace(track.series, values=compound(track.series.returns, starts[usable], stops[usable]), kind="returns")


def _latest_start(tracks: list[_Track]) -> _Track:
    return max(tracks, key=lambda track: track.opens[0])


def _earliest_end(tracks: list[_Track]) -> _Track:
    return min(tracks, key=lambda track: track.ends[-1])


def _too_little_overlap(tracks: list[_Track]) -> Refusal:
    late, early = _latest_start(tracks), _earliest_end(tracks)
    if late is not early and early.ends[-1] - late.opens[0] < FEWEST_RETURNS:
        first, last = dates_of(late.series)[0], dates_of(early.series)[-1]
        cause = wording.NO_OVERLAP.format(early=early.name, last=date(last), late=late.name, first=date(first))
    else:
        names = joined(", ", (track.name for track in tracks))
        cause = wording.TOO_FEW_SHARED[late.series.frequency].format(names=names)
    return Refusal(cause, wording.SEND_OVERLAPPING)


def _cut_notes(tracks: list[_Track], subjects: list[_Track], dates: Dates) -> list[Text]:
    late, early = _latest_start(tracks), _earliest_end(tracks)
    # A weekend or holiday at either end is no loss of history.
    slack = _LONG_WEEKEND // DAY if late.series.frequency == "daily" else 0
    notes: list[Text] = []
    if late.opens[0] - min(track.opens[0] for track in subjects) > slack:
        notes.append(wording.STARTS_LATER.format(name=late.name, day=date(dates[0])))
    if max(track.ends[-1] for track in subjects) - early.ends[-1] > slack:
        notes.append(wording.ENDS_EARLIER.format(name=early.name, day=date(dates[-1])))
    return notes


def _short_end_notes(given: list[Series], names: list[Text], shared: Series) -> list[Text]:
    """Names a daily series whose last period was taken as whole, though another's runs a trading day or so longer."""
    for member, name in zip(given, names, strict=True):
        last = dates_of(member)[-1]
        if (
            member.frequency == "daily"
            and step_numbers(member, dates_of(shared)[-1:] + DAY) > own_steps(member)[-1] + 1
        ):
            return [wording.NEARLY_WHOLE_END[shared.frequency].format(name=name, day=date(last))]
    return []


def _break_notes(tracks: list[_Track], closes: Numbers, usable: Mask) -> list[Text]:
    """Who lacks the returns that were left out for all."""
    if usable.all():
        return []
    frequency = tracks[0].series.frequency
    every_close = closes if frequency == "daily" else np.arange(closes[0], closes[-1] + 1)
    names = [
        track.name for track in tracks if not (np.isin(every_close, track.closes).all() and track.covers(closes).all())
    ]
    day = closing_days(first_days(closes[1:][~usable], frequency), frequency)[-1]
    return [until(day, wording.UNSHARED_PERIODS[frequency].format(names=joined(", ", names), day=date(day)))]


def _trading_day_notes(tracks: list[_Track], closes: Numbers) -> list[Text]:
    """How the trading days of daily series differ within the shared span."""
    if tracks[0].series.frequency != "daily":
        return []
    every_day = [track.name for track in tracks if track.series.periods_per_year == EVERY_DAY]
    peers = [track for track in tracks if track.name not in every_day] or tracks
    notes: list[Text] = []
    if len(peers) < len(tracks):
        notes.append(wording.WEEKENDS_FOLDED.format(names=joined(", ", every_day)))
    traded = reduce(np.union1d, (track.closes for track in peers))
    total = int(np.count_nonzero((traded >= closes[0]) & (traded <= closes[-1])))
    if len(closes) < _ENOUGH_SHARED_DAYS * total:
        notes.append(wording.FEW_SHARED_DAYS.format(shared=len(closes), total=total))
    elif len(closes) < total:
        notes.append(wording.UNSHARED_DAYS.format(count=total - len(closes)))
    return notes
