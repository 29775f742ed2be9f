"""The returns between an account's values, net of what was paid in and taken out."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bot.problems import Choices, Refusal
from bot.reading.statements import wording
from bot.reading.statements.account import Account
from bot.reading.statements.statement import Entry
from bot.reading.tables.assets import read_tables
from bot.reading.tables.table import Column, Table
from bot.series import Dates, Floats, Series
from bot.text import Text
from core.own_returns import FlowTiming, modified_dietz, returns_between_values
from core.risk import growth_curve

_DAILY_STEP = 4  # In days: a long weekend.
_LONGEST_DIETZ_STEP = 100
"""In days. With flows between values further apart than a quarter, Dietz is no stand-in for a time-weighted return."""
_FEWEST_VALUES = 3


class TrueReturns(NamedTuple):
    """One return between each two of `days`, and how the flows were timed."""

    days: Dates
    returns: Floats
    timing: Text


def arrays(entries: tuple[Entry, ...]) -> tuple[Dates, Floats]:
    days = np.array([entry.day.toordinal() for entry in entries], dtype=np.int64)
    return np.datetime64("0001-01-01") + (days - 1), np.array([entry.amount for entry in entries], dtype=np.float64)


def true_returns(values: tuple[Entry, ...], flows: tuple[Entry, ...]) -> TrueReturns | None:
    """None where the values are too few or too far from the flows, or cannot be right."""
    if len(values) < 2:
        return None
    (days, worth), (flow_days, paid) = arrays(values), arrays(flows)
    is_inside = (flow_days > days[0]) & (flow_days <= days[-1])
    flow_days, paid = flow_days[is_inside], paid[is_inside]
    steps, lengths = np.searchsorted(days, flow_days) - 1, np.diff(days).astype(np.int64)
    net = np.bincount(steps, paid, minlength=len(lengths))
    between = np.unique(steps[flow_days != days[steps + 1]])
    try:
        if np.median(lengths) <= _DAILY_STEP:
            returns = returns_between_values(worth, net, FlowTiming.IN_AT_START)
            return TrueReturns(days, returns, wording.DAILY_TIMING if len(paid) else "")
        if (lengths[between] > _LONGEST_DIETZ_STEP).any():
            return None
        returns = returns_between_values(worth, net)
    except (ValueError, OverflowError):
        return None
    for step in between.tolist():
        own = slice(*np.searchsorted(steps, [step, step + 1]))
        period = np.concatenate(([days[step]], flow_days[own], [days[step + 1]]))
        found = modified_dietz(period, paid[own], opening=float(worth[step]), closing=float(worth[step + 1]))
        if found is None or found < -1:
            return None
        returns[step] = found
    timing = wording.DIETZ_TIMING if len(between) else wording.SPARSE_TIMING
    return TrueReturns(days, returns, timing if len(paid) else "")


def series_of(account: Account, choices: Choices) -> Series:
    """The growth of one unit, as a history of prices. The reader of prices settles its frequency."""
    if len(account.values) < _FEWEST_VALUES:
        raise Refusal(wording.NO_VALUES, wording.SEND_IT_ALONE)
    if len({entry.currency for entry in (*account.values, *account.flows)}) > 1:
        raise Refusal(wording.SEVERAL_CURRENCIES, wording.SEND_IT_ALONE)
    first = next((at for at, value in enumerate(account.values) if value.amount), 0)
    found = true_returns(account.values[first:], account.flows)
    if found is None:
        raise Refusal(wording.NO_TRUE_RETURNS, wording.SEND_IT_ALONE)
    levels = (account.values[first].amount if not account.flows else 100) * growth_curve(found.returns)
    cells = [f"{level:.15e}" for level in levels.tolist()]
    table = Table([Column("", cells)], Column("Date", found.days.astype(str).tolist()), is_dated=True)
    [series] = read_tables([table], {**choices, "kind": "prices", "column": ""}, several=False).series
    notes = (wording.NET_OF_FLOWS, found.timing) if found.timing else ()
    origin = wording.YOUR_ACCOUNT
    return replace(
        series,
        name="Account",
        origin=origin,
        currency=account.currency,
        notes=(*account.warnings, *notes, *series.notes),
    )
