"""Gets the history of the instrument that a word names from the market."""

from difflib import get_close_matches

from bot.dialog.resources import Resources
from bot.market import UnknownTicker, looks_like_ticker
from bot.problems import Refusal
from bot.series.series import Series
from bot.text import Text, _, joined, shorten
from bot.understanding.request import Source

UNKNOWN_WORD = _('"{word}" is not a number or a saved name.')
MISSPELT_NAME = _('Nothing is saved as "{word}". Did you mean "{meant}"?')


async def fetch_instrument(source: Source, resources: Resources) -> Series:
    cause: Text = ""
    if looks_like_ticker(source.ref):
        try:
            return await resources.history_of(source.ref.upper())
        except UnknownTicker as unknown:
            cause = unknown.cause
    word = shorten(source.name, 40)
    saved = {entry.name.casefold(): entry.name for entry in await resources.library.entries()}
    if meant := get_close_matches(word.casefold(), saved, n=1):
        raise Refusal(MISSPELT_NAME.format(word=word, meant=saved[meant[0]]))
    if cause and (word.isupper() or word.startswith("$")):
        raise Refusal(cause)
    raise Refusal(joined(" ", [UNKNOWN_WORD.format(word=word), cause]))
