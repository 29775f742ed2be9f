"""Reads a bound request whole: its values, and its series over the dates and in the currency asked for."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from bot.commands import COMMANDS
from bot.commands.declaration import Command, Inputs, OwnMoney, Takes
from bot.commands.portfolio.holdings import cash_beside
from bot.commands.shared.growth_only import has_one_return, too_short_for_risk
from bot.commands.shared.history import WHOLE_HISTORY, HistoryOptions, money_currency, pinned_values, unset_risk_free
from bot.dialog.asking import BENCHMARK, SERIES
from bot.dialog.requests.sources.converting import Conversion, conversion_for, with_one_currency
from bot.dialog.requests.sources.gathering import in_order
from bot.dialog.requests.sources.instruments import fetch_instrument, pinned
from bot.dialog.requests.sources.own_money.accounts import true_series, with_account
from bot.dialog.requests.sources.own_money.holdings import is_cash, weighted
from bot.dialog.requests.sources.own_money.intake import statement_of
from bot.dialog.requests.sources.problems import BadSource, about_source, check_count
from bot.dialog.requests.sources.reading import read_source
from bot.dialog.requests.sources.recipes import from_recipe, to_recipe
from bot.dialog.resources import Resources
from bot.market.lookup import SYMBOL, WHICH
from bot.market.repairs import with_jump_warning
from bot.market.risk_free import risk_free_for
from bot.problems import Doubt, Refusal
from bot.reading.fields import BadValue, Rate
from bot.series import Series, warning
from bot.series.period_numbers import dates_of
from bot.text import Text, _, date
from bot.text.currencies import currency_code
from bot.understanding import Origin, Request, Source, read_values
from bot.understanding.wording import ONE_AT_A_TIME

COMPARE_FILES = _("To see these files side by side, edit their caption to /compare")
SETTLE_MIX_FIRST = _("Run /{command} first and save its result, because I have a question: {question}")
AS_IT_WAS_SAVED = _("I can't bring {name} up to date now, so it ends on {day}, as it was saved.")

_QUICK_VALUES = 5000  # Up to here, shaping the series holds the event loop for about a millisecond.


@dataclass(frozen=True)
class OtherMatches:
    """A name was taken for the instrument called `taken`, and `doubt` offers the others."""

    taken: str
    doubt: Doubt
    are_alike: bool


@dataclass(frozen=True)
class Loaded:
    """A request's inputs, what the reply should say of them, and what else its sources could have been read as."""

    inputs: Inputs
    columns: tuple[str, ...] = ()
    """What the one file or table has to pick from."""
    other_matches: tuple[OtherMatches, ...] = ()
    remarks: tuple[Text, ...] = ()
    """What was converted."""
    supplied: Mapping[str, Text] = field(default_factory=dict)
    """For each field whose value the market gave, the line that names it."""
    recipe: Request | None = None
    """Where all the series came from the market: the request that fetches the same ones again."""


@dataclass(frozen=True)
class _Read:
    """What one source gave."""

    series: tuple[Series, ...]
    columns: tuple[str, ...] = ()
    other_matches: tuple[OtherMatches, ...] = ()
    remarks: tuple[Text, ...] = ()
    recipe: Source | None = None


async def load(request: Request, resources: Resources) -> Loaded:
    match COMMANDS[request.command].own_money:
        case OwnMoney.ACCOUNT:
            loaded = await _load_series(replace(request, sources=()), resources)
            return replace(loaded, inputs=await with_account(loaded.inputs, request, resources))
        case OwnMoney.HOLDINGS:
            return await _load_holdings(request, resources)
    return await _load_series(request, resources)


