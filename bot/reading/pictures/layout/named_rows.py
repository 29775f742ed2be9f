"""Figures beside names that stand one under another, as in a list of holdings. A row may be a card of several lines."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from statistics import quantiles

from bot.reading.dates.months import fold
from bot.reading.pictures.cells import Cell, Line, box_of
from bot.reading.pictures.layout import grid
from bot.reading.pictures.layout.grid import MOSTLY, Column, LookAgain, Row, has_figures
from bot.reading.pictures.layout.symbols import as_symbol
from bot.reading.pictures.layout.table import Table, column_of
from bot.reading.pictures.spelling import is_finished
from bot.reading.pictures.transcript import QUANTITY

_UNITS = re.compile(
    r"shares?|shs?|units?|qty|quantity|pcs|stk|stuck|anteile|acciones|actions|parts|azioni|cotas|股|株|口|x|×"
)
_TITLE_WORDS = (
    "my|your|all|top|grand|account|net|market|current|day|today|today's|total|totale|subtotal|value|balance|worth|gain"
    "|return|returns|holdings|positions|portfolio|watchlist|investments|invested|assets|stocks|equities|etfs|funds"
    "|crypto|buying|power|gesamt|gesamtwert|summe|depot|depotwert|cartera|carteira|portefeuille|toplam|合计|合計|&|and"
)
_TITLE = re.compile(rf"(?:(?:{_TITLE_WORDS}):? ?)+(?:\(?\d+\)?)?")
"""A title, a section's heading or a total, any of which may have an amount beside it."""
_SHORTEST_TITLE = 5
"""In capitals. ALL, NET and DAY are symbols."""
_SAME_ROW = 0.8
"""Of the usual step between names. The lines of one card stand closer than the cards do."""
_BREAK = 3.2
"""In rows. A longer gap ends the list, and a shorter one may hold a heading."""
_CENTS_ROUNDED = 0.03
# In text heights.
_WIDEST_LEADING = 3.4
_ALIGNED = 0.7
_SPACE = 1.2


def find_named_rows(lines: Sequence[Line], look_again: LookAgain) -> Table | None:
    """The table that has the most rows, without titles and totals."""
    figures = [cell for line in lines for cell in line if cell.number]
    starts = Counter(line[0].text for line in lines)
    # What starts several lines labels a figure in each card, as Invested does.
    body = [
        line for line in lines if (starts[line[0].text] > 2 and has_figures(line)) or not _is_heading(line, figures)
    ]
    found = filter(None, (_table(_first_of_each_row(names), body) for names in _stacks_of_names(body)))
    table, rows = max(found, key=lambda each: (len(each[1]), each[0].size), default=(None, []))
    if table:
        placed = [column for column in table.columns if not column.heading]
        grid.fill_holes(rows, [column for column in table.numeric if column in placed], look_again)
        table.title = grid.title_above(lines, grid.name_columns(placed, lines, rows[0].box))
    return table


def _is_heading(line: Line, figures: Sequence[Cell]) -> bool:
    """A title or a total; or column headings or a menu, which have words where figures stand."""
    first = next((cell for cell in line if len(cell.text) > 1), line[0])
    if _TITLE.fullmatch(fold(first.text)) and not (as_symbol(first) and len(first.text) < _SHORTEST_TITLE):
        return True
    if has_figures(line) or any(_quantities(line)):
        return False
    return any(sum(cell.box.overlap(figure.box) > 0 for figure in figures) > 1 for cell in line[1:])


def _stacks_of_names(lines: Sequence[Line]) -> list[list[Cell]]:
    """Words whose left edges line up."""
    stacks: list[list[Cell]] = []
    for line in lines:
        for cell in line:
            is_code = cell is line[0] and re.fullmatch(r"0|\d{4,6}", cell.text)
            if is_code or (not cell.number and re.search(r"[^\W\d]", cell.text)):
                reach = _ALIGNED * cell.box.height
                if stack := next((each for each in stacks if abs(each[-1].box.left - cell.box.left) < reach), None):
                    stack.append(cell)
                else:
                    stacks.append([cell])
    return [stack for stack in stacks if len(stack) > 1 and _are_words(stack)]


def _are_words(cells: Collection[Cell]) -> bool:
    """Single letters are icons, or the initials in logos."""
    return 2 * sum(len(cell.text) > 1 for cell in cells) > len(cells)


def _first_of_each_row(names: Sequence[Cell]) -> list[Cell]:
    steps = [lower.box.y - upper.box.y for upper, lower in pairwise(names)]
    height = grid.text_height(names)
    is_symbol = [bool(as_symbol(name)) for name in names]
    if all(is_symbol) and len({name.text for name in names}) == len(names):
        return list(names)
    take_turns = len(names) > 3 and all(one != other for one, other in pairwise(is_symbol))
    if take_turns and max(steps) - min(steps) < height:
        return list(names[::2])
    # The first and last steps may lead from a title and to a button.
    inner = steps[1:-1] if len(steps) > 3 else steps[1:] or steps
    usual = quantiles(inner, n=4, method="inclusive")[2] if len(inner) > 3 else max(inner)
    longest_within = min(_SAME_ROW * usual, _WIDEST_LEADING * height)
    return [names[0], *(name for name, step in zip(names[1:], steps, strict=True) if step >= longest_within)]


