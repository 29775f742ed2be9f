"""Previews as inline articles, each with a link that opens its chart."""

from collections.abc import Sequence
from functools import partial

from telegram import (
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
    InputTextMessageContent,
)
from telegram.constants import ParseMode
from telegram.helpers import create_deep_linked_url

from bot.commands.settings import LANGUAGE
from bot.dialog import Resources
from bot.dialog.previews import Preview
from bot.handlers import wording
from bot.handlers.cards.links import spelt_payload, stored_payload
from bot.handlers.chat.outbox import NO_PREVIEW
from bot.handlers.chat.stored import REQUESTS, content_id
from bot.handlers.context import BotContext
from bot.market import MarketData
from bot.replies import Lines, to_html
from bot.series import SavedEntry
from bot.store import StoredLibrary, messages
from bot.text import Language, Text, language_for, word


class _Unlisted(StoredLibrary):
    """A person's own names work in any chat, but are never listed there."""

    async def entries(self) -> list[SavedEntry]:
        return []


async def card_resources(context: BotContext, person_id: int, market: MarketData) -> tuple[StoredLibrary, Resources]:
    library = _Unlisted(context.services.database, person_id, person_id, None)
    language = language_for((await library.preferences()).get(LANGUAGE.name), context.language_code)
    return library, Resources(library, market, context.services.read_file, in_group=True, language=language)


async def articles(
    context: BotContext, found: Sequence[Preview], library: StoredLibrary, replacing: str, language: Language
) -> tuple[list[InlineQueryResultArticle], str]:
    """The cards, and the id under which their requests are stored if a link could not hold them."""
    payloads, card_id = [spelt_payload(each.request) for each in found], ""
    if None in payloads:
        content = REQUESTS.dump_json([each.request for each in found], exclude_defaults=True).decode()
        card_id = content_id(library.chat_id, content)
        keep = partial(
            messages.put_card, card_id=card_id, owner_id=library.chat_id, content=content, replacing=replacing
        )
        context.outcome.writes.extend([keep, *await library.attachment_writes(content)])
    return [
        article(
            context,
            payload or stored_payload(card_id, index),
            each.title,
            each.description,
            each.lines,
            wording.OPEN_CHART,
            language,
        )
        for index, (each, payload) in enumerate(zip(found, payloads, strict=True))
    ], card_id


def article(
    context: BotContext, payload: str, title: Text, description: Text, lines: Lines, label: Text, language: Language
) -> InlineQueryResultArticle:
    link = InlineKeyboardButton(word(label, language), url=create_deep_linked_url(context.bot.username, payload))
    content = InputTextMessageContent(to_html(lines, language), ParseMode.HTML, link_preview_options=NO_PREVIEW)
    return InlineQueryResultArticle(
        payload, word(title, language), content, InlineKeyboardMarkup([[link]]), description=word(description, language)
    )
