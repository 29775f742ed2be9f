"""Turns a request's sources into series: reads text and files, and looks up columns, saved names and tickers."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches

from bot.commands import COMMANDS
from bot.commands.declaration import Command, Inputs, Takes
from bot.dialog import wording
from bot.dialog.resources import Resources
from bot.dialog.state import BENCHMARK, SERIES
from bot.market import UnknownTicker, looks_like_ticker
from bot.problems import Choices, Doubt, Refusal
from bot.reading.fields import BadValue
from bot.reading.typed.text import read_text
from bot.replies.text import shorten
from bot.series.packing import pack, unpack
from bot.series.reshape import resample, window
from bot.series.series import PERIODS_PER_YEAR, Reading, Series
from bot.text import Text
from bot.understanding.request import Origin, Request, Source
from bot.understanding.values import read_values
from bot.understanding.wording import ONE_AT_A_TIME

MOST_SERIES = 20


class BadSource(Refusal):
    """A refusal that another series would mend. `source_key` is SERIES, BENCHMARK or a source's index."""

    def __init__(self, source_key: str, cause: Text, remedy: Text = "") -> None:
        super().__init__(cause, remedy)
        self.source_key = source_key


@dataclass(frozen=True)
class Loaded:
    inputs: Inputs
    columns: tuple[str, ...]
    """What the one file or table has to pick from."""


async def bind(request: Request, resources: Resources) -> Request:
    """Settles what each word names, so that the buttons of the result mean the same for anyone, later."""
    if all(source.origin is not Origin.WORD for source in request.all_sources):
        if request.sources and (parts := request.sources[0].parts):
            return replace(
                request, sources=(Source(Origin.MIX, parts=await bind(parts, resources)), *request.sources[1:])
            )
        return request
    several = COMMANDS[request.command].takes is Takes.SEVERAL_SERIES
    columns = await _columns_of(request.file, resources) if request.file else {}
    bound: list[Source] = []
    for source in request.sources:
        if several and source.origin is Origin.WORD and source.ref.lower() == "all" and not request.file:
            bound += [await _look_up(each, resources) for each in await _everything_saved(resources)]
        elif source.origin is not Origin.WORD or not request.file:
            bound.append(await _look_up(source, resources))
        elif column := columns.get(source.ref.removeprefix("$").casefold()):
            # Naming columns of a file stands in for taking all of it.
            bound = [*(each for each in bound if each != request.file), request.file.choosing("column", column)]
        elif not several and not source.ref.startswith("$") and not request.file.replied_to:
            bound.append(request.file.choosing("unmatched", source.ref))
        elif source.ref.lower() != "all":
            bound.append(await _look_up(source, resources))
    benchmark = request.benchmark
    if benchmark and request.file and (column := columns.get(benchmark.ref.removeprefix("$").casefold())):
        benchmark = request.file.choosing("column", column)
    return replace(request, sources=tuple(bound), benchmark=benchmark and await _look_up(benchmark, resources))


async def load(request: Request, resources: Resources) -> Loaded:
    """Reads a bound request whole."""
    command = COMMANDS[request.command]
    several = command.takes is Takes.SEVERAL_SERIES
    if len(request.sources) > (MOST_SERIES if several else 1):
        raise BadSource(SERIES, _too_many(command, len(request.sources)))
    words = {name: value for name, value in read_values(request).items() if isinstance(value, str)}
    series: list[Series] = []
    columns: tuple[str, ...] = ()
    for index, source in enumerate(request.sources):
        with _blaming(str(index)):
            reading = await _read(source, words, resources, several=several and "column" not in source.choices)
        series, columns = [*series, *reading.series], reading.columns
    if len(series) > MOST_SERIES:
        raise BadSource(SERIES, _too_many(command, len(series)))
    if request.sources and all(source.origin is Origin.TICKER for source in request.sources):
        series = [_shaped(each, words, command.ticker_window) for each in series]
    else:
        series = [_shaped(each, words) for each in series]
    benchmark = None
    if request.benchmark:
        with _blaming(BENCHMARK):
            reading = await _read(request.benchmark, words, resources, several=False)
        benchmark = _shaped(reading.series[0], words)
    in_decimals = any(each.kind == "returns" and each.unit == "decimals" for each in series)
    inputs = Inputs(read_values(request, beside_decimals=in_decimals), tuple(series), benchmark)
    return Loaded(inputs, columns if len(request.sources) == 1 and not several else ())


def _too_many(command: Command, count: int) -> str:
    if command.takes is Takes.SEVERAL_SERIES:
        return wording.TOO_MANY_SERIES.format(count=count, most=MOST_SERIES)
    return ONE_AT_A_TIME.format(command=command.name)


@contextmanager
def _blaming(source_key: str) -> Iterator[None]:
    """Marks a doubt or refusal with the source that it is about."""
    try:
        yield
    except Doubt as doubt:
        raise Doubt(doubt.question, f"{source_key}.{doubt.key}", doubt.options) from None
    except Refusal as refusal:
        raise BadSource(source_key, refusal.cause, refusal.remedy) from None


