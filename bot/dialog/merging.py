"""Puts typed arguments, files and earlier results into a request."""

import re
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Command, Takes
from bot.dialog import wording
from bot.dialog.state import Origin, Request, Source
from bot.reading.arguments import read_arguments
from bot.reading.fields import Kind
from bot.reading.numbers import Number, read_numbers
from bot.reading.problems import Refusal
from bot.replies.formats import brief

_VERSUS = re.compile(r"(?<![\w$])(?:vs|versus|against)\b[.:=]?", re.IGNORECASE)
# In capitals these are tickers.
_FILLER = re.compile(r"(?<!\S)(?:at|for|with|and|or|of|on|in|over|the|after|from|to|please|pls|stock|etf)(?![^\s,.])")
_WORD = re.compile(r"[$^]?(?=[\w.&=-]*[^\W\d_])[\w][\w.&=-]*")
_FIGURE = re.compile(r"[-+]?[\d.,]*\d%?")
_SHORTEST_HISTORY = 4


def merge(request: Request, text: str) -> Request:
    """The request with whatever `text` gives, which replaces what it had."""
    command = COMMANDS[request.command]
    request, text = _take_name(command, request, text)
    arguments = read_arguments(text, command.fields)
    _refuse_foreign_fields(command, arguments.rest)
    request = with_values(request, arguments.values)
    rest = arguments.rest
    if command.takes_benchmark and _VERSUS.search(rest):
        rest, benchmark = (part.strip() for part in _VERSUS.split(rest, maxsplit=1))
        request = replace(request, benchmark=source_from(benchmark, request))
    if not _FILLER.sub("", rest).strip(" ,.?!\n"):
        return request
    if command.takes is Takes.NO_SERIES:
        return _as_first_field(command, request, rest)
    if command.takes is Takes.SEVERAL_SERIES:
        return _with_holdings(command, request, rest)
    return _with_bare_numbers(command, request, rest) or _with_series(command, request, rest)


def with_values(request: Request, values: dict[str, str]) -> Request:
    """A new value displaces its rival, and what a doubt about the same thing had settled."""
    fields = COMMANDS[request.command].by_name
    kept = request.without(*(fields[name].rival for name in values if name in fields))
    sources = tuple(
        replace(source, choices={key: choice for key, choice in source.choices.items() if key not in values})
        for source in request.sources
    )
    return replace(kept, values={**kept.values, **values}, sources=sources)


def with_file(request: Request, file: Source) -> Request:
    return replace(request, sources=(file,), file=file)


def source_from(text: str, request: Request) -> Source:
    """One series: a word to look up, or else text to read."""
    word = _FILLER.sub("", text).strip(" ,?!\n").removesuffix(".")
    could_name_a_column = request.file and "\n" not in word and len(re.findall(r"\d+", word)) < 3
    if _WORD.fullmatch(word) and not re.fullmatch(r"\$?[\d.,]+[km]?", word):
        return Source(Origin.WORD, word)
    if could_name_a_column and re.search(r"[^\W\d]", word):
        return Source(Origin.WORD, re.sub(r"(?i)^column\b:?", "", text).strip(' "'))
    return Source(Origin.TEXT, text)


def has_data(request: Request) -> bool:
    """Whether it needs nothing from the message that it replies to."""
    command = COMMANDS[request.command]
    if command.takes is Takes.SEVERAL_SERIES:
        return len(request.sources) > 1 or any(
            each.origin is Origin.TEXT or each.ref == "all" for each in request.sources
        )
    if command.takes is Takes.NO_SERIES:
        return bool(request.values) or not command.bare
    return bool(request.sources) or "vol" in request.values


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
        values.setdefault("window", origin.ticker_window)
    sources = request.sources
    if to.takes is Takes.SEVERAL_SERIES and request.benchmark:
        sources += (request.benchmark,)
    return Request(to.name, values, sources, request.benchmark if to.takes_benchmark else None, request.file)


def _take_name(command: Command, request: Request, text: str) -> tuple[Request, str]:
    """A name comes first and may be any word, so it is taken before the fields are looked for."""
    first = command.fields[0]
    found = re.match(r"\s*([^\W\d][^\s:]*):?", text)
    if first.kind is not Kind.NAME or first.name in request.values or not found:
        return request, text
    return with_values(request, {first.name: found[1]}), text[found.end() :]


