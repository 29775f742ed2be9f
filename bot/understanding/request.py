"""What a person asked for. It is stored as JSON, so fields are only ever added."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self


class Origin(StrEnum):
    """Where a series comes from, which says what a source's `ref` holds."""

    TEXT = "text"  # `ref` is what was typed
    FILE = "file"  # `ref` is an attachment's digest
    PICTURE = "picture"  # `ref` is the digest of a picture's transcript, which becomes a FILE once it is confirmed
    STATEMENT = "statement"  # `ref` is the digest of what is kept of a broker's file
    WORD = "word"  # `ref` is a column, saved name or ticker, not yet looked up
    TICKER = "ticker"
    SAVED = "saved"  # `ref` is the digest of a copy, so a result outlives a change to the name
    MIX = "mix"  # `ref` is unused: `parts` is the request whose series are combined


@dataclass(frozen=True)
class Source:
    """One series by reference, with the person's answers on how to read it."""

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
    """A command with its values and sources, as text that reads the same in every language."""

    command: str
    values: dict[str, str] = field(default_factory=dict)
    """By field name, as typed."""
    sources: tuple[Source, ...] = ()
    benchmark: Source | None = None
    file: Source | None = None
    """The file that came with it, whose columns a word can name."""
    assumed: dict[str, str] = field(default_factory=dict)
    """Values from the chat's settings or a result replied to. Anything typed takes their place."""
    untyped: tuple[str, ...] = ()
    """For a result's request: which of `values` were assumed when it was first worked out."""

    @property
    def all_sources(self) -> tuple[Source, ...]:
        return (*self.sources, self.benchmark) if self.benchmark else self.sources

    def without(self, *names: str) -> Self:
        values = {name: text for name, text in self.values.items() if name not in names}
        return replace(self, values=values, untyped=tuple(name for name in self.untyped if name not in names))


def with_file(request: Request, file: Source) -> Request:
    return replace(request, sources=(file,), file=file)
