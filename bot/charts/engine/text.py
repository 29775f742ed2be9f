"""Strings to small images. Pillow draws each word or digit once, and a label is put together from those."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, groupby

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from bot.charts.engine import fonts
from bot.charts.engine.palette import INK, MUTED, Colour

# A figure is new in every chart but its digits are not, so each is a word of its own.
_WORDS = re.compile(r"[ 0-9]|[^ 0-9]+")
# Room for ink that reaches past a word's advance, as the tail of a "j" does.
_OVERHANG = 3
# Ticks and other short labels recur from chart to chart; titles do not.
_LONGEST_CACHED = 10


@dataclass(frozen=True)
class Style:
    """A size in pixels, a colour and a weight of type."""

    size: int = 32
    colour: Colour = INK
    bold: bool = False

    @property
    def height(self) -> int:
        return round(self.size * 1.1)


TICK = Style(32, MUTED)
SMALL = Style(30, MUTED)


@dataclass(frozen=True)
class TextImage:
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
    return _edges(_pieces(string, style.bold), style.size)[-1] + 2 * _OVERHANG


def write(string: str, style: Style) -> TextImage:
    """One line, always `style.height` tall."""
    return _write_short(string, style) if len(string) <= _LONGEST_CACHED else _write(string, style)


def _write(string: str, style: Style) -> TextImage:
    pieces = _pieces(string, style.bold)
    lefts = _edges(pieces, style.size)
    inks = [(left, *_ink(piece, path, style.size)) for left, (piece, path) in zip(lefts, pieces, strict=False)]
    inks = [(left, top, ink) for left, top, ink in inks if ink.size]
    # Scripts that stack marks are moved into the line, or squeezed into it, so that rows never collide.
    usual_top = 2 * style.size - round(0.86 * style.size)
    bottom = max((top + len(ink) for _, top, ink in inks), default=0)
    line_top = min([max(usual_top, bottom - style.height), *(top for _, top, _ in inks)])
    line = np.zeros((max(style.height, bottom - line_top), lefts[-1] + 2 * _OVERHANG), np.uint8)
    for left, top, ink in inks:
        target = line[top - line_top : top - line_top + len(ink), left : left + ink.shape[1]]
        np.maximum(target, ink, out=target)
    if len(line) > style.height:
        line = np.asarray(Image.fromarray(line).resize((line.shape[1], style.height)))
    pixels = line.astype(np.uint32)
    pixels <<= 24
    pixels |= int.from_bytes(style.colour, "little")
    return TextImage(string, pixels)


_write_short = lru_cache(maxsize=192)(_write)


def stacked(*lines: TextImage, centred: bool = False) -> TextImage:
    width = max(line.width for line in lines)
    pixels = np.zeros((sum(line.height for line in lines), width), np.uint32)
    top = 0
    for line in lines:
        left = (width - line.width) // 2 if centred else 0
        pixels[top : top + line.height, left : left + line.width] = line.pixels
        top += line.height
    return TextImage(" ".join(line.string for line in lines), pixels)


def beside(first: TextImage, second: TextImage) -> TextImage:
    """Two texts of one size, a space apart."""
    space = np.zeros((first.height, 5), np.uint32)
    return TextImage(f"{first.string} {second.string}", np.hstack([first.pixels, space, second.pixels]))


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
    space, room = measure(" ", style) - 4 * _OVERHANG, 0.0
    for word in string.split():
        needed = measure(word, style)
        if space + needed <= room:
            lines[-1] += f" {word}"
            room -= space + needed
            continue
        while measure(word, style) > width and (start := longest_start(word, style, width)):
            lines.append(start)
            word = word[len(start) :]
        lines.append(word)
        room = width - measure(word, style)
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


def _edges(pieces: list[tuple[str, str]], size: int) -> list[int]:
    """Where each piece starts, and where the last ends. Only sums are rounded, so that no error builds up."""
    return [int(edge) for edge in accumulate([_advance(piece, path, size) for piece, path in pieces], initial=0.5)]


_DIRECTION = "ltr" if fonts.CAN_SHAPE else None


@lru_cache(maxsize=2048)
def _advance(piece: str, path: str, size: int) -> float:
    return fonts.load(path, size).getlength(piece, direction=_DIRECTION)


@lru_cache(maxsize=1536)
def _ink(piece: str, path: str, size: int) -> tuple[int, NDArray[np.uint8]]:
    """The rows that hold ink and the number of the first, in a strip three sizes tall with its baseline at two."""
    strip = Image.new("L", (int(_advance(piece, path, size)) + 2 * _OVERHANG, 3 * size))
    ImageDraw.Draw(strip).text((_OVERHANG, 2 * size), piece, 255, fonts.load(path, size), "ls", direction=_DIRECTION)
    _, top, _, bottom = strip.getbbox() or (0, 0, 0, 0)
    return top, np.asarray(strip)[top:bottom].copy()
