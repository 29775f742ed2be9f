"""A history with its dates along a line, and a row for each fund, as on a factsheet. It is turned on its side."""

from collections.abc import Iterator, Sequence

from bot.reading.pictures.cells import Cell, Line, box_of
from bot.reading.pictures.layout.dates_down import is_line_of_dates
from bot.reading.pictures.layout.grid import Column, LookAgain, has_figures, hole_at, text_height, title_above
from bot.reading.pictures.layout.table import Table, column_of

_LEAST_DATES = 3
_LEAST_FILLED = 0.75
"""Of the dates, in the fullest row. The labels on the bars of a chart are seldom level with one another."""
_ROW_GAP = 5.5
"""In text heights."""


def table_across(lines: Sequence[Line], look_again: LookAgain) -> Table | None:
    """Blocks that continue one another, as where ten years wrap on a phone, are joined."""
    labels: list[Cell] = []
    columns: dict[str, Column] = {}
    title, left_out = "", []
    for index, line in enumerate(lines):
        dates = [cell for cell in line if cell.is_period]
        if not is_line_of_dates(line) or (not labels and len(dates) < _LEAST_DATES):
            continue
        rows = list(_rows(dates, line, lines[index + 1 :])) or list(_rows(dates, line, lines[:index][::-1]))[::-1]
        if not rows or max(len(row.figures) for row in rows) < _LEAST_FILLED * len(dates):
            continue
        if labels and (dates[0].text in (label.text for label in labels) or rows[0].heading not in columns):
            break
        title = title if labels else title_above(lines, box_of(line))
        for position, row in enumerate(rows):
            _fill_holes(row, dates, look_again)
            is_repeat = row.heading in (other.heading for other in rows[:position])
            column = columns.setdefault(
                f"{row.heading} {position}" if is_repeat else row.heading, Column(0, {}, row.heading)
            )
            column.cells |= {len(labels) + place: cell for place, cell in row.cells.items()}
        labels += dates
        left_out += [cell.text for cell in line if cell not in dates and cell.box.x > dates[0].box.x]
    return Table([column_of(labels), *columns.values()], title, left_out) if labels else None


def _rows(dates: Sequence[Cell], header: Line, lines: Sequence[Line]) -> Iterator[Column]:
    """The lines next to the dates, each as a column. A name may stand on a line of its own, above its figures."""
    edge, name, reach = box_of(header).y, "", _ROW_GAP * text_height(dates)
    for line in lines:
        if is_line_of_dates(line) or abs(box_of(line).y - edge) > reach:
            return
        edge = box_of(line).y
        names = [cell for cell in line if cell.box.right < dates[0].box.left and (cell.is_period or not cell.number)]
        values = [cell for cell in line if cell not in names]
        if not has_figures(values):
            name = line[0].text
            continue
        row = Column(0, {}, " ".join(cell.text for cell in names) or name)
        for cell in values:
            over = max(header, key=lambda heading: heading.box.overlap(cell.box))
            if over in dates and over.box.overlap(cell.box) > -over.box.height:
                row.cells[dates.index(over)] = cell
        name = ""
        if len(row.figures) > 1:
            yield row


def _fill_holes(row: Column, dates: Sequence[Cell], look_again: LookAgain) -> None:
    level = row.box
    for place, date in enumerate(dates):
        if place not in row.cells and (cell := look_again(hole_at(date.box, level.y, level.height))):
            row.cells[place] = cell
