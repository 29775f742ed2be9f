"""Hands on a typed list or table without the words around it."""

import re
from collections.abc import Sequence

from bot.reading.numbers.tokens import FILLERS
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token
from bot.understanding.readers.runs import LISTED
from bot.understanding.readers.slots import figure_text

_DATA = (Shape.QUANTITY, Shape.DATE, Shape.TABLE)
_SIGNS = ("cues.rose", "cues.fell", "cues.minus")
_PASSED_OVER = ("words.filler", "words.grammar", "cues.then", "cues.and", "cues.more", "cues.ordinal")
_PLAIN_WORDS = ("words.filler", "words.everyday")
_ROW_UNITS = ("units.year", "units.month", "units.week", "units.day")
_SEPARATORS = (",", ";", ":", "=")
_CLOSING_MARKS = (")", "]", "'", '"')
_LONGEST_LABEL = 3  # In words: "My pension fund: 4 6 5".
_LONGEST_ROW_LABEL = 5  # In characters: Q1, FY21, 2020A.
_WORD = re.compile(r"[^\W\d]{3}")  # The reader of lists knows shorter suffixes, such as k and bn.


def is_prose(sentence: Sentence) -> bool:
    """Whether the words around a list are a question about it, and not its labels."""
    if not sentence.is_terse:
        return True
    return not sentence.has_lines and (sentence.has_section("asks") or not sentence.language.is_command_language)


def is_data(token: Token) -> bool:
    """Whether it is a value, a date or a row's number that has no role yet."""
    return not token.is_used and (token.shape in _DATA or token.has("words.label"))


def list_text(sentence: Sentence, tokens: Sequence[Token] | None = None) -> str:
    """The text of the data, for the reader of lists and tables. Among its values nothing unknown is dropped."""
    tokens = sentence.tokens if tokens is None else tokens
    data = [at for at, token in enumerate(tokens) if is_data(token)]
    dropped = {token for token in tokens if token.is_used}
    if data:
        prose = is_prose(sentence)
        dropped.update(_opening(sentence, tokens[: data[0]], prose))
        dropped.update(_closing(sentence, tokens[data[-1] + 1 :], prose))
        if prose and not sentence.has_lines:
            dropped.update(token for token in tokens[data[0] : data[-1]] if _only_joins(sentence, token))
    return text_without(sentence, tokens, dropped)


def _words_in(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if token.shape is not Shape.MARK and not token.is_used]


def _opening(sentence: Sentence, tokens: Sequence[Token], prose: bool) -> Sequence[Token]:
    """Of the tokens before the first value, those that are not part of the data."""
    line_end = next((at for at, token in enumerate(tokens) if token.text == "\n"), None)
    if line_end is not None:
        return [] if _is_heading(_words_in(tokens[:line_end])) else tokens[:line_end]
    words = _words_in(tokens)
    says_nothing = not sentence.has_lines and all(word.has(*_PLAIN_WORDS, "fields.return") for word in words)
    if _is_list_label(tokens, words) or not (prose or says_nothing):
        return []
    end = len(tokens)
    while end and _belongs_to_value(tokens[end - 1], tokens[end - 2] if end > 1 else None):
        end -= 1
    return tokens[:end]


def _is_heading(words: Sequence[Token]) -> bool:
    """Whether a first line heads a table, as "Year Performance" does, and is no question."""
    if any(word.has("words.grammar") for word in words):
        return False
    if not any(word.value_of("asks") for word in words):
        return True
    return len(words) <= _LONGEST_LABEL and any(word.has("units.year") or not word.tags for word in words)


def _is_list_label(tokens: Sequence[Token], words: Sequence[Token]) -> bool:
    """As in "My fund: 4 6 5", but not "volatility: 4 6 5"."""
    if not tokens or tokens[-1].text != ":" or (len(tokens) > 1 and tokens[-2].is_used):
        return False  # The colon of "returns by year:" goes with the words that were read.
    return len(words) <= _LONGEST_LABEL and not any(word.value_of("asks") for word in words)


