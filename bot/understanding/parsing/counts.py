"""Turns numbers that only count or label things back into words: "two funds", "fund 1", "which one"."""

from itertools import pairwise

from bot.understanding.parsing.times import repeats
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit

_LARGEST_COUNT = 9  # People describe only a handful of funds or outcomes in one message.
_MOST_FIGURES_WITH_SPLIT = 5  # Its two parts, a return, a volatility and a risk-free rate.
_LARGEST_PRONOUN = 2  # "One" and "two" also stand for things: "which of the two".


def drop_counts(sentence: Sentence) -> None:
    numbered = [label for label in sentence.tagged("cues.label") if sentence.following(label).text in ("1", "2")]
    small = [each for each in sentence.quantities if 1 <= each.value <= _LARGEST_COUNT and each.value.is_integer()]
    dropped = [each for each in small if _holds_no_figure(sentence, each, has_numbered_labels=len(numbered) > 1)]
    dropped += [each for each in sentence.free(Unit.SPAN) if _is_one_of_several_periods(sentence, each)]
    dropped += _split_that_names_a_mix(sentence)
    for each in dropped:
        tags = frozenset(["words.filler" if each.is_spelt else "words.label"])
        sentence.tokens[each.index] = Token(Shape.WORD, each.text, each.start, each.end, each.text.lower(), tags)
    if dropped:
        sentence.renumber()


def _is_one_of_several_periods(sentence: Sentence, span: Quantity) -> bool:
    """As in "up 20% one year, down 12% the next"."""
    previous = sentence.previous(span)
    follows_a_return = isinstance(previous, Quantity) and previous.unit is Unit.PERCENT
    is_one = span.is_spelt and span.time_unit == "year" and span.value == 1
    return is_one and follows_a_return and len(sentence.free(Unit.PERCENT)) > 1 and sentence.has("cues.more")


def _split_that_names_a_mix(sentence: Sentence) -> list[Quantity]:
    """In "my 80/20 returned 8% with 12% vol", there are figures for the whole mix and none for its parts."""
    if len(sentence.quantities) > _MOST_FIGURES_WITH_SPLIT or not (
        sentence.has("fields.return") and sentence.has("fields.vol")
    ):
        return []
    for first, second in pairwise(sentence.quantities):
        is_split = first.is_plain and second.is_plain and sentence.text[first.end : second.start] == "/"
        if is_split and first.value + second.value == 100:
            return [first, second]
    return []


def _holds_no_figure(sentence: Sentence, number: Quantity, *, has_numbered_labels: bool) -> bool:
    if not number.is_plain or repeats(sentence, number):
        return False
    if _is_count(sentence, number):
        return True
    if number.is_spelt:
        return _is_pronoun(sentence, number)
    return has_numbered_labels and sentence.previous(number).has("cues.label")


def _is_count(sentence: Sentence, number: Quantity) -> bool:
    """As in "3 funds", but not "4 6 3 values" or "rf 3 stocks"."""
    if not sentence.following(number).has("cues.counted"):
        return False
    is_listed = any(sentence.at(number.index - distance).shape is Shape.QUANTITY for distance in (1, 2))
    return not is_listed and not sentence.previous(number).value_of("fields")


def _is_pronoun(sentence: Sentence, number: Quantity) -> bool:
    """As in "which one", but not "one, five and three" or "inflation is two"."""
    if number.value > _LARGEST_PRONOUN or any(_has_neighbour(sentence, number, step) for step in (-1, 1)):
        return False
    if sentence.previous(number).has("cues.rose", "cues.fell"):
        return False
    if sentence.previous(number).has("cues.versus", "cues.or", "cues.and"):
        return True
    return not any(word.value_of("fields") for word in sentence.before(number, 2))


def _has_neighbour(sentence: Sentence, number: Quantity, step: int) -> bool:
    link = sentence.at(number.index + step)
    other = sentence.at(number.index + 2 * step) if link.text == "," or link.has("cues.and", "cues.to") else link
    return other.shape is Shape.QUANTITY
