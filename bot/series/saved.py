"""A saved series, as a chat's list shows it."""

from typing import NamedTuple


class SavedEntry(NamedTuple):
    name: str
    summary: str
    is_own: bool
