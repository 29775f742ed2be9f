"""Exchange rates, and amounts and histories converted at them."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from bot.market.access import MarketData
from bot.market.failures import UnknownTicker, Unusable
from bot.market.quotes import latest_quotes
from bot.market.repairs import with_jump_warning
from bot.problems import Refusal
from bot.series import FEWEST_RETURNS, Dates, Floats, Series, is_warning, notes_from, until
from bot.series.period_numbers import Mask, dates_of, opening_day
from bot.text import Text, _, date
from bot.text.currencies import currency_of

RATES_COVER_LESS = _("{name} is cut to the dates that have {pair} rates.")
RATES_MISSING = _("Days of {name} left out for want of a {pair} rate: {count} (the last on {day}).")

_VEHICLE = "USD"  # Nearly every currency is quoted against it.


@dataclass(frozen=True)
class _Leg:
    """One quoted pair. `power` is -1 where it is quoted the other way round."""

    quotes: Series
    power: int


@dataclass(frozen=True)
class Rates:
    """How many of `target` one unit of `source` bought, over time."""

    source: str
    target: str
    scale: float
    """For a subunit, such as pence."""
    legs: tuple[_Leg, ...]
    """None between a currency and its subunit, and two for a cross rate."""

    @property
    def latest(self) -> float:
        return self.scale * float(np.prod([leg.quotes.values[-1] ** leg.power for leg in self.legs]))

    @property
    def latest_day(self) -> np.datetime64 | None:
        return min((dates_of(leg.quotes)[-1] for leg in self.legs), default=None)

    def on(self, days: Dates) -> Floats:
        """The last rate on or before each day, and NaN where that is too old or there is none."""
        rates = np.full(len(days), self.scale)
        for leg in self.legs:
            rates *= latest_quotes(dates_of(leg.quotes), leg.quotes.values, days) ** leg.power
        return rates

    def convert(self, series: Series) -> Series | None:
        """The history at each day's rate, less the days that have none. None where too little would be left."""
        if not self.legs:
            values = series.values * self.scale if series.kind == "prices" else series.values
            return replace(series, values=values, currency=self.target)
        if series.dates is None:
            return None
        if series.kind == "prices":
            values = series.values * self.on(series.dates)
        else:
            rates = self.on(np.append(opening_day(series), series.dates))
            values = (1 + series.values) * rates[1:] / rates[:-1] - 1
        kept = np.isfinite(values)
        converted = replace(series, values=values[kept], dates=series.dates[kept], labels=(), currency=self.target)
        if len(converted.returns) < min(FEWEST_RETURNS, len(series.returns)):
            return None
        # A fault in the rates is a fault in the result.
        doubts = [
            note for leg in self.legs for note in notes_from(leg.quotes, dates_of(converted)[0]) if is_warning(note)
        ]
        return replace(converted, notes=(*doubts, *self._notes_on_missing(series, kept), *series.notes))

    def _notes_on_missing(self, series: Series, kept: Mask) -> list[Text]:
        dates, about = dates_of(series), {"name": series.name, "pair": f"{self.source}/{self.target}"}
        first, last = np.flatnonzero(kept)[[0, -1]]
        notes: list[Text] = []
        if not (kept[0] and kept[-1]):
            notes.append(until(dates[first] if kept[-1] else dates[-1], RATES_COVER_LESS.format(**about)))
        inside = dates[first:last][~kept[first:last]]
        if len(inside):
            notes.append(until(inside[-1], RATES_MISSING.format(count=len(inside), day=date(inside[-1]), **about)))
        return notes


async def exchange_rates(market: MarketData, source: str, target: str) -> Rates | None:
    """Between two signs or codes, subunits included. None where no rate is to be had, for whatever reason."""
    one, other = currency_of(source), currency_of(target)
    if one is None or other is None:
        return None
    legs: list[_Leg | None] = []
    if one.code != other.code:
        try:
            legs = await _legs(market, one.code, other.code)
        except Refusal:
            return None
    if None in legs:
        return None
    return Rates(one.code, other.code if other.unit == 1 else target, one.unit / other.unit, tuple(filter(None, legs)))


async def convert_amount(market: MarketData, amount: float, source: str, target: str) -> float | None:
    """At the latest rate. None where no rate is to be had."""
    rates = await exchange_rates(market, source, target)
    return None if rates is None else amount * rates.latest


async def _legs(market: MarketData, source: str, target: str) -> list[_Leg | None]:
    direct = await _leg(market, source, target)
    if direct or _VEHICLE in (source, target):
        return [direct]
    return list(await asyncio.gather(_leg(market, source, _VEHICLE), _leg(market, _VEHICLE, target)))


async def _leg(market: MarketData, source: str, target: str) -> _Leg | None:
    """Raises `Unavailable` at the first outage, so that a request does not wait for it again and again."""
    powers = {f"{source}{target}=X": 1, f"{target}{source}=X": -1}
    if _VEHICLE in (source, target):  # Yahoo's INR=X is rupees a dollar.
        powers |= {f"{target}=X": 1} if source == _VEHICLE else {f"{source}=X": -1}
    for symbol, power in powers.items():
        with suppress(UnknownTicker, Unusable):
            quotes = with_jump_warning(await market.history(symbol))
            if quotes.kind == "prices" and quotes.dates is not None:
                return _Leg(quotes, power)
    return None
