"""Gives each period, such as "monthly", to the quantity that it is about."""

from collections.abc import Sequence

from bot.understanding.parsing.periods import may_be_money
from bot.understanding.parsing.tokens import ASSIGNING_MARKS, Quantity, Sentence, Shape, Token, Unit

_CAN_REPEAT = (Unit.NONE, Unit.MONEY, Unit.PERCENT)
_HIGHEST_MONTHLY_RATE = 3  # In percent. Above it, "monthly" beside a rate is more likely about something else.
_HIGHEST_LED_RATE = 10  # The same where periods come first, in a country whose banks have paid 4% a month.
_LARGEST_MONTHLY_PLAN = 1e6  # Ten lakh. From there on, the amount after /sip is more likely its goal.

_PAYING = ("cues.deposit", "cues.withdraw")
_LEADS_TO_AMOUNT = (*_PAYING, "cues.salary", "cues.self", "cues.link", "cues.cost")
_SETTINGS = ("fields.compounding", "fields.rebalance")
_PERIODIC_RATES = ("fields.return", "fields.vol")
_RATE_NAMES = (*_PERIODIC_RATES, "fields.stepup", "fields.fee", "fields.inflation")
_SPAN_NAMES = ("units.year", "fields.years")
_ALWAYS_YEARLY = (*_SPAN_NAMES, "fields.rf", "fields.fee", "fields.inflation", "fields.target", "fields.downside")
_NEW_THOUGHT = ("asks.amount", "asks.years", "asks.rate", "cues.need", "cues.and", "cues.if", "words.grammar")


def attach_periods(sentence: Sentence) -> None:
    """Gives each period to the quantity just before it, else to one just after it, else to an amount in its clause."""
    periods = [token for token in sentence.tokens if token.times_a_year and not _is_a_setting(sentence, token)]
    finders = (
        (_led_by, _left_behind) if sentence.language.periods_lead else (_just_before, _just_after, _earlier_in_clause)
    )
    for find_owner in finders:
        for period in periods:
            quantity = None if period.is_used else find_owner(sentence, period)
            if quantity and not _is_the_period_wanted(sentence, period, quantity, periods):
                quantity.period, period.is_used = period, True
    _attach_monthly_plans(sentence)


def _is_the_period_wanted(sentence: Sentence, period: Token, quantity: Quantity, periods: Sequence[Token]) -> bool:
    """As in "it went to 15000, annualised?", "daily vol 1.3% annualised" and "aus 450k monatlich auszahlen"."""
    if sentence.previous(quantity).has("cues.from") and sentence.following(period).has("cues.withdraw"):
        return sentence.has("asks.amount")
    has_shorter = any(each.times_a_year > 1 and not each.is_used for each in periods)
    return period.has("cues.of_rates_only") and (may_be_money(quantity) or has_shorter)


def _is_a_setting(sentence: Sentence, period: Token) -> bool:
    """As in "compounded monthly", "monthly compounding" and "rebalance yearly"."""
    if sentence.previous(period).text == "=":
        return True
    words = [word for word in sentence.before(period, 2) if word.key not in ASSIGNING_MARKS and not word.has("cues.of")]
    if words and words[0].has(*_SETTINGS, "fields.frequency"):
        return True
    # In "500 monthly compounded daily" the setting has a value of its own.
    beyond = sentence.at(period.index + 2)
    has_own_value = beyond.times_a_year or beyond.has("values.continuous")
    return sentence.following(period).has(*_SETTINGS) and period.is_adverb and not has_own_value


def _without_period(token: Token) -> Quantity | None:
    """The token, if it is a quantity that can still be given a period."""
    return token if isinstance(token, Quantity) and token.unit in _CAN_REPEAT and not token.period else None


def _led_by(sentence: Sentence, period: Token) -> Quantity | None:
    """Where periods come first, as in "ayda 5000" and "aylık getiri %3"."""
    between = list(sentence.after(period, 5))
    quantity = _without_period(sentence.at(period.index + len(between) + 1))
    if quantity is None or not all(word.has(*_RATE_NAMES, *_LEADS_TO_AMOUNT) for word in between):
        return None
    is_steep = period.times_a_year > 1 and quantity.unit is Unit.PERCENT and quantity.value > _HIGHEST_LED_RATE
    earlier = _without_period(sentence.previous(period))
    return None if is_steep and earlier and may_be_money(earlier) else quantity  # "5000 TL her ay %30 getiriyle"


