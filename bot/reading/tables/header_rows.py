"""The names of a table's columns, from the one or more rows above its numbers."""

import html
import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.numbers.numerals import normalise, parse
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording
from bot.reading.tables.table import Row

_MOST_ROWS_ABOVE = 12  # Statistics offices list about ten facts over each series.
_JOINS_NEXT = re.compile(r"adj\.?|adjusted|prev\.?|previous|market|total|stock|px|s&p|plus|net|real", re.IGNORECASE)
# What may end a name and not start one, from the surest to the least sure.
_ENDINGS = (r"%|\(.*|.*\)|\d+", r"%|\(.*|.*\)|\d+|[a-z]", r"%|\(.*|.*\)|\d+|[a-z]|price|returns?|index|fund|time|etf")
_DATE_AND_TIME = re.compile(r"[\d./-]{8,10}[ T]\d\d?:\d\d")
_SECOND_HEADER = ("ticker", "symbol", "symbols")
_NAMES_OF_A_WIDE_HEADER = 4  # Merged cells leave most of a wide header empty, but a title has fewer parts.
_LONGEST_HEADER_LINE = 45  # Longer text above a column is a remark.
_LONGEST_TITLE = 80  # Longer cells are disclaimers, whose words say nothing of the table.
_NEARLY_ALL_ROWS = 0.9  # A comma inside numbers comes and goes with their size. An unnamed column is always there.


def is_number(cell: str) -> bool:
    return len(cell) < 100 and any(map(str.isdecimal, cell)) and parse(normalise(cell)) is not None


def has_numbers(row: Row, date_position: int) -> bool:
    return any(is_number(cell) for at, cell in enumerate(row) if at != date_position)


def read_header(above: Sequence[Row], body: list[Row], date_position: int) -> tuple[list[str], str, list[Row]]:
    """The columns' names, the title over them, and the body, mended where unquoted commas split its numbers."""
    used = {at for row in (*body[:20], *body[-20:]) for at, cell in enumerate(row) if cell.strip()}
    values = sorted(used - {date_position})
    rows = [[_tidy(cell) for cell in row] for row in above[-_MOST_ROWS_ABOVE:]]
    at = next((at for at in reversed(range(len(rows))) if _names_columns(rows[at], values)), None)
    if at is None:
        return [], _title(rows), body
    if _is_time_of_update(rows[at], values) and (descriptions := _descriptions(rows, values)):
        return descriptions, _title(rows), body
    names = rows[at]
    width = max(used) + 1
    if len(names) == width - 1 and date_position == 0 and not headers.names_dates(names[0]) and names[0]:
        names = ["", *names]  # R and pandas leave the dates without a heading.
    elif len(names) < max(map(len, body)):
        body = _mend_split_numbers(body, len(names))
    lowest = at
    while at and (
        _needs_row_above(names, rows[at - 1], values, date_position)
        or _is_stacked(rows[at - 1], rows[at], values, date_position, has_begun=at < lowest)
    ):
        at -= 1
        names = _joined(rows[at], names, values, is_next_up=at == lowest - 1)
    return names, _title(rows[:at]), body


def _tidy(cell: str) -> str:
    return " ".join(html.unescape(cell[:200]).replace("\ufeff", "").split())


def _title(rows: Sequence[Row]) -> str:
    return " ".join(cell for row in rows for cell in row if cell and len(cell) < _LONGEST_TITLE)


def _names_columns(row: Row, values: Sequence[int]) -> bool:
    filled = [at for at in values if at < len(row) and row[at]]
    return bool(filled) and (3 * len(filled) >= len(values) or len(filled) >= _NAMES_OF_A_WIDE_HEADER)


def _is_time_of_update(row: Row, values: Sequence[int]) -> bool:
    return all(_DATE_AND_TIME.match(row[at]) for at in values if at < len(row) and row[at])


def _descriptions(rows: list[list[str]], values: Sequence[int]) -> list[str]:
    """Statistics offices list facts about each series above it. The wordiest says what it is."""
    facts = [row for row in rows if _names_columns(row, values) and not _is_time_of_update(row, values)]
    return max(
        facts, key=lambda row: sum(char.isalpha() for at in values if at < len(row) for char in row[at]), default=[]
    )


def _needs_row_above(names: Row, row: Row, values: Sequence[int], date_position: int) -> bool:
    own = [names[at] if at < len(names) else "" for at in values]
    corner, corner_above = (cells[date_position] if 0 <= date_position < len(cells) else "" for cells in (names, row))
    if corner.lower() in _SECOND_HEADER or (not corner and headers.names_dates(corner_above) and len(row) > 1):
        return True
    if date_position >= 0 and not corner and not corner_above and all(at < len(row) and row[at] for at in values):
        return True
    repeated = 2 * len(set(own)) <= len(own)
    return repeated and sum(bool(row[at]) for at in values if at < len(row)) >= 2


