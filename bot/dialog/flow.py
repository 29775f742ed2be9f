"""Takes a draft as far as it will go: to its result, or to the one question that stands in the way."""

import asyncio
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Takes
from bot.dialog import wording
from bot.dialog.pages.saving import check_name, save
from bot.dialog.pages.settings import change_settings
from bot.dialog.requests.sources import BadSource, bind, load
from bot.dialog.resources import Resources
from bot.dialog.screens import questions, results
from bot.dialog.screens.changes import change_menu
from bot.dialog.state import SERIES, Draft, Screen
from bot.problems import Doubt, Refusal
from bot.reading.fields import BadValue, Field
from bot.understanding.request import Request
from bot.understanding.values import check_conflicts, is_needed, read_values, with_assumptions, with_plain_rates

CHANGE_MENU = "change menu"

# Up to here, handing the work to a thread costs about as much as doing it.
_QUICK_VALUES = 300

# Commands that change what is stored, in place of computing a result.
_EFFECTS = {"save": save, "settings": change_settings}


async def advance(draft: Draft, resources: Resources, view: str = MAIN_VIEW) -> Screen:
    draft = replace(draft, asking="", options=())
    try:
        check_conflicts(draft.request)
        read_values(with_assumptions(draft.request))
        check_name(draft.request)
        draft = replace(draft, request=await bind(draft.request, resources))
        return await _next_screen(draft, resources, view)
    except Doubt as doubt:
        return questions.about_doubt(draft, doubt)
    except BadValue as bad:
        return questions.for_field(draft, COMMANDS[draft.request.command].by_name[bad.field_name], bad)
    except BadSource as bad:
        return questions.for_series(draft, bad.source_key, bad)
    except Refusal as refusal:
        return questions.refusal(draft, refusal)
    except OverflowError:
        return questions.refusal(draft, Refusal(wording.OVERFLOW))


async def with_preferences(request: Request, resources: Resources) -> Request:
    """The chat's settings are copied into the request, so that its buttons go on meaning what it showed."""
    command = COMMANDS[request.command]
    if not command.views:
        return request
    usable = {key: text for key, text in (await resources.library.preferences()).items() if key in command.by_name}
    return replace(request, assumed=usable | request.assumed)


async def _next_screen(draft: Draft, resources: Resources, view: str) -> Screen:
    request = with_assumptions(draft.request)
    command = COMMANDS[request.command]
    loaded = await load(request, resources)
    guiding = replace(draft, guided=not draft.from_result)
    if missing := next((field for field in command.fields if field.required and is_needed(field, request)), None):
        return questions.for_field(guiding, missing)
    if command.takes in (Takes.SERIES, Takes.SEVERAL_SERIES) and not request.sources:
        return questions.for_series(guiding, SERIES)
    if command.takes is Takes.SEVERAL_SERIES and len(loaded.inputs.series) < 2:
        return questions.for_series(draft, SERIES, Refusal(wording.ONLY_ONE_SERIES), adding=True)
    if draft.guided and not resources.in_group and (optional := _next_optional(command, draft, loaded.inputs)):
        return questions.for_field(draft, optional)
    if command.name in _EFFECTS:
        return await _EFFECTS[command.name](request, loaded.inputs, resources)
    compute, inputs = command.views.get(view, command.views[MAIN_VIEW]), loaded.inputs
    is_quick = len(inputs.series) <= 1 and all(len(series.values) <= _QUICK_VALUES for series in inputs.series)
    result = compute(inputs) if is_quick else await asyncio.to_thread(compute, inputs)
    draft = replace(draft, request=with_plain_rates(request, loaded.inputs))
    if view == CHANGE_MENU:
        return change_menu(draft.request, result, loaded)
    return results.present(draft, result, view, in_group=resources.in_group)


def _next_optional(command: Command, draft: Draft, inputs: Inputs) -> Field | None:
    if not command.views:
        return None
    frequency_is_known = not any(series.frequency_assumed for series in inputs.series)
    wanted = (
        field
        for field in command.fields
        if field.guided and field.name not in draft.skipped and is_needed(field, with_assumptions(draft.request))
    )
    return next((field for field in wanted if not (field.about_history and frequency_is_known)), None)
