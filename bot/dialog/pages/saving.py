"""Named series: /save, /saved and /export."""

import asyncio
import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from bot.commands import CALCULATORS
from bot.commands.declaration import Inputs
from bot.dialog.resources import Resources
from bot.dialog.screens import readings
from bot.dialog.state import Draft, Mode, Screen
from bot.problems import Option, Refusal
from bot.reading.fields import BadValue
from bot.replies.reply import Button, Document, Reply, Verb, button, rows_of
from bot.replies.spreadsheet import csv_document
from bot.replies.text import Bold, Code, paragraphs, shorten
from bot.series.packing import pack, unpack
from bot.series.saved import SavedEntry
from bot.series.series import Series
from bot.text import Text, word
from bot.understanding.merging import merge
from bot.understanding.request import Origin, Request, Source

MOST_NAMES = 100
OVERWRITE = "overwrite"

BAD_NAME = 'I can\'t use "{name}" as a name. It should be one word of up to 32 letters, digits, - or _.'
TAKEN_WORD = '"{name}" already means something in my commands, so it can\'t be a name.'
FULL = "This chat has {most} saved names, which is the most it can hold."
MAKE_ROOM = "Delete one under /saved, then save this again."
NOT_YOURS = "Someone else saved {name} here. Only they or an admin can change it."
REPLACE = "Replace {name}?"
REPLACE_DETAIL = "It now holds {old}.\nIt would hold {new}."
SAVED = "Saved as {name}"
SAVED_FOR_GROUP = "Saved as {name}, for this group"
NOTHING_SAVED = "Nothing is saved in this chat yet. Save a series like this:"
LISTING = "Saved in this chat"
DELETE = "Delete {name}? This can't be undone."
DELETED = "Deleted {name}."
GONE = "{name} is no longer saved here."
EXPORT_IN_PRIVATE = "Send /export to me in a private chat. What is yours is never listed in a group."
EXPORTED = "Saved series {first} to {last} of {count}, one file each. Send me any of them and I will read it back."

_NAMES_A_PAGE = 10
_PAGE, _SHOW, _ASK_TO_DELETE, _DELETE = "page", "show", "confirm", "delete"


def check_name(request: Request) -> None:
    """A name must come through every command's arguments as itself."""
    name = request.values.get("name")
    if not name:
        return
    if not re.fullmatch(r"[^\W\d_][\w-]{0,31}", name):
        raise BadValue("name", BAD_NAME.format(name=shorten(name, 40)))
    for command in CALCULATORS:
        try:
            sources = merge(Request(command.name), name.lower()).sources
        except Refusal:
            sources = ()
        if name.lower() == "all" or (command.name != "scenario" and sources != (Source(Origin.WORD, name.lower()),)):
            raise BadValue("name", TAKEN_WORD.format(name=name))


async def save(request: Request, inputs: Inputs, resources: Resources) -> Screen:
    name, series = inputs.word("name"), inputs.series[0]
    entries = await resources.library.entries()
    summary = readings.summary(series)
    if existing := _named(entries, name):
        if not await _may_change(existing, resources):
            raise BadValue("name", NOT_YOURS.format(name=existing.name))
        if OVERWRITE not in request.values:
            lines: list[Text] = [
                Bold(REPLACE.format(name=existing.name)),
                REPLACE_DETAIL.format(old=existing.summary, new=summary),
            ]
            row = [button("Replace", Verb.SET, OVERWRITE, "yes"), button("Cancel", Verb.CANCEL)]
            return Screen(
                Reply(lines, [row]), Mode.CONFIRMATION, Draft(request, OVERWRITE, (Option("Replace", "yes"),))
            )
    elif len(entries) >= MOST_NAMES:
        raise Refusal(FULL.format(most=MOST_NAMES), MAKE_ROOM)
    origin = (
        series.origin if series.name in word(series.origin) else f"{series.name}: {series.origin}".removesuffix(": ")
    )
    resources.library.save(name, summary, pack(replace(series, name=name, origin=origin)))
    headline = (SAVED_FOR_GROUP if resources.in_group else SAVED).format(name=name)
    confirmation = paragraphs([Bold(headline)], [*readings.describe([series]), *series.notes])
    return Screen(Reply(confirmation, [_uses(name)]), Mode.PAGE)


def _uses(name: str) -> list[Button]:
    return [button(command.capitalize(), Verb.RUN, command, name) for command in ("stdev", "sharpe", "project", "risk")]


