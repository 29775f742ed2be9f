"""Warnings that a series may not be an investor's returns at all."""

import numpy as np

from bot.reading.tables import headers, wording
from bot.reading.tables.choosing.flows import includes_flows
from bot.reading.tables.table import Column, Table
from bot.reading.tables.to_series.checks import jump_notes
from bot.series import Series, warning
from bot.text import Text


def warnings_on(series: Series, column: Column, table: Table) -> list[Text]:
    notes: list[Text] = []
    if includes_flows(column, table):
        notes.append(warning(wording.CASH_FLOWS))
    if column.is_rate:
        notes.append(warning(wording.LOOKS_LIKE_YIELD))
    elif headers.names_statistic(column.name):
        notes.append(warning(wording.LOOKS_LIKE_STATISTIC))
    if series.kind == "prices" and len(series.values) > 2 and np.ptp(series.values):
        notes += jump_notes(series.values, series.periods_per_year, series.dates)
    return notes
