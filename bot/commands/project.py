"""/project: where money may end up, with or without deposits and withdrawals."""

import math
from dataclasses import dataclass, replace

import numpy as np

from bot.charts.descriptions import FanChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import CURRENCY, DOWNSIDE, INFLATION, READING, RETURN, RISK_FREE, VOLATILITY
from bot.commands.project_assumptions import Assumptions
from bot.commands.project_fields import ADD, CAGR, FEE, GOAL, START, WITHDRAW, YEARS
from bot.commands.shared.measures import display_name
from bot.commands.sharpe import SHARPE
from bot.replies.formats import brief, chance, figures, percent
from bot.replies.reply import Button, Verb, button
from bot.replies.text import paragraphs
from bot.replies.wording import EDUCATION
from bot.series.series import Floats
from core import Plan, simulate_plan
from core.paths import Market, ResampledHistory
from core.plan import PERCENTILES

HEADLINE = "Median {median} after {horizon}"
LASTS = "{chance} chance that the money lasts {horizon}"
REACHES = "{chance} chance of {goal} in {horizon}"
SPREAD = "Nine outcomes in ten land between {low} and {high}."
MEDIAN_BELOW_MEAN = "The median is below the mean because a few very good runs pull the mean up."
SAVING_NEEDED = "Saving {amount} a month would make it 80%."
NO_SAVING_NEEDED = "The goal is at least 80% likely with no saving at all."
SAFE_WITHDRAWAL = "Taking {monthly} a month ({yearly} a year) would make it 90%."
RESAMPLED = "Paths replay {years}-year blocks of the history, in place of a lognormal curve."
CHART_SUBTITLE = "Starting from {start}"
CHART_SUBTITLE_REAL = "Starting from {start}, in today's money"

_YEARS_TO_RESAMPLE = 9.95  # Ten years of trading days can fall a long weekend short.
_FAN_POINTS = 81


@dataclass(frozen=True)
class _Outlook:
    """The end of the horizon and the way there, whether in closed form or simulated."""

    times: Floats
    fan: Floats
    end: dict[int, float]
    mean: float | None
    chance_rows: list[tuple[str, str]]
    chance_of_goal: str
    plan: Plan | None


def _simulate(assumed: Assumptions, market: Market) -> Plan:
    return simulate_plan(
        market, start=assumed.start, years=assumed.years, monthly_flow=assumed.monthly_flow, goal=assumed.goal
    )


def _exact(assumed: Assumptions) -> _Outlook:
    model, start, years, goal = assumed.model, assumed.start, assumed.years, assumed.goal
    # The fan opens fastest at first, so the points are closest there.
    times = np.linspace(0, 1, _FAN_POINTS) ** 2 * years
    fan = np.array([model.percentile_curve(level, start=start, times=times) for level in PERCENTILES])
    if "return" in assumed.inputs.values:
        total = "Total return, mean", percent(model.total_return(years=years))
    else:
        total = "Total return, median", percent(math.expm1(model.log_mean * years))
    return _Outlook(
        times=times,
        fan=fan,
        end=dict(zip(PERCENTILES, fan[:, -1].tolist(), strict=True)),
        mean=model.mean(start=start, years=years),
        chance_rows=[total, ("Chance of a loss", chance(model.chance_of_loss(years=years)))],
        chance_of_goal=chance(model.chance_of_goal(start=start, goal=goal, years=years)) if goal else "",
        plan=_simulate(assumed, model) if goal else None,
    )


def _simulated_chance(probability: float, assumed: Assumptions) -> str:
    """To the whole percent. Where outcomes vary, no count of paths proves a thing certain or impossible."""
    return chance(min(max(probability, 1e-4), 1 - 1e-4) if assumed.gross.log_deviation else probability, 0)


def _simulated(assumed: Assumptions, market: Market) -> _Outlook:
    plan = _simulate(assumed, market)
    rows = [
        ("Paid in", assumed.money(plan.paid_in)),
        ("Chance of a loss", _simulated_chance(plan.chance_of_loss, assumed)),
    ]
    end = {level: estimate.rounded for level, estimate in plan.end.items()}
    return _Outlook(
        times=plan.times,
        # The chart labels the ends, which must read as they do in the caption.
        fan=np.array([[*plan.fan[level][:-1], end[level]] for level in PERCENTILES]),
        end=end,
        mean=plan.mean,
        chance_rows=rows if assumed.monthly_flow >= 0 else [],
        chance_of_goal="" if plan.chance_of_goal is None else _simulated_chance(plan.chance_of_goal, assumed),
        plan=plan,
    )


