"""How likely each return is: a history's histogram, or scenarios with their probabilities."""

import math

import numpy as np

from bot.charts import wording
from bot.charts.descriptions import Floats, HistogramChart, ScenarioChart
from bot.charts.engine.canvas import DASHED, Box, Canvas
from bot.charts.engine.formats import compact, exact_percent, money, percent, signed_percent
from bot.charts.engine.frame import Plot
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import short_currency
from bot.charts.engine.palette import INK, WHITE, by_sign, tint
from bot.charts.engine.placing import Placer
from bot.charts.engine.scales import extent, linear_axis, padded, round_steps
from bot.charts.engine.text import SMALL, Style, stacked
from bot.text import Text, amount

_MOST_DETAILED_SCENARIOS = 6
_MOST_LABELLED_SCENARIOS = 10


def draw_histogram(canvas: Canvas, chart: HistogramChart) -> None:
    edges = _bin_edges(chart.returns)
    step = edges[1] - edges[0]
    # The nudge keeps a round return such as 3% in the bin that starts there, whatever its last binary digit.
    bins = np.floor((chart.returns - edges[0]) / step + 1e-9).clip(0, len(edges) - 2).astype(np.intp)
    counts = np.bincount(bins, minlength=len(edges) - 1)
    has_curve = chart.deviation > max(step / 50, 1e-12)
    peak = len(chart.returns) * step / (chart.deviation * math.sqrt(2 * math.pi)) if has_curve else 0.0
    reach = 3 * max(chart.deviation, step / 2)
    span = padded(*extent(edges, [chart.mean - reach, chart.mean + reach]), 0.02, 0.02)
    up = linear_axis((0, 1.18 * max(counts.max(), peak)), compact, wording.PERIOD_COUNT, whole=True)
    plot = Plot(canvas, draw_heading(canvas, chart), linear_axis(span, percent, wording.PERIOD_RETURN), up)

    plot.grid(base=0)
    placer = Placer(canvas, plot.box)
    sides, foot = plot.x(edges).tolist(), plot.box.bottom
    for index in np.flatnonzero(counts).tolist():
        # One crash among thousands of days must still show.
        top = min(float(plot.y(counts[index])), foot - 6)
        left, right = sides[index] + 1, max(sides[index + 1] - 1, sides[index] + 4)
        canvas.rectangle(Box(left, top, right, foot), tint(by_sign(edges[index] + step / 2), 0.72))
        placer.avoid([left, left, right, right], [foot, top, top, foot])
    _mark_centre(plot, placer, chart.mean, wording.MEAN_OF.format(value=exact_percent(chart.mean)))
    if has_curve:
        scores = np.linspace(-5, 5, 121)
        values = np.concatenate([[span[0]], chart.mean + scores * chart.deviation, [span[1]]]).clip(*span)
        x, y = plot.x(values), plot.y(peak * np.exp(-(((values - chart.mean) / chart.deviation) ** 2) / 2))
        canvas.line(x, y, INK, 6)
        placer.avoid(x, y)
        shoulder = plot.point(chart.mean + 1.2 * chart.deviation, peak * math.exp(-(1.2**2) / 2))
        placer.place(canvas.write(wording.NORMAL_CURVE, Style(32, INK)), *shoulder, 14)


def draw_scenarios(canvas: Canvas, chart: ScenarioChart) -> None:
    is_money, currency = chart.currency is not None, short_currency(chart.currency or "")

    def tick(value: float, digits: int) -> Text:
        return money(value, currency, digits) if is_money else percent(value, digits)

    returns, outcome = np.unique(chart.returns, return_inverse=True)
    chances = np.bincount(outcome, chart.probabilities).astype(np.float64)
    is_detailed = len(returns) <= _MOST_DETAILED_SCENARIOS
    caption = wording.OUTCOME if is_money else wording.RETURN
    room = 0.18 if is_detailed else 0.08
    across = linear_axis(padded(*extent(returns, chart.expected_return), room, room), tick, caption)
    up = linear_axis((0, 1.45 * chances.max()), percent, wording.CHANCE)
    up.ticks[:] = [tick for tick in up.ticks if tick[0] <= 1]
    plot = Plot(canvas, draw_heading(canvas, chart), across, up)

    plot.grid(base=0)
    placer = Placer(canvas, plot.box)
    expected = amount(chart.expected_return, currency) if is_money else exact_percent(chart.expected_return)
    _mark_centre(plot, placer, chart.expected_return, wording.EXPECTED.format(value=expected))
    radius = 24 if is_detailed else 13
    outcomes = [(float(returns[index]), float(chances[index])) for index in np.argsort(-chances, kind="stable")]
    for value, chance in outcomes:
        x, y = plot.point(value, chance)
        canvas.rectangle(Box(x - radius * 0.4, y, x + radius * 0.4, plot.box.bottom), by_sign(value))
        placer.avoid([x, x], [y, plot.box.bottom])
        placer.dot(x, y, radius, by_sign(value))
    if len(outcomes) > _MOST_LABELLED_SCENARIOS:
        # In a crowd the axes give the figures, and only the likeliest, the worst and the best are labelled.
        outcomes = list(dict.fromkeys([outcomes[0], min(outcomes), max(outcomes)]))
    for value, chance in outcomes:
        figure = money(value, currency) if is_money else signed_percent(value)
        text = canvas.write(figure, Style(38 if is_detailed else 30, by_sign(value), bold=True))
        if is_detailed:
            text = stacked(text, canvas.write(wording.CHANCE_OF.format(value=percent(chance)), SMALL), centred=True)
        placer.place(text, *plot.point(value, chance), radius + 8)


def _bin_edges(returns: Floats) -> Floats:
    """Bins of a round width that never hold both gains and losses."""
    low, high = extent(returns)
    if high - low < max(abs(high) * 1e-3, 1e-12):
        half = max(abs(high) / 10, 0.001)
        return np.array([low - half, low + half])
    step = next(round_steps((high - low) / min(2 * math.sqrt(len(returns)), 70)))
    edges = np.arange(math.floor(low / step + 1e-9), math.floor(high / step + 1e-9) + 2, dtype=np.float64) * step
    # Whole numbers would all sit on edges, and every bar would stand to the right of its value.
    return edges - step / 2 if np.allclose(returns / step, np.round(returns / step), rtol=0, atol=1e-6) else edges


def _mark_centre(plot: Plot, placer: Placer, value: float, name: Text) -> None:
    """A dashed upright with its label on top."""
    text, x = plot.canvas.write(name, Style(34, INK, bold=True)), float(plot.x(value))
    ends = [plot.box.top + text.height + 6, plot.box.bottom]
    plot.canvas.line([x, x], ends, WHITE, 4)
    plot.canvas.line([x, x], ends, INK, 4, DASHED)
    placer.avoid([x, x], ends)
    placer.pin(text, x, plot.box.top + text.height / 2)
