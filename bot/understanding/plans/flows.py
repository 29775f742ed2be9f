"""Says which of a plan's repeated amounts are paid in and which are taken out."""

from collections.abc import Sequence
from itertools import pairwise

from bot.problems import Refusal
from bot.text import shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.plans.asked import Asked, amount_asked_for
from bot.understanding.plans.roles import (
    AMOUNTS,
    FLOWS,
    RATES,
    Hint,
    final_verb,
    hint_of,
    is_salary,
    leads_a_figure,
    name_before,
    states,
)
from bot.understanding.readers.names import percent_text
from bot.understanding.readers.slots import LONGEST_QUOTE, PERIOD_NAMES, Reading, Slots, amount_text, written

_HIGHEST_MONTHLY_RATE = 3  # In percent. Anyone who means more says "a month", not only "monthly".
_WORDS_OF_A_SENTENCE = 2  # With this many known words it is in English, where an unknown one is no surprise.
_LARGEST_MATCH = 10  # An employer's share is within this factor of one's own.


def is_named_amount(sentence: Sentence, quantity: Quantity) -> bool:
    name = name_before(sentence, quantity)
    is_named = name.key == "start" or name.has("cues.deposit", "cues.withdraw", "cues.goal", "cues.start_name")
    return is_named and quantity.unit is not Unit.PERCENT


def use_names_of_amounts(sentence: Sentence) -> None:
    """Among arguments, the word before an amount is its name, and so not that of a saved series."""
    if not sentence.is_terse:
        return
    for quantity in sentence.quantities:
        if is_named_amount(sentence, quantity):
            name_before(sentence, quantity).is_used = sentence.previous(quantity).is_used = True


def give_loose_period(slots: Slots) -> None:
    """In `500 7% 20 years monthly` the last word is about the one amount."""
    sentence = slots.sentence
    amounts = sentence.free(Unit.MONEY)
    if not amounts:
        _ask_for_unstated_deposit(slots)
    if not amounts or any(each.period for each in amounts):
        return
    if len(amounts) == 1 and _ask_about_monthly_rate(slots, amounts[0]):
        return
    periods = [each for each in sentence.loose_periods if each.times_a_year > 1 or _is_when_one_pays(sentence, each)]
    periods = [each for each in periods if not _is_when_interest_is_paid(sentence, each)]
    is_a_pot = len(amounts) == 1 and sentence.has("cues.lasts")
    if len(periods) != 1 or is_a_pot or amount_asked_for(sentence) not in (None, Asked.END):
        return
    candidates = [each for each in amounts if hint_of(sentence, each) is not Hint.GOAL]
    if not candidates:
        return
    amount, period = min(candidates, key=lambda each: each.amount), periods[0]
    is_an_argument = sentence.is_terse and sentence.following(period).text != "?"
    is_each_time = sentence.following(amount).has("cues.each") and sentence.has_near(amount, "cues.deposit", before=2)
    if is_an_argument or is_each_time or sentence.has_near(period, "cues.deposit", before=3, after=1):
        amount.period, period.is_used = period, True
    else:
        readings = [_as_deposit(amount, period), (wording.ONCE.format(amount=amount.text), {})]
        slots.ask(wording.HOW_OFTEN.format(text=period.text), readings)


def _is_when_one_pays(sentence: Sentence, period: Token) -> bool:
    """As in "once a year I put in my bonus of 5k". Most other yearly words are about the rate."""
    is_about_a_rate = sentence.following(period).value_of("fields") or period.has("cues.of_rates_only")
    return sentence.has_near(period, "cues.deposit", before=1, after=2) and not is_about_a_rate


def _is_when_interest_is_paid(sentence: Sentence, period: Token) -> bool:
    """As in "5% paid monthly", but not "I'm paid monthly"."""
    verb = sentence.previous(period)
    subjects = (*sentence.before(verb, 2), sentence.previous(verb))
    is_interest = any(each.has("fields.return") or isinstance(each, Quantity) for each in subjects)
    return verb.has("cues.paid") and is_interest


