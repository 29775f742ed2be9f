"""Tells ages from other numbers: "I'm 30", "retire at 60", "28M"."""

from collections.abc import Sequence

from bot.understanding.parsing.times import OLDEST, has_amount
from bot.understanding.parsing.tokens import ASSIGNING_MARKS, MILLION, Quantity, Sentence, Token, Unit

_YOUNGEST_ADULT = 16  # Below it, "at 7" is far more likely a rate than an age.
_OLDEST_SAVER = 70  # Above it, an opening "80M" is more likely millions than a man's age.
_LONGEST_USUAL_SPAN = 40  # "30 saal tak" is for thirty years, and "60 saal tak" is until sixty.
_FEWEST_FIGURES_WITH_AGE = 4  # A plan takes three, so with fewer "28M" is needed as an amount.
_LATEST_INTRODUCTION = 6  # In tokens: "Long time lurker. 34M".
_AGE_CUES = ("cues.age", "cues.retire")
_DEADLINE_CUES = ("cues.at", "cues.by", "cues.until")
_LATER_AGE_CUES = (*_DEADLINE_CUES, "cues.to", "cues.from")


def mark_ages(sentence: Sentence, whole_numbers: Sequence[Quantity]) -> None:
    """Marks the ages that a word announces, then those that they make likely."""
    numbers = [each for each in whole_numbers if each.is_plain and each.value <= OLDEST]
    _mark_age_with_sex(sentence)
    if sentence.has(*_AGE_CUES):
        for each in numbers:
            if _has_age_cue(sentence, each) and not _starts_a_list(sentence, each):
                each.unit = Unit.AGE
    for span in sentence.free(Unit.SPAN):
        if _is_age_in_years(sentence, span):
            span.unit = Unit.AGE
    has_age = bool(sentence.free(Unit.AGE)) or sentence.has("cues.newborn")
    # With no age and no percentage, the number in "at 20" may still be the rate.
    is_alone = len(sentence.quantities) == 1 and sentence.has("cues.until", "cues.by")  # "and until 50?"
    if sentence.has(*_LATER_AGE_CUES) and (has_age or is_alone or sentence.free(Unit.PERCENT)):
        _mark_later_ages(sentence, set(numbers), has_age)
        _mark_present_ages(sentence, numbers)


def _mark_age_with_sex(sentence: Sentence) -> None:
    """A message that opens with "28M" or "34F" gives an age, as on forums."""
    if len(sentence.quantities) < _FEWEST_FIGURES_WITH_AGE or sentence.quantities[0].index > _LATEST_INTRODUCTION:
        return
    first = sentence.quantities[0]
    following = sentence.following(first)
    is_male = first.may_be_months and (following.text == "," or following.has("words.filler", "words.grammar"))
    age = first.value / MILLION
    has_own_sum = following.text == "," and any(each.is_sum for each in sentence.quantities[1:])
    is_likely = sentence.has(*_LATER_AGE_CUES, "cues.retire") if first.index <= 2 else has_own_sum
    if is_male and _YOUNGEST_ADULT <= age <= _OLDEST_SAVER and is_likely and first.text.endswith(("M", "m")):
        first.unit, first.value, first.may_be_months = Unit.AGE, age, False
    elif first.is_plain and following.has("cues.sex") and following.start == first.end:
        first.unit = Unit.AGE


def _has_age_cue(sentence: Sentence, number: Quantity) -> bool:
    """As in "I'm 30", "age: 30" and "I'm about 30", but not "retire in 30"."""
    previous = sentence.previous(number)
    if previous.has(*_AGE_CUES) or (sentence.language.cues_follow and sentence.following(number).has(*_AGE_CUES)):
        return True
    is_link = previous.text in ASSIGNING_MARKS or (previous.has("cues.link") and not previous.has("cues.in"))
    return is_link and sentence.previous(previous).has(*_AGE_CUES)


