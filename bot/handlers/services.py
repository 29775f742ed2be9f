"""What all handlers share for as long as the bot runs."""

import asyncio
import hashlib
import logging
from collections import OrderedDict
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from typing import Any, Generic, NoReturn, TypeVar

from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError
from telegram import Update

from bot.charts import fonts, render
from bot.charts.descriptions import Chart
from bot.dialog.desk import Desk
from bot.dialog.router import open_request
from bot.market import build_market
from bot.reading.isolation import FileReader
from bot.reading.problems import Choices
from bot.reading.series import Reading
from bot.store import inbox, messages
from bot.store.database import Database
from bot.store.library import StoredLibrary, get_preferences
from core import draws

log = logging.getLogger(__name__)

K = TypeVar("K")
V = TypeVar("V")

_CHART_THREADS = 2
_REMEMBERED_PHOTOS = 5000
_REMEMBERED_READINGS = 8
_LARGEST_REMEMBERED_READING = 250_000
_REMEMBERED_TYPISTS = 1000

# Typed figures only, so that none needs a ticker, a file or a saved name.
_REHEARSED_MESSAGES = (
    "/stdev 14.5 -6.2 5.8 23.7 9.1 -10.3",
    "/sharpe 12 18.5 2.5",
    "/risk 12 -8 21 -18 26 9",
    "/project 10k at 7% vol 15 30y add 500/month goal 950k",
    "/project return 7.5 vol 15 years 20 start 46800",
)
_NOBODY = 0
_REHEARSED_UPDATE = {
    "update_id": 0,
    "message": {
        "message_id": 0,
        "date": 0,
        "chat": {"id": _NOBODY, "type": "private"},
        "from": {"id": _NOBODY, "is_bot": False, "first_name": ""},
        "entities": [{"type": "bold", "offset": 0, "length": 1}],
        "photo": [{"file_id": "", "file_unique_id": "", "width": 1, "height": 1}],
        "reply_markup": {"inline_keyboard": [[{"text": "", "callback_data": ""}]]},
    },
}
_is_warm = False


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


class Services:
    def __init__(self, database: Database, market_data: str, files: FileReader, painters: ThreadPoolExecutor) -> None:
        self.database = database
        self.market = build_market(market_data, database, files.read)
        self.photos: Recent[str, str] = Recent(_REMEMBERED_PHOTOS)
        """A chart's fingerprint to the `file_id` that Telegram gave it."""
        self.last_cards: Recent[int, tuple[str, str]] = Recent(_REMEMBERED_TYPISTS)
        """Each person's latest inline query and its stored card."""
        self.inline_fetches: Recent[int, list[float]] = Recent(_REMEMBERED_TYPISTS)
        self._files = files
        self._painters = painters
        self._free_painters = asyncio.Semaphore(_CHART_THREADS)
        self._readings: Recent[object, Reading] = Recent(_REMEMBERED_READINGS)

    async def draw(self, chart: Chart) -> bytes:
        """Charts queue for threads of their own, so a reply without one never waits behind them."""
        is_busy = self._free_painters.locked()
        async with self._free_painters:
            if is_busy:
                # Charts let the database catch up. A crowd then queues here, and not there, where everyone must pass.
                with suppress(SQLAlchemyError, OSError):
                    await self.database.run(lambda _: None)
            return await asyncio.get_running_loop().run_in_executor(self._painters, render.render, chart)

    async def read_file(self, data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading:
        """Remembers the latest readings, since every tap on a result reads its file again."""
        key = hashlib.sha256(data).digest(), name, tuple(sorted(choices.items())), several
        reading = self._readings.get(key) or await self._files.read(data, name, choices, several=several)
        if sum(len(series.values) for series in reading.series) <= _LARGEST_REMEMBERED_READING:
            self._readings.put(key, reading)
        return reading


@asynccontextmanager
async def open_services(database: Database, market_data: str) -> AsyncIterator[Services]:
    files, painters = FileReader(), ThreadPoolExecutor(_CHART_THREADS, thread_name_prefix="charts")
    services = Services(database, market_data, files, painters)
    try:
        await asyncio.gather(files.start(), _warm_up(services))
        yield services
    finally:
        services.market.close()
        painters.shutdown(wait=False, cancel_futures=True)
        await files.close()


async def _warm_up(services: Services) -> None:
    """Once a process, since what a rehearsal loads and compiles stays."""
    global _is_warm
    if not _is_warm:
        _is_warm = True
        try:
            await rehearse(services)
        except Exception:  # Such as a full inbox, which only a running bot can empty.
            log.warning("Could not warm up, so the first replies will be slower", exc_info=True)


async def rehearse(services: Services) -> None:
    """Go through a few replies, sending and keeping nothing, so that the first real one is as quick as the rest."""
    for prepare in (fonts.system_coverage, draws.warm_up):
        await asyncio.to_thread(prepare)
    library = StoredLibrary(services.database, _NOBODY, _NOBODY, None)
    library.known_preferences = {}
    desk = Desk(library, history_of=_not_needed, read_file=_not_needed)
    for message in _REHEARSED_MESSAGES:
        if chart := (await open_request(message, None, desk)).reply.chart:
            await services.draw(chart)
    Update.de_json(_REHEARSED_UPDATE)
    await services.database.run(_compile_statements)


def _compile_statements(connection: Connection) -> None:
    """Run what every reply runs, and undo it. SQLAlchemy compiles a statement on first use."""
    with connection.begin_nested() as savepoint:
        inbox.add(connection, [inbox.Arrival(-1, _NOBODY, _NOBODY, "", True, 0)], now=0, per_minute=1)
        entries = inbox.start(connection, [place.id for place in inbox.places(connection, [_NOBODY])])
        get_preferences(connection, _NOBODY)
        messages.get_conversations(connection, _NOBODY, _NOBODY)
        messages.put_screen(connection, messages.ScreenRow("", _NOBODY, _NOBODY, ""))
        messages.put_answer(connection, messages.Answer(_NOBODY, 0, 0, _NOBODY, "", False))
        for entry in entries:
            inbox.finish(connection, entry.id, ())
        savepoint.rollback()


async def _not_needed(*_: Any, **__: Any) -> NoReturn:
    raise AssertionError("A rehearsal has only typed figures")
