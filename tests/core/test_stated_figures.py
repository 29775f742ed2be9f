import math

import numpy as np
import pytest

from core.portfolio import correlations_from_pairs, expected_mix_return, stated_diversification
from core.rates import compounded_return, scaled_volatility
from core.scenario import weigh_payoffs


def mix(volatilities, weights, *pairs):
    matrix = correlations_from_pairs(pairs, assets=len(weights))
    return stated_diversification(volatilities=volatilities, weights=weights, correlations=matrix)


def test_closed_forms_of_a_mix():
    assert mix([0.2, 0.1], [0.5, 0.5], 1).annual_volatility == pytest.approx(0.15)
    assert mix([0.6, 0.8], [0.5, 0.5], 0).annual_volatility == pytest.approx(0.5)
    assert mix([0.3] * 20, [0.05] * 20, 0.4).annual_volatility == pytest.approx(0.3 * math.sqrt(1 / 20 + 0.4 * 19 / 20))


def test_a_perfect_hedge_has_no_volatility():
    found = mix([0.12, 0.2], [0.625, 0.375], -1)
    assert (found.annual_volatility, found.risk_shares) == (0, None)


def test_a_stated_mix_equals_the_history_that_the_figures_came_from():
    random = np.random.default_rng(0)
    table, weights = random.normal(0.01, 0.05, (60, 4)) @ random.uniform(-1, 1, (4, 4)), [0.1, 0.2, 0.3, 0.4]
    pairs = np.corrcoef(table.T)[np.triu_indices(4, 1)]
    found = mix(table.std(axis=0, ddof=1), weights, *pairs)
    assert found.annual_volatility == pytest.approx((table @ weights).std(ddof=1))
    assert sum(found.risk_shares) == pytest.approx(1)
    assert expected_mix_return(returns=table.mean(axis=0), weights=weights) == pytest.approx((table @ weights).mean())


@pytest.mark.parametrize("assets", [2, 3, 5, 20])
def test_a_shared_correlation_goes_no_lower_than_its_bound(assets):
    bound = -1 / (assets - 1)
    assert correlations_from_pairs([bound], assets=assets)[1, 0] == bound
    with pytest.raises(ValueError, match="contradict"):
        correlations_from_pairs([bound - 0.001], assets=assets)


def test_figures_for_other_periods():
    assert compounded_return(0.1, periods=2) == pytest.approx(0.21)
    assert compounded_return(0.21, periods=0.5) == pytest.approx(0.1)
    assert scaled_volatility(0.01, periods=256) == pytest.approx(0.16)
    with pytest.raises(OverflowError):
        compounded_return(10.0, periods=365)


def test_payoffs_of_a_single_number_in_roulette():
    outlook = weigh_payoffs(probabilities=[1 / 38, 37 / 38], payoffs=[350, -10])
    assert (outlook.mean, outlook.deviation) == pytest.approx((-20 / 38, 360 * math.sqrt(37) / 38))
