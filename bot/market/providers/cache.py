"""A provider's answers kept in the database, and served again when they are fresh or nothing better is to be had."""

import asyncio
import hashlib
import json
import logging
import time
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Generic, NamedTuple, TypeVar

from sqlalchemy import Connection

from bot.market import wording
from bot.market.failures import UnknownTicker, unknown
from bot.market.providers.provider import Check, Instrument, Provider, Reach
from bot.market.tickers import looks_like_ticker
from bot.problems import Refusal
from bot.series import Series
from bot.series.packing import pack, unpack
from bot.store import Database, prices
from bot.text import date

FRESH_SECONDS = 6 * 3600
FRESH_SEARCH_SECONDS = 7 * 24 * 3600
DATABASE_TIMEOUT_SECONDS = 3

# Prices are kept under their symbol, and the rest under marks that no symbol has.
_YIELDS, _SEARCH = "%", "?"

T = TypeVar("T")
logger = logging.getLogger(__name__)


class _Copy(NamedTuple, Generic[T]):
    answer: T | None
    """None where the source knew no such thing."""
    fetched_at: float


class Cache(Provider):
    """Stands in front of the remote providers."""

    reach = Reach.ONLINE

    def __init__(self, source: Provider, database: Database, clock: Callable[[], float] = time.time) -> None:
        self._source = source
        self._database = database
        self._clock = clock

    async def history(self, symbol: str) -> Series:
        return await self._series(symbol, self._source.history, symbol)

    async def yields(self, symbol: str) -> Series:
        return await self._series(_YIELDS + symbol, self._source.yields, symbol)

    async def search(self, text: str) -> Sequence[Instrument]:
        key = _SEARCH + hashlib.sha256(text.encode(errors="replace")).hexdigest()  # What people type is not kept.
        copy = await self._load(key, lambda content: [Instrument(*hit) for hit in json.loads(content)])
        if copy and self._clock() - copy.fetched_at < FRESH_SEARCH_SECONDS:
            return copy.answer or ()
        try:
            hits = await self._source.search(text)
        except Refusal:
            if copy and copy.answer:
                return copy.answer
            raise
        await self._save(key, json.dumps(hits).encode() if hits else None)
        return hits

    async def cached(self, symbol: str) -> Series | None:
        return self._dated(await self._load(symbol, unpack)) if looks_like_ticker(symbol) else None

    async def check(self) -> list[Check]:
        return await self._source.check()

    def close(self) -> None:
        self._source.close()

    async def _series(self, key: str, fetch: Callable[[str], Awaitable[Series]], symbol: str) -> Series:
        if not looks_like_ticker(symbol):
            raise unknown(symbol)
        copy = await self._load(key, unpack)
        if copy is not None:
            if copy.answer is None:
                raise unknown(symbol)
            if self._is_fresh(copy):
                return copy.answer
        try:
            series = await fetch(symbol)
        except Refusal as refusal:
            # Even "unknown" leaves a copy in place: the source says that of delisted tickers, and sometimes in error.
            if stale := self._dated(copy):
                return stale
            if isinstance(refusal, UnknownTicker):
                await self._save(key, None)
            raise
        await self._save(key, await asyncio.to_thread(pack, series))
        return series

    def _is_fresh(self, copy: _Copy[Series]) -> bool:
        return self._clock() - copy.fetched_at < FRESH_SECONDS

    def _dated(self, copy: _Copy[Series] | None) -> Series | None:
        """The copy's series, with a note of its date if it is stale."""
        if copy is None or copy.answer is None:
            return None
        if self._is_fresh(copy):
            return copy.answer
        day = date(datetime.fromtimestamp(copy.fetched_at, UTC).date())
        return replace(copy.answer, notes=(wording.STALE.format(ticker=copy.answer.name, day=day), *copy.answer.notes))

    async def _load(self, key: str, decode: Callable[[bytes], T]) -> _Copy[T] | None:
        def read(connection: Connection) -> _Copy[T] | None:
            entry = prices.load(connection, key, self._clock())
            if entry is None:
                return None
            return _Copy(None if entry.content is None else decode(entry.content), entry.fetched_at)

        return await self._attempt(read)

    async def _save(self, key: str, content: bytes | None) -> None:
        entry = prices.CachedPrices(content, self._clock())
        await self._attempt(lambda connection: prices.save(connection, key, entry))

    async def _attempt(self, work: Callable[[Connection], T]) -> T | None:
        """The cache only saves time, so no failure of it may fail a request."""
        try:
            return await asyncio.wait_for(self._database.run(work), DATABASE_TIMEOUT_SECONDS)
        except Exception as error:
            logger.warning("The price cache failed with %s", type(error).__name__)
            return None
