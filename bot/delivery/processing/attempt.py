"""One run of a handler: its time limit, its share of large files, and finding an update that kills the process.

A kill interrupts many harmless updates, so one interruption proves nothing. An update that has been interrupted twice
becomes a suspect. Suspects run one at a time. A strike is recorded while a suspect computes, and removed when it
finishes or waits for Telegram, so the strike remains only if the process dies during that computation.

A suspect with no strike does not queue again once it has replied, because until it commits a kill repeats the reply.
"""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from functools import partial

from sqlalchemy.exc import DBAPIError

from bot.delivery.inbound.envelope import Envelope
from bot.delivery.languages import language_of
from bot.store import Database, inbox
from bot.text import Language

INNOCENT_STARTS = 2
MOST_STRIKES = 3
LONGEST_WORK_SECONDS = 600.0  # A backstop: under overload, honest work can queue for minutes.
GIVE_WAY_SECONDS = 2.0
LARGE_FILE_BYTES = 512 * 1024
MOST_LARGE_FILES = 8

_attempts: dict[asyncio.Task[object] | None, "Attempt"] = {}
"""By the task that runs each."""


class SuspectsLock:
    """Lets one suspect run at a time, ahead of newer updates, so that it finishes before the next kill.

    The oldest goes first. One that downloads files needs several turns, and would never finish from the back.
    """

    def __init__(self) -> None:
        self._waiting: dict[int, asyncio.Future[None]] = {}
        """By inbox id."""
        self._is_taken = False
        self._unwanted = asyncio.Event()
        self._taken_at = 0.0

    async def take(self, entry_id: int) -> None:
        self._unwanted.clear()
        if self._is_taken:
            turn = self._waiting[entry_id] = asyncio.get_running_loop().create_future()
            try:
                await turn
            except asyncio.CancelledError:
                if not turn.cancelled():
                    self.release()  # Its turn had just come.
                raise
        self._is_taken, self._taken_at = True, time.monotonic()

    def release(self) -> None:
        while self._waiting:
            turn = self._waiting.pop(min(self._waiting))
            if not turn.cancelled():
                turn.set_result(None)
                return
        self._is_taken = False
        self._unwanted.set()

    async def give_way(self) -> None:
        """Wait for the suspects, unless one of them is slow."""
        while self._is_taken and (patience := self._taken_at + GIVE_WAY_SECONDS - time.monotonic()) > 0:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._unwanted.wait(), patience)


@dataclass(frozen=True)
class Shared:
    """What all the attempts of one process share."""

    database: Database
    suspects_lock: SuspectsLock = field(default_factory=SuspectsLock)
    large_files: asyncio.Semaphore = field(default_factory=lambda: asyncio.Semaphore(MOST_LARGE_FILES))


class Attempt:
    """One run of one update's handler."""

    def __init__(self, entry: inbox.StartedUpdate, envelope: Envelope, shared: Shared) -> None:
        self._entry = entry
        self._envelope = envelope
        self._shared = shared
        self._has_large_file = False
        self._has_lock = False
        self._has_strike = False
        self.has_replied = False
        self._deadline = asyncio.timeout(None)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        if self._entry.starts <= INNOCENT_STARTS:
            await self._shared.suspects_lock.give_way()
        task = asyncio.current_task()
        _attempts[task] = self
        try:
            async with self._deadline:
                await self.resume()
                yield
                self._has_strike = False  # The commit that follows deletes it with the update.
        finally:
            del _attempts[task]
            self._release_file()
            await self._clear_strike()

    async def resume(self) -> None:
        if self._entry.starts > INNOCENT_STARTS:
            if self._entry.strikes or not self.has_replied:
                await self._shared.suspects_lock.take(self._entry.id)
                self._has_lock = True
            self._has_strike = True
            await self._record(self._entry.strikes + 1)
        self._deadline.reschedule(asyncio.get_running_loop().time() + LONGEST_WORK_SECONDS)

    async def pause(self) -> None:
        self._deadline.reschedule(None)
        await self._clear_strike()

    async def language(self) -> Language:
        return await language_of(self._envelope, self._shared.database)

    def note_reply(self) -> None:
        self.has_replied = True
        self._release_file()  # It has been read, and this chat's wait must not hold up other people's files.

    async def wait_for_room(self, file_size: int | None) -> None:
        """A crowd that uploads at once would otherwise have all its files in memory, queueing to be read."""
        if not self._has_large_file and (file_size is None or file_size > LARGE_FILE_BYTES):
            await self._shared.large_files.acquire()
            self._has_large_file = True

    def _release_file(self) -> None:
        if self._has_large_file:
            self._has_large_file = False
            self._shared.large_files.release()

    async def _clear_strike(self) -> None:
        try:
            if self._has_strike:
                self._has_strike = False
                await self._record(self._entry.strikes)
        finally:
            if self._has_lock:
                self._has_lock = False
                self._shared.suspects_lock.release()

    async def _record(self, strikes: int) -> None:
        write = partial(inbox.set_strikes, entry_id=self._entry.id, strikes=strikes)
        # Failing here would undo a reply that has gone out, for the sake of a count.
        with suppress(DBAPIError):
            await self._shared.database.run(write, urgent=True)


@asynccontextmanager
async def waiting_for_telegram() -> AsyncIterator[Attempt | None]:
    attempt = _attempts.get(asyncio.current_task())
    # A call from another task, such as the typing indicator's, does not pause the handler.
    if attempt is None:
        yield None
        return
    await attempt.pause()
    try:
        yield attempt
    except Exception:
        await attempt.resume()  # Not in a `finally`: a cancelled handler must not queue for the lock again.
        raise
    await attempt.resume()
