"""A plan's answer with the range that its volatility gives."""

import numpy as np

from bot.charts import FanChart
from bot.commands.declaration import Result
from bot.commands.project import reading, steady
from bot.commands.project.answers import Answer, is_falling
from bot.commands.project.assumptions import USUAL_START, fitted
from bot.commands.project.findings import finding
from bot.commands.project.money import money, span
from bot.commands.project.question import Unknown
from bot.commands.project.ranges import Outlook, is_mean, outlook_in
from bot.commands.shared.measures import Reward, display_name
from bot.commands.shared.periods import period_named
from bot.replies import Button, Verb, button, paragraphs
from bot.replies.tables import figures
from bot.replies.wording import EDUCATION
from bot.text import YEARS, Text, _, brief, joined, ngettext, number, percent, pgettext
from bot.text.message import Capitalised
from core import GrowthModel
from core.draws import MOST_YEARS
from core.paths import Market, ResampledHistory
from core.plan import LASTING_PERCENT, PERCENTILES
from core.schedule import Schedule

MEDIAN_AFTER = _("Median {median} after {horizon}")
LASTS = _("{chance} chance that the money lasts {horizon}")
LASTS_AFTER_TURN = _("{chance} chance that the money lasts {horizon} of spending")
REACHES = _("{chance} chance of {goal} in {horizon}")
WITH_CHANCE = _("{answer}: {chance} chance")
WITH_EARLY_CHANCE = _("{answer}: {chance} chance for the first {horizon}")
AT_A_STEADY_RATE = _("At a steady rate: {answer}.")
AT_SECOND_RATE = _("At a steady {rate}: {answer}.")
SPREAD = _("Nine outcomes in ten land between {low} and {high}.")
MEDIAN_BELOW_MEAN = _("The median is below the mean because a few very good runs pull the mean up.")
SAVING_NEEDED = _("Saving {amount} a month would make it 80%.")
START_NEEDED = _("A start of {amount} would make it 80%.")
NO_SAVING_NEEDED = _("The goal is at least 80% likely with no saving at all.")
SAFE_WITHDRAWAL = _("Taking {monthly} a month ({yearly} a year) would make it 90%.")
FROM_MEAN = _("Assumes a start of {start}, a mean return of {rate} and volatility of {volatility} a year.")
FROM_CAGR = _("Assumes a start of {start}, a compound rate of {rate} and volatility of {volatility} a year.")
FROM_HISTORY = _(
    "Assumes a start of {start}, and the history's compound rate of {rate} and volatility of {volatility}."
)
RESAMPLED = ngettext(
    "Paths replay {count}-year blocks of the history, in place of a lognormal curve.",
    "Paths replay {count}-year blocks of the history, in place of a lognormal curve.",
)
CHART_SUBTITLE = _("Starting from {start}")
CHART_SUBTITLE_REAL = _("Starting from {start}, in today's money")

MEAN = pgettext("of the outcomes", "Mean")
MEDIAN = pgettext("of the outcomes", "Median")
LOW = _("5th percentile")
HIGH = _("95th percentile")
MEDIAN_AT_TURN = _("Median pot to spend")
NOMINAL_MEDIAN = _("Median, future money")
CHANCE_OF = _("Chance of {goal}")
DOWNSIDE = _("Downside deviation")
FEE_COST = _("Fee, at a steady rate")
RISK_CHART = pgettext("button", "Risk chart")
AS_CAGR = pgettext("button", "As CAGR")
AS_MEAN = pgettext("button", "As mean")
START_WITH = pgettext("button", "Start {start}")
RESAMPLE = pgettext("button", "Resample history")

_YEARS_TO_RESAMPLE = 9.95  # Ten years of trading days can fall a long weekend short.
_MOST_BUTTONS = 4


def varying_schedule(answer: Answer) -> Schedule | None:
    """The part of a plan that can be simulated. None where it has no span, no money or no rate."""
    schedule, unknown = answer.shown, answer.question.unknown
    last = min(schedule.phases[-1].years, MOST_YEARS - schedule.years_to_turn)
    if unknown is Unknown.LASTS and not answer.is_endless and not answer.course.lasts:
        last -= 1 / 12  # The month in which the pot empties is not paid in full even at the steady rate.
    is_unsolved = unknown is Unknown.RATE and answer.figure is None
    if min(last, schedule.phases[0].years) < 1 / 24 or is_unsolved or not (schedule.start or answer.deposit):
        return None
    return schedule.changing(-1, years=last)


