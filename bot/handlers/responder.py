"""What delivery calls: handle an update, publish the command menu, and delete what has expired."""

import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

from telegram import BotCommand, BotCommandScopeAllGroupChats, BotCommandScopeAllPrivateChats, Update
from telegram.error import TelegramError

from bot.dialog.pages.index import TAGLINE, menu
from bot.handlers import wording
from bot.handlers.chat.stored import Conversation
from bot.handlers.context import AnyApplication, UpdateState
from bot.handlers.register import register_handlers
from bot.handlers.runtime.compute_slot import ComputeSlot
from bot.handlers.runtime.services import Services, open_services
from bot.handlers.runtime.warm_up import warm_up
from bot.market import MarketSettings
from bot.store import retention
from bot.store.database import Database
from bot.store.outcome import Outcome
from bot.text import word


class Responder:
    """Runs one update through the application's handlers, and returns what they left to commit."""

    def __init__(self, application: AnyApplication, services: Services) -> None:
        self._application = application
        self._services = services
        application.bot_data.services = services
        register_handlers(application)

    async def respond(self, update: Update, is_superseded: Callable[[], bool] = lambda: False) -> Outcome:
        """Raises whatever the handler raised."""
        in_progress = self._application.bot_data.in_progress
        state = in_progress[update.update_id] = UpdateState(ComputeSlot(self._services.compute_slots), is_superseded)
        try:
            await self._application.process_update(update)
        finally:
            in_progress.pop(update.update_id, None)
            state.compute_slot.release()
        if state.error:
            raise state.error
        return state.outcome

    async def publish_profile(self) -> None:
        bot = self._application.bot
        await bot.set_my_commands(_menu(in_group=False))
        await bot.set_my_commands(_menu(in_group=False), BotCommandScopeAllPrivateChats())
        await bot.set_my_commands(_menu(in_group=True), BotCommandScopeAllGroupChats())
        await bot.set_my_description(word(wording.DESCRIPTION))
        await bot.set_my_short_description(word(TAGLINE))

    async def purge(self) -> None:
        ended = await self._services.database.run(lambda connection: retention.purge(connection, time.time()))
        for conversation in map(Conversation.of, ended):
            if conversation.prompts:
                with suppress(TelegramError):
                    await self._application.bot.delete_messages(conversation.row.chat_id, conversation.prompts)


def _menu(*, in_group: bool) -> list[BotCommand]:
    return [BotCommand(name, word(summary)) for name, summary in menu(in_group=in_group).items()]


@asynccontextmanager
async def responding(
    application: AnyApplication, database: Database, market_data: MarketSettings
) -> AsyncIterator[Responder]:
    async with open_services(database, market_data) as services:
        await warm_up(services)
        yield Responder(application, services)
