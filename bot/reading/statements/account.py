"""A settled statement as what a return is made from: the money that crossed the account's edge, and its values."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.reading.quoting import quote
from bot.reading.statements import wording
from bot.reading.statements.extraction.checks import ROUNDING, cash_of
from bot.reading.statements.statement import EXTERNAL, TRADES, Entry, RowType, Statement
from bot.text import Text, amount, date

_INCOME_AND_COSTS = frozenset({RowType.DIVIDEND, RowType.INTEREST, RowType.FEE, RowType.TAX, RowType.INCOME})
_DUST = 1e-6  # Fractional shares are listed to about this precision.
_OVERDRAFT = 0.02
"""Cash may end below zero by this share of the deposits through fees and rounding alone."""
_NEARLY_ALL = 0.98
"""Reinvested dividends and rounding may leave a holding a little larger than its purchases."""


@dataclass(frozen=True)
class Account:
    """Oldest first. A flow is above zero where it was paid in."""

    flows: tuple[Entry, ...] = ()
    values: tuple[Entry, ...] = ()
    """At most one a day, each after that day's flows."""
    closing: tuple[Entry, ...] = ()
    """The parts of a closing value that is not among `values`, all of one day."""
    closing_note: Text = ""
    """Where `closing` came from."""
    flows_as_written: tuple[Entry, ...] = ()
    """Where `flows` were converted: the same in their own currencies."""
    listed: tuple[Entry, ...] = ()
    """Dividends, interest, fees and tax, which are shown and not counted."""
    opening: float | None = None
    first_day: datetime.date | None = None
    last_day: datetime.date | None = None
    """Of the statement's rows, or of the period that it states."""
    currency: str = ""
    is_of_trades: bool = False
    missing_history: Text = ""
    """Why the account seems not to have started empty."""
    warnings: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()

    @property
    def counted(self) -> tuple[Entry, ...]:
        return (*self.flows, *self.values, *self.closing)


def joined_statements(statements: Sequence[Statement]) -> Statement:
    """Several files of one account, such as one a year. A row that two of them share counts once."""
    if len(statements) == 1:
        return statements[0]
    rows: Counter[Entry] = Counter()
    for statement in statements:
        rows |= Counter(statement.entries)
    dated = sorted((each for each in statements if each.entries), key=lambda each: each.entries[0].day) or statements
    return replace(
        dated[0],
        entries=tuple(sorted(rows.elements(), key=lambda entry: entry.day)),
        holdings=dated[-1].holdings or next((each.holdings for each in statements if not each.entries), ()),
        last_day=dated[-1].last_day,
        closing_value=dated[-1].closing_value,
        is_doubtful=any(each.is_doubtful for each in statements),
        warnings=tuple(warning for each in statements for warning in each.warnings),
        notes=tuple(dict.fromkeys(note for each in statements for note in each.notes)),
    )


def account_of(statement: Statement, today: datetime.date) -> Account:
    entries = statement.entries
    if not entries:
        return Account()
    types = {entry.type for entry in entries if entry.amount}
    is_of_trades = bool(types & TRADES) and not types & EXTERNAL
    in_kind = [entry for entry in entries if entry.type is RowType.IN_KIND]
    if is_of_trades:
        inside = TRADES | _INCOME_AND_COSTS
        flows = [entry._replace(amount=-entry.amount) for entry in entries if entry.type in inside]
    else:
        flows = [entry for entry in entries if entry.type in EXTERNAL]
    flows = sorted((entry for entry in (*flows, *in_kind) if entry.amount), key=lambda entry: entry.day)
    values = {entry.day: entry for entry in entries if entry.type is RowType.VALUE}
    named = Counter(entry.currency for entry in (*values.values(), *flows) if entry.currency)
    unvalued = sum(not entry.amount for entry in in_kind)
    first_day = min(entries[0].day, _day(statement.first_day) or entries[0].day)
    account = Account(
        flows=tuple(flows),
        values=tuple(values.values()),
        listed=_listed(entries),
        opening=statement.opening_value,
        first_day=first_day,
        last_day=max(entries[-1].day, _day(statement.last_day) or first_day),
        currency=statement.currency or next((currency for currency, _ in named.most_common(1)), ""),
        is_of_trades=is_of_trades,
        missing_history=_missing_history(statement, types, is_of_trades=is_of_trades),
        warnings=(
            *statement.warnings,
            *([wording.UNVALUED_SHARES.format(count=unvalued)] if unvalued else []),
            *([] if is_of_trades or statement.has_cash_at_start else _overspent(entries, flows)),
        ),
        notes=(
            *([wording.TRADES_ARE_FLOWS] if is_of_trades else []),
            *([wording.SHARES_ARE_FLOWS] if len(in_kind) > unvalued else []),
            *statement.notes,
        ),
    )
    return _with_closing(account, statement, today)


