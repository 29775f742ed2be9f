"""The one shape that every list, paste and file is brought to before it is read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from bot.reading.tables import headers
from bot.reading.tables.cells import Numbers, read_cells
from bot.text import Text

Row = Sequence[str]

_SAMPLE_SIZE = 24  # Enough cells to tell numbers from words, and few enough to read for each of 500 columns.
_HIGHEST_RATE = 30  # Percent. A column that goes higher is an index with "yield" in its name.
_SIGN_CHANGES_OF_A_RATE = 0.15  # Returns change sign in about half their rows, and a rate seldom does.
_LOWEST_FUND_PRICE = 10  # Funds are launched at 10 or more, and few shares pay that much each time.


@dataclass(eq=False)
class Column:
    """A header and the cells under it, as text."""

    name: str
    cells: Sequence[str]

    @cached_property
    def numbers(self) -> Numbers:
        return read_cells(self.cells)

    @cached_property
    def sample(self) -> Numbers:
        """A few of its distinct cells, which say what the column is without reading all of it."""
        cells = list(dict.fromkeys(spread(self.cells, _SAMPLE_SIZE)))
        sparse = len(cells) < _SAMPLE_SIZE / 2
        return read_cells(spread(list(dict.fromkeys(self.cells)), _SAMPLE_SIZE) if sparse else cells)

    @cached_property
    def is_numeric(self) -> bool:
        readable = int((self.sample.values == self.sample.values).sum())
        return readable > 0 and readable >= self.sample.unreadable.sum()

    @cached_property
    def is_rate(self) -> bool:
        """Whether it is a yield or an interest rate, by its header and its numbers. "Yield" may also mean a return."""
        if not headers.names_rate(self.name) or not self.is_numeric:
            return False
        values = self.numbers.values[np.isfinite(self.numbers.values)]
        if np.abs(values).max() >= _HIGHEST_RATE:
            return False
        changes_sign = np.diff(np.sign(values[values != 0])) != 0
        return bool(changes_sign.sum() <= _SIGN_CHANGES_OF_A_RATE * len(values))


@dataclass(eq=False)
class Table:
    """Columns of equal length, with the dates or labels of their rows kept apart."""

    columns: list[Column]
    periods: Column | None = None
    """The dates or labels, one a row."""
    name: str = ""
    """The sheet or symbol, where a file has several."""
    title: str = ""
    """The text above the header."""
    notes: list[Text] = field(default_factory=list)
    is_dated: bool = False

    @property
    def length(self) -> int:
        return len(self.columns[0].cells) if self.columns else 0

    @cached_property
    def dividends(self) -> list[Column]:
        """The columns that hold dividends."""
        named = [column for column in self.columns if headers.role_of(column.name) == "dividend"]
        return [column for column in named if not self._is_fund(column)]

    def _is_fund(self, column: Column) -> bool:
        """Whether a name such as Select Dividend is a fund's: it names no other column, and most rows have a price."""
        words = headers.asset_words(column.name)
        others = (headers.asset_words(other.name) for other in self.columns if other is not column)
        if not words or not column.is_numeric or any(words <= other for other in others):
            return False
        return bool(np.median(np.nan_to_num(column.numbers.values)) >= _LOWEST_FUND_PRICE)


def spread(items: Sequence[str], count: int) -> Sequence[str]:
    """About `count` items, evenly spaced."""
    return items[:: max(1, len(items) // count)]
