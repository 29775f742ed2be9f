"""Gives each percentage of a plan its role."""

from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Unit
from bot.understanding.readers.names import ADVERBS, Link, percent_text, take_link
from bot.understanding.readers.slots import Slots, amount_text
from bot.understanding.vocabulary.languages import ENGLISH

RATES = ("return", "cagr")
_MONTHLY = 12
_UNHEARD_OF = 50  # Percent a year, with no fall.


def take_named_rates(slots: Slots, links: list[Link]) -> None:
    """Those with a name beside them. Some names mean another field in a plan with no deposits, or with two stages."""
    sentence = slots.sentence
    has_flow = any(each.period and each.unit is not Unit.PERCENT for each in sentence.quantities)
    has_flow = has_flow or slots.has("add", "withdraw") or sentence.has("cues.deposit", "cues.withdraw")
    returns = [link for link in links if link.name in RATES]
    for link in links:
        name, quantity = link.name, link.quantity
        is_own_name = link.cue.key == name and sentence.is_terse
        if name == "stepup" and not has_flow and not is_own_name:
            continue
        if name in ("gain", "loss") and (quantity.period or not is_own_name):
            continue
        if (name in ("add", "withdraw", "start", "goal") and quantity.is_amount) or (
            name in RATES and _is_second(sentence, link, returns)
        ):
            continue
        if (name == "withdraw" and sentence.has("cues.salary")) or (name == "add" and not is_own_name):
            continue
        if name == "fee" and quantity.unit is Unit.NONE and quantity.value > 10:
            continue
        if name == "cagr" and link.cue.key == "compound" and not sentence.is_terse:
            link = link._replace(name="return")
        if name in RATES and any(word.has("cues.fell") for word in sentence.before(quantity, 2)):
            quantity.value = -abs(quantity.value)
        if name in RATES and _is_total(sentence, quantity):
            continue
        if name in ("fee", "inflation") and quantity.index < link.cue.index and quantity.text[0].isalpha():
            quantity.value = abs(quantity.value)  # "7% minus 1% fees"
        take_link(slots, link)


def _is_second(sentence: Sentence, link: Link, returns: list[Link]) -> bool:
    """A second return, or either end of a range, is left for `take_other_rates`."""
    are_rivals = {each.cue.key for each in returns} == set(RATES)
    return not are_rivals and (link is not returns[0] or _range_partner(sentence, link.quantity) is not None)


def _range_partner(sentence: Sentence, rate: Quantity) -> Quantity | None:
    """The other rate in "6-8%", "6% or 8%" and "between 6 and 8 percent"."""
    for step in (1, -1):
        between = list(sentence.after(rate, 2) if step > 0 else sentence.before(rate, 2))
        own = rate.period is not None and (rate.period.index - rate.index) * step > 0
        other = sentence.at(rate.index + step * (len(between) + (2 if own else 1)))
        is_range = bool(between) and all(
            each.text in ("-", "/") or each.has("cues.to", "cues.or", "cues.versus", "cues.at") or each.is_used
            for each in between
        )
        is_range = is_range and not all(each.has("cues.at") or each.is_used for each in between)
        is_range = is_range or (
            len(between) == 1 and between[0].has("cues.and") and sentence.has("cues.from", "asks.compare")
        )
        if is_range and isinstance(other, Quantity) and not other.is_used and not other.is_amount:
            later = other if step > 0 else rate
            if later.unit is Unit.PERCENT and {rate.unit, other.unit} <= {Unit.NONE, Unit.PERCENT}:
                return other
    return None