def model_and_reward(answer: Answer) -> tuple[GrowthModel, Reward]:
    """Before the fee and inflation."""
    inputs, rate = answer.inputs, answer.schedule.annual_rate
    if inputs.series and answer.question.unknown is not Unknown.RATE:
        return fitted(inputs.series[0]), Reward.of_series(inputs.series[0], inputs)
    volatility = Reward.of_series(inputs.series[0], inputs).volatility if inputs.series else inputs.number("vol")
    if is_mean(answer):
        model = GrowthModel.from_mean(annual_return=rate, annual_volatility=volatility)
    else:
        model = GrowthModel.from_cagr(cagr=rate, annual_volatility=volatility)
    return model, Reward.of_figures(model.annual_return, volatility, inputs)


def _is_fitted(answer: Answer) -> bool:
    """Whether the rate comes from a history."""
    return bool(answer.inputs.series) and answer.question.unknown is not Unknown.RATE


def range_result(answer: Answer, schedule: Schedule, *, resampled: bool = False) -> Result:
    inputs, method = answer.inputs, None
    model, reward = model_and_reward(answer)
    market: Market = model
    if resampled:
        market = ResampledHistory.from_history(inputs.series[0].returns, years=inputs.series[0].years)
        method = RESAMPLED.format(count=market.block_years)
    outlook = outlook_in(market, answer, schedule)
    headline, meaning = _finding(answer, outlook)
    headline = Capitalised(headline)
    second = steady.at_second_rate(answer)
    end, mean = outlook.end, outlook.mean
    is_skewed = mean is not None and mean > end[50] * (1 + 1e-9) and end[5] < end[95]
    is_plain = answer.question.unknown is Unknown.END and not answer.question.has("fee", "inflation", "stepup")
    template = FROM_MEAN if is_mean(answer) else FROM_HISTORY if _is_fitted(answer) else FROM_CAGR
    opening = template.format(
        start=money(schedule.start, inputs),
        rate=percent(reward.mean if is_mean(answer) else model.cagr),
        volatility=percent(reward.volatility),
    )
    used = reading.fields_of(answer) | {"rf", "downside"}
    return Result(
        headline=headline,
        lines=paragraphs(
            [*meaning, _at_second_rate(second) if second else None],
            [figures(_rows(answer, outlook, reward))],
            [MEDIAN_BELOW_MEAN if is_skewed and is_plain else None, *reward.why_undefined()],
            [reading.describe(answer, opening), method],
        ),
        chart=_chart(answer, outlook, headline),
        terms=steady.terms(
            answer, "median", "percentile", "total", "loss", "cagr", "plan", "sharpe", "sortino", "real"
        ),
        used=inputs.series,
        notes=[*reading.not_used(answer.question, used), *reading.cautions(answer, model.cagr)],
        buttons=buttons(answer),
        small_print=EDUCATION,
        changeable=steady.changeable(answer, used),
    )


def _at_second_rate(second: Answer) -> Text:
    rate = percent(second.schedule.annual_rate, trimmed=True)
    return AT_SECOND_RATE.format(rate=rate, answer=finding(second).headline)


def _finding(answer: Answer, outlook: Outlook) -> tuple[Text, list[Text | None]]:
    """The headline, and the sentences under it."""
    inputs, unknown, schedule = answer.inputs, answer.question.unknown, outlook.schedule
    years = schedule.phases[-1].years if answer.withdrawal else schedule.years
    horizon = YEARS.format(count=number(years, trimmed=True)) if years == inputs.number("years") >= 1 else span(years)
    if answer.withdrawal:
        likely = outlook.chance_of_lasting
        headline = (LASTS_AFTER_TURN if answer.question.is_phased else LASTS).format(chance=likely, horizon=horizon)
    elif answer.goal:
        likely = outlook.chance_of_goal
        headline = REACHES.format(chance=likely, goal=money(answer.goal, inputs), horizon=horizon)
    else:
        likely, headline = "", MEDIAN_AFTER.format(median=money(outlook.end[50], inputs), horizon=horizon)
    advice = _advice(answer, outlook)
    if unknown is Unknown.END:
        return headline, [advice]
    solved = finding(answer).headline
    is_found = answer.figure is not None and (answer.figure > 0 or unknown is Unknown.RATE)
    is_whole = answer.shown.years <= MOST_YEARS and (unknown is Unknown.LASTS or not is_falling(answer.assumed))
    if not (likely and is_found and is_whole):
        return headline, [advice, AT_A_STEADY_RATE.format(answer=solved)]
    if answer.is_endless:
        return WITH_EARLY_CHANCE.format(answer=solved, chance=likely, horizon=horizon), [advice]
    if answer.goal and answer.withdrawal:
        return WITH_CHANCE.format(answer=solved, chance=outlook.chance_of_goal), []
    return WITH_CHANCE.format(answer=solved, chance=likely), [advice]


