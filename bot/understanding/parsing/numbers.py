"""Reads one number from tokens: digits with any multiplier, or else words."""

import re
from typing import NamedTuple

from bot.reading.numbers.numerals import parse
from bot.understanding.parsing.number_words import read_number_words
from bot.understanding.parsing.tokens import AMOUNT_FIELDS, Sentence, Shape, Token

_DECIMAL_POINT = re.compile(r"\b0\.\d|\d\.(?:\d\d?|\d{4,})\b|-\d+\.\d")
_GROUP_DIGITS = 3
_MOST_GROUPS = 3  # After the first digits: enough for billions.
_MOST_PLAIN_DIGITS = 99  # A longer number goes through the number reader, which checks that it is finite.
_LONGEST_SHORT_SCALE = 2  # k, m, bn and cr, as against "crore".
_SMALLEST_SCALED = 100  # "Half a hundred" is no more an amount than "fifty" is.
_SHARE_CLASS = "b"  # A capital B on its own is a fund's or a share class's letter, and not billions.


class Numeral(NamedTuple):
    """A number, and the index of the first token after it. `value` and `amount` are as in a `Quantity`."""

    value: float
    amount: float
    end: int
    scale: float = 1
    is_spelt: bool = False


def read_numeral(sentence: Sentence, at: int, *, symbols_first: bool) -> Numeral | None:
    """With `symbols_first`, a capital letter after a space is a ticker and no multiplier."""
    token = sentence.at(at)
    if token.shape is Shape.DIGITS:
        return _with_scales(sentence, _digits(sentence, at), symbols_first)
    if token.shape is not Shape.WORD or (symbols_first and token.text.isupper()):
        return None
    if token.value_of("numbers") is None and token.value_of("scales") is None:
        return None
    value, scale, end = read_number_words(sentence, at)
    if end == at:
        return None
    return Numeral(value, value, end, scale if value >= _SMALLEST_SCALED else 1, is_spelt=True)


def _digits(sentence: Sentence, at: int) -> Numeral:
    end = _end_of_groups(sentence, at)
    first = sentence.tokens[at].text
    if end == at + 1 and first.isdigit() and len(first) <= _MOST_PLAIN_DIGITS:
        return Numeral(float(first), float(first), end)
    written = parse(" ".join(token.text for token in sentence.tokens[at:end])) or parse(first)
    assert written
    if not written.ambiguous:
        return Numeral(written.value("."), written.value("."), end)
    # 1,500 is one and a half as a rate, and fifteen hundred as an amount.
    own_mark, other_mark = (",", ".") if "," in written.digits else (".", ",")
    if own_mark == "." and sentence.language.decimal_mark == "," and _only_groups_thousands(sentence, end):
        return Numeral(written.value(other_mark), written.value(other_mark), end)
    return Numeral(written.value(own_mark), written.value(other_mark), end)


def _only_groups_thousands(sentence: Sentence, end: int) -> bool:
    """Whether nothing suggests that this writer uses a point for decimals, where the language has a comma."""
    is_rate = sentence.at(end).has("units.percent") or sentence.at(end).value_of("scales")
    return not is_rate and not _DECIMAL_POINT.search(sentence.text)


def _end_of_groups(sentence: Sentence, at: int) -> int:
    """Where a number with spaces between its thousands ends: 10 000 is one, and 100 104 is two."""
    first, end = sentence.tokens[at], at + 1
    if not first.text.isdigit() or len(first.text) > _GROUP_DIGITS:
        return end
    while end - at <= _MOST_GROUPS and _is_group(sentence, end):
        end += 1
    groups = sentence.tokens[at + 1 : end]
    if not groups:
        return end
    # No number of a list starts with a zero, so such a group belongs to the digits before it.
    previous, opens_with_zero = sentence.previous(first), groups[0].text.startswith("0")
    if previous.shape is Shape.DIGITS and not opens_with_zero:
        return at + 1
    if groups[-1].text.startswith("0"):
        return end
    is_local = sentence.language.groups_with_spaces and sentence.at(end).shape is not Shape.DIGITS
    if len(first.text) < _GROUP_DIGITS and (is_local or previous.key in AMOUNT_FIELDS):
        return end  # "start 12 500"
    return at + 2 if opens_with_zero else at + 1


