"""The return of money that was paid in and taken out along the way."""

import math
import sys
from dataclasses import dataclass
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from core.checks import Dates, Floats, as_dates, as_values, finite, require
from core.npv_roots import log_rates

DAYS_A_YEAR = 365
"""As in a spreadsheet's XIRR, in leap years too."""
_LARGEST_EXPONENT = math.log(sys.float_info.max)
_CANCELLED = 1e-12
"""A day's amounts whose sum is under this share of their sizes cancel out."""


@dataclass(frozen=True)
class MoneyWeighted:
    """One rate at which the flows balance. A figure too large for a float is None."""

    yearly: float | None
    over_period: float | None
    """The same rate, compounded from the first flow to the last date."""


class FlowTiming(Enum):
    """When, between two valuations, money is taken to move."""

    START = "start"
    END = "end"
    IN_AT_START = "in at start, out at end"


@finite
def money_weighted_returns(dates: ArrayLike, amounts: ArrayLike) -> tuple[MoneyWeighted, ...]:
    """Every root of XIRR, lowest first: there may be several, or none. A total loss is -1.

    Money paid in is negative, and the closing value is a last positive amount. Dates may repeat, in any order.
    """
    days, net = _net_by_day(dates, amounts)
    moved = np.flatnonzero(net)
    if not len(moved):
        return ()
    years = (days - days[moved[0]]).astype(np.float64) / DAYS_A_YEAR
    if as_values(amounts).max() <= 0:
        return (MoneyWeighted(-1.0, -1.0),)
    rates = log_rates(years[moved], net[moved])
    return tuple(MoneyWeighted(_compounded(rate), _compounded(rate * float(years[-1]))) for rate in rates)


def xirr(dates: ArrayLike, amounts: ArrayLike) -> tuple[float, ...]:
    """The yearly rates of `money_weighted_returns`. OverflowError if one is too large."""
    rates = [root.yearly for root in money_weighted_returns(dates, amounts)]
    if None in rates:
        raise OverflowError("the result is too large to represent")
    return tuple(rate for rate in rates if rate is not None)


def _net_by_day(dates: ArrayLike, amounts: ArrayLike) -> tuple[Dates, Floats]:
    given, values = np.asarray(dates, dtype="datetime64[D]"), as_values(amounts)
    require(given.shape == values.shape and not np.isnat(given).any(), "each amount needs a date")
    days, day_of = np.unique(given, return_inverse=True)
    net, gross = np.bincount(day_of, values), np.bincount(day_of, np.abs(values))
    return days, np.where(np.abs(net) > _CANCELLED * gross, net, 0.0)


def _compounded(log_growth: float) -> float | None:
    return math.expm1(log_growth) if log_growth < _LARGEST_EXPONENT else None


@finite
def returns_between_values(values: ArrayLike, flows: ArrayLike, timing: FlowTiming = FlowTiming.END) -> Floats:
    """The return from each value to the next, net of `flows[i]`, which was paid in between values i and i + 1.

    A step in which nothing was invested returns 0. ValueError where value comes from nothing, or more than all is lost.
    """
    worth, paid = as_values(values, at_least=2), as_values(flows)
    require(len(paid) == len(worth) - 1, "there must be one flow between each two values")
    require(worth.min() >= 0, "values must not be negative")
    is_early = paid > 0 if timing is FlowTiming.IN_AT_START else np.full(len(paid), timing is FlowTiming.START)
    # Money paid into an empty account is all that can have earned that step's return.
    is_early |= (worth[:-1] == 0) & (paid > 0)
    before = worth[:-1] + np.where(is_early, paid, 0)
    after = worth[1:] - np.where(is_early, 0, paid)
    require(before.min() >= 0 and after.min() >= 0, "a step must not lose more than everything")
    require(not after[before == 0].any(), "an empty account cannot gain")
    return np.divide(after, before, out=np.ones(len(paid)), where=before > 0) - 1


@finite
def time_weighted_return(values: ArrayLike, flows: ArrayLike, timing: FlowTiming = FlowTiming.END) -> float:
    """Over the whole period: `returns_between_values`, compounded."""
    return float(np.prod(1 + returns_between_values(values, flows, timing)) - 1)


@finite
def modified_dietz(dates: ArrayLike, flows: ArrayLike, *, opening: float, closing: float) -> float | None:
    """The gain over the average capital, or None where that is not above zero.

    `dates` are the opening date, the date of each flow, and the closing date. A flow paid in is positive, and falls at
    its day's end.
    """
    days, paid = as_dates(dates), as_values(flows, at_least=0)
    require(len(days) == len(paid) + 2 and days[-1] > days[0], "the period needs a start, an end and a date a flow")
    capital = opening + float(paid @ ((days[-1] - days[1:-1]) / (days[-1] - days[0])))
    return (closing - opening - float(paid.sum())) / capital if capital > 0 else None


@finite
def units_bought(dates: ArrayLike, flows: ArrayLike, price_dates: ArrayLike, prices: ArrayLike) -> Floats:
    """The units held after each flow, had it bought or sold at the last price on or before its day.

    A flow paid in is positive. The units go below zero where more is taken out than they were worth.
    """
    days, paid = as_dates(dates), as_values(flows)
    quoted, levels = as_dates(price_dates), as_values(prices)
    require(len(days) == len(paid) and len(quoted) == len(levels), "each amount needs a date")
    require(levels.min() > 0, "prices must be above zero")
    require(days[0] >= quoted[0], "prices must start by the first flow")
    return np.cumsum(paid / levels[np.searchsorted(quoted, days, side="right") - 1])
