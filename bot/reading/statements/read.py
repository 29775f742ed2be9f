"""A file's bytes, or a pasted table, to a statement. It runs before the reader of prices sees the file."""

import csv
import datetime
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from bot.problems import Refusal
from bot.reading import limits
from bot.reading.files import formats, markup
from bot.reading.files.decoding import decode
from bot.reading.statements import wording
from bot.reading.statements.extraction.columns import roles_in
from bot.reading.statements.extraction.extract import extract
from bot.reading.statements.extraction.tables import find_layout, header_in, is_sectioned
from bot.reading.statements.statement import Statement
from bot.reading.statements.typed import read_typed
from bot.reading.tables.delimited import split_rows
from bot.reading.tables.table import Row

_DELIMITERS = ",;\t|"
_HEAD_BYTES = 64_000
_HEAD_LINES = 80
"""A statement's first header is within these, even under a long heading."""
_OWN_MONEY = frozenset(
    {"quantity", "net", "amount", "gross", "debit", "credit", "deposit", "withdrawal", "flow", "invested", "worth"}
    | {"balance", "weight", "type", "description", "name", "symbol", "isin"}
)
"""A header with none of these is of prices, so a long file need not be split twice."""


def read_statement(data: bytes, name: str, *, wanted: bool = False, caption: str = "") -> Statement | None:
    """As `find_statement`, with any refusal inside the statement, so that the file itself need not be kept."""
    try:
        found = find_statement(data, name, wanted=wanted, caption=caption)
        if found is None and wanted:
            found = _without_header(data)
    except Refusal as refusal:
        return Statement(problem=(refusal.cause, refusal.remedy))
    return found


def _without_header(data: bytes) -> Statement:
    """Lines of a date and an amount, read as if they were typed."""
    text = decode(data) if len(data) <= _HEAD_BYTES and not data.startswith((formats.ZIP, formats.OLE)) else ""
    lines = [line for line in text.splitlines() if line.strip()]
    if lines and not any(map(str.isdigit, lines[0])):
        del lines[0]
    with suppress(Refusal):
        typed = read_typed("\n".join(re.sub(r'[;\t"]', " ", line) for line in lines), datetime.date.today())
        if len(typed.entries) == len(lines):
            return typed
    raise Refusal(wording.NOT_A_STATEMENT, wording.NAME_COLUMNS)


def find_statement(data: bytes, name: str, *, wanted: bool = False, caption: str = "") -> Statement | None:
    """None where the file is not of one's own money. With `wanted`, the person has said that it is."""
    limits.require_size(data)
    formats.refuse_by_signature(data)
    if data.startswith((formats.ZIP, formats.OLE)):
        from bot.reading.files.workbooks import read_sheets

        return statement_in(read_sheets(data), wanted=wanted, caption=caption)
    head = decode(data[:_HEAD_BYTES])
    if markup.is_spreadsheet(head, name):
        return statement_in(markup.read_sheets(decode(data)), wanted=wanted, caption=caption)
    if delimiter_of(head, wanted=wanted) is None:
        return None
    return statement_in_text(decode(data), wanted=wanted, caption=caption)


def statement_in_text(text: str, *, wanted: bool = False, caption: str = "") -> Statement | None:
    delimiter = delimiter_of(text[:_HEAD_BYTES], wanted=wanted)
    if delimiter is None:
        return None
    return statement_in([("", split_rows(text.replace("\0", "\ufffd"), delimiter))], wanted=wanted, caption=caption)


def statement_in(
    sheets: Iterable[tuple[str, Sequence[Row]]], *, wanted: bool = False, caption: str = ""
) -> Statement | None:
    read = list(sheets)
    if not any(_header_strength(rows[:_HEAD_LINES], wanted=wanted) for _name, rows in read):
        return None
    layout = find_layout(read)
    # Whoever names a column of returns means that column, whatever stands beside it.
    returns = [table.names[at].strip() for table in layout.tables for at in table.all("performance")]
    if not wanted and any(name.casefold() in caption.casefold() for name in returns):
        return None
    return extract(layout, wanted=wanted)


def delimiter_of(head: str, *, wanted: bool) -> str | None:
    """The mark that parts the best header, or None where no line is a statement's header."""
    lines = [line[:2000] for line in head.replace("\0", "").splitlines()[:_HEAD_LINES]]
    strengths = {}
    for delimiter in _DELIMITERS:
        parted = [line for line in lines if delimiter in line]
        rows = [next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in parted]
        strengths[delimiter] = _header_strength(rows, wanted=wanted)
    best = max(strengths, key=strengths.__getitem__)
    return best if strengths[best] else None


def _header_strength(rows: Sequence[Row], *, wanted: bool) -> int:
    if is_sectioned(rows):
        return len(_OWN_MONEY)
    headers = [row for row in map(header_in, rows) if row and (wanted or _may_be_own_money(row))]
    return max((len(roles_in(row)) for row in headers), default=0)


def _may_be_own_money(header: Row) -> bool:
    roles = roles_in(header)
    is_of_bars = {"market", "date"} <= roles and not roles & {"type", "deposit", "cost_price"}
    return not is_of_bars and (bool(roles & _OWN_MONEY) or ("value" in roles and len(header) > len(roles)))
