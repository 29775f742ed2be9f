"""Gives each percentage of a plan its role."""

from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Token, Unit
from bot.understanding.plans.roles import AMOUNTS, FLOWS, RATES, has_flow, is_salary, states
from bot.understanding.readers.candidates import Link
from bot.understanding.readers.names import percent_text, take_link
from bot.understanding.readers.runs import SHORTEST_HISTORY, longest_run
from bot.understanding.readers.slots import Reading, Slots, amount_text
from bot.understanding.readers.word_values import ADVERBS
from bot.understanding.vocabulary.languages import ENGLISH

_UNHEARD_OF = 50  # Percent a year with no fall. Where inflation is high, as in Turkey, such rates are heard of.
_HIGHEST_FEE = 10  # In percent. A larger bare "cost" is money.
_MOST_RATES = 8  # More are no plan, and are asked about.


def take_named_rates(slots: Slots, links: list[Link]) -> None:
    """Those with a name beside them, but for names that mean something else in this plan."""
    sentence = slots.sentence
    returns = [link for link in links if link.name in RATES]
    are_rivals = {link.cue.key for link in returns} == set(RATES)
    for link in links:
        rate = link.quantity
        if link.name in RATES:
            # A second return, either end of a range, and a total are left for the later steps.
            is_one_of_two = not are_rivals and (link is not returns[0] or _range_partner(sentence, rate))
            _sign(sentence, rate)
            if is_one_of_two or _is_total(sentence, rate):
                continue
            if link.cue.has("fields.compounding") and not sentence.is_terse:
                link = link._replace(name="return")  # "Compound at 7%" is no CAGR.
        elif not _means_what_it_says(slots, link):
            continue
        elif link.name in ("fee", "inflation") and rate.index < link.cue.index and rate.text[0].isalpha():
            rate.value = abs(rate.value)  # "7% minus 1% fees"
        take_link(slots, link)


def _means_what_it_says(slots: Slots, link: Link) -> bool:
    sentence, figure = slots.sentence, link.quantity
    is_own_name = link.cue.key == link.name and sentence.is_terse
    if link.name in AMOUNTS and figure.is_amount:
        return False  # Amounts get their roles together, later.
    match link.name:
        case "stepup":  # With nothing paid in or out, what "increases 4%" is the pot.
            return is_own_name or _moves_money(slots) or sentence.has("cues.deposit", "cues.withdraw")
        case "gain" | "loss":
            return is_own_name and not figure.period
        case "add":
            return is_own_name
        case "withdraw":
            return not sentence.has("cues.salary")
        case "fee":
            if link.cue.has("cues.withdraw") and sentence.following(figure).has("fields.return"):
                return False  # "50k monthly expenses 7% return"
            return figure.unit is not Unit.NONE or figure.value <= _HIGHEST_FEE
    return True


def _moves_money(slots: Slots) -> bool:
    return slots.has(*FLOWS) or has_flow(slots.sentence)


def _sign(sentence: Sentence, rate: Quantity) -> None:
    if sentence.has_near(rate, "cues.fell", before=2):
        rate.value = -abs(rate.value)


def _range_partner(sentence: Sentence, rate: Quantity) -> Quantity | None:
    """The other rate in "6-8%", "6% or 8%" and "between 6 and 8 percent"."""
    for step, between in ((1, list(sentence.after(rate, 2))), (-1, list(sentence.before(rate, 2)))):
        has_period_between = rate.period is not None and (rate.period.index - rate.index) * step > 0
        other = sentence.at(rate.index + step * (len(between) + (2 if has_period_between else 1)))
        if not isinstance(other, Quantity) or other.is_used or other.is_amount or not _spans_a_range(sentence, between):
            continue
        earlier, later = (rate, other) if step > 0 else (other, rate)
        if later.unit is Unit.PERCENT and earlier.unit in (Unit.NONE, Unit.PERCENT):
            return other
    return None


def _spans_a_range(sentence: Sentence, between: list[Token]) -> bool:
    if len(between) == 1 and between[0].has("cues.and"):
        return sentence.has("cues.from", "asks.compare")
    links = [word for word in between if not (word.is_used or word.has("cues.at"))]
    return bool(links) and all(
        word.text in ("-", "/") or word.has("cues.to", "cues.or", "cues.versus") for word in links
    )