def _refuse_foreign_fields(command: Command, rest: str) -> None:
    """Left in, "vol 15" could pass for a label and one more return."""
    for word in re.findall(r"(?<![\w$])([a-z]+)[ :=]+-?\d", rest):
        owner = next((other for other in COMMANDS.values() if word in other.by_name), None)
        if owner and word not in command.by_name and word not in ("return", "name"):
            raise Refusal(wording.FOREIGN_FIELD.format(command=command.name, word=word, owner=owner.name))


def _as_first_field(command: Command, request: Request, rest: str) -> Request:
    if not command.bare:
        raise Refusal(wording.UNEXPECTED.format(text=rest[:40]))
    return with_values(request, {command.bare[0]: rest})


def _numbers_in(text: str) -> list[Number]:
    try:
        return read_numbers(_FILLER.sub("", text).strip())
    except Refusal:
        return []


def _with_bare_numbers(command: Command, request: Request, rest: str) -> Request | None:
    """Unnamed numbers as the command's fields, in order; None where they are a history instead."""
    fields = command.by_name
    free = [name for name in command.bare if name not in request.values and fields[name].rival not in request.values]
    beside_series = [name for name in free if not fields[name].from_history]
    word, _, after = _FILLER.sub("", rest).strip().partition(" ")
    if _WORD.fullmatch(word) and not word[0].isdigit() and beside_series and _FIGURE.fullmatch(after.strip()):
        return replace(with_values(request, {beside_series[0]: after.strip()}), sources=(Source(Origin.WORD, word),))
    numbers = _numbers_in(rest) if free else []
    if not numbers or any(each.currency for each in numbers):
        return None
    if request.sources and len(numbers) == 1 and beside_series:
        free = beside_series
    elif _is_history(command, request, len(numbers), len(free)):
        return None
    else:
        request = replace(request, sources=(), file=None)
    typed = (brief(each.value) + "%" * each.percent for each in numbers)
    return with_values(request, dict(zip(free, typed, strict=False)))


def _is_history(command: Command, request: Request, count: int, free_fields: int) -> bool:
    named = [command.by_name[name] for name in request.values if name in command.by_name]
    if count > free_fields:
        return True
    if any(field.from_history for field in named):
        return False
    return any(field.about_history for field in named) or (
        count >= _SHORTEST_HISTORY and any(field.required for field in named)
    )


def _with_series(command: Command, request: Request, rest: str) -> Request:
    words, weights = _holdings(rest)
    if len(words) > 1 and not request.file:
        if weights and command.name == "save":
            mix = merge(Request("portfolio", request.without("name").values), rest)
            return Request(request.command, {"name": request.values.get("name", "")}, (Source(Origin.MIX, parts=mix),))
        if not weights and all(word.isupper() for word in words):
            raise Refusal(wording.ONE_AT_A_TIME.format(command=command.name), f"/compare {' '.join(words[:20])}")
    return replace(request, sources=(source_from(rest, request),))


def _holdings(text: str) -> tuple[list[str], list[str]]:
    """The names and weights in "VOO 60, BND 40" or "60% VOO 40% BND". Empty where it is anything else."""
    text = re.sub(r"=(?=\d)", " ", _FILLER.sub("", _VERSUS.sub(" ", text))).replace(" %", "%")
    pieces = [piece.rstrip(".?") for piece in re.split(r"[\s;:/+]+|,(?!\d)|(?<!\d),", text) if piece.rstrip(".?")]
    weights = [piece for piece in pieces if _FIGURE.fullmatch(piece)]
    words = [piece for piece in pieces if _WORD.fullmatch(piece)]
    if len(words) + len(weights) < len(pieces) or (words and len(weights) > len(words)):
        return [], []
    return words, weights


def _with_holdings(command: Command, request: Request, rest: str) -> Request:
    words, weights = _holdings(rest)
    takes_weights = "weights" in command.by_name
    if weights and takes_weights and (words or "\n" not in rest):
        request = with_values(request, {"weights": " ".join(weights)})
    elif weights or not words:
        return replace(request, sources=(Source(Origin.TEXT, _VERSUS.sub("\n", rest)),), file=None)
    named = tuple(Source(Origin.WORD, word) for word in words)
    return replace(request, sources=(*request.sources, *named) if len(named) < 2 or request.file else named)
