"""CSV files that the bot sends."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from bot.replies.reply import Document


def as_text(cell: str) -> str:
    """Keeps a spreadsheet from running a person's text as a formula."""
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def csv_document(name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> Document:
    """Pass any of a person's text in `rows` through `as_text`; figures keep their minus signs."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(map(as_text, header))
    writer.writerows(rows)
    # The byte-order mark makes Excel read the file as UTF-8.
    return Document(re.sub(r"[^\w.-]", "_", name) + ".csv", buffer.getvalue().encode("utf-8-sig"))
