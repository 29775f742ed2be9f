"""Grids of coloured cells: correlations, and returns by year and month."""

import math

import numpy as np

from bot.charts import wording
from bot.charts.descriptions import CalendarChart, CorrelationChart
from bot.charts.engine.canvas import Box, Canvas
from bot.charts.engine.formats import ShortFigure, compact, fixed, signed_percent
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import short_names
from bot.charts.engine.palette import INK, MUTED, PANEL, WHITE, Colour, by_sign, mix
from bot.charts.engine.scales import round_steps, round_values
from bot.charts.engine.text import SMALL, Style, longest_start, measure
from bot.text import MonthName, Text, word

_MOST_IN_SQUARE = 5
_KEY_ROW = 56
_KEY_WIDTH = 330
_SHADES = 24
_RAMP = [mix(PANEL, by_sign(step), abs(step) / _SHADES) for step in range(-_SHADES, _SHADES + 1)]


def draw_correlations(canvas: Canvas, chart: CorrelationChart) -> None:
    area = draw_heading(canvas, chart, chart.names)
    if len(chart.names) <= _MOST_IN_SQUARE:
        _draw_square(canvas, chart, area._replace(bottom=area.bottom - _KEY_ROW))
        _draw_key(canvas, area, wording.OPPOSITE, wording.TOGETHER)
    else:
        _draw_staircase(canvas, chart, area)


def draw_calendar(canvas: Canvas, chart: CalendarChart) -> None:
    area = draw_heading(canvas, chart)
    years = len(chart.returns)
    sizes = np.abs(chart.returns[np.isfinite(chart.returns)])
    # One wild month should not wash out all the others.
    full = next(round_steps(min(max(float(np.quantile(sizes, 0.9)) if sizes.size else 0, 1e-4), 1e300)))
    left, width = area.left + 92, (area.width - 80) / 12
    height = min((area.height - 42 - _KEY_ROW) / years, 170)
    top = area.top + 42 + (area.height - 42 - _KEY_ROW - years * height) / 2
    for column in range(12):
        month = longest_start(word(MonthName(column + 1), canvas.language), SMALL, width - 4)
        canvas.label(canvas.write(month, SMALL), left + (column + 0.5) * width, top - 8, across=0.5, down=1)
    has_figures = height >= SMALL.height + 2
    last_year = chart.first_year + years - 1
    for year in (
        range(chart.first_year, last_year + 1) if has_figures else round_values(chart.first_year, last_year, whole=True)
    ):
        canvas.label(
            canvas.write(f"{year:.0f}", SMALL), left - 10, top + (year - chart.first_year + 0.5) * height, across=1
        )
    gap = 1.5 if has_figures else 0.5 if height > 12 else 0
    for row, months in enumerate(chart.returns.tolist()):
        for column, value in enumerate(months):
            if not math.isnan(value):
                x, y = left + column * width, top + row * height
                cell = Box(x + 1.5, y + gap, x + width - 1.5, y + height - gap)
                _draw_cell(canvas, cell, value / full, _month_figure(value) if has_figures else "", 30)
    key_area = area._replace(bottom=round(top + years * height) + _KEY_ROW)
    _draw_key(canvas, key_area, signed_percent(-full), signed_percent(full))


def _draw_square(canvas: Canvas, chart: CorrelationChart, area: Box) -> None:
    count, style = len(chart.names), Style(32)
    rows = [canvas.write(name, style) for name in short_names(chart.names, style, 260, canvas.language)]
    left = area.left + max(row.width for row in rows) + 14
    top = area.top + 48
    width, height = (area.right - left) / count, (area.bottom - top) / count
    for index, name in enumerate(short_names(chart.names, style, width - 12, canvas.language)):
        canvas.label(canvas.write(name, style), left + (index + 0.5) * width, top - 10, across=0.5, down=1)
        canvas.label(rows[index], left - 14, top + (index + 0.5) * height, across=1)
    for (row, column), value in np.ndenumerate(chart.correlations):
        cell = Box(left + column * width, top + row * height, left + (column + 1) * width, top + (row + 1) * height)
        # That a thing follows itself is no news, so the diagonal stays blank.
        shown, figure = (0.0, "") if row == column else (float(value), _correlation_figure(float(value)))
        _draw_cell(canvas, cell.grown(-3), shown, figure, 64 - 5 * count)


