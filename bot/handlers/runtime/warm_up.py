"""Goes through a few replies at start-up, so that the first real one is as quick as the rest."""

import asyncio
import logging
from typing import Any, NoReturn

from sqlalchemy import Connection
from telegram import Update

from bot.dialog import Resources, open_request
from bot.handlers.runtime.services import Services
from bot.market import Market
from bot.store import StoredLibrary, get_preferences, inbox, messages
from bot.understanding import load_vocabularies
from core import draws

log = logging.getLogger(__name__)

# Typed figures only, so that none needs a ticker, a file or a saved name.
_SAMPLE_MESSAGES = (
    "/stdev 14.5 -6.2 5.8 23.7 9.1 -10.3",
    "/sharpe 12 18.5 2.5",
    "/risk 12 -8 21 -18 26 9",
    "/project 10k at 7% vol 15 30y add 500/month goal 950k",
    "/project add 500/month goal 250k years 20",  # Imports scipy, which would stall the event loop even from a thread.
    "/project return 7.5 vol 15 years 20 start 46800",
)
_NOBODY = 0
_SAMPLE_UPDATE = {
    "update_id": 0,
    "message": {
        "message_id": 0,
        "date": 0,
        "chat": {"id": _NOBODY, "type": "private"},
        "from": {"id": _NOBODY, "is_bot": False, "first_name": ""},
        "entities": [{"type": "bold", "offset": 0, "length": 1}],
        "photo": [{"file_id": "", "file_unique_id": "", "width": 1, "height": 1}],
        "reply_markup": {"inline_keyboard": [[{"text": "", "callback_data": ""}]]},
    },
}
_is_warm = False


async def warm_up(services: Services) -> None:
    """Once a process, since what the samples load and compile stays in memory."""
    global _is_warm
    if not _is_warm:
        _is_warm = True
        try:
            await run_samples(services)
        except Exception:  # Such as a full inbox, which only a running bot can empty.
            log.warning("Could not warm up, so the first replies will be slower", exc_info=True)


async def run_samples(services: Services) -> None:
    """Sends and keeps nothing."""
    await asyncio.to_thread(draws.warm_up)
    await asyncio.to_thread(load_vocabularies)
    library = StoredLibrary(services.database, _NOBODY, _NOBODY, None)
    library.known_preferences = {}
    resources = Resources(library, Market(), read_file=_not_needed)
    for message in _SAMPLE_MESSAGES:
        if chart := (await open_request(message, None, resources)).reply.worded(resources.language).chart:
            await services.draw(chart)
    Update.de_json(_SAMPLE_UPDATE)
    await services.database.run(_compile_statements)


def _compile_statements(connection: Connection) -> None:
    """Run what every reply runs, and undo it. SQLAlchemy compiles a statement on first use."""
    with connection.begin_nested() as savepoint:
        inbox.add(connection, [inbox.Arrival(-1, _NOBODY, _NOBODY, "", True, 0)], now=0, per_minute=1)
        entries = inbox.start(connection, [update.id for update in inbox.queued(connection, [_NOBODY])])
        get_preferences(connection, _NOBODY)
        messages.get_conversations(connection, _NOBODY, _NOBODY)
        messages.put_screen(connection, messages.ScreenRow("", _NOBODY, _NOBODY, ""))
        messages.put_answer(connection, messages.Answer(_NOBODY, 0, 0, _NOBODY, "", False))
        for entry in entries:
            inbox.finish(connection, entry.id, ())
        savepoint.rollback()


async def _not_needed(*_: Any, **__: Any) -> NoReturn:
    raise AssertionError("The samples have only typed figures")
