"""Typed text as lines of tokens, and what each line is: a heading, a named list or one period's row."""

import re
from typing import NamedTuple

from bot.problems import Choices
from bot.reading.numbers.numerals import parse
from bot.reading.tables import headers
from bot.reading.tables.cells import is_blank
from bot.reading.typed.labels import MARK, are_years, bare_year, mask_labels
from bot.reading.typed.lists import Token, strip_list_numbers, tokenise

_MOST_HEADING_LINES = 5  # A title, a subtitle and a header, with room to spare. More lines are not a table's heading.
_NAME = re.compile(r" *(?:[-•*] +)?([^:=\n\x01]{1,60})[:=](?!\d\d\b(?<=\d:\d\d))")
_NEXT_NAME = re.compile(r"(?<=[\d%)\]])[;,.]? +(?=[^\W\d][^:;,\n\x01\d]{0,30}(?:\d{1,4})?: *\S{1,20}[ ,;]+[-+(]?\d)")
_NUMBER_WORD = re.compile(r"-?inf(?:inity)?|zero|one|two|three|four|five|six|seven|eight|nine|ten|flat|[ol]")
_PACKED_DATE = re.compile(r"(?:19|20)\d\d[01]\d(?:[0-3]\d)?")


class Line(NamedTuple):
    """One typed line, split into its name and its tokens."""

    text: str
    """As typed."""
    name: str
    """What stood before a colon."""
    tokens: list[Token]

    @property
    def values(self) -> list[str]:
        return [token.text for token in self.tokens if not token.is_label and parse(token.text)]

    @property
    def is_heading(self) -> bool:
        """Whether the line is only words, other than words for values such as `flat` or `n/a`."""
        wordy = all(not token.is_label and not any(map(str.isdigit, token.text)) for token in self.tokens)
        return wordy and not (self.tokens and all(_may_be_value(token) for token in self.tokens))

    def named(self) -> tuple[str, list[Token]]:
        """Its name, with or without a colon, and the tokens after it."""
        if self.name:
            return self.name, self.tokens
        count = next((at for at, token in enumerate(self.tokens) if token.is_label or _may_be_value(token)), 0)
        return " ".join(token.text for token in self.tokens[:count]), self.tokens[count:]


def _may_be_value(token: Token) -> bool:
    return any(map(str.isdigit, token.text)) or is_blank(token.text) or bool(_NUMBER_WORD.fullmatch(token.text.lower()))


def read_lines(text: str, choices: Choices) -> list[Line]:
    """The lines of normalised text that are not empty. Several named lists on one line get a line each."""
    masked, labels = mask_labels(text.replace("\t", "  "))
    originals = _NEXT_NAME.sub("\n", strip_list_numbers(masked)).split("\n")
    named = [_split_name(line) for line in originals]
    tokens = tokenise("\n".join(rest for _, rest in named), labels, choices)
    remaining = iter(labels)
    texts = [re.sub(f" ?{MARK} ?", lambda _: f"{next(remaining)} ", line).strip() for line in originals]
    lines = (Line(text, name, line) for text, (name, _), line in zip(texts, named, tokens, strict=True))
    return [line for line in lines if line.tokens or line.name]


def _split_name(line: str) -> tuple[str, str]:
    """The name in "Fund A: 4 6 5", and the rest. Values are never taken for part of a name."""
    match = _NAME.match(line)
    if match is None:
        return "", line
    words = [word.strip(",;{[\"'") for word in match[1].split()]
    kinds = "".join("n" if parse(word) else "w" for word in words)
    is_year = kinds == "wn" and words[0].lower() in ("year", "in") and bare_year(words[1])
    if not kinds.startswith("w") or "nn" in kinds or is_year or re.search(r"\d[.,]\d|\d%|-\d{1,3}\b", match[1]):
        return "", line
    return match[1].strip(), line[match.end() :]


def labelled_rows(lines: list[Line]) -> tuple[list[Line], list[list[str]]]:
    """Where each line under a heading is one period: that heading, and the lines as a label and its cells."""
    rows = [_without_bullet(line.tokens) for line in lines]
    start = len(lines)
    while start and not lines[start - 1].name and _starts_with_period(rows[start - 1]):
        start -= 1
    heading, body = lines[:start], rows[start:]
    if start > _MOST_HEADING_LINES or sum(len(row) > 1 for row in body) < 2 or any(map(_holds_data, heading)):
        return [], []
    if not all(row[0].is_label for row in body) and not _numbers_are_periods(heading, body):
        return [], []
    return heading, [[bare_year(first.text) or first.text, *(token.text for token in rest)] for first, *rest in body]


def _without_bullet(tokens: list[Token]) -> list[Token]:
    bulleted = len(tokens) > 1 and tokens[0].text.lower() in ("-", "*", "year", "in")
    return tokens[1:] if bulleted and (tokens[1].is_label or bare_year(tokens[1].text)) else tokens


def _starts_with_period(tokens: list[Token]) -> bool:
    first, *rest = tokens
    if any(token.is_label for token in rest):
        return False
    if year := bare_year(first.text):
        return not any(token.text in (str(int(year) + 1), str(int(year) - 1)) for token in rest)
    return first.is_label or (first.text.isdecimal() and len(first.text) <= 8)


def _holds_data(line: Line) -> bool:
    """Whether a line above the rows could be a row with a misspelt label. The 500 of S&P 500 is no data."""
    values = line.values
    if not values or (not line.name and line.tokens[0].text.isalpha() and headers.names_dates(line.tokens[0].text)):
        return False
    starts_with_word = not line.name and not line.tokens[0].is_label and not _may_be_value(line.tokens[0])
    return not starts_with_word or not all(value.isdecimal() and len(value) > 1 for value in values)


def _numbers_are_periods(heading: list[Line], body: list[list[Token]]) -> bool:
    """Whether the plain numbers that start the rows are years, packed dates or a count."""
    firsts = [row[0].text for row in body]
    if firsts == [str(number) for number in range(1, len(body) + 1)]:
        headed = bool(heading) and headers.names_dates(heading[-1].text.partition(" ")[0])
        return headed or (len(body) >= 3 and all(len(row) == 2 for row in body))
    return are_years(firsts) or all(_PACKED_DATE.fullmatch(first) for first in firsts)
