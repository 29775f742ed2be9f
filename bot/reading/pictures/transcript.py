"""A picture's table as text. It is all that is kept of a picture."""

import csv
import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple, Self

from bot.problems import Doubt, Option
from bot.reading.pictures import wording

NO_LOSSES, PRICES = "none", "prices"

# The headings that a list of holdings is given.
SYMBOL, NAME, QUANTITY, PRICE = "Symbol", "Name", "Quantity", "Price"
VALUE, WEIGHT, CHANGE, COST = "Value", "Weight", "Change", "Cost"


class Content(StrEnum):
    """What a table holds. The values are stored."""

    HISTORY = "history"
    HOLDINGS = "holdings"
    OTHER = "other"
    """Such as statistics. It is shown, but nothing can be measured from it."""


class Reason(StrEnum):
    """Why a cell should be checked. The values are stored."""

    UNCLEAR = "unclear"
    MISSING = "missing"
    SIGN = "sign"
    DATE = "date"
    MONTHS_ASSUMED = "months"


class Flag(NamedTuple):
    """A cell to check."""

    row: int
    column: int
    reason: Reason


@dataclass(frozen=True)
class Transcript:
    """The first column holds each row's date or name. The field names are stored."""

    content: Content
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    title: str = ""
    flags: Sequence[Flag] = ()
    left_out: Sequence[str] = ()
    """The first cell of each row that adjoins the table but is no part of it, such as an average."""
    loss_cues: Mapping[str, Sequence[Sequence[int]]] = field(default_factory=dict)
    """Where no figure shows a minus: each colour or mark that may mean a loss, and the row and column of its cells."""
    value_columns: Sequence[int] = ()
    """Where it is not plain which column holds the values of holdings: those that may."""

    @property
    def question(self) -> Doubt | None:
        """What must be settled before the table can be confirmed."""
        if self.loss_cues:
            options = [Option(wording.CUES[cue], cue) for cue in wording.CUES if cue in self.loss_cues]
            return Doubt(wording.WHICH_ARE_LOSSES, "losses", [*options, Option(wording.NO_LOSSES, NO_LOSSES)])
        if self.value_columns:
            row = max(self.rows, key=lambda row: all(row[column] for column in self.value_columns))
            options = [Option(row[column], str(column)) for column in self.value_columns]
            if QUANTITY in self.header:
                options.append(Option(wording.PRICE_OF_ONE.format(price=options[0].label), PRICES))
            return Doubt(wording.WHICH_IS_VALUE.format(name=row[0] or row[1]), "value", options)
        return None

    def answered(self, answer: str) -> Self:
        """With `question` settled by the value of one of its options."""
        if self.loss_cues:
            rows = [list(row) for row in self.rows]
            for row, column in self.loss_cues.get(answer, ()):
                rows[row][column] = f"-{rows[row][column]}"
            return replace(self, rows=rows, loss_cues={})
        header = list(self.header)
        column, heading = (self.value_columns[0], PRICE) if answer == PRICES else (int(answer), VALUE)
        header[column] = heading
        return replace(self, header=header, value_columns=())

    def continued_by(self, other: "Transcript") -> Self | None:
        """Both as one, where `other` is the next screenful of the same table. Rows that both show must agree."""
        has_same_columns = other.header == self.header or (
            len(other.header) == len(self.header) and not any(other.header)
        )
        if other.content is not self.content or not has_same_columns or self.question or other.question:
            return None
        known = {row[0]: list(row) for row in self.rows}
        if any(known.get(row[0], list(row)) != list(row) for row in other.rows):
            return None
        added = [number for number, row in enumerate(other.rows) if row[0] not in known]
        flags = [flag._replace(row=len(self.rows) + added.index(flag.row)) for flag in other.flags if flag.row in added]
        rows = [*self.rows, *(other.rows[number] for number in added)]
        return replace(self, rows=rows, flags=[*self.flags, *flags], left_out=[*self.left_out, *other.left_out])

    def as_file(self) -> bytes:
        """Tab-separated text, for the readers of files."""
        text = io.StringIO()
        titles = [[self.title], []] if self.title else []
        headers = [self.header] if any(self.header) else []
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows([*titles, *headers, *self.rows])
        return text.getvalue().encode()

    def pack(self) -> bytes:
        return json.dumps(asdict(self), ensure_ascii=False).encode()

    @classmethod
    def unpack(cls, packed: bytes) -> Self:
        stored = json.loads(packed)
        flags = [Flag(row, column, Reason(reason)) for row, column, reason in stored["flags"]]
        return cls(**stored | {"content": Content(stored["content"]), "flags": flags})
