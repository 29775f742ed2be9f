"""Reads a savings plan."""

from bot.understanding.parsing.tokens import Unit
from bot.understanding.plans import bare, history, solving
from bot.understanding.plans.asked import amount_asked_for
from bot.understanding.plans.flows import ask_about_unknown_period, give_loose_period, take_flows, use_names_of_amounts
from bot.understanding.plans.rates import take_by_verbs, take_named_rates, take_other_rates
from bot.understanding.plans.roles import AMOUNTS
from bot.understanding.plans.sums import take_sums
from bot.understanding.plans.timeline import find_stages, take_stages
from bot.understanding.readers.links import link_names
from bot.understanding.readers.names import take_odd_values
from bot.understanding.readers.series import take_one
from bot.understanding.readers.slots import Slots
from bot.understanding.readers.spelling import check_spelling
from bot.understanding.readers.windows import take_window
from bot.understanding.readers.word_values import take_words

_LIKELY_ROLES = ("years", "return", "inflation", "stepup", "vol", "fee", "upper", "start", "goal", "add", "withdraw")


def read_plan(slots: Slots) -> None:
    _take_what_is_named(slots)
    if history.has_list(slots):
        _read_beside_list(slots)
        return
    history.take_instrument(slots)
    bare.mark_amounts(slots)
    give_loose_period(slots)
    ask_about_unknown_period(slots)
    bare.take_small_numbers(slots)
    take_other_rates(slots)
    _take_amounts_and_stages(slots, has_list=False)
    slots.ask_about_leftovers(_LIKELY_ROLES)


def _take_what_is_named(slots: Slots) -> None:
    check_spelling(slots)
    take_words(slots)
    links = link_names(slots.sentence, slots.fields)
    for link in links:
        if link.name in AMOUNTS and link.quantity.unit in (Unit.NONE, Unit.YEAR):
            bare.make_money(link.quantity)
    take_named_rates(slots, links)
    use_names_of_amounts(slots.sentence)
    take_odd_values(slots)
    take_by_verbs(slots)


def _read_beside_list(slots: Slots) -> None:
    """The list's values are set aside while the plan is read, and then handed to the reader of lists."""
    values = history.list_values(slots.sentence)
    for each in values:
        each.is_used = True
    take_window(slots, beside_horizon=True)
    bare.mark_amounts(slots)
    _take_amounts_and_stages(slots, has_list=True)
    for each in values:
        each.is_used = False
    take_one(slots, beside_horizon=True)


def _take_amounts_and_stages(slots: Slots, *, has_list: bool) -> None:
    asked = amount_asked_for(slots.sentence)
    stages = find_stages(slots)
    has_span = bool(stages) or slots.has("years")
    solving.take_multiple(slots)
    if has_span and not has_list and solving.is_inflation_alone(slots, asked):
        solving.take_inflation_question(slots)
    else:
        take_flows(slots, asked)
        take_sums(slots, asked, has_span=has_span)
        solving.take_question(slots, asked, has_span=has_span)
    take_stages(slots, stages)
