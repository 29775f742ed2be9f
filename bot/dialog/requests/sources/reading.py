"""Reads one source whose data is at hand: typed text, a file or a saved series."""

import asyncio
from dataclasses import replace

from bot.dialog.resources import Resources
from bot.problems import Choices, Refusal
from bot.reading.typed.text import read_text
from bot.series import Reading
from bot.series.packing import unpack
from bot.text import _, shorten, word
from bot.understanding import Origin, Source

NO_SUCH_COLUMN = _('The file has no column called "{word}".')
SAVED_AS = {
    "prices": _("{name} was saved as prices, and is read that way."),
    "returns": _("{name} was saved as returns, and is read that way."),
}
DATA_GONE = _("I no longer have that data.")

_QUICK_CHARACTERS = 300  # Up to here, reading a text is quicker than handing it to a thread.


async def read_source(source: Source, choices: Choices, resources: Resources, *, several: bool) -> Reading:
    """`choices` are the request's, and the source's own take their place."""
    choices = {**choices, **source.choices}
    if source.origin is Origin.TEXT:
        if not source.ref:
            raise Refusal("")
        if len(source.ref) <= _QUICK_CHARACTERS:
            return read_text(source.ref, choices, several=several)
        return await asyncio.to_thread(read_text, source.ref, choices, several=several)
    content = await attachment_of(source, resources)
    if source.origin is Origin.FILE:
        unmatched = choices.pop("unmatched", "")
        reading = await resources.read_file(content, source.name, choices, several=several)
        return _noting_unmatched(reading, unmatched) if unmatched and "column" not in choices else reading
    saved = unpack(content)
    if choices.get("kind", saved.kind) != saved.kind:
        saved = replace(saved, notes=(SAVED_AS[saved.kind].format(name=saved.name), *saved.notes))
    return Reading((saved,))


async def attachment_of(source: Source, resources: Resources) -> bytes:
    content = await resources.library.attachment(source.ref)
    if content is None:
        raise Refusal(DATA_GONE)
    return content


def _noting_unmatched(reading: Reading, typed: str) -> Reading:
    """A word that names no column is remarked on, unless it is part of the file's name."""
    first = reading.series[0]
    if typed.casefold() in word(first.origin).casefold():
        return reading
    note = NO_SUCH_COLUMN.format(word=shorten(typed, 30))
    return replace(reading, series=(replace(first, notes=(*first.notes, note)),))
