"""The long-only efficient frontier of a table of returns, with weights held constant."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from core.checks import NEGLIGIBLE, Flags, Floats, as_shares, as_table, finite, require, require_positive
from core.dispersion import covariance_matrix, measure_dispersion
from core.ratios import sharpe_ratio

_STEPS = 48
"""Between the frontier's points: enough for a smooth curve on a phone."""
_FIRMNESS = 100
"""How hard a point is held to its target return. It misses by about the square's inverse, as a part of the range."""
_RIDGE = 1e-10
"""Added to each variance, as a part of it, so that twins and short histories still have one best mix."""
_HEDGED = 1e-6
"""A mix left with less than this part of its holdings' swings is riskless. The rest is the ridge's doing."""
_TIE_BREAKS = 30
"""Each closes most of the gap to the best paid of the riskless mixes."""
_MOST_ITERATIONS = 1000
"""Far more than 20 assets need."""


class NoFrontier(ArithmeticError):
    """The solver failed, so there is no mix that is known to be efficient."""


@dataclass(frozen=True)
class Mix:
    """A set of constant weights, with the yearly figures that it had."""

    weights: tuple[float, ...]
    annual_return: float
    annual_volatility: float
    sharpe: float | None


@dataclass(frozen=True)
class Frontier:
    """The efficient mixes, and the two that stand out."""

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

    tangent = _tangent(risk, means - annual_risk_free) if means.max() - annual_risk_free > NEGLIGIBLE else None
    safest = _least_risk(risk, np.ones(len(means), dtype=np.bool_))
    # Where several mixes have no risk at all, a better paid one has the best Sharpe ratio over this one's return.
    for _ in range(_TIE_BREAKS):
        if measure(safest).annual_volatility or means.max() - means @ safest <= NEGLIGIBLE:
            break
        better = _tangent(risk, means - means @ safest)
        if measure(better).annual_volatility or means @ (better - safest) <= NEGLIGIBLE:
            break
        safest = better
    mixes = [measure(weights) for weights in _trace(risk, means, safest, tangent)]
    # Where several mixes tie for the least risk, only the best paid is efficient.
    while len(mixes) > 1 and mixes[1].annual_volatility <= mixes[0].annual_volatility:
        del mixes[0]
    least_risk = mixes[0]
    if tangent is None:
        best_sharpe = None
    elif least_risk.sharpe is None and least_risk.annual_return - annual_risk_free > NEGLIGIBLE:
        best_sharpe = least_risk
    else:
        best_sharpe = measure(tangent)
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


def _trace(risk: Floats, means: Floats, safest: Floats, tangent: Floats | None) -> list[Floats]:
    """Efficient weights in order of return, evenly spaced on each side of the best Sharpe ratio's."""
    highest = _least_risk(risk, means >= means.max() - NEGLIGIBLE)
    if means @ (highest - safest) <= NEGLIGIBLE:
        return [safest]
    knots = [safest, highest]
    if tangent is not None and min(means @ (tangent - safest), means @ (highest - tangent)) > NEGLIGIBLE:
        knots.insert(1, tangent)
    root, curve = _root(risk), [safest]
    for low, high in pairwise(knots):
        first, last = float(means @ low), float(means @ high)
        # A miss of the target return counts as more risk. Whatever return is then reached, it has its least risk.
        penalty = _FIRMNESS * math.sqrt(high @ risk @ high) / (last - first)
        targets = np.linspace(first, last, _STEPS // (len(knots) - 1) + 1)[1:-1]
        curve += [*(_smallest_mix(np.vstack((root, penalty * (means - target)))) for target in targets), high]
    return curve


def _least_risk(risk: Floats, allowed: Flags) -> Floats:
    weights = np.zeros(len(risk))
    weights[allowed] = _smallest_mix(_root(risk[np.ix_(allowed, allowed)]))
    return weights


def _smallest_mix(columns: Floats) -> Floats:
    """The weights x that minimise |columns·x|. That scales with x, so a row asking for a sum of 1 sets only scale."""
    scale = float(np.linalg.norm(columns, axis=0).min())
    return _fit(np.vstack((columns, np.full(columns.shape[1], scale))), np.append(np.zeros(len(columns)), scale))


def _tangent(risk: Floats, excess: Floats) -> Floats:
    """The best Sharpe ratio's weights are in proportion to the x >= 0 that minimises x·risk·x / 2 - excess·x."""
    root = _root(risk)
    return _fit(root, np.linalg.solve(root.T, excess / excess.max()))


def _root(risk: Floats) -> Floats:
    """The matrix for which |root·x|² is the variance of the weights x."""
    try:
        return np.asarray(np.linalg.cholesky(risk).T, dtype=np.float64)
    except np.linalg.LinAlgError as error:
        raise NoFrontier("the covariances are not positive definite") from error


def _fit(columns: Floats, target: Floats) -> Floats:
    """The non-negative least squares fit, as weights that add up to 1, without the dust that the ridge leaves."""
    from scipy.optimize import nnls

    try:
        holdings, _ = nnls(columns, target, maxiter=_MOST_ITERATIONS)
    except RuntimeError as error:
        raise NoFrontier("the solver did not converge") from error
    if not holdings.any():
        raise NoFrontier("rounding left no holding")
    kept = np.where(holdings > 100 * _RIDGE * holdings.sum(), holdings, 0)
    return kept / math.fsum(kept)