async def _everything_saved(resources: Resources) -> list[Source]:
    entries = await resources.library.entries()
    if len(entries) < 2:
        raise BadSource(SERIES, wording.TOO_FEW_SAVED)
    if len(entries) > MOST_SERIES:
        raise BadSource(SERIES, wording.TOO_MANY_SERIES.format(count=len(entries), most=MOST_SERIES))
    return [Source(Origin.WORD, entry.name) for entry in entries]


async def _columns_of(file: Source, resources: Resources) -> dict[str, str]:
    try:
        names = (await _read(file, {}, resources, several=False)).columns
    except Doubt as doubt:
        if doubt.key != "column":
            raise Doubt(doubt.question, f"file.{doubt.key}", doubt.options) from None
        names = tuple(option.value for option in doubt.options)
    except Refusal as refusal:
        if file.replied_to:
            return {}
        raise BadSource(SERIES, refusal.cause, refusal.remedy) from None
    return {name.casefold(): name for name in reversed(names)}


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


async def _read(source: Source, words: Choices, resources: Resources, *, several: bool) -> Reading:
    choices = {key: words[key] for key in ("frequency", "kind", "unit") if key in words} | source.choices
    match source.origin:
        case Origin.TEXT:
            if not source.ref:
                raise Refusal("")
            if len(source.ref) <= 300:  # Quicker than handing it to a thread.
                return read_text(source.ref, choices, several=several)
            return await asyncio.to_thread(read_text, source.ref, choices, several=several)
        case Origin.FILE:
            unmatched = choices.pop("unmatched", "")
            reading = await resources.read_file(
                await _attachment(source, resources), source.name, choices, several=several
            )
            return _noting_unmatched(reading, unmatched) if unmatched and "column" not in choices else reading
        case Origin.SAVED:
            saved = unpack(await _attachment(source, resources))
            if choices.get("kind", saved.kind) != saved.kind:
                saved = replace(saved, notes=(wording.SAVED_AS.format(name=saved.name, kind=saved.kind), *saved.notes))
            return Reading((saved,))
        case Origin.MIX:
            return Reading((await _combined(source, resources),))
        case _:
            return Reading((await _history(source, resources),))


async def _attachment(source: Source, resources: Resources) -> bytes:
    content = await resources.library.attachment(source.ref)
    if content is None:
        raise Refusal(wording.DATA_GONE)
    return content


def _noting_unmatched(reading: Reading, word: str) -> Reading:
    first = reading.series[0]
    if word.casefold() in first.origin.casefold():
        return reading
    note = wording.NO_SUCH_COLUMN.format(word=shorten(word, 30))
    return replace(reading, series=(replace(first, notes=(*first.notes, note)),))


async def _combined(source: Source, resources: Resources) -> Series:
    assert source.parts
    combine = COMMANDS[source.parts.command].combine
    assert combine
    try:
        return await asyncio.to_thread(combine, (await load(source.parts, resources)).inputs)
    except Doubt as doubt:
        raise Refusal(wording.SETTLE_MIX_FIRST.format(question=doubt.question)) from None


async def _history(source: Source, resources: Resources) -> Series:
    cause: Text = ""
    if looks_like_ticker(source.ref):
        try:
            return await resources.history_of(source.ref.upper())
        except UnknownTicker as unknown:
            cause = unknown.cause
    word = shorten(source.name, 40)
    saved = {entry.name.casefold(): entry.name for entry in await resources.library.entries()}
    if meant := get_close_matches(word.casefold(), saved, n=1):
        raise Refusal(wording.MISSPELT_NAME.format(word=word, meant=saved[meant[0]]))
    if cause and (word.isupper() or word.startswith("$")):
        raise Refusal(cause)
    raise Refusal(f"{wording.UNKNOWN_WORD.format(word=word)} {cause}".strip())


def _shaped(series: Series, words: Choices, default_window: str = "") -> Series:
    """The series over the dates, and at the frequency, that were asked for."""
    count = len(series.returns)
    if series.dates is None and words.get("window") in (f"{count}y", f"{count}m"):
        # "Last 5 years: 4 6 5 3 7" describes the list, and cuts nothing from it.
        frequency = "yearly" if words["window"].endswith("y") else "monthly"
        words = {"frequency": frequency, **words, "window": "max"} if series.frequency_assumed else words
    try:
        if "window" in words:
            series = series if words["window"] == "max" else window(series, words["window"])
        elif default_window and default_window != "max" and series.years > int(default_window.removesuffix("y")):
            series = window(series, default_window)
    except Refusal as refusal:
        raise BadValue("window", refusal.cause, refusal.remedy) from None
    frequency = words.get("frequency", series.frequency)
    if frequency == series.frequency:
        return replace(series, frequency_assumed=False) if series.frequency_assumed and "frequency" in words else series
    if series.dates is None:
        return replace(series, periods_per_year=PERIODS_PER_YEAR[frequency], frequency_assumed=False)
    try:
        return resample(series, frequency)
    except Refusal as refusal:
        raise BadValue("frequency", refusal.cause, refusal.remedy) from None