def _named(entries: Sequence[SavedEntry], name: str) -> SavedEntry | None:
    return next((entry for entry in entries if entry.name.casefold() == name.casefold()), None)


async def _may_change(entry: SavedEntry, resources: Resources) -> bool:
    return entry.is_own or await resources.is_admin()


async def saved_page(resources: Resources, typed: str, pressed: str) -> Screen:
    step, _, name = pressed.partition(" ") if pressed else (_SHOW, "", typed) if typed else (_PAGE, "", "0")
    entries = await resources.library.entries()
    if step == _PAGE:
        return _listing(entries, int(name))
    entry = _named(entries, name)
    if entry is None:
        return _listing(entries, 0, GONE.format(name=shorten(name, 40)))
    back = button("Back", Verb.OPEN, "saved", f"{_PAGE} {entries.index(entry) // _NAMES_A_PAGE}")
    if step == _SHOW:
        rows = [_uses(entry.name), [back, button("Delete", Verb.OPEN, "saved", f"{_ASK_TO_DELETE} {name}")]]
        return Screen(Reply([Bold(entry.name), entry.summary], rows), Mode.PAGE)
    if not await _may_change(entry, resources):
        return Screen(Reply([NOT_YOURS.format(name=entry.name)], [[back]]), Mode.PAGE)
    if step == _ASK_TO_DELETE:
        row = [back, button("Yes, delete", Verb.OPEN, "saved", f"{_DELETE} {name}")]
        return Screen(Reply([DELETE.format(name=entry.name)], [row]), Mode.CONFIRMATION)
    resources.library.delete(name)
    return _listing([other for other in entries if other != entry], 0, DELETED.format(name=entry.name))


def _listing(entries: Sequence[SavedEntry], page: int, news: str = "") -> Screen:
    if not entries:
        return Screen(Reply(paragraphs([news], [NOTHING_SAVED, Code("/save pension 4 6 5 3 7")])), Mode.PAGE)
    pages = -(-len(entries) // _NAMES_A_PAGE)
    shown = entries[page % pages * _NAMES_A_PAGE :][:_NAMES_A_PAGE]
    rows = [
        [
            button(entry.name, Verb.OPEN, "saved", f"{_SHOW} {entry.name}"),
            button("Delete", Verb.OPEN, "saved", f"{_ASK_TO_DELETE} {entry.name}"),
        ]
        for entry in shown
    ]
    more = [button(f"More ({page % pages + 1}/{pages})", Verb.OPEN, "saved", f"{_PAGE} {page + 1}")] * (pages > 1)
    more += [button("Compare all", Verb.RUN, "compare", "all")] * (len(entries) > 1)
    lines = paragraphs([news], [Bold(LISTING), *(f"{entry.name}: {entry.summary}" for entry in shown)])
    return Screen(Reply(lines, [*rows, *rows_of(more)]), Mode.PAGE)


async def export_page(resources: Resources, typed: str, pressed: str) -> Screen:
    if resources.in_group:
        return Screen(Reply([EXPORT_IN_PRIVATE]), Mode.REFUSAL)
    entries = await resources.library.entries()
    if one := _named(entries, typed):
        entries = [one]
    first = int(pressed or 0)
    batch = entries[first : first + _NAMES_A_PAGE]
    if not batch:
        return _listing(entries, 0)
    contents = [await resources.library.find(entry.name) for entry in batch]
    documents = await asyncio.to_thread(lambda: [_as_csv(unpack(content)) for content in contents if content])
    last = first + len(batch)
    more = [[button("Send more", Verb.OPEN, "export", str(last))]] * (last < len(entries))
    lines = [EXPORTED.format(first=first + 1, last=last, count=len(entries))]
    return Screen(Reply(lines, more, documents=documents), Mode.CONFIRMATION)


def _as_csv(series: Series) -> Document:
    # Moving the decimal point in the shortest exact text adds no binary noise, as multiplying by 100 would.
    digits = [Decimal(repr(value)) for value in series.values.tolist()]
    cells = [f"{each:f}" if series.kind == "prices" else f"{each.scaleb(2):f}%" for each in digits]
    if series.dates is None:
        header = ("period", f"{series.name} ({series.frequency} {series.kind})")
        return csv_document(series.name, header, enumerate(cells, start=1))
    rows = zip(series.dates.astype(str).tolist(), cells, strict=True)
    return csv_document(series.name, ("date", f"{series.name} ({series.kind})"), rows)
