"""A table of positions to holdings, each at its market value where the file gives one."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from bot.problems import Refusal
from bot.reading.quoting import quote
from bot.reading.statements import wording
from bot.reading.statements.extraction.cells import currency_of, names_cash
from bot.reading.statements.extraction.checks import differs
from bot.reading.statements.extraction.row_types import said_in
from bot.reading.statements.extraction.tables import StatementTable, is_total
from bot.reading.statements.statement import Holding, RowType
from bot.reading.statements.vocabulary import listed, words_of
from bot.text import Text, exact_amount

_LONGEST_NAME = 60
_LONGEST_SYMBOL = 24
_TOTAL_ROUNDING = 0.002  # A stated total may be of unrounded rows, or hold a little accrued interest.
_TICKER = re.compile(r"[A-Z\d][A-Z\d.:/-]{0,14}")


class Positions(NamedTuple):
    """One table's holdings, and what is wrong with it."""

    holdings: list[Holding]
    is_in_weights: bool
    warnings: list[Text]


def extract_holdings(table: StatementTable) -> Positions:
    quantity_column, value_column = _size_columns(table)
    price_column = table.first_numeric("last_price", "nav", "market" if not table.has("last_price") else "")
    if price_column is None and not table.has("bought_on", "date"):
        price_column = table.first_numeric("price")
    is_in_weights = value_column is None and table.has("weight") and None in (quantity_column, price_column)
    if is_in_weights:
        value_column = table.first_numeric("weight")
    values, quantities, prices = map(table.figures, (value_column, quantity_column, price_column))
    currencies, price_currencies = table.currencies(value_column), table.currencies(price_column)
    symbols, names = table.texts("symbol", "isin"), table.texts("name", "description")
    if any(symbols) and not any(table.instrument_names):
        names = table.texts("description")
    levels, sides = table.texts("level"), table.texts("type")
    isins, value_cells = table.texts("isin"), table.cells(value_column)
    holdings, totals = [], []
    for at, row in enumerate(table.rows):
        symbol, name, value, quantity = symbols[at], names[at], values[at], quantities[at]
        label = symbol or name or next(cell for cell in row if cell.strip())
        if listed("detail").meaning(levels[at]):
            continue
        if (is_total(label) and not (symbol and name and quantity > 0)) and (
            math.isnan(quantity) or listed("total").meaning(label)
        ):
            totals.append(value)
            continue
        if said_in(sides[at]).type is RowType.SELL:
            value, quantity = -abs(value), -abs(quantity)
        is_cash = _is_cash(symbol, name or label)
        currency = currencies[at]
        if math.isnan(value) and is_cash and math.isnan(prices[at]):
            value = quantity * _price_paid(table, at)
        elif math.isnan(value):
            value, currency = quantity * prices[at], price_currencies[at]
        if math.isnan(value) and math.isnan(quantity) and (symbol or name) and any(map(str.isdigit, value_cells[at])):
            raise Refusal(wording.BAD_VALUE.format(text=quote(value_cells[at])), wording.MEND_ROW)
        if (symbol or name or is_cash) and not (math.isnan(value) and math.isnan(quantity)):
            holding = _holding(symbol, name, quantity, value, currency, is_cash=is_cash)
            is_listed = math.isnan(values[at]) and not (currency or is_cash)
            holdings.append(holding if is_cash else holding._replace(isin=isins[at][:12], is_at_listed_price=is_listed))
        elif not (symbol or name):
            totals.append(value)
    return Positions(holdings, is_in_weights, [] if is_in_weights else _against_totals(holdings, totals))


def _size_columns(table: StatementTable) -> tuple[int | None, int | None]:
    """The columns of quantities and of values. One in a named currency is the account's, so it is preferred."""
    quantity = table.first_numeric("quantity")
    values = table.numeric("worth", "value", "local_value", "balance", "net")
    amounts = table.numeric("amount")
    is_priced = table.has("price", "last_price", "cost_price")
    if quantity is None and amounts and not is_total(table.names[amounts[0]]) and (values or is_priced):
        quantity = amounts.pop(0)
    if not values and not table.has("bought_on", "cost_price"):
        values = amounts
    named = [at for at in values if table.headers[at].currency not in ("", "GBX")]
    is_mixed = bool(values) and len(set(table.currencies(values[0])) - {""}) > 1
    return quantity, next(iter(named if is_mixed and named else values), None)


def _price_paid(table: StatementTable, row: int) -> float:
    """For cash, which some files list as a quantity at a price."""
    price = table.figures(table.first_numeric("cost_price"))[row]
    return price if price > 0 else 1.0


def _is_cash(symbol: str, name: str) -> bool:
    if listed("cash_fund").find(words_of(f"{name} {symbol}")) or symbol.endswith("**"):
        return True
    if _TICKER.fullmatch(symbol) and not names_cash(symbol):
        # CASH is also a bank's symbol, and then stands beside the bank's name.
        return bool(listed("cash").meaning(symbol)) and (name == symbol or bool(listed("cash").find(words_of(name))))
    starts = (listed("cash").find(words_of(text)) for text in (symbol, name))
    is_named_so = any(found and found[0].start == 0 for found in starts)
    return is_named_so or names_cash(symbol or name)


def _holding(symbol: str, name: str, quantity: float, value: float, currency: str, *, is_cash: bool) -> Holding:
    if currency == "GBX":
        value, currency = value / 100, "GBP"
    known = None if math.isnan(value) else value
    if is_cash:
        return Holding("", value=known, currency=currency or currency_of(symbol), is_cash=True)
    if len(symbol) > _LONGEST_SYMBOL:
        symbol, name = "", name or symbol
    return Holding(symbol, name[:_LONGEST_NAME], None if math.isnan(quantity) else quantity, known, currency)


def _against_totals(holdings: list[Holding], totals: list[float]) -> list[Text]:
    """Only the largest is checked, since any other is a subtotal."""
    stated = max((total for total in totals if not math.isnan(total)), default=0.0)
    if len({holding.currency for holding in holdings} - {""}) > 1:
        return []
    found = sum(holding.value or 0.0 for holding in holdings)
    if stated > found * (1 + _TOTAL_ROUNDING) and differs(stated, found):
        return [wording.TOTAL_DIFFERS.format(stated=exact_amount(stated), found=exact_amount(found))]
    return []


def merged(holdings: Iterable[Holding]) -> tuple[Holding, ...]:
    """With the lots of each instrument added up, and without those of which nothing is left."""
    found: dict[tuple[str, str, bool], Holding] = {}
    for holding in holdings:
        key = (holding.symbol or holding.name, holding.currency, holding.value is None)
        if earlier := found.get(key):
            quantity, value = _sum(earlier.quantity, holding.quantity), _sum(earlier.value, holding.value)
            holding = earlier._replace(quantity=quantity, value=value)
        found[key] = holding
    return tuple(
        each for each in found.values() if abs((each.quantity if each.value is None else each.value) or 0) > 1e-9
    )


def _sum(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one + other