def _left_behind(sentence: Sentence, period: Token) -> Quantity | None:
    """Where periods come first, one that leads to neither a figure nor a question is about the figure before it."""
    if sentence.has_near(period, "asks.amount", "asks.rate", after=2):
        return None
    return _just_before(sentence, period)


def _just_before(sentence: Sentence, period: Token) -> Quantity | None:
    """As in "500 a month"."""
    previous = sentence.previous(period)
    is_a_step = previous.has("cues.higher", "cues.lower") and not period.is_adverb  # "50 less a month"
    quantity = _without_period(sentence.previous(previous) if is_a_step else previous)
    if (
        quantity is None
        or _ends_its_sentence(sentence, quantity)
        or _opens_question_about_goal(sentence, period, quantity)
        or _belongs_to_closing_question(sentence, period, quantity)
    ):
        return None
    if not period.is_adverb or (quantity.unit is Unit.PERCENT and sentence.language.adjectives_follow):
        return quantity
    if sentence.is_terse and sentence.has_near(quantity, *_ALWAYS_YEARLY, before=2):
        return None  # `rf 2 monthly` is a rate and a frequency.
    describes_a_rate = period.has("cues.yearly_adjective") and sentence.following(period).has(*_RATE_NAMES)
    if describes_a_rate and may_be_money(quantity):
        return quantity if _is_paid(sentence, quantity) else None  # "10k annual return 7%"
    later = _just_after(sentence, period)
    return None if later and _prefers_later(sentence, period, quantity, later) else quantity


def _ends_its_sentence(sentence: Sentence, quantity: Quantity) -> bool:
    """In "3 млн. В месяц откладываю…" one full stop ends both the abbreviation and the sentence."""
    return quantity.text.endswith(".") and sentence.following(quantity).text[:1].isupper()


def _opens_question_about_goal(sentence: Sentence, period: Token, amount: Quantity) -> bool:
    """As in "target 500 juta sebulan nabung berapa", where the deposit is monthly and the goal is not."""
    verb = sentence.following(period)
    asks_deposit = verb.has("cues.deposit") and sentence.following(verb).has("asks.amount")
    return asks_deposit and sentence.previous(amount).has("cues.goal")


def _belongs_to_closing_question(sentence: Sentence, period: Token, rate: Quantity) -> bool:
    """As in "bunga 8% per bulan berapa", which asks how much a month."""
    is_high = rate.unit is Unit.PERCENT and period.times_a_year > 1 and rate.value > _HIGHEST_MONTHLY_RATE
    question = sentence.following(period)
    is_last = all(token.shape is Shape.MARK for token in sentence.tokens[question.index + 1 : question.index + 3])
    return is_high and question.has("asks.amount") and is_last


def _is_paid(sentence: Sentence, quantity: Quantity) -> bool:
    return sentence.has_near(quantity, *_PAYING, before=1)


def _prefers_later(sentence: Sentence, period: Token, earlier: Quantity, later: Quantity) -> bool:
    """Whether a word such as "monthly" between two quantities is about the second."""
    leads_a_name = bool(sentence.following(period).value_of("fields"))
    if not may_be_money(earlier):
        return may_be_money(later) or leads_a_name  # "12% monthly sip 5000"
    is_frequent_and_unclaimed = period.times_a_year > 1 and not _is_paid(sentence, earlier)
    if may_be_money(later):
        # "start 10000 monthly 500"
        is_start = any(word.has("cues.have") and not word.has("cues.deposit") for word in sentence.before(earlier, 2))
        return is_start or (is_frequent_and_unclaimed and earlier.amount > later.amount)
    # "10k monthly return 1%"
    return leads_a_name and is_frequent_and_unclaimed and abs(later.value) <= _HIGHEST_MONTHLY_RATE


def _just_after(sentence: Sentence, period: Token) -> Quantity | None:
    """As in "monthly deposit of 500" and "monthly return 1%"."""
    between = list(sentence.after(period, 5))
    quantity = _without_period(sentence.at(period.index + len(between) + 1))
    if quantity is None or sentence.following(quantity).times_a_year:
        return None
    if not may_be_money(quantity):
        name = sentence.previous(period)
        if sentence.language.adjectives_follow and name.has(*_RATE_NAMES, *_PAYING):
            between.insert(0, name)  # "tasa mensual del 2%"
        return quantity if _leads_to_small_figure(sentence, period, between, quantity) else None
    leads_to_it = all(word.has(*_LEADS_TO_AMOUNT) for word in between)
    return quantity if leads_to_it and not _is_asked_for(sentence, period, between) else None


