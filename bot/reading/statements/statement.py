"""What is kept of a statement, and its stored form: `RBA`, a byte for the version, and a zlib stream of JSON."""

import datetime
import json
import zlib
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from bot.text import Text, from_data, to_data

_VERSION_1 = b"RBA\x01"
_TEXTS = ("warnings", "notes", "problem")


class RowType(StrEnum):
    """What a row is. The values are the keys of `[rows]` in the vocabulary, and part of the stored form."""

    DEPOSIT = "deposit"
    WITHDRAWAL = "withdrawal"
    TRANSFER = "transfer"  # in or out, by its sign
    IN_KIND = "in kind"  # shares that arrive or leave; the amount is their value, and no cash moves
    GRANT = "grant"
    BUY = "buy"
    SELL = "sell"
    TRADE = "trade"  # a buy or a sale, by its sign
    REINVESTMENT = "reinvestment"
    DIVIDEND = "dividend"
    INTEREST = "interest"
    FEE = "fee"
    TAX = "tax"
    INCOME = "income"  # any other gain or loss inside the account
    EXCHANGE = "exchange"  # one leg of a change of currency
    SWEEP = "sweep"
    RESERVATION = "reservation"
    CORPORATE = "corporate"  # a split or the like, which changes quantities
    VALUE = "value"  # what the whole account was worth
    BALANCE = "balance"  # a row that only restates the cash
    UNKNOWN = "unknown"  # it moves money, and the person must say how
    AMOUNT = "amount"  # a bare dated amount, which may be a payment or a value


_ROW_TYPES = {kind.value: kind for kind in RowType}
EXTERNAL = frozenset({RowType.DEPOSIT, RowType.WITHDRAWAL})
TRADES = frozenset({RowType.BUY, RowType.SELL})


class Entry(NamedTuple):
    """One dated amount."""

    day: datetime.date
    type: RowType
    amount: float
    """Above zero where the account gains cash: a deposit, a sale, a dividend."""
    currency: str = ""
    instrument: str = ""
    quantity: float = 0.0
    """Below zero where shares leave."""
    fee: float = 0.0
    """The part of `amount` that went in fees."""
    label: str = ""
    """For an unknown row: its words, less anything that may be personal."""
    is_day_sure: bool = False
    """It stays as it is where the statement's other dates turn out to be month first."""

    def with_day_and_month_swapped(self) -> "Entry":
        day = self.day
        return (
            self._replace(day=day.replace(month=day.day, day=day.month))
            if day.day <= 12 and not self.is_day_sure
            else self
        )


class Holding(NamedTuple):
    """One position, with its lots added up."""

    symbol: str
    """A ticker or an ISIN. It may be empty, where there is a name."""
    name: str = ""
    quantity: float | None = None
    value: float | None = None
    """At market, never at cost."""
    currency: str = ""
    is_cash: bool = False
    isin: str = ""
    is_at_listed_price: bool = False
    """Its value is a quantity times a price that names no currency, so it is in that of the listing."""


@dataclass(frozen=True)
class Statement:
    """The dates, amounts and instruments of a file, and what was found wrong with it."""

    entries: tuple[Entry, ...] = ()
    holdings: tuple[Holding, ...] = ()
    currency: str = ""
    """The account's own, where it is stated."""
    first_day: str = ""
    last_day: str = ""
    """The period that it says it covers, in ISO form."""
    opening_value: float | None = None
    closing_value: float | None = None
    has_cash_at_start: bool = False
    is_in_weights: bool = False
    """The holdings' values are shares of the whole, not money."""
    is_day_order_open: bool = False
    """Every date also reads with its day and month swapped."""
    is_doubtful: bool = False
    """Rows are missing or misfit, so what is left in the account cannot be worked out from them."""
    warnings: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()
    problem: tuple[Text, ...] = ()
    """The cause and remedy of a refusal, which are then all that is kept of the file."""


def pack(statement: Statement) -> bytes:
    fields = vars(statement) | {
        "entries": [(entry.day.isoformat(), *entry[1:]) for entry in statement.entries],
        **{name: to_data(getattr(statement, name)) for name in _TEXTS},
    }
    return _VERSION_1 + zlib.compress(json.dumps(fields, separators=(",", ":")).encode("ascii"), 1)


def unpack(data: bytes) -> Statement:
    if not data.startswith(_VERSION_1):
        raise ValueError("not a packed statement of a version that this release knows")
    fields = json.loads(zlib.decompress(data[len(_VERSION_1) :]))
    fields["entries"] = tuple(
        Entry(datetime.date.fromisoformat(day), _ROW_TYPES[kind], *rest) for day, kind, *rest in fields["entries"]
    )
    fields["holdings"] = tuple(Holding(*holding) for holding in fields["holdings"])
    return Statement(**fields | {name: from_data(fields[name]) for name in _TEXTS})
