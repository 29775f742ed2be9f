"""The screens that show what was read from a picture, before anything is worked out from it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from bot.dialog import wording
from bot.dialog.asking import FOR_PICTURE
from bot.dialog.state import Draft, Mode, Screen
from bot.problems import Option, Refusal
from bot.reading.pictures import transcript as headings
from bot.reading.pictures.corrections import REMOVE, figure_columns
from bot.reading.pictures.transcript import Content, Reason, Transcript
from bot.reading.pictures.wording import SEND_TABLE
from bot.replies import Aside, Bold, Code, Document, Reply, Table, Verb, button, paragraphs, rows_of, tables
from bot.text import Text, _, joined, ngettext, pgettext, shorten, word

CHECK = _("This is what I read from the picture. Does it look right?")
SO_FAR = _("What I read so far:")
NOT_A_HISTORY = _("This table has no dates and no holdings, so there is nothing in it to measure.")
TO_CHECK = {
    Reason.UNCLEAR: _("Hard to read, so please check: {cells}"),
    Reason.MISSING: _("I couldn't read, and left blank: {cells}"),
    Reason.SIGN: _("Please check whether these are gains or losses: {cells}"),
    Reason.DATE: _("Please check these dates: {cells}"),
}
MONTHS_ASSUMED = _("I couldn't read the headings, and took the columns for January to December.")
LEFT_OUT = _("Left out: {rows}")
MORE_ROWS = ngettext("{count} more row is in the attached file.", "{count} more rows are in the attached file.")
HOW_TO_CORRECT = _("Reply with the row and its right value, such as:")
HOW_TO_CHANGE = _("To change a date or a name, or to drop a row:")
SEVERAL_AT_ONCE = _("Several corrections can go in one message, one a line.")
LOOKS_RIGHT = Option(pgettext("button", "Looks right"), "yes")
CORRECT = Option(pgettext("button", "Correct a value"), "edit")
HEADINGS = {
    headings.QUANTITY: pgettext("column of holdings", "Quantity"),
    headings.PRICE: pgettext("column of holdings", "Price"),
    headings.VALUE: pgettext("column of holdings", "Value"),
    headings.WEIGHT: pgettext("column of holdings", "Weight"),
    headings.CHANGE: pgettext("column of holdings", "Change"),
    headings.COST: pgettext("column of holdings", "Cost"),
}

_MOST_TABLE_CHARACTERS = 3000
"""Of a message's 4,096, which leaves room for the doubts and the help."""
_MOST_NAMED = 8
_WIDEST_NAME = 18
_WIDEST_HEADING = 24


def reading(draft: Draft, transcript: Transcript) -> Screen:
    """Asks the transcript's open question if it has one, and otherwise whether it looks right."""
    table, documents = _table(transcript)
    if transcript.content is Content.OTHER:
        lines = paragraphs([Bold(NOT_A_HISTORY), SEND_TABLE], table, _doubts(transcript))
        return Screen(Reply(lines, documents=documents), Mode.REFUSAL)
    if question := transcript.question:
        return _asking(draft, paragraphs([Bold(question.question)], [SO_FAR, *table]), question.options)
    lines = paragraphs([Bold(CHECK)], table, _doubts(transcript))
    return _asking(draft, lines, (LOOKS_RIGHT, CORRECT), documents)


def correcting(draft: Draft, transcript: Transcript, problem: Refusal | None = None) -> Screen:
    """Says how to correct a value, with examples from the table itself."""
    columns = figure_columns(transcript)
    flagged = [flag for flag in transcript.flags if flag.column in columns]
    filled = [(row, column) for row, cells in enumerate(transcript.rows) for column in columns if cells[column]]
    row, column = flagged[0][:2] if flagged else filled[0]
    cells, label = transcript.rows[row], _label(transcript, row)
    if len(columns) > 1 and not transcript.header[column]:
        example = " ".join([label, *(cells[each] or "0" for each in columns)])
    else:
        example = f"{_place(transcript, row, column)} {cells[column] or 0}"
    lines = paragraphs(
        [Bold(problem.cause) if problem else None],
        [HOW_TO_CORRECT if problem else Bold(HOW_TO_CORRECT), Code(example)],
        [HOW_TO_CHANGE, Code(f"{label} = …"), Code(f"{REMOVE} {label}"), Aside(SEVERAL_AT_ONCE)],
        _table(transcript)[0],
    )
    return _asking(draft, lines, (LOOKS_RIGHT,))


