"""A table of cells, and its transcript."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from bot.problems import Refusal
from bot.reading.pictures import wording
from bot.reading.pictures.cells import Cell
from bot.reading.pictures.layout.doubts import doubtful_figures, tidy
from bot.reading.pictures.layout.grid import Column, is_blank
from bot.reading.pictures.layout.signs import Signs
from bot.reading.pictures.transcript import Content, Flag, Reason, Transcript

_MOST_UNCLEAR = 0.4
"""Of the figures. Checking more than this is slower than taking another screenshot."""
_ALWAYS_CHECKABLE = 5


@dataclass
class Table:
    """The first column has a cell in every row."""

    columns: list[Column]
    title: str = ""
    left_out: list[str] = field(default_factory=list)
    months_assumed: bool = False

    @property
    def labels(self) -> list[Cell]:
        return [cell for _, cell in sorted(self.columns[0].cells.items())]

    @property
    def numeric(self) -> list[Column]:
        return [column for column in self.columns[1:] if column.is_numeric]

    @property
    def size(self) -> int:
        return sum(len(column.figures) for column in self.numeric)

    def transcribe(self, content: Content, signs: Signs, doubts: Iterable[tuple[Cell, Reason]] = ()) -> Transcript:
        for column in self.numeric:
            tidy(column)
        unclear = {cell: reason for column in self.numeric for cell, reason in doubtful_figures(column)}
        if len(unclear) > max(_MOST_UNCLEAR * self.size, _ALWAYS_CHECKABLE):
            raise Refusal(wording.TOO_UNCLEAR, wording.SEND_SHARPER)
        reasons = dict(doubts) | dict.fromkeys(signs.unsure, Reason.SIGN) | unclear
        rows = sorted(self.columns[0].cells)
        places = {
            column.cells[row]: (row_number, column_number)
            for row_number, row in enumerate(rows)
            for column_number, column in enumerate(self.columns)
            if row in column.cells
        }
        flags = [Flag(*place, reasons[cell]) for cell, place in places.items() if cell in reasons]
        return Transcript(
            content,
            [column.heading for column in self.columns],
            [_texts(self.columns, row) for row in rows],
            self.title,
            [Flag(0, 0, Reason.MONTHS_ASSUMED), *flags] if self.months_assumed else flags,
            self.left_out,
            {str(cue): [places[cell] for cell in cells] for cue, cells in signs.cues.items()},
        )


def column_of(cells: Sequence[Cell], heading: str = "") -> Column:
    return Column(0, dict(enumerate(cells)), heading)


def _texts(columns: Sequence[Column], row: int) -> list[str]:
    return ["" if (cell := column.cells.get(row)) is None or is_blank(cell) else cell.text for column in columns]
