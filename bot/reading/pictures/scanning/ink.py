"""The pixels around a piece of text: its background, and each connected blot of ink with its colour."""

import colorsys
from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from bot.reading.pictures.cells import Box, Colour
from bot.reading.pictures.scanning.image import Pixels

Mask = NDArray[np.bool_]

_WORKING_HEIGHT = 64
"""A line is enlarged to this many pixels, so that a small arrow has enough rows to show its shape."""
_MARGIN = 0.15
"""Of a line's height, above and below. Rules and the edges of cells reach the margin, and text does not."""
_HALO = 6
"""Working pixels around a blot, beyond its blur."""
_LUMA = np.array([0.3, 0.59, 0.11], np.float32)
_INK_SHARE = 0.42
"""Of the text's contrast. Under a half, so that thin strokes and marks in a paler colour are kept."""
_LEAST_CONTRAST = 16
"""Of 255. JPEG noise is fainter."""
_LEAST_TEXT_CHROMA = 36
"""Of 255. The bluish greys of themes have less, and thin coloured text keeps more through JPEG."""
_LEAST_BLUE_CHROMA = 60
"""Slate greys and navy blacks are common for plain text."""
_LEAST_SHADE_CHROMA = 12
_HUES = (
    *((20, Colour.RED), (65, Colour.ORANGE), (185, Colour.GREEN)),
    *((255, Colour.BLUE), (320, Colour.PURPLE), (360, Colour.RED)),
)
"""Each family's last hue, in degrees."""


@dataclass(frozen=True, eq=False)
class Blot:
    """One connected patch of ink: a character, several that touch, or a mark."""

    box: Box
    shape: Mask
    rgb: NDArray[np.float32]
    is_on_background: bool
    """It lies on the text's own background, and so is no patch of a neighbouring cell's shading."""


@dataclass(frozen=True)
class Ink:
    """The blots from left to right, and the colour behind them."""

    blots: list[Blot]
    background: NDArray[np.float32]

    @property
    def shade(self) -> Colour | None:
        return _family(self.background, _LEAST_SHADE_CHROMA)

    def colour_of(self, blots: Sequence[Blot]) -> Colour | None:
        if not blots:
            return None
        rgb = np.median([blot.rgb for blot in blots], axis=0)
        # JPEG bleeds a strong background into black or white text.
        bleed = float(np.ptp(self.background))
        colour = _family(rgb, max(_LEAST_TEXT_CHROMA, bleed))
        return None if colour is Colour.BLUE and np.ptp(rgb) < _LEAST_BLUE_CHROMA else colour


def crop(pixels: Pixels, box: Box) -> Pixels:
    left, top, right, bottom = _inside(pixels, box)
    return pixels[top:bottom, left:right]


def find_ink(pixels: Pixels, text: Box, reach: tuple[float, float] = (0, 0)) -> Ink:
    """The ink in `text`, and level with it for `reach` pixels to the left and to the right."""
    own = crop(pixels, text).astype(np.float32)
    background = np.median(own.reshape(-1, 3), axis=0)
    contrast = float(np.percentile(_contrast(own, background), 98))
    if contrast < _LEAST_CONTRAST:
        return Ink([], background)
    margin = _MARGIN * text.height
    wider = Box(text.left - reach[0] - margin, text.top - margin, text.right + reach[1] + margin, text.bottom + margin)
    left, top, _, _ = _inside(pixels, wider)
    scale = _WORKING_HEIGHT / wider.height
    strip = cv2.resize(crop(pixels, wider), None, fx=scale, fy=scale, interpolation=cv2.INTER_CUBIC).astype(np.float32)
    strength = _contrast(strip, background)
    _, labels, measures, _ = cv2.connectedComponentsWithStats((strength > _INK_SHARE * contrast).astype(np.uint8))
    blots = []
    for label, (x, y, width, height, area) in enumerate(measures.tolist()):
        is_frame = y == 0 or y + height == len(strip) or width > 0.95 * strip.shape[1]
        if label == 0 or is_frame or area < scale**2:
            continue
        window = np.s_[y : y + height, x : x + width]
        shape = labels[window] == label
        core = shape & (strength[window] >= np.median(strength[window][shape]))
        box = Box(left + x / scale, top + y / scale, left + (x + width) / scale, top + (y + height) / scale)
        nearby = strength[max(0, y - _HALO) : y + height + _HALO, max(0, x - _HALO) : x + width + _HALO]
        is_on_background = max(np.median(nearby[0]), np.median(nearby[-1])) < _INK_SHARE * contrast / 2
        blots.append(Blot(box, shape, strip[window][core].mean(axis=0), bool(is_on_background)))
    return Ink(sorted(blots, key=lambda blot: blot.box.x), background)


def _contrast(pixels: NDArray[np.float32], background: NDArray[np.float32]) -> NDArray[np.float32]:
    """Mostly brightness, which JPEG keeps sharp, and partly colour, for green on white or red on black."""
    difference = pixels - background
    strength: NDArray[np.float32] = 0.7 * np.abs(difference @ _LUMA) + 0.3 * np.abs(difference).max(axis=-1)
    return strength


def _family(rgb: NDArray[np.float32], least_chroma: float) -> Colour | None:
    if np.ptp(rgb) < least_chroma:
        return None
    hue = 360 * colorsys.rgb_to_hsv(*rgb.tolist())[0]
    return next(colour for last, colour in _HUES if hue <= last)


def _inside(pixels: Pixels, box: Box) -> tuple[int, int, int, int]:
    """The box in whole pixels, at least one of which is on the picture."""
    height, width = pixels.shape[:2]
    left, top = min(max(round(box.left), 0), width - 1), min(max(round(box.top), 0), height - 1)
    return left, top, min(max(round(box.right), left + 1), width), min(max(round(box.bottom), top + 1), height)
