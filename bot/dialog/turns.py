"""What a person can do: begin a command, answer a question, or press a button."""

import re
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.dialog import questions, wording
from bot.dialog.desk import Desk
from bot.dialog.flow import CHANGE_MENU, advance, with_preferences
from bot.dialog.glossary import explain_under_chart
from bot.dialog.merging import carry, has_data, merge, source_from, with_file, with_values
from bot.dialog.sources import load
from bot.dialog.state import ARGUMENTS, BENCHMARK, PASTE, SERIES, Draft, Mode, Origin, Paste, Request, Screen, Source
from bot.dialog.values import KEEP, keeping
from bot.reading.arguments import read_arguments
from bot.reading.fields import BadValue, Field, Kind, read_value
from bot.reading.paste import join_parts, may_be_cut
from bot.reading.problems import Doubt, Option, Refusal
from bot.replies.reply import Action, Reply, Verb

COMMAND = re.compile(r"\s*/([A-Za-z][A-Za-z0-9_]*)(?:@(\w+))?(.*)", re.DOTALL)
MOST_PARTS = 30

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

Context = Source | Request | str | None
"""What came with a command, or what it replies to: a file, an earlier result, or someone's text."""


async def begin(name: str, message: str, context: Context, desk: Desk) -> Screen:
    """Starts the command `name`. `message` is the whole text as it arrived, with or without the command."""
    blank = await with_preferences(Request(name), desk)
    draft = Draft(with_file(blank, context) if isinstance(context, Source) else blank)
    if may_be_cut(message):
        return questions.about_paste(replace(draft, paste=Paste((message,), ARGUMENTS)))
    try:
        request = merge(draft.request, _arguments_of(message))
        if isinstance(context, Request | str) and not has_data(request.without(*blank.values)):
            if isinstance(context, str) and may_be_cut(context):
                return questions.about_paste(Draft(request, paste=Paste((context,), ARGUMENTS)))
            draft = Draft(_from_context(blank, context))
            request = merge(draft.request, _arguments_of(message))
    except Refusal as refusal:
        return questions.refusal(draft, refusal)
    return await advance(Draft(request), desk)


async def answer(draft: Draft, given: str | Source, desk: Desk, *, caption: str = "") -> Screen | None:
    """The next screen, or None where `given` is no answer to a question that takes only certain ones."""
    if isinstance(given, Source):
        return await _answer_with_file(draft, given, caption, desk)
    word = given.strip().rstrip(".!").replace("’", "'").casefold()
    if word in _CONTROL_WORDS:
        return await press(draft, Action(_CONTROL_WORDS[word]), desk)
    if draft.asking == PASTE:
        return await _add_part(draft, given, desk)
    chosen = next(
        (each.value for each in draft.options if word in (each.label.casefold(), each.value.casefold())), None
    )
    if chosen is not None:
        return await _set(draft, draft.asking, chosen, desk)
    field = COMMANDS[draft.request.command].by_name.get(draft.asking)
    if draft.options and not field:
        return None
    if may_be_cut(given):
        return questions.about_paste(replace(draft, paste=Paste((given,), draft.asking)))
    return await _set(draft, draft.asking, given, desk)


async def press(draft: Draft, action: Action, desk: Desk) -> Screen:
    request = draft.request
    # A result's own draft asks nothing. Whatever its buttons lead to can come back to it.
    onward = draft if draft.asking else Draft(request, from_result=True, previous=Draft(request))
    match action.verb:
        case Verb.VIEW:
            return await advance(Draft(request), desk, action.key)
        case Verb.CHANGE:
            return await advance(Draft(request), desk, CHANGE_MENU)
        case Verb.EXPLAIN:
            return Screen(explain_under_chart(action.key, action.value.split(",")), Mode.RESULT, draft)
        case Verb.ASK:
            return await _ask(onward, action.key, desk)
        case Verb.PAGE:
            return questions.about_doubt(draft, Doubt(action.key, draft.asking, draft.options), int(action.value))
        case Verb.SET:
            return await _set(draft if action.key == ARGUMENTS else onward, action.key, action.value, desk)
        case Verb.SWITCH:
            carried = await with_preferences(carry(request, COMMANDS[action.key]), desk)
            return await advance(replace(onward, request=carried), desk)
        case Verb.FINISH if draft.paste:
            return await _finish_paste(draft, desk)
        case Verb.SKIP | Verb.FINISH:
            return await _skip(draft, desk, finish=action.verb is Verb.FINISH)
        case Verb.BACK:
            return await advance(draft.previous or _one_step_back(draft), desk)
        case Verb.RESTART:
            return await advance(Draft(await with_preferences(Request(request.command), desk)), desk)
        case _:
            return await advance(_result_behind(draft), desk) if draft.from_result else cancelled()


