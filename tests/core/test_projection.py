import numpy as np
import pytest
from pytest import approx
from scipy.stats import lognorm

from core import GrowthModel

STOCKS = GrowthModel.from_mean(annual_return=0.07, annual_volatility=0.15)


def test_twenty_years_in_closed_form():
    pot = {"start": 10_000, "years": 20}
    figures = [STOCKS.mean(**pot), STOCKS.median(**pot), STOCKS.percentile(5, **pot), STOCKS.percentile(95, **pot)]
    assert figures == approx([38_697, 31_853, 11_415, 88_885], abs=0.5)


@pytest.mark.parametrize(("rate", "years", "total"), [(0.12, 10, 2.1058), (0.04, 5, 0.2167), (-0.03, 5, -0.1413)])
def test_total_return_compounds_the_mean(rate, years, total):
    model = GrowthModel.from_mean(annual_return=rate, annual_volatility=0.185)
    assert model.total_return(years=years) == approx(total, abs=5e-5)


@pytest.mark.parametrize(("rate", "volatility"), [(0.07, 0.15), (-0.5, 0.8), (10, 10), (0.05, 1e-4)])
def test_a_year_has_the_moments_asked_for(rate, volatility):
    by_mean = GrowthModel.from_mean(annual_return=rate, annual_volatility=volatility)
    by_cagr = GrowthModel.from_cagr(cagr=rate, annual_volatility=volatility)
    assert (by_mean.annual_return, by_cagr.cagr) == approx((rate, rate))
    for model in (by_mean, by_cagr):
        year = lognorm(model.log_deviation, scale=np.exp(model.log_mean))
        assert (year.mean() - 1, year.median() - 1, year.std()) == approx((model.annual_return, model.cagr, volatility))
        assert model.annual_volatility == approx(volatility)


def test_chances_match_the_percentiles():
    goal = STOCKS.percentile(30, start=500, years=2.5)
    assert STOCKS.chance_of_goal(start=500, goal=goal, years=2.5) == approx(0.7)
    assert STOCKS.percentile(100 * STOCKS.chance_of_loss(years=2.5), start=500, years=2.5) == approx(500)


def test_the_curve_starts_at_the_start():
    model = GrowthModel.from_cagr(cagr=0.21, annual_volatility=0.3)
    assert model.percentile_curve(50, start=100, times=[0, 0.5, 1]) == approx([100, 110, 121])


def test_the_median_repeats_the_history():
    model = GrowthModel.from_history([0.5, -0.4, 0.5, -0.4], years=1.01, periods_per_year=4)
    assert model.median(start=100, years=1.01) == approx(81)
    assert model.log_deviation == approx(np.log(2.5) * 2 / 3**0.5)


def test_fee_and_inflation_compound_away():
    net = STOCKS.adjusted(annual_fee=0.01, annual_inflation=0.02)
    assert net.mean(start=1, years=20) == approx((1.07 * 0.99 / 1.02) ** 20)


@pytest.mark.parametrize(("rate", "loss", "goal"), [(-0.01, 1, 0), (0, 0, 0), (0.1, 0, 1)])
def test_no_volatility_leaves_no_doubt(rate, loss, goal):
    model = GrowthModel.from_mean(annual_return=rate, annual_volatility=0)
    assert model.chance_of_loss(years=2) == loss
    assert model.chance_of_goal(start=100, goal=121, years=2) == goal
