"""The offer to reply in the language that someone writes in."""

from bot.commands.settings import LANGUAGE, SETTINGS
from bot.dialog.requests.beginning import COMMAND
from bot.dialog.resources import Resources
from bot.dialog.state import Draft, Mode, Screen
from bot.replies import Reply, Verb, button
from bot.text import ENGLISH, SPOKEN, _, language_for
from bot.understanding import Request, language_of

OFFER = _("I can reply in this language. Tap it to switch, or change it at any time under /settings.")

_OFFERED = "offered languages"


def written_language(text: str) -> str | None:
    """The code of a message's language. English after a command shows nothing, as the bot's own examples have it."""
    code = language_of(text)
    return None if code == ENGLISH.code and COMMAND.match(text) else code


async def offer_language(code: str, resources: Resources) -> Screen | None:
    """The offer, to be worded in that language. None if it was made before, or would change no word."""
    language = language_for(code)
    can_reply = language.is_translated or code == ENGLISH.code
    if not can_reply or _tongue(language.code) == _tongue(resources.language.code):
        return None
    offered = (await resources.library.preferences()).get(_OFFERED, "").split()
    if code in offered:
        return None
    resources.library.prefer(_OFFERED, " ".join([*offered, code]))
    switch = button(SPOKEN[code].own_name, Verb.SET, LANGUAGE.name, code)
    return Screen(Reply([OFFER], [[switch]]), Mode.PAGE, Draft(Request(SETTINGS.name)))


def _tongue(locale: str) -> str:
    return locale.partition("_")[0]
