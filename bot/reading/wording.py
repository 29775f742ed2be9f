"""The sentences that `files.isolation` still takes from here."""

from bot.reading.files.wording import FAILED, TOO_HEAVY, TOO_SLOW
from bot.reading.remedies import SEND_CSV, SEND_LESS, SEND_TABLE

__all__ = ["FAILED", "SEND_CSV", "SEND_LESS", "SEND_TABLE", "TOO_HEAVY", "TOO_SLOW"]
