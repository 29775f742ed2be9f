"""Gives each amount of a plan its role: a start, a goal, a deposit or a withdrawal."""

from collections.abc import Sequence
from enum import IntEnum
from itertools import pairwise

from bot.problems import Refusal
from bot.text import shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Token, Unit
from bot.understanding.plans.question import Asked
from bot.understanding.plans.rates import RATES, is_salary
from bot.understanding.readers.slots import LONGEST_QUOTE, Slots, amount_text, written

_MONTHLY = 12


class Hint(IntEnum):
    """What the words around a single sum say that it is. The higher, the more surely it comes first in time."""

    GOAL = -3
    END = -1
    NONE = 0
    HAVE = 1
    WAS = 3


def take_flows(slots: Slots, asked: Asked | None) -> None:
    sentence = slots.sentence
    _share_period_with_employer(sentence)
    flows = [each for each in sentence.free(Unit.MONEY) if each.period]
    for flow in flows:
        if is_salary(sentence, flow) and (len(flows) > 1 or (asked is Asked.DEPOSIT and not slots.has("rule"))):
            flow.is_used = True
    flows = [each for each in flows if not each.is_used]
    directions = {flow: _direction(sentence, flow) for flow in flows}
    for flow in flows:
        directions[flow] = directions[flow] or _likely_direction(slots, flow, directions, asked)
        flow.amount, flow.text = abs(flow.amount), flow.text.replace("-", "")
    for name in ("add", "withdraw"):
        if same := [flow for flow in flows if directions[flow] == name]:
            _take_together(slots, name, same)


def _share_period_with_employer(sentence: Sentence) -> None:
    """In "I put in 500 and my employer 250 a month", both are monthly."""
    amounts = sentence.free(Unit.MONEY)
    for one, other in pairwise(amounts if sentence.has("cues.employer") else ()):
        between = sentence.tokens[one.index : other.index + 2]
        is_alike = max(one.amount, other.amount) <= 10 * min(one.amount, other.amount)
        if is_alike and bool(one.period) != bool(other.period) and any(word.has("cues.employer") for word in between):
            one.period = other.period = one.period or other.period


def _direction(sentence: Sentence, flow: Quantity) -> str | None:
    if flow.amount < 0 or flow.has_plus:
        return "add" if flow.has_plus else "withdraw"
    before = list(sentence.before(flow, 7))
    after = list(sentence.after(flow, 4))
    trailing = (
        after
        if sentence.language.cues_follow
        else [word for word in after[:2] if not word.has("cues.and") and _is_not_for_next(sentence, word)]
    )
    for word in (*trailing, *before) if sentence.language.cues_follow else (*before[:3], *trailing, *before[3:]):
        if word.has("cues.withdraw"):
            return "withdraw"
        if word.has("cues.deposit") and not (word.key in ("savings", "investment") and word in before[1:]):
            return "add"
        if word.has("cues.need", "cues.goal") and word in before and not word.has("cues.have"):
            return "withdraw"
    return None


def _is_not_for_next(sentence: Sentence, word: Token) -> bool:
    following = sentence.following(word)
    return not (isinstance(following, Quantity) and following.unit is not Unit.SPAN)


def _likely_direction(slots: Slots, flow: Quantity, directions: dict[Quantity, str | None], asked: Asked | None) -> str:
    sentence = slots.sentence
    others = [direction for other, direction in directions.items() if other is not flow]
    if others:
        is_later = any(
            word.has("cues.then", "cues.retire") for word in (*sentence.before(flow), *sentence.after(flow, 3))
        )
        return (
            "withdraw" if is_later and "withdraw" not in others and sentence.has("cues.retire", "cues.lasts") else "add"
        )
    if slots.has("withdraw") != slots.has("add") and not slots.values.keys() & {"add", "withdraw"}:
        return "withdraw" if slots.has("withdraw") else "add"
    if asked is Asked.WITHDRAWAL:
        return "add"
    has_sum = any(not each.period for each in sentence.quantities if each.unit is Unit.MONEY)
    wants_pot = asked in (Asked.START, Asked.NEED, Asked.DEPOSIT) and not has_sum
    spends = any(
        not word.is_used for word in sentence.tagged("cues.lasts", "cues.forever", "cues.withdraw")
    ) or slots.has("rule")
    return "withdraw" if wants_pot or spends else "add"