def _is_total(sentence: Sentence, rate: Quantity) -> bool:
    """Whether it is a return over the whole span, of which the yearly one is wanted."""
    if rate.period or any(each.period and each.unit is not Unit.PERCENT for each in sentence.quantities):
        return False
    asks_yearly = sentence.has("asks.rate") or any(
        each.times_a_year == 1 and not each.is_used for each in sentence.tokens
    )
    named_by_question = any(
        word.has("fields.cagr") and word.index for word in (*sentence.before(rate, 2), *sentence.after(rate, 1))
    )
    has_question = (
        asks_yearly
        and not named_by_question
        and not sentence.has("fields.vol")
        and (not sentence.is_terse or not any(each.is_amount for each in sentence.quantities))
    )
    is_cued = any(
        word.has("cues.total", "cues.rose", "cues.fell")
        for word in (*sentence.before(rate, 4), *sentence.after(rate, 2))
    )
    has_amount = any(each.is_amount for each in sentence.quantities)
    return (
        has_question
        and (is_cued or not has_amount)
        and bool(sentence.free(Unit.SPAN, Unit.YEAR))
        and len(sentence.free(Unit.PERCENT)) == 1
    )


def take_other_rates(slots: Slots) -> None:
    sentence = slots.sentence
    rates = sentence.free(Unit.PERCENT)
    if rates and (other := _range_partner(sentence, rates[0])) and not slots.values.keys() & set(RATES):
        low, high = sorted((rates[0], other), key=lambda each: each.value)
        low.unit, low.period = Unit.PERCENT, low.period or high.period
        high.unit, high.period = Unit.PERCENT, low.period
        slots.take(_rate_field(slots), low)
        slots.take("upper", high)
    rates = sentence.free(Unit.PERCENT)
    if len(rates) > 1 or (rates and slots.values.keys() & set(RATES)):
        for rate in rates:
            _take_by_hint(slots, rate)
    rates = sentence.free(Unit.PERCENT)
    if rates and not slots.values.keys() & set(RATES):
        first = next((each for each in rates if sentence.previous(each).has("cues.at")), rates[0])
        if any(word.has("cues.fell") for word in sentence.before(first, 2)):
            first.value = -abs(first.value)
        is_inflation = (
            sentence.has("fields.inflation", "asks.inflation") and not slots.has("inflation") and len(rates) == 1
        )
        is_inflation = is_inflation and not sentence.has("fields.return", "cues.deposit", "cues.lasts")
        if (
            not is_inflation
            and first.value >= _UNHEARD_OF
            and not first.period
            and not slots.has("vol")
            and not sentence.previous(first).has("cues.at")
            and sentence.language.code == ENGLISH
        ):
            _ask_whether_yearly(slots, first)
        else:
            slots.take("inflation" if is_inflation else _rate_field(slots), first)
    _take_compounding(slots)


def _ask_whether_yearly(slots: Slots, rate: Quantity) -> None:
    """No investment gives this much every year, and nothing said that it is a yearly rate."""
    rate.is_used = True
    readings = [
        (wording.EVERY_YEAR.format(amount=rate.text), {"return": percent_text(rate.value)}),
        (wording.IN_ALL.format(percent=rate.text), {"gain": percent_text(rate.value)}),
    ]
    slots.ask(wording.WHICH_READING.format(text=rate.text), readings)


def _rate_field(slots: Slots) -> str:
    return "cagr" if "cagr" in slots.request.values else "return"


def take_by_verb(slots: Slots, rate: Quantity) -> None:
    """A loss to make up, a total gain, a share of the pot taken out, or a share of a salary saved."""
    sentence = slots.sentence
    before, after = list(sentence.before(rate, 4)), list(sentence.after(rate, 3))
    is_fall = rate.value < 0 or any(word.has("cues.fell") for word in (*before, *after[:1]))
    salary = next((each for each in sentence.free() if each.is_amount and is_salary(sentence, each)), None)
    is_saved = any(word.has("cues.deposit") for word in before[:2]) and not sentence.previous(rate).has("cues.at")
    if (
        is_fall
        and not rate.period
        and not slots.has("loss")
        and (sentence.has("asks.recover") or len(sentence.quantities) == 1)
    ):
        slots.set("loss", percent_text(abs(rate.value)), rate)
    elif _is_total(sentence, rate):
        slots.set("gain", percent_text(-abs(rate.value) if is_fall else rate.value), rate)
    elif salary and is_saved and "add" not in slots.values:
        times = salary.how_often or 1
        slots.set(
            "add", f"{amount_text(salary, salary.amount * rate.value / 100 * times / _MONTHLY)}/month", rate, salary
        )
    elif any(word.has("cues.withdraw") for word in (*before[:2], *after[:1])) and not sentence.previous(rate).has(
        "cues.at"
    ):
        has_flow = any(each.period and each.unit is not Unit.PERCENT for each in sentence.quantities)
        if not has_flow or (
            sentence.following(rate).has("cues.withdraw") and not isinstance(sentence.at(rate.index + 2), Quantity)
        ):
            slots.take("rule" if has_flow else "withdraw", rate)


