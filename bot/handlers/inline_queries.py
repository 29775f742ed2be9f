"""Inline queries and guest messages: results as cards, for chats that the bot is not in."""

import asyncio
import re
import time
from collections.abc import Awaitable, Callable, Sequence
from functools import partial

from telegram import (
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
    InlineQueryResultsButton,
    InputTextMessageContent,
    Update,
)
from telegram.constants import ParseMode
from telegram.error import BadRequest
from telegram.helpers import create_deep_linked_url

from bot.api_errors import STALE_QUERY, says
from bot.dialog.previews import Preview, previews
from bot.dialog.resources import Resources
from bot.handlers import wording
from bot.handlers.cards.links import INLINE_HELP, spelt_payload, stored_card_id, stored_payload
from bot.handlers.chat.addressing import address_of, replied_to, text_of
from bot.handlers.chat.dialog_manager import Turn
from bot.handlers.chat.outbox import NO_PREVIEW
from bot.handlers.chat.stored import REQUESTS, content_id
from bot.problems import Refusal
from bot.replies.text import Lines, shorten, to_html
from bot.series.saved import SavedEntry
from bot.series.series import Series
from bot.store import messages
from bot.store.library import StoredLibrary
from bot.text import Text, word

PAUSE_SECONDS = 0.7
FETCHES_A_MINUTE = 6

_CACHE_SECONDS = 5
_NOBODY = 0


class _Unlisted(StoredLibrary):
    """A person's own names work in any chat, but are never listed there."""

    async def entries(self) -> list[SavedEntry]:
        return []


async def on_inline_query(update: Update, turn: Turn) -> None:
    query = update.inline_query
    assert query
    person_id, text = query.from_user.id, query.query.strip()
    # A card that was typed on from, or backspaced over, was never sent. Sending one clears the query.
    before, before_id = turn.services.last_cards.pop(person_id) or ("", "")
    typed_on = text.startswith(before) or (before.startswith(text) and len(text) * 2 > len(before))
    replacing = before_id if typed_on else ""
    library, resources = _resources(turn, person_id, partial(_history_when_typed, turn, person_id))
    found, hint = await previews(text, None, resources)
    cards, card_id = await _cards(turn, found, library, replacing)
    if card_id or replacing:
        turn.services.last_cards.put(person_id, (text, card_id or replacing))
    button = None if cards else InlineQueryResultsButton(shorten(word(hint[0]), 64), start_parameter=INLINE_HELP)
    await query.answer(cards, cache_time=_CACHE_SECONDS if cards else 0, is_personal=True, button=button)


async def on_chosen_result(update: Update, turn: Turn) -> None:
    chosen = update.chosen_inline_result
    if chosen and (card_id := stored_card_id(chosen.result_id)):
        turn.outcome.writes.append(partial(messages.mark_card_sent, card_id=card_id, owner_id=chosen.from_user.id))


async def on_guest_message(update: Update, turn: Turn) -> None:
    message = update.guest_message
    if message is None or not message.guest_query_id:
        return
    text = re.sub(rf"@{turn.bot.username}\b[,:]?", "", text_of(message), flags=re.IGNORECASE).strip()
    earlier = replied_to(message)
    # The chat's id may be that of another chat, so nothing is looked up under it.
    library, resources = _resources(turn, address_of(message).person_id or _NOBODY, turn.services.market.history)
    found, hint = await previews(text, text_of(earlier) if earlier else None, resources)
    if found and not found[0].reading:
        cards, card_id = await _cards(turn, found[:1], library, "")
        if card_id:
            turn.outcome.writes.append(partial(messages.mark_card_sent, card_id=card_id, owner_id=library.chat_id))
    else:
        cards = [_card(turn, INLINE_HELP, hint[0], "", hint, wording.OPEN_CHAT)]
    try:
        await turn.bot.answer_guest_query(message.guest_query_id, cards[0])
    except BadRequest as error:
        # The answer may have arrived, so its card must still be stored.
        if not says(error, *STALE_QUERY):
            raise


def _resources(
    turn: Turn, person_id: int, history_of: Callable[[str], Awaitable[Series]]
) -> tuple[StoredLibrary, Resources]:
    library = _Unlisted(turn.services.database, person_id, person_id, None)
    return library, Resources(library, history_of, turn.services.read_file, in_group=True)


async def _history_when_typed(turn: Turn, person_id: int, ticker: str) -> Series:
    """A, AA and AAP are all tickers on the way to AAPL, so the source is asked only once the typing pauses."""
    services = turn.services
    if series := await services.market.cached(ticker):
        return series
    await asyncio.sleep(PAUSE_SECONDS)
    recent = [at for at in services.inline_fetches.get(person_id) or () if at > time.monotonic() - 60]
    if turn.is_superseded() or len(recent) >= FETCHES_A_MINUTE:
        raise Refusal(wording.TOO_MANY_LOOKUPS)
    services.inline_fetches.put(person_id, [*recent, time.monotonic()])
    return await services.market.history(ticker)


async def _cards(
    turn: Turn, found: Sequence[Preview], library: StoredLibrary, replacing: str
) -> tuple[list[InlineQueryResultArticle], str]:
    """The cards, and the id under which their requests are stored if a link could not hold them."""
    payloads, card_id = [spelt_payload(each.request) for each in found], ""
    if None in payloads:
        content = REQUESTS.dump_json([each.request for each in found], exclude_defaults=True).decode()
        card_id = content_id(library.chat_id, content)
        keep = partial(
            messages.put_card, card_id=card_id, owner_id=library.chat_id, content=content, replacing=replacing
        )
        turn.outcome.writes.extend([keep, *await library.attachment_writes(content)])
    return [
        _card(
            turn,
            payload or stored_payload(card_id, index),
            each.lines[0],
            each.description,
            each.lines,
            wording.OPEN_CHART,
        )
        for index, (each, payload) in enumerate(zip(found, payloads, strict=True))
    ], card_id


def _card(
    turn: Turn, payload: str, title: Text, description: Text, lines: Lines, label: str
) -> InlineQueryResultArticle:
    link = InlineKeyboardButton(label, url=create_deep_linked_url(turn.bot.username, payload))
    content = InputTextMessageContent(to_html(lines), ParseMode.HTML, link_preview_options=NO_PREVIEW)
    return InlineQueryResultArticle(
        payload, word(title), content, InlineKeyboardMarkup([[link]]), description=word(description)
    )
