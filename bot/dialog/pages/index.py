"""The commands that show a page rather than calculate: help, privacy and the like."""

from collections.abc import Awaitable, Callable
from difflib import get_close_matches
from typing import NamedTuple

from bot.commands import CALCULATORS, COMMANDS
from bot.commands.declaration import Command, Takes
from bot.dialog.pages.glossary import explain_page
from bot.dialog.pages.saving import export_page, saved_page
from bot.dialog.resources import Resources
from bot.dialog.state import Mode, Screen
from bot.market import looks_like_ticker
from bot.reading.fields import Field, FieldType
from bot.replies.reply import Button, Reply, Verb, button, rows_of
from bot.replies.text import Aside, Bold, Code, paragraphs, shorten
from bot.replies.wording import EDUCATION
from bot.text import Text

TAGLINE = "Quick checks of investment risk and return"
WELCOME = "Send me returns, a price file or a ticker such as $AAPL. I answer with the figures and a chart."
TRY_ONE = "Tap an example, or see /help."
INTRODUCTION = (
    "Hi! I check investment risk and return, and speak only when asked. Try {example} or send a command in reply to "
    "someone's numbers or file. /help has the rest."
)
HOW_TO = "Send a command alone and I ask for what it needs. Numbers, tables, files and tickers all work."
ALSO = "Also: /explain /save /saved /settings /export /privacy /forget /cancel"
SERIES_ARE = "A series is numbers, a pasted table, a file (with this as its caption), a ticker or a saved name."
FIELDS_ARE = "You can add: {fields}"
HINT = "Send me returns such as 4 6 5 3 7, a price file, or a ticker such as $AAPL. /help lists all I can do."
LOOK_UP = "Look up ${ticker}"
UNKNOWN_COMMAND = "I don't know /{name}. /help lists what I can do."
MISSPELT_COMMAND = "I don't know /{name}. Did you mean /{meant}?"
PRIVACY = (
    Bold("What I keep"),
    "• The figures and files behind a result's buttons: 30 days.",
    "• An unfinished conversation: it ends after 30 minutes and is erased within a day.",
    "• Saved series and settings: until you delete them. A group's go when I am removed from it.",
    "• Your message as it arrived: until it is answered.",
    "",
    "I keep Telegram ids, not names, and my logs hold no figures. To look up a ticker I send only the ticker.",
    "/export sends you your saved series. /forget deletes all that is yours.",
)
FORGET = (
    "Delete all that is yours? That is your saved series, your settings, and the data behind your results' buttons in "
    "every chat. What you saved in a group stays the group's, without your id. This can't be undone."
)
FORGET_ANONYMOUS = "I can't tell who you are while you post anonymously. Send /forget to me in a private chat."
FORGOTTEN = "Done. I have deleted all that was yours."
KEPT = "Nothing was deleted."


class Page(NamedTuple):
    summary: str
    show: Callable[[Resources, str, str], Awaitable[Screen]]
    """Takes what was typed after the command, and the value of the button that was pressed."""


def _page(*lines: Text) -> Screen:
    return Screen(Reply(lines), Mode.PAGE)


def _example_button(example: str) -> Button:
    name, arguments = example[1:].split(maxsplit=1)
    return button(example, Verb.RUN, name, arguments)


async def _start(resources: Resources, typed: str, pressed: str) -> Screen:
    rows = [[_example_button(command.examples[0])] for command in CALCULATORS[:4]]
    return Screen(Reply(paragraphs([Bold(TAGLINE), WELCOME], [TRY_ONE], [Aside(EDUCATION)]), rows), Mode.PAGE)


async def _help(resources: Resources, typed: str, pressed: str) -> Screen:
    name = (pressed or typed).lower().lstrip("/").partition("@")[0].strip()
    if name in COMMANDS:
        return _help_on(COMMANDS[name])
    if name in PAGES and name != "help":
        return _page(Bold(f"/{name}"), PAGES[name].summary + ".")
    listing = [f"/{command.name} {command.summary}" for command in CALCULATORS]
    unknown = (
        "" if name in ("", "help", "cancel") else UNKNOWN_COMMAND.format(name=shorten(name, 32)).partition(" /help")[0]
    )
    rows = rows_of([button(command.name, Verb.OPEN, "help", command.name) for command in CALCULATORS])
    lines = paragraphs([unknown], listing[:3], listing[3:], [HOW_TO], [ALSO], [Aside(EDUCATION)])
    return Screen(Reply(lines, rows), Mode.PAGE)


def _help_on(command: Command) -> Screen:
    optional = [_usage(field) for field in command.fields if not field.required]
    lines = paragraphs(
        [Bold(f"/{command.name}: {command.summary}"), command.description],
        map(Code, command.examples),
        [SERIES_ARE * (command.takes is not Takes.NO_SERIES), FIELDS_ARE.format(fields=" · ".join(optional))],
    )
    row = [button("Back", Verb.OPEN, "help", "help"), button("Guide me", Verb.RUN, command.name)]
    return Screen(Reply(lines, [row]), Mode.PAGE)


def _usage(field: Field) -> str:
    if field.kind is FieldType.WINDOW:
        return "3y, since 2015, max"
    if field.kind is FieldType.WORD and field.stands_alone:
        return ", ".join(field.suggestions)
    return f"{field.name} {field.suggestions[0]}"


async def _privacy(resources: Resources, typed: str, pressed: str) -> Screen:
    return _page(*PRIVACY)


async def _forget(resources: Resources, typed: str, pressed: str) -> Screen:
    if resources.is_anonymous:
        return _page(FORGET_ANONYMOUS)
    if pressed == "yes":
        resources.library.forget_person()
        return _page(FORGOTTEN)
    if pressed:
        return _page(KEPT)
    row = [button("Yes, delete all", Verb.OPEN, "forget", "yes"), button("Cancel", Verb.OPEN, "forget", "no")]
    return Screen(Reply([FORGET], [row]), Mode.CONFIRMATION)


PAGES = {
    "explain": Page("What a figure means, such as /explain sharpe", explain_page),
    "saved": Page("Use or delete what is saved in this chat", saved_page),
    "export": Page("Your saved series as CSV files", export_page),
    "privacy": Page("What I keep, and for how long", _privacy),
    "forget": Page("Delete all that is yours", _forget),
    "help": Page("All commands, with examples", _help),
    "start": Page("What I do, with examples to tap", _start),
}
CANCEL_SUMMARY = "Stop the questions"
COMMAND_NAMES = (*COMMANDS, *PAGES, "cancel")


def introduction() -> Screen:
    return _page(INTRODUCTION.format(example=CALCULATORS[0].examples[0]))


def hint(text: str) -> Screen:
    """A word in capitals may be a ticker, or may be OK, so it is offered and not fetched."""
    could_be_ticker = text.isupper() and looks_like_ticker(text)
    rows = [[button(LOOK_UP.format(ticker=text), Verb.RUN, "risk", f"${text}")]] if could_be_ticker else []
    return Screen(Reply([HINT], rows), Mode.REFUSAL)


def unknown_command(name: str, arguments: str) -> Screen:
    meant = get_close_matches(name, COMMAND_NAMES, n=1)
    if not meant:
        return Screen(Reply([UNKNOWN_COMMAND.format(name=shorten(name, 32))]), Mode.REFUSAL)
    rows = [[button(f"Run /{meant[0]}", Verb.RUN, meant[0], arguments)]] * (meant[0] != "cancel")
    return Screen(Reply([MISSPELT_COMMAND.format(name=shorten(name, 32), meant=meant[0])], rows), Mode.REFUSAL)
