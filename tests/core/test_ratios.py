import numpy as np
import pytest
from pytest import approx

from core import downside_deviation, measure_dispersion, sharpe_range, sharpe_ratio, sortino_ratio
from core.ratios import Rating, excess_kurtosis, minimum_track_record, probabilistic_sharpe, rate_sharpe, skewness
from core.scenario import weigh_scenarios

FIVE_YEARS = [0.04, 0.06, 0.05, 0.03, 0.07]


def test_sample_and_population():
    sample = measure_dispersion(FIVE_YEARS)
    assert (sample.count, sample.mean, sample.sum_of_squares, sample.variance) == approx((5, 0.05, 10e-4, 2.5e-4))
    assert measure_dispersion(FIVE_YEARS, population=True).deviation == approx(2**0.5 / 100)


def test_yearly_figures():
    spread = measure_dispersion([0.15, -0.05, 0.20, -0.10], periods_per_year=4)
    assert (spread.deviation, spread.annual_volatility, spread.annual_mean) == approx((0.1472, 0.2944, 0.2), abs=5e-5)
    assert spread.annual_variance == approx(0.26 / 3)


@pytest.mark.parametrize("value", [0.1, 1 / 3, 123456.789])
def test_a_constant_series_has_no_ratios(value):
    returns = [value] * 1001
    volatility = measure_dispersion(returns, periods_per_year=252).annual_volatility
    downside = downside_deviation(returns, periods_per_year=252, annual_target=0)
    assert sharpe_ratio(annual_return=value, annual_volatility=volatility, annual_risk_free=0) is None
    assert sortino_ratio(annual_return=value, annual_downside=downside, annual_target=0) is None
    assert skewness(returns) is None
    assert excess_kurtosis(returns) is None


@pytest.mark.parametrize(
    ("sharpe", "rating"),
    [
        (-0.001, Rating.TRAILING),
        (-1e-17, Rating.MODEST),
        (0.994, Rating.MODEST),
        (0.996, Rating.GOOD),
        ((0.12 - 0.02) / 0.05, Rating.VERY_GOOD),
        (3, Rating.EXCELLENT),
    ],
)
def test_rating_agrees_with_the_printed_ratio(sharpe, rating):
    assert rate_sharpe(sharpe) is rating


def test_the_sharpe_range_holds_the_truth_95_times_in_100():
    samples = np.random.default_rng(1).normal(0.01, 0.04, (3000, 120))
    sharpes = samples.mean(axis=1) / samples.std(axis=1, ddof=1) * 12**0.5
    ranges = [sharpe_range(annual_sharpe=sharpe, count=120, periods_per_year=12) for sharpe in sharpes]
    assert np.mean([low < 0.25 * 12**0.5 < high for low, high in ranges]) == approx(0.95, abs=0.012)


def test_shape_of_a_rare_win():
    # Bernoulli with p = 1/4: skew (q - p) / sqrt(pq), excess kurtosis (1 - 6pq) / pq.
    assert skewness([0, 0, 0, 1]) == approx(2 / 3**0.5)
    assert excess_kurtosis([0, 0, 0, 1]) == approx(-2 / 3)
    assert skewness([0, 1]) is None
    assert excess_kurtosis([0, 0, 1]) is None


def test_no_record_proves_a_losing_ratio():
    assert minimum_track_record(annual_sharpe=0, periods_per_year=12) is None
    assert probabilistic_sharpe(annual_sharpe=0, count=50, periods_per_year=12) == 0.5


def test_moments_that_leave_no_spread_are_undefined():
    record = {"annual_sharpe": 2, "periods_per_year": 1, "skew": 1, "excess_kurtosis": -1}
    assert probabilistic_sharpe(count=10, **record) is None
    assert minimum_track_record(**record) is None


def test_scenarios():
    outlook = weigh_scenarios(probabilities=[0.25, 0.5, 0.25], returns=[0.3, 0.1, -0.2])
    assert (outlook.mean, outlook.variance, outlook.chance_of_loss) == approx((0.075, 0.031875, 0.25))
    assert outlook.deviation == approx(0.1785, abs=5e-5)


def test_equal_scenarios_have_no_risk_and_breaking_even_is_no_loss():
    assert weigh_scenarios(probabilities=[0.1, 0.2, 0.7], returns=[0.07] * 3).deviation == 0
    assert weigh_scenarios(probabilities=[0.5, 0.5], returns=[0, 0.1]).chance_of_loss == 0
