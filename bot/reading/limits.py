"""The most that a file may hold."""

from bot.problems import Refusal
from bot.reading import remedies
from bot.text import _

MEGABYTE = 1024 * 1024
FILE_MEGABYTES = 20
FILE_BYTES = FILE_MEGABYTES * MEGABYTE
UNPACKED_MEGABYTES = 100
ROWS = 200_000
ROWS_WITH_TITLES = ROWS + 100
"""Room for the titles, header and footer of a table at the limit."""
COLUMNS = 500
CELLS = 10_000_000
"""Of the rectangle that a sheet spans, since a workbook reader allocates all of it."""
SECONDS = 60
WORKER_MEGABYTES = 1024

TOO_BIG = _("The file is over {limit} MB, the most I can read.")
TOO_MANY_ROWS = _("The table has over {limit} rows, the most I can read.")
TOO_MANY_COLUMNS = _("The table has over {limit} columns, the most I can read.")
TOO_MANY_CELLS = _("The sheet spans over {limit} cells, the most I can read.")


def require_size(data: bytes) -> None:
    if len(data) > FILE_BYTES:
        raise Refusal(TOO_BIG.format(limit=FILE_MEGABYTES), remedies.SEND_LESS)


def require_shape(rows: int, columns: int) -> None:
    if rows > ROWS_WITH_TITLES:
        raise Refusal(TOO_MANY_ROWS.format(limit=ROWS), remedies.SEND_LESS)
    if columns > COLUMNS:
        raise Refusal(TOO_MANY_COLUMNS.format(limit=COLUMNS), remedies.SEND_LESS)
    if rows * columns > CELLS:
        raise Refusal(TOO_MANY_CELLS.format(limit=CELLS), remedies.SEND_LESS)
