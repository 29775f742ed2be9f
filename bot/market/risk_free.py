"""The risk-free rate of a time: what bills paid, on average, over the dates of a history."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bot.market.access import MarketData
from bot.market.providers.provider import EURO_SHORT_TERM_RATE, US_BILLS
from bot.market.quotes import latest_quotes
from bot.problems import Refusal
from bot.series import Series
from bot.series.period_numbers import DAY, dates_of, opening_day
from bot.text import Message, Text, _, percent
from bot.text.currencies import currency_code

_RATES: dict[str, tuple[str, Message]] = {
    "USD": (US_BILLS, _("Risk-free rate: {rate}, the average US bill rate (^IRX) over these dates")),
    "EUR": (EURO_SHORT_TERM_RATE, _("Risk-free rate: {rate}, the ECB's average €STR over these dates")),
}
# A history may start on a day when the money market was closed.
_LATE_START = 7 * DAY
# A hole of a few weeks in years of rates hardly moves their average.
_LEAST_COVER = 0.95


class RiskFree(NamedTuple):
    """A yearly rate as a fraction, and the line that names it."""

    rate: float
    description: Text


async def risk_free_for(market: MarketData, series: Sequence[Series]) -> RiskFree | None:
    """The mean of the rate's quotes over the dates that the series share.

    None unless all are dated and in one currency, and that currency's rate covers those dates.
    """
    currency, *others = {currency_code(each.currency) for each in series}
    if others or currency not in _RATES or any(each.dates is None for each in series):
        return None
    first, last = max(map(opening_day, series)), min(dates_of(each)[-1] for each in series)
    if last <= first:
        return None
    symbol, description = _RATES[currency]
    try:
        yields = await market.yields(symbol)
    except Refusal:
        return None
    dates = dates_of(yields)
    if not len(dates):
        return None
    daily = latest_quotes(dates, yields.values, np.arange(min(first + _LATE_START, last), last + DAY))
    covered = np.isfinite(daily)
    if not (covered[0] and covered[-1] and covered.mean() >= _LEAST_COVER):
        return None
    quotes = yields.values[(dates >= first) & (dates <= last)]
    rate = float(quotes.mean() if len(quotes) else daily[-1])
    return RiskFree(rate, description.format(rate=percent(rate)))