def _is_total(sentence: Sentence, rate: Quantity) -> bool:
    """Whether it is a return over the whole span, of which the yearly one is wanted."""
    asks_yearly = sentence.has("asks.rate") or any(each.times_a_year == 1 for each in sentence.loose_periods)
    if not asks_yearly or rate.period or has_flow(sentence) or sentence.has("fields.vol"):
        return False
    # "12% CAGR" is yearly, where a message that opens with "CAGR" only asks for one.
    around = (*sentence.before(rate, 2), *sentence.after(rate, 1))
    if any(word.has("fields.cagr") and word.index > 0 for word in around):
        return False
    if len(sentence.free(Unit.PERCENT)) != 1 or not sentence.free(Unit.SPAN, Unit.YEAR):
        return False
    is_cued = not sentence.is_terse and sentence.has_near(
        rate, "cues.total", "cues.rose", "cues.fell", before=4, after=2
    )
    return is_cued or not any(each.is_amount for each in sentence.quantities)


def take_by_verbs(slots: Slots) -> None:
    """A loss to make up, a total gain, a share of a salary saved, or a share of the pot taken out."""
    sentence = slots.sentence
    rates = sentence.free(Unit.PERCENT)
    may_be_listed = len(longest_run(sentence)) >= SHORTEST_HISTORY or len(rates) > _MOST_RATES
    for rate in rates[-1:] if may_be_listed else rates:
        is_fall = rate.value < 0 or sentence.has_near(rate, "cues.fell", before=4, after=1)
        asks_recovery = sentence.has("asks.recover") or len(sentence.quantities) == 1
        if is_fall and asks_recovery and not rate.period and not slots.has("loss"):
            slots.set("loss", percent_text(abs(rate.value)), rate)
        elif _is_total(sentence, rate):
            slots.set("gain", percent_text(-abs(rate.value) if is_fall else rate.value), rate)
        elif not sentence.previous(rate).has("cues.at"):
            _take_share(slots, rate)


def _take_share(slots: Slots, share: Quantity) -> None:
    sentence = slots.sentence
    salary = next((each for each in sentence.free() if each.is_amount and is_salary(sentence, each)), None)
    if salary and sentence.has_near(share, "cues.deposit", before=2) and not states(slots, "add"):
        yearly = salary.amount * (salary.how_often or 1) * share.value / 100
        slots.set("add", f"{amount_text(salary, yearly / 12)}/month", share, salary)
    elif not has_flow(sentence) and sentence.has_near(share, "cues.withdraw", before=2, after=1):
        slots.take("withdraw", share)
    elif sentence.following(share).has("cues.withdraw") and not isinstance(sentence.at(share.index + 2), Quantity):
        slots.take("rule", share)


def take_other_rates(slots: Slots) -> None:
    """Those with no name: a range, then any that a nearby word explains, and then the return."""
    sentence = slots.sentence
    if not states(slots, *RATES):
        _take_range(slots)
    rates = sentence.free(Unit.PERCENT)
    if len(rates) == 2 and not states(slots, *RATES) and _are_alternatives(sentence, rates):
        slots.take(_rate_field(slots), rates[0])
        slots.take("upper", rates[1])
        rates = []
    if len(rates) > 1 or states(slots, *RATES):
        for rate in rates[:_MOST_RATES]:
            _take_by_hint(slots, rate)
    if sentence.free(Unit.PERCENT) and not states(slots, *RATES):
        _take_return(slots)
    _take_timing(slots)
    _ask_about_period_of_volatility(slots)


def _are_alternatives(sentence: Sentence, rates: list[Quantity]) -> bool:
    """As in "5% for 10 years vs 7%", and "what do I get at 5% and what at 8%"."""
    if sentence.previous(rates[1]).has("cues.versus"):
        return True
    are_alike = all(sentence.previous(each).has("cues.rate_lead") for each in rates)
    between = sentence.tokens[rates[0].index + 1 : rates[1].index]
    only_asks = all(each.has("cues.and", "cues.or", "cues.at", "asks.amount") or each.ends_clause for each in between)
    return are_alike and only_asks


def _rate_field(slots: Slots) -> str:
    return "cagr" if "cagr" in slots.request.values else "return"


