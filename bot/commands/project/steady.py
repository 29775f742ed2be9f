"""A plan's answer at a steady rate, with the buttons that add the range."""

from dataclasses import replace

from bot.commands.declaration import Result
from bot.commands.project import reading
from bot.commands.project.answers import Answer, solve
from bot.commands.project.assumptions import Assumptions, monthly, rate_field, yearly
from bot.commands.project.charts import plan_chart
from bot.commands.project.fields import FLOWS
from bot.commands.project.findings import finding
from bot.commands.project.money import money, span
from bot.commands.project.question import Unknown
from bot.replies import Button, Lines, Verb, button, paragraphs
from bot.replies.tables import columns, figures
from bot.replies.wording import EDUCATION
from bot.text import Text, _, joined, percent, pgettext
from core.rates import effective_rate
from core.risk import real_return
from core.solving import solve_rate

STEADY = _("Assumes a start of {start} and a steady {rate} a year.")
INVITATION = _("Markets are never steady. Tap a volatility to see your range and your chances.")
RANGE_OF_ENDS = _("{low} to {high} after {span}, at {rate} to {upper}")
AT_RATE = _("At {rate}: {answer}")
WITH_FIXED = _("If the payments never rise: {answer}.")
REAL_GOAL = _("If the goal is in today's money, it takes {rate} a year.")
OTHER_CALCULATORS = _("Many calculators divide the rate by 12 and pay at each month's start. They would say: {answer}.")
MONTHLY_CALCULATORS = _("Some calculators divide the rate by 12 and compound it monthly. They would say: {answer}.")
YEARLY_CALCULATORS = _("Those that pay once, at each year's end, would say: {answer}.")

PAID_IN = _("Paid in")
GROWTH = pgettext("what a pot earned", "Growth")
TAKEN_OUT = _("Taken out")
LEFT = _("Left at the end")
POT_AT_TURN = _("Pot to spend from")
A_MONTH = pgettext("how often money is paid", "A month")
A_YEAR = pgettext("how often money is paid", "A year")
YOU_GAVE = _("Against your figure")
TOTAL_RETURN = _("Total return")
REAL_RETURN = _("Real return a year")
NOMINAL_END = _("End, in future money")
NOMINAL_POT = _("Pot, in future money")
FEE_COST = _("Lost to the fee")

_VOLATILITIES = (
    (pgettext("button: a volatility", "Bonds {volatility}"), 5),
    (pgettext("button: a volatility", "Stocks {volatility}"), 15),
    (pgettext("button: a volatility", "Crypto {volatility}"), 60),
)
# The Change menu lists these where they bear on the answer, and any other field only where it was given.
_OFTEN_CHANGED = {"return", "cagr", "vol", "years", "start", "add", "withdraw", "goal", "inflation", "fee", "currency"}
_OFTEN_CHANGED |= {"stepup", "timing", "spend", "later", "rule", "rf", "downside"}
_SOLVED_FIELDS = {Unknown.START: "start", Unknown.ADD: "add", Unknown.WITHDRAW: "withdraw"}


def steady_result(answer: Answer, *, can_vary: bool) -> Result:
    """`can_vary` says that a volatility would give a range."""
    inputs, schedule, question = answer.inputs, answer.schedule, answer.question
    headline, remarks = finding(answer)
    second = at_second_rate(answer)
    if second:
        headline, remarks = _both(answer, second), ()
    invites = can_vary and question.unknown is not Unknown.RATE
    has_figures = answer.figure is not None or question.unknown is not Unknown.RATE
    opening = STEADY.format(start=money(schedule.start, inputs), rate=percent(schedule.annual_rate))
    used = reading.fields_of(answer) - (set() if can_vary else {"vol"})
    return Result(
        headline=headline,
        lines=paragraphs(
            [joined(" ", remarks), _with_other_flows(answer), _real_goal(answer)],
            [_table(answer, second) if has_figures else None],
            [reading.describe(answer, opening)],
            [INVITATION if invites else None],
        ),
        chart=plan_chart(answer, second, headline),
        terms=terms(answer, "steady", "cagr"),
        used=inputs.series,
        notes=[
            *reading.not_used(question, used),
            *([] if question.unknown is Unknown.RATE else reading.cautions(answer, schedule.annual_rate)),
        ],
        buttons=[*(_range_buttons() if invites else []), *flow_buttons(answer)],
        small_print=EDUCATION,
        explanation=_other_calculators(answer),
        changeable=changeable(answer, used),
    )


