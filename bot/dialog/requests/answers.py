"""Puts the answer to one question into a request."""

from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.dialog.screens import questions
from bot.dialog.state import ARGUMENTS, BENCHMARK, SERIES
from bot.problems import Doubt
from bot.reading.fields import BadValue, Field, FieldType, read_value
from bot.understanding.arguments import read_arguments
from bot.understanding.merging import merge, source_from
from bot.understanding.request import Request, Source
from bot.understanding.values import KEEP, keeping, with_values


def answered(request: Request, key: str, text: str) -> Request:
    source_key, is_choice, choice = key.partition(".")
    if is_choice:
        return _with_choice(request, source_key, choice, text)
    if key == KEEP:
        return keeping(request, text)
    if key == SERIES:
        return merge(replace(request, sources=(), file=None), text)
    if key == ARGUMENTS:
        return merge(request, text)
    if key == questions.MORE_SERIES:
        more = merge(replace(request.without("weights"), sources=(), file=None), text)
        weights = " ".join(each.values["weights"] for each in (request, more) if "weights" in each.values)
        more = with_values(more, {"weights": weights} if weights else {})
        return replace(more, sources=(*request.sources, *more.sources), file=request.file)
    if key == BENCHMARK or key.isdigit():
        return with_source(request, key, source_from(text, request))
    field = COMMANDS[request.command].by_name.get(key)
    return _with_field(request, field, text) if field else with_values(request, {key: text})


def _with_field(request: Request, field: Field, text: str) -> Request:
    """One value; or, from someone in a hurry, several named ones, or a history in place of the first figure."""
    command = COMMANDS[request.command]
    opens = field is command.fields[0] and command.takes is Takes.SERIES_OR_FIGURES
    if opens:
        request = replace(request, sources=(), file=None)
    if field.kind in (FieldType.NAME, FieldType.NUMBERS):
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


def with_source(request: Request, source_key: str, source: Source) -> Request:
    if source_key == BENCHMARK:
        return replace(request, benchmark=source)
    index = int(source_key)
    return replace(request, sources=(*request.sources[:index], source, *request.sources[index + 1 :]))


def _with_choice(request: Request, source_key: str, key: str, value: str) -> Request:
    if source_key == "file" and request.file:
        file = request.file.choosing(key, value)
        return replace(request, file=file, sources=tuple(file if s == request.file else s for s in request.sources))
    source = request.benchmark if source_key == BENCHMARK else request.sources[int(source_key)]
    assert source
    if key == "column":
        # What was settled about one column's values need not hold for the next.
        source = replace(source, choices={k: v for k, v in source.choices.items() if k not in ("kind", "unit")})
    return with_source(request, source_key, source.choosing(key, value))
