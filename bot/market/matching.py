"""Judges a search's hits: how well each fits what was typed, and whether one is a clear winner."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from enum import IntEnum
from functools import lru_cache
from itertools import accumulate

from bot.market.names import plain_words
from bot.market.providers.provider import Instrument

# Words at the end of a company's name that people leave out.
_LEGAL_FORMS = frozenset(
    """inc incorporated corp corporation co company companies ltd limited plc llc lp ag aktiengesellschaft se sa nv ab
    publ asa oyj spa as tbk pjsc kgaa com group holding holdings and class a b c s n v p""".split()  # noqa: SIM905
)
# Yahoo scores ordinary hits within 1% of each other, and a much-viewed one 1.5 to 150 times as high.
_STANDS_OUT = 1.2
_NEARLY_THE_SAME = 0.8  # One wrong letter in five.


class Fit(IntEnum):
    """How well an instrument fits a text."""

    NONE = 0
    HOLDS_THE_WORDS = 1
    BEGINS_SO = 2
    EXACT = 3


def fit_of(text: str, instrument: Instrument) -> Fit:
    """By its name, its ISIN, or its symbol less the exchange's suffix."""
    if text.upper() in (instrument.isin, instrument.symbol, instrument.symbol.rpartition(".")[0]):
        return Fit.EXACT
    return fit_of_name(text, instrument.name)


def fit_of_name(text: str, name: str) -> Fit:
    typed, words = _core_words(text), _core_words(name)
    if not typed or not words:
        return Fit.NONE
    # Spaces are ignored, so that "jp morgan" begins "JPMorgan Chase".
    beginnings = list(accumulate(words))
    if "".join(typed) in beginnings:
        return Fit.EXACT if "".join(typed) == beginnings[-1] else Fit.BEGINS_SO
    return Fit.HOLDS_THE_WORDS if set(typed) <= set(words) else Fit.NONE


def is_misspelling(text: str, instrument: Instrument) -> bool:
    typed = _core_words(text)
    beginning = _core_words(instrument.name)[: len(typed)]
    return bool(typed) and SequenceMatcher(None, "".join(typed), "".join(beginning)).ratio() >= _NEARLY_THE_SAME


def clear_winner(text: str, hits: Sequence[Instrument]) -> list[Instrument]:
    """The listings of the one instrument that the text clearly means, the best first. Empty where there is none."""
    fits = {hit: fit_of(text, hit) for hit in hits}
    best = max(fits.values(), default=Fit.NONE)
    if best is Fit.NONE:
        return []
    first, *rest = hits
    stands_out = fits[first] > Fit.NONE and first.score > _STANDS_OUT * max((hit.score for hit in rest), default=0)
    issuers = {_issuer(first)} if stands_out else {_issuer(hit) for hit in hits if fits[hit] is best}
    if len(issuers) > 1:
        return []
    # A secondary listing is thinly traded and in another currency, so it is never taken unasked.
    return [hit for hit in hits if _issuer(hit) in issuers and not hit.is_secondary]


def _issuer(instrument: Instrument) -> tuple[str, ...]:
    """The same for every listing of one company or fund."""
    return _core_words(instrument.name) or (instrument.symbol,)


@lru_cache(maxsize=8192)
def _core_words(name: str) -> tuple[str, ...]:
    words = plain_words(name)
    while len(words) > 1 and words[-1] in _LEGAL_FORMS:
        words.pop()
    return tuple(word for word in words if word != "and")
