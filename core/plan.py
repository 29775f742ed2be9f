"""Where a pot may lead, in a market that varies, with money paid in or taken out every month."""

import math
from dataclasses import dataclass, replace

import numpy as np

from core.checks import Floats, finite, require, require_not_negative, require_positive
from core.draws import MOST_YEARS, PATHS
from core.paths import Market, Payments, expected_growth, simulate_years
from core.schedule import Phase, Schedule

PERCENTILES = (5, 25, 50, 75, 95)
GOAL_PERCENT = 80
LASTING_PERCENT = 90

_ROUNDING = 1e-12
"""The part of an amount that compounding may lose. A pot that meets an amount exactly must not miss it by that."""
_CENT = 0.01


@dataclass(frozen=True)
class Estimate:
    """A simulated amount."""

    value: float
    error: float
    """The standard error that independent paths would give. Ours are spread evenly, and do better."""

    @property
    def step(self) -> float:
        """The finest power of ten worth showing, and at least a cent."""
        return float(10 ** math.ceil(math.log10(max(self.error / 2, _CENT))))

    @property
    def rounded(self) -> float:
        return round(self.value / self.step) * self.step

    @property
    def rounded_up(self) -> float:
        """For a saving, so that the amount shown still gives the promised chance."""
        return math.ceil(self.value * (1 - _ROUNDING) / self.step) * self.step

    @property
    def rounded_down(self) -> float:
        """For a withdrawal, likewise."""
        return math.floor(self.value * (1 + _ROUNDING) / self.step) * self.step


@dataclass(frozen=True, eq=False)
class Plan:
    """What became of a plan along the simulated paths."""

    times: Floats
    """In years: 0, each year's end, and the horizon."""
    fan: dict[int, Floats]
    """The 5th, 25th, 50th, 75th and 95th percentile of the pot, at each of `times`."""
    end: dict[int, Estimate]
    """The same percentiles at the horizon."""
    mean: float | None
    """The exact mean end value. None with withdrawals, where pots that run out leave no closed form."""
    paid_in: float
    """The start and all deposits."""
    chance_of_loss: float
    """Of ending below `paid_in`. What was withdrawn does not count toward the end value."""
    chance_of_lasting: float
    """That every withdrawal is paid in full."""
    lasting_withdrawal: Estimate
    """The largest monthly withdrawal, in place of the plan's flow, that lasts in 90% of paths."""
    chance_of_goal: float | None
    """Of ending at the goal or above it. None, like `goal_saving`, without a goal."""
    goal_saving: Estimate | None
    """The least monthly deposit, in place of the plan's flow, that reaches the goal in 80% of paths. May be zero."""
    goal_start: Estimate | None = None
    """The least start, in place of the plan's, that does so."""


@finite
def simulate_plan(
    market: Market, *, start: float, years: float, monthly_flow: float = 0, goal: float | None = None
) -> Plan:
    """Run a plan along 10,000 seeded paths. A deposit is a positive flow and a withdrawal a negative one.

    The horizon is rounded to whole months, from one month to 100 years. An emptied pot stays empty.
    """
    require_not_negative(start=start)
    require(0 < years <= MOST_YEARS, f"years must be above 0 and at most {MOST_YEARS}")
    if goal is not None:
        require_positive(goal=goal)
    return simulate_schedule(market, Schedule(start, 0, (Phase(max(years, 1 / 12), monthly_flow),)), goal=goal)


@finite
def simulate_schedule(market: Market, schedule: Schedule, *, goal: float | None = None) -> Plan:
    """Run a schedule as `simulate_plan` runs a plan, with the market in place of its steady rate.

    The market is before the fee and inflation. A phase with a rate of its own shifts the market's growth by as much
    as that rate differs. The saving found is the first phase's, and the withdrawal the last one's. A goal of 0 is
    met where the money lasts.
    """
    require(schedule.years <= MOST_YEARS + 1 / 24, f"years must be at most {MOST_YEARS}")
    phases = tuple(replace(phase, years=round(phase.years * 12) / 12) for phase in schedule.phases)
    require(phases[0].years > 0 and phases[-1].years > 0, "the first and last phases must be a month or more")
    _, log_growth, units = replace(schedule, phases=phases).months()
    payments = Payments(units, log_growth - math.log1p(schedule.annual_rate) / 12, schedule.in_advance)
    start, flows, months = schedule.start, np.array([phase.monthly_flow for phase in phases]), len(log_growth)
    positions = [_position(percent) for percent in PERCENTILES]
    fan = [np.full(len(PERCENTILES), float(start))]
    for growth, annuities in simulate_years(market, payments):
        # An overdrawn pot only sinks further, so cutting it off at zero is the same as leaving it empty.
        pots = start * growth + flows @ annuities
        pots.sort()
        fan.append(np.maximum(pots[positions], 0))
    pots = np.maximum(pots, 0)
    paid_in = float(start + np.maximum(flows, 0) @ units.sum(axis=1))
    # A pot is linear in each amount, so each path has one flow that just empties it and one that just meets the goal.
    affordable = np.sort((start * growth + flows[:-1] @ annuities[:-1]) / annuities[-1])
    chance_of_lasting = (PATHS - _count_below(affordable, -flows[-1])) / PATHS
    plan = Plan(
        times=np.append(np.arange(0, months, 12), months) / 12,
        fan=dict(zip(PERCENTILES, np.transpose(fan), strict=True)),
        end={percent: _estimate(pots, percent) for percent in PERCENTILES},
        mean=_mean(market, payments, start, flows) if flows[-1] >= 0 else None,
        paid_in=paid_in,
        chance_of_loss=_count_below(pots, paid_in) / PATHS,
        chance_of_lasting=chance_of_lasting,
        lasting_withdrawal=_estimate(affordable, 100 - LASTING_PERCENT),
        chance_of_goal=None,
        goal_saving=None,
    )
    if goal is None:
        return plan
    return replace(
        plan,
        chance_of_goal=(PATHS - _count_below(pots, goal)) / PATHS if goal else chance_of_lasting,
        goal_saving=_enough(goal - start * growth - flows[1:] @ annuities[1:], annuities[0]),
        goal_start=_enough(goal - flows @ annuities, growth),
    )


def _mean(market: Market, payments: Payments, start: float, flows: Floats) -> float:
    growth, annuities = expected_growth(market, payments)
    return float(start * growth + flows @ annuities)


def _enough(shortfall: Floats, factor: Floats) -> Estimate | None:
    """The amount that, grown by each path's factor, makes up its shortfall in 80% of paths. None if none does."""
    with np.errstate(all="ignore"):  # A path that loses all but nothing needs an infinite amount.
        estimate = _estimate(np.sort(np.where(shortfall > 0, shortfall / factor, 0)), GOAL_PERCENT)
    return estimate if math.isfinite(estimate.value + estimate.error) else None


def _position(percent: int) -> int:
    """Where a percentile lies among sorted paths: on the inner side, so that the tail beyond is exactly its size."""
    below = PATHS * percent // 100
    return below - 1 if percent > 50 else below


def _estimate(ordered: Floats, percent: int) -> Estimate:
    position = _position(percent)
    # The number of paths below a percentile is binomial. Two deviations each way give a steady reading of one.
    reach = round(2 * math.sqrt(PATHS * percent * (100 - percent)) / 100)
    return Estimate(float(ordered[position]), float(ordered[position + reach] - ordered[position - reach]) / 4)


def _count_below(ordered: Floats, amount: float) -> int:
    return int(ordered.searchsorted(amount * (1 - 2 * _ROUNDING)))
