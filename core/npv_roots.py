"""Every rate at which dated amounts have a present value of zero.

With x = log(1 + r), the logarithms of the discounted receipts and of the discounted payments are both convex in x.
Their chords and slopes therefore prove that an interval holds no root, or at most one. Any other interval is halved.
A fixed grid would step over two roots that lie close together.
"""

from itertools import pairwise

import numpy as np

from core.checks import Flags, Floats

_ROUNDING = 1e-14
"""Receipts and payments whose logarithms differ by less are equal, as far as floats can tell."""
_CLEAR_OF_ROUNDING = 10 * _ROUNDING
"""Two roots are two only if the gap between them gets this large, or noise would split a flat one into many."""
_NARROWEST = 1e-8
"""Roots closer than the square root of a float's precision cannot be told apart."""
_MOST_TERMS = 20_000_000
"""The work after which halving stops, and changes of sign alone decide. Only a root of high order needs so much."""
_TERMS_OF_OVERHEAD = 50
"""What one more point costs beside its terms, so that a short list is bounded in time too."""


def log_rates(years: Floats, amounts: Floats) -> list[float]:
    """Each x, lowest first, where sum(amounts * exp(-x * years)) is zero. `years` rise, and no amount is zero."""
    if amounts.min() > 0 or amounts.max() < 0:
        return []
    from scipy.optimize import brentq

    gap = _LogGap(years, amounts)
    points = _separating_points(gap, *_bounds(years, amounts))
    values = gap.at(points)[0]
    roots = []
    for left, right in pairwise(np.flatnonzero(np.abs(values) > _CLEAR_OF_ROUNDING)):
        if (values[left] > 0) != (values[right] > 0):
            roots.append(float(brentq(gap.value, points[left], points[right], xtol=1e-15, maxiter=500)))
        elif np.abs(values[left:right]).min() <= _ROUNDING:  # The curve touches zero and turns back.
            roots.append(float(points[left + 1] + points[right - 1]) / 2)
    return roots


class _LogGap:
    """log(discounted receipts) - log(discounted payments), which has the sign of the present value."""

    def __init__(self, years: Floats, amounts: Floats) -> None:
        sizes = np.log(np.abs(amounts))
        sizes -= sizes.max()
        self._sides = [(years[side], sizes[side]) for side in (amounts > 0, amounts < 0)]
        self.terms = len(amounts)

    def at(self, points: Floats) -> Floats:
        """Three rows: the gap, the slope of the receipts' logarithm, and that of the payments'."""
        (receipts, receipts_slope), (payments, payments_slope) = (_log_sum(*side, points) for side in self._sides)
        return np.array([receipts - payments, receipts_slope, payments_slope])

    def value(self, point: float) -> float:
        return float(self.at(np.array([point]))[0, 0])


def _log_sum(years: Floats, sizes: Floats, points: Floats) -> tuple[Floats, Floats]:
    exponents = sizes - np.outer(points, years)
    largest = exponents.max(axis=1)
    terms = np.exp(exponents - largest[:, None])
    total = terms.sum(axis=1)
    return largest + np.log(total), -(terms @ years) / total


def _bounds(years: Floats, amounts: Floats) -> tuple[float, float]:
    """Beyond these, the last or the first amount outweighs all the others."""
    total = np.log(np.abs(amounts).sum())
    low = -(total - np.log(abs(amounts[-1])) + 1) / (years[-1] - years[-2])
    high = (total - np.log(abs(amounts[0])) + 1) / (years[1] - years[0])
    return float(low), float(high)


def _separating_points(gap: _LogGap, low: float, high: float) -> Floats:
    """Rising points with at most one root between neighbours."""
    points = np.array([low, high])
    known = gap.at(points)
    while len(unsettled := np.flatnonzero(~_is_settled(points, known))):
        if (len(points) + len(unsettled)) * (gap.terms + _TERMS_OF_OVERHEAD) > _MOST_TERMS:
            break
        middles = (points[unsettled] + points[unsettled + 1]) / 2
        points = np.insert(points, unsettled + 1, middles)
        known = np.insert(known, unsettled + 1, gap.at(middles), axis=1)
    return points


def _is_settled(points: Floats, known: Floats) -> Flags:
    """For each interval: whether the gap is monotonic in it, or cannot reach zero."""
    values, receipts, payments = known
    widths = np.diff(points)
    is_monotonic = (receipts[:-1] > payments[1:]) | (receipts[1:] < payments[:-1])
    # A convex curve lies under its chord by at most a quarter of the width times its change of slope.
    stays_above = np.minimum(values[:-1], values[1:]) > widths * np.diff(receipts) / 4 + _ROUNDING
    stays_below = np.maximum(values[:-1], values[1:]) < -widths * np.diff(payments) / 4 - _ROUNDING
    settled: Flags = is_monotonic | stays_above | stays_below | (widths < _NARROWEST)
    return settled
