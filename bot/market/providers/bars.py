"""A provider's bars, checked and made into a series. Yahoo does not always send the daily bars that were asked for."""

from dataclasses import dataclass, replace

import numpy as np

from bot.market import wording
from bot.market.failures import Unusable
from bot.market.providers.origins import provider_origin
from bot.series import EVERY_DAY, FEWEST_RETURNS, PERIODS_PER_YEAR, Dates, Floats, Series, until
from bot.series.period_numbers import DAY, SATURDAY, SUNDAY, Mask, closing_days, dates_of, gaps, weekdays
from bot.text import Text, _, date

NOT_DAILY = {
    "weekly": _("{provider} gave weekly prices for {ticker}, not daily ones."),
    "monthly": _("{provider} gave monthly prices for {ticker}, not daily ones."),
    "quarterly": _("{provider} gave quarterly prices for {ticker}, not daily ones."),
    "yearly": _("{provider} gave yearly prices for {ticker}, not daily ones."),
}
UNFINISHED = _("The last period of {ticker} is not over: it runs to {day}.")
INDEX_WITHOUT_DIVIDENDS = _("{ticker} is an index, and most indexes leave out dividends.")
BLANKS = _("Blank prices left out of {ticker}'s whole history: {count} (the last on {day}).")
NOT_POSITIVE = _("Prices of zero or less left out of {ticker}'s whole history: {count} (the last on {day}).")
SUNDAYS_FOLDED = _("Sundays folded into Monday in {ticker}'s whole history: {count} (the last on {day}).")
GAPS = _("Gaps in {ticker}'s whole history, each counted as one return: {count} (the last on {day}).")

_INDEXES_WITH_DIVIDENDS = ("^SP500TR", "^GDAXI", "^MDAXI", "^BVSP")
_WEEKEND_SHARE = 1 / 14  # Half of what each day has in a market that never closes.

# The shortest and longest usual step between bars, in days.
_SPACINGS = {"daily": (1, 3), "weekly": (6, 8), "monthly": (28, 33), "quarterly": (88, 94), "yearly": (360, 370)}


@dataclass(frozen=True)
class Bars:
    """A history as a provider sent it."""

    dates: Dates
    closes: Floats
    """Adjusted for splits and dividends, and NaN where the provider has none."""
    instrument: str
    currency: str
    is_index: bool = False
    is_coin: bool = False
    last_trade: np.datetime64 | None = None


def to_series(ticker: str, bars: Bars, provider: str) -> Series:
    blank = ~np.isfinite(bars.closes)
    not_positive = ~blank & (bars.closes <= 0)
    priced = ~blank & ~not_positive
    every_day = bars.is_coin or _trades_every_day(bars.dates[priced])
    stubs = np.zeros_like(priced) if every_day else _sunday_stubs(bars.dates, priced)
    kept = priced & ~stubs
    if kept.sum() <= FEWEST_RETURNS:
        raise Unusable(wording.TOO_LITTLE.format(provider=provider, ticker=ticker), wording.SEND_DATA)
    periods = _periods_per_year(bars.dates[kept], every_day)
    if periods is None:
        raise Unusable(wording.UNEVEN.format(provider=provider, ticker=ticker), wording.SEND_DATA)
    origin = provider_origin(ticker, bars.instrument, bars.currency, provider)
    series = Series(
        bars.closes[kept], "prices", periods, bars.dates[kept], name=ticker, currency=bars.currency, origin=origin
    )
    notes: list[Text] = []
    if series.frequency != "daily":
        notes.append(NOT_DAILY[series.frequency].format(provider=provider, ticker=ticker))
        series = _dated_at_closes(series, bars.last_trade)
    occurrences = {
        NOT_POSITIVE: bars.dates[not_positive],
        GAPS: dates_of(series)[1:][gaps(series)],
        BLANKS: bars.dates[blank],
        SUNDAYS_FOLDED: bars.dates[stubs],
    }
    notes += series.notes
    for note, days in occurrences.items():
        if len(days):
            notes.append(until(days[-1], note.format(ticker=ticker, count=len(days), day=date(days[-1]))))
    if bars.is_index and ticker not in _INDEXES_WITH_DIVIDENDS:
        notes.append(INDEX_WITHOUT_DIVIDENDS.format(ticker=ticker))
    return replace(series, notes=tuple(notes))


def _trades_every_day(dates: Dates) -> bool:
    """Whether both weekend days trade as a rule. A special session now and then does not count."""
    counts = np.bincount(weekdays(dates), minlength=7)
    return bool(min(counts[SATURDAY], counts[SUNDAY]) > len(dates) * _WEEKEND_SHARE)


def _sunday_stubs(dates: Dates, priced: Mask) -> Mask:
    """Sundays that follow a Friday. Where the week runs from Sunday to Thursday, Sunday is a full day."""
    days = dates[priced]
    stubs = np.zeros_like(priced)
    stubs[np.flatnonzero(priced)[1:]] = (weekdays(days[1:]) == SUNDAY) & (np.diff(days) == 2 * DAY)
    return stubs


def _periods_per_year(dates: Dates, every_day: bool) -> int | None:
    step = np.median(np.diff(dates) / DAY)
    for frequency, (shortest, longest) in _SPACINGS.items():
        if shortest <= step <= longest:
            return EVERY_DAY if frequency == "daily" and every_day else PERIODS_PER_YEAR[frequency]
    return None


def _dated_at_closes(series: Series, last_trade: np.datetime64 | None) -> Series:
    """A long bar is dated by its first day but holds its last price. The latest may be unfinished, or given twice."""
    closes = closing_days(dates_of(series), series.frequency)
    last_of_period = np.append(closes[1:] != closes[:-1], True)
    dates = closes[last_of_period]
    notes = []
    if last_trade is not None and dates_of(series)[-1] <= last_trade < dates[-1]:
        dates[-1] = last_trade
        notes.append(UNFINISHED.format(ticker=series.name, day=date(last_trade)))
    return replace(series, values=series.values[last_of_period], dates=dates, notes=tuple(notes))
