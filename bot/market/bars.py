"""Yahoo's bars, checked and made into a series. It does not always send the daily bars that were asked for."""

from dataclasses import dataclass, replace

import numpy as np

from bot.market import wording
from bot.market.failures import Unusable
from bot.series.period_numbers import DAY, SATURDAY, SUNDAY, Mask, closing_days, dates_of, gaps, weekdays
from bot.series.reshape import FEWEST_RETURNS
from bot.series.series import EVERY_DAY, PERIODS_PER_YEAR, Dates, Floats, Series
from bot.series.wording import PERIOD

# The shortest and longest usual step between bars, in days.
_SPACINGS = {"daily": (1, 3), "weekly": (6, 8), "monthly": (28, 33), "quarterly": (88, 94), "yearly": (360, 370)}


@dataclass(frozen=True)
class Bars:
    dates: Dates
    closes: Floats
    """Adjusted for splits and dividends, and NaN where Yahoo has none."""
    instrument: str
    currency: str
    is_index: bool
    is_coin: bool
    last_trade: np.datetime64 | None


def to_series(ticker: str, bars: Bars) -> Series:
    blank = ~np.isfinite(bars.closes)
    not_positive = ~blank & (bars.closes <= 0)
    priced = ~blank & ~not_positive
    every_day = bars.is_coin or _trades_every_day(bars.dates[priced])
    stubs = np.zeros_like(priced) if every_day else _sunday_stubs(bars.dates, priced)
    kept = priced & ~stubs
    if kept.sum() <= FEWEST_RETURNS:
        raise Unusable(wording.TOO_LITTLE.format(ticker=ticker), wording.SEND_DATA)
    origin = wording.YAHOO_ORIGIN if bars.currency else wording.YAHOO_ORIGIN_NO_CURRENCY
    series = Series(
        bars.closes[kept],
        "prices",
        _periods_per_year(ticker, bars.dates[kept], every_day),
        bars.dates[kept],
        name=ticker,
        currency=bars.currency,
        origin=origin.format(instrument=bars.instrument or ticker, currency=bars.currency),
    )
    if series.frequency != "daily":
        series = _dated_at_closes(series, bars.last_trade)
    occurrences = {
        wording.NOT_POSITIVE: bars.dates[not_positive],
        wording.GAPS: dates_of(series)[1:][gaps(series)],
        wording.BLANKS: bars.dates[blank],
        wording.SUNDAYS_FOLDED: bars.dates[stubs],
    }
    notes = [
        note.format(ticker=ticker, count=len(days), day=days[-1]) for note, days in occurrences.items() if len(days)
    ]
    if bars.is_index:
        notes.append(wording.INDEX_WITHOUT_DIVIDENDS.format(ticker=ticker))
    return replace(series, notes=(*series.notes, *notes))


def _trades_every_day(dates: Dates) -> bool:
    """Whether both weekend days trade as a rule. A special session now and then does not count."""
    counts = np.bincount(weekdays(dates), minlength=7)
    return bool(min(counts[SATURDAY], counts[SUNDAY]) > len(dates) / 14)


def _sunday_stubs(dates: Dates, priced: Mask) -> Mask:
    """Sundays that follow a Friday. Where the week runs from Sunday to Thursday, Sunday is a full day."""
    days = dates[priced]
    stubs = np.zeros_like(priced)
    stubs[np.flatnonzero(priced)[1:]] = (weekdays(days[1:]) == SUNDAY) & (np.diff(days) == 2 * DAY)
    return stubs


def _periods_per_year(ticker: str, dates: Dates, every_day: bool) -> int:
    step = np.median(np.diff(dates) / DAY)
    for frequency, (shortest, longest) in _SPACINGS.items():
        if shortest <= step <= longest:
            return EVERY_DAY if frequency == "daily" and every_day else PERIODS_PER_YEAR[frequency]
    raise Unusable(wording.UNEVEN.format(ticker=ticker), wording.SEND_DATA)


def _dated_at_closes(series: Series, last_trade: np.datetime64 | None) -> Series:
    """A long bar is dated by its first day but holds its last price. The latest may be unfinished, or given twice."""
    closes = closing_days(dates_of(series), series.frequency)
    last_of_period = np.append(closes[1:] != closes[:-1], True)
    dates = closes[last_of_period]
    notes = [wording.NOT_DAILY.format(ticker=series.name, frequency=series.frequency)]
    if last_trade is not None and dates_of(series)[-1] <= last_trade < dates[-1]:
        dates[-1] = last_trade
        notes.append(wording.UNFINISHED.format(ticker=series.name, period=PERIOD[series.frequency], day=last_trade))
    return replace(series, values=series.values[last_of_period], dates=dates, notes=tuple(notes))
