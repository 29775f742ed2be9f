"""The questions that need no plan: making up a loss, inflation alone, a total return, a rate restated, the 4% rule."""

from collections.abc import Callable, Collection
from dataclasses import replace

from bot.charts import AmountLine
from bot.commands.declaration import Inputs, Result
from bot.commands.project import reading
from bot.commands.project.assumptions import USUAL_START, monthly, steady_rate, yearly
from bot.commands.project.charts import bars_chart, lines_chart
from bot.commands.project.money import every, flow, money, span
from bot.commands.project.question import Question, Unknown
from bot.commands.project.steady import A_MONTH, A_YEAR
from bot.replies import Verb, button, paragraphs
from bot.replies.tables import figures
from bot.replies.wording import EDUCATION
from bot.text import Text, _, joined, number, percent, pgettext, years_and_months
from core.rates import recovery_gain, yearly_rate
from core.risk import real_return
from core.schedule import FOR_EVER, Phase, Schedule
from core.solving import months_until

RECOVERY = _("A loss of {loss} needs a gain of {gain} to break even")
NO_RECOVERY = _("Never: no gain makes up a loss of everything")
ONLY_NEW_MONEY = _("Nothing is left to grow, so only new money would bring it back.")
SMALLER_BASE = _("{before} falls to {after}, and the gain is earned on that smaller sum.")
RECOVERS_IN = _("At a steady {rate} a year, that takes {span}.")
NEVER_RECOVERS = _("At {rate} a year it never gets back. Any growth above zero would do it in time.")
RATE_TO_RECOVER = _("To do it in {span} takes {rate} a year.")
THE_LOSS = pgettext("chart label", "The loss")
THE_GAIN = pgettext("chart label", "Gain needed")
HOW_LONG = pgettext("button", "How long?")

WORTH = _("{amount} will buy what {worth} does today, after {span}")
COST = _("What costs {amount} today will cost {cost} in {span}")
INFLATION_OF = _("Assumes inflation of {inflation} a year, and money that earns nothing.")
MONEY_HALVES = _("{span} for money to lose half its value")
MONEY_FALLS = _("{span} for money to fall to {share} of its value")
PRICES_RISE = _("{span} for prices to reach {multiple} times today's")
NEVER_WITHOUT = _("Never: it takes inflation above zero")
BUYS = _("It will buy")
COSTS = _("The same will cost")
VALUE_LOST = _("Value lost")
BUYS_LINE = pgettext("chart label", "It buys")
COSTS_LINE = pgettext("chart label", "It costs")
INFLATION_SUBTITLE = _("With inflation at {inflation} a year")
ADD_RETURN = pgettext("button", "Add a return")

TOTAL = _("{gain} in all, from {start} to {end}")
ADD_THE_YEARS = _("Add the years, and I will give it as a yearly return.")
CHANGE = pgettext("the difference between two amounts", "Change")
MULTIPLE = pgettext("2 is a doubling", "Multiple")
FIRST = pgettext("chart label", "At the start")
LAST = pgettext("chart label", "At the end")
ADD_YEARS = pgettext("button", "Add the years")

REAL = _("A real return of {rate} a year")
AFTER_FEE = _("{rate} a year after the fee")
EFFECTIVE = _("{rate} a year, compounded")
FROM_RATE = _("From a return of {rate} a year.")
AFTER_INFLATION = _("After inflation of {inflation}, which divides the growth and is not just subtracted.")
RATE_SUBTITLE = _("What {start} becomes in {span}")

POT_NEEDED = _("You need a pot of {pot} to take {flow}")
INCOME = _("{pot} pays {flow} at a withdrawal rate of {rule}")
TIMES_SPENDING = _("That is {multiple} times a year's spending of {yearly}, at a withdrawal rate of {rule}.")
YOU_HAVE = _("Your {start} is {share} of it.")
POT_THEN = _("With inflation at {inflation}, that is {pot} in the money of {span} from now.")
RULE_LASTS = _("At a steady {rate} a year it would last {span}.")
RULE_LASTS_FOR_EVER = _("At a steady {rate} a year it would last for ever.")
RULE_OF_THUMB = _("It is a rule of thumb, not a promise.")
AT_RULE = pgettext("chart label", "Taking {rule} a year")
POT_SUBTITLE = _("The pot needed at each withdrawal rate")
INCOME_SUBTITLE = _("The income at each withdrawal rate")

