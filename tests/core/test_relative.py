import numpy as np
import pytest
from pytest import approx

from core.relative import against_benchmark, correlation_matrix, sharpe_edge

MONTHLY = {"periods_per_year": 12, "annual_risk_free": 0}
MARKET = np.array([0.01, -0.02, 0.03, 0, 0.02, -0.01])


def test_a_geared_fund_with_a_steady_extra():
    # Twice the market with borrowing at 0.25% a month, plus 0.1% a month of its own.
    fund = 2 * MARKET - 0.0025 + 0.001
    relative = against_benchmark(fund, MARKET, periods_per_year=12, annual_risk_free=0.03)
    assert (relative.beta, relative.annual_alpha, relative.correlation) == approx((2, 0.012, 1))
    assert relative.annual_tracking_error == approx((3.5e-4 * 12) ** 0.5)


def test_a_flat_benchmark_explains_nothing():
    relative = against_benchmark(MARKET, [0.01] * 6, **MONTHLY)
    assert (relative.beta, relative.annual_alpha, relative.correlation) == (None, None, None)
    assert sharpe_edge(MARKET, [0.01] * 6, **MONTHLY) is None


def test_correlation_matrix():
    table = np.random.default_rng(2).normal(0, 0.02, (40, 4))
    assert np.array(correlation_matrix(table)) == approx(np.corrcoef(table.T))
    assert correlation_matrix(np.column_stack((MARKET, [0.1] * 6))) == ((approx(1), None), (None, None))


@pytest.mark.parametrize("multiple", [1, 3])
def test_gearing_is_no_edge(multiple):
    assert sharpe_edge(MARKET * multiple, MARKET, **MONTHLY).p_value == 1


def test_the_same_ups_and_downs_at_a_lower_fee_is_an_edge():
    assert sharpe_edge(MARKET + 0.001, MARKET, **MONTHLY).significant


@pytest.mark.parametrize(("correlation", "second_count"), [(0.9, 240), (-0.5, 240), (0, 120)])
def test_equal_investments_seem_unequal_one_time_in_twenty(correlation, second_count):
    generator = np.random.default_rng(3)
    samples = 0.04 * generator.multivariate_normal([0.8, 0.8], [[1, correlation], [correlation, 1]], (1000, 240))
    edges = [sharpe_edge(one, two[:second_count], paired=second_count == 240, **MONTHLY) for one, two in samples.mT]
    assert np.mean([edge.significant for edge in edges]) == approx(0.05, abs=0.02)
    scatter = np.std([edge.difference for edge in edges])
    assert np.mean([edge.standard_error for edge in edges]) == approx(scatter, rel=0.06)
