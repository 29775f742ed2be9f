"""What a table is: a ledger of transactions, a home-made sheet, holdings, or prices."""

from collections.abc import Sequence
from enum import Enum, auto

from bot.reading.statements.extraction.row_types import read_types, share_known
from bot.reading.statements.extraction.tables import StatementTable
from bot.reading.statements.statement import RowType
from bot.reading.statements.vocabulary import listed

CASH_ROLES = ("net", "amount", "gross", "flow", "value", "local_value", "change")
INSTRUMENT_ROLES = ("symbol", "isin", "name")
FLOW_ROLES = ("deposit", "withdrawal", "flow", "invested")
_SAMPLE_ROWS = 300  # Enough to tell what a table is, without reading a long one twice.
_MOSTLY = 0.5
_FEW = 0.2  # Remarks and totals may fill the rest of a short table.
_DAYS_BETWEEN_TRADES = 5  # A row for nearly every day is a market's, not a person's.
_INSIDE = {RowType.BUY, RowType.SELL, RowType.TRADE, RowType.DIVIDEND, RowType.INTEREST, RowType.FEE, RowType.TAX}


class TableKind(Enum):
    """What a table holds."""

    LEDGER = auto()
    SHEET = auto()
    HOLDINGS = auto()
    PRICES = auto()
    OTHER = auto()


def identify(whole: StatementTable, *, wanted: bool) -> TableKind:
    """With `wanted`, the person says that it is their own money, so a plain column of values is an account's."""
    if whole.section:
        return {"ledgers": TableKind.LEDGER, "holdings": TableKind.HOLDINGS}.get(whole.section, TableKind.OTHER)
    step = max(1, len(whole.rows) // _SAMPLE_ROWS)
    table = StatementTable(whole.names, whole.title, whole.rows[::step]) if step > 1 else whole
    table.headers = whole.headers
    dated = [day for day in table.dates.days if day]
    is_dated = len(dated) > _FEW * len(table.rows)
    if _lists_holdings(table, is_history=is_dated and len(set(dated)) > 1):
        return TableKind.HOLDINGS
    if not is_dated:
        return TableKind.OTHER
    if table.has("market") and not table.has("type", "deposit"):
        return TableKind.PRICES
    types = [said.type for said in read_types(table)]
    if table.has("market") and sum(map(bool, types)) < _MOSTLY * len(types):
        return TableKind.PRICES
    has_price = table.first_numeric("price", "nav", "last_price", "cost_price") is not None
    is_sized = has_price and table.first_numeric("quantity") is not None
    if _is_ledger(table, types, is_sized=is_sized):
        return TableKind.LEDGER
    is_of_a_fund = has_price and table.has("value", "worth", "flow") and not table.has("deposit", "invested")
    if table.first_numeric(*FLOW_ROLES) is not None and not is_of_a_fund:
        return TableKind.SHEET
    if is_sized and _lists_trades(table, wanted=wanted):
        return TableKind.LEDGER
    is_money = table.first_numeric("amount", "net", "debit", "credit", "worth", "balance") is not None
    if not has_price and not table.has(*INSTRUMENT_ROLES) and (wanted or (is_money and _is_plain_sheet(table))):
        return TableKind.SHEET
    return TableKind.SHEET if wanted and table.has("nav") and not is_sized else TableKind.PRICES


def _is_ledger(table: StatementTable, types: Sequence[RowType | None], *, is_sized: bool) -> bool:
    """Whether each row's words say what its money is. In a sheet the column says it, and words are only remarks."""
    is_typed = sum(map(bool, types)) >= _MOSTLY * len(types)
    if table.first_numeric(*FLOW_ROLES) is not None:
        is_two_sided = table.has("credit", "debit", "withdrawal")
        return is_typed and not table.has("worth", "value") and (is_two_sided or table.has("type", "flow"))
    if not is_sized and table.first_numeric(*CASH_ROLES, "debit", "credit") is None:
        return False
    is_about_trades = sum(kind in _INSIDE for kind in types) > _FEW * len(types)
    has_one_amount = table.first_numeric("net", "amount") is not None
    if has_one_amount and table.has("worth", "value") and not table.has("type", "quantity"):
        return is_typed and RowType.DEPOSIT in types and not is_about_trades
    return is_typed or is_about_trades or (has_one_amount and _has_varied_words(table))


def _lists_holdings(table: StatementTable, *, is_history: bool) -> bool:
    if not table.has(*INSTRUMENT_ROLES, "description"):
        return False
    has_quantity = table.first_numeric("quantity") is not None
    is_valued = table.first_numeric("worth", "last_price") is not None
    sides = [at for at in table.all("type", "description") if share_known(table.cells(at)) > _MOSTLY]
    if is_history or table.has("date"):
        is_lots = table.has("last_price", "bought_on") or (is_valued and table.has("cost", "cost_price"))
        is_snapshot = not is_history and (is_valued or table.has("value")) and not table.has("amount", "net", "fee")
        is_closed = table.has("bought_on") and not is_valued and len(table.all("date", "bought_on", "market")) > 1
        is_history_of_prices = table.has("market") and not table.has("cost_price")
        if not has_quantity or is_closed or is_history_of_prices or (sides and not table.has("last_price")):
            return False
        return is_snapshot or (is_lots and (is_valued or not table.has("date")))
    if has_quantity and table.has(*INSTRUMENT_ROLES):
        return True
    if has_quantity or table.first_numeric("worth", "weight") is not None:
        return table.has(*INSTRUMENT_ROLES) or has_quantity
    # "Name, Value" could head any list, and "Fund, Return" is not holdings.
    is_sized = table.first_numeric("value", "amount", "balance") is not None
    names = table.texts(*INSTRUMENT_ROLES)
    return is_sized and table.has(*INSTRUMENT_ROLES) and len(set(names)) > _MOSTLY * len(names)


def _has_varied_words(table: StatementTable) -> bool:
    """A type that we do not know, or an instrument, shows that the amounts are not all payments."""
    return any(len(set(table.cells(at)) - {""}) > 1 for at in table.all("type", "symbol", "isin"))


def _lists_trades(table: StatementTable, *, wanted: bool) -> bool:
    """Without a word for each row. A history of prices with the quantity traded has no fees, sides or totals."""
    if table.has("fee", "cost_price", "net", "amount", "gross", "type", "local_value"):
        return True
    if table.has("worth", "last_price") or (table.has("value") and not table.has(*INSTRUMENT_ROLES)):
        return False  # The quantities are what was held on each day.
    days = {day for day in table.dates.days if day}
    is_sparse = (max(days) - min(days)).days > _DAYS_BETWEEN_TRADES * len(days)
    has_sales = any(quantity < 0 for quantity in table.figures(table.first_numeric("quantity")))
    return wanted or has_sales or (is_sparse and table.has(*INSTRUMENT_ROLES))


def _is_plain_sheet(table: StatementTable) -> bool:
    """Funds side by side are prices, even if one is called "Total" or "Balance"."""
    unnamed = [at for at, header in enumerate(table.headers) if not header.role and table.names[at].strip()]
    figures = [at for at in unnamed if not table.amounts(at).numbers.unreadable.any() and any(table.cells(at))]
    is_total = all(listed("total").meaning(table.names[at]) for at in table.all("amount"))
    return not figures or not (is_total or table.has("performance"))
