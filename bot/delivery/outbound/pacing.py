"""Queues messages for Telegram's rates, so that only a chat that is over its own has to wait for it."""

import asyncio
from weakref import WeakValueDictionary

from bot.delivery.outbound.allowance import Allowance


def _now() -> float:
    return asyncio.get_running_loop().time()


class Pacer:
    """With no `allowance` there are no rates, but a flood wait that Telegram asks for is still kept."""

    def __init__(self, allowance: Allowance | None) -> None:
        self._allowance = allowance
        # Each queue books one message at a time, so a line of text never waits behind a hundred charts.
        self._texts, self._uploads = asyncio.Lock(), asyncio.Lock()
        self._chat_queues: WeakValueDictionary[int | None, asyncio.Lock] = WeakValueDictionary()
        self._held_until: dict[int | None, float] = {}

    async def spend(self, chat_id: int | None, *, is_upload: bool) -> None:
        """Wait until one more message may go to this chat."""
        if self._allowance is None:
            await self.wait_out_hold(chat_id)
            return
        async with self._chat_queues.setdefault(chat_id, asyncio.Lock()):
            while True:
                await self.wait_out_hold(chat_id)
                async with self._uploads if is_upload else self._texts:
                    booking = await self._allowance.book(chat_id)
                    if booking.is_granted and booking.wait > 0:
                        await asyncio.sleep(booking.wait)
                if not booking.is_granted:
                    await asyncio.sleep(booking.wait)
                elif not self.held_for(chat_id):
                    return

    def hold(self, chat_id: int, seconds: float) -> None:
        """Send this chat nothing for so long."""
        self._held_until = {key: until for key, until in self._held_until.items() if until > _now()}
        self._held_until[chat_id] = _now() + max(seconds, self.held_for(chat_id))

    def held_for(self, chat_id: int | None) -> float:
        return max(0, self._held_until.get(chat_id, 0) - _now())

    async def wait_out_hold(self, chat_id: int | None) -> None:
        if seconds := self.held_for(chat_id):
            await asyncio.sleep(seconds)
