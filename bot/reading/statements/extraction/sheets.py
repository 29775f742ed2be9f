"""A home-made sheet to entries: deposits and values, a running total invested, or amounts alone."""

import datetime
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bot.problems import Refusal
from bot.reading.quoting import quote
from bot.reading.statements import wording
from bot.reading.statements.extraction.columns import Header
from bot.reading.statements.extraction.identify import FLOW_ROLES, INSTRUMENT_ROLES
from bot.reading.statements.extraction.ledger import Ledger
from bot.reading.statements.extraction.row_types import said_in
from bot.reading.statements.extraction.tables import StatementTable, is_total
from bot.reading.statements.statement import Entry, RowType
from bot.reading.statements.vocabulary import listed
from bot.series import Floats

_VALUE_ROLES = ("worth", "value", "balance", "nav")
_MOST_ACCOUNTS = 60  # Each is read apart, at a cost of its own.
_MOST_UNKNOWN = 3  # With more, they are funds side by side.
_ROUND_SUM, _MOSTLY_ROUND = 10, 0.8  # People pay in round sums, and prices seldom change by them.
_MOSTLY_RISING = 0.5
_CLEARLY_SMOOTHER = 0.5
"""A column is read against its header only where that halves the swings of the returns that it implies."""


def extract_sheet(table: StatementTable) -> Ledger:
    """Where a column names several accounts or funds, each is read apart, and they are then added up."""
    naming = [at for at, name in enumerate(table.names) if listed("account").meaning(name)] + table.all(
        *INSTRUMENT_ROLES
    )
    names = next((table.cells(at) for at in naming if table.amounts(at).numbers.unreadable.any()), [])
    groups = dict.fromkeys(name for name, day in zip(names, table.dates.days, strict=False) if day)
    if len(groups) < 2 or "" in groups or table.first_numeric(*_VALUE_ROLES) is None:
        return _extract_one(table)
    if len(groups) > _MOST_ACCOUNTS:
        raise Refusal(wording.VALUES_APART, wording.SEND_ONE_VALUE)
    parts = [table.only([at for at, name in enumerate(names) if name == group]) for group in groups]
    return _added_up([_extract_one(part) for part in parts])


def _added_up(parts: Sequence[Ledger]) -> Ledger:
    """The whole has a value on a day on which each part that has begun has one. What a part starts with is paid in."""
    whole = replace(parts[0], entries=[])
    values = [{e.day: e for e in part.entries if e.type in (RowType.VALUE, RowType.AMOUNT)} for part in parts]
    starts = [min((entry.day for entry in part.entries), default=datetime.date.max) for part in parts]
    for part, own, start in zip(parts, values, starts, strict=True):
        flows = [entry for entry in part.entries if entry.type not in (RowType.VALUE, RowType.AMOUNT)]
        is_brought_in = start > min(starts) and start in own and not any(flow.day == start for flow in flows)
        whole.entries += [*flows, *([own[start]._replace(type=RowType.DEPOSIT)] if is_brought_in else [])]
    days = sorted({day for own in values for day in own})
    for day in days:
        known = [own.get(day) for own, start in zip(values, starts, strict=True) if start <= day]
        found = [entry for entry in known if entry]
        if len({entry.currency for entry in found}) > 1 or (day == days[-1] and len(found) < len(known)):
            raise Refusal(wording.VALUES_APART, wording.SEND_ONE_VALUE)
        if len(found) == len(known):
            whole.entries.append(found[0]._replace(amount=sum(entry.amount for entry in found)))
    return whole


def _without_unfilled(values: Floats) -> Floats:
    """Two or more zeros at the end are formulas in rows that are not filled in yet."""
    filled = len(np.trim_zeros(np.nan_to_num(values), "b"))
    is_unfilled = np.count_nonzero(values[filled:] == 0) > 1
    return np.where(np.arange(len(values)) < filled, values, np.nan) if is_unfilled else values


