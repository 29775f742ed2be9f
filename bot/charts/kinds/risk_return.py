"""Risk against return: one investment, several, or a portfolio on its frontier."""

import math
from collections.abc import Sequence

from bot.charts import wording
from bot.charts.descriptions import AssetsChart, FrontierChart, RiskPoint, SharpeChart
from bot.charts.engine.canvas import DASHED, Box, Canvas
from bot.charts.engine.formats import exact_percent, percent
from bot.charts.engine.frame import Plot
from bot.charts.engine.heading import draw_heading
from bot.charts.engine.names import short_names
from bot.charts.engine.palette import BLUE, GREEN, INK, MUTED, RED, Colour, for_text, tint
from bot.charts.engine.placing import Placer
from bot.charts.engine.scales import extent, linear_axis, padded
from bot.charts.engine.text import SMALL, Style, stacked

Span = tuple[float, float]


def draw_sharpe(canvas: Canvas, chart: SharpeChart) -> None:
    point, risk_free = chart.investment, chart.risk_free
    widest = 1.45 * point.volatility if point.volatility > 1e-12 else max(abs(point.mean_return - risk_free), 0.01)
    # Tall enough to show where Sharpe 1 would have put the same volatility.
    low, high = extent([risk_free, point.mean_return, risk_free + 0.8 * widest])
    plot = _plot(canvas, draw_heading(canvas, chart, [point.name]), (0, widest), padded(low, high, 0.16, 0.3))
    start = plot.point(0, risk_free)
    guides = {ratio: _ray_end(plot, risk_free, 1, ratio) for ratio in (1, 2)}
    for ratio, (x, y) in guides.items():
        canvas.polygon([start[0], x, x, start[0]], [start[1], y, plot.box.top, plot.box.top], tint(GREEN, 0.07 * ratio))
    plot.grid(base=0)

    placer = Placer(canvas, plot.box)
    placer.avoid([plot.box.left, plot.box.right], plot.y([0, 0]))
    for end in guides.values():
        _draw_ray(canvas, placer, start, end, GREEN, 4, DASHED)
    colour = RED if point.mean_return < risk_free else BLUE
    _draw_ray(
        canvas, placer, start, _ray_end(plot, risk_free, point.volatility, point.mean_return - risk_free), colour, 8
    )
    placer.dot(*start, 13, INK)
    placer.dot(*_at(plot, point), 22, colour)

    # The steeper guide goes first, so that where the two run close each label lies on its own side.
    for ratio, (x, y) in reversed(guides.items()):
        text = canvas.write(wording.SHARPE_GUIDE.format(value=ratio), Style(32, for_text(GREEN), bold=True))
        placer.place(text, x + 0.06 * (start[0] - x), y + 0.06 * (start[1] - y), 12)
    heading = Style(36, colour, bold=True)
    lines = [canvas.write(name, heading) for name in short_names([point.name], heading, 440, canvas.language) if name]
    lines.append(canvas.write(wording.RETURN_OF.format(value=exact_percent(point.mean_return)), Style(32, colour)))
    lines.append(canvas.write(wording.VOLATILITY_OF.format(value=exact_percent(point.volatility)), Style(32, colour)))
    placer.place(stacked(*lines), *_at(plot, point), 32)
    _label_risk_free(canvas, placer, start, risk_free)


def draw_assets(canvas: Canvas, chart: AssetsChart) -> None:
    assets, names = chart.assets, [asset.name for asset in chart.assets]
    across = padded(*extent([0, *(asset.volatility for asset in assets)]), 0, 0.14)
    up = padded(*extent([chart.risk_free, *(asset.mean_return for asset in assets)]), 0.16, 0.12)
    plot = _plot(canvas, draw_heading(canvas, chart, names), across, up)
    plot.grid(base=0)

    placer = Placer(canvas, plot.box)
    start = plot.point(0, chart.risk_free)
    if chart.leader is not None:
        leader = assets[chart.leader]
        end = _ray_end(plot, chart.risk_free, leader.volatility, leader.mean_return - chart.risk_free)
        _draw_ray(canvas, placer, start, end, tint(RED, 0.6), 4, DASHED)
    placer.dot(*start, 11, INK)
    size, radius, widest = _sizes(len(assets))
    order = sorted(_most_crowded_first(plot, assets), key=lambda index: index != chart.leader)
    looks = {index: (RED, radius + 6) if index == chart.leader else (BLUE, radius) for index in order}
    for index in reversed(order):
        placer.dot(*_at(plot, assets[index]), looks[index][1], looks[index][0])
    labels = short_names(names, Style(size), widest, canvas.language)
    _label_risk_free(canvas, placer, start, chart.risk_free)
    for index, (colour, reach) in looks.items():
        style = Style(size, colour, bold=True) if index == chart.leader else Style(size)
        placer.place(canvas.write(labels[index], style), *_at(plot, assets[index]), reach + 8)


