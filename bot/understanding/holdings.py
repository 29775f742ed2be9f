"""What is left of the arguments once the fields are out, read as names of series with their weights."""

import re
from dataclasses import replace

from bot.commands.declaration import Command
from bot.problems import Refusal
from bot.reading.numbers.values import Number, read_numbers
from bot.understanding.request import Origin, Request, Source
from bot.understanding.values import with_values

VERSUS = re.compile(r"(?<![\w$])(?:vs|versus|against)\b[.:=]?", re.IGNORECASE)
# In capitals these are tickers.
FILLER = re.compile(r"(?<!\S)(?:at|for|with|and|or|of|on|in|over|the|after|from|to|please|pls|stock|etf)(?![^\s,.])")
WORD = re.compile(r"[$^]?(?=[\w.&=-]*[^\W\d_])[\w][\w.&=-]*")
FIGURE = re.compile(r"[-+]?[\d.,]*\d%?")
_TRAILING_WEIGHT = re.compile(r" (\d{1,2}(?:\.\d+)?%?)$")
_NAMED_WEIGHT = re.compile(r" \(?(\d[\d.,]{0,8} ?%)\)?(?=:)")


def numbers_in(text: str) -> list[Number]:
    try:
        return read_numbers(FILLER.sub("", text).strip())
    except Refusal:
        return []


def split_holdings(text: str) -> tuple[list[str], list[str]]:
    """The names and weights in "VOO 60, BND 40" or "60% VOO 40% BND". Empty where it is anything else."""
    text = re.sub(r"[=$€£₹](?=\d)", " ", FILLER.sub("", VERSUS.sub(" ", text))).replace(" %", "%")
    pieces = [piece.rstrip(".?") for piece in re.split(r"[\s;:/+]+|,(?!\d)|(?<!\d),", text) if piece.rstrip(".?")]
    weights = [piece for piece in pieces if FIGURE.fullmatch(piece)]
    words = [piece for piece in pieces if WORD.fullmatch(piece)]
    if len(words) + len(weights) < len(pieces) or (words and len(weights) > len(words)):
        return [], []
    return words, weights


def _with_weights_of_lists(request: Request, text: str) -> tuple[Request, str]:
    """Typed lists have their weights on a line above them, or beside their names: "Shares 60%: 4 6 5"."""
    first, _, lists = text.partition("\n")
    if ":" in lists and len(numbers_in(first)) == lists.count(":"):
        return with_values(request, {"weights": first}), lists
    if weights := _NAMED_WEIGHT.findall(text):
        return with_values(request, {"weights": " ".join(weights)}), _NAMED_WEIGHT.sub("", text)
    return request, text


def with_holdings(command: Command, request: Request, rest: str) -> Request:
    words, weights = split_holdings(rest)
    takes_weights = "weights" in command.by_name
    if request.file and "," in rest and "\n" not in rest and re.search(r"[^\W\d] [^\W\d]", FILLER.sub(",", rest)):
        # Names of columns may hold spaces, where commas part them.
        parts = [_TRAILING_WEIGHT.split(part.strip()) for part in rest.split(",") if part.strip()]
        words, weights = [part[0] for part in parts], [part[1] for part in parts if len(part) > 1]
    if weights and takes_weights and (words or "\n" not in rest):
        request = with_values(request, {"weights": " ".join(weights)})
    elif weights or not words:
        if takes_weights:
            request, rest = _with_weights_of_lists(request, rest)
        lists = Source(Origin.TEXT, VERSUS.sub("\n", rest))
        return replace(request, sources=(request.file, lists) if request.file else (lists,))
    named = tuple(Source(Origin.WORD, word) for word in words)
    return replace(request, sources=(*request.sources, *named) if len(named) < 2 or request.file else named)
