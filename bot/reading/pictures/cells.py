"""What was found on a picture, and where. Distances are judged in text heights, so the picture's scale is no matter."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from bot.reading.numbers.numerals import Written, parse


class Box(NamedTuple):
    """A rectangle in pixels."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def overlap(self, other: "Box") -> float:
        """The width that both span. Where they span none, the gap between them, negated."""
        return min(self.right, other.right) - max(self.left, other.left)

    def is_level_with(self, other: "Box") -> bool:
        return min(self.bottom, other.bottom) - max(self.top, other.top) > min(self.height, other.height) / 2


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


class Colour(StrEnum):
    """The families of colour that tell gains from losses. The values are stored."""

    RED = "red"
    GREEN = "green"
    BLUE = "blue"
    ORANGE = "orange"
    PURPLE = "purple"


class Direction(StrEnum):
    """Where a triangle or an arrow points."""

    UP = "up"
    DOWN = "down"
    UNKNOWN = "unknown"


class Mark(NamedTuple):
    """A triangle or an arrow beside a cell, and how many text heights away it is."""

    direction: Direction
    distance: float = 0


@dataclass(eq=False)
class Cell:
    """A figure, a date or a phrase. A year is both a figure and a date."""

    text: str
    box: Box
    is_period: bool = False
    parts: tuple["Cell", ...] = ()
    """A phrase's words."""
    piece: Box | None = None
    """For a word, the piece of text that the detector found it in."""
    is_unclear: bool = False
    """The recogniser was not confident, or read it in two ways."""
    colour: Colour | None = None
    """Of its text, or of a dot beside it. None is black, white or grey."""
    shade: Colour | None = None
    """Of its background."""
    before: Mark | None = None
    after: Mark | None = None

    @property
    def number(self) -> Written | None:
        return parse(self.text)

    @property
    def value(self) -> float:
        """Good enough to judge a layout by. What 1,234 means is left to the reader of the finished table."""
        number = self.number
        assert number is not None
        return number.value("," if number.ambiguous and "." in number.digits else ".")

    @property
    def has_sign(self) -> bool:
        return "+" in self.text or "-" in self.text


Line = list[Cell]
"""Cells that are level with one another, from left to right."""


def box_of(cells: Iterable[Cell]) -> Box:
    return around(cell.box for cell in cells)


def into_lines(cells: Iterable[Cell]) -> list[Line]:
    """From top to bottom."""
    lines: list[Line] = []
    for cell in sorted(cells, key=lambda cell: cell.box.y):
        # Against the line's middle cell, since one tall icon would tie two lines together.
        if lines and _share_a_line(cell.box, lines[-1][len(lines[-1]) // 2].box):
            lines[-1].append(cell)
        else:
            lines.append([cell])
    return [sorted(line, key=lambda cell: cell.box.x) for line in lines]


def _share_a_line(one: Box, other: Box) -> bool:
    return one.is_level_with(other) and abs(one.y - other.y) < 0.75 * min(one.height, other.height) + 2
