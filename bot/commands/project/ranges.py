"""The range of a plan's outcomes, in closed form or simulated."""

import math
from dataclasses import dataclass

import numpy as np

from bot.commands.project import steady
from bot.commands.project.answers import Answer
from bot.commands.project.money import money
from bot.commands.project.question import Unknown
from bot.series import Floats
from bot.text import Text, _, chance, percent
from core import GrowthModel, Plan
from core.paths import Market
from core.plan import PERCENTILES, simulate_schedule
from core.schedule import Schedule

MEAN_TOTAL = _("Total return, mean")
MEDIAN_TOTAL = _("Total return, median")
CHANCE_OF_LOSS = _("Chance of a loss")
_FAN_POINTS = 81
_LEAST_CHANCE = 1e-4  # One path of those simulated.


@dataclass(frozen=True)
class Outlook:
    """The end of the horizon and the way there."""

    schedule: Schedule
    times: Floats
    fan: Floats
    end: dict[int, float]
    mean: float | None
    chance_rows: list[tuple[Text, Text]]
    chance_of_goal: Text
    chance_of_lasting: Text
    plan: Plan | None


def is_mean(answer: Answer) -> bool:
    """Whether the steady rate is the mean of the years' returns, and not their compound rate."""
    return "return" in answer.inputs.values and answer.question.unknown is not Unknown.RATE


def outlook_in(market: Market, answer: Answer, schedule: Schedule) -> Outlook:
    """Only a single sum under the lognormal model has a closed form."""
    if isinstance(market, GrowthModel) and len(schedule.phases) == 1 and not schedule.phases[0].monthly_flow:
        return _exact(answer, schedule, market)
    return _simulated(answer, schedule, market)


def _exact(answer: Answer, schedule: Schedule, gross: GrowthModel) -> Outlook:
    start, years, goal = schedule.start, schedule.years, answer.goal
    model = gross.adjusted(annual_fee=schedule.annual_fee, annual_inflation=schedule.annual_inflation)
    # The fan opens fastest at first, so the points are closest there.
    times = np.linspace(0, 1, _FAN_POINTS) ** 2 * years
    fan = np.array([model.percentile_curve(level, start=start, times=times) for level in PERCENTILES])
    reach = model.chance_of_goal(start=start, goal=goal, years=years) if goal else 0
    if model.log_deviation > 0:
        reach = min(max(reach, 1e-9), 1 - 1e-9)  # Floating point alone would make it certain.
    if is_mean(answer):
        total = MEAN_TOTAL, percent(model.total_return(years=years))
    else:
        total = MEDIAN_TOTAL, percent(math.expm1(model.log_mean * years))
    return Outlook(
        schedule=schedule,
        times=times,
        fan=fan,
        end=dict(zip(PERCENTILES, fan[:, -1].tolist(), strict=True)),
        mean=model.mean(start=start, years=years),
        chance_rows=[total, (CHANCE_OF_LOSS, chance(model.chance_of_loss(years=years)))],
        chance_of_goal=chance(reach) if goal else "",
        chance_of_lasting="",
        plan=simulate_schedule(gross, schedule, goal=goal) if goal else None,
    )


def _simulated(answer: Answer, schedule: Schedule, market: Market) -> Outlook:
    plan = simulate_schedule(market, schedule, goal=answer.goal or (0 if answer.withdrawal else None))
    varies = not isinstance(market, GrowthModel) or market.log_deviation > 0

    def rounded(probability: float) -> Text:
        """To the whole percent. Where outcomes vary, no count of paths proves a thing certain or impossible."""
        return chance(min(max(probability, _LEAST_CHANCE), 1 - _LEAST_CHANCE) if varies else probability, 0)

    rows = [(steady.PAID_IN, money(plan.paid_in, answer.inputs)), (CHANCE_OF_LOSS, rounded(plan.chance_of_loss))]
    end = {level: estimate.rounded for level, estimate in plan.end.items()}
    return Outlook(
        schedule=schedule,
        times=plan.times,
        # The chart labels the ends, which must read as they do in the caption.
        fan=np.array([[*plan.fan[level][:-1], end[level]] for level in PERCENTILES]),
        end=end,
        mean=plan.mean,
        chance_rows=[] if answer.withdrawal else list(rows),
        chance_of_goal=rounded(plan.chance_of_goal or 0),
        chance_of_lasting=rounded(plan.chance_of_lasting),
        plan=plan,
    )
