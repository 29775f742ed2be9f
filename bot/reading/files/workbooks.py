"""XLSX, XLS and ODS to rows of text cells."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from bot.problems import Refusal
from bot.reading import limits, remedies
from bot.reading.files import wording
from bot.reading.files.formats import ZIP
from bot.reading.files.xls import xls_sheets
from bot.reading.tables.table import Row

_MOST_SHEETS = 60  # A sheet for each holding of a large portfolio.
_BUILT_IN_PERCENT_FORMATS = (b"9", b"10")
# Only cells with content count: one that is merely formatted closes its own tag.
_DEEP_CELL = re.compile(rb""" r=["'][A-Z]{1,3}(\d{5,9})["'][^<>/]*>""")
_WIDE_CELL = re.compile(rb""" r=["']([A-Z]{2,3})\d+["'][^<>/]*>""")
_PERCENT_CELLS = 0.6  # A plain number may equal one shown as percent elsewhere, but most of a column will not.


def read_sheets(data: bytes) -> Iterator[tuple[str, list[Row]]]:
    """The name and rows of each visible sheet."""
    if not data.startswith(ZIP):
        _refuse_other_compound_files(data)
        for name, cells, shown_as_percent in xls_sheets(data, _MOST_SHEETS):
            yield name, _as_text(cells, shown_as_percent)
        return
    try:
        percentages = _inspect_zip(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [
            sheet.name
            for sheet in workbook.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]
        for name in sheets[:_MOST_SHEETS]:
            sheet = workbook.get_sheet_by_name(name)
            limits.require_shape(sheet.height, sheet.width)
            yield name, _as_text(sheet.to_python(), percentages)
    except PasswordError as error:
        raise Refusal(*wording.ENCRYPTED) from error
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        OverflowError,
        RuntimeError,
        ValueError,
    ) as error:
        raise Refusal(wording.BROKEN_WORKBOOK, remedies.SEND_AGAIN) from error
    except BaseException as error:
        # A panic in calamine is not an Exception, and its class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        raise Refusal(wording.BROKEN_WORKBOOK, remedies.SEND_AGAIN) from error


def _refuse_other_compound_files(data: bytes) -> None:
    def has_stream(name: str) -> bool:
        return f"{name}\0".encode("utf-16-le") in data

    if has_stream("EncryptedPackage"):
        raise Refusal(*wording.ENCRYPTED)
    if not has_stream("Workbook") and (has_stream("WordDocument") or has_stream("PowerPoint Document")):
        raise Refusal(*wording.DOCUMENT)


def _inspect_zip(data: bytes) -> set[float]:
    """Refuse what is no workbook or is too large, before calamine allocates it. Gives the values shown as percent."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        if any(name.startswith(("word/", "ppt/")) for name in names):
            raise Refusal(*wording.DOCUMENT)
        if any(name.endswith(".iwa") for name in names):
            raise Refusal(*wording.NUMBERS_APP)
        if "content.xml" not in names and not any(name.startswith("xl/") for name in names):
            raise Refusal(*wording.ARCHIVE)
        if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_MEGABYTES * limits.MEGABYTE:
            raise Refusal(wording.TOO_BIG_UNPACKED.format(limit=limits.UNPACKED_MEGABYTES), remedies.SEND_LESS)

        def read(name: str) -> bytes:
            if name not in names:
                return b""
            with archive.open(name) as entry:
                return entry.read(archive.getinfo(name).file_size)

        if "content.xml" in names:
            if b"encryption-data" in read("META-INF/manifest.xml"):
                raise Refusal(*wording.ENCRYPTED)
            return _inspect_ods(read("content.xml"))
        styles = _percent_styles(read("xl/styles.xml"))
        sheets = [name for name in names if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)]
        return {value for name in sheets for value in _inspect_xlsx_sheet(read(name), styles)}


def _percent_styles(styles: bytes) -> list[bytes]:
    formats = set(_BUILT_IN_PERCENT_FORMATS)
    for tag in re.findall(rb"<(?:\w{1,9}:)?numFmt [^<>]*", styles):
        number, code = re.search(rb'numFmtId="(\d+)"', tag), re.search(rb'formatCode="([^"]*)"', tag)
        # A quoted or escaped % is only a suffix, and does not scale the value.
        if number and code and b"%" in re.sub(rb"&quot;[^&]*&quot;|\\.", b"", code[1]):
            formats.add(number[1])
    cell_formats = styles.partition(b"cellXfs")[2].partition(b"cellXfs")[0]
    used = (re.search(rb'numFmtId="(\d+)"', tag) for tag in re.findall(rb"<(?:\w{1,9}:)?xf\b[^<>]*", cell_formats))
    return [b"%d" % style for style, number in enumerate(used) if number and number[1] in formats]


def _inspect_xlsx_sheet(sheet: bytes, percent_styles: list[bytes]) -> set[float]:
    rows = max(map(int, set(_DEEP_CELL.findall(sheet))), default=1)
    letters = max({match[1] for match in _WIDE_CELL.finditer(sheet)}, key=lambda name: (len(name), name), default=b"A")
    columns = sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
    limits.require_shape(rows, columns)
    if not percent_styles:
        return set()
    styled = rb' s="(?:%b)"[^<>/]*>(?:<f[^<>]*(?:/>|>[^<]*</f>))?<v>(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)<'
    return set(map(float, re.findall(styled % b"|".join(percent_styles[:500]), sheet)))


def _inspect_ods(content: bytes) -> set[float]:
    if b"office:spreadsheet" not in content:
        raise Refusal(*wording.DOCUMENT)
    for table in content.split(b"</table:table>"):
        filled = (
            table[: table.find(b">", table.rfind(b"office:value-type")) + 1] if b"office:value-type" in table else b""
        )
        rows = sum(map(int, re.findall(rb'number-rows-repeated="(\d{1,12})"', filled)))
        wide = (row.rpartition(b"office:value-type")[0] for row in filled.split(b"</table:table-row>"))
        repeats = (
            sum(map(int, re.findall(rb'<table:table-cell[^<>]*columns-repeated="(\d{3,12})"', row))) for row in wide
        )
        limits.require_shape(rows, max(repeats))
    tags = re.findall(rb'<table:table-cell [^<>]*value-type="percentage"[^<>]*', content)
    return {float(match[1]) for tag in tags if (match := re.search(rb'office:value="([^"]+)"', tag))}


def _as_text(rows: Sequence[Sequence[object]], percentages: set[float]) -> list[Row]:
    """Calamine gives no cell's format, so a column is in percent where most of its values are among `percentages`."""
    across = bool(percentages) and bool(rows) and max(map(len, rows)) > 2 * len(rows)
    lines = []
    for cells in rows if across else zip_longest(*rows, fillvalue=""):
        numbers = [cell for cell in cells if isinstance(cell, float | int) and cell] if percentages else []
        in_percent = sum(number in percentages for number in numbers) > _PERCENT_CELLS * len(numbers)
        lines.append(
            [
                f"{_number(cell * 100)}%" if cell in percentages and isinstance(cell, float | int) else _text(cell)
                for cell in cells
            ]
            if in_percent
            else list(map(_text, cells))
        )
    return list(lines) if across else list(zip(*lines, strict=True))


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return _number(cell)
    return cell.isoformat(" ", "seconds") if isinstance(cell, datetime.datetime) else str(cell)


def _number(value: float) -> str:
    """Spelt so that it cannot be taken for thousands: 1.234 becomes 1.2340."""
    text = f"{value:.15g}"
    return text + "0" if text[-4:-3] == "." and text[-3:].isdigit() else text