def _asking(
    draft: Draft, lines: Sequence[Text], options: Sequence[Option], documents: Sequence[Document] = ()
) -> Screen:
    answers = [button(option.label, Verb.SET, FOR_PICTURE.key, option.value) for option in options]
    reply = Reply(lines, [*rows_of(answers), [button(wording.CANCEL, Verb.CANCEL)]], documents=documents)
    return Screen(reply, Mode.CHOICE, replace(draft, asking=FOR_PICTURE, options=tuple(options)))


def _table(transcript: Transcript) -> tuple[list[Text], list[Document]]:
    """As many rows as fit in a message. Where that is not all, the whole table goes with it as a file."""
    count = len(transcript.rows)
    while (excess := len(word(table := _first_rows(transcript, count))) / _MOST_TABLE_CHARACTERS) > 1 and count > 1:
        count = max(1, int(count / excess))
    lines: list[Text] = [Aside(shorten(transcript.title, 80)), table]
    if count == len(transcript.rows):
        return lines, []
    return [*lines, MORE_ROWS.format(count=len(transcript.rows) - count)], [Document("table.txt", transcript.as_file())]


def _first_rows(transcript: Transcript, count: int) -> Table:
    """With a question mark on each cell in doubt."""
    doubtful = {flag[:2] for flag in transcript.flags if flag.reason in TO_CHECK}
    rows = [
        [f"{cell}?" if (row, column) in doubtful and cell != "?" else cell for column, cell in enumerate(cells)]
        for row, cells in enumerate(transcript.rows[:count])
    ]
    for row, cells in enumerate(rows):
        cells[0] = shorten(cells[0] or _label(transcript, row), _WIDEST_NAME)
    header: list[Text] = ["", *(shorten(name, _WIDEST_HEADING) for name in transcript.header[1:])]
    if transcript.content is Content.HOLDINGS:
        header = ["", *(HEADINGS.get(name, name) for name in transcript.header[1:])]
    elif not any(header) and len(header) == 2:
        return tables.figures((name, figure) for name, figure in rows)
    lines: list[Sequence[Text]] = [header, *rows]
    blocks = _blocks(transcript, rows)
    return tables.stacked(
        *(tables.columns([line[column] for column in (0, *each)] for line in lines) for each in blocks)
    )


def _blocks(transcript: Transcript, rows: Sequence[Sequence[str]]) -> list[list[int]]:
    """The columns to show, in blocks of as many as fit beside the whole date or name."""
    is_holdings = transcript.content is Content.HOLDINGS
    blocks: list[list[int]] = []
    room = 0
    for column in figure_columns(transcript) if is_holdings else range(1, len(transcript.header)):
        words = [*transcript.header[column].split(), *(cells[column] for cells in rows)]
        width = 1 + max(map(tables.display_width, words))
        if width > room:
            blocks.append([])
            room = tables.TABLE_WIDTH - max(tables.display_width(cells[0]) for cells in rows)
        blocks[-1].append(column)
        room -= width
    return blocks


def _doubts(transcript: Transcript) -> Iterator[Text]:
    for reason, sentence in TO_CHECK.items():
        if cells := [_place(transcript, *flag[:2]) for flag in transcript.flags if flag.reason is reason]:
            yield sentence.format(cells=_listed(cells))
    if any(flag.reason is Reason.MONTHS_ASSUMED for flag in transcript.flags):
        yield MONTHS_ASSUMED
    if transcript.left_out:
        yield Aside(LEFT_OUT.format(rows=_listed(transcript.left_out)))


def _listed(names: Sequence[str]) -> Text:
    return joined("; ", [*(shorten(name, 30) for name in names[:_MOST_NAMED]), "…" if names[_MOST_NAMED:] else ""])


def _place(transcript: Transcript, row: int, column: int) -> str:
    """A cell as a correction would name it."""
    heading = transcript.header[column] if column and len(figure_columns(transcript)) > 1 else ""
    return f"{_label(transcript, row)} {heading}".strip()


def _label(transcript: Transcript, row: int) -> str:
    return transcript.rows[row][0] or transcript.rows[row][1]
