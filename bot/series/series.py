"""A history of prices or returns, whatever it was read from."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from bot.series.notes import is_warning
from bot.text import Text

Floats = NDArray[np.float64]
Dates = NDArray[np.datetime64]
SeriesKind = Literal["prices", "returns"]
Unit = Literal["percent", "decimals"]

PERIODS_PER_YEAR = {"daily": 252, "weekly": 52, "monthly": 12, "quarterly": 4, "yearly": 1}
EVERY_DAY = 365
"""Periods a year of a daily series that trades on both weekend days."""


@dataclass(frozen=True, eq=False)
class Series:
    """One asset's history, with where it came from and what was done to it on the way."""

    values: Floats
    """Oldest first and finite: prices above zero, or returns as fractions of -1 or more."""
    kind: SeriesKind
    periods_per_year: int
    dates: Dates | None = None
    """Rising `datetime64[D]`, one a value. A bare month, quarter or year stands as its last day."""
    labels: tuple[str, ...] = ()
    """One a value, where periods are named but not dated: Jan, Q1, Year 3."""
    name: str = ""
    """The column, ticker or saved name."""
    unit: Unit = "percent"
    """How returns were written. `values` holds fractions either way."""
    currency: str = ""
    origin: Text = ""
    """Where it came from, for the reply: a file's name, or an instrument with its currency and source."""
    notes: tuple[Text, ...] = ()
    """Whole sentences on what was dropped, merged or looks wrong, the most serious first. See `bot.series.notes`."""
    frequency_assumed: bool = False
    """Nothing gave the frequency, so it was taken to be yearly."""
    unit_assumed: bool = False
    """No sign, word or header gave the unit of its returns, so their sizes decided it. This is not stored."""
    recipe: str = ""
    """The ticker or mix that a saved series can be fetched again from. Only the dialog reads it."""

    @property
    def warnings(self) -> tuple[Text, ...]:
        """The notes that undo a headline."""
        return tuple(filter(is_warning, self.notes))

    @cached_property
    def returns(self) -> Floats:
        return self.values if self.kind == "returns" else self.values[1:] / self.values[:-1] - 1

    @property
    def return_dates(self) -> Dates | None:
        """The day on which each return ends."""
        return None if self.dates is None else self.dates[len(self.values) - len(self.returns) :]

    @property
    def frequency(self) -> str:
        return next((word for word, periods in PERIODS_PER_YEAR.items() if periods == self.periods_per_year), "daily")

    @property
    def years(self) -> float:
        """The span: by the calendar for dated prices, else by the count of returns."""
        if self.kind == "prices" and self.dates is not None:
            return float((self.dates[-1] - self.dates[0]) / np.timedelta64(1, "D")) / 365.25
        return len(self.returns) / self.periods_per_year


@dataclass(frozen=True)
class Reading:
    """What was found in one message or file."""

    series: tuple[Series, ...]
    """One series, or every asset where several were asked for."""
    columns: tuple[str, ...] = ()
    """Distinct names of the columns that the `column` choice can pick, the likeliest first."""
    statement: bytes = b""
    """Where a statement was looked for and found: its packed form."""
