"""The ways in which words stop short of a request."""

from collections.abc import Sequence

from bot.problems import Option, Refusal
from bot.text import Text
from bot.understanding import wording
from bot.understanding.request import Request


class Ambiguity(Refusal):
    """Part of the message has several readings. `request` has the rest, and each option's value is arguments to add."""

    def __init__(self, request: Request, question: Text, options: Sequence[Option]) -> None:
        super().__init__(question)
        self.request = request
        self.options = tuple(options)


class Misspelling(Refusal):
    """A field's name is mistyped. `corrected` is the arguments with the word put right."""

    def __init__(self, word: str, meant: str, corrected: str) -> None:
        super().__init__(wording.MISSPELT.format(word=word, meant=meant))
        self.meant = meant
        self.corrected = corrected


class Declined(Refusal):
    """A question of a kind that the bot does not answer. `instruments` are those that it names."""

    def __init__(self, cause: Text, instruments: Sequence[str] = ()) -> None:
        super().__init__(cause)
        self.instruments = tuple(instruments)
