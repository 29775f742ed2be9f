"""The text of a message from Telegram's rich editor, which has blocks and no `text`."""

from collections.abc import Mapping
from typing import Any

_DEEPEST = 40  # Far deeper than anyone nests lists, and far from Python's limit on recursion.
_WIDEST_SPAN = 20  # Columns. It bounds the cells that one merged cell can add.
_LONGEST_LABEL = 64  # Of a merged cell's repeats, so that a long one cannot multiply the text.


def rich_text(rich_message: Mapping[str, Any]) -> str:
    """A line for each paragraph, list item and table row. Bars part a row's cells, so an empty one keeps its place."""
    return "\n".join(line for line in _lines(rich_message, 0) if line.strip())


def _lines(block: object, depth: int) -> list[str]:
    """A block's lines, found by field names so that kinds of block added later still give their text."""
    if isinstance(block, str):
        return [block]
    if depth > _DEEPEST:
        return []
    if isinstance(block, list):
        return [line for item in block for line in _lines(item, depth + 1)]
    if not isinstance(block, Mapping):
        return []
    lines = [_inline(block.get(field), depth) for field in ("summary", "text", "expression")]
    if isinstance(block.get("cells"), list):
        lines += _table([row for row in block["cells"] if isinstance(row, list)], depth)
    # A list item's label is left out: it is a bullet or a count, and would pass for a sign or a value.
    return lines + _lines(block.get("items"), depth + 1) + _lines(block.get("blocks"), depth + 1)


def _table(rows: list[list[object]], depth: int) -> list[str]:
    """A row leaves out the cells that a merged one covers. They are put back, so that the rest keep their columns.

    A cell merged downwards, such as a year beside its quarters, holds for each of its rows, and is repeated in them.
    """
    grid: list[dict[int, str]] = [{} for _ in rows]
    for index, row in enumerate(rows):
        column = 0
        for cell in row:
            while column in grid[index]:
                column += 1
            text = " ".join(_inline(cell, depth).replace("|", "/").splitlines())
            beside = [""] * (min(_span(cell, "colspan"), _WIDEST_SPAN) - 1)
            grid[index].update(enumerate([text, *beside], column))
            for below in grid[index + 1 : index + _span(cell, "rowspan")]:
                below.update(enumerate([text[:_LONGEST_LABEL], *beside], column))
    filled = ([cells.get(column, "") for column in range(max(cells, default=0) + 1)] for cells in grid)
    return [f"| {' | '.join(cells)} |" if len(cells) > 1 else cells[0] for cells in filled]


def _span(cell: object, field: str) -> int:
    span = cell.get(field) if isinstance(cell, Mapping) else None
    return max(span, 1) if isinstance(span, int) else 1


def _inline(text: object, depth: int) -> str:
    if isinstance(text, str):
        return text
    if depth > _DEEPEST:
        return ""
    if isinstance(text, list):
        return "".join(_inline(part, depth + 1) for part in text)
    if isinstance(text, Mapping):
        return _inline(text.get("text") or text.get("expression") or text.get("alternative_text"), depth + 1)
    return ""