def _day(iso: str) -> datetime.date | None:
    return datetime.date.fromisoformat(iso) if iso else None


def _listed(entries: Sequence[Entry]) -> tuple[Entry, ...]:
    fees = (entry._replace(type=RowType.FEE, amount=-entry.fee) for entry in entries if entry.fee)
    return (*(entry for entry in entries if entry.type in _INCOME_AND_COSTS), *fees)


def quantities_of(entries: Sequence[Entry]) -> dict[str, float]:
    """What the rows leave of each instrument."""
    held: defaultdict[str, float] = defaultdict(float)
    for entry in entries:
        if entry.type in TRADES or entry.type is RowType.IN_KIND:
            held[entry.instrument] += entry.quantity
    return dict(held)


def _missing_history(statement: Statement, types: set[RowType], *, is_of_trades: bool) -> Text:
    entries = statement.entries
    if statement.has_cash_at_start and not is_of_trades:
        return wording.CASH_AT_START
    held = quantities_of(entries)
    # A split or a merger makes shares that no row buys.
    reshaped = {entry.instrument for entry in entries if entry.type is RowType.CORPORATE}
    short = [name for name, quantity in held.items() if name and quantity < -_DUST]
    paying = [entry.instrument for entry in entries if entry.type is RowType.DIVIDEND and entry.instrument not in held]
    if name := next((name for name in (*short, *(paying if any(held) else ())) if name and name not in reshaped), ""):
        return wording.NEVER_BOUGHT.format(name=quote(name))
    for holding in statement.holdings:
        bought = held.get(holding.symbol, 0.0) if holding.symbol in held or any(held) else holding.quantity
        if holding.symbol and holding.symbol not in reshaped and (bought or 0) < _NEARLY_ALL * (holding.quantity or 0):
            return wording.HELD_NOT_BOUGHT.format(name=quote(holding.symbol))
    has_only_withdrawals = RowType.WITHDRAWAL in types and not types & {RowType.DEPOSIT, RowType.IN_KIND}
    return wording.NO_DEPOSITS if has_only_withdrawals else ""


def _overspent(entries: Sequence[Entry], flows: Sequence[Entry]) -> list[Text]:
    cash = cash_of(entries)
    if len(cash) != 1 or not any(entry.type is RowType.BUY for entry in entries):
        return []
    [(currency, left)] = cash.items()
    deposits = sum(flow.amount for flow in flows if flow.amount > 0)
    return [wording.OVERSPENT.format(amount=amount(-left, currency))] if left < -_OVERDRAFT * deposits else []


def _with_closing(account: Account, statement: Statement, today: datetime.date) -> Account:
    """From the file alone: a stated value, its holdings, or its cash once everything is sold. Never from prices."""
    day = account.last_day or today
    if statement.closing_value is not None:
        stated_day = day if statement.last_day else max(day, today)
        return replace(account, closing=(Entry(stated_day, RowType.VALUE, statement.closing_value, account.currency),))
    if statement.is_doubtful or account.values:
        return account
    holdings = [each for each in statement.holdings if not (each.is_cash and account.is_of_trades)]
    is_whole = account.is_of_trades or any(each.is_cash for each in holdings)
    if holdings and is_whole and not statement.is_in_weights and all(each.value is not None for each in holdings):
        parts = tuple(Entry(day, RowType.VALUE, each.value or 0.0, each.currency) for each in holdings)
        return replace(account, closing=parts, closing_note=wording.HOLDINGS_ARE_VALUE.format(day=date(day)))
    if holdings or account.missing_history or account.warnings or not _is_all_sold(statement.entries):
        return account
    cash = {account.currency: 0.0} if account.is_of_trades else cash_of(statement.entries)
    if min(cash.values()) < -ROUNDING:
        return account
    parts = tuple(Entry(day, RowType.VALUE, max(left, 0.0), currency) for currency, left in cash.items())
    return replace(account, closing=parts, closing_note=wording.ALL_SOLD)


def _is_all_sold(entries: Sequence[Entry]) -> bool:
    trades = [entry for entry in entries if entry.type in TRADES]
    if not trades or not all(entry.quantity and entry.instrument for entry in trades):
        return False
    is_reshaped = any(entry.type is RowType.CORPORATE for entry in entries)
    # One leg of an exchange alone bought something that the rows do not name.
    legs = {entry.amount > 0 for entry in entries if entry.type is RowType.EXCHANGE and abs(entry.amount) > ROUNDING}
    return not is_reshaped and len(legs) != 1 and all(abs(left) < _DUST for left in quantities_of(entries).values())
