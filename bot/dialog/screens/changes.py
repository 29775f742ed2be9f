"""The menu behind a result's Change button: every reading and assumption, each one tap from another."""

from bot.commands import COMMANDS
from bot.commands.declaration import Inputs, Result
from bot.dialog import wording
from bot.dialog.requests.sources import Loaded
from bot.dialog.screens import readings
from bot.dialog.state import BENCHMARK, Draft, Mode, Screen
from bot.reading.fields import Field, FieldType
from bot.replies.reply import Button, Reply, Verb, button, rows_of
from bot.replies.text import Bold, paragraphs
from bot.series.series import PERIODS_PER_YEAR, Series
from bot.text import shortened
from bot.understanding.request import Origin, Request

_WINDOWS = {"1y": 1, "3y": 3, "5y": 5, "10y": 10}


def change_menu(request: Request, result: Result, loaded: Loaded) -> Screen:
    command = COMMANDS[request.command]
    rows = []
    if result.used:
        series = result.used[0]
        rows += rows_of(_frequencies(series, request), 5) + rows_of(_windows(series, request), 6)
        rows += rows_of(_other_readings(series, request, loaded))
    assumptions = [_assumption(field, loaded.inputs) for field in command.fields if _applies(field, request)]
    if command.takes_benchmark:
        assumptions.append(button(wording.BENCHMARK, Verb.ASK, BENCHMARK))
    rows += [*rows_of(assumptions, 3), [button(wording.BACK, Verb.VIEW)]]
    lines = paragraphs([Bold(result.headline)], readings.describe(result.used), [wording.WHAT_TO_CHANGE])
    return Screen(Reply(lines, rows, keeps_chart=True), Mode.RESULT, Draft(request))


def _frequencies(series: Series, request: Request) -> list[Button]:
    """Dated data can only be made coarser, or be given back the frequency that it had."""
    any_goes = series.dates is None or "frequency" in request.values
    return [
        button(word.capitalize(), Verb.SET, "frequency", word)
        for word, periods in PERIODS_PER_YEAR.items()
        if word != series.frequency and (any_goes or 3 / series.years <= periods < series.periods_per_year)
    ]


def _windows(series: Series, request: Request) -> list[Button]:
    if series.dates is None:
        return []
    may_be_cut = "window" in request.values or any(source.origin is Origin.TICKER for source in request.sources)
    spans = [
        text
        for text, years in _WINDOWS.items()
        if years * series.periods_per_year >= 2 and (may_be_cut or years < series.years - 0.1)
    ]
    fixed = [button(text.capitalize(), Verb.SET, "window", text) for text in [*spans, *["max"] * may_be_cut]]
    return [*fixed, button(wording.DATES, Verb.ASK, "window")]


def _other_readings(series: Series, request: Request, loaded: Loaded) -> list[Button]:
    if any(source.origin not in (Origin.TEXT, Origin.FILE) for source in request.sources):
        return []
    buttons = [button(wording.OTHER_COLUMN, Verb.ASK, "0.column")] * (len(loaded.columns) > 1)
    if series.kind == "prices":
        return [*buttons, button(wording.AS_RETURNS, Verb.SET, "kind", "returns")]
    if series.values.min() > 0:
        buttons.append(button(wording.AS_PRICES, Verb.SET, "kind", "prices"))
    if series.unit == "percent":
        return [*buttons, button(wording.AS_DECIMALS, Verb.SET, "unit", "decimals")]
    return [*buttons, button(wording.AS_PERCENT, Verb.SET, "unit", "percent")]


def _applies(field: Field, request: Request) -> bool:
    if field.about_history or field.name == "unit" or (field.from_history and request.sources):
        return False
    return not (field.from_history and field.rival in request.values)


def _assumption(field: Field, inputs: Inputs) -> Button:
    if field.kind is FieldType.WORD and len(field.suggestions) == 2:
        other = next(word for word in field.suggestions if word != inputs.word(field.name))
        return button(other.capitalize(), Verb.SET, field.name, other)
    return button(shortened(field.label, 18), Verb.ASK, field.name)
