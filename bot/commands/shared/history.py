"""What the fields in `READING` do to a series. The dialog applies them without knowing any by name."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from bot.commands.declaration import Value
from bot.commands.fields import FREQUENCY, KIND, UNIT, WINDOW
from bot.problems import Choices, Refusal
from bot.reading.fields import BadValue
from bot.series.reshape import resample, window
from bot.series.series import PERIODS_PER_YEAR, Series

WHOLE_HISTORY = "max"


@dataclass(frozen=True)
class HistoryOptions:
    """How a request asks for its series to be read. What it does not say is empty."""

    choices: Choices = field(default_factory=dict)
    """For the readers of text and files."""
    window: str = ""
    frequency: str = ""

    @classmethod
    def of(cls, values: Mapping[str, Value]) -> Self:
        words = {name: value for name, value in values.items() if isinstance(value, str)}
        choices = {each.name: words[each.name] for each in (FREQUENCY, KIND, UNIT) if each.name in words}
        return cls(choices, words.get(WINDOW.name, ""), words.get(FREQUENCY.name, ""))

    def cut(self, series: Series, default_window: str = WHOLE_HISTORY) -> Series:
        """The series over the dates that were asked for, or else over `default_window` where it is longer."""
        count = len(series.returns)
        if series.dates is None and self.window in (f"{count}y", f"{count}m"):
            # "Last 5 years: 4 6 5 3 7" describes the list, and cuts nothing from it.
            if not series.frequency_assumed:
                return self._windowed(series, self.window)
            periods = PERIODS_PER_YEAR["yearly" if self.window.endswith("y") else "monthly"]
            return replace(series, periods_per_year=periods, frequency_assumed=False)
        if self.window:
            return self._windowed(series, self.window)
        if default_window != WHOLE_HISTORY and series.years > int(default_window.removesuffix("y")):
            return self._windowed(series, default_window)
        return series

    def resampled(self, series: Series) -> Series:
        """The series at the frequency that was asked for."""
        if not self.frequency:
            return series
        if self.frequency == series.frequency:
            return replace(series, frequency_assumed=False) if series.frequency_assumed else series
        if series.dates is None:
            return replace(series, periods_per_year=PERIODS_PER_YEAR[self.frequency], frequency_assumed=False)
        try:
            return resample(series, self.frequency)
        except Refusal as refusal:
            raise BadValue(FREQUENCY.name, refusal.cause, refusal.remedy) from None

    @staticmethod
    def _windowed(series: Series, text: str) -> Series:
        try:
            return window(series, text)
        except Refusal as refusal:
            raise BadValue(WINDOW.name, refusal.cause, refusal.remedy) from None
