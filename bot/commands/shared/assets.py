"""What /compare and /portfolio share about a set of series."""

from collections.abc import Sequence

import numpy as np

from bot.commands.shared.measures import display_name
from bot.commands.shared.periods import (
    RETURNS,
    date_range,
)
from bot.series import Floats, Series
from bot.text import (
    Text,
    _,
    joined,
    shortened,
)

UNNAMED = _("Series {number}")


def names_of(assets: Sequence[Series]) -> list[Text]:
    """A short name for each. One that is missing or repeated gets its position."""
    names = [shortened(display_name(series), 30) for series in assets]
    distinct: list[Text] = []
    for position, name in enumerate(names, start=1):
        if not name:
            distinct.append(UNNAMED.format(number=position))
        else:
            distinct.append(name if names.count(name) == 1 else joined(" ", [name, str(position)]))
    return distinct


def returns_table(assets: Sequence[Series]) -> Floats:
    """A row a period and a column an asset. The series must be aligned."""
    return np.column_stack([series.returns for series in assets])


def common_span(assets: Sequence[Series]) -> Text:
    """The subtitle of a chart of aligned series."""
    return joined(", ", [RETURNS.of(assets[0].periods_per_year), date_range(assets[0])])
