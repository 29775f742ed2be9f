"""Reading files outside the bot's process, where a slow one holds no lock and a crash ends only its worker."""

import asyncio
import atexit
import contextlib
import logging
import os
import pickle
import signal
import socket
import subprocess
import sys
from dataclasses import dataclass

from bot.problems import Choices, Doubt, Refusal
from bot.reading import limits, wording
from bot.reading.files.worker import HEADER
from bot.series.series import Reading

_log = logging.getLogger(__name__)

_QUICK_AT_ONCE = 2
_SLOW_AT_ONCE = 2
_QUICK_SECONDS = 0.5
_QUICK_BYTES = 2 * limits.MEGABYTE
_KEEP_WORKER_BYTES = limits.MEGABYTE // 2
"""After a larger file a worker is replaced, which gives its memory back."""


class _Forker:
    """The process that forks workers. One serves every reader, and it ends itself when our end of its socket closes."""

    def __init__(self) -> None:
        self._running: tuple[subprocess.Popen[bytes], socket.socket] | None = None
        atexit.register(self._stop)

    def new_worker(self) -> socket.socket:
        ours, theirs = socket.socketpair()
        with theirs:
            try:
                socket.send_fds(self._control(), [b"."], [theirs.fileno()])
            except OSError:
                self._stop()
                socket.send_fds(self._control(), [b"."], [theirs.fileno()])
        return ours

    def _control(self) -> socket.socket:
        if self._running is None:
            ours, theirs = socket.socketpair()
            # No token or password reaches the workers. They need no threads, which a fork would not survive.
            environment = {name: os.environ[name] for name in ("LD_LIBRARY_PATH", "PYTHONHOME") if name in os.environ}
            environment |= {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
            with theirs:
                process = subprocess.Popen(
                    [sys.executable, "-P", "-m", "bot.reading.files.worker"],
                    stdin=theirs.fileno(),
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    env=environment,
                    start_new_session=True,
                )
            self._running = process, ours
        return self._running[1]

    def _stop(self) -> None:
        if self._running is not None:
            (process, control), self._running = self._running, None
            control.close()
            if process.poll() is None:
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.wait()


_forker = _Forker()


@dataclass(eq=False)
class _Worker:
    reader: asyncio.StreamReader
    writer: asyncio.StreamWriter
    pid: int = 0

    @classmethod
    async def fork(cls) -> "_Worker":
        return cls(*await asyncio.open_unix_connection(sock=_forker.new_worker()))

    async def ready(self) -> None:
        self.pid = self.pid or HEADER.unpack(await self.reader.readexactly(HEADER.size))[0]

    async def ask(self, request: bytes) -> object:
        self.writer.write(HEADER.pack(len(request)) + request)
        (length,) = HEADER.unpack(await self.reader.readexactly(HEADER.size))
        return pickle.loads(await self.reader.readexactly(length))

    @property
    def alive(self) -> bool:
        return not self.reader.at_eof() and not self.writer.is_closing()

    def end(self) -> None:
        if self.pid and self.alive:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)
        self.writer.transport.abort()


class FileReader:
    """`files.read_file` in worker processes.

    A small file starts in the quick lane. If it turns out slow it gives up its place there, so slow files only ever
    wait for one another.
    """

    def __init__(self, *, seconds: float = limits.SECONDS) -> None:
        self._seconds = seconds
        self._quick = asyncio.Semaphore(_QUICK_AT_ONCE)
        self._slow = asyncio.Semaphore(_SLOW_AT_ONCE)
        self._idle: list[_Worker] = []
        self._workers: set[_Worker] = set()

    async def start(self) -> None:
        """Begin warming a worker, without waiting for it."""
        if not self._workers:
            self._idle.append(await self._fork())

    async def close(self) -> None:
        for worker in list(self._workers):
            self._end(worker)
        self._idle.clear()
        await asyncio.sleep(0)  # The sockets close on the loop's next turn.

    async def read(self, data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading:
        """Raises `Refusal` or `Doubt`, as `read_file` does. A crash or a runaway is a refusal too."""
        limits.require_size(data)
        request = pickle.dumps((data, name, dict(choices), several, self._seconds))
        try:
            answer = await self._in_quick_lane(request) if len(data) <= _QUICK_BYTES else None
            if answer is None:
                async with self._slow:
                    answer = await self._ask(await self._ready_worker(), request)
        except TimeoutError:
            raise Refusal(wording.TOO_SLOW, wording.SEND_LESS) from None
        except (asyncio.IncompleteReadError, ConnectionError):
            _log.warning("A worker ended while reading a file of %d bytes", len(data))
            raise Refusal(wording.TOO_HEAVY, wording.SEND_CSV) from None
        if isinstance(answer, Reading):
            return answer
        if isinstance(answer, Refusal | Doubt):
            raise answer
        _log.error("Reading a file failed:\n%s", answer)
        raise Refusal(wording.FAILED, wording.SEND_TABLE)

    async def _in_quick_lane(self, request: bytes) -> object | None:
        """The answer, or None if the file is slow and must wait for a place in the slow lane."""
        async with contextlib.AsyncExitStack() as cleanup:
            async with self._quick:
                worker = await self._ready_worker()
                asking = asyncio.create_task(self._ask(worker, request))
                cleanup.callback(asking.cancel)
                if (await asyncio.wait([asking], timeout=_QUICK_SECONDS))[0]:
                    return asking.result()
            if self._slow.locked():
                return None
            async with self._slow:
                return await asking

    async def _ask(self, worker: _Worker, request: bytes) -> object:
        started = asyncio.get_running_loop().time()
        try:
            async with asyncio.timeout(self._seconds):
                answer = await worker.ask(request)
        except BaseException:
            self._end(worker)
            raise
        light = len(request) < _KEEP_WORKER_BYTES and asyncio.get_running_loop().time() - started < _QUICK_SECONDS
        if light and len(self._idle) < _QUICK_AT_ONCE:
            self._idle.append(worker)
        else:
            self._end(worker)
        return answer

    async def _ready_worker(self) -> _Worker:
        while self._idle and not self._idle[-1].alive:
            self._end(self._idle.pop())
        worker = self._idle.pop() if self._idle else await self._fork()
        try:
            async with asyncio.timeout(limits.SECONDS):
                await worker.ready()
        except BaseException:
            self._end(worker)
            raise
        return worker

    async def _fork(self) -> _Worker:
        worker = await _Worker.fork()
        self._workers.add(worker)
        return worker

    def _end(self, worker: _Worker) -> None:
        self._workers.discard(worker)
        worker.end()
