"""Reads a savings plan."""

from bot.text import brief
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Unit
from bot.understanding.plans import bare
from bot.understanding.plans.amounts import Hint, hint_of, take_flows, take_sums
from bot.understanding.plans.question import Asked, amount_asked_for
from bot.understanding.plans.rates import RATES, take_by_verb, take_named_rates, take_other_rates
from bot.understanding.plans.timeline import find_stages, take_stages
from bot.understanding.readers.instruments import find_mentions, sure_mentions
from bot.understanding.readers.lists import longest_run
from bot.understanding.readers.names import (
    SHORTEST_HISTORY,
    check_spelling,
    link_names,
    percent_text,
    take_odd_values,
    take_words,
)
from bot.understanding.readers.series import one_of, take_one
from bot.understanding.readers.slots import PERIOD_NAMES, Slots, amount_text
from bot.understanding.readers.windows import take_currency, take_reading_words, take_window
from bot.understanding.vocabulary.languages import ENGLISH

_LIKELY_ROLES = ("years", "return", "inflation", "stepup", "vol", "fee", "upper", "start", "goal", "add", "withdraw")
_HIGHEST_MONTHLY_RATE = 3


def read_plan(slots: Slots) -> None:
    sentence = slots.sentence
    check_spelling(slots)
    take_words(slots)
    links = link_names(sentence, slots.fields)
    for link in links:
        if link.name in ("start", "goal", "add", "withdraw") and link.quantity.unit in (Unit.NONE, Unit.YEAR):
            link.quantity.unit, link.quantity.value = Unit.MONEY, link.quantity.amount
    take_named_rates(slots, links)
    use_names_of_amounts(sentence)
    take_odd_values(slots)
    for rate in (
        sentence.free(Unit.PERCENT)
        if len(longest_run(sentence)) < SHORTEST_HISTORY
        else sentence.free(Unit.PERCENT)[-1:]
    ):
        take_by_verb(slots, rate)
    has_list = _has_list(slots)
    if not has_list:
        _take_instrument(slots)
        bare.mark_amounts(slots)
        _give_loose_period(slots)
        bare.take_small_numbers(slots)
        take_other_rates(slots)
    _take_amounts_and_stages(slots, has_list)
    if has_list:
        take_one(slots, beside_horizon=True)
    else:
        slots.ask_about_leftovers(_LIKELY_ROLES)


def _has_list(slots: Slots) -> bool:
    """Whether the unnamed numbers are a history. If so they are set aside until the plan has been read."""
    sentence = slots.sentence
    if any(slots.fields[name].from_history for name in slots.values):
        return False
    run = [each for each in longest_run(sentence) if not _is_named_amount(sentence, each)]
    is_table = any(token.shape in (Shape.TABLE, Shape.DATE) for token in sentence.tokens) and len(sentence.free()) > 2
    years = [each for each in sentence.free() if each.text.isdigit() and 1900 <= each.value <= 2100]
    labels = (
        len(years)
        + sum(bool(token.value_of("months")) for token in sentence.tokens)
        + len(sentence.tagged("units.year"))
    )
    has_span = slots.has("years") or bool(sentence.free(Unit.SPAN))
    small = [each for each in run if not each.is_amount]
    is_qualified = sentence.has("values.returns", "values.prices") or any(
        each.times_a_year > 1 and not each.is_used for each in sentence.tokens
    )
    is_qualified = is_qualified or slots.has("kind", "window") or slots.values.get("frequency", "yearly") != "yearly"
    is_qualified = is_qualified or (len(run) > 2 and run[-1].how_often > 1 and len(small) in (0, len(run)))
    are_alike = (
        len(run) - len(small) != 1
        or sentence.has("values.returns", "values.prices")
        or min(each.value for each in run) < 0
        or max(each.amount for each in run) < 3 * min(each.amount for each in run)
    )
    if is_table or (
        labels > 2
        and len(sentence.free()) > 4
        and len(sentence.free(Unit.SPAN, Unit.AGE)) < 2
        and not sentence.has("asks.amount", "asks.years")
    ):
        return True
    if (len(run) > 2 and all(each.unit is Unit.MONEY and not each.period for each in run[:3])) or (
        len(run) >= SHORTEST_HISTORY and not small
    ):
        return True
    free_fields = len([name for name in slots.command.bare if not slots.has(name)]) - bool(sentence.free(Unit.SPAN))
    count = len(run) if are_alike else len(small)
    is_all_arguments = (
        sentence.is_terse
        and len(small) == len(run) == len(sentence.free(Unit.NONE, Unit.PERCENT))
        and not any(each.period for each in sentence.free(Unit.MONEY))
    )
    is_short = (
        count == 2
        and is_qualified
        and is_all_arguments
        and (sentence.has("values.returns", "values.prices") or slots.has("frequency"))
    )
    return (
        (count > free_fields and count > 2)
        or (count >= SHORTEST_HISTORY and has_span)
        or (count > 2 and is_qualified)
        or is_short
    )


