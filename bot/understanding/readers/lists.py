"""Finds a typed list or table in a message, and hands it on without the words around it."""

import re
from collections.abc import Sequence

from bot.reading.numbers.tokens import FILLERS
from bot.text import brief
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit

_LISTED = (Unit.NONE, Unit.PERCENT, Unit.MONEY)
_BETWEEN_VALUES = ("cues.and", "cues.then", "cues.rose", "cues.fell")
_SIGNS = ("cues.rose", "cues.fell", "cues.minus")
_PASSED_OVER = ("words.filler", "words.grammar", "cues.then", "cues.and")
_LONGEST_LABEL = 3
_LONGEST_RUN = 12
"""Enough to tell any list from a few figures, and it bounds the work on a long one."""


def run_from(sentence: Sentence, first: Quantity, *, same_line: bool = False, any_unit: bool = False) -> list[Quantity]:
    """A number and those that follow it with only separators between. A run of fields' values is not cut short."""
    return _run(sentence, first, 1, same_line, any_unit)


def run_to(sentence: Sentence, last: Quantity) -> list[Quantity]:
    return _run(sentence, last, -1, False, False)[::-1]


def _run(sentence: Sentence, end: Quantity, step: int, same_line: bool, any_unit: bool) -> list[Quantity]:
    run, at, gap = [end], end.index + step, 0
    while 0 <= at < len(sentence.tokens) and gap <= 2 and (any_unit or len(run) < _LONGEST_RUN):
        token = sentence.tokens[at]
        if isinstance(token, Quantity):
            is_flow = bool(token.period) and token.unit is not Unit.PERCENT and token.amount > 4 * abs(run[-1].amount)
            if token.is_used or not (any_unit or (token.unit in _LISTED and not is_flow)):
                break
            run.append(token)
            gap = 0
        elif (token.shape is Shape.MARK and not token.times_a_year) or token.has(*_BETWEEN_VALUES):
            if token.text in (".", "?") or (same_line and token.text == "\n"):
                break
            gap += 1
        else:
            break
        at += step
    return run


def longest_run(sentence: Sentence) -> list[Quantity]:
    longest: list[Quantity] = []
    reached = -1
    for each in sentence.free(*_LISTED):
        if each.index > reached:
            run = run_from(sentence, each)
            reached, longest = run[-1].index, max(longest, run, key=len)
    return longest


def is_prose(sentence: Sentence) -> bool:
    """Whether the words around a list are a question about it, and not its labels."""
    is_question = any(tag.startswith("asks.") for tag in sentence.tags) and "\n" not in sentence.text
    return not sentence.is_terse or is_question or (sentence.language.code != "en" and "\n" not in sentence.text)


def is_data(token: Token) -> bool:
    if token.is_used:
        return False
    return token.shape in (Shape.QUANTITY, Shape.DATE, Shape.TABLE) or token.has("words.label")


def list_text(sentence: Sentence, tokens: Sequence[Token] | None = None) -> str:
    """The text of the data, for the reader of lists and tables. Among its values nothing unknown is dropped."""
    tokens = sentence.tokens if tokens is None else tokens
    data = [at for at, token in enumerate(tokens) if is_data(token)]
    dropped = {token for token in tokens if token.is_used}
    if data:
        prose = is_prose(sentence)
        dropped.update(_opening(sentence, tokens[: data[0]], prose))
        dropped.update(_closing(sentence, tokens[data[-1] + 1 :], prose))
        if prose:
            dropped.update(token for token in tokens[data[0] : data[-1]] if _only_joins(sentence, token))
    return text_without(sentence, tokens, dropped)


def _opening(sentence: Sentence, tokens: Sequence[Token], prose: bool) -> list[Token]:
    """The words before the first value that are not part of the data."""
    breaks = [at for at, token in enumerate(tokens) if token.text == "\n"]
    first_line = tokens[: breaks[0]] if breaks else tokens
    words = [token for token in first_line if token.shape is not Shape.MARK and not token.is_used]
    asks = any(token.has("words.grammar") or token.value_of("asks") for token in words)
    if breaks:
        is_heading = not asks or (
            len(words) <= _LONGEST_LABEL and any(each.has("units.year") or not each.tags for each in words)
        )
        return [] if is_heading and not any(token.has("words.grammar") for token in words) else list(first_line)
    if not prose and "\n" in sentence.text:
        return []
    is_label = bool(tokens) and tokens[-1].text == ":" and len(words) <= _LONGEST_LABEL
    if (is_label and not any(token.value_of("asks") for token in words)) or not (
        prose or all(each.has("words.filler", "words.everyday", "fields.return") for each in words)
    ):
        return []
    kept = len(tokens)
    while kept and _belongs_to_value(tokens[kept - 1], tokens[kept - 2] if kept > 1 else None):
        kept -= 1
    return list(tokens[:kept])


