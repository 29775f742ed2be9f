"""Monospace tables. They are laid out when they are worded, so that they fit a phone in every language."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from bot.replies.text import Table
from bot.text import Language, Text, Wordable, joined, word

TABLE_WIDTH = 32
_SHORTEST_NAME = 6
"""A name that is cut shorter than this can no longer be told from the others."""


def figures(rows: Iterable[tuple[Text, Text]]) -> Table:
    """Labels on the left and figures on the right. A figure that does not fit goes under its label."""
    return Table(_Figures(tuple(rows)))


def columns(rows: Iterable[Sequence[Text]]) -> Table:
    """A row of headings, then rows of a name and its figures.

    A name that is a `str` is shortened to fit. One that is a message is kept whole, above its figures if need be.
    """
    return Table(_Columns(tuple(map(tuple, rows))))


def stacked(*tables: Table) -> Table:
    """Several tables in one block."""
    return Table(joined("\n\n", (table.text for table in tables)))


def display_width(text: str) -> int:
    """In monospace cells: none for a mark that sits on another letter, and two for a wide letter."""
    if text.isascii():
        return len(text)
    letters = (each for each in text if unicodedata.category(each) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in letters)


@dataclass(frozen=True)
class _Figures(Wordable):
    rows: tuple[tuple[Text, Text], ...]

    def word(self, language: Language) -> str:
        rows = [(word(label, language), word(figure, language)) for label, figure in self.rows]
        width = min(TABLE_WIDTH, max(display_width(label + figure) for label, figure in rows) + 2)
        lines = []
        for label, figure in rows:
            if display_width(label + figure) < width:
                lines.append(label + _flush_right(figure, width - display_width(label)))
            else:
                lines += [*_wrapped(label, width), *(_flush_right(line, width) for line in _wrapped(figure, width))]
        return "\n".join(lines)


@dataclass(frozen=True)
class _Columns(Wordable):
    rows: tuple[tuple[Text, ...], ...]

    def word(self, language: Language) -> str:
        names = [" ".join(word(row[0], language).split()) for row in self.rows]
        cells = [[word(row[index], language) for row in self.rows] for index in range(1, len(self.rows[0]))]
        return self._laid_out(names, cells)

    def _laid_out(self, names: list[str], cells: list[list[str]]) -> str:
        """`cells` holds a list a column. If too wide, headings wrap, figures close up, and then the table splits."""
        widest_name = max(map(display_width, names))
        available = TABLE_WIDTH - min(widest_name, _SHORTEST_NAME)
        widths = [_column_width(column) for column in cells]
        if sum(widths) > available:
            widths = [min(available, _column_width([*heading.split(), *body])) for heading, *body in cells]
        if sum(widths) > available and (closed := [list(map(_closed_up, column)) for column in cells]) != cells:
            return self._laid_out(names, closed)
        if sum(widths) > available:
            half = (len(cells) + 1) // 2
            return f"{self._laid_out(names, cells[:half])}\n\n{self._laid_out(names, cells[half:])}"
        room = min(TABLE_WIDTH - sum(widths), widest_name)
        lines = []
        for row, name, *row_cells in zip(self.rows, names, *cells, strict=True):
            if isinstance(row[0], Wordable) and display_width(name) > room:
                lines += _wrapped(name, TABLE_WIDTH)
                name = ""
            wrapped = (_wrapped(cell, width - 1) for cell, width in zip(row_cells, widths, strict=True))
            for parts in zip_longest(*wrapped, fillvalue=""):
                lines.append(_fitted(name, room) + "".join(map(_flush_right, parts, widths)))
                name = ""
        return "\n".join(lines)


def _closed_up(cell: str) -> str:
    """Without the fixed spaces that some languages put between thousands and before a percent sign."""
    return re.sub(r"(?<=\d)[\u00a0\u202f](?=[\d%])", "", cell)


def _column_width(cells: Iterable[str]) -> int:
    return max(map(display_width, cells)) + 1


def _flush_right(text: str, width: int) -> str:
    return " " * (width - display_width(text)) + text


def _fitted(name: str, width: int) -> str:
    if display_width(name) > width:
        name = _start_of(name, width - 1) + "…"
    return name + " " * (width - display_width(name))


def _start_of(text: str, width: int) -> str:
    start = text[: 2 * width]  # Leaves room for marks, which take no cell.
    while display_width(start) > width:
        start = start[:-1]
    return start


def _wrapped(text: str, width: int) -> list[str]:
    """Broken at spaces, and inside a word only where that word is too wide alone."""
    lines = []
    while display_width(text) > width:
        line = _start_of(text, width + 1).rpartition(" ")[0] or _start_of(text, width)
        lines.append(line)
        text = text.removeprefix(line).lstrip(" ")
    return [*lines, text]
