"""One line of a command's arguments, cut into field names, figures and everything else."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from bot.reading.fields import MONTHS_UNIT, PERIOD, WINDOW, YEARS_UNIT, Field, FieldType

_CURRENCY = (
    r"(?:(?:US|[ACRS]|HK|NZ)?\$|[¢£¤¥\u20a0-\u20c0]|(?-i:USD|EUR|GBP|INR|JPY|CHF|CAD|AUD|Rs\.?)"
    r"|(?:euro|dollar|pound|rupee)s?)"
)
_DIGITS = r"(?:\d(?:[\d.,'’\u00a0\u202f]*\d)?|\.\d+)"
_SCALE = r"(?:k|mn?|bn?|l|cr| ?(?:thousand|million|mio|billion|lakhs?|lacs?|crores?|cr)| k)"
_FIGURE = (
    rf"(?:\({_DIGITS} ?%?\)|[-+]?(?:{_CURRENCY} ?)?-?{_DIGITS}"
    rf"(?: ?%|{YEARS_UNIT}\b|{_SCALE}\b)?(?: ?{_CURRENCY}(?! ?\d))?)(?: ?(?:{PERIOD}))?"
)
_LINK = r"(?: (?:of|is|at|about|around)(?= (?:of |is |at |about |around )?\W{0,2}\d))*"
# A name or figure is a whole token: not part of a ticker, a saved name or a date.
_STARTS = r"(?<![\w$^./&'-])"
_ENDS = r"(?![\w&]|[-./=][^\W\d])"


@dataclass
class Token:
    text: str
    start: int
    end: int
    field: Field | None = None
    """Set on a field's name, and on a value that stands alone as a word or window."""
    is_name: bool = False
    is_figure: bool = False
    used: bool = False

    @property
    def is_percent(self) -> bool:
        return "%" in self.text

    @property
    def is_money(self) -> bool:
        return bool(re.search(rf"{_CURRENCY}|\d{_SCALE}\b", self.text, re.IGNORECASE))

    @property
    def is_span(self) -> bool:
        return bool(re.search(rf"\d(?:{YEARS_UNIT}| ?{MONTHS_UNIT})$", self.text, re.IGNORECASE))

    @property
    def is_repeated(self) -> bool:
        """It ends in "a month" or the like."""
        return bool(re.search(PERIOD, self.text, re.IGNORECASE))


def tokenise(line: str, fields: Sequence[Field]) -> list[Token]:
    pattern, names, words = _vocabulary(tuple(fields))
    window = next((field for field in fields if field.kind is FieldType.WINDOW), None)
    tokens = []
    for found in pattern.finditer(line):
        token = Token(found[0], found.start(), found.end(), is_figure=bool(found["figure"]))
        if found["name"]:
            token.field, token.is_name = names[_spaced(found["name"])], True
        elif found["word"]:
            token.field = words[found["word"].lower()]
        elif found["window"]:
            token.field = window
        tokens.append(token)
    return tokens


def spellings(fields: Sequence[Field]) -> list[str]:
    """Every word that means something to these fields."""
    _, names, words = _vocabulary(tuple(fields))
    return [*names, *words]


def _spaced(name: str) -> str:
    return re.sub(r"[-_ ]", " ", name.lower())


@cache
def _vocabulary(fields: tuple[Field, ...]) -> tuple[re.Pattern[str], dict[str, Field], dict[str, Field]]:
    named = [field for field in fields if field.kind is not FieldType.NAME]
    names = {name: field for field in named for name in (field.name, *field.synonyms)}
    words = {word: field for field in fields if field.stands_alone for word, _ in field.words}
    kinds = {field.kind for field in fields}
    if FieldType.WINDOW not in kinds:
        window = "(?!)"
    else:
        # Beside a horizon, `20y` is that horizon. Elsewhere "8 Year 2" is a value and the next label.
        window = (
            rf"(?:max|since \d{{4}}[-\d]*|last \d+ ?(?:{YEARS_UNIT}|{MONTHS_UNIT}))"
            if FieldType.YEARS in kinds
            else WINDOW
        )
        window += r"(?!(?<=[a-z]{2}) ?\d+ ?[:=])(?!(?<=year) \d)(?!(?<=month) \d)"

    def any_of(choices: Sequence[str]) -> str:
        return "|".join(word.replace(" ", "[-_ ]") for word in sorted(choices, key=len, reverse=True)) or "(?!)"

    pattern = (
        rf"{_STARTS}(?:(?P<window>{window}){_ENDS}"
        rf"|-{{0,2}}(?P<name>{any_of(list(names))})(?![^\W\d]|&|[-./][^\W\d]){_LINK}"
        rf"|-{{0,2}}(?P<word>{any_of(list(words))}){_ENDS})"
        rf"|(?P<figure>(?:(?:\d+ ?{YEARS_UNIT} (?:and )?)?\d+ ?{MONTHS_UNIT}\b(?! \d)|{_FIGURE}))(?![\w&]|[-./]\w)"
        r"|[^\s,;:=]+(?:=[XF]\b)?"
    )
    return re.compile(pattern, re.IGNORECASE), names, words
