"""What all handlers share for as long as the bot runs."""

import asyncio
import hashlib
from collections import OrderedDict
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from typing import Generic, NamedTuple, TypeVar

from bot.charts import Chart
from bot.charts.worker import ChartWorker
from bot.market import MarketSettings, build_market
from bot.problems import Choices
from bot.reading.files.isolation import FileReader
from bot.reading.pictures.isolation import PictureReader
from bot.reading.pictures.transcript import Transcript
from bot.series import Reading
from bot.store import Database

K = TypeVar("K")
V = TypeVar("V")

_COMPUTE_SLOTS = 4  # Enough to keep both the chart worker and the event loop busy.
_REMEMBERED_PHOTOS = 5000
_REMEMBERED_READINGS = 8
_LARGEST_REMEMBERED_READING = 250_000
_REMEMBERED_TYPISTS = 1000

_chart_worker = ChartWorker()


class Recent(Generic[K, V]):
    """A cache that keeps the most recently stored entries."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._entries: OrderedDict[K, V] = OrderedDict()

    def get(self, key: K) -> V | None:
        return self._entries.get(key)

    def pop(self, key: K) -> V | None:
        return self._entries.pop(key, None)

    def put(self, key: K, value: V) -> None:
        self._entries[key] = value
        self._entries.move_to_end(key)
        if len(self._entries) > self._size:
            self._entries.popitem(last=False)


class OfferedCard(NamedTuple):
    """A stored card, and the inline query that it answered."""

    id: str
    query: str
    offered_at: float


class Services:
    """The database, prices, worker processes and caches of one running bot."""

    def __init__(
        self, database: Database, market_data: MarketSettings, files: FileReader, chart_thread: ThreadPoolExecutor
    ) -> None:
        self.database = database
        self.market = build_market(market_data, database, files.read)
        self.photos: Recent[str, str] = Recent(_REMEMBERED_PHOTOS)
        """A chart's fingerprint to the `file_id` that Telegram gave it."""
        self.last_cards: Recent[int, OfferedCard] = Recent(_REMEMBERED_TYPISTS)
        """Each person's latest."""
        self.inline_fetches: Recent[int, list[float]] = Recent(_REMEMBERED_TYPISTS)
        self.compute_slots = asyncio.Semaphore(_COMPUTE_SLOTS)
        self.pictures = PictureReader()
        self._transcripts: Recent[bytes, Transcript] = Recent(_REMEMBERED_READINGS)
        self._files = files
        self._chart_thread = chart_thread
        self._readings: Recent[object, Reading] = Recent(_REMEMBERED_READINGS)

    async def draw(self, chart: Chart) -> bytes:
        """Charts queue for a thread of their own, so a reply without one never waits behind them."""
        return await asyncio.get_running_loop().run_in_executor(self._chart_thread, _chart_worker.draw, chart)

    async def read_file(self, data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading:
        """Remembers the latest readings, since every tap on a result reads its file again."""
        key = hashlib.sha256(data).digest(), name, tuple(sorted(choices.items())), several
        reading = self._readings.get(key) or await self._files.read(data, name, choices, several=several)
        if sum(len(series.values) for series in reading.series) <= _LARGEST_REMEMBERED_READING:
            self._readings.put(key, reading)
        return reading

    async def read_picture(self, data: bytes) -> Transcript:
        """Remembers the latest transcripts, since an edited caption or an open question brings a picture back."""
        key = hashlib.sha256(data).digest()
        transcript = self._transcripts.get(key) or await self.pictures.read(data)
        self._transcripts.put(key, transcript)
        return transcript


@asynccontextmanager
async def open_services(database: Database, market_data: MarketSettings) -> AsyncIterator[Services]:
    files, chart_thread = FileReader(), ThreadPoolExecutor(1, thread_name_prefix="charts")
    services = Services(database, market_data, files, chart_thread)
    try:
        await files.start()
        yield services
    finally:
        services.market.close()
        chart_thread.shutdown(wait=False, cancel_futures=True)
        await files.close()
        await services.pictures.close()
