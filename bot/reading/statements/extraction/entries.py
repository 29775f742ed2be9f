"""One row of a ledger to its entries, with the cash signed as the account sees it."""

import datetime
import math

from bot.reading.statements.extraction.cells import names_cash
from bot.reading.statements.extraction.ledger_rows import LedgerColumns, LedgerRow, instrument_of, quantity_in
from bot.reading.statements.extraction.row_types import is_currency_pair, private_label
from bot.reading.statements.extraction.signs import Signs
from bot.reading.statements.extraction.tables import StatementTable
from bot.reading.statements.statement import EXTERNAL, TRADES, Entry, RowType
from bot.reading.statements.vocabulary import listed, words_of

MOVES = (RowType.DEPOSIT, RowType.WITHDRAWAL, RowType.TRANSFER, RowType.GRANT)
"""Types of row that may move either cash or shares."""
_CENT = 0.011
_PRICE_ROUNDING = 1e-4
_BEFORE_FEES = ("gross", "value", "local_value")


class EntryMaker:
    """Knows the habits of one table, which decide what each of its rows means."""

    def __init__(self, table: StatementTable, columns: LedgerColumns) -> None:
        rows = columns.rows
        self._table = table
        self._signs = Signs((row.said, row.amount) for row in rows if row.day)
        self._is_two_sided = columns.is_two_sided
        self._cash_role = "" if columns.cash_column is None else table.headers[columns.cash_column].role
        self._has_words = table.has("type") or any(row.said.type for row in rows)
        self._has_symbols = table.has("isin", "symbol")
        self._has_signed_quantities = any(row.quantity < 0 for row in rows)
        self._has_signed_amounts = self._signs.has_negatives or columns.is_two_sided or bool(table.section)

    def entries(self, row: LedgerRow, day: datetime.date) -> list[Entry]:
        kind, written = self._type_of(row), row.amount or 0.0
        cash, quantity = written if self._is_two_sided else self._signs.cash(row.said, written), row.quantity
        if row.direction in ("debit", "credit") and kind not in TRADES:
            sign = 1 if row.direction == "credit" else -1
            cash, quantity = sign * abs(cash), sign * abs(quantity)
        entry = Entry(day, kind, cash, row.currency)
        if kind in (*TRADES, RowType.TRADE, RowType.REINVESTMENT):
            return self._trade(row, entry._replace(quantity=quantity))
        if kind is RowType.DEPOSIT and quantity and cash and listed("contribution").find(words_of(row.type_text)):
            # A pension plan pays in and buys in one row.
            return [entry, Entry(day, RowType.BUY, -cash, row.currency, row.instrument, math.copysign(quantity, cash))]
        if kind in MOVES and quantity and is_of_shares(row):
            return [self._in_kind(row, entry._replace(quantity=quantity))]
        if kind is RowType.CORPORATE or (kind is RowType.INCOME and quantity and row.instrument):
            return [Entry(day, RowType.CORPORATE, 0.0, row.currency, instrument_of(row))]
        if kind is RowType.VALUE and row.amount is not None:
            return [entry._replace(amount=abs(written))]
        if kind is RowType.BALANCE or not cash:
            return [Entry(day, RowType.SWEEP, 0.0, row.currency)]
        return [self._of_cash(row, entry)]

    def _type_of(self, row: LedgerRow) -> RowType:
        kind, is_sized = row.said.type, row.quantity and row.price
        if kind is None:
            # Shares at a price are a trade if cash left for them, or if a reference stands in place of a type.
            is_plain = not self._has_words or (row.amount or 0) < 0 < row.quantity or _is_reference(row.type_text)
            return RowType.TRADE if is_sized and is_plain else RowType.UNKNOWN
        if kind in (*TRADES, RowType.TRADE):
            is_nameless = is_sized and self._has_symbols and not (row.instrument or row.text)
            if is_nameless or is_currency_pair(row.instrument or row.text):
                return RowType.EXCHANGE
        if kind is RowType.REINVESTMENT and (row.amount or 0) > 0 and not row.quantity:
            return RowType.DIVIDEND
        return kind

    def _of_cash(self, row: LedgerRow, entry: Entry) -> Entry:
        if entry.type is RowType.TRANSFER and (self._has_signed_amounts or row.direction):
            entry = entry._replace(type=RowType.DEPOSIT if entry.amount > 0 else RowType.WITHDRAWAL)
        if entry.type in (RowType.UNKNOWN, RowType.TRANSFER, RowType.GRANT):
            return _unknown(row, entry)
        if entry.type is RowType.DIVIDEND:
            return entry._replace(instrument=row.instrument)
        return entry._replace(fee=sum(size for size, _ in row.fees)) if entry.type in EXTERNAL else entry

    def _in_kind(self, row: LedgerRow, entry: Entry) -> Entry:
        is_out = entry.quantity < 0 or entry.type is RowType.WITHDRAWAL
        if entry.type is RowType.TRANSFER and entry.amount < 0 < entry.quantity:
            is_out = not self._signs.is_signed
        valued = entry if entry.amount else _at_its_price(row, entry)
        sign = -1 if is_out else 1
        amount, quantity = sign * abs(valued.amount), sign * abs(entry.quantity)
        return valued._replace(type=RowType.IN_KIND, amount=amount, instrument=row.instrument, quantity=quantity)

    def _trade(self, row: LedgerRow, entry: Entry) -> list[Entry]:
        kind = entry.type if entry.type in TRADES else self._side(row, entry)
        if kind is None or (row.amount is None and not row.quantity):
            return [_unknown(row, entry)] if entry.amount else []
        direction = -1 if kind is RowType.BUY else 1
        if row.amount is None:
            entry = _at_its_price(row, entry)
        if row.amount is None or entry.type not in TRADES:
            entry = entry._replace(amount=direction * abs(entry.amount))
        foreign = [
            (size, unit) for size, unit in row.fees if size and entry.currency and unit not in ("", entry.currency)
        ]
        fee = sum(size for size, _ in row.fees) - sum(size for size, _ in foreign)
        cash = entry.amount - (fee + row.tax if self._is_before_costs(row, entry.amount, fee + row.tax) else 0.0)
        quantity = abs(entry.quantity) or quantity_in(row.text, self._table.decimal_mark)
        # A cancelled buy brings cash back, and takes the shares away.
        shares = -math.copysign(quantity, entry.amount or direction)
        found = [Entry(entry.day, kind, cash, entry.currency, instrument_of(row), shares, fee)]
        if entry.type is RowType.REINVESTMENT and (row.amount or 0) > 0:
            found.append(Entry(entry.day, RowType.REINVESTMENT, -cash, entry.currency, instrument_of(row)))
        return found + [Entry(entry.day, RowType.FEE, -size, unit) for size, unit in foreign]

    def _side(self, row: LedgerRow, entry: Entry) -> RowType | None:
        """For a trade whose words do not say. Where a trade is a credit, it is the shares that are credited."""
        if entry.type is RowType.REINVESTMENT:
            return RowType.BUY
        if entry.quantity < 0:
            return RowType.SELL
        if entry.quantity and (row.direction or self._has_signed_quantities):
            return RowType.BUY
        if entry.amount and (self._has_signed_amounts or row.direction):
            return RowType.BUY if entry.amount < 0 else RowType.SELL
        return None if self._has_words else RowType.BUY

    def _is_before_costs(self, row: LedgerRow, cash: float, costs: float) -> bool:
        """Whether the row's fees stand beside its amount, and not inside it."""
        if row.amount is None:
            return True
        if not costs or not cash or self._cash_role == "net":
            return False
        gross = abs(row.quantity) * row.price
        if gross and abs(abs(cash) - gross) < min(costs / 2, _CENT + gross * _PRICE_ROUNDING):
            return True
        return self._cash_role in _BEFORE_FEES and abs(abs(cash + costs) - gross) >= _CENT


def is_of_shares(row: LedgerRow) -> bool:
    return bool(row.instrument) and not names_cash(row.instrument) and not listed("cash").meaning(row.instrument)


def _is_reference(text: str) -> bool:
    return 2 * sum(map(str.isdigit, text)) > len(text)


def _at_its_price(row: LedgerRow, entry: Entry) -> Entry:
    return entry._replace(amount=abs(row.quantity) * row.price, currency=row.price_currency or row.currency)


def _unknown(row: LedgerRow, entry: Entry) -> Entry:
    label = private_label(row.type_text, is_sentence=False) or private_label(row.text, is_sentence=True)
    return Entry(entry.day, RowType.UNKNOWN, entry.amount, entry.currency, label=label or "?")
