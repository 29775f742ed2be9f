"""The bot's side of a worker process: starting it, calling it within a time limit, and ending it."""

import atexit
import contextlib
import os
import select
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bot.problems import Doubt, Refusal
from bot.workers.protocol import Call, Fault, receive, send

STARTING_SECONDS = 60
"""The first chart on a new machine waits for matplotlib to list its fonts."""

# What Python itself needs. No token or password reaches a worker.
_ALWAYS_PASSED_ON = ("LD_LIBRARY_PATH", "PYTHONHOME")


class WorkerError(Exception):
    """A call gave no result. The message never quotes the call's arguments."""


class WorkerDied(WorkerError):
    """The process crashed, ran out of memory or was ended."""


class WorkerTimedOut(WorkerError):
    """The call took too long, so the process was ended."""


class WorkerFault(WorkerError):
    """The function raised an unexpected exception. The process can take another call."""


@dataclass(frozen=True)
class Setup:
    """How one kind of worker starts."""

    warm_up: str
    """A `package.module:function` that runs once, before the first call."""
    megabytes: int | None = None
    """The limit on its address space."""
    passed_on: tuple[str, ...] = ()
    """Prefixes of the environment variables that it may see."""


class Worker:
    """One process that runs one call at a time. It ends when the bot's process does, however that happens.

    `wait_until_ready` and `call` block, so run them on a thread. `end` may come from any thread, and interrupts them.
    """

    def __init__(self, connection: socket.socket, process: "subprocess.Popen[bytes] | None" = None) -> None:
        self.pid = 0
        """Known once it is ready."""
        self._connection = connection
        self._stream = connection.makefile("rb")
        self._process = process
        self._in_use = threading.Lock()
        self._ending = threading.Lock()

    @classmethod
    def spawn(cls, setup: Setup) -> "Worker":
        """A worker in a new interpreter, which gives back all its memory when it ends."""
        return cls(*_launch("worker", setup))

    @property
    def is_alive(self) -> bool:
        if self._stream.closed:
            return False
        poller = select.poll()
        poller.register(self._connection, select.POLLHUP)
        return not poller.poll(0)

    def wait_until_ready(self) -> None:
        if not self.pid:
            with self._within(STARTING_SECONDS):
                self.pid = receive(self._stream)

    def call(self, call: Call) -> Any:
        """The function's result. Raises its `Refusal` or `Doubt`, or a `WorkerError`."""
        self.wait_until_ready()
        with self._within(call.seconds):
            send(self._connection, call)
            answer = receive(self._stream)
        if isinstance(answer, Fault):
            raise WorkerFault(answer.description)
        if isinstance(answer, Refusal | Doubt):
            raise answer
        return answer

    def end(self) -> None:
        with self._ending:
            if self._process:
                self._process.kill()
                self._process.wait()
            elif self.pid and self.is_alive:  # A dead worker's id may belong to another process by now.
                with contextlib.suppress(ProcessLookupError):
                    os.kill(self.pid, signal.SIGKILL)
            with contextlib.suppress(OSError):
                self._connection.shutdown(socket.SHUT_RDWR)
            with self._in_use:
                self._stream.close()
                self._connection.close()

    @contextlib.contextmanager
    def _within(self, seconds: float) -> Iterator[None]:
        try:
            with self._in_use:
                self._connection.settimeout(seconds)
                yield
        except TimeoutError:
            self.end()
            raise WorkerTimedOut(f"no answer in {seconds:g} s") from None
        except (EOFError, OSError):
            self.end()
            raise WorkerDied("the process ended") from None


class ForkServer:
    """A process that warms up once and forks workers, so that a new one is ready within milliseconds.

    It starts on first use, and again if it dies. It ends its workers and itself when the bot's process ends.
    """

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._running: tuple[socket.socket, subprocess.Popen[bytes]] | None = None
        atexit.register(self._stop)

    def fork(self) -> Worker:
        ours, theirs = socket.socketpair()
        with theirs:
            try:
                self._hand_over(theirs)
            except OSError:
                self._stop()
                self._hand_over(theirs)
        return Worker(ours)

    def _hand_over(self, connection: socket.socket) -> None:
        self._running = self._running or _launch("fork-server", self._setup)
        control, _ = self._running
        socket.send_fds(control, [b"."], [connection.fileno()])

    def _stop(self) -> None:
        if self._running:
            (control, process), self._running = self._running, None
            control.close()
            if process.poll() is None:
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def _launch(role: str, setup: Setup) -> "tuple[socket.socket, subprocess.Popen[bytes]]":
    prefixes = _ALWAYS_PASSED_ON + setup.passed_on
    environment = {name: value for name, value in os.environ.items() if name.startswith(prefixes)}
    # A worker needs no threads for its arithmetic, and they would not survive a fork.
    environment |= {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    ours, theirs = socket.socketpair()
    with theirs:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "bot.workers.child", role, setup.warm_up, str(setup.megabytes or 0)],
            stdin=theirs.fileno(),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=environment,
            start_new_session=True,
        )
    return ours, process
