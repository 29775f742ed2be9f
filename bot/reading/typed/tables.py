"""Pasted tables, whose tabs Telegram has turned into spaces."""

import math
import re
from collections import Counter

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.quoting import quote
from bot.reading.tables import headers
from bot.reading.tables.cells import read_cells
from bot.reading.tables.delimited import join_date_commas, split_rows
from bot.reading.tables.grids import period_suffixes
from bot.reading.tables.header_rows import has_numbers, split_header
from bot.reading.tables.layout import find_tables
from bot.reading.tables.table import Row, Table
from bot.reading.tables.wording import RAGGED_ROW

_EVENT = re.compile(r"dividend|split|distribution", re.IGNORECASE)
_DELIMITED_LINES = 0.7  # The rest may be a title and a footer.
_ROUNDING_OF_A_CELL = 0.06  # Returns are printed to one decimal at the least, so each may be 0.05 off.


def delimited_tables(text: str) -> list[Table]:
    """The table in text that still has its commas, semicolons, bars or tabs, if it has dates or a header."""
    lines = [line.strip(" ") for line in join_date_commas(text).split("\n") if re.search(r"[^\s|:+=-]", line)]
    if len(lines) < 2:
        return []
    for delimiter in "\t|;,":
        if sum(delimiter in line.rstrip(",;") for line in lines) < max(2, _DELIMITED_LINES * len(lines)):
            continue
        rows = split_rows("\n".join(line.strip("|") for line in lines), delimiter)
        widths = Counter(map(len, rows))
        spaced = sum(bool(re.search(r"(?:[\d%:)•*]|\d\.) +[-+($]?\d+(?![\d:])", row[0])) for row in rows if row)
        if spaced * 2 > len(rows) and delimiter in ";,":
            continue  # The marks are inside numbers, and spaces part the columns.
        headed = any(
            len(row) > 1 and not re.search(r"\d", row[0]) and re.search(r"[^\W\d]", row[-1]) for row in rows[:2]
        )
        if not headed and len(widths) > 1 and delimiter in ";,":
            continue
        tables = find_tables(rows)
        if tables and (headed or (tables[0].periods and not _lists_values(rows, delimiter))):
            return tables
    return []


def aligned_tables(text: str) -> list[Table]:
    """The dated table in lines of equally many words, whose dates are plain numbers or do not come first."""
    lines = [line for line in text.split("\n") if line.strip()]
    rows = [line.split() for line in lines[1:]]
    if len(rows) < 3 or len({len(row) for row in rows}) > 1 or len(rows[0]) < 2:
        return []
    width, top = len(rows[0]), lines[0].split()
    first = top if len(top) == width else split_header(lines[0], width)
    if not first and has_numbers(top[:2], -1):
        return []
    tables = find_tables([first or lines[:1], *rows])
    return [table for table in tables if table.is_dated and table.periods and len(set(table.periods.cells)) >= 4]


def _lists_values(rows: list[list[str]], delimiter: str) -> bool:
    """Whether the marks part no columns: 1,5 and 2,3 are decimals, and "A: 4, 6" is a named list."""
    return delimiter in ";," and any(
        re.search(r"^\d{1,3}$|: |^[^\W\d]+ [-+]?\d{1,3}(?!\d)\S*$", row[0]) for row in rows
    )


def spaced_tables(heading: list[str], rows: list[list[str]]) -> list[Table]:
    """The table with these lines above it and these rows, each a label and its cells."""
    rows = [row for row in rows if not (len(row) <= 4 and _EVENT.search(row[-1]))] or rows
    words = heading[-1].split() if heading else []
    suffixes = period_suffixes(words) if words else []
    if any(suffixes) and all(len(row[0]) == 4 for row in rows):
        names = words[next(at for at, suffix in enumerate(suffixes) if suffix) :]
        periods = sum(map(bool, suffixes))
        first_year = min(row[0] for row in rows)
        filled = [_grid_row(row, periods, len(names), is_first=row[0] == first_year and len(rows) > 1) for row in rows]
        return find_tables([["", *names], *filled])
    width = Counter(map(len, rows)).most_common(1)[0][0]
    names = split_header(heading[-1], width) if heading else []
    ends_in_change = bool(names) and (headers.role_of(names[-1]) == "change" or headers.names_returns(names[-1]))
    # The oldest row has no change to show.
    short = [row for row in (rows[0], rows[-1]) if ends_in_change and len(row) == width - 1][:1]
    for row in rows:
        if len(row) not in (1, width) and row not in short:
            raise Refusal(RAGGED_ROW.format(text=quote(" ".join(row))), remedies.SEND_ROWS)
    titles: list[Row] = [[line] for line in (heading[:-1] if names else heading)]
    return find_tables([*titles, names or [""] * width, *rows])


def _grid_row(row: list[str], periods: int, width: int, *, is_first: bool) -> list[str]:
    """A part year's cells under their months: the first year ends in December, and any other starts in January."""
    year, *cells = row
    if len(cells) == width:
        return row
    if width > periods and (len(cells) > periods or _ends_in_total(cells)):
        cells = cells[: min(periods, len(cells) - 1)]
    elif width > periods or len(cells) > periods:
        raise Refusal(RAGGED_ROW.format(text=quote(" ".join(row))), remedies.SEND_ROWS)
    blanks = [""] * (periods - len(cells))
    return [year, *blanks, *cells] if is_first else [year, *cells, *blanks]


def _ends_in_total(cells: list[str]) -> bool:
    if len(cells) < 2:
        return False
    *values, total = read_cells(cells).values.tolist()
    readings = (sum(values), (math.prod(1 + value / 100 for value in values) - 1) * 100)
    return any(abs(reading - total) <= _ROUNDING_OF_A_CELL * len(values) for reading in readings)
