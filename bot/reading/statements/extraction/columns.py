"""What each column of a statement holds, from its header."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bot.reading.statements.extraction.cells import currency_of
from bot.reading.statements.vocabulary import listed, phrases, words_of

_BRACKETS = re.compile(r"\(([^()]*)\)")
_UNIT = re.compile(r"(?:\b(?:in|en|em|i|в) )?(R?[$€£₹₽]|\b(?:[A-Z]{3}|руб|Rs)\b|(?<=\()p(?=\)))", re.IGNORECASE)
_LONGEST_HEADER = 70
PARTIAL = 100
"""Added to the rank of a header that only contains a known phrase."""
_SPECIFIC_FIRST = (
    *(
        "date",
        "settled",
        "bought_on",
        "fee",
        "tax",
        "currency",
        "account_currency",
        "performance",
        "cost",
        "cost_price",
    ),
    *("last_price", "start_value", "invested", "flow", "withdrawal", "deposit", "worth", "net", "gross", "quantity"),
)
"""Where a header has several known phrases, the first of these says what it is: "Fee amount" is a fee."""


class Header(NamedTuple):
    """One column's role, a key of `[columns]` in the vocabulary."""

    role: str = ""
    rank: int = 0
    currency: str = ""
    """The one that it names, as in "Amount (EUR)"."""
    currency_of: tuple[str, ...] = ()
    """For a column of currencies: the words of the header that it belongs to, as in "Currency (Total)"."""


@lru_cache(maxsize=4096)
def header_of(text: str) -> Header:
    if not text or len(text) > _LONGEST_HEADER:
        return Header()
    text = text.replace("_", " ")
    unit = next((match for match in _UNIT.finditer(text) if currency_of(match[1])), None)
    currency = currency_of(unit[1]) if unit else ""
    text = text[: unit.start()] + text[unit.end() :] if unit else text
    columns = phrases("columns")
    bare = words_of(_BRACKETS.sub(" ", text))
    phrase = columns.exact.get(words_of(text)) or columns.exact.get(bare)
    if "%" in text and not (phrase and phrase.meaning == "weight"):
        is_return = any(match.phrase.meaning == "performance" for match in columns.find(bare))
        return Header("performance" if is_return else "other")
    if phrase is None:
        return _by_parts(bare, currency)
    inner = _BRACKETS.search(text) if phrase.meaning == "currency" else None
    return Header(phrase.meaning, phrase.rank, currency, words_of(inner[1]) if inner else ())


def _by_parts(words: tuple[str, ...], currency: str) -> Header:
    found = phrases("columns").find(words)
    usable = {match.phrase.meaning: match for match in reversed(found) if not match.phrase.is_whole}
    meanings = {match.phrase.meaning for match in found}
    if meanings & {"deposit", "credit"} and meanings & {"withdrawal", "debit"} and "other" not in meanings:
        return Header("flow", PARTIAL, currency)
    if not usable:
        return Header(currency=currency)
    is_spoilt = any(listed("other", "columns").meaning(" ".join(words[each.start : each.end])) for each in found)
    if is_spoilt and not usable.keys() & {"fee", "performance"}:
        return Header("other")
    role = next((role for role in _SPECIFIC_FIRST if role in usable), next(reversed(usable)))
    if "currency" in usable and usable["currency"].end == len(words):
        role = "currency"
    match = usable[role]
    rest = words[: match.start] + words[match.end :]
    return Header(role, PARTIAL + match.phrase.rank, currency, rest if role == "currency" else ())


def roles_in(row: Sequence[str]) -> set[str]:
    return {header_of(cell.strip()).role for cell in row} - {"", "other"}