def is_salary(sentence: Sentence, amount: Quantity) -> bool:
    around = (*sentence.before(amount, 3), *sentence.after(amount, 1))
    is_aim = any(word.has("cues.need", "cues.goal", "cues.to") for word in sentence.before(amount, 4))
    return (
        not is_aim
        and any(word.has("cues.salary") for word in around)
        and not any(word.has("cues.deposit") for word in sentence.before(amount, 1))
    )


def _take_by_hint(slots: Slots, rate: Quantity) -> None:
    """One of several unnamed rates."""
    sentence = slots.sentence
    before = list(sentence.before(rate, 5))
    around = (*before, *sentence.after(rate, 3))
    has_flow = slots.has("add", "withdraw") or any(
        each.period and each.unit is not Unit.PERCENT for each in sentence.quantities
    )
    is_first = not slots.values.keys() & set(RATES) and rate is sentence.free(Unit.PERCENT)[0]
    follows_at = sentence.previous(rate).has("cues.at")
    rises = rate.has_plus or any(
        word.has("cues.grows", "fields.stepup") for word in (*before[:3], *sentence.after(rate, 1))
    )
    if rises and any(word.has("cues.cost") for word in before) and not slots.has("inflation") and not has_flow:
        slots.take("inflation", rate)
    elif rises and has_flow and not slots.has("stepup") and not follows_at:
        slots.take("stepup", rate)
    elif (
        not is_first
        and any(word.has("cues.then", "cues.retire", "cues.afterwards") for word in around)
        and slots.sentence.has("cues.withdraw", "cues.retire")
        and not slots.has("later")
    ) or (
        not is_first
        and sentence.has("cues.withdraw")
        and sentence.has("cues.then")
        and sentence.tagged("cues.then")[0].index < rate.index
        and follows_at
    ):
        slots.take("later", rate)
    elif not is_first and any(word.has("cues.versus", "cues.or") for word in before[:3]):
        earlier = next(
            (each for each in reversed(sentence.quantities) if each.index < rate.index and each.unit is Unit.PERCENT),
            rate,
        )
        role = slots.roles.get(earlier, "")
        if role:
            slots.take("upper" if role in RATES else role, rate)


def _take_compounding(slots: Slots) -> None:
    """ "Interest paid monthly" and "at the start of each month"."""
    sentence = slots.sentence
    for word in sentence.tagged("cues.paid") if slots.has(*RATES) else ():
        period = sentence.following(word)
        is_about_interest = sentence.previous(word).has("fields.return") or isinstance(
            sentence.previous(word), Quantity
        )
        if is_about_interest and period.times_a_year in ADVERBS and not period.is_used:
            slots.set("compounding", ADVERBS[int(period.times_a_year)], period)
    for word in sentence.tagged("cues.advance"):
        slots.set("timing", "start", word)
    rate, vol = (slots.values.get(name, "") for name in ("return", "vol"))
    if "/" in rate and vol and "/" not in vol:
        period = next(
            each.period for each in sentence.quantities if each.how_often > 1 and each.period and not each.is_amount
        )
        if period.index < next(each.index for each in sentence.quantities if each.period is period):
            same = vol + rate[rate.index("/") :]
            slots.ask(
                wording.ALSO_PERIODIC.format(text=period.text),
                [(same, {"vol": same}), (wording.FIGURES_ARE_YEARLY, {})],
            )