def gives_own_data(name: str, arguments: str, *, words_count: bool) -> bool:
    """Whether a command can do without the message that it replies to. A word may name a column of a file there."""
    try:
        request = merge(Request(name), arguments)
    except Refusal:
        return False
    named = (*request.sources, request.benchmark) if request.benchmark else request.sources
    return has_data(request) and (words_count or all(source.origin is not Origin.WORD for source in named))


def cancelled() -> Screen:
    return Screen(Reply([wording.CANCELLED]), Mode.PAGE)


def _arguments_of(message: str) -> str:
    found = COMMAND.match(message)
    return found[3] if found else message


def _from_context(blank: Request, context: Request | str) -> Request:
    command = COMMANDS[blank.command]
    if isinstance(context, str):
        found = COMMAND.match(context)
        if not found or found[1].lower() not in COMMANDS or found[1].lower() == "save":
            # A name is no part of the data, and chatter with no figure or $TICKER in it is not data.
            nameless = Request("stdev") if command.fields[0].kind is Kind.NAME else blank
            merged = merge(nameless, context) if re.search(r"\d|^\$\w", context) else nameless
            return replace(merged, command=command.name)
        context = merge(Request(found[1].lower()), found[3])
    carried = carry(context, command)
    return replace(carried, values=blank.values | carried.values)


def _result_behind(draft: Draft) -> Draft:
    return _result_behind(draft.previous) if draft.previous else draft


def _one_step_back(draft: Draft) -> Draft:
    """Back from the first question undoes the last thing that was typed with the command."""
    fields = COMMANDS[draft.request.command].fields
    typed = [field.name for field in fields if field.required and field.name in draft.request.values]
    earlier = [name for name in typed if name != draft.asking]
    request = draft.request.without(draft.asking, *earlier[-1:])
    return replace(draft, request=request if earlier else replace(request, sources=(), file=None), paste=None)


def _moved_on(draft: Draft, request: Request) -> Draft:
    """A question that is asked again takes no second place in the way back."""
    again = draft.previous is not None and (draft.previous.asking == draft.asking or draft.from_result)
    return replace(draft, request=request, previous=draft.previous if again else replace(draft, options=()))


async def _ask(draft: Draft, key: str, desk: Desk) -> Screen:
    if key == BENCHMARK:
        return questions.for_series(draft, BENCHMARK)
    if field := COMMANDS[draft.request.command].by_name.get(key):
        return questions.for_field(draft, field)
    try:
        columns = (await load(draft.request, desk)).columns
    except (Doubt, Refusal):
        return await advance(draft, desk)
    return questions.about_doubt(draft, Doubt(wording.WHICH_COLUMN, key, [Option(name, name) for name in columns]))


async def _skip(draft: Draft, desk: Desk, *, finish: bool) -> Screen:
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
    return await advance(onward, desk)


async def _set(draft: Draft, key: str, text: str, desk: Desk) -> Screen:
    if key.startswith(f"{PASTE}.") and draft.paste:
        paste = replace(draft.paste, choices={**draft.paste.choices, key.partition(".")[2]: text})
        return await _finish_paste(replace(draft, paste=paste), desk)
    try:
        request = _answered(draft.request, key, text)
    except Refusal as refusal:
        field = COMMANDS[draft.request.command].by_name.get(key)
        if field:
            return questions.for_field(draft, field, refusal)
        return questions.refusal(draft, refusal) if key == ARGUMENTS else questions.for_series(draft, key, refusal)
    return await advance(replace(draft, request=request) if key == ARGUMENTS else _moved_on(draft, request), desk)


