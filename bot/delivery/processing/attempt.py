"""One run of a handler: ending a hang, bounding its files, and finding the update that keeps killing the process.

A kill catches many innocent updates in flight, so being in flight proves nothing. An update that has been cut short
twice becomes a suspect. Suspects work one at a time, and each has a strike on record for exactly as long as it works.
The strike stands only if the process dies then. Waiting for Telegram is not work.

A suspect with no strike yet finishes out of turn once it has replied: until it commits, a kill repeats that reply.
"""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial

from sqlalchemy.exc import DBAPIError

from bot.store import inbox
from bot.store.database import Database

INNOCENT_STARTS = 2
MOST_STRIKES = 3
LONGEST_WORK_SECONDS = 600.0  # A backstop: under overload, honest work can queue for minutes.
GIVE_WAY_SECONDS = 2.0
LARGE_FILE_BYTES = 512 * 1024
MOST_LARGE_FILES = 8

_current: ContextVar["Attempt | None"] = ContextVar("attempt", default=None)


class SuspectsTurn:
    """One suspect at a time, ahead of newer updates: among a crowd it would be slow, and so caught by the next kill."""

    def __init__(self) -> None:
        self._lock = asyncio.Lock()
        self._wanting = 0
        self._unwanted = asyncio.Event()
        self._taken_at = 0.0

    async def take(self) -> None:
        self._wanting += 1
        self._unwanted.clear()
        try:
            await self._lock.acquire()
        except asyncio.CancelledError:
            self._leave()
            raise
        self._taken_at = time.monotonic()

    def release(self) -> None:
        self._lock.release()
        self._leave()

    def _leave(self) -> None:
        self._wanting -= 1
        if not self._wanting:
            self._unwanted.set()

    async def give_way(self) -> None:
        """Wait for the suspects, unless one of them is slow."""
        while self._wanting and (patience := self._taken_at + GIVE_WAY_SECONDS - time.monotonic()) > 0:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._unwanted.wait(), patience)


@dataclass(frozen=True)
class Shared:
    database: Database
    suspects_turn: SuspectsTurn = field(default_factory=SuspectsTurn)
    large_files: asyncio.Semaphore = field(default_factory=lambda: asyncio.Semaphore(MOST_LARGE_FILES))


class Attempt:
    def __init__(self, entry: inbox.StartedUpdate, shared: Shared) -> None:
        self._entry = entry
        self._shared = shared
        self._has_large_file = False
        self._has_turn = False
        self._has_strike = False
        self._has_replied = False
        self._deadline = asyncio.timeout(None)
        self.task = asyncio.current_task()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        if self._entry.starts <= INNOCENT_STARTS:
            await self._shared.suspects_turn.give_way()
        token = _current.set(self)
        try:
            async with self._deadline:
                await self.resume()
                yield
                self._has_strike = False  # The commit that follows deletes it with the update.
        finally:
            _current.reset(token)
            self._let_go_of_file()
            await self._rest()

    async def resume(self) -> None:
        if self._entry.starts > INNOCENT_STARTS:
            if self._entry.strikes or not self._has_replied:
                await self._shared.suspects_turn.take()
                self._has_turn = True
            self._has_strike = True
            await self._record(self._entry.strikes + 1)
        self._deadline.reschedule(asyncio.get_running_loop().time() + LONGEST_WORK_SECONDS)

    async def pause(self) -> None:
        self._deadline.reschedule(None)
        await self._rest()

    def note_reply(self) -> None:
        self._has_replied = True
        self._let_go_of_file()  # It has been read, and this chat's wait must not hold up other people's files.

    async def wait_for_room(self, file_size: int | None) -> None:
        """A crowd that uploads at once would otherwise have all its files in memory, queueing to be read."""
        if not self._has_large_file and (file_size is None or file_size > LARGE_FILE_BYTES):
            await self._shared.large_files.acquire()
            self._has_large_file = True

    def _let_go_of_file(self) -> None:
        if self._has_large_file:
            self._has_large_file = False
            self._shared.large_files.release()

    async def _rest(self) -> None:
        try:
            if self._has_strike:
                self._has_strike = False
                await self._record(self._entry.strikes)
        finally:
            if self._has_turn:
                self._has_turn = False
                self._shared.suspects_turn.release()

    async def _record(self, strikes: int) -> None:
        write = partial(inbox.set_strikes, entry_id=self._entry.id, strikes=strikes)
        # Failing here would undo a reply that has gone out, for the sake of a count.
        with suppress(DBAPIError):
            await self._shared.database.run(write, urgent=True)


@asynccontextmanager
async def waiting_for_telegram() -> AsyncIterator[Attempt | None]:
    attempt = _current.get()
    # A call from a side task, such as a typing indicator, leaves the handler itself at work.
    if attempt is None or attempt.task is not asyncio.current_task():
        yield None
        return
    await attempt.pause()
    try:
        yield attempt
    except Exception:
        await attempt.resume()  # Not in a `finally`: a cancelled handler must not queue for another turn.
        raise
    await attempt.resume()