async def _load_holdings(request: Request, resources: Resources) -> Loaded:
    """Cash has no history to read, so it is set aside, and given one once the others are known."""
    try:
        found = await weighted(request, resources)
    except BadValue:
        raise
    except Refusal as refusal:
        raise BadSource(SERIES, refusal.cause, refusal.remedy) from None
    sources = found.request.sources
    cash = next((at for at, source in enumerate(sources) if is_cash(source)), None)
    loaded = await _load_series(found.request, resources, cash_at=cash)
    series, notes = loaded.inputs.series, found.notes
    if cash is not None and series:
        made, note = cash_beside(loaded.inputs)
        series, notes = (*series[:cash], made, *series[cash:]), (*notes, note)
    return replace(loaded, inputs=replace(loaded.inputs, series=series), remarks=(*notes, *loaded.remarks))


async def _load_series(request: Request, resources: Resources, cash_at: int | None = None) -> Loaded:
    command = COMMANDS[request.command]
    indexed = [(index, source) for index, source in enumerate(request.sources) if index != cash_at]
    cash = () if cash_at is None else (request.sources[cash_at],)
    request = replace(request, sources=tuple(source for _index, source in indexed))
    several = command.takes is Takes.SEVERAL_SERIES
    if len(request.sources) > 1 and not several:
        are_files = all(source.origin is Origin.FILE for source in request.sources)
        raise BadSource(SERIES, ONE_AT_A_TIME.format(command=command.name), COMPARE_FILES if are_files else "")
    check_count(len(request.sources), command.most_series)
    options = HistoryOptions.of(read_values(request))
    jobs = [
        partial(_read, str(index), source, options, resources, several=several and "column" not in source.choices)
        for index, source in indexed
    ]
    if request.benchmark:
        jobs.append(partial(_read, BENCHMARK, request.benchmark, options, resources, several=False))
    reads = await in_order(jobs)
    own = reads[: len(request.sources)]
    check_count(sum(len(read.series) for read in own), command.most_series)
    if request.benchmark or not command.takes_two_prices:
        _require_two_returns(request, reads)
    in_decimals = any(each.kind == "returns" and each.unit == "decimals" for read in own for each in read.series)
    values, remarks = await with_one_currency(read_values(request, beside_decimals=in_decimals), resources.market)
    inputs, conversion = await _with_series(Inputs(values), request, reads, resources)
    loaded = Loaded(
        inputs,
        columns=own[0].columns if len(own) == 1 and not several else (),
        other_matches=tuple(each for read in reads for each in read.other_matches),
        remarks=tuple(filter(None, [*(each for read in reads for each in read.remarks), conversion.remark, *remarks])),
    )
    recipes = tuple(read.recipe for read in own if read.recipe)
    if not own or len(recipes) < len(own) or any(each.dates is None for each in inputs.series):
        return loaded
    recipes = (*recipes[:cash_at], *cash, *recipes[cash_at:]) if cash else recipes
    recipe = Request(command.name, pinned_values(command, request.values, conversion.target), recipes)
    return await _with_market_values(replace(loaded, recipe=recipe), command, resources)


def _require_two_returns(request: Request, reads: Sequence[_Read]) -> None:
    for index, read in enumerate(reads):
        for series in filter(has_one_return, read.series):
            with about_source(str(index) if index < len(request.sources) else BENCHMARK):
                raise too_short_for_risk(series)


async def _with_series(
    inputs: Inputs, request: Request, reads: Sequence[_Read], resources: Resources
) -> tuple[Inputs, Conversion]:
    """Each series cut to its dates, checked if it was fetched, converted, and at its frequency."""
    command, options = COMMANDS[request.command], HistoryOptions.of(inputs.values)
    whole = [series for read in reads for series in read.series]
    is_fetched = [
        source.origin is Origin.TICKER
        for source, read in zip(request.all_sources, reads, strict=True)
        for _each in read.series
    ]
    count = len(whole) - 1 if request.benchmark else len(whole)
    default_window = command.ticker_window if all(is_fetched[:count]) else WHOLE_HISTORY
    cut = [options.cut(each, default_window if at < count else WHOLE_HISTORY) for at, each in enumerate(whole)]
    implied = money_currency(inputs.values) if command.follows_currency_of_amounts else ""
    conversion = await conversion_for(cut, options.currency, implied, resources)

    def shaped(series: Series, at: int) -> Series:
        series = with_jump_warning(series) if is_fetched[at] else series
        series = options.resampled(conversion.of(series) or series)
        return (
            replace(series, notes=(*map(warning, conversion.warnings), *series.notes))
            if conversion.warnings
            else series
        )

    def shape_all() -> Inputs:
        series = [shaped(each, at) for at, each in enumerate(cut)]
        uncut = [series[at] if whole[at].values is cut[at].values else shaped(whole[at], at) for at in range(count)]
        benchmark = series[count] if request.benchmark else None
        return replace(inputs, series=tuple(series[:count]), benchmark=benchmark, uncut=tuple(uncut))

    is_quick = sum(len(each.values) for each in whole) <= _QUICK_VALUES
    return shape_all() if is_quick else await asyncio.to_thread(shape_all), conversion


