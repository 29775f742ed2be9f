"""The pages about what is saved: /saved and /export."""

import asyncio
from collections.abc import Sequence
from decimal import Decimal

from bot.commands import FOR_SEVERAL
from bot.commands.save import NOT_YOURS, SAVE, entry_named, may_change, uses_of
from bot.dialog import wording
from bot.dialog.requests.names import EVERYTHING_SAVED
from bot.dialog.requests.sources import current
from bot.dialog.resources import Resources
from bot.dialog.state import Mode, Screen
from bot.replies import Bold, Button, Code, Document, Reply, Verb, button, csv_document, paragraphs, rows_of
from bot.series import SavedEntry, Series
from bot.series.packing import unpack
from bot.text import Text, _, joined, pgettext, shorten

NOTHING_SAVED = _("Nothing is saved in this chat yet. Save a series like this:")
LISTING = _("Saved in this chat")
REALLY_DELETE = _("Delete {name}? This can't be undone.")
DELETED = _("Deleted {name}.")
GONE = _("{name} is no longer saved here.")
EXPORT_IN_PRIVATE = _("Send /export to me in a private chat. What is yours is never listed in a group.")
EXPORTED = _("Saved series {first} to {last} of {total}, one file each. Send me any of them and I will read it back.")
DELETE = pgettext("button", "Delete")
YES_DELETE = pgettext("button", "Yes, delete")
COMPARE_ALL = pgettext("button", "Compare all")
SEND_MORE = pgettext("button: export the next files", "Send more")

SAVED = "saved"
EXPORT = "export"
_NAMES_A_PAGE = 10
_PAGE, _SHOW, _ASK_TO_DELETE, _DELETE = "page", "show", "confirm", "delete"


async def saved_page(resources: Resources, typed: str, pressed: str) -> Screen:
    """`pressed` is a step and its subject, such as `page 2` or `show pension`."""
    step, name = (pressed or (f"{_SHOW} {typed}" if typed else f"{_PAGE} 0")).split(" ", maxsplit=1)
    entries = await resources.library.entries()
    if step == _PAGE:
        return _listing(entries, int(name))
    entry = entry_named(entries, name)
    if entry is None:
        return _listing(entries, 0, GONE.format(name=shorten(name, 40)))
    back = _step(wording.BACK, _PAGE, entries.index(entry) // _NAMES_A_PAGE)
    if step == _SHOW:
        rows = [uses_of(entry.name), [back, _step(DELETE, _ASK_TO_DELETE, name)]]
        return Screen(Reply([Bold(entry.name), entry.summary], rows), Mode.PAGE)
    if not await may_change(entry, resources):
        return Screen(Reply([NOT_YOURS.format(name=entry.name)], [[back]]), Mode.PAGE)
    if step == _ASK_TO_DELETE:
        row = [back, _step(YES_DELETE, _DELETE, name)]
        return Screen(Reply([REALLY_DELETE.format(name=entry.name)], [row]), Mode.CONFIRMATION)
    resources.library.delete(name)
    return _listing([other for other in entries if other != entry], 0, DELETED.format(name=entry.name))


def _step(label: Text, step: str, subject: str | int) -> Button:
    return button(label, Verb.OPEN, SAVED, f"{step} {subject}")


def _listing(entries: Sequence[SavedEntry], page: int, news: Text = "") -> Screen:
    if not entries:
        return Screen(Reply(paragraphs([news], [NOTHING_SAVED, Code(SAVE.examples[0])])), Mode.PAGE)
    pages = -(-len(entries) // _NAMES_A_PAGE)
    page %= pages
    shown = entries[page * _NAMES_A_PAGE :][:_NAMES_A_PAGE]
    rows = [[_step(entry.name, _SHOW, entry.name), _step(DELETE, _ASK_TO_DELETE, entry.name)] for entry in shown]
    more = []
    if pages > 1:
        more.append(_step(wording.NEXT_PAGE.format(page=page + 1, pages=pages), _PAGE, page + 1))
    if len(entries) > 1:
        more.append(button(COMPARE_ALL, Verb.RUN, FOR_SEVERAL.name, EVERYTHING_SAVED))
    lines = paragraphs([news], [Bold(LISTING), *(joined(": ", [entry.name, entry.summary]) for entry in shown)])
    return Screen(Reply(lines, [*rows, *rows_of(more)]), Mode.PAGE)


async def export_page(resources: Resources, typed: str, pressed: str) -> Screen:
    """`pressed` is the index of the first series to send."""
    if resources.in_group:
        return Screen(Reply([EXPORT_IN_PRIVATE]), Mode.REFUSAL)
    entries = await resources.library.entries()
    if one := entry_named(entries, typed):
        entries = [one]
    first = int(pressed or 0)
    batch = entries[first : first + _NAMES_A_PAGE]
    if not batch:
        return _listing(entries, 0)
    contents = [await resources.library.find(entry.name) for entry in batch]
    series = [await current(unpack(content), resources) for content in contents if content]
    documents = await asyncio.to_thread(lambda: [_as_csv(each) for each in series])
    last = first + len(batch)
    more = [[button(SEND_MORE, Verb.OPEN, EXPORT, str(last))]] if last < len(entries) else []
    lines = [EXPORTED.format(first=first + 1, last=last, total=len(entries))]
    return Screen(Reply(lines, more, documents=documents), Mode.CONFIRMATION)


def _as_csv(series: Series) -> Document:
    """The same in every language, so that the file reads back whoever sends it."""
    # Moving the decimal point in the shortest exact text adds no binary noise, as multiplying by 100 would.
    digits = [Decimal(repr(value)) for value in series.values.tolist()]
    cells = [f"{each:f}" if series.kind == "prices" else f"{each.scaleb(2):f}%" for each in digits]
    if series.dates is None:
        header = ("period", f"{series.name} ({series.frequency} {series.kind})")
        return csv_document(series.name, header, enumerate(cells, start=1))
    rows = zip(series.dates.astype(str).tolist(), cells, strict=True)
    return csv_document(series.name, ("date", f"{series.name} ({series.kind})"), rows)
