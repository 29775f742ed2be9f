"""The one message that would give a request's result."""

import re

from bot.commands import COMMANDS
from bot.reading.fields import Field, FieldType
from bot.understanding.request import Origin, Request, Source

_LONGEST_SERIES = 200
_MISREAD_WITH_A_SPACE = ("per", "solve", "timing", "asks", "period")
_SPOKEN_CHOICES = ("frequency", "kind", "unit")


def command_line(request: Request) -> str:
    """Empty where no typed message could say it all. With a file, it is the file's caption."""
    command = COMMANDS[request.command]
    sources = [_source(source) for source in request.sources]
    if any(
        source.origin is not Origin.TEXT and " " in (name or "")
        for source, name in zip(request.sources, sources, strict=True)
    ):
        sources[:-1] = [name and f"{name}," for name in sources[:-1]]
    if request.benchmark:
        sources += ["vs", _source(request.benchmark)]
    if None in sources:
        return ""
    values = request.without("order").values  # It only records that the figures came unnamed.
    for source in request.sources[:1]:
        values |= {key: choice for key, choice in source.choices.items() if key in _SPOKEN_CHOICES}
    beside_horizon = any(field.kind is FieldType.YEARS for field in command.fields)
    words = [
        _value(field, values[field.name], beside_horizon, command.bare)
        for field in command.fields
        if field.name in values
    ]
    data = " ".join(filter(None, sources))
    if (
        beside_horizon
        and data
        and request.sources[0].origin is Origin.TEXT
        and "kind" not in values
        and "\n" not in data
    ):
        data = data if len(data.split()) > 3 else f"returns {data}"
    parts = [" ".join(words) + "\n" + data] if "\n" in data else [data, *words]
    return " ".join(filter(None, [f"/{command.name}", *parts]))


def _source(source: Source) -> str | None:
    match source.origin:
        case Origin.TEXT:
            return source.ref if len(source.ref) <= _LONGEST_SERIES else "…"
        case Origin.FILE | Origin.PICTURE | Origin.STATEMENT:
            return source.choices.get("column", "")
        case Origin.MIX:
            return None
        case _:
            return source.name or source.ref


def _value(field: Field, text: str, beside_horizon: bool, unnamed: tuple[str, ...]) -> str:
    if field.kind is FieldType.WINDOW and text[0].isdigit():
        if len(text) >= 4 and text[:4].isdigit():
            return f"since {text}" if re.fullmatch(r"\d{4}(-\d\d){0,2}", text) else text
        return ("last " if beside_horizon else "") + text.replace("m", "mo", text.endswith("m"))
    if field.kind in (FieldType.WORD, FieldType.WINDOW) and field.stands_alone:
        return text
    if field.name in unnamed and field.kind in (FieldType.NUMBERS, FieldType.TEXT):
        return text
    # `per week` after an amount would make it a flow, and `solve add` before one would name it.
    return f"{field.name}={text}" if field.name in _MISREAD_WITH_A_SPACE else f"{field.name} {text}"