def _belongs_to_value(token: Token, previous: Token | None) -> bool:
    """Whether it is a sign, a bracket or a label in front of the first value: "down by", "(", "Jan:", "Q1"."""
    if token.shape is Shape.SYMBOL:
        is_numbered = any(map(str.isdigit, token.text)) and len(token.text) <= _LONGEST_ROW_LABEL
        return is_numbered and not token.value_of("words")
    if token.text == ":" or token.has("cues.size_link"):
        return previous is not None and not previous.is_used and _belongs_to_value(previous, None)
    is_mark = token.shape is Shape.MARK and token.text not in ("?", ".", ",", "!", ";", "=")
    is_label = bool(token.value_of("months") or token.has(*_ROW_UNITS)) and not token.has("cues.plural")
    return not token.is_used and (is_mark or is_label or token.has(*_SIGNS))


def _closing(sentence: Sentence, tokens: Sequence[Token], prose: bool) -> Sequence[Token]:
    """Of the tokens after the last value, those that are not part of the data."""
    words = _words_in(tokens)
    if not prose and not all(word.has(*_PLAIN_WORDS) or word.value_of("asks") for word in words):
        return []
    asks = any(word.has("words.grammar") or word.value_of("asks") for word in words)
    if sentence.has_lines and not asks:
        return []  # They are the rest of a table's last row.
    kept = next((at for at, token in enumerate(tokens) if not _closes_value(token)), len(tokens))
    rest = tokens[kept:]
    if len(rest) > 1 and rest[0].has("cues.in") and rest[1].value_of("months"):
        rest = rest[2:]  # "3% in March"
    elif rest and rest[0].value_of("months"):
        return []
    has_another_value = any(token.has("cues.flat") for token in rest[:3])  # "…, then flat"
    return [] if has_another_value else rest


def _closes_value(token: Token) -> bool:
    return token.has(*_SIGNS, "cues.flat") or token.text in _CLOSING_MARKS


def _only_joins(sentence: Sentence, token: Token) -> bool:
    """Whether a word between values says nothing, and is not one that the reader of lists passes over itself."""
    if token.shape is not Shape.WORD or token.has(*_SIGNS, "cues.flat", "cues.negation"):
        return False
    is_label = sentence.following(token).text == ":" or token.text.isupper()
    is_its_period = token.has("cues.singular") and sentence.previous(token).has(
        "cues.ordinal", "words.grammar", "words.filler"
    )
    return (token.has(*_PASSED_OVER) or is_its_period) and token.key not in FILLERS and not is_label


def text_without(sentence: Sentence, tokens: Sequence[Token], dropped: set[Token]) -> str:
    """These tokens' text, less the dropped ones and the punctuation that set them off."""
    pieces: list[str] = []
    previous: Token | None = None
    has_gap = False
    for token in tokens:
        if token in dropped and token.text != "\n":
            while pieces and pieces[-1].strip(" ") in ("", *_SEPARATORS):
                pieces.pop()
            has_gap = True
        elif not (has_gap and token.text in (".", *_SEPARATORS)):
            space = " " if has_gap or previous is None else sentence.text[previous.end : token.start]
            pieces += (space, _for_list_reader(sentence, token))
            previous, has_gap = token, False
    return "\n".join(line.strip(" ") for line in "".join(pieces).split("\n")).strip()


def _for_list_reader(sentence: Sentence, token: Token) -> str:
    """Number words as digits, and another language's words for signs and units as the reader of lists knows them."""
    is_foreign = not sentence.language.is_command_language
    if isinstance(token, Quantity) and token.unit in LISTED:
        if token.is_spelt or (is_foreign and _WORD.search(token.text)):
            return token.currency + figure_text(token)
    elif is_foreign and token.has("cues.fell", "cues.rose") and not sentence.has_lines:
        return "down" if token.has("cues.fell") else "up"
    return sentence.quote(token)