def _is_named_amount(sentence: Sentence, quantity: Quantity) -> bool:
    name = next((word for word in sentence.before(quantity, 2) if word.key not in (":", "=", "of")), None)
    is_named = name is not None and (
        name.has("cues.deposit", "cues.withdraw", "cues.goal", "cues.start_name") or name.key == "start"
    )
    return is_named and quantity.unit is not Unit.PERCENT


def _take_instrument(slots: Slots) -> None:
    """An instrument gives the plan its return, unless the message states one or asks for it."""
    sentence, request = slots.sentence, slots.request
    sums = [each for each in sentence.quantities if each.is_amount and not each.period]
    is_arguments = sentence.is_terse and sentence.language.code == ENGLISH and len(sentence.free(Unit.NONE)) < 2
    # `/project VOO return 7` keeps both, so that the person is asked which to use.
    states_rate = bool(sentence.free(Unit.PERCENT)) or (
        slots.has(*RATES) and not request.values and not (is_arguments and not sums)
    )
    asks_rate = sentence.has("asks.rate") or (len(sums) > 1 and not sentence.has("asks.years", "cues.goal"))
    if states_rate or (asks_rate and not request.file) or "loss" in slots.values or "gain" in slots.values:
        return
    mentions = sure_mentions(sentence)
    if (
        is_arguments
        and amount_asked_for(sentence) is None
        and not any(not _is_named_amount(sentence, each) for each in sums if not each.is_used)
    ) or (is_arguments and mentions and not sentence.has("asks.amount")):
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


def _has_a_name(sentence: Sentence) -> bool:
    """Whether just one word is left among the arguments, and it says nothing about the plan."""
    words = [
        each for each in sentence.tokens if each.shape is Shape.WORD and not each.is_used and not each.times_a_year
    ]
    words = [
        each
        for each in words
        if not each.has("words.joining", "cues.last", "cues.since", "units.percent") and not each.value_of("values")
    ]
    if len(words) != 1 or words[0].has("cues.telling_command"):
        return False
    return not sentence.free(Unit.MONEY) or words[0].is_unknown or words[0].has("words.instruments", "words.everyday")


def use_names_of_amounts(sentence: Sentence) -> None:
    """Among arguments, the word before an amount is its name, and so not that of a saved series."""
    for quantity in sentence.quantities if sentence.is_terse else ():
        if _is_named_amount(sentence, quantity):
            for word in sentence.before(quantity, 2):
                word.is_used = True
                if word.key not in (":", "=", "of"):
                    break


def _give_loose_period(slots: Slots) -> None:
    """In `500 7% 20 years monthly` the last word is about the one amount."""
    sentence = slots.sentence
    amounts = sentence.free(Unit.MONEY)
    if any(each.period for each in amounts) or not amounts:
        return
    for rate in sentence.quantities:
        # Nobody means 7% a month by `500 20y 7% monthly`, and nobody should be told so unasked.
        is_adverb = rate.period is not None and bool(rate.period.value_of("every")) and rate.period.index > rate.index
        if (
            rate.unit is Unit.PERCENT
            and not rate.is_used
            and rate.how_often == 12
            and is_adverb
            and rate.value > _HIGHEST_MONTHLY_RATE
            and len(amounts) == 1
            and rate.period
        ):
            rate.period.is_used, rate.period = False, None
            readings = [
                (
                    wording.EVERY_MONTH.format(amount=amounts[0].text),
                    {"add": f"{amount_text(amounts[0])}/month", "start": "0"},
                ),
                (wording.EVERY_MONTH.format(amount=rate.text), {"return": f"{percent_text(rate.value)}/month"}),
            ]
            slots.ask(wording.HOW_OFTEN.format(text=sentence.following(rate).text), readings)
            return
    loose = [
        each
        for each in sentence.tokens
        if each.times_a_year > 1 and not each.is_used and not sentence.previous(each).has("cues.paid")
    ]
    if len(loose) != 1 or amount_asked_for(sentence) not in (None, Asked.END):
        return
    candidates = [each for each in amounts if hint_of(sentence, each) is not Hint.GOAL]
    if not candidates or (sentence.has("cues.lasts") and len(amounts) == 1):
        return
    smallest = min(candidates, key=lambda each: each.amount)
    is_about_deposits = any(
        word.has("cues.deposit") for word in (*sentence.before(loose[0], 3), *sentence.after(loose[0], 1))
    )
    if (sentence.is_terse and sentence.at(loose[0].index + 1).text != "?") or is_about_deposits:
        smallest.period, loose[0].is_used = loose[0], True
    else:
        text = amount_text(smallest)
        readings = [
            (
                wording.EVERY_MONTH.format(amount=smallest.text),
                {"add": f"{text}/{PERIOD_NAMES.get(loose[0].times_a_year, 'month')}", "start": "0"},
            ),
            (wording.ONCE.format(amount=smallest.text), {}),
        ]
        slots.ask(wording.HOW_OFTEN.format(text=loose[0].text), readings)


