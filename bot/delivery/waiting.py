"""Pauses between tries, and background tasks that can be waited for."""

import asyncio
import logging
import random
from collections.abc import Coroutine, Iterator
from typing import Any

log = logging.getLogger(__name__)

FIRST_PAUSE = 0.25


def backoff(longest: float) -> Iterator[float]:
    """Pauses that double up to `longest` seconds, spread so that those who failed together don't retry together."""
    pause = FIRST_PAUSE
    while True:
        yield pause * random.uniform(0.7, 1)
        pause = min(pause * 2, longest)


class Tasks:
    """Tasks whose failure is logged and harms no other."""

    def __init__(self) -> None:
        self._tasks: set[asyncio.Task[object]] = set()

    def __len__(self) -> int:
        return len(self._tasks)

    def start(self, work: Coroutine[Any, Any, object]) -> asyncio.Task[object]:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._forget)
        return task

    def _forget(self, task: asyncio.Task[object]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and task.exception():
            log.error("A background task failed", exc_info=task.exception())

    async def finished(self) -> None:
        while self._tasks:
            await asyncio.wait(self._tasks)

    async def cancel(self) -> None:
        while self._tasks:
            for task in self._tasks:
                task.cancel()
            await asyncio.wait(self._tasks)
