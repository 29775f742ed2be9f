"""Long tables, where a column says which asset each row belongs to."""

from collections.abc import Sequence

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.dates.shapes import rows_by_key
from bot.reading.tables import headers, wording
from bot.reading.tables.table import Column, Table

_MOST_SYMBOLS = 2000  # Each becomes a table, and then a button.
_REPEATED_DATES = 0.1  # Fewer repeats than this are corrections or a doubled page, not another asset.
_REPEATS_LEFT = 0.2  # A symbol column explains nearly all repeats. A few rows may be doubled as well.
_ROWS_FOR_UNNAMED_CODES = 12  # In fewer rows, a whole number repeats by chance.


def split_by_symbol(table: Table) -> list[Table]:
    """A table for each symbol, or just this one."""
    symbols = _symbol_column(table)
    if symbols is None or table.periods is None:
        return [table]
    rows_by_symbol = rows_by_key([symbol.strip() for symbol in symbols.cells])
    histories = {symbol: rows for symbol, rows in rows_by_symbol.items() if len(rows) > 1}
    if not histories:
        raise Refusal(wording.ONE_ROW_EACH, remedies.SEND_TABLE)
    if len(histories) > _MOST_SYMBOLS:
        raise Refusal(wording.TOO_MANY_SYMBOLS.format(limit=_MOST_SYMBOLS), remedies.SEND_LESS)

    def part(column: Column, rows: Sequence[int]) -> Column:
        return Column(column.name, [column.cells[row] for row in rows])

    kept = [column for column in table.columns if column is not symbols]
    return [
        Table([part(column, rows) for column in kept], part(table.periods, rows), symbol, table.title, table.notes)
        for symbol, rows in histories.items()
    ]


def _symbol_column(table: Table) -> Column | None:
    if table.periods is None or len(table.columns) < 2:
        return None
    dates = table.periods.cells
    repeats = len(dates) - len(set(dates))
    found = []
    for position, column in enumerate(table.columns):
        named = headers.names_symbols(column.name)
        if column.is_numeric and not (repeats and _may_be_codes(column, named=named)):
            continue
        distinct = len({cell.strip() for cell in set(column.cells)} - {""})
        if distinct < 2:
            continue
        left = len(dates) - len(set(zip(dates, column.cells, strict=True)))
        tells_apart = repeats > _REPEATED_DATES * len(dates) and left <= _REPEATS_LEFT * repeats
        if tells_apart or (named and not column.is_numeric and (repeats or _in_blocks(column, distinct))):
            found.append((not tells_apart, not named, column.is_numeric, distinct, position))
    return table.columns[min(found)[-1]] if found else None


def _may_be_codes(column: Column, *, named: bool) -> bool:
    """Numbers such as 7203 or 600519 that repeat row after row."""
    if not all(cell.strip().isdecimal() for cell in column.cells[:50]):
        return False
    return (named or len(column.cells) >= _ROWS_FOR_UNNAMED_CODES) and len(set(column.cells)) * 3 <= len(column.cells)


def _in_blocks(column: Column, distinct: int) -> bool:
    """Whether each symbol has a run of rows. A column of names does not count, as a company may be renamed."""
    return "name" not in column.name.lower() and distinct * 2 <= len(column.cells)
