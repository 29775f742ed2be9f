"""Cuts text into dates, digits, words and marks."""

import re
from collections.abc import Iterator

from bot.reading.numbers.numerals import parse
from bot.understanding.parsing.tokens import Shape, Token
from bot.understanding.vocabulary.phrases import fold

_PIECE = re.compile(
    # 2020-03, 2020-03-15 or 15.3.2020
    r"(?P<DATE>(?<![\d.])(?:\d{4}-(?:0\d|1[0-2])(?:-\d\d)?|\d\d?[./]\d\d?[./](?:19|20)\d\d)(?![\d%]))"
    # 1,500.25, .5 or 2e6, less any ending after an apostrophe, as in 2015'te
    r"|(?P<DIGITS>(?:\d(?:[\d.,'\u00a0]{0,60}\d)?|(?<![\w.%])\.\d+)(?:e[-+]?\d{1,3}(?!\w))?)(?:'[^\W\d_]+)?"
    r"|(?P<WORD>[^\W\d_]+(?:['&][^\W\d_]+)*)"
    r"|(?P<MARK>\n|\S)",
    re.IGNORECASE,
)
_YEAR_WITH_ENDING = re.compile(r"(?:19|20)\d\d'(.+)")
_SHAPES = {shape.name: shape for shape in Shape}
_LONGEST_FORM = 12  # More lines than a command has fields, so it is a pasted table.
_OWN_LINES = 3  # At either end of such a table, these may be the command's own words.
_MOST_PIECES = 900  # About what a full message of prose has. One with more is a list.
_OWN_PIECES = 100  # At either end of such a list, these may be the command's own words.


def cut(text: str) -> list[Token]:
    """The middle of a long table or list stays one token, which also bounds the work on any message."""
    breaks = [found.start() for found in re.finditer("\n", text)]
    if len(breaks) < _LONGEST_FORM:
        return _with_middle_joined(text, list(_pieces(text, 0, len(text))))
    first, last = breaks[_OWN_LINES - 1] + 1, breaks[-_OWN_LINES]
    table = Token(Shape.TABLE, text[first:last], first, last)
    return _with_middle_joined(text, [*_pieces(text, 0, first), table, *_pieces(text, last, len(text))])


def _with_middle_joined(text: str, pieces: list[Token]) -> list[Token]:
    if len(pieces) <= _MOST_PIECES:
        return pieces
    head, tail = _after_a_space(text, pieces, _OWN_PIECES), _after_a_space(text, pieces, len(pieces) - _OWN_PIECES)
    start, end = pieces[head].start, pieces[tail - 1].end
    return [*pieces[:head], Token(Shape.TABLE, text[start:end], start, end), *pieces[tail:]]


def _after_a_space(text: str, pieces: list[Token], at: int) -> int:
    """The nearest place at or before `at` that parts no number from its sign."""
    places = range(at, at - _OWN_PIECES // 2, -1)
    return next((each for each in places if text[pieces[each].start - 1].isspace()), at)


def _pieces(text: str, start: int, end: int) -> Iterator[Token]:
    for found in _PIECE.finditer(text, start, end):
        name = found.lastgroup or "MARK"
        piece = found[name]
        if name == "DIGITS" and not piece.isdigit() and parse(piece) is None:
            yield from _split_at_commas(piece, found.start())
        elif name == "DIGITS" and (year := _YEAR_WITH_ENDING.fullmatch(found[0])):
            # The ending does a preposition's work: 2015'te is "in 2015", and 2015'ten is "from 2015".
            yield Token(Shape.DIGITS, piece, found.start(), found.end(name), piece)
            yield Token(Shape.WORD, year[1], found.end(name) + 1, found.end(), fold(year[1]))
        else:
            yield Token(_SHAPES[name], piece, found.start(), found.end(), fold(piece))


def _split_at_commas(digits: str, start: int) -> Iterator[Token]:
    """7,15,20 is three numbers."""
    for part in re.finditer(r"[^,\u00a0]+|,", digits):
        yield Token(_shape_of(part[0]), part[0], start + part.start(), start + part.end(), part[0])


def _shape_of(part: str) -> Shape:
    """What is still no number, such as 1.2.3, is left as a symbol for a reader to refuse."""
    if part == ",":
        return Shape.MARK
    return Shape.DIGITS if parse(part) else Shape.SYMBOL
