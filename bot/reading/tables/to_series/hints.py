"""What a column's signs, header, title and neighbours say about its kind and unit."""

import re

import numpy as np

from bot.problems import Choices
from bot.reading.tables import headers, wording
from bot.reading.tables.cells import Flags
from bot.reading.tables.table import Column, Table
from bot.series.series import Floats, SeriesKind
from bot.text import Text

_MISSING_CODES = (-99.99, -999.0)
"""How Ken French's library marks a blank."""
_MOST_PEERS = 30


def stated_kind(column: Column, choices: Choices) -> SeriesKind | None:
    """The kind that a word, a sign or the header gives."""
    for word in (choices.get("kind"), headers.declared(column.name)[1]):
        if word in ("prices", "returns"):
            return "prices" if word == "prices" else "returns"
    numbers = column.numbers
    if numbers.percent.any():
        return "returns"
    if numbers.currency or headers.role_of(column.name) in headers.PRICE_ROLES:
        return "prices"
    if headers.names_returns(column.name) or "%" in column.name:
        # A total return index is a price.
        lowest = np.nanmin(numbers.values, initial=np.inf)
        return None if lowest > 0 and (headers.names_level(column.name) or lowest >= 90) else "returns"
    return "returns" if choices.get("unit") in ("percent", "decimals") else None


def _peers(table: Table, column: Column) -> list[Column]:
    """The other assets, where the table is one of assets side by side."""
    named = headers.names_returns(column.name)
    return [
        other
        for other in table.columns[:_MOST_PEERS]
        if other is not column
        and other.is_numeric
        and not headers.role_of(other.name)
        and not other.sample.percent.any()
        and headers.names_returns(other.name) == named
    ]


def is_among_returns(table: Table, column: Column) -> bool:
    """A riskless rate never falls, so it is known as returns by the company it keeps."""
    lowest = [np.nanmin(peer.sample.values) for peer in _peers(table, column)]
    losing = sum(bool(low < 0) for low in lowest)
    return (losing >= 2 and 2 * losing >= len(lowest)) or headers.names_returns(table.title)


def stated_unit(table: Table, column: Column, choices: Choices) -> str:
    """The unit that a word, the header or the neighbouring returns give, or empty."""
    if choices.get("unit") in ("percent", "decimals"):
        return choices["unit"]
    if unit := headers.unit_of(column.name):
        return unit
    lowest = [np.nanmin(peer.sample.values) for peer in _peers(table, column)]
    beside_percents = bool(lowest) and 2 * sum(-100 < low < -1 for low in lowest) >= len(lowest)
    return "percent" if beside_percents or re.search(r"\(%\)|\bin (?:%|percent)", table.title.lower()) else ""


def neighbours_mark(table: Table) -> str:
    """The decimal mark that the table's other numbers prove, or empty."""
    samples = [column.sample for column in table.columns[:_MOST_PEERS] if column.is_numeric]
    marks = {sample.mark for sample in samples if not sample.ambiguous.any()} - {""}
    return marks.pop() if len(marks) == 1 else ""


def placeholders(table: Table, values: Floats) -> Flags:
    """Numbers that stand for a blank in a file: a code, or a whole bar of zeros on a day without trade."""
    found = np.isin(values, _MISSING_CODES)
    highs = [column for column in table.columns if headers.role_of(column.name) == "high"]
    if highs and (values == 0).any():
        found |= (values == 0) & ~(highs[0].numbers.values > 0)
    return found


def as_named(name: str, returns: Floats, notes: list[Text]) -> tuple[Floats, SeriesKind]:
    """Running totals are a price in disguise, and log returns are not simple ones."""
    if headers.declared(name)[1]:
        return returns, "returns"
    if headers.names_cumulative(name):
        notes.append(wording.CUMULATIVE)
        return 1 + returns, "prices"
    if headers.names_log_returns(name):
        notes.append(wording.LOG_RETURNS)
        return np.expm1(returns.clip(max=50)), "returns"
    return returns, "returns"
