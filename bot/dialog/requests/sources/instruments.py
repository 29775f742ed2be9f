"""Gets the history of the instrument that a word names from the market."""

from dataclasses import replace
from difflib import get_close_matches

from bot.dialog.resources import Resources
from bot.market import UnknownTicker, looks_like_ticker
from bot.market.lookup import SYMBOL, Found, find
from bot.market.names import known_as
from bot.market.tickers import looks_like_isin
from bot.problems import Refusal
from bot.text import _, joined, shorten
from bot.understanding import Source

UNKNOWN_WORD = _('"{word}" is not a number or a saved name.')
MISSPELT_NAME = _('Nothing is saved as "{word}". Did you mean "{meant}"?')

_LONGEST_QUOTE = 40


async def fetch_instrument(source: Source, resources: Resources) -> Found:
    typed = source.name or source.ref
    try:
        if symbol := source.choices.get(SYMBOL):
            return Found(symbol, await resources.market.history(symbol))
        return await find(resources.market, typed if typed == "$" + source.ref else source.ref)
    except UnknownTicker as unknown:
        raise await _explained(typed, unknown, resources) from None


def pinned(source: Source, found: Found) -> Source:
    """The source as it means that one instrument, whatever its name comes to mean."""
    return replace(source, choices={SYMBOL: found.symbol}, replied_to=False)


async def _explained(typed: str, unknown: UnknownTicker, resources: Resources) -> Refusal:
    """A word that names no instrument may have been meant as a saved name or a number."""
    word = shorten(typed, _LONGEST_QUOTE)
    saved = {entry.name.casefold(): entry.name for entry in await resources.library.entries()}
    if meant := get_close_matches(word.casefold(), saved, n=1):
        return Refusal(MISSPELT_NAME.format(word=word, meant=saved[meant[0]]))
    is_symbol = looks_like_ticker(typed.removeprefix("$")) and (typed.isupper() or typed.startswith("$"))
    if is_symbol or looks_like_isin(typed) or known_as(typed):
        return Refusal(unknown.cause)
    is_wordy = sum(map(str.isalpha, typed)) > sum(map(str.isdigit, typed))
    return Refusal(joined(" ", [UNKNOWN_WORD.format(word=word), unknown.cause if is_wordy else ""]))
