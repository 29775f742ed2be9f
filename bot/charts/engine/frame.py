"""The frame that the charts share: two axes, their ticks and grid, and labels at the ends of lines."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bot.charts.descriptions import Floats
from bot.charts.engine.canvas import WIDTH, Box, Canvas, Label, box_for
from bot.charts.engine.palette import GREY, GRID, Colour, for_text
from bot.charts.engine.scales import Axis
from bot.charts.engine.text import SMALL, TICK, Style, TextImage, stacked
from bot.text import Text

_CONNECTOR = 34
_TICK_ROW = 52
_CAPTION_ROW = 40


class Tag(NamedTuple):
    """A label in the right margin for the line that ends at `value`."""

    value: float
    text: TextImage
    colour: Colour


def named_tag(canvas: Canvas, value: float, name: Text, figure: Text, colour: Colour) -> Tag:
    """A name above a figure."""
    text = canvas.write(figure, Style(34, for_text(colour), bold=True))
    return Tag(value, stacked(canvas.write(name, Style(30, for_text(colour))), text) if name else text, colour)


def side_margins(canvas: Canvas, axes: Sequence[Axis], tags: Sequence[Tag]) -> tuple[int, int]:
    """The room that these vertical axes need on the left, and these tags on the right."""
    left = max((canvas.write(name, TICK).width for axis in axes for _, name in axis.ticks), default=0) + 12
    return left, max((tag.text.width + _CONNECTOR - 14 for tag in tags), default=8)


class Plot:
    """Lays out `area` and labels it. Call `grid` once any background is drawn."""

    def __init__(
        self,
        canvas: Canvas,
        area: Box,
        across: Axis,
        up: Axis,
        tags: Sequence[Tag] = (),
        margins: tuple[int, int] | None = None,
    ) -> None:
        self.canvas, self.across, self.up = canvas, across, up
        left, right = margins or side_margins(canvas, [up], tags)
        top = area.top + (_CAPTION_ROW + 16 if up.caption else 16)
        bottom = area.bottom - (_TICK_ROW if across.ticks else 18) - (_CAPTION_ROW if across.caption else 0)
        self.box = Box(area.left + left, top, area.right - right, bottom)
        self._label_up(area)
        self._label_tags(tags, area)
        self._label_across(area)

    def x(self, values: ArrayLike) -> Floats:
        return self.box.left + self.across.share(values) * self.box.width

    def y(self, values: ArrayLike) -> Floats:
        return self.box.bottom - self.up.share(values) * self.box.height

    def point(self, across: float, up: float) -> tuple[float, float]:
        return float(self.x(across)), float(self.y(up))

    def grid(self, base: float | None = None) -> None:
        """A faint line at each tick, and a firmer one at `base`."""
        for y in self.y([value for value, _ in self.up.ticks]).tolist():
            self.canvas.rule(self.box.left, self.box.right, y, GRID)
        if base is not None and self.up.low <= base <= self.up.high:
            self.canvas.rule(self.box.left, self.box.right, float(self.y(base)), GREY, 3)

    def level(self, value: float, colour: Colour, width: float, dashes: tuple[float, ...] = ()) -> None:
        self.canvas.line([self.box.left, self.box.right], self.y([value, value]), colour, width, dashes)

    def trace(self, across: Floats, up: Floats, strip: int = 4) -> tuple[Floats, Floats]:
        """A series in pixels. A long one keeps its ends, and its highest and lowest in each `strip` of pixels."""
        size = int(len(up) * strip / self.box.width)
        if size > 2:
            strips = np.append(up, np.full(-len(up) % size, up[-1])).reshape(-1, size)
            starts = np.arange(len(strips)) * size
            kept = np.zeros(len(up), np.bool_)
            kept[[0, -1]] = kept[starts + strips.argmin(axis=1)] = kept[starts + strips.argmax(axis=1)] = True
            across, up = across[kept], up[kept]
        return self.x(across), self.y(up)

    def _label_up(self, area: Box) -> None:
        if self.up.caption:
            self.canvas.label(self.canvas.write(self.up.caption, SMALL), area.left, area.top, down=0)
        for value, name in self.up.ticks:
            text = self.canvas.write(name, TICK)
            box = box_for(text, self.box.left - 12, float(self.y(value)), across=1)
            if self.canvas.is_free(box):
                self.canvas.labels.append(Label(text, box))

    def _label_across(self, area: Box) -> None:
        if self.across.caption:
            caption = self.canvas.write(self.across.caption, SMALL)
            self.canvas.label(caption, (self.box.left + self.box.right) / 2, area.bottom, across=0.5, down=1)
        ticks = []
        for value, name in self.across.ticks:
            text, x = self.canvas.write(name, TICK), float(self.x(value))
            middle = min(max(x, 20 + text.width / 2), WIDTH - 20 - text.width / 2)
            ticks.append((x, Label(text, box_for(text, middle, self.box.bottom + 18, across=0.5, down=0))))
        while any(one.box.grown(12).overlaps(other.box) for (_, one), (_, other) in pairwise(ticks)):
            ticks = ticks[::2]
        for x, label in ticks:
            if self.canvas.is_free(label.box):
                self.canvas.rectangle(Box(x - 1, self.box.bottom, x + 1, self.box.bottom + 10), GREY)
                self.canvas.labels.append(label)

    def _label_tags(self, tags: Sequence[Tag], area: Box) -> None:
        # Of tags at one height, the one given last goes on top.
        ordered = sorted(tags, key=lambda tag: tag.value)[::-1]
        wanted = [float(self.y(tag.value)) for tag in ordered]
        heights = [tag.text.height for tag in ordered]
        # A long list may run on beside the captions.
        bottom = max(min(self.box.bottom + 16, area.bottom), area.top + sum(heights))
        gap = min(10, int(bottom - area.top - sum(heights)) // max(len(tags), 1))
        tops = _spread(wanted, [height + gap for height in heights], area.top, bottom)
        edge = self.box.right
        for tag, y, top in zip(ordered, wanted, tops, strict=True):
            self.canvas.label(tag.text, edge + _CONNECTOR, top + gap // 2, down=0)
            middle = top + (tag.text.height + gap) / 2
            self.canvas.line(
                [edge + 6, edge + _CONNECTOR - 10, edge + _CONNECTOR - 4], [y, middle, middle], tag.colour, 2.5
            )


def _spread(middles: list[float], heights: list[int], top: float, bottom: float) -> list[int]:
    """The tops of rows, in order and apart, as near as can be to where their middles are wanted."""
    offsets = np.cumsum([0, *heights]).tolist()
    # Less the height of the rows above, the tops need only not decrease: pool neighbours that do, at their mean.
    pools: list[list[float]] = []
    for middle, height, offset in zip(middles, heights, offsets, strict=False):
        pools.append([middle - height / 2 - offset])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    starts = [min(max(sum(pool) / len(pool), top), bottom - offsets[-1]) for pool in pools for _ in pool]
    return [round(start) + offset for start, offset in zip(starts, offsets, strict=False)]
