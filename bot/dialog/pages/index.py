"""The list of pages, and the ones that introduce the bot: /start, /help, and the hints."""

from collections.abc import Awaitable, Callable
from difflib import get_close_matches
from typing import NamedTuple

from bot.commands import CALCULATORS, COMMANDS, FOR_NAMES, command_named
from bot.commands.declaration import Command, Takes
from bot.dialog import wording
from bot.dialog.pages.examples import EXAMPLES, FIRST_EXAMPLES, example_rows
from bot.dialog.pages.glossary import EXPLAIN, explain_page
from bot.dialog.pages.privacy import FORGET, forget_page, privacy_page
from bot.dialog.pages.saving import EXPORT, SAVED, export_page, saved_page
from bot.dialog.resources import Resources
from bot.dialog.state import Mode, Screen
from bot.market import looks_like_ticker
from bot.reading.fields import Field, FieldType
from bot.replies import Aside, Bold, Code, Reply, Verb, button, paragraphs, rows_of
from bot.replies.wording import EDUCATION
from bot.text import Text, _, joined, pgettext, shorten
from bot.understanding import Declined

TAGLINE = _("Quick checks of investment risk and return")
WELCOME = _(
    "Ask in your own words about a savings plan, a stock, a fund or a coin. Or send returns, a price file or your "
    "broker's statement. I answer with the figures and a chart."
)
TRY_ONE = _("Tap a question to try it, or see /help.")
INTRODUCTION = _(
    "Hi! I check investment risk and return, and speak only when asked. Ask like this, or send a command such as "
    "/stdev in reply to someone's numbers or file. /help has the rest."
)
HOW_TO = _("Or just ask in your own words. Send a command alone and I ask for what it needs.")
HOW_TO_IN_GROUP = _("Or use /ask with your own words. Send a command alone and I ask for what it needs.")
ALSO = _("Also: {commands}")
SERIES_ARE = _("A series is numbers, a pasted table, a file (with this as its caption), a ticker or a saved name.")
FIELDS_ARE = _("You can add: {fields}")
HINT = _("I found no question there that I can work out. Try one like these, send a price file, or see /help.")
HOW_TO_ASK = _("Put your question after the command, like this:")
UNKNOWN_COMMAND = _("I don't know /{name}.")
SEE_HELP = _("/help lists what I can do.")
DID_YOU_MEAN = _("Did you mean /{name}?")
HOW_RISKY = pgettext("button", "How risky is {name}?")
LOOK_UP = pgettext("button", "Look up {ticker}")
RUN_COMMAND = pgettext("button", "Run /{name}")
GUIDE_ME = pgettext("button: ask me for each value in turn", "Guide me")

ASK, HELP, START, CANCEL, PRIVACY = "ask", "help", "start", "cancel", "privacy"
_MAIN_COMMANDS = 3
_MOST_OFFERED = 2


class Page(NamedTuple):
    """A command that shows text and buttons, and takes no fields or series."""

    summary: Text
    show: Callable[[Resources, str, str], Awaitable[Screen]]
    """Takes what was typed after the command, and the value of the button that was pressed."""
    listed: bool = True
    """It is in /help."""


def _page(*lines: Text) -> Screen:
    return Screen(Reply(lines), Mode.PAGE)


def _asked_in_a_group() -> Text:
    return Code(joined(" ", [f"/{ASK}", EXAMPLES[FIRST_EXAMPLES[0]]]))


async def _start(resources: Resources, typed: str, pressed: str) -> Screen:
    lines = paragraphs([Bold(TAGLINE), WELCOME], [TRY_ONE], [Aside(EDUCATION)])
    return Screen(Reply(lines, example_rows()), Mode.PAGE)


async def _help(resources: Resources, typed: str, pressed: str) -> Screen:
    name = (pressed or typed).lower().lstrip("/").partition("@")[0].strip()
    if command := command_named(name):
        return _help_on(command)
    if name in PAGES and name != HELP:
        return _page(Bold(f"/{name}"), PAGES[name].summary)
    unknown = "" if name in ("", HELP) else UNKNOWN_COMMAND.format(name=shorten(name, 32))
    calculators = [command for command in CALCULATORS if command.listed]
    listing = [joined(" ", [f"/{command.name}", command.summary]) for command in calculators]
    others = [f"/{name}" for name in _listed() if name not in (HELP, ASK, *(each.name for each in calculators))]
    rows = rows_of([button(command.name, Verb.OPEN, HELP, command.name) for command in calculators])
    lines = paragraphs(
        [unknown],
        listing[:_MAIN_COMMANDS],
        listing[_MAIN_COMMANDS:],
        [HOW_TO_IN_GROUP if resources.in_group else HOW_TO],
        [ALSO.format(commands=" ".join(others))],
        [Aside(EDUCATION)],
    )
    return Screen(Reply(lines, [*example_rows(FIRST_EXAMPLES), *rows]), Mode.PAGE)


