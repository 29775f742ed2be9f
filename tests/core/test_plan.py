import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from core import Estimate, GrowthModel, simulate_plan
from core.draws import PATHS, warm_up, yearly_ranks
from core.paths import ResampledHistory

STOCKS = GrowthModel.from_mean(annual_return=0.07, annual_volatility=0.15)
BALANCED = GrowthModel.from_mean(annual_return=0.05, annual_volatility=0.12)
MATTRESS = GrowthModel.from_mean(annual_return=0, annual_volatility=0)
SAVER = {"start": 10_000, "years": 20, "goal": 250_000}
RETIREE = {"start": 1_000_000, "years": 30}


def month_by_month(monthly_growth, start, flow):
    pots = np.full(monthly_growth.shape[1], float(start))
    for growth in monthly_growth:
        pots = np.maximum(pots * growth + flow, 0)
    return pots


def test_a_saver_matches_a_million_paths():
    plan = simulate_plan(STOCKS, monthly_flow=500, **SAVER)
    assert plan.end[50].rounded == approx(262_900, rel=0.005)
    assert (plan.end[5].rounded, plan.end[95].rounded) == approx((134_300, 551_000), rel=0.015)
    assert plan.chance_of_goal == approx(0.546, abs=0.005)
    assert (plan.mean, plan.paid_in) == approx((292_465, 130_000), abs=0.5)


def test_a_retiree_matches_a_million_paths():
    plan = simulate_plan(BALANCED, monthly_flow=-4000, **RETIREE)
    assert plan.chance_of_lasting == approx(0.724, abs=0.005)
    assert (plan.end[5].value, plan.mean, plan.goal_saving) == (0, None, None)
    assert np.all(np.diff(plan.fan[5] == 0, prepend=False).cumsum() <= 1), "an emptied pot stays empty"


@pytest.mark.parametrize("years", [0.25, 1, 7.5, 30, 100])
def test_no_flows_meet_the_closed_form(years):
    plan = simulate_plan(STOCKS, start=1000, years=years, goal=1500)
    assert (plan.times[0], plan.times[-1]) == (0, years)
    for percent, curve in plan.fan.items():
        assert curve == approx(STOCKS.percentile_curve(percent, start=1000, times=plan.times), rel=0.015)
        end = plan.end[percent]
        assert end.value == approx(STOCKS.percentile(percent, start=1000, years=years), abs=2 * end.error)
    assert plan.mean == approx(1000 * 1.07**years)
    assert plan.chance_of_loss == approx(STOCKS.chance_of_loss(years=years), abs=0.006)
    assert plan.chance_of_goal == approx(STOCKS.chance_of_goal(start=1000, goal=1500, years=years), abs=0.006)


@pytest.mark.parametrize(("start", "flow"), [(0, 100), (5000, -110)])
def test_agrees_with_a_plain_simulation(start, flow):
    model = GrowthModel.from_mean(annual_return=0.1, annual_volatility=0.5)
    logs = np.random.default_rng(8).normal(model.log_mean / 12, model.log_deviation / 12**0.5, (30, 200_000))
    pots = month_by_month(np.exp(logs), start, flow)
    plan = simulate_plan(model, start=start, years=2.5, monthly_flow=flow)
    for percent, end in plan.end.items():
        assert end.value == approx(np.percentile(pots, percent), abs=3 * end.error)
    assert plan.chance_of_lasting == approx(np.mean(pots > 0), abs=0.008)
    assert plan.chance_of_loss == approx(np.mean(pots < plan.paid_in), abs=0.008)


def test_the_solved_saving_gives_80_percent():
    saving = simulate_plan(STOCKS, **SAVER).goal_saving
    assert simulate_plan(STOCKS, monthly_flow=123, **SAVER).goal_saving == saving
    assert simulate_plan(STOCKS, monthly_flow=saving.value, **SAVER).chance_of_goal == 0.8
    assert 0.8 <= simulate_plan(STOCKS, monthly_flow=saving.rounded_up, **SAVER).chance_of_goal < 0.82


def test_the_solved_withdrawal_gives_90_percent():
    withdrawal = simulate_plan(BALANCED, **RETIREE).lasting_withdrawal
    assert simulate_plan(BALANCED, monthly_flow=-withdrawal.value, **RETIREE).chance_of_lasting == 0.9
    assert 0.9 <= simulate_plan(BALANCED, monthly_flow=-withdrawal.rounded_down, **RETIREE).chance_of_lasting < 0.92


