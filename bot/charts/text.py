"""Strings to small images. Pillow draws each word once; a label is put together from cached words."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from bot.charts import fonts
from bot.charts.palette import INK, MUTED, Colour

SMALLEST = 30
_WORDS = re.compile(r" |[^ ]+")
# Room for ink that reaches past a word's advance, as the tail of a "j" does.
_OVERHANG = 3


@dataclass(frozen=True)
class Style:
    size: int = 32
    colour: Colour = INK
    bold: bool = False

    @property
    def height(self) -> int:
        return round(self.size * 1.1)


TICK = Style(32, MUTED)
SMALL = Style(SMALLEST, MUTED)


@dataclass(frozen=True)
class Text:
    """Drawn text: one little-endian RGBA word a pixel. No ink lies outside it, so its size is its box."""

    string: str
    pixels: NDArray[np.uint32]

    @property
    def width(self) -> int:
        return int(self.pixels.shape[1])

    @property
    def height(self) -> int:
        return int(self.pixels.shape[0])


def measure(string: str, style: Style) -> int:
    """The width that `write` would give."""
    return sum(_advance(piece, path, style.size) for piece, path in _pieces(string, style.bold)) + 2 * _OVERHANG


def write(string: str, style: Style) -> Text:
    """One line, always `style.height` tall."""
    pieces = _pieces(string, style.bold)
    advances = [_advance(piece, path, style.size) for piece, path in pieces]
    coverage = np.zeros((3 * style.size, sum(advances) + 2 * _OVERHANG), np.uint8)
    line_top = 2 * style.size - round(0.86 * style.size)
    ink_top, ink_bottom, left = len(coverage), 0, 0
    for (piece, path), advance in zip(pieces, advances, strict=True):
        top, ink = _ink(piece, path, style.size)
        if ink.size:
            target = coverage[top : top + len(ink), left : left + ink.shape[1]]
            np.maximum(target, ink, out=target)
            ink_top, ink_bottom = min(ink_top, top), max(ink_bottom, top + len(ink))
        left += advance
    # Scripts that stack marks are moved into the line, or squeezed into it, so that rows never collide.
    if ink_bottom - ink_top > style.height:
        line = np.asarray(Image.fromarray(coverage[ink_top:ink_bottom]).resize((coverage.shape[1], style.height)))
    else:
        top = min(max(line_top, ink_bottom - style.height), ink_top)
        line = coverage[top : top + style.height]
    pixels = line.astype(np.uint32)
    pixels <<= 24
    pixels |= int.from_bytes(style.colour, "little")
    return Text(string, pixels)


def stacked(*lines: Text, centred: bool = False) -> Text:
    width = max(line.width for line in lines)
    pixels = np.zeros((sum(line.height for line in lines), width), np.uint32)
    top = 0
    for line in lines:
        left = (width - line.width) // 2 if centred else 0
        pixels[top : top + line.height, left : left + line.width] = line.pixels
        top += line.height
    return Text(" ".join(line.string for line in lines), pixels)


def beside(first: Text, second: Text) -> Text:
    """Two texts of one size, a space apart."""
    space = np.zeros((first.height, 5), np.uint32)
    return Text(f"{first.string} {second.string}", np.hstack([first.pixels, space, second.pixels]))


def longest_start(string: str, style: Style, width: float, ending: str = "") -> str:
    """As much of the string as fits in `width` with `ending` after it."""
    fits, too_long = 0, len(string) + 1
    while too_long - fits > 1:
        middle = (fits + too_long) // 2
        if measure(string[:middle] + ending, style) <= width:
            fits = middle
        else:
            too_long = middle
    return string[:fits].rstrip() + ending


def shorten(string: str, style: Style, width: float) -> str:
    return string if measure(string, style) <= width else longest_start(string, style, width, "…")


def wrap(string: str, style: Style, width: float) -> list[str]:
    """Lines broken at spaces, or inside a word that is wider than a line."""
    lines: list[str] = []
    for word in string.split():
        if lines and measure(f"{lines[-1]} {word}", style) <= width:
            lines[-1] += f" {word}"
            continue
        while measure(word, style) > width and (start := longest_start(word, style, width)):
            lines.append(start)
            word = word[len(start) :]
        lines.append(word)
    return lines


def _pieces(string: str, bold: bool) -> list[tuple[str, str]]:
    """Words with their fonts. Right-to-left text stays whole, so that its words keep their order."""
    main = fonts.BOLD if bold else fonts.REGULAR
    if string.isascii():
        return [(word, main) for word in _WORDS.findall(string)]
    pieces: list[tuple[str, str]] = []
    for path, characters in groupby(string, fonts.font_for):
        run = "".join(characters)
        words = [run] if any(map(fonts.is_right_to_left, run)) else _WORDS.findall(run)
        pieces += [(word, main if path in (None, fonts.REGULAR) else str(path)) for word in words]
    return pieces


_DIRECTION = "ltr" if fonts.CAN_SHAPE else None


@lru_cache(maxsize=2048)
def _advance(piece: str, path: str, size: int) -> int:
    return round(fonts.load(path, size).getlength(piece, direction=_DIRECTION))


@lru_cache(maxsize=768)
def _ink(piece: str, path: str, size: int) -> tuple[int, NDArray[np.uint8]]:
    """The rows that hold ink and the number of the first, in a strip three sizes tall with its baseline at two."""
    strip = Image.new("L", (_advance(piece, path, size) + 2 * _OVERHANG, 3 * size))
    ImageDraw.Draw(strip).text((_OVERHANG, 2 * size), piece, 255, fonts.load(path, size), "ls", direction=_DIRECTION)
    _, top, _, bottom = strip.getbbox() or (0, 0, 0, 0)
    return top, np.asarray(strip)[top:bottom].copy()
