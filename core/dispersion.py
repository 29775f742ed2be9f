"""How widely returns scatter around their mean."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from core.checks import Floats, as_values, finite, require_positive


@dataclass(frozen=True)
class Dispersion:
    """Fractions, or squared fractions. Figures not named annual are per period."""

    count: int
    mean: float
    sum_of_squares: float
    """Of the deviations from the mean."""
    variance: float
    deviation: float
    annual_mean: float
    annual_variance: float
    annual_volatility: float


@finite
def measure_dispersion(returns: ArrayLike, *, periods_per_year: float = 1, population: bool = False) -> Dispersion:
    """Mean, variance and deviation of two or more returns. Divides by n - 1, or by n for a population."""
    values = as_values(returns, at_least=2)
    require_positive(periods_per_year=periods_per_year)
    mean = float(values.mean())
    sum_of_squares = float(np.square(centred(values)).sum())
    variance = sum_of_squares / (len(values) if population else len(values) - 1)
    return Dispersion(
        count=len(values),
        mean=mean,
        sum_of_squares=sum_of_squares,
        variance=variance,
        deviation=math.sqrt(variance),
        annual_mean=mean * periods_per_year,
        annual_variance=variance * periods_per_year,
        annual_volatility=math.sqrt(variance * periods_per_year),
    )


def centred(values: Floats) -> Floats:
    """Each value less its column's mean."""
    # Taking off the first value first makes a constant series exactly zero, however large its values.
    shifted = values - values[0]
    return np.asarray(shifted - shifted.mean(axis=0))


def covariance_matrix(table: Floats) -> Floats:
    """Sample covariances, per period, of a table's columns."""
    deviations = centred(table)
    # einsum stays on this thread; a matrix product would wake BLAS's.
    return np.asarray(np.einsum("ti,tj->ij", deviations, deviations) / (len(table) - 1))
