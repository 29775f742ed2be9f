"""One run of a handler: ending a hang, bounding its files, and finding the update that keeps killing the process.

A kill catches many innocent updates in flight, so being in flight proves nothing. An update that has been cut short
twice becomes a suspect. Suspects work one at a time, and each has a strike on record for exactly as long as it works.
The strike stands only if the process dies then. Waiting for Telegram is not work.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field

from sqlalchemy.exc import DBAPIError

from bot.store import inbox
from bot.store.database import Database

INNOCENT_STARTS = 2
MOST_STRIKES = 3
LONGEST_WORK_SECONDS = 600.0  # A backstop: under overload, honest work can queue for minutes.
LARGE_FILE_BYTES = 512 * 1024
MOST_LARGE_FILES = 8

_current: ContextVar["Attempt | None"] = ContextVar("attempt", default=None)


@dataclass(frozen=True)
class Shared:
    database: Database
    suspects_turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    large_files: asyncio.Semaphore = field(default_factory=lambda: asyncio.Semaphore(MOST_LARGE_FILES))


class Attempt:
    def __init__(self, entry: inbox.Entry, shared: Shared) -> None:
        self._entry = entry
        self._shared = shared
        self._has_large_file = False
        self._has_turn = False
        self._deadline = asyncio.timeout(None)
        self.task = asyncio.current_task()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        token = _current.set(self)
        try:
            async with self._deadline:
                await self.resume()
                yield
        finally:
            _current.reset(token)
            self.let_go_of_file()
            await self._give_up_turn()

    async def resume(self) -> None:
        if self._entry.starts > INNOCENT_STARTS:
            await self._shared.suspects_turn.acquire()
            self._has_turn = True
            await self._record(self._entry.strikes + 1)
        self._deadline.reschedule(asyncio.get_running_loop().time() + LONGEST_WORK_SECONDS)

    async def pause(self) -> None:
        self._deadline.reschedule(None)
        await self._give_up_turn()

    async def wait_for_room(self, file_size: int | None) -> None:
        """A crowd that uploads at once would otherwise have all its files in memory, queueing to be read."""
        if not self._has_large_file and (file_size is None or file_size > LARGE_FILE_BYTES):
            await self._shared.large_files.acquire()
            self._has_large_file = True

    def let_go_of_file(self) -> None:
        if self._has_large_file:
            self._has_large_file = False
            self._shared.large_files.release()

    async def _give_up_turn(self) -> None:
        if self._has_turn:
            self._has_turn = False
            try:
                await self._record(self._entry.strikes)
            finally:
                self._shared.suspects_turn.release()

    async def _record(self, strikes: int) -> None:
        # Failing here would undo a reply that has gone out, for the sake of a count.
        with suppress(DBAPIError):
            await self._shared.database.run(lambda connection: inbox.set_strikes(connection, self._entry.id, strikes))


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
