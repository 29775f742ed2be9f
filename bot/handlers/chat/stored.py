"""The JSON that buttons, conversations and inline cards are stored as. A later release must still read it."""

import hashlib
import time
from base64 import urlsafe_b64encode
from dataclasses import dataclass

from pydantic import TypeAdapter

from bot.dialog import Draft, Mode
from bot.replies import Action
from bot.store.messages import ConversationRow
from bot.store.retention import CONVERSATION_SECONDS
from bot.text import ENGLISH
from bot.understanding import Request

ID_LENGTH = 16


@dataclass(frozen=True)
class StoredScreen:
    """A button carries this screen's id and the index of its action, so a forged one can do nothing new."""

    mode: Mode
    asked_in: int
    topic_id: int = 0
    draft: Draft | None = None
    actions: tuple[Action, ...] = ()
    language: str = ENGLISH.code
    """The locale that it was worded in."""

    @property
    def result(self) -> Request | None:
        """The request of the result that it shows, or that its question is about."""
        draft = self.draft
        if draft and draft.from_result and self.mode is Mode.CHOICE:
            draft = draft.previous
        elif self.mode is not Mode.RESULT:
            return None
        return draft.request if draft and draft.command.views else None


@dataclass(frozen=True)
class Progress:
    """How far a conversation has got, as its row stores it."""

    draft: Draft
    screen_id: str
    chat_id: int
    """Where the messages below are. It differs from the row's once a group has become a supergroup."""
    shown_in: int
    """The message with the open question."""
    prompts: tuple[int, ...] = ()
    """Messages to tidy away at the end."""


SCREEN = TypeAdapter(StoredScreen)
PROGRESS = TypeAdapter(Progress)
REQUESTS = TypeAdapter(list[Request])


@dataclass(frozen=True)
class Conversation:
    """An open conversation: its row, and that row's parsed content."""

    row: ConversationRow
    progress: Progress

    @classmethod
    def of(cls, row: ConversationRow) -> "Conversation":
        return cls(row, PROGRESS.validate_json(row.content))

    @property
    def has_expired(self) -> bool:
        return time.time() - self.row.created_at > CONVERSATION_SECONDS

    @property
    def has_moved(self) -> bool:
        return self.progress.chat_id != self.row.chat_id

    @property
    def prompts(self) -> tuple[int, ...]:
        return () if self.has_moved else self.progress.prompts

    def is_in(self, message_id: int) -> bool:
        return not self.has_moved and message_id in (self.progress.shown_in, *self.prompts)


def content_id(owner_id: int, content: str) -> str:
    """The same for an update that is handled twice, so the buttons of both replies work."""
    return urlsafe_b64encode(hashlib.sha256(f"{owner_id} {content}".encode()).digest()).decode()[:ID_LENGTH]