_YEARS_DRAWN = 20
_COMMON_RULES = (0.03, 0.04, 0.05)
_GROWTH_FIELDS = (*reading.RATE_FIELDS, "fee", "inflation")


def _finished(question: Question, result: Result, used: Collection[str]) -> Result:
    return replace(
        result,
        used=question.inputs.series,
        notes=reading.not_used(question, used),
        small_print=EDUCATION,
        changeable=sorted(question.given - {"rate"} | {"currency"}),
    )


def _held(inputs: Inputs, start: float, rate: float, phase: Phase) -> Schedule:
    return Schedule(start, rate, (phase,), inputs.number("fee"), inputs.number("inflation"))


def _rates(question: Question) -> list[float]:
    """The rate given, if any, and a second one to compare."""
    first = [steady_rate(question.inputs)] if question.has("rate") else []
    return [*first, yearly(question.inputs, "upper")] if question.has("upper") else first


def _drags(inputs: Inputs) -> list[Text | None]:
    fee, inflation = inputs.number("fee"), inputs.number("inflation")
    return [
        reading.how_it_compounds(inputs),
        reading.FEE.format(fee=percent(fee)) if fee else None,
        reading.INFLATION.format(inflation=percent(inflation)) if inflation else None,
    ]


def _recovery(question: Question) -> Result:
    inputs = question.inputs
    loss, before = abs(inputs.number("loss")), inputs.number("start") or USUAL_START
    if loss >= 1:
        return _finished(question, Result(NO_RECOVERY, [ONLY_NEW_MONEY], terms=("recovery",)), ["loss"])
    gain, after, rates = recovery_gain(loss=loss), before * (1 - loss), _rates(question)
    lines: list[Text | None] = []
    for rate in rates:
        months = months_until(_held(inputs, after, rate, Phase(FOR_EVER)), before)
        template = NEVER_RECOVERS if months is None else RECOVERS_IN
        lines.append(template.format(rate=percent(rate), span=years_and_months(months or 0)))
    if years := inputs.number("years"):
        lines.append(
            RATE_TO_RECOVER.format(span=span(years), rate=percent(yearly_rate(multiple=1 + gain, years=years)))
        )
    headline = RECOVERY.format(loss=percent(loss, trimmed=True), gain=percent(gain, trimmed=True))
    bars = [(THE_LOSS, -loss, percent(-loss, trimmed=True)), (THE_GAIN, gain, percent(gain, signed=True, trimmed=True))]
    why = SMALLER_BASE.format(before=money(before, inputs), after=money(after, inputs))
    result = Result(
        headline=headline,
        lines=paragraphs(lines, [joined(" ", [why, *(_drags(inputs) if rates else [])])]),
        chart=bars_chart(headline, bars, answer=1),
        terms=("recovery", "drawdown"),
        buttons=[] if rates else [button(HOW_LONG, Verb.ASK, "return")],
    )
    return _finished(question, result, ["loss", "start", "years", *(("upper", *_GROWTH_FIELDS) if rates else ())])


