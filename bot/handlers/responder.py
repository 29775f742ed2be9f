"""The handlers on a python-telegram-bot application, as delivery sees them."""

import time
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import asynccontextmanager, suppress
from contextvars import ContextVar
from typing import Any

from telegram import BotCommand, BotCommandScopeAllGroupChats, BotCommandScopeAllPrivateChats, Update
from telegram.error import TelegramError
from telegram.ext import (
    Application,
    CallbackQueryHandler,
    ChatMemberHandler,
    ChosenInlineResultHandler,
    InlineQueryHandler,
    MessageHandler,
    filters,
)

from bot.commands import COMMANDS
from bot.dialog.pages.index import CANCEL_SUMMARY, PAGES, TAGLINE
from bot.handlers import chat_messages, inline_queries, membership, presses, wording
from bot.handlers.chat.dialog_manager import Turn
from bot.handlers.chat.stored import Conversation
from bot.handlers.runtime.compute_slot import ComputeSlot
from bot.handlers.runtime.services import Services, open_services
from bot.handlers.runtime.warm_up import warm_up
from bot.store import retention
from bot.store.database import Database
from bot.store.outcome import Outcome

ALLOWED_UPDATES = (
    "message",
    "edited_message",
    "callback_query",
    "inline_query",
    "chosen_inline_result",
    "guest_message",
    "my_chat_member",
)

AnyApplication = Application[Any, Any, Any, Any, Any, Any]
Handler = Callable[[Update, Turn], Awaitable[None]]

_PRIVATE_ONLY = ("export", "forget")
# The application gives a handler no way to return anything, and swallows what it raises.
_current: ContextVar[tuple[Turn, list[Exception]]] = ContextVar("turn")


def _callback(handler: Handler) -> Callable[[Update, Any], Coroutine[Any, Any, None]]:
    async def call(update: Update, _: Any) -> None:
        turn, failures = _current.get()
        try:
            await handler(update, turn)
        except Exception as error:
            failures.append(error)

    return call


class Responder:
    def __init__(self, application: AnyApplication, services: Services) -> None:
        self._application = application
        self._services = services
        application.add_handlers(
            [
                MessageHandler(filters.UpdateType.GUEST_MESSAGE, _callback(inline_queries.on_guest_message)),
                MessageHandler(filters.StatusUpdate.MIGRATE, _callback(membership.on_upgrade)),
                MessageHandler(filters.UpdateType.MESSAGE, _callback(chat_messages.on_message)),
                MessageHandler(filters.UpdateType.EDITED_MESSAGE, _callback(chat_messages.on_edit)),
                CallbackQueryHandler(_callback(presses.on_press)),
                InlineQueryHandler(_callback(inline_queries.on_inline_query)),
                ChosenInlineResultHandler(_callback(inline_queries.on_chosen_result)),
                ChatMemberHandler(_callback(membership.on_membership)),
            ]
        )

    async def respond(self, update: Update, is_superseded: Callable[[], bool] = lambda: False) -> Outcome:
        turn = Turn(
            self._application.bot, self._services, Outcome(), ComputeSlot(self._services.compute_slots), is_superseded
        )
        failures: list[Exception] = []
        token = _current.set((turn, failures))
        try:
            await self._application.process_update(update)
        finally:
            _current.reset(token)
            turn.compute_slot.release()
        if failures:
            raise failures[0]
        return turn.outcome

    async def publish_profile(self) -> None:
        bot = self._application.bot
        summaries = {name: each.summary for name, each in COMMANDS.items()}
        summaries |= {name: page.summary for name, page in PAGES.items() if name != "start"} | {
            "cancel": CANCEL_SUMMARY
        }
        menu = [BotCommand(name, summary) for name, summary in summaries.items()]
        await bot.set_my_commands(menu)
        await bot.set_my_commands(menu, BotCommandScopeAllPrivateChats())
        await bot.set_my_commands(
            [each for each in menu if each.command not in _PRIVATE_ONLY], BotCommandScopeAllGroupChats()
        )
        await bot.set_my_description(wording.DESCRIPTION)
        await bot.set_my_short_description(TAGLINE)

    async def purge(self) -> None:
        ended = await self._services.database.run(lambda connection: retention.purge(connection, time.time()))
        for conversation in map(Conversation.of, ended):
            if conversation.prompts:
                with suppress(TelegramError):
                    await self._application.bot.delete_messages(conversation.row.chat_id, conversation.prompts)


@asynccontextmanager
async def responding(application: AnyApplication, database: Database, market_data: str) -> AsyncIterator[Responder]:
    async with open_services(database, market_data) as services:
        await warm_up(services)
        yield Responder(application, services)
