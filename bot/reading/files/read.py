"""A file's bytes to series."""

import re
from collections.abc import Iterable

from bot.problems import Choices, Refusal
from bot.reading import limits, remedies
from bot.reading.files import formats, markup, wording
from bot.reading.files.decoding import decode
from bot.reading.tables.assets import read_tables
from bot.reading.tables.delimited import read_rows
from bot.reading.tables.layout import find_tables
from bot.reading.tables.table import Row, Table
from bot.reading.tables.wording import NO_TABLE, OTHER_TABLE
from bot.reading.typed.text import find_typed_tables
from bot.series.series import Reading

_LONGEST_FREE_TEXT = 300_000  # The reader of typed text is slow, and this takes it a few seconds.
_DIGITS_IN_DATA = 0.05  # Prose has fewer digits than this, even with dates and sums in it.
_ROWS_OF_A_HISTORY = 12  # A shorter table beside a far longer one is a summary of it.


def read_file(data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading:
    """The series in a CSV, TSV, TXT, XLSX, XLS or ODS file. Raises `Refusal` or `Doubt`.

    With `several`, every asset in it. This can be slow, and a hostile workbook can abort the process: the bot calls it
    through `isolation.FileReader`.
    """
    limits.require_size(data)
    formats.refuse_by_signature(data)
    if data.startswith((formats.ZIP, formats.OLE)):
        from bot.reading.files.workbooks import read_sheets

        tables = _sheet_tables(read_sheets(data))
    else:
        tables = _text_tables(decode(data), name, choices, several=several)
    if not tables:
        raise Refusal(NO_TABLE, remedies.SEND_TABLE)
    if any(table.length > limits.ROWS for table in tables):
        raise Refusal(limits.TOO_MANY_ROWS.format(limit=limits.ROWS), remedies.SEND_LESS)
    return read_tables(tables, choices, several=several, origin=name or wording.UNNAMED_FILE)


def _sheet_tables(sheets: Iterable[tuple[str, list[Row]]]) -> list[Table]:
    """The tables that may hold a history. Notes, holdings and summaries on other sheets give way to them."""
    tables: list[Table] = []
    refusals = []
    for name, rows in sheets:
        try:
            tables += find_tables(rows, name)
        except Refusal as refusal:
            refusals.append(refusal)
    dated = [table for table in tables if table.is_dated and table.length >= 3]
    if refusals and not dated:
        raise refusals[0]
    tables = dated or tables
    longest = max((table.length for table in tables), default=0)
    kept = [table for table in tables if table.length >= min(_ROWS_OF_A_HISTORY, longest / 4)]
    if refusals or (dated and len(kept) < len(dated)):
        for table in kept:
            table.notes.append(OTHER_TABLE)
    return kept


def _text_tables(text: str, name: str, choices: Choices, *, several: bool) -> list[Table]:
    if not text.strip():
        raise Refusal(wording.EMPTY_FILE, remedies.SEND_AGAIN)
    if markup.is_spreadsheet(text, name):
        return _sheet_tables(markup.read_sheets(text))
    formats.refuse_other_text(text)
    text = text.replace("\0", "\ufffd")
    rows = read_rows(text)
    if rows is not None:
        return find_tables(rows)
    start = text[:2000]
    if len(re.findall(r"\d", start)) < _DIGITS_IN_DATA * len(start):
        return []
    if len(text) > _LONGEST_FREE_TEXT:
        raise Refusal(wording.NO_COLUMNS, remedies.SEND_CSV)
    return find_typed_tables(text, choices, several=several)