def _draw_staircase(canvas: Canvas, chart: CorrelationChart, area: Box) -> None:
    """Each pair once. A name on the diagonal heads both the row to its left and the column below it."""
    count = len(chart.names)
    style = Style(32 if count <= 12 else 30)
    names = [canvas.write(name, style) for name in short_names(chart.names, style, 270, canvas.language)]
    width = min((area.width - name.width - 10) / index for index, name in enumerate(names) if index)
    height = min(area.height // count, 130)
    has_figures = width >= 78
    for row, name in enumerate(names):
        y = area.top + row * height
        canvas.label(name, area.left + row * width + 8, y + height / 2)
        for column, value in enumerate(chart.correlations[row, :row].tolist()):
            cell = Box(area.left + column * width, y, area.left + (column + 1) * width, y + height)
            figure = _correlation_figure(value, is_narrow=width <= 110) if has_figures or math.isnan(value) else ""
            _draw_cell(canvas, cell.grown(-1.5), value, figure, 30)
    _draw_upright_key(canvas, area)


def _draw_cell(canvas: Canvas, cell: Box, strength: float, figure: Text, size: int) -> None:
    """`strength` runs from -1 to 1. A figure that does not fit is left to the colour."""
    canvas.rectangle(cell, _shade(strength))
    style = Style(size, WHITE if strength > 0.75 else INK)
    if figure and measure(word(figure, canvas.language), style) <= cell.width + 2:
        canvas.label(
            canvas.write(figure, style), (cell.left + cell.right) / 2, (cell.top + cell.bottom) / 2, across=0.5
        )


def _shade(strength: float) -> Colour:
    return PANEL if math.isnan(strength) else _RAMP[_SHADES + round(min(max(strength, -1), 1) * _SHADES)]


def _draw_key(canvas: Canvas, area: Box, low: Text, high: Text) -> None:
    left, y = (area.left + area.right - _KEY_WIDTH) / 2, area.bottom - 18
    step = _KEY_WIDTH / len(_RAMP)
    for index, colour in enumerate(_RAMP):
        canvas.rectangle(Box(left + index * step, y - 12, left + (index + 1) * step, y + 12), colour)
    canvas.label(canvas.write(low, SMALL), left - 12, y, across=1)
    canvas.label(canvas.write(high, SMALL), left + _KEY_WIDTH + 12, y)


def _draw_upright_key(canvas: Canvas, area: Box) -> None:
    """In the corner that the staircase leaves empty."""
    marks = ((wording.TOGETHER, 0), ("0", 0.5), (wording.OPPOSITE, 1))
    labels = [(canvas.write(name, Style(30, MUTED)), down) for name, down in marks]
    left, step = area.right - 38 - max(text.width for text, _ in labels), 3
    for index, colour in enumerate(reversed(_RAMP)):
        canvas.rectangle(Box(left, area.top + index * step, left + 28, area.top + (index + 1) * step), colour)
    for text, down in labels:
        canvas.label(text, left + 38, area.top + down * step * len(_RAMP), down=down)


def _correlation_figure(value: float, *, is_narrow: bool = False) -> Text:
    if math.isnan(value):
        return wording.UNDEFINED
    figure = fixed(value, 2)
    return ShortFigure(figure.digits.replace("0.", ".")) if is_narrow else figure


def _month_figure(rate: float) -> Text:
    """In percent, without the sign for it, which the key carries."""
    points = rate * 100
    if abs(points) >= 999.5:
        return compact(points, 2)
    return fixed(points, 1 if abs(points) < 9.95 else 0)