def _take_amounts_and_stages(slots: Slots, has_list: bool) -> None:
    sentence = slots.sentence
    set_aside = _list_values(slots) if has_list else []
    for each in set_aside:
        each.is_used = True
    if has_list:
        take_window(slots, beside_horizon=True, listed=0)
        bare.mark_amounts(slots)
    asked = amount_asked_for(sentence)
    stages = find_stages(slots)
    has_span = bool(stages) or slots.has("years")
    _take_multiple(slots)
    if has_list or not _take_inflation_alone(slots, asked, has_span):
        take_flows(slots, asked)
        take_sums(slots, asked, has_span=has_span)
        _take_question(slots, asked, has_span)
    solve = slots.values.get("solve")
    take_stages(
        slots, stages, spends=slots.has("withdraw") or solve == "withdraw", saves=slots.has("add") or solve == "add"
    )
    for each in set_aside:
        each.is_used = False


def _list_values(slots: Slots) -> list[Quantity]:
    sentence = slots.sentence
    values = []
    for each in sentence.free(Unit.NONE, Unit.PERCENT, Unit.MONEY, Unit.YEAR, Unit.AGE):
        previous = sentence.previous(each)
        is_named = _is_named_amount(sentence, each) or previous.has("cues.since")
        others = [
            abs(other.amount)
            for other in sentence.quantities[:40]
            if other is not each and not other.is_used and other.unit is not Unit.SPAN
        ]
        stands_out = each.is_amount and each.amount > 20 * max(others, default=0) and not 1900 <= each.value <= 2100
        is_flow = bool(each.period) and each.is_amount and each.amount > 4 * abs(getattr(previous, "amount", 0))
        if not (is_named or stands_out or is_flow):
            values.append(each)
    return values


def _take_multiple(slots: Slots) -> None:
    sentence = slots.sentence
    for each in sentence.free(Unit.MULTIPLE):
        if sentence.has("cues.withdraw") and each.value >= 10:
            slots.set("rule", percent_text(100 / each.value), each)  # "25 times my expenses"
        else:
            slots.set("multiple", brief(each.value), each)
    for half in sentence.free(Unit.NONE):
        if half.is_spelt and half.value == 0.5 and slots.has("inflation"):
            slots.set("multiple", "0.5", half)
        elif half.is_spelt and half.value == 0.5 and sentence.has("asks.recover"):
            slots.set("loss", "50%", half)


def _take_inflation_alone(slots: Slots, asked: Asked | None, has_span: bool) -> bool:
    """One amount, inflation and no return: what it will buy, or what the same things will cost."""
    sentence = slots.sentence
    amounts = sentence.free(Unit.MONEY)
    if (
        "inflation" not in slots.values
        or slots.has(*RATES)
        or slots.request.sources
        or len(amounts) != 1
        or not has_span
    ):
        return False
    is_plan = asked in (Asked.DEPOSIT, Asked.WITHDRAWAL) or sentence.has("asks.rate", "cues.lasts")
    if is_plan or (amounts[0].period and any(word.has("cues.deposit") for word in sentence.before(amounts[0], 3))):
        return False
    is_past = (sentence.has("cues.ago") and not sentence.has("cues.future")) or any(
        each.unit is Unit.YEAR and each.value < 2026 for each in sentence.quantities
    )
    asks_cost = sentence.has("cues.cost") and not sentence.has("asks.inflation")
    slots.set("start", amount_text(amounts[0]), amounts[0])
    slots.set("asks", "cost" if asks_cost or is_past else "worth")
    return True


