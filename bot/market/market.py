"""The market that all conversations share, whichever providers are behind it."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Coroutine, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from bot.market.providers.provider import Check, Instrument, Provider, Reach

if TYPE_CHECKING:
    from bot.series import Series

T = TypeVar("T")
_Fetch = Callable[[str], Coroutine[Any, Any, T]]


class Market:
    """A `MarketData` in which simultaneous requests for the same thing share one fetch. By default it is empty."""

    def __init__(self, provider: Provider | None = None) -> None:
        self._provider = provider or Provider()
        self._fetches: dict[tuple[_Fetch[Any], str], asyncio.Task[Any]] = {}

    @property
    def reach(self) -> Reach:
        return self._provider.reach

    async def history(self, symbol: str) -> Series:
        return _mended(await self._shared(self._provider.history, symbol.upper()))

    async def yields(self, symbol: str) -> Series:
        return await self._shared(self._provider.yields, symbol.upper())

    async def search(self, text: str) -> Sequence[Instrument]:
        return await self._shared(self._provider.search, " ".join(text.lower().split()))

    async def has_file(self, symbol: str) -> bool:
        return await self._provider.has_file(symbol.upper())

    async def cached(self, symbol: str) -> Series | None:
        """The history if it is at hand. Never asks a remote source, and never refuses."""
        series = await self._provider.cached(symbol.upper())
        return series and _mended(series)

    async def check(self) -> list[Check]:
        """Tries each provider with a real request, past the cache."""
        return await self._provider.check()

    def close(self) -> None:
        """Drop the fetches under way, without waiting for them."""
        for fetch in self._fetches.values():
            fetch.cancel()
        self._provider.close()

    async def _shared(self, fetch: _Fetch[T], argument: str) -> T:
        key = fetch, argument
        if key not in self._fetches:
            self._fetches[key] = asyncio.create_task(fetch(argument))
            self._fetches[key].add_done_callback(lambda _: self._forget(key))
        # One caller giving up must not cancel the fetch for the others.
        answer: T = await asyncio.shield(self._fetches[key])
        return answer

    def _forget(self, key: tuple[_Fetch[Any], str]) -> None:
        fetch = self._fetches.pop(key)
        if not fetch.cancelled():
            fetch.exception()  # Marks it as seen, or asyncio logs it when every caller has given up.


def _mended(series: Series) -> Series:
    from bot.market.repairs import mend_units  # It needs numpy.

    return mend_units(series)
