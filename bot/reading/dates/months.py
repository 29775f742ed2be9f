"""Month names: English at once, and other languages from Babel's CLDR data only when they are met."""

import pickle
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache

Months = Mapping[str, int]
"""Folded names and abbreviations to month numbers."""

NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
ENGLISH: Months = {
    **{name[:length].lower(): number for number, name in enumerate(NAMES, start=1) for length in (3, None)},
    "sept": 9,
}

# The likeliest first, since each costs a few milliseconds to load. Chinese, Japanese and Korean number their months.
_LOCALES = (
    *("de", "es", "fr", "pt", "it", "ru", "tr", "nl", "pl", "id", "sv", "da", "no", "fi", "uk", "cs", "sk", "hu", "ro"),
    *("el", "bg", "hr", "sr", "sr_Latn", "sl", "lt", "lv", "et", "ca", "ms", "fil", "ar", "ar_SY", "ar_MA", "he", "fa"),
    *("hi", "bn", "ur", "th", "de_AT", "az", "uz", "kk", "ka", "hy", "sw", "af"),
)
_WELL_EXPLAINED = 0.99  # What is left is a header or a footer, so no more languages are loaded.


def fold(text: str) -> str:
    """Lower case without accents, so that Zamknięcie is zamkniecie."""
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i").replace("ł", "l"))
    return unicodedata.normalize("NFC", "".join(part for part in decomposed if not "\u0300" <= part <= "\u036f"))


@cache
def _language(locale: str) -> Months:
    from babel.localedata import resolve_locale_filename

    # Babel's own loader would keep every locale whole, about a megabyte each, for the sake of twelve words.
    with open(resolve_locale_filename(locale), "rb") as file:  # noqa: PTH123
        contexts = pickle.load(file).get("months", {})
    names = {
        fold(name).replace(".", "").removeprefix("de ").removeprefix("d’").replace(" ", ""): number
        for context in contexts.values()
        for width in ("wide", "abbreviated")
        if isinstance(context.get(width), dict)
        for number, name in context[width].items()
    }
    beginnings: dict[str, set[int]] = {}
    for name, number in names.items():
        for length in range(3, len(name)):
            beginnings.setdefault(name[:length], set()).add(number)
    months = {start: numbers.pop() for start, numbers in beginnings.items() if len(numbers) == 1} | names
    return {**ENGLISH, **months, **({"mrz": 3} if locale == "de" else {})}


def find_language(phrases: Iterable[tuple[tuple[str, ...], int]]) -> Months:
    """The month names of the one language that explains the most phrases, each given as folded words and a count.

    One language must serve for all, since listopad is November in Czech and October in Croatian.
    """
    counted = list(phrases)
    total = sum(count for _, count in counted)

    def explained(months: Months) -> int:
        return sum(count for words, count in counted if any(word in months for word in words))

    best, most = ENGLISH, explained(ENGLISH)
    for locale in _LOCALES:
        if most >= _WELL_EXPLAINED * total:
            break
        if (count := explained(_language(locale))) > most:
            best, most = _language(locale), count
    return best
