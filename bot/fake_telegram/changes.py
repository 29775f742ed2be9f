"""Waiting for a condition without polling."""

import asyncio
from collections.abc import Callable


class Changes:
    """Checks each waiter's condition whenever a change is announced."""

    def __init__(self) -> None:
        self._waiting: dict[asyncio.Future[None], Callable[[], object]] = {}

    def announce(self) -> None:
        for future, condition in self._waiting.items():
            try:
                if not future.done() and condition():
                    future.set_result(None)
            except Exception as error:  # A faulty condition fails its waiter, not whoever made the change.
                future.set_exception(error)

    async def until(self, condition: Callable[[], object], seconds: float | None = 30) -> None:
        """Return once `condition` has held; raise TimeoutError after `seconds`."""
        if condition():
            return
        future = asyncio.get_running_loop().create_future()
        self._waiting[future] = condition
        try:
            async with asyncio.timeout(seconds):
                await future
        finally:
            del self._waiting[future]
