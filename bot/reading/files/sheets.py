"""Which of a workbook's sheets hold a history, and which are parts of the same one."""

import re
from collections.abc import Iterable

from bot.problems import Refusal
from bot.reading.dates.labels import month_numbers
from bot.reading.tables.layout import find_tables
from bot.reading.tables.table import Column, Row, Table
from bot.reading.tables.to_series.dividends import lists_dividends
from bot.reading.tables.wording import OTHER_TABLE

_ROWS_OF_A_HISTORY = 12  # A shorter table beside a far longer one is a summary of it.
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


def sheet_tables(sheets: Iterable[tuple[str, list[Row]]], file_name: str) -> list[Table]:
    """The tables that may hold a history. Notes, holdings and summaries on other sheets give way to them."""
    tables: list[Table] = []
    refusals = []
    for name, rows in sheets:
        try:
            tables += find_tables(rows, name, file_name)
        except Refusal as refusal:
            refusals.append(refusal)
    tables = _with_periods_joined(tables)
    dividends = [table for table in tables if len(tables) > 1 and lists_dividends(table)]
    tables = [table for table in tables if table not in dividends] or tables
    dated = [table for table in tables if table.is_dated and table.length >= 3]
    if refusals and not dated:
        raise refusals[0]
    longest = max((table.length for table in dated or tables), default=0)
    kept = [table for table in dated or tables if table.length >= min(_ROWS_OF_A_HISTORY, longest / 4)]
    is_long_list = any(table.length >= _ROWS_OF_A_HISTORY and table not in kept for table in tables)
    if refusals or is_long_list or len(kept) < len(dated):
        for table in kept:
            table.notes.append(OTHER_TABLE)
    return kept + [table for table in dividends if table not in kept]


def _with_periods_joined(tables: list[Table]) -> list[Table]:
    """Sheets named for a year or a month, with the same columns and different dates, are one table."""
    groups: dict[object, list[Table]] = {}
    for table in tables:
        rest = _YEAR.sub("", table.name).strip(" -_")
        is_month = bool(rest) and month_numbers([rest], any_language=False)[0] > 0
        is_period = table.is_dated and (is_month or rest != table.name.strip(" -_"))
        key = ("" if is_month else rest, *(column.name for column in table.columns)) if is_period else table
        groups.setdefault(key, []).append(table)
    return [table for group in groups.values() for table in _joined(group)]


def _joined(group: list[Table]) -> list[Table]:
    if len(group) == 1:
        return group
    dates = [cell for table in group if table.periods for cell in table.periods.cells]
    # A sheet may open with the last row of the one before. More shared dates mean different assets.
    if len(dates) - len(set(dates)) > len(group):
        return group
    first = group[0]
    columns = [
        Column(column.name, [cell for table in group for cell in table.columns[at].cells])
        for at, column in enumerate(first.columns)
    ]
    notes = list(dict.fromkeys(note for table in group for note in table.notes))
    name = _YEAR.sub("", first.name).strip(" -_") if _YEAR.search(first.name) else ""
    return [Table(columns, Column("", dates), name, first.title, notes, is_dated=True)]
