"""A request, and how far its conversation has come. These are stored as JSON, so fields are only ever added."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self

from bot.reading.problems import Option
from bot.replies.reply import Reply

# What a question can ask for, besides a field by its name.
SERIES = "series"
BENCHMARK = "vs"
ARGUMENTS = "arguments"
PASTE = "paste"


class Origin(StrEnum):
    TEXT = "text"  # `ref` is what was typed
    FILE = "file"  # `ref` is an attachment's digest
    WORD = "word"  # `ref` is a column, saved name or ticker, not yet looked up
    TICKER = "ticker"
    SAVED = "saved"  # `ref` is the digest of a copy, so a result outlives a change to the name
    MIX = "mix"  # `ref` is unused: `parts` is the request whose series are combined


@dataclass(frozen=True)
class Source:
    origin: Origin
    ref: str = ""
    name: str = ""
    choices: dict[str, str] = field(default_factory=dict)
    parts: "Request | None" = None
    replied_to: bool = False
    """It came from a message replied to: a file that typed words need not name a column of, or someone else's word."""

    def choosing(self, key: str, value: str) -> Self:
        return replace(self, choices={**self.choices, key: value})


@dataclass(frozen=True)
class Request:
    command: str
    values: dict[str, str] = field(default_factory=dict)
    """By field name, as typed."""
    sources: tuple[Source, ...] = ()
    benchmark: Source | None = None
    file: Source | None = None
    """The file that came with it, whose columns a word can name."""
    assumed: dict[str, str] = field(default_factory=dict)
    """Values from the chat's settings or a result replied to. Anything typed takes their place."""

    @property
    def all_sources(self) -> tuple[Source, ...]:
        return (*self.sources, self.benchmark) if self.benchmark else self.sources

    def without(self, *names: str) -> Self:
        return replace(self, values={name: text for name, text in self.values.items() if name not in names})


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
