"""What delivery needs from the handlers, and how it tells the operator that it can't go on."""

from collections.abc import Callable, Sequence
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass, field
from typing import Any, Protocol

from telegram import Update
from telegram.ext import Application, ContextTypes

from bot.market import MarketSettings
from bot.store import Database, Outcome

AnyApplication = Application[Any, Any, Any, Any, Any, Any]


class Responder(Protocol):
    """The running handlers."""

    async def respond(self, update: Update, is_superseded: Callable[[], bool] = ...) -> Outcome:
        """`is_superseded` tells an inline query whether its sender has typed more since."""

    async def publish_profile(self) -> None: ...

    async def purge(self) -> None: ...


@dataclass(frozen=True)
class Handlers:
    """How to start the handlers, and which updates they want."""

    responding: Callable[[AnyApplication, Database, MarketSettings], AbstractAsyncContextManager[Responder]]
    is_request: Callable[[Update, str], bool]
    allowed_updates: Sequence[str]
    context_types: ContextTypes[Any, Any, Any, Any] = field(default_factory=ContextTypes)


class FatalError(Exception):
    """Only the operator can mend this. The message is one line that says how."""
