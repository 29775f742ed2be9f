"""One image being drawn, in pixels from the top left. It starts all white, whatever was drawn before."""

from collections import Counter, deque
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike, NDArray

from bot.charts.engine.palette import WHITE, Colour
from bot.charts.engine.text import Style, TextImage, write
from bot.text import ENGLISH, Language, Text, word

WIDTH = 1280
HEIGHT = 960
MARGIN = 44

DASHED = (16.0, 12.0)
DOTTED = (0.1, 13.0)

# Agg counts rows from the bottom.
_FLIP = Affine2D().scale(1, -1).translate(0, HEIGHT).frozen()
_CIRCLE = np.exp(np.linspace(0, 2j * np.pi, 33))
_OPAQUE = 0xFF000000
# Round joins are slow, and cannot be seen where points lie this close.
_MOST_ROUND_JOINS = 200

# A new renderer has 5 MB to map and clear, so finished ones are kept.
_spare_renderers: deque[RendererAgg] = deque(maxlen=2)


class Box(NamedTuple):
    """A rectangle, in pixels from the top left."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


class Label(NamedTuple):
    """Drawn text and where it lies."""

    text: TextImage
    box: Box


def box_for(text: TextImage, x: float, y: float, across: float = 0.0, down: float = 0.5) -> Box:
    """Where text lies when the point (`across`, `down`) of it, each from 0 to 1, is at (x, y)."""
    left, top = round(x - across * text.width), round(y - down * text.height)
    return Box(left, top, left + text.width, top + text.height)


class Canvas:
    """Shapes are drawn at once. Labels wait for `finish`, so that no shape covers one."""

    def __init__(self, language: Language = ENGLISH) -> None:
        self.language = language
        try:
            self._renderer = _spare_renderers.pop()
        except IndexError:
            # At 72 dots an inch a point is a pixel.
            self._renderer = RendererAgg(WIDTH, HEIGHT, 72)  # type: ignore[no-untyped-call]
        self._pixels: NDArray[np.uint8] = np.asarray(self._renderer.buffer_rgba())  # type: ignore[no-untyped-call]
        self._pixels.fill(255)
        self._words = self._pixels.view(np.uint32)[:, :, 0]
        self.labels: list[Label] = []

    def rectangle(self, box: Box, colour: Colour) -> None:
        """Snapped to whole pixels, which is both crisp and quick."""
        self._region(box)[:] = _OPAQUE | int.from_bytes(colour, "little")

    def rule(self, left: float, right: float, y: float, colour: Colour, width: int = 2) -> None:
        top = round(y - width / 2)
        self.rectangle(Box(left, top, right, top + width), colour)

    def veil(self, box: Box) -> None:
        """Fade the lines in the box into the background around them, so that a label can be read there."""
        region = self._region(box)
        commonest = Counter(region[::8, ::24].ravel().tolist()).most_common(1)[0][0]
        is_pale = commonest & 0xC0C0C0 == 0xC0C0C0
        background = commonest if is_pale else 0xFFFFFFFF
        # An eighth of each channel is kept.
        region[:] = ((region >> 3) & 0x1F1F1F1F) + (background - ((background >> 3) & 0x1F1F1F1F))

    def line(self, x: ArrayLike, y: ArrayLike, colour: Colour, width: float, dashes: tuple[float, ...] = ()) -> None:
        pen = _pen(colour, width, dashes, is_dense=np.size(x) > _MOST_ROUND_JOINS)
        self._renderer.draw_path(pen, _path(x, y), _FLIP)  # type: ignore[no-untyped-call]

    def polygon(self, x: ArrayLike, y: ArrayLike, colour: Colour) -> None:
        self._renderer.draw_path(_pen(colour, 0), _path(x, y), _FLIP, _fractions(colour))  # type: ignore[no-untyped-call]

    def band(self, x: ArrayLike, one_edge: ArrayLike, other_edge: ArrayLike, colour: Colour) -> None:
        across, one, other = np.broadcast_arrays(x, one_edge, other_edge)
        self.polygon(np.concatenate([across, across[::-1]]), np.concatenate([one, other[::-1]]), colour)

    def dot(self, x: float, y: float, radius: float, colour: Colour) -> None:
        """With a white rim, which parts it from whatever lies under it."""
        for size, fill in ((radius + 3, WHITE), (radius, colour)):
            self.polygon(x + size * _CIRCLE.real, y + size * _CIRCLE.imag, fill)

    def write(self, text: Text, style: Style) -> TextImage:
        """One line in the chart's language. `label` or a `Placer` then puts it on the canvas."""
        return write(word(text, self.language), style)

    def label(self, text: TextImage, x: float, y: float, across: float = 0.0, down: float = 0.5) -> None:
        self.labels.append(Label(text, box_for(text, x, y, across, down)))

    def is_free(self, box: Box) -> bool:
        return not any(box.overlaps(label.box) for label in self.labels)

    def finish(self) -> NDArray[np.uint8]:
        """Draw the labels and hand over the RGBA pixels."""
        pen = _pen(WHITE, 0)
        for text, box in self.labels:
            image = np.ascontiguousarray(text.pixels[::-1]).view(np.uint8).reshape(text.height, text.width, 4)
            self._renderer.draw_image(pen, box.left, HEIGHT - box.bottom, image)
        return self._pixels

    def recycle(self) -> None:
        """Let a later chart draw over these pixels. Neither they nor the canvas may be used again."""
        _spare_renderers.append(self._renderer)
        del self._renderer, self._pixels, self._words

    def _region(self, box: Box) -> NDArray[np.uint32]:
        left, top, right, bottom = (max(round(edge), 0) for edge in box)
        return self._words[top:bottom, left:right]


def _path(x: ArrayLike, y: ArrayLike) -> Path:
    return Path(np.array([x, y], np.float64).T)


def _fractions(colour: Colour) -> tuple[float, float, float, float]:
    return colour[0] / 255, colour[1] / 255, colour[2] / 255, 1.0


@lru_cache(maxsize=128)
def _pen(
    colour: Colour, width: float, dashes: tuple[float, ...] = (), *, is_dense: bool = False
) -> GraphicsContextBase:
    pen = GraphicsContextBase()
    pen.set_foreground(_fractions(colour), isRGBA=True)
    pen.set_linewidth(width)
    pen.set_snap(False)
    if dashes:
        pen.set_dashes(0, dashes)
    if is_dense:
        pen.set_joinstyle("bevel")
    pen.set_capstyle("butt" if dashes == DASHED else "round")
    return pen
