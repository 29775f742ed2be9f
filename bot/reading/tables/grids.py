"""Factsheet grids: a row a year, and a column a month or a quarter."""

import re
from collections.abc import Sequence

from bot.reading.dates.labels import month_numbers
from bot.reading.dates.shapes import plain_cells
from bot.reading.tables.cells import is_blank
from bot.reading.tables.table import Column, Table


def period_suffixes(names: Sequence[str]) -> list[str]:
    """For each heading, what turns a year into that month or quarter, or empty. All are empty unless it is a grid."""
    plain = plain_cells(names)
    numbered = [str(int(name)) if name.isdecimal() and len(name) <= 2 else "" for name in plain]
    if [name for name in numbered if name] == [str(month) for month in range(1, 13)]:
        return [f"-{name}" if name else "" for name in numbered]
    months = month_numbers(names, any_language=12 <= len([name for name in names if name]) <= 18)
    named = [month for month in months if month]
    if len(named) == len(set(named)) >= (3 if 2 * len(named) >= len(names) else 12):
        return [f"-{month}" if month else "" for month in months]
    if "".join(name for name in plain if len(name) == 1).upper().startswith("JFMAMJJASOND"):
        letters = iter(range(1, 13))
        return [f"-{month}" if len(name) == 1 and (month := next(letters, 0)) else "" for name in plain]
    quarters = [re.fullmatch(r"[QT]([1-4])|([1-4])[QT]", name.upper()) for name in plain]
    if sum(map(bool, quarters)) == 4:
        return [f" Q{match[1] or match[2]}" if match else "" for match in quarters]
    return [""] * len(names)


def read_grid(years: Column, columns: Sequence[Column], title: str) -> Table | None:
    """The grid as one long series, leaving out its totals. None where the columns are not months or quarters."""
    others = [column for column in columns if column is not years]
    suffixes = period_suffixes([column.name for column in others])
    if len(others) == 12 and not any(column.name for column in others):
        suffixes = [f"-{month}" for month in range(1, 13)]
    periods = [(suffix, column) for suffix, column in zip(suffixes, others, strict=True) if suffix]
    if not periods:
        return None
    # Where each year has a row for the fund and one for its benchmark, a column of words tells them apart.
    labels = [c for suffix, c in zip(suffixes, others, strict=True) if not suffix and not c.is_numeric and any(c.cells)]
    rows = sorted(range(len(years.cells)), key=lambda row: years.cells[row].strip())
    positions = [(row, suffix, column) for row in rows for suffix, column in periods]
    filled = [
        at for at, cell in enumerate(plain_cells([c.cells[row] for row, _, c in positions])) if not is_blank(cell)
    ]
    if not filled:
        return None
    positions = positions[filled[0] : filled[-1] + 1]
    values = Column(f"{periods[0][1].name}–{periods[-1][1].name}".strip("–"), [c.cells[row] for row, _, c in positions])
    names = [Column(label.name, [label.cells[row] for row, _, _ in positions]) for label in labels[:1]]
    dates = [re.sub(r"\D", "", years.cells[row])[-4:] + suffix for row, suffix, _ in positions]
    return Table([*names, values], Column(years.name, dates), title=title)
