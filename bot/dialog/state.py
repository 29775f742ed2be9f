"""How far a request's conversation has come. These are stored as JSON, so fields are only ever added."""

from dataclasses import dataclass, field
from enum import StrEnum

from bot.commands import COMMANDS
from bot.commands.declaration import Command
from bot.dialog.asking import About, Asking
from bot.problems import Option
from bot.reading.fields import Field
from bot.replies import Reply
from bot.text import Text
from bot.understanding import Request


@dataclass(frozen=True)
class Paste:
    """The messages so far of a long text that Telegram may have cut."""

    parts: tuple[str, ...]
    answers: Asking
    """What the whole text will be the answer to."""
    choices: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Draft:
    """A request, with the question that is open on it and the way back."""

    request: Request
    asking: Asking | None = None
    options: tuple[Option, ...] = ()
    """The only answers to a doubt."""
    question: Text = ""
    """The doubt's question, where its options take several pages."""
    guided: bool = False
    """Something required was missing, so the optional questions follow."""
    sent_alone: bool = False
    """It began as a command with nothing after it."""
    needed: str = ""
    """The field that `Command.needs` last asked for, which cannot be skipped."""
    from_result: bool = False
    """A result's button began it, and Back leads to that result."""
    skipped: tuple[str, ...] = ()
    paste: Paste | None = None
    previous: "Draft | None" = None
    view: str = ""
    """For a result: which of its views is on show."""

    @property
    def command(self) -> Command:
        return COMMANDS[self.request.command]

    @property
    def asked_field(self) -> Field | None:
        return self.field_of(self.asking)

    def field_of(self, asking: Asking | None) -> Field | None:
        return self.command.by_name.get(asking.name) if asking and asking.about is About.FIELD else None

    def is_required(self, field: Field) -> bool:
        return field.required or field.name == self.needed


class Mode(StrEnum):
    """What kind of screen it is, which decides who may press its buttons, and for how long."""

    RESULT = "result"
    QUESTION = "question"  # wants a typed answer; its buttons end with the conversation
    CHOICE = "choice"  # wants a tap, though a typed answer will do; its buttons last
    PAGE = "page"
    CONFIRMATION = "confirmation"  # its buttons change stored data, so each works once
    REFUSAL = "refusal"


@dataclass(frozen=True)
class Screen:
    """One reply, with the draft that its buttons and any typed answer act on."""

    reply: Reply
    mode: Mode
    draft: Draft | None = None

    @property
    def awaits_answer(self) -> bool:
        return bool(self.draft and self.draft.asking)
