"""One column for an asset that has several: its total return before its bare price or its running total."""

import numpy as np

from bot.reading.tables import headers
from bot.reading.tables.table import Column
from bot.series import Floats

_SAME_ASSET = 0.9  # Correlation of moves. Dividends take a little off it, most of all in a short table.
_AS_LONG = 0.9  # A total return that starts much later would cut the history short.
_AS_FAR = 1.3  # Dividends change the size of the moves by far less.
_FEWEST_MOVES = 3  # Two points always lie on a line.


def with_total_returns(picked: list[Column], columns: list[Column]) -> list[Column]:
    """The total returns alone, where every price has one. Otherwise the picked columns and the total-return levels."""
    totals = [column for column in columns if headers.names_total_return(column.name)]
    if not totals:
        return picked
    # A return worked out from a level beside it is the same asset again.
    usable = [c for c in totals if c in picked or not any(_are_twins(c, p) for p in picked if p in totals)]
    prices = [column for column in picked if column not in totals]
    twins = {price: [total for total in usable if _stands_for(price, total)] for price in prices}
    wanted = {column for column in usable if column in picked or _is_level(column)}
    for found in twins.values():
        if not wanted & set(found):
            wanted.update(found[:1])
    if not all(twins.values()):
        wanted.update(prices)
    return [column for column in columns if column in wanted]


def without_running_totals(picked: list[Column]) -> list[Column]:
    """Leave out a cumulative column that only adds up another of the picked ones."""
    running = [column for column in picked if headers.names_cumulative(column.name)]
    others = [column for column in picked if column not in running]
    return [c for c in picked if c not in running or not any(_are_twins(c, other) for other in others)]


def _is_level(column: Column) -> bool:
    return not (column.sample.percent.any() or "%" in column.name) and bool(np.nanmin(column.sample.values) > 0)


def _stands_for(price: Column, total: Column) -> bool:
    """Whether the total return is as long as the price and moves as far. A gain in money moves further."""
    if not _are_twins(price, total):
        return False
    own, whole = (moves[np.isfinite(moves)] for moves in (_moves(price, 1), _moves(total, 1)))
    if len(whole) < max(_AS_LONG * len(own), _FEWEST_MOVES) or not own.std():
        return False
    return any(1 / _AS_FAR < whole.std() / own.std() * scale < _AS_FAR for scale in (1, 100, 0.01))


def _are_twins(one: Column, other: Column) -> bool:
    """Whether they name the same asset and move together."""
    if not headers.asset_words(one.name) <= headers.asset_words(other.name):
        return False
    return any(
        _correlation(_moves(one, order), _moves(other, order)) > _SAME_ASSET
        for order in (1, -1)  # A return belongs to the later of two rows, whichever way the dates run.
    )


def _moves(column: Column, order: int) -> Floats:
    values = column.numbers.values[::order]
    if headers.names_cumulative(column.name):
        return np.diff(values)
    return np.diff(np.log(np.where(values > 0, values, np.nan))) if _is_level(column) else values[1:]


def _correlation(one: Floats, other: Floats) -> float:
    both = np.abs(one) + np.abs(other) < np.finfo(np.float32).max
    if both.sum() < _FEWEST_MOVES or not (one[both].std() and other[both].std()):
        return 0.0
    return float(np.corrcoef(one[both], other[both])[0, 1])
