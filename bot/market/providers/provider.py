"""What every source of prices offers."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

from bot.market.failures import unknown
from bot.text import Text

if TYPE_CHECKING:
    from bot.series import Series

US_BILLS = "^IRX"
EURO_SHORT_TERM_RATE = "ESTR"


class Instrument(NamedTuple):
    """One hit of a search. It is stored as a JSON array, so fields are only ever added."""

    symbol: str
    name: str = ""
    currency: str = ""
    isin: str = ""
    score: float = 0
    """The provider's own measure of relevance, where it gives one."""
    is_secondary: bool = False
    """It is listed on a venue that mostly trades shares whose home is elsewhere."""


class Reach(IntEnum):
    """Where prices can come from."""

    NOWHERE = 0
    FILES = 1
    ONLINE = 2


class Check(NamedTuple):
    """The outcome of trying one provider. `problem` is empty where it works."""

    provider: str
    problem: Text = ""


class Provider:
    """A source that has nothing. Each real one overrides what it has.

    Symbols arrive in upper case. `bot.market.access.MarketData` says what the methods promise.
    """

    reach = Reach.NOWHERE

    async def history(self, symbol: str) -> Series:
        raise unknown(symbol)

    async def yields(self, symbol: str) -> Series:
        raise unknown(symbol)

    async def search(self, text: str) -> Sequence[Instrument]:
        return ()

    async def has_file(self, symbol: str) -> bool:
        return False

    async def cached(self, symbol: str) -> Series | None:
        return None

    async def check(self) -> list[Check]:
        return []

    def close(self) -> None:
        """There is nothing to release."""
