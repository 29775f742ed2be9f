"""Which columns of a table an investor means."""

from typing import NamedTuple

import numpy as np

from bot.reading.dates.columns import possible_dates
from bot.reading.dates.shapes import plain_cells, recognise
from bot.reading.tables import headers
from bot.reading.tables.choosing.flows import flows_of, includes_flows, is_performance
from bot.reading.tables.choosing.structure import Structure
from bot.reading.tables.choosing.total_returns import with_total_returns, without_running_totals
from bot.reading.tables.table import Column, Table
from bot.reading.tables.to_series.hints import neighbours_mark
from bot.series.spacing import regularity, steps_of

_BAR_ROLES = ("open", "high", "low")
_SIDE_ROLES = ("volume", "dividend", "split", "flow")
REGULAR_DATES = 1.4  # Of `regularity`'s 2: they run one way, and two steps in five are even.
_PRICES_IN_A_BAR = 4  # Open, high, low and close.
_WIDEST_DOWNLOAD = 16  # Columns. A wider table is of many assets, among which some look like a bar by chance.
_ROWS_FOR_A_COUNTER = 4  # Fewer numbers count up by chance.
_ROWS_FOR_A_CONSTANT = 8  # Fewer equal numbers may be a fixed rate of return.


class Picked(NamedTuple):
    """The columns that hold investments."""

    columns: list[Column]
    """One for each asset."""
    shown_role: str = ""
    """`close` or `adjusted`, where the numbers show it and the header may not."""


def pick(table: Table, *, several: bool) -> Picked:
    """One column for each asset. Rates and statistics count only where the table has nothing else."""
    numeric = [column for column in table.columns if column.is_numeric]
    if len(table.columns) == 1 or len(numeric) <= 1:
        only = table.columns if len(table.columns) == 1 else numeric
        return Picked([column for column in only if not _is_never_a_series(column.name)])
    investments = [column for column in numeric if not column.is_rate and not headers.names_statistic(column.name)]
    investments = [column for column in investments if headers.role_of(column.name) or not _is_filler(column, table)]
    if all(_is_never_a_series(column.name) for column in investments):
        investments = numeric
    picked = _by_name_or_structure(table, _without_account_values(investments, table), several=several)
    if picked.shown_role == "adjusted" or any(headers.role_of(each.name) == "adjusted" for each in picked.columns):
        return picked
    columns = with_total_returns(without_running_totals(picked.columns), investments)
    return Picked(columns, picked.shown_role if set(columns) <= set(picked.columns) else "")


def _without_account_values(columns: list[Column], table: Table) -> list[Column]:
    """Where money moves and the table has true returns, those alone. The finest are the running totals."""
    if flows_of(table) is None:
        return columns
    true = [column for column in columns if is_performance(column) and not includes_flows(column, table)]
    running = [column for column in true if headers.names_cumulative(column.name)]
    return running if len(running) == 1 and len(true) == 2 else true or columns


def _by_name_or_structure(table: Table, numeric: list[Column], *, several: bool) -> Picked:
    roles = {column: headers.role_of(column.name) for column in numeric}
    for column, role in roles.items():
        if role == "dividend" and column not in table.dividends:
            roles[column] = ""
    has_bars = {"high", "low"} <= set(roles.values()) and any(
        role in (*headers.PRICE_ROLES, "open") or (role == "high" and headers.is_only_role(column.name))
        for column, role in roles.items()
    )
    if not has_bars:
        # High Yield, Low Vol and Equal Weighted are assets.
        for column, role in roles.items():
            doubtful = role in _BAR_ROLES or (
                role in ("other", "change", "volume") and not headers.is_only_role(column.name)
            )
            if doubtful and not _has_price(roles):
                roles[column] = ""
    named = _by_name(roles, has_bars=has_bars, several=several)
    if named and (has_bars or len(named.columns) < _PRICES_IN_A_BAR):
        return _or_adjusted(named, table, roles)
    # What the names take for several assets may be one asset's bars, with only some of the words known.
    shown = _by_structure(table, roles, has_bars=has_bars)
    return shown if not named or (shown.shown_role and len(shown.columns) == 1) else named


def _or_adjusted(named: Picked, table: Table, roles: dict[Column, str]) -> Picked:
    """Prefer a column that the numbers show to be the adjusted close, whose name may be in an unknown language."""
    if not table.periods or "adjusted" in roles.values():
        return named
    close = min(named.columns, key=lambda column: not headers.is_only_role(column.name))
    rivals = [
        column
        for column, role in roles.items()
        if role in ("", *headers.PRICE_ROLES) and column is not close and not headers.is_only_role(column.name)
    ]
    if not rivals or len(named.columns) > 2:
        return named
    twin = _structure(table, [close, *rivals]).adjusted_back(close)
    return Picked([twin], "adjusted") if twin and set(named.columns) <= {close, twin} else named


