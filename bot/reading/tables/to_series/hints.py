"""What the rest of a table says about one of its columns."""

import numpy as np

from bot.reading.tables import headers
from bot.reading.tables.cells import Flags
from bot.reading.tables.table import Column, Table
from bot.series import Floats

_MISSING_CODES = (-99.99, -999.0)
"""How Ken French's library marks a blank."""
_MOST_PEERS = 30  # Enough for a majority, and it keeps a wide table quick.
_LEAP_FROM_ZERO = 8  # In median steps: a running total leaves zero by one of them, and a price by many.


def lowest_of_peers(table: Table, column: Column) -> list[float]:
    """The lowest value of each other asset, where the table is one of assets side by side."""
    named = headers.names_returns(column.name)
    return [
        float(np.nanmin(other.sample.values))
        for other in table.columns[:_MOST_PEERS]
        if other is not column
        and other.is_numeric
        and not headers.role_of(other.name)
        and not other.sample.percent.any()
        and headers.names_returns(other.name) == named
    ]


def neighbours_mark(table: Table) -> str:
    """The decimal mark that the table's other numbers prove, or empty."""
    samples = [column.sample for column in table.columns[:_MOST_PEERS] if column.is_numeric]
    marks = {sample.mark for sample in samples if not sample.ambiguous.any()} - {""}
    return marks.pop() if len(marks) == 1 else ""


def placeholders(table: Table, column: Column, values: Floats) -> Flags:
    """Numbers that stand for a blank in a file: a code, a bar of zeros, or zeros before or after a run of prices."""
    found = np.isin(values, _MISSING_CODES)
    zeros = values == 0
    if not zeros.any():
        return found
    if highs := [other for other in table.columns if headers.role_of(other.name) == "high"]:
        found |= zeros & ~(highs[0].numbers.values > 0)
    rows = np.flatnonzero(values > 0)
    may_be_prices = not (column.numbers.percent.any() or headers.names_returns(column.name) or (values < 0).any())
    if may_be_prices and len(rows) > 3 and not zeros[rows[0] : rows[-1]].any():
        step = np.median(np.abs(np.diff(values[rows])))
        if values[rows].min() > max(1, _LEAP_FROM_ZERO * step):
            found |= zeros
    return found
