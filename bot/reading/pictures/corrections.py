"""A person's corrections to a transcript, one a line.

2023 -10.8          the row's one figure, or all of its figures in order
2023 Fund -10.8     the figure in one column; Mar 2023 names a grid's
10.8 = -10.8        any cell, date or symbol, by what it says now
remove 2023         a row
2010 5.2            a new row, where none has that date or name
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.problems import Refusal
from bot.reading.dates.months import ENGLISH, fold
from bot.reading.numbers.numerals import normalise, parse
from bot.reading.pictures.spelling import as_period
from bot.reading.pictures.transcript import NAME, VALUE, Content, Flag, Reason, Transcript
from bot.reading.quoting import quote
from bot.text import _

NOT_UNDERSTOOD = _('I can\'t tell what to change from "{text}".')
WHICH_FIGURE = _("{row} has several figures, so name the column too.")
SEVERAL_ALIKE = _('Several cells say "{text}", so name the row too.')
NOT_A_NUMBER = _('"{text}" is not a number.')
LAST_ROWS = _("The table needs at least two rows.")

REMOVE = "remove"
_REMOVING = re.compile(rf"(?:{REMOVE}|delete|drop) (.+)", re.IGNORECASE)
_BECOMES = re.compile(r" ?(?:=>?|->|→) ?| (?:should be|is|was|to) |: ", re.IGNORECASE)
_FILLER = re.compile(r"^(?:no|change|correct|fix|set)\b,? ", re.IGNORECASE)
_MOST_LINES = 50
_LONGEST_CELL = 60


class NoCorrection(Refusal):
    """The text names nothing in the table, so it may be about something else."""


def corrected(transcript: Transcript, text: str) -> Transcript:
    """With every line of `text` applied. Raises `Refusal`, and then applies none."""
    lines = [" ".join(line.split()) for line in re.split(r"[\n;]", normalise(text)) if line.strip()]
    if not 0 < len(lines) <= _MOST_LINES:
        raise NoCorrection(NOT_UNDERSTOOD.format(text=quote(text)))
    for line in lines:
        transcript = _apply(transcript, _FILLER.sub("", line).removesuffix("."))
    return transcript


def figure_columns(transcript: Transcript) -> list[int]:
    rows = transcript.rows
    return [column for column in range(1, len(transcript.header)) if any(parse(row[column]) for row in rows)]


def _apply(transcript: Transcript, line: str) -> Transcript:
    if (removing := _REMOVING.fullmatch(line)) and (named := _row_in(transcript, removing[1])) and not named[1]:
        return _without_row(transcript, named[0])
    old, *new = _BECOMES.split(line, maxsplit=1)
    words = " ".join([old, *new])
    is_figure = bool(new and parse(new[0]))
    if new and (places := _places_of(transcript, old)):
        # "2023 = 5.2" sets that year's figure, and "2028 = 2023" mends a year.
        renames = not is_figure or as_period(new[0], ENGLISH) is not None
        if len(places) > 1:
            raise Refusal(SEVERAL_ALIKE.format(text=quote(old)))
        if places[0][1] or renames:
            return _with_cell(transcript, *places[0], new[0])
    if named := _row_in(transcript, words):
        return _with_figures(transcript, *named)
    return _with_new_row(transcript, words)


def _places_of(transcript: Transcript, text: str) -> list[tuple[int, int]]:
    cells = [(row, column, cell) for row, each in enumerate(transcript.rows) for column, cell in enumerate(each)]
    return [(row, column) for row, column, cell in cells if cell and _key(cell) == _key(text)]


def _row_in(transcript: Transcript, text: str) -> tuple[int, str] | None:
    """The row whose date or name the text holds, and the rest of the text. The longest name wins, then the first."""
    naming = [0, *([transcript.header.index(NAME)] if NAME in transcript.header else [])]
    found = [
        (-len(name), rest.index("\0"), row, rest.replace("\0", "").strip())
        for row, cells in enumerate(transcript.rows)
        for name in {cells[column] for column in naming} - {""}
        if (rest := _cut_out(name, text))
    ]
    return min(found)[2:] if found else None


def _cut_out(name: str, text: str) -> str | None:
    """The text with a NUL in place of the name, which is matched whatever its case and punctuation."""
    pattern = r"\W{0,2}".join(re.findall(r"\w+", name)) or re.escape(name)
    rest, count = re.subn(rf"(?<!\S){pattern}[:,]?(?!\S)", "\0", text, count=1, flags=re.IGNORECASE)
    return rest if count else None


def _with_figures(transcript: Transcript, row: int, text: str) -> Transcript:
    columns = figure_columns(transcript)
    for column in sorted(columns, key=lambda column: -len(transcript.header[column])):
        if (rest := _cut_heading(transcript.header[column], text)) is not None:
            columns, text = [column], rest
            break
    figures = [text] if parse(text) else text.split()
    if not figures:
        raise Refusal(NOT_UNDERSTOOD.format(text=quote(transcript.rows[row][0])))
    if bad := next((figure for figure in figures if not parse(figure)), None):
        raise Refusal(NOT_A_NUMBER.format(text=quote(bad)))
    if len(figures) == 1 < len(columns):
        columns = _likeliest(transcript, row, columns, figures[0])
    if len(figures) != len(columns):
        raise Refusal(WHICH_FIGURE.format(row=transcript.rows[row][0]))
    for column, figure in zip(columns, figures, strict=True):
        transcript = _with_cell(transcript, row, column, figure)
    return transcript


def _cut_heading(heading: str, text: str) -> str | None:
    """A heading may be named by its first word, and a month by its whole name."""
    words = text.split()
    months = [word for word in words if ENGLISH.get(word.lower(), 0) == ENGLISH.get(heading.lower())]
    for name in [heading, *heading.split()[:1], *months] if heading else ():
        if rest := _cut_out(name, text):
            return rest.replace("\0", "").strip()
    return None


def _likeliest(transcript: Transcript, row: int, columns: Sequence[int], figure: str) -> list[int]:
    """The one cell that differs only in sign or point, else the one in doubt, else a holding's value."""
    digits = re.sub(r"\D", "", figure).rstrip("0")
    alike = [column for column in columns if re.sub(r"\D", "", transcript.rows[row][column]).rstrip("0") == digits]
    doubtful = [flag.column for flag in transcript.flags if flag.row == row and flag.column in columns]
    values = [column for column in columns if transcript.header[column] == VALUE and "%" not in figure]
    return next((each for each in (alike, doubtful, values) if len(each) == 1), [])


