"""Puts typed arguments into a request."""

import re
from dataclasses import replace

from bot.commands import COMMANDS
from bot.commands.declaration import Command, Takes
from bot.problems import Refusal
from bot.reading.fields import FieldType
from bot.reading.numbers.values import Number
from bot.text import brief
from bot.understanding import wording
from bot.understanding.arguments import read_arguments
from bot.understanding.holdings import FIGURE, FILLER, VERSUS, WORD, numbers_in, split_holdings, with_holdings
from bot.understanding.request import Origin, Request, Source
from bot.understanding.values import with_values

_SHORTEST_HISTORY = 4


def merge(request: Request, text: str) -> Request:
    """The request with whatever `text` gives, which replaces what it had."""
    command = COMMANDS[request.command]
    request, text = _take_name(command, request, text)
    arguments = read_arguments(text, command.fields)
    _refuse_foreign_fields(command, arguments.rest)
    request = with_values(request, arguments.values)
    rest = arguments.rest
    if command.takes_benchmark and VERSUS.search(rest):
        rest, benchmark = (part.strip() for part in VERSUS.split(rest, maxsplit=1))
        is_list = not benchmark or len(numbers_in(benchmark)) > 1
        request = replace(
            request, benchmark=Source(Origin.TEXT, benchmark) if is_list else source_from(benchmark, request)
        )
    if not FILLER.sub("", rest).strip(" ,.?!\n"):
        return request
    if command.takes is Takes.NO_SERIES:
        return _as_first_field(command, request, rest)
    if command.takes is Takes.SEVERAL_SERIES:
        return with_holdings(command, request, rest)
    _refuse_leftovers(command, arguments.values, rest)
    return _with_bare_numbers(command, request, rest) or _with_series(command, request, rest)


def with_file(request: Request, file: Source) -> Request:
    return replace(request, sources=(file,), file=file)


def source_from(text: str, request: Request) -> Source:
    """One series: a word to look up, or else text to read."""
    word = FILLER.sub("", text).strip(" ,?!\n").removesuffix(".")
    could_name_a_column = request.file and "\n" not in word and len(re.findall(r"\d+", word)) < 3
    if WORD.fullmatch(word) and not re.fullmatch(r"\$?[\d.,]+[km]?", word):
        return Source(Origin.WORD, word)
    if _has_own_file(request) or (could_name_a_column and re.search(r"[^\W\d]", word)):
        return Source(Origin.WORD, re.sub(r"(?i)^column\b:?", "", text).strip(' "'))
    return Source(Origin.TEXT, text)


def _has_own_file(request: Request) -> bool:
    """No caption may stand in for the file that it was sent with."""
    return request.file is not None and not request.file.replied_to


def _take_name(command: Command, request: Request, text: str) -> tuple[Request, str]:
    """A name comes first and may be any word, so it is taken before the fields are looked for."""
    first = command.fields[0]
    found = re.match(r"\s*([^\W\d][^\s:]*):?", text)
    if first.kind is not FieldType.NAME or first.name in request.values or not found:
        return request, text
    return with_values(request, {first.name: found[1]}), text[found.end() :]


def _refuse_foreign_fields(command: Command, rest: str) -> None:
    """Left in, "vol 15" could pass for a label and one more return."""
    for word in re.findall(r"(?<![\w$])([a-z]+)[ :=]+-?\d", rest):
        owner = next((other for other in COMMANDS.values() if word in other.by_name), None)
        if owner and word not in command.by_name and word not in ("return", "name"):
            raise Refusal(wording.FOREIGN_FIELD.format(command=command.name, word=word, owner=owner.name))


def _refuse_leftovers(command: Command, named: dict[str, str], rest: str) -> None:
    """Words that are no series, where the reader of series could only say that they are not numbers."""
    if dated := re.fullmatch(r"([^\W\d]\S*) (?:in |to )?((?:19|20)\d\d)(?: ?- ?\d{4})?", rest):
        raise Refusal(wording.NO_END_DATE, f"/{command.name} {dated[1]} since {dated[2]}")
    has_figures = any(command.by_name[name].from_history for name in named)
    if has_figures and len(re.findall(r"\d+", rest)) < 2 and not rest.isupper() and not numbers_in(rest):
        raise Refusal(wording.UNEXPECTED.format(text=rest[:40]))


def _as_first_field(command: Command, request: Request, rest: str) -> Request:
    if not command.bare:
        raise Refusal(wording.UNEXPECTED.format(text=rest[:40]))
    return with_values(request, {command.bare[0]: rest})


def _with_bare_numbers(command: Command, request: Request, rest: str) -> Request | None:
    """Unnamed numbers as the command's fields, in order; None where they are a history instead."""
    fields = command.by_name
    free = [name for name in command.bare if name not in request.values and fields[name].rival not in request.values]
    beside_series = [name for name in free if not fields[name].from_history]
    word, _, after = FILLER.sub("", rest).strip().partition(" ")
    if WORD.fullmatch(word) and not word[0].isdigit() and beside_series and FIGURE.fullmatch(after.strip()):
        return replace(with_values(request, {beside_series[0]: after.strip()}), sources=(Source(Origin.WORD, word),))
    numbers = numbers_in(rest) if free else []
    if not numbers or any(each.currency for each in numbers):
        return None
    has_data = request.sources or "vol" in request.assumed
    if has_data and len(numbers) <= (len(beside_series) if _has_own_file(request) else min(1, len(beside_series))):
        free = beside_series
    elif _has_own_file(request) or _is_history(command, request, numbers, len(free)):
        return None
    else:
        request = replace(request, sources=(), file=None)
    typed = (brief(each.value) + "%" * each.percent for each in numbers)
    return with_values(request, dict(zip(free, typed, strict=False)))


def _is_history(command: Command, request: Request, numbers: list[Number], free_fields: int) -> bool:
    named = [command.by_name[name] for name in request.values if name in command.by_name]
    if len(numbers) > free_fields:
        return True
    if any(field.from_history for field in named):
        return False
    # Summary figures are yearly too, so that word alone settles nothing.
    if any(field.about_history and request.values[field.name] != "yearly" for field in named):
        return True
    too_large = all(each.value > 100 for each in numbers)
    return len(numbers) >= _SHORTEST_HISTORY and (too_large or any(field.required for field in named))


def _with_series(command: Command, request: Request, rest: str) -> Request:
    words, weights = split_holdings(rest)
    if len(words) > 1 and not request.file:
        if weights and command.name == "save":
            mix = merge(Request("portfolio", request.without("name").values), rest)
            return Request(request.command, {"name": request.values.get("name", "")}, (Source(Origin.MIX, parts=mix),))
        if not weights and all(word.isupper() or len(word) < 5 for word in words):
            is_pair = command.takes_benchmark and len(words) == 2
            instead = f"/{command.name} {' vs '.join(words)}" if is_pair else f"/compare {' '.join(words[:20])}"
            raise Refusal(wording.ONE_AT_A_TIME.format(command=command.name), instead)
    return replace(request, sources=(source_from(rest, request),))
