"""The `context` that every handler gets: the shared services, and the state of the update in hand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from telegram import Message, Update
from telegram.ext import Application, CallbackContext, ContextTypes, ExtBot

from bot.handlers.runtime.compute_slot import ComputeSlot
from bot.handlers.runtime.services import Services
from bot.store import Outcome

AnyApplication = Application[Any, Any, Any, Any, Any, Any]


@dataclass
class UpdateState:
    """What delivery gives the handler of one update, and collects from it afterwards."""

    compute_slot: ComputeSlot
    is_superseded: Callable[[], bool]
    """For an inline query: whether its sender has typed more since."""
    album: Sequence[Message] = ()
    """The messages whose files belong to the request in hand, where several were sent together."""
    outcome: Outcome = field(default_factory=Outcome)
    error: Exception | None = None


class BotData:
    """The application's `bot_data`."""

    services: Services
    started_at: float
    """When the handlers began to take updates, in seconds since the epoch."""

    def __init__(self) -> None:
        self.in_progress: dict[int, UpdateState] = {}
        """By update id."""


class BotContext(CallbackContext[ExtBot[Any], dict[Any, Any], dict[Any, Any], BotData]):
    """`user_data` and `chat_data` are not used: they would not survive a restart, or reach another replica."""

    state: UpdateState
    language_code: str | None
    """The language that the sender's Telegram is set to."""

    @classmethod
    def from_update(cls, update: object, application: AnyApplication) -> Self:
        assert isinstance(update, Update)
        context = super().from_update(update, application)
        context.state = context.bot_data.in_progress[update.update_id]
        context.language_code = update.effective_user.language_code if update.effective_user else None
        return context

    @property
    def services(self) -> Services:
        return self.bot_data.services

    @property
    def outcome(self) -> Outcome:
        return self.state.outcome

    @property
    def compute_slot(self) -> ComputeSlot:
        return self.state.compute_slot


CONTEXT_TYPES = ContextTypes(context=BotContext, bot_data=BotData)
