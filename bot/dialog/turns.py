"""What a person can do in a conversation: answer a question, or press a button."""

from dataclasses import replace

from bot.commands import COMMANDS
from bot.dialog import wording
from bot.dialog.flow import CHANGE_MENU, advance, with_preferences
from bot.dialog.pages.glossary import explain_under_chart
from bot.dialog.pages.saving import OVERWRITE
from bot.dialog.requests.answers import answered, with_source
from bot.dialog.requests.beginning import Files, arguments_of, carry, with_other_files
from bot.dialog.requests.sources import load
from bot.dialog.resources import Resources
from bot.dialog.screens import questions
from bot.dialog.state import ARGUMENTS, BENCHMARK, PASTE, SERIES, Draft, Mode, Paste, Screen
from bot.problems import Doubt, Option, Refusal
from bot.reading.fields import FieldType
from bot.reading.typed.paste import join_parts, may_be_cut
from bot.replies.reply import Action, Reply, Verb
from bot.understanding.holdings import numbers_in
from bot.understanding.merging import with_file
from bot.understanding.request import Request, Source

TOO_MANY_PARTS = 25  # Under the 30 requests a minute past which a part would be skipped.

_NOTHING = ("no", "none", "nothing", "n/a", "-")
_CONTROL_WORDS = {
    "back": Verb.BACK,
    "skip": Verb.SKIP,
    "cancel": Verb.CANCEL,
    "stop": Verb.CANCEL,
    "start over": Verb.RESTART,
    "restart": Verb.RESTART,
    "show result": Verb.FINISH,
    "done": Verb.FINISH,
    "that's all": Verb.FINISH,
}


async def answer(
    draft: Draft, given: str | Source | Files, resources: Resources, *, caption: str = ""
) -> Screen | None:
    """The next screen, or None where `given` is no answer to a question that takes only certain ones."""
    if not isinstance(given, str):
        return await _answer_with_files(draft, given if isinstance(given, tuple) else (given,), caption, resources)
    word = given.strip().rstrip(".!").replace("’", "'").casefold()
    if word in _CONTROL_WORDS:
        return await press(draft, Action(_CONTROL_WORDS[word]), resources)
    if draft.asking == PASTE:
        return await _add_part(draft, given, resources)
    chosen = next(
        (each.value for each in draft.options if word in (str(each.label).casefold(), each.value.casefold())), None
    )
    if chosen is not None:
        return await _set(draft, draft.asking, chosen, resources)
    field = COMMANDS[draft.request.command].by_name.get(draft.asking)
    if word in _NOTHING and field and not field.required and field.kind not in (FieldType.WORD, FieldType.SYMBOL):
        return await _skip(draft, resources, finish=False)
    if draft.options and not field:
        return await _other_answer(draft, given, word, resources)
    if may_be_cut(given):
        return questions.about_paste(replace(draft, paste=Paste((given,), draft.asking)))
    return await _set(draft, draft.asking, given, resources)


async def _other_answer(draft: Draft, text: str, word: str, resources: Resources) -> Screen | None:
    """In private it is a request of its own. In a group it replied to the question, and must not meet silence."""
    if draft.asking == OVERWRITE and word in _NOTHING:
        return cancelled()
    if not resources.in_group:
        return None
    if draft.paste:
        return await _finish_paste(draft, resources)
    if draft.asking.startswith("0.") and len(numbers_in(text)) > 1:
        return await _set(draft, SERIES, text, resources)
    return await advance(draft, resources)


async def press(draft: Draft, action: Action, resources: Resources) -> Screen:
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
            return await _ask(onward, action.key, resources)
        case Verb.PAGE:
            return questions.about_doubt(draft, Doubt(action.key, draft.asking, draft.options), int(action.value))
        case Verb.SET:
            return await _set(draft if action.key == ARGUMENTS else onward, action.key, action.value, resources)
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
    field = COMMANDS[draft.request.command].by_name.get(draft.asking)
    return not draft.options if field is None else field.kind is FieldType.NUMBERS or field.name == "return"


