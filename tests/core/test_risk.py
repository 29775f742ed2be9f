import numpy as np
import pytest
from pytest import approx

from core import Drawdown, cagr, conditional_value_at_risk, value_at_risk, worst_drawdown
from core.risk import (
    calendar_returns,
    calmar_ratio,
    cumulative_return,
    current_drawdown,
    drawdown_curve,
    growth_curve,
    real_return,
    rolling_volatility,
)


def test_an_opening_loss_counts_in_the_drawdown():
    returns = [-0.2, 0.05, -0.1, 0.15]
    assert growth_curve(returns) == approx([1, 0.8, 0.84, 0.756, 0.8694])
    assert worst_drawdown(returns) == Drawdown(approx(-0.244), peak=0, trough=3, recovery=None)
    assert current_drawdown(returns) == approx(-0.1306)


@pytest.mark.parametrize("low", [3.3, 7.1, 41.7, 88.8, 99.99])
def test_coming_back_to_the_same_price_is_a_recovery(low):
    prices = np.array([90, 103.7, 103.7, low, 100, 103.7, 103.69])
    fall = worst_drawdown(prices[1:] / prices[:-1] - 1)
    assert (fall.peak, fall.trough, fall.recovery) == (2, 3, 5)


def test_no_fall_has_no_drawdown():
    assert worst_drawdown([0.1, 0, 0.2]) is None
    assert calmar_ratio([0.1, 0, 0.2], years=3) is None


def test_a_positive_mean_can_compound_to_a_loss():
    assert cagr([0.5, -0.4, 0.5, -0.4], years=4) == approx(0.9**0.5 - 1)


def test_a_total_loss_is_for_ever():
    returns = [0.1, -1, 10]
    assert growth_curve(returns) == approx([1, 1.1, 0, 0])
    assert worst_drawdown(returns) == Drawdown(-1, peak=1, trough=2, recovery=None)
    assert cagr(returns, years=3) == cumulative_return(returns) == calmar_ratio(returns, years=3) == -1


def test_growth_beyond_a_float_still_has_a_rate_and_a_drawdown():
    returns = np.append(np.full(200_000, 10.0), -0.5)
    assert cagr(returns[:-1], years=200_000) == approx(10)
    assert drawdown_curve(returns)[-1] == approx(-0.5)
    with pytest.raises(OverflowError):
        growth_curve(returns)
    with pytest.raises(OverflowError):
        cagr(returns, years=500)


def test_the_tail_needs_twenty_returns():
    returns = [-0.12, -0.05, *[0.01] * 18]
    assert (value_at_risk(returns), conditional_value_at_risk(returns)) == approx((-0.0535, -0.12))
    assert value_at_risk(returns[1:]) is None
    assert conditional_value_at_risk(returns[1:]) is None


def test_the_boundary_return_is_weighted():
    assert conditional_value_at_risk([*[0.01] * 28, -0.04, -0.1]) == approx((-0.1 - 0.02) / 1.5)


def test_a_flat_stretch_has_no_rolling_volatility():
    rolling = rolling_volatility([0.7, -0.3, 0.1, 0.1, 0.1, 0.4], window=3, periods_per_year=1)
    assert rolling[2:].tolist() == [0, approx(0.03**0.5)]


def test_real_return_divides():
    assert real_return(annual_return=0.32, annual_inflation=0.1) == approx(0.2)


def test_calendar_compounds_within_months_and_leaves_gaps_empty():
    dates = ["1969-12-01", "1969-12-31", "1971-01-31", "1971-03-01"]
    first, second = calendar_returns([0.1, 0.1, 0, -1], dates)
    assert (first.year, first.months, first.total) == (1969, (*[None] * 11, approx(0.21)), approx(0.21))
    assert (second.year, second.months[:4], second.total) == (1971, (0, None, -1, None), -1)
