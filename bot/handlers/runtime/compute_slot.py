"""Lets a few calculations through at a time, so that a crowd queues here and not in front of /help."""

import asyncio


class ComputeSlot:
    """One update's place among those that compute and draw. It is given up before any wait for the outside world."""

    def __init__(self, compute_slots: asyncio.Semaphore) -> None:
        self._slots = compute_slots
        self._is_held = False

    async def acquire(self) -> None:
        if not self._is_held:
            await self._slots.acquire()
            self._is_held = True

    def release(self) -> None:
        if self._is_held:
            self._is_held = False
            self._slots.release()
