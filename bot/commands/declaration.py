"""What a command is. Arguments, questions, buttons, inline mode and help all come from its declaration."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from bot.charts.descriptions import Chart
from bot.reading.fields import Field, Flow, Rate
from bot.reading.numbers.values import Number
from bot.replies.reply import Button, Document
from bot.replies.text import Lines
from bot.series.series import Series

MAIN_VIEW = ""

Value = float | Flow | str | list[Number]


class Takes(Enum):
    NO_SERIES = auto()
    SERIES = auto()
    SERIES_OR_FIGURES = auto()
    SEVERAL_SERIES = auto()


@dataclass(frozen=True)
class Inputs:
    """A request once it has been read and checked. Rates are yearly fractions."""

    values: Mapping[str, Value]
    """By field name. A field that was not given, and has no default, is absent."""
    series: tuple[Series, ...] = ()
    benchmark: Series | None = None

    def optional(self, name: str) -> float | None:
        value = self.values.get(name)
        return value if isinstance(value, float) else None

    def number(self, name: str) -> float:
        """Zero where it was not given."""
        return self.optional(name) or 0.0

    def rate(self, name: str) -> Rate | None:
        value = self.values.get(name)
        return value if isinstance(value, Rate) else None

    def word(self, name: str) -> str:
        return str(self.values.get(name, ""))

    def flow(self, name: str) -> Flow | None:
        value = self.values.get(name)
        return value if isinstance(value, Flow) and value.size else None

    def numbers(self, name: str) -> list[Number]:
        value = self.values.get(name)
        return value if isinstance(value, list) else []


@dataclass(frozen=True)
class Result:
    headline: str
    lines: Lines
    """What follows the headline. How the data was read is added after these."""
    chart: Chart
    terms: Sequence[str]
    """The glossary entries for the figures shown."""
    used: Sequence[Series] = ()
    """The series as they went into the figures."""
    notes: Sequence[str] = ()
    buttons: Sequence[Button] = ()
    """At most four, for the other views."""
    document: Document | None = None
    small_print: str = ""


@dataclass(frozen=True)
class Command:
    name: str
    summary: str
    description: str
    examples: tuple[str, ...]
    takes: Takes
    fields: tuple[Field, ...]
    views: Mapping[str, Callable[[Inputs], Result]] = field(default_factory=dict)
    bare: tuple[str, ...] = ()
    """The fields that unnamed numbers fill, in order."""
    leads_to: tuple[str, ...] = ()
    """Commands that one tap carries the same data to."""
    takes_benchmark: bool = False
    ticker_window: str = "5y"
    combine: Callable[[Inputs], Series] | None = None
    """Makes the one series that its several series stand for when they are carried on."""

    @cached_property
    def by_name(self) -> Mapping[str, Field]:
        return {each.name: each for each in self.fields}
