"""Says which of a plan's single sums is its start and which its goal."""

from collections.abc import Sequence
from itertools import pairwise

from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Unit, mark_used
from bot.understanding.plans.asked import Asked
from bot.understanding.plans.roles import RATES, Hint, has_rate, hint_of, is_salary, name_before, states
from bot.understanding.readers.slots import Reading, Slots, amount_text

_MOST_SUMS = 6  # More are no plan, and are asked about.


def take_sums(slots: Slots, asked: Asked | None, *, has_span: bool) -> None:
    sentence = slots.sentence
    sums = sentence.free(Unit.MONEY)
    if len(sums) > _MOST_SUMS:
        return
    for amount in sums:
        if _is_an_aside(slots, amount, sums):
            amount.is_used = True
        elif name := _flow_without_period(slots, amount, sums):
            slots.take(name, amount)
    if _take_way_back(slots):
        return
    _use_repeats(sentence)
    if len(sentence.free(Unit.MONEY)) > 2 or (slots.has(*RATES) and has_span):
        _join_starts(sentence)
    sums = sentence.free(Unit.MONEY)
    if len(sums) == 1:
        _take_one(slots, sums[0], asked, has_span)
    elif len(sums) == 2:
        _take_two(slots, sums, asked, has_span)


def _is_an_aside(slots: Slots, amount: Quantity, sums: Sequence[Quantity]) -> bool:
    """A salary beside the deposit, or the total that the deposits come to."""
    sentence = slots.sentence
    if slots.has("add") and is_salary(sentence, amount) and not sentence.has_near(amount, "cues.profit", after=1):
        return hint_of(sentence, amount) is not Hint.GOAL and (len(sums) > 1 or slots.has(*RATES))
    if len(sums) < 2 or not sentence.has("cues.total"):
        return False
    yearly = [each.amount * each.how_often for each in sentence.of_unit(Unit.MONEY)[:_MOST_SUMS] if each.period]
    return any(abs(flow * span.value - amount.amount) < 1 for flow in yearly for span in sentence.of_unit(Unit.SPAN))


def _flow_without_period(slots: Slots, amount: Quantity, sums: Sequence[Quantity]) -> str | None:
    """The field for "add 500" or "withdraw 2000", which then asks how often."""
    sentence = slots.sentence
    around = (*sentence.before(amount, 2), *sentence.after(amount, 1))
    verb = next((word for word in around if not word.has("cues.link")), None)
    if (
        verb is None
        or verb.has("cues.telling_command")
        or sentence.following(amount).has("asks.pot")
        or sentence.previous(verb).has("cues.stop")
        or sentence.has("asks.start", "asks.present")
        or (verb.index <= 1 and sentence.loose_periods and sentence.has("asks.amount"))
        or (verb.index > amount.index and not verb.has("cues.trailing"))
    ):
        return None
    if verb.has("cues.withdraw") and not (verb.has("cues.cost") and slots.has("inflation")):
        return None if states(slots, "withdraw") else "withdraw"
    if not verb.has("cues.deposit") or states(slots, "add"):
        return None
    # "Invest 10k" and "save 50k" are single sums, unless a larger one came first.
    may_be_once = verb.has("cues.have", "cues.was", "cues.and", "cues.saves_up", "cues.pot_or_deposit")
    follows_the_start = amount is not sums[0] and amount.amount < max(each.amount for each in sums)
    is_regular = verb.has("cues.regular") and follows_the_start and slots.has(*RATES)
    return "add" if is_regular or not may_be_once else None


def _take_way_back(slots: Slots) -> bool:
    """As in "it went from 120k to 78k, how long at 9% until it is 120k again"."""
    sentence = slots.sentence
    sums = sentence.free(Unit.MONEY)
    if len(sums) not in (2, 3) or not (sentence.has("asks.years") and has_rate(slots)) or slots.has("withdraw"):
        return False
    peak, now, *again = sums
    returns_to_peak = again[0].amount == peak.amount if again else sentence.has("asks.recover")
    if not returns_to_peak or now.amount >= peak.amount:
        return False
    slots.take("start", now)
    slots.take("goal", peak)
    mark_used(*again)
    return True


def _use_repeats(sentence: Sentence) -> None:
    """In a sentence, a sum that is said twice is one sum."""
    if sentence.is_terse or sentence.has("cues.and"):
        return
    seen: set[float] = set()
    for each in sentence.free(Unit.MONEY):
        each.is_used = each.amount in seen
        seen.add(each.amount)


