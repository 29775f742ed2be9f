"""Reads the words that say how a history is to be read: its frequency, kind, unit and currency."""

from bot.reading.fields import Field, FieldType
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.readers.lists import is_prose
from bot.understanding.readers.slots import Slots
from bot.understanding.readers.word_values import ADVERBS, spellings_of, word_for

FREQUENCIES = {"day": "daily", "week": "weekly", "month": "monthly", "quarter": "quarterly", "year": "yearly"}
"""The values of the `frequency` field, by unit of time."""


def take_reading_words(slots: Slots, *, has_list: bool) -> None:
    """Words that need no name before them: `monthly`, `prices`, `population`, and a period after a list."""
    sentence = slots.sentence
    if has_list or "add" not in slots.fields:
        _release_periods(sentence)
    if has_list and _ends_with_percent_word(sentence):
        slots.set("unit", "percent")
    _StandAloneWords(slots, has_list).take()
    if has_list and is_prose(sentence) and "frequency" in slots.fields and "frequency" not in slots.values:
        _take_frequency_from_unit(slots)


def _release_periods(sentence: Sentence) -> None:
    """In "4 6 5 monthly" the word is about the whole list, and not its last value."""
    for quantity in sentence.free():
        if quantity.period:
            quantity.period.is_used, quantity.period = False, None


def _ends_with_percent_word(sentence: Sentence) -> bool:
    """As in "0.5 0.8 0.3 percent"."""
    in_percent = sentence.free(Unit.PERCENT)
    return len(in_percent) == 1 and in_percent[0] is sentence.free()[-1] and "%" not in in_percent[0].text


class _StandAloneWords:
    """Takes the values that need no name before them, where they are about the data."""

    def __init__(self, slots: Slots, has_list: bool) -> None:
        self._slots, self._sentence = slots, slots.sentence
        self._has_list = has_list
        self._is_prose = is_prose(slots.sentence)
        self._has_shorter_period = any(
            token.times_a_year > 1 and token.times_a_year in ADVERBS for token in slots.sentence.tokens
        )

    def take(self) -> None:
        fields = [field for field in self._slots.command.fields if field.kind is FieldType.WORD and field.stands_alone]
        spellings = {spelling for field in fields for spelling, _ in field.words}
        headers = _table_headers(self._sentence)
        for token in self._sentence.tokens:
            is_word = not isinstance(token, Quantity) and (token.tags or token.shape is Shape.WORD)
            if is_word and not token.is_used and token not in headers and spellings.intersection(spellings_of(token)):
                for field in fields:
                    self._take_as(field, token)

    def _take_as(self, field: Field, token: Token) -> None:
        meaning = word_for(field, token)
        is_own_word = token.text.lower() in dict(field.words)  # As against a synonym from the vocabulary.
        if not meaning or (token.is_short_capitals and not is_own_word):
            return
        if field.name == "frequency" and self._is_about_the_answer(token):
            token.is_used = True
        elif self._is_wanted(field, token, meaning, is_own_word):
            self._slots.set(field.name, meaning, token)

    def _is_about_the_answer(self, period: Token) -> bool:
        """The words "annual volatility" and "annualised" say how the answer is wanted, and nothing about the data."""
        if period.times_a_year != 1:
            return False
        asks = any(word.value_of("asks") for word in self._sentence.after(period, 2))
        return period.has("words.filler") or (self._is_prose and (asks or self._has_shorter_period))

    def _is_wanted(self, field: Field, token: Token, meaning: str, is_own_word: bool) -> bool:
        """In a question about a ticker, "yearly" and "returns" are only words. In a table, a synonym is a heading."""
        is_about_data = self._has_list or not self._is_prose
        is_one_line = not self._sentence.has_lines
        if field.name == "frequency":
            return is_about_data or token.times_a_year > 1
        if field.name != "kind":
            return is_own_word or is_one_line
        if self._is_prose and meaning == "returns" and self._sentence.has("values.prices"):
            return False  # "the returns on these prices"
        return (self._has_list and is_one_line) or (is_own_word and is_about_data)


def _table_headers(sentence: Sentence) -> set[Token]:
    """The words of a line such as "Date Monthly Return" are the table's, not the command's."""
    if not sentence.has_lines:
        return set()
    lines: list[list[Token]] = [[]]
    for token in sentence.tokens:
        if token.text == "\n":
            lines.append([])
        else:
            lines[-1].append(token)
    return {token for line in lines[1:] if _is_header(line) for token in line}


def _is_header(line: list[Token]) -> bool:
    if any(token.shape in (Shape.QUANTITY, Shape.DATE) for token in line):
        return False
    has_only_settings = all(token.times_a_year or token.value_of("values") or token.ends_clause for token in line)
    return not has_only_settings


def _value_indexes(sentence: Sentence) -> list[int]:
    return [each.index for each in sentence.free() if each.unit is not Unit.SPAN]


def indexes_among_values(sentence: Sentence) -> range:
    """The indexes that have a typed value on both sides."""
    indexes = _value_indexes(sentence)
    return range(indexes[0] + 1, indexes[-1]) if indexes else range(0)


def _take_frequency_from_unit(slots: Slots) -> None:
    """As in "the last few months: 2 -1 3"."""
    sentence = slots.sentence
    first_value = min(_value_indexes(sentence), default=len(sentence.tokens))
    for token in sentence.tagged(*(f"units.{unit}" for unit in FREQUENCIES)):
        if token.index <= first_value and not token.has("cues.singular"):
            slots.set("frequency", FREQUENCIES[token.value_of("units") or ""], token)
            return


def take_currency(slots: Slots) -> None:
    """The words "in EUR" convert a history."""
    sentence = slots.sentence
    if "convert" not in slots.fields or not sentence.has("cues.in", "cues.to"):
        return
    for token in sentence.tokens:
        currency = token.value_of("currencies")
        if not currency or token.is_used or isinstance(token, Quantity):
            continue
        cue = sentence.following(token) if sentence.language.cues_follow else sentence.previous(token)
        if cue.has("cues.in", "cues.to"):
            slots.set("convert", currency, cue, token)
