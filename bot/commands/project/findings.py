"""The first line of a plan's reply, and the sentences under it that say what would change it."""

from typing import NamedTuple

from bot.commands.project.answers import Answer, is_falling
from bot.commands.project.assumptions import COMPOUNDINGS_A_YEAR
from bot.commands.project.money import flow, flow_as_given, money, span
from bot.commands.project.question import Unknown
from bot.text import Text, _, number, percent, years_and_months
from core.rates import nominal_rate
from core.schedule import FOR_EVER, ROUNDING, Schedule
from core.solving import months_until, solve_flow, solve_rate, solve_start

ENDS_AT = _("{end} after {span}")
ENDS_AT_REAL = _("{end} after {span}, in today's money")
MEETS_GOAL = _("{end} after {span}, which meets the goal")
MISSES_GOAL = _("{end} after {span}, {gap} short of the goal")
PAYS = _("{flow} from a pot of {end} after {span}")
LASTS_WITH = _("The money lasts {span}, with {end} left")
RUNS_OUT = _("The money runs out after {span}")
POT_IS_ENOUGH = _("Enough: {pot} after {span} pays for {spend} of spending")
POT_FALLS_SHORT = _("Not enough: {pot} after {span} pays for {lasts}, not {spend}")
POT_LASTS = _("{pot} after {span}, which then lasts {lasts}")
POT_LASTS_FOR_EVER = _("{pot} after {span}, which then lasts for ever")
LASTS = _("The money lasts {span}")
LASTS_FOR_EVER = _("The money lasts for ever")
SAVE_FOR_GOAL = _("Save {flow} to reach {goal} in {span}")
SAVE_FOR_SPENDING = _("Save {flow} for {span}")
SAVE_THEN_WAIT = _("Save {flow} for {saving} to reach {goal} in {span}")
NO_SAVING = _("No saving is needed: the start is enough")
TAKE = _("You can take {flow} for {span}")
TAKE_LEAVING = _("You can take {flow} for {span} and leave {goal}")
TAKE_FOR_EVER = _("You can take {flow} for ever")
NOTHING_TO_TAKE = _("Nothing can be taken: the pot does not reach {goal} as it is")
NOTHING_LEFT = _("Nothing can be taken: nothing is left at this rate")
NOTHING_FOR_EVER = _("No withdrawal lasts for ever at this rate")
START_FOR_GOAL = _("{start} today reaches {goal} in {span}")
START_FOR_SPENDING = _("You need {start} today to take {flow} for {span}")
START_FOR_EVER = _("You need {start} today to take {flow} for ever")
NO_START = _("No start is needed: the deposits are enough")
NO_POT = _("No pot is large enough at this rate")
RATE = _("{rate} a year turns {start} into {goal} in {span}")
RATE_OF_GAIN = _("{rate} a year makes {gain} in {span}")
RATE_WITH_DEPOSITS = _("{rate} a year reaches {goal} in {span}")
RATE_FOR_SPENDING = _("{rate} a year makes the money last {span}")
RATE_FOR_EVER = _("{rate} a year makes the money last for ever")
NO_RATE = _("No yearly return gives that")
REACHES = _("{span} to reach {goal}")
FALLS_TO = _("{span} until it is down to {goal}")
DOUBLES = _("{span} to double")
HALVES = _("{span} to halve")
MULTIPLIES = _("{span} to reach {multiple} times the start")
SAVE_FOR = _("Save for {span}, to a pot of {pot}")
ALREADY = _("You already have enough")
NEVER = _("Never: it does not get to {goal} at this rate")
NEVER_FALLS = _("Never: it stays above {goal} at this rate")
NOT_IN_A_CENTURY = _("Never: even 100 years of saving is not enough")

GOAL_AFTER = _("It passes {goal} after {span}.")
SAVING_WOULD = _("Saving {flow} would be enough.")
SAVING_WOULD_IN = _("Saving {flow} would reach it in {span}.")
RATE_WOULD_IN = _("A return of {rate} a year would reach it in {span}.")
TIME_WOULD = _("With no change, it takes {span} in all.")
START_WOULD = _("A start of {start} would be enough.")
OR_TODAY = _("Or invest {start} once, today.")
COULD_TAKE = _("Taking {flow} would last exactly {span}.")
COULD_TAKE_FOR_EVER = _("Taking up to {flow} would last for ever.")
POT_WOULD = _("A start of {start} would last {span}.")
LEAVES_GOAL = _("That leaves the {goal} that you aim for.")
LEAVES_LESS = _("That is {gap} short of leaving {goal}.")
LAST_DEPOSIT = _("The last deposit alone is more than the goal. Check the amounts.")
NOMINAL = _("As a nominal rate, compounded as you said, that is {rate}.")

_YEARS_TO_SUGGEST = 20  # A span for "what would do it", where the question has none.
_YEARS_OF_SPENDING = 30


class Finding(NamedTuple):
    """An answer in words."""

    headline: Text
    remarks: tuple[Text | None, ...] = ()


