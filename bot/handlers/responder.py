"""What delivery calls: handle an update, publish the command menu, and delete what has expired."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, closing, suppress

from telegram import Update
from telegram.error import TelegramError

from bot.handlers import profile
from bot.handlers.chat.stored import Conversation
from bot.handlers.context import AnyApplication, UpdateState
from bot.handlers.register import register_handlers
from bot.handlers.runtime.compute_slot import ComputeSlot
from bot.handlers.runtime.services import Services, open_services
from bot.handlers.runtime.warm_up import warm_up
from bot.market import MarketSettings
from bot.store import Database, Outcome, retention


class Responder:
    """Runs one update through the application's handlers, and returns what they left to commit."""

    def __init__(self, application: AnyApplication, services: Services) -> None:
        self._application = application
        self._services = services
        self._translating: asyncio.Task[None] | None = None
        application.bot_data.services = services
        application.bot_data.started_at = time.time()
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
        """Returns once the English one is up. The translations follow in the background."""
        await profile.publish_default(self._application.bot)
        self._translating = asyncio.create_task(profile.publish_translations(self._application.bot))

    def close(self) -> None:
        if self._translating:
            self._translating.cancel()

    async def purge(self) -> None:
        ended = await self._services.database.run(lambda connection: retention.purge(connection, time.time()))
        for conversation in map(Conversation.of, ended):
            if conversation.prompts:
                with suppress(TelegramError):
                    await self._application.bot.delete_messages(conversation.row.chat_id, conversation.prompts)


@asynccontextmanager
async def responding(
    application: AnyApplication, database: Database, market_data: MarketSettings
) -> AsyncIterator[Responder]:
    async with open_services(database, market_data) as services:
        await warm_up(services)
        with closing(Responder(application, services)) as responder:
            yield responder
