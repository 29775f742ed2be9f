"""Finds the words that say how often, and the quantity that each is about."""

from bot.reading.fields import TIMES_A_YEAR
from bot.understanding.parsing.quantities import YEARS_IN
from bot.understanding.parsing.tokens import LARGEST_RATE, Quantity, Sentence, Shape, Token, Unit

_TIMES = {**TIMES_A_YEAR, "half-month": 24}
_CAN_REPEAT = (Unit.NONE, Unit.MONEY, Unit.PERCENT)
_HIGHEST_MONTHLY_RATE = 3  # In percent. Above it, "monthly" beside a rate is more likely about something else.
_LARGEST_MONTHLY_PLAN = 1e6  # Ten lakh.
_LEADS_TO_AMOUNT = ("cues.deposit", "cues.withdraw", "cues.salary", "cues.self", "cues.link", "cues.cost")
_YEARLY_RATES = (
    "units.year",
    "fields.years",
    "fields.rf",
    "fields.fee",
    "fields.inflation",
    "fields.target",
    "fields.downside",
)
_RATE_NAMES = ("fields.return", "fields.vol", "fields.stepup", "fields.fee", "fields.inflation")


def mark_periods(sentence: Sentence, *, symbols_first: bool) -> None:
    """Makes one token of each period: "monthly", "a month", "every 2 weeks"."""
    tokens: list[Token] = []
    at = 0
    while at < len(sentence.tokens):
        token = sentence.tokens[at]
        times, size = _period_at(sentence, at, symbols_first) if token.tags else (0, 1)
        if size > 1:
            last = sentence.tokens[at + size - 1]
            token = Token(Shape.WORD, sentence.quote(token, last), token.start, last.end, last.key)
        token.times_a_year = times
        tokens.append(token)
        at += size
    sentence.tokens = tokens
    sentence.renumber()


def _period_at(sentence: Sentence, at: int, symbols_first: bool) -> tuple[float, int]:
    token, following, previous = sentence.at(at), sentence.at(at + 1), sentence.at(at - 1)
    if symbols_first and token.text.isalpha() and token.text.isupper() and len(token.text) <= 4:
        return 0, 1
    if token.has("cues.each"):
        if (name := following.value_of("units")) in _TIMES and following.shape is Shape.WORD:
            return _TIMES[name], 2
        is_every = len(token.key) > 2 and token.key != "per"
        if is_every and isinstance(following, Quantity) and following.unit is Unit.SPAN and 0 < following.value <= 1:
            return round(1 / following.value, 6), 2
        if token.text == "/" and following.value_of("every"):
            return _TIMES[following.value_of("every") or ""], 2
    if name := token.value_of("every"):
        return _TIMES[name], 1
    # "10k month" and "7% year" have only lost their "a".
    name = token.value_of("units")
    is_bare_unit = name in _TIMES and token.shape is Shape.WORD and isinstance(previous, Quantity)
    if is_bare_unit and token.has("cues.singular") and following.text not in ":=":
        assert isinstance(previous, Quantity) and name
        labels_the_next = isinstance(following, Quantity) and following.unit is not Unit.PERCENT and name == "year"
        if previous.unit in _CAN_REPEAT and (_is_amount(previous) or previous.unit is Unit.PERCENT):
            return (0, 1) if labels_the_next else (1 / YEARS_IN[name], 1)
    return 0, 1


def _is_amount(quantity: Quantity) -> bool:
    return quantity.unit is Unit.MONEY or (quantity.unit is Unit.NONE and abs(quantity.amount) >= LARGEST_RATE)


def attach_periods(sentence: Sentence) -> None:
    """Gives each period to the quantity just before it, else to one just after it, else to an amount in its clause."""
    periods = [token for token in sentence.tokens if token.times_a_year and not _is_a_setting(sentence, token)]
    for find in (_just_before, _just_after, _earlier_in_clause):
        for period in periods:
            if not period.is_used and (quantity := find(sentence, period)):
                quantity.period, period.is_used = period, True
    has_flow = any(each.period and _is_amount(each) for each in sentence.quantities)
    for word in sentence.tagged("cues.monthly_plan"):
        if (amount := _beside(sentence, word)) and not (
            word.index == 0 and _is_not_the_flow(sentence, amount, has_flow)
        ):
            amount.period = Token(Shape.WORD, "", word.start, word.start, times_a_year=12)


def _is_a_setting(sentence: Sentence, period: Token) -> bool:
    """As in "compounded monthly", "monthly compounding" and "rebalance yearly"."""
    before = [token for token in sentence.before(period, 2) if token.key not in ("=", ":", "of")][:1]
    following = sentence.following(period)
    names_it = following.has("fields.compounding", "fields.rebalance") and not (
        sentence.at(period.index + 2).times_a_year or sentence.at(period.index + 2).has("values.continuous")
    )
    is_adverb = bool(period.value_of("every")) and len(period.key) > 4
    is_named = any(token.has("fields.compounding", "fields.rebalance", "fields.frequency") for token in before)
    return is_named or sentence.previous(period).text == "=" or (names_it and is_adverb)


def _can_take(token: Token) -> bool:
    return isinstance(token, Quantity) and token.unit in _CAN_REPEAT and not token.period


