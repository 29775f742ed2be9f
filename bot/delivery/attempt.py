"""One run of a handler: stopping one that hangs, and finding the update that keeps killing the process.

A kill catches many innocent updates in flight, so being in flight proves nothing. An update that has been cut short
twice becomes a suspect. Suspects work one at a time, and each has a strike on record for exactly as long as it works.
The strike stands only if the process dies then. Waiting for Telegram is not work.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from contextvars import ContextVar

from sqlalchemy.exc import DBAPIError

from bot.store import inbox
from bot.store.database import Database

INNOCENT_STARTS = 2
MOST_STRIKES = 3
LONGEST_WORK_SECONDS = 600.0  # A backstop: under overload, honest work can queue for minutes.

_current: ContextVar["Attempt | None"] = ContextVar("attempt", default=None)


class Attempt:
    def __init__(self, entry: inbox.Entry, database: Database, suspects_turn: asyncio.Lock) -> None:
        self._entry = entry
        self._database = database
        self._suspects_turn = suspects_turn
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
            await self._give_up_turn()

    async def resume(self) -> None:
        if self._entry.starts > INNOCENT_STARTS:
            await self._suspects_turn.acquire()
            self._has_turn = True
            await self._record(self._entry.strikes + 1)
        self._deadline.reschedule(asyncio.get_running_loop().time() + LONGEST_WORK_SECONDS)

    async def pause(self) -> None:
        self._deadline.reschedule(None)
        await self._give_up_turn()

    async def _give_up_turn(self) -> None:
        if self._has_turn:
            self._has_turn = False
            try:
                await self._record(self._entry.strikes)
            finally:
                self._suspects_turn.release()

    async def _record(self, strikes: int) -> None:
        # Failing here would undo a reply that has gone out, for the sake of a count.
        with suppress(DBAPIError):
            await self._database.run(lambda connection: inbox.set_strikes(connection, self._entry.id, strikes))


@asynccontextmanager
async def waiting_for_telegram() -> AsyncIterator[None]:
    attempt = _current.get()
    # A call from a side task, such as a typing indicator, leaves the handler itself at work.
    if attempt is None or attempt.task is not asyncio.current_task():
        yield
        return
    await attempt.pause()
    try:
        yield
    except Exception:
        await attempt.resume()  # Not in a `finally`: a cancelled handler must not queue for another turn.
        raise
    await attempt.resume()
