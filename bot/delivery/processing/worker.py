"""Handles one stored update and commits it. If its handler fails, the person gets an apology."""

import asyncio
import json
import logging
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import TypeVar

from telegram.error import BadRequest, ChatMigrated, Forbidden, InvalidToken, TelegramError

from bot.api_errors import says
from bot.delivery import metrics, wording
from bot.delivery.contract import Responder
from bot.delivery.inbound.envelope import Envelope, read_envelope
from bot.delivery.outbound.client import Client
from bot.delivery.outbound.notices import Notices, new_reference
from bot.delivery.processing.attempt import MOST_STRIKES, Attempt, Shared
from bot.delivery.waiting import Tasks, backoff
from bot.logs import mask
from bot.store import Database, Outcome, Write, inbox, is_outage

log = logging.getLogger(__name__)
T = TypeVar("T")

TIDYING_SECONDS = 90
_NO_WAY_TO_REPLY = (
    "chat not found",
    "thread not found",
    "topic_closed",
    "topic_deleted",
    "chat_write_forbidden",
    "rights to send text",
    "no write access",
)


class Worker:
    """Runs an update's handler, and commits its writes as the update leaves the inbox."""

    def __init__(
        self,
        responder: Responder,
        client: Client,
        database: Database,
        notices: Notices,
        tasks: Tasks,
        per_minute: int,
        fail: Callable[[Exception], None],
    ) -> None:
        self._responder = responder
        self._client = client
        self._database = database
        self._notices = notices
        self._tasks = tasks
        self._per_minute = per_minute
        self._shared = Shared(database)
        self._fail = fail

    async def handle(self, entry: inbox.StartedUpdate) -> int | None:
        envelope = read_envelope(json.loads(entry.payload))
        assert envelope, "only updates are stored"
        try:
            return await self._handle(entry, envelope)
        except Exception as error:
            self._fail(error)  # Such as a revoked token. The update stays, and is answered after the restart.
            return None

    async def _handle(self, entry: inbox.StartedUpdate, envelope: Envelope) -> int | None:
        if entry.over_limit:
            await self._notices.tell(envelope, wording.SLOW_DOWN.format(count=self._per_minute))
            return await self._finish(entry, envelope, "over_limit")
        if entry.strikes >= MOST_STRIKES:
            await self._apologise(entry, envelope, "Gave up on an update that keeps ending the process", None)
            return await self._finish(entry, envelope, "given_up")
        try:
            waiting = [envelope] if entry.is_request else []
            outcome = await self._retry_during_outage(
                partial(self._respond, entry, envelope), waiting, longest_pause=10
            )
            chat_id = await self._finish(entry, envelope, "done", outcome.writes)
        except InvalidToken:
            raise
        except Exception as error:
            if _is_unreachable(error):
                return await self._finish(entry, envelope, "unreachable")
            await self._apologise(entry, envelope, "An update failed", error)
            return await self._finish(entry, envelope, "failed")
        if outcome.tidying:
            self._tasks.start(tidy(outcome))
        return chat_id

    async def _respond(self, entry: inbox.StartedUpdate, envelope: Envelope) -> Outcome:
        async with Attempt(entry, envelope, self._shared).running():
            try:
                return await self._responder.respond(self._client.parse_update(json.loads(entry.payload)))
            except asyncio.CancelledError as error:
                task = asyncio.current_task()
                if task and task.cancelling():
                    raise
                raise RuntimeError("The handler awaited something that was cancelled") from error

    async def _finish(
        self, entry: inbox.StartedUpdate, envelope: Envelope, result: str, writes: Sequence[Write] = ()
    ) -> int | None:
        # Urgent, because a kill before this commit repeats the reply.
        commit = partial(self._database.run, partial(inbox.finish, entry_id=entry.id, writes=writes), urgent=True)
        chat_id = await self._retry_during_outage(commit, [], longest_pause=1)
        self._notices.note_finished(envelope)
        metrics.HANDLED.labels(result).inc()
        log.debug("Handled an update", extra={"update_id": envelope.update_id, "kind": envelope.kind, "result": result})
        return chat_id

    async def _retry_during_outage(
        self, work: Callable[[], Awaitable[T]], waiting: list[Envelope], *, longest_pause: float
    ) -> T:
        pauses = backoff(longest_pause)
        while True:
            try:
                return await work()
            except Exception as error:
                if not is_outage(error):
                    raise
                self._notices.note_outage(error, waiting)
                waiting = []
            await asyncio.sleep(next(pauses))

    async def _apologise(
        self, entry: inbox.StartedUpdate, envelope: Envelope, event: str, error: Exception | None
    ) -> None:
        reference = new_reference()
        details = {"reference": reference, "update_id": envelope.update_id, "kind": envelope.kind}
        if isinstance(error, TelegramError):
            details["reason"] = mask(error.message)
        log.error(event, exc_info=error, extra=details)
        if entry.is_request:
            await self._notices.tell(envelope, wording.FAILED.format(reference=reference))


def _is_unreachable(error: Exception) -> bool:
    if isinstance(error, BadRequest):
        return says(error, *_NO_WAY_TO_REPLY)
    return isinstance(error, Forbidden | ChatMigrated)


async def tidy(outcome: Outcome) -> None:
    for step in outcome.tidying:
        try:
            async with asyncio.timeout(TIDYING_SECONDS):
                await step()
        except Exception:
            log.debug("Could not tidy up after an update", exc_info=True)