def _finding(assumed: Assumptions, outlook: _Outlook) -> tuple[str, str]:
    """The headline, and the sentence under it."""
    money, plan = assumed.money, outlook.plan
    if plan and assumed.monthly_flow < 0:
        safe = plan.lasting_withdrawal.rounded_down
        headline = LASTS.format(chance=_simulated_chance(plan.chance_of_lasting, assumed), horizon=assumed.horizon)
        return headline, SAFE_WITHDRAWAL.format(monthly=money(safe), yearly=money(safe * 12))
    if plan and plan.goal_saving:
        needed = plan.goal_saving.rounded_up
        headline = REACHES.format(chance=outlook.chance_of_goal, goal=money(assumed.goal), horizon=assumed.horizon)
        return headline, SAVING_NEEDED.format(amount=money(needed)) if needed else NO_SAVING_NEEDED
    headline = HEADLINE.format(median=money(outlook.end[50]), horizon=assumed.horizon)
    return headline, SPREAD.format(low=money(outlook.end[5]), high=money(outlook.end[95])) * (
        outlook.end[5] < outlook.end[95]
    )


def _result(assumed: Assumptions, outlook: _Outlook, method: str = "") -> Result:
    inputs, money = assumed.inputs, assumed.money
    headline, meaning = _finding(assumed, outlook)
    headline = headline[0].upper() + headline[1:]
    rows = [("Mean", money(outlook.mean))] if outlook.mean is not None else []
    rows += [
        ("Median", money(outlook.end[50])),
        ("5th percentile", money(outlook.end[5])),
        ("95th percentile", money(outlook.end[95])),
        *outlook.chance_rows,
    ]
    if assumed.goal and assumed.monthly_flow < 0:
        rows.append((f"Chance of {money(assumed.goal)}", outlook.chance_of_goal))
    rows += [assumed.reward.sharpe_row, *assumed.reward.sortino_rows]
    if "downside" in inputs.values:
        rows.append(("Downside deviation", percent(assumed.reward.downside)))
    is_skewed = (
        outlook.mean is not None and outlook.mean > outlook.end[50] * (1 + 1e-9) and outlook.end[5] < outlook.end[95]
    )
    remarks = [MEDIAN_BELOW_MEAN * is_skewed, *assumed.reward.why_undefined()]
    subtitle = CHART_SUBTITLE_REAL if inputs.number("inflation") else CHART_SUBTITLE
    name = display_name(inputs.series[0]) if inputs.series else ""
    return Result(
        headline=headline,
        lines=paragraphs([meaning], [figures(rows)], remarks, [assumed.sentence(), method]),
        chart=FanChart(
            title=headline,
            subtitle=" · ".join(filter(None, [name, subtitle.format(start=money(assumed.start))])),
            years=outlook.times,
            percentiles=outlook.fan,
            goal=assumed.goal,
            paid_in=assumed.start + assumed.monthly_flow * 12 * outlook.times if assumed.monthly_flow > 0 else None,
            currency=inputs.word("currency"),
        ),
        terms=("median", "percentile", "total", "loss", "cagr", "plan", "sharpe", "sortino", "real"),
        used=inputs.series,
        notes=assumed.warnings(),
        buttons=_buttons(inputs),
        small_print=EDUCATION,
    )


def _buttons(inputs: Inputs) -> list[Button]:
    buttons = [button("Risk chart", Verb.VIEW, "sharpe")]
    for given, other, label in (("return", "cagr", "As CAGR"), ("cagr", "return", "As mean")):
        if given in inputs.values:
            buttons.append(button(label, Verb.SET, other, f"{brief(inputs.number(given) * 100)}%"))
    if inputs.series and inputs.series[0].years >= _YEARS_TO_RESAMPLE:
        buttons.append(button("Resample history", Verb.VIEW, "resampled"))
    return buttons


def _summary(inputs: Inputs) -> Result:
    assumed = Assumptions.of(inputs)
    return _result(assumed, _simulated(assumed, assumed.model) if assumed.monthly_flow else _exact(assumed))


def _resampled(inputs: Inputs) -> Result:
    assumed, series = Assumptions.of(inputs), inputs.series[0]
    history = ResampledHistory.from_history(series.returns, years=series.years).adjusted(**assumed.drags)
    return _result(assumed, _simulated(assumed, history), RESAMPLED.format(years=history.block_years))


def _risk_against_return(inputs: Inputs) -> Result:
    with_mean = replace(inputs, values={**inputs.values, "return": Assumptions.of(inputs).reward.mean})
    return replace(SHARPE.views[MAIN_VIEW](with_mean), buttons=_buttons(inputs))


PROJECT = Command(
    name="project",
    summary="Where might my money end up?",
    description=(
        "The range of outcomes from yearly figures or a history, with deposits, withdrawals and a goal if you have "
        "them. Bare numbers are return, vol, years, rf and downside."
    ),
    examples=(
        "/project return 7 vol 15 years 20",
        "/project 10k at 7% vol 15 20y add 500/month goal 250k",
        "/project start 1m return 5 vol 12 30y withdraw 4%",
        "/project VOO 20y",
    ),
    takes=Takes.SERIES_OR_FIGURES,
    fields=(
        *(RETURN, CAGR, VOLATILITY, YEARS, *READING, RISK_FREE, DOWNSIDE),
        *(START, ADD, WITHDRAW, GOAL, INFLATION, FEE, CURRENCY),
    ),
    views={MAIN_VIEW: _summary, "sharpe": _risk_against_return, "resampled": _resampled},
    bare=("return", "vol", "years", "rf", "downside"),
    ticker_window="max",
)
