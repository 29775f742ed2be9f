"""Finds the instrument that a name, an ISIN or a symbol means.

In order: a file of that name in a market folder, our own table, the word as a symbol, and the providers' search.
"""

import asyncio
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from bot.market import wording
from bot.market.access import MarketData
from bot.market.failures import Unavailable, UnknownTicker, Unusable, unknown
from bot.market.matching import Fit, clear_winner, fit_of_name
from bot.market.names import KnownInstrument, known_as
from bot.market.providers.provider import Instrument, Reach
from bot.market.tickers import is_isin, looks_like_isin, looks_like_ticker, spellings_of
from bot.problems import Doubt, Option, Refusal
from bot.series import Series
from bot.text import _, shorten

WHICH = _('Which one do you mean by "{name}"?')
BAD_ISIN = _('"{name}" is shaped like an ISIN, but its check digit is wrong.')
CHECK_ISIN = _("Look for a mistyped character, or send its name or symbol.")

SYMBOL = "symbol"
"""The key of the doubt between instruments. Its values are symbols."""

_MOST_OPTIONS = 6
_MOST_LISTINGS_TRIED = 3
_LONGEST_NAME = 100
_LONGEST_QUOTE = 40
# A word that may be both a symbol and another company's name, as "ford" is. Shorter ones are meant as symbols.
_MAY_BE_A_NAME = re.compile(r"[A-Za-z][a-z]{3,}")


@dataclass(frozen=True)
class Found:
    """The instrument that a name was taken to mean."""

    symbol: str
    series: Series
    others: tuple[Option, ...] = ()
    """What else it may have meant, as answers to the doubt `SYMBOL`."""
    others_are_alike: bool = False
    """They are only other ways to hold the same thing, such as funds on one index."""


async def find(market: MarketData, name: str) -> Found:
    """Raises a Doubt where there is no clear winner. A leading $ says that a symbol is meant, not a name."""
    text = " ".join(name.removeprefix("$").split())
    if market.reach is Reach.NOWHERE or len(text) > _LONGEST_NAME or not any(map(str.isalpha, text)):
        raise _not_found(market, text)
    if await market.has_file(text):
        return Found(text.upper(), await market.history(text))
    if looks_like_isin(text):
        return await _by_isin(market, text)
    entry = known_as(text)
    if name.startswith("$") and not (entry and entry.kind == "coin"):
        found = await _first_with_prices(market, spellings_of(text))
        if entry and not found:
            found = await _from_table(market, text, entry)
    elif entry:
        found = await _from_table(market, text, entry)
    else:
        found = await _as_symbol(market, text)
    return found or await _by_search(market, text, is_generic=entry is not None and entry.kind != "company")


def is_read_as_symbol(name: str) -> bool:
    """Whether a leading $ would leave its meaning as it is."""
    could_be_a_name = known_as(name) or _MAY_BE_A_NAME.fullmatch(name)
    return name.startswith("$") or (looks_like_ticker(name) and not could_be_a_name)


async def find_likeliest(market: MarketData, name: str) -> Found | None:
    """For a name that nobody is asked about, as in a broker's file. None where there is no clear winner."""
    try:
        return await find(market, name)
    except Unavailable:
        raise
    except (Doubt, Refusal):
        return None


async def _first_with_prices(market: MarketData, symbols: Iterable[str]) -> Found | None:
    """None only where every symbol is unknown. One outage is passed over, since another provider may have the next."""
    outages: list[Refusal] = []
    unusable: list[Refusal] = []
    for symbol in symbols:
        try:
            return Found(symbol, await market.history(symbol))
        except UnknownTicker:
            continue
        except Unusable as failure:
            unusable.append(failure)
        except Unavailable as failure:
            outages.append(failure)
            if len(outages) > 1:
                break
    if outages or unusable:
        raise (outages or unusable)[0]
    return None


