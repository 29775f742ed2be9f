"""Reading files outside the bot's process, where a slow one holds no lock and a crash ends only its worker."""

import asyncio
import contextlib
import gc
import logging
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Concatenate, ParamSpec, TypeVar

from bot.problems import STATEMENT, Choices, Refusal
from bot.reading import limits, remedies
from bot.reading.files import wording
from bot.reading.files.read import read_file
from bot.series import Reading
from bot.workers import Call, ForkServer, Setup, Worker, WorkerDied, WorkerFault, WorkerTimedOut

_log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")

_QUICK_AT_ONCE = 2
_SLOW_AT_ONCE = 2
_QUICK_SECONDS = 0.5
_QUICK_BYTES = 2 * limits.MEGABYTE
_KEEP_WORKER_BYTES = limits.MEGABYTE // 2
"""After a larger file a worker is replaced, which gives its memory back."""

_fork_server = ForkServer(Setup(warm_up=f"{__name__}:warm_up", megabytes=limits.WORKER_MEGABYTES))


def warm_up() -> None:
    """Runs in the fork server, so that every worker shares what a first read imports or compiles."""
    read_file(b"Date,Open,Close\n2024-01-02,1,2\n2024-01-03,2,3\n2024-01-04,3,4\n", "", {})
    read_file(b"Date,Type,Amount\n2024-01-02,Deposit,1\n", "", {STATEMENT: "possible"})
    # Rows of cells hold no cycles, and scanning them again and again makes a long file slower a row.
    gc.disable()


class FileReader:
    """Runs functions that read a file's bytes in worker processes.

    A small file starts in the quick lane. If it turns out slow it gives up its place there, so slow files only ever
    wait for one another.
    """

    def __init__(self, *, seconds: float = limits.SECONDS) -> None:
        self._seconds = seconds
        self._quick = asyncio.Semaphore(_QUICK_AT_ONCE)
        self._slow = asyncio.Semaphore(_SLOW_AT_ONCE)
        self._threads = ThreadPoolExecutor(_QUICK_AT_ONCE + _SLOW_AT_ONCE, thread_name_prefix="files")
        self._idle: list[Worker] = []
        self._workers: set[Worker] = set()

    async def start(self) -> None:
        """Begin warming a worker, without waiting for it."""
        if not self._workers:
            self._idle.append(self._fork())

    async def close(self) -> None:
        for worker in list(self._workers):
            self._end(worker)
        self._idle.clear()
        self._threads.shutdown(wait=False)

    async def read(self, data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading:
        """`read_file` in a worker."""
        return await self.run(read_file, data, name, dict(choices), several=several)

    async def run(
        self, reader: Callable[Concatenate[bytes, P], T], data: bytes, *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """The result of `reader`, a function at the top level of its module. Its arguments and result are pickled.

        Raises its `Refusal` or `Doubt`. A crash or a runaway is a refusal too.
        """
        limits.require_size(data)
        call = Call(f"{reader.__module__}:{reader.__name__}", (data, *args), kwargs, self._seconds)
        try:
            result: T = await self._in_a_lane(call, len(data))
        except WorkerTimedOut:
            raise Refusal(wording.TOO_SLOW, remedies.SEND_LESS) from None
        except (WorkerDied, ConnectionError):
            _log.warning("A worker ended while reading a file of %d bytes", len(data))
            raise Refusal(wording.TOO_HEAVY, remedies.SEND_CSV) from None
        except WorkerFault as fault:
            _log.error("Reading a file failed: %s", fault)
            raise Refusal(wording.FAILED, remedies.SEND_TABLE) from None
        return result

    async def _in_a_lane(self, call: Call, size: int) -> Any:
        if size <= _QUICK_BYTES:
            with contextlib.ExitStack() as cleanup:
                async with self._quick:
                    asking = asyncio.create_task(self._ask(await self._ready_worker(), call, size))
                    cleanup.callback(asking.cancel)
                    finished, _ = await asyncio.wait([asking], timeout=_QUICK_SECONDS)
                if finished:
                    return asking.result()
                if not self._slow.locked():
                    async with self._slow:
                        return await asking
            # The slow lane is full, so the file was stopped. It starts again when it gets a place.
        async with self._slow:
            return await self._ask(await self._ready_worker(), call, size)

    async def _ask(self, worker: Worker, call: Call, size: int) -> Any:
        started = time.monotonic()
        answer = asyncio.get_running_loop().run_in_executor(self._threads, worker.call, call)
        try:
            return await answer
        finally:
            was_light = size < _KEEP_WORKER_BYTES and time.monotonic() - started < _QUICK_SECONDS
            if was_light and not answer.cancelled() and len(self._idle) < _QUICK_AT_ONCE:
                self._idle.append(worker)
            else:
                self._end(worker)

    async def _ready_worker(self) -> Worker:
        while self._idle and not self._idle[-1].is_alive:
            self._end(self._idle.pop())
        worker = self._idle.pop() if self._idle else self._fork()
        if not worker.pid:
            try:
                await asyncio.get_running_loop().run_in_executor(self._threads, worker.wait_until_ready)
            except BaseException:
                self._end(worker)
                raise
        return worker

    def _fork(self) -> Worker:
        worker = _fork_server.fork()
        self._workers.add(worker)
        return worker

    def _end(self, worker: Worker) -> None:
        self._workers.discard(worker)
        worker.end()
