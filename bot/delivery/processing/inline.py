"""Inline queries: one arrives for every keystroke and is worthless in seconds, so none is stored."""

import asyncio
import logging
import time
from collections import OrderedDict

from telegram import Update

from bot.delivery import metrics
from bot.delivery.contract import Responder
from bot.delivery.processing.worker import tidy
from bot.delivery.waiting import Tasks
from bot.store import Database, Outcome

log = logging.getLogger(__name__)

BURST, PER_SECOND = 20, 2
MOST_RUNNING = 32
MOST_PEOPLE = 1000
USEFUL_SECONDS = 30


class Bucket:
    """Allows a burst, then a steady rate, first come first served."""

    def __init__(self, burst: int, per_second: float) -> None:
        self._interval = 1 / per_second
        self._credit = (burst - 1) * self._interval
        self._full_at = -float("inf")
        self._queue = asyncio.Lock()

    async def take(self) -> None:
        async with self._queue:
            if (pause := self._full_at - self._credit - time.monotonic()) > 0:
                await asyncio.sleep(pause)
            self._full_at = max(self._full_at, time.monotonic()) + self._interval


class InlineQueries:
    """Answers each person's newest query. Fast typing delays that answer a little, and never loses it."""

    def __init__(self, responder: Responder, database: Database, tasks: Tasks, *, is_limited: bool) -> None:
        self._responder = responder
        self._database = database
        self._tasks = tasks
        self._is_limited = is_limited
        self._newest: dict[int, Update] = {}
        self._being_served: set[int] = set()
        self._allowances: OrderedDict[int, Bucket] = OrderedDict()
        self._slots = asyncio.Semaphore(MOST_RUNNING)

    def offer(self, person: int, update: Update) -> None:
        if person in self._being_served:
            self._newest[person] = update
        elif len(self._being_served) < MOST_PEOPLE:
            self._newest[person] = update
            self._being_served.add(person)
            self._tasks.start(self._serve(person))

    async def _serve(self, person: int) -> None:
        try:
            while person in self._newest:
                if self._is_limited:
                    await self._allowance(person).take()
                async with self._slots:
                    await self._answer(person, self._newest.pop(person))
        finally:
            self._being_served.discard(person)

    def _allowance(self, person: int) -> Bucket:
        self._allowances.setdefault(person, Bucket(BURST, PER_SECOND))
        self._allowances.move_to_end(person)
        if len(self._allowances) > MOST_PEOPLE:
            self._allowances.popitem(last=False)
        return self._allowances[person]

    async def _answer(self, person: int, update: Update) -> None:
        try:
            async with asyncio.timeout(USEFUL_SECONDS):
                await self._apply(await self._responder.respond(update, lambda: person in self._newest))
        except Exception:
            metrics.HANDLED.labels("failed").inc()
            log.exception("An inline query failed", extra={"update_id": update.update_id})
        else:
            metrics.HANDLED.labels("done").inc()

    async def _apply(self, outcome: Outcome) -> None:
        if outcome.writes:
            await self._database.run(lambda connection: [write(connection) for write in outcome.writes])
        await tidy(outcome)
