"""Settles whether each word of a request is a column of its file, a saved name or an instrument."""

import asyncio
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.dialog.asking import SERIES
from bot.dialog.requests.sources.columns import column_names
from bot.dialog.requests.sources.problems import BadSource, check_count
from bot.dialog.resources import Resources
from bot.problems import Doubt, Refusal
from bot.reading.tables.choosing.names import matching_columns
from bot.series.packing import pack, unpack
from bot.text import _
from bot.understanding import Origin, Request, Source

TOO_FEW_SAVED = _("Fewer than two series are saved in this chat. /save adds one.")


async def bind(request: Request, resources: Resources) -> Request:
    """Settles what each word names, so that the buttons of the result mean the same for anyone, later."""
    if all(source.origin is not Origin.WORD for source in request.all_sources):
        if request.sources and (parts := request.sources[0].parts):
            return replace(
                request, sources=(Source(Origin.MIX, parts=await bind(parts, resources)), *request.sources[1:])
            )
        return request
    several = COMMANDS[request.command].takes is Takes.SEVERAL_SERIES
    columns = await _columns_of(request.file, resources) if request.file else ()
    bound: list[Source] = []
    for source in request.sources:
        if several and source.origin is Origin.WORD and source.ref.lower() == "all" and not request.file:
            bound += [await _look_up(each, resources) for each in await _everything_saved(request, resources)]
        elif source.origin is not Origin.WORD or not request.file:
            bound.append(await _look_up(source, resources))
        elif column := _column_named(source, columns):
            # Naming columns of a file stands in for taking all of it.
            bound = [*(each for each in bound if each != request.file), request.file.choosing("column", column)]
        elif not several and not source.ref.startswith("$") and not request.file.replied_to:
            bound.append(request.file.choosing("unmatched", source.ref))
        elif source.ref.lower() != "all":
            bound.append(await _look_up(source, resources))
    benchmark = request.benchmark
    if benchmark and request.file and (column := _column_named(benchmark, columns)):
        benchmark = request.file.choosing("column", column)
    return replace(request, sources=tuple(bound), benchmark=benchmark and await _look_up(benchmark, resources))


async def _everything_saved(request: Request, resources: Resources) -> list[Source]:
    entries = await resources.library.entries()
    if len(entries) < 2:
        raise BadSource(SERIES, TOO_FEW_SAVED)
    check_count(len(entries), COMMANDS[request.command].most_series)
    return [Source(Origin.WORD, entry.name) for entry in entries]


async def _columns_of(file: Source, resources: Resources) -> tuple[str, ...]:
    try:
        return await column_names(file, resources)
    except Doubt as doubt:
        raise Doubt(doubt.question, f"file.{doubt.key}", doubt.options) from None
    except Refusal as refusal:
        if file.replied_to:
            return ()
        raise BadSource(SERIES, refusal.cause, refusal.remedy) from None


def _column_named(source: Source, columns: tuple[str, ...]) -> str:
    """The `column` choice that a word makes, or empty. Where it fits several, the reader asks among those."""
    if source.origin is not Origin.WORD or source.ref.lower() == "all":
        return ""
    typed = source.ref.removeprefix("$")
    found = matching_columns(typed, columns)
    if source.ref.startswith("$"):  # A ticker, unless a column has that very name.
        found = [name for name in found if name.casefold() == typed.casefold()]
    return typed if len(found) > 1 else "".join(found)


async def _look_up(source: Source, resources: Resources) -> Source:
    if source.origin is not Origin.WORD:
        return source
    # Only its owner's own typing may bring a private series into a group.
    content = (
        None if source.ref.startswith("$") else await resources.library.find(source.ref, private=not source.replied_to)
    )
    if content:
        if resources.in_group:
            # The name of the file that it came from is not the group's business.
            content = await asyncio.to_thread(_without_origin, content)
        return Source(Origin.SAVED, resources.library.attach(content), source.ref)
    return Source(Origin.TICKER, source.ref.removeprefix("$"), source.ref)


def _without_origin(content: bytes) -> bytes:
    return pack(replace(unpack(content), origin=""))
