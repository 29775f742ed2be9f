"""The long-only efficient frontier of a table of returns, with weights held constant."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from core.checks import NEGLIGIBLE, Flags, Floats, as_shares, as_table, finite, require, require_positive
from core.dispersion import covariance_matrix, measure_dispersion
from core.ratios import sharpe_ratio

_HALVINGS = 5
"""The frontier is cut in two this many times over, which gives up to 33 points."""
_RIDGE = 1e-10
"""Added to each variance, as a part of it, so that twins and short histories still have one best mix."""
_HEDGED = 1e-6
"""A mix left with less than this part of its holdings' swings is riskless. The rest is the ridge's doing."""
_MOST_STEPS = 200
"""Far more than 20 assets need. Only rounding could make the search circle, and then it is already at the best."""


@dataclass(frozen=True)
class Mix:
    weights: tuple[float, ...]
    annual_return: float
    annual_volatility: float
    sharpe: float | None


@dataclass(frozen=True)
class Frontier:
    mixes: tuple[Mix, ...]
    """From the least risk to the highest return. Just one where the same mix has both."""
    least_risk: Mix
    best_sharpe: Mix | None
    """None where no asset beat the risk-free rate: the ratio would then reward taking more risk."""


@finite
def constant_mix(returns: ArrayLike, weights: ArrayLike, *, periods_per_year: float, annual_risk_free: float) -> Mix:
    """Where a mix lies beside the frontier, which assumes rebalancing after every period."""
    table, shares = as_table(returns, at_least=2), as_shares(weights)
    require(len(shares) == table.shape[1], "each asset needs one weight")
    return _measure(table, np.ptp(table, axis=0), shares, periods_per_year, annual_risk_free)


@finite
def efficient_frontier(returns: ArrayLike, *, periods_per_year: float, annual_risk_free: float) -> Frontier:
    """The mixes that had the least volatility for their mean return. The table has a column an asset."""
    table = as_table(returns, at_least=2)
    require_positive(periods_per_year=periods_per_year)
    means = table.mean(axis=0) * periods_per_year
    risk = _solvable(covariance_matrix(table))
    swings = np.ptp(table, axis=0)

    def measure(weights: Floats) -> Mix:
        return _measure(table, swings, weights, periods_per_year, annual_risk_free)

    mixes = [measure(weights) for weights in _trace(risk, means)]
    # Where several mixes tie for the least risk, only the best paid is efficient.
    while len(mixes) > 1 and mixes[1].annual_volatility <= mixes[0].annual_volatility:
        del mixes[0]
    least_risk = mixes[0]
    if means.max() - annual_risk_free <= NEGLIGIBLE:
        best_sharpe = None
    elif least_risk.sharpe is None and least_risk.annual_return - annual_risk_free > NEGLIGIBLE:
        best_sharpe = least_risk
    else:
        best_sharpe = measure(_tangent(risk, means - annual_risk_free))
    return Frontier(tuple(mixes), least_risk, best_sharpe)


def _measure(table: Floats, swings: Floats, weights: Floats, periods_per_year: float, annual_risk_free: float) -> Mix:
    spread = measure_dispersion(np.einsum("ti,i->t", table, weights), periods_per_year=periods_per_year)
    volatility = 0.0 if spread.deviation < _HEDGED * (weights @ swings) else spread.annual_volatility
    sharpe = sharpe_ratio(
        annual_return=spread.annual_mean, annual_volatility=volatility, annual_risk_free=annual_risk_free
    )
    return Mix(tuple(weights.tolist()), spread.annual_mean, volatility, sharpe)


def _solvable(covariances: Floats) -> Floats:
    """The covariances scaled to about 1 and made positive definite."""
    variances = covariances.diagonal()
    varying = variances[variances >= NEGLIGIBLE**2]
    if not len(varying):
        return np.eye(len(variances))
    ridge = np.diag(_RIDGE * np.maximum(variances, varying.min()))
    return np.asarray((covariances + ridge) / np.median(varying))


def _trace(risk: Floats, means: Floats) -> list[Floats]:
    """Efficient weights, spread along the frontier in order of return."""
    safest = _least_risk(risk, np.ones(len(means), dtype=np.bool_))
    highest = _least_risk(risk, means >= means.max() - NEGLIGIBLE)
    if means @ (highest - safest) <= NEGLIGIBLE:
        return [safest]
    curve = [safest, highest]
    for _ in range(_HALVINGS):
        finer = [safest]
        for low, high in pairwise(curve):
            gain = means @ (high - low)
            if gain > NEGLIGIBLE:
                # The frontier runs parallel to the chord between two of its points somewhere between them.
                slope = (high @ risk @ high - low @ risk @ low) / 2 / gain
                reward = slope * (means - means @ low)
                finer.append(_tidy(_minimise(risk, reward, np.ones(len(means)), (low + high) / 2)))
            finer.append(high)
        curve = finer
    return curve


def _least_risk(risk: Floats, allowed: Flags) -> Floats:
    among = risk[np.ix_(allowed, allowed)]
    start = np.eye(len(among))[among.diagonal().argmin()]
    weights = np.zeros(len(risk))
    weights[allowed] = _minimise(among, np.zeros(len(among)), np.ones(len(among)), start)
    return _tidy(weights)


def _tangent(risk: Floats, excess: Floats) -> Floats:
    """The best Sharpe ratio belongs to the holdings that earn one unit of excess return with the least variance."""
    start = np.eye(len(excess))[excess.argmax()]
    return _tidy(_minimise(risk, np.zeros(len(excess)), excess / excess.max(), start))


def _tidy(holdings: Floats) -> Floats:
    """Weights that add up to 1, without the dust that the ridge leaves."""
    kept = np.where(holdings > 100 * _RIDGE * holdings.sum(), holdings, 0)
    return kept / math.fsum(kept)


def _minimise(risk: Floats, reward: Floats, budget: Floats, start: Floats) -> Floats:
    """Minimise x·risk·x / 2 - reward·x with budget·x = 1 and x >= 0, by the active-set method.

    `start` must meet the constraints. Importing scipy.optimize would take far longer than solving does.
    """
    holdings, free = start, start > 0
    for _ in range(_MOST_STEPS):
        target, price = _minimise_freely(risk, reward, budget, free)
        if (short := np.flatnonzero(target < 0)).size:
            # Walk toward the target until the first holding reaches zero, and pin it there.
            reach = holdings[short] / (holdings[short] - target[short])
            holdings = np.maximum(holdings + reach.min() * (target - holdings), 0)
            free[short[reach.argmin()]] = False
            continue
        holdings = target
        marginal_cost = risk @ holdings - reward + price * budget
        rounding = NEGLIGIBLE * (np.abs(risk) @ holdings + np.abs(reward) + np.abs(price * budget))
        gains = np.where(free, 0, -marginal_cost - rounding)
        if gains.max() <= 0:
            break
        free[gains.argmax()] = True
    return holdings


def _minimise_freely(risk: Floats, reward: Floats, budget: Floats, free: Flags) -> tuple[Floats, float]:
    """The best holdings of the free assets, short ones allowed, and the budget's Lagrange multiplier."""
    size = int(free.sum())
    system = np.zeros((size + 1, size + 1))
    system[:size, :size] = risk[free][:, free]
    system[size, :size] = system[:size, size] = budget[free]
    solution = np.linalg.solve(system, np.append(reward[free], 1))
    holdings = np.zeros(len(risk))
    holdings[free] = solution[:size]
    return holdings, float(solution[size])
