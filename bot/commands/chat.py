"""What an action, such as /save, can see of the chat that it runs in, and change there."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from typing import Protocol

from bot.replies import Lines
from bot.series import SavedEntry
from bot.text import Text


class Library(Protocol):
    """What is kept for one sender in one chat. Changes take effect once the reply has gone out."""

    def attach(self, content: bytes) -> str:
        """Keep the bytes for as long as buttons last, and return their digest."""

    async def attachment(self, digest: str) -> bytes | None: ...

    async def find(self, name: str, *, private: bool = True) -> bytes | None:
        """The packed series of that name: the chat's, or else, with `private`, the person's own."""

    async def entries(self) -> Sequence[SavedEntry]:
        """What is saved in this chat, and nothing from anywhere else."""

    def save(self, name: str, summary: Text, content: bytes) -> None: ...

    def delete(self, name: str) -> None: ...

    async def preferences(self) -> Mapping[str, str]: ...

    def prefer(self, key: str, value: str) -> None:
        """An empty value clears the setting."""

    def forget_person(self) -> None: ...


class Chat(Protocol):
    """The chat, as the sender of a command stands in it."""

    @property
    def library(self) -> Library: ...

    @property
    def in_group(self) -> bool: ...

    @property
    def is_admin(self) -> Callable[[], Awaitable[bool]]: ...


class NeedsConfirmation(Exception):
    """An action would destroy something. It is run again, with `Inputs.is_confirmed`, on a tap on `label`."""

    def __init__(self, lines: Lines, label: Text) -> None:
        super().__init__(lines, label)
        self.lines = lines
        self.label = label
