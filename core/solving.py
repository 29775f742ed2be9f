"""The one thing that a schedule lacks: its start, a flow, a span or its rate.

The end is start × growth + each phase's flow × that phase's annuity, so a start and a flow have closed forms.
A schedule that goes on for ever is valued where its last phase begins, and takes no goal.
"""

import math
from bisect import bisect_left
from dataclasses import replace

import numpy as np

from core.checks import NEGLIGIBLE, finite, require
from core.draws import MOST_YEARS
from core.projection import log_drag
from core.schedule import FOR_EVER, ROUNDING, Schedule

NEVER_YEARS = 1000
"""What takes longer than this counts as never."""

_WIDEST_LOG_RATE = math.log(1e6)  # Rates are searched from losing all but a millionth in a year, to a millionfold.
_LARGEST_LOG_GROWTH = 500  # Over the whole span. It leaves a float room for the amounts.
_VAST = 1e300


@finite
def solve_start(schedule: Schedule, *, goal: float = 0) -> float | None:
    """The start that ends at `goal`. Below zero if the deposits alone pass it, and None if no start is enough."""
    growth, annuities = _factors(schedule)
    flows = _value_of_flows(schedule, annuities)
    return None if math.isinf(flows) or not growth else (goal - flows) / growth


@finite
def solve_flow(schedule: Schedule, index: int, *, goal: float = 0) -> float | None:
    """The monthly flow in one phase that ends at `goal`, negative for a withdrawal. None if no flow does."""
    growth, annuities = _factors(schedule)
    rest = schedule.start * growth + _value_of_flows(schedule.changing(index, monthly_flow=0), annuities)
    return None if math.isinf(rest) or not annuities[index] else (goal - rest) / annuities[index]


@finite
def solve_rate(schedule: Schedule, *, goal: float = 0) -> float | None:
    """The yearly rate, before the fee and inflation, that ends at `goal`. None if no rate does.

    All money goes in before any comes out, so there is at most one such rate.
    """
    is_one_sum = not any(phase.monthly_flow or phase.annual_rate is not None for phase in schedule.phases)
    if is_one_sum:
        if not (schedule.start > 0 and goal > 0 and 0 < schedule.years < FOR_EVER):
            return None
        drag = log_drag(schedule.annual_fee, schedule.annual_inflation)
        return math.expm1((math.log(goal) - math.log(schedule.start)) / schedule.years + drag)

    from scipy.optimize import brentq

    def gap(log_rate: float) -> float:
        return max(_surplus(replace(schedule, annual_rate=math.expm1(log_rate)), goal), -_VAST)

    years = schedule.years if schedule.years < FOR_EVER else schedule.years_to_turn
    low, high = -_WIDEST_LOG_RATE, min(_WIDEST_LOG_RATE, _LARGEST_LOG_GROWTH / max(years, 1))
    if gap(low) >= 0 or gap(high) <= 0:
        return None
    return math.expm1(brentq(gap, low, high, xtol=1e-14, maxiter=500))


@finite
def months_until(schedule: Schedule, amount: float, *, falling: bool = False) -> int | None:
    """The first whole month of the last phase, however long that is, at which the pot is up or down to `amount`.

    None if it never is. How long a pot lasts is the months until it falls to 0.
    """
    phase = schedule.phases[-1]
    pot = schedule.changing(-1, years=0).course().end
    slack = ROUNDING * (amount or pot)
    if pot <= amount + slack if falling else pot >= amount - slack:
        return 0
    needed = -phase.monthly_flow * _perpetuity(schedule) if phase.monthly_flow < 0 else 0
    # Stepping through a pot that just pays for ever would compound its rounding error until it ran dry.
    if falling and not amount and pot >= needed * (1 - ROUNDING):
        return None
    growth, erosion = math.exp(schedule.log_growth(phase) / 12), math.exp(-schedule.log_erosion(phase) / 12)
    flow = phase.monthly_flow * math.exp(-schedule.log_erosion(phase) * schedule.years_to_turn)
    flow *= growth if schedule.in_advance else erosion
    for month in range(1, NEVER_YEARS * 12 + 1):
        pot = pot * growth + flow
        if pot <= amount + slack if falling else pot >= amount - slack:
            return month
        flow *= erosion if month % 12 else erosion * (1 + phase.step_up)
    return None


@finite
def months_of_saving(schedule: Schedule, *, goal: float = 0) -> int | None:
    """The fewest whole months of the first phase after which the later ones end at `goal`. None if over a century."""
    require(len(schedule.phases) > 1, "the schedule needs a later phase")

    def is_enough(months: int) -> bool:
        return _surplus(schedule.changing(0, years=months / 12), goal) >= -ROUNDING * goal

    spans = range(MOST_YEARS * 12 + 1)
    # A pot that shrinks may be enough now and not later, which a bisection would miss.
    found = 0 if is_enough(0) else bisect_left(spans, True, key=is_enough)
    return found if found in spans else None


def _surplus(schedule: Schedule, goal: float) -> float:
    growth, annuities = _factors(schedule)
    return schedule.start * growth + _value_of_flows(schedule, annuities) - goal


def _value_of_flows(schedule: Schedule, annuities: list[float]) -> float:
    pairs = zip(schedule.phases, annuities, strict=True)
    return sum(phase.monthly_flow * annuity for phase, annuity in pairs if phase.monthly_flow)


def _factors(schedule: Schedule) -> tuple[float, list[float]]:
    """What a start of 1 has become at the end, and a monthly flow of 1 in each phase."""
    if schedule.years == FOR_EVER:
        growth, annuities = _factors(schedule.changing(-1, years=0))
        return growth, [*annuities[:-1], _perpetuity(schedule)]
    _, log_growth, payments = schedule.months()
    to_the_end = np.exp(np.append(np.cumsum(log_growth[::-1])[::-1], 0))
    annuities = payments @ (to_the_end[:-1] if schedule.in_advance else to_the_end[1:])
    return float(to_the_end[0]), annuities.tolist()


def _perpetuity(schedule: Schedule) -> float:
    """The pot that pays the last phase's flow of 1 for ever. It is infinite unless the pot outgrows the flow."""
    phase = schedule.phases[-1]
    erosion = schedule.log_erosion(phase)
    discount = schedule.log_growth(phase) + erosion
    margin = discount - math.log1p(phase.step_up)
    if margin < NEGLIGIBLE:
        return math.inf
    paid_at = (np.arange(12) if schedule.in_advance else np.arange(1, 13)) / 12
    first_year = float(np.exp(-discount * paid_at).sum()) * math.exp(-erosion * schedule.years_to_turn)
    return first_year / -math.expm1(-margin)
