"""A picture's bytes to lines of cells."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np
from PIL import Image

from bot.problems import Refusal
from bot.reading.dates.months import Months, find_language, fold
from bot.reading.numbers.numerals import normalise
from bot.reading.pictures import limits, wording
from bot.reading.pictures.cells import Box, Cell, Line, around, into_lines
from bot.reading.pictures.scanning import ocr
from bot.reading.pictures.scanning.grouping import group, split_figures
from bot.reading.pictures.scanning.image import Pixels, decode
from bot.reading.pictures.scanning.ink import Blot, crop, find_ink
from bot.reading.pictures.scanning.inspection import inspect, is_unclear
from bot.reading.pictures.spelling import YEAR

_TILTED_DEGREES = 0.4
"""At this slope, a row across a phone's screen drifts by a third of its text's height."""
_LEAST_MONTHS = 3
_SMALLEST_DIGITS = 7
"""In pixels of the picture as it was sent. In smaller text, a minus or a point can vanish without trace."""
_UNREAD_SPACE = 1.2
"""In text heights. So wide a gap parts two words even where no space was read."""
_CHARACTER_REACH = 0.3
"""From a character's position to the middle of its ink, at most, in heights of the detector's box."""


class Page:
    """The text of a picture."""

    def __init__(self, data: bytes) -> None:
        pixels, scale = decode(data)
        boxes, slope = ocr.find_text(pixels)
        if abs(slope) > _TILTED_DEGREES:
            pixels = _turned(pixels, slope)
            boxes, _ = ocr.find_text(pixels)
        if len(boxes) > limits.PIECES_OF_TEXT or any(box.width > limits.LONGEST_PIECE * box.height for box in boxes):
            raise Refusal(wording.TOO_MUCH_TEXT, wording.SEND_CROPPED)
        self._pixels = pixels
        words = self._words_in(boxes)
        self._months = _month_names(words)
        self.lines = self._cells_of(words)
        for cell in (cell for line in self.lines for cell in line if cell.number):
            cell.is_unclear = cell.is_unclear or cell.box.height < _SMALLEST_DIGITS * scale

    def look_again(self, box: Box) -> Cell | None:
        """The cell at a place where a table has a hole. The detector misses lone digits and letters."""
        inked = [blot.box for blot in find_ink(self._pixels, box).blots if box.left < blot.box.x < box.right]
        if not inked:
            return None
        found = around(inked)
        tight = Box(found.left - box.height / 4, box.top, found.right + box.height / 4, box.bottom)
        cells = [cell for line in self._cells_of(self._words_in([tight])) for cell in line]
        return max(cells, key=lambda cell: len(cell.text), default=Cell("", found, is_unclear=True))

    def _words_in(self, boxes: Sequence[Box]) -> list[Cell]:
        readings = ocr.read_text([crop(self._pixels, box) for box in boxes])
        words = (self._words_of(box, reading) for box, reading in zip(boxes, readings, strict=True) if reading)
        return [word for each in words for word in each]

    def _words_of(self, box: Box, reading: Sequence[ocr.Character]) -> Iterator[Cell]:
        """Each word, in a box that is tight around its ink."""
        placed = [each._replace(position=box.left + each.position * box.width) for each in reading]
        blots = [blot for blot in find_ink(self._pixels, box).blots if box.top < blot.box.y < box.bottom]
        words = list(_split(placed, blots))
        reach = _CHARACTER_REACH * box.height
        owned: list[list[Box]] = [[] for _ in words]
        for blot in blots if words else ():
            distances = [max(word[0].position - blot.box.x, blot.box.x - word[-1].position) for word in words]
            if min(distances) < reach:
                owned[distances.index(min(distances))].append(blot.box)
        for word, inked in zip(words, owned, strict=True):
            rough = Box(word[0].position - reach, box.y - reach, word[-1].position + reach, box.y + reach)
            tight = around(inked) if inked else rough
            if tight.height < reach:  # A dash or a dot keeps the height of its line.
                tight = tight._replace(top=rough.top, bottom=rough.bottom)
            if text := normalise("".join(each.text for each in word)).strip():
                yield Cell(text, tight, piece=box, is_unclear=is_unclear(word))

    def _cells_of(self, words: Sequence[Cell]) -> list[Line]:
        lines = [group(line, self._months) for line in into_lines(words)]
        inspect(self._pixels, lines)
        return [line for line in lines if line]


def _split(characters: Sequence[ocr.Character], blots: Sequence[Blot]) -> Iterator[list[ocr.Character]]:
    """At spaces, at wide gaps in the ink, and between figures that ran together."""
    height = max((blot.box.height for blot in blots), default=0)
    gaps = [
        (left.box.right + right.box.left) / 2
        for left, right in pairwise(blots)
        if right.box.left - left.box.right > _UNREAD_SPACE * height
    ]
    runs = groupby(characters, lambda each: None if _parts_words(each) else sum(gap < each.position for gap in gaps))
    for key, run in runs:
        word = list(run)
        for part in () if key is None else split_figures(re.sub("[–−]", "-", "".join(each.text for each in word))):
            yield word[: len(part)]
            word = word[len(part) :]


def _parts_words(character: ocr.Character) -> bool:
    return character.text.isspace() or character.text in "·•"


def _month_names(words: Sequence[Cell]) -> Months:
    """Almost any short word is a month in some language, so it takes several months, or one with its year."""
    text = fold(" ".join(word.text for line in into_lines(words) for word in line))
    names = set(re.findall(r"[^\W\d_]{3,}", text))
    months = find_language(((name,), 1) for name in names)
    if len({months[name] for name in names if name in months}) >= _LEAST_MONTHS:
        return months
    return find_language(
        ((name,), 1) for name in set(re.findall(rf"([^\W\d_]{{3,}})\W{{0,2}}(?:\d\d?, ?)?{YEAR}\b", text))
    )


def _turned(pixels: Pixels, degrees: float) -> Pixels:
    fill = tuple(int(level) for level in np.median(pixels[::8, ::8].reshape(-1, 3), axis=0))
    return np.array(Image.fromarray(pixels).rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor=fill))