def test_a_goal_already_in_reach_needs_no_saving():
    assert simulate_plan(STOCKS, start=1000, years=20, goal=1001).goal_saving.value == 0


def test_an_exact_fit_is_not_lost_to_rounding():
    spent = simulate_plan(MATTRESS, start=1212, years=10, monthly_flow=-10.1)
    assert (spent.chance_of_lasting, spent.lasting_withdrawal.rounded_down) == (1, approx(10.1))
    saved = simulate_plan(MATTRESS, start=0, years=10, monthly_flow=10.1, goal=1212)
    assert (saved.chance_of_goal, saved.chance_of_loss, saved.goal_saving.rounded_up) == (1, 0, approx(10.1))
    steady = GrowthModel.from_mean(annual_return=0.07, annual_volatility=0)
    assert simulate_plan(steady, start=1, years=100, goal=1.07**100).chance_of_goal == 1


@pytest.mark.parametrize(("error", "rounded"), [(1400, 263_000), (5600, 260_000), (15, 263_280), (0, 263_284.36)])
def test_rounding_follows_the_error(error, rounded):
    assert Estimate(263_284.363, error).rounded == approx(rounded, abs=1e-6)


def test_the_error_is_that_of_independent_paths():
    end = simulate_plan(STOCKS, start=1, years=20).end[50]
    assert end.error / end.value == approx((np.pi / 2 * 20 / PATHS) ** 0.5 * STOCKS.log_deviation, rel=0.15)


def test_every_year_deals_every_rank_unrelated_to_other_years():
    warm_up()
    ranks = np.array(yearly_ranks(100))
    assert (np.sort(ranks) == np.arange(PATHS)).all()
    assert np.abs(np.corrcoef(ranks) - np.eye(100)).max() < 0.06


def test_a_fresh_process_with_racing_threads_gives_the_same_answer():
    script = """
from concurrent.futures import ThreadPoolExecutor
from core import GrowthModel, simulate_plan
model = GrowthModel.from_mean(annual_return=0.07, annual_volatility=0.15)
run = lambda years: simulate_plan(model, start=1, years=years, monthly_flow=1).end[5].value
print(list(ThreadPoolExecutor(4).map(run, [30, 3, 12, 30])))
"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parents[2], text=True)
    here = [simulate_plan(STOCKS, start=1, years=years, monthly_flow=1).end[5].value for years in (30, 3, 12, 30)]
    assert printed.strip() == str(here)


@pytest.mark.parametrize("periods", [1, 4, 12, 52, 252, 365])
def test_a_steady_history_of_any_frequency_replays_its_rate(periods):
    history = ResampledHistory.from_history([1.06 ** (1 / periods) - 1] * (periods * 30), years=30)
    plan = simulate_plan(history.adjusted(annual_inflation=0.02), start=100, years=7.5, monthly_flow=10)
    (expected,) = month_by_month(np.full((90, 1), (1.06 / 1.02) ** (1 / 12)), 100, 10)
    assert (plan.end[5].value, plan.end[95].value, plan.mean) == approx((expected,) * 3)


def test_resampling_agrees_with_a_plain_block_bootstrap():
    generator = np.random.default_rng(9)
    returns = generator.standard_t(4, 360) * 0.03 + 0.007
    history = ResampledHistory.from_history(returns, years=30)
    assert history.block_years == 3
    months = np.arange(100)
    picks = generator.integers(360, size=(3, 60_000))[months // 36] + (months % 36)[:, np.newaxis]
    pots = month_by_month(1 + returns[picks % 360], 1000, 50)
    plan = simulate_plan(history, start=1000, years=100 / 12, monthly_flow=50)
    assert plan.mean == approx(pots.mean(), rel=0.005)
    for percent, end in plan.end.items():
        assert end.value == approx(np.percentile(pots, percent), abs=3 * end.error)


def test_resampling_keeps_runs_of_years_together():
    # Every two years in a row cancel out, which single years drawn at random would not.
    history = ResampledHistory.from_history([0.25, -0.2] * 10, years=20)
    plan = simulate_plan(history, start=100, years=10)
    assert (plan.end[5].value, plan.end[95].value) == approx((100, 100))
