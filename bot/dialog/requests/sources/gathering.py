"""Runs a request's reads side by side, a few at a time."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

AT_ONCE = 5  # As many as a provider fetches at once, so that one request cannot fill its queue.


async def in_order(jobs: Sequence[Callable[[], Awaitable[T]]]) -> list[T]:
    """The jobs' results. Of their failures, the first in the list is raised, whichever came first in time."""
    if len(jobs) < 2:
        return [await job() for job in jobs]
    slots = asyncio.Semaphore(AT_ONCE)

    async def run(job: Callable[[], Awaitable[T]]) -> T:
        async with slots:
            return await job()

    tasks = [asyncio.create_task(run(job)) for job in jobs]
    try:
        return [await task for task in tasks]
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
