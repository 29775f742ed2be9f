"""A command's result as one message: the answer, how the input was read, and at most two rows of buttons."""

from collections.abc import Sequence
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import MAIN_VIEW, Result
from bot.dialog import wording
from bot.dialog.pages.glossary import explain_under_chart
from bot.dialog.requests.sources import Loaded
from bot.dialog.screens.changes import can_change, changeable_fields, other_match_buttons
from bot.dialog.screens.labels import label_of
from bot.dialog.state import Draft, Mode, Screen
from bot.replies import (
    CAPTION_LIMIT,
    Action,
    Aside,
    Bold,
    Button,
    Code,
    Keyboard,
    Lines,
    Reply,
    Table,
    Verb,
    button,
    length,
    paragraphs,
    readings,
)
from bot.series import is_warning
from bot.text import Language, Text, joined
from bot.understanding import Request
from bot.understanding.command_line import command_line

# Two views that every result has. Each is followed by its argument.
_NOTES_VIEW = "notes "  # the index of the first note on the page
_EXPLANATION_VIEW = "explanation "  # the view that it explains

_ROW = 4
_ROOM = CAPTION_LIMIT - 40  # A group's "@botname" is added to the commands in a caption afterwards.
_SHORT_SOURCES = 180  # About four instruments with their names.
_MOST_WARNINGS = 2  # More would push the answer off a phone's screen, so the rest join the notes.


def view_behind(view: str) -> str:
    """The command's own view that has to be worked out to show `view`."""
    return view.removeprefix(_EXPLANATION_VIEW)


def present(draft: Draft, result: Result, loaded: Loaded, view: str, language: Language, *, in_group: bool) -> Screen:
    """`language` is only for measuring what fits."""
    request = draft.request
    result = replace(result, warnings=(*filter(is_warning, loaded.remarks), *result.warnings))
    from_market = _from_market(request, result, loaded)
    if view.startswith(_NOTES_VIEW):
        page = _notes_page(result, from_market, int(view.removeprefix(_NOTES_VIEW)), language)
        return Screen(page, Mode.RESULT, Draft(request))
    if view.startswith(_EXPLANATION_VIEW):
        reply = explain_under_chart("", result.terms, view_behind(view), result.explanation)
        return Screen(reply, Mode.RESULT, Draft(request, view=view_behind(view)))
    line = command_line(request) if draft.guided else ""
    lines, all_fitted = _caption(result, from_market, [wording.NEXT_TIME, Code(line)] if line else [], language)
    buttons = _keyboard(request, result, loaded, view, in_group=in_group, has_more_notes=not all_fitted)
    documents = [result.document] if result.document else []
    return Screen(Reply(lines, buttons, result.chart, documents), Mode.RESULT, Draft(request, view=view))


def _warnings(result: Result) -> list[Text]:
    return _marked([*result.warnings, *filter(is_warning, result.notes), *readings.warnings_on(result.used)])


def _remarks(result: Result) -> list[Text]:
    """Warnings, notes and sources. The most serious come first, since the last may not fit."""
    notes = _marked([*result.notes, *readings.notes_on(result.used)])
    sources = readings.sources(result.used) if len(result.used) > 1 else ""
    # The sources say which instrument each name was taken for, so they give way to the notes only where they are long.
    rest = [sources, *notes] if length([sources]) <= _SHORT_SOURCES else [*notes, sources]
    return list(dict.fromkeys(filter(None, [*_warnings(result), *rest])))


def _marked(notes: Sequence[Text]) -> list[Text]:
    return [joined(" ", ["⚠", note]) for note in dict.fromkeys(notes) if note]


def _from_market(request: Request, result: Result, loaded: Loaded) -> Lines:
    """What was converted, and each value that the market gave where it bears on the result."""
    supplied = [loaded.supplied.get(field.name) for field in changeable_fields(request, result)]
    plain = [remark for remark in loaded.remarks if not is_warning(remark)]
    return list(dict.fromkeys([*plain, *filter(None, supplied)]))


