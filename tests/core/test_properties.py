"""What holds for any input: shift, scale and order, finite results, and refusal of bad input."""

import doctest
import math
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from pytest import approx

import core
from core import GrowthModel, measure_dispersion, ratios, relative, risk, simulate_plan
from core.frontier import efficient_frontier
from core.paths import ResampledHistory
from core.portfolio import diversification, mix_returns, rebalancing_by_date
from core.scenario import weigh_scenarios

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
ordinary = st.lists(st.integers(-5000, 5000), min_size=20, max_size=50).map(lambda points: np.array(points) / 10_000)
wild_return = st.one_of(st.sampled_from([-1.0, 0.0, 10.0]), st.floats(-1, 10))
DAILY = {"periods_per_year": 365, "annual_risk_free": 0.02}
STOCKS = GrowthModel.from_mean(annual_return=0.07, annual_volatility=0.15)


def sharpe(returns, risk_free):
    spread = measure_dispersion(returns)
    return core.sharpe_ratio(annual_return=spread.mean, annual_volatility=spread.deviation, annual_risk_free=risk_free)


def assert_finite(result):
    if hasattr(result, "__dataclass_fields__"):
        result = vars(result)
    if isinstance(result, dict):
        result = list(result.values())
    if isinstance(result, tuple | list):
        for part in result:
            assert_finite(part)
    elif result is not None:
        assert np.isfinite(result).all()


@seeded
@given(ordinary, st.floats(-0.4, 5))
def test_a_shift_moves_the_level_and_not_the_spread(returns, shift):
    before, after = measure_dispersion(returns), measure_dispersion(returns + shift)
    assert (after.mean, after.deviation) == approx((before.mean + shift, before.deviation), abs=1e-10)
    assert sharpe(returns + shift, shift) == approx(sharpe(returns, 0), abs=1e-8)
    assert ratios.skewness(returns + shift) == approx(ratios.skewness(returns), abs=1e-8)
    assert risk.value_at_risk(returns + shift) == approx(risk.value_at_risk(returns) + shift, abs=1e-10)


@seeded
@given(ordinary, st.floats(0.01, 100))
def test_a_scale_moves_the_spread_and_not_the_ratios(returns, scale):
    assert measure_dispersion(returns * scale).deviation == approx(measure_dispersion(returns).deviation * scale)
    assert sharpe(returns * scale, 0.02 * scale) == approx(sharpe(returns, 0.02))
    assert ratios.excess_kurtosis(returns * scale) == approx(ratios.excess_kurtosis(returns))
    assert risk.conditional_value_at_risk(returns * scale) == approx(risk.conditional_value_at_risk(returns) * scale)


@seeded
@given(ordinary, st.integers(0, 1000))
def test_order_matters_only_to_the_path(returns, seed):
    def figures(values):
        downside = ratios.downside_deviation(values, periods_per_year=12, annual_target=0.02)
        tail = risk.conditional_value_at_risk(values)
        return sharpe(values, 0), downside, tail, risk.cagr(values, years=3)

    assert figures(np.random.default_rng(seed).permutation(returns)) == approx(figures(returns))


@seeded
@given(ordinary)
def test_means_and_tails_keep_their_order(returns):
    assert risk.cagr(returns, years=len(returns)) <= returns.mean() + 1e-12
    assert risk.conditional_value_at_risk(returns) <= risk.value_at_risk(returns) + 1e-12
    assert -1 <= risk.drawdown_curve(returns).min() <= min(returns.min(), risk.current_drawdown(returns)) + 1e-12


@seeded
@given(arrays(float, st.integers(2, 40), elements=wild_return))
@example(np.full(200_000, 10.0))
@example(np.full(30, -1.0))
def test_any_history_gives_finite_figures(returns):
    for figure in (
        measure_dispersion,
        ratios.skewness,
        ratios.excess_kurtosis,
        risk.worst_drawdown,
        risk.value_at_risk,
        risk.conditional_value_at_risk,
    ):
        assert_finite(figure(returns))
    assert_finite(risk.calmar_ratio(returns, years=len(returns)))
    assert_finite(risk.rolling_volatility(returns, window=2, periods_per_year=365))
    assert_finite(relative.against_benchmark(returns, returns[::-1], **DAILY))
    assert_finite(relative.sharpe_edge(returns, returns[::-1], **DAILY))


