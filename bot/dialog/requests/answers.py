"""Puts the answer to one question into a request."""

from dataclasses import replace

from bot.commands import COMMANDS
from bot.dialog.asking import BENCHMARK, FILE, About, Asking
from bot.problems import ABOUT_VALUES, COLUMN
from bot.reading.fields import FieldType
from bot.understanding import Request, Sender, Source, answer_field, keeping, merge, with_values
from bot.understanding.readers.series import source_from


def answered(request: Request, asking: Asking, text: str, sender: Sender) -> Request:
    """The request with `text` as the answer to `asking`. An empty text takes a field's value away."""
    match asking.about:
        case About.READING:
            return _with_choice(request, asking.source, asking.name, text)
        case About.CONFLICT:
            return keeping(request, text)
        case About.SERIES:
            return merge(replace(request, sources=(), file=None), text, sender)
        case About.ARGUMENTS:
            return merge(request, text, sender)
        case About.MORE_SERIES:
            return _with_more_series(request, text, sender)
        case About.SOURCE:
            return with_source(request, asking.source, source_from(text, request))
    if not text:
        return request.without(asking.key)
    request = replace(request, untyped=tuple(name for name in request.untyped if name != asking.key))
    field = COMMANDS[request.command].by_name.get(asking.key)
    if field is None:
        return with_values(request, {asking.key: text})
    if field is COMMANDS[request.command].history_field:
        request = replace(request, sources=(), file=None)
    return answer_field(request, field, text, sender)


def _with_more_series(request: Request, text: str, sender: Sender) -> Request:
    """A list of numbers beside several series has one for each, so the new ones go on its end."""
    lists = [field.name for field in COMMANDS[request.command].fields if field.kind is FieldType.NUMBERS]
    more = merge(replace(request.without(*lists), sources=(), file=None), text, sender)
    longer = {name: " ".join(each.values[name] for each in (request, more) if name in each.values) for name in lists}
    more = with_values(more, {name: numbers for name, numbers in longer.items() if numbers})
    return replace(more, sources=(*request.sources, *more.sources), file=request.file)


def with_source(request: Request, source_key: str, source: Source) -> Request:
    if source_key == BENCHMARK:
        return replace(request, benchmark=source)
    index = int(source_key)
    return replace(request, sources=(*request.sources[:index], source, *request.sources[index + 1 :]))


def _with_choice(request: Request, source_key: str, key: str, value: str) -> Request:
    if source_key == FILE and request.file:
        file = request.file.choosing(key, value)
        return replace(request, file=file, sources=tuple(file if s == request.file else s for s in request.sources))
    source = request.benchmark if source_key == BENCHMARK else request.sources[int(source_key)]
    assert source
    if key == COLUMN:
        # What was settled about one column's values need not hold for the next.
        source = replace(source, choices={k: v for k, v in source.choices.items() if k not in ABOUT_VALUES})
    return with_source(request, source_key, source.choosing(key, value))
