"""Files sent together. Each arrives as a message of its own, with no count and no end marker.

All are stored on arrival. The handler of the first waits until no more come, and answers them as one request. The
handlers of the rest then find nothing to do, and a file that comes later still edits that answer.
"""

import asyncio
import json
import time
from collections.abc import Sequence
from functools import partial

from telegram import Message, Update
from telegram.ext import filters

from bot.dialog.requests.beginning import COMMAND
from bot.handlers.chat_messages import answer_message
from bot.handlers.context import BotContext
from bot.handlers.edits import answer_edit
from bot.store import albums, messages

QUIET_SECONDS = 1.0
"""Telegram posts an album all at once, but may spread its updates over several polls or webhook calls."""


class InAlbum(filters.MessageFilter):
    """Matches a message that was sent together with others."""

    def filter(self, message: Message) -> bool:
        return bool(message.media_group_id)


async def on_part(update: Update, context: BotContext) -> None:
    assert update.message
    _, handled = await _read(update.message, context)
    if update.message.message_id in handled:
        return
    await _until_quiet(update.message, context)
    parts, _ = await _read(update.message, context)
    for request in _requests(parts):
        if new := [part for part in request if part.message_id not in handled]:
            was_answered = len(new) < len(request) and await _has_answer(request[0], context)
            context.state.album = request if was_answered else new
            await (answer_edit if was_answered else answer_message)(_as_one(context.state.album), context)
    ids = [part.message_id for part in parts]
    context.outcome.writes.append(partial(albums.mark_handled, chat_id=update.message.chat_id, message_ids=ids))


async def on_edited_part(update: Update, context: BotContext) -> None:
    assert update.edited_message
    parts, _ = await _read(update.edited_message, context)
    context.state.album = next(request for request in _requests(parts) if update.edited_message in request)
    await answer_edit(_as_one(context.state.album), context)


async def _until_quiet(message: Message, context: BotContext) -> None:
    """Counted from the last arrival, or the start if that is later, and not from now.

    Updates that kills have interrupted run one at a time, and a full wait for each would hold up all the others.
    """
    read = partial(albums.last_arrival, chat_id=message.chat_id, album_id=message.media_group_id or "")
    waited_for = None
    while (latest := await context.services.database.run(read)) != waited_for:
        since, waited_for = time.time() - max(latest, context.bot_data.started_at), latest
        await asyncio.sleep(QUIET_SECONDS - max(since, 0))


async def _read(message: Message, context: BotContext) -> tuple[list[Message], set[int]]:
    """The album's messages so far, and the ids of those that have been handled."""
    read = partial(albums.get_parts, chat_id=message.chat_id, album_id=message.media_group_id or "")
    rows = await context.services.database.run(read)
    common = {key: value for key, value in message.to_dict().items() if key not in albums.OWN_FIELDS}
    parts = [Message.de_json(common | json.loads(row.content), context.bot) for row in rows]
    # /forget may have deleted them since they arrived.
    return parts if message in parts else [message], {row.message_id for row in rows if row.is_handled}


async def _has_answer(message: Message, context: BotContext) -> bool:
    read = partial(messages.answer_to, chat_id=message.chat_id, asked_in=message.message_id)
    return await context.services.database.run(read) is not None


def _requests(parts: list[Message]) -> list[list[Message]]:
    """One request, unless the files were given different commands, such as a /save each."""
    commands = {part.caption for part in parts if COMMAND.match(part.caption or "")}
    return [[part] for part in parts] if len(commands) > 1 else [parts]


def _as_one(parts: Sequence[Message]) -> Message:
    """The first message, with the album's caption. Several captions with no command are only the files' labels."""
    captions = list(dict.fromkeys(part.caption for part in parts if part.caption))
    caption = next(filter(COMMAND.match, captions), captions[0] if len(captions) == 1 else None)
    return Message.de_json(parts[0].to_dict() | {"caption": caption}, parts[0].get_bot())
