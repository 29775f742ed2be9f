"""The language of delivery's own notices."""

import asyncio
from contextlib import suppress
from functools import partial

from sqlalchemy.exc import SQLAlchemyError

from bot.delivery.inbound.envelope import Envelope
from bot.store import Database, get_preferences
from bot.text import Language, language_for

_READING_SECONDS = 1


async def language_of(envelope: Envelope, database: Database) -> Language:
    """The chat's setting, or else the sender's language. The sender's will also do where the database fails."""
    settings: dict[str, str] = {}
    if envelope.chat_id is not None:
        with suppress(SQLAlchemyError, OSError):
            read = database.run(partial(get_preferences, chat_id=envelope.chat_id))
            settings = await asyncio.wait_for(read, _READING_SECONDS)
    return language_for(settings.get("language"), envelope.language_code)
