"""What payments into a past history would have become.

A history of n returns has n + 1 prices, and a position is an index into those. A payment that falls between two prices
has a fractional position, and its price is found by steady growth from one to the other.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.checks import Dates, Flags, Floats, as_returns, finite, require, require_not_negative
from core.npv_roots import log_rates
from core.own_returns import DAYS_A_YEAR
from core.portfolio import mix_returns

Indexes = NDArray[np.intp]

_DAYS_APART = {365: 1, 52: 7, 26: 14}
_TRADING_DAYS = 252
_SLACK_DAYS = 5
"""A month's last trading day, or the same date some years on, can be off by this much for weekends and holidays."""
_LEFT_BY_TOTAL_LOSS = 1e-100
"""Not quite nothing, so that later deposits still have a price to buy at."""
_ROUNDING = 1e-12
_MOST_PAYMENTS_TRIED = 500_000
_MOST_MIXES_TRIED = 240
"""Start dates are thinned evenly to keep within these, and so the work within about 0.1 s."""


class Holdings(NamedTuple):
    """What a mix is made of, as `mix_returns` takes it."""

    table: Floats
    weights: Floats
    rebalance_after: Flags


@dataclass(frozen=True, eq=False)
class History:
    """Returns, with the date of each price where payments are to follow the calendar. Otherwise they count periods."""

    returns: Floats
    periods_per_year: int
    dates: Dates | None = None
    holdings: Holdings | None = None
    """For a mix, so that a later start can begin at its target weights."""

    def __post_init__(self) -> None:
        as_returns(self.returns)
        require(self.dates is None or len(self.dates) == len(self.returns) + 1, "each price needs a date")

    @classmethod
    def of_mix(cls, holdings: Holdings, periods_per_year: int, dates: Dates | None = None) -> "History":
        returns = mix_returns(holdings.table, holdings.weights, rebalance_after=holdings.rebalance_after)
        return cls(returns, periods_per_year, dates, holdings)

    @cached_property
    def years(self) -> Floats:
        """From the first price to each."""
        if self.dates is None:
            return np.arange(len(self.returns) + 1, dtype=np.float64) / self.periods_per_year
        return np.asarray((self.dates - self.dates[0]).astype(np.float64) / DAYS_A_YEAR)

    def part(self, first: int, last: int) -> "History":
        dates = None if self.dates is None else self.dates[first : last + 1]
        if self.holdings is None:
            return History(self.returns[first:last], self.periods_per_year, dates)
        table, weights, flags = self.holdings
        return History.of_mix(Holdings(table[first:last], weights, flags[first:last]), self.periods_per_year, dates)

    def prices(self, positions: Floats | Indexes) -> Floats:
        """The first is 1."""
        logs = np.append(0, np.cumsum(np.log(np.maximum(1 + self.returns, _LEFT_BY_TOTAL_LOSS))))
        return np.asarray(np.exp(np.interp(positions, np.arange(len(logs)), logs)))


@dataclass(frozen=True)
class Payments:
    """A sum on the first day, and a regular amount: a deposit if positive, a withdrawal if negative.

    Deposits come at the start of each period, beginning on the first day. Withdrawals come at the end of each.
    """

    start: float = 0
    regular: float = 0
    times_a_year: int = 12
    step_up: float = 0
    """The regular amount rises by this share after each year."""
    most: int | None = None
    """The regular amount stops after this many."""

    def __post_init__(self) -> None:
        require_not_negative(start=self.start)
        require(self.start > 0 or self.regular > 0, "something must be paid in")
        require(self.step_up > -1, "step_up must be above -1")
        require(self.times_a_year in (*_DAYS_APART, 12, 4, 2, 1), "times_a_year must be a calendar period")


class Fall(NamedTuple):
    """Money that the market took between two positions. Deposits and withdrawals in between do not count."""

    amount: float
    peak: int
    trough: int


@dataclass(frozen=True, eq=False)
class Backtest:
    """The account at each price, after that day's payment. An emptied account stays empty."""

    values: Floats
    net_paid: Floats
    """All that was paid in so far, less all that was taken out."""
    paid_in: float
    taken_out: float
    regular_count: int
    log_rate: float | None
    """log(1 + the money-weighted return a year). None is a total loss."""
    ran_out_after: float | None
    """The years until a withdrawal could not be paid in full."""

    @property
    def end(self) -> float:
        return float(self.values[-1])

    @property
    def gains(self) -> Floats:
        return self.values - self.net_paid

    def return_over(self, years: float) -> float:
        """The money-weighted return, compounded for this long."""
        return -1.0 if self.log_rate is None else math.expm1(self.log_rate * years)

    @property
    def worst_fall(self) -> Fall | None:
        gains = self.gains
        falls = np.maximum.accumulate(gains) - gains
        trough = int(falls.argmax())
        if falls[trough] <= _ROUNDING * max(self.values.max(), self.paid_in):
            return None
        return Fall(float(falls[trough]), int(gains[:trough].argmax()), trough)


@dataclass(frozen=True, eq=False)
class Spans:
    """The first and last positions of spans of one length, oldest first, and how many regular payments each takes."""

    firsts: Indexes
    lasts: Indexes
    regular_count: int


