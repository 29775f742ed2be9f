"""A history with a row for each date, year or month. A grid of years by months is one too."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from bot.reading.dates.labels import WEEKDAY
from bot.reading.pictures.cells import Box, Cell, Line, box_of
from bot.reading.pictures.layout import grid
from bot.reading.pictures.layout.grid import MOSTLY, Column, LookAgain, Row, has_figures
from bot.reading.pictures.layout.table import Table, column_of
from bot.reading.pictures.spelling import YEAR

_BREAK = 3.2
"""In rows. A longer gap ends the table, and a shorter one may hold a heading or rows whose dates were misread."""
_ADJOINING = 1.6
"""In rows."""


def tables_down(lines: Sequence[Line], look_again: LookAgain) -> Iterator[Table]:
    for labels in _runs_of_dates(lines):
        if table := _table(labels, lines, look_again):
            yield table


def is_line_of_dates(line: Line) -> bool:
    dates = sum(cell.is_period for cell in line)
    return dates >= 2 and not any(cell.number and not cell.is_period for cell in line) and 2 * dates >= len(line) - 1


def is_year(cell: Cell) -> bool:
    return bool(re.fullmatch(rf"\D{{0,2}} ?{YEAR}(?: ?\(?YTD\)?)?", cell.text, re.IGNORECASE)) and "Q" not in cell.text


def _runs_of_dates(lines: Sequence[Line]) -> Iterator[list[Cell]]:
    """Dates that stand one under another, at an even pace."""
    stacks: list[list[Cell]] = []
    for line in lines:
        if sum(cell.is_period for cell in line) > 2 and is_line_of_dates(line):
            continue
        for cell in [cell for cell in line if cell.is_period]:
            stack = next((stack for stack in stacks if stack[-1].box.overlap(cell.box) > 0), None)
            if stack is None:
                stacks.append([cell])
            elif stack[-1] not in line:
                stack.append(cell)
    for stack in sorted(stacks, key=lambda stack: stack[0].box.x):
        if len(stack) < 2:
            continue
        run = stack[:1]
        for upper, lower in pairwise(_under_their_years(stack, lines)):
            if upper not in run:
                run = [upper]
            if lower.box.y - upper.box.y > _BREAK * _pitch(stack) or is_year(upper) != is_year(lower):
                yield run
                run = []
            run.append(lower)
        yield run


def _under_their_years(labels: Sequence[Cell], lines: Sequence[Line]) -> list[Cell]:
    """Where a year heads its months, the months with that year."""
    kept, year = [], ""
    for label, following in zip(labels, [*labels[1:], None], strict=True):
        is_alone = any(line == [label] for line in lines)
        if is_alone and following and re.search(YEAR, label.text) and not re.search(YEAR, following.text):
            year = re.findall(YEAR, label.text)[0]
            continue
        if year and not re.search(YEAR, label.text):
            label.text = f"{label.text} {year}"
        kept.append(label)
    return kept


def _table(labels: list[Cell], lines: Sequence[Line], look_again: LookAgain) -> Table | None:
    if len(labels) < 2:
        return None
    rows, between = _rows(labels, lines)
    for row in rows:
        row.cells = [cell for cell in row.cells if cell.box.x > row.label.box.left]
    while rows and not has_figures(rows[-1].cells):
        rows.pop()
    while rows and not has_figures(rows[0].cells):
        rows.pop(0)
    if len(rows) < 2:
        return None
    columns = grid.find_columns(rows)
    numeric = [column for column in columns if column.is_numeric and not _is_stray(column, len(rows))]
    figures = sum(len(column.figures) for column in columns if column.is_numeric)
    if not numeric or max(len(column.figures) for column in numeric) < MOSTLY * len(rows):
        return None
    # The labels on the bars of a chart each stand in a column of their own.
    if sum(len(column.figures) for column in numeric) < MOSTLY * figures:
        return None
    grid.fill_holes(rows, numeric, look_again)
    kept = [column for column in columns if column in numeric or _is_worded(column, len(rows))]
    table = Table([column_of([row.label for row in rows]), *kept])
    body = Box(0, rows[0].box.top, 0, rows[-1].box.bottom)
    others = [column for column in columns if column not in kept]  # They keep their headings off their neighbours.
    whole = grid.name_columns([*table.columns, *others], lines, body)
    _name_from_below(table, lines, body)
    table.title = grid.title_above(lines, whole)
    pitch = _pitch([row.label for row in rows])
    table.left_out = [line[0].text for line in [*between, *_adjoining(lines, body, pitch)] if _fits(line, numeric)]
    return table


def _rows(labels: list[Cell], lines: Sequence[Line]) -> tuple[list[Row], list[Line]]:
    """The rows, and the lines among them that are none, such as subtotals."""
    inside = [
        line
        for line in lines
        if labels[0] in line or labels[0].box.y < line[0].box.y < labels[-1].box.y or labels[-1] in line
    ]
    unlabelled = [line for line in inside if has_figures(line) and not any(label in line for label in labels)]
    if len(unlabelled) >= max(1, MOSTLY * (len(labels) - 1)) and len(labels) > 2:
        return grid.rows_around(labels, lines), []
    rows, others, span = [], [], box_of(labels)
    for line in inside:
        label = next((cell for cell in line if cell in labels), None)
        if label is None and line in unlabelled:
            label = _misread_label(line, span)
        if label:
            rows.append(Row(label, [cell for cell in line if cell is not label]))
        else:
            others.append(line)
    return rows, others


def _misread_label(line: Line, span: Box) -> Cell | None:
    """What stands where a date should, unless it is a clear word such as Total."""
    found = next((cell for cell in line if cell.box.overlap(span) > 0), None)
    if found is None:
        return Cell("?", span._replace(top=line[0].box.top, bottom=line[0].box.bottom))
    is_clear_word = not found.is_unclear and len(found.text) > 4 and not re.search(r"\d", found.text)
    return None if is_clear_word or not has_figures(cell for cell in line if cell is not found) else found


def _is_stray(column: Column, row_count: int) -> bool:
    """Icons that were read as digits, or one figure where the other rows have none."""
    is_faint = all(len(cell.text) < 3 for cell in column.figures) and any(cell.is_unclear for cell in column.figures)
    return is_faint or (len(column.figures) == 1 and row_count > 3)


def _is_worded(column: Column, row_count: int) -> bool:
    """Such as the kind of each transaction, or the fund that each row is about."""
    words = [cell for cell in column.cells.values() if len(cell.text) > 2 and not cell.is_unclear]
    is_weekday = all(re.fullmatch(WEEKDAY, cell.text.lower()) for cell in words)
    return not column.is_numeric and not is_weekday and len(words) > MOSTLY * row_count


def _name_from_below(table: Table, lines: Sequence[Line], body: Box) -> None:
    """A heat map has its months under it."""
    below = next((line for line in lines if box_of(line).y > body.bottom), [])
    if is_line_of_dates(below) and not any(column.heading for column in table.columns[1:]):
        for column in table.columns[1:]:
            column.heading = next((cell.text for cell in below if cell.box.overlap(column.box) > 0), "")


def _adjoining(lines: Sequence[Line], body: Box, pitch: float) -> Iterator[Line]:
    above = [line for line in reversed(lines) if box_of(line).y < body.top]
    below = [line for line in lines if box_of(line).y > body.bottom]
    for side, edge in ((above, body.top), (below, body.bottom)):
        for line in side:
            if abs(box_of(line).y - edge) > _ADJOINING * pitch or not has_figures(line) or is_line_of_dates(line):
                break
            edge = box_of(line).y
            yield line


def _fits(line: Line, columns: Sequence[Column]) -> bool:
    figures = [cell for cell in line if cell.number and len(cell.text) > 1]
    return any(cell.box.overlap(column.box) > 0 for cell in figures for column in columns)


def _pitch(labels: Sequence[Cell]) -> float:
    return median(lower.box.y - upper.box.y for upper, lower in pairwise(labels))