def _take_question(slots: Slots, asked: Asked | None, has_span: bool) -> None:
    sentence, values = slots.sentence, slots.values
    has_rate = slots.has(*RATES) or bool(slots.request.sources)
    solve = ""
    if sentence.has("asks.recover") and {"start", "goal"} <= values.keys() and not has_span and not slots.has("loss"):
        low, high = sorted(each.amount for each in sentence.quantities if each.unit is Unit.MONEY)[
            :: max(1, sum(each.unit is Unit.MONEY for each in sentence.quantities) - 1)
        ]
        values["loss"] = percent_text((1 - low / high) * 100) if high else "0%"
        del values["goal"], values["start"]
    if "loss" in values:
        values.pop("start", None)  # The size of the pot does not change the gain that it needs.
    elif (
        _asks_rate(slots, asked) and not has_rate and "gain" not in values and slots.has("goal", "multiple", "withdraw")
    ):
        solve = "rate"
    elif asked is Asked.WITHDRAWAL and not slots.has("withdraw"):
        solve = "withdraw"
    elif slots.has("withdraw") and not slots.has("add") and asked in (Asked.DEPOSIT, Asked.START, Asked.NEED):
        solve = _what_a_withdrawal_needs(slots, asked)
    elif (
        asked in (Asked.DEPOSIT, Asked.NEED)
        and slots.has("goal", "multiple")
        and not slots.has("add")
        and (has_span or not sentence.has("asks.years"))
    ):
        solve = "add"
    elif asked is Asked.START and not slots.has("start") and slots.has("goal", "withdraw"):
        solve = "start"
    elif sentence.has("asks.years") and (slots.has("withdraw") or not has_span):
        solve = "years"
    elif asked is Asked.NEED and not slots.has("goal", "withdraw") and _has_something_to_spend(slots):
        solve = "withdraw"
    elif asked in (Asked.DEPOSIT, Asked.NEED) and not slots.has("start", "add", "withdraw", "goal", "multiple"):
        solve = "add"  # Its goal was not understood, and is then asked for.
    if solve:
        slots.set("solve", solve)
    periods = [
        each
        for each in sentence.tokens
        if each.times_a_year in PERIOD_NAMES and not each.is_used and not sentence.following(each).value_of("fields")
    ]
    is_for_a_flow = solve in ("add", "withdraw") or (
        "goal" in values and not slots.has("add", "withdraw") and has_rate and has_span and not solve
    )
    if is_for_a_flow and periods and PERIOD_NAMES[periods[0].times_a_year] in dict(slots.fields["per"].words):
        slots.set("per", PERIOD_NAMES[periods[0].times_a_year], periods[0])
    if "rule" in values and slots.has("start") and has_rate and has_span and not slots.has("withdraw", "add"):
        values["withdraw"] = values.pop("rule")
        values.pop("solve", None)


def _asks_rate(slots: Slots, asked: Asked | None) -> bool:
    """In words, or by giving both ends and no verb that asks for a deposit."""
    has_both_ends = {"start", "goal"} <= slots.values.keys() and not slots.sentence.has("cues.need", "asks.years")
    return slots.sentence.has("asks.rate") or (has_both_ends and asked is Asked.NEED)


def _has_something_to_spend(slots: Slots) -> bool:
    """A pot, or deposits and then a time to live on them."""
    return slots.sentence.has("cues.retire", "cues.withdraw", "cues.then") if slots.has("add") else slots.has("start")


def _what_a_withdrawal_needs(slots: Slots, asked: Asked) -> str:
    """A deposit where there are years to save in, else a pot."""
    sentence = slots.sentence
    stages = len([each for each in sentence.quantities if each.unit in (Unit.SPAN, Unit.YEAR)]) + max(
        len([each for each in sentence.quantities if each.unit is Unit.AGE]) - 1, 0
    )
    has_period = any(each.times_a_year and not each.is_used for each in sentence.tokens) or (
        sentence.has("cues.monthly_plan") and not sentence.has("asks.pot")
    )
    can_save = stages > 1 or (stages == 1 and (has_period or slots.has("rule")))
    if (asked is Asked.DEPOSIT and can_save) or (asked is Asked.NEED and has_period and can_save):
        return "add"
    return "" if slots.has("start") else "start"
