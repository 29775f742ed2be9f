"""Steady plans against the examples in numpy-financial's documentation, closed forms and a plain monthly loop."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from core import GrowthModel
from core.paths import ResampledHistory
from core.plan import simulate_schedule
from core.rates import effective_rate, nominal_rate, recovery_gain, yearly_rate
from core.risk import real_return
from core.schedule import FOR_EVER, Phase, Schedule
from core.solving import months_of_saving, months_until, solve_flow, solve_rate, solve_start


def monthly(nominal):
    return (1 + nominal / 12) ** 12 - 1


def by_month(schedule, noise=None):
    """The end in today's money, worked in the money of each day. An overdrawn pot goes negative."""
    pot, month, prices = schedule.start, 0, 1 + schedule.annual_inflation
    for phase in schedule.phases:
        rate = schedule.annual_rate if phase.annual_rate is None else phase.annual_rate
        for index in range(round(phase.years * 12)):
            growth = ((1 + rate) * (1 - schedule.annual_fee)) ** (1 / 12) * (1 if noise is None else noise[month])
            flow = phase.monthly_flow * (1 + phase.step_up) ** (index // 12)
            if not phase.is_fixed:
                flow *= prices ** ((month if schedule.in_advance else month + 1) / 12)
            pot = (pot + flow) * growth if schedule.in_advance else pot * growth + flow
            month += 1
    return pot / prices ** (month / 12)


def test_published_future_and_present_values():
    saver = Schedule(100, monthly(0.05), (Phase(10, 100),))
    assert saver.course().end == approx(15692.928894335748)
    assert solve_start(saver, goal=15692.93) == approx(100.00067131625819)
    assert solve_rate(saver, goal=15692.928894335748) == approx(monthly(0.05))
    assert replace(saver, in_advance=True).course().end == approx(100 * (1 + 0.05 / 12) ** 120 + 15592.92889)


def test_published_payment_and_count_of_payments():
    assert solve_flow(Schedule(200_000, monthly(0.075), (Phase(15),)), 0) == approx(-1854.0247200054619)
    pot = Schedule(8000, monthly(0.07), (Phase(FOR_EVER, -150),))
    assert months_until(pot, 0, falling=True) == math.ceil(64.07335)


RATES = st.floats(-0.1, 0.3)
SPANS = st.integers(1, 400).map(lambda months: months / 12)
STEPS = st.sampled_from([0, 0.1])
SCHEDULES = st.builds(
    Schedule,
    start=st.floats(1, 1e6),
    annual_rate=RATES,
    phases=st.tuples(
        st.builds(Phase, SPANS, st.floats(1, 5000), STEPS, st.booleans()),
        st.builds(Phase, SPANS),
        st.builds(Phase, SPANS, st.floats(-5000, -1), STEPS, st.booleans(), st.none() | RATES),
    ),
    annual_fee=st.sampled_from([0, 0.01]),
    annual_inflation=st.sampled_from([0, 0.03]),
    in_advance=st.booleans(),
)


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(SCHEDULES)
def test_each_unknown_is_found_again_from_the_others(schedule):
    end = by_month(schedule)
    course = schedule.course()
    assert (course.end, course.lasts) == (approx(max(end, 0), rel=1e-9, abs=1e-4), end >= 0)
    assert solve_start(replace(schedule, start=0), goal=end) == approx(schedule.start, rel=1e-4, abs=1e-2)
    for index in (0, -1):
        blank = schedule.changing(index, monthly_flow=0)
        assert solve_flow(blank, index, goal=end) == approx(schedule.phases[index].monthly_flow, rel=1e-3)
    if end > 0:
        assert solve_rate(replace(schedule, annual_rate=0), goal=end) == approx(schedule.annual_rate, abs=1e-7)
    else:
        months = months_until(schedule, 0, falling=True)
        before, at = (by_month(schedule.changing(-1, years=count / 12)) for count in (months - 1, months))
        assert before > 0 >= at


@pytest.mark.parametrize("rate", [0.01, 0.05, 0.12])
def test_taking_just_the_interest_lasts_for_ever(rate):
    interest = 1e6 * ((1 + rate) ** (1 / 12) - 1)
    pot = Schedule(1e6, rate, (Phase(FOR_EVER, -interest),))
    assert solve_flow(pot, 0) == approx(-interest)
    assert solve_start(pot) == approx(1e6)
    assert solve_rate(pot) == approx(rate)
    assert months_until(pot, 0, falling=True) is None
    assert months_until(replace(pot, start=990_000), 0, falling=True) == math.ceil(12 * math.log(100, 1 + rate))


def test_a_rising_withdrawal_for_ever_is_the_limit_of_long_spans():
    pot = Schedule(0, 0.09, (Phase(7.5), Phase(FOR_EVER, -100, 0.05, is_fixed=True)), annual_inflation=0.02)
    assert solve_start(pot) == approx(solve_start(pot.changing(-1, years=900)))
    assert solve_start(replace(pot, annual_rate=0.05)) is None


def test_an_exact_hit_counts_in_its_own_month():
    assert months_until(Schedule(100, 0.1, (Phase(FOR_EVER),)), 121) == 24
    assert months_until(Schedule(1200, 0, (Phase(FOR_EVER, -100),)), 0, falling=True) == 12
    assert months_until(Schedule(100, 0, (Phase(FOR_EVER),)), 101) is None


def test_saving_until_the_spending_is_paid_for():
    plan = Schedule(0, 0, (Phase(0, 1000), Phase(10, -1500.5)))
    assert months_of_saving(plan) == 181
    assert months_of_saving(plan.changing(0, monthly_flow=1)) is None
    assert months_of_saving(replace(plan, start=1e6)) == 0


def test_no_rate_ends_below_the_last_deposit():
    assert solve_rate(Schedule(0, 0, (Phase(5, 100),)), goal=50) is None


def test_a_part_of_a_month_grows():
    assert Schedule(100, 0.1, (Phase(2.3),)).course().end == approx(100 * 1.1**2.3)


def test_rates_restated():
    assert effective_rate(nominal_rate=0.12, periods_per_year=12) == approx(0.126825030132)
    assert effective_rate(nominal_rate=1, periods_per_year=None) == approx(math.e - 1)
    assert nominal_rate(annual_rate=0.1025, periods_per_year=2) == approx(0.1)
    assert real_return(annual_return=0.07, annual_inflation=0.03, annual_fee=0.01) == approx(1.07 * 0.99 / 1.03 - 1)
    assert yearly_rate(multiple=1.21, years=2) == approx(0.1)
    assert recovery_gain(loss=0.5) == approx(1)


@pytest.mark.parametrize("in_advance", [False, True])
def test_simulated_phases_match_independent_monthly_paths(in_advance):
    phases = (Phase(10.5, 1000, 0.05, is_fixed=True), Phase(2), Phase(15, -1500, annual_rate=0.04))
    schedule = Schedule(20_000, 0.07, phases, 0.005, 0.02, in_advance)
    model = GrowthModel.from_cagr(cagr=0.07, annual_volatility=0.15)
    noise = np.exp(np.random.default_rng(1).normal(0, model.log_deviation / 12**0.5, (330, 20_000)))

    def chance(plan):
        return np.mean(by_month(plan, noise) >= 0)

    plan = simulate_schedule(model, schedule, goal=0)
    assert plan.chance_of_lasting == approx(chance(schedule), abs=0.015)
    assert plan.end[95].value == approx(np.percentile(by_month(schedule, noise), 95), rel=0.04)
    assert chance(schedule.changing(0, monthly_flow=plan.goal_saving.value)) == approx(0.8, abs=0.015)
    assert chance(replace(schedule, start=plan.goal_start.value)) == approx(0.8, abs=0.015)
    assert chance(schedule.changing(-1, monthly_flow=-plan.lasting_withdrawal.value)) == approx(0.9, abs=0.015)


@pytest.mark.parametrize(
    "market", [GrowthModel(math.log(1.07), 0), ResampledHistory.from_history([0.07] * 30, years=30)]
)
def test_a_market_that_never_varies_gives_the_steady_end(market):
    schedule = Schedule(5000, 0.07, (Phase(7.25, 300, 0.1), Phase(4, annual_rate=0.03)), 0.01, 0.02, True)
    plan = simulate_schedule(market, schedule)
    assert (plan.mean, plan.end[5].value) == approx((by_month(schedule), by_month(schedule)))