def cancelled() -> Screen:
    return Screen(Reply([wording.CANCELLED]), Mode.PAGE)


def _result_behind(draft: Draft) -> Draft:
    return _result_behind(draft.previous) if draft.previous else draft


def _one_step_back(draft: Draft) -> Draft:
    """To the question before, past any bad answers to this one. From the first, it undoes the last typed field."""
    if draft.previous:
        return _one_step_back(draft.previous) if draft.previous.asking == draft.asking else draft.previous
    fields = COMMANDS[draft.request.command].fields
    typed = [field.name for field in fields if field.required and field.name in draft.request.values]
    earlier = [name for name in typed if name != draft.asking]
    request = draft.request.without(draft.asking, *earlier[-1:])
    return replace(draft, request=request if earlier else replace(request, sources=(), file=None), paste=None)


def _moved_on(draft: Draft, request: Request) -> Draft:
    """A question that is asked again takes no second place in the way back."""
    again = draft.previous is not None and (draft.previous.asking == draft.asking or draft.from_result)
    return replace(draft, request=request, previous=draft.previous if again else replace(draft, options=()))


async def _ask(draft: Draft, key: str, resources: Resources) -> Screen:
    if key == BENCHMARK:
        return questions.for_series(draft, BENCHMARK)
    if field := COMMANDS[draft.request.command].by_name.get(key):
        return questions.for_field(draft, field)
    try:
        columns = (await load(draft.request, resources)).columns
    except (Doubt, Refusal):
        return await advance(draft, resources)
    return questions.about_doubt(draft, Doubt(wording.WHICH_COLUMN, key, [Option(name, name) for name in columns]))


async def _skip(draft: Draft, resources: Resources, *, finish: bool) -> Screen:
    request = draft.request
    field = COMMANDS[request.command].by_name.get(draft.asking)
    if field and field.required and not draft.options:
        return questions.for_field(draft, field, Refusal(wording.CANNOT_SKIP))
    if draft.asking == BENCHMARK:
        request = replace(request, benchmark=None)
    elif field:
        request = request.without(field.name)
    onward = replace(_moved_on(draft, request), skipped=(*draft.skipped, draft.asking))
    if finish:
        onward = replace(onward, skipped=tuple(COMMANDS[request.command].by_name))
    return await advance(onward, resources)


async def _set(draft: Draft, key: str, text: str, resources: Resources) -> Screen:
    if key.startswith(f"{PASTE}.") and draft.paste:
        paste = replace(draft.paste, choices={**draft.paste.choices, key.partition(".")[2]: text})
        return await _finish_paste(replace(draft, paste=paste), resources)
    try:
        request = answered(draft.request, key, text)
    except Refusal as refusal:
        field = COMMANDS[draft.request.command].by_name.get(key)
        if field:
            return questions.for_field(draft, field, refusal)
        return questions.refusal(draft, refusal) if key == ARGUMENTS else questions.for_series(draft, key, refusal)
    return await advance(replace(draft, request=request) if key == ARGUMENTS else _moved_on(draft, request), resources)


async def _answer_with_files(draft: Draft, files: Files, caption: str, resources: Resources) -> Screen | None:
    file, others = files[0], files[1:]
    request, command = draft.request, COMMANDS[draft.request.command]
    field = command.by_name.get(draft.asking)
    if draft.asking == BENCHMARK or draft.asking.isdigit():
        request = with_other_files(with_source(request, draft.asking, file), others)
    elif draft.asking == questions.MORE_SERIES:
        request = replace(request, sources=(*request.sources, *files))
    elif draft.asking in (SERIES, PASTE) or (field and field.from_history):
        request = with_other_files(with_file(request.without(draft.asking), file), others)
    else:
        return None
    return await _set(replace(_moved_on(draft, request), paste=None), ARGUMENTS, caption, resources)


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
        return questions.about_doubt(draft, Doubt(doubt.question, f"{PASTE}.{doubt.key}", doubt.options))
    whole = replace(draft, paste=None, asking=draft.paste.answers)
    return await _set(whole, draft.paste.answers, arguments_of(text), resources)