def finding(answer: Answer) -> Finding:
    match answer.question.unknown:
        case Unknown.ADD:
            return _saving(answer)
        case Unknown.WITHDRAW:
            return _withdrawal(answer)
        case Unknown.START:
            return _start(answer)
        case Unknown.RATE:
            return _rate(answer)
        case Unknown.YEARS:
            return _years(answer)
        case Unknown.LASTS:
            return _lasting(answer)
    return _spent(answer) if answer.withdrawal else _grown(answer)


def _wanted_flow(answer: Answer, monthly: float) -> Text:
    return flow(monthly, answer.inputs, answer.inputs.word("per") or "month")


def _last_span(answer: Answer) -> Text:
    return span(answer.schedule.phases[-1].years)


def _grown(answer: Answer) -> Finding:
    inputs, schedule, goal, end = answer.inputs, answer.schedule, answer.goal, answer.course.end
    values = {"end": money(end, inputs), "span": span(schedule.years)}
    if answer.question.unknown is Unknown.INCOME:
        return Finding(PAYS.format(flow=_wanted_flow(answer, end * (answer.question.rule or 0) / 12), **values))
    if goal is None:
        return Finding((ENDS_AT_REAL if schedule.annual_inflation else ENDS_AT).format(**values))
    months = months_until(schedule, goal) if len(schedule.phases) == 1 else None
    if end >= goal * (1 - ROUNDING):
        passes = GOAL_AFTER.format(goal=money(goal, inputs), span=years_and_months(months)) if months else None
        return Finding(MEETS_GOAL.format(**values), (passes,))
    longer = TIME_WOULD.format(span=years_and_months(months)) if months else None
    return Finding(MISSES_GOAL.format(gap=money(goal - end, inputs), **values), (_saving_would(answer), longer))


def _saving_would(answer: Answer) -> Text | None:
    saving = solve_flow(answer.schedule, 0, goal=answer.goal or 0)
    return SAVING_WOULD.format(flow=flow(saving, answer.inputs)) if saving and saving > 0 else None


def _spent(answer: Answer) -> Finding:
    inputs, schedule, course = answer.inputs, answer.schedule, answer.course
    most = solve_flow(schedule, -1)
    remarks: list[Text | None] = [COULD_TAKE.format(flow=flow(most or 0, inputs), span=_last_span(answer))]
    if answer.goal and course.lasts:
        gap, goal = answer.goal - course.end, money(answer.goal, inputs)
        remarks.insert(
            0, LEAVES_LESS.format(gap=money(gap, inputs), goal=goal) if gap > 0 else LEAVES_GOAL.format(goal=goal)
        )
    turn = {"pot": money(course.pot_at_turn, inputs), "span": span(schedule.years_to_turn), "spend": _last_span(answer)}
    if course.lasts:
        left = LASTS_WITH.format(span=_last_span(answer), end=money(course.end, inputs))
        return Finding(POT_IS_ENOUGH.format(**turn) if answer.question.is_phased else left, tuple(remarks))
    lasts = years_and_months(months_until(schedule, 0, falling=True) or 0)
    start = solve_start(schedule, goal=answer.goal or 0)
    if answer.deposit:
        remarks.append(_saving_would(answer))
    elif start is not None:
        remarks.append(START_WOULD.format(start=money(start, inputs)))
    if answer.question.is_phased:
        return Finding(POT_FALLS_SHORT.format(lasts=lasts, **turn), tuple(remarks))
    return Finding(RUNS_OUT.format(span=lasts), tuple(remarks))


def _lasting(answer: Answer) -> Finding:
    inputs, schedule = answer.inputs, answer.schedule
    most = solve_flow(schedule.changing(-1, years=FOR_EVER), -1)
    remarks = (COULD_TAKE_FOR_EVER.format(flow=flow(most, inputs)) if most else None,)
    if not answer.question.is_phased:
        return Finding(LASTS_FOR_EVER if answer.is_endless else LASTS.format(span=_last_span(answer)), remarks)
    turn = {"pot": money(answer.course.pot_at_turn, inputs), "span": span(schedule.years_to_turn)}
    if answer.is_endless:
        return Finding(POT_LASTS_FOR_EVER.format(**turn), remarks)
    return Finding(POT_LASTS.format(lasts=_last_span(answer), **turn), remarks)


def _saving(answer: Answer) -> Finding:
    inputs, schedule = answer.inputs, answer.schedule
    if answer.figure is None:
        return Finding(NO_POT)
    if answer.figure <= 0:
        return Finding(NO_SAVING)
    today = None if schedule.start else solve_start(answer.assumed.schedule, goal=answer.goal or 0)
    remarks = (OR_TODAY.format(start=money(today, inputs)) if today else None,)
    saving = _wanted_flow(answer, answer.figure)
    goal, saves_for = money(answer.goal, inputs), span(schedule.phases[0].years)
    if answer.withdrawal:
        return Finding(SAVE_FOR_SPENDING.format(flow=saving, span=saves_for), remarks)
    if len(schedule.phases) > 1:
        headline = SAVE_THEN_WAIT.format(flow=saving, saving=saves_for, goal=goal, span=span(schedule.years))
        return Finding(headline, remarks)
    return Finding(SAVE_FOR_GOAL.format(flow=saving, goal=goal, span=span(schedule.years)), remarks)