def _ask_for_unstated_deposit(slots: Slots) -> None:
    """A phrase such as "my monthly savings" has no amount, and must not get the start that stands in for none."""
    sentence = slots.sentence
    periods = [each for each in sentence.loose_periods if sentence.has_near(each, "cues.deposit", before=2, after=1)]
    if periods and not slots.has(*AMOUNTS, "multiple") and amount_asked_for(sentence) in (None, Asked.END):
        slots.set("add", "", periods[0])


def ask_about_unknown_period(slots: Slots) -> None:
    """Among arguments, an unknown word beside the only amount may say how often, in a language that we lack."""
    sentence = slots.sentence
    amounts = sentence.free(Unit.MONEY)
    is_arguments = (
        sentence.is_terse and sentence.language.is_command_language and not sentence.has("asks.present", "asks.amount")
    )
    known = [each for each in sentence.tokens if each.shape is Shape.WORD and each.tags and not each.has("cues.link")]
    is_arguments = is_arguments and len(known) < _WORDS_OF_A_SENTENCE
    if len(amounts) != 1 or amounts[0].period or amount_asked_for(sentence) not in (None, Asked.END):
        return
    amount = amounts[0]
    beside = (sentence.following(amount), sentence.previous(amount))
    is_unexplained = is_arguments and hint_of(sentence, amount) is Hint.NONE
    unknown = [each for each in beside if is_unexplained and each.is_unknown and not each.text.isupper()]
    if (
        beside[0].has("cues.each")
        and not beside[0].has("cues.link")
        and sentence.following(beside[0]).shape is Shape.WORD
    ):
        unknown.append(sentence.following(beside[0]))  # "500 each semester"
    if word := next(iter([*unknown, *_stray_units(sentence, amount)]), None):
        text = amount_text(amount)
        readings: list[Reading] = [
            (wording.ONCE.format(amount=amount.text), {}),
            (wording.EVERY_MONTH.format(amount=amount.text), {"add": f"{text}/month", "start": "0"}),
            (wording.EVERY_YEAR.format(amount=amount.text), {"add": f"{text}/year", "start": "0"}),
        ]
        quote = sentence.quote(*sorted((amount, word), key=lambda each: each.index))
        slots.ask(wording.WHICH_READING.format(text=shorten(quote, LONGEST_QUOTE)), readings)


def _stray_units(sentence: Sentence, amount: Quantity) -> list[Token]:
    """Words such as "year" near an amount that is paid in, where they are part of no span or period."""
    if sentence.language.is_command_language or not sentence.has_near(amount, "cues.deposit", before=3, after=3):
        return []
    near = (*sentence.before(amount, 3), *sentence.after(amount, 3))
    return [word for word in near if word.has("units.year", "units.month", "units.week") and not word.is_used]


def _ask_about_monthly_rate(slots: Slots, amount: Quantity) -> bool:
    """Nobody means 7% a month by `500 20y 7% monthly`, and nobody should be told so unasked."""
    for rate in slots.sentence.free(Unit.PERCENT):
        period = rate.period
        is_monthly = period and period.times_a_year == 12 and period.value_of("every") and period.index > rate.index
        if period and is_monthly and rate.value > _HIGHEST_MONTHLY_RATE:
            period.is_used, rate.period = False, None
            as_rate = wording.EVERY_MONTH.format(amount=rate.text), {"return": f"{percent_text(rate.value)}/month"}
            slots.ask(wording.HOW_OFTEN.format(text=period.text), [_as_deposit(amount, period), as_rate])
            return True
    return False


def _as_deposit(amount: Quantity, period: Token) -> Reading:
    flow = f"{amount_text(amount)}/{PERIOD_NAMES.get(period.times_a_year, 'month')}"
    return f"{amount.text} {period.text}", {"add": flow, "start": "0"}