def _advice(answer: Answer, outlook: Outlook) -> Text | None:
    """What would make the plan likely, or else how wide the range is."""
    inputs, unknown, plan = answer.inputs, answer.question.unknown, outlook.plan
    if plan and plan.goal_start and unknown is Unknown.START:
        return START_NEEDED.format(amount=money(plan.goal_start.rounded_up, inputs))
    if plan and answer.withdrawal and unknown is not Unknown.ADD:
        if round(plan.chance_of_lasting * 100) == LASTING_PERCENT:
            return None
        safe = plan.lasting_withdrawal.rounded_down
        return SAFE_WITHDRAWAL.format(monthly=money(safe, inputs), yearly=money(safe * 12, inputs))
    if plan and plan.goal_saving:
        needed = plan.goal_saving.rounded_up
        return SAVING_NEEDED.format(amount=money(needed, inputs)) if needed else NO_SAVING_NEEDED
    low, high = outlook.end[5], outlook.end[95]
    return SPREAD.format(low=money(low, inputs), high=money(high, inputs)) if low < high else None


def _rows(answer: Answer, outlook: Outlook, reward: Reward) -> list[tuple[Text, Text]]:
    inputs, schedule, end = answer.inputs, outlook.schedule, outlook.end
    amounts: list[tuple[Text, float]] = [] if outlook.mean is None else [(MEAN, outlook.mean)]
    if answer.question.is_phased:
        at_turn = float(np.interp(schedule.years_to_turn, outlook.times, outlook.fan[PERCENTILES.index(50)]))
        amounts.append((MEDIAN_AT_TURN, float(f"{at_turn:.3g}")))
    amounts += [(MEDIAN, end[50]), (LOW, end[5]), (HIGH, end[95])]
    if schedule.annual_inflation and end[50]:
        amounts.append((NOMINAL_MEDIAN, end[50] * schedule.price_level(schedule.years)))
    if schedule.annual_fee:
        amounts.append((FEE_COST, answer.fee_cost))
    rows: list[tuple[Text, Text]] = [(label, money(value, inputs)) for label, value in amounts]
    rows += outlook.chance_rows
    if answer.goal and answer.withdrawal:
        rows.append((CHANCE_OF.format(goal=money(answer.goal, inputs)), outlook.chance_of_goal))
    rows += [reward.sharpe_row, *reward.sortino_rows]
    if "downside" in inputs.values:
        rows.append((DOWNSIDE, percent(reward.downside)))
    return rows


def _chart(answer: Answer, outlook: Outlook, headline: Text) -> FanChart:
    inputs, schedule, course = answer.inputs, outlook.schedule, answer.course
    subtitle = CHART_SUBTITLE_REAL if schedule.annual_inflation else CHART_SUBTITLE
    name = display_name(inputs.series[0]) if inputs.series else ""
    shows_deposits = answer.deposit and not answer.withdrawal
    return FanChart(
        title=headline,
        subtitle=joined(" · ", [name, subtitle.format(start=money(schedule.start, inputs))]),
        years=outlook.times,
        percentiles=outlook.fan,
        goal=answer.goal,
        paid_in=np.interp(outlook.times, course.times, course.paid_in) if shows_deposits else None,
        currency=inputs.word("currency"),
    )


def buttons(answer: Answer) -> list[Button]:
    inputs = answer.inputs
    found = [button(RISK_CHART, Verb.VIEW, "sharpe")]
    for given, other, label in (("return", "cagr", AS_CAGR), ("cagr", "return", AS_MEAN)):
        if (rate := inputs.rate(given)) is not None:
            text = f"{brief(rate.per_period * 100)}%/{period_named(rate.times_a_year)}".removesuffix("/year")
            found.append(button(label, Verb.SET, other, text))
    if _is_fitted(answer) and inputs.series[0].years >= _YEARS_TO_RESAMPLE:
        found.append(button(RESAMPLE, Verb.VIEW, "resampled"))
    found += steady.flow_buttons(answer)
    if "start" not in inputs.values and not answer.schedule.start and not answer.question.has("solve"):
        label = START_WITH.format(start=money(USUAL_START, inputs))
        found.append(button(label, Verb.SET, "start", brief(USUAL_START)))
    return found[:_MOST_BUTTONS]