def _starts_a_list(sentence: Sentence, number: Quantity) -> bool:
    """As in "we are 4, 6, 5": two more small numbers come soon after it."""
    are_small = [_is_small_and_bare(sentence.at(number.index + distance)) for distance in range(1, 6)]
    return sum(are_small) > 1 and any(are_small[:2])


def _is_small_and_bare(token: Token) -> bool:
    return isinstance(token, Quantity) and token.is_plain and abs(token.value) <= OLDEST


def _is_age_in_years(sentence: Sentence, span: Quantity) -> bool:
    """As in "мне 30 лет" and "tengo 30 años", but not "I'm 10 years from retiring"."""
    if span.time_unit != "year" or not sentence.previous(span).has("cues.age", "cues.aged"):
        return False
    if sentence.following(span).has("cues.last", "cues.ago"):
        return False
    leads_on = sentence.has_near(span, "cues.hence", "cues.from", "cues.to", "cues.until", after=1)
    return not (leads_on and sentence.language.ages_omit_years)


def _mark_later_ages(sentence: Sentence, numbers: set[Quantity], has_age: bool) -> None:
    """As in "by 60", "from 25 to 60" and "until 60 years"."""
    youngest = min((each.value for each in sentence.free(Unit.AGE)), default=_YOUNGEST_ADULT)
    # Without an age, a span or the want of any amount leaves these numbers other roles.
    allows_at = has_age or not sentence.free(Unit.SPAN)
    allows_range = has_age or (allows_at and has_amount(sentence))
    for each in sentence.quantities:
        is_candidate = each in numbers or (has_age and each.unit is Unit.SPAN and each.time_unit == "year")
        if not is_candidate or each.value < max(youngest, _YOUNGEST_ADULT):
            continue
        if _is_later_age(sentence, each, has_age=has_age, allows_at=allows_at, allows_range=allows_range):
            each.unit = Unit.AGE


def _is_later_age(sentence: Sentence, number: Quantity, *, has_age: bool, allows_at: bool, allows_range: bool) -> bool:
    previous, following = sentence.previous(number), sentence.following(number)
    if has_age and previous.has("cues.possessive", "words.grammar") and not previous.has(*_LATER_AGE_CUES):
        previous = sentence.previous(previous)  # "by her 18th birthday"
    if sentence.language.cues_follow and following.has(*_DEADLINE_CUES):
        return has_age and (number.unit is not Unit.SPAN or number.value > _LONGEST_USUAL_SPAN)
    if number.unit is Unit.SPAN:
        return previous.has(*_DEADLINE_CUES) and not previous.has("cues.in")
    is_named_after = following.value_of("fields") and not isinstance(sentence.following(following), Quantity)
    if is_named_after and not has_age:
        return False  # "at 20 vol"
    if previous.has("cues.until", "cues.by"):
        return True
    if previous.has("cues.from", "cues.to"):
        return allows_range
    if not (allows_at and previous.has("cues.at")):
        return False
    return not any(word.value_of("fields") for word in sentence.before(number, 2))  # "vol at 20"


def _mark_present_ages(sentence: Sentence, numbers: Sequence[Quantity]) -> None:
    """As in "32 now, retiring at 60", or an opening "32," before a later age."""
    latest = max((each.value for each in sentence.free(Unit.AGE)), default=0)
    for each in numbers:
        if each.is_plain and _YOUNGEST_ADULT <= each.value < latest and _is_about_now(sentence, each):
            each.unit = Unit.AGE


def _is_about_now(sentence: Sentence, number: Quantity) -> bool:
    previous = sentence.previous(number)
    opens = number.index == 0 or (number.index == 1 and previous.has("cues.have", "cues.link"))
    following = sentence.following(number)
    introduces = previous.ends_clause and (following.ends_clause or following.has("cues.starting_from"))  # ", 48,"
    return opens or introduces or previous.has("cues.today") or following.has("cues.today", "cues.to")
