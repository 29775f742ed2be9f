"""All that a conversation can reach beyond its own text."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from bot.problems import Choices
from bot.series.saved import SavedEntry
from bot.series.series import Reading, Series
from bot.text import ENGLISH, Language


class Library(Protocol):
    """What is kept for one sender in one chat. Changes take effect once the reply has gone out."""

    def attach(self, content: bytes) -> str:
        """Keep the bytes for as long as buttons last, and return their digest."""

    async def attachment(self, digest: str) -> bytes | None: ...

    async def find(self, name: str, *, private: bool = True) -> bytes | None:
        """The packed series of that name: the chat's, or else, with `private`, the person's own."""

    async def entries(self) -> Sequence[SavedEntry]:
        """What is saved in this chat, and nothing from anywhere else."""

    def save(self, name: str, summary: str, content: bytes) -> None: ...

    def delete(self, name: str) -> None: ...

    async def preferences(self) -> Mapping[str, str]: ...

    def prefer(self, key: str, value: str) -> None:
        """An empty value clears the setting."""

    def forget_person(self) -> None: ...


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
