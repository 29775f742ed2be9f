"""Each holding's weight beside its share of the risk."""

import numpy as np

from bot.charts import wording
from bot.charts.descriptions import RiskShareChart
from bot.charts.engine.canvas import Box, Canvas
from bot.charts.engine.formats import ShortFigure, percent
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import short_names
from bot.charts.engine.palette import BLUE, GREY, PANEL, RED
from bot.charts.engine.scales import Axis, extent, padded
from bot.charts.engine.text import Style
from bot.text import Text

_COLUMN_GAP = 22


def draw_risk_shares(canvas: Canvas, chart: RiskShareChart) -> None:
    area = draw_heading(canvas, chart, chart.names)
    count = len(chart.names)
    size = 38 if count <= 6 else 32 if count <= 12 else 30
    header = Style(size).height + 4
    height = min((area.height - header) // count, 230)
    top = area.top + header + (area.height - header - count * height) // 3
    order = np.argsort(-chart.risk_shares, kind="stable")
    if chart.ends_with_rest:
        order = np.append(order[order != count - 1], count - 1)
    middles = (top + (np.arange(count) + 0.5) * height).tolist()
    for middle in middles[::2]:
        canvas.rectangle(Box(area.left - 12, middle - height / 2, area.right + 12, middle + height / 2), PANEL)

    names = [canvas.write(name, Style(size)) for name in short_names(chart.names, Style(size), 300, canvas.language)]
    for index, middle in zip(order.tolist(), middles, strict=True):
        canvas.label(names[index], area.left, middle)

    # The coloured column heads are also the key to the bars.
    columns = ((wording.RISK_SHARE, chart.risk_shares[order], RED), (wording.WEIGHT, chart.weights[order], BLUE))
    right = area.right
    for name, values, colour in columns:
        head = canvas.write(name, Style(size, colour, bold=True))
        figures = [canvas.write(_share_figure(value), Style(size, colour)) for value in values.tolist()]
        canvas.label(head, right, top - 4, across=1, down=1)
        for figure, middle in zip(figures, middles, strict=True):
            canvas.label(figure, right, middle, across=1)
        right -= max(text.width for text in (head, *figures)) + _COLUMN_GAP

    left = area.left + max(name.width for name in names) + _COLUMN_GAP
    axis = Axis(*padded(*extent(chart.weights, chart.risk_shares, 0), 0, 0.01), [])
    zero = left + float(axis.share(0)) * (right - left)
    thickness = min(round(height * 0.36), 64)
    for (_, values, colour), offset in zip(columns, (1, -1 - thickness), strict=True):
        for end, middle in zip((left + axis.share(values) * (right - left)).tolist(), middles, strict=True):
            y = round(middle) + offset
            canvas.rectangle(Box(min(zero, end), y, max(zero, end), y + thickness), colour)
    canvas.rectangle(Box(zero - 1, top, zero + 1, top + count * height), GREY)


def _share_figure(share: float) -> Text:
    return ShortFigure(f"{share * 100:z.1f}", is_percent=True) if abs(share) < 10 else percent(share)
