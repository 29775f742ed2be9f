"""What a table's numbers say about its columns, whatever language names them."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from bot.reading.tables.cells import read_cells
from bot.reading.tables.table import Column
from bot.series.series import Floats

_WINDOW = 150
_MOST_COLUMNS = 40


class Structure:
    """The latest rows of some numeric columns, oldest first."""

    def __init__(self, columns: Sequence[Column], mark: str, *, newest_first: bool) -> None:
        self._mark, self._newest_first = mark, newest_first
        self.values: dict[Column, Floats] = {}
        for column in columns[:_MOST_COLUMNS]:
            numbers = read_cells(column.cells[:_WINDOW][::-1] if newest_first else column.cells[-_WINDOW:])
            values = numbers.under(mark).values
            self.values[column] = np.where(np.abs(values) < 1e30, values, np.nan)
        self.logs = {
            column: np.log(np.where(values > 0, values, np.nan))
            for column, values in self.values.items()
            if (values > 0).sum() >= 3 and not (values < 0).any() and not column.sample.percent.any()
        }
        self.steps = {column: _typical(np.diff(logs)) for column, logs in self.logs.items()}

    def near(self, one: Column, other: Column) -> bool:
        """No further apart than a few days' moves, as the prices of one bar are."""
        step = min(self.steps[one], self.steps[other])
        return _typical(self.logs[one] - self.logs[other]) <= min(5 * step, 0.6)

    def above(self, one: Column, other: Column) -> bool:
        difference = self.logs[one] - self.logs[other]
        return bool((difference < 0).sum() <= 0.03 * (difference >= 0).sum())

    def close_of_bar(self) -> Column | None:
        """Of the prices that lie between a high and a low, the one that the next row opens at."""
        columns = list(self.logs)[:12]
        for high, low in permutations(columns, 2):
            if not (self.above(high, low) and not self.above(low, high) and self.near(high, low)):
                continue
            inside = [c for c in columns if c not in (high, low) and self.above(high, c) and self.above(c, low)]
            pairs = sorted(permutations(inside, 2), key=lambda pair: self._overnight(*pair))
            if pairs and self._overnight(*pairs[0]) < 0.8 * self._overnight(*pairs[0][::-1]):
                return pairs[0][1]
            at = columns.index(high)
            if at and columns[at - 1 : at + 3] == [*inside[:1], high, low, *inside[1:2]] and self._cross(*inside[:2]):
                return inside[1]
        return None

    def _overnight(self, opening: Column, closing: Column) -> float:
        return _typical(self.logs[opening][1:] - self.logs[closing][:-1])

    def _cross(self, one: Column, other: Column | None = None) -> bool:
        return other is not None and not self.above(one, other) and not self.above(other, one)

    def adjusted_twin(self, close: Column) -> Column | None:
        """A column that moves exactly as the close does, but for the few days of a dividend or a split."""
        columns = list(self.logs)
        for column in columns[columns.index(close) + 1 :][:2]:
            ratio = float(np.nan_to_num(self.logs[column] - self.logs[close])[-1])
            if self._in_step(column, close) and -0.5 < ratio < 1e-6:
                return column
        return None

    def adjusted_back(self, close: Column) -> Column | None:
        """Of the close and what moves with it, the column that ends level with another but starts below it."""
        alike = [column for column in self.logs if close in self.logs and self._in_step(column, close)][:4]
        for pair in permutations(alike, 2):
            twin, plain = (column.numbers.under(self._mark).values for column in pair)
            both = np.flatnonzero((twin > 0) & (plain > 0))
            first, last = both[[-1, 0]] if self._newest_first else both[[0, -1]]
            if abs(twin[last] - plain[last]) < 1e-5 * plain[last] and twin[first] < 0.998 * plain[first]:
                return pair[0]
        return None

    def _in_step(self, column: Column, close: Column) -> bool:
        drift = np.abs(np.diff(self.logs[column] - self.logs[close]))
        return bool(np.mean(drift < 0.02 * self.steps[close]) > 0.6)

    def changes(self) -> dict[Column, Column]:
        """Each column that is another's change from row to row, to that other."""
        found = {}
        signed = {column: values[1:] for column, values in self.values.items() if (values < 0).any()}
        for change, values in signed.items():
            errors = {price: self._disagreement(price, values) for price in self.logs}
            if errors and min(errors.values()) < 0.1:
                found[change] = min(errors, key=errors.__getitem__)
        return found

    def _disagreement(self, price: Column, change: Floats) -> float:
        growth = np.expm1(np.diff(self.logs[price]))
        if np.isfinite(growth + change).sum() < 3:
            return np.inf
        readings = (growth * 100, growth, np.diff(self.values[price]))
        return min(_typical(reading - change) for reading in readings) / (_typical(change) or 1e-30)

    def is_volume(self, column: Column) -> bool:
        """Large and far more erratic than some price beside it."""
        if column not in self.logs or np.nanmax(self.values[column]) < 1000:
            return False
        calmest = min((step for step in self.steps.values() if step > 0), default=np.inf)
        return self.steps[column] > max(0.12, 6 * calmest) and not _drifts(self.logs[column])


def _drifts(logs: Floats) -> bool:
    """Moves add up, as a price's do, and are not undone the next day."""
    return _typical(logs[4:] - logs[:-4]) > 1.6 * _typical(np.diff(logs))


def _typical(differences: Floats) -> float:
    """The mean size without the largest tenth, or infinity where there are none."""
    sizes = np.sort(np.abs(differences[np.isfinite(differences)]))
    return float(sizes[: len(sizes) - len(sizes) // 10].mean()) if len(sizes) else np.inf
