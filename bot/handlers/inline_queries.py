"""Inline queries, and the news that one of their cards was sent."""

import asyncio
import time
from collections.abc import Sequence
from functools import partial

from telegram import (
    InlineQueryResultsButton,
    Update,
)
from telegram.constants import InlineQueryLimit

from bot.dialog.previews import previews
from bot.handlers import wording
from bot.handlers.cards.articles import articles, card_resources
from bot.handlers.cards.links import INLINE_HELP, stored_card_id
from bot.handlers.context import BotContext
from bot.handlers.runtime.services import OfferedCard
from bot.market import Relay
from bot.market.providers.provider import Instrument, Reach
from bot.problems import Refusal
from bot.replies import length, shorten
from bot.series import Series
from bot.store import messages
from bot.text import word

PAUSE_SECONDS = 0.7
FETCHES_A_MINUTE = 6

_CACHE_SECONDS = 5
_KEYSTROKE_SECONDS = 3  # Too short to pick a card, send it and begin a like query.


async def on_inline_query(update: Update, context: BotContext) -> None:
    query = update.inline_query
    assert query
    person_id, text = query.from_user.id, query.query.strip()
    replacing = _abandoned_card(context.services.last_cards.pop(person_id), text)
    library, resources = await card_resources(context, person_id, _MarketWhileTyping(context, person_id))
    found, hint = ([], [wording.QUERY_CUT]) if _may_be_cut(query.query) else await previews(text, None, resources)
    cards, card_id = await articles(context, found, library, replacing, resources.language)
    if card_id or replacing:
        context.services.last_cards.put(person_id, OfferedCard(card_id or replacing, text, time.monotonic()))
    button = None
    if not cards:
        button = InlineQueryResultsButton(shorten(word(hint[0], resources.language), 64), start_parameter=INLINE_HELP)
    await query.answer(cards, cache_time=_CACHE_SECONDS if cards else 0, is_personal=True, button=button)


async def on_chosen_result(update: Update, context: BotContext) -> None:
    chosen = update.chosen_inline_result
    if chosen and (card_id := stored_card_id(chosen.result_id)):
        context.outcome.writes.append(partial(messages.mark_card_sent, card_id=card_id, owner_id=chosen.from_user.id))


def _may_be_cut(query: str) -> bool:
    """Telegram cuts a long query without notice, and a space at the cut may then be trimmed."""
    return length([query]) >= InlineQueryLimit.MAX_QUERY_LENGTH - 1


def _abandoned_card(last: OfferedCard | None, text: str) -> str:
    """The id of the last card, if its query has just been extended or shortened, and so it was never sent."""
    if last is None or time.monotonic() - last.offered_at > _KEYSTROKE_SECONDS:
        return ""
    is_shortened = last.query.startswith(text) and len(text) * 2 > len(last.query)
    return last.id if text.startswith(last.query) or is_shortened else ""


class _MarketWhileTyping(Relay):
    """A, AA and AAP are all tickers on the way to AAPL, so the providers are asked only once the typing pauses."""

    def __init__(self, context: BotContext, person_id: int) -> None:
        super().__init__(lambda: context.services.market)
        self._context = context
        self._person_id = person_id
        self._pause: asyncio.Task[bool] | None = None

    async def history(self, symbol: str) -> Series:
        if series := await self._context.services.market.cached(symbol):
            return series
        await self._wait_for_pause()
        return await super().history(symbol)

    async def search(self, text: str) -> Sequence[Instrument]:
        if self.reach is Reach.ONLINE:
            await self._wait_for_pause()
        return await super().search(text)

    async def _wait_for_pause(self) -> None:
        """One query pauses, and counts toward the limit, once, however many fetches it takes."""
        self._pause = self._pause or asyncio.create_task(self._may_fetch())
        if not await asyncio.shield(self._pause):
            raise Refusal(wording.TOO_MANY_LOOKUPS)

    async def _may_fetch(self) -> bool:
        await asyncio.sleep(PAUSE_SECONDS)
        fetches = self._context.services.inline_fetches
        recent = [at for at in fetches.get(self._person_id) or () if at > time.monotonic() - 60]
        if self._context.state.is_superseded() or len(recent) >= FETCHES_A_MINUTE:
            return False
        fetches.put(self._person_id, [*recent, time.monotonic()])
        return True
