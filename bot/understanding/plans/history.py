"""Finds the history that a plan takes its return from: a typed list, an instrument or a saved series."""

import heapq

from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Unit
from bot.understanding.plans.asked import amount_asked_for
from bot.understanding.plans.flows import is_named_amount
from bot.understanding.plans.roles import RATES, states
from bot.understanding.readers.instruments import find_mentions, sure_mentions
from bot.understanding.readers.reading_words import take_currency, take_reading_words
from bot.understanding.readers.runs import SHORTEST_HISTORY, longest_run
from bot.understanding.readers.series import one_of
from bot.understanding.readers.slots import Slots
from bot.understanding.readers.windows import take_window
from bot.understanding.vocabulary.languages import ENGLISH

_KINDS = ("values.returns", "values.prices")
_PRICE_RANGE = 3  # Prices typed side by side are within this factor of each other, as an amount and a rate are not.
_STANDS_OUT = 20  # A start is at least this many times any value of the list beside it.
_JUMP_TO_A_FLOW = 4  # In `4 6 5 500 monthly` the last is a deposit, and in `98 103 monthly` it is not.


def has_list(slots: Slots) -> bool:
    """Whether the unnamed numbers are a history, and not the plan's own figures."""
    sentence = slots.sentence
    if any(slots.fields[name].from_history for name in slots.values):
        return False
    run = [each for each in longest_run(sentence) if not is_named_amount(sentence, each)]
    if _is_table(sentence) or _are_prices(run):
        return True
    count = len(run) if _are_alike(sentence, run) else len(run) - 1
    if count == 2:
        return _is_called_a_list(slots, run)
    has_free_span = bool(sentence.free(Unit.SPAN))
    free_fields = sum(not slots.has(name) for name in slots.command.bare) - (1 if has_free_span else 0)
    is_beside_horizon = count >= SHORTEST_HISTORY and (has_free_span or slots.has("years"))
    return count > 2 and (count > free_fields or is_beside_horizon or _is_qualified(slots, run))


def _is_table(sentence: Sentence) -> bool:
    """Values with dates, years or months for labels."""
    figures = sentence.free()
    if len(figures) > 2 and sentence.has_shape(Shape.TABLE, Shape.DATE):
        return True
    labels = sum(each.looks_like_year for each in figures)
    labels += sum(token.has("units.year") or bool(token.value_of("months")) for token in sentence.tokens)
    is_plan = len(sentence.free(Unit.SPAN, Unit.AGE)) > 1 or sentence.has("asks.amount", "asks.years")
    return labels > 2 and len(figures) > SHORTEST_HISTORY and not is_plan


def _are_prices(run: list[Quantity]) -> bool:
    are_money = len(run) > 2 and all(each.unit is Unit.MONEY and not each.period for each in run[:3])
    return are_money or (len(run) >= SHORTEST_HISTORY and all(each.is_amount for each in run))


def _are_alike(sentence: Sentence, run: list[Quantity]) -> bool:
    """False for `10000 7 15 20`, where one is an amount and the others are not."""
    if sum(each.is_amount for each in run) != 1 or sentence.has(*_KINDS):
        return True
    sizes = [each.amount for each in run]
    return min(sizes) < 0 or max(sizes) < _PRICE_RANGE * min(sizes)


def _is_qualified(slots: Slots, run: list[Quantity]) -> bool:
    """Whether a word says how to read a series. "Yearly" does not, since summary figures are yearly too."""
    sentence = slots.sentence
    if sentence.has(*_KINDS) or slots.has("kind", "window") or slots.values.get("frequency", "yearly") != "yearly":
        return True
    ends_in_period = run[-1].how_often > 1 and len({each.is_amount for each in run}) == 1
    return ends_in_period or any(period.times_a_year > 1 for period in sentence.loose_periods)


