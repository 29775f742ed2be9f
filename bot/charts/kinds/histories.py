"""Lines through time: growth, drawdown and rolling volatility."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from bot.charts import wording
from bot.charts.descriptions import Curve, DrawdownChart, GrowthChart, RollingVolatilityChart
from bot.charts.engine.canvas import DASHED, Canvas
from bot.charts.engine.formats import exact_percent, multiple, percent, signed_percent
from bot.charts.engine.frame import Plot, Tag, named_tag, side_margins
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import short_names
from bot.charts.engine.palette import BLUE, GREY, INK, MUTED, RED, SERIES, for_text, tint
from bot.charts.engine.scales import Axis, extent, linear_axis, log_axis, padded
from bot.charts.engine.text import Style, beside
from bot.charts.engine.timeline import line_axis
from bot.text import Text

# From this ratio of highest to lowest, a linear axis hides what happened while values were low.
_LOG_FROM = 8
_GROWTH_PANEL_SHARE = 0.58


def draw_drawdown(canvas: Canvas, chart: DrawdownChart) -> None:
    curves = [chart.curve] if chart.benchmark is None else [chart.curve, chart.benchmark]
    names = [curve.name for curve in curves]
    across, times = line_axis(chart.periods, len(chart.curve.growth))
    growth, figure = _growth_axis(curves, most=5)
    lines = list(zip(curves, short_names(names, Style(30), 220, canvas.language), (BLUE, MUTED), (6, 4), strict=False))[
        ::-1
    ]
    tags = [
        named_tag(canvas, curve.growth[-1], name, figure(curve.growth[-1]), colour) for curve, name, colour, _ in lines
    ]
    trough = int(np.argmin(chart.drawdown))
    worst = float(chart.drawdown[trough])
    falls = linear_axis((1.08 * worst if worst < -1e-9 else -0.1, 0), percent, wording.DRAWDOWN, most=3)
    worst_tag = named_tag(canvas, worst, wording.WORST, exact_percent(worst), RED)

    area = draw_heading(canvas, chart, names)
    split = round(area.top + _GROWTH_PANEL_SHARE * area.height)
    margins = side_margins(canvas, [growth, falls], [*tags, worst_tag])
    upper = Plot(canvas, area._replace(bottom=split), replace(across, ticks=[], caption=""), growth, tags, margins)
    upper.grid(base=1)
    for curve, _, colour, width in lines:
        x, y = upper.trace(times, curve.growth)
        canvas.line(x, y, colour, _thinner_if_long(width, len(times)))
        canvas.dot(x[-1], y[-1], width + 3, colour)

    lower = Plot(canvas, area._replace(top=split + 4), across, falls, [worst_tag], margins)
    lower.grid(base=0)
    x, y = lower.trace(times, chart.drawdown)
    canvas.band(x, y, lower.box.top, tint(RED, 0.3))
    canvas.line(x, y, RED, _thinner_if_long(4, len(times)))
    if worst < 0:
        x_worst, y_worst = lower.point(times[trough], worst)
        canvas.line([x_worst, lower.box.right], [y_worst, y_worst], RED, 2.5, DASHED)
        canvas.dot(x_worst, y_worst, 9, RED)


def draw_growth(canvas: Canvas, chart: GrowthChart) -> None:
    curves, names = chart.curves, [curve.name for curve in chart.curves]
    across, times = line_axis(chart.periods, len(curves[0].growth))
    up, figure = _growth_axis(curves, most=6)
    ranked = sorted(range(len(curves)), key=lambda index: -curves[index].growth[-1])
    # More colours than these cannot be told apart, so in a crowd only the best and the worst get one.
    coloured = ranked if len(curves) <= len(SERIES) else [ranked[0], ranked[-1], *ranked[1:4]]
    colours = dict(zip(coloured, SERIES, strict=False))
    size = 32 if len(curves) <= 12 else 30
    labels = short_names(names, Style(size), 230, canvas.language)
    tags = []
    for index in reversed(ranked):
        end, ink = float(curves[index].growth[-1]), for_text(colours[index]) if index in colours else MUTED
        text = beside(
            canvas.write(labels[index], Style(size, ink)), canvas.write(figure(end), Style(size, ink, index in colours))
        )
        tags.append(Tag(end, text, colours.get(index, GREY)))

    plot = Plot(canvas, draw_heading(canvas, chart, names), across, up, tags)
    plot.grid(base=1)
    # Grey lines go underneath, and the leader on top.
    for index in sorted(ranked, key=lambda index: (index in colours, curves[index].growth[-1])):
        if index in colours:
            canvas.line(*plot.trace(times, curves[index].growth), colours[index], _thinner_if_long(6, len(times)))
        else:
            canvas.line(*plot.trace(times, curves[index].growth, strip=10), tint(GREY, 0.7), 2.5)


def draw_rolling_volatility(canvas: Canvas, chart: RollingVolatilityChart) -> None:
    across, times = line_axis(chart.periods, len(chart.volatilities), chart.first_period)
    up = linear_axis(padded(*extent(chart.volatilities, [0, chart.overall]), 0), percent, wording.YEARLY_VOLATILITY)
    latest = float(chart.volatilities[-1])
    tags = [
        named_tag(canvas, chart.overall, wording.OVERALL, exact_percent(chart.overall), INK),
        named_tag(canvas, latest, wording.LATEST, exact_percent(latest), BLUE),
    ]
    plot = Plot(canvas, draw_heading(canvas, chart), across, up, tags)
    x, y = plot.trace(times, chart.volatilities)
    canvas.band(x, y, plot.box.bottom, tint(BLUE, 0.08))
    plot.grid(base=0)
    canvas.line(x, y, BLUE, _thinner_if_long(6, len(times)))
    plot.level(chart.overall, INK, 5, DASHED)
    canvas.dot(x[-1], y[-1], 10, BLUE)


def _growth_axis(curves: Sequence[Curve], most: int) -> tuple[Axis, Callable[[float], Text]]:
    """The axis, and how to write a value as the axis does: a gain in percent, or on a log scale a multiple."""
    values = np.concatenate([curve.growth for curve in curves])
    low, high = extent(values[values > 0], 1)
    if high > _LOG_FROM * low and high > 3:
        return log_axis(values, multiple, wording.LOG_GROWTH), multiple
    least, greatest = extent(values, 1)
    gains = linear_axis(padded(least - 1, greatest - 1), signed_percent, most=most)
    ticks = [(1 + gain, name) for gain, name in gains.ticks]
    return Axis(1 + gains.low, 1 + gains.high, ticks, wording.GROWTH), lambda growth: signed_percent(growth - 1)


def _thinner_if_long(width: float, count: int) -> float:
    """A thick line would smear a long, jagged series."""
    return width if count <= 300 else 0.8 * width
