"""The screens that ask for something, or say why there is no result."""

from collections.abc import Sequence
from dataclasses import replace

from bot.commands.chat import NeedsConfirmation
from bot.commands.declaration import Takes
from bot.dialog import wording
from bot.dialog.asking import (
    FOR_ARGUMENTS,
    FOR_BENCHMARK,
    FOR_CONFIRMATION,
    FOR_MORE_SERIES,
    FOR_PASTE,
    FOR_SERIES,
    About,
    Asking,
)
from bot.dialog.screens.labels import given_value, label_of
from bot.dialog.state import Draft, Mode, Screen
from bot.problems import Doubt, Option, Refusal
from bot.reading.fields import Field, FieldType, written_number
from bot.replies import Aside, Bold, Button, Code, Keyboard, Reply, Verb, button, paragraphs, rows_of
from bot.text import Text, joined, shortened
from bot.understanding import Ambiguity, Misspelling, Origin, Request, Source

_SERIES_EXAMPLE = "4 6 5 3 7"
_TICKER_EXAMPLE = "SPY"
_CONFIRMED = "yes"
_NUMERIC = (FieldType.RATE, FieldType.YEARS, FieldType.AMOUNT)
_OPTIONS_A_PAGE = 24


def for_field(draft: Draft, field: Field, problem: Refusal | None = None) -> Screen:
    """Asks for one field, after saying what was wrong with its last value."""
    lines = paragraphs(
        _problem_lines(problem),
        [
            field.question if problem else Bold(field.question),
            wording.FOR_EXAMPLE.format(example=field.suggestions[0]) if field.suggestions else "",
            wording.OR_A_HISTORY if field is draft.command.history_field else "",
        ],
        [_so_far(draft, but=field)],
    )
    suggestions = list(field.suggestions)
    if field.kind in _NUMERIC:
        suggestions.sort(key=lambda text: written_number(field, text).value)
    answers = [button(label_of(field, text), Verb.SET, field.name, text) for text in suggestions]
    extras = [] if draft.is_required(field) else _optional_buttons(draft, field)
    asking = Asking(About.FIELD, field.name)
    return _question(replace(draft, asking=asking), lines, [*rows_of(answers, 5), *rows_of(extras)])


def for_series(draft: Draft, asking: Asking, problem: Refusal | None = None) -> Screen:
    """Asks for the command's data, for more of it, for a benchmark, or for a series to replace a bad one."""
    command = draft.command
    several = command.takes is Takes.SEVERAL_SERIES
    is_only_file = [source.origin for source in draft.request.sources] == [Origin.FILE]
    if problem and is_only_file and asking not in (FOR_BENCHMARK, FOR_MORE_SERIES):
        # The answer will replace it, and it may be a private statement that was not recognised as one.
        draft = replace(draft, request=replace(draft.request, sources=(), file=None))
    if asking != FOR_BENCHMARK and command.history_field:
        return for_field(draft, command.history_field, problem)
    if asking == FOR_BENCHMARK:
        question, example = wording.ASK_BENCHMARK, _TICKER_EXAMPLE
    elif several and asking.about is About.SOURCE and len(draft.request.sources) > 1:
        question, example = wording.ASK_REPLACEMENT, _TICKER_EXAMPLE
    elif several:
        question, example = wording.ASK_SEVERAL, command.examples[0].partition(" ")[2]
        asking = asking if asking == FOR_MORE_SERIES else FOR_SERIES
    else:
        question, example, asking = wording.ASK_SERIES, _SERIES_EXAMPLE, FOR_SERIES
    causes = _problem_lines(problem)
    lines = [question if causes else Bold(question), wording.FOR_EXAMPLE.format(example=example)]
    if problem and problem.remedy and not several:
        lines = []
    buttons = []
    if asking == FOR_SERIES and not causes and not several:
        buttons = [[button(wording.USE_EXAMPLE, Verb.SET, asking.key, example)]]
    elif asking == FOR_BENCHMARK and draft.request.benchmark:
        buttons = [[button(wording.NO_BENCHMARK, Verb.SKIP)]]
    return _question(replace(draft, asking=asking), paragraphs(causes, lines, [_so_far(draft)]), buttons)


