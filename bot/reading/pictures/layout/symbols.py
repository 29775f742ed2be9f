"""Finding the symbols among the words of a list of holdings."""

import re
from collections.abc import Callable
from dataclasses import replace

from bot.reading.pictures.cells import Cell
from bot.reading.pictures.layout.grid import MOSTLY, Column
from bot.reading.pictures.layout.table import Table
from bot.reading.pictures.transcript import NAME, SYMBOL

_SYMBOL = re.compile(r"[A-Z][A-Z0-9&]{0,11}(?:[-./][A-Z]{1,4})?|\d[0-9A-Z]{3,5}(?:\.[A-Z]{1,2})?")
_NO_SYMBOLS = {"ETF", "UCITS", "USD", "EUR", "GBP", "ADR", "PLC", "INC", "NSE", "BSE", "NYSE", "NASDAQ", "LSE", "XETRA"}


def name_holdings(table: Table) -> bool:
    """Puts Symbol and Name in place of the columns of words. Returns whether there are symbols."""
    labels, numeric = table.columns[0].cells, table.numeric
    worded = [column for column in table.columns if column not in numeric]
    found = (_symbols(column, pick) for pick in (as_symbol, _in_brackets, _leading) for column in worded)
    symbols = next((each for each in found if len(each) >= MOSTLY * len(labels)), {})
    blanks = {row: Cell("", label.box) for row, label in labels.items()}
    names = {}
    for row, label in labels.items():
        words = [column.cells[row] for column in worded if row in column.cells]
        if row in symbols:
            others = (cell for cell in words if len(cell.text) > 2 and as_symbol(cell) != symbols[row].text)
            names[row] = next(others, blanks[row])
        else:
            names[row] = label
    table.columns = [Column(0, blanks | symbols, SYMBOL)] if symbols else []
    table.columns += [Column(0, names, NAME)] if any(cell.text for cell in names.values()) else []
    table.columns += numeric
    return bool(symbols)


def as_symbol(cell: Cell) -> str:
    """The symbol that the whole cell is, or empty."""
    # These letters look alike in both cases, a lone O like a zero, and an I like an l.
    text = cell.text.upper() if re.fullmatch(r"[A-Zcosuvwxz.0]{1,5}", cell.text) else cell.text
    text = text.replace("0", "O") if re.fullmatch(r"[A-Z]*0+[A-Z]*", text) else text
    text = text.replace("l", "I") if re.fullmatch(r"l?[A-Z]{2,}l?[A-Z]*", text) else text
    return text if _SYMBOL.fullmatch(text) and text not in _NO_SYMBOLS else ""


def _leading(cell: Cell) -> str:
    """As in AAPL Apple Inc. A name that is in capitals throughout holds no symbol."""
    first, *rest = re.split(r"[ |]+", cell.text)
    is_in_capitals = any(word not in _NO_SYMBOLS for word in rest) and cell.text.isupper()
    return "" if is_in_capitals else as_symbol(replace(cell, text=first))


def _in_brackets(cell: Cell) -> str:
    found = re.search(r"[(:] ?([^():\s]+)\)?$", cell.text)
    return as_symbol(replace(cell, text=found[1])) if found else ""


def _symbols(column: Column, pick: Callable[[Cell], str]) -> dict[int, Cell]:
    """None where they repeat, as an exchange or a currency does."""
    found = {row: replace(cell, text=symbol) for row, cell in column.cells.items() if (symbol := pick(cell))}
    return found if len({cell.text for cell in found.values()}) > MOSTLY * len(found) else {}
