"""Checks the values of a request's fields, alone and against each other."""

from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Inputs, Takes, Value
from bot.problems import Doubt, Option
from bot.reading.fields import (
    TIMES_A_YEAR,
    BadValue,
    Field,
    Rate,
    read_value,
    written_as_decimals,
    written_number,
)
from bot.text import brief
from bot.understanding import wording
from bot.understanding.request import Request

KEEP = "keep"
"""The key of a doubt between two things that were both given. Its value names the one that stays."""
HISTORY = "history"


def read_values(request: Request, *, beside_decimals: bool = False) -> dict[str, Value]:
    command = COMMANDS[request.command]
    texts = {field.name: request.values.get(field.name, field.default) for field in command.fields}
    texts = {name: text for name, text in texts.items() if text}
    decimals = beside_decimals or written_as_decimals(command.by_name, texts)
    values: dict[str, Value] = {
        name: read_value(command.by_name[name], text, decimals=decimals) for name, text in texts.items()
    }
    for name in ("start", "goal", "add", "withdraw"):
        if name in texts and (sign := written_number(command.by_name[name], texts[name]).currency):
            return values | {"currency": sign}
    return values


def with_values(request: Request, values: dict[str, str]) -> Request:
    """A new value displaces its rival, and what a doubt about the same thing had settled."""
    fields = COMMANDS[request.command].by_name
    kept = request.without(*(fields[name].rival for name in values if name in fields))
    sources = tuple(
        replace(source, choices={key: choice for key, choice in source.choices.items() if key not in values})
        for source in request.sources
    )
    return replace(kept, values={**kept.values, **values}, sources=sources)


def with_assumptions(request: Request) -> Request:
    """What is assumed becomes a value like any other, wherever nothing typed stands in for it."""
    fields = COMMANDS[request.command].by_name
    wanted = {name: text for name, text in request.assumed.items() if is_needed(fields[name], request)}
    return replace(request, values=wanted | request.values, assumed={})


def with_plain_rates(request: Request, inputs: Inputs) -> Request:
    """Every rate with its % sign, so that changing one later cannot turn the others from decimals to percent."""
    fields = COMMANDS[request.command].by_name
    rates = {name: rate for name in request.values if name in fields and (rate := inputs.rate(name)) is not None}
    return replace(request, values=request.values | {name: _plain_rate(rate) for name, rate in rates.items()})


def _plain_rate(rate: Rate) -> str:
    period = next(name for name, times in TIMES_A_YEAR.items() if times == rate.times_a_year)
    return f"{brief(rate.per_period * 100)}%/{period}".removesuffix("/year")


def check_conflicts(request: Request) -> None:
    """Nothing that was typed is passed over in silence."""
    command = COMMANDS[request.command]
    for field in command.fields:
        text = request.values.get(field.name)
        if text == "":
            raise BadValue(field.name, wording.NO_VALUE.format(name=field.name))
        if text and request.values.get(field.rival):
            options = [Option(f"{name} {request.values[name]}", name) for name in (field.name, field.rival)]
            raise Doubt(wording.RIVALS.format(one=field.name, other=field.rival), KEEP, options)
        if text and field.from_history and request.sources:
            options = [Option(wording.USE_HISTORY, HISTORY), Option(wording.USE_FIGURES, field.name)]
            raise Doubt(wording.FIGURE_BESIDE_HISTORY.format(name=field.name, text=text), KEEP, options)
        needs_history = field.about_history and text not in (None, "yearly") and not request.sources
        if needs_history and command.takes is Takes.SERIES_OR_FIGURES and "vol" in request.values:
            raise Doubt(
                wording.NEEDS_HISTORY.format(word=text or ""), KEEP, [Option(wording.FIGURES_ARE_YEARLY, "vol")]
            )


def keeping(request: Request, kept: str) -> Request:
    """The request with a conflict settled in favour of the field `kept`, or of its history."""
    fields = COMMANDS[request.command].by_name
    if kept == HISTORY:
        return request.without(*(name for name, field in fields.items() if field.from_history))
    if fields[kept].rival in request.values or not fields[kept].from_history:
        return request.without(fields[kept].rival)
    trimmed = request.without(*(name for name, field in fields.items() if field.about_history))
    return Request(request.command, trimmed.values)


def is_needed(field: Field, request: Request) -> bool:
    """Whether the request still lacks this field, and could use it."""
    if field.name in request.values or field.rival in request.values:
        return False
    return not field.from_history if request.sources else not field.about_history