def _take_together(slots: Slots, name: str, flows: Sequence[Quantity]) -> None:
    """One's own deposit and an employer's add up. One that takes another's place does not."""
    sentence = slots.sentence
    first, last = flows[0], flows[-1]
    yearly = [each.amount * each.how_often for each in flows]
    if len(flows) == 1 or (max(yearly) == min(yearly) and not sentence.has("cues.employer")):
        slots.set(name, written(first, slots.fields[name]), *flows)
        return
    between = sentence.tokens[first.index : last.index + 3]
    if any(word.has("cues.then", "cues.grows", "fields.stepup", "cues.afterwards") for word in between):
        raise Refusal(wording.CHANGING_DEPOSIT.format(text=shorten(last.text, LONGEST_QUOTE)))
    is_sum = any(word.has("cues.and", "cues.employer") for word in between) and not sentence.has(
        "cues.versus", "cues.or"
    )
    if is_sum and len({each.currency for each in flows} - {""}) < 2:
        slots.set(name, f"{amount_text(first, sum(yearly) / _MONTHLY)}/month", *flows)
    else:
        for flow in flows:
            slots.take(name, flow)


def hint_of(sentence: Sentence, amount: Quantity) -> Hint:
    if amount.has("cues.goal"):
        return Hint.GOAL
    # "Will I have 1m" names a goal. "How much will I have, 10k at 7%" does not.
    before = [word for word in sentence.before(amount, 5) if not _ends_the_question(sentence, word)]
    after = list(sentence.after(amount, 3 if sentence.language.cues_follow else 2))
    trailing = [word for word in after if word.has("cues.trailing") or sentence.language.cues_follow]
    trailing = [
        word
        for word in trailing
        if _is_not_for_next(sentence, word)
        or not word.has("cues.goal", "cues.have")
        or word.key not in ("goal", "target", "start")
    ]
    for word in (*trailing, *before) if sentence.language.cues_follow else (*before[:1], *trailing, *before[1:]):
        for tags, hint in (
            (("cues.goal", "cues.need"), Hint.GOAL),
            (("cues.was",), Hint.WAS),
            (("cues.end",), Hint.END),
            (("cues.have", "cues.from"), Hint.HAVE),
        ):
            if word.has(*tags):
                return hint
        if word.key == "save" or (word.has("cues.to") and word is before[0] if before else False):
            return Hint.GOAL
    return Hint.GOAL if sentence.following(amount).has("cues.by") else Hint.NONE


def _ends_the_question(sentence: Sentence, word: Token) -> bool:
    return word.has("cues.result") and word.has("cues.goal") and sentence.previous(word).has("asks.amount")


def take_sums(slots: Slots, asked: Asked | None, *, has_span: bool) -> None:
    sentence = slots.sentence
    sums = [each for each in sentence.free(Unit.MONEY) if not each.period]
    for amount in sums:
        if _is_an_aside(slots, amount, sums):
            amount.is_used = True
        elif name := _named_flow(slots, amount, sums):
            slots.take(name, amount)
    sums = (
        list({each.amount: each for each in reversed(sums) if not each.is_used}.values())[::-1]
        if not (sentence.has("cues.and") or sentence.is_terse)
        else [each for each in sums if not each.is_used]
    )
    for repeat in sentence.free(Unit.MONEY):
        repeat.is_used = repeat not in sums
    sums = _with_joined_starts(slots, sums, has_span)
    if len(sums) == 1:
        sums[0].is_used = True
        if role := _role_of_one(slots, sums[0], asked, has_span):
            slots.take(role, sums[0])
    elif len(sums) == 2:
        _take_two(slots, sums, asked, has_span)


def _is_an_aside(slots: Slots, amount: Quantity, sums: Sequence[Quantity]) -> bool:
    """A salary beside the deposit, or the total that the deposits come to."""
    sentence = slots.sentence
    if (
        is_salary(sentence, amount)
        and slots.has("add")
        and not any(word.has("cues.profit") for word in sentence.after(amount, 1))
    ):
        return hint_of(sentence, amount) is not Hint.GOAL and (len(sums) > 1 or slots.has(*RATES))
    flows = [each for each in sentence.quantities if each.period and each.unit is Unit.MONEY]
    spans = [each.value for each in sentence.quantities if each.unit is Unit.SPAN]
    is_total = any(abs(flow.amount * flow.how_often * years - amount.amount) < 1 for flow in flows for years in spans)
    return is_total and len(sums) > 1 and sentence.has("cues.total")


