"""The CPU time and memory of some processes and all that they start. Linux only."""

import asyncio
import re
import signal
import time
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import psutil

_GONE = (psutil.NoSuchProcess, OSError)
_WATCH_SECONDS = 0.005
_QUIET_SECONDS = 0.03
_MOST_QUIET_TRIES = 300


class Usage:
    def __init__(self, *pids):
        self._roots = pids
        self._unreported = {}
        """The last CPU reading of each process whose parent ignores SIGCHLD, and so is never told its total."""

    def cpu_seconds(self):
        """User and system time of every thread of every process, whether alive or ended."""
        total = 0.0
        for pid, is_unreported in self._processes():
            with suppress(*_GONE):
                times = psutil.Process(pid).cpu_times()
                seconds = _cpu_clock(pid) + times.children_user + times.children_system
                if is_unreported:
                    self._unreported[pid] = seconds
                else:
                    total += seconds
        return total + sum(self._unreported.values())

    def megabytes(self):
        """Proportional set size, which counts a page that the processes share only once."""
        total = 0
        for pid, _ in self._processes():
            with suppress(*_GONE):
                total += psutil.Process(pid).memory_full_info().pss
        return total / 1e6

    def _processes(self):
        return [member for root in self._roots for member in _family(root)]

    async def until_quiet(self):
        """Work that follows a reply, or start-up, belongs to it and not to what is measured next."""
        for _ in range(_MOST_QUIET_TRIES):
            before = self.cpu_seconds()
            await asyncio.sleep(_QUIET_SECONDS)
            if self.cpu_seconds() - before < _QUIET_SECONDS / 100:
                return
        raise TimeoutError("The bot never came to rest")


@asynccontextmanager
async def watching(read):
    """Collects a reading every few milliseconds, to catch a peak or a short-lived process."""
    readings = []

    async def watch():
        while True:
            await asyncio.sleep(_WATCH_SECONDS)
            readings.append(read())

    watcher = asyncio.create_task(watch())
    try:
        yield readings
    finally:
        watcher.cancel()
    readings.append(read())


def _cpu_clock(pid):
    """The clock that clock_getcpuclockid(3) names. It counts nanoseconds, where /proc counts hundredths."""
    return time.clock_gettime(~pid << 3 | 2)


def _family(pid, is_unreported=False):
    yield pid, is_unreported
    with suppress(*_GONE):
        folder = Path(f"/proc/{pid}")
        children = [int(child) for file in folder.glob("task/*/children") for child in file.read_text().split()]
        ignored = int(re.search(r"SigIgn:\s*(\w+)", (folder / "status").read_text())[1], 16)
        for child in children:
            yield from _family(child, bool(ignored >> (signal.SIGCHLD - 1) & 1))
