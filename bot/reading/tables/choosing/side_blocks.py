"""Calculations that people keep beside their data, such as a mean, a beta or a covariance matrix."""

import numpy as np

from bot.reading.dates.shapes import plain_cells
from bot.reading.tables import headers
from bot.reading.tables.cells import Flags, is_blank
from bot.reading.tables.table import Column, Table, spread

_EVENTS = ("dividend", "flow", "split")  # These are sparse by nature, and often have a remark beside them.
_FEWEST_ROWS = 6  # In a shorter table, a block is as tall as the data.
_FEWEST_STEPS = 4  # Fewer prices may be evenly spaced by chance.
_SAMPLE_ROWS = 200  # Evenly spaced, they give a column's share of blanks to a few percent.
_TOP_ROWS = 400  # Blocks stand near the top, where they are in view.
_MOSTLY_FULL = 0.9  # A column of numbers this full is a series, whatever stands beside it.
_LABELLED_ROWS = 0.6  # Most of a block's numbers have a label. The rest are headings and totals.


def side_blocks(table: Table) -> set[Column]:
    """The numeric columns that are part of such a block, so that their rows have nothing to do with the periods."""
    if table.length < _FEWEST_ROWS or all(_is_full(column) for column in table.columns if column.is_numeric):
        return set()
    found = _what_if_tables(table)
    labelled: Flags | None = None
    after_data = after_gap = False
    for column in table.columns:
        if column.is_numeric and _is_full(column):
            labelled, after_data, after_gap = None, True, False
            continue
        cells = plain_cells(column.cells[:_TOP_ROWS])
        if not any(cells) and not column.is_numeric:
            after_gap = after_data
            continue
        words = np.array([any(map(str.isalpha, cell)) and not is_blank(cell) for cell in cells])
        if not column.is_numeric:
            labelled = words if after_data and len(set(cells)) > 2 and not words.all() else None
            continue
        numbers = ~np.isnan(column.numbers.values[:_TOP_ROWS])
        has_labels = labelled is not None and (numbers & labelled).sum() >= _LABELLED_ROWS * max(numbers.sum(), 1)
        has_headings = column.numbers.unreadable.sum() > 1 and not column.name
        is_short = np.isnan(column.numbers.values).mean() > 0.5
        is_beside = has_labels or has_headings or (is_short and after_gap and not column.name)
        if after_data and is_beside and headers.role_of(column.name) not in _EVENTS:
            found.add(column)
        else:
            after_data = True
    return found


def _what_if_tables(table: Table) -> set[Column]:
    """Short columns of the same height as one that rises in even steps, such as weights of 0%, 10%, 20%."""
    short: dict[bytes, list[Column]] = {}
    for column in table.columns:
        if column.is_numeric and _filled_share(column) < 0.5:
            short.setdefault(np.isnan(column.numbers.values).tobytes(), []).append(column)
    return {column for group in short.values() if any(map(_steps_evenly, group)) for column in group}


def _steps_evenly(column: Column) -> bool:
    steps = np.diff(column.numbers.values[np.abs(column.numbers.values) < np.finfo(np.float32).max])
    is_series = headers.role_of(column.name) in _EVENTS
    return len(steps) >= _FEWEST_STEPS and bool(steps[0] and np.allclose(steps, steps[0], atol=0)) and not is_series


def _is_full(column: Column) -> bool:
    return _filled_share(column) >= _MOSTLY_FULL


def _filled_share(column: Column) -> float:
    sample = spread(column.cells, _SAMPLE_ROWS)
    return sum(map(bool, sample)) / len(sample)