def _extract_one(table: StatementTable) -> Ledger:
    ledger = Ledger(is_day_order_open=table.dates.is_order_open)
    value_column = _value_column(table)
    columns = _flow_columns(table, value_column)
    used = [at for at in (value_column, *columns) if at is not None]
    if not used:
        return ledger
    rows = _dated_rows(table, used, ledger)
    days = [day for at in rows if (day := table.dates.days[at])]

    def figures(column: int | None) -> Floats:
        return np.array(table.figures(column))[rows]

    def add(kind: RowType, amounts: Floats, column: int) -> None:
        currencies = table.currencies(column)
        for day, row, amount in zip(days, rows, amounts.tolist(), strict=True):
            if not math.isnan(amount) and (amount or kind in (RowType.VALUE, RowType.AMOUNT)):
                named = RowType.WITHDRAWAL if kind is RowType.DEPOSIT and amount < 0 else kind
                ledger.entries.append(Entry(day, named, amount, currencies[row]))

    if len(used) == 1 and _is_bare(table, used[0], figures(used[0])):
        add(RowType.AMOUNT, figures(used[0]), used[0])
        return ledger
    values = _without_unfilled(figures(value_column))
    outs = [at for at in columns if table.headers[at].role in ("withdrawal", "debit")]
    if len(columns) == len(outs) == 1 and _explains(values, np.nan_to_num(figures(outs[0]))):
        outs = []  # Its header names deposits too, in a word that we do not know.
    taken = sum((_taken_out(figures(at)) for at in outs), np.zeros(len(rows)))
    paid = np.zeros(len(rows))
    for at in columns:
        flows = -_taken_out(figures(at)) if at in outs else _paid_in(table, at, figures(at), values, taken, ledger)
        add(RowType.DEPOSIT, flows, at)
        paid += np.nan_to_num(flows)
    if value_column is not None and rows:
        if values[0] == 0 < paid[0]:
            values = values + paid
            ledger.notes.append(wording.VALUES_BEFORE_DEPOSITS)
        ledger.entries += _opening(table, rows, days, value_column)
        add(RowType.VALUE, values, value_column)
    for role, kind, sign in (("dividend", RowType.DIVIDEND, 1), ("fee", RowType.FEE, -1)):
        for at in table.numeric(role)[:1]:
            add(kind, sign * np.abs(figures(at)), at)
    return ledger


def _value_column(table: StatementTable) -> int | None:
    columns = table.numeric(*_VALUE_ROLES)
    if not columns:
        return _only_other_figures(table)
    totals = [at for at in (*columns, *table.numeric("amount")) if is_total(table.names[at])]
    alike = [at for at in columns if table.headers[at][:2] == table.headers[columns[0]][:2]]
    if len(alike) > 1 and not totals:
        raise Refusal(wording.SEVERAL_VALUES.format(count=len(alike)), wording.SEND_ONE_VALUE)
    return totals[0] if totals and len(alike) > 1 else columns[0]


def _only_other_figures(table: StatementTable) -> int | None:
    """Beside deposits, a column called "Total" is what the account came to."""
    if table.first_numeric("deposit", "flow", "invested") is None:
        return None
    paid = np.nancumsum(table.figures(table.first_numeric("deposit", "flow", "invested")))
    for at in table.numeric("amount"):
        figures = np.array(table.figures(at))
        is_running_total = np.allclose(figures[~np.isnan(figures)], paid[~np.isnan(figures)])
        if is_total(table.names[at]) and not is_running_total:
            return at
    return None


def _flow_columns(table: StatementTable, value_column: int | None) -> list[int]:
    """Several columns of deposits are added up, as an employer's and one's own, unless one is their running total."""
    deposits = table.numeric("deposit") or table.numeric("credit")
    totals = [np.nancumsum(table.figures(at)) for at in deposits]
    deposits = [
        at
        for at, own in zip(deposits, totals, strict=True)
        if not any(total is not own and np.allclose(total, table.figures(at)) for total in totals)
    ]
    others = [at for at in table.numeric("flow", "invested", "net", "amount") if at != value_column]
    if not deposits and others and table.headers[others[0]].role == "flow":
        return others[:1]
    return (deposits or others[:1]) + (table.numeric("withdrawal") or table.numeric("debit"))


def _dated_rows(table: StatementTable, columns: Sequence[int], ledger: Ledger) -> list[int]:
    """Oldest first. An amount is never dropped for want of a date, or because it is unreadable."""
    date_cells = table.cells(table.first("date", "settled", "bought_on"))
    figures = [table.figures(at) for at in columns]
    dated = []
    for row, day in enumerate(table.dates.days):
        cells = [cell for cell in table.rows[row] if cell.strip()]
        if day:
            dated.append((day, row))
        elif any(character.isalpha() for character in cells[0]) and not any(map(str.isdigit, cells[0])):
            ledger.undated.append(cells)
        elif any(column[row] and not math.isnan(column[row]) for column in figures):
            raise Refusal(wording.BAD_DATE.format(text=quote(date_cells[row])), wording.MEND_ROW)
    for at in columns:
        for row in np.flatnonzero(table.amounts(at).numbers.unreadable).tolist():
            if table.dates.days[row]:
                raise Refusal(wording.BAD_AMOUNT.format(text=quote(table.cells(at)[row])), wording.MEND_ROW)
    if dated and dated[0][0] > dated[-1][0]:
        dated.reverse()
    return [row for _, row in sorted(dated, key=lambda pair: pair[0])]


