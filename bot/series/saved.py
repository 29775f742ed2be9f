"""A saved series, as a chat's list shows it."""

import json
from typing import NamedTuple

from bot.text import Text, from_data, to_data


class SavedEntry(NamedTuple):
    """A saved series without its values. `is_own` says whether the person who is asking saved it."""

    name: str
    summary: Text
    is_own: bool


def pack_summary(summary: Text) -> str:
    return summary if isinstance(summary, str) else json.dumps(to_data(summary))


def unpack_summary(stored: str) -> Text:
    """Release 1.0.0 stored an English sentence, which starts with a digit and is shown as it is."""
    summary: Text = from_data(json.loads(stored)) if stored.startswith("{") else stored
    return summary
