"""Tells ages and calendar years from other bare numbers, and drops numbers that only count or label things."""

from bot.understanding.parsing.tokens import FIRST_YEAR, LAST_YEAR, Quantity, Sentence, Shape, Token, Unit

OLDEST = 110
_YOUNGEST_ADULT = 16  # Below it, "at 7" is far more likely a rate than an age.
_YEAR_CUES = ("cues.in", "cues.since", "cues.by", "cues.until")
_LATER_AGE_CUES = ("cues.at", "cues.by", "cues.until", "cues.to", "cues.from")
_MOST_LABELS = 9


def mark_times(sentence: Sentence) -> None:
    _settle_last(sentence)
    _drop_counts(sentence)
    wholes = [each for each in sentence.quantities if each.is_plain and each.value.is_integer() and each.value >= 0]
    wholes = [each for each in wholes if not _repeats(sentence, each)]
    years = [each for each in wholes if FIRST_YEAR <= each.value <= LAST_YEAR and each.text.isdigit()]
    for each in years:
        if _has_year_cue(sentence, each):
            each.unit = Unit.YEAR
    for each in years:
        if _ends_a_range(sentence, each, years):
            each.unit = Unit.YEAR
    for each in wholes if sentence.free(Unit.SPAN) else ():
        is_more = sentence.previous(each).has("cues.more") or sentence.following(each).has("cues.more")
        if each.value <= OLDEST and (is_more or (sentence.previous(each).key == "for" and sentence.has("cues.then"))):
            each.unit, each.time_unit, each.tags = Unit.SPAN, "year", frozenset(["cues.more"])  # "then another 20"
    _mark_ages(sentence, [each for each in wholes if each.is_plain and each.value <= OLDEST])


def _settle_last(sentence: Sentence) -> None:
    """ "The last 10 years" looks back, and "will it last 10 years" looks ahead."""
    for word in sentence.tagged("cues.last"):
        if word.has("cues.lasts"):
            previous, following = sentence.previous(word), sentence.following(word)
            has_subject = (
                previous.has("words.grammar", "cues.to", "cues.need", "words.everyday")
                or getattr(previous, "unit", None) is Unit.MONEY
            )
            looks_back = isinstance(following, Quantity) and not (
                has_subject and not previous.has("cues.in", "words.instruments") and previous.key != "my"
            )
            word.tags -= {"cues.lasts"} if looks_back else {"cues.last", "cues.past"}
    sentence.renumber()


def _repeats(sentence: Sentence, number: Quantity) -> bool:
    """As in "2000 a month". The word in "since 2015 monthly" and "I'm 30 monthly sip" is about something else."""
    following = sentence.following(number)
    is_adverb = bool(following.value_of("every")) and sentence.previous(number).has(
        "cues.since", "cues.age", "cues.retire", "cues.until"
    )
    return bool(following.times_a_year) and not is_adverb


def _drop_counts(sentence: Sentence) -> None:
    """ "Two funds", "fund 1" and "which one" hold no figure."""
    dropped = [each for each in sentence.quantities if each.is_plain and _only_counts(sentence, each)]
    for each in dropped:
        tags = frozenset(["words.filler" if each.is_spelt else "words.label"])
        sentence.tokens[each.index] = Token(Shape.WORD, each.text, each.start, each.end, each.text.lower(), tags)
    if dropped:
        sentence.renumber()


def _only_counts(sentence: Sentence, number: Quantity) -> bool:
    if _repeats(sentence, number) or number.value > _MOST_LABELS or not number.value.is_integer() or number.value < 1:
        return False
    previous, following = sentence.previous(number), sentence.following(number)
    in_a_list = any(sentence.at(number.index + step).shape is Shape.QUANTITY for step in (-2, -1))
    if following.has("cues.counted") and not in_a_list and not previous.value_of("fields"):
        return True
    if previous.has("cues.label") and not number.is_spelt:
        return sum(sentence.following(label).text in ("1", "2") for label in sentence.tagged("cues.label")) > 1
    has_neighbours = any(_is_next_in_list(sentence, number, step) for step in (-1, 1))
    is_named = any(word.value_of("fields") for word in sentence.before(number, 2)) and not previous.has(
        "cues.versus", "cues.or", "cues.and"
    )
    return number.is_spelt and number.value <= 2 and not has_neighbours and not is_named


def _is_next_in_list(sentence: Sentence, number: Quantity, step: int) -> bool:
    link = sentence.at(number.index + step)
    other = sentence.at(number.index + 2 * step) if link.text == "," or link.has("cues.and", "cues.to") else link
    return other.shape is Shape.QUANTITY


def _has_year_cue(sentence: Sentence, number: Quantity) -> bool:
    previous, following = sentence.previous(number), sentence.following(number)
    if sentence.language.cues_follow and following.has(*_YEAR_CUES, "cues.from"):
        return True
    if previous.has("cues.deposit", "cues.withdraw"):
        return False
    is_bracketed = previous.text == "(" and following.text == ")"
    return is_bracketed or previous.has(*_YEAR_CUES) or bool(previous.value_of("months"))


