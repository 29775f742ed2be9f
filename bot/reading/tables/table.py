"""The one shape that every list, paste and file is brought to before it is read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from bot.reading.tables.cells import Numbers, read_cells
from bot.text import Text

Row = Sequence[str]

_SAMPLE_SIZE = 24  # Enough cells to tell numbers from words, and few enough to read for each of 500 columns.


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


def spread(items: Sequence[str], count: int) -> Sequence[str]:
    """About `count` items, evenly spaced."""
    return items[:: max(1, len(items) // count)]
