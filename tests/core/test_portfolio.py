import numpy as np
import pytest
from pytest import approx

from core.portfolio import diversification, mix_returns, rebalancing_by_count, rebalancing_by_date


@pytest.mark.parametrize("rebalanced_part", [0, 0.2, 1])
def test_mix_matches_an_account_kept_period_by_period(rebalanced_part):
    generator = np.random.default_rng(4)
    table = generator.normal(0.01, 0.1, (60, 4))
    table[17, 1] = -1
    weights, flags = np.array([0.5, 0.3, 0.2, 0]), generator.random(60) < rebalanced_part
    holdings, expected = weights, []
    for returns, rebalance in zip(table, flags, strict=True):
        grown = holdings * (1 + returns)
        expected.append(grown.sum() / holdings.sum() - 1)
        holdings = weights * grown.sum() if rebalance else grown
    assert mix_returns(table, weights, rebalance_after=flags) == approx(expected, abs=1e-13)


def test_drift_never_overflows():
    table = np.tile([10.0, 0.0], (200_000, 1))
    returns = mix_returns(table, [0.5, 0.5], rebalance_after=np.zeros(200_000, dtype=bool))
    assert (returns[0], returns[-1]) == approx((5, 10))


@pytest.mark.parametrize(
    ("schedule", "flagged"), [("monthly", [1, 2, 3, 4]), ("quarterly", [1, 3, 4]), ("yearly", [1, 4]), ("never", [])]
)
def test_rebalancing_by_date(schedule, flagged):
    dates = ["2023-12-28", "2023-12-29", "2024-01-02", "2024-03-28", "2024-04-01", "2025-04-01"]
    flags = rebalancing_by_date(dates, schedule)
    assert (len(flags), np.flatnonzero(flags).tolist()) == (6, flagged)


@pytest.mark.parametrize(
    ("count", "schedule", "periods", "flagged"),
    [
        (25, "yearly", 12, [11, 23]),
        (45, "monthly", 252, [20, 41]),
        (27, "quarterly", 52, [12, 25]),
        (3, "monthly", 1, [0, 1, 2]),
    ],
)
def test_rebalancing_by_count(count, schedule, periods, flagged):
    assert np.flatnonzero(rebalancing_by_count(count, schedule, periods_per_year=periods)).tolist() == flagged


def test_constant_weights_give_the_textbook_figures():
    table, weights = np.random.default_rng(5).normal(0, [0.01, 0.03, 0.05], (50, 3)), np.array([0.6, 0.3, 0.1])
    covariances = np.cov(table.T) * 12
    variance = weights @ covariances @ weights
    result = diversification(table, weights, rebalance_after=[True] * 50, periods_per_year=12)
    assert result.annual_volatility_saved == approx(weights @ np.sqrt(covariances.diagonal()) - variance**0.5)
    assert result.risk_shares == approx(weights * (covariances @ weights) / variance)


def test_drifting_weights_account_for_the_volatility_that_the_mix_had():
    table, never = np.random.default_rng(6).normal([0.05, 0], [0.1, 0.01], (50, 2)), [False] * 50
    result = diversification(table, [0.1, 0.9], rebalance_after=never, periods_per_year=1)
    assert result.annual_volatility == approx(mix_returns(table, [0.1, 0.9], rebalance_after=never).std(ddof=1))
    assert sum(result.risk_shares) == approx(1)


def test_a_perfect_hedge_has_no_risk_to_share():
    result = diversification([[0.1, -0.1], [-0.1, 0.1]], [0.5, 0.5], rebalance_after=[True] * 2, periods_per_year=1)
    assert result.risk_shares is None
    assert result.annual_volatility_saved == approx(0.02**0.5)
