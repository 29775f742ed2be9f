"""All that a conversation can reach beyond its own text."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Protocol

from bot.commands.chat import Library
from bot.market import MarketData
from bot.problems import Choices
from bot.series import Reading
from bot.text import ENGLISH, Language
from bot.understanding import Request


class ReadFile(Protocol):
    """Reads the series in a file, usually in a worker process."""

    async def __call__(self, data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading: ...


async def _always() -> bool:
    return True


async def _no_request() -> Request | None:
    return None


@dataclass(frozen=True)
class Resources:
    """What one sender can use in one chat: stored data, prices, the file reader, and their own standing."""

    library: Library
    market: MarketData
    read_file: ReadFile
    in_group: bool = False
    is_anonymous: bool = False
    is_admin: Callable[[], Awaitable[bool]] = _always
    last_request: Callable[[], Awaitable[Request | None]] = _no_request
    """What a follow-up would change: the result replied to, or in private the last one within 30 minutes."""
    language: Language = ENGLISH
    """Of whoever the reply is for. The dialog needs it only to measure what fits."""
