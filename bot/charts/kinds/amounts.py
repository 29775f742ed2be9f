"""Money through time, against what was paid in."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from bot.charts import wording
from bot.charts.descriptions import AccountChart, AmountLine, Floats
from bot.charts.engine.canvas import DASHED, Canvas
from bot.charts.engine.formats import compact, money
from bot.charts.engine.frame import Plot, Tag, named_tag
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import short_currency, short_names
from bot.charts.engine.palette import GREEN, GREY, INK, MUTED, RED, SERIES, Colour, for_text, tint
from bot.charts.engine.placing import Placer
from bot.charts.engine.scales import Axis, extent, linear_axis, padded
from bot.charts.engine.text import Style, beside, stacked
from bot.charts.engine.timeline import line_axis
from bot.text import Text

_MOST_TALL_TAGS = 4
_MOST_STEPS = 300  # Narrower steps than these are under a pixel each on a phone.
_MOST_DOTTED = 12


def draw_account(canvas: Canvas, chart: AccountChart) -> None:
    currency = short_currency(chart.currency)
    every_line = (*chart.lines, chart.paid_in) if chart.paid_in else chart.lines
    times = np.unique(np.concatenate([line.times for line in every_line]))
    low, high = extent(*(line.amounts for line in every_line), 0, chart.goal or 0)
    span = padded(low, high if high > low else 1, 0.04 if low < 0 else 0, 0.16 if chart.marks else 0.05)
    up = linear_axis(span, lambda amount, digits: money(amount, currency, digits))
    colours = [*SERIES, *[GREY] * len(chart.lines)][: len(chart.lines)]
    area = draw_heading(canvas, chart, [line.name for line in chart.lines])
    tags = _tags(canvas, every_line, [*colours, MUTED][: len(every_line)], currency)
    if chart.goal is not None:
        tags.insert(0, named_tag(canvas, chart.goal, wording.GOAL_LINE, money(chart.goal, currency), GREEN))
    plot = Plot(canvas, area, _time_axis(times, chart.time_caption), up, tags)

    steps = chart.paid_in and _steps(plot, chart.paid_in, times[-1:].astype(np.float64))
    if steps:
        canvas.band(*steps, float(plot.y(0)), tint(GREY, 0.25))
    plot.grid(base=0)
    if steps:
        canvas.line(*steps, MUTED, 4)
    if chart.goal is not None:
        plot.level(chart.goal, GREEN, 5, DASHED)
    placer = Placer(canvas, plot.box)
    for line, colour in reversed(list(zip(chart.lines, colours, strict=True))):
        x, y = plot.trace(line.times.astype(np.float64), line.amounts, strip=10 if colour == GREY else 4)
        canvas.line(x, y, colour, 2.5 if colour == GREY else 6)
        for index in range(len(x)) if len(x) <= _MOST_DOTTED and len(chart.lines) <= 2 else [-1]:
            canvas.dot(x[index], y[index], 9, colour)
        if chart.marks:
            placer.avoid(x[:: len(x) // 100 + 1], y[:: len(x) // 100 + 1])
    _draw_marks(plot, placer, chart, currency)


def _time_axis(times: NDArray[Any], caption: Text) -> Axis:
    if caption:
        return linear_axis(padded(*extent(times), 0, 1e-9), compact, caption, whole=times[-1] - times[0] >= 3)
    is_dated = times.dtype.kind == "M"
    return (line_axis(times, len(times)) if is_dated else line_axis(None, int(np.ceil(times[-1])) + 1))[0]


def _steps(plot: Plot, line: AmountLine, end: Floats) -> tuple[Floats, Floats]:
    """In pixels: each amount holds until the next, and the last until `end`."""
    times, amounts = np.append(line.times.astype(np.float64), end), np.append(line.amounts, line.amounts[-1])
    changes = np.concatenate([[True], np.diff(amounts)[:-1] != 0, [True]])
    times, amounts = times[changes], amounts[changes]
    if len(times) > _MOST_STEPS:
        return plot.trace(times, amounts)
    return plot.x(np.repeat(times, 2)[1:]), plot.y(np.repeat(amounts, 2)[:-1])


def _tags(canvas: Canvas, lines: tuple[AmountLine, ...], colours: list[Colour], currency: str) -> list[Tag]:
    def tag(end: float, name: Text, colour: Colour) -> Tag:
        figure, ink = money(round(end, 2), currency), MUTED if colour == GREY else for_text(colour)
        if len(lines) <= _MOST_TALL_TAGS:
            return named_tag(canvas, end, name, figure, colour)
        text = beside(canvas.write(name, Style(30, ink)), canvas.write(figure, Style(30, ink, bold=True)))
        return Tag(end, text, colour)

    names = short_names([line.name for line in lines], Style(30), 230, canvas.language)
    looks = zip(lines, names, colours, strict=True)
    return [tag(float(line.amounts[-1]), name, colour) for line, name, colour in looks][::-1]


def _draw_marks(plot: Plot, placer: Placer, chart: AccountChart, currency: str) -> None:
    points = [plot.point(float(mark.time.astype(np.float64)), mark.amount) for mark in chart.marks]
    colours = [RED if mark.is_bad else INK for mark in chart.marks]
    for point, colour in zip(points, colours, strict=True):
        placer.dot(*point, 12, colour)
    for mark, point, colour in zip(chart.marks, points, colours, strict=True):
        name = plot.canvas.write(mark.name, Style(30, colour))
        figure = plot.canvas.write(money(round(mark.figure, 2), currency), Style(32, colour, bold=True))
        placer.place(stacked(name, figure, centred=True), *point, 22)
