"""Inline queries, and the news that one of their cards was sent."""

import asyncio
import time
from functools import partial

from telegram import (
    InlineQueryResultsButton,
    Update,
)

from bot.dialog.previews import previews
from bot.handlers import wording
from bot.handlers.cards.articles import articles, card_resources
from bot.handlers.cards.links import INLINE_HELP, stored_card_id
from bot.handlers.context import BotContext
from bot.problems import Refusal
from bot.replies.text import shorten
from bot.series.series import Series
from bot.store import messages
from bot.text import word

PAUSE_SECONDS = 0.7
FETCHES_A_MINUTE = 6

_CACHE_SECONDS = 5


async def on_inline_query(update: Update, context: BotContext) -> None:
    query = update.inline_query
    assert query
    person_id, text = query.from_user.id, query.query.strip()
    # Sending a card clears the query. So if this query extends or shortens the last one, that card was never sent.
    before, before_id = context.services.last_cards.pop(person_id) or ("", "")
    typed_on = text.startswith(before) or (before.startswith(text) and len(text) * 2 > len(before))
    replacing = before_id if typed_on else ""
    library, resources = card_resources(context, person_id, partial(_history_when_typed, context, person_id))
    found, hint = await previews(text, None, resources)
    cards, card_id = await articles(context, found, library, replacing)
    if card_id or replacing:
        context.services.last_cards.put(person_id, (text, card_id or replacing))
    button = None if cards else InlineQueryResultsButton(shorten(word(hint[0]), 64), start_parameter=INLINE_HELP)
    await query.answer(cards, cache_time=_CACHE_SECONDS if cards else 0, is_personal=True, button=button)


async def on_chosen_result(update: Update, context: BotContext) -> None:
    chosen = update.chosen_inline_result
    if chosen and (card_id := stored_card_id(chosen.result_id)):
        context.outcome.writes.append(partial(messages.mark_card_sent, card_id=card_id, owner_id=chosen.from_user.id))


async def _history_when_typed(context: BotContext, person_id: int, ticker: str) -> Series:
    """A, AA and AAP are all tickers on the way to AAPL, so the source is asked only once the typing pauses."""
    services = context.services
    if series := await services.market.cached(ticker):
        return series
    await asyncio.sleep(PAUSE_SECONDS)
    recent = [at for at in services.inline_fetches.get(person_id) or () if at > time.monotonic() - 60]
    if context.state.is_superseded() or len(recent) >= FETCHES_A_MINUTE:
        raise Refusal(wording.TOO_MANY_LOOKUPS)
    services.inline_fetches.put(person_id, [*recent, time.monotonic()])
    return await services.market.history(ticker)
