"""The one door to prices, whichever provider is behind it."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from bot.market import wording
from bot.market.failures import UnknownTicker

if TYPE_CHECKING:
    from bot.problems import Choices
    from bot.series.series import Reading, Series
    from bot.store.database import Database

ReadFile = Callable[[bytes, str, "Choices"], Awaitable["Reading"]]


class Provider(Protocol):
    """A source of prices. Tickers arrive in upper case. `Market` says what each method promises."""

    async def history(self, ticker: str) -> Series: ...

    async def cached(self, ticker: str) -> Series | None: ...

    def close(self) -> None: ...


class Market:
    def __init__(self, provider: Provider) -> None:
        self._provider = provider
        self._fetches: dict[str, asyncio.Task[Series]] = {}

    async def history(self, ticker: str) -> Series:
        """All the adjusted history there is, or a Refusal. Simultaneous requests share one fetch."""
        ticker = ticker.upper()
        if ticker not in self._fetches:
            self._fetches[ticker] = asyncio.create_task(self._provider.history(ticker))
            self._fetches[ticker].add_done_callback(lambda _: self._forget(ticker))
        # One caller giving up must not cancel the fetch for the others.
        return await asyncio.shield(self._fetches[ticker])

    async def cached(self, ticker: str) -> Series | None:
        """The history if it is at hand. Never asks a remote source, and never refuses."""
        return await self._provider.cached(ticker.upper())

    def close(self) -> None:
        """Drop the fetches under way, without waiting for them."""
        for fetch in self._fetches.values():
            fetch.cancel()
        self._provider.close()

    def _forget(self, ticker: str) -> None:
        fetch = self._fetches.pop(ticker)
        if not fetch.cancelled():
            fetch.exception()  # Marks it as seen, or asyncio logs it when every caller has given up.


class NoTickers:
    async def history(self, ticker: str) -> Series:
        raise UnknownTicker(wording.TICKERS_OFF.format(ticker=ticker), wording.SEND_DATA)

    async def cached(self, ticker: str) -> Series | None:
        return None

    def close(self) -> None:
        """There is nothing to release."""


def build_market(setting: str, database: Database | None, read_file: ReadFile) -> Market:
    """The market that MARKET_DATA names: `yahoo`, `off` or a folder. Without a database nothing fetched is kept."""
    source = setting.strip().lower()
    if source == "off":
        return Market(NoTickers())
    if source not in ("yahoo", ""):
        from bot.market.folder import Folder

        return Market(Folder(Path(setting).expanduser(), read_file))

    from bot.market.yahoo import Yahoo

    if database is None:
        return Market(Yahoo())

    from bot.market.cache import Cache

    return Market(Cache(Yahoo(), database))
