"""The menu behind a result's Change button: every reading and assumption, each one tap from another."""

from collections.abc import Sequence

from bot.commands import COMMANDS
from bot.commands.declaration import Inputs, Result
from bot.dialog import wording
from bot.dialog.asking import FOR_BENCHMARK, About, Asking
from bot.dialog.requests.sources import Loaded, OtherMatches
from bot.dialog.screens.labels import label_of
from bot.dialog.state import Draft, Mode, Screen
from bot.problems import COLUMN
from bot.reading.fields import AsRead, Field, FieldType
from bot.replies import Bold, Button, Reply, Verb, button, paragraphs, readings, rows_of
from bot.series import Series
from bot.text import pgettext
from bot.understanding import Origin, Request

NOT_THIS = pgettext("button: pick another instrument", "Not {symbol}?")

CHANGE_MENU = "change menu"

_WIDEST_ROW = 6


def change_menu(request: Request, result: Result, loaded: Loaded) -> Screen:
    fields = changeable_fields(request, result)
    rows = _reading_rows(fields, result.used[0], request, loaded) if result.used else []
    rows += rows_of(other_match_buttons(loaded.other_matches))
    assumptions = [_assumption(field, loaded.inputs) for field in fields if _is_assumption(field, request)]
    if COMMANDS[request.command].takes_benchmark:
        assumptions.append(button(wording.BENCHMARK, Verb.ASK, FOR_BENCHMARK.key))
    rows += [*rows_of(assumptions, 3), [button(wording.BACK, Verb.VIEW)]]
    lines = paragraphs([Bold(result.headline)], readings.describe(result.used), [wording.WHAT_TO_CHANGE])
    return Screen(Reply(lines, rows, keeps_chart=True), Mode.RESULT, Draft(request))


def other_match_buttons(matches: Sequence[OtherMatches]) -> list[Button]:
    """For each name that could have meant another instrument."""
    return [button(NOT_THIS.format(symbol=each.taken), Verb.ASK, each.doubt.key) for each in matches]


def changeable_fields(request: Request, result: Result) -> list[Field]:
    fields = COMMANDS[request.command].fields
    return [field for field in fields if result.changeable is None or field.name in result.changeable]


def can_change(request: Request, result: Result) -> bool:
    """Whether the menu would have anything in it."""
    return bool(result.used or changeable_fields(request, result))


def _reading_rows(fields: Sequence[Field], series: Series, request: Request, loaded: Loaded) -> list[Sequence[Button]]:
    """A row for each field with many readings, then one that holds the other column and each either-or field."""
    origins = {source.origin for source in request.sources}
    is_raw = origins <= {Origin.TEXT, Origin.FILE}
    rows, switches = [], []
    if is_raw and len(loaded.columns) > 1:
        switches.append(button(wording.OTHER_COLUMN, Verb.ASK, Asking(About.READING, COLUMN, "0").key))
    for field in fields:
        if not field.alternatives:
            continue
        options = field.alternatives(AsRead(series, field.name in request.values, Origin.TICKER in origins, is_raw))
        buttons = [button(option.label, Verb.SET, field.name, option.value) for option in options]
        if field.kind is FieldType.WINDOW and series.dates is not None:
            buttons.append(button(wording.OPENS_QUESTION.format(label=field.label), Verb.ASK, field.name))
        if _is_either_or(field):
            switches += buttons
        else:
            rows += rows_of(buttons, _WIDEST_ROW)
    return rows + rows_of(switches)


def _is_either_or(field: Field) -> bool:
    return field.kind is FieldType.WORD and len(field.suggestions) == 2


def _is_assumption(field: Field, request: Request) -> bool:
    if field.about_history or field.alternatives:
        return False
    return not (field.from_history and (request.sources or field.rival in request.values))


def _assumption(field: Field, inputs: Inputs) -> Button:
    if _is_either_or(field):
        other = next(word for word in field.suggestions if word != inputs.word(field.name))
        return button(label_of(field, other), Verb.SET, field.name, other)
    return button(field.label, Verb.ASK, field.name)
