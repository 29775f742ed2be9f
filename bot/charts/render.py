"""A chart description to an image. Every call draws on its own canvas, so threads may call at once."""

import io
from collections.abc import Callable
from typing import Any, Literal

from PIL import Image

from bot.charts import descriptions
from bot.charts.descriptions import Chart
from bot.charts.engine import heading
from bot.charts.engine.canvas import HEIGHT, WIDTH, Canvas
from bot.charts.kinds import amounts, bars, distributions, fan, heat_maps, histories, returns, risk_return, shares

_PAINTERS: dict[type, Callable[[Canvas, Any], None]] = {
    descriptions.ReturnsChart: returns.draw_returns,
    descriptions.HistogramChart: distributions.draw_histogram,
    descriptions.ScenarioChart: distributions.draw_scenarios,
    descriptions.SharpeChart: risk_return.draw_sharpe,
    descriptions.AssetsChart: risk_return.draw_assets,
    descriptions.FrontierChart: risk_return.draw_frontier,
    descriptions.FanChart: fan.draw_fan,
    descriptions.DrawdownChart: histories.draw_drawdown,
    descriptions.GrowthChart: histories.draw_growth,
    descriptions.RollingVolatilityChart: histories.draw_rolling_volatility,
    descriptions.CorrelationChart: heat_maps.draw_correlations,
    descriptions.CalendarChart: heat_maps.draw_calendar,
    descriptions.RiskShareChart: shares.draw_risk_shares,
    descriptions.AccountChart: amounts.draw_account,
    descriptions.BarsChart: bars.draw_bars,
    descriptions.Notice: heading.draw_notice,
}

# Telegram recompresses photos, so a higher quality would buy only a bigger upload.
_JPEG_QUALITY = 80


def render(chart: Chart, image_format: Literal["jpeg", "png"] = "jpeg") -> bytes:
    """An opaque image of 1280 × 960. It takes milliseconds of CPU, so call it off the event loop."""
    canvas = draw(chart)
    # "RGBX" reads the canvas in place and ignores its alpha.
    image = Image.frombuffer("RGBX", (WIDTH, HEIGHT), canvas.finish(), "raw", "RGBX", 0, 1)
    with io.BytesIO() as file:
        if image_format == "png":
            image.convert("RGB").save(file, "PNG")
        else:
            image.save(file, "JPEG", quality=_JPEG_QUALITY, subsampling="4:2:0")
        canvas.recycle()
        return file.getvalue()


def draw(chart: Chart) -> Canvas:
    canvas = Canvas(chart.language)
    _PAINTERS[type(chart)](canvas, chart)
    return canvas
