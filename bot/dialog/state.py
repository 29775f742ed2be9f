"""How far a request's conversation has come. These are stored as JSON, so fields are only ever added."""

from dataclasses import dataclass, field
from enum import StrEnum

from bot.problems import Option
from bot.replies.reply import Reply
from bot.understanding.request import Request

# What a question can ask for, besides a field by its name.
SERIES = "series"
BENCHMARK = "vs"
ARGUMENTS = "arguments"
PASTE = "paste"


@dataclass(frozen=True)
class Paste:
    """The messages so far of a long text that Telegram may have cut."""

    parts: tuple[str, ...]
    answers: str
    """What the whole text will be the answer to."""
    choices: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Draft:
    request: Request
    asking: str = ""
    """A field's name, one of the constants above, or a source's place and choice, such as `0.column`."""
    options: tuple[Option, ...] = ()
    """The only answers to a doubt."""
    guided: bool = False
    """Something required was missing, so the optional questions follow."""
    from_result: bool = False
    """A result's button began it, and Back leads to that result."""
    skipped: tuple[str, ...] = ()
    paste: Paste | None = None
    previous: "Draft | None" = None
    view: str = ""
    """For a result: which of its views is on show."""


class Mode(StrEnum):
    RESULT = "result"
    QUESTION = "question"  # wants a typed answer; its buttons end with the conversation
    CHOICE = "choice"  # wants a tap, though a typed answer will do; its buttons last
    PAGE = "page"
    CONFIRMATION = "confirmation"  # its buttons change stored data, so each works once
    REFUSAL = "refusal"


@dataclass(frozen=True)
class Screen:
    reply: Reply
    mode: Mode
    draft: Draft | None = None

    @property
    def awaits_answer(self) -> bool:
        return bool(self.draft and self.draft.asking)
