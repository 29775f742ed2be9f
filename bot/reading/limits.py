"""The most that a file may hold."""

from bot.problems import Refusal
from bot.reading import wording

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


def require_size(data: bytes) -> None:
    if len(data) > FILE_BYTES:
        raise Refusal(wording.TOO_BIG.format(limit=FILE_MEGABYTES), wording.SEND_LESS)


def require_shape(rows: int, columns: int) -> None:
    if rows > ROWS_WITH_TITLES:
        raise Refusal(wording.TOO_MANY_ROWS.format(limit=ROWS), wording.SEND_LESS)
    if columns > COLUMNS:
        raise Refusal(wording.TOO_MANY_COLUMNS.format(limit=COLUMNS), wording.SEND_LESS)
    if rows * columns > CELLS:
        raise Refusal(wording.TOO_MANY_CELLS.format(limit=CELLS), wording.SEND_LESS)
