"""Settles which field of a plan to solve for, once its figures have their roles."""

from bot.text import brief
from bot.understanding.parsing.tokens import Unit
from bot.understanding.plans.asked import Asked
from bot.understanding.plans.roles import AMOUNTS, FLOWS, has_rate, states
from bot.understanding.plans.timeline import this_year
from bot.understanding.readers.names import percent_text
from bot.understanding.readers.slots import PERIOD_NAMES, Slots, amount_text

_FEWEST_YEARS_OF_SPENDING = 10  # "25 times my expenses" is a withdrawal rate, where "3 times" is a goal.
_FOR_A_DEPOSIT = (Asked.DEPOSIT, Asked.NEED)


def take_multiple(slots: Slots) -> None:
    sentence = slots.sentence
    for each in sentence.free(Unit.MULTIPLE):
        if sentence.has("cues.withdraw") and each.value >= _FEWEST_YEARS_OF_SPENDING:
            slots.set("rule", percent_text(100 / each.value), each)
        elif each.value < 1 and sentence.has("asks.recover"):
            slots.set("loss", percent_text(round(100 - each.value * 100, 4)), each)
        else:
            slots.set("multiple", brief(each.value), each)
    for half in (each for each in sentence.free(Unit.NONE) if each.is_spelt and each.value == 0.5):
        if slots.has("inflation"):
            slots.set("multiple", "0.5", half)
        elif sentence.has("asks.recover"):
            slots.set("loss", "50%", half)


def is_inflation_alone(slots: Slots, asked: Asked | None) -> bool:
    """One amount, inflation and no return."""
    sentence = slots.sentence
    amounts = sentence.free(Unit.MONEY)
    if not states(slots, "inflation") or has_rate(slots) or len(amounts) != 1:
        return False
    is_deposit = amounts[0].is_flow and sentence.has_near(amounts[0], "cues.deposit", before=3)
    asks_worth = sentence.has("asks.inflation", "cues.cost", "cues.today", "cues.withdraw") or amounts[0].is_flow
    is_goal = sentence.has_near(amounts[0], "cues.goal", "cues.need", before=2) and not asks_worth
    return not (
        is_deposit or is_goal or asked in (Asked.DEPOSIT, Asked.WITHDRAWAL) or sentence.has("asks.rate", "cues.lasts")
    )


def take_inflation_question(slots: Slots) -> None:
    """What the amount will buy, or what the same things will cost. An amount from the past asks the second."""
    sentence = slots.sentence
    (amount,) = sentence.free(Unit.MONEY)
    is_ago = sentence.has("cues.ago") and not sentence.has("cues.future")
    is_past = is_ago or any(each.value < this_year() for each in sentence.of_unit(Unit.YEAR))
    asks_cost = sentence.has("cues.cost") and not sentence.has("asks.inflation")
    slots.set("start", amount_text(amount), amount)
    slots.set("asks", "cost" if asks_cost or is_past else "worth")


def take_question(slots: Slots, asked: Asked | None, *, has_span: bool) -> None:
    """Sets `solve` where the words ask for something. Otherwise the command solves for what is missing."""
    values = slots.values
    if slots.sentence.has("asks.recover") and not has_span and not slots.has("loss"):
        _take_loss_between_sums(slots)
    if "loss" in values:
        values.pop("start", None)  # The size of the pot does not change the gain that it needs.
        return
    solve = _field_asked_for(slots, asked, has_span)
    if solve:
        slots.set("solve", solve)
    is_complete = has_rate(slots) and has_span and not slots.has(*FLOWS)
    if solve in FLOWS or (not solve and is_complete and states(slots, "goal")):
        _take_period_wanted(slots)
    if is_complete and states(slots, "rule") and slots.has("start"):
        # With a return and a span, "the 4% rule" is a withdrawal to follow through.
        values["withdraw"] = values.pop("rule")
        values.pop("solve", None)


def _take_loss_between_sums(slots: Slots) -> None:
    """As in "it went from 100k to 62k, what gets it back"."""
    if {"start", "goal"} <= slots.values.keys():
        sizes = [each.amount for each in slots.sentence.of_unit(Unit.MONEY)]
        slots.values["loss"] = percent_text((1 - min(sizes) / max(sizes)) * 100 if max(sizes) else 0)
        del slots.values["goal"]


def _field_asked_for(slots: Slots, asked: Asked | None, has_span: bool) -> str | None:
    asks_years = slots.sentence.has("asks.years")
    if _asks_rate(slots, asked):
        # With no span, "what is my return" gets the total, and "what is the CAGR" is asked for one.
        return "rate" if has_span or slots.sentence.has("fields.cagr", "every.year") or slots.has(*FLOWS) else None
    if asked is Asked.WITHDRAWAL and not slots.has("withdraw"):
        return "withdraw"
    if asked in (*_FOR_A_DEPOSIT, Asked.START) and slots.has("withdraw") and not slots.has("add"):
        return _what_a_withdrawal_needs(slots, asked)
    has_goal = slots.has("goal") or (slots.has("multiple") and slots.has("start"))
    lacks_deposit = has_goal and not slots.has("add")
    if asked in _FOR_A_DEPOSIT and lacks_deposit and (has_span or not asks_years):
        return "add"
    if asked is Asked.START and slots.has("goal", "withdraw") and not slots.has("start"):
        return "start"
    if asks_years and (slots.has("withdraw") or not has_span):
        return "years"
    if asked is Asked.NEED and not slots.has("goal", "withdraw") and _has_something_to_spend(slots):
        return "withdraw"
    # Its goal was not understood. It is then asked for, and no start of 10,000 is made up.
    return "add" if asked in _FOR_A_DEPOSIT and not slots.has(*AMOUNTS, "multiple", "gain") else None


def _asks_rate(slots: Slots, asked: Asked | None) -> bool:
    """In words, or by giving both ends and no verb that asks for a deposit."""
    if has_rate(slots) or states(slots, "gain") or not slots.has("goal", "multiple", "withdraw"):
        return False
    has_both_ends = {"start", "goal"} <= slots.values.keys() and not slots.sentence.has("cues.need", "asks.years")
    return slots.sentence.has("asks.rate") or (has_both_ends and asked is Asked.NEED)


def _has_something_to_spend(slots: Slots) -> bool:
    """A pot, or deposits and then a time to live on them."""
    return slots.sentence.has("cues.retire", "cues.withdraw", "cues.then") if slots.has("add") else slots.has("start")


def _what_a_withdrawal_needs(slots: Slots, asked: Asked | None) -> str | None:
    """A deposit where there are years to save in, else a pot."""
    sentence = slots.sentence
    stages = len(sentence.of_unit(Unit.SPAN, Unit.YEAR)) + len(sentence.of_unit(Unit.AGE)[1:])
    names_a_plan = sentence.has("cues.monthly_plan") and not sentence.has("asks.pot")
    asks_flow = bool(sentence.loose_periods) or names_a_plan
    can_save = stages > 1 or (stages == 1 and (asks_flow or slots.has("rule")))
    if can_save and (asked is Asked.DEPOSIT or (asked is Asked.NEED and asks_flow)):
        return "add"
    return None if slots.has("start") else "start"


def _take_period_wanted(slots: Slots) -> None:
    """As in "how much a week"."""
    sentence = slots.sentence
    for period in sentence.loose_periods:
        name = PERIOD_NAMES.get(period.times_a_year)
        if name in dict(slots.fields["per"].words) and not sentence.following(period).value_of("fields"):
            slots.set("per", name, period)
            return
