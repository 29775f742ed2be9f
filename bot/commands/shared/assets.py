"""What /compare and /portfolio share about a set of series."""

from collections.abc import Sequence

import numpy as np

from bot.commands.shared.measures import display_name
from bot.replies.formats import date
from bot.replies.text import shorten
from bot.series.series import Floats, Series


def names_of(assets: Sequence[Series]) -> list[str]:
    """Short, and each different from the rest."""
    names = [shorten(display_name(series), 30) for series in assets]
    return [
        name if name and names.count(name) == 1 else f"{name or 'Series'} {position}"
        for position, name in enumerate(names, start=1)
    ]


def returns_table(assets: Sequence[Series]) -> Floats:
    """A row a period and a column an asset. The series must be aligned."""
    return np.column_stack([series.returns for series in assets])


def common_span(assets: Sequence[Series]) -> str:
    first = assets[0]
    if first.dates is None:
        return f"{first.frequency.capitalize()} returns"
    start, end = (date(day, first.periods_per_year) for day in first.dates[[0, -1]])
    return f"{first.frequency.capitalize()} returns, {start} to {end}"
