"""Dates that look like plain numbers and are known only by their steps: decimal years, and Unix times before 1973."""

import datetime
import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import median

from bot.reading.tables import headers
from bot.reading.tables.table import Row

_NUMBER = re.compile(r"-?\d{1,10}(?:\.\d{1,15})?")
_EDGE_ROWS = 60  # From each end: five years of months show how the numbers step.
_EPOCH = datetime.datetime(1970, 1, 1)
_HOUR = 3600
_UNIX_1973 = 10**8  # From here a Unix time has nine digits, and `dates.shapes` knows it by its length.
_YEAR_ROUNDING = 0.011  # Decimal years are written to two places at the least.


def with_written_dates(rows: list[Row]) -> list[Row]:
    """The rows with a column of such numbers written as dates, or else as they are."""
    width = max(map(len, rows[:_EDGE_ROWS]))
    for at in range(width if width > 1 else 0):
        if write := _writer(rows, at):
            return [[*row[:at], write(float(row[at])), *row[at + 1 :]] if _has_number(row, at) else row for row in rows]
    return rows


def _has_number(row: Row, at: int) -> bool:
    return at < len(row) and _NUMBER.fullmatch(row[at]) is not None


def _writer(rows: Sequence[Row], at: int) -> Callable[[float], str] | None:
    edges = (rows[:_EDGE_ROWS], rows[-_EDGE_ROWS:])
    head, tail = ([float(row[at]) for row in edge if _has_number(row, at)] for edge in edges)
    if len(head) < 3:
        return None
    names = [row[at] for row in rows[:3] if at < len(row)]
    # A later column of decimal years only repeats the dates before it.
    headed = at == 0 and any(headers.names_dates(name) or name.lower() == "index" for name in names)
    return _unix_writer(head, tail) or (_decimal_year_writer(head) if headed else None)


def _unix_writer(head: list[float], tail: list[float]) -> Callable[[float], str] | None:
    steps = [after - before for before, after in pairwise(head)]
    one_way = min(steps) > 0 or max(steps) < 0
    whole_days = all(step % _HOUR == 0 and abs(step) >= 23 * _HOUR for step in steps)
    # Round sums of money can step by whole hours too, but not mostly by whole days.
    if min(head + tail) >= _UNIX_1973 or not (
        one_way and whole_days and median(step % (24 * _HOUR) for step in steps) == 0
    ):
        return None
    return lambda seconds: str(_EPOCH + datetime.timedelta(seconds=int(seconds)))


def _decimal_year_writer(years: list[float]) -> Callable[[float], str] | None:
    """R writes February as 2024.083 and the second quarter as 2024.25; others take the middle of the month."""
    if not all(1600 <= year <= 2200 for year in years):
        return None
    steps = [abs(after - before) for before, after in pairwise(years)]
    for periods, template in ((12, "{}-{:02}"), (4, "{} Q{}")):
        if all(abs(step - 1 / periods) < _YEAR_ROUNDING for step in steps):
            return lambda year: template.format(int(year), min(int(year % 1 * periods + 0.1) + 1, periods))
    return None