def _join_starts(sentence: Sentence) -> None:
    """Makes one start of "20k in an ISA and 30k in a pension"."""
    for first, second in pairwise(sentence.free(Unit.MONEY)):
        between = sentence.tokens[first.index + 1 : second.index]
        is_joined = any(word.has("cues.and") for word in between)
        are_neighbours = not any(isinstance(word, Quantity) for word in between)
        are_held = all(_is_held_somewhere(sentence, each) for each in (first, second))
        if is_joined and are_neighbours and are_held and first.currency in (second.currency, ""):
            first.amount, first.text, second.is_used = first.amount + second.amount, "", True
            return


def _is_held_somewhere(sentence: Sentence, amount: Quantity) -> bool:
    return sentence.has_near(amount, "cues.in", after=2) and hint_of(sentence, amount) is not Hint.GOAL


def _take_one(slots: Slots, amount: Quantity, asked: Asked | None, has_span: bool) -> None:
    if role := _named_role(slots.sentence, amount, asked) or _role_by_question(slots, amount, asked, has_span):
        slots.take(role, amount)
        return
    amount.is_used, text = True, amount_text(amount)
    save_up = wording.SAVE_UP, {"goal": text, "solve": "add"}
    spend = wording.SPEND_DOWN, {"start": text, "solve": "withdraw"}
    slots.ask(wording.SAVE_OR_SPEND.format(text=amount.text), [save_up, spend])


def _named_role(sentence: Sentence, amount: Quantity, asked: Asked | None) -> str | None:
    name = name_before(sentence, amount)
    if name.has("asks.present") and sentence.previous(amount).text in ("=", ":"):
        return "start"
    is_arguments = sentence.is_terse and asked is None
    roles = (role for role in ("start", "goal") if name.key == role or (is_arguments and name.has(f"cues.{role}_name")))
    return next(roles, None)


def _role_by_question(slots: Slots, amount: Quantity, asked: Asked | None, has_span: bool) -> str | None:
    """None where it could as well be a goal to save for as a pot to spend."""
    hint = hint_of(slots.sentence, amount)
    by_hint = "goal" if hint is Hint.GOAL else "start"
    if slots.has("multiple", "gain", "loss") or (asked is Asked.WITHDRAWAL and hint is not Hint.GOAL):
        return "start"
    if states(slots, "withdraw"):
        return by_hint if states(slots, "add") or asked in (Asked.START, Asked.NEED) else "start"
    if hint is Hint.NONE and slots.has("start", "goal"):
        return "start" if slots.has("start") else "goal"  # It changes the sum of the last result.
    if states(slots, "add"):
        return _role_beside_deposits(slots, amount, hint, asked, has_span)
    is_only_inflation = slots.has("inflation") and not has_rate(slots)
    if asked is Asked.DEPOSIT or (asked is Asked.START and not is_only_inflation):
        return "goal"
    if is_only_inflation:
        return by_hint
    if asked is Asked.END and not slots.has("start"):
        return "start"  # What it comes to is asked for, so this is no goal.
    return _role_for_an_unnamed_flow(slots.sentence, amount, hint) if asked is Asked.NEED else by_hint


def _role_beside_deposits(slots: Slots, amount: Quantity, hint: Hint, asked: Asked | None, has_span: bool) -> str:
    sentence = slots.sentence
    if has_rate(slots) and has_span:
        is_aimed_at = hint is Hint.GOAL or asked is Asked.START
        return "goal" if is_aimed_at and not _is_paid_in_anyway(sentence, amount) else "start"
    if has_span and sentence.has("asks.rate"):
        return "goal"
    if has_rate(slots) and sentence.has("asks.years"):
        is_held = sentence.previous(amount).has("cues.starting_from") or sentence.following(amount).has("cues.trailing")
        return "start" if hint >= Hint.HAVE and is_held and not sentence.following(amount).has("asks.pot") else "goal"
    return "goal" if hint < Hint.NONE else "start"


def _is_paid_in_anyway(sentence: Sentence, amount: Quantity) -> bool:
    """Nobody asks whether they will reach half of what they pay in, so such a sum is their start."""
    yearly = sum(each.amount * each.how_often for each in sentence.of_unit(Unit.MONEY))
    return any(amount.amount < yearly * span.value / 2 for span in sentence.of_unit(Unit.SPAN)[:1])


def _role_for_an_unnamed_flow(sentence: Sentence, amount: Quantity, hint: Hint) -> str | None:
    """The question is "how much a month", with no verb to say which way."""
    is_held = any(
        word.has("cues.have") and not word.has("cues.link", "cues.again") for word in sentence.before(amount, 2)
    )
    if hint is not Hint.GOAL and (
        sentence.has("cues.withdraw", "cues.lasts") or (is_held and not sentence.has("cues.deposit"))
    ):
        return "start"
    has_deadline = sentence.has("cues.in", "cues.by") or bool(sentence.of_unit(Unit.AGE, Unit.YEAR))
    if hint is Hint.NONE and not (sentence.has("cues.need") or has_deadline):
        return None
    is_owned = hint >= Hint.HAVE and (sentence.has("cues.lasts") or not sentence.has("cues.need"))
    return "start" if is_owned else "goal"


