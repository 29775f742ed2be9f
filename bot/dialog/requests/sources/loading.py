"""Reads a bound request whole: its values, and its series over the dates and at the frequency asked for."""

import asyncio
from dataclasses import dataclass

from bot.commands import COMMANDS
from bot.commands.declaration import Inputs, Takes
from bot.commands.shared.history import WHOLE_HISTORY, HistoryOptions
from bot.dialog.requests.sources.instruments import fetch_instrument
from bot.dialog.requests.sources.problems import BadSource, about_source, check_count
from bot.dialog.requests.sources.reading import read_source
from bot.dialog.resources import Resources
from bot.dialog.state import BENCHMARK, SERIES
from bot.problems import Doubt, Refusal
from bot.series.series import Reading, Series
from bot.text import _
from bot.understanding.request import Origin, Request, Source
from bot.understanding.values import read_values
from bot.understanding.wording import ONE_AT_A_TIME

COMPARE_FILES = _("To see these files side by side, edit their caption to /compare")
SETTLE_MIX_FIRST = _("Run /{command} first and save its result, because I have a question: {question}")


@dataclass(frozen=True)
class Loaded:
    """A request's inputs, and what else its sources could have been read as."""

    inputs: Inputs
    columns: tuple[str, ...]
    """What the one file or table has to pick from."""


async def load(request: Request, resources: Resources) -> Loaded:
    command = COMMANDS[request.command]
    several = command.takes is Takes.SEVERAL_SERIES
    if len(request.sources) > 1 and not several:
        are_files = all(source.origin is Origin.FILE for source in request.sources)
        raise BadSource(SERIES, ONE_AT_A_TIME.format(command=command.name), COMPARE_FILES if are_files else "")
    check_count(len(request.sources))
    options = HistoryOptions.of(read_values(request))
    series: list[Series] = []
    columns: tuple[str, ...] = ()
    for index, source in enumerate(request.sources):
        with about_source(str(index)):
            reading = await _read(source, options, resources, several=several and "column" not in source.choices)
        series, columns = [*series, *reading.series], reading.columns
    check_count(len(series))
    all_tickers = all(source.origin is Origin.TICKER for source in request.sources)
    default_window = command.ticker_window if all_tickers else WHOLE_HISTORY
    series = [options.resampled(options.cut(each, default_window)) for each in series]
    benchmark = None
    if request.benchmark:
        with about_source(BENCHMARK):
            reading = await _read(request.benchmark, options, resources, several=False)
        benchmark = options.resampled(options.cut(reading.series[0]))
    in_decimals = any(each.kind == "returns" and each.unit == "decimals" for each in series)
    inputs = Inputs(read_values(request, beside_decimals=in_decimals), tuple(series), benchmark)
    return Loaded(inputs, columns if len(request.sources) == 1 and not several else ())


async def _read(source: Source, options: HistoryOptions, resources: Resources, *, several: bool) -> Reading:
    if source.parts:
        return Reading((await _combined(source.parts, resources),))
    if source.origin in (Origin.TICKER, Origin.WORD):
        return Reading((await fetch_instrument(source, resources),))
    return await read_source(source, options.choices, resources, several=several)


async def _combined(parts: Request, resources: Resources) -> Series:
    combine = COMMANDS[parts.command].combine
    assert combine
    try:
        return await asyncio.to_thread(combine, (await load(parts, resources)).inputs)
    except Doubt as doubt:
        raise Refusal(SETTLE_MIX_FIRST.format(command=parts.command, question=doubt.question)) from None