def _belongs_to_value(token: Token, previous: Token | None) -> bool:
    """A sign, a bracket or a label in front of the first value."""
    is_label = token.value_of("months") or token.has("units.year", "units.month", "units.week", "units.day")
    if token.shape is Shape.SYMBOL:
        return not token.value_of("words") and any(map(str.isdigit, token.text)) and len(token.text) <= 5
    if token.text == ":" or token.key in ("by", "of"):
        return (
            previous is not None and not previous.is_used and previous.text != ":" and _belongs_to_value(previous, None)
        )
    is_mark = token.shape is Shape.MARK and token.text not in ("?", ".", ",", "!", ";", "=")
    return not token.is_used and (is_mark or token.has(*_SIGNS) or (bool(is_label) and not token.key.endswith("s")))


def _closing(sentence: Sentence, tokens: Sequence[Token], prose: bool) -> list[Token]:
    words = [token for token in tokens if token.shape is not Shape.MARK and not token.is_used]
    if not prose and not all(token.has("words.filler", "words.everyday") for token in words):
        return []
    kept = 0
    while kept < len(tokens) and (tokens[kept].has(*_SIGNS, "cues.flat") or tokens[kept].text in (")", "]", "'", '"')):
        kept += 1
    if len(tokens) > kept + 1 and tokens[kept].has("cues.in") and tokens[kept + 1].value_of("months"):
        kept += 2
    elif kept < len(tokens) and tokens[kept].value_of("months"):
        return []
    # "…, then flat" is one more value.
    has_flat = any(token.has("cues.flat") for token in tokens[kept : kept + 3])
    is_table = "\n" in sentence.text and not any(
        token.has("words.grammar") or token.value_of("asks") for token in words
    )
    return [] if has_flat or is_table else list(tokens[kept:])


def _only_joins(sentence: Sentence, token: Token) -> bool:
    if token.shape is not Shape.WORD or "\n" in sentence.text or token.has(*_SIGNS, "cues.flat"):
        return False
    is_label = sentence.following(token).text == ":" or token.text.isupper()
    return token.has(*_PASSED_OVER) and token.key not in FILLERS and token.key != "not" and not is_label


def text_without(sentence: Sentence, tokens: Sequence[Token], dropped: set[Token]) -> str:
    """These tokens' text, less the dropped ones and the punctuation that set them off."""
    pieces: list[str] = []
    previous: Token | None = None
    has_gap = False
    for token in tokens:
        if token in dropped and token.text != "\n":
            while pieces and pieces[-1].strip(" ") in ("", ",", ";", ":", "="):
                pieces.pop()
            has_gap = True
        elif not (has_gap and token.text in (",", ";", ":", "=", ".")):
            pieces += [
                " " if has_gap or previous is None else sentence.text[previous.end : token.start],
                _plain(sentence, token),
            ]
            previous, has_gap = token, False
    return re.sub(r"(?m)^ +| +$", "", "".join(pieces)).strip()


def _plain(sentence: Sentence, token: Token) -> str:
    """Number words as digits, and another language's words for signs and units as the reader knows them."""
    is_foreign = sentence.language.code != "en"
    if isinstance(token, Quantity) and token.unit in _LISTED:
        has_words = bool(re.search(r"[^\W\d]{3}", token.text))
        if token.is_spelt or (is_foreign and has_words):
            return token.currency + brief(token.value) + ("%" if token.unit is Unit.PERCENT else "")
    elif is_foreign and "\n" not in sentence.text and token.has("cues.fell", "cues.rose"):
        return "down" if token.has("cues.fell") else "up"
    return sentence.text[token.start : token.end]