def _inflation(question: Question) -> Result:
    inputs, multiple = question.inputs, question.multiple
    inflation, years = inputs.number("inflation"), inputs.number("years")
    name = next((each for each in ("start", "goal", "withdraw", "add") if question.has(each)), "start")
    given = inputs.flow(name)
    if given and given.of_start:
        name, given = "start", None
    size = given.size if given else inputs.number(name) or USUAL_START

    def written(value: float) -> Text:
        return every(money(value, inputs), given.times_a_year) if given else money(value, inputs)

    held = Schedule(size, 0, (Phase(years or FOR_EVER),), annual_inflation=inflation)
    headline: Text | None = None
    if multiple and not years:
        months = months_until(held, size * min(multiple, 1 / multiple), falling=True)
        headline, years = _time_to_erode(months, multiple), months / 12 if months else _YEARS_DRAWN
    course = held.changing(0, years=years).course()
    worth, cost = course.end, size * held.price_level(years)
    both = [
        WORTH.format(amount=written(size), worth=written(worth), span=span(years)),
        COST.format(amount=written(size), cost=written(cost), span=span(years)),
    ]
    is_cost = inputs.word("asks") == "cost" or bool(headline and multiple and multiple > 1)
    rows = [(BUYS, money(worth, inputs)), (COSTS, money(cost, inputs)), (VALUE_LOST, percent(1 - worth / size))]
    lines = (
        AmountLine(name=BUYS_LINE, times=course.times, amounts=course.pots),
        AmountLine(name=COSTS_LINE, times=course.times, amounts=size * (1 + inflation) ** course.times),
    )
    used = ["inflation", "years", "asks", name, *(("multiple", "gain") if headline else ())]
    subtitle = INFLATION_SUBTITLE.format(inflation=percent(inflation, trimmed=True))
    headline = headline or both[1 if is_cost else 0]
    result = Result(
        headline=headline,
        lines=paragraphs([figures(rows)], [INFLATION_OF.format(inflation=percent(inflation))]),
        chart=lines_chart(inputs, headline, subtitle, lines[::-1] if is_cost else lines),
        terms=("purchasing", "real"),
        buttons=[] if question.has("asks") else [button(ADD_RETURN, Verb.ASK, "return")],
    )
    return _finished(question, result, [*used, "age"])


def _time_to_erode(months: int | None, multiple: float) -> Text:
    if months is None:
        return NEVER_WITHOUT
    time = years_and_months(months)
    if multiple >= 1:
        return PRICES_RISE.format(span=time, multiple=number(multiple, trimmed=True))
    return (MONEY_HALVES if multiple == 0.5 else MONEY_FALLS).format(span=time, share=percent(multiple, trimmed=True))


def _total_return(question: Question) -> Result:
    inputs = question.inputs
    start, end = inputs.number("start"), inputs.number("goal")
    amounts = money(start, inputs), money(end, inputs)
    headline = TOTAL.format(gain=percent(end / start - 1, signed=True), start=amounts[0], end=amounts[1])
    rows = [(CHANGE, money(end - start, inputs)), (MULTIPLE, number(end / start))]
    result = Result(
        headline=headline,
        lines=paragraphs([figures(rows)], [ADD_THE_YEARS]),
        chart=bars_chart(headline, [(FIRST, start, amounts[0]), (LAST, end, amounts[1])], answer=1),
        terms=("total", "cagr"),
        buttons=[button(ADD_YEARS, Verb.ASK, "years"), button(HOW_LONG, Verb.ASK, "return")],
    )
    return _finished(question, result, ["start", "goal"])


def _yearly_rate(question: Question) -> Result:
    inputs, rates = question.inputs, _rates(question)
    fee, inflation = inputs.number("fee"), inputs.number("inflation")
    nets = [real_return(annual_return=rate, annual_inflation=inflation, annual_fee=fee) for rate in rates]
    template = REAL if inflation else AFTER_FEE if fee else EFFECTIVE
    headline = joined(" · ", [template.format(rate=percent(net)) for net in nets])
    drawn = dict.fromkeys([*nets, *rates] if len(rates) == 1 else nets)
    courses = {rate: Schedule(USUAL_START, rate, (Phase(_YEARS_DRAWN),)).course() for rate in drawn if rate > -1}
    lines = [AmountLine(name=percent(rate), times=each.times, amounts=each.pots) for rate, each in courses.items()]
    subtitle = RATE_SUBTITLE.format(start=money(USUAL_START, inputs), span=span(_YEARS_DRAWN))
    sentences = [
        reading.how_it_compounds(inputs) or FROM_RATE.format(rate=percent(rates[0])),
        reading.FEE.format(fee=percent(fee)) if fee else None,
        AFTER_INFLATION.format(inflation=percent(inflation)) if inflation else None,
    ]
    result = Result(
        headline=headline,
        lines=[joined(" ", sentences)],
        chart=lines_chart(inputs, headline, subtitle, lines),
        terms=("real", "compounding") if inflation or fee else ("compounding",),
        buttons=[button(ADD_YEARS, Verb.ASK, "years")],
    )
    return _finished(question, result, ["upper", *_GROWTH_FIELDS])


