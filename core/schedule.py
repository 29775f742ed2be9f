"""A savings plan at a steady rate: a start, then phases of monthly deposits or withdrawals.

Every amount is in today's money. Without inflation that is also the money of the day.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from core.checks import Floats, finite, require, require_not_negative
from core.projection import log_drag

FOR_EVER = math.inf
ROUNDING = 1e-9
"""The part of an amount that compounding may lose. A pot that meets an amount exactly must not miss it by that."""


@dataclass(frozen=True)
class Phase:
    """A span with one monthly flow: a deposit if positive, a withdrawal if negative."""

    years: float
    """The last phase may be `FOR_EVER`. A part of a month has growth but no flow."""
    monthly_flow: float = 0
    step_up: float = 0
    """The flow rises by this share after every twelve months of the phase."""
    is_fixed: bool = False
    """The flow does not follow prices, so inflation wears it down from today on."""
    annual_rate: float | None = None
    """In place of the schedule's rate."""


class Months(NamedTuple):
    """A schedule laid out a month at a time."""

    times: Floats
    """In years: 0, then each month's end."""
    log_growth: Floats
    """Each month's, after the fee and inflation."""
    payments: Floats
    """A row a phase and a column a month: what a monthly flow of 1 pays then."""


@dataclass(frozen=True, eq=False)
class Course:
    """What a schedule does to the pot. An emptied pot stays empty."""

    times: Floats
    pots: Floats
    paid_in: Floats
    """The start and all deposits so far, at each of `times`."""
    taken_out: float
    turn: int
    """The index in `times` at which the last phase begins."""
    lasts: bool
    """Every withdrawal is paid in full."""

    @property
    def end(self) -> float:
        return float(self.pots[-1])

    @property
    def pot_at_turn(self) -> float:
        return float(self.pots[self.turn])


@dataclass(frozen=True)
class Schedule:
    """Rates are effective and yearly, before the fee and inflation. Only the last phase may withdraw."""

    start: float
    annual_rate: float
    phases: tuple[Phase, ...]
    annual_fee: float = 0
    annual_inflation: float = 0
    in_advance: bool = False
    """Flows come at each month's start, not its end."""

    def __post_init__(self) -> None:
        require_not_negative(start=self.start)
        require(bool(self.phases), "a schedule needs a phase")
        require(all(phase.years >= 0 and phase.step_up > -1 for phase in self.phases), "a phase is out of range")
        for phase in self.phases[:-1]:
            require(phase.monthly_flow >= 0, "only the last phase may withdraw")
            require(phase.years < FOR_EVER, "only the last phase may go on for ever")

    @property
    def years(self) -> float:
        return sum(phase.years for phase in self.phases)

    @property
    def years_to_turn(self) -> float:
        """Until the last phase begins."""
        return sum(phase.years for phase in self.phases[:-1])

    def changing(self, index: int, *, years: float | None = None, monthly_flow: float | None = None) -> Self:
        """The same schedule with another span or flow in one phase."""
        phases = list(self.phases)
        if years is not None:
            phases[index] = replace(phases[index], years=years)
        if monthly_flow is not None:
            phases[index] = replace(phases[index], monthly_flow=monthly_flow)
        return replace(self, phases=tuple(phases))

    def log_growth(self, phase: Phase) -> float:
        """Of a year in that phase, after the fee and inflation."""
        rate = self.annual_rate if phase.annual_rate is None else phase.annual_rate
        require(rate > -1, "a yearly rate must be above -1")
        return math.log1p(rate) - log_drag(self.annual_fee, self.annual_inflation)

    def log_erosion(self, phase: Phase) -> float:
        """What a year's inflation takes from the logarithm of that phase's flow."""
        return math.log1p(self.annual_inflation) if phase.is_fixed else 0.0

    @finite
    def price_level(self, years: float) -> float:
        """What 1 of today's money is in the money of that day."""
        return float((1 + self.annual_inflation) ** years)

    @finite
    def months(self) -> Months:
        require(self.years < FOR_EVER, "the schedule must have an end")
        counts = [math.ceil(phase.years * 12 - ROUNDING) for phase in self.phases]
        times, log_growth = np.zeros(sum(counts) + 1), np.zeros(sum(counts))
        payments = np.zeros((len(counts), sum(counts)))
        first = 0
        for row, (phase, count) in enumerate(zip(self.phases, counts, strict=True)):
            edges = times[first] + np.minimum(np.arange(count + 1) / 12, phase.years)
            times[first : first + count + 1] = edges
            log_growth[first : first + count] = np.diff(edges) * self.log_growth(phase)
            whole = math.floor(phase.years * 12 + ROUNDING)
            paid_at = (edges[:-1] if self.in_advance else edges[1:])[:whole]
            steps = np.arange(whole) // 12 * math.log1p(phase.step_up)
            payments[row, first : first + whole] = np.exp(steps - paid_at * self.log_erosion(phase))
            first += count
        return Months(times, log_growth, payments)

    @finite
    def course(self) -> Course:
        times, log_growth, payments = self.months()
        flows = np.array([phase.monthly_flow for phase in self.phases]) @ payments
        pots, taken_out, lasts = [float(self.start)], 0.0, True
        for growth, flow in zip(np.exp(log_growth).tolist(), flows.tolist(), strict=True):
            available = pots[-1] if self.in_advance else pots[-1] * growth
            if flow < 0:
                taken_out += min(available, -flow)
                lasts = lasts and available + flow >= -ROUNDING * taken_out
            left = max(available + flow, 0.0)
            pots.append(left * growth if self.in_advance else left)
        paid_in = self.start + np.append(0, np.cumsum(np.maximum(flows, 0)))
        turn = int(times.searchsorted(self.years_to_turn - ROUNDING))
        return Course(times, np.array(pots), paid_in, taken_out, turn, lasts)
