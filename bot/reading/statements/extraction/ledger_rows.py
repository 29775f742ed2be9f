"""The columns of a table of transactions, read into one record a row."""

import datetime
import math
import re
from typing import NamedTuple

from bot.reading.statements.extraction.cells import LARGEST_AMOUNT, currency_of, names_cash
from bot.reading.statements.extraction.columns import PARTIAL, header_of
from bot.reading.statements.extraction.identify import CASH_ROLES
from bot.reading.statements.extraction.row_types import Said, read_types, type_columns
from bot.reading.statements.extraction.tables import StatementTable, is_total

_QUANTITY_IN_TEXT = re.compile(r"(?<![\w.,@/-])(\d{1,3}(?:[, \u00a0\u202f]\d{3})+(?:\.\d+)?|\d*[.,]?\d+)(?:/[\d.]+)? ")
_ISIN = re.compile(r"\b[A-Z]{2}[A-Z\d]{9}\d\b")
_LONGEST_INSTRUMENT = 60


class LedgerRow(NamedTuple):
    """One row as it is written. A blank quantity, price or charge is zero."""

    day: datetime.date | None
    said: Said
    amount: float | None
    currency: str
    instrument: str
    quantity: float
    price: float
    price_currency: str
    fees: tuple[tuple[float, str], ...]
    """The size and currency of each."""
    tax: float
    direction: str
    """Where a column says so: credit or debit."""
    type_text: str
    text: str


class LedgerColumns(NamedTuple):
    """A table's rows, and where their amounts come from."""

    rows: list[LedgerRow]
    cash_column: int | None
    is_two_sided: bool
    """Money in and money out have a column each."""


def read_rows(table: StatementTable) -> LedgerColumns:
    cash_column, price_column = _cash_column(table), table.first_numeric("price", "nav", "cost_price")
    amounts, is_two_sided, currencies = _written_amounts(table, cash_column)
    fees = [
        zip(map(_size, table.figures(at)), table.currencies(at), strict=True) for at in _fee_columns(table, cash_column)
    ]
    taxes = [map(_size, table.figures(at)) for at in table.numeric("tax")]
    count, symbols = len(table.rows), table.texts("symbol", "isin")
    columns = (
        table.dates.days,
        read_types(table),
        [None if math.isnan(amount) else amount for amount in amounts],
        currencies,
        [(symbol or name)[:_LONGEST_INSTRUMENT] for symbol, name in zip(symbols, table.instrument_names, strict=True)],
        [0.0 if math.isnan(quantity) else quantity for quantity in table.figures(table.first_numeric("quantity"))],
        map(_size, table.figures(price_column)),
        table.currencies(price_column),
        zip(*fees, strict=True) if fees else [()] * count,
        map(sum, zip(*taxes, strict=True)) if taxes else [0.0] * count,
        [header_of(cell).role for cell in table.texts("direction")],
        table.cells(next(iter(type_columns(table) or table.all("type")), None)),
        table.texts("description"),
    )
    return LedgerColumns(list(map(LedgerRow._make, zip(*columns, strict=True))), cash_column, is_two_sided)


def _size(figure: float) -> float:
    return 0.0 if math.isnan(figure) else abs(figure)


def _cash_column(table: StatementTable) -> int | None:
    columns = table.numeric(*CASH_ROLES)
    if not table.has("quantity") and table.has("amount") and table.has("price") and table.has("net", "gross", "value"):
        columns = [at for at in columns if table.headers[at].role != "amount"] or columns
    exact = [at for at in columns if table.headers[at].rank < PARTIAL]
    return next(iter(exact or columns), table.first_numeric("worth") if table.has("quantity") else None)


def _written_amounts(table: StatementTable, cash_column: int | None) -> tuple[list[float], bool, list[str]]:
    """Each row's amount and currency, and whether money in and money out have a column each."""
    credit, debit = table.first_numeric("credit", "deposit"), table.first_numeric("debit", "withdrawal")
    is_receipts_and_payments = table.has("credit") and table.has("deposit") and debit is None
    if is_receipts_and_payments:
        credit, debit = table.first_numeric("credit"), table.first_numeric("deposit")
    is_two_sided = is_receipts_and_payments or (
        table.has("credit", "deposit") and table.has("debit", "withdrawal") and (credit, debit) != (None, None)
    )
    if is_two_sided or (cash_column is None and (credit, debit) != (None, None)):
        pairs = zip(table.figures(credit), table.figures(debit), strict=True)
        amounts = [
            math.nan if math.isnan(a) and math.isnan(b) else (0.0 if math.isnan(a) else a) - _size(b) for a, b in pairs
        ]
        named = zip(table.currencies(credit), table.currencies(debit), strict=True)
        return amounts, is_two_sided, [one or other for one, other in named]
    currencies = table.currencies(cash_column)
    if not any(currencies) and not table.has("quantity", "price"):
        # A crypto exchange's ledger has one asset a row, and the amount is in that asset.
        assets = table.texts("symbol")
        if any(map(names_cash, assets)):
            currencies = [currency_of(asset) or asset[:8] for asset in assets]
    return table.figures(cash_column), False, currencies


def _fee_columns(table: StatementTable, cash_column: int | None) -> list[int]:
    columns = [at for at in table.numeric("fee") if at != cash_column]
    return [at for at in columns if is_total(table.names[at])][:1] or columns


def instrument_of(row: LedgerRow) -> str:
    """Its symbol or name. Of a description, only an ISIN is kept."""
    isin = None if row.instrument else _ISIN.search(row.text)
    return isin[0] if isin else row.instrument


def quantity_in(text: str, decimal_mark: str) -> float:
    """As in "Bought 1,550 Foo" or "Koop 6 @ 49,78"; zero where there is none."""
    found = _QUANTITY_IN_TEXT.search(text[:100])
    if not found:
        return 0.0
    digits = re.sub(r"\s", "", found[1])
    is_grouped = re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d+)?", digits) and (
        decimal_mark != "," or "." in digits or digits.count(",") > 1
    )
    if decimal_mark == "," and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        digits = digits.replace(".", "")
    try:
        return min(float(digits.replace(",", "" if is_grouped else ".")), LARGEST_AMOUNT)
    except ValueError:
        return 0.0