def take_flows(slots: Slots, asked: Asked | None) -> None:
    sentence = slots.sentence
    _share_period_with_employer(sentence)
    _use_restated_flow(sentence)
    flows = [each for each in sentence.free(Unit.MONEY) if each.period]
    if len(flows) > 1 or (asked is Asked.DEPOSIT and not slots.has("rule")):
        for flow in flows:
            flow.is_used = is_salary(sentence, flow)
    directions = {flow: _stated_direction(sentence, flow) for flow in flows if not flow.is_used}
    for flow, direction in directions.items():
        directions[flow] = direction or _likely_direction(slots, flow, directions, asked)
        flow.amount, flow.text = abs(flow.amount), flow.text.replace("-", "")
    for name in FLOWS:
        if same := [flow for flow, direction in directions.items() if direction == name]:
            _take_together(slots, name, same)


def _share_period_with_employer(sentence: Sentence) -> None:
    """In "I put in 500 and my employer 250 a month", both are monthly."""
    if not sentence.has("cues.employer"):
        return
    for one, other in pairwise(sentence.free(Unit.MONEY)):
        is_alike = max(one.amount, other.amount) <= _LARGEST_MATCH * min(one.amount, other.amount)
        is_shared = any(word.has("cues.employer") for word in sentence.tokens[one.index : other.index + 2])
        if is_alike and is_shared and bool(one.period) != bool(other.period):
            one.period = other.period = one.period or other.period


def _use_restated_flow(sentence: Sentence) -> None:
    """As in "we each put in 350 a month, so 700 total", and an amount that is said again in brackets."""
    for flow, later in pairwise(sentence.free(Unit.MONEY)):
        if not flow.period or later.period:
            continue
        is_total = sentence.has_near(later, "cues.total", before=2, after=1) and later.amount == 2 * flow.amount
        if is_total or (sentence.previous(later).text == "(" and later.amount == flow.amount):
            later.period, flow.is_used = flow.period, True
            later.tags |= flow.tags


def _stated_direction(sentence: Sentence, flow: Quantity) -> str | None:
    """From its sign, or else the nearest verb. A flow that is needed or wanted is an income."""
    if flow.amount < 0 or flow.has_plus:
        return "add" if flow.has_plus else "withdraw"
    before = list(sentence.before(flow, 7))
    if sentence.language.cues_follow:
        words = [*sentence.after(flow, 4), *before]
    else:
        after = [
            word for word in sentence.after(flow, 2) if not (word.has("cues.and") or leads_a_figure(sentence, word))
        ]
        words = [*final_verb(sentence, flow), *before[:3], *after, *before[3:]]
    for word in words:
        # "From my savings I'd like 2000 a month" pays nothing in.
        is_the_pot = word.has("cues.pot_or_deposit") and word in before[1:]
        if word.has("cues.withdraw") and (word in before or not word.has("cues.result")):
            return "withdraw"
        if word.has("cues.deposit") and not is_the_pot:
            return "add"
        is_needed_after = sentence.language.cues_follow and word is words[0] and word.has("cues.need")
        if is_needed_after or (word.has("cues.need", "cues.goal") and word in before and not word.has("cues.have")):
            return "add" if _leads_to_a_goal(sentence, flow) else "withdraw"
    return None


def _leads_to_a_goal(sentence: Sentence, flow: Quantity) -> bool:
    """As in "what do I need for 1000 a month to become a million"."""
    goal = next((each for each in sentence.quantities if each.index > flow.index and each.is_sum), None)
    if goal is None or goal.amount <= flow.amount:
        return False
    return hint_of(sentence, goal) is Hint.GOAL and not sentence.has("cues.retire", "cues.lasts")


