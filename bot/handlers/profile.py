"""The command menu and the descriptions that Telegram shows for the bot, in each language."""

import asyncio
import logging

from telegram import Bot, BotCommand, BotCommandScopeAllGroupChats, BotCommandScopeAllPrivateChats
from telegram.error import TelegramError

from bot.dialog.pages.index import TAGLINE, menu
from bot.handlers import wording
from bot.text import ENGLISH, SPOKEN, Language, language_for, word

log = logging.getLogger(__name__)

PAUSE_SECONDS = 2.0
"""Before each translation, so that a start makes no burst of calls."""


async def publish_default(bot: Bot) -> None:
    """What anyone sees whose language has no translation."""
    await bot.set_my_commands(_menu(ENGLISH, in_group=False))
    await _publish(bot, ENGLISH, None)


async def publish_translations(bot: Bot) -> None:
    for code in SPOKEN:
        await asyncio.sleep(PAUSE_SECONDS)
        if (language := language_for(code)).is_translated:
            try:
                await _publish(bot, language, code)
            except TelegramError:
                log.warning("Could not publish a translated command menu", extra={"language": code})


async def _publish(bot: Bot, language: Language, code: str | None) -> None:
    await bot.set_my_commands(_menu(language, in_group=False), BotCommandScopeAllPrivateChats(), code)
    await bot.set_my_commands(_menu(language, in_group=True), BotCommandScopeAllGroupChats(), code)
    await bot.set_my_description(word(wording.DESCRIPTION, language), code)
    await bot.set_my_short_description(word(TAGLINE, language), code)


def _menu(language: Language, *, in_group: bool) -> list[BotCommand]:
    return [BotCommand(name, word(summary, language)) for name, summary in menu(in_group=in_group).items()]