def _caption(result: Result, from_market: Lines, shortcut: Lines, language: Language) -> tuple[Lines, bool]:
    """The text, and whether every remark fitted into it."""
    gap = [""] if result.lines and isinstance(result.lines[0], Table) else []
    answer = (Bold(result.headline), *gap, *result.lines)
    reading, remarks = [*readings.describe(result.used), *from_market], _remarks(result)
    above = min(len(_warnings(result)), _MOST_WARNINGS)

    def with_remarks(count: int, *ending: Lines) -> Lines:
        shown = remarks[:count]
        more = wording.MORE_NOTES.format(count=len(remarks) - count) if count < len(remarks) else ""
        top = (*shown[:above], "") if shown[:above] else ()
        rest = paragraphs([*reading, *shown[above:], more], *ending, [Aside(result.small_print)])
        return (*top, *answer, "", *rest) if rest else (*top, *answer)

    if shortcut and length(lines := with_remarks(len(remarks), shortcut), language) <= _ROOM:
        return lines, True
    for count in range(len(remarks), min(above, 1) - 1, -1):
        lines = with_remarks(count)
        if length(lines, language) <= _ROOM:
            return lines, count == len(remarks)
    # The answer and the first warning leave no room, so how the data was read moves to the notes too.
    top = (*remarks[:1], "") if above else ()
    more = wording.MORE_NOTES.format(count=len(remarks) - min(above, 1) + len(reading))
    return (*top, *answer, "", *paragraphs([more], [Aside(result.small_print)])), False


def _notes_page(result: Result, from_market: Lines, first: int, language: Language) -> Reply:
    notes = [*_remarks(result), *readings.describe(result.used), *from_market]
    last = first + 1
    while last < len(notes) and length([wording.NOTES, *notes[first : last + 1]], language) <= _ROOM:
        last += 1
    more = [button(wording.MORE, Verb.VIEW, f"{_NOTES_VIEW}{last}")] if last < len(notes) else []
    return Reply(
        [Bold(wording.NOTES), *notes[first:last]], [[button(wording.BACK, Verb.VIEW), *more]], keeps_chart=True
    )


def _keyboard(
    request: Request, result: Result, loaded: Loaded, view: str, *, in_group: bool, has_more_notes: bool
) -> Keyboard:
    """Two rows. The result's own buttons and the standing ones come first; other commands and offers fill the rest."""
    views = [each for each in result.buttons if each.action != Action(Verb.VIEW, view)]
    if view != MAIN_VIEW:
        views.insert(0, button(wording.BACK, Verb.VIEW, MAIN_VIEW))
    needed = [button(wording.CHANGE, Verb.CHANGE)] if can_change(request, result) else []
    if has_more_notes:
        needed.append(button(wording.NOTES, Verb.VIEW, f"{_NOTES_VIEW}0"))
    last = _explain(result, view)
    if in_group:
        last.append(button(wording.REMOVE, Verb.REMOVE))
    free = max(2 * _ROW - len(views) - len(needed) - len(last), 0)
    onward = [button(COMMANDS[name].button_label, Verb.SWITCH, name) for name in COMMANDS[request.command].leads_to]
    if loaded.other_matches and view == MAIN_VIEW:
        match = min(loaded.other_matches, key=lambda each: each.are_alike)  # The Change menu has them all.
        other = other_match_buttons([match])
        onward = [*onward, *other] if match.are_alike else [*other, *onward]
    onward = onward[:free]
    first = [*views, *_offers(request, result, loaded, room=min(free - len(onward), max(_ROW - len(views), 1)))]
    buttons = [*first, *needed, *onward, *last]
    split = max(min(len(first), _ROW), len(buttons) - _ROW)
    return [row for row in (buttons[:split], buttons[split:]) if row]


def _explain(result: Result, view: str) -> list[Button]:
    if not result.terms:
        return []
    if result.explanation:
        return [button(wording.EXPLAIN, Verb.VIEW, _EXPLANATION_VIEW + view)]
    return [button(wording.EXPLAIN, Verb.EXPLAIN, "", ",".join(result.terms))]


def _offers(request: Request, result: Result, loaded: Loaded, room: int) -> list[Button]:
    """Values for the first field that offers some and has none, or one button that asks for it."""
    given = {*request.values, *loaded.supplied}
    unset = (each for each in changeable_fields(request, result) if each.offered and each.name not in given)
    field = next(unset, None)
    if field is None:
        return []
    if room == 1:
        return [button(wording.SET_FIELD.format(name=field.name), Verb.ASK, field.name)]
    return [
        button(joined(" ", [field.name, label_of(field, value)]), Verb.SET, field.name, value)
        for value in field.offered[:room]
    ]
