"""Takes a draft as far as it will go: to its result, or to the one question that stands in the way."""

import asyncio
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.chat import NeedsConfirmation
from bot.commands.declaration import MAIN_VIEW, Inputs, Takes
from bot.dialog import wording
from bot.dialog.asking import FOR_CONFIRMATION, FOR_MORE_SERIES, FOR_SERIES, Asking
from bot.dialog.requests.names import check_names
from bot.dialog.requests.pictures import transcript_of, unconfirmed_picture
from bot.dialog.requests.sources import BadSource, Loaded, bind, load
from bot.dialog.resources import Resources
from bot.dialog.screens import pictures, questions, results
from bot.dialog.screens.changes import CHANGE_MENU, change_menu
from bot.dialog.state import Draft, Mode, Screen
from bot.problems import Doubt, Refusal
from bot.reading.fields import BadValue, Field
from bot.replies import Verb
from bot.understanding import Request, check_conflicts, is_needed, read_values, with_assumptions, with_plain_rates


async def advance(draft: Draft, resources: Resources, view: str = MAIN_VIEW) -> Screen:
    """The draft's result in that view, or else the question or refusal that comes first."""
    draft = replace(draft, asking=None, options=(), question="")
    try:
        check_conflicts(draft.request)
        read_values(with_assumptions(draft.request))
        check_names(draft.request)
        if picture := unconfirmed_picture(draft.request):
            return pictures.reading(draft, await transcript_of(picture, resources))
        draft = replace(draft, request=await bind(draft.request, resources))
        return await _next_screen(draft, resources, view)
    except Doubt as doubt:
        return questions.about_doubt(draft, doubt)
    except BadValue as bad:
        return questions.for_field(draft, draft.command.by_name[bad.field_name], bad)
    except BadSource as bad:
        return questions.for_series(draft, Asking.from_key(bad.source_key), bad)
    except Refusal as refusal:
        return questions.refusal(draft, refusal)
    except OverflowError:
        return questions.refusal(draft, Refusal(wording.OVERFLOW))


async def with_preferences(request: Request, resources: Resources) -> Request:
    """The chat's settings are copied into the request, so that its buttons go on meaning what it showed."""
    command = COMMANDS[request.command]
    if command.action:
        return request
    usable = {key: text for key, text in (await resources.library.preferences()).items() if key in command.by_name}
    return replace(request, assumed=usable | request.assumed)


async def _next_screen(draft: Draft, resources: Resources, view: str) -> Screen:
    typed, request = draft.request, with_assumptions(draft.request)
    # Release 1.0.0 had no `needs`, and went on to the optional questions in every guided conversation.
    if not (typed.values or typed.sources or draft.from_result) or (draft.guided and not draft.needed):
        draft = replace(draft, sent_alone=True)
    loaded = await load(request, resources)
    assumed = frozenset(request.values.keys() - typed.values.keys()) | frozenset(typed.untyped)
    inputs = replace(loaded.inputs, assumed=assumed.union(loaded.supplied), guided=draft.sent_alone)
    if question := _next_question(draft, request, inputs, in_group=resources.in_group):
        return question
    request = with_plain_rates(request, inputs)
    if draft.command.action:
        return await _act(request, inputs, resources)
    draft = replace(draft, request=replace(request, untyped=tuple(sorted(assumed))))
    return await _calculate(draft, replace(loaded, inputs=inputs), resources, view)


def _next_question(draft: Draft, request: Request, inputs: Inputs, *, in_group: bool) -> Screen | None:
    """Required fields come first, then the data, then the optional fields of a guided conversation."""
    command = draft.command
    guiding = replace(draft, guided=not draft.from_result)
    if missing := next((field for field in command.fields if field.required and is_needed(field, request)), None):
        return questions.for_field(guiding, missing)
    if command.takes in (Takes.SERIES, Takes.SEVERAL_SERIES) and not request.sources:
        return questions.for_series(guiding, FOR_SERIES)
    if command.takes is Takes.SEVERAL_SERIES and len(inputs.series) < command.fewest_series:
        return questions.for_series(draft, FOR_MORE_SERIES, Refusal(wording.ONLY_ONE_SERIES))
    if command.needs and (name := command.needs(inputs)):
        return questions.for_field(replace(guiding, needed=name), command.by_name[name])
    offers_more = draft.guided and not (in_group or command.action) and (draft.sent_alone or not command.needs)
    optional = _next_optional(draft, request, inputs) if offers_more else None
    return questions.for_field(draft, optional) if optional else None


def _next_optional(draft: Draft, request: Request, inputs: Inputs) -> Field | None:
    frequency_is_known = not any(series.frequency_assumed for series in inputs.series)
    wanted = (
        field
        for field in draft.command.fields
        if field.guided and field.name not in {*draft.skipped, *inputs.assumed} and is_needed(field, request)
    )
    return next((field for field in wanted if not (field.about_history and frequency_is_known)), None)


async def _calculate(draft: Draft, loaded: Loaded, resources: Resources, view: str) -> Screen:
    views, inputs = draft.command.views, loaded.inputs
    compute = views.get(results.view_behind(view), views[MAIN_VIEW])
    # Even typed figures can ask for a simulation, and a thread costs under a tenth of a millisecond.
    result = await asyncio.to_thread(compute, inputs)
    if view == CHANGE_MENU:
        return change_menu(draft.request, result, loaded)
    return results.present(draft, result, loaded, view, resources.language, in_group=resources.in_group)


async def _act(request: Request, inputs: Inputs, resources: Resources) -> Screen:
    action = COMMANDS[request.command].action
    assert action
    given = request.without(FOR_CONFIRMATION.key).values
    inputs = replace(inputs, texts=given, is_confirmed=FOR_CONFIRMATION.key in request.values)
    try:
        reply = await action(inputs, resources)
    except NeedsConfirmation as needed:
        return questions.confirmation(request, needed)
    # What it was given is done with, so a button that asks for or sets a field begins a blank request.
    verbs = {each.action.verb for row in reply.buttons for each in row if each.action}
    return Screen(reply, Mode.PAGE, Draft(Request(request.command)) if verbs & {Verb.ASK, Verb.SET} else None)