def _named_flow(slots: Slots, amount: Quantity, sums: Sequence[Quantity]) -> str | None:
    """ "Add 500" and "withdraw 2000" are flows that lack their period, which the field then asks for."""
    sentence = slots.sentence
    words = [word for word in (*sentence.before(amount, 2), *sentence.after(amount, 1)) if not word.has("cues.link")]
    nearest = words[0] if words else sentence.at(-1)
    if nearest.has("cues.telling_command") or (nearest.index > amount.index and not nearest.has("cues.trailing")):
        return None
    if (nearest.has("cues.withdraw") and not nearest.has("cues.cost")) or (
        nearest.has("cues.withdraw") and not slots.has("inflation")
    ):
        return None if slots.values.get("withdraw") else "withdraw"
    is_deposit = (
        nearest.has("cues.deposit")
        and not nearest.has("cues.have", "cues.was", "cues.and")
        and nearest.key not in ("save", "investment", "buy")
    )
    is_smaller = len(sums) > 1 and amount.amount < max(each.amount for each in sums) and amount is not sums[0]
    is_deposit = is_deposit or (nearest.key in ("save", "deposit", "plus") and is_smaller and slots.has(*RATES))
    return "add" if is_deposit and "add" not in slots.values else None


def _with_joined_starts(slots: Slots, sums: list[Quantity], has_span: bool) -> list[Quantity]:
    """ "20k in an ISA and 30k in a pension" is one start."""
    sentence = slots.sentence
    if len(sums) < 2 or (len(sums) == 2 and not (slots.has(*RATES) and has_span)):
        return sums
    for first, second in pairwise(sums):
        between = sentence.tokens[first.index + 1 : second.index]
        hints = {hint_of(sentence, first), hint_of(sentence, second)}
        is_joined = any(word.has("cues.and") for word in between) and not any(
            isinstance(word, Quantity) for word in between
        )
        is_located = all(any(word.has("cues.in") for word in sentence.after(each, 2)) for each in (first, second))
        if (is_joined and is_located and Hint.GOAL not in hints and first.currency in (second.currency, "")) or False:
            first.amount, first.text, second.is_used = first.amount + second.amount, "", True
            return [each for each in sums if each is not second]
    return sums


def _role_of_one(slots: Slots, amount: Quantity, asked: Asked | None, has_span: bool) -> str | None:
    sentence = slots.sentence
    hint, has_rate = hint_of(sentence, amount), slots.has(*RATES) or bool(slots.request.sources)
    previous = sentence.at(amount.index - (2 if sentence.previous(amount).key in ("=", ":", "of") else 1))
    for name in ("start", "goal"):
        if previous.key == name or (previous.has(f"cues.{name}_name") and sentence.is_terse and asked is None):
            return name
    if slots.has("multiple", "gain", "loss") or (asked is Asked.WITHDRAWAL and hint is not Hint.GOAL):
        return "start"
    if "withdraw" in slots.values and "add" not in slots.values:
        return "goal" if hint is Hint.GOAL and asked in (Asked.START, Asked.NEED) else "start"
    if "withdraw" in slots.values:
        return "goal" if hint is Hint.GOAL else "start"
    if slots.request.values.keys() & {"start", "goal"} and hint is Hint.NONE:
        return "start" if slots.has("start") else "goal"
    if "add" in slots.values:
        if has_rate and has_span:
            return "goal" if hint is Hint.GOAL or asked is Asked.START else "start"
        if has_span and sentence.has("asks.rate"):
            return "goal"
        if has_rate and sentence.has("asks.years"):
            return "start" if hint >= Hint.HAVE and sentence.previous(amount).key in ("with", "from") else "goal"
        return "goal" if hint < Hint.NONE else "start"
    if asked in (Asked.DEPOSIT, Asked.START, Asked.NEED) and not (
        slots.has("inflation") and not has_rate and asked is not Asked.DEPOSIT
    ):
        if asked is Asked.NEED and hint is Hint.NONE and not sentence.has("cues.need", "cues.in", "cues.by", "cues.at"):
            text = amount_text(amount)
            readings = [
                (wording.SAVE_UP, {"goal": text, "solve": "add"}),
                (wording.SPEND_DOWN, {"start": text, "solve": "withdraw"}),
            ]
            slots.ask(wording.SAVE_OR_SPEND.format(text=amount.text), readings)
            return None
        is_owned = (
            asked is Asked.NEED and hint >= Hint.HAVE and (sentence.has("cues.lasts") or not sentence.has("cues.need"))
        )
        return "start" if is_owned else "goal"
    if not has_rate and slots.has("inflation"):
        return "start"
    return "goal" if hint is Hint.GOAL else "start"