def _ends_a_range(sentence: Sentence, number: Quantity, years: list[Quantity]) -> bool:
    """ "2018 to 2020" is two years, unless a span says that they are amounts. So is the 2018 of "from 2018 until"."""
    if sentence.free(Unit.SPAN):
        return False
    for step in (-2, 2):
        other, link = sentence.at(number.index + step), sentence.at(number.index + step // 2)
        is_linked = link.text == "-" or link.has("cues.to", "cues.until", "cues.and")
        if is_linked and (other in years or (step > 0 and other.has("cues.today"))):
            return True
    others = [
        each
        for each in sentence.quantities
        if each.unit is Unit.MONEY or _repeats(sentence, each) or each.amount > LAST_YEAR
    ]
    is_after_preposition = sentence.previous(number).has("cues.from", "cues.to")
    return is_after_preposition and number.value % 100 != 0 and (bool(others) or len(sentence.quantities) == 1)


def _mark_ages(sentence: Sentence, numbers: list[Quantity]) -> None:
    _mark_age_with_sex(sentence)
    for each in numbers:
        previous, following = sentence.previous(each), sentence.following(each)
        is_cued = previous.has("cues.age", "cues.retire")
        if previous.text in ":=" or (previous.has("cues.link") and not previous.has("cues.in")):
            is_cued = is_cued or sentence.at(each.index - 2).has("cues.age", "cues.retire")
        if sentence.language.cues_follow and following.has("cues.retire", "cues.age"):
            is_cued = True
        if is_cued and not _is_in_list(sentence, each):
            each.unit = Unit.AGE
    for span in sentence.free(Unit.SPAN):
        # "Мне 30 лет", "tengo 30 años", "umur 30 tahun"
        if span.time_unit == "year" and sentence.previous(span).has("cues.age", "cues.aged"):
            has_more = any(
                word.has("cues.hence", "cues.from", "cues.to", "cues.until") for word in sentence.after(span, 1)
            )
            span.unit = Unit.SPAN if has_more and sentence.language.code == "en" else Unit.AGE
    has_age = bool(sentence.free(Unit.AGE)) or sentence.has("cues.newborn")
    if not (has_age or sentence.free(Unit.PERCENT)) or not sentence.has(*_LATER_AGE_CUES):
        return
    youngest = min((each.value for each in sentence.free(Unit.AGE)), default=_YOUNGEST_ADULT)
    for each in sentence.quantities:
        is_candidate = each in numbers or (has_age and each.unit is Unit.SPAN and each.time_unit == "year")
        if is_candidate and each.value >= max(youngest, _YOUNGEST_ADULT) and _is_a_later_age(sentence, each, has_age):
            each.unit = Unit.AGE
    for each in numbers:
        if each.is_plain and _is_a_present_age(sentence, each):
            each.unit = Unit.AGE


def _mark_age_with_sex(sentence: Sentence) -> None:
    """A message that opens with "28M" or "34F" gives an age, as on forums."""
    first = next((each for each in sentence.quantities if each.index <= 2), None)
    if first is None or len(sentence.quantities) < 4:
        return
    following = sentence.following(first)
    is_male = first.may_be_months and (following.text == "," or following.has("words.filler", "words.grammar"))
    if is_male and _YOUNGEST_ADULT <= first.value / 1e6 <= 70 and sentence.has(*_LATER_AGE_CUES, "cues.retire"):
        first.unit, first.value, first.may_be_months = Unit.AGE, first.value / 1e6, False
    elif first.is_plain and following.has("cues.sex") and following.start == first.end:
        first.unit = Unit.AGE


def _is_in_list(sentence: Sentence, number: Quantity) -> bool:
    following = [sentence.at(number.index + step) for step in range(1, 6)]
    is_listed = [isinstance(each, Quantity) and each.is_plain and abs(each.value) <= OLDEST for each in following]
    return sum(is_listed) > 1 and any(is_listed[:2])


def _is_a_later_age(sentence: Sentence, number: Quantity, has_age: bool) -> bool:
    previous, following = sentence.previous(number), sentence.following(number)
    if sentence.language.cues_follow and following.has("cues.until", "cues.by", "cues.at"):
        return has_age
    if number.unit is Unit.SPAN:
        return previous.has("cues.until", "cues.by", "cues.at") and not previous.has("cues.in")
    if following.value_of("fields") and not isinstance(sentence.at(number.index + 2), Quantity) and not has_age:
        return False
    if previous.has("cues.until", "cues.by"):
        return True
    if previous.has("cues.from", "cues.to"):
        # "From 25 to 60" gives ages where something else is the amount.
        has_amount = any(
            _repeats(sentence, each) or each.unit is Unit.MONEY or each.amount > LAST_YEAR
            for each in sentence.quantities
        )
        return has_age or (has_amount and not sentence.free(Unit.SPAN))
    is_named = any(word.value_of("fields") for word in sentence.before(number, 2))
    return previous.has("cues.at") and not is_named and (has_age or not sentence.free(Unit.SPAN))


def _is_a_present_age(sentence: Sentence, number: Quantity) -> bool:
    """ "32 now, retiring at 60", or an opening "32," before a later age."""
    later = [each for each in sentence.free(Unit.AGE) if each.value > number.value]
    following = sentence.following(number)
    is_cued = number.index == 0 or following.has("cues.today", "cues.to") or sentence.previous(number).has("cues.today")
    is_current = sentence.previous(number).has("cues.have", "cues.link") and number.index == 1
    return bool(later) and number.value >= _YOUNGEST_ADULT and (is_cued or is_current)
