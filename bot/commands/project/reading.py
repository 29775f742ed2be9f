"""How a plan was understood, in words, and which of the things given played no part in it."""

from collections.abc import Collection

from bot.commands.declaration import Inputs
from bot.commands.project.answers import Answer
from bot.commands.project.assumptions import monthly, rate_field, yearly
from bot.commands.project.fields import COMPOUNDING, FIELDS
from bot.commands.project.money import every, flow, flow_as_given, money, span
from bot.commands.project.question import Question, Unknown
from bot.text import Text, _, duration, joined, percent
from core.schedule import FOR_EVER, ROUNDING, Phase

ADDS = _("Adds {amount} at each month's end.")
ADDS_IN_ADVANCE = _("Adds {amount} at each month's start.")
WITHDRAWS = _("Takes out {amount} at each month's end.")
WITHDRAWS_IN_ADVANCE = _("Takes out {amount} at each month's start.")
SPREAD = _("That is {flow}, spread evenly.")
STEPS_UP = _("That rises by {rate} every twelve months.")
STEPS_DOWN = _("That falls by {rate} every twelve months.")
RISES = _("It rises with prices.")
RISES_TOO = _("It rises with prices as well.")
FIXED = _("It does not rise with prices.")
SAVES_FOR = _("Saves for {span}.")
WAITS_FOR = _("Leaves it to grow for {span}.")
SPENDS_FOR = _("Spends for {span}.")
LEAVES = _("Leaves {goal} at the end.")
LATER = _("From then on the return is {rate}.")
AGES = _("From age {first} to {last}.")
AGES_WITH_TURN = _("From age {first} to {last}, with spending from {turn}.")
AGE_OF_SPENDING = _("From age {first}, with spending from {turn}.")
FROM_AGE = _("From age {first}.")
COMPOUNDS_TO = _("{rate} compounds to {yearly} a year.")
NOMINAL = _("Compounding: {how}. A nominal {nominal} earns {yearly} a year.")
FEE = _("After a fee of {fee} a year.")
INFLATION = _("Amounts are in today's money, with inflation at {inflation}.")
AS_THEY_STAND = _("Amounts are taken as they stand, before inflation of {inflation}.")
POT_BY_RULE = _("At a withdrawal rate of {rule}, {flow} needs a pot of {pot}.")
INCOME_BY_RULE = _("At a withdrawal rate of {rule}, {pot} pays {monthly} ({yearly}).")
USUAL_RULE = _("You gave no withdrawal rate, so I took the usual 4%.")
NOT_USED = _("These play no part in this answer: {names}.")
SHORT_HISTORY = _("The history covers only {span}, and this looks {horizon} ahead. Treat it as a rough guess.")
HIGH_RATE = _("Few investments keep up {rate} a year for long.")

RATE_FIELDS = ("return", "cagr", "compounding")
_RARELY_KEPT_UP = 0.15
_NEARLY_AS_LONG = 0.05  # In years. A history of trading days ends a few days short of a round span.
_SOLVED_TO_LEAVE = (Unknown.ADD, Unknown.START, Unknown.RATE, Unknown.YEARS)
_ALWAYS_USED = {"rate", "solve", "currency", "unit"}


def describe(answer: Answer, opening: Text) -> Text:
    """One paragraph. `opening` gives the start and the rate."""
    inputs, schedule = answer.inputs, answer.schedule
    sentences: list[Text | None] = [opening]
    if answer.question.unknown is not Unknown.RATE:
        sentences.append(how_it_compounds(inputs))
    for phase in schedule.phases:
        sentences += _phase(answer, phase)
    if answer.goal and answer.withdrawal and answer.question.unknown in _SOLVED_TO_LEAVE:
        sentences.append(LEAVES.format(goal=money(answer.goal, inputs)))
    if schedule.annual_fee:
        sentences.append(FEE.format(fee=percent(schedule.annual_fee)))
    if inflation := inputs.number("inflation"):
        sentences.append(
            (INFLATION if schedule.annual_inflation else AS_THEY_STAND).format(inflation=percent(inflation))
        )
    return joined(" ", [*sentences, _ages(answer), *_rule(answer)])


def how_it_compounds(inputs: Inputs) -> Text | None:
    """Where the rate was not given as an effective yearly one."""
    rate = inputs.rate(rate_field(inputs))
    if rate is None:
        return None
    effective = percent(yearly(inputs, rate_field(inputs)))
    if how := next((each.label for each in COMPOUNDING.labels if each.value == inputs.word("compounding")), None):
        return NOMINAL.format(how=how, nominal=percent(rate.per_period * rate.times_a_year), yearly=effective)
    quoted = every(percent(rate.per_period, 4, trimmed=True), rate.times_a_year)
    return COMPOUNDS_TO.format(rate=quoted, yearly=effective) if rate.times_a_year > 1 else None


