"""A provider's answers kept in the database, and served again when they are fresh or nothing better is to be had."""

import asyncio
import logging
import time
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from typing import NamedTuple, TypeVar

from sqlalchemy import Connection

from bot.market import wording
from bot.market.failures import UnknownTicker
from bot.market.market import Provider
from bot.market.tickers import looks_like_ticker
from bot.problems import Refusal
from bot.series.packing import pack, unpack
from bot.series.series import Series
from bot.store import prices
from bot.store.database import Database

FRESH_SECONDS = 6 * 3600
DATABASE_TIMEOUT_SECONDS = 3

T = TypeVar("T")
logger = logging.getLogger(__name__)


class _Copy(NamedTuple):
    series: Series | None
    """None where the source knew no such ticker."""
    fetched_at: float


class Cache:
    def __init__(self, source: Provider, database: Database, clock: Callable[[], float] = time.time) -> None:
        self._source = source
        self._database = database
        self._clock = clock

    async def history(self, ticker: str) -> Series:
        copy = await self._load(ticker)
        if copy is not None:
            if copy.series is None:
                raise UnknownTicker(wording.UNKNOWN.format(ticker=ticker), wording.CHECK_SPELLING)
            if self._is_fresh(copy):
                return copy.series
        try:
            series = await self._source.history(ticker)
        except Refusal as refusal:
            # Even "unknown" leaves a copy in place: the source says that of delisted tickers, and sometimes in error.
            if stale := self._dated(copy):
                return stale
            if isinstance(refusal, UnknownTicker):
                await self._save(ticker, None)
            raise
        await self._save(ticker, pack(series))
        return series

    async def cached(self, ticker: str) -> Series | None:
        return self._dated(await self._load(ticker))

    def close(self) -> None:
        self._source.close()

    def _is_fresh(self, copy: _Copy) -> bool:
        return self._clock() - copy.fetched_at < FRESH_SECONDS

    def _dated(self, copy: _Copy | None) -> Series | None:
        """The copy's series, with a note of its date if it is stale."""
        if copy is None or copy.series is None:
            return None
        if self._is_fresh(copy):
            return copy.series
        note = wording.STALE.format(ticker=copy.series.name, day=datetime.fromtimestamp(copy.fetched_at, UTC).date())
        return replace(copy.series, notes=(note, *copy.series.notes))

    async def _load(self, ticker: str) -> _Copy | None:
        def read(connection: Connection) -> _Copy | None:
            entry = prices.load(connection, ticker, self._clock())
            if entry is None:
                return None
            return _Copy(None if entry.content is None else unpack(entry.content), entry.fetched_at)

        return await self._attempt(read) if looks_like_ticker(ticker) else None

    async def _save(self, ticker: str, content: bytes | None) -> None:
        if looks_like_ticker(ticker):
            await self._attempt(
                lambda connection: prices.save(connection, ticker, prices.CachedPrices(content, self._clock()))
            )

    async def _attempt(self, work: Callable[[Connection], T]) -> T | None:
        """The cache only saves time, so no failure of it may fail a request."""
        try:
            return await asyncio.wait_for(self._database.run(work), DATABASE_TIMEOUT_SECONDS)
        except Exception as error:
            logger.warning("The price cache failed with %s", type(error).__name__)
            return None
