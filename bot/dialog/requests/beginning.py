"""Starts a request from a command, and from whatever came with it or went before it."""

import re
from dataclasses import replace

from bot.commands import COMMANDS, FOR_NUMBERS, command_named
from bot.commands.declaration import Command, Takes
from bot.dialog.asking import FOR_ARGUMENTS
from bot.dialog.flow import advance, with_preferences
from bot.dialog.requests.names import EVERYTHING_SAVED
from bot.dialog.requests.sources.columns import merge_caption
from bot.dialog.resources import Resources
from bot.dialog.screens import questions
from bot.dialog.state import Draft, Paste, Screen
from bot.problems import Refusal
from bot.reading.fields import FieldType
from bot.reading.typed.paste import may_be_cut
from bot.understanding import Origin, Question, Request, Sender, Source, is_needed, merge, with_file

COMMAND = re.compile(r"\s*/([A-Za-z][A-Za-z0-9_]*)(?:@(\w+))?(.*)", re.DOTALL)

Files = tuple[Source, ...]
"""Two or more that were sent together."""
Context = Source | Files | Request | str | None
"""What came with a command, or what it replies to: a file, an earlier result, or someone's text."""

_ENOUGH_TO_TELL = 600
"""Characters at the start of a long paste, which say whether it could name a saved series."""
_HOLDS_DATA = re.compile(r"\d|^\$\w|^[A-Z^][A-Z.=-]+$")


async def question_in(text: str, name: str | None, context: Context, resources: Resources) -> Question:
    """What a command's arguments, or a message with no command, ask for. Raises `Declined`."""
    start = text[:_ENOUGH_TO_TELL]
    takes_several = name is not None and COMMANDS[name].takes is Takes.SEVERAL_SERIES
    # Saved names are fetched only where one could stand among other words.
    could_name_one = len(start.split()) > 1 and (takes_several or len(re.findall(r"\d+", start)) < 2)
    saved = await resources.library.entries() if could_name_one else ()
    sender = Sender(resources.language.telegram_code, frozenset(entry.name.casefold() for entry in saved))
    return Question(text, name, sender, has_data=context is not None)


async def begin(question: Question, context: Context, resources: Resources) -> Screen:
    """Starts the command that a question is for."""
    assert question.command
    blank = await with_preferences(Request(question.command), resources)
    context, other_files = (context[0], context[1:]) if isinstance(context, tuple) else (context, ())
    draft = Draft(with_file(blank, context) if isinstance(context, Source) else blank)
    if may_be_cut(message := f"/{question.command} {question.text.lstrip(' ')}"):
        return questions.about_paste(replace(draft, paste=Paste((message,), FOR_ARGUMENTS)))
    try:
        request = await merge_caption(draft.request, question, resources)
        if isinstance(context, Request | str) and not _has_data(request):
            if isinstance(context, str) and may_be_cut(context):
                return questions.about_paste(Draft(request, paste=Paste((context,), FOR_ARGUMENTS)))
            earlier = _from_context(COMMANDS[question.command], context)
            draft = Draft(replace(earlier, values={}, assumed=blank.assumed | earlier.values))
            request = question.into(draft.request)
    except Refusal as refusal:
        return questions.refusal(draft, refusal)
    return await advance(Draft(with_other_files(request, other_files)), resources)


def with_other_files(request: Request, files: Files) -> Request:
    """Adds the files that were sent together with the first, straight after it."""
    return replace(request, sources=(*request.sources[:1], *files, *request.sources[1:]))


def gives_own_data(name: str, arguments: str, *, words_count: bool) -> bool:
    """Whether a command can do without the message that it replies to. A word may name a column of a file there."""
    try:
        request = merge(Request(name), arguments)
    except Refusal:
        return False
    return _has_data(request) and (words_count or all(each.origin is not Origin.WORD for each in request.all_sources))


def arguments_of(message: str) -> str:
    found = COMMAND.match(message)
    return found[3] if found else message


def _has_data(request: Request) -> bool:
    """Whether it needs nothing from the message that it replies to."""
    command = COMMANDS[request.command]
    if command.takes is Takes.SEVERAL_SERIES:
        return len(request.sources) > 1 or any(
            each.origin is Origin.TEXT or each.ref == EVERYTHING_SAVED for each in request.sources
        )
    if command.takes is Takes.SERIES:
        return bool(request.sources)
    figures = [field for field in command.fields if field.required or (field.from_history and not field.guided)]
    return bool(request.sources) or not any(is_needed(field, request) for field in figures)


def carry(request: Request, to: Command) -> Request:
    """The same data and assumptions, for another command."""
    origin = COMMANDS[request.command]
    values = {name: text for name, text in request.values.items() if name in to.by_name}
    if to.takes is Takes.NO_SERIES or (to.takes is not Takes.SERIES_OR_FIGURES and not request.sources):
        return Request(to.name, values)
    if origin.combine and to.takes is not Takes.SEVERAL_SERIES:
        values = {name: text for name, text in values.items() if not to.by_name[name].about_history}
        return Request(to.name, values, (Source(Origin.MIX, parts=request),))
    if origin.ticker_window != to.ticker_window and any(each.origin is Origin.TICKER for each in request.sources):
        values = {each.name: origin.ticker_window for each in to.fields if each.kind is FieldType.WINDOW} | values
    sources = request.sources
    if to.takes is Takes.SEVERAL_SERIES and request.benchmark:
        sources += (request.benchmark,)
    return Request(to.name, values, sources, request.benchmark if to.takes_benchmark else None, request.file)


def _from_context(command: Command, context: Request | str) -> Request:
    if isinstance(context, Request):
        return carry(context, command)
    found = COMMAND.match(context)
    quoted_command = command_named(found[1]) if found else None
    if found and quoted_command and quoted_command.views:
        request = merge(Request(quoted_command.name), found[3])
    else:
        # Read by an action, the first word could be taken for a name.
        request = Request(command.name if command.views else FOR_NUMBERS[0].name)
        request = merge(request, context) if _HOLDS_DATA.search(context) else request

    def quoted(source: Source) -> Source:
        return replace(source, replied_to=True)

    benchmark = request.benchmark and quoted(request.benchmark)
    return carry(replace(request, sources=tuple(map(quoted, request.sources)), benchmark=benchmark), command)
