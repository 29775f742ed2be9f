"""A few named figures, each as a horizontal bar."""

from bot.charts.descriptions import BarsChart
from bot.charts.engine.canvas import Box, Canvas
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import drawable, short_names
from bot.charts.engine.palette import GREY, INK, MUTED, by_sign, tint
from bot.charts.engine.scales import Axis, extent, padded
from bot.charts.engine.text import Style, shorten
from bot.text import word

_GAP = 22
_TALLEST_ROW = 170
_WIDEST_TEXT = 380


def draw_bars(canvas: Canvas, chart: BarsChart) -> None:
    bars = chart.bars
    area = draw_heading(canvas, chart, [bar.name for bar in bars])
    size = 38 if len(bars) <= 6 else 32 if len(bars) <= 12 else 30
    height = min(area.height // len(bars), _TALLEST_ROW)
    top = area.top + (area.height - len(bars) * height) // 3
    bold = Style(size, bold=True)
    names = short_names([bar.name for bar in bars], bold, _WIDEST_TEXT, canvas.language)
    figures = [shorten(drawable(word(bar.figure, canvas.language)), bold, _WIDEST_TEXT) for bar in bars]
    styles = [Style(size, INK, bold=True) if bar.is_answer else Style(size, MUTED) for bar in bars]
    name_texts = [canvas.write(name, style) for name, style in zip(names, styles, strict=True)]
    figure_texts = [canvas.write(text.replace("-", "−"), style) for text, style in zip(figures, styles, strict=True)]

    left = area.left + max(text.width for text in name_texts) + _GAP
    width = area.right - max(text.width for text in figure_texts) - _GAP - left
    axis = Axis(*padded(*extent([bar.value for bar in bars], 0), 0, 0.01), [])
    zero = left + float(axis.share(0)) * width
    for row, bar in enumerate(bars):
        middle, end = top + (row + 0.5) * height, left + float(axis.share(bar.value)) * width
        shape = Box(min(zero, end), middle - 0.3 * height, max(zero, end), middle + 0.3 * height)
        canvas.rectangle(shape, tint(by_sign(bar.value), 1 if bar.is_answer else 0.4))
        canvas.label(name_texts[row], area.left, middle)
        canvas.label(figure_texts[row], shape.right + _GAP, middle)
    canvas.rectangle(Box(zero - 1, top, zero + 1, top + len(bars) * height), GREY)
