"""Rows and columns by position. A row gathers around its date or name, and may take several lines, as a card does."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from bot.reading.pictures.cells import Box, Cell, Line, box_of
from bot.reading.pictures.spelling import is_finished

LookAgain = Callable[[Box], Cell | None]

MOSTLY = 0.6
"""The share of rows that makes something true of a column, allowing for blanks and misreadings."""

# In text heights.
_SAME_TIER = 0.7
_HEADER_REACH = 6
_STACKED_GAP = 1.0
"""Between the lines of one heading. Rows and titles stand further off."""
_TITLE_REACH = 8
_BLANK = re.compile(r"[-_.·一]+%?|n/?a", re.IGNORECASE)


@dataclass
class Row:
    """A date or a name, and the cells that go with it."""

    label: Cell
    cells: list[Cell]

    @property
    def box(self) -> Box:
        return box_of([self.label, *self.cells])


@dataclass(eq=False)
class Column:
    """Cells that stand one above another, each as far below its row's label. `cells` is by row number."""

    drop: float
    cells: dict[int, Cell] = field(default_factory=dict)
    heading: str = ""

    @property
    def box(self) -> Box:
        return box_of(self.cells.values())

    @property
    def figures(self) -> list[Cell]:
        return [cell for cell in self.cells.values() if cell.number]

    @property
    def is_numeric(self) -> bool:
        return 2 * len(self.figures) > sum(not is_blank(cell) for cell in self.cells.values())

    @property
    def is_percent(self) -> bool:
        return 2 * sum("%" in cell.text for cell in self.figures) > len(self.figures)


def is_blank(cell: Cell) -> bool:
    return bool(_BLANK.fullmatch(cell.text))


def has_figures(cells: Iterable[Cell]) -> bool:
    return any(cell.number for cell in cells)


def text_height(cells: Iterable[Cell]) -> float:
    return median(cell.box.height for cell in cells)


def rows_around(labels: Sequence[Cell], lines: Sequence[Line]) -> list[Row]:
    """A row for each of two or more labels. Rows part at the widest white space between their labels."""
    boxes = [box_of(line) for line in lines]
    places = [next(index for index, line in enumerate(lines) if label in line) for label in labels]
    starts = [
        max(range(upper + 1, lower + 1), key=lambda index: boxes[index].top - boxes[index - 1].bottom, default=lower)
        for upper, lower in pairwise(places)
    ]
    # The first and last rows reach as far from their labels as the others do.
    slack = _SAME_TIER * text_height(labels)
    rise = median(label.box.y - boxes[start].y for label, start in zip(labels[1:], starts, strict=True)) + slack
    drop = median(boxes[start - 1].y - label.box.y for label, start in zip(labels, starts, strict=False)) + slack
    first = min([places[0], *(index for index, box in enumerate(boxes) if box.y > labels[0].box.y - rise)])
    last = max([places[-1], *(index for index, box in enumerate(boxes) if box.y < labels[-1].box.y + drop)])
    return [
        Row(label, [cell for line in lines[start:end] for cell in line if cell is not label])
        for label, (start, end) in zip(labels, pairwise([first, *starts, last + 1]), strict=True)
    ]


def find_columns(rows: Sequence[Row]) -> list[Column]:
    """In reading order. The fullest rows go first, so that they lay the columns down."""
    height = text_height(row.label for row in rows)
    columns: list[Column] = []
    for number, row in sorted(enumerate(rows), key=lambda pair: -len(pair[1].cells)):
        fits = [
            (cell.box.overlap(column.box), cell, column)
            for cell in row.cells
            for column in columns
            if abs(cell.box.y - row.label.box.y - column.drop) < _SAME_TIER * height
        ]
        waiting = list(row.cells)
        for overlap, cell, column in sorted(fits, key=lambda fit: -fit[0]):
            if overlap > -height / 4 and cell in waiting and number not in column.cells:
                column.cells[number] = cell
                waiting.remove(cell)
        columns += [Column(cell.box.y - row.label.box.y, {number: cell}) for cell in waiting]
    return [column for tier in tiers(columns, height) for column in tier]


