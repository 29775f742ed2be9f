"""A file's tables to one statement."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from bot.reading.statements import wording
from bot.reading.statements.extraction.checks import BalanceCheck, cash_of, check_balances, differs, problems_in
from bot.reading.statements.extraction.facts import Facts, find_facts
from bot.reading.statements.extraction.holdings import extract_holdings, merged
from bot.reading.statements.extraction.identify import TableKind, identify
from bot.reading.statements.extraction.ledger import Ledger, extract_ledger
from bot.reading.statements.extraction.sheets import extract_sheet, name_unknown_flows
from bot.reading.statements.extraction.tables import Layout, StatementTable
from bot.reading.statements.statement import EXTERNAL, TRADES, Entry, RowType, Statement
from bot.text import Text, exact_amount

_ROWS_OF_A_HISTORY = 3


def extract(layout: Layout, *, wanted: bool) -> Statement | None:
    """None where no table is of one's own money."""
    for table in layout.tables:
        name_unknown_flows(table)
    kinds = {table: identify(table, wanted=False) for table in layout.tables}
    if wanted and not set(kinds.values()) - {TableKind.PRICES, TableKind.OTHER}:
        kinds = {table: identify(table, wanted=True) for table in layout.tables}

    def tables(kind: TableKind) -> list[StatementTable]:
        return [table for table in layout.tables if kinds[table] is kind]

    ledgers = _without_repeats(tables(TableKind.LEDGER))
    checks = [_check(ledger) for ledger in ledgers]
    ledgers += _sheets(tables(TableKind.SHEET), ledgers)
    # A fund's list of holdings gives way to its history of prices.
    has_history = any(len(table.rows) >= _ROWS_OF_A_HISTORY for table in tables(TableKind.PRICES))
    positions = [extract_holdings(table) for table in tables(TableKind.HOLDINGS) if ledgers or not has_history]
    entries = _tidied([entry for ledger in ledgers for entry in ledger.entries])
    holdings = merged(holding for each in positions for holding in each.holdings)
    if not entries and not holdings:
        return None
    facts = find_facts([*layout.loose, *(row for ledger in ledgers for row in ledger.undated)], layout.tables)
    warnings = [
        *(warning for ledger in ledgers for warning in ledger.warnings),
        *[problem for ledger, check in zip(ledgers, checks, strict=False) for problem in problems_in(ledger, check)][
            :2
        ],
        *_against_stated_cash(entries, facts),
    ]
    statement = Statement(
        entries=_in_one_currency(entries, facts.currency),
        holdings=holdings,
        currency=facts.currency,
        has_cash_at_start=any(check.has_cash_at_start for check in checks) or bool(facts.first("opening_cash")),
        is_in_weights=any(each.is_in_weights for each in positions),
        is_day_order_open=bool(ledgers) and all(ledger.is_day_order_open for ledger in ledgers),
        is_doubtful=bool(warnings),
        warnings=(*warnings, *(warning for each in positions for warning in each.warnings)),
        notes=tuple(dict.fromkeys(note for ledger in ledgers for note in ledger.notes)),
    )
    return _with_stated_values(statement, facts)


def _without_repeats(tables: Sequence[StatementTable]) -> list[Ledger]:
    """Files list trades or dividends again in tables of their own, so a further table adds only new types of row."""
    found = [(table, extract_ledger(table)) for table in tables]
    found.sort(key=lambda pair: (not _types(pair[1]) & EXTERNAL, -len(_types(pair[1]))))
    kept: list[tuple[StatementTable, Ledger]] = []
    for table, ledger in found:
        covered = {kind for other, each in kept if other.headers != table.headers for kind in _types(each)}
        if not table.section and covered:
            covered |= TRADES if covered & TRADES else set()
            is_only_repeats = not _types(ledger) - covered - {RowType.UNKNOWN}
            entries = [entry for entry in ledger.entries if entry.type not in covered and not is_only_repeats]
            ledger = Ledger(entries, is_day_order_open=ledger.is_day_order_open)
        kept.append((table, ledger))
    return _with_one_day_order([ledger for _, ledger in kept if ledger.entries])


def _with_one_day_order(ledgers: list[Ledger]) -> list[Ledger]:
    """A table whose dates read both ways takes the order under which they fall among those of the other tables."""
    sure = [entry.day for ledger in ledgers if not ledger.is_day_order_open for entry in ledger.entries]
    if not sure:
        return ledgers
    first, last = min(sure), max(sure)

    def outside(entries: Sequence[Entry]) -> int:
        return sum(max(0, (first - entry.day).days, (entry.day - last).days) for entry in entries)

    for ledger in ledgers:
        if ledger.is_day_order_open:
            swapped = [entry.with_day_and_month_swapped() for entry in ledger.entries]
            ledger.entries = min(ledger.entries, swapped, key=outside)
    return ledgers


def _types(ledger: Ledger) -> set[RowType]:
    return {entry.type for entry in ledger.entries if entry.amount}


