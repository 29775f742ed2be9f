"""All that a conversation can reach beyond its own text."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Protocol

from bot.commands.chat import Library
from bot.problems import Choices
from bot.series.series import Reading, Series
from bot.text import ENGLISH, Language


class ReadFile(Protocol):
    async def __call__(self, data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading: ...


async def _always() -> bool:
    return True


@dataclass(frozen=True)
class Resources:
    library: Library
    history_of: Callable[[str], Awaitable[Series]]
    read_file: ReadFile
    in_group: bool = False
    is_anonymous: bool = False
    is_admin: Callable[[], Awaitable[bool]] = _always
    language: Language = ENGLISH
    """Of whoever the reply is for. The dialog needs it only to measure what fits."""
