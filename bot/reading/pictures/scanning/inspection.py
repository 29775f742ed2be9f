"""Checks each figure against the pixels: its colour, the marks beside it, and a second reading without them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bot.reading.numbers.numerals import normalise
from bot.reading.pictures.cells import Box, Cell, Direction, Line, Mark, around
from bot.reading.pictures.scanning import ocr, shapes
from bot.reading.pictures.scanning.image import Pixels
from bot.reading.pictures.scanning.ink import Blot, Ink, crop, find_ink
from bot.reading.pictures.spelling import ARROWS_DOWN, ARROWS_UP, as_figure

_LEAST_CONFIDENCE = 0.8
"""Of each digit. Clean digits score over 0.95."""
_LEAST_LETTER_CONFIDENCE = 0.7
_CASELESS = "COSUVWXZ "
"""These look the same in both cases, so the recogniser is never sure of them."""

# In text heights.
_REACH = 12
"""A mark may stand at one edge of a wide cell, and its figure at the other."""
_BESIDE = 2
"""Further off, only a plain triangle or arrow counts as a mark."""
_MINUS_GAP = 0.9
_LETTER_GAP = 0.5
_SMALLEST_MARK = 0.3
_HEADROOM = 0.4


@dataclass
class _Sighting:
    """What the pixels show of one figure."""

    cell: Cell
    ink: Ink
    characters: list[Blot]
    marks: list[Blot] = field(default_factory=list)
    has_minus: bool = False
    was_misread: bool = False
    """A mark lay among the characters, so the first reading may have taken it for one."""


def inspect(pixels: Pixels, lines: Sequence[Line]) -> None:
    """Fills in each figure's colours and marks, mends its text, and flags it where two readings differ."""
    sightings = []
    for line in lines:
        # What was read as one stray character may be a mark, so the search passes over it.
        solid = [cell for cell in line if len(cell.text) > 1 or (cell.number and not _is_mark(pixels, cell))]
        for index, cell in enumerate(solid):
            if cell.number or cell.is_period:
                left = solid[index - 1].box.right if index else 0
                right = solid[index + 1].box.left if index + 1 < len(solid) else pixels.shape[1]
                sightings.append(_look_at(pixels, cell, left, right))
        line[:] = [cell for cell in line if cell in solid or not cell.number]
    figures = [sighting for sighting in sightings if sighting.cell.number and sighting.characters]
    for sighting, reading in zip(figures, ocr.read_text([_cleaned(pixels, each) for each in figures]), strict=True):
        _reconcile(sighting, reading)


def is_unclear(characters: Sequence[ocr.Character]) -> bool:
    """By its digits if it has any: the recogniser is always torn between the kinds of dash."""
    digits = [each for each in characters if each.text.isdigit()]
    least = _LEAST_CONFIDENCE if digits else _LEAST_LETTER_CONFIDENCE
    return any(each.confidence < least for each in digits or characters if each.text.upper() not in _CASELESS)


def _is_mark(pixels: Pixels, cell: Cell) -> bool:
    return any(map(shapes.certain_direction, find_ink(pixels, _with_headroom(cell.box)).blots))


def _look_at(pixels: Pixels, cell: Cell, left_limit: float, right_limit: float) -> _Sighting:
    box, height = cell.box, cell.box.height
    left, right = max(left_limit, box.left - _REACH * height), min(right_limit, box.right + _REACH * height)
    ink = find_ink(pixels, _with_headroom(box), (max(0, box.left - left), max(0, right - box.right)))
    blots = [blot for blot in ink.blots if left < blot.box.x < right and box.top < blot.box.y < box.bottom]
    sighting = _Sighting(cell, ink, [blot for blot in blots if box.left <= blot.box.x <= box.right])
    _take_marks_among_characters(sighting)
    if not sighting.characters:
        return sighting
    cell.box = around(blot.box for blot in sighting.characters)
    cell.colour, cell.shade = ink.colour_of(sighting.characters), ink.shade
    before = [blot for blot in reversed(blots) if blot.box.x < box.left]
    after = [blot for blot in blots if blot.box.x > box.right]
    if before and _is_dropped_digit(before[0], box):
        sighting.characters.insert(0, before.pop(0))
        sighting.cell.is_unclear = True
        box = around(blot.box for blot in sighting.characters)
    if before and shapes.is_minus(before[0], box) and -box.overlap(before[0].box) < _MINUS_GAP * height:
        sighting.characters.insert(0, before.pop(0))
    sighting.has_minus = _has_minus(sighting.characters, box)
    cell.before = cell.before or _nearest_mark(sighting, before) or _mark_as_read(cell.parts[0].text[0])
    cell.after = cell.after or _nearest_mark(sighting, after) or _mark_as_read(cell.parts[-1].text[-1])
    return sighting