def _is_bare(table: StatementTable, column: int, figures: Floats) -> bool:
    """Whether a sheet's one column of figures leaves open what they are."""
    role = table.headers[column].role
    if role == "deposit":
        return bool(np.nanmin(figures, initial=0) < 0 and figures[0] < 0)
    return role not in ("withdrawal", "credit", "debit")


def _paid_in(
    table: StatementTable, column: int, written: Floats, values: Floats, taken: Floats, ledger: Ledger
) -> Floats:
    """Each row's deposit, from a column that may be a running total, or have money paid in as negative."""
    each = np.nan_to_num(written)
    if table.has("type", "description") and each.min(initial=0) >= 0:
        texts = table.texts("type", "description")
        if Counter(said_in(text).type for text in texts)[RowType.WITHDRAWAL]:
            raise Refusal(wording.UNSIGNED_WITHDRAWALS, wording.SIGN_WITHDRAWALS)
    known = written[~np.isnan(written)]
    steps = np.zeros(len(written))
    steps[~np.isnan(written)] = np.diff(known, prepend=0)
    readings = {"each": each, "negated": -each, "running": steps}
    first = next((figure for figure in each if figure), 0)
    starts_empty = not len(values) or not values[0] > 0 or each[0] != 0
    default = "negated" if first < 0 and starts_empty else "each"
    if (
        table.headers[column].role == "invested"
        and len(known) > 1
        and known.min() >= 0
        and (np.diff(known) >= 0).mean() > _MOSTLY_RISING
    ):
        default = "running" if np.isnan(values).all() or np.nanmax(values) < each.sum() / 2 else default
    swings = {name: _swings(values, flows - taken) for name, flows in readings.items()}
    best = min(swings, key=swings.__getitem__)
    chosen = best if swings[best] < _CLEARLY_SMOOTHER * swings[default] else default
    if chosen == "running":
        ledger.notes.append(wording.RUNNING_TOTAL)
    return readings[chosen]


def _taken_out(written: Floats) -> Floats:
    """Above zero, whichever sign the column usually has."""
    each = np.nan_to_num(written)
    return each if each.sum() >= 0 else -each


def _explains(values: Floats, flows: Floats) -> bool:
    """Whether the values move with these amounts, as they would with deposits."""
    return _swings(values, flows) < _CLEARLY_SMOOTHER * _swings(values, np.zeros(len(flows)))


def name_unknown_flows(table: StatementTable) -> None:
    """Takes a column with an unknown header for flows, if it is round sums that explain the values' steps."""
    unknown = [at for at, header in enumerate(table.headers) if not header.role]
    if table.has("market", "quantity", "amount", "net", *FLOW_ROLES) or not 0 < len(unknown) <= _MOST_UNKNOWN:
        return
    value_column = table.first_numeric(*_VALUE_ROLES)
    if value_column is None or not table.has("date"):
        return
    rows = [row for _, row in sorted((day, row) for row, day in enumerate(table.dates.days) if day)]
    values = np.array(table.figures(value_column))[rows]
    for at in unknown:
        flows = np.nan_to_num(np.array(table.figures(at))[rows])
        is_round = flows.any() and np.mean(flows % _ROUND_SUM == 0) >= _MOSTLY_ROUND
        if is_round and _explains(values, flows) and _swings(values, flows):
            table.headers[at] = Header("flow")
            return


def _swings(values: Floats, flows: Floats) -> float:
    """How far the values move beyond the flows, the first from nothing. The right reading of the flows leaves least."""
    known = ~np.isnan(values)
    if not known.any():
        return 0.0
    gains = np.diff(values[known] - np.cumsum(flows)[known], prepend=0)
    return float(np.abs(gains[1:] if len(gains) > 2 else gains).sum())


def _opening(table: StatementTable, rows: Sequence[int], days: Sequence[datetime.date], column: int) -> list[Entry]:
    """The first period's starting value, where each row has one beside its ending value."""
    start = table.figures(table.first_numeric("start_value"))[rows[0]]
    if len(days) < 2 or not start > 0:
        return []
    return [Entry(days[0] - (days[1] - days[0]), RowType.VALUE, start, table.currencies(column)[rows[0]])]
