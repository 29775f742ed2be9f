"""Limits how many updates compute at once. Replies that compute nothing, such as /help, skip the queue."""

import asyncio


class ComputeSlot:
    """One update's permit to compute and draw. It is released before any wait for the network."""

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
