"""Results for a chat where no question can be asked: inline queries and guest messages."""

from typing import NamedTuple

from bot.commands import CALCULATORS, COMMANDS, FOR_NAMES, FOR_NUMBERS, command_named
from bot.dialog.resources import Resources
from bot.dialog.router import open_request, run_command
from bot.dialog.state import Mode, Screen
from bot.dialog.turns import press
from bot.replies import Action, Bold, Lines, Verb
from bot.text import Text, _, joined
from bot.understanding import Request

START_TYPING = _("Ask me, such as: how risky is Apple?")
FOR_EXAMPLE = _("Try: {example}")
TOO_LONG = _("That may have been cut short. Send it to me in a private chat.")

_MOST_READINGS = 3


class Preview(NamedTuple):
    """One card: a result's text, and the request that gives its chart."""

    request: Request
    lines: Lines
    reading: Text = ""
    """The answer to a doubt that this one assumes."""

    @property
    def title(self) -> Text:
        """The headline, which a warning may stand above."""
        return next(line for line in self.lines if isinstance(line, Bold))

    @property
    def description(self) -> Text:
        """The warning, if there is one, since the title is shown without it."""
        warning = self.lines[0] if self.lines[0] is not self.title else ""
        return joined(" · ", [self.reading, warning or COMMANDS[self.request.command].summary])


async def previews(text: str, replied_text: str | None, resources: Resources) -> tuple[list[Preview], Lines]:
    """The results that the text asks for, and a hint in case there are none."""
    word, *rest = text.lstrip("/").split(maxsplit=1) or [""]
    begun = [command for command in CALCULATORS if command.name.startswith(word.lower())]
    if (named := command_named(word)) and named.views:
        name, arguments, example = named.name, "".join(rest), named.examples[0][1:]
    elif not text and replied_text:
        name, arguments, example = FOR_NUMBERS[0].name, "", ""
    elif not word or (begun and not rest and not word.isupper()):
        return [], [FOR_EXAMPLE.format(example=begun[0].examples[0][1:]) if word else START_TYPING]
    else:
        return await _for_bare(text, resources)
    screen = await run_command(word.lower() if named else name, arguments, replied_text, resources)
    return await _results(screen, resources), _hint(screen, example)


async def _for_bare(text: str, resources: Resources) -> tuple[list[Preview], Lines]:
    """A question gets its answer. Numbers or a ticker also get a card from each other command that can use them."""
    screen = await open_request(text, None, resources)
    if screen.draft is None and len(text.split()) == 1:
        screen = await run_command(FOR_NAMES[0].name, text, None, resources)
    found = await _results(screen, resources)
    if screen.mode is Mode.RESULT and screen.draft and screen.draft.request.sources:
        commands = next((each for each in (FOR_NUMBERS, FOR_NAMES) if each[0] is screen.draft.command), ())
        for name in (each.name for each in commands[1:]):
            found += await _results(await press(screen.draft, Action(Verb.SWITCH, name), resources), resources)
    return found, _hint(screen, "")


async def _results(screen: Screen, resources: Resources) -> list[Preview]:
    """A result, or one for each way that a doubt could be settled."""
    draft = screen.draft
    if draft and screen.mode is Mode.RESULT:
        return [Preview(draft.request, screen.reply.lines)]
    if draft is None or draft.asking is None or len(draft.options) > _MOST_READINGS:
        return []
    found = []
    for option in draft.options:
        settled = await press(draft, Action(Verb.SET, draft.asking.key, option.value), resources)
        if settled.draft and settled.mode is Mode.RESULT:
            found.append(Preview(settled.draft.request, settled.reply.lines, option.label))
    return found


def _hint(screen: Screen, example: str) -> Lines:
    draft = screen.draft
    if draft and draft.paste:
        return [TOO_LONG]
    if draft and draft.guided:
        return [FOR_EXAMPLE.format(example=example) if example else START_TYPING]
    options = draft.options[:_MOST_READINGS] if draft else ()
    return [*screen.reply.lines, *(joined(" ", ["•", option.label]) for option in options)]
