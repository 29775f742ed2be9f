"""What each column of a list of holdings is: by its heading, else by its form and by arithmetic."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from bot.problems import Refusal
from bot.reading.dates.months import fold
from bot.reading.pictures import wording
from bot.reading.pictures.cells import Cell
from bot.reading.pictures.layout.grid import Column
from bot.reading.pictures.layout.signs import Signs, settle_signs
from bot.reading.pictures.layout.table import Table
from bot.reading.pictures.transcript import CHANGE, COST, PRICE, QUANTITY, VALUE, WEIGHT, Content, Reason, Transcript

_HEADINGS = {
    CHANGE: r"gain|loss|p[/&]l|change|chg|return|profit|day|\+/-|perf|rend|g/v|yield",
    COST: r"cost|avg|average|invested|book|paid|einstand|kauf|pru\b|medio",
    WEIGHT: r"weight|alloc|% of|of (?:net )?assets|portfolio %|% port|gewicht|peso|poids|agirlik",
    QUANTITY: r"qty|quantit|shares|units|anzahl|stuck|cantidad|adet|数量",
    PRICE: r"price|last|ltp|nav\b|kurs\b|preis|precio|preco|cours|prezzo|fiyat|价",
    VALUE: r"val(?:ue|or|eur|ore|\b)|wert|equity|balance|worth|current|deger|市值|評価額",
}
"""The first that matches decides, so that "gain value" is a gain."""
_ROUNDING = 0.015
"""Figures that should agree may differ by this share."""


def name_amounts(table: Table, figures: Sequence[Cell]) -> list[Column]:
    """Sets the headings that can be told. Returns the columns that may hold the values, where that is left open.

    `figures` are all those on the picture, among which may be the total.
    """
    for column in table.numeric:
        column.heading = _by_heading(column) or _by_form(column) or ""
    unnamed = [column for column in table.numeric if not column.heading]
    amounts = [column for column in unnamed if not column.is_percent]
    _name_by_product(table, amounts)
    totals = [cell.value for cell in figures if not any(cell in column.figures for column in table.numeric)]
    amounts = [column for column in amounts if not column.heading]
    if amounts and not _named(table, VALUE):
        is_alone = len(amounts) == 1 and not _named(table, QUANTITY)
        sums = [column for column in amounts if any(_agree(_sum(column), total) for total in totals)]
        if is_alone or len(sums) == 1:
            (sums or amounts)[0].heading = VALUE
        elif len(amounts) == 1 and any(_agree(_worth(table, amounts[0]), total) for total in totals):
            amounts[0].heading = PRICE
    for column in unnamed:
        if column.is_percent:
            column.heading = WEIGHT if _are_weights(column, table) else CHANGE
    is_settled = _named(table, VALUE) or (_named(table, QUANTITY) and _named(table, PRICE))
    return [] if is_settled else [column for column in amounts if not column.heading]


def says_how_much(table: Table) -> bool:
    return any(_named(table, heading) for heading in (VALUE, WEIGHT, QUANTITY))


def transcribe_holdings(table: Table, may_be_values: Sequence[Column]) -> Transcript:
    if 2 * sum(label.is_unclear for label in table.labels) > len(table.labels):
        raise Refusal(wording.UNREADABLE_NAMES, wording.SEND_FILE)
    # Gains play no part in a portfolio's weights, so a column whose signs would need a question is dropped.
    for column in [column for column in table.numeric if column.heading == CHANGE]:
        signs = settle_signs([column], table.columns[0].cells)
        if signs.cues or signs.unsure:
            table.columns.remove(column)
    for column in table.numeric:  # One gain and one cost are plenty to check.
        if column.heading in (CHANGE, COST) and column is not _named(table, column.heading):
            table.columns.remove(column)
    doubts = [(label, Reason.UNCLEAR) for label in table.labels if label.is_unclear]
    for column in table.numeric:
        if column.heading in (VALUE, WEIGHT) or column in may_be_values:
            for row in table.columns[0].cells.keys() - column.cells.keys():
                column.cells[row] = Cell("", column.box)
    table.title = ""
    transcript = table.transcribe(Content.HOLDINGS, Signs(), doubts)
    return replace(transcript, value_columns=[table.columns.index(column) for column in may_be_values])


def _by_heading(column: Column) -> str | None:
    found = next((role for role, words in _HEADINGS.items() if re.search(words, fold(column.heading))), None)
    return None if column.is_percent != (found == WEIGHT) and found != CHANGE else found


def _by_form(column: Column) -> str | None:
    """One amount below zero may be a debt, but signs on many mark gains and losses."""
    signed = [cell for cell in column.figures if cell.has_sign or (cell.before and cell.before.distance < 2)]
    return CHANGE if 2 * len(signed) > len(column.figures) or (signed and column.is_percent) else None


def _name_by_product(table: Table, unnamed: Sequence[Column]) -> None:
    """Where one column times another gives a third."""
    candidates = [column for column in table.numeric if column in unnamed or column.heading in (QUANTITY, PRICE, VALUE)]
    for trio in permutations(candidates, 3):
        roles = list(zip(trio, (QUANTITY, PRICE, VALUE), strict=True))
        quantities, prices, values = ({row: c.value for row, c in each.cells.items() if c.number} for each in trio)
        rows = quantities.keys() & prices.keys() & values.keys()
        agreeing = sum(_agree(quantities[row] * prices[row], values[row]) for row in rows)
        is_count = not any(cell.number and cell.number.currency for cell in trio[0].figures)
        if is_count and 2 * agreeing > len(rows) and all(column.heading in ("", role) for column, role in roles):
            for column, role in roles:
                column.heading = role
            return


def _are_weights(column: Column, table: Table) -> bool:
    """They are in step with the values or, where there are none, come to no more than the whole."""
    if (values := _named(table, VALUE)) is None:
        return _sum(column) < 100 * (1 + _ROUNDING) and not _named(table, WEIGHT)
    scale = _sum(column) / (_sum(values) or 1)
    pairs = [(cell, values.cells.get(row)) for row, cell in column.cells.items() if cell.number]
    return all(value and value.number and abs(cell.value - value.value * scale) < 1 for cell, value in pairs)


def _named(table: Table, heading: str) -> Column | None:
    return next((column for column in table.numeric if column.heading == heading), None)


def _worth(table: Table, prices: Column) -> float:
    """Of all the holdings, if that column holds their prices."""
    quantities = _named(table, QUANTITY)
    pairs = [(cell, prices.cells.get(row)) for row, cell in quantities.cells.items()] if quantities else []
    return sum(count.value * price.value for count, price in pairs if count.number and price and price.number)


def _sum(column: Column) -> float:
    return sum(cell.value for cell in column.figures)


def _agree(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_ROUNDING)