def _phase(answer: Answer, phase: Phase) -> list[Text | None]:
    inputs, schedule, size = answer.inputs, answer.schedule, phase.monthly_flow
    sentences: list[Text | None] = []
    if phase.annual_rate is not None:
        sentences.append(LATER.format(rate=percent(phase.annual_rate)))
    if len(schedule.phases) > 1 and 0 < phase.years < FOR_EVER:
        template = SAVES_FOR if size > 0 else SPENDS_FOR if size < 0 else WAITS_FOR
        sentences.append(template.format(span=span(phase.years)))
    if not size:
        return sentences
    if schedule.in_advance:
        template = ADDS_IN_ADVANCE if size > 0 else WITHDRAWS_IN_ADVANCE
    else:
        template = ADDS if size > 0 else WITHDRAWS
    sentences.append(template.format(amount=money(abs(size), inputs)))
    name, solved = ("add", Unknown.ADD) if size > 0 else ("withdraw", Unknown.WITHDRAW)
    if (given := inputs.flow(name)) and given.times_a_year != 12 and answer.question.unknown is not solved:
        each_time = money(abs(size) * 12 / given.times_a_year, inputs)
        sentences.append(SPREAD.format(flow=every(each_time, given.times_a_year)))
    if phase.step_up:
        sentences.append((STEPS_UP if phase.step_up > 0 else STEPS_DOWN).format(rate=percent(abs(phase.step_up))))
    if schedule.annual_inflation and not phase.is_fixed:
        sentences.append(RISES_TOO if phase.step_up else RISES)
    elif schedule.annual_inflation and not phase.step_up:
        sentences.append(FIXED)
    return sentences


def _ages(answer: Answer) -> Text | None:
    age, schedule = answer.inputs.optional("age"), answer.schedule
    if age is None:
        return None
    first, turn = int(age), int(age + schedule.years_to_turn + ROUNDING)
    if answer.is_endless:
        return (AGE_OF_SPENDING if answer.question.is_phased else FROM_AGE).format(first=first, turn=turn)
    template = AGES_WITH_TURN if answer.question.is_phased else AGES
    return template.format(first=first, turn=turn, last=int(age + schedule.years + ROUNDING))


def _rule(answer: Answer) -> list[Text | None]:
    question, inputs = answer.question, answer.inputs
    if not question.rule:
        return []
    if question.has("withdraw") and answer.goal and not question.has("goal", "multiple", "gain"):
        spending = flow_as_given(monthly(inputs, "withdraw", answer.schedule.start), inputs, "withdraw")
        rule = percent(question.rule, trimmed=True)
        sentence: Text = POT_BY_RULE.format(rule=rule, flow=spending, pot=money(answer.goal, inputs))
    else:
        is_grown = question.unknown in (Unknown.END, Unknown.INCOME)
        sentence = income_by_rule(question, answer.course.end if is_grown else answer.goal or 0)
    return [sentence, None if question.has("rule") else USUAL_RULE]


def income_by_rule(question: Question, pot: float) -> Text:
    inputs, rule = question.inputs, question.rule or 0
    return INCOME_BY_RULE.format(
        rule=percent(rule, trimmed=True),
        pot=money(pot, inputs),
        monthly=flow(pot * rule / 12, inputs),
        yearly=flow(pot * rule / 12, inputs, "year"),
    )


def fields_of(answer: Answer) -> set[str]:
    """The fields that bear on a plan's answer, whether or not they were given."""
    question, schedule, unknown = answer.question, answer.schedule, answer.question.unknown
    names = {"start", "years", "fee", "inflation", "age", "vol", "upper", "currency", *RATE_FIELDS, "add", "withdraw"}
    if question.rule:
        names.add("rule")
        if question.has("goal", "multiple", "gain"):
            names.remove("withdraw")
    if answer.goal is not None or answer.assumed.schedule.years < FOR_EVER:
        names.add("goal")
    if answer.goal is not None and not (question.has("goal") and (question.has("start") or unknown is Unknown.START)):
        names |= {"multiple", "gain"}
    if any(phase.monthly_flow for phase in schedule.phases) or unknown in (Unknown.ADD, Unknown.WITHDRAW):
        names |= {"stepup", "timing", "flows"} if question.inputs.number("inflation") else {"stepup", "timing"}
    if unknown in (Unknown.ADD, Unknown.WITHDRAW, Unknown.INCOME):
        names.add("per")
    if len(schedule.phases) > 1:
        names |= {"pause", "later", "spend"} if question.is_phased else {"pause", "later"}
    if unknown is Unknown.YEARS:
        names.remove("years")
    if unknown is Unknown.RATE:
        names -= {"return", "cagr", "upper"}
    if question.inputs.series and not question.has("upper", "later") and unknown is not Unknown.RATE:
        names.remove("compounding")
    return names


def not_used(question: Question, used: Collection[str]) -> list[Text]:
    """Nothing that was typed is passed over in silence."""
    spare = question.given - question.inputs.assumed - _ALWAYS_USED - set(used)
    if question.inputs.word("flows") == "fixed" and not question.inputs.number("inflation"):
        spare -= {"flows"}  # Without inflation, fixed is what they are.
    labels = [field.label for field in FIELDS if field.name in spare and not field.about_history]
    return [NOT_USED.format(names=joined(", ", labels))] if labels else []


def cautions(answer: Answer, rate: float) -> list[Text]:
    """About how far the plan can be trusted. `rate` is its compound rate."""
    series, years = answer.inputs.series, answer.shown.years
    found: list[Text] = []
    if series and years > series[0].years + _NEARLY_AS_LONG:
        found.append(SHORT_HISTORY.format(span=duration(series[0].years), horizon=span(years)))
    if rate > _RARELY_KEPT_UP:
        found.append(HIGH_RATE.format(rate=percent(rate)))
    return found
