"""One message from the bot, apart from how it is sent."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from bot.charts import Chart, worded_chart
from bot.replies.text import Lines, worded
from bot.text import ENGLISH, Language, Text, word


class Verb(StrEnum):
    """What a button does. The values are stored, so they never change."""

    VIEW = "view"  # show the view `key` of the same result
    EXPLAIN = "explain"  # explain the term `key` under the same chart
    CHANGE = "change"  # list what can be changed
    ASK = "ask"  # ask for `key`
    SET = "set"  # answer `key` with `value`
    PAGE = "page"  # show page `value` of a question's options
    SWITCH = "switch"  # carry the data to the command `key`
    SKIP = "skip"
    FINISH = "finish"
    BACK = "back"
    RESTART = "restart"
    CANCEL = "cancel"
    REMOVE = "remove"
    RUN = "run"  # as if the presser had sent the command `key` with the arguments `value`
    EXAMPLE = "example"  # as if the presser had sent the example question `key`
    OPEN = "open"  # show the page `key`, passing it `value`


class Action(NamedTuple):
    """What a tap asks for. `Verb` says what `key` and `value` mean for each."""

    verb: Verb
    key: str = ""
    value: str = ""


@dataclass(frozen=True)
class Button:
    """Has an action, or else copies a text."""

    label: Text
    action: Action | None = None
    copy: Text = ""


Keyboard = Sequence[Sequence[Button]]

_ROW_CHARACTERS = 38  # What a row of buttons shows on a phone 360 px wide.


class _Wrapping(list[Button]):
    """A row that is split again when it is worded, if its labels are longer in that language."""


class Document(NamedTuple):
    """A file that is sent after the reply."""

    name: str
    content: bytes


@dataclass(frozen=True)
class Reply:
    """Text with its buttons. Where there is a chart, the text is its caption."""

    lines: Lines
    buttons: Keyboard = ()
    chart: Chart | None = None
    documents: Sequence[Document] = ()
    keeps_chart: bool = False
    """It is about the result that it replaces, so that result's chart stays above it."""

    def worded(self, language: Language) -> "Reply":
        """The reply for one reader, with a string in place of every message."""
        buttons = [
            [Button(word(each.label, language), each.action, word(each.copy, language)) for each in row]
            for declared in self.buttons
            for row in (rows_of(declared, len(declared), language) if isinstance(declared, _Wrapping) else [declared])
        ]
        chart = self.chart and worded_chart(self.chart, language)
        return replace(self, lines=worded(self.lines, language), buttons=buttons, chart=chart)


def button(label: Text, verb: Verb, key: str = "", value: str = "") -> Button:
    return Button(label, Action(verb, key, value))


def rows_of(buttons: Sequence[Button], most: int = 4, language: Language = ENGLISH) -> list[Sequence[Button]]:
    """Even rows, with fewer buttons in each where the labels are too long for a phone."""
    if not buttons:
        return []
    longest = max(len(word(each.label, language)) for each in buttons)
    row_count = -(-len(buttons) // max(1, min(most, _ROW_CHARACTERS // longest)))
    size = -(-len(buttons) // row_count)
    return [_Wrapping(buttons[start : start + size]) for start in range(0, len(buttons), size)]
