"""Draws charts in a process of its own. On a thread, drawing would hold the GIL against every other reply."""

import atexit
import logging
import os
import signal
import subprocess
import sys
import threading
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe

from bot.charts.descriptions import Chart

log = logging.getLogger(__name__)

PATIENCE_SECONDS = 10
STARTING_SECONDS = 60  # The first chart on a new machine waits for matplotlib to list its fonts.

# Enough to find fonts and their cache. No token or password reaches the painter.
_PASSED_ON = ("HOME", "LANG", "LD_LIBRARY_PATH", "MPLCONFIGDIR", "PATH", "PYTHONHOME", "TMPDIR", "XDG_", "FONTCONFIG_")


class ChartError(Exception):
    """The chart could not be drawn."""


class ChartWorker:
    """Starts its process on first use, and again if it dies. The process ends when ours does, however that happens."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running: tuple[subprocess.Popen[bytes], Connection] | None = None
        atexit.register(self.stop)

    def draw(self, chart: Chart) -> bytes:
        """A JPEG. It blocks, so call it on a thread."""
        with self._lock:
            for _ in range(2):  # Something other than this chart may have ended the process.
                try:
                    outcome = self._ask(chart)
                except (EOFError, OSError):
                    self.stop()
                    continue
                if isinstance(outcome, bytes):
                    return outcome
                log.warning("The painter failed", extra={"reason": outcome})
                break
        raise ChartError

    def stop(self) -> None:
        if self._running:
            (process, connection), self._running = self._running, None
            process.kill()
            process.wait()
            connection.close()

    def _ask(self, chart: Chart) -> object:
        patience = PATIENCE_SECONDS if self._running else STARTING_SECONDS
        self._running = self._running or _start()
        _, connection = self._running
        connection.send(chart)
        if not connection.poll(patience):
            self.stop()
            return "no answer"
        return connection.recv()


def _start() -> "tuple[subprocess.Popen[bytes], Connection]":
    environment = {name: value for name, value in os.environ.items() if name.startswith(_PASSED_ON)}
    environment |= {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    ours, theirs = Pipe()
    with theirs:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=theirs.fileno(),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=environment,
        )
    return process, ours


def _serve() -> None:
    # A signal to the whole group must leave the painter at work while the bot finishes its last replies.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)

    from bot.charts.engine.fonts import system_coverage
    from bot.charts.render import render

    system_coverage()
    with suppress(EOFError, OSError), Connection(sys.stdin.fileno()) as connection:
        while True:
            chart = connection.recv()
            try:
                outcome: bytes | str = render(chart)
            except Exception as error:
                # Its message may quote someone's figures, so only its kind and place go back.
                place = traceback.extract_tb(error.__traceback__)[-1]
                outcome = f"{type(error).__name__} in {place.name}, line {place.lineno}"
            connection.send(outcome)


if __name__ == "__main__":
    _serve()