def _leads_to_small_figure(sentence: Sentence, period: Token, between: Sequence[Token], figure: Quantity) -> bool:
    """As in "monthly return 1%" and "monthly add 50". Among arguments, `monthly fee 1` is a frequency and a fee."""
    if not between:
        return figure.unit is Unit.PERCENT and sentence.language.cues_follow
    if not all(word.has(*_RATE_NAMES, *_LEADS_TO_AMOUNT) for word in between):
        return False
    names = _RATE_NAMES if period.times_a_year == 1 or not sentence.is_terse else _PERIODIC_RATES
    is_flow = figure.unit is Unit.NONE and any(word.has(*_PAYING) for word in between)
    return is_flow or any(word.has(*names) for word in between)


def _is_asked_for(sentence: Sentence, period: Token, between: Sequence[Token]) -> bool:
    """A flow is asked for in "how much monthly", and given in "how much will a monthly sip of 5000 be"."""
    if not sentence.has_near(period, "asks.amount", before=8) or sentence.has_near(period, "cues.if", before=8):
        return False
    if sentence.previous(period).has("asks.amount"):
        return True  # "what monthly income will 500k provide"
    is_given = any(word.has(*_PAYING) for word in between) and not between[-1].has("cues.not_amount")
    return not is_given


def _earlier_in_clause(sentence: Sentence, period: Token) -> Quantity | None:
    """As in "500 into my ISA every month", and "1% interest a month"."""
    between = list(sentence.before(period, 7))
    quantity = _without_period(sentence.at(period.index - len(between) - 1))
    if quantity is None or _ends_its_sentence(sentence, quantity) or sentence.following(period).has(*_RATE_NAMES):
        return None
    if any(word.has("cues.paid") for word in between):
        return None  # "5% paid monthly" is still a yearly rate.
    precedes_question = sentence.language.cues_follow and sentence.following(period).has("asks.amount")
    if precedes_question or _opens_question_about_goal(sentence, period, quantity):
        return None  # "1 crore se har mahine kitna" asks for the monthly amount.
    if may_be_money(quantity):
        is_broken = any(word.has(*_NEW_THOUGHT) and not word.has("cues.link") for word in between)
        return None if is_broken else quantity
    is_named = 0 < len(between) <= 2 and all(word.has(*_RATE_NAMES, "cues.link") for word in between)
    return quantity if is_named else None


def _attach_monthly_plans(sentence: Sentence) -> None:
    """A word such as SIP makes the amount beside it monthly."""
    for word in sentence.tagged("cues.monthly_plan"):
        amount = _amount_beside(sentence, word)
        if amount and not (word.index == 0 and _is_goal_or_pot(sentence, amount)):
            amount.period = Token(Shape.WORD, "", word.start, word.start, times_a_year=12)


def _is_goal_or_pot(sentence: Sentence, amount: Quantity) -> bool:
    """The first amount after /sip or /swp need not be the flow."""
    has_flow = any(each.period and may_be_money(each) for each in sentence.quantities)
    has_loose_period = any(period.times_a_year > 1 for period in sentence.loose_periods)
    is_flow_asked_for = has_loose_period and sentence.has("asks.amount", "cues.need")
    return (has_flow and not sentence.has("cues.then")) or is_flow_asked_for or amount.amount >= _LARGEST_MONTHLY_PLAN


def _amount_beside(sentence: Sentence, word: Token) -> Quantity | None:
    """As in "sip of 5000" and "5000 sip", but not "how much sip" or "need 1 crore sip"."""
    if sentence.has_near(word, "asks.amount", before=2):
        return None
    for step, between in ((1, list(sentence.after(word, 3))), (-1, list(sentence.before(word, 2)))):
        amount = sentence.at(word.index + step * (len(between) + 1))
        is_linked = all(each.has("cues.link") for each in between)
        if not (is_linked and isinstance(amount, Quantity) and may_be_money(amount)):
            continue
        if amount.period:
            return None
        is_goal = sentence.has_near(amount, "cues.goal", "cues.need", before=1)
        if not is_goal and not sentence.has_near(amount, "asks.start", after=1):
            return amount
    return None
