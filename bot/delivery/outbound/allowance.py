"""Telegram's sending rates, and the record of messages sent: in memory, or in the database where replicas share it."""

import asyncio
import logging
import time
from typing import NamedTuple, Protocol

from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from bot.store import Database, allowances
from bot.store.allowances import ALL_CHATS, Times

log = logging.getLogger(__name__)

# Evenly spaced. Telegram allows 30, so one message may arrive 110 ms later than the rest without causing a 429.
OVERALL_PER_SECOND = 27
# So many messages in so many seconds, with some slack: Telegram counts a photo only once it is uploaded.
CHAT_RATE = (3, 3.3)
GROUP_RATE = (20, 61.0)
DATABASE_SECONDS = 1.0
ALONE_SECONDS = 5.0


class Booking(NamedTuple):
    """The outcome of asking to send one message."""

    wait: float
    """Seconds until it may be sent, or where it is refused, until it is worth asking again."""
    is_granted: bool


class Allowance(Protocol):
    """Counts messages against the rates."""

    async def book(self, chat_id: int | None) -> Booking: ...


def allowance_on(database: Database) -> Allowance:
    return SharedAllowance(database) if database.is_shared else LocalAllowance()


def _book(times: Times, chat_id: int | None, now: float) -> Booking:
    """Record the earliest time at which one more message may go, unless its chat is at its own limit."""
    sent = times.get(chat_id, []) if chat_id else []
    rates = [CHAT_RATE, GROUP_RATE] if chat_id and chat_id < 0 else [CHAT_RATE]
    free_at = max((sent[-count] + seconds for count, seconds in rates if len(sent) >= count), default=now)
    if free_at > now:
        return Booking(free_at - now, is_granted=False)
    send_at = max([now, *(last + 1 / OVERALL_PER_SECOND for last in times.get(ALL_CHATS, []))])
    times[ALL_CHATS] = [send_at]
    if chat_id:
        times[chat_id] = [*sent, send_at][-rates[-1][0] :]
    return Booking(send_at - now, is_granted=True)


class LocalAllowance:
    """For a process that is the only sender."""

    def __init__(self) -> None:
        self._times: Times = {}
        self._swept_at = 0.0

    async def book(self, chat_id: int | None) -> Booking:
        now = asyncio.get_running_loop().time()
        if self._swept_at < (oldest := now - GROUP_RATE[1]):
            self._times = {key: times for key, times in self._times.items() if times[-1] > oldest}
            self._swept_at = now
        return _book(self._times, chat_id, now)


class SharedAllowance:
    """For replicas. While the database is away each counts alone, so that people can still be told of the outage."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._alone = LocalAllowance()
        self._alone_until = 0.0

    async def book(self, chat_id: int | None) -> Booking:
        def book(connection: Connection) -> tuple[Booking, float]:
            times, now = allowances.lock(connection, [ALL_CHATS, chat_id] if chat_id else [ALL_CHATS])
            read_at = time.monotonic()
            booking = _book(times, chat_id, now)
            if booking.is_granted:
                allowances.write(connection, times, now)
            return booking, read_at

        if time.monotonic() >= self._alone_until:
            try:
                async with asyncio.timeout(DATABASE_SECONDS):
                    booking, read_at = await self._database.run(book, urgent=True)
                return booking._replace(wait=read_at + booking.wait - time.monotonic())
            except (SQLAlchemyError, OSError) as error:
                log.info("Pacing without the other replicas for now", extra={"reason": type(error).__name__})
                self._alone_until = time.monotonic() + ALONE_SECONDS
        return await self._alone.book(chat_id)
