"""The running bot: its parts started in order, watched, and stopped without losing or repeating a reply."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from contextlib import AsyncExitStack, suppress
from functools import partial
from typing import Any

from sqlalchemy.exc import DBAPIError
from telegram.error import InvalidToken

from bot.config import Settings
from bot.delivery import operator_messages
from bot.delivery.contract import FatalError, Handlers, Responder
from bot.delivery.inbound.intake import Intake
from bot.delivery.inbound.polling import Poller
from bot.delivery.inbound.web import listening
from bot.delivery.inbound.webhook import set_webhook
from bot.delivery.outbound.allowance import allowance_on
from bot.delivery.outbound.client import Client, build_application
from bot.delivery.outbound.notices import Notices
from bot.delivery.outbound.pacing import Pacer
from bot.delivery.outbound.retries import RetryingLimiter
from bot.delivery.processing.claims import claims_on
from bot.delivery.processing.dispatcher import Dispatcher
from bot.delivery.processing.inline import InlineQueries
from bot.delivery.processing.worker import Worker
from bot.delivery.waiting import Tasks, backoff
from bot.store import Database, describe_outage, inbox, is_outage

log = logging.getLogger(__name__)

DRAIN_SECONDS = 3.5
LAST_REPLIES_SECONDS = 4.0  # Long enough for a slow upload to end, or it would be repeated after the restart.
PURGE_SECONDS = 3600.0
CHORES_SECONDS = 2


class Service:
    """One process's delivery, from receiving updates to sending replies."""

    def __init__(self, settings: Settings, handlers: Handlers) -> None:
        if settings.telegram_bot_token is None:
            raise FatalError(operator_messages.NO_TOKEN)
        self.database = Database(settings.database_url)
        self.port: int | None = None
        self._settings = settings
        self._handlers = handlers
        self._work = Tasks()  # what `settled` waits for
        self._limiter = RetryingLimiter(Pacer(allowance_on(self.database) if settings.pacing else None), self._work)
        token = settings.telegram_bot_token.get_secret_value()
        self._application = build_application(token, settings.telegram_api_url, self._limiter, handlers.context_types)
        self._client: Client = self._application.bot
        self._loops = Tasks()  # what runs until the end
        self._claims = claims_on(self.database)
        self._notices = Notices(self._client, self._limiter, self.database, self._work)
        self._dispatcher = Dispatcher(self.database, self._claims, self._notices, self._work)
        self._intake = Intake(settings, self._client, self._dispatcher, self._notices, handlers.is_request)
        self._poller = None if settings.webhook_url else Poller(self._client, self._intake, handlers.allowed_updates)
        self._polling: asyncio.Task[object] | None = None
        self._is_receiving = False
        self._is_ready = False
        self._failure: asyncio.Future[Exception] = asyncio.get_running_loop().create_future()

    async def start(self, stack: AsyncExitStack) -> None:
        """Waits for Telegram and the database as long as it takes. `stack` undoes it all."""
        stack.push_async_callback(self.database.close)
        stack.push_async_callback(self._claims.close)
        self.port = await stack.enter_async_context(listening(self._settings, self))
        stack.push_async_callback(self._client.shutdown)
        try:
            await stack.enter_async_context(self._application)
        except InvalidToken:
            raise FatalError(operator_messages.WRONG_TOKEN) from None
        stack.push_async_callback(self._halt)
        await self._open_database()
        responding = self._handlers.responding(self._application, self.database, self._settings.market)
        responder = await stack.enter_async_context(responding)
        stack.push_async_callback(self._halt)  # again, so that no handler outlives the responder
        stack.push_async_callback(self._drain)
        self._start_handling(responder)
        self._is_ready = True
        await self._start_receiving()
        chores = [self._loops.start(self._publish(responder)), self._loops.start(self._purge(responder))]
        self._loops.start(self._keep_purging(responder))
        await asyncio.wait(chores, timeout=CHORES_SECONDS)
        mode = "polling" if self._poller else "webhook"
        log.info("Serving as @%s", self._client.username, extra={"mode": mode, "port": self.port})

    async def _open_database(self) -> None:
        pauses = backoff(longest=3)
        while True:
            try:
                await self._claims.open()
                await self.database.migrate()
            except Exception as error:
                if not is_outage(error):
                    if isinstance(error, DBAPIError):
                        raise FatalError(
                            operator_messages.DATABASE_UNUSABLE.format(reason=describe_outage(error))
                        ) from None
                    raise
                self._notices.note_outage(error, [])
            else:
                return self._notices.note_recovery()
            await self._start_receiving()  # Nothing is confirmed yet, but people hear why they are waiting.
            await asyncio.sleep(next(pauses))

    def _start_handling(self, responder: Responder) -> None:
        per_minute = self._settings.requests_per_minute
        worker = Worker(responder, self._client, self.database, self._notices, self._work, per_minute, self._fail)
        self._intake.open(InlineQueries(responder, self.database, self._work, is_limited=per_minute > 0))
        self._start_vital(self._dispatcher.run(worker.handle))

    async def _start_receiving(self) -> None:
        if self._is_receiving:
            return
        self._is_receiving = True
        if self._poller:
            self._polling = self._start_vital(self._poller.run())
        else:
            # Replicas that start together may be told to wait their turn, and can serve meanwhile.
            setting = set_webhook(self._client, self._settings, self._handlers.allowed_updates)
            await asyncio.wait([self._start_vital(setting)], timeout=CHORES_SECONDS)

    def _start_vital(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[object]:
        """The bot can't go on without this, so its failure ends the process rather than leave it running unanswered."""

        async def watched() -> None:
            try:
                await work
            except Exception as error:
                self._fail(error)

        task = self._loops.start(watched())
        task.add_done_callback(lambda _: work.close())  # in case it is cancelled before it starts
        return task

    def _fail(self, error: Exception) -> None:
        if not self._failure.done():
            self._failure.set_result(
                FatalError(operator_messages.WRONG_TOKEN) if isinstance(error, InvalidToken) else error
            )

    async def _publish(self, responder: Responder) -> None:
        await _chore(responder.publish_profile, "Could not publish the command menu")

    async def _purge(self, responder: Responder) -> None:
        purge_inbox = partial(self.database.run, partial(inbox.purge, now=time.time()))
        for step in (responder.purge, purge_inbox, self.database.erase_deleted):
            await _chore(step, "Could not delete expired rows")

    async def _keep_purging(self, responder: Responder) -> None:
        while True:
            await asyncio.sleep(PURGE_SECONDS)
            await self._purge(responder)

    async def take(self, raw_updates: Sequence[object]) -> bool:
        return self._is_receiving and await self._intake.take(raw_updates)

    async def trouble(self) -> str | None:
        """Why /healthz fails, if it does."""
        if not self._is_ready:
            return "starting or stopping"
        if self._poller and self._poller.is_stuck:
            return "polling is stuck"
        if not await self.database.is_reachable():
            return "the database is gone"
        if self._notices.outage_reference:
            # With no traffic nothing else would find out, and a load balancer sends none to a failing replica.
            try:
                await self.database.run(inbox.try_writing)
            except DBAPIError:
                return "the database takes no writes"
        return None

    async def settled(self) -> None:
        """Returns once every update taken in so far is fully handled, by this replica or another."""
        await self._dispatcher.idle()
        while self.database.is_shared and await self.database.run(inbox.count) > 0:  # noqa: ASYNC110
            await asyncio.sleep(0.02)
        await self._dispatcher.idle()

    async def failure(self) -> Exception:
        """Waits for something that ends the bot, such as a revoked token."""
        return await asyncio.shield(self._failure)

    async def _drain(self) -> None:
        """Take nothing new and finish what there is time for. The rest stays in the inbox."""
        self._is_ready = self._is_receiving = self._dispatcher.adopts_orphans = False
        if self._polling:
            self._polling.cancel()
        with suppress(TimeoutError):
            await asyncio.wait_for(self._dispatcher.idle(), 0 if self._failure.done() else DRAIN_SECONDS)
        await self._loops.cancel()
        await self._limiter.shutdown()
        with suppress(TimeoutError):
            await asyncio.wait_for(self._work.finished(), LAST_REPLIES_SECONDS)

    async def _halt(self) -> None:
        self._is_ready = self._is_receiving = False
        await self._loops.cancel()
        self._notices.close()
        await self._work.cancel()


async def _chore(step: Callable[[], Awaitable[object]], complaint: str) -> None:
    try:
        await step()
    except Exception:
        log.warning(complaint, exc_info=True)