def _table(names: Sequence[Cell], lines: Sequence[Line]) -> tuple[Table, list[Row]] | None:
    if len(names) < 2:
        return None
    everything = grid.rows_around(names, lines)
    rows = _longest_run([row for row in everything if has_figures(row.cells) or any(_quantities(_cells_of(row)))])
    if len(rows) < 2:
        return None
    inside = names[names.index(rows[0].label) : names.index(rows[-1].label) + 1]
    if len(inside) < len(names):  # Titles above and buttons below would stretch the outer rows.
        return _table(inside, lines)
    held = _take_quantities(rows)
    columns = [column for column in grid.find_columns(rows) if _is_full(column, len(rows))]
    numeric = [column for column in (held, *columns) if column.is_numeric and _is_full(column, len(rows))]
    # A balance above the list, or a remark below it, has its figure somewhere else.
    for end, rest in ((0, names[1:]), (len(rows) - 1, names[:-1])):
        filled = sum(end in column.cells for column in numeric)
        is_money = any(cell.number and (cell.number.currency or is_finished(cell.text)) for cell in rows[end].cells)
        if not filled or (2 * filled < len(numeric) and not is_money) or _is_sum_of_others(end, numeric):
            return _table(rest, lines)
    worded = [column for column in columns if not column.is_numeric and _are_words(column.cells.values())]
    for caption, column in pairwise(columns):
        if caption in worded and column in numeric and len({cell.text for cell in caption.cells.values()}) == 1:
            column.heading = next(iter(caption.cells.values())).text
            worded.remove(caption)
    labels = [row.label for row in rows]
    if worded and all(held.cells.get(number) in label.parts for number, label in enumerate(labels)):
        labels = [worded[0].cells.get(number, label) for number, label in enumerate(labels)]
    table = Table([column_of(labels), *worded, *numeric])
    table.left_out = [row.label.text for row in everything if row not in rows]
    return table, rows


def _longest_run(rows: Sequence[Row]) -> list[Row]:
    steps = sorted(lower.label.box.y - upper.label.box.y for upper, lower in pairwise(rows))
    runs = [list(rows[:1])]
    for upper, lower in pairwise(rows):
        if lower.label.box.y - upper.label.box.y > _BREAK * steps[(len(steps) - 1) // 2]:
            runs.append([])
        runs[-1].append(lower)
    return max(runs, key=len)


def _is_full(column: Column, row_count: int) -> bool:
    return sum(len(cell.text) > 1 or not cell.is_unclear for cell in column.cells.values()) >= MOSTLY * row_count


def _is_sum_of_others(row: int, columns: Sequence[Column]) -> bool:
    """A total under a name that is not known as one. Round amounts such as 500, 300 and 200 prove nothing."""
    for column in columns:
        own = column.cells.get(row)
        others = [cell.value for cell in column.figures if cell is not own]
        is_telling = own and own.number and own.value % 1 and len(others) > 2 and not column.is_percent
        if own and is_telling and math.isclose(sum(others), own.value, abs_tol=_CENTS_ROUNDED):
            return True
    return False


def _take_quantities(rows: Sequence[Row]) -> Column:
    """Takes "12 shares" out of each row, where it would stand in no column, and returns the counts."""
    held = Column(0, {}, QUANTITY)
    for number, row in enumerate(rows):
        if count := next(_quantities(_cells_of(row)), None):
            held.cells[number] = count
            row.cells = [rest for cell in row.cells if (rest := _without_count(cell, count))]
    return held


def _cells_of(row: Row) -> list[Cell]:
    return [row.label, *row.cells]


def _quantities(cells: Sequence[Cell]) -> Iterator[Cell]:
    """The numbers in 12 shares, Qty 12 and 0.5 BTC."""
    words = [word for cell in cells for word in ([cell] if cell.number else cell.parts or [cell])]
    for left, right in filter(lambda pair: _are_adjacent(*pair), pairwise(words)):
        is_coin = "." in left.text and re.fullmatch(r"[A-Z]{3,5}", right.text)
        if _is_count(left) and (is_coin or _is_unit(right)):
            yield left
        elif _is_count(right) and _is_unit(left) and left.text.lower().startswith("q"):
            yield right


def _is_count(cell: Cell) -> bool:
    return bool(cell.number and re.fullmatch(r"[\d.,]+", cell.text))


def _is_unit(cell: Cell) -> bool:
    return bool(_UNITS.fullmatch(fold(cell.text).rstrip(".:,")))


def _without_count(cell: Cell, count: Cell) -> Cell | None:
    """What is left of the cell without the count and its unit, such as the name in "Apple · 12 shares"."""
    if cell is count:
        return None
    words = cell.parts if count in cell.parts or not cell.number else ()
    dropped = [word for word in words if word is count or _are_adjacent(count, word)]
    dropped += [word for word in words if _is_unit(word) and _are_adjacent(word, count)]
    if not dropped:
        return cell
    kept = [word for word in words if word not in dropped and re.search(r"\w", word.text)]
    return Cell(" ".join(word.text for word in kept), box_of(kept), parts=tuple(kept)) if kept else None


def _are_adjacent(left: Cell, right: Cell) -> bool:
    return left.box.is_level_with(right.box) and -1 < right.box.left - left.box.right < _SPACE * left.box.height
