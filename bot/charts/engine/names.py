"""People's own words, made fit to draw: no empty boxes, no overflow, and different names still different."""

import unicodedata
from collections.abc import Sequence
from itertools import groupby, takewhile

from bot.charts import wording
from bot.charts.engine import fonts
from bot.charts.engine.text import Style, longest_start, shorten
from bot.text import ENGLISH, Language, Text, word

# More than any heading can show; it bounds the work on a pasted essay.
_LONGEST = 300
_WIDEST_CURRENCY = 110


def drawable(string: str) -> str:
    """One line without controls or missing symbols. Letters that no font has become an ellipsis."""
    if string.isascii() and string.isprintable():
        return " ".join(string[:_LONGEST].split())
    runs = groupby(_visible(string), _is_missing_letter)
    kept = "".join("…" if missing else "".join(filter(fonts.font_for, run)) for missing, run in runs)
    return " ".join(kept.split())


def readable(names: Sequence[Text], language: Language = ENGLISH) -> list[str]:
    """Each name, or "Series 2" where its letters cannot be drawn. An empty name stays empty."""
    worded = (word(name, language) for name in names)
    return [_stand_in(name, number, language) or drawable(name) for number, name in enumerate(worded, 1)]


def with_stand_ins(text: Text, names: Sequence[Text], language: Language) -> str:
    """The sentence, calling each name what its label calls it."""
    sentence, worded = word(text, language), [word(name, language) for name in names]
    for number, name in sorted(enumerate(worded, 1), key=lambda pair: -len(pair[1])):
        if stand_in := _stand_in(name, number, language):
            sentence = sentence.replace(name, stand_in)
    return drawable(sentence)


def short_names(names: Sequence[Text], style: Style, width: float, language: Language = ENGLISH) -> list[str]:
    """Readable names no wider than `width`. Where cutting would make two alike, their shared start goes instead."""
    whole = readable(names, language)
    cut = [shorten(name, style, width) for name in whole]
    short = []
    for name, start in zip(whole, cut, strict=True):
        alike = {other for other, other_start in zip(whole, cut, strict=True) if other_start == start}
        short.append(shorten(_telling_part(name, alike), style, width) if len(alike) > 1 else start)
    return [
        longest_start(name, style, width, f" #{number}") if name and short.count(name) > 1 else name
        for number, name in enumerate(short, 1)
    ]


def short_currency(currency: str) -> str:
    """A person's currency sign, fit to stand in every tick."""
    return shorten(drawable(currency).strip("…"), Style(), _WIDEST_CURRENCY)


def _telling_part(name: str, alike: set[str]) -> str:
    shared = sum(1 for _ in takewhile(lambda letters: len(set(letters)) == 1, zip(*alike, strict=False)))
    word_start = name.rfind(" ", 0, shared) + 1
    return "…" + name[max(word_start, shared - 4) :]


def _stand_in(name: str, number: int, language: Language) -> str:
    is_lost = name and (not drawable(name) or (not name.isascii() and any(map(_is_missing_letter, _visible(name)))))
    return wording.STAND_IN.format(number=number).word(language) if is_lost else ""


def _visible(string: str) -> str:
    line = unicodedata.normalize("NFC", " ".join(string[:_LONGEST].split()))
    return "".join(character for character in line if not unicodedata.category(character).startswith("C"))


def _is_missing_letter(character: str) -> bool:
    return character.isalnum() and fonts.font_for(character) is None
