"""A saved series, as a chat's list shows it."""

from typing import NamedTuple


class SavedEntry(NamedTuple):
    """Its name, a line on what it holds, and whether the reader is the one who saved it."""

    name: str
    summary: str
    is_own: bool
