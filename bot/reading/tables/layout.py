"""Finding the table among rows of cells: under titles, above footers, and whichever way round it lies."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.dates.labels import month_numbers
from bot.reading.dates.shapes import Shape, plain_cells, recognise
from bot.reading.dates.wording import UNREADABLE_DATE
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording
from bot.reading.tables.cells import is_blank
from bot.reading.tables.choosing.picking import REGULAR_DATES, are_dates
from bot.reading.tables.counted_dates import with_written_dates
from bot.reading.tables.day_grids import read_day_grids
from bot.reading.tables.footers import first_row_of_data, first_row_of_footer
from bot.reading.tables.grids import read_grid
from bot.reading.tables.header_rows import has_numbers, is_number, read_header
from bot.reading.tables.periods import labels_column, merge_date_parts, refuse_unread_dates
from bot.reading.tables.table import Column, Row, Table
from bot.text import Text

_SAMPLE_ROWS = 40  # Evenly spaced, so titles and footers are a small part of them.
_MOST_NUMBERS_TRIED = 12  # Columns. Each try reads hundreds of rows, and dates stand near the left.
_MOST_TRANSPOSED_ROWS = 600  # Turned, they become columns: the limit on those, and room for titles.
_SURELY_DATES = 0.9  # With this share of English dates in a column, other languages are not worth loading.
_NEARLY_AS_FULL = 0.6  # A column with fewer dates than this share of the fullest holds events, such as payouts.
_NUMBERS_THAT_ARE_DATES = 0.6  # Without a heading, most of a column's numbers must have a date's length.
_NEARLY_AS_LONG = 0.9  # Of tables about as long as each other, the first is the main one.
_LONGEST_INTERRUPTION = 20  # Rows: a page's footer and the next one's header. More than that ends the table.
_MOST_TITLE_ROWS = 20  # Above dates that run across the top.


class _DateColumn(NamedTuple):
    position: int
    family: str
    share: float
    numeric: bool


def find_tables(rows: Sequence[Row], name: str = "", file_name: str = "") -> list[Table]:
    """The table in one sheet or file: several where tables stand side by side, none where there is none."""
    filled = [row for row in rows if row and (row[0].strip() or "".join(row).strip())]
    if not filled:
        return []
    calendar = read_day_grids(filled, [name, file_name])
    tables = [calendar] if calendar else _upright(with_written_dates(filled))
    if len(filled) <= _MOST_TRANSPOSED_ROWS and not any(table.length >= 3 and table.periods for table in tables):
        tables = _on_its_side(filled) or tables
    for table in tables:
        table.is_dated = True
    tables = tables or _undated(filled)
    for table in tables:
        table.name = table.name or name
    return tables


def _upright(rows: list[Row]) -> list[Table]:
    candidates = _date_columns(rows)
    if not candidates:
        return []
    dates = candidates[0]
    start, body, notes = _body(rows, dates)
    if not body:
        return []
    names, title, body = read_header(rows[:start], body, dates.position)
    columns = _columns(names, body)
    if dates.position >= len(columns):  # Its only date was in a row that turned out to be a header.
        return []
    periods = columns[dates.position]
    if dates.family == "year" and (grid := read_grid(periods, columns, title)):
        grid.notes = notes
        return [grid]
    heading = dict(enumerate(rows[start - 1])) if start else {}
    twins = [
        other.position
        for other in candidates
        if dates.position + 1 < other.position < len(columns) - 1
        and not other.numeric
        and heading.get(other.position, "") == heading.get(dates.position, "")
    ]
    if twins:
        return _side_by_side(rows, [dates.position, *sorted(twins)], start)
    others = {other.position for other in candidates if not other.numeric} | {dates.position}
    table = Table([column for at, column in enumerate(columns) if at not in others], periods, title=title, notes=notes)
    merge_date_parts(table)
    return [table] if any(column.is_numeric for column in table.columns) else []


def _columns(names: Sequence[str], body: Sequence[Row]) -> list[Column]:
    columns = zip_longest(*body, fillvalue="")
    return [Column(names[at] if at < len(names) else "", cells) for at, cells in enumerate(columns)]


def _side_by_side(rows: list[Row], starts: list[int], first_row: int) -> list[Table]:
    """A table for each date column and the columns after it, since their dates need not match."""
    tables = []
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        part = [cells for row in rows if "".join(cells := row[start:end]).strip()]
        above = [cell.strip() for row in rows[: max(first_row - 1, 0)][-1:] for cell in row[start:end] if cell.strip()]
        for table in _upright(part):
            table.name = above[0] if above else ""
            tables.append(table)
    return tables


def _date_columns(rows: list[Row]) -> list[_DateColumn]:
    """The columns that hold dates, the likeliest first."""
    sample = rows[:: max(1, len(rows) // _SAMPLE_ROWS)]
    columns = [plain_cells(cells) for cells in zip_longest(*sample, fillvalue="")]
    found = [column for at, cells in enumerate(columns) if (column := _as_dates(at, cells, any_language=False))]
    if not any(column.share > _SURELY_DATES and not column.numeric for column in found):
        found = [column for at, cells in enumerate(columns) if (column := _as_dates(at, cells, any_language=at < 4))]
    written = [column for column in found if not column.numeric]
    if not written or max(column.share for column in written) < 0.5:
        numeric = (column for column in found[:_MOST_NUMBERS_TRIED] if column.numeric and len(columns) > 1)
        written += [column for column in numeric if _counts_time(rows, column)][:1]
    most = max((column.share for column in written), default=0)

    def best_first(column: _DateColumn) -> tuple[bool, bool, bool, int]:
        is_sparse = column.share < _NEARLY_AS_FULL * most
        repeats_itself = len(set(columns[column.position])) <= len(sample) / 8 + 2  # An "as of" date on every row.
        return is_sparse, repeats_itself, column.family != "day", column.position

    return sorted(written, key=best_first)


def _as_dates(position: int, cells: list[str], *, any_language: bool) -> _DateColumn | None:
    shapes = [shape for shape in recognise(cells, any_language=any_language) if shape]
    written = [shape for shape in shapes if not shape.numeric]
    shapes = written if 3 * len(written) >= len(shapes) else shapes
    if len(shapes) < (2 if len(cells) > 2 else 1):
        return None
    family, count = Counter(shape.family for shape in shapes).most_common(1)[0]
    return _DateColumn(position, family, count / len(cells), numeric=shapes is not written)


def _counts_time(rows: list[Row], column: _DateColumn) -> bool:
    """Whether a column of plain numbers holds years, packed dates, day counts or Unix times."""
    cells = plain_cells([row[column.position] for row in rows[:400] if len(row) > column.position])
    shapes = recognise(cells, any_language=False)
    dated = [at for at, shape in enumerate(shapes) if shape and shape.family == column.family]
    if not dated:
        return False
    headed = any(headers.names_dates(cell) for cell in cells[max(dated[0] - 3, 0) : dated[0]])
    run = [cells[at] for at in dated]
    # Far along a row, short numbers that count up are more likely amounts than years or day counts.
    stands_out = column.position <= 2 or all(len(cell.partition(".")[0]) >= 8 for cell in run)
    if not headed and (len(dated) < _NUMBERS_THAT_ARE_DATES * sum(map(is_number, cells)) or not stands_out):
        return False
    return are_dates(run[:60], least=0.0 if headed else REGULAR_DATES)


def _body(rows: list[Row], dates: _DateColumn) -> tuple[int, list[Row], list[Text]]:
    """Where the dated rows start, those rows, and notes on what lies among them."""
    position = dates.position
    cells = plain_cells([row[position] if len(row) > position else "" for row in rows])
    shapes = recognise(cells, any_language=True)
    if dates.family == "year":
        shapes = [None if _spans_years(cell) else shape for cell, shape in zip(cells, shapes, strict=True)]
    runs = _runs(shapes, dates.family)
    runs = [run for run in runs if any(has_numbers(rows[at], dates.position) for at in (*run[:40], *run[-40:]))] or runs
    if not runs:
        return 0, [], []
    blocks = [[runs[0]]]
    for run in runs[1:]:
        last = blocks[-1][-1]
        if _continues(rows, cells, blocks[-1], run, rows[last.stop : run.start], dates.position):
            blocks[-1].append(run)
        else:
            blocks.append([run])
    sizes = [sum(map(len, block)) for block in blocks]
    block = next(block for block, size in zip(blocks, sizes, strict=True) if size >= _NEARLY_AS_LONG * max(sizes))
    kept = {at for run in block for at in run} if len(block) > 1 else block[0]
    around = range(max(block[0].start - 1, 0), min(block[-1].stop + 1, len(rows)))
    strays = [at for at in (around if len(block) > 1 else (around[0], around[-1])) if at not in kept]
    notes = _stray_notes([(cells[at], rows[at], block[0].start < at < block[-1].stop) for at in strays], dates.position)
    if sorted([0, *sizes])[-2] >= 3:
        notes.append(wording.OTHER_TABLE)
    return block[0].start, [row for run in block for row in rows[run.start : run.stop]], notes


def _spans_years(cell: str) -> bool:
    """Whether it labels an average, as 1928-2023 does. 2022-2023 is a financial year."""
    match = re.fullmatch(r"(\d{4}) ?[-/] ?(\d{4})", cell)
    return match is not None and int(match[2]) - int(match[1]) > 1


def _runs(shapes: list[Shape | None], family: str) -> list[range]:
    marks = "".join(["d" if shape and shape.family == family else " " for shape in shapes])
    return [range(*match.span()) for match in re.finditer("d+", marks)]


def _continues(rows: list[Row], cells: list[str], block: list[range], run: range, between: list[Row], at: int) -> bool:
    """Whether the rows after an interruption are more of the same table."""
    start = block[0].start
    header = rows[start - 1] if start else None
    if all(row == header for row in between):
        return True
    if len(block) == 1 and len(block[0]) <= 3 and _is_header(between[-1], at):
        return False  # The dates above were part of the title.
    if any(_is_header(row, at) and row != header for row in between):
        return False
    return cells[run.start] != cells[start] and len(between) <= _LONGEST_INTERRUPTION


def _is_header(row: Row, date_position: int) -> bool:
    words = [cell for cell in plain_cells(row) if not is_blank(cell)]
    return len(words) >= 2 and not has_numbers(row, date_position)


def _stray_notes(strays: list[tuple[str, Row, bool]], date_position: int) -> list[Text]:
    """Rows with numbers but no date, each with whether it lies inside the table. None is dropped unsaid."""
    skipped = []
    for cell, row, inside in strays:
        if not has_numbers(row, date_position) or headers.mentions_summary(cell) or _spans_years(cell):
            continue
        if inside and any(map(str.isdigit, cell)):
            raise Refusal(UNREADABLE_DATE.format(text=quote(cell)), remedies.MEND_DATES)
        if inside or any(map(str.isdigit, cell)):
            skipped.append(" ".join(row))
    return [wording.SKIPPED_ROWS.format(count=len(skipped), text=quote(skipped[0]))] if skipped else []


def _on_its_side(rows: list[Row]) -> list[Table]:
    """The table that has dates across the top and an asset a row, turned upright."""
    for start, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        shapes = recognise(plain_cells(row), any_language=False)
        if len(row) >= 3 and 2 * shapes.count(None) <= len(row) and start + 1 < len(rows):
            turned: list[Row] = list(zip_longest(*rows[start:], fillvalue=""))
            tables = _upright([row for row in turned if any(row)])
            if tables and tables[0].length >= 2:
                return tables
    return []


def _undated(rows: list[Row]) -> list[Table]:
    numbered = [at for at, row in enumerate(rows) if has_numbers(row, -1)]
    if not numbered or len(numbered) < 0.5 * (numbered[-1] - numbered[0] + 1):
        return []
    start, end = numbered[0], numbered[-1] + 1
    if end - start == 1:
        cells = [cell for cell in rows[start] if cell.strip()]
        name = "" if is_number(cells[0]) else cells.pop(0).strip()
        above = [cell for cell in rows[start - 1] if cell.strip()] if start else []
        labels = Column("", above[-len(cells) :]) if len(above) >= len(cells) > 1 else None
        return [Table([Column(name, cells)], labels)]
    start = first_row_of_data(rows, start, end)
    footer = rows[start + first_row_of_footer(rows[start:end]) : end]
    end -= len(footer)
    names, title, body = read_header(rows[:start], rows[start:end], -1)
    columns = [column for column in _columns(names, body) if any(column.cells)]
    periods = labels_column(columns)
    if periods is None:
        refuse_unread_dates(columns)
        names = [column.name for column in columns]
        may_be_months = len(names) >= 3 and any(month_numbers(names, any_language=False))
        if may_be_months and all(month_numbers(names, any_language=True)):
            raise Refusal(wording.MONTHS_WITHOUT_ROWS, remedies.SEND_TABLE)
    table = Table([column for column in columns if column is not periods], periods, title=title)
    if footer:
        table.notes.append(wording.FOOTER.format(count=len(footer), text=quote(" ".join(footer[0]))))
    return [table] if any(column.is_numeric for column in table.columns) else []