def _withdrawal(answer: Answer) -> Finding:
    inputs, goal = answer.inputs, money(answer.goal, answer.inputs)
    if not answer.withdrawal and not answer.is_endless:
        return Finding(NOTHING_TO_TAKE.format(goal=goal) if answer.goal else NOTHING_LEFT)
    if not answer.withdrawal:
        most = solve_flow(answer.schedule.changing(-1, years=_YEARS_OF_SPENDING), -1) or 0
        return Finding(NOTHING_FOR_EVER, (COULD_TAKE.format(flow=flow(most, inputs), span=span(_YEARS_OF_SPENDING)),))
    taken = _wanted_flow(answer, answer.withdrawal)
    if answer.is_endless:
        return Finding(TAKE_FOR_EVER.format(flow=taken))
    return Finding((TAKE_LEAVING if answer.goal else TAKE).format(flow=taken, span=_last_span(answer), goal=goal))


def _start(answer: Answer) -> Finding:
    inputs, schedule = answer.inputs, answer.schedule
    if answer.figure is None:
        enough = solve_start(schedule.changing(-1, years=_YEARS_OF_SPENDING)) if answer.is_endless else None
        would = POT_WOULD.format(start=money(enough, inputs), span=span(_YEARS_OF_SPENDING)) if enough else None
        return Finding(NOTHING_FOR_EVER if answer.is_endless else NO_POT, (would,))
    if answer.figure <= 0:
        return Finding(NO_START)
    start = money(answer.figure, inputs)
    if not answer.withdrawal:
        return Finding(START_FOR_GOAL.format(start=start, goal=money(answer.goal, inputs), span=span(schedule.years)))
    taken = flow_as_given(answer.withdrawal, inputs, "withdraw")
    if answer.is_endless:
        return Finding(START_FOR_EVER.format(start=start, flow=taken))
    return Finding(START_FOR_SPENDING.format(start=start, flow=taken, span=_last_span(answer)))


def _rate(answer: Answer) -> Finding:
    inputs, schedule, question = answer.inputs, answer.schedule, answer.question
    if answer.figure is None:
        is_passed = answer.goal is not None and answer.deposit >= answer.goal
        return Finding(NO_RATE, (LAST_DEPOSIT if is_passed else None,))
    rate, remarks = percent(answer.figure), []
    if question.has("compounding"):
        periods = COMPOUNDINGS_A_YEAR[inputs.word("compounding")]
        remarks.append(NOMINAL.format(rate=percent(nominal_rate(annual_rate=answer.figure, periods_per_year=periods))))
    if answer.is_endless:
        return Finding(RATE_FOR_EVER.format(rate=rate), tuple(remarks))
    if answer.withdrawal:
        return Finding(RATE_FOR_SPENDING.format(rate=rate, span=_last_span(answer)), tuple(remarks))
    values = {"rate": rate, "goal": money(answer.goal, inputs), "span": span(schedule.years)}
    if answer.deposit:
        return Finding(RATE_WITH_DEPOSITS.format(**values), tuple(remarks))
    if question.multiple and not question.has("start", "goal"):
        gain = percent(question.multiple - 1, signed=True, trimmed=True)
        return Finding(RATE_OF_GAIN.format(gain=gain, **values), tuple(remarks))
    return Finding(RATE.format(start=money(schedule.start, inputs), **values), tuple(remarks))


def _years(answer: Answer) -> Finding:
    inputs, question, goal = answer.inputs, answer.question, money(answer.goal, answer.inputs)
    if answer.figure is None:
        never = NEVER_FALLS if is_falling(answer.assumed) else NEVER
        headline = NOT_IN_A_CENTURY if question.is_phased else never.format(goal=goal)
        return Finding(headline, _ways_there(answer, answer.schedule.changing(0, years=_YEARS_TO_SUGGEST)))
    if not answer.figure:
        return Finding(ALREADY)
    time = years_and_months(round(answer.figure))
    if question.is_phased:
        return Finding(SAVE_FOR.format(span=time, pot=money(answer.course.pot_at_turn, inputs)))
    if question.multiple and not question.has("goal"):
        template = {2.0: DOUBLES, 0.5: HALVES}.get(question.multiple, MULTIPLIES)
        return Finding(template.format(span=time, multiple=number(question.multiple, trimmed=True)))
    return Finding((FALLS_TO if is_falling(answer.assumed) else REACHES).format(span=time, goal=goal))


def _ways_there(answer: Answer, schedule: Schedule) -> tuple[Text | None, ...]:
    """The saving, and the return, that would do in this schedule's time what the plan never does."""
    goal, time = answer.goal or 0, span(schedule.phases[0].years)
    saving = None if is_falling(answer.assumed) else solve_flow(schedule, 0, goal=goal)
    rate = solve_rate(schedule, goal=goal)
    return (
        SAVING_WOULD_IN.format(flow=flow(saving, answer.inputs), span=time) if saving and saving > 0 else None,
        None if rate is None else RATE_WOULD_IN.format(rate=percent(rate), span=time),
    )
