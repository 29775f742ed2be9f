"""Draws charts in a process of its own. On a thread, drawing would hold the GIL against every other reply."""

import atexit
import logging
import threading

from bot.charts.descriptions import Chart
from bot.workers import Call, Setup, Worker, WorkerDied, WorkerError

log = logging.getLogger(__name__)

PATIENCE_SECONDS = 10

_SETUP = Setup(
    warm_up=f"{__name__}:warm_up",
    # Enough to find fonts and their cache.
    passed_on=("HOME", "LANG", "MPLCONFIGDIR", "PATH", "TMPDIR", "XDG_", "FONTCONFIG_"),
)


class ChartError(Exception):
    """The chart could not be drawn."""


class ChartWorker:
    """One worker that starts on first use, and again if it dies."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._worker: Worker | None = None
        atexit.register(self.stop)

    def draw(self, chart: Chart) -> bytes:
        """A JPEG. It blocks, so call it on a thread."""
        with self._lock:
            try:
                try:
                    return self._render(chart)
                except WorkerDied:  # Something other than this chart may have ended the process.
                    return self._render(chart)
            except (WorkerError, OSError) as error:
                log.warning("The painter failed", extra={"reason": str(error)})
                raise ChartError from None

    def stop(self) -> None:
        if self._worker:
            self._worker.end()

    def _render(self, chart: Chart) -> bytes:
        if not (self._worker and self._worker.is_alive):
            self.stop()
            self._worker = Worker.spawn(_SETUP)
        image: bytes = self._worker.call(Call("bot.charts.render:render", (chart,), {}, PATIENCE_SECONDS))
        return image


def warm_up() -> None:
    """Runs in the worker, which alone loads matplotlib."""
    import bot.charts.render  # noqa: F401
    from bot.charts.engine.fonts import system_coverage

    system_coverage()
