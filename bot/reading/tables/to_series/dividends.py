"""Adding a dividend column in to prices that leave it out."""

import numpy as np

from bot.reading.dates.timeline import Rows
from bot.reading.tables import headers, wording
from bot.reading.tables.table import Column, Table
from bot.series.series import EVERY_DAY, Floats, Series
from bot.text import Text

_PLAIN_PRICES = ("close", "last", "nav", "price")
_HIGHEST_YIELD = 0.15


def may_be_left_out(table: Table, column: Column, series: Series, shown_role: str) -> bool:
    """Whether these are plain closes, with no word on dividends either way. What trades every day pays none."""
    role = headers.role_of(column.name)
    told = any(headers.role_of(other.name) == "dividend" for other in table.columns)
    plain = shown_role != "adjusted" and (role or shown_role) in _PLAIN_PRICES
    return series.kind == "prices" and plain and not told and series.periods_per_year != EVERY_DAY


def reinvested(table: Table, column: Column, rows: Rows, series: Series, notes: list[Text]) -> Floats:
    """The series' prices, which are from `rows`, with each dividend reinvested. What was done is added to `notes`."""
    prices, periods = series.values, series.periods_per_year
    roles = {other: headers.role_of(other.name) for other in table.columns}
    paying = [other for other, role in roles.items() if role == "dividend" and other is not column]
    alike = [other for other, role in roles.items() if role == roles[column]]
    if len(paying) != 1 or len(alike) != 1 or roles[column] not in ("", *_PLAIN_PRICES):
        return prices
    numbers = paying[0].numbers
    paid = np.nan_to_num(numbers.values[rows])[1:]
    if not paid.any():
        return prices
    # yfinance writes these two columns beside closes that it has adjusted, unless it also writes Adj Close.
    names = {other.name.strip().lower() for other in table.columns}
    if {"dividends", "stock splits"} <= names and "adjusted" not in roles.values():
        notes.append(wording.DIVIDENDS_INCLUDED)
        return prices
    yields = paid / prices[1:]
    constant = (
        np.mean(paid > 0) > 0.5 and periods > 1 and yields.mean() * periods > _HIGHEST_YIELD * min(1, periods / 6)
    )
    if constant or numbers.percent.any() or yields.min() < 0 or yields.max() > 1 or np.log1p(yields).sum() > 50:
        notes.append(wording.DIVIDENDS_AS_RATE)
        return prices
    notes.append(wording.DIVIDENDS_ADDED.format(count=int(np.count_nonzero(paid))))
    total: Floats = prices * np.cumprod(np.append(1, 1 + yields))
    return total
