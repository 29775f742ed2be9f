"""Reading pictures outside the bot's process, in one worker that is started on demand and ended when idle."""

import asyncio
import importlib.util
import io
import logging
import os

from bot.problems import Refusal
from bot.reading.limits import require_size
from bot.reading.pictures import limits, wording
from bot.reading.pictures.transcript import Transcript
from bot.text import word
from bot.workers import Call, Setup, Worker, WorkerError, WorkerFault, WorkerTimedOut

_log = logging.getLogger(__name__)

_SETUP = Setup(warm_up=f"{__name__}:warm_up", megabytes=limits.WORKER_MEGABYTES)
_NICENESS = 10
_SAMPLE = [["2021", "12.5%"], ["2022", "-8.4%"], ["2023", "6.9%"]]


def is_installed() -> bool:
    """Whether the `photos` extra is, without loading it."""
    return all(importlib.util.find_spec(name) for name in ("rapidocr", "onnxruntime", "cv2"))


def require_installed() -> None:
    if not is_installed():
        raise Refusal(wording.NOT_INSTALLED, wording.SEND_FILE)


def warm_up() -> None:
    """Runs in the worker, which gives way to the bot where they share a core."""
    os.nice(_NICENESS)
    import cv2

    cv2.setNumThreads(1)  # Each thread would take address space, of which the worker has a fixed amount.


class PictureReader:
    """`read.read_picture` in a worker process, one picture at a time."""

    def __init__(self, *, seconds: float = limits.SECONDS, idle_seconds: float = limits.IDLE_SECONDS) -> None:
        self._seconds = seconds
        self._idle_seconds = idle_seconds
        self._turn = asyncio.Lock()
        self._waiting = 0
        self._worker: Worker | None = None
        self._retirement: asyncio.Task[None] | None = None

    async def read(self, data: bytes) -> Transcript:
        """Raises `Refusal`, also for a crash or a runaway."""
        require_installed()
        require_size(data)
        if self._waiting >= limits.WAITING:
            raise Refusal(wording.BUSY, wording.TRY_LATER)
        self._waiting += 1
        try:
            async with self._turn:
                return await self._ask(Call("bot.reading.pictures.read:read_picture", (data,), {}, self._seconds))
        except WorkerTimedOut:
            raise Refusal(wording.TOO_SLOW, wording.SEND_CROPPED) from None
        except WorkerError as error:
            level = logging.ERROR if isinstance(error, WorkerFault) else logging.WARNING
            _log.log(level, "Reading a picture of %d bytes failed: %s", len(data), error)
            raise Refusal(wording.FAILED, wording.SEND_CROPPED) from None
        finally:
            self._waiting -= 1

    async def close(self) -> None:
        if self._retirement:
            self._retirement.cancel()
        await self._end_worker()

    async def _ask(self, call: Call) -> Transcript:
        if self._retirement:
            self._retirement.cancel()
        if not (self._worker and self._worker.is_alive):
            await self._end_worker()
            self._worker = Worker.spawn(_SETUP)
        try:
            transcript: Transcript = await asyncio.to_thread(self._worker.call, call)
        except asyncio.CancelledError:
            await self._end_worker()
            raise
        finally:
            self._retirement = asyncio.create_task(self._retire()) if self._worker else None
        return transcript

    async def _retire(self) -> None:
        await asyncio.sleep(self._idle_seconds)
        await self._end_worker()

    async def _end_worker(self) -> None:
        worker, self._worker = self._worker, None
        if worker:
            await asyncio.to_thread(worker.end)  # Giving back its memory takes tens of milliseconds.


async def try_a_picture() -> str | None:
    """Reads a small picture in a worker. Returns what went wrong, for the operator, or None."""
    reader = PictureReader()
    try:
        rows = (await reader.read(_sample_picture())).rows
    except Refusal as refusal:
        return f"A sample screenshot was refused: {word(refusal.cause)}"
    finally:
        await reader.close()
    return None if rows == _SAMPLE else f"A sample screenshot was misread as {rows}."


def _sample_picture() -> bytes:
    from PIL import Image, ImageDraw

    image = Image.new("RGB", (300, 170), "white")
    for row, cells in enumerate(_SAMPLE):
        for column, text in enumerate(cells):
            ImageDraw.Draw(image).text((20 + 170 * column, 20 + 50 * row), text, "black", font_size=24)
    with io.BytesIO() as file:
        image.save(file, "PNG")
        return file.getvalue()
