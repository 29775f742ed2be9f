"""Where an amount may go over time."""

from dataclasses import replace

import numpy as np

from bot.charts import wording
from bot.charts.descriptions import FanChart
from bot.charts.engine.canvas import DASHED, DOTTED, Canvas
from bot.charts.engine.formats import compact, money
from bot.charts.engine.frame import Plot, Tag
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import short_currency
from bot.charts.engine.palette import BLUE, GREEN, INK, MUTED, RED, Colour, for_text, tint
from bot.charts.engine.scales import Axis, extent, linear_axis, log_axis, padded
from bot.charts.engine.text import Style, beside
from bot.text import Text

_MEDIAN = 2


def draw_fan(canvas: Canvas, chart: FanChart) -> None:
    chart = replace(chart, currency=short_currency(chart.currency))
    across = linear_axis(padded(*extent(chart.years), 0, 1e-9), compact, wording.YEARS, whole=chart.years[-1] >= 3)
    plot = Plot(canvas, draw_heading(canvas, chart), across, _amount_axis(chart), _tags(canvas, chart))

    x, rows = plot.x(chart.years), plot.y(chart.percentiles)
    plot.grid(base=0)
    canvas.band(x, rows[0], rows[4], tint(BLUE, 0.17))
    canvas.band(x, rows[1], rows[3], tint(BLUE, 0.38))
    for edge in (rows[0], rows[4]):
        canvas.line(x, edge, tint(BLUE, 0.5), 3)
    if chart.goal is not None:
        plot.level(chart.goal, GREEN, 5, DASHED)
    if chart.paid_in is not None:
        canvas.line(x, plot.y(chart.paid_in), INK, 6, DOTTED)
    if chart.mean is not None:
        canvas.line(x, plot.y(chart.mean), RED, 5, DASHED)
    canvas.line(x, rows[_MEDIAN], BLUE, 9)
    canvas.dot(x[-1], rows[_MEDIAN, -1], 11, BLUE)


def _amount_axis(chart: FanChart) -> Axis:
    """Linear from zero, unless that would press the median, or the early years, flat against the foot."""

    def name(amount: float, digits: int) -> Text:
        return money(amount, chart.currency, digits)

    parts = (chart.percentiles, chart.mean, chart.paid_in, chart.goal)
    amounts = np.concatenate([np.ravel(part) for part in parts if part is not None])
    low, high = extent(amounts, 0)
    median = chart.percentiles[_MEDIAN]
    if high > 10 * float(median.max()) > 0 or high > 60 * float(median[: len(median) // 2 + 1].max()) > 0:
        return log_axis(amounts, name, wording.LOG_SCALE)
    return linear_axis(padded(low, high or 1, 0, 0.04), name)


def _tags(canvas: Canvas, chart: FanChart) -> list[Tag]:
    def tag(amount: float, name: Text, colour: Colour) -> Tag:
        # Less than a cent is nothing, however the formula puts it.
        figure = money(round(amount, 2), chart.currency)
        ink = for_text(colour)
        return Tag(
            amount, beside(canvas.write(figure, Style(30, ink, bold=True)), canvas.write(name, Style(30, ink))), colour
        )

    ends = chart.percentiles[:, -1].tolist()
    rows = [_MEDIAN] if ends[0] == ends[-1] and ends[0] > 0 else range(5)
    tags = [tag(ends[row], wording.PERCENTILES[row], BLUE if row == _MEDIAN else MUTED) for row in rows]
    if chart.mean is not None:
        tags.append(tag(float(chart.mean[-1]), wording.MEAN_PATH, RED))
    if chart.paid_in is not None:
        tags.append(tag(float(chart.paid_in[-1]), wording.PAID_IN, INK))
    if chart.goal is not None:
        tags.append(tag(chart.goal, wording.GOAL, GREEN))
    return tags
