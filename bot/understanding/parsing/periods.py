"""Finds the words that say how often, and makes one token of each period: "monthly", "a month", "every 2 weeks"."""

from bot.reading.fields import TIMES_A_YEAR
from bot.understanding.parsing.spans import YEARS_IN
from bot.understanding.parsing.tokens import ASSIGNING_MARKS, LARGEST_RATE, Quantity, Sentence, Shape, Token, Unit

_TIMES = {**TIMES_A_YEAR, "half-month": 24}
_LONGEST_ARTICLE = 2  # "A 2 week holiday" is no period, where "every 2 weeks" is.


def mark_periods(sentence: Sentence, *, symbols_first: bool) -> None:
    """Sets `times_a_year` on each period. With `symbols_first`, PM and MO are tickers."""
    tokens: list[Token] = []
    remaining = iter(sentence.tokens)
    for token in remaining:
        is_ticker = symbols_first and token.is_short_capitals and token.text.isalpha()
        if not token.tags or is_ticker or _opens_a_date(sentence, token):
            tokens.append(token)
        elif times := _times_of_pair(token, sentence.following(token)):
            last = next(remaining)
            text = sentence.quote(token, last)
            tokens.append(Token(Shape.WORD, text, token.start, last.end, last.key, times_a_year=times))
        else:
            token.times_a_year = _times_of_word(sentence, token)
            tokens.append(token)
    sentence.tokens = tokens
    sentence.renumber()


def may_be_money(quantity: Quantity) -> bool:
    """Unlike `Quantity.is_amount`, this counts 10.000 as ten thousand."""
    return quantity.unit is Unit.MONEY or (quantity.unit is Unit.NONE and abs(quantity.amount) >= LARGEST_RATE)


def _opens_a_date(sentence: Sentence, word: Token) -> bool:
    """As in "im Jahr 2015", where "im Jahr" alone is "a year"."""
    if not (word.has("cues.in") and sentence.following(word).has("cues.year_name")):
        return False
    number = sentence.at(word.index + 2)
    return isinstance(number, Quantity) and number.is_plain and number.looks_like_year


def _times_of_pair(first: Token, second: Token) -> float:
    """How many times a year "a month", "every 2 weeks" or "/pm" is. Zero for any other two tokens."""
    if not first.has("cues.each"):
        return 0
    unit = second.value_of("units")
    if unit and unit in _TIMES and second.shape is Shape.WORD:
        return _TIMES[unit]
    takes_a_count = len(first.key) > _LONGEST_ARTICLE and not first.has("cues.per")
    if takes_a_count and isinstance(second, Quantity) and second.unit is Unit.SPAN and 0 < second.value <= 1:
        return round(1 / second.value, 6)
    if first.text == "/" and (name := second.value_of("every")):
        return _TIMES[name]
    return 0


def _times_of_word(sentence: Sentence, word: Token) -> float:
    """How many times a year "monthly" is, or the unit in "10k month" and "7% year", which have only lost their "a"."""
    if name := word.value_of("every"):
        return _TIMES[name]
    unit = word.value_of("units")
    if unit is None or unit not in _TIMES or word.shape is not Shape.WORD or not word.has("cues.singular"):
        return 0
    previous, following = sentence.previous(word), sentence.following(word)
    can_repeat = isinstance(previous, Quantity) and (may_be_money(previous) or previous.unit is Unit.PERCENT)
    labels_the_next = unit == "year" and isinstance(following, Quantity) and following.unit is not Unit.PERCENT
    if not can_repeat or labels_the_next or following.text in ASSIGNING_MARKS:
        return 0  # "8% year 2: 6%"
    return 1 / YEARS_IN[unit]
