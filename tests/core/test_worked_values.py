"""The kinds of value in test_published_values.py, on data of our own that can be checked on paper."""

from statistics import NormalDist

import pytest

from core import downside_deviation, measure_dispersion, sortino_ratio
from core.ratios import minimum_track_record, probabilistic_sharpe, sharpe_standard_error


@pytest.mark.parametrize("level", [0, 1e3, 3e7])
def test_a_small_spread_survives_a_large_level(level):
    # 400 squared deviations of 0.01, over 400 degrees of freedom.
    spread = measure_dispersion([level + 0.5] + [level + 0.4, level + 0.6] * 200)
    assert spread.mean == pytest.approx(level + 0.5, rel=1e-14)
    assert spread.deviation == pytest.approx(0.1, abs=1e-8)


def test_downside_deviation_divides_by_every_period():
    downside = downside_deviation([0.10, -0.03, 0.17, -0.04], periods_per_year=1, annual_target=0)
    assert downside == pytest.approx(0.025)  # The root of (0.03² + 0.04²) / 4.
    assert sortino_ratio(annual_return=0.05, annual_downside=downside, annual_target=0) == pytest.approx(2)


@pytest.mark.parametrize("periods", [1, 12])
def test_standard_error_of_a_sharpe_ratio(periods):
    error = sharpe_standard_error(annual_sharpe=2 * periods**0.5, count=75, periods_per_year=periods)
    assert error / periods**0.5 == pytest.approx(0.2)  # The root of (1 + 2² / 2) / 75.


def test_track_record_with_skew_and_fat_tails():
    # A quarterly ratio of 0.5 against 0.25, whose variance is 1 + 1 × 0.5 + (9 - 1) / 4 × 0.5² = 2.
    record = {"annual_sharpe": 1, "annual_benchmark_sharpe": 0.5, "periods_per_year": 4}
    record |= {"skew": -1, "excess_kurtosis": 6}
    assert probabilistic_sharpe(count=33, **record) == pytest.approx(NormalDist().cdf(1))
    assert minimum_track_record(**record) == pytest.approx((1 + 2 * (1.644854 / 0.25) ** 2) / 4, rel=1e-5)
