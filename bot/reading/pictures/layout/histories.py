"""The largest table of figures by date, in the shape that the readers of files know."""

import re
from collections import Counter
from collections.abc import Sequence

from bot.problems import Refusal
from bot.reading.dates.labels import month_numbers
from bot.reading.dates.months import NAMES
from bot.reading.pictures import wording
from bot.reading.pictures.cells import Cell, Line
from bot.reading.pictures.layout.dates_across import table_across
from bot.reading.pictures.layout.dates_down import is_year, tables_down
from bot.reading.pictures.layout.doubts import doubtful_dates
from bot.reading.pictures.layout.grid import Column, LookAgain, text_height, tiers
from bot.reading.pictures.layout.signs import settle_signs
from bot.reading.pictures.layout.table import Table, column_of
from bot.reading.pictures.spelling import YEAR
from bot.reading.pictures.transcript import Content, Transcript

_MOST_UNREAD_DATES = 1 / 3
_MONTHS = [name[:3] for name in NAMES]
_LEAST_MONTHS = 3
_TOTALS_BESIDE_MONTHS = 2


def find_history(lines: Sequence[Line], look_again: LookAgain) -> Table | None:
    tables = [*tables_down(lines, look_again), *filter(None, [table_across(lines, look_again)])]
    if not tables:
        return None
    table = max(tables, key=lambda table: table.size)
    used = {cell for column in table.columns for cell in column.cells.values()}
    for other in tables:
        if used.isdisjoint(cell for column in other.numeric for cell in column.figures):
            table.left_out.append(f"{other.labels[0].text} … {other.labels[-1].text}")
    return table


def transcribe_history(table: Table) -> Transcript:
    _stack_blocks(table)
    if _are_years([column.heading for column in table.columns[1:]]) and not is_year(table.labels[0]):
        _transpose(table)
    if not table.numeric:
        raise Refusal(wording.NO_TABLE, wording.SEND_TABLE)
    labels = table.labels
    unread = sum(not label.is_period for label in labels)
    # Years that repeat are what is left of dates whose months are in letters that cannot be read.
    if len(table.numeric) == len(table.columns) - 1:
        years = [label.text for label in labels if is_year(label)]
        unread += len(years) - len(set(years))
    if unread > _MOST_UNREAD_DATES * len(labels):
        raise Refusal(wording.UNREADABLE_DATES, wording.SEND_FILE)
    if is_year(labels[0]):
        _name_months(table)
    signs = settle_signs(table.numeric, dict(table.columns[0].cells))
    return table.transcribe(Content.HISTORY, signs, doubtful_dates(labels))


def _stack_blocks(table: Table) -> None:
    """Where the table goes on beside itself, puts the later blocks under the first."""
    columns, count = table.columns, len(table.labels)
    starts = [index for index, column in enumerate(columns) if all(cell.is_period for cell in column.cells.values())]
    if (
        len(starts) < 2
        or starts != list(range(0, len(columns), starts[1]))
        or len(columns) % starts[1]
        or starts[1] < 2
    ):
        return
    dates = [cell.text for start in starts for cell in columns[start].cells.values()]
    if len(set(dates)) < len(dates):
        return
    width = starts[1]
    for block, start in enumerate(starts[1:], 1):
        for first, later in zip(columns[:width], columns[start : start + width], strict=True):
            first.cells |= {
                block * count + row: cell for row, cell in later.cells.items() if row in columns[start].cells
            }
    table.columns = columns[:width]
    # Blocks may also run across: 2015 and 2016 on the first line.
    if all(map(is_year, table.labels)):
        order = sorted(columns[0].cells, key=lambda row: columns[0].cells[row].text)
        for column in table.columns:
            column.cells = {place: column.cells[row] for place, row in enumerate(order) if row in column.cells}


def _are_years(headings: Sequence[str]) -> bool:
    return 2 * sum(bool(re.fullmatch(YEAR, heading)) for heading in headings) > len(headings)


def _transpose(table: Table) -> None:
    """From a column a year to a row a year."""
    years = [column for column in table.columns[1:] if re.fullmatch(YEAR, column.heading)]
    periods = [
        Column(0, {place: year.cells[row] for place, year in enumerate(years) if row in year.cells}, label.text)
        for row, label in sorted(table.columns[0].cells.items())
    ]
    labels = column_of([Cell(year.heading, year.box, is_period=True) for year in years])
    table.columns = [labels, *(period for period in periods if period.cells)]


def _name_months(table: Table) -> None:
    """Names a grid's months by their order, since the reader would pass over one whose heading was misread."""
    upper, *others = tiers(table.numeric, text_height(table.labels))
    first = [column for column in table.numeric if column in upper]
    months = month_numbers([column.heading for column in first], any_language=True)
    starts = Counter(month - position for position, month in enumerate(months) if month)
    start, agreeing = starts.most_common(1)[0] if starts else (1, 0)
    if agreeing < max(_LEAST_MONTHS, len(first) / 2):
        is_whole_year = 12 <= len(first) <= 12 + _TOTALS_BESIDE_MONTHS
        if agreeing or not is_whole_year or any(len(column.heading) > len("Sept") for column in first[:12]):
            return
        table.months_assumed = True
    # In part of a year, what follows the last month that was read may be the year so far.
    end = len(first) if len(first) >= 12 else max(position for position, month in enumerate(months) if month)
    for position, column in enumerate(first):
        month = months[position] or (start + position if position < end else 0)
        if 1 <= month <= 12:
            column.heading = _MONTHS[month - 1]
    if others:  # Such as a benchmark's figure under each of the fund's.
        lower = [column for tier in others for column in tier]
        table.left_out.append(f"{lower[0].figures[0].text} … {lower[-1].figures[-1].text}")
        table.columns = [table.columns[0], *first]