def _take_two(slots: Slots, sums: Sequence[Quantity], asked: Asked | None, has_span: bool) -> None:
    hints = _hints_of_order(slots.sentence, sums)
    start, goal = sorted(sums, key=lambda each: -hints[each])
    is_spent = states(slots, "withdraw") or asked is Asked.WITHDRAWAL
    if has_rate(slots) and hints[goal] is not Hint.GOAL and not is_spent:
        if has_span and asked not in (Asked.DEPOSIT, Asked.NEED):
            _ask_about_second(slots, start, goal)
            return
        start, goal = sorted(sums, key=lambda each: each.amount)
    if is_spent and hints[goal] is not Hint.GOAL and hints[start] is not Hint.WAS and not states(slots, "add"):
        goal, start = sorted(sums, key=lambda each: each.amount)  # A pot that is spent from leaves less behind.
    slots.take("start", start)
    has_fallen = hints[start] is Hint.WAS and slots.sentence.has("cues.fell")
    _take_end(slots, start, goal, may_be_lower=hints[goal] < Hint.NONE or has_fallen or has_rate(slots))


def _take_end(slots: Slots, start: Quantity, end: Quantity, *, may_be_lower: bool) -> None:
    """The second sum is where it ended, or else what it gained or lost on the way."""
    sentence = slots.sentence
    if sentence.has_near(end, "cues.profit", before=3, after=2) and not sentence.previous(end).has("cues.to"):
        slots.set("goal", amount_text(end, start.amount + end.amount), end)
    elif sentence.has_near(end, "cues.rose", "cues.fell", before=1) or (end.amount < start.amount and not may_be_lower):
        change = -end.amount if sentence.has_near(end, "cues.fell", before=2) else end.amount
        texts = [amount_text(end, each) for each in (end.amount, start.amount + change)]
        end.is_used = True
        readings = [(wording.ENDS_AT.format(amount=text), {"goal": text}) for text in texts]
        slots.ask(wording.WHICH_READING.format(text=end.text), readings)
    else:
        slots.take("goal", end)


def _hints_of_order(sentence: Sentence, sums: Sequence[Quantity]) -> dict[Quantity, Hint]:
    """Dates say which of two sums came first, where each has one or only the past one does."""
    hints = {each: hint_of(sentence, each) for each in sums}
    one, other = (_date_beside(sentence, each) for each in sums)
    if one and other and one is not other and one.unit is other.unit is Unit.YEAR:
        order = (Hint.WAS, Hint.END) if one.value <= other.value else (Hint.END, Hint.WAS)
        return dict(zip(sums, order, strict=True))
    for each, date in zip(sums, (one, other), strict=True):
        if date and date.unit is Unit.SPAN and one is not other and hints[each] in (Hint.NONE, Hint.HAVE):
            hints[each] = Hint.WAS
    return hints


def _date_beside(sentence: Sentence, amount: Quantity) -> Quantity | None:
    """Its year, or its "5 years ago". Years stand before their sums if the first one does."""
    if sentence.of_unit(Unit.YEAR, Unit.MONEY)[0].unit is Unit.YEAR:
        date = sentence.at(amount.index - len(list(sentence.before(amount, 5))) - 1)
    else:
        date = sentence.at(amount.index + len(list(sentence.after(amount, 3))) + 1)
    if not isinstance(date, Quantity):
        return None
    is_ago = date.unit is Unit.SPAN and sentence.following(date).has("cues.ago")
    return date if is_ago or date.unit is Unit.YEAR else None


def _ask_about_second(slots: Slots, start: Quantity, other: Quantity) -> None:
    """With a rate and a span, a second sum with no word beside it could be a deposit or a goal."""
    slots.take("start", start)
    other.is_used, text = True, amount_text(other)
    readings: list[Reading] = [slots.labelled("goal", other)] if other.amount > start.amount else []
    if not states(slots, "add"):
        readings.append((wording.EVERY_MONTH.format(amount=other.text), {"add": f"{text}/month"}))
        readings.append((wording.EVERY_YEAR.format(amount=other.text), {"add": f"{text}/year"}))
    readings.append((wording.ADDED_TO_START, {"start": amount_text(start, start.amount + other.amount)}))
    slots.ask(wording.WHAT_IS.format(text=other.text), readings)