def about_doubt(draft: Draft, doubt: Doubt, page: int = 0) -> Screen:
    pages = -(-len(doubt.options) // _OPTIONS_A_PAGE)
    shown = doubt.options[page * _OPTIONS_A_PAGE :][:_OPTIONS_A_PAGE]
    rows = rows_of([button(shortened(option.label, 36), Verb.SET, doubt.key, option.value) for option in shown])
    if pages > 1:
        draft = replace(draft, question=doubt.question)
        label = wording.NEXT_PAGE.format(page=page + 1, pages=pages)
        rows.append([button(label, Verb.PAGE, "", str((page + 1) % pages))])
    reply = Reply([doubt.question], [*rows, _way_out(draft)], keeps_chart=draft.from_result)
    return Screen(reply, Mode.CHOICE, replace(draft, asking=Asking.from_key(doubt.key), options=doubt.options))


def about_paste(draft: Draft) -> Screen:
    assert draft.paste
    ending = " ".join(draft.paste.parts[-1].split())[-30:]
    lines: list[Text] = [Bold(wording.PASTE_QUESTION), wording.PASTE_DETAIL.format(ending=ending)]
    rows = [[button(wording.PASTE_DONE, Verb.FINISH), button(wording.CANCEL, Verb.CANCEL)]]
    return Screen(Reply(lines, rows), Mode.CHOICE, replace(draft, asking=FOR_PASTE))


def confirmation(request: Request, needed: NeedsConfirmation) -> Screen:
    row = [button(needed.label, Verb.SET, FOR_CONFIRMATION.key, _CONFIRMED), button(wording.CANCEL, Verb.CANCEL)]
    draft = Draft(request, FOR_CONFIRMATION, (Option(needed.label, _CONFIRMED),))
    return Screen(Reply(needed.lines, [row]), Mode.CONFIRMATION, draft)


def refusal(draft: Draft, problem: Refusal) -> Screen:
    """For what no single answer would mend."""
    command = draft.command
    if isinstance(problem, Ambiguity):
        doubt = Doubt(problem.cause, FOR_ARGUMENTS.key, problem.options)
        return about_doubt(replace(draft, request=problem.request), doubt)
    if isinstance(problem, Misspelling):
        fix = button(wording.USE_WORD.format(word=problem.meant), Verb.SET, FOR_ARGUMENTS.key, problem.corrected)
        corrected = f"/{command.name} {problem.corrected.strip()}"
        return Screen(
            Reply([problem.cause, Code(corrected) if len(corrected) < 300 else ""], [[fix]]), Mode.REFUSAL, draft
        )
    remedy: list[Text]
    if isinstance(problem.remedy, str) and problem.remedy.startswith("/"):
        remedy = [wording.TRY_THIS, Code(problem.remedy)]
    else:
        remedy = [problem.remedy] if problem.remedy else [wording.THIS_WORKS, Code(command.examples[0])]
    rows = [[button(wording.BACK, Verb.BACK)]] if draft.previous else []
    return Screen(Reply(paragraphs([Bold(problem.cause)], remedy), rows), Mode.REFUSAL, draft)


def _problem_lines(problem: Refusal | None) -> list[Text]:
    return [Bold(problem.cause), problem.remedy] if problem and problem.cause else []


def _optional_buttons(draft: Draft, field: Field) -> list[Button]:
    if draft.guided:
        return [button(wording.SKIP, Verb.SKIP), button(wording.SHOW_RESULT, Verb.FINISH)]
    return [button(wording.LEAVE_OUT, Verb.SKIP)] if field.name in draft.request.values else []


def _so_far(draft: Draft, but: Field | None = None) -> Text:
    """What was given before."""
    request, fields = draft.request, draft.command.by_name
    given = [(fields[name], text) for name, text in request.values.items() if name in fields and text]
    kept: list[Text] = [given_value(field, text) for field, text in given if field is not but]
    if but and not but.from_history:
        kept = [*map(_name_of, request.sources), *kept]
    return Aside(wording.SO_FAR.format(values=shortened(joined(", ", kept), 200))) if kept else ""


def _name_of(source: Source) -> Text:
    return source.name or (wording.YOUR_STATEMENT if source.origin is Origin.STATEMENT else wording.YOUR_SERIES)


def _way_out(draft: Draft) -> list[Button]:
    back = [button(wording.BACK, Verb.BACK)] if draft.previous else []
    return back if draft.from_result else [*back, button(wording.CANCEL, Verb.CANCEL)]


def _question(draft: Draft, lines: Sequence[Text], rows: Keyboard) -> Screen:
    if draft.from_result:
        reply = Reply([*lines, wording.TAP_OR_REPLY], [*rows, _way_out(draft)], keeps_chart=True)
        return Screen(reply, Mode.CHOICE, draft)
    request = draft.request
    begun = draft.previous or request.values or request.sources
    going_back = [button(wording.BACK, Verb.BACK), button(wording.START_OVER, Verb.RESTART)] if begun else []
    return Screen(Reply(lines, [*rows, [*going_back, button(wording.CANCEL, Verb.CANCEL)]]), Mode.QUESTION, draft)