def _with_cell(transcript: Transcript, row: int, column: int, text: str) -> Transcript:
    rows = [list(each) for each in transcript.rows]
    if column in figure_columns(transcript):
        text = _like_its_column(text, [each[column] for each in rows])
    rows[row][column] = text[:_LONGEST_CELL]
    flags = [flag for flag in transcript.flags if flag[:2] != (row, column) or flag.reason is Reason.MONTHS_ASSUMED]
    return replace(transcript, rows=rows, flags=flags)


def _like_its_column(text: str, cells: Sequence[str]) -> str:
    """With the column's decimal mark and percent sign, which the reader would otherwise ask about."""
    number = parse(text)
    if number is None:
        raise Refusal(NOT_A_NUMBER.format(text=quote(text)))
    others = [found for cell in cells if (found := parse(cell))]
    marks = {other.marks for other in others if len(other.marks) == 1}
    if len(marks) == 1 and len(number.marks) == 1 and number.marks not in marks:
        text = text.translate(str.maketrans(",.", ".,"))
    if 2 * sum(other.percent for other in others) > len(others):
        return text if number.percent or number.currency else f"{text}%"
    return text.replace("%", "").strip()


def _with_new_row(transcript: Transcript, line: str) -> Transcript:
    words, columns = line.split(), figure_columns(transcript)
    if transcript.content is Content.HOLDINGS:
        columns = [column for column in columns if transcript.header[column] == VALUE] or columns[:1]
    label, figures = " ".join(words[: -len(columns)]), words[-len(columns) :]
    if transcript.content is Content.HOLDINGS:
        fits = bool(re.fullmatch(r"[A-Z][A-Z0-9.-]{0,11}|[Cc]ash", label))
    else:
        fits = bool(as_period(label, ENGLISH)) and _outline(label) in {_outline(row[0]) for row in transcript.rows}
    if not fits or not all(map(parse, figures)):
        raise NoCorrection(NOT_UNDERSTOOD.format(text=quote(line)))
    transcript = replace(transcript, rows=[*transcript.rows, [label] + [""] * (len(transcript.header) - 1)])
    for column, figure in zip(columns, figures, strict=True):
        transcript = _with_cell(transcript, len(transcript.rows) - 1, column, figure)
    return transcript


def _without_row(transcript: Transcript, row: int) -> Transcript:
    if len(transcript.rows) <= 2:
        raise Refusal(LAST_ROWS)
    flags = [
        Flag(flag.row - 1, *flag[1:]) if flag.row > row else flag
        for flag in transcript.flags
        if flag.row != row or flag.reason is Reason.MONTHS_ASSUMED
    ]
    return replace(transcript, rows=[*transcript.rows[:row], *transcript.rows[row + 1 :]], flags=flags)


def _key(text: str) -> str:
    return re.sub(r"[\s%+]", "", fold(text)).replace(",", ".")


def _outline(label: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "0", label))
