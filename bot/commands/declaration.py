"""What a command is. Arguments, questions, buttons, inline mode and help all come from its declaration."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from bot.charts import Chart
from bot.commands.chat import Chat
from bot.reading.fields import Field, Flow, Rate
from bot.reading.numbers.values import Number
from bot.reading.statements.account import Account
from bot.replies import Button, Document, Lines, Reply
from bot.series import Series
from bot.text import Text

MAIN_VIEW = ""

Value = float | Flow | str | list[Number]


class Takes(Enum):
    """What data a command needs besides its fields."""

    NO_SERIES = auto()
    SERIES = auto()
    SERIES_OR_FIGURES = auto()
    SEVERAL_SERIES = auto()


class OwnMoney(Enum):
    """What a command reads from a broker's file."""

    ACCOUNT = auto()
    HOLDINGS = auto()


@dataclass(frozen=True)
class Inputs:
    """A request once it has been read and checked. Rates are yearly fractions."""

    values: Mapping[str, Value]
    """By field name. A field that was not given, and has no default, is absent."""
    series: tuple[Series, ...] = ()
    benchmark: Series | None = None
    account: Account | None = None
    uncut: tuple[Series, ...] = ()
    """`series` before any window was cut from them."""
    assumed: frozenset[str] = frozenset()
    """The fields whose values came from the chat's settings or a result replied to, and were not typed."""
    guided: bool = False
    """The command was sent alone, so the person expects to be asked for each thing in turn."""
    texts: Mapping[str, str] = field(default_factory=dict)
    """For an action: the fields that were given, each as a text that reads back as the same value."""
    is_confirmed: bool = False
    """For an action: the person has agreed to the `NeedsConfirmation` that it raised."""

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
    """One view of a calculation. The dialog adds how the data was read, and the buttons that every result has."""

    headline: Text
    lines: Lines = ()
    """What follows the headline."""
    chart: Chart | None = None
    terms: Sequence[str] = ()
    """The glossary entries for the figures shown. With none, there is no Explain button."""
    used: Sequence[Series] = ()
    """The series as they went into the figures. Their warnings and notes are shown with the result's own."""
    warnings: Sequence[Text] = ()
    """Whatever would make the headline misleading if it were read alone. These stand above it."""
    notes: Sequence[Text] = ()
    buttons: Sequence[Button] = ()
    """At most four: other views, or another value for a field."""
    document: Document | None = None
    small_print: Text = ""
    explanation: Lines = ()
    """What Explain says about this very result, under its first term."""
    changeable: Sequence[str] | None = None
    """The fields that bear on it, for the Change menu and for offers. None is all of them."""


@dataclass(frozen=True)
class Command:
    """A calculator, which has `views`, or a command that changes what is stored, which has an `action`."""

    name: str
    summary: Text
    description: Text
    examples: tuple[str, ...]
    """Command lines. The first is shown wherever one example is wanted."""
    questions: tuple[Text, ...] = ()
    """Questions in words that it answers, which /help shows in the reader's language."""
    takes: Takes = Takes.NO_SERIES
    fields: tuple[Field, ...] = ()
    views: Mapping[str, Callable[[Inputs], Result]] = field(default_factory=dict)
    action: Callable[[Inputs, Chat], Awaitable[Reply]] | None = None
    needs: Callable[[Inputs], str | None] | None = None
    """The field to ask for next, where `Field.required` cannot say. Optional questions then need `Inputs.guided`."""
    label: Text = ""
    """On a button that leads to it."""
    aliases: tuple[str, ...] = ()
    """Other names that reach it, in groups too."""
    listed: bool = True
    """It is in /help."""
    in_menu: bool = True
    """If listed, it is in the command menu too."""
    bare: tuple[str, ...] = ()
    """The fields that unnamed numbers fill, in order."""
    leads_to: tuple[str, ...] = ()
    """Commands that one tap carries the same data to."""
    fewest_series: int = 2
    most_series: int = 20
    """Where it takes several."""
    own_money: OwnMoney | None = None
    takes_benchmark: bool = False
    takes_two_prices: bool = False
    """It answers for a series of one return. Other commands refuse that, and give its growth."""
    ticker_window: str = "5y"
    follows_currency_of_amounts: bool = False
    """An amount typed in a currency converts the series to it."""
    combine: Callable[[Inputs], Series] | None = None
    """Makes the one series that its several series stand for when they are carried on."""

    @cached_property
    def by_name(self) -> Mapping[str, Field]:
        return {each.name: each for each in self.fields}

    @cached_property
    def history_field(self) -> Field | None:
        """Where figures or a history will do: the field whose question may be answered with a history."""
        if self.takes is not Takes.SERIES_OR_FIGURES:
            return None
        return next((each for each in self.fields if each.from_history), None)

    @property
    def takes_files(self) -> bool:
        return self.takes is not Takes.NO_SERIES or self.own_money is not None

    @property
    def button_label(self) -> Text:
        return self.label or self.name.capitalize()
