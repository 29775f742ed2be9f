"""The cells that a person should check: those read unclearly, and those unlike the rest of their column."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from bot.reading.pictures.cells import Cell
from bot.reading.pictures.layout.grid import Column, is_blank, text_height
from bot.reading.pictures.spelling import YEAR
from bot.reading.pictures.transcript import Reason

_USUAL = 0.75
"""The share of a column that must agree before the rest stand out."""
_CUT_OFF = 0.68
"""Of the column's text height. A comma or a dollar sign alone makes a figure up to a quarter taller than another."""
_DECIMALS = re.compile(r"([.,])(\d+)\D*$")


def tidy(column: Column) -> None:
    """Gives each figure the column's percent sign and decimal mark, which are small and easily misread."""
    figures = column.figures
    marks = Counter(found[1] for cell in figures if (found := _DECIMALS.search(cell.text)) and len(found[2]) < 3)
    is_percent = sum("%" in cell.text for cell in figures) >= _USUAL * len(figures)
    for cell in figures:
        if len(marks) > 1 and (found := re.fullmatch(r"(\D*\d+)[.,](\d\d?\D*)", cell.text)):
            cell.text = found[1] + marks.most_common(1)[0][0] + found[2]
        if is_percent and re.fullmatch(r"[-+]?[\d.,]+", cell.text):
            cell.text += "%"


def doubtful_figures(column: Column) -> Iterator[tuple[Cell, Reason]]:
    figures = column.figures
    places, count = Counter(map(_decimal_places, figures)).most_common(1)[0]
    height = text_height(figures)
    for cell in column.cells.values():
        if not cell.text:
            yield cell, Reason.MISSING
        elif cell.number:
            is_odd = count >= _USUAL * len(figures) and _decimal_places(cell) != places and cell.value != 0
            is_beyond_ruin = column.is_percent and cell.value < -100
            is_odd = is_odd or (_starts_with_point(cell) and sum(map(_starts_with_point, figures)) < len(figures) / 4)
            if cell.is_unclear or is_odd or is_beyond_ruin or cell.box.height < _CUT_OFF * height:
                yield cell, Reason.UNCLEAR
        elif not is_blank(cell):
            yield cell, Reason.UNCLEAR


def doubtful_dates(labels: Sequence[Cell]) -> Iterator[tuple[Cell, Reason]]:
    """Those read unclearly, and years that break the run of the others."""
    yield from ((label, Reason.DATE) for label in labels if label.is_unclear or not label.is_period)
    years = [label for label in labels if re.fullmatch(YEAR, label.text)]
    steps = [int(lower.text) - int(upper.text) for upper, lower in pairwise(years)]
    if len(steps) > 1 and steps.count(usual := max(steps, key=steps.count)) > len(steps) / 2 and usual:
        yield from ((label, Reason.DATE) for label, step in zip(years[1:], steps, strict=True) if step != usual)
        if steps[0] != usual:
            yield years[0], Reason.DATE


def _starts_with_point(cell: Cell) -> bool:
    return bool(re.match(r"\D*[.,]\d", cell.text))


def _decimal_places(cell: Cell) -> int:
    found = _DECIMALS.search(cell.text)
    is_group = found and len(found[2]) == 3 and cell.number and found[1] == "," and "," not in cell.number.marks[:1]
    return len(found[2]) if found and not is_group else 0
