"""Lets a few calculations through at a time, so that a crowd queues here and not in front of /help."""

import asyncio


class Ticket:
    """One update's place among those that compute and draw. It is given up before any wait for the outside world."""

    def __init__(self, places: asyncio.Semaphore) -> None:
        self._places = places
        self._is_held = False

    async def take(self) -> None:
        if not self._is_held:
            await self._places.acquire()
            self._is_held = True

    def give_up(self) -> None:
        if self._is_held:
            self._is_held = False
            self._places.release()
