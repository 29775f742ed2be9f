"""Tables with deposits and withdrawals: which columns count that money as gain, and which are true returns."""

import numpy as np

from bot.reading.tables import headers
from bot.reading.tables.table import Column, Table
from bot.series import Floats

_UNIT_PRICES = ("adjusted", "close", "last", "price")  # An account's whole worth may be called its NAV.
_SAME_RETURN = 0.1  # A return column is rounded, so it may be a tenth off the change that it was worked out from.


def flows_of(table: Table) -> Floats | None:
    """The size of the money moved in each row, or None where none moves."""
    columns = [column for column in table.columns if headers.role_of(column.name) == "flow"]
    sizes = [np.abs(np.nan_to_num(column.numbers.values)) for column in columns]
    return np.max(sizes, axis=0) if any(size.any() for size in sizes) else None


def is_performance(column: Column) -> bool:
    name = column.name
    return headers.names_returns(name) or "%" in name or bool(column.sample.percent.any())


def includes_flows(column: Column, table: Table) -> bool:
    """Whether the column is an account's value, or that value's plain change, in a table where money moves."""
    flows = flows_of(table)
    if flows is None or headers.role_of(column.name) == "flow":
        return False
    if not is_performance(column):
        return _is_account_value(column, flows)
    values = (other for other in table.columns if other.is_numeric and not is_performance(other))
    return any(_is_account_value(value, flows) and _is_plain_change(column, value, flows) for value in values)


def _is_account_value(column: Column, flows: Floats) -> bool:
    """A price per unit is known by its header, or by being smaller than the deposits."""
    if headers.role_of(column.name) in (*_UNIT_PRICES, "flow"):
        return False
    return bool(np.nanmax(column.numbers.values, initial=0) >= np.median(flows[flows > 0]))


def _is_plain_change(returns: Column, value: Column, flows: Floats) -> bool:
    """Whether the returns equal the value's change even in the rows where money moved."""
    for order in (1, -1):
        values = np.where(value.numbers.values > 0, value.numbers.values, np.nan)[::order]
        moved = flows[::order][1:] > 0
        change, stated = (
            np.expm1(np.diff(np.log(values)).clip(max=50))[moved],
            returns.numbers.values[::order][1:][moved],
        )
        for scale in (1, 100):
            if 2 * np.isclose(stated, change * scale, rtol=_SAME_RETURN, atol=0).sum() > len(change):
                return True
    return False
