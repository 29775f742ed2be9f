"""A few threads for blocking calls. Unlike a ThreadPoolExecutor's, they cannot hold up the process's exit."""

import asyncio
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

T = TypeVar("T")


class Threads:
    """Runs at most `count` jobs at once, and lets `most_waiting` more wait. The threads start with the first job."""

    def __init__(self, name: str, count: int, most_waiting: int) -> None:
        self._jobs: queue.SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None] = queue.SimpleQueue()
        self._most_waiting = most_waiting
        self._threads = [threading.Thread(target=self._work, name=name, daemon=True) for _ in range(count)]

    async def run(self, job: Callable[[], T]) -> T:
        """The job's result, or `queue.Full`. A job that is cancelled while it waits never runs."""
        if self._jobs.qsize() >= self._most_waiting:
            raise queue.Full
        for thread in self._threads:
            if thread.ident is None:
                thread.start()
        future: Future[T] = Future()
        self._jobs.put((job, future))
        return await asyncio.wrap_future(future)

    def close(self) -> None:
        for _ in self._threads:
            self._jobs.put(None)

    def _work(self) -> None:
        while (waiting := self._jobs.get()) is not None:
            job, future = waiting
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(job())
                except Exception as error:
                    future.set_exception(error)
