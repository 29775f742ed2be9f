"""Telegram tells its refusals apart only by their words. Handlers and delivery both need to read them."""

from telegram.error import BadRequest

STALE_QUERY = ("query is too old", "query_id_invalid")
"""The answer came too late, or repeats one that did arrive."""


def says(error: BadRequest, *phrases: str) -> bool:
    return any(phrase in error.message.lower() for phrase in phrases)
