"""A saved series, as a chat's list shows it."""

from typing import NamedTuple


class Entry(NamedTuple):
    name: str
    summary: str
    is_own: bool
