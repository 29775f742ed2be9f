"""Which figures are losses, where a triangle, an arrow or a colour says so in place of a minus."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from bot.reading.pictures.cells import Cell, Colour, Direction, Mark
from bot.reading.pictures.layout.grid import Column

_PRICE_STEP = 1.12
"""Half the steps of a price are smaller than this, and of returns written without signs far fewer."""
_LARGEST_USUAL_RETURN = 60
_NAMES_RETURNS = re.compile(r"%|return|change|chg|perf|gain|rendi|rentab", re.IGNORECASE)
_NEVER_A_LOSS_ALONE = (Colour.GREEN, Colour.BLUE)
"""A table wholly in one of these is a run of gains, or just the app's colour."""


@dataclass
class Signs:
    """What could not be settled."""

    unsure: list[Cell] = field(default_factory=list)
    cues: dict[str, list[Cell]] = field(default_factory=dict)
    """Each colour or mark that may mean a loss, and its cells. The person must say which does."""


def settle_signs(columns: Sequence[Column], labels: Mapping[int, Cell]) -> Signs:
    """Puts a minus before each figure that is marked as a loss. A price stays as it is, whatever stands beside it."""
    returns = [column for column in columns if not holds_levels(column)]
    if not returns:
        bare = [cell for column in columns for cell in column.figures if cell.value < _LARGEST_USUAL_RETURN]
        return Signs([cell for cell in bare if _looks_down(cell) and cell.number and not cell.number.currency])
    _merge_near_colours([cell for column in returns for cell in column.figures])
    marks = _marks(returns, labels)
    cued = [each for each in returns if any(cell in marks or _colour(cell) for cell in each.figures)]
    cells = [cell for column in cued for cell in column.figures if cell.value]
    if len(cued) > 2:  # A grid, where a column with no cue is a run of gains.
        cells = [cell for column in returns for cell in column.figures if cell.value]
    if any("-" in cell.text and marks.get(cell) is not Direction.DOWN for cell in cells):
        return _beside_minus_signs(cells, marks)
    directions = {marks.get(cell) for cell in cells}
    if Direction.DOWN in directions and len(directions) > 1:
        return _by_marks(cells, marks)
    return _by_cues(cells, marks)


def holds_levels(column: Column) -> bool:
    """Whether its figures are prices or values, and not gains and losses."""
    figures = column.figures
    if column.is_percent or _NAMES_RETURNS.search(column.heading) or any(cell.has_sign for cell in figures):
        return False
    sizes = [cell.value for _, cell in sorted(column.cells.items()) if cell.number and cell.value]
    steps = [max(pair) / min(pair) for pair in pairwise(sizes)]
    return bool(steps) and (median(steps) < _PRICE_STEP or (min(sizes) > _LARGEST_USUAL_RETURN and max(steps) < 3))


def _merge_near_colours(cells: Sequence[Cell]) -> None:
    """Orange-red and teal lie on the border of two families, and their cells fall on both sides of it."""
    colours = [cell.colour for cell in cells]
    warm, cool = (Colour.RED, Colour.ORANGE), (Colour.GREEN, Colour.BLUE)
    for pair in (warm, cool) if any(colour in warm for colour in colours) else ():
        for cell in cells:
            if cell.colour in pair:
                cell.colour = max(pair, key=colours.count)


def _marks(columns: Sequence[Column], labels: Mapping[int, Cell]) -> dict[Cell, Direction]:
    """A mark between two figures is seen from both, so the outer columns show on which side marks stand."""
    leading = [cell.before for cell in columns[0].figures if _points(cell.before)]
    trailing = [cell.after for cell in columns[-1].figures if _points(cell.after)]
    cells = [cell for column in columns for cell in column.figures]
    if len(leading) == len(trailing):
        leading, trailing = [cell.before for cell in cells], [cell.after for cell in cells]
        stand_after = _distance(trailing) < _distance(leading) - 0.5
    else:
        stand_after = len(trailing) > len(leading)
    found = {cell: mark.direction for cell in cells if (mark := cell.after if stand_after else cell.before)}
    if not found and len(columns) == 1:  # An icon at the start of each row.
        beside = {cell: labels[row].before for row, cell in columns[0].cells.items() if cell.number}
        return {cell: mark.direction for cell, mark in beside.items() if mark and _points(mark)}
    return found