def draw_frontier(canvas: Canvas, chart: FrontierChart) -> None:
    roles = ((chart.present, RED), (chart.best_sharpe, GREEN), (chart.least_risk, INK))
    mixes = [(mix, colour) for mix, colour in roles if mix is not None]
    points = [*chart.holdings, *(mix for mix, _ in mixes)]
    least, most = padded(*extent(chart.volatilities, [point.volatility for point in points]), 0.22, 0.14)
    up = padded(*extent(chart.mean_returns, [point.mean_return for point in points]), 0.14, 0.14)
    names = [holding.name for holding in chart.holdings]
    plot = _plot(canvas, draw_heading(canvas, chart, names), (max(least, 0), most), up)
    plot.grid(base=0)

    placer = Placer(canvas, plot.box)
    x, y = plot.x(chart.volatilities), plot.y(chart.mean_returns)
    canvas.line(x, y, BLUE, 8)
    placer.avoid(x, y)
    size, radius, widest = _sizes(len(names))
    for holding in chart.holdings:
        placer.dot(*_at(plot, holding), radius - 3, tint(MUTED, 0.75))
    radii = _nested_radii([_at(plot, mix) for mix, _ in mixes])
    for (mix, colour), reach in zip(mixes, radii, strict=True):
        placer.dot(*_at(plot, mix), reach, colour)
    mix_names = short_names([mix.name for mix, _ in mixes], Style(32, bold=True), 360, canvas.language)
    for (mix, colour), name in zip(mixes, mix_names, strict=True):
        placer.place(canvas.write(name, Style(32, for_text(colour), bold=True)), *_at(plot, mix), max(radii) + 8)
    labels = short_names(names, Style(size), widest, canvas.language)
    for index in _most_crowded_first(plot, chart.holdings):
        placer.place(canvas.write(labels[index], Style(size, MUTED)), *_at(plot, chart.holdings[index]), radius + 6)


def _plot(canvas: Canvas, area: Box, across: Span, up: Span) -> Plot:
    volatility = linear_axis(across, percent, wording.YEARLY_VOLATILITY)
    plot = Plot(canvas, area._replace(left=area.left + 8), volatility, linear_axis(up, percent, wording.YEARLY_RETURN))
    canvas.rule(plot.box.left, plot.box.right, plot.box.bottom, tint(MUTED, 0.3))
    return plot


def _at(plot: Plot, point: RiskPoint) -> tuple[float, float]:
    return plot.point(point.volatility, point.mean_return)


def _most_crowded_first(plot: Plot, points: Sequence[RiskPoint]) -> list[int]:
    """Indexes in the order to label them: a point with close neighbours has the fewest spots to choose from."""
    places = [_at(plot, point) for point in points]
    crowding = [sum(1 / (20 + math.dist(place, other)) for other in places) for place in places]
    return sorted(range(len(points)), key=lambda index: -crowding[index])


def _sizes(count: int) -> tuple[int, int, int]:
    """The type size, dot radius and widest name that this many points leave room for."""
    return (36, 17, 380) if count <= 6 else (32, 14, 270) if count <= 12 else (30, 12, 190)


def _nested_radii(points: Sequence[tuple[float, float]]) -> list[int]:
    """A dot grows for each later one that would hide it, so that mixes which coincide show as rings."""
    return [
        17 + 10 * sum(math.dist(point, later) < 16 for later in points[index + 1 :])
        for index, point in enumerate(points)
    ]


def _ray_end(plot: Plot, start: float, run: float, rise: float) -> tuple[float, float]:
    """Where the line from (0, `start`) in this direction leaves the plot."""
    limits = [plot.across.high / run] if run > 1e-12 else []
    if abs(rise) > 1e-12:
        limits.append(((plot.up.high if rise > 0 else plot.up.low) - start) / rise)
    length = min(limits, default=0)
    return plot.point(length * run, start + length * rise)


def _draw_ray(
    canvas: Canvas, placer: Placer, start: Span, end: Span, colour: Colour, width: int, dashes: tuple[float, ...] = ()
) -> None:
    x, y = zip(start, end, strict=True)
    canvas.line(x, y, colour, width, dashes)
    placer.avoid(x, y)


def _label_risk_free(canvas: Canvas, placer: Placer, at: tuple[float, float], rate: float) -> None:
    placer.place(canvas.write(wording.RISK_FREE.format(value=exact_percent(rate)), SMALL), *at, 20)