def _check(ledger: Ledger) -> BalanceCheck:
    """Beside deposits and withdrawals alone, a balance that does not follow them is the account's value."""
    check = check_balances(ledger)
    if check.gaps and _types(ledger) <= EXTERNAL:
        stated = [(ledger.entries[at], balance) for at, balance in ledger.balances]
        if stated[0][0].day > stated[-1][0].day:
            stated.reverse()
        ledger.entries += [Entry(entry.day, RowType.VALUE, balance, entry.currency) for entry, balance in stated]
        return BalanceCheck([], has_cash_at_start=False)
    return check


def _sheets(tables: Sequence[StatementTable], ledgers: Sequence[Ledger]) -> list[Ledger]:
    """The fullest sheet; and a table of values alone, where the flows are in another."""
    sheets = sorted(map(extract_sheet, tables), key=lambda sheet: (not _types(sheet) & EXTERNAL, -len(sheet.entries)))
    has_flows = any(_types(ledger) & EXTERNAL for ledger in ledgers)
    kept = [] if has_flows else [each for each in sheets[:1] if not ledgers or _types(each) & EXTERNAL]
    found = {kind for each in (*ledgers, *kept) for kind in _types(each)}
    if RowType.VALUE not in found and found & EXTERNAL:
        for table in tables:
            if table.has("worth", "value") and (sheet := extract_sheet(table)).entries:
                values = [each for each in sheet.entries if each.type in (RowType.VALUE, RowType.AMOUNT)]
                sheet.entries = [each._replace(type=RowType.VALUE) for each in values]
                return [*kept, sheet]
    if kept and not ledgers and len(sheets) > 1 and _types(sheets[1]) & EXTERNAL:
        kept[0].warnings.append(wording.OTHER_SHEETS)
    return kept


def _tidied(entries: Sequence[Entry]) -> list[Entry]:
    """In pounds for pence, oldest first, and without rows that say nothing or undo each other."""
    dividends = {(entry.instrument, entry.day) for entry in entries if entry.type is RowType.DIVIDEND}
    paid = {instrument for instrument, _ in dividends}
    moves = Counter(_move(entry) for entry in entries if entry.type is RowType.IN_KIND)
    kept = []
    is_newest_first = bool(entries) and entries[0].day > entries[-1].day
    for entry in reversed(entries) if is_newest_first else entries:
        if entry.currency == "GBX":
            entry = entry._replace(amount=entry.amount / 100, fee=entry.fee / 100, currency="GBP")
        if entry.type is RowType.REINVESTMENT:
            # The dividend behind a reinvestment, which counts only where the file has no row of its own for it.
            if entry.instrument in paid:
                continue
            entry = entry._replace(type=RowType.DIVIDEND)
        if (
            entry.type is RowType.IN_KIND
            and moves[_move(entry._replace(amount=-entry.amount, quantity=-entry.quantity))]
        ):
            entry = entry._replace(type=RowType.CORPORATE, amount=0.0, quantity=0.0)
        if entry.type is not RowType.SWEEP:
            kept.append(entry)
    return sorted(kept, key=lambda entry: entry.day)


def _move(entry: Entry) -> tuple[object, ...]:
    """Shares that leave and arrive on one day, alike in number and value, were only renamed or moved between books."""
    return entry.day, entry.amount, entry.quantity


def _in_one_currency(entries: Sequence[Entry], stated: str) -> tuple[Entry, ...]:
    """A row that names no currency is in the account's, or else in the one that most rows name."""
    named = Counter(entry.currency for entry in entries if entry.currency)
    usual = stated or next((currency for currency, _ in named.most_common(1)), "")
    return tuple(entry if entry.currency else entry._replace(currency=usual) for entry in entries)


def _against_stated_cash(entries: Sequence[Entry], facts: Facts) -> list[Text]:
    cash, opening, closing = cash_of(entries), facts.first("opening_cash"), facts.first("closing_cash")
    if opening is None or closing is None or len(cash) != 1:
        return []
    found = opening + sum(cash.values())
    if not differs(closing, found):
        return []
    return [
        wording.CASH_DIFFERS.format(
            stated=exact_amount(closing, facts.currency), found=exact_amount(found, facts.currency)
        )
    ]


def _with_stated_values(statement: Statement, facts: Facts) -> Statement:
    closing = facts.figures.get("closing_value", [])
    if closing and differs(max(closing), min(closing)):
        low, high = (exact_amount(each, facts.currency) for each in (min(closing), max(closing)))
        warnings = (wording.VALUES_DIFFER.format(one=low, other=high), *statement.warnings)
        statement, closing = replace(statement, warnings=warnings, is_doubtful=True), []
    last_day = facts.period[-1] if len(facts.period) == 2 else facts.as_of
    return replace(
        statement,
        first_day=str(facts.period[0]) if len(facts.period) == 2 else "",
        last_day=str(last_day or ""),
        opening_value=facts.first("opening_value"),
        closing_value=closing[0] if closing else None,
    )
