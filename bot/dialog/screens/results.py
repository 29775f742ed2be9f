"""A command's result as one message: the answer, how the input was read, and at most two rows of buttons."""

from collections.abc import Sequence

from bot.commands import COMMANDS
from bot.commands.declaration import MAIN_VIEW, Result
from bot.commands.fields import RISK_FREE
from bot.dialog import wording
from bot.dialog.screens import readings
from bot.dialog.state import Draft, Mode, Screen
from bot.replies.reply import Action, Button, Keyboard, Reply, Verb, button
from bot.replies.text import CAPTION_LIMIT, Aside, Bold, Code, Lines, Table, length, paragraphs
from bot.understanding.command_line import command_line
from bot.understanding.request import Request

NOTES_VIEW = "notes "

_ROW = 4
_OFFERED_RATES = ("2%", "4%", "5%")
# A group's "@botname" is added to the commands in a caption afterwards.
_ROOM = CAPTION_LIMIT - 40


def present(draft: Draft, result: Result, view: str, *, in_group: bool) -> Screen:
    request = draft.request
    if view.startswith(NOTES_VIEW):
        return Screen(_notes_page(result, int(view.removeprefix(NOTES_VIEW))), Mode.RESULT, Draft(request))
    line = command_line(request) if draft.guided else ""
    lines, all_fitted = _caption(result, [wording.NEXT_TIME, Code(line)] if line else [])
    buttons = _keyboard(request, result, view, in_group=in_group, has_more_notes=not all_fitted)
    documents = [result.document] if result.document else []
    return Screen(Reply(lines, buttons, result.chart, documents), Mode.RESULT, Draft(request, view=view))


def remarks(result: Result) -> list[str]:
    """Warnings first, since they matter most where not everything fits."""
    notes = dict.fromkeys([*result.notes, *readings.notes_on(result.used)])
    origins = readings.origins(result.used) if len(result.used) > 1 else []
    return [*(wording.NOTE.format(note=note) for note in notes), *origins]


def _caption(result: Result, shortcut: Lines) -> tuple[Lines, bool]:
    """The text, and whether every remark fitted into it."""
    gap = [""] if result.lines and isinstance(result.lines[0], Table) else []
    answer = (Bold(result.headline), *gap, *result.lines)
    reading, notes = readings.describe(result.used), remarks(result)

    def with_notes(shown: Sequence[str], *ending: Lines) -> Lines:
        rest = paragraphs([*reading, *shown], *ending, [Aside(result.small_print)])
        return (*answer, "", *rest) if rest else answer

    for lines in (with_notes(notes, shortcut), with_notes(notes)):
        if length(lines) <= _ROOM:
            return lines, True
    for kept in reversed(range(len(notes))):
        lines = with_notes([*notes[:kept], wording.MORE_NOTES.format(count=len(notes) - kept)])
        if length(lines) <= _ROOM:
            break
    return lines, not notes


def _notes_page(result: Result, first: int) -> Reply:
    notes = remarks(result)
    last = first + 1
    while last < len(notes) and length([wording.NOTES, *notes[first : last + 1]]) <= _ROOM:
        last += 1
    more = [button(wording.MORE, Verb.VIEW, f"{NOTES_VIEW}{last}")] if last < len(notes) else []
    return Reply(
        [Bold(wording.NOTES), *notes[first:last]], [[button(wording.BACK, Verb.VIEW), *more]], keeps_chart=True
    )


def _keyboard(request: Request, result: Result, view: str, *, in_group: bool, has_more_notes: bool) -> Keyboard:
    views = [each for each in result.buttons if each.action != Action(Verb.VIEW, view)]
    if view != MAIN_VIEW:
        views.insert(0, button(wording.BACK, Verb.VIEW, MAIN_VIEW))
    explain = button(wording.EXPLAIN, Verb.EXPLAIN, "", ",".join(result.terms))
    needed = [button(wording.CHANGE, Verb.CHANGE)]
    needed += [button(wording.NOTES, Verb.VIEW, f"{NOTES_VIEW}0")] * has_more_notes
    last = [explain, *[button(wording.REMOVE, Verb.REMOVE)] * in_group]
    free = 2 * _ROW - len(views) - len(needed) - len(last)
    onward = [button(name.capitalize(), Verb.SWITCH, name) for name in COMMANDS[request.command].leads_to][:free]
    room = min(free - len(onward), max(_ROW - len(views), 1))
    first = [*views, *([] if RISK_FREE.name in request.values else _rate_offers(room))]
    buttons = [*first, *needed, *onward, *last]
    split = max(min(len(first), _ROW), len(buttons) - _ROW)
    return [row for row in (buttons[:split], buttons[split:]) if row]


def _rate_offers(room: int) -> list[Button]:
    if room == 1:
        return [button(wording.SET_RATE, Verb.ASK, RISK_FREE.name)]
    return [button(f"rf {rate}", Verb.SET, RISK_FREE.name, rate) for rate in _OFFERED_RATES[:room]]
