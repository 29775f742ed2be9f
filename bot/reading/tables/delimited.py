"""Text files to rows of cells."""

import csv
import io
import re
from collections import Counter
from itertools import chain, islice

from bot.problems import Refusal
from bot.reading import limits, remedies
from bot.reading.tables import wording
from bot.reading.tables.header_rows import split_header

_DELIMITERS = "\t;|,"
_SAMPLE_LINES = 40  # More than the titles of any known download, so that the sample reaches the table.
_LONE_NUMBER = re.compile(r"[-+−($€£]{0,2}\d[\d.,]*(?:[eE][-+]?\d+)?[%)]?")
_DATED_NUMBERS = re.compile(r"(?:\d+[-/.]\d+[-/.]\d+|(?:19|20)\d\d(?:\d\d){0,2}) +[-+\d.][^\n]*")
_COMMA_IN_DATE = re.compile(r"(?m)^([A-Za-z]{3,9}\.? \d\d?), (?=\d{4}\b)")
_SAMPLE_CHARACTERS = 100_000  # Room for the sample at the limit on columns.
_REGULAR_LINES = 0.7  # The rest of the sample may be titles and footers.


def split_rows(text: str, delimiter: str) -> list[list[str]]:
    """Raises `Refusal` beyond the limits on rows and columns."""
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, quoting=quoting, skipinitialspace=True)
        try:
            rows = list(islice(filter(None, reader), limits.ROWS_WITH_TITLES + 1))
        except csv.Error:
            continue
        limits.require_shape(len(rows), max(map(len, rows), default=0))
        if quoting == csv.QUOTE_NONE:
            return [[cell.strip('"') for cell in row] for row in rows]
        if reader.line_num == len(rows) or not _swallows_rows(rows, delimiter):
            return rows
    raise Refusal(wording.NO_TABLE, remedies.SEND_TABLE)


def _swallows_rows(rows: list[list[str]], delimiter: str) -> bool:
    """Whether a quotation mark that is never closed has taken the rows after it into one cell."""
    row_inside = re.compile(rf"\n[^\n]{{0,40}}\d\W?{re.escape(delimiter)}\W?\d")
    text = "\0".join(chain.from_iterable(rows))
    return "\n" in text and any(row_inside.search(cell.strip()) for cell in text.split("\0") if "\n" in cell)


def join_date_commas(text: str) -> str:
    """Without the comma of a line's unquoted Jan 5, 2024, which parts no columns."""
    return _COMMA_IN_DATE.sub(r"\1 ", text)


def read_rows(text: str) -> list[list[str]] | None:
    """The rows, or None where no mark parts the columns."""
    if declared := re.match(r'"?sep=([^\w\n"])"?[^\w\n]*\n', text):
        return split_rows(text[declared.end() :], declared[1])
    sample = _sample(text)
    if _COMMA_IN_DATE.search("\n".join(sample)):
        text = join_date_commas(text)
        sample = _sample(text)
    delimiter = find_delimiter(sample)
    if delimiter is None and sample and all(line[0] == line[-1] == '"' for line in sample):
        # A spreadsheet that opened the file as one column saves each line in quotation marks.
        inner = re.sub(r'(?m)^"|"$', "", text).replace('""', '"')
        delimiter = find_delimiter(_sample(inner))
        text = inner
    if len(sample) < 2:
        return None
    if delimiter is None:
        return _aligned_rows(text, sample)
    if max(line.count(delimiter) for line in sample) > 2 * limits.COLUMNS:
        limits.require_shape(1, max(len(re.sub('"[^"]*"', "", line).split(delimiter)) for line in sample))
    return split_rows(text, delimiter)


def _aligned_rows(text: str, sample: list[str]) -> list[list[str]] | None:
    """A long file of one column, or of columns that spaces part. Short ones are left to the reader of typed text."""
    limits.require_shape(text.count("\n") // 2, 1)
    if len(sample) < _SAMPLE_LINES:
        return None
    width = Counter(len(line.split()) for line in sample).most_common(1)[0][0]
    plain = _LONE_NUMBER if width == 1 else _DATED_NUMBERS
    regular = sum(len(line.split()) == width and bool(plain.fullmatch(line)) for line in sample)
    if regular < _REGULAR_LINES * len(sample) or re.search(r"\d 0\d\d\b", "\n".join(sample)):
        return None
    lines = [line.strip() for line in text.split("\n")]
    rows = [(line.split() if plain.match(line) else split_header(line, width) or [line]) for line in lines if line]
    limits.require_shape(len(rows), max(map(len, rows)))
    ragged = any(len(row) != width for row, line in zip(rows, filter(None, lines), strict=True) if plain.match(line))
    return None if ragged else rows


def _sample(text: str) -> list[str]:
    """Lines with digits, from the top, where the header is, and from the middle, where the table surely is."""
    middle = len(text) // 2
    lines = text[:_SAMPLE_CHARACTERS].split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    if len(lines) == _SAMPLE_LINES:
        lines += text[middle : middle + _SAMPLE_CHARACTERS].split("\n", 2 * _SAMPLE_LINES)[1:-1]
    return [line.strip(" ") for line in lines if line.strip()]


def find_delimiter(lines: list[str]) -> str | None:
    """The mark that most lines of numbers have equally often. A comma comes last, as it may be part of a number."""
    bare = re.sub('"[^"\n]*"', "x0x", "\n".join(lines)).split("\n")
    numbered = list(filter(re.compile(r"\d").search, bare))
    for delimiter in _DELIMITERS:
        counts = Counter(line.count(delimiter) for line in numbered)
        if 2 * counts[0] >= len(numbered) and not _is_short_table(counts, numbered, delimiter):
            continue
        if delimiter == "," and all(
            _commas_are_inside_numbers(line) for line in bare if "," in line and not _is_prose(line)
        ):
            return None
        if delimiter == "," or any(line.strip(delimiter + " ").count(delimiter) for line in numbered):
            return delimiter
    return None


def _is_short_table(counts: Counter[int], lines: list[str], delimiter: str) -> bool:
    """Whether a few delimited rows stand under a title of many more lines."""
    if len(lines) - counts[0] < 3 or counts[0] >= _SAMPLE_LINES:
        return False
    return sum(bool(re.match(rf"[-\d./]+ ?{re.escape(delimiter)} ?[-\d]", line)) for line in lines) >= 3


def _is_prose(line: str) -> bool:
    return len(line.split()) > 5 and not re.search(r",\S", line) and not re.search(r"\d", line)


def _commas_are_inside_numbers(line: str) -> bool:
    """As in a lone 4,5 or in "2024-01-31 1,234.5", and not in "2024,4.5"."""
    line = line.strip()
    lone = re.fullmatch(r"[-+−($€]{0,2}(?:\d{1,3}(?:\.\d{3})*,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?) ?[%)€]?", line)
    timed = re.match(r"[^,]* (?:\d{4}|\d{6}|\d\d\.\d\d\.\d\d),", line[:200])
    return bool(lone or (re.match(r"[^,]*[\d:x] +[-+($]?\d[\d.]{0,20},\d", line[:200]) and not timed))
