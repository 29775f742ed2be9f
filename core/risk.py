"""How a history grew, and how bad it got on the way."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from core.checks import NEGLIGIBLE, Floats, as_dates, as_returns, as_values, finite, ratio, require, require_positive
from core.dispersion import centred

TAIL = 0.05
FEWEST_FOR_TAIL = 20
"""With fewer returns, the worst 5% is not even one of them."""


@dataclass(frozen=True)
class Drawdown:
    """A fall from a peak. Positions index the growth curve: 0 is the start, and i is the end of the i-th return."""

    depth: float
    """Below zero: -0.25 is a fall by a quarter."""
    peak: int
    trough: int
    recovery: int | None
    """The first position back at the peak's value, or None if there is none yet."""


@dataclass(frozen=True)
class CalendarYear:
    """One row of the year-by-month table."""

    year: int
    months: tuple[float | None, ...]
    """Twelve compounded returns from January on; None where no return ends in the month."""
    total: float


def _log_growth(returns: ArrayLike) -> Floats:
    """Compounding in logarithms cannot overflow. A total loss is -inf, which exp turns back into zero."""
    with np.errstate(divide="ignore"):
        return np.log1p(as_returns(returns))


def _log_curve(returns: ArrayLike) -> Floats:
    return np.concatenate(([0.0], np.cumsum(_log_growth(returns))))


@finite
def growth_curve(returns: ArrayLike) -> Floats:
    """What 1 grew to: n + 1 values, the first being 1. OverflowError past about 1e308."""
    return np.exp(_log_curve(returns))


@finite
def cumulative_return(returns: ArrayLike) -> float:
    """All the returns compounded into one."""
    return math.expm1(_log_growth(returns).sum())


@finite
def cagr(returns: ArrayLike, *, years: float) -> float:
    """The steady yearly rate that gives the same growth over `years`."""
    require_positive(years=years)
    return math.expm1(_log_growth(returns).sum() / years)


@finite
def real_return(*, annual_return: float, annual_inflation: float, annual_fee: float = 0) -> float:
    """The return in buying power, after a fee on the pot's value."""
    require(annual_inflation > -1, "annual_inflation must be above -1")
    return (annual_return - annual_fee * (1 + annual_return) - annual_inflation) / (1 + annual_inflation)


@finite
def drawdown_curve(returns: ArrayLike) -> Floats:
    """The fall from the highest value so far: n + 1 values from 0 to -1. The starting value is the first peak."""
    curve = _log_curve(returns)
    falls = np.expm1(curve - np.maximum.accumulate(curve))
    # A price that comes back to exactly its peak has recovered, whatever rounding says.
    return np.where(falls > -NEGLIGIBLE, 0.0, falls)


def worst_drawdown(returns: ArrayLike) -> Drawdown | None:
    """The deepest fall, or None if the value never fell."""
    falls = drawdown_curve(returns)
    trough = int(falls.argmin())
    if falls[trough] == 0:
        return None
    peaks = np.flatnonzero(falls == 0)
    later = peaks[peaks > trough]
    return Drawdown(
        depth=float(falls[trough]),
        peak=int(peaks[peaks < trough][-1]),
        trough=trough,
        recovery=int(later[0]) if len(later) else None,
    )


def worst_drawdown_between(returns: ArrayLike, first: int, last: int) -> Drawdown | None:
    """The deepest fall from position `first` to `last` of the growth curve. Its recovery may come any time after."""
    values = as_returns(returns)
    fall = worst_drawdown(values[first:last]) if last > first else None
    if fall is None:
        return None
    peak, trough = first + fall.peak, first + fall.trough
    regained = trough + np.flatnonzero(drawdown_curve(values[peak:])[trough - peak :] == 0)
    return Drawdown(fall.depth, peak, trough, recovery=int(regained[0]) if len(regained) else None)


def current_drawdown(returns: ArrayLike) -> float:
    """How far the last value is below the highest: zero or negative."""
    return float(drawdown_curve(returns)[-1])


@finite
def calmar_ratio(returns: ArrayLike, *, years: float) -> float | None:
    """CAGR per unit of worst drawdown, or None if the value never fell."""
    return ratio(cagr(returns, years=years), -float(drawdown_curve(returns).min()))


@finite
def value_at_risk(returns: ArrayLike) -> float | None:
    """The return that the worst 5% of periods fell below; a loss is negative. None with fewer than 20 returns."""
    values = as_values(returns)
    return float(np.quantile(values, TAIL)) if len(values) >= FEWEST_FOR_TAIL else None


@finite
def conditional_value_at_risk(returns: ArrayLike) -> float | None:
    """The mean return of exactly the worst 5% of periods; a loss is negative. None with fewer than 20 returns."""
    values = as_values(returns)
    if len(values) < FEWEST_FOR_TAIL:
        return None
    size = len(values) * TAIL
    whole = int(size)
    worst = np.partition(values, whole)
    return float((worst[:whole].sum() + (size - whole) * worst[whole]) / size)


@finite
def rolling_volatility(returns: ArrayLike, *, window: int, periods_per_year: float) -> Floats:
    """Yearly volatility of each run of `window` returns: n - window + 1 values, in the order the runs end."""
    require(window >= 2, "window must be 2 or more")
    require_positive(periods_per_year=periods_per_year)
    values = as_values(returns, at_least=window)
    deviations = centred(values)
    sums_of_squares = _moving_sum(deviations**2, window) - _moving_sum(deviations, window) ** 2 / window
    # Running sums leave a trace of rounding where the returns never change.
    sums_of_squares[_moving_sum(np.abs(np.sign(np.diff(values))), window - 1) == 0] = 0
    return np.sqrt(np.maximum(sums_of_squares, 0) * (periods_per_year / (window - 1)))


def _moving_sum(values: Floats, window: int) -> Floats:
    running = np.concatenate(([0.0], np.cumsum(values)))
    return running[window:] - running[:-window]


@finite
def calendar_returns(returns: ArrayLike, dates: ArrayLike) -> tuple[CalendarYear, ...]:
    """The year-by-month table, oldest first. `dates` has the day each return ends, which decides its month."""
    growth = _log_growth(returns)
    months = as_dates(dates).astype("datetime64[M]").astype(np.int64)
    require(len(months) == len(growth), "each return needs one date")
    years, rows = np.unique(months // 12, return_inverse=True)
    cells = rows * 12 + months % 12
    sums = np.bincount(cells, weights=growth, minlength=len(years) * 12).reshape(-1, 12)
    counts = np.bincount(cells, minlength=len(years) * 12).reshape(-1, 12)
    return tuple(
        CalendarYear(
            year=1970 + int(year),
            months=tuple(math.expm1(month) if count else None for month, count in zip(row, filled, strict=True)),
            total=math.expm1(row.sum()),
        )
        for year, row, filled in zip(years, sums, counts, strict=True)
    )
