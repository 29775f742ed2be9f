"""The screens that ask for something, or say why there is no result."""

from collections.abc import Sequence
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.dialog import wording
from bot.dialog.state import ARGUMENTS, BENCHMARK, PASTE, SERIES, Draft, Mode, Screen
from bot.problems import Doubt, Refusal
from bot.reading.fields import Field, FieldType, written_number
from bot.replies.reply import Button, Keyboard, Reply, Verb, button, rows_of
from bot.replies.text import Aside, Bold, Code, paragraphs, shorten
from bot.text import Text, shortened, word
from bot.understanding.arguments import Misspelling

MORE_SERIES = "more series"
_OPTIONS_A_PAGE = 24


def for_field(draft: Draft, field: Field, problem: Refusal | None = None) -> Screen:
    command = COMMANDS[draft.request.command]
    opens = field is command.fields[0] and command.takes is Takes.SERIES_OR_FIGURES
    lines = paragraphs(
        _problem_lines(problem),
        [
            field.question if problem else Bold(field.question),
            wording.FOR_EXAMPLE.format(example=field.suggestions[0]) if field.suggestions else "",
            wording.OR_A_HISTORY if opens else "",
        ],
        [_so_far(draft, but=field.name)],
    )
    suggestions = list(field.suggestions)
    if field.kind in (FieldType.RATE, FieldType.YEARS, FieldType.AMOUNT):
        suggestions.sort(key=lambda text: written_number(field, text).value)
    answers = [button(_label(field, text), Verb.SET, field.name, text) for text in suggestions]
    extras = [] if field.required else _optional_buttons(draft, field)
    return _question(replace(draft, asking=field.name), lines, [*rows_of(answers, 5), *rows_of(extras)])


def for_series(draft: Draft, source_key: str, problem: Refusal | None = None, *, adding: bool = False) -> Screen:
    command = COMMANDS[draft.request.command]
    several = command.takes is Takes.SEVERAL_SERIES
    if source_key != BENCHMARK and command.takes is Takes.SERIES_OR_FIGURES:
        return for_field(draft, command.fields[0], problem)
    if source_key == BENCHMARK:
        question, example = wording.ASK_BENCHMARK, wording.BENCHMARK_EXAMPLE
    elif several and source_key.isdigit() and len(draft.request.sources) > 1:
        question, example = wording.ASK_REPLACEMENT, wording.BENCHMARK_EXAMPLE
    elif several:
        question, example = wording.ASK_SEVERAL, command.examples[0].partition(" ")[2]
        source_key = MORE_SERIES if adding else SERIES
    else:
        question, example, source_key = wording.ASK_SERIES, wording.SERIES_EXAMPLE, SERIES
    causes = _problem_lines(problem)
    asking = [question if causes else Bold(question), wording.FOR_EXAMPLE.format(example=example)]
    if problem and problem.remedy and not several:
        asking = []
    buttons = []
    if source_key == SERIES and not causes and not several:
        buttons = [[button(wording.USE_EXAMPLE, Verb.SET, SERIES, example)]]
    elif source_key == BENCHMARK and draft.request.benchmark:
        buttons = [[button(wording.NO_BENCHMARK, Verb.SKIP)]]
    return _question(replace(draft, asking=source_key), paragraphs(causes, asking, [_so_far(draft)]), buttons)


def about_doubt(draft: Draft, doubt: Doubt, page: int = 0) -> Screen:
    pages = -(-len(doubt.options) // _OPTIONS_A_PAGE)
    shown = doubt.options[page * _OPTIONS_A_PAGE :][:_OPTIONS_A_PAGE]
    rows = rows_of([button(shortened(option.label, 36), Verb.SET, doubt.key, option.value) for option in shown])
    if pages > 1:
        label = wording.NEXT_PAGE.format(page=page + 1, pages=pages)
        rows.append([button(label, Verb.PAGE, word(doubt.question), str((page + 1) % pages))])
    reply = Reply([doubt.question], [*rows, _way_out(draft)], keeps_chart=draft.from_result)
    return Screen(reply, Mode.CHOICE, replace(draft, asking=doubt.key, options=doubt.options))


def about_paste(draft: Draft) -> Screen:
    assert draft.paste
    ending = " ".join(draft.paste.parts[-1].split())[-30:]
    lines: list[Text] = [Bold(wording.PASTE_QUESTION), wording.PASTE_DETAIL.format(ending=ending)]
    rows = [[button(wording.PASTE_DONE, Verb.FINISH), button(wording.CANCEL, Verb.CANCEL)]]
    return Screen(Reply(lines, rows), Mode.CHOICE, replace(draft, asking=PASTE))


def refusal(draft: Draft, problem: Refusal) -> Screen:
    """For what no single answer would mend."""
    command = COMMANDS[draft.request.command]
    if isinstance(problem, Misspelling):
        fix = button(wording.USE_WORD.format(word=problem.meant), Verb.SET, ARGUMENTS, problem.corrected)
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


def _label(field: Field, text: str) -> str:
    return text.capitalize() if field.kind in (FieldType.WORD, FieldType.WINDOW) and text.isalpha() else text


def _problem_lines(problem: Refusal | None) -> list[Text]:
    return [Bold(problem.cause), problem.remedy] if problem and problem.cause else []


def _optional_buttons(draft: Draft, field: Field) -> list[Button]:
    if draft.guided:
        return [button(wording.SKIP, Verb.SKIP), button(wording.SHOW_RESULT, Verb.FINISH)]
    return [button(wording.LEAVE_OUT, Verb.SKIP)] if field.name in draft.request.values else []


def _so_far(draft: Draft, but: str = "") -> Text:
    request = draft.request
    fields = COMMANDS[request.command].by_name
    kept = [
        text if fields[name].about_history or (name == "years" and text[-1].isalpha()) else f"{name} {text}"
        for name, text in request.values.items()
        if name != but and name in fields and text
    ]
    if but and not fields[but].from_history:
        kept = [source.name or wording.YOUR_SERIES for source in request.sources] + kept
    return Aside(wording.SO_FAR.format(values=shorten(", ".join(kept), 200))) if kept else ""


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
