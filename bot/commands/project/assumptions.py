"""The schedule that a question describes, with a zero or an open end in place of what it asks for."""

from dataclasses import dataclass, replace

from bot.commands.declaration import Inputs
from bot.commands.project.question import Question, Unknown
from bot.problems import Refusal
from bot.reading.fields import BadValue
from bot.series import Series
from bot.text import _
from core import GrowthModel
from core.draws import MOST_YEARS
from core.rates import effective_rate
from core.schedule import FOR_EVER, Phase, Schedule

NOTHING_INVESTED = _("With a start of 0 and nothing added, there is nothing to project.")
SHARE_OF_NOTHING = _("A percentage is taken of the start, and the start is 0.")
SHARE_OF_UNKNOWN = _("A percentage is taken of the pot, and the pot is what I am to find. Give it as an amount.")
TOTAL_LOSS = _("This history loses everything at one point, so it has no growth rate to project.")
LOSES_EVERYTHING = _("That rate loses everything within a year.")
TOO_LONG = _("The saving, the pause and the spending together must be at most 100 years.")

USUAL_START = 10_000.0
COMPOUNDINGS_A_YEAR = {
    "yearly": 1,
    "half-yearly": 2,
    "quarterly": 4,
    "monthly": 12,
    "weekly": 52,
    "daily": 365,
    "continuous": None,
}


@dataclass(frozen=True)
class Assumptions:
    """A question's plan, ready to be solved."""

    question: Question
    schedule: Schedule
    goal: float | None

    @classmethod
    def of(cls, question: Question, rate: float | None = None) -> "Assumptions":
        """`rate` takes the place of the question's own."""
        inputs = question.inputs
        start = _start(question)
        # Two values that a return is wanted between are usually past ones, so they are taken as they stand.
        is_nominal = question.unknown is Unknown.RATE and not question.has("withdraw", "flows")
        schedule = Schedule(
            start=start,
            annual_rate=steady_rate(inputs) if rate is None else rate,
            phases=_phases(question, start),
            annual_fee=inputs.number("fee"),
            annual_inflation=0 if is_nominal else inputs.number("inflation"),
            in_advance=inputs.word("timing") == "start",
        )
        share = inputs.flow("withdraw")
        if question.is_phased and share and share.of_start and question.unknown is not Unknown.WITHDRAW:
            pot = schedule.changing(-1, years=0).course().end
            schedule = schedule.changing(-1, monthly_flow=-monthly(inputs, "withdraw", pot))
        return cls(question, schedule, _goal(question, start))

    @property
    def inputs(self) -> Inputs:
        return self.question.inputs


def rate_field(inputs: Inputs) -> str:
    return "cagr" if "cagr" in inputs.values else "return"


def steady_rate(inputs: Inputs) -> float:
    """The effective yearly rate that was given, or a history's compound rate. Zero where there is neither."""
    return fitted(inputs.series[0]).cagr if inputs.series else yearly(inputs, rate_field(inputs))


def yearly(inputs: Inputs, name: str) -> float:
    """A rate field as an effective yearly rate."""
    rate = inputs.rate(name)
    if rate is None:
        return 0.0
    effective = float(rate)
    if "compounding" in inputs.values:
        nominal, periods = rate.per_period * rate.times_a_year, COMPOUNDINGS_A_YEAR[inputs.word("compounding")]
        is_ruin = periods is not None and nominal <= -periods
        effective = -1 if is_ruin else effective_rate(nominal_rate=nominal, periods_per_year=periods)
    if effective <= -1:
        raise BadValue(name, LOSES_EVERYTHING)
    return effective


def fitted(series: Series) -> GrowthModel:
    if series.returns.min() <= -1:
        raise Refusal(TOTAL_LOSS)
    return GrowthModel.from_history(series.returns, years=series.years, periods_per_year=series.periods_per_year)


def monthly(inputs: Inputs, name: str, start: float) -> float:
    """A flow spread evenly over the months. A percentage is taken of `start`."""
    flow = inputs.flow(name)
    if flow is None:
        return 0.0
    if flow.of_start and not start:
        raise BadValue(name, SHARE_OF_NOTHING)
    return flow.size * (start if flow.of_start else 1) * flow.times_a_year / 12


def _start(question: Question) -> float:
    inputs, unknown = question.inputs, question.unknown
    flows = {name: flow for name in ("add", "withdraw") if (flow := inputs.flow(name))}
    is_pot_unknown = unknown is Unknown.START or (question.is_phased and unknown in (Unknown.ADD, Unknown.YEARS))
    if is_pot_unknown and (shares := [name for name, flow in flows.items() if flow.of_start]):
        raise BadValue(shares[0], SHARE_OF_UNKNOWN)
    if unknown is Unknown.START:
        return 0.0
    if "start" in inputs.values:
        if not question.has("start", "add") and unknown is not Unknown.ADD:
            raise BadValue("start", NOTHING_INVESTED)
        return inputs.number("start")
    if question.multiple and question.has("goal"):
        return inputs.number("goal") / question.multiple
    return 0.0 if question.has("goal") or any(not flow.of_start for flow in flows.values()) else USUAL_START


def _goal(question: Question, start: float) -> float | None:
    inputs = question.inputs
    if question.has("goal"):
        return inputs.number("goal")
    if question.multiple and start:
        return question.multiple * start
    if question.rule and question.has("withdraw"):
        return 12 * monthly(inputs, "withdraw", start) / question.rule
    return None


def _phases(question: Question, start: float) -> tuple[Phase, ...]:
    inputs, unknown = question.inputs, question.unknown
    saves = question.has("add") or unknown is Unknown.ADD
    years, pause, spend = (inputs.number(name) for name in ("years", "pause", "spend"))
    if saves or question.spends:
        years, pause, spend = (round(each * 12) / 12 for each in (years, pause, spend))
    later = yearly(inputs, "later") if question.has("later") else None
    deposit = 0 if unknown is Unknown.ADD else monthly(inputs, "add", start)
    saving = _flowing(inputs, Phase(years, deposit), steps_up=saves)
    if not question.spends:
        phases = [replace(saving, years=FOR_EVER)] if unknown is Unknown.YEARS else [saving]
        if pause and unknown is not Unknown.YEARS:
            phases.append(Phase(pause, annual_rate=later))
    else:
        # A percentage of the pot at the turn is filled in once that pot is known.
        withdrawal = (
            0 if unknown is Unknown.WITHDRAW else monthly(inputs, "withdraw", 1 if question.is_phased else start)
        )
        spending = _flowing(inputs, Phase(FOR_EVER, -withdrawal), steps_up=not saves)
        if question.is_phased:
            spending = replace(spending, years=spend or FOR_EVER, annual_rate=later)
            waits = [Phase(pause)] if pause else []
            phases = [saving, *waits, spending] if years or unknown is Unknown.YEARS else [*waits, spending]
        else:
            phases = [replace(spending, years=years) if years and unknown is not Unknown.YEARS else spending]
    if sum(phase.years for phase in phases if phase.years < FOR_EVER) > MOST_YEARS + 1e-9:
        raise BadValue("spend" if spend else "pause", TOO_LONG)
    return tuple(phases)


def _flowing(inputs: Inputs, phase: Phase, *, steps_up: bool) -> Phase:
    """A step-up is a flow's whole rise, so that flow follows prices as well only where the request says so."""
    step_up = inputs.number("stepup") if steps_up else 0
    is_fixed = inputs.word("flows") == "fixed" if "flows" in inputs.values else bool(step_up)
    return replace(phase, step_up=step_up, is_fixed=is_fixed)
