"""A column of numbers, with its decimal mark decided from all of them together."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.dates.shapes import plain_cells, rows_by_key
from bot.reading.numbers.numerals import MARKS, Written, parse, settled_mark
from bot.reading.quoting import quote
from bot.reading.tables import wording
from bot.series import Floats
from bot.text import Exact, Text

Flags = NDArray[np.bool_]

_BLANK = re.compile(
    r"[-.?_*:…· ]*%?|s/[di]|n/[ce]|#?n[/.]?[ad]\.?(?: n/a)?|nan%?|null|none|nil|<na>|#[a-z/0]+[!?]|n\.?v\.?|k\.a\."
    r"|н/д|missing|no data|closed|(?:bank )?holiday|\$ ?-",
    re.IGNORECASE,
)
_TO_ONES = str.maketrans("023456789", "111111111")
_NOT_PLAIN = re.compile(r"[^-\d.\0]")
_SETTLES_POINT = re.compile(r"\.(?:\d{0,2}(?!\d)|\d{4})")
_LEADING_ZERO = re.compile(r"(?<![\d.,' ])0([.,])\d")
_LARGEST_SMOOTH_STEP = np.log(12)  # Above a 10-for-1 split, and far below the thousandfold step of a misread mark.
_CEILING = 1e100  # Far beyond what a series may hold, and low enough that sums and squares do not overflow.
_LONGEST_BLANK = 20  # Longer than any word above, which spares the pattern a long cell.


@dataclass(frozen=True, eq=False)
class Numbers:
    """A column's cells as numbers, with a flag a cell for what else was seen in it."""

    values: Floats
    """As written. NaN where the cell is blank or unreadable."""
    unreadable: Flags
    percent: Flags
    ambiguous: Flags
    """Cells such as 1,234, which `values` holds as a little over one until the mark is settled."""
    mark: str = ""
    """The decimal mark that the column proves, or else the mark in its ambiguous cells."""
    currency: str = ""

    def under(self, mark: str) -> "Numbers":
        """With the ambiguous cells settled by the decimal mark `mark`."""
        values = self.values.copy()
        if mark != self.mark:
            values[self.ambiguous] = np.round(values[self.ambiguous] * 1000)
        return replace(self, values=values, ambiguous=np.zeros_like(self.ambiguous), mark=mark)


def is_blank(plain: str) -> bool:
    return len(plain) < _LONGEST_BLANK and _BLANK.fullmatch(plain) is not None


def read_cells(cells: Sequence[str]) -> Numbers:
    plain = plain_cells(cells)
    joined = "\0".join(plain)
    if "-\0" in joined or joined.endswith("-"):  # Banks and ledgers write the minus last.
        plain = [f"-{cell[:-1]}" if re.fullmatch(r"[\d.,' ]*\d%?-", cell) else cell for cell in plain]
        joined = "\0".join(plain)
    if not _NOT_PLAIN.search(joined) and ("." not in joined or _SETTLES_POINT.search(joined)):
        try:
            values = np.array([float(cell or "nan") for cell in plain])
        except ValueError:
            pass
        else:
            if not np.isinf(values).any():
                none = np.zeros(len(plain), dtype=bool)
                return Numbers(values.clip(-_CEILING, _CEILING), none, none, none, "." if "." in joined else "")
    return _read_by_shape(plain, joined)


def _read_by_shape(plain: list[str], joined: str) -> Numbers:
    """Parse each shape, such as $1,111.11, once, and then only cut the digits out of its cells."""
    rows_by_shape = rows_by_key(joined.translate(_TO_ONES).split("\0"))
    # An exponent of all ones may overflow, so such a shape is parsed with none.
    parsed = {shape: parse(re.sub(r"(?<=1)[eE][-+]?1{1,3}", "e0", shape)) for shape in rows_by_shape}
    numbers = [number for number in parsed.values() if number]
    zero = any(number.ambiguous for number in numbers) and _LEADING_ZERO.search(joined)
    proved = settled_mark(numbers) or (zero[1] if zero else None)
    open_marks = {"," if "," in number.digits else "." for number in numbers if number.ambiguous}
    mark = proved or ("." if len(open_marks) != 1 else open_marks.pop())

    values = np.full(len(plain), np.nan)
    unreadable, percent, ambiguous = (np.zeros(len(plain), dtype=bool) for _ in range(3))
    for shape, rows in rows_by_shape.items():
        number, at = parsed[shape], np.fromiter(rows, np.intp, len(rows))
        if number is None:
            unreadable[at] = [not is_blank(plain[row]) for row in rows]
            continue
        values[at] = _values_of(shape, number, mark, [plain[row] for row in rows])
        percent[at] = number.percent
        ambiguous[at] = number.ambiguous and not proved and mark in number.digits
        unreadable[at] = np.isnan(values[at])
    values = values.clip(-_CEILING, _CEILING)
    currency = next((number.currency for number in numbers if number.currency), "")
    return Numbers(values, unreadable, percent, ambiguous, mark if proved or ambiguous.any() else "", currency)


def _values_of(shape: str, number: Written, mark: str, cells: list[str]) -> list[float]:
    start = shape.find(number.digits)
    if start < 0 or re.search(r"1[eE][-+]?1", shape) or (number.ambiguous and _LEADING_ZERO.search("\0".join(cells))):
        return [written.value(mark) if (written := parse(cell)) else np.nan for cell in cells]
    end = start + len(number.digits)
    mark = mark if mark in number.marks else number.marks
    digits = "\0".join([cell[start:end] for cell in cells])
    for grouping in f"' {MARKS.replace(mark, '')}":
        digits = digits.replace(grouping, "")
    scale = (-1.0 if number.negative else 1.0) * 10**number.exponent
    return [scale * float(text) + 0.0 for text in digits.replace(",", ".").split("\0")]


def settle_mark(numbers: Numbers, cells: Sequence[str], kind: str, choices: Choices) -> tuple[Numbers, list[Text]]:
    """Decide what 1,234 means where no cell proves the mark. `kind` is prices, returns or empty if not yet known."""
    if not numbers.ambiguous.any():
        return numbers, []
    present = ~np.isnan(numbers.values)
    small, large = numbers.under(numbers.mark), numbers.under(MARKS.replace(numbers.mark, ""))
    row = int(numbers.ambiguous.argmax())
    text = quote(cells[row])
    alike = bool(numbers.ambiguous[present].all())
    if kind == "returns" or (numbers.values[present] <= 0).any():
        if numbers.mark == "." or alike or (numbers.values[numbers.ambiguous] < 0).any():
            return small, []
    elif alike and kind == "prices":
        chosen = large if numbers.mark == "," or numbers.currency == "€" else small
        return chosen, [wording.MARK_ASSUMED.format(text=text, value=Exact(chosen.values[row]))]
    elif alike and numbers.mark == ".":
        return small, []
    elif not alike:
        smooth, rough = sorted((small, large), key=lambda reading: _largest_step(reading.values[present]))
        if _largest_step(smooth.values[present]) < _LARGEST_SMOOTH_STEP:
            return smooth, []
        if kind != "prices" and numbers.mark == "." and rough is large:
            return small, []
    options = [Option(Exact(small.values[row]), "small"), Option(Exact(large.values[row]), "large")]
    question = wording.ASK_MARK.format(text=text, small=int(abs(small.values[row])))
    return (small if choose(choices, Doubt(question, "thousands", options)) == "small" else large), []


def _largest_step(values: Floats) -> float:
    return float(np.abs(np.diff(np.log(values))).max())