def _is_group(sentence: Sentence, at: int) -> bool:
    """Whether these are three digits, one space after a whole number, with no unit of their own."""
    token = sentence.at(at)
    if len(token.text) < _GROUP_DIGITS or token.shape is not Shape.DIGITS:
        return False
    previous = sentence.previous(token)
    if token.start != previous.end + 1 or not previous.text.isdigit():
        return False
    whole = token.text.replace(",", ".").partition(".")[0]
    return len(whole) == _GROUP_DIGITS and not sentence.following(token).has("units.percent", "units.month")


def _scale_at(sentence: Sentence, at: int, symbols_first: bool) -> float | None:
    token = sentence.at(at)
    factor = token.number_in("scales")
    if factor is None:
        return None
    is_lone_capital = _is_short(token) and token.text.isupper() and sentence.is_apart(token)
    return None if is_lone_capital and (symbols_first or token.key == _SHARE_CLASS) else factor


def _is_short(scale: Token) -> bool:
    return len(scale.text) <= _LONGEST_SHORT_SCALE


def _with_scales(sentence: Sentence, numeral: Numeral, symbols_first: bool) -> Numeral:
    """The digits with the multipliers after them, and with any smaller part: "1 crore 20 lakh"."""
    if not sentence.at(numeral.end).tags:
        return numeral
    whole = _scaled(sentence, numeral, symbols_first)
    part = _smaller_part(sentence, whole, symbols_first)
    if part is None:
        return whole
    return Numeral(whole.value + part.value, whole.value + part.value, part.end, whole.scale)


def _scaled(sentence: Sentence, numeral: Numeral, symbols_first: bool) -> Numeral:
    value, end, scale = numeral.value, numeral.end, 1.0
    if sentence.at(end).has("cues.and_half"):
        value, end = value + 0.5, end + 1
    while (factor := _scale_at(sentence, end, symbols_first)) and factor > scale:
        scale, end = scale * factor, end + 1
    if end == numeral.end:
        return numeral
    # A multiplier follows a small number, unless its mark can only be for thousands: 1,500k.
    uses_own_mark = sentence.language.decimal_mark in sentence.at(numeral.end - 1).text
    if scale > 1 and not uses_own_mark and numeral.amount != numeral.value:
        value = numeral.amount
    if scale > 1 and sentence.at(end).has("cues.and_half"):
        value, end = value + 0.5, end + 1  # "2 million and a half"
    return Numeral(value * scale, value * scale, end, scale)


def _smaller_part(sentence: Sentence, larger: Numeral, symbols_first: bool) -> Numeral | None:
    """The "20 lakh" of "1 crore 20 lakh". Both multipliers are full words, since "1m 50k" is two amounts."""
    is_joined = sentence.language.joins_numbers and sentence.at(larger.end).has("cues.and")
    start = larger.end + 1 if is_joined else larger.end
    if larger.scale == 1 or _is_short(sentence.at(larger.end - 1)) or sentence.at(start).shape is not Shape.DIGITS:
        return None
    digits = _digits(sentence, start)
    if not 1 < _scaled(sentence, digits, symbols_first).scale < larger.scale:
        return None
    part = _with_scales(sentence, digits, symbols_first)
    following = sentence.at(part.end)
    is_flow = following.value_of("units") or following.has("cues.monthly_plan")
    if is_joined and (following.has("cues.each") or following.value_of("every")):
        return None  # "1 milhão e 5 mil por mês" may be a sum and a deposit.
    if part.value >= larger.scale or is_flow or _is_short(sentence.at(part.end - 1)):
        return None
    return part
