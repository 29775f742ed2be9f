"""The sheets of an XLS file, by xlrd. Calamine rejects valid ones, and gives no cell's format."""

import datetime
import io
import re
from collections.abc import Iterator

import xlrd

from bot.problems import Refusal
from bot.reading import limits, remedies
from bot.reading.files import wording

Cells = list[list[object]]


def xls_sheets(data: bytes, most: int) -> Iterator[tuple[str, Cells, set[float]]]:
    """The name and cells of each visible sheet, and its values that are shown as percent."""
    try:
        # Accounting programs write sector tables that overlap, which Excel accepts too.
        book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
            logfile=io.StringIO(),
        )
        # A quoted or escaped % is only a suffix, and does not scale the value.
        codes = {key: re.sub(r'"[^"]*"|\\.', "", each.format_str or "") for key, each in book.format_map.items()}
        percent_styles = {style.xf_index for style in book.xf_list if "%" in codes.get(style.format_key, "")}
        for number in range(min(book.nsheets, most)):
            sheet = book.sheet_by_index(number)
            if not sheet.visibility:
                yield sheet.name, *_cells(sheet, book.datemode, percent_styles)
            book.unload_sheet(number)
    except (Refusal, MemoryError):
        raise
    except Exception as error:  # xlrd reports damage with whatever error its parser ran into.
        if "encrypted" in str(error):
            raise Refusal(*wording.ENCRYPTED) from error
        raise Refusal(wording.BROKEN_WORKBOOK, remedies.SEND_AGAIN) from error


def _cells(sheet: xlrd.sheet.Sheet, datemode: int, percent_styles: set[int]) -> tuple[Cells, set[float]]:
    rows: Cells = []
    percentages = set()
    for number in range(sheet.nrows):
        row = list(sheet.row_values(number))
        for at, kind in enumerate(sheet.row_types(number)):
            if kind == xlrd.XL_CELL_DATE:
                row[at] = _moment(row[at], datemode)
            elif kind in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN):
                row[at] = ""
            elif kind == xlrd.XL_CELL_NUMBER and sheet.cell_xf_index(number, at) in percent_styles:
                percentages.add(row[at])
        while row and row[-1] == "":  # Cells that are only formatted.
            row.pop()
        rows.append(row)
    limits.require_shape(len(rows), max(map(len, rows), default=0))
    return rows, percentages


def _moment(serial: float, datemode: int) -> object:
    try:
        moment: datetime.datetime = xlrd.xldate_as_datetime(serial, datemode)
    except (OverflowError, ValueError):
        return serial
    if 0 <= serial < 1:
        return moment.time()
    return moment.date() if serial.is_integer() else moment