def _answered(request: Request, key: str, text: str) -> Request:
    place, is_choice, choice = key.partition(".")
    if is_choice:
        return _with_choice(request, place, choice, text)
    if key == KEEP:
        return keeping(request, text)
    if key == SERIES:
        return merge(replace(request, sources=(), file=None), text)
    if key in (ARGUMENTS, questions.MORE_SERIES):
        return merge(request, text)
    if key == BENCHMARK or key.isdigit():
        return _with_source(request, key, source_from(text, request))
    field = COMMANDS[request.command].by_name.get(key)
    return _with_field(request, field, text) if field else with_values(request, {key: text})


def _with_field(request: Request, field: Field, text: str) -> Request:
    """One value; or, from someone in a hurry, several named ones, or a history in place of the first figure."""
    command = COMMANDS[request.command]
    opens = field is command.fields[0] and command.takes is Takes.SERIES_OR_FIGURES
    if opens:
        request = replace(request, sources=(), file=None)
    if field.kind in (Kind.NAME, Kind.NUMBERS):
        merged = merge(request.without(field.name), text)
        return merged if field.name in merged.values else with_values(request, {field.name: text.strip()})
    try:
        read_value(field, text)
    except BadValue:
        named = read_arguments(text, command.fields)
        if opens or (named.values and not named.rest):
            return merge(request.without(field.name), text)
    except Doubt:
        pass
    return with_values(request, {field.name: text.strip()})


def _with_source(request: Request, place: str, source: Source) -> Request:
    if place == BENCHMARK:
        return replace(request, benchmark=source)
    index = int(place)
    return replace(request, sources=(*request.sources[:index], source, *request.sources[index + 1 :]))


def _with_choice(request: Request, place: str, key: str, value: str) -> Request:
    if place == "file" and request.file:
        file = request.file.choosing(key, value)
        return replace(request, file=file, sources=tuple(file if s == request.file else s for s in request.sources))
    source = request.benchmark if place == BENCHMARK else request.sources[int(place)]
    assert source
    if key == "column":
        # What was settled about one column's values need not hold for the next.
        source = replace(source, choices={k: v for k, v in source.choices.items() if k not in ("kind", "unit")})
    return _with_source(request, place, source.choosing(key, value))


async def _answer_with_file(draft: Draft, file: Source, caption: str, desk: Desk) -> Screen | None:
    request, command = draft.request, COMMANDS[draft.request.command]
    field = command.by_name.get(draft.asking)
    if draft.asking == BENCHMARK or draft.asking.isdigit():
        request = _with_source(request, draft.asking, file)
    elif draft.asking == questions.MORE_SERIES:
        request = replace(request, sources=(*request.sources, file))
    elif draft.asking in (SERIES, PASTE) or (field and field.from_history):
        request = with_file(request.without(draft.asking), file)
    else:
        return None
    return await _set(replace(_moved_on(draft, request), paste=None), ARGUMENTS, caption, desk)


async def _add_part(draft: Draft, part: str, desk: Desk) -> Screen:
    assert draft.paste
    if len(draft.paste.parts) >= MOST_PARTS:
        # Still waiting, so that the parts yet to come are not taken for a series of their own.
        waiting = questions.about_paste(draft)
        return replace(waiting, reply=Reply([wording.PASTE_TOO_LONG], [waiting.reply.buttons[0][1:]]))
    draft = replace(draft, paste=replace(draft.paste, parts=(*draft.paste.parts, part)))
    return questions.about_paste(draft) if may_be_cut(part) else await _finish_paste(draft, desk)


async def _finish_paste(draft: Draft, desk: Desk) -> Screen:
    assert draft.paste
    if len(draft.paste.parts) >= MOST_PARTS:
        return questions.refusal(draft, Refusal(wording.PASTE_TOO_LONG))
    try:
        text = join_parts(draft.paste.parts, draft.paste.choices)
    except Doubt as doubt:
        return questions.about_doubt(draft, Doubt(doubt.question, f"{PASTE}.{doubt.key}", doubt.options))
    whole = replace(draft, paste=None, asking=draft.paste.answers)
    return await _set(whole, draft.paste.answers, _arguments_of(text), desk)