def _take_range(slots: Slots) -> None:
    rates = slots.sentence.free(Unit.PERCENT)
    if rates and (other := _range_partner(slots.sentence, rates[0])):
        low, high = sorted((rates[0], other), key=lambda each: each.value)
        low.unit = high.unit = Unit.PERCENT
        low.period = high.period = low.period or high.period
        slots.take(_rate_field(slots), low)
        slots.take("upper", high)


def _take_by_hint(slots: Slots, rate: Quantity) -> None:
    """One of several unnamed rates."""
    sentence = slots.sentence
    rises = rate.has_plus or sentence.has_near(rate, "cues.grows", "fields.stepup", before=3, after=1)
    is_first = not states(slots, *RATES) and rate is sentence.free(Unit.PERCENT)[0]
    if (
        rises
        and not _moves_money(slots)
        and sentence.has_near(rate, "cues.cost", before=5)
        and not slots.has("inflation")
    ):
        slots.take("inflation", rate)
    elif rises and _moves_money(slots) and not slots.has("stepup") and not sentence.previous(rate).has("cues.at"):
        slots.take("stepup", rate)
    elif not is_first and _is_after_the_turn(sentence, rate):
        slots.take("later", rate)
    elif not is_first and sentence.has_near(rate, "cues.versus", "cues.or", before=3):
        earlier = [each for each in sentence.of_unit(Unit.PERCENT) if each.index < rate.index]
        if role := slots.roles.get(earlier[-1]) if earlier else None:
            slots.take("upper" if role in RATES else role, rate)


def _is_after_the_turn(sentence: Sentence, rate: Quantity) -> bool:
    """As in "5% in retirement", and "then withdraw 3000 a month at 4%"."""
    if not sentence.has("cues.withdraw", "cues.retire"):
        return False
    follows_then = any(word.index < rate.index for word in sentence.tagged("cues.then"))
    if follows_then and sentence.previous(rate).has("cues.at") and sentence.has("cues.withdraw"):
        return True
    return sentence.has_near(rate, "cues.then", "cues.retire", "cues.afterwards", before=5, after=3)


def _take_return(slots: Slots) -> None:
    sentence = slots.sentence
    rates = sentence.free(Unit.PERCENT)
    rate = next((each for each in rates if sentence.previous(each).has("cues.at")), rates[0])
    _sign(sentence, rate)
    lacks_inflation = sentence.has("fields.inflation", "asks.inflation") and not slots.has("inflation")
    is_called_yearly = rate.period or slots.has("vol") or sentence.previous(rate).has("cues.at")
    if lacks_inflation and len(rates) == 1 and not sentence.has("fields.return", "cues.deposit", "cues.lasts"):
        slots.take("inflation", rate)
    elif rate.value >= _UNHEARD_OF and not is_called_yearly and sentence.language.code == ENGLISH:
        rate.is_used, text = True, percent_text(rate.value)
        yearly = wording.EVERY_YEAR.format(amount=rate.text), {"return": text}
        in_all = wording.IN_ALL.format(percent=rate.text), {"gain": text}
        slots.ask(wording.WHICH_READING.format(text=rate.text), [yearly, in_all])
    else:
        slots.take(_rate_field(slots), rate)


def _take_timing(slots: Slots) -> None:
    """As in "interest paid monthly" and "at the start of each month"."""
    sentence = slots.sentence
    for word in sentence.tagged("cues.paid"):
        subject, period = sentence.previous(word), sentence.following(word)
        is_about_interest = subject.has("fields.return") or isinstance(subject, Quantity)
        if is_about_interest and slots.has(*RATES) and period.times_a_year in ADVERBS and not period.is_used:
            slots.set("compounding", ADVERBS[int(period.times_a_year)], period)
    for word in sentence.tagged("cues.advance"):
        slots.set("timing", "start", word)


def _ask_about_period_of_volatility(slots: Slots) -> None:
    """In `monthly return 1 vol 4` the first word may cover both figures."""
    by_role = {role: quantity for quantity, role in slots.roles.items()}
    rate, volatility = by_role.get("return"), by_role.get("vol")
    if (
        rate
        and volatility
        and rate.period
        and rate.period.index < rate.index
        and rate.how_often > 1
        and not volatility.period
    ):
        same = f"{slots.values['vol']}/{slots.values['return'].partition('/')[2]}"
        readings: list[Reading] = [(same, {"vol": same}), (wording.FIGURES_ARE_YEARLY, {})]
        slots.ask(wording.ALSO_PERIODIC.format(text=rate.period.text), readings)
