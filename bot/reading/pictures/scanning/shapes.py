"""Telling minus signs, triangles and arrows by their outline, since the recogniser drops or misreads them."""

import cv2
import numpy as np

from bot.reading.pictures.cells import Box, Direction
from bot.reading.pictures.scanning.ink import Blot, Mask

_MIRRORED = 0.66
"""The share of a shape that its mirror image covers, where it is symmetric but blurred. A 4 or a 7 has under 0.6."""
_SOLID = 0.93
"""Of the outline's area. The letters A and V, even in bold, have less."""
_UNBROKEN = 0.8
"""The share of its length that an arrow's shaft covers."""
_WIDE = 1.2
"""Width over height. Digits are all narrower than they are tall."""
_STEADY = 0.95
"""The correlation of a triangle's width with its depth."""
_SLANTED = 0.3
"""The correlation of across and down, in a diagonal or zigzag arrow."""
_STEM = 0.45
"""The most that an arrow's stem takes of the width of its head."""


def is_minus(blot: Blot, digits: Box) -> bool:
    """Whether it is a short dash at the middle of the digits' height."""
    box = blot.box
    is_flat = box.height < 0.33 * digits.height and 1.4 * box.height < box.width < 1.5 * digits.height
    is_filled = blot.shape.mean() > 0.68  # A flat triangle fills half of its box.
    return bool(is_flat and is_filled and abs(box.y - digits.y) < 0.3 * digits.height)


def certain_direction(blot: Blot) -> Direction | None:
    """Of a triangle, a chevron or an arrow, in shapes that no digit, sign or currency has."""
    shape = blot.shape
    aspect, widths = shape.shape[1] / shape.shape[0], _widths(shape)
    if not 0.3 < aspect < 2.6 or _has_hole(shape):
        return None
    if _mirrored(shape, np.fliplr(shape)) >= _MIRRORED:
        is_solid_or_wide = shape.sum() > _SOLID * widths.sum() or aspect > _WIDE
        middle = shape.shape[1] // 2
        has_shaft = shape[:, max(0, middle - 1) : middle + 2].any(axis=1).mean() > _UNBROKEN
        if direction := (_arrow(widths) if has_shaft else None) or (_taper(widths) if is_solid_or_wide else None):
            return direction
    return _diagonal_arrow(shape) if 1 / _WIDE < aspect < _WIDE else None


def likely_direction(blot: Blot) -> Direction | None:
    """Of a blot that is no character. None for a dot, a plus or a sideways chevron, which point neither up nor down."""
    shape = blot.shape
    if certain := certain_direction(blot):
        return certain
    down, across = np.nonzero(shape)
    slant = _correlation(across, down)
    if abs(slant) > _SLANTED:
        # The head is the heavier end, and is on the right unless the left is plainly heavier.
        points_right = across.mean() > 0.45 * shape.shape[1]
        return Direction.DOWN if (slant > 0) == points_right else Direction.UP
    if _mirrored(shape, np.fliplr(shape)) > _MIRRORED / 2 and (taper := _taper(_widths(shape))):
        return taper
    return None if _mirrored(shape, np.flipud(shape)) > _MIRRORED else Direction.UNKNOWN


def _taper(widths: np.ndarray) -> Direction | None:
    """Where a triangle or a chevron points. Its rounded base is left out."""
    widest = int(widths.argmax())
    for direction, side in ((Direction.DOWN, widths[widest:]), (Direction.UP, widths[widest::-1])):
        narrows = len(side) > 0.65 * len(widths) and side[-1] < 0.45 * side[0]
        if narrows and _correlation(np.arange(len(side)), side) < -_STEADY:
            return direction
    return None


def _arrow(widths: np.ndarray) -> Direction | None:
    """An even stem at one end, and at the other a head that narrows to a point."""
    for direction, rows in ((Direction.DOWN, widths), (Direction.UP, widths[::-1])):
        share = rows / rows.max()
        stem = int(np.argmax(share > _STEM + 0.1))
        widest = int(share.argmax())
        head = share[widest:]
        has_stem = stem > 0.25 * len(rows) and np.median(share[:stem]) < _STEM and widest - stem < 0.2 * len(rows)
        if has_stem and len(head) > 0.18 * len(rows) and head[-1] < 0.5:
            # A plus or a dagger narrows at once, and an arrow's head by degrees.
            is_gradual = head[len(head) // 2] > 0.42 and head[len(head) // 2] > 1.5 * np.median(share[:stem])
            if is_gradual and _correlation(np.arange(len(head)), head) < -0.9:
                return direction
    return None


def _diagonal_arrow(shape: Mask) -> Direction | None:
    """It is symmetric about its shaft, which a 7 is not, and has its head on the right."""
    square = cv2.resize(shape.astype(np.uint8), (32, 32), interpolation=cv2.INTER_NEAREST).astype(bool)
    for direction, turned in ((Direction.DOWN, square), (Direction.UP, np.flipud(square))):
        has_shaft = np.diagonal(turned).mean() > _UNBROKEN and turned[16:, 16:].mean() > 1.4 * turned[:16, :16].mean()
        if has_shaft and _mirrored(turned, turned.T) > _MIRRORED:
            return direction
    return None


def _has_hole(shape: Mask) -> bool:
    """As a 6 or a 9 has, whose outline is much like an arrow's."""
    count, _, measures, _ = cv2.connectedComponentsWithStats(np.pad(~shape, 1, constant_values=True).astype(np.uint8))
    return count > 2 and bool(measures[2:, cv2.CC_STAT_AREA].max() > 0.02 * shape.size)


def _widths(shape: Mask) -> np.ndarray:
    """From the first ink of each row to its last."""
    return np.asarray(shape.shape[1] - shape[:, ::-1].argmax(axis=1) - shape.argmax(axis=1))


def _mirrored(shape: Mask, mirror: Mask) -> float:
    return float((shape & mirror).sum() / shape.sum())


def _correlation(one: np.ndarray, other: np.ndarray) -> float:
    return float(np.corrcoef(one, other)[0, 1]) if np.ptp(one) and np.ptp(other) else 0.0
