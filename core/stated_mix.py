"""A mix of assets that are known only by their volatilities and correlations."""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.checks import NEGLIGIBLE, Floats, as_shares, as_values, finite, require
from core.portfolio import Diversification

_EIGENVALUE_NOISE = 1e-9


def correlations_from_pairs(pairs: ArrayLike, *, assets: int) -> Floats:
    """The matrix from its upper triangle, row by row, or from one value for every pair.

    ValueError where no assets could have these correlations together.
    """
    values, upper = as_values(pairs), np.triu_indices(assets, 1)
    require(len(values) in (1, len(upper[0])), "each pair needs one correlation")
    matrix = np.eye(assets)
    matrix[upper] = matrix.T[upper] = values
    require(np.linalg.eigvalsh(matrix)[0] > -_EIGENVALUE_NOISE, "the correlations contradict each other")
    return matrix


@finite
def expected_mix_return(*, returns: ArrayLike, weights: ArrayLike) -> float:
    means, shares = as_values(returns), as_shares(weights)
    require(len(means) == len(shares), "each asset needs one weight")
    return math.fsum(means * shares)


@finite
def stated_diversification(*, volatilities: ArrayLike, weights: ArrayLike, correlations: Floats) -> Diversification:
    """The mix's volatility, √(wᵀΣw), and where it comes from. Volatilities are yearly."""
    sizes, shares = as_values(volatilities), as_shares(weights)
    require(sizes.min() >= 0, "volatilities must not be negative")
    require(
        correlations.shape == (len(sizes), len(shares)) and len(sizes) == len(shares), "each asset needs one weight"
    )
    exposures = sizes * shares
    parts = exposures * (correlations @ exposures)
    variance, undiversified = math.fsum(parts), math.fsum(exposures)
    # A perfect hedge leaves rounding noise in the variance, which the root would magnify.
    volatility = math.sqrt(variance) if variance > NEGLIGIBLE * undiversified**2 else 0.0
    return Diversification(
        annual_volatility=volatility,
        annual_undiversified_volatility=undiversified,
        annual_volatility_saved=max(undiversified - volatility, 0.0),
        risk_shares=tuple((parts / variance).tolist()) if volatility else None,
    )
