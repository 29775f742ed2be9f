"""Guest messages: a mention in a chat that the bot has not joined, answered with one card."""

from functools import partial

from telegram import (
    Update,
)
from telegram.error import BadRequest

from bot.api_errors import STALE_QUERY, says
from bot.dialog.previews import previews
from bot.handlers import wording
from bot.handlers.cards.articles import article, articles, card_resources
from bot.handlers.cards.links import INLINE_HELP
from bot.handlers.chat.addressing import address_of, replied_to, text_of, without_mention
from bot.handlers.context import BotContext
from bot.store import messages

_NOBODY = 0


async def on_guest_message(update: Update, context: BotContext) -> None:
    message = update.guest_message
    if message is None or not message.guest_query_id:
        return
    text = without_mention(text_of(message), context.bot.username)
    earlier = replied_to(message)
    # The chat's id may be that of another chat, so nothing is looked up under it.
    library, resources = await card_resources(
        context, address_of(message).person_id or _NOBODY, context.services.market
    )
    found, hint = await previews(text, text_of(earlier) if earlier else None, resources)
    if found and not found[0].reading:
        cards, card_id = await articles(context, found[:1], library, "", resources.language)
        if card_id:
            context.outcome.writes.append(partial(messages.mark_card_sent, card_id=card_id, owner_id=library.chat_id))
    else:
        cards = [article(context, INLINE_HELP, hint[0], "", hint, wording.OPEN_CHAT, resources.language)]
    try:
        await context.bot.answer_guest_query(message.guest_query_id, cards[0])
    except BadRequest as error:
        # The answer may have arrived, so its card must still be stored.
        if not says(error, *STALE_QUERY):
            raise