def _rule(question: Question) -> Result:
    inputs, rule, withdrawal = question.inputs, question.rule or 0, question.inputs.flow("withdraw")
    rules, period = sorted({rule, *_COMMON_RULES}), inputs.word("per") or "month"
    shown_rule = percent(rule, trimmed=True)
    if withdrawal and not withdrawal.of_start and inputs.word("solve") != "withdraw":
        spending = 12 * monthly(inputs, "withdraw", 0)
        pot, start, used = spending / rule, inputs.number("start"), ["withdraw", "start"]
        taken = every(money(withdrawal.size, inputs), withdrawal.times_a_year)
        headline = POT_NEEDED.format(pot=money(pot, inputs), flow=taken)
        lines: list[Text | None] = [
            TIMES_SPENDING.format(
                multiple=number(1 / rule, 1, trimmed=True), yearly=money(spending, inputs), rule=shown_rule
            ),
            YOU_HAVE.format(start=money(start, inputs), share=percent(start / pot, 0)) if start else None,
        ]
        sizes = [spending / each for each in rules]
        labels: list[Text] = [money(size, inputs) for size in sizes]
    else:
        name = "start" if question.has("start") else "goal"
        pot, used = inputs.number(name), [name, "per"]
        headline = INCOME.format(pot=money(pot, inputs), flow=flow(pot * rule / 12, inputs, period), rule=shown_rule)
        rows = [(A_MONTH, money(pot * rule / 12, inputs)), (A_YEAR, money(pot * rule, inputs))]
        lines = [figures(rows)]
        sizes = [pot * each / 12 for each in rules]
        labels = [flow(size, inputs, period) for size in sizes]
    names = [AT_RULE.format(rule=percent(each, trimmed=True)) for each in rules]
    bars = list(zip(names, sizes, labels, strict=True))
    remarks, more_used = _rule_remarks(question, pot)
    result = Result(
        headline=headline,
        lines=paragraphs(lines, [joined(" ", remarks)]),
        chart=bars_chart(headline, bars, rules.index(rule), POT_SUBTITLE if "withdraw" in used else INCOME_SUBTITLE),
        terms=("rule",),
        buttons=[
            button(AT_RULE.format(rule=percent(each, 0)), Verb.SET, "rule", f"{each:.0%}")
            for each in _COMMON_RULES
            if each != rule
        ],
    )
    return _finished(question, result, ["rule", *used, *more_used])


def _rule_remarks(question: Question, pot: float) -> tuple[list[Text | None], list[str]]:
    """What a rate, or inflation and a span, add to the rule, and the fields that this uses."""
    inputs, years, inflation = question.inputs, question.inputs.number("years"), question.inputs.number("inflation")
    remarks: list[Text | None] = [None if question.has("rule") else reading.USUAL_RULE]
    used = []
    if years and inflation:
        then = money(pot * (1 + inflation) ** years, inputs)
        remarks.append(POT_THEN.format(inflation=percent(inflation), pot=then, span=span(years)))
        used += ["years", "inflation"]
    for rate in _rates(question):
        spending = Phase(FOR_EVER, -pot * (question.rule or 0) / 12)
        months = months_until(_held(inputs, pot, rate, spending), 0, falling=True)
        template = RULE_LASTS_FOR_EVER if months is None else RULE_LASTS
        remarks.append(template.format(rate=percent(rate), span=years_and_months(months or 0)))
        used += ["upper", *_GROWTH_FIELDS]
    return [*remarks, *(_drags(inputs) if "upper" in used else []), RULE_OF_THUMB], used


SUMS: dict[Unknown, Callable[[Question], Result]] = {
    Unknown.RECOVERY: _recovery,
    Unknown.INFLATION: _inflation,
    Unknown.TOTAL_RETURN: _total_return,
    Unknown.YEARLY_RATE: _yearly_rate,
    Unknown.RULE: _rule,
}
