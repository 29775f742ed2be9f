"""Pages of cells written as text, to test layouts without the recogniser."""

import re

import pytest

from bot.reading.dates.months import ENGLISH
from bot.reading.pictures.cells import Box, Cell, Colour, Direction, Mark, into_lines
from bot.reading.pictures.isolation import is_installed
from bot.reading.pictures.layout.identify import transcribe
from bot.reading.pictures.spelling import as_figure, as_period

needs_photos = pytest.mark.skipif(not is_installed(), reason="needs the photos extra")
_MARKS = {"▼": Direction.DOWN, "▲": Direction.UP}
_COLOURS = {colour[0]: colour for colour in Colour}


def read_page(page):
    """Two spaces part cells. A cell may have ▼ or ▲ in front, and behind it /r for red text, #r for a red
    background (or another colour's initial), and ? where it is unclear."""
    cells = []
    for row, line in enumerate(page.splitlines()):
        for found in re.finditer(r"\S+(?: \S+)*", line):
            mark, text, colour, shade, unclear = re.fullmatch(
                r"([▼▲])?(.*?)(?:/([rgbo]))?(?:#(\w))?(\?)?", found[0]
            ).groups()
            period = as_period(text, ENGLISH)
            words = [
                Cell(word[0], _box(row, found.start() + word.start(), word[0])) for word in re.finditer(r"\S+", text)
            ]
            cell = Cell(period or as_figure(text) or text, _box(row, found.start(), text), bool(period), tuple(words))
            cell.colour, cell.shade, cell.is_unclear = _COLOURS.get(colour), _COLOURS.get(shade), bool(unclear)
            cell.before = mark and Mark(_MARKS[mark])
            cells.append(cell)
    return transcribe(into_lines(cells), lambda box: None)


def _box(row, column, text):
    return Box(8 * column, 22 * row, 8 * (column + len(text)), 22 * row + 10)
