"""Agreement to 1e-9 with empyrical-reloaded, wherever the definitions are the same."""

import empyrical
import numpy as np
import pandas as pd
import pytest
import scipy.stats

from bot.reading.files.read import read_file
from core import measure_dispersion, ratios, risk
from core.relative import against_benchmark
from tests.shared import SHARED, shared_cases

RISK_FREE = 0.03


def close_to(expected):
    """Where empyrical gives nan or inf, core gives None."""
    if np.isscalar(expected) and not np.isfinite(expected):
        return None
    return pytest.approx(expected, rel=1e-9, abs=1e-12)


def check_ratios(returns, periods):
    rate, yearly = RISK_FREE / periods, {"annualization": periods}
    spread = measure_dispersion(returns, periods_per_year=periods)
    downside = ratios.downside_deviation(returns, periods_per_year=periods, annual_target=RISK_FREE)
    sharpe = ratios.sharpe_ratio(
        annual_return=spread.annual_mean, annual_volatility=spread.annual_volatility, annual_risk_free=RISK_FREE
    )
    sortino = ratios.sortino_ratio(annual_return=spread.annual_mean, annual_downside=downside, annual_target=RISK_FREE)
    assert spread.annual_volatility == close_to(empyrical.annual_volatility(returns, **yearly))
    assert sharpe == close_to(empyrical.sharpe_ratio(returns, rate, **yearly))
    assert downside == close_to(empyrical.downside_risk(returns, rate, **yearly))
    assert sortino == close_to(empyrical.sortino_ratio(returns, rate, **yearly))
    assert ratios.skewness(returns) == close_to(scipy.stats.skew(returns))
    assert ratios.excess_kurtosis(returns) == close_to(scipy.stats.kurtosis(returns))


def check_path(returns, periods):
    years, yearly = len(returns) / periods, {"annualization": periods}
    assert risk.growth_curve(returns)[1:] == close_to(empyrical.cum_returns(returns, starting_value=1))
    assert risk.cumulative_return(returns) == close_to(empyrical.cum_returns_final(returns))
    assert risk.cagr(returns, years=years) == close_to(empyrical.annual_return(returns, **yearly))
    worst = risk.worst_drawdown(returns)
    assert (worst.depth if worst else 0) == close_to(empyrical.max_drawdown(returns))
    assert risk.calmar_ratio(returns, years=years) == close_to(empyrical.calmar_ratio(returns, **yearly))
    rolling = risk.rolling_volatility(returns, window=12, periods_per_year=periods)
    assert rolling == close_to(empyrical.roll_annual_volatility(returns, 12, **yearly))


def check_tail(returns):
    assert risk.value_at_risk(returns) == close_to(empyrical.value_at_risk(returns))
    # The two CVaRs are the same only where 5% is a whole number of returns.
    whole = returns[len(returns) % 20 :]
    assert risk.conditional_value_at_risk(whole) == close_to(empyrical.conditional_value_at_risk(whole))


def check_relative(returns, benchmark, periods):
    relative = against_benchmark(returns, benchmark, periods_per_year=periods, annual_risk_free=RISK_FREE)
    alpha = empyrical.alpha(returns, benchmark, RISK_FREE / periods, annualization=1)
    assert relative.beta == close_to(empyrical.beta(returns, benchmark))
    assert relative.annual_alpha == close_to(alpha * periods)
    tracking_error = empyrical.annual_volatility(returns - benchmark, annualization=periods)
    assert relative.annual_tracking_error == close_to(tracking_error)


def check_everything(returns, periods):
    check_ratios(returns, periods)
    check_path(returns, periods)
    check_tail(returns)
    check_relative(returns[1:], returns[:-1], periods)


@pytest.mark.parametrize("periods", [1, 4, 12, 52, 252, 365])
@pytest.mark.parametrize("count", [20, 137, 2520])
def test_seeded_series(periods, count):
    shocks = np.random.default_rng([periods, count]).standard_t(4, count)
    check_everything(np.expm1(0.05 / periods + 0.15 / periods**0.5 * shocks), periods)


def test_calendar():
    dates = pd.bdate_range("2019-11-15", "2022-02-10")
    returns = pd.Series(np.random.default_rng(10).normal(0, 0.01, len(dates)), dates)
    years = risk.calendar_returns(returns.to_numpy(), dates.to_numpy())
    months = [month for year in years for month in year.months if month is not None]
    assert months == close_to(empyrical.aggregate_returns(returns, "monthly").tolist())
    assert [year.total for year in years] == close_to(empyrical.aggregate_returns(returns, "yearly").tolist())


def columns_of(exports):
    return [(export["file"], series["column"]) for export in exports for series in export["series"]]


@pytest.mark.parametrize("source", shared_cases("exports/expected.json", 51, cases=columns_of, name="-".join))
def test_real_series(source):
    name, column = source
    series = read_file((SHARED / "exports" / name).read_bytes(), name, {"column": column}).series[0]
    check_everything(series.returns, series.periods_per_year)