def _beside_minus_signs(cells: Sequence[Cell], marks: dict[Cell, Direction]) -> Signs:
    """The table writes its losses out, so a cue on a figure without a sign is a reason to check it."""
    unsigned = [cell for cell in cells if not cell.has_sign]
    down = [cell for cell in unsigned if marks.get(cell) is Direction.DOWN]
    if len(down) == len(unsigned) and any("-" in cell.text and cell in marks for cell in cells):
        down = []  # The same mark on every row opens a menu.
    for cell in down:
        cell.text = f"-{cell.text}"
    return Signs(down + _in_colour_of_losses(cells))


def _by_marks(cells: Sequence[Cell], marks: dict[Cell, Direction]) -> Signs:
    unsigned = [cell for cell in cells if not cell.has_sign]
    for cell in unsigned:
        if marks.get(cell) is Direction.DOWN:
            cell.text = f"-{cell.text}"
    unread = [cell for cell in unsigned if marks.get(cell) in (None, Direction.UNKNOWN)]
    coloured = _in_colour_of_losses(cells)
    for cell in coloured:
        if cell in unread:
            cell.text = f"-{cell.text}"
    gains_are_marked = Direction.UP in marks.values()
    return Signs(coloured + [cell for cell in unread if gains_are_marked or cell in marks])


def _by_cues(cells: Sequence[Cell], marks: dict[Cell, Direction]) -> Signs:
    """Red is a gain in East Asia, and a lone ▲ a loss in Japan, so these are asked about."""
    unsigned = [cell for cell in cells if not cell.has_sign]
    if cells and all(marks.get(cell) is Direction.UP for cell in cells):
        return Signs()
    by_text = any(cell.colour for cell in cells)
    is_shaded = 5 * sum(bool(cell.shade) for cell in cells) >= len(cells)
    cues: dict[str, list[Cell]] = {}
    for cell in unsigned:
        colour = cell.colour if by_text else cell.shade if is_shaded else None
        for cue in (colour, marks.get(cell)):
            if cue and cue is not Direction.UNKNOWN:
                cues.setdefault(cue, []).append(cell)
    if len(cues) == 1 and any(len(cues.get(colour, ())) == len(unsigned) for colour in _NEVER_A_LOSS_ALONE):
        cues = {}
    cued = {cell for each in cues.values() for cell in each}
    unsure = [cell for cell in unsigned if marks.get(cell) is Direction.UNKNOWN and cell not in cued]
    # Beside figures that have a plus, a colour or a mark for a gain, one that has nothing may be a loss.
    if len(cues) > 1 or len(unsigned) < len(cells) or set(cues) == {Colour.GREEN}:
        unsure += [cell for cell in unsigned if cell not in cued]
    if not by_text and len(cues) > 2:  # The middle of a heat map's scale.
        unsure += cues.get(Colour.ORANGE, [])
    return Signs(unsure, cues)


def _in_colour_of_losses(cells: Sequence[Cell]) -> list[Cell]:
    """The gains whose text has a colour that mostly losses have."""
    losses = [cell.colour for cell in cells if "-" in cell.text]
    gains = [cell for cell in cells if "-" not in cell.text]
    colour = max(losses, key=losses.count, default=None)
    alike = [cell for cell in gains if colour and cell.colour is colour and "+" not in cell.text]
    return alike if len(alike) < len(gains) else []


def _colour(cell: Cell) -> Colour | None:
    return cell.colour or cell.shade


def _looks_down(cell: Cell) -> bool:
    marks = (cell.before, cell.after)
    return cell.colour is Colour.RED or any(mark and mark.direction is Direction.DOWN for mark in marks)


def _points(mark: Mark | None) -> bool:
    return mark is not None and mark.direction is not Direction.UNKNOWN


def _distance(marks: Sequence[Mark | None]) -> float:
    return median([mark.distance for mark in marks if mark and _points(mark)] or [float("inf")])
