"""Several providers, tried in order."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import TYPE_CHECKING

from bot.market.failures import Unavailable, Unusable, unknown
from bot.market.matching import clear_winner
from bot.market.providers.provider import Check, Instrument, Provider, Reach
from bot.market.tickers import looks_like_isin
from bot.problems import Refusal

if TYPE_CHECKING:
    from bot.series import Series


class Chain(Provider):
    """Gives the first answer. Something is unknown only where every provider said so."""

    def __init__(self, providers: Sequence[Provider]) -> None:
        self._providers = providers
        self.reach = max((provider.reach for provider in providers), default=Reach.NOWHERE)

    async def history(self, symbol: str) -> Series:
        return await _first([provider.history for provider in self._providers], symbol)

    async def yields(self, symbol: str) -> Series:
        return await _first([provider.yields for provider in self._providers], symbol)

    async def search(self, text: str) -> Sequence[Instrument]:
        """A provider's loose hits do not hide the next one's clear winner."""
        outage, hits = None, list[Instrument]()
        for provider in self._providers:
            try:
                found = await provider.search(text)
            except Unavailable as failure:
                outage = outage or failure
                continue
            if clear_winner(text, found) or (found and looks_like_isin(text)):
                return found
            hits += found
        if outage and not hits:
            raise outage
        return hits

    async def has_file(self, symbol: str) -> bool:
        return any([await provider.has_file(symbol) for provider in self._providers])

    async def cached(self, symbol: str) -> Series | None:
        for provider in self._providers:
            if series := await provider.cached(symbol):
                return series
        return None

    async def check(self) -> list[Check]:
        return [
            check for checks in await asyncio.gather(*(each.check() for each in self._providers)) for check in checks
        ]

    def close(self) -> None:
        for provider in self._providers:
            provider.close()


async def _first(fetches: Sequence[Callable[[str], Awaitable[Series]]], symbol: str) -> Series:
    failures: list[Refusal] = []
    for fetch in fetches:
        try:
            return await fetch(symbol)
        except Refusal as failure:
            failures.append(failure)
    most_telling = (each for kind in (Unavailable, Unusable, Refusal) for each in failures if isinstance(each, kind))
    raise next(most_telling, unknown(symbol))