def _is_dropped_digit(blot: Blot, digits: Box) -> bool:
    is_digit_sized = (
        0.7 * digits.height < blot.box.height < 1.1 * digits.height and blot.box.width < 0.8 * blot.box.height
    )
    return (
        is_digit_sized
        and -digits.overlap(blot.box) < _LETTER_GAP * digits.height
        and not shapes.certain_direction(blot)
    )


def _has_minus(characters: Sequence[Blot], digits: Box) -> bool:
    """Before the digits or after a currency sign, but not inside a zero that has a dot."""
    dashes = (blot for blot in characters[:2] if shapes.is_minus(blot, digits))
    return any(sum(other.box.left < dash.box.x < other.box.right for other in characters) == 1 for dash in dashes)


def _take_marks_among_characters(sighting: _Sighting) -> None:
    cell, characters = sighting.cell, sighting.characters
    for end in (0, -1):
        if len(characters) < 2 or _size(characters[end]) < _SMALLEST_MARK * cell.box.height:
            continue
        # A blurred 6 or 9 has an arrow's outline. An arrow is misread only as a straight digit.
        if cell.text[end] in "0235689" and len(characters) <= len(cell.text):
            continue
        was_read_as_mark = _mark_as_read(cell.parts[end].text[end])
        direction = shapes.certain_direction(characters[end]) or (was_read_as_mark and was_read_as_mark.direction)
        if direction and not cell.is_period:
            sighting.marks.append(characters.pop(end))
            sighting.was_misread = True
            cell.before, cell.after = (Mark(direction), cell.after) if end == 0 else (cell.before, Mark(direction))


def _nearest_mark(sighting: _Sighting, blots: Sequence[Blot]) -> Mark | None:
    cell = sighting.cell
    for blot in blots:
        if _size(blot) < _SMALLEST_MARK * cell.box.height:
            continue
        if not blot.is_on_background:
            break
        distance = -cell.box.overlap(blot.box) / cell.box.height
        if distance > _BESIDE:
            direction = shapes.certain_direction(blot)
        else:
            direction = shapes.likely_direction(blot)
            cell.colour = cell.colour or sighting.ink.colour_of([blot])
            sighting.marks.append(blot)
        return Mark(direction, distance) if direction else None
    return None


def _mark_as_read(character: str) -> Mark | None:
    if character in ARROWS_DOWN:
        return Mark(Direction.DOWN)
    return Mark(Direction.UP) if character in ARROWS_UP else None


def _cleaned(pixels: Pixels, sighting: _Sighting) -> Pixels:
    """The figure alone, dark on white, with no mark, rule or neighbour."""
    box = around(blot.box for blot in sighting.characters)
    edge = max(1, box.height / 8)
    piece = crop(pixels, Box(box.left - edge, box.top - edge, box.right + edge, box.bottom + edge)).astype(np.float32)
    darkness = np.abs(piece.mean(axis=2) - sighting.ink.background.mean())
    grey = 255 - 255 * darkness / max(float(darkness.max()), 1)
    down, across = round(box.height / 5), round(box.height / 3)
    padded = np.pad(grey, ((down, down), (across, across)), constant_values=255).astype(np.uint8)
    return np.dstack([padded] * 3)


def _reconcile(sighting: _Sighting, reading: Sequence[ocr.Character]) -> None:
    cell = sighting.cell
    second = as_figure(normalise("".join(each.text for each in reading)))
    if second and _digits(second) == _digits(cell.text):
        cell.is_unclear = cell.is_unclear and is_unclear(reading)
    elif second and (sighting.was_misread or cell.is_unclear):
        cell.text, cell.is_unclear = second, is_unclear(reading) or not sighting.was_misread
    else:
        cell.is_unclear = True
    if cell.is_period:
        return
    is_bracketed = any("(" in part.text or ")" in part.text for part in cell.parts)
    was_read_again = "-" in (second or "")
    if not cell.has_sign and (sighting.has_minus or was_read_again):
        cell.text = f"-{cell.text}"
        cell.is_unclear = cell.is_unclear or not (sighting.has_minus and was_read_again)
    elif "-" in cell.text and not (sighting.has_minus or is_bracketed or was_read_again):
        # Only the first reading saw a minus: in a mark, or in the edge of a cell.
        cell.text, cell.is_unclear = cell.text.replace("-", ""), cell.is_unclear or not sighting.was_misread


def _digits(text: str) -> str:
    return re.sub(r"[^\d.,]", "", text)


def _size(blot: Blot) -> float:
    return max(blot.box.width, blot.box.height)


def _with_headroom(box: Box) -> Box:
    room = _HEADROOM * box.height
    return Box(box.left, box.top - room, box.right, box.bottom + room)
