"""Keeping to Telegram's rates, so that only the chat that is over its own has to wait."""

import asyncio
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

# The burst plus one second's worth stays under Telegram's 30.
OVERALL_BURST, OVERALL_PER_SECOND = 3, 26
# So many messages in so many seconds, with some slack: Telegram counts a message a little after we do.
CHAT_RATE = (3, 3.2)
GROUP_RATE = (20, 61.0)
# A kill repeats the messages in flight, so few may be. One that hangs stops counting, and holds nobody up for long.
MOST_IN_FLIGHT, IN_FLIGHT_SECONDS = 3, 1.0


def _now() -> float:
    return asyncio.get_running_loop().time()


class Bucket:
    """Allows a burst, then a steady rate, first come first served."""

    def __init__(self, burst: int, per_second: float) -> None:
        self._interval = 1 / per_second
        self._credit = (burst - 1) * self._interval
        self._full_at = -float("inf")
        self._turn = asyncio.Lock()

    async def take(self) -> None:
        async with self._turn:
            if (pause := self._full_at - self._credit - _now()) > 0:
                await asyncio.sleep(pause)
            self.spend()

    def spend(self) -> None:
        self._full_at = max(self._full_at, _now()) + self._interval


@dataclass
class _Chat:
    rates: list[tuple[int, float]]
    sent_at: deque[float] = field(default_factory=lambda: deque(maxlen=GROUP_RATE[0]))
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    held_until: float = 0.0
    senders: int = 0

    def free_at(self) -> float:
        spent = [self.sent_at[-count] + seconds for count, seconds in self.rates if len(self.sent_at) >= count]
        return max([self.held_until, *spent])

    def is_forgettable(self) -> bool:
        is_recent = bool(self.sent_at) and self.sent_at[-1] + GROUP_RATE[1] > _now()
        return not self.senders and not is_recent and self.held_until < _now()


class Pacer:
    """With `enabled` off there are no rates, but a flood wait that Telegram asks for is still kept."""

    def __init__(self, *, enabled: bool) -> None:
        self._enabled = enabled
        self._overall = Bucket(OVERALL_BURST, OVERALL_PER_SECOND)
        self._uploads_turn = asyncio.Lock()
        self._line = asyncio.Lock()
        self._in_flight: list[float] = []
        self._answered = asyncio.Event()
        self._chats: dict[int, _Chat] = {}
        self._swept_at = 0.0

    async def spend(self, chat_id: int | None, *, is_upload: bool, is_urgent: bool = False) -> None:
        """Wait until one more message may go to this chat. An urgent one does not queue behind other chats."""
        if not self._enabled:
            await self.wait_out_hold(chat_id)
        elif chat_id is None:
            await self._spend_overall(is_upload, is_urgent)
        else:
            await self._spend_in(self._chat(chat_id), is_upload, is_urgent)

    async def _spend_in(self, chat: _Chat, is_upload: bool, is_urgent: bool) -> None:
        chat.senders += 1
        try:
            async with chat.turn:
                while True:
                    if (pause := chat.free_at() - _now()) > 0:
                        await asyncio.sleep(pause)
                    await self._spend_overall(is_upload, is_urgent)
                    if chat.held_until <= _now():
                        break
                chat.sent_at.append(_now())
        finally:
            chat.senders -= 1

    async def _spend_overall(self, is_upload: bool, is_urgent: bool) -> None:
        if is_urgent:
            self._overall.spend()
        elif is_upload:
            # Charts join the common queue one at a time, so a line of text never waits behind a hundred of them.
            async with self._uploads_turn:
                await self._queue()
        else:
            await self._queue()

    async def _queue(self) -> None:
        async with self._line:
            while len(recent := [at for at in self._in_flight if at + IN_FLIGHT_SECONDS > _now()]) >= MOST_IN_FLIGHT:
                self._answered.clear()
                with suppress(TimeoutError):
                    async with asyncio.timeout_at(recent[0] + IN_FLIGHT_SECONDS):
                        await self._answered.wait()
            await self._overall.take()

    @contextmanager
    def in_flight(self) -> Iterator[None]:
        self._in_flight.append(left_at := _now())
        try:
            yield
        finally:
            self._in_flight.remove(left_at)
            self._answered.set()

    def hold(self, chat_id: int, seconds: float) -> None:
        chat = self._chat(chat_id)
        chat.held_until = max(chat.held_until, _now() + seconds)

    def held_for(self, chat_id: int | None) -> float:
        chat = None if chat_id is None else self._chats.get(chat_id)
        return max(0, chat.held_until - _now()) if chat else 0

    async def wait_out_hold(self, chat_id: int | None) -> None:
        if seconds := self.held_for(chat_id):
            await asyncio.sleep(seconds)

    def _chat(self, chat_id: int) -> _Chat:
        if self._swept_at + GROUP_RATE[1] < _now():
            self._chats = {key: chat for key, chat in self._chats.items() if not chat.is_forgettable()}
            self._swept_at = _now()
        if chat_id not in self._chats:
            self._chats[chat_id] = _Chat([CHAT_RATE, GROUP_RATE] if chat_id < 0 else [CHAT_RATE])
        return self._chats[chat_id]
