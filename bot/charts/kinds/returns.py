"""A bar a period, with the mean and a band of one deviation."""

from dataclasses import replace

import numpy as np

from bot.charts import wording
from bot.charts.descriptions import Floats, ReturnsChart
from bot.charts.engine.canvas import DASHED, Box, Canvas, Label, box_for
from bot.charts.engine.formats import exact_percent, percent
from bot.charts.engine.frame import Plot, named_tag
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.palette import BLUE, INK, MUTED, RED, WHITE, by_sign, tint
from bot.charts.engine.scales import extent, linear_axis, padded
from bot.charts.engine.text import Style
from bot.charts.engine.timeline import bar_axis

_MOST_BARS = 300
_GROUPS = 150
_MOST_FIGURES = 8


def draw_returns(canvas: Canvas, chart: ReturnsChart) -> None:
    count = len(chart.returns)
    low, high = chart.mean - chart.deviation, chart.mean + chart.deviation
    tags = [named_tag(canvas, chart.mean, wording.MEAN, exact_percent(chart.mean), INK)]
    if chart.deviation > 1e-12:
        tags.insert(0, named_tag(canvas, low, wording.BELOW_MEAN, exact_percent(low), MUTED))
        tags.append(named_tag(canvas, high, wording.ABOVE_MEAN, exact_percent(high), MUTED))
    across = bar_axis(chart.periods, count)
    if count > _MOST_BARS:
        across = replace(across, caption=wording.GROUPED_BARS.format(count=_group_size(count)))
    least, most = extent(chart.returns, [low, high, 0])
    room = 0.1 if count <= _MOST_FIGURES else 0.04
    up = linear_axis(padded(least, most, room if least < 0 else 0, room), percent)
    plot = Plot(canvas, draw_heading(canvas, chart), across, up, tags)

    canvas.rectangle(Box(plot.box.left, float(plot.y(high)), plot.box.right, float(plot.y(low))), tint(BLUE, 0.13))
    plot.grid(base=0)
    _draw_bars(plot, chart.returns)
    for edge in (low, high):
        plot.level(edge, INK, 3, DASHED)
    canvas.rule(plot.box.left, plot.box.right, float(plot.y(chart.mean)), INK, 6)
    if count <= _MOST_FIGURES:
        _label_bars(plot, chart)


def _group_size(count: int) -> int:
    return 1 if count <= _MOST_BARS else -(-count // _GROUPS)


def _draw_bars(plot: Plot, returns: Floats) -> None:
    size = _group_size(len(returns))
    starts = np.arange(0, len(returns), size)
    edges = plot.x(np.append(starts, len(returns)) - 0.5)
    pitch = edges[1] - edges[0]
    # Hairline gaps would shimmer when the image is scaled down, so thin bars touch.
    gap = max(pitch * 0.14, (pitch - 170) / 2) if pitch > 9 else 0
    zero = float(plot.y(0))
    tops, bottoms = np.fmax.reduceat(returns, starts), np.fmin.reduceat(returns, starts)
    strength = 0.85 if size == 1 else 0.7
    gain, loss = tint(BLUE, strength), tint(RED, strength)
    for left, right, top, bottom, y_top, y_bottom in np.column_stack(
        [edges[:-1] + gap, edges[1:] - gap, tops, bottoms, plot.y(tops), plot.y(bottoms)]
    ).tolist():
        if top >= 0:
            plot.canvas.rectangle(Box(left, min(y_top, zero - 2), right, zero), gain)
        if bottom < 0:
            plot.canvas.rectangle(Box(left, zero, right, max(y_bottom, zero + 2)), loss)


def _label_bars(plot: Plot, chart: ReturnsChart) -> None:
    """Every bar's figure or none: past its end, or just inside it where a line is in the way."""
    lines = plot.y(chart.mean + chart.deviation * np.array([-1, 0, 1]))
    values = chart.returns.tolist()
    texts = [plot.canvas.write(percent(value), Style(32, by_sign(value), bold=True)) for value in values]
    if max(text.width for text in texts) > plot.box.width / len(values) - 4:
        return
    for index, (value, text) in enumerate(zip(values, texts, strict=True)):
        x, y = plot.point(index, value)
        outward = 1 if value < 0 else -1
        past, inside = (box_for(text, x, y + outward * shift, across=0.5) for shift in (26, -28))
        past_is_crossed, inside_is_crossed = (
            ((lines > box.top) & (lines < box.bottom)).any() for box in (past, inside)
        )
        fits_inside = abs(y - plot.y(0)) > 56 and text.width < min(170, 0.72 * plot.box.width / len(values))
        if past_is_crossed and fits_inside and not inside_is_crossed:
            plot.canvas.labels.append(Label(plot.canvas.write(text.string, Style(32, WHITE, bold=True)), inside))
            continue
        if past_is_crossed:
            plot.canvas.veil(past)
        plot.canvas.labels.append(Label(text, past))
