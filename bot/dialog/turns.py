"""What a person can do in a conversation: answer a question, or press a button."""

import re
from dataclasses import replace

from bot.commands import COMMANDS
from bot.dialog import wording
from bot.dialog.asking import (
    FOR_ARGUMENTS,
    FOR_BENCHMARK,
    FOR_CONFIRMATION,
    FOR_PASTE,
    FOR_PICTURE,
    FOR_SERIES,
    About,
    Asking,
)
from bot.dialog.checking import check_picture
from bot.dialog.flow import advance, with_preferences
from bot.dialog.pages.glossary import explain_under_chart
from bot.dialog.requests.answers import answered, with_source
from bot.dialog.requests.beginning import Files, arguments_of, carry, with_other_files
from bot.dialog.requests.sources import load
from bot.dialog.requests.typed_words import control_in, declines, option_in
from bot.dialog.resources import Resources
from bot.dialog.screens import questions
from bot.dialog.screens.changes import CHANGE_MENU
from bot.dialog.state import Draft, Mode, Paste, Screen
from bot.market.lookup import SYMBOL
from bot.problems import Doubt, Option, Refusal
from bot.reading.fields import FieldType
from bot.reading.typed.paste import join_parts, may_be_cut
from bot.replies import Action, Reply, Verb
from bot.understanding import Ambiguity, Request, Sender, Source, is_a_question_of_its_own, with_file

TOO_MANY_PARTS = 25  # Under the 30 requests a minute past which a part would be skipped.

_TAKES_ANY_WORD = (FieldType.WORD, FieldType.SYMBOL)  # For these, "none" can be a value.


async def answer(
    draft: Draft, given: str | Source | Files, resources: Resources, *, caption: str = ""
) -> Screen | None:
    """The next screen, or None where `given` is no answer to a question that takes only certain ones."""
    asking, field, language = draft.asking, draft.asked_field, resources.language
    assert asking
    if not isinstance(given, str):
        return await _answer_with_files(
            draft, asking, given if isinstance(given, tuple) else (given,), caption, resources
        )
    if verb := control_in(given, language):
        return await press(draft, Action(verb), resources)
    if asking == FOR_PICTURE:
        return await check_picture(draft, given, resources)
    if asking == FOR_PASTE:
        return await _add_part(draft, given, resources)
    if option := option_in(given, draft.options or (field.labels if field else ()), language):
        return await _set(draft, asking, option.value, resources)
    if field and not draft.is_required(field) and field.kind not in _TAKES_ANY_WORD and declines(given, language):
        return await _skip(draft, resources, finish=False)
    if (
        not resources.in_group
        and not takes_a_list(draft)
        and is_a_question_of_its_own(given, Sender(language.telegram_code))
    ):
        return None
    if draft.options and not field:
        return await _other_answer(draft, asking, given, resources)
    if may_be_cut(given):
        return questions.about_paste(replace(draft, paste=Paste((given,), asking)))
    return await _set(draft, asking, given, resources)


async def _other_answer(draft: Draft, asking: Asking, text: str, resources: Resources) -> Screen | None:
    """Text that is none of a doubt's options.

    In private it is a request of its own. In a group it replied to the question, so it must get an answer.
    """
    if asking == FOR_CONFIRMATION and declines(text, resources.language):
        return cancelled()
    if not resources.in_group:
        return None
    if draft.paste:
        return await _finish_paste(draft, resources)
    if asking.about is About.READING and asking.source == "0" and len(re.findall(r"\d+", text)) > 1:
        return await _set(draft, FOR_SERIES, text, resources)
    return await advance(draft, resources)


async def press(draft: Draft, action: Action, resources: Resources) -> Screen:
    """The screen that a button leads to from the one that holds `draft`."""
    request = draft.request
    # A result's own draft asks nothing. Whatever its buttons lead to can come back to it.
    onward = draft if draft.asking else Draft(request, from_result=True, previous=Draft(request))
    match action.verb:
        case Verb.VIEW:
            return await advance(Draft(request), resources, action.key)
        case Verb.CHANGE:
            return await advance(Draft(request), resources, CHANGE_MENU)
        case Verb.EXPLAIN:
            return Screen(explain_under_chart(action.key, action.value.split(","), draft.view), Mode.RESULT, draft)
        case Verb.ASK:
            return await _ask(onward, Asking.from_key(action.key), resources)
        case Verb.PAGE if draft.asking:
            # Release 1.0.0 kept the question in the button.
            doubt = Doubt(draft.question or action.key, draft.asking.key, draft.options)
            return questions.about_doubt(draft, doubt, int(action.value))
        case Verb.SET if draft.asking == FOR_PICTURE:
            return await check_picture(draft, action.value, resources) or await advance(draft, resources)
        case Verb.SET:
            asking = Asking.from_key(action.key)
            return await _set(draft if asking == FOR_ARGUMENTS else onward, asking, action.value, resources)
        case Verb.SWITCH:
            carried = await with_preferences(carry(request, COMMANDS[action.key]), resources)
            return await advance(replace(onward, request=carried), resources)
        case Verb.FINISH if draft.paste:
            return await _finish_paste(draft, resources)
        case Verb.SKIP | Verb.BACK if draft.paste:
            return questions.about_paste(draft)
        case Verb.SKIP | Verb.FINISH:
            return await _skip(draft, resources, finish=action.verb is Verb.FINISH)
        case Verb.BACK:
            return await advance(_one_step_back(draft), resources)
        case Verb.RESTART:
            return await advance(Draft(await with_preferences(Request(request.command), resources)), resources)
        case _:
            return await advance(_result_behind(draft), resources) if draft.from_result else cancelled()