def at_second_rate(answer: Answer) -> Answer | None:
    if not answer.question.has("upper") or answer.question.unknown is Unknown.RATE:
        return None
    return solve(Assumptions.of(answer.question, yearly(answer.inputs, "upper")))


def _at_its_rate(answer: Answer) -> Text:
    return AT_RATE.format(rate=percent(answer.schedule.annual_rate, trimmed=True), answer=finding(answer).headline)


def _both(first: Answer, second: Answer) -> Text:
    if first.question.unknown is not Unknown.END or first.withdrawal or first.goal:
        return joined(" · ", [_at_its_rate(first), _at_its_rate(second)])
    low, high = sorted((first, second), key=lambda each: each.schedule.annual_rate)
    return RANGE_OF_ENDS.format(
        low=money(low.course.end, first.inputs),
        high=money(high.course.end, first.inputs),
        span=span(first.schedule.years),
        rate=percent(low.schedule.annual_rate, trimmed=True),
        upper=percent(high.schedule.annual_rate, trimmed=True),
    )


def _table(answer: Answer, second: Answer | None) -> Text | None:
    rows = _rows(answer)
    if second is None:
        return figures(rows) if rows else None
    others = dict(_rows(second))
    shared = [(label, figure, others[label]) for label, figure in rows if label in others]
    rates = [percent(each.schedule.annual_rate, trimmed=True) for each in (answer, second)]
    return columns([("", *rates), *shared]) if shared else None


def _rows(answer: Answer) -> list[tuple[Text, Text]]:
    inputs, schedule, course, unknown = answer.inputs, answer.schedule, answer.course, answer.question.unknown
    amounts: list[tuple[Text, float]] = []
    if unknown in (Unknown.ADD, Unknown.WITHDRAW) and (solved := max(answer.figure or 0, 0)):
        periods = {"month": (A_MONTH, solved), "year": (A_YEAR, 12 * solved)}
        amounts += [row for period, row in periods.items() if period != (inputs.word("per") or "month")]
    if (name := _SOLVED_FIELDS.get(unknown)) and answer.question.has(name) and answer.figure is not None:
        given = inputs.number(name) if name == "start" else monthly(inputs, name, schedule.start or 1)
        amounts.append((YOU_GAVE, max(answer.figure, 0) - given))
    if answer.question.is_phased:
        amounts.append((POT_AT_TURN, course.pot_at_turn))
    if not answer.is_endless and schedule.years:
        paid_in = float(course.paid_in[-1])
        amounts.append((PAID_IN, paid_in))
        amounts.append((TAKEN_OUT, course.taken_out) if answer.withdrawal else (GROWTH, course.end - paid_in))
        if answer.withdrawal and course.end >= 1:
            amounts.append((LEFT, course.end))
        if schedule.annual_fee:
            amounts.append((FEE_COST, answer.fee_cost))
    if schedule.annual_inflation and answer.question.is_phased:
        amounts.append((NOMINAL_POT, course.pot_at_turn * schedule.price_level(schedule.years_to_turn)))
    elif schedule.annual_inflation and not answer.is_endless and round(course.end, 2):
        amounts.append((NOMINAL_END, course.end * schedule.price_level(schedule.years)))
    rows: list[tuple[Text, Text]] = [(label, money(value, inputs)) for label, value in amounts]
    if unknown is Unknown.RATE and schedule.start and not (answer.deposit or answer.withdrawal):
        rows.append((TOTAL_RETURN, percent(course.end / schedule.start - 1)))
    if inflation := inputs.number("inflation"):
        real = real_return(
            annual_return=schedule.annual_rate, annual_inflation=inflation, annual_fee=schedule.annual_fee
        )
        rows.append((REAL_RETURN, percent(real)))
    return rows


