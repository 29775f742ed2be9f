"""What a table's numbers say about its columns, whatever language names them."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from bot.reading.tables.cells import read_cells
from bot.reading.tables.table import Column
from bot.series import Floats

_WINDOW = 150  # Rows: half a year of days shows how columns relate, and keeps a long file quick.
_MOST_COLUMNS = 80  # Forty shares and their returns. Columns are compared in pairs, so the cost grows with the square.
_WIDEST_BAR = 12  # No download puts its open, high, low and close further along than this.
_LARGEST_VALUE = 1e30  # Beyond it, differences and ratios overflow.
_NEAR_IN_STEPS = 5  # A bar's high and low lie within a few typical moves of its close.
_NEAR_AT_MOST = 0.6  # In logs: even a yearly bar's prices are seldom 80% apart.
_BAD_BARS = 0.03  # Real downloads have a few rows whose close lies outside their high and low.
_CLEARLY_NEARER = 0.8  # An open is nearer the last close than the reverse by more than chance.
_DEEPEST_ADJUSTMENT = -0.5  # In logs: dividends since the last row do not take 40% off a price.
_SAME_PRICE = 1e-5  # Downloads keep about six digits.
_ONE_DIVIDEND = 0.998  # The least that a payout takes off an adjusted price, beyond rounding.
_ROUNDING_IN_STEPS = 0.02  # Two columns that differ by under this share of a typical move differ by rounding.
_ROWS_IN_STEP = 0.6  # Monthly rows with quarterly dividends are in step two times in three.
_SAME_CHANGE = 0.1  # A change column is rounded, often to one decimal, so it may be a tenth off.
_SMALLEST_VOLUME = 1000  # Below it, an erratic column is more likely a rate or a ratio.
_VOLUME_STEP = 0.12  # In logs: volumes move by tens of percent a row, and few prices do.
_VOLUME_IN_STEPS = 6  # Times the calmest price's move, so that a coin beside a share is no volume.
_DRIFT_IN_FOUR_ROWS = 1.6  # Four moves of a price add up to twice one; of noise, to about the same as one.


class Structure:
    """The latest rows of some numeric columns, oldest first."""

    def __init__(self, columns: Sequence[Column], mark: str, *, newest_first: bool) -> None:
        self._mark, self._newest_first = mark, newest_first
        self.values: dict[Column, Floats] = {}
        for column in columns[:_MOST_COLUMNS]:
            numbers = read_cells(column.cells[:_WINDOW][::-1] if newest_first else column.cells[-_WINDOW:])
            values = numbers.under(mark).values
            self.values[column] = np.where(np.abs(values) < _LARGEST_VALUE, values, np.nan)
        self.logs = {
            column: np.log(np.where(values > 0, values, np.nan))
            for column, values in self.values.items()
            if (values > 0).sum() >= 3 and not (values < 0).any() and not column.sample.percent.any()
        }
        self.steps = {column: _typical(np.diff(logs)) for column, logs in self.logs.items()}

    def near(self, one: Column, other: Column) -> bool:
        """Whether two columns lie within a few moves of each other, as a day's open and close do."""
        step = min(self.steps[one], self.steps[other])
        return _typical(self.logs[one] - self.logs[other]) <= min(_NEAR_IN_STEPS * step, _NEAR_AT_MOST)

    def above(self, one: Column, other: Column) -> bool:
        difference = self.logs[one] - self.logs[other]
        return bool((difference < 0).sum() <= _BAD_BARS * (difference >= 0).sum())

    def close_of_bar(self) -> Column | None:
        """Find the close without names: it lies between a high and a low, and the next row opens near it."""
        columns = list(self.logs)[:_WIDEST_BAR]
        for high, low in permutations(columns, 2):
            if not (self.above(high, low) and not self.above(low, high) and self.near(high, low)):
                continue
            inside = [c for c in columns if c not in (high, low) and self.above(high, c) and self.above(c, low)]
            pairs = sorted(permutations(inside, 2), key=lambda pair: self._overnight(*pair))
            if pairs and self._overnight(*pairs[0]) < _CLEARLY_NEARER * self._overnight(*pairs[0][::-1]):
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
            if self._in_step(column, close) and _DEEPEST_ADJUSTMENT < ratio < _SAME_PRICE / 10:
                return column
        return None

    def adjusted_back(self, close: Column) -> Column | None:
        """Find the adjusted close without its name: it moves with the close, ends level with it and starts lower."""
        alike = [column for column in self.logs if close in self.logs and self._in_step(column, close)][:4]
        for pair in permutations(alike, 2):
            twin, plain = (column.numbers.under(self._mark).values for column in pair)
            both = np.flatnonzero((twin > 0) & (plain > 0))
            first, last = both[[-1, 0]] if self._newest_first else both[[0, -1]]
            if abs(twin[last] - plain[last]) < _SAME_PRICE * plain[last] and twin[first] < _ONE_DIVIDEND * plain[first]:
                return pair[0]
        return None

    def _in_step(self, column: Column, close: Column) -> bool:
        drift = np.abs(np.diff(self.logs[column] - self.logs[close]))
        return bool(np.mean(drift < _ROUNDING_IN_STEPS * self.steps[close]) > _ROWS_IN_STEP)

    def changes(self) -> dict[Column, Column]:
        """Maps each column of changes to the column of prices that it was worked out from."""
        found = {}
        signed = {column: values for column, values in self.values.items() if (values < 0).any()}
        for change, values in signed.items():
            # In a home-made sheet, the blank cell shows whether a change stands beside the later price or the earlier.
            is_early = np.isnan(values[-1]) and not np.isnan(values[0])
            errors = {price: self._disagreement(price, values[:-1] if is_early else values[1:]) for price in self.logs}
            if errors and min(errors.values()) < _SAME_CHANGE:
                found[change] = min(errors, key=errors.__getitem__)
        return found

    def _disagreement(self, price: Column, change: Floats) -> float:
        growth = np.expm1(np.diff(self.logs[price]))
        if np.isfinite(growth + change).sum() < 3:
            return np.inf
        readings = (growth * 100, growth, np.diff(self.values[price]), np.diff(self.logs[price]))
        return min(_typical(reading - change) for reading in readings) / (_typical(change) or 1e-30)

    def is_volume(self, column: Column) -> bool:
        """Whether the column is large, and far more erratic than a price beside it."""
        if column not in self.logs or np.nanmax(self.values[column]) < _SMALLEST_VOLUME:
            return False
        calmest = min((step for step in self.steps.values() if step > 0), default=np.inf)
        return self.steps[column] > max(_VOLUME_STEP, _VOLUME_IN_STEPS * calmest) and not _drifts(self.logs[column])


def _drifts(logs: Floats) -> bool:
    """Whether moves add up over several rows, as a price's do. A volume's are undone the next day."""
    return _typical(logs[4:] - logs[:-4]) > _DRIFT_IN_FOUR_ROWS * _typical(np.diff(logs))


def _typical(differences: Floats) -> float:
    """The mean size without the largest tenth, or infinity where there are none."""
    sizes = np.sort(np.abs(differences[np.isfinite(differences)]))
    return float(sizes[: len(sizes) - len(sizes) // 10].mean()) if len(sizes) else np.inf
