"""Solves a plan at its steady rate."""

from dataclasses import dataclass, replace
from functools import cached_property

from bot.commands.declaration import Inputs
from bot.commands.project.assumptions import Assumptions
from bot.commands.project.question import Question, Unknown
from core.draws import MOST_YEARS
from core.schedule import FOR_EVER, Course, Schedule
from core.solving import months_of_saving, months_until, solve_flow, solve_rate, solve_start

_YEARS_SHOWN = 40  # Of a plan that has no end: about a working life, or a long retirement.


@dataclass(frozen=True)
class Answer:
    """A plan with its unknown filled in."""

    assumed: Assumptions
    schedule: Schedule
    """It may go on for ever. Where nothing solves the plan, the unknown stays at zero."""
    figure: float | None
    """An amount, a monthly flow, a rate or a count of months. None is "never", or for a pot, "for ever"."""

    @property
    def question(self) -> Question:
        return self.assumed.question

    @property
    def inputs(self) -> Inputs:
        return self.assumed.inputs

    @property
    def goal(self) -> float | None:
        return self.assumed.goal

    @property
    def is_endless(self) -> bool:
        return self.schedule.years == FOR_EVER

    @property
    def shown(self) -> Schedule:
        """The schedule, with an end."""
        if not self.is_endless:
            return self.schedule
        return self.schedule.changing(-1, years=max(min(_YEARS_SHOWN, MOST_YEARS - self.schedule.years_to_turn), 1))

    @cached_property
    def course(self) -> Course:
        return self.shown.course()

    @property
    def deposit(self) -> float:
        return max(self.schedule.phases[0].monthly_flow, 0)

    @property
    def withdrawal(self) -> float:
        return max(-self.schedule.phases[-1].monthly_flow, 0)

    @property
    def fee_cost(self) -> float:
        """How much more would be left, or have been taken out, without the fee."""
        free = replace(self.shown, annual_fee=0).course()
        return free.end + free.taken_out - self.course.end - self.course.taken_out


def solve(assumed: Assumptions) -> Answer:
    schedule, goal = assumed.schedule, assumed.goal or 0
    unknown = assumed.question.unknown
    if schedule.years == FOR_EVER and unknown is not Unknown.YEARS:
        assumed, goal = replace(assumed, goal=None), 0
    match unknown:
        case Unknown.ADD:
            figure = solve_flow(schedule, 0, goal=goal)
            schedule = schedule.changing(0, monthly_flow=max(figure or 0, 0))
        case Unknown.WITHDRAW:
            found = solve_flow(schedule, -1, goal=goal)
            figure, schedule = found and -found, schedule.changing(-1, monthly_flow=min(found or 0, 0))
        case Unknown.START:
            figure = solve_start(schedule, goal=goal)
            schedule = replace(schedule, start=max(figure or 0, 0))
        case Unknown.RATE:
            figure = solve_rate(schedule, goal=goal)
            figure = None if figure is None or figure <= -1 else figure
            schedule = replace(schedule, annual_rate=figure or 0)
        case Unknown.YEARS if assumed.question.is_phased:
            figure = months_of_saving(schedule, goal=goal)
            schedule = schedule.changing(0, years=_YEARS_SHOWN if figure is None else figure / 12)
        case Unknown.YEARS | Unknown.LASTS:
            figure = months_until(schedule, goal, falling=is_falling(assumed))
            schedule = schedule if figure is None else schedule.changing(-1, years=figure / 12)
        case _:
            figure = schedule.course().end
    return Answer(assumed, schedule, figure)


def is_falling(assumed: Assumptions) -> bool:
    """Whether the span wanted ends when the pot is down to an amount, not up to it."""
    question, schedule = assumed.question, assumed.schedule
    if question.unknown is Unknown.LASTS:
        return True
    if question.unknown is not Unknown.YEARS or question.is_phased or (assumed.goal or 0) >= schedule.start:
        return False
    shrinks = schedule.log_growth(schedule.phases[0]) < 0 and not question.has("add") and not question.rule
    return question.spends or shrinks or question.multiple is not None