async def _from_table(market: MarketData, text: str, entry: KnownInstrument) -> Found | None:
    if entry.kind == "company":
        found, hits = await asyncio.gather(_first_with_prices(market, entry.symbols), _hits_if_any(market, text))
    else:
        found, hits = await _first_with_prices(market, entry.symbols), ()
    if found is None:
        return None
    listed = [*(each for each in entry.hides if each == text.upper()), *entry.symbols]
    at_hand = [Instrument(each) for each in listed if market.reach is Reach.ONLINE or await market.has_file(each)]
    series = found.series
    if found.symbol.startswith("^") or "=" in found.symbol:  # Nobody knows GC=F or ^GDAXI by sight.
        series = replace(series, name=entry.label or text.capitalize())
    others = _options([*hits, *at_hand], but=found.symbol)
    return Found(found.symbol, series, others, all(each.value in entry.symbols for each in others))


async def _as_symbol(market: MarketData, text: str) -> Found | None:
    fetch = _first_with_prices(market, spellings_of(text))
    if market.reach is not Reach.ONLINE or not _MAY_BE_A_NAME.fullmatch(text):
        return await fetch
    found, hits = await asyncio.gather(fetch, _hits_if_any(market, text), return_exceptions=True)
    if isinstance(hits, BaseException):
        raise hits
    winner = clear_winner(text, hits)[:1]
    is_a_name = winner and winner[0].symbol != text.upper() and fit_of_name(text, winner[0].name) >= Fit.BEGINS_SO
    if is_a_name and (named := await _first_with_prices(market, [winner[0].symbol])):
        as_symbol = [Instrument(found.symbol)] if isinstance(found, Found) else []
        return replace(named, others=_options([*hits[: _MOST_OPTIONS - 1], *as_symbol], but=named.symbol))
    if isinstance(found, BaseException):
        raise found
    return found


async def _by_search(market: MarketData, text: str, *, is_generic: bool) -> Found:
    """A generic name, such as "gold", is never taken for a company that has the word in its own."""
    hits = await market.search(text)
    if not hits:
        raise _not_found(market, text)
    listings = clear_winner(text, hits)
    if is_generic:
        listings = [each for each in listings if fit_of_name(text, each.name) is Fit.EXACT]
    if not listings:
        raise Doubt(WHICH.format(name=shorten(text, _LONGEST_QUOTE)), SYMBOL, _options(hits))
    return await _best_listing(market, text, listings, hits)


async def _by_isin(market: MarketData, isin: str) -> Found:
    """Every hit is the same security, so the first that has prices will do."""
    hits = await market.search(isin)
    if not is_isin(isin):
        hits = [hit for hit in hits if hit.isin == isin.upper()]
        if not hits:
            raise Refusal(BAD_ISIN.format(name=isin), CHECK_ISIN)
    return await _best_listing(market, isin, sorted(hits, key=lambda hit: hit.is_secondary), hits)


async def _best_listing(
    market: MarketData, text: str, listings: Sequence[Instrument], hits: Sequence[Instrument]
) -> Found:
    found = await _first_with_prices(market, [each.symbol for each in listings[:_MOST_LISTINGS_TRIED]])
    if found is None:
        raise _not_found(market, text)
    return replace(found, others=_options(hits, but=found.symbol))


async def _hits_if_any(market: MarketData, text: str) -> Sequence[Instrument]:
    """For a search that the answer can do without."""
    with suppress(Refusal):
        return await market.search(text)
    return ()


def _options(instruments: Iterable[Instrument], but: str = "") -> tuple[Option, ...]:
    """The symbol leads each label, since a long one is cut, and listings of one company differ in nothing else."""
    labels: dict[str, str] = {}
    for each in instruments:
        labels.setdefault(each.symbol, f"{each.symbol} · {each.name}" if each.name else each.symbol)
    return tuple(Option(label, symbol) for symbol, label in labels.items() if symbol != but)[:_MOST_OPTIONS]


def _not_found(market: MarketData, text: str) -> UnknownTicker:
    name = shorten(text, _LONGEST_QUOTE)
    if market.reach is Reach.ONLINE:
        return unknown(name)
    cause = wording.NOT_IN_FOLDER if market.reach is Reach.FILES else wording.TICKERS_OFF
    return UnknownTicker(cause.format(ticker=name), wording.SEND_DATA)
