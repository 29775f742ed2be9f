"""A file's bytes to series."""

import re

from bot.problems import CAPTION, STATEMENT, Choices, Refusal
from bot.reading import limits, remedies
from bot.reading.files import formats, markup, wording
from bot.reading.files.decoding import decode
from bot.reading.files.sheets import sheet_tables
from bot.reading.statements.read import read_statement
from bot.reading.statements.statement import pack
from bot.reading.tables.assets import read_tables
from bot.reading.tables.delimited import read_rows
from bot.reading.tables.layout import find_tables
from bot.reading.tables.table import Table
from bot.reading.tables.wording import NO_TABLE
from bot.reading.typed.text import find_typed_tables
from bot.series import Reading

_LONGEST_FREE_TEXT = 300_000  # The reader of typed text is slow, and this takes it a few seconds.
_DIGITS_IN_DATA = 0.05  # Prose has fewer digits than this, even with dates and sums in it.


def read_file(data: bytes, name: str, choices: Choices, *, several: bool = False) -> Reading:
    """The series in a CSV, TSV, TXT, XLSX, XLS or ODS file. Raises `Refusal` or `Doubt`.

    With `several`, every asset in it. This can be slow, and a hostile workbook can abort the process: the bot calls it
    through `isolation.FileReader`.
    """
    if STATEMENT in choices:
        found = read_statement(data, name, wanted=choices[STATEMENT] == "wanted", caption=choices.get(CAPTION, ""))
        return Reading((), statement=pack(found) if found else b"")
    limits.require_size(data)
    formats.refuse_by_signature(data)
    if data.startswith((formats.ZIP, formats.OLE)):
        from bot.reading.files.workbooks import read_sheets

        tables = sheet_tables(read_sheets(data), name)
    else:
        tables = _text_tables(decode(data), name, choices, several=several)
    if not tables:
        raise Refusal(NO_TABLE, remedies.SEND_TABLE)
    if any(table.length > limits.ROWS for table in tables):
        raise Refusal(limits.TOO_MANY_ROWS.format(limit=limits.ROWS), remedies.SEND_LESS)
    return read_tables(tables, choices, several=several, origin=name or wording.UNNAMED_FILE)


def _text_tables(text: str, name: str, choices: Choices, *, several: bool) -> list[Table]:
    if not text.strip():
        raise Refusal(wording.EMPTY_FILE, remedies.SEND_AGAIN)
    if markup.is_spreadsheet(text, name):
        return sheet_tables(markup.read_sheets(text), name)
    formats.refuse_other_text(text)
    text = text.replace("\0", "\ufffd")
    rows = read_rows(text)
    if rows is not None:
        return find_tables(rows, file_name=name)
    start = text[:2000]
    if len(re.findall(r"\d", start)) < _DIGITS_IN_DATA * len(start):
        return []
    if len(text) > _LONGEST_FREE_TEXT:
        raise Refusal(wording.NO_COLUMNS, remedies.SEND_CSV)
    return find_typed_tables(text, choices, several=several)
