"""Tells calendar years and further spans from other bare numbers."""

from collections.abc import Sequence

from bot.understanding.parsing.tokens import LAST_YEAR, Quantity, Sentence, Token, Unit

OLDEST = 110
"""No age is higher, and so no span of a person's life is longer."""

_YEAR_CUES = ("cues.in", "cues.since", "cues.by", "cues.until")
_ROUND_AMOUNT = 100  # "From 2000" or "to 2100" is as likely money as a year.
_MOST_LONE_YEARS = 2  # More are the labels of a list.


def settle_last(sentence: Sentence) -> None:
    """Leaves "last" one of its meanings: "the last 10 years" looks back, and "will it last 10 years" looks ahead."""
    words = [word for word in sentence.tagged("cues.last") if word.has("cues.lasts")]
    for word in words:
        is_verb = _is_subject(sentence.previous(word)) or not isinstance(sentence.following(word), Quantity)
        is_verb = is_verb and not sentence.following(word).has("cues.singular")  # "last week"
        word.tags -= {"cues.last", "cues.past"} if is_verb else {"cues.lasts"}
    if words:
        sentence.renumber()


def _is_subject(token: Token) -> bool:
    """Whether a verb can follow it, as in "it last", "to last" and "500k last"."""
    if token.has("cues.in", "words.instruments", "cues.possessive"):
        return False
    is_money = isinstance(token, Quantity) and token.unit is Unit.MONEY
    return is_money or token.has("words.grammar", "cues.to", "cues.need", "words.everyday")


def repeats(sentence: Sentence, number: Quantity) -> bool:
    """As in "2000 a month". The word in "since 2015 monthly" and "I'm 30 monthly sip" is about something else."""
    following = sentence.following(number)
    if not following.times_a_year:
        return False
    is_a_time = sentence.previous(number).has("cues.since", "cues.age", "cues.retire", "cues.until")
    is_a_deadline = (
        number.looks_like_year and number.value % _ROUND_AMOUNT and sentence.previous(number).has("cues.until")
    )
    leads_an_amount = is_a_time and isinstance(sentence.following(following), Quantity)  # "bis 67 jeden Monat 180"
    return not (is_a_deadline or leads_an_amount or (is_a_time and following.value_of("every")))


def has_amount(sentence: Sentence) -> bool:
    """Whether some quantity can be neither a year nor an age."""
    return any(
        each.unit is Unit.MONEY or each.amount > LAST_YEAR or repeats(sentence, each) for each in sentence.quantities
    )


def whole_numbers(sentence: Sentence) -> list[Quantity]:
    """The bare numbers that could be years, spans or ages. 20.000 is none of them."""
    wholes = (each for each in sentence.quantities if each.is_plain and each.value.is_integer() and each.value >= 0)
    return [each for each in wholes if each.amount == each.value and not repeats(sentence, each)]


def mark_years(sentence: Sentence, numbers: Sequence[Quantity]) -> None:
    """As in "since 2015" and "2018 to 2020". Beside a span, only a cue makes a year: "2000 to 2100 in 5 years"."""
    years = {each for each in numbers if each.looks_like_year}
    if not years:
        return
    has_span = bool(sentence.free(Unit.SPAN))
    is_no_amount = len(sentence.quantities) == 1 or has_amount(sentence)
    for each in years:
        is_an_end = _is_in_range(sentence, each, years) or (is_no_amount and _is_open_end(sentence, each))
        is_likely = is_an_end or (len(years) <= _MOST_LONE_YEARS and _stands_alone(sentence, each))
        if _has_year_cue(sentence, each) or (not has_span and (is_likely or _closes_after_a_name(sentence, each))):
            each.unit = Unit.YEAR


def _closes_after_a_name(sentence: Sentence, number: Quantity) -> bool:
    """As in "AAPL 2015" and "10000 microsoft 2000". In "VOO 1000 BND 2015" each name has an amount."""
    if number is not sentence.tokens[-1] or len(sentence.quantities) > 2 or not _is_unnamed(sentence, number):
        return False
    names = [each.index for each in sentence.tokens if each.is_unknown or each.has("words.instruments")]
    first = sentence.quantities[0]
    if not names or first is number:
        return bool(names) and number.value % _ROUND_AMOUNT != 0
    return first.amount >= _ROUND_AMOUNT and not names[0] < first.index < names[-1]


def _is_unnamed(sentence: Sentence, number: Quantity) -> bool:
    previous = sentence.previous(number)
    return isinstance(previous, Quantity) or previous.is_unknown or previous.has("words.instruments")


def _has_year_cue(sentence: Sentence, number: Quantity) -> bool:
    previous, following = sentence.previous(number), sentence.following(number)
    if sentence.language.cues_follow and following.has(*_YEAR_CUES, "cues.from"):
        return True
    if previous.has("cues.deposit", "cues.withdraw"):
        return False
    is_bracketed = previous.text == "(" and following.text == ")"
    return is_bracketed or previous.has(*_YEAR_CUES, "cues.year_name") or bool(previous.value_of("months"))


def _is_in_range(sentence: Sentence, number: Quantity, years: set[Quantity]) -> bool:
    """As in "2018 to 2020" and "2018 until now"."""
    for step in (-1, 1):
        link, other = sentence.at(number.index + step), sentence.at(number.index + 2 * step)
        is_linked = link.text == "-" or link.has("cues.to", "cues.until", "cues.and")
        if is_linked and (other in years or (step > 0 and other.has("cues.today"))):
            return True
    return False


def _is_open_end(sentence: Sentence, number: Quantity) -> bool:
    """As in "from 2018"."""
    return sentence.previous(number).has("cues.from", "cues.to") and number.value % _ROUND_AMOUNT != 0


def _stands_alone(sentence: Sentence, number: Quantity) -> bool:
    """As in "2016 für 900 € gekauft" and "Nasdaq 2022", in a language that needs no "in" before a year."""
    if not sentence.language.years_stand_alone or number.value % _ROUND_AMOUNT == 0:
        return False
    return bool(sentence.free(Unit.MONEY)) or (len(sentence.quantities) == 1 and sentence.has("words.instruments"))


def mark_further_spans(sentence: Sentence, numbers: Sequence[Quantity]) -> None:
    """After one span, the next may leave out its unit: "for 10 years, then another 20"."""
    if not sentence.free(Unit.SPAN):
        return
    for each in numbers:
        previous = sentence.previous(each)
        is_more = previous.has("cues.more") or sentence.following(each).has("cues.more")
        is_next_stage = previous.has("cues.span_lead") and sentence.has("cues.then")
        if each.value <= OLDEST and (is_more or is_next_stage):
            each.unit, each.time_unit, each.tags = Unit.SPAN, "year", frozenset(["cues.more"])