@seeded
@given(arrays(float, st.tuples(st.integers(2, 8), st.integers(1, 8)), elements=wild_return), st.booleans())
def test_any_table_gives_finite_figures(table, rebalance):
    periods, assets = table.shape
    weights, flags = np.full(assets, 1 / assets), [rebalance] * periods
    assert_finite(risk.growth_curve(mix_returns(table, weights, rebalance_after=flags)))
    assert_finite(diversification(table, weights, rebalance_after=flags, periods_per_year=365))
    assert_finite(relative.correlation_matrix(table))
    frontier = efficient_frontier(table, **DAILY)
    assert_finite(frontier)
    assert frontier.least_risk.annual_volatility <= table.std(axis=0, ddof=1).min() * 365**0.5 + 1e-4


@pytest.mark.parametrize("rate", [-0.9999, 0, 10])
@pytest.mark.parametrize("volatility", [0, 10])
@pytest.mark.parametrize("flow", [-1e6, 1e6])
def test_a_wild_century_stays_finite(rate, volatility, flow):
    model = GrowthModel.from_mean(annual_return=rate, annual_volatility=volatility)
    assert_finite([model.mean(start=1e12, years=100), model.percentile(95, start=1e12, years=100)])
    plan = simulate_plan(model, start=1e12, years=100, monthly_flow=flow, goal=1e15)
    assert_finite([plan, [end.rounded for end in plan.end.values()]])
    assert np.all(np.diff(list(plan.fan.values()), axis=0) >= 0)


@seeded
@given(arrays(float, st.integers(2, 30), elements=st.floats(-0.999999, 10)), st.sampled_from([1, 12, 365]))
def test_a_wild_history_projects_finitely_or_overflows_openly(returns, periods):
    years = len(returns) / periods
    model = GrowthModel.from_history(returns, years=years, periods_per_year=periods)
    assert 0 <= model.chance_of_loss(years=3) <= 1
    for market in (model, ResampledHistory.from_history(returns, years=years)):
        with suppress(OverflowError):
            assert_finite(simulate_plan(market, start=1, years=3, monthly_flow=1, goal=2))


@pytest.mark.parametrize(
    "call",
    [
        lambda: measure_dispersion([1e200, -1e200]),
        lambda: core.sharpe_ratio(annual_return=1e308, annual_volatility=1e-3, annual_risk_free=0),
        lambda: STOCKS.mean(start=1e308, years=100),
        lambda: simulate_plan(GrowthModel.from_cagr(cagr=1e9, annual_volatility=1), start=1, years=100),
    ],
)
def test_what_a_float_cannot_hold_is_an_overflow(call):
    with pytest.raises(OverflowError):
        call()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: measure_dispersion([0.1]), "at least 2"),
        (lambda: measure_dispersion([0.1, math.nan]), "finite"),
        (lambda: measure_dispersion([[0.1, 0.2]]), "flat"),
        (lambda: measure_dispersion([0.1, 0.2], periods_per_year=0), "periods_per_year"),
        (lambda: core.sharpe_ratio(annual_return=math.inf, annual_volatility=1, annual_risk_free=0), "finite"),
        (lambda: core.sharpe_ratio(annual_return=0, annual_volatility=-1, annual_risk_free=0), "annual_volatility"),
        (lambda: risk.cagr([-1.2], years=1), "-1 or more"),
        (lambda: relative.against_benchmark([0, 1], [0, 1, 2], **DAILY), "equally many"),
        (lambda: mix_returns([[0, 0]], [0.5, 0.4], rebalance_after=[True]), "add up to 1"),
        (lambda: rebalancing_by_date(["2024-02-01", "2024-01-01"], "yearly"), "oldest first"),
        (lambda: weigh_scenarios(probabilities=[1.5, -0.5], returns=[0, 0]), "negative"),
        (lambda: GrowthModel(math.nan, 0), "finite"),
        (lambda: GrowthModel.from_mean(annual_return=-1, annual_volatility=0), "above -1"),
        (lambda: GrowthModel.from_history([0.1, -1], years=2, periods_per_year=1), "total loss"),
        (lambda: STOCKS.adjusted(annual_fee=1), "annual_fee"),
        (lambda: simulate_plan(STOCKS, start=1, years=101), "at most 100"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_importing_core_loads_nothing_heavy():
    script = "import sys, core, core.frontier, core.relative; print({'scipy', 'pandas', 'bot'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parents[2]).strip() == b"set()"


def test_the_docs_name_the_whole_supported_api_and_their_example_runs():
    page = Path(__file__).parents[2] / "docs" / "formulas.md"
    assert [name for name in core.__all__ if f"`{name}" not in page.read_text(encoding="utf-8")] == []
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0
