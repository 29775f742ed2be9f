"""Reads a unit of time after a number: "18 months", "5 more years", "2 years and 6 months"."""

from bot.reading.fields import TIMES_A_YEAR
from bot.understanding.parsing.currencies import currency_after_number
from bot.understanding.parsing.numbers import read_numeral
from bot.understanding.parsing.tokens import (
    ASSIGNING_MARKS,
    FIRST_YEAR,
    LARGEST_RATE,
    LAST_YEAR,
    Quantity,
    Sentence,
    Shape,
    Token,
    Unit,
)

YEARS_IN = {name: 1 / times for name, times in TIMES_A_YEAR.items()} | {"decade": 10}

_LARGEST_COUNT = 1200  # A century in months. Only days are counted higher.
_FEWEST_FLOW_DIGITS = 3  # "500 monthly" is a flow, where "20 monthly" may be a span and a frequency.
_MOST_SPAN_DIGITS = 3  # With more it is an amount or a calendar year.
_SMALLEST_AMOUNT = 1000  # Below it, a bare number may be one of a list of rates or prices.
_NAMES_BEFORE_SPAN = ("start", "goal", "add")  # Fields whose names are not in the vocabulary's `fields`.
_OPENS_A_NUMBER = ("-", "$", "€")


def add_span(sentence: Sentence, quantity: Quantity, at: int, earlier: list[Token]) -> int:
    """Makes the quantity a span if a unit of time is at `at`, and returns the index of the first token after it."""
    following = sentence.at(at)
    is_more = following.has("cues.more") and not following.value_of("units")
    word = sentence.at(at + 1) if is_more or following.text == "+" else following
    name = word.value_of("units")
    if name is None or name not in YEARS_IN or _names_the_next_number(sentence, word, earlier):
        return at
    if name == "year" and FIRST_YEAR <= quantity.value <= LAST_YEAR:
        quantity.unit = Unit.YEAR
        return word.index + 1
    is_too_long = quantity.amount > _LARGEST_COUNT and name != "day"
    is_flow = quantity.amount >= LARGEST_RATE and word.has("cues.singular") and sentence.is_apart(word)  # "500 month"
    if is_too_long or is_flow:
        return at
    quantity.unit, quantity.time_unit, quantity.value = Unit.SPAN, name, quantity.value * YEARS_IN[name]
    quantity.tags = frozenset(["cues.more"] if is_more else [])
    end = word.index + 1
    if sentence.at(end).has("cues.and_half"):
        quantity.value, end = quantity.value + YEARS_IN[name] / 2, end + 1
    return _add_months(sentence, quantity, end) if name == "year" else end


def _add_months(sentence: Sentence, years: Quantity, at: int) -> int:
    """As in "2 years and 6 months". Returns the index after them."""
    start = at + 1 if sentence.at(at).has("cues.and") else at
    months = read_numeral(sentence, start, symbols_first=False)
    if not (months and months.value < 12 and sentence.at(months.end).has("units.month")):
        return at
    years.value, years.time_unit = years.value + months.value / 12, "month"
    return months.end + 1


def _names_the_next_number(sentence: Sentence, word: Token, earlier: list[Token]) -> bool:
    """Whether a word such as "years" is the name in "vol 15 years 20", and not the unit in "20 years 7 15"."""
    if not earlier or word.start == sentence.previous(word).end:
        return False
    link, previous = sentence.following(word), earlier[-1]
    is_assigned = link.text in ASSIGNING_MARKS
    number = sentence.following(link) if is_assigned or (link.has("cues.of") and sentence.is_terse) else link
    if number.shape is not Shape.DIGITS:
        return False
    is_months = len(number.text) == 1 and sentence.following(number).has("units.month")
    if is_months and isinstance(previous, Quantity):
        return False  # "7% 2 years 6 months"
    if is_assigned:
        # In "last 5 years: 4 6 5" the colon opens a list.
        return previous.has("cues.of") or not previous.has("cues.last", "cues.in", "cues.since", "words.joining")
    return _lacks_a_role(sentence, number) and _has_a_role(earlier)


def _lacks_a_role(sentence: Sentence, digits: Token) -> bool:
    """Whether these digits have no unit or name of their own, a span's aside."""
    following = sentence.following(digits)
    has_unit = following.value_of("scales") or following.has("units.percent")
    repeats = following.has("cues.each") or (following.value_of("every") and len(digits.text) >= _FEWEST_FLOW_DIGITS)
    if has_unit or repeats or currency_after_number(sentence, digits.index + 1):
        return False
    if len(digits.text) > _MOST_SPAN_DIGITS:
        return False
    is_name = following.value_of("fields") not in (None, "years") and not following.has("values.returns")
    return not is_name or _has_own_number(sentence, following)


def _has_own_number(sentence: Sentence, name: Token) -> bool:
    """As "vol" has in "20 vol 15", "20 vol: 15" and "20 vol is 15"."""
    following = sentence.following(name)
    if following.text in ASSIGNING_MARKS:
        return True
    is_link = following.has("cues.link") or following.value_of("fields")
    number = sentence.following(following) if is_link else following
    return number.shape is Shape.DIGITS or number.text in _OPENS_A_NUMBER


def _has_a_role(earlier: list[Token]) -> bool:
    """Whether the number after these tokens follows its name, or is one of a list."""
    previous = next((token for token in reversed(earlier[-3:]) if not _only_separates(token)), earlier[-1])
    if isinstance(previous, Quantity):
        is_listed = previous.unit is Unit.NONE and abs(previous.amount) < _SMALLEST_AMOUNT
        return is_listed or earlier[-1].text == ":"
    is_name = previous.value_of("fields") not in (None, "years") or previous.key in _NAMES_BEFORE_SPAN
    return is_name or bool(previous.value_of("months")) or previous.has("cues.rose", "cues.fell")


def _only_separates(token: Token) -> bool:
    return token.key in (":", "=", ",", ";") or token.has("cues.of")
