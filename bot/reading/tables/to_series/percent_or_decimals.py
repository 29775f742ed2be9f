"""Decides whether a return of 0.05 is 0.05% or 5%."""

import re
from collections.abc import Sequence
from typing import cast

import numpy as np

from bot.problems import Choices, Doubt, Option
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording
from bot.reading.tables.cells import Flags
from bot.reading.tables.table import Column, Table
from bot.reading.tables.to_series import hints
from bot.series import Floats, Unit
from bot.text import Exact

_WILDEST_YEARLY_DEVIATION = 1.5  # Above bitcoin's in its early years.
_DOUBTFUL_AVERAGE = 0.3  # Moves of 30% a period are possible, but so are moves of 0.3%.
_LONG_RUN = 12  # Fewer values do not show that a large one is rare.
_RARE = 0.1  # Even the wildest asset doubles in under one period in ten.
_USUAL_FRACTION = 0.25  # The median move of a wild asset's years.
_DEEP_LOSS = -0.6  # As decimals, losses this deep are rare. As percent they are common.


def stated_unit(table: Table, column: Column, choices: Choices) -> str:
    """The unit that a word, the header or the neighbouring returns give, or empty."""
    if choices.get("unit") in ("percent", "decimals"):
        return choices["unit"]
    if unit := headers.unit_of(column.name):
        return unit
    lowest = hints.lowest_of_peers(table, column)
    beside_percents = bool(lowest) and 2 * sum(-100 < low < -1 for low in lowest) >= len(lowest)
    return "percent" if beside_percents or re.search(r"\(%\)|\bin (?:%|percent)", table.title.lower()) else ""


def infer_unit(values: Floats, percent: Flags, texts: Sequence[str], periods: int, stated: str) -> Unit:
    """The unit of the returns that carry no percent sign. `stated` is what a word or a header says, if any."""
    bare = ~percent & (values != 0)
    if not bare.any():
        return "percent"
    if stated:
        return cast(Unit, stated)
    sizes = np.abs(values[bare])
    if sizes.max() >= 1:
        if percent.any() or not _decimals_with_a_leap(values):
            return "percent"
    elif not percent.any():
        if np.std(values, ddof=1) * np.sqrt(periods) > _WILDEST_YEARLY_DEVIATION:
            return "percent"
        if np.abs(values).mean() <= _DOUBTFUL_AVERAGE:
            return "decimals"
    row = int(bare.argmax())
    raise unit_doubt(values[row], texts[row])


def unit_doubt(value: float, text: str) -> Doubt:
    as_percent, as_decimals = (Exact(float(f"{value * scale:.4g}"), is_percent=True) for scale in (1, 100))
    question = wording.ASK_UNIT.format(text=quote(text), percent=as_percent, decimals=as_decimals)
    return Doubt(question, "unit", [Option(as_percent, "percent"), Option(as_decimals, "decimals")])


def _decimals_with_a_leap(values: Floats) -> bool:
    """Whether a long run of small fractions has a rare gain of 1 or more, which may be a doubling and not 1%."""
    if len(values) < _LONG_RUN or not -1 < values.min() < 0:
        return False
    is_small = np.median(np.abs(values)) < _USUAL_FRACTION and np.quantile(values, 0.05) > _DEEP_LOSS
    return bool(is_small and np.mean(values >= 1) <= _RARE)
