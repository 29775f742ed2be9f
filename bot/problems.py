"""The two ways a request stops short of a result."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bot.text import Text

Choices = Mapping[str, str]
"""What the person has settled, by word or by button: a `Doubt.key` to the value of one of its options.

Keys that any series takes: `frequency` (a key of `PERIODS_PER_YEAR`), `kind` (prices, returns),
`unit` (percent, decimals) and `column` (one of `Reading.columns`).
"""
COLUMN = "column"
STATEMENT, CAPTION = "statement", "caption"
"""With the first of these (possible, wanted), a file is read only as a statement. The second is what came with it."""
ABOUT_VALUES = ("kind", "unit")
"""The choices that say what one column's values are."""


class Option(NamedTuple):
    """One answer to a doubt: its button's label, and what it sets."""

    label: Text
    value: str


class Refusal(Exception):
    """The input cannot be used. `cause` says why, and `remedy` what would work instead."""

    def __init__(self, cause: Text, remedy: Text = "") -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy


class Doubt(Exception):
    """Several readings are plausible and differ. Read again with `choices[key]` set to an option's value."""

    def __init__(self, question: Text, key: str, options: Sequence[Option]) -> None:
        super().__init__(question, key, options)
        self.question = question
        self.key = key
        self.options = tuple(options)


def choose(choices: Choices, doubt: Doubt) -> str:
    """The person's answer to `doubt`. It is raised where there is none, or the answer is not one of its options."""
    answer = choices.get(doubt.key)
    if answer is None or all(answer != option.value for option in doubt.options):
        raise doubt
    return answer
