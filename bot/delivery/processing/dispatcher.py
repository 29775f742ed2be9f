"""Starts each stored update when its turn comes. The inbox is the only queue, so a restart needs no recovery step."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from typing import TypeVar

from sqlalchemy import Connection

from bot.delivery import metrics
from bot.delivery.outbound.notices import Notices
from bot.delivery.processing.claims import Claims, claim_alone
from bot.delivery.waiting import Tasks
from bot.store import Database, is_outage
from bot.store.inbox import StartedUpdate

T = TypeVar("T")

MOST_RUNNING = 512  # Most only wait their turn to send. Beyond this many, even /help waits in the inbox.
SWEEP_SECONDS = 1.0

Handle = Callable[[StartedUpdate], Awaitable[int | None]]
"""Handles an update and returns its chat, if more may wait there."""


class Dispatcher:
    """Claims the updates that are ready, and runs each in a task of its own."""

    def __init__(self, database: Database, claims: Claims, notices: Notices, tasks: Tasks) -> None:
        self._database = database
        self._claims = claims
        self._notices = notices
        self._tasks = tasks
        self._handle: Handle | None = None
        self._claiming = asyncio.Lock()  # A claim must see all that the one before it started.
        self._running: set[int] = set()
        self._chats_to_check: set[int] = set()
        self._sweep_is_due = True
        self._woken = asyncio.Event()
        self._caught_up = asyncio.Event()
        self.adopts_orphans = database.is_shared
        """Whether to keep looking for updates that another replica left behind."""

    async def store(self, add: Callable[[Connection], T], chat_ids: set[int]) -> T:
        """Run `add`, which stores updates for these chats. Where it can, the same transaction also claims them."""
        if self._database.is_shared or self._handle is None or self._sweep_is_due:
            added = await self._database.run(add)
            self.wake(chat_ids)
            return added
        async with self._claiming:
            running, room = frozenset(self._running), MOST_RUNNING - len(self._running)
            added, entries = await self._database.run(lambda c: (add(c), claim_alone(c, chat_ids, running, room)))
            self._start(entries, room)
        return added

    def wake(self, chat_ids: Iterable[int]) -> None:
        """Look for updates that can start in these chats."""
        self._chats_to_check.update(chat_ids)
        if self._chats_to_check or self._sweep_is_due:
            self._caught_up.clear()
            self._woken.set()

    async def idle(self) -> None:
        """Returns once nothing runs and nothing is ready to."""
        while self._tasks or not self._caught_up.is_set():
            await self._tasks.finished()
            await self._caught_up.wait()

    async def run(self, handle: Handle) -> None:
        self._handle = handle
        try:
            await self._keep_claiming()
        finally:
            self._handle = None

    async def _keep_claiming(self) -> None:
        loop = asyncio.get_running_loop()
        next_sweep = 0.0
        while True:
            if self.adopts_orphans and loop.time() >= next_sweep:
                self._sweep_is_due, next_sweep = True, loop.time() + SWEEP_SECONDS
            self._woken.clear()
            async with self._claiming:
                await self._start_ready()
            if not self._chats_to_check and not self._sweep_is_due:
                self._caught_up.set()
            with suppress(TimeoutError):
                async with asyncio.timeout(SWEEP_SECONDS):
                    await self._woken.wait()

    async def _start_ready(self) -> None:
        room = MOST_RUNNING - len(self._running)
        # A sweep reads the whole inbox, so under overload it waits until it can start a good many.
        is_sweep = self._sweep_is_due and room >= MOST_RUNNING / 8
        if not is_sweep and (self._sweep_is_due or not self._chats_to_check):
            return
        chat_ids, self._chats_to_check, self._sweep_is_due = self._chats_to_check, set(), False
        try:
            entries = await self._claims.claim(None if is_sweep else chat_ids, frozenset(self._running), room)
        except Exception as error:
            if not is_outage(error):
                raise
            self._notices.note_outage(error, [])
            self._sweep_is_due = True
            return
        self._start(entries, room)

    def _start(self, entries: list[StartedUpdate], room: int) -> None:
        if self._handle is None:
            return  # The bot is stopping, and they stay in the inbox.
        self._sweep_is_due |= len(entries) == room
        for entry in entries:
            self._running.add(entry.id)
            self._tasks.start(self._run_one(entry, self._handle))

    async def _run_one(self, entry: StartedUpdate, handle: Handle) -> None:
        chat_id = None
        try:
            with metrics.RUNNING.track_inprogress(), metrics.HANDLING_SECONDS.time():
                chat_id = await handle(entry)
        finally:
            self._running.discard(entry.id)
            self.wake([] if chat_id is None else [chat_id])