def tiers(columns: Sequence[Column], height: float) -> list[list[Column]]:
    """The columns on each line of a row, from left to right."""
    found: list[list[Column]] = []
    for column in sorted(columns, key=lambda column: column.drop):
        if found and column.drop - found[-1][0].drop < _SAME_TIER * height:
            found[-1].append(column)
        else:
            found.append([column])
    return [sorted(tier, key=lambda column: column.box.x) for tier in found]


def fill_holes(rows: Sequence[Row], columns: Iterable[Column], look_again: LookAgain) -> None:
    """Looks at the pixels wherever a column of figures has no cell."""
    for column in columns:
        span, height = column.box, text_height(column.cells.values())
        for number, row in enumerate(rows):
            place = hole_at(span, row.label.box.y + column.drop, height)
            is_taken = any(cell.box.overlap(place) > 0 and cell.box.is_level_with(place) for cell in row.cells)
            if number not in column.cells and (cell := Cell("", place) if is_taken else look_again(place)):
                column.cells[number] = cell


def hole_at(span: Box, y: float, height: float) -> Box:
    """As loose as the detector's boxes are."""
    return Box(span.left, y - 0.9 * height, span.right, y + 0.9 * height)


def name_columns(columns: Sequence[Column], lines: Sequence[Line], table: Box) -> Box:
    """Gives the columns the headings above `table`, and returns it with them. The first column holds the labels."""
    height = text_height(cell for column in columns for cell in column.cells.values())
    reach, is_named = _HEADER_REACH * height, False
    for line in reversed([line for line in lines if box_of(line).y < table.top]):
        box = box_of(line)
        if table.top - box.bottom > reach:
            break
        if any(cell.number and is_finished(cell.text) and not cell.is_period for cell in line):
            if is_named:
                break
            table = table._replace(top=box.top)  # A row that was left out, such as the year so far.
            continue
        headings = _headings(line, columns, height)
        over_figures = [column for column in headings if column is not columns[0]]
        is_title = len(line) == 1 and (columns[0] in headings or text_height(line) > 1.5 * height)
        if is_title or not (is_named or 2 * len(over_figures) >= len(columns) - 1):
            break
        for column, words in headings.items():
            column.heading = " ".join([*words, column.heading]).strip()
        table, reach, is_named = table._replace(top=box.top), _STACKED_GAP * height, True
    return table


def title_above(lines: Sequence[Line], table: Box) -> str:
    """The nearest words above, which may say what the figures are."""
    for line in reversed([line for line in lines if box_of(line).y < table.top]):
        longest = max(line, key=lambda cell: len(cell.text))
        if table.top - longest.box.bottom > _TITLE_REACH * longest.box.height:
            break
        if (
            len(line) <= 2
            and not has_figures(line)
            and not longest.is_unclear
            and re.search(r"[^\W\d]{4}", longest.text)
        ):
            return longest.text
    return ""


def _headings(line: Line, columns: Sequence[Column], height: float) -> dict[Column, list[str]]:
    headings: dict[Column, list[str]] = {}
    spans = {column: column.box for column in columns}
    for cell in line:
        is_shared = sum(cell.box.overlap(span) > 0 for span in spans.values()) > 1 and len(cell.parts) > 1
        for piece in _cut(cell, spans.values()) if is_shared else [cell]:
            nearest = max(spans, key=lambda column: (piece.box.overlap(spans[column]) // height, -column.drop))
            if piece.box.overlap(spans[nearest]) > -3 * height and (len(piece.text) > 1 or not piece.is_unclear):
                headings.setdefault(nearest, []).append(piece.text)
    return headings


def _cut(phrase: Cell, spans: Iterable[Box]) -> list[Cell]:
    """Headings that were read as one phrase, cut at the widest gap between each column and the next."""
    words = phrase.parts
    under = sorted((span for span in spans if phrase.box.overlap(span) > 0), key=lambda span: span.x)
    gaps = {index: Box(words[index - 1].box.right, 0, words[index].box.left, 0) for index in range(1, len(words))}
    cuts = set()
    for left, right in pairwise(under):
        if between := [index for index, gap in gaps.items() if left.x < gap.x < right.x]:
            cuts.add(max(between, key=lambda index: gaps[index].width))
    pieces = [words[start:end] for start, end in pairwise([0, *sorted(cuts), len(words)])]
    return [Cell(" ".join(word.text for word in piece), box_of(piece)) for piece in pieces]
