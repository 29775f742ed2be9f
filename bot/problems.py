"""The two ways a request stops short of a result. Their texts are plain and are shown to the person."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

Choices = Mapping[str, str]
"""What the person has settled, by word or by button: a `Doubt.key` to the value of one of its options.

Keys that any series takes: `frequency` (a key of `PERIODS_PER_YEAR`), `kind` (prices, returns),
`unit` (percent, decimals) and `column` (one of `Reading.columns`).
"""


class Option(NamedTuple):
    label: str
    value: str


class Refusal(Exception):
    """The input cannot be used. `cause` says why, and `remedy` what would work instead."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy


class Doubt(Exception):
    """Several readings are plausible and differ. Read again with `choices[key]` set to an option's value."""

    def __init__(self, question: str, key: str, options: Sequence[Option]) -> None:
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