def _just_before(sentence: Sentence, period: Token) -> Quantity | None:
    quantity = sentence.previous(period)
    if not _can_take(quantity):
        return None
    assert isinstance(quantity, Quantity)
    later = _just_after(sentence, period) if period.value_of("every") and len(period.key) > 4 else None
    is_adverb = bool(period.value_of("every")) and len(period.key) > 4
    if is_adverb and sentence.is_terse and any(word.has(*_YEARLY_RATES) for word in sentence.before(quantity, 2)):
        return None  # `rf 2 monthly` is a rate and a frequency.
    is_flow = any(word.has("cues.deposit", "cues.withdraw") for word in sentence.before(quantity, 1))
    if period.key in ("annual", "yearly") and sentence.following(period).has(*_RATE_NAMES) and _is_amount(quantity):
        return quantity if is_flow else None
    if not _is_amount(quantity):
        # "12% monthly sip 5000" is about the sip, and "4 6 5 monthly rf 2" about the list.
        return None if later and (_is_amount(later) or sentence.following(period).value_of("fields")) else quantity
    if later is None or _is_amount(later):
        # In "start 10000 monthly 500" the word can only be about the second amount.
        is_start = any(word.has("cues.have") and not word.has("cues.deposit") for word in sentence.before(quantity, 2))
        is_much_larger = later is not None and quantity.amount > later.amount and period.times_a_year > 1
        is_deposit = any(word.has("cues.deposit", "cues.withdraw") for word in sentence.before(quantity, 1))
        has_own = later is not None and bool(sentence.following(later).times_a_year)
        return None if later and not has_own and (is_start or (is_much_larger and not is_deposit)) else quantity
    # In "10k monthly return 1%" the word is about the rate.
    is_named = bool(sentence.following(period).value_of("fields"))
    suits_the_rate = period.times_a_year > 1 and abs(later.value) <= _HIGHEST_MONTHLY_RATE
    return None if is_named and suits_the_rate and not is_flow else quantity


def _just_after(sentence: Sentence, period: Token) -> Quantity | None:
    between = list(sentence.after(period, 5))
    quantity = sentence.at(period.index + len(between) + 1)
    if not _can_take(quantity) or sentence.following(quantity).times_a_year:
        return None
    assert isinstance(quantity, Quantity)
    # Among arguments, `monthly fee 1` is a frequency and a fee.
    names = _RATE_NAMES if period.times_a_year == 1 or not sentence.is_terse else _RATE_NAMES[:2]
    names_a_rate = any(word.has(*names) for word in between)
    if not _is_amount(quantity):
        is_flow = any(word.has("cues.deposit", "cues.withdraw") for word in between) and quantity.unit is Unit.NONE
        is_local = quantity.unit is Unit.PERCENT and not between and sentence.language.cues_follow
        are_links = all(word.has(*_RATE_NAMES, *_LEADS_TO_AMOUNT) for word in between)
        return quantity if are_links and (names_a_rate or is_flow or is_local) else None
    if not all(word.has(*_LEADS_TO_AMOUNT) for word in between) or _is_asked_for(sentence, period, between):
        return None
    return quantity


def _is_asked_for(sentence: Sentence, period: Token, between: list[Token]) -> bool:
    """ "How much monthly" asks for a flow. "How much will a monthly sip of 5000 be" gives one."""
    if any(word.has("cues.if") for word in sentence.before(period)):
        return False
    has_verb = any(word.has("cues.deposit", "cues.withdraw") for word in between)
    ends_with_link = not between or between[-1].key not in ("at", "in", "by")
    return any(word.has("asks.amount") for word in sentence.before(period)) and not (has_verb and ends_with_link)


def _earlier_in_clause(sentence: Sentence, period: Token) -> Quantity | None:
    """As in "500 into my ISA every month", and "1% interest a month"."""
    between = list(sentence.before(period, 7))
    quantity = sentence.at(period.index - len(between) - 1)
    if not _can_take(quantity) or sentence.following(period).has(*_RATE_NAMES):
        return None
    assert isinstance(quantity, Quantity)
    if not _is_amount(quantity):
        is_named = 0 < len(between) <= 2 and all(word.has(*_RATE_NAMES, "cues.link") for word in between)
        return quantity if is_named and not any(word.has("cues.paid") for word in between) else None
    breaks = (
        "asks.amount",
        "asks.years",
        "asks.rate",
        "cues.need",
        "cues.and",
        "cues.if",
        "cues.paid",
        "words.grammar",
    )
    is_broken = any(word.has(*breaks) and not word.has("cues.link") for word in between)
    return None if is_broken or any(word.has("cues.paid") for word in between) else quantity


def _is_not_the_flow(sentence: Sentence, amount: Quantity, has_flow: bool) -> bool:
    """The first amount after /sip or /swp may be the goal or the pot."""
    is_asked_for = sentence.has("asks.amount", "cues.need") and any(
        each.times_a_year > 1 and not each.is_used for each in sentence.tokens
    )
    return has_flow or is_asked_for or amount.amount >= _LARGEST_MONTHLY_PLAN


def _beside(sentence: Sentence, word: Token) -> Quantity | None:
    """The amount that a word such as SIP makes monthly."""
    asked = any(each.has("asks.amount") for each in sentence.before(word, 2))
    following = list(sentence.after(word, 3))
    preceding = list(sentence.before(word, 2))
    later = sentence.at(word.index + len(following) + 1)
    earlier = sentence.at(word.index - len(preceding) - 1)
    for quantity, between in ((later, following), (earlier, preceding)):
        if isinstance(quantity, Quantity) and _is_amount(quantity) and all(each.has("cues.link") for each in between):
            if quantity.period:
                return None
            is_goal = any(each.has("cues.goal", "cues.need") for each in sentence.before(quantity, 1))
            if not asked and not is_goal and not any(each.has("asks.start") for each in sentence.after(quantity, 1)):
                return quantity
    return None