def _is_stacked(row: Row, below: Row, values: Sequence[int], date_position: int, *, has_begun: bool) -> bool:
    """Whether a row holds the upper words of headers that are written over several rows, and is not a title."""
    filled = [at for at in values if at < len(row) and row[at]]
    if not filled:
        return False
    if any(is_number(row[at]) or len(row[at]) > _LONGEST_HEADER_LINE or row[at].endswith(":") for at in filled):
        return False
    names = [below[at] for at in values if at < len(below) and below[at]]
    runs_on = len(names) < len(values) or all(name[0].islower() or name[0] in "([%" for name in names)
    corner, corner_below = (cells[date_position] if 0 <= date_position < len(cells) else "" for cells in (row, below))
    if corner:
        # Otherwise it is a fact about the table, such as "Currency, USD".
        heads_dates = (headers.names_dates(corner) and len(corner.split()) <= 2) or not corner_below
        return heads_dates and runs_on and len(filled) >= len(names) and 2 * len(filled) > len(values)
    if len(filled) == 1:
        if len(values) == 1:
            return runs_on
        return has_begun and filled[0] != values[0] and filled[0] < len(below) and bool(below[filled[0]])
    return has_begun or 2 * len(filled) >= len(values) or len(set(names)) < len(names)


def _name_assets(names: Row, values: Sequence[int]) -> bool:
    """Whether most of the names are assets' own, and not words such as Close or Return."""
    own = [names[at] for at in values if headers.asset_words(names[at]) and not headers.is_only_role(names[at])]
    return 2 * len(own) > len(values)


def _under_group_headings(top: list[str], bottom: list[str], values: Sequence[int]) -> list[str]:
    """Each name followed by the heading of its group, which is written over the group's first column only."""
    names, heading = list(bottom), ""
    for at in range(values[0], values[-1] + 1):
        heading = top[at] or (heading if at in values else "")
        names[at] = headers.GROUP_MARK.join(filter(None, [bottom[at], heading]))
    return names


def _spread_merged_cells(top: list[str], bottom: list[str], values: Sequence[int]) -> list[str]:
    """A merged cell is written once. It reaches over the columns after it that their own names do not tell apart."""
    counts = Counter(bottom[at] for at in values)
    spread = list(top)
    for _, run in groupby(enumerate(values), lambda pair: pair[1] - pair[0]):
        block = [at for _, at in run]
        headings = [top[at] for at in block if top[at]]
        # Between empty columns, a lone heading is the whole block's, even where it is centred.
        heading = headings[0] if len(headings) == 1 and len(block) < len(values) else ""
        for at in block:
            is_repeated = counts[bottom[at]] > 1
            if top[at]:
                heading = top[at] if is_repeated or len(headings) == 1 else ""
            elif is_repeated:
                spread[at] = heading
    return spread


def _joined(upper: Row, lower: Row, values: Sequence[int], *, is_next_up: bool) -> list[str]:
    """Two header rows as one. A row that is the same all along tells no column from another."""
    width = max(len(upper), len(lower), values[-1] + 1)
    top, bottom = ([*row, *[""] * (width - len(row))] for row in (upper, lower))
    if is_next_up and 2 <= sum(bool(top[at]) for at in values) <= len(values) / 2 and _name_assets(bottom, values):
        return _under_group_headings(top, bottom, values)
    top = _spread_merged_cells(top, bottom, values)
    if len(values) > 1 and not any(top[at] for at in values[1:]):
        return bottom  # A lone cell at the left is a title.
    for same, other in ((bottom, top), (top, bottom)):
        if len(values) > 1 and len({same[at] for at in values}) == 1:
            return other
    return [f"{first} {second}".strip() for first, second in zip(top, bottom, strict=True)]


def _mend_split_numbers(body: list[Row], width: int) -> list[Row]:
    """Rows longer than the header have a comma inside a number, unless what spills over is a remark."""
    spilling = [row for row in body if len(row) > width and any(is_number(cell) for cell in row[width:])]
    if not spilling:
        return body
    if width == 2 and all(re.fullmatch(r"[-+$\d.,%]+", ",".join(row[1:]).strip()) for row in spilling):
        return [[row[0], ",".join(row[1:]).rstrip(",")] for row in body]
    lines = [";".join(row) for row in spilling[:50]]
    cut_thousands = all(re.search(r";\D?\d{1,3};\d{3}(?![\d,])", line) for line in lines)
    cut_decimals = not any(re.search(r";[^;]*\d[.,]\d", line) for line in lines)
    if not cut_thousands and not cut_decimals and len(spilling) > _NEARLY_ALL_ROWS * len(body):
        return body  # More columns than names.
    raise Refusal(wording.RAGGED_ROW.format(text=quote(",".join(spilling[0]))), remedies.QUOTE_NUMBERS)


def split_header(line: str, width: int) -> list[str]:
    """A name for each of `width` columns, or none where the words cannot be shared out with confidence."""
    words = line.replace(",", " ").replace('"', " ").split()
    splits = [re.split(r" {2,}|\t", line.strip()), *(_phrases(words, endings) for endings in _ENDINGS), words]
    for names in splits:
        if len(names) == width:
            return names
        if len(names) == width - 1 and len(names) > 1 and not headers.names_dates(names[0]):
            return ["", *names]
    return []


def _phrases(words: list[str], endings: str) -> list[str]:
    names: list[str] = []
    for before, word in zip(["", *words], words, strict=False):
        leads = _JOINS_NEXT.fullmatch(before) or (before == "%" and len(word) <= 4 and word.lower().startswith("var"))
        follows = (
            names and re.fullmatch(endings, word.lower()) and not (len(names) == 1 and headers.names_dates(before))
        )
        if leads or follows:
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names