def takes_a_list(draft: Draft) -> bool:
    """Whether several numbers, a file or a ticker could be the answer to the open question."""
    field = draft.asked_field
    if field is None:
        return not draft.options
    return field.kind is FieldType.NUMBERS or field is draft.command.history_field


def cancelled() -> Screen:
    return Screen(Reply([wording.CANCELLED]), Mode.PAGE)


def _result_behind(draft: Draft) -> Draft:
    return _result_behind(draft.previous) if draft.previous else draft


def _one_step_back(draft: Draft) -> Draft:
    """To the question before, past any bad answers to this one. From the first, it undoes the last typed field."""
    if draft.previous:
        return _one_step_back(draft.previous) if draft.previous.asking == draft.asking else draft.previous
    asked = draft.asking.key if draft.asking else ""
    undoable = (field for field in draft.command.fields if field.required or draft.command.needs)
    typed = [field.name for field in undoable if field.name in draft.request.values]
    earlier = [name for name in typed if name != asked]
    request = draft.request.without(asked, *earlier[-1:])
    return replace(draft, request=request if earlier else replace(request, sources=(), file=None), paste=None)


def _moved_on(draft: Draft, request: Request) -> Draft:
    """The draft after an answer. A question that was asked twice is one step on the way back, not two."""
    again = draft.previous is not None and (draft.previous.asking == draft.asking or draft.from_result)
    return replace(draft, request=request, previous=draft.previous if again else replace(draft, options=()))


async def _ask(draft: Draft, asking: Asking, resources: Resources) -> Screen:
    if asking.about is About.SOURCE:
        return questions.for_series(draft, asking)
    if field := draft.field_of(asking):
        return questions.for_field(draft, field)
    try:
        loaded = await load(draft.request, resources)
    except (Doubt, Refusal):
        return await advance(draft, resources)
    if asking.name == SYMBOL:
        doubt = next((each.doubt for each in loaded.other_matches if each.doubt.key == asking.key), None)
        return questions.about_doubt(draft, doubt) if doubt else await advance(draft, resources)
    options = [Option(name, name) for name in loaded.columns]
    return questions.about_doubt(draft, Doubt(wording.WHICH_COLUMN, asking.key, options))


async def _skip(draft: Draft, resources: Resources, *, finish: bool) -> Screen:
    request, field = draft.request, draft.asked_field
    if field and draft.is_required(field) and not draft.options:
        return questions.for_field(draft, field, Refusal(wording.CANNOT_SKIP))
    if draft.asking == FOR_BENCHMARK:
        request = replace(request, benchmark=None)
    elif field:
        request = request.without(field.name)
    skipped = tuple(draft.command.by_name) if finish else (*draft.skipped, *([field.name] if field else []))
    return await advance(replace(_moved_on(draft, request), skipped=skipped), resources)


async def _set(draft: Draft, asking: Asking, text: str, resources: Resources) -> Screen:
    if asking.about is About.PASTE_JOIN and draft.paste:
        paste = replace(draft.paste, choices={**draft.paste.choices, asking.name: text})
        return await _finish_paste(replace(draft, paste=paste), resources)
    try:
        request = answered(draft.request, asking, text, Sender(resources.language.telegram_code))
    except Doubt as doubt:
        return questions.about_doubt(draft, doubt)
    except Ambiguity as ambiguity:
        return questions.refusal(draft, ambiguity)
    except Refusal as refusal:
        if field := draft.field_of(asking):
            return questions.for_field(draft, field, refusal)
        if asking == FOR_ARGUMENTS:
            return questions.refusal(draft, refusal)
        return questions.for_series(draft, asking, refusal)
    is_a_step = asking != FOR_ARGUMENTS
    return await advance(_moved_on(draft, request) if is_a_step else replace(draft, request=request), resources)


async def _answer_with_files(
    draft: Draft, asking: Asking, files: Files, caption: str, resources: Resources
) -> Screen | None:
    request, field = draft.request, draft.asked_field
    file, others = files[0], files[1:]
    if asking.about is About.SOURCE:
        request = with_other_files(with_source(request, asking.source, file), others)
    elif asking.about is About.MORE_SERIES:
        request = replace(request, sources=(*request.sources, *files))
    elif asking in (FOR_SERIES, FOR_PASTE) or (field and field.from_history):
        request = with_other_files(with_file(request.without(asking.key), file), others)
    else:
        return None
    return await _set(replace(_moved_on(draft, request), paste=None), FOR_ARGUMENTS, caption, resources)


async def _add_part(draft: Draft, part: str, resources: Resources) -> Screen:
    assert draft.paste
    if len(draft.paste.parts) >= TOO_MANY_PARTS:
        # Still waiting, so that the parts yet to come are not taken for a series of their own.
        waiting = questions.about_paste(draft)
        return replace(waiting, reply=Reply([wording.PASTE_TOO_LONG], [waiting.reply.buttons[0][1:]]))
    draft = replace(draft, paste=replace(draft.paste, parts=(*draft.paste.parts, part)))
    return questions.about_paste(draft) if may_be_cut(part) else await _finish_paste(draft, resources)


async def _finish_paste(draft: Draft, resources: Resources) -> Screen:
    assert draft.paste
    if len(draft.paste.parts) >= TOO_MANY_PARTS:
        return questions.refusal(draft, Refusal(wording.PASTE_TOO_LONG))
    try:
        text = join_parts(draft.paste.parts, draft.paste.choices)
    except Doubt as doubt:
        key = Asking(About.PASTE_JOIN, doubt.key).key
        return questions.about_doubt(draft, Doubt(doubt.question, key, doubt.options))
    whole = replace(draft, paste=None, asking=draft.paste.answers)
    return await _set(whole, draft.paste.answers, arguments_of(text), resources)