def _is_called_a_list(slots: Slots, run: list[Quantity]) -> bool:
    """As in `returns 4 6 years 10`. Two numbers are otherwise a return and its volatility."""
    sentence = slots.sentence
    is_called = sentence.has(*_KINDS) or slots.values.get("frequency", "yearly") != "yearly"
    are_alone = len(sentence.free(Unit.NONE, Unit.PERCENT)) == len(run) and not any(each.is_amount for each in run)
    return is_called and are_alone and sentence.is_terse and not any(each.period for each in sentence.free(Unit.MONEY))


def list_values(sentence: Sentence) -> list[Quantity]:
    """The numbers that belong to a typed list, which leaves the plan's own amounts."""
    numbers = sentence.free(Unit.NONE, Unit.PERCENT, Unit.MONEY, Unit.YEAR, Unit.AGE)
    second_largest = min(heapq.nlargest(2, (abs(each.amount) for each in numbers)), default=0)

    def is_the_plans(each: Quantity) -> bool:
        previous = sentence.previous(each)
        if is_named_amount(sentence, each) or previous.has("cues.since"):
            return True
        is_start = each.amount > _STANDS_OUT * second_largest and not each.looks_like_year
        jumps = not isinstance(previous, Quantity) or each.amount > _JUMP_TO_A_FLOW * abs(previous.amount)
        return each.is_amount and (is_start or (each.is_flow and jumps))

    return [each for each in numbers if not is_the_plans(each)]


def take_instrument(slots: Slots) -> None:
    """An instrument gives the plan its return, unless the message states one or asks for it."""
    sentence, request = slots.sentence, slots.request
    is_arguments = sentence.is_terse and sentence.language.code == ENGLISH and len(sentence.free(Unit.NONE)) < 2
    if _settles_the_rate(slots, is_arguments):
        return
    mentions = sure_mentions(sentence)
    if is_arguments and _words_are_about_the_history(sentence, has_instrument=bool(mentions)):
        take_window(slots, beside_horizon=True)
        if mentions or request.sources or _has_a_name(sentence):
            take_reading_words(slots, has_list=False)
    if is_arguments and not mentions and not slots.has(*RATES) and (request.file or _has_a_name(sentence)):
        mentions = find_mentions(sentence, 1)
    if mentions or request.sources:
        take_window(slots, beside_horizon=True)
        take_currency(slots)
    if mentions:
        slots.use(sources=(one_of(slots, mentions),))


def _settles_the_rate(slots: Slots, is_arguments: bool) -> bool:
    sentence = slots.sentence
    sums = sum(each.is_sum for each in sentence.quantities)
    # `/project VOO return 7` keeps both, so that the person is asked which to use.
    keeps_both = is_arguments and not sums
    if sentence.free(Unit.PERCENT) or states(slots, "loss", "gain") or (states(slots, *RATES) and not keeps_both):
        return True
    gives_both_ends = sums > 1 and not sentence.has("asks.years", "cues.goal")
    return (sentence.has("asks.rate") or gives_both_ends) and not slots.request.file


def _words_are_about_the_history(sentence: Sentence, *, has_instrument: bool) -> bool:
    """Whether `monthly` is the history's frequency, and not how often an amount is paid or wanted."""
    if has_instrument and not sentence.has("asks.amount"):
        return True
    sums = [each for each in sentence.free() if each.is_sum]
    return amount_asked_for(sentence) is None and all(is_named_amount(sentence, each) for each in sums)


def _has_a_name(sentence: Sentence) -> bool:
    """Whether just one word is left among the arguments, and it says nothing about the plan."""
    words = [
        token
        for token in sentence.tokens
        if token.shape is Shape.WORD
        and not (token.is_used or token.times_a_year or token.value_of("values"))
        and not token.has("words.joining", "cues.last", "cues.since", "units.percent")
    ]
    if len(words) != 1 or words[0].has("cues.telling_command"):
        return False
    return not sentence.free(Unit.MONEY) or words[0].is_unknown or words[0].has("words.instruments", "words.everyday")
