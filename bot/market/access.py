"""The market as one conversation sees it."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Sequence
from typing import TYPE_CHECKING, Any, Protocol

from bot.market.providers.provider import Instrument, Reach

if TYPE_CHECKING:
    from bot.series import Series


class MarketData(Protocol):
    """What can be asked of a market. A failure is an `UnknownTicker`, an `Unavailable` or an `Unusable`."""

    @property
    def reach(self) -> Reach: ...

    async def history(self, symbol: str) -> Series:
        """All the adjusted history there is."""

    async def yields(self, symbol: str) -> Series:
        """An interest rate's history. Each value is a yearly rate as a fraction, and may be zero or less."""

    async def search(self, text: str) -> Sequence[Instrument]:
        """What a name or ISIN may mean, the likeliest first. It is empty only where the sources did answer."""

    async def has_file(self, symbol: str) -> bool:
        """Whether a market folder holds a file of that name."""


class Relay:
    """A market that is opened on first use, and whose slow calls all pass through `wait`."""

    def __init__(
        self, market: Callable[[], MarketData], wait: Callable[[Awaitable[Any]], Awaitable[Any]] = lambda work: work
    ) -> None:
        self._market = market
        self._wait = wait

    @property
    def reach(self) -> Reach:
        return self._market().reach

    async def history(self, symbol: str) -> Series:
        series: Series = await self._wait(self._market().history(symbol))
        return series

    async def yields(self, symbol: str) -> Series:
        series: Series = await self._wait(self._market().yields(symbol))
        return series

    async def search(self, text: str) -> Sequence[Instrument]:
        hits: Sequence[Instrument] = await self._wait(self._market().search(text))
        return hits

    async def has_file(self, symbol: str) -> bool:
        return await self._market().has_file(symbol)