def _take_two(slots: Slots, sums: Sequence[Quantity], asked: Asked | None, has_span: bool) -> None:
    sentence = slots.sentence
    first, second = sums
    hints = {each: _order_hint(sentence, each, sums) for each in sums}
    has_rate = slots.has(*RATES) or bool(slots.request.sources)
    start, goal = (second, first) if hints[second] > hints[first] else (first, second)
    if has_rate and hints[goal] is not Hint.GOAL and "withdraw" not in slots.values and asked is not Asked.WITHDRAWAL:
        if has_span and asked not in (Asked.DEPOSIT, Asked.NEED):
            _ask_about_second(slots, first, second)
            return
        start, goal = sorted(sums, key=lambda each: each.amount)
    slots.take("start", start)
    if any(
        word.has("cues.profit") for word in (*sentence.before(goal, 3), *sentence.after(goal, 2))
    ) and not sentence.previous(goal).has("cues.to"):
        slots.set("goal", amount_text(goal, start.amount + goal.amount), goal)
        return
    is_stated = hints[goal] < Hint.NONE or (hints[start] is Hint.WAS and sentence.has("cues.fell")) or has_rate
    is_change = any(word.has("cues.rose", "cues.fell") for word in sentence.before(goal, 1))
    if is_change or (goal.amount < start.amount and not is_stated):
        is_loss = any(word.has("cues.fell") for word in sentence.before(goal, 2))
        ends = (goal.amount, start.amount - goal.amount if is_loss else start.amount + goal.amount)
        texts = [amount_text(goal, end) for end in ends]
        goal.is_used = True
        slots.ask(
            wording.WHICH_READING.format(text=goal.text),
            [(wording.ENDS_AT.format(amount=text), {"goal": text}) for text in texts],
        )
    else:
        slots.take("goal", goal)


def _order_hint(sentence: Sentence, amount: Quantity, sums: Sequence[Quantity]) -> Hint:
    """Dates say which of two sums came first, where each has one or only the past one does."""
    dates = {each: _date_beside(sentence, each) for each in sums}
    own, other = dates[amount], next(date for each, date in dates.items() if each is not amount)
    if own and other and own is not other and own.unit is other.unit is Unit.YEAR:
        return Hint.WAS if own.value < other.value else Hint.END
    if own and own.unit is Unit.SPAN and own is not other and hint_of(sentence, amount) in (Hint.NONE, Hint.HAVE):
        return Hint.WAS
    return hint_of(sentence, amount)


def _date_beside(sentence: Sentence, amount: Quantity) -> Quantity | None:
    is_year_first = (
        next((each for each in sentence.quantities if each.unit in (Unit.YEAR, Unit.MONEY)), amount).unit is Unit.YEAR
    )
    step = -1 if is_year_first else 1
    between = list(sentence.before(amount, 5) if is_year_first else sentence.after(amount, 3))
    other = sentence.at(amount.index + step * (len(between) + 1))
    if not isinstance(other, Quantity):
        return None
    return (
        other
        if other.unit is Unit.YEAR or (other.unit is Unit.SPAN and sentence.following(other).has("cues.ago"))
        else None
    )


def _ask_about_second(slots: Slots, first: Quantity, second: Quantity) -> None:
    """With a rate and a span, a second sum with no word beside it could be a deposit or a goal."""
    start, other = (
        (second, first) if hint_of(slots.sentence, second) > hint_of(slots.sentence, first) else (first, second)
    )
    slots.take("start", start)
    other.is_used, text = True, amount_text(other)
    readings = [slots.labelled("goal", other)] if other.amount > start.amount else []
    if "add" not in slots.values:
        readings += [(wording.EVERY_MONTH.format(amount=other.text), {"add": f"{text}/month"})]
        readings += [(wording.EVERY_YEAR.format(amount=other.text), {"add": f"{text}/year"})]
    readings += [(wording.ADDED_TO_START, {"start": amount_text(start, start.amount + other.amount)})]
    slots.ask(wording.WHAT_IS.format(text=other.text), readings)