def _help_on(command: Command) -> Screen:
    shown = (field for field in command.fields if field.listed and field.suggestions and not field.required)
    optional = " · ".join(map(_usage, shown))
    lines = paragraphs(
        [Bold(joined(": ", [f"/{command.name}", command.summary])), command.description],
        map(Code, [*(joined(" ", [f"/{command.name}", each]) for each in command.questions), *command.examples]),
        [
            "" if command.takes is Takes.NO_SERIES else SERIES_ARE,
            FIELDS_ARE.format(fields=optional) if optional else "",
        ],
    )
    row = [button(wording.BACK, Verb.OPEN, HELP, HELP), button(GUIDE_ME, Verb.RUN, command.name)]
    return Screen(Reply(lines, [row]), Mode.PAGE)


def _usage(field: Field) -> str:
    """How the field is typed, which is the same in every language."""
    if field.kind is FieldType.WINDOW:
        return "3y, since 2015, max"
    if field.kind is FieldType.WORD and field.stands_alone:
        return ", ".join(field.suggestions)
    return f"{field.name} {field.suggestions[0]}"


async def _how_to_ask(resources: Resources, typed: str, pressed: str) -> Screen:
    """Only /ask sent alone comes here."""
    return Screen(Reply([HOW_TO_ASK, _asked_in_a_group()]), Mode.PAGE)


async def _nothing_to_cancel(resources: Resources, typed: str, pressed: str) -> Screen:
    """Where a conversation is open, the handler ends it and this is never reached."""
    return _page(wording.NOTHING_TO_CANCEL)


PAGES = {
    ASK: Page(_("Ask in your own words"), _how_to_ask),
    EXPLAIN: Page(_("What a figure means, such as /explain sharpe"), explain_page),
    SAVED: Page(_("Use or delete what is saved in this chat"), saved_page),
    EXPORT: Page(_("Your saved series as CSV files"), export_page),
    PRIVACY: Page(_("What I keep, and for how long"), privacy_page),
    FORGET: Page(_("Delete all that is yours"), forget_page),
    HELP: Page(_("All commands, with examples"), _help),
    START: Page(_("What I do, with examples to tap"), _start, listed=False),
    CANCEL: Page(_("Stop the questions"), _nothing_to_cancel),
}
COMMAND_NAMES = (*COMMANDS, *PAGES, *(alias for command in COMMANDS.values() for alias in command.aliases))
"""Every name that the bot answers to."""


def _listed() -> list[str]:
    commands = [name for name, command in COMMANDS.items() if command.listed]
    return commands + [name for name, page in PAGES.items() if page.listed]


def menu(*, in_group: bool = False) -> dict[str, Text]:
    """Telegram's command menu, in order. It is kept short: /help and the buttons lead to the rest."""
    commands = {name: command.summary for name, command in COMMANDS.items() if command.listed and command.in_menu}
    # In private a question needs no command.
    pages = (ASK, SAVED, PRIVACY, HELP) if in_group else (SAVED, PRIVACY, HELP)
    return commands | {name: PAGES[name].summary for name in pages}


def introduction() -> Screen:
    return Screen(Reply([INTRODUCTION, "", _asked_in_a_group()], example_rows(FIRST_EXAMPLES)), Mode.PAGE)


def hint(text: str) -> Screen:
    """A word in capitals may be a ticker, or may be OK, so it is offered and not fetched."""
    rows = []
    if text.isupper() and looks_like_ticker(text):
        rows.append([button(LOOK_UP.format(ticker=f"${text}"), Verb.RUN, FOR_NAMES[0].name, f"${text}")])
    return Screen(Reply([HINT], [*rows, *example_rows(FIRST_EXAMPLES)]), Mode.REFUSAL)


def declined(problem: Declined) -> Screen:
    """One line on what the bot does instead, with a button for each instrument named, or else examples."""
    names = problem.instruments[:_MOST_OFFERED]
    rows = [[button(HOW_RISKY.format(name=shorten(name, 20)), Verb.RUN, FOR_NAMES[0].name, name)] for name in names]
    return Screen(Reply([problem.cause], rows or example_rows(FIRST_EXAMPLES)), Mode.REFUSAL)


def unknown_command(name: str, arguments: str) -> Screen:
    unknown = UNKNOWN_COMMAND.format(name=shorten(name, 32))
    meant = next(iter(get_close_matches(name, COMMAND_NAMES, n=1)), None)
    if meant is None:
        return Screen(Reply([joined(" ", [unknown, SEE_HELP])]), Mode.REFUSAL)
    rows = [] if meant == CANCEL else [[button(RUN_COMMAND.format(name=meant), Verb.RUN, meant, arguments)]]
    return Screen(Reply([joined(" ", [unknown, DID_YOU_MEAN.format(name=meant)])], rows), Mode.REFUSAL)
