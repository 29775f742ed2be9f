"""Statistics above and under a table that has no dates to show where it ends."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from bot.reading.dates.labels import month_numbers
from bot.reading.dates.shapes import plain_cells
from bot.reading.tables import headers
from bot.reading.tables.cells import is_blank, read_cells
from bot.reading.tables.header_rows import has_numbers, is_number
from bot.reading.tables.table import Row

_FEWEST_ROWS = 3  # Of a table, before anything can be its footer.
_MOST_FOOTER_ROWS = 200  # Only the end of a long table is searched.
_MODEL_ROWS = 7  # The first rows, which show what the table's own rows look like.
_ROWS_A_LABEL = 3  # A statistic takes a row, or two with its label above it. More bare rows are data again.
_ROWS_FOR_BARE_STATISTICS = 8  # In fewer, a value equals the mean of the others by chance.
_MOST_BARE_STATISTICS = 5  # Nobody could tell more apart without labels.
_FINE_DIGITS = 6  # A worked-out mean has more significant digits than a typed value.
_SAME_STATISTIC = 1e-5  # What six digits can tell apart.


def first_row_of_data(rows: Sequence[Row], start: int, end: int) -> int:
    """Where the table starts, if a block of labelled statistics and then a header stand above it."""
    for at in range(start + 1, min(start + _MOST_FOOTER_ROWS, (start + end) // 2)):
        if not has_numbers(rows[at], -1):
            labelled = all(_form(_first_cell(row)) == "word" for row in rows[start:at])
            return at + 1 if labelled and _form(_first_cell(rows[at + 1])) != "word" else start
    return start


def first_row_of_footer(body: Sequence[Row]) -> int:
    """The index of the first statistic under the table, or its length.

    A footer is known by its form, and so in any language: its labels are words where the table has numbers, months
    or nothing.
    """
    end = len(body)
    offset = max(end - _MOST_FOOTER_ROWS, 0)
    first_values = min(next((at for at, cell in enumerate(row) if is_number(cell)), 0) for row in body[:_MODEL_ROWS])
    for position in range(first_values + 1):
        cells = plain_cells([row[position] if position < len(row) else "" for row in body[offset:]])
        end = min(end, offset + _where_labels_start(cells, body[offset:]))
    while end > 2 and _is_named_summary(body[end - 1], body[0]):
        end -= 1
    return _before_bare_statistics(body[:end], first_values)


def _is_named_summary(row: Row, model: Row) -> bool:
    """Whether a word such as Average starts the row, or stands where the `model` row has a number."""
    misplaced = (cell for cell, usual in zip(row, model, strict=False) if is_number(usual))
    return any(map(headers.names_summary, [_first_cell(row), *misplaced]))


def _first_cell(row: Row) -> str:
    return next((cell.strip() for cell in row if cell.strip()), "")


def _form(cell: str) -> str:
    """`number`, `word`, empty for a blank, or a numbered label with its digits as 0, such as `q0`."""
    if is_blank(cell):
        return ""
    if is_number(cell) or not re.search(r"[^\W\d]{2}|^[^\W\d]", cell):
        return "number"  # A mistyped number such as 12x too, so that it is refused and not dropped.
    return re.sub(r"\d+", "0", cell.lower()) if re.search(r"\d", cell) else "word"


def _where_labels_start(cells: list[str], rows: Sequence[Row]) -> int:
    forms = list(map(_form, cells))
    usual = Counter(forms[:_MODEL_ROWS]).most_common(1)[0][0]
    if usual == "word":
        months = month_numbers(cells, any_language=True)
        if not all(months[:_FEWEST_ROWS]):
            return len(cells)
        usual, forms = "month", ["month" if month else form for month, form in zip(months, forms, strict=True)]
    elif usual and usual != "number" and forms[:_MODEL_ROWS].count(usual) < _FEWEST_ROWS:
        return len(cells)
    labels = [at for at, form in enumerate(forms) if form not in (usual, "", "number") and at >= _FEWEST_ROWS]
    for count, at in zip(range(len(labels), 0, -1), labels, strict=True):
        # One odd word among bare values may be a slip, and what follows it is then data.
        is_statistic = count > 1 or has_numbers(rows[at], -1) or headers.names_summary(cells[at])
        resumes = usual not in ("", "number") and usual in forms[at:]
        heads_a_table = count > 2 and not all(has_numbers(rows[label], -1) for label in labels[-count:])
        if is_statistic and not resumes and (heads_a_table or len(cells) - at <= _ROWS_A_LABEL * count):
            return at
    return len(cells)


def _before_bare_statistics(body: Sequence[Row], position: int) -> int:
    """Where a column's mean, its deviation, or its least and greatest value stand under it with no label."""
    if len(body) <= _ROWS_FOR_BARE_STATISTICS:
        return len(body)
    cells = [row[position] if position < len(row) else "" for row in body]
    values = read_cells(cells).values
    for at in range(max(len(body) - _MOST_BARE_STATISTICS, _ROWS_FOR_BARE_STATISTICS), len(body)):
        above = values[:at][np.abs(values[:at]) < np.finfo(np.float32).max]
        if len(np.unique(above)) < _ROWS_FOR_BARE_STATISTICS:
            continue
        is_fine = len(re.sub(r"\D", "", cells[at]).strip("0")) >= _FINE_DIGITS
        moments = [above.mean(), above.std(), above.std(ddof=1), above.var(ddof=1)]
        is_moment = is_fine and np.isclose(moments, values[at], _SAME_STATISTIC, atol=0).any()
        if is_moment or set(values[at : at + 2].tolist()) == {above.min(), above.max()}:
            return at
    return len(body)
