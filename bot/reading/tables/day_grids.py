"""Calendar grids, as exchanges and central banks publish them: a row a day, a column a month, and a grid a year."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.dates.labels import PERIOD_WORDS, month_numbers
from bot.reading.dates.shapes import plain_cells
from bot.reading.dates.wording import DATES_WITHOUT_YEAR
from bot.reading.quoting import quote
from bot.reading.tables.cells import is_blank
from bot.reading.tables.grids import period_suffixes
from bot.reading.tables.table import Column, Row, Table

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_DAY = re.compile(r"0?[1-9]|[12]\d|3[01]")
_DAYS = {spelling for day in range(1, 32) for spelling in (str(day), f"{day:02}")}
_WIDEST_GRID = 20  # Twelve months, the days, and some margins.
_ZERO = re.compile(r"[0.,]+")
_FEWEST_DAYS = 15  # A grid may leave out the days on which no month traded.
_SHORTEST_MONTH = 28  # A count that stops sooner is of something else, such as years.
_LONGEST_MONTH = 31
_MOST_ROWS = 5000  # A century of grids. Longer sheets are not searched.
_MOST_TITLE_ROWS = 8  # The year is named within a few lines of its grid.


def read_day_grids(rows: Sequence[Row], names: Sequence[str]) -> Table | None:
    """All the sheet's grids as one daily table. The year is in the title, or else in one of `names`."""
    if len(rows) > _MOST_ROWS:
        return None
    dates: list[str] = []
    values: list[str] = []
    title = ""
    for above, header, days in _grids(rows):
        suffixes = _month_suffixes(header[1:])
        if not any(suffixes) or PERIOD_WORDS.get(header[0].lower()) == "yearly":
            continue
        lines = [" ".join(filter(None, row)) for row in reversed(above[-_MOST_TITLE_ROWS:])]
        year, line = _year_in([" ".join(header), *lines, *names], example=f"{days[0][0]} {header[1]}")
        title = title or (line if line in lines else "")
        for at, suffix in enumerate(suffixes, start=1):
            filled = [row for row in days if suffix and at < len(row) and _has_value(row[at])]
            dates += [f"{year}{suffix}-{row[0]}" for row in filled]
            values += [row[at] for row in filled]
    if not values:
        return None
    name = _YEAR.sub("", title).strip(" -–:,()")
    return Table([Column(name, values)], Column("", dates), title=title)


def _grids(rows: Sequence[Row]) -> Iterator[tuple[Sequence[Row], Row, Sequence[Row]]]:
    """The rows above each grid, its header and its days, with a grid that has the days across turned upright."""
    margin = _day_column(rows)
    rows = [[*(row[margin : margin + 1] or [""]), *row[:margin], *row[margin + 1 :]] for row in rows]
    marks = "".join("d" if _DAY.fullmatch(row[0].strip()) else " " for row in rows)
    end = 0
    for run in re.finditer(f"(?<= )d{{{_FEWEST_DAYS},}}", marks):
        days = rows[run.start() : run.end()]
        if _counts_days([row[0] for row in days]):
            at = run.start() - 1
            if at > end and not any(_month_suffixes(rows[at][1:])):
                at -= 1  # A row of units lies between.
            yield rows[end:at], plain_cells(rows[at]), list(map(plain_cells, days))
        end = run.end()
    for at, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        if _counts_days(row[1 : _LONGEST_MONTH + 1]):
            block = [[*cells, *[""] * _LONGEST_MONTH][: _LONGEST_MONTH + 1] for cells in rows[at : at + 13]]
            header, *turned = map(plain_cells, zip(*block, strict=True))
            yield rows[:at], header, [day for day in turned if day[0]]


def _day_column(rows: Sequence[Row]) -> int:
    """The column with the most distinct days of a month in its first rows, or else the first that is not empty."""
    columns = islice(zip_longest(*rows[: _MOST_TITLE_ROWS + _LONGEST_MONTH], fillvalue=""), _WIDEST_GRID)
    ranks = [(len(_DAYS.intersection(cells)) >= _FEWEST_DAYS, any(cells)) for cells in columns]
    return ranks.index(max(ranks))


def _counts_days(cells: Sequence[str]) -> bool:
    if len(cells) < _FEWEST_DAYS or not all(_DAY.fullmatch(cell.strip()) for cell in cells):
        return False
    days = list(map(int, cells))
    return days == sorted(set(days)) and days[-1] >= _SHORTEST_MONTH


def _month_suffixes(names: Sequence[str]) -> list[str]:
    """For each heading, what turns a year into that month, or empty. A year under way may have only two."""
    months = month_numbers([_YEAR.sub("", name).strip(" -/") for name in names], any_language=True)
    named = [month for month in months if month]
    if len(named) >= 2 and len(named) == len(set(named)) and 2 * len(named) > sum(map(bool, names)):
        return [f"-{month}" if month else "" for month in months]
    return [suffix if suffix.startswith("-") else "" for suffix in period_suffixes(names)]


def _year_in(lines: Sequence[str], example: str) -> tuple[str, str]:
    """The year of the first line that names just one, and that line. The 2000 of Russell 2000 gives way to another."""
    for line in lines:
        years = set(_YEAR.findall(re.sub(r"\d\d?[-/.]\d\d?[-/.]\d{4}|\d{4}-\d\d-\d\d|\d{4} ?= ?1", "", line)))
        if len(years) > 1:
            years.discard("2000")
        if len(years) == 1:
            return years.pop(), line
    raise Refusal(DATES_WITHOUT_YEAR.format(text=quote(example)), remedies.ADD_YEAR)


def _has_value(cell: str) -> bool:
    """Days without trade, and the 30th of February, are blank or zero."""
    return not is_blank(cell) and not _ZERO.fullmatch(cell)
