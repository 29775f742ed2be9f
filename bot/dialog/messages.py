"""The ways that a request or an answer arrives: as a message, after /ask, as a remark in a group, or from a button."""

from bot.commands.declaration import OwnMoney
from bot.dialog import turns
from bot.dialog.flow import advance
from bot.dialog.pages.examples import EXAMPLES
from bot.dialog.pages.index import ASK
from bot.dialog.requests.beginning import COMMAND, Context, Files
from bot.dialog.requests.sources.own_money.intake import split_pasted, take_in, with_more_statements, without_statements
from bot.dialog.resources import Resources
from bot.dialog.router import open_request, run_command
from bot.dialog.state import Draft, Mode, Screen
from bot.replies import Action, Verb
from bot.text import word
from bot.understanding import Origin, Source


async def open_message(text: str, context: Context, resources: Resources) -> Screen:
    """`/ask` is only a way to get a sentence past a group's privacy mode, so it is dropped."""
    text, context = await take_in(without_ask(text), context, resources)
    return await open_request(text, context, resources)


async def take_answer(
    draft: Draft, given: str | Source | Files, resources: Resources, *, caption: str = ""
) -> Screen | None:
    """`turns.answer`, once any statement has taken the place of its file. None where it is a request of its own."""
    if isinstance(given, str):
        caption, pasted = await split_pasted(given, resources)
        if pasted is None:
            return await turns.answer(draft, given, resources)
        given = pasted
    files = await without_statements(given if isinstance(given, tuple) else (given,), draft.command, caption, resources)
    if draft.command.own_money is OwnMoney.ACCOUNT and draft.asked_field:
        request = await with_more_statements(draft.request, files, resources)
        return await advance(Draft(request), resources) if request else None
    return await turns.answer(draft, files if len(files) > 1 else files[0], resources, caption=caption)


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