@finite
def backtest(history: History, payments: Payments) -> Backtest:
    """The payments, made from the history's first day to its last."""
    last = len(history.returns)
    count = regular_count(history, payments)
    positions = _positions(history, payments, Spans(np.array([0]), np.array([last]), count))[0]
    amounts, prices = _amounts(payments, count), history.prices(positions)
    units = np.cumsum(amounts / prices)
    ran_out_after = None
    years = np.interp(positions, np.arange(last + 1), history.years)
    if (short := np.flatnonzero(units < -_ROUNDING * payments.start)).size:
        at = int(short[0])
        left = units[at - 1] * prices[at]
        amounts[at:], units[at:] = 0, 0
        if left > _ROUNDING * payments.start:
            amounts[at] = -left
        ran_out_after = float(years[at])
    latest = np.searchsorted(positions, np.arange(last + 1), side="right") - 1
    paid_in = math.fsum(amounts[amounts > 0])
    values = units[latest] * history.prices(np.arange(last + 1))
    values[values < _ROUNDING**2 * paid_in] = 0
    rate = _log_rate(np.append(years, history.years[-1]), np.append(-amounts, values[-1]))
    taken_out = abs(math.fsum(amounts[amounts < 0]))
    return Backtest(values, np.cumsum(amounts)[latest], paid_in, taken_out, count, rate, ran_out_after)


def regular_count(history: History, payments: Payments) -> int:
    """How many regular payments fall due. A deposit on the last day would never be invested, so it is not made."""
    if not payments.regular:
        return 0
    span = float(history.years[-1])
    steps = np.arange(1, math.ceil(span * (payments.times_a_year + 1)) + 2)
    due = _due_years(history, np.array([0]), steps, payments.times_a_year)[0]
    is_by_month = history.dates is not None and payments.times_a_year <= 12
    slack = (_SLACK_DAYS / DAYS_A_YEAR if is_by_month else 0) + _ROUNDING
    count = 1 + int((due < span - slack).sum()) if payments.regular > 0 else int((due <= span + slack).sum())
    return count if payments.most is None else min(count, payments.most)


def spans_like(history: History, payments: Payments, first: int, last: int) -> Spans:
    """The spans of the history that are as long as the one from `first` to `last`, which is among them."""
    years, count = history.years, regular_count(history.part(first, last), payments)
    length = years[last] - years[first]
    slack = (
        _ROUNDING if history.dates is None or history.periods_per_year >= _TRADING_DAYS else _SLACK_DAYS / DAYS_A_YEAR
    )
    possible = int(np.searchsorted(years, years[-1] - length + slack + _ROUNDING, side="right"))
    most = _MOST_MIXES_TRIED if history.holdings else _MOST_PAYMENTS_TRIED // (count + 1)
    firsts = np.union1d(np.linspace(0, possible - 1, min(possible, max(most, 2))).round().astype(np.intp), [first])
    lasts = np.interp(years[firsts] + length, years, np.arange(len(years))).round().astype(np.intp)
    return Spans(firsts, lasts, count)


@finite
def end_values(history: History, payments: Payments, spans: Spans) -> Floats:
    """What the payments came to in each span, or 0 where the money ran out."""
    if history.holdings is None:
        return _end_values(history, payments, spans)
    ends = (
        _end_values(
            history.part(first, last), payments, Spans(np.array([0]), np.array([last - first]), spans.regular_count)
        )
        for first, last in zip(spans.firsts.tolist(), spans.lasts.tolist(), strict=True)
    )
    return np.concatenate(list(ends))


def _end_values(history: History, payments: Payments, spans: Spans) -> Floats:
    units = (_amounts(payments, spans.regular_count) / history.prices(_positions(history, payments, spans))).sum(axis=1)
    return np.asarray(np.maximum(units, 0) * history.prices(spans.lasts))


def _amounts(payments: Payments, count: int) -> Floats:
    """The start, then each regular payment."""
    return np.append(
        payments.start, payments.regular * (1.0 + payments.step_up) ** (np.arange(count) // payments.times_a_year)
    )


def _positions(history: History, payments: Payments, spans: Spans) -> Floats:
    """A row a span, and a column for each of `_amounts`."""
    steps = np.arange(spans.regular_count) + (1 if payments.regular < 0 else 0)
    due = _due_years(history, spans.firsts, np.append(0, steps), payments.times_a_year)
    positions = np.interp(due, history.years, np.arange(len(history.years))).round(9)
    if history.dates is not None and history.periods_per_year >= _TRADING_DAYS:
        positions = np.ceil(positions)  # The next day that it traded.
    elif history.dates is not None:
        nearest = positions.round().astype(np.intp)
        is_near = np.abs(history.years[nearest] - due) <= _SLACK_DAYS / DAYS_A_YEAR + _ROUNDING
        positions = np.where(is_near, nearest, positions)
    return np.asarray(np.minimum(positions, spans.lasts[:, None]), np.float64)


def _due_years(history: History, firsts: Indexes, steps: Indexes, times_a_year: int) -> Floats:
    """When the payment so many periods after each start falls due, in the history's years. A row a start."""
    if history.dates is None:
        return np.asarray(history.years[firsts, None] + steps / times_a_year)
    starts = history.dates[firsts, None]
    if times_a_year in _DAYS_APART:
        due = starts + steps * _DAYS_APART[times_a_year]
    else:
        start_months = starts.astype("datetime64[M]")
        months = start_months + steps * (12 // times_a_year)
        # The same day of the month, or the last one of a shorter month.
        due = np.minimum(months + (starts - start_months), (months + 1).astype("datetime64[D]") - 1)
    return np.asarray((due - history.dates[0]).astype(np.float64) / DAYS_A_YEAR)


def _log_rate(years: Floats, amounts: Floats) -> float | None:
    """Money goes in and then comes out, so there is one root at most."""
    times, time_of = np.unique(years, return_inverse=True)
    net = np.bincount(time_of, amounts).astype(np.float64)
    if not net.max() > 0 > net.min():
        return None
    times, net = times[net != 0], net[net != 0]
    if len(net) == 2:  # A lump sum needs no search.
        return float(np.log(-net[1] / net[0]) / (times[1] - times[0]))
    return log_rates(times, net)[0]
