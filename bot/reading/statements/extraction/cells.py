"""The amounts, currencies and dates in a statement's cells, where one column may mix several styles."""

import datetime
import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from bot.reading.dates.columns import possible_dates
from bot.reading.dates.shapes import plain_cells, recognise
from bot.reading.numbers.numerals import MARKS
from bot.reading.tables.cells import Numbers, read_cells
from bot.series import Dates

LARGEST_AMOUNT = 1e15
"""Beyond it a cell is an id or a fault, and sums of such cells could overflow."""

_CODES = frozenset(
    re.findall(
        r"\w+",
        """USD EUR GBP GBX JPY CHF CAD AUD NZD CNY CNH HKD SGD INR KRW RUB UAH TRY BRL MXN ZAR SEK NOK DKK PLN CZK HUF
        RON ILS AED SAR EGP NGN KES PKR BDT IDR MYR THB PHP VND TWD ARS CLP COP KZT BGN ISK PEN BYN""",
    )
)
_NEVER_TICKERS = frozenset(re.findall(r"\w+", "USD EUR GBP JPY CHF CAD AUD NZD HKD SGD INR RUB BRL SEK NOK DKK PLN"))
_SIGNS = {
    **{"$": "$", "US$": "USD", "€": "EUR", "£": "GBP", "₹": "INR", "RS": "INR", "R$": "BRL", "₽": "RUB", "РУБ": "RUB"},
    **{"RUR": "RUB", "¥": "JPY", "₩": "KRW", "₺": "TRY", "TL": "TRY", "ZŁ": "PLN", "KČ": "CZK", "₴": "UAH"},
    **{"C$": "CAD", "CA$": "CAD", "A$": "AUD", "AU$": "AUD", "HK$": "HKD", "S$": "SGD", "NZ$": "NZD", "EURO": "EUR"},
}
_AROUND_DIGITS = re.compile(r"[\d\s.,'()+-]+")
_SECOND_DATE = re.compile(r"(?<=\d) as of .*|(?<=\d);\d{6}$|(?<=\d\d:\d\d) [A-Z]{2,4}$")
_DATE_IN_TEXT = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-]\d{4}|[^\W\d]{3,9} \d\d?, \d{4}|\d\d?[ -][^\W\d]{3,9}[ -]\d{4}"
)
_DOTTED = re.compile(r"\d\d?\.\d\d?\.\d")
_FIRST_YEAR, _LAST_YEAR = np.datetime64("1900-01-01"), np.datetime64("2200-01-01")


@lru_cache(maxsize=1024)
def currency_of(text: str) -> str:
    """The code that a sign or code stands for, or empty. "$" stays, since many currencies share it."""
    text = text.strip(" .")
    if text in ("GBp", "p"):
        return "GBX"
    return text.upper() if text.upper() in _CODES else _SIGNS.get(text.upper(), "")


def names_cash(symbol: str) -> bool:
    """Whether a symbol stands for money. Most codes of lesser currencies, such as COP and PEN, are also tickers."""
    return symbol.upper() in _NEVER_TICKERS


class Amounts(NamedTuple):
    """A column of numbers, with the currency that each cell names."""

    numbers: Numbers
    currencies: list[str]

    def under(self, mark: str, *, is_money: bool) -> Numbers:
        """With cells such as 1,234 settled by the decimal mark that the table proves, if it proves one."""
        if not self.numbers.ambiguous.any():
            return self.numbers
        # Money seldom has three decimals, while quantities and prices often do.
        return self.numbers.under(mark or (MARKS.replace(self.numbers.mark, "") if is_money else "."))


def read_amounts(cells: Sequence[str]) -> Amounts:
    plain = plain_cells(cells)
    units = _AROUND_DIGITS.sub("", "\0".join(plain)).split("\0")
    for row, unit in enumerate(units):
        if unit.upper() in ("CR", "DR"):
            plain[row] = ("-" if unit.upper() == "DR" else "") + plain[row].replace(unit, "").strip()
        elif currency_of(unit):
            plain[row] = (
                plain[row].replace(f"{unit}.", unit if unit.isalpha() else f"{unit}.").replace(unit, "").strip()
            )
    numbers = read_cells(plain)
    absurd = np.abs(numbers.values) > LARGEST_AMOUNT
    if absurd.any():
        values = np.where(absurd, np.nan, numbers.values)
        numbers = Numbers(values, numbers.unreadable | absurd, numbers.percent, numbers.ambiguous, numbers.mark)
    return Amounts(numbers, list(map(currency_of, units)))


class Days(NamedTuple):
    """A column of dates. A cell that is no date is None."""

    days: list[datetime.date | None]
    is_order_open: bool = False
    """The days are read day first, and month first is as likely."""


def read_days(cells: Sequence[str]) -> Days:
    plain = [_SECOND_DATE.sub("", cell) for cell in plain_cells(cells)]
    shapes = recognise(plain, any_language=True)
    families = Counter(shape.family for shape in shapes if shape)
    if not families:
        return Days([None] * len(cells))
    family = families.most_common(1)[0][0]
    shapes = [shape if shape and shape.family == family else None for shape in shapes]
    readings = {
        order: np.where((each.days >= _FIRST_YEAR) & (each.days < _LAST_YEAR), each.days, np.datetime64("NaT"))
        for order, each in possible_dates(plain, shapes).items()
        if "swapped" not in order
    }
    faults = {order: _faults(days) for order, days in readings.items()}
    best = [order for order in readings if faults[order] == min(faults.values())]
    is_dotted = any(_DOTTED.match(cell) for cell in plain[:5])
    is_open = best[:2] == ["dmy", "mdy"] and not is_dotted
    if is_open and np.array_equal(readings["dmy"], readings["mdy"], equal_nan=True):
        is_open = False
    return Days(readings[best[0]].tolist(), is_open)


def _faults(days: Dates) -> tuple[int, bool, bool]:
    """What speaks against one order of day and month, the gravest first."""
    known = days[~np.isnat(days)]
    steps = np.diff(known).astype(np.int64)
    is_unsorted = bool((steps > 0).any() and (steps < 0).any())
    # The first of each month, misread, is the first twelve days of each January.
    months = known.astype("datetime64[M]").astype(np.int64) % 12
    is_one_month = len(np.unique(known)) >= 4 and len(np.unique(months)) == 1
    return len(days) - len(known), is_unsorted, is_one_month


def days_in(text: str) -> list[datetime.date]:
    """The dates in a title, where their order of day and month is sure."""
    found = read_days(_DATE_IN_TEXT.findall(text[:300]))
    return [] if found.is_order_open else [day for day in found.days if day]