async def _with_market_values(loaded: Loaded, command: Command, resources: Resources) -> Loaded:
    """For series from the market: an action gets their recipe, and a calculator the risk-free rate of their time."""
    inputs = loaded.inputs
    if command.action and loaded.recipe:
        series = tuple(replace(each, recipe=to_recipe(loaded.recipe)) for each in inputs.series)
        return replace(loaded, inputs=replace(inputs, series=series))
    name = unset_risk_free(command, inputs.values)
    used = [*inputs.series, inputs.benchmark] if inputs.benchmark else inputs.series
    if name and (risk_free := await risk_free_for(resources.market, used)):
        inputs = replace(inputs, values={**inputs.values, name: Rate(risk_free.rate)})
        return replace(loaded, inputs=inputs, supplied={name: risk_free.description})
    return loaded


async def _read(key: str, source: Source, options: HistoryOptions, resources: Resources, *, several: bool) -> _Read:
    with about_source(key):
        if source.parts:
            return await _read_parts(source.parts, source.name, resources)
        if source.origin in (Origin.TICKER, Origin.WORD):
            found = await fetch_instrument(source, resources)
            doubt = Doubt(WHICH.format(name=source.name or source.ref), f"{key}.{SYMBOL}", found.others)
            others = (OtherMatches(found.symbol, doubt, found.others_are_alike),) if found.others else ()
            return _Read((found.series,), other_matches=others, recipe=pinned(source, found))
        if source.origin is Origin.STATEMENT:
            statement = await statement_of(source, resources)
            return _Read((await asyncio.to_thread(true_series, statement, {**options.choices, **source.choices}),))
        reading = await read_source(source, options.choices, resources, several=several)
        if reading.series[0].recipe:
            return await _read_current(reading.series[0], resources)
        return _Read(reading.series, reading.columns)


async def _read_parts(parts: Request, name: str, resources: Resources) -> _Read:
    """The one series that another request stands for: its mix, or its only series."""
    combine = COMMANDS[parts.command].combine
    try:
        loaded = await load(parts, resources)
        series = await asyncio.to_thread(combine, loaded.inputs) if combine else loaded.inputs.series[0]
    except Doubt as doubt:
        raise Refusal(SETTLE_MIX_FIRST.format(command=parts.command, question=doubt.question)) from None
    if len({currency_code(each.currency) for each in loaded.inputs.series}) > 1:
        series = replace(series, currency="")  # Its parts could not be converted to one.
    recipe = Source(Origin.MIX, name=name, parts=loaded.recipe) if loaded.recipe else None
    return _Read((replace(series, name=name or series.name, recipe=""),), remarks=loaded.remarks, recipe=recipe)


async def _read_current(saved: Series, resources: Resources) -> _Read:
    try:
        return await _read_parts(from_recipe(saved.recipe), saved.name, resources)
    except Refusal:
        note = AS_IT_WAS_SAVED.format(name=saved.name, day=date(dates_of(saved)[-1]))
        return _Read((replace(saved, notes=(note, *saved.notes), recipe=""),))


async def current(saved: Series, resources: Resources) -> Series:
    """A saved series, brought up to date if it is a ticker or a mix of them."""
    return (await _read_current(saved, resources)).series[0] if saved.recipe else saved
