"""Downloads called .xls that are really HTML tables or Excel 2003 XML."""

import html
import re
from collections.abc import Iterator

from bot.reading import limits
from bot.reading.tables.table import Row

_SHEET = re.compile(r"<(?:ss:)?worksheet\b([^<>]*)>", re.IGNORECASE)
_ROW = re.compile(r"<(?:tr|(?:ss:)?row)\b[^<>]*>", re.IGNORECASE)
_CELL = re.compile(r"<(?:t[dh]|(?:ss:)?cell)\b([^<>]*)>", re.IGNORECASE)
_CELL_END = re.compile(r"</(?:t[dhr]|table|(?:ss:)?(?:cell|row))>", re.IGNORECASE)
_TAG = re.compile(r"<[^<>]*>")


def is_spreadsheet(text: str, name: str) -> bool:
    start = text[:4000].lstrip()
    meant_for_excel = name.lower().endswith(".xls") or "urn:schemas-microsoft-com:office" in start
    return start.startswith("<") and meant_for_excel and _ROW.search(text) is not None


def read_sheets(text: str) -> Iterator[tuple[str, list[Row]]]:
    before, *sheets = _SHEET.split(text)
    for attributes, sheet in zip(sheets[::2], sheets[1::2], strict=True) if sheets else [("", before)]:
        lines = _ROW.split(sheet)[1:]
        limits.require_shape(len(lines), 1)
        rows: list[Row] = [_cells(line) for line in lines]
        limits.require_shape(len(rows), max(map(len, rows), default=0))
        name = re.search(r'Name="([^"]*)"', attributes)
        yield html.unescape(name[1]) if name else "", rows


def _cells(row: str) -> list[str]:
    parts = _CELL.split(row)[1:]
    cells: list[str] = []
    for attributes, content in zip(parts[::2], parts[1::2], strict=True):
        if position := re.search(r'Index="(\d{1,3})"', attributes):
            cells += [""] * (int(position[1]) - 1 - len(cells))
        cells.append(html.unescape(_TAG.sub("", _CELL_END.split(content, 1)[0])).strip())
    return cells
