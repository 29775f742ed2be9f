"""The ways that a new request arrives: as a message, after /ask, as a remark in a group, or from a button."""

from bot.dialog.pages.examples import EXAMPLES
from bot.dialog.pages.index import ASK
from bot.dialog.requests.beginning import COMMAND, Context
from bot.dialog.requests.sources.own_money.intake import take_in
from bot.dialog.resources import Resources
from bot.dialog.router import open_request, run_command
from bot.dialog.state import Mode, Screen
from bot.replies.reply import Action, Verb
from bot.text import word
from bot.understanding.request import Origin


async def open_message(text: str, context: Context, resources: Resources) -> Screen:
    """`/ask` is only a way to get a sentence past a group's privacy mode, so it is dropped."""
    text, context = await take_in(without_ask(text), context, resources)
    return await open_request(text, context, resources)


def without_ask(text: str) -> str:
    found = COMMAND.match(text)
    return found[3].strip() if found and found[1].lower() == ASK and found[3].strip() else text


async def run_button(action: Action, resources: Resources) -> Screen:
    """For a button that acts as if the presser had sent a command or an example."""
    if action.verb is Verb.EXAMPLE:
        return await open_request(word(EXAMPLES[action.key], resources.language), None, resources)
    if action.key == ASK and action.value.strip():
        return await open_request(action.value.strip(), None, resources)
    return await run_command(action.key, action.value, None, resources)


async def is_chatter(screen: Screen, resources: Resources) -> bool:
    """Whether a remark that led to this screen was no question: nothing was understood, or only stray figures."""
    if screen.draft is None:
        return screen.mode is Mode.REFUSAL
    typed = [source for source in screen.draft.request.sources if source.origin is Origin.TEXT]
    if screen.mode is Mode.RESULT or not typed:
        return False
    earlier = await resources.last_request()
    return earlier is None or any(source not in earlier.sources for source in typed)
