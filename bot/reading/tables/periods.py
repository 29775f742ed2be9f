"""Periods that take more than one column, or that are labels and not dates."""

import re
from collections.abc import Sequence

import numpy as np

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.dates.labels import PERIOD_WORDS, month_numbers
from bot.reading.dates.months import fold
from bot.reading.dates.shapes import plain_cells, recognise
from bot.reading.dates.wording import UNREADABLE_DATE
from bot.reading.quoting import quote
from bot.reading.tables import headers
from bot.reading.tables.table import Column, Table, spread

_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AaPp][Mm])?")
_SMALLEST_COUNTED_DATE = 1000  # Smaller numbers under a date heading only count the periods.


def merge_date_parts(table: Table) -> None:
    """Move a column of times, or of months and days beside the years, into the table's periods."""
    if table.periods is None:
        return
    cells = [cell.strip() for cell in table.periods.cells] if len(table.periods.cells[0].strip()) == 4 else None
    if cells is not None:
        for frequency, template in (("quarterly", "{} Q{}"), ("monthly", "{}-{}"), ("daily", "{}-{}")):
            if part := _date_part(table, frequency, after_month="-" in cells[0]):
                cells = [template.format(cell, number) for cell, number in zip(cells, part, strict=True)]
        table.periods = Column(table.periods.name, cells)
    for column in table.columns[:3]:
        if times := _times(column):
            table.columns.remove(column)
            joined = [f"{day} {time}" for day, time in zip(table.periods.cells, times, strict=True)]
            if recognise(plain_cells(joined[:1]), any_language=True)[0]:
                table.periods = Column(table.periods.name, joined)
            return


def _date_part(table: Table, frequency: str, *, after_month: bool) -> list[int] | None:
    """Take out the column of quarters, months or days, and give its numbers."""
    if frequency == "daily" and not after_month:
        return None
    for column in table.columns[:3]:
        named = PERIOD_WORDS.get(fold(column.name)) == frequency
        cells = [cell.strip().upper() for cell in column.cells]
        numbers = [0]
        if frequency == "monthly" and not column.is_numeric:
            numbers = month_numbers(cells, any_language=named)
        pattern = {"quarterly": r"Q([1-4])", "monthly": r"M(\d\d)", "daily": "(?!)"}[frequency]
        if not all(numbers) and all(re.fullmatch(pattern + (r"|\d\d?" if named else ""), cell) for cell in cells):
            numbers = [int(cell.lstrip("QM")) for cell in cells]
        if all(numbers) and len(table.columns) > 1:
            table.columns.remove(column)
            return numbers
    return None


def _times(column: Column) -> Sequence[str] | None:
    sample = [cell.strip() for cell in spread(column.cells, 10)]
    if all(_CLOCK.fullmatch(cell) for cell in sample):
        return column.cells
    if re.fullmatch(r"\W*time\W*", column.name.lower()) and all(re.fullmatch(r"\d{1,6}", cell) for cell in sample):
        packed = [cell.strip().zfill(6) for cell in column.cells]
        return [f"{time[:2]}:{time[2:4]}:{time[4:6]}" for time in packed]
    return None


def labels_column(columns: Sequence[Column]) -> Column | None:
    """The first column, where it names or numbers the rows."""
    if len(columns) < 2:
        return None
    first = columns[0]
    if not first.is_numeric:
        return first
    cells = [cell.strip().rstrip(".)") for cell in first.cells]
    if not all(cell.isdecimal() and len(cell) <= 6 for cell in cells):
        return None
    numbers = sorted(map(int, cells))
    counts = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return first if counts or headers.names_dates(first.name) else None


def refuse_unread_dates(columns: Sequence[Column]) -> None:
    """Refuse large numbers that run one way under a date heading. Without them the series would pass for yearly."""
    for column in columns if len(columns) > 1 else ():
        if not headers.names_dates(column.name) or headers.role_of(column.name) or headers.names_level(column.name):
            continue
        values = column.numbers.values
        steps = np.diff(values)
        if (np.abs(values) >= _SMALLEST_COUNTED_DATE).all() and ((steps >= 0).all() or (steps <= 0).all()):
            raise Refusal(UNREADABLE_DATE.format(text=quote(column.cells[0])), remedies.MEND_DATES)
