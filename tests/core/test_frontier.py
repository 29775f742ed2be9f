import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from core.frontier import NoFrontier, constant_mix, efficient_frontier

YEARLY = {"periods_per_year": 1, "annual_risk_free": 0.02}
# Uncorrelated, with means of 6% and 14% and variances in the ratio 1 to 4.
PAIR = np.array([[0.16, 0.34], [0.16, -0.06], [-0.04, 0.34], [-0.04, -0.06]])


def awkward_tables():
    generator = np.random.default_rng(7)
    plain = generator.normal(0.08, generator.uniform(0.05, 0.4, 20), (60, 20)) + generator.normal(0, 0.1, (60, 1))
    return {
        "plain": plain,
        "twins": plain[:, [0, 0, 1, 1, 2]],
        "a blend of the others": np.column_stack((plain[:, :3], plain[:, :3].mean(axis=1))),
        "cash": np.column_stack((plain[:, :4], np.full(60, 0.01), np.zeros(60))),
        "fewer periods than assets": plain[:6],
        "two periods": plain[:2],
        "equal means": plain - plain.mean(axis=0) + 0.05,
        "all losing": plain[:, :5] - 0.2,
        "tame beside wild": plain[:, :4] * [1e-4, 1e-2, 1, 1],
        "one asset": plain[:, :1],
    }


def least_variance(table, mean):
    covariances, means, assets = np.atleast_2d(np.cov(table.T)), table.mean(axis=0), table.shape[1]
    return minimize(
        lambda weights: weights @ covariances @ weights,
        np.full(assets, 1 / assets),
        jac=lambda weights: 2 * covariances @ weights,
        method="SLSQP",
        bounds=[(0, 1)] * assets,
        constraints=[
            {"type": "eq", "fun": lambda weights: weights.sum() - 1},
            {"type": "ineq", "fun": lambda weights: weights @ means - mean + 1e-12},
        ],
        options={"ftol": 1e-14, "maxiter": 500},
    ).fun


def test_two_uncorrelated_assets_in_closed_form():
    frontier = efficient_frontier(PAIR, **YEARLY)
    assert frontier.least_risk.weights == approx((0.8, 0.2))
    assert frontier.best_sharpe.weights == approx((4 / 7, 3 / 7))
    assert frontier.mixes[-1].weights == (0, 1)
    present = constant_mix(PAIR, [0.5, 0.5], **YEARLY)
    assert (present.annual_return, present.annual_volatility) == approx((0.1, (0.05 / 3) ** 0.5))


@pytest.mark.parametrize("kind", awkward_tables())
def test_no_general_solver_finds_less_risk(kind):
    table = np.maximum(awkward_tables()[kind], -1)
    frontier = efficient_frontier(table, **YEARLY)
    assert frontier.least_risk.annual_volatility**2 <= least_variance(table, -1) + 1e-8
    assert frontier.mixes[-1].annual_return == approx(table.mean(axis=0).max())
    assert np.all(np.diff([mix.annual_return for mix in frontier.mixes]) > -1e-7)
    for mix in frontier.mixes[::4]:
        assert min(mix.weights) >= 0
        assert sum(mix.weights) == approx(1)
        assert mix.annual_volatility**2 <= least_variance(table, mix.annual_return) + 1e-8


@pytest.mark.parametrize("kind", ["plain", "twins", "a blend of the others", "cash", "tame beside wild"])
def test_nothing_on_the_frontier_beats_the_best_sharpe(kind):
    frontier = efficient_frontier(np.maximum(awkward_tables()[kind], -1), **YEARLY)
    best_sampled = max(mix.sharpe for mix in frontier.mixes if mix.sharpe is not None)
    assert best_sampled - 1e-9 <= frontier.best_sharpe.sharpe <= best_sampled * 1.01


def test_no_best_sharpe_when_nothing_beat_the_risk_free_rate():
    assert efficient_frontier(PAIR, periods_per_year=1, annual_risk_free=0.2).best_sharpe is None


def test_cash_above_the_risk_free_rate_is_both_safest_and_best():
    frontier = efficient_frontier(np.column_stack((PAIR, np.full(4, 0.03))), **YEARLY)
    assert frontier.least_risk.weights == frontier.best_sharpe.weights == (0, 0, 1)
    assert frontier.best_sharpe.sharpe is None


def test_among_riskless_assets_the_best_paid_wins():
    frontier = efficient_frontier([[0.03, 0.05]] * 3, **YEARLY)
    assert [mix.weights for mix in frontier.mixes] == [(0, 1)]
    assert frontier.best_sharpe.weights == (0, 1)


@pytest.mark.parametrize("periods", [2, 3])
def test_a_history_short_enough_to_hedge_away_has_no_huge_ratio(periods):
    frontier = efficient_frontier(awkward_tables()["plain"][:periods], periods_per_year=1, annual_risk_free=-0.5)
    assert (frontier.least_risk.annual_volatility, frontier.best_sharpe.sharpe) == (0, None)
    assert all(mix.annual_volatility > 1e-7 for mix in frontier.mixes[1:])


def test_of_two_kinds_of_cash_the_better_paid_is_the_safest():
    frontier = efficient_frontier(np.column_stack((PAIR, np.zeros(4), np.full(4, 0.01))), **YEARLY)
    assert frontier.least_risk.weights == (0, 0, 0, 1)


def test_a_solver_that_gives_up_is_never_taken_for_an_answer(monkeypatch):
    monkeypatch.setattr("core.frontier._MOST_ITERATIONS", 1)
    with pytest.raises(NoFrontier):
        efficient_frontier(awkward_tables()["plain"], **YEARLY)