def _other_flows(answer: Answer) -> str | None:
    """The value of `flows` that the plan does not have, where it would change anything."""
    flowing = [phase for phase in answer.schedule.phases if phase.monthly_flow]
    if not flowing or not answer.schedule.annual_inflation:
        return None
    return "rising" if all(phase.is_fixed for phase in flowing) else "fixed"


def flow_buttons(answer: Answer) -> list[Button]:
    other = _other_flows(answer)
    return [button(each.label, Verb.SET, FLOWS.name, each.value) for each in FLOWS.labels if each.value == other]


def _with_other_flows(answer: Answer) -> Text | None:
    """People who name an inflation rate often mean the same sum each month, so that answer is shown unasked."""
    if _other_flows(answer) != "fixed" or answer.question.has("flows", "upper") or answer.question.is_phased:
        return None
    schedule = answer.assumed.schedule
    fixed = replace(schedule, phases=tuple(replace(phase, is_fixed=True) for phase in schedule.phases))
    return WITH_FIXED.format(answer=finding(solve(replace(answer.assumed, schedule=fixed))).headline)


def _real_goal(answer: Answer) -> Text | None:
    inflation = answer.inputs.number("inflation")
    if not inflation or answer.schedule.annual_inflation or not answer.goal:
        return None
    rate = solve_rate(answer.schedule, goal=answer.goal * (1 + inflation) ** answer.schedule.years)
    return None if rate is None else REAL_GOAL.format(rate=percent(rate))


def _range_buttons() -> list[Button]:
    return [
        button(label.format(volatility=joined("", ["±", percent(points / 100, 0)])), Verb.SET, "vol", f"{points}%")
        for label, points in _VOLATILITIES
    ]


def _other_calculators(answer: Answer) -> Lines:
    """What the same question gives under the conventions that people will compare it with."""
    inputs, schedule = answer.inputs, answer.assumed.schedule
    rate = inputs.rate(rate_field(inputs))
    if rate is None or answer.question.unknown is Unknown.RATE:
        return ()
    is_quoted_yearly = rate.times_a_year == 1 and not answer.question.has("compounding")
    divided = (
        effective_rate(nominal_rate=float(rate), periods_per_year=12) if is_quoted_yearly else schedule.annual_rate
    )
    theirs = solve(replace(answer.assumed, schedule=replace(schedule, annual_rate=divided, in_advance=True)))
    if finding(theirs).headline == finding(answer).headline:
        return ()
    template = OTHER_CALCULATORS if answer.deposit or answer.withdrawal else MONTHLY_CALCULATORS
    return [joined(" ", [template.format(answer=finding(theirs).headline), _paid_yearly(answer)])]


def _paid_yearly(answer: Answer) -> Text | None:
    schedule, deposit = answer.schedule, answer.inputs.flow("add")
    is_plain = len(schedule.phases) == 1 and not (schedule.annual_inflation or schedule.years % 1)
    if answer.question.unknown is not Unknown.END or not is_plain or not deposit or deposit.times_a_year != 1:
        return None
    # The monthly deposit that has grown to the year's whole sum by the year's end.
    one_year = replace(schedule, start=0).changing(0, years=1, monthly_flow=1).course().end
    yearly_deposits = schedule.changing(0, monthly_flow=12 * answer.deposit / one_year)
    return YEARLY_CALCULATORS.format(answer=finding(solve(replace(answer.assumed, schedule=yearly_deposits))).headline)


def terms(answer: Answer, *first: str) -> tuple[str, ...]:
    """These glossary entries, and those for whatever else the plan has in it."""
    question = answer.question
    wanted = {
        "real": question.has("inflation", "fee"),
        "stepup": question.has("stepup"),
        "compounding": reading.how_it_compounds(answer.inputs) is not None,
        "rule": question.rule is not None,
    }
    return tuple(dict.fromkeys([*first, *(term for term, is_wanted in wanted.items() if is_wanted)]))


def changeable(answer: Answer, used: set[str]) -> list[str]:
    question = answer.question
    names = (used & _OFTEN_CHANGED) | (question.given - {"rate"})
    if question.has("solve"):
        names -= {_SOLVED_FIELDS.get(question.unknown, "")} - question.given
    if not question.has("cagr"):
        names -= {"cagr"}
    return sorted(names)
