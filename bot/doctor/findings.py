"""The outcome of one check."""

from enum import StrEnum
from typing import NamedTuple

PATIENCE_SECONDS = 20


class Status(StrEnum):
    """Only `FAIL` stops the bot from doing what it is set up to do."""

    OK = "ok"
    NOTE = "note"
    FAIL = "FAIL"


class Finding(NamedTuple):
    """`text` says what was found, and unless all is well, what to do."""

    status: Status
    subject: str
    text: str