def _structure(table: Table, columns: list[Column]) -> Structure:
    return Structure(columns, neighbours_mark(table) or ".", newest_first=_newest_first(table))


def _is_never_a_series(name: str) -> bool:
    return headers.role_of(name) in _SIDE_ROLES and headers.is_only_role(name)


def _has_price(roles: dict[Column, str]) -> bool:
    return any(role in headers.PRICE_ROLES for role in roles.values())


def _by_name(roles: dict[Column, str], *, has_bars: bool, several: bool) -> Picked | None:
    best = next((role for role in headers.PRICE_ROLES if role in roles.values()), None)
    named = [column for column, role in roles.items() if role == best]
    plain = [column for column in named if headers.is_only_role(column.name)]
    unknown = [column for column, role in roles.items() if not role and not headers.names_returns(column.name)]
    if best is None or (has_bars and best == "price" and not plain and unknown):
        return None
    if len(plain) == 1 and (has_bars or not several or not unknown):
        return Picked(plain)
    others = [c for c, role in roles.items() if role in headers.PRICE_ROLES and not headers.is_only_role(c.name)]
    if has_bars or (not unknown and best == "adjusted"):
        return Picked(named)
    return Picked([column for column in roles if column in named or column in unknown or column in others])


def _by_structure(table: Table, roles: dict[Column, str], *, has_bars: bool) -> Picked:
    columns = [column for column, role in roles.items() if role not in _SIDE_ROLES]
    structure = _structure(table, columns)
    changes = structure.changes()
    close = structure.close_of_bar() if table.periods else None
    if close and (has_bars or len(columns) <= _WIDEST_DOWNLOAD):
        agreeing = [price for price in changes.values() if structure.near(price, close) and not roles[price]]
        close = agreeing[0] if agreeing else close
        if adjusted := structure.adjusted_back(close):
            return Picked([adjusted], "adjusted")
        return Picked([structure.adjusted_twin(close) or close], "close")

    # Of a price and its changes, the first is the data and the other is worked out from it.
    derived = {max(pair, key=columns.index) if not roles[pair[0]] else pair[0] for pair in changes.items()}
    prices = set(changes.values()) - derived
    assets = [
        column
        for column in columns
        if not roles[column]
        and column not in derived
        and not _is_filler(column, table)
        and not structure.is_volume(column)
        and (column in prices or not _in_bar_of(column, prices, structure))
    ]
    fallback = [column for column in columns if roles[column] == "change" and column.sample.percent.any()]
    return Picked(assets or fallback or columns, "close" if assets and set(assets) <= prices else "")


def _in_bar_of(column: Column, prices: set[Column], structure: Structure) -> bool:
    """Whether the column is the open, high or low of one of `prices`."""
    if column not in structure.logs:
        return False
    beside = [price for price in prices if structure.near(column, price)]
    return any(sum(structure.near(other, price) for other in structure.logs) >= 3 for price in beside)


def _is_filler(column: Column, table: Table) -> bool:
    """Whether the column is a row counter, a second date, or one number all the way down."""
    if table.length < _ROWS_FOR_A_COUNTER:
        return False
    values = column.sample.values[~np.isnan(column.sample.values)]
    if len(values) == 1:
        is_lone = sum(map(bool, column.cells)) == 1
        return table.length >= _ROWS_FOR_A_CONSTANT and (is_lone or not column.sample.percent.any())
    start = [cell.strip() for cell in column.cells[:30]]
    if all(cell.isdecimal() and len(cell) < 20 for cell in start):
        counts = set(np.diff(np.array(start, dtype=float))) in ({1}, {-1}) and min(map(int, start)) <= table.length
        return counts or (len(start[0]) >= 8 and are_dates(start)) or headers.names_dates(column.name)
    return False


def are_dates(cells: list[str], least: float = REGULAR_DATES) -> bool:
    """Whether plain numbers are all dates, with a `regularity` of `least` or more."""
    shapes = recognise(cells, any_language=False)
    if None in shapes or len(cells) < 2:
        return False
    readings = possible_dates(cells, shapes).values()
    return any(not np.isnat(stamps.days).any() and regularity(stamps.days) >= least for stamps in readings)


def _newest_first(table: Table) -> bool:
    if table.periods is None:
        return False
    plain = plain_cells(table.periods.cells[:150])
    shapes = recognise(plain, any_language=True)
    if None in shapes:
        return False
    readings = [stamps for stamps in possible_dates(plain, shapes).values() if not np.isnat(stamps.days).any()]
    if not readings:
        return False
    best = max(readings, key=lambda stamps: regularity(stamps.days))
    return bool(np.sign(steps_of(best.days) * 86_400 + np.diff(best.seconds)).sum() < 0)