def _likely_direction(slots: Slots, flow: Quantity, directions: dict[Quantity, str | None], asked: Asked | None) -> str:
    sentence = slots.sentence
    if len(directions) > 1:
        comes_later = sentence.has_near(flow, "cues.then", "cues.retire", before=8, after=3)
        lacks_spending = sentence.has("cues.retire", "cues.lasts") and "withdraw" not in directions.values()
        return "withdraw" if comes_later and lacks_spending else "add"
    if slots.has("withdraw") != slots.has("add") and not states(slots, *FLOWS):
        return "withdraw" if slots.has("withdraw") else "add"  # It changes the flow of the last result.
    if asked is Asked.WITHDRAWAL:
        return "add"
    sums = [each for each in sentence.of_unit(Unit.MONEY) if each.is_sum]
    wants_pot = asked in (Asked.START, Asked.NEED, Asked.DEPOSIT) and not sums
    names_a_deposit = any(not word.has("cues.have", "cues.pot_or_deposit") for word in sentence.tagged("cues.deposit"))
    spending = sentence.tagged("cues.withdraw", *(() if names_a_deposit else ("cues.lasts", "cues.forever")))
    spends = any(not word.is_used and not word.has("cues.result") for word in spending)  # Not "will give me what".
    is_about_the_pot = sentence.has("asks.pot") and not slots.has(*RATES) and not sentence.of_unit(Unit.SPAN)
    ages = sentence.of_unit(Unit.AGE)
    spends = spends or (
        len(ages) == 2 and ages[0].value < ages[1].value and sentence.previous(ages[0]).has("cues.retire")
    )
    spends = spends or (len(sums) == 1 and _asks_how_long_of_a_pot(sentence, sums[0]))
    return "withdraw" if wants_pot or is_about_the_pot or spends or slots.has("rule") else "add"


def _asks_how_long_of_a_pot(sentence: Sentence, amount: Quantity) -> bool:
    """As in "600k pot, 45k a year, how long". With no goal to reach, the flow is taken out."""
    is_held = sentence.has_near(amount, "asks.pot", before=1, after=1) and hint_of(sentence, amount) is not Hint.GOAL
    return is_held and sentence.has("asks.years") and not sentence.has("cues.to", "cues.until", "cues.goal")


def _take_together(slots: Slots, name: str, flows: Sequence[Quantity]) -> None:
    """One's own deposit and an employer's add up. One that takes another's place does not."""
    sentence = slots.sentence
    first, last = flows[0], flows[-1]
    yearly = [each.amount * each.how_often for each in flows]
    if len(flows) == 1 or (len(set(yearly)) == 1 and not sentence.has("cues.employer")):
        slots.set(name, written(first, slots.fields[name]), *flows)
        return
    incomes = [each for each in flows if sentence.has_near(each, "cues.other_income", before=4, after=2)]
    if name == "withdraw" and len(flows) == 2 and len(incomes) == 1:
        _ask_about_other_income(slots, first if incomes[0] is last else last, incomes[0])
        return
    between = sentence.tokens[first.index : last.index + 3]
    if any(word.has("cues.then", "cues.grows", "fields.stepup", "cues.afterwards") for word in between):
        raise Refusal(wording.CHANGING_DEPOSIT.format(text=shorten(last.text, LONGEST_QUOTE)))
    are_joined = any(word.has("cues.and", "cues.employer") for word in between)
    in_one_currency = len({each.currency for each in flows} - {""}) < 2
    if are_joined and in_one_currency and not sentence.has("cues.versus", "cues.or"):
        slots.set(name, f"{amount_text(first, sum(yearly) / 12)}/month", *flows)
    else:
        for flow in flows:
            slots.take(name, flow)


def _ask_about_other_income(slots: Slots, spending: Quantity, income: Quantity) -> None:
    """A pension may pay part of the spending, or come on top of what is taken out."""
    spending.is_used = income.is_used = True
    whole = spending.amount * spending.how_often / 12
    label, readings = slots.fields["withdraw"].label, list[Reading]()
    for monthly in (max(whole - income.amount * income.how_often / 12, 0), whole):
        text = amount_text(spending, monthly)
        value = wording.EVERY_MONTH.format(amount=text)
        readings.append((wording.LABELLED.format(label=label, value=value), {"withdraw": f"{text}/month"}))
    slots.ask(wording.WHICH_READING.format(text=shorten(income.text, LONGEST_QUOTE)), readings)
