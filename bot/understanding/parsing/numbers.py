"""Reads one number from tokens: digits, or words as people dictate them, with any multiplier."""

from typing import NamedTuple

from bot.reading.numbers.numerals import parse
from bot.understanding.parsing.tokens import Sentence, Shape, Token

_HUNDRED = 100
_GROUP_DIGITS = 3


class Numeral(NamedTuple):
    """A number, and the index of the first token after it."""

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
    if token.shape is Shape.WORD and token.tags and not (symbols_first and token.text.isupper()):
        return _spelt(sentence, at)
    return None


def _number_of(token: Token, section: str) -> float | None:
    key = token.value_of(section) if token.tags else None
    return None if key is None else float(key)


def _digits(sentence: Sentence, at: int) -> Numeral:
    end = _end_of_groups(sentence, at)
    digits = " ".join(token.text for token in sentence.tokens[at:end])
    if digits.isdigit() and len(digits) < _HUNDRED:
        return Numeral(float(digits), float(digits), end)
    written = parse(digits) or parse(sentence.tokens[at].text)
    assert written
    if not written.ambiguous:
        return Numeral(written.value("."), written.value("."), end)
    # 1,500 is one and a half as a rate, and fifteen hundred as an amount.
    mark = "," if "," in written.digits else "."
    return Numeral(written.value(mark), written.value("," if mark == "." else "."), end)


def _end_of_groups(sentence: Sentence, at: int) -> int:
    """Where a number with spaces between its thousands ends: 10 000 is one, and 100 104 is two."""
    first, end = sentence.at(at), at + 1
    if not first.text.isdigit() or len(first.text) > _GROUP_DIGITS:
        return end
    while _is_group(sentence, end) and end - at <= _GROUP_DIGITS:
        end += 1
    groups = sentence.tokens[at + 1 : end]
    if not groups or (sentence.at(at - 1).shape is Shape.DIGITS and not groups[0].text.startswith("0")):
        return at + 1
    if all(group.text.startswith("0") for group in groups[-1:]):
        return end
    stands_alone = sentence.at(end).shape is not Shape.DIGITS and len(first.text) < _GROUP_DIGITS
    is_named = sentence.at(at - 1).key in ("start", "add", "goal", "withdraw")
    is_local = sentence.language.groups_with_spaces and stands_alone
    if is_local or (is_named and len(first.text) < _GROUP_DIGITS):
        return end
    return at + 2 if groups[0].text.startswith("0") else at + 1


def _is_group(sentence: Sentence, at: int) -> bool:
    token = sentence.at(at)
    whole = token.text.replace(",", ".").partition(".")[0]
    is_next = token.shape is Shape.DIGITS and token.start == sentence.at(at - 1).end + 1
    is_group = is_next and len(whole) == _GROUP_DIGITS and sentence.at(at - 1).text.isdigit()
    return is_group and not sentence.at(at + 1).has("units.percent", "units.month")


def _scale_at(sentence: Sentence, at: int, symbols_first: bool) -> float | None:
    token = sentence.at(at)
    is_apart = token.start > sentence.at(at - 1).end
    if is_apart and len(token.text) <= 2 and token.text.isupper() and (symbols_first or token.key == "b"):
        return None
    return _number_of(token, "scales")


def _with_scales(sentence: Sentence, numeral: Numeral, symbols_first: bool) -> Numeral:
    value, end, scale = numeral.value, numeral.end, 1.0
    if sentence.at(end).has("cues.and_half"):
        value, end = value + 0.5, end + 1
    while (factor := _scale_at(sentence, end, symbols_first)) and factor > scale:
        scale, end = scale * factor, end + 1
    if scale == 1:
        return numeral if end == numeral.end else Numeral(value, value, end)
    # A multiplier follows a small number, unless its mark can only be for thousands: 1,500k.
    uses_own_mark = sentence.language.decimal_mark in sentence.at(numeral.end - 1).text
    value = (value if uses_own_mark or numeral.amount == numeral.value else numeral.amount) * scale
    # "1 crore 20 lakh" is one amount, where "1m 50k" is two.
    if len(sentence.at(end - 1).text) > 2 and sentence.at(end).shape is Shape.DIGITS:
        rest = _with_scales(sentence, _digits(sentence, end), symbols_first)
        following = sentence.at(rest.end)
        is_a_flow = following.times_a_year or following.value_of("units") or following.has("cues.monthly_plan")
        if 1 < rest.scale < scale and rest.value < scale and len(sentence.at(rest.end - 1).text) > 2 and not is_a_flow:
            value, end = value + rest.value, rest.end
    return Numeral(value, value, end, scale)


def _spelt(sentence: Sentence, start: int) -> Numeral | None:
    total, current, scale, at = 0.0, None, 1.0, start
    while True:
        token = sentence.at(at)
        number, factor = _number_of(token, "numbers"), _number_of(token, "scales")
        has_begun = at > start
        if number is not None and (current is None or _continues(current, number)):
            if has_begun and current is None and _starts_another(sentence, at, scale):
                break
            current = (current or 0) + number
        elif factor and (has_begun or len(token.text) > 2):
            if factor == _HUNDRED:
                current = (current or 1) * factor
            elif factor > scale > 1:
                total, current = (total + (current or 0)) * factor, None
            else:
                total, current = total + (current or 1) * factor, None
            scale = max(scale, factor)
        elif has_begun and token.has("cues.and_half"):
            total += 0.5 if current is not None else scale / 2
            if current is not None:
                total, current = total - 0.5, current + 0.5
        elif current is not None and token.has("cues.point") and (decimals := _decimals(sentence, at + 1)):
            current, at = current + float("0." + "".join(decimals)), at + len(decimals)
        elif not (has_begun and token.has("cues.and") and _joins(sentence, at, current, scale)):
            break
        at += 1
    value = total + (current or 0)
    return Numeral(value, value, at, scale if value >= _HUNDRED else 1, is_spelt=True) if at > start else None


def _continues(current: float, number: float) -> bool:
    """ "Twenty five" and "two hundred fifty" go on, where "five ten" is two numbers."""
    if current and current % _HUNDRED == 0:
        return 1 <= number < _HUNDRED
    return current % 10 == 0 and current % _HUNDRED >= 20 and 1 <= number < 10


def _starts_another(sentence: Sentence, at: int, scale: float) -> bool:
    """In "ten thousand seven percent", the number after the multiplier has a unit of its own."""
    while _number_of(sentence.at(at), "numbers") is not None or sentence.at(at).has("cues.point", "cues.and_half"):
        at += 1
    following = sentence.at(at)
    return bool(following.value_of("units")) or (_number_of(following, "scales") or 0) == scale


def _joins(sentence: Sentence, at: int, current: float | None, scale: float) -> bool:
    """The "and" of "a hundred and fifty", or of "treinta y cinco"."""
    number = _number_of(sentence.at(at + 1), "numbers")
    if number is None or current is None:
        return False
    return _continues(current, number) and (scale > 1 or sentence.language.decimal_mark == ",")


def _decimals(sentence: Sentence, at: int) -> list[str]:
    digits: list[str] = []
    while (number := _number_of(sentence.at(at + len(digits)), "numbers")) is not None and number == int(number):
        digits.append(str(int(number)))
    return digits
