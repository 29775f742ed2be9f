"""What the shared fields mean for loading a series. The dialog applies them without knowing any by name."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from bot.commands.declaration import Command, Value
from bot.commands.fields import CONVERT, CURRENCY, FREQUENCY, KIND, RISK_FREE, UNIT, WINDOW
from bot.problems import Choices, Refusal
from bot.reading.fields import Amount, BadValue, Flow
from bot.series import PERIODS_PER_YEAR, Series, resample, window

WHOLE_HISTORY = "max"


@dataclass(frozen=True)
class HistoryOptions:
    """How a request asks for its series to be read. What it does not say is empty."""

    choices: Choices = field(default_factory=dict)
    """For the readers of text and files."""
    window: str = ""
    frequency: str = ""
    currency: str = ""
    """The code to convert to."""

    @classmethod
    def of(cls, values: Mapping[str, Value]) -> Self:
        words = {name: value for name, value in values.items() if isinstance(value, str)}
        choices = {each.name: words[each.name] for each in (FREQUENCY, KIND, UNIT) if each.name in words}
        return cls(choices, words.get(WINDOW.name, ""), words.get(FREQUENCY.name, ""), words.get(CONVERT.name, ""))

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


def unset_risk_free(command: Command, values: Mapping[str, Value]) -> str:
    """The name of the field that the market's rate may fill. Empty where there is none, or it has a value."""
    return RISK_FREE.name if RISK_FREE.name in command.by_name and RISK_FREE.name not in values else ""


def chat_currency(preferences: Mapping[str, str]) -> str:
    return preferences.get(CURRENCY.name, "")


def money_currency(values: Mapping[str, Value]) -> str:
    """The sign or code of the leading amount, which results are shown in. Empty where no amount has one."""
    signs = [each.currency for each in values.values() if isinstance(each, Amount | Flow) and each.currency]
    shown = values.get(CURRENCY.name)
    return str(shown) if shown in signs else next(iter(signs), "")


def pinned_values(command: Command, texts: Mapping[str, str], currency: str) -> dict[str, str]:
    """The values that give the same series again, whatever the chat's currency is by then."""
    if command.combine is None:
        texts = {
            name: text
            for name, text in texts.items()
            if name in command.by_name and command.by_name[name].about_history
        }
    return {**texts, CONVERT.name: currency} if currency else dict(texts)
