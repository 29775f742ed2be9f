"""Labels for points inside a plot: each takes the nearest clear spot, with a thread to it if that is far."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bot.charts.descriptions import Floats
from bot.charts.engine.canvas import Box, Canvas, Label
from bot.charts.engine.palette import GREY, Colour
from bot.charts.engine.text import TextImage

# Directions in order of preference: right, above, left, below, then those between.
_TURNS = np.array([0, 12, 8, 4, 14, 10, 2, 6, 15, 1, 9, 7, 13, 11, 3, 5]) / 16
_REACHES = np.array([0, 14, 36, 64, 100, 150, 210])
_REACH = np.repeat(_REACHES, len(_TURNS))
_HEADING = np.tile(np.exp(2j * np.pi * _TURNS), len(_REACHES))
_NEEDS_THREAD = 16

# What a spot costs, in pixels of distance.
_ON_A_LINE = 70
_BESIDE_ANOTHER_DOT = 45
_THREAD_CROSSING = 120


class Placer:
    """Draw dots and note lines first; then place the labels, the most important first."""

    def __init__(self, canvas: Canvas, bounds: Box) -> None:
        self._canvas, self._bounds = canvas, bounds
        self._dots: list[Box] = []
        self._boxes = [label.box for label in canvas.labels if label.box.overlaps(bounds)]
        self._lines = np.empty((0, 2))

    def dot(self, x: float, y: float, radius: float, colour: Colour) -> None:
        self._canvas.dot(x, y, radius, colour)
        self._dots.append(Box(x, y, x, y).grown(radius - 1))

    def avoid(self, x: ArrayLike, y: ArrayLike) -> None:
        """Keep labels off the line through these points, where that can be done."""
        along = np.concatenate([[0], np.cumsum(np.hypot(np.diff(x), np.diff(y)))])
        steps = np.arange(0, along[-1] + 1, 24)
        samples = np.column_stack([np.interp(steps, along, np.asarray(part, np.float64)) for part in (x, y)])
        self._lines = np.concatenate([self._lines, samples])

    def place(self, text: TextImage, x: float, y: float, clearance: float) -> None:
        """Label the point, at least `clearance` from it."""
        spots = self._clear(self._around(text, x, y, clearance))
        if not len(spots):
            spots = self._clear(self._everywhere(text))
        if not len(spots):
            return
        near_x, near_y = np.clip(x, spots[:, 0], spots[:, 2]), np.clip(y, spots[:, 1], spots[:, 3])
        gaps = np.abs(np.hypot(near_x - x, near_y - y) - clearance)
        costs = gaps + np.linspace(0, 20, len(spots)) + self._clutter(spots, x, y, gaps > _NEEDS_THREAD)
        best = int(np.argmin(costs))
        if gaps[best] > _NEEDS_THREAD:
            best = self._least_crossing(costs, x, y, near_x, near_y)
        self._put(text, spots[best])
        if gaps[best] > _NEEDS_THREAD:
            self._thread(complex(x, y), complex(near_x[best], near_y[best]), clearance)

    def pin(self, text: TextImage, x: float, y: float) -> None:
        """Centre a label on the point, or as near as the bounds allow. Do this before placing others."""
        self._put(text, self._spots(text, np.array([x - text.width / 2]), np.array([y - text.height / 2]))[0])

    def _put(self, text: TextImage, spot: Floats) -> None:
        box = Box(*spot.tolist())
        self._canvas.veil(box)
        self._canvas.labels.append(Label(text, box))
        self._boxes.append(box)

    def _around(self, text: TextImage, x: float, y: float, clearance: float) -> Floats:
        reach = (_REACH + clearance) * _HEADING
        left = x + reach.real + (np.clip(_HEADING.real * 1.5, -1, 1) - 1) * text.width / 2
        top = y + reach.imag + (np.clip(_HEADING.imag * 1.5, -1, 1) - 1) * text.height / 2
        return self._spots(text, left, top)

    def _everywhere(self, text: TextImage) -> Floats:
        bounds = self._bounds
        left, top = np.meshgrid(np.arange(bounds.left, bounds.right, 40.0), np.arange(bounds.top, bounds.bottom, 12.0))
        return self._spots(text, left.ravel(), top.ravel())

    def _spots(self, text: TextImage, left: Floats, top: Floats) -> Floats:
        left = np.clip(left, self._bounds.left, self._bounds.right - text.width).round()
        top = np.clip(top, self._bounds.top, self._bounds.bottom - text.height).round()
        return np.column_stack([left, top, left + text.width, top + text.height])

    def _clear(self, spots: Floats) -> Floats:
        clear: Floats = spots[~_touching(spots, np.array(self._boxes + self._dots), 6, 1).any(axis=1)]
        return clear

    def _clutter(self, spots: Floats, x: float, y: float, threaded: NDArray[np.bool_]) -> Floats:
        others = np.array(self._other_dots(x, y))
        # Without a thread, a label beside someone else's dot reads as that dot's.
        is_ambiguous = _touching(spots, others, 16, 14).any(axis=1) & ~threaded
        crossings = _touching(spots, np.tile(self._lines, 2), 6, 6).sum(axis=1)
        costs: Floats = np.where(crossings, _ON_A_LINE + 8.0 * crossings, 0.0)
        return costs + np.where(is_ambiguous, _BESIDE_ANOTHER_DOT, 0)

    def _other_dots(self, x: float, y: float) -> list[Box]:
        return [dot for dot in self._dots if not dot.overlaps(Box(x, y, x, y))]

    def _least_crossing(self, costs: Floats, x: float, y: float, near_x: Floats, near_y: Floats) -> int:
        """Of the cheapest spots, the best once a thread that runs through other labels or dots counts against it."""
        cheapest = np.argsort(costs, kind="stable")[:24]
        along = np.linspace(0.1, 0.95, 8)
        samples = [
            (start + np.outer(ends[cheapest] - start, along)).ravel() for start, ends in ((x, near_x), (y, near_y))
        ]
        hits = _touching(np.column_stack(samples * 2), np.array(self._boxes + self._other_dots(x, y)), 0, 0)
        crossed = hits.reshape(len(cheapest), len(along), -1).any(axis=1).sum(axis=1)
        return int(cheapest[np.argmin(costs[cheapest] + _THREAD_CROSSING * crossed)])

    def _thread(self, point: complex, label: complex, clearance: float) -> None:
        start = point + (label - point) * (clearance - 6) / max(abs(label - point), clearance)
        x, y = [start.real, label.real], [start.imag, label.imag]
        self._canvas.line(x, y, GREY, 2.5)
        self.avoid(x, y)


def _touching(boxes: Floats, others: Floats, beside: int, above: int) -> NDArray[np.bool_]:
    """For each box and each other, whether they come within these distances."""
    # Whole pixels in contiguous rows compare several times faster than floats.
    left, top, right, bottom = np.ascontiguousarray(others.reshape(-1, 4).T, np.int16)
    spots = boxes.astype(np.int16)
    touching: NDArray[np.bool_] = (
        (spots[:, 0:1] < right + beside)
        & (spots[:, 2:3] > left - beside)
        & (spots[:, 1:2] < bottom + above)
        & (spots[:, 3:4] > top - above)
    )
    return touching
