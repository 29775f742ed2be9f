"""Shapes land where the data says. Positions are read off the drawn tick labels, as a person would read them."""

from dataclasses import replace

import numpy as np
import pytest

from bot.charts import descriptions
from bot.charts.engine.palette import BLUE, GREEN, INK, RED, WHITE, tint
from bot.charts.render import draw
from tests.charts import samples


class Picture:
    def __init__(self, chart):
        canvas = draw(chart)
        self.labels = canvas.labels
        self.pixels = canvas.finish()[:, :, :3]

    def middles(self, string):
        boxes = [box for text, box in self.labels if text.string == string]
        assert boxes, f"{string} is not among {[text.string for text, _ in self.labels]}"
        return [((box.left + box.right) / 2, (box.top + box.bottom) / 2) for box in boxes]

    def x(self, tick, towards=None, share=0):
        """Where the lowest label that reads `tick` lies, or `share` of the way from there to another."""
        start, end = (max(self.middles(name), key=lambda middle: middle[1])[0] for name in (tick, towards or tick))
        return start + share * (end - start)

    def y(self, tick, towards=None, share=0):
        start, end = (min(self.middles(name))[1] for name in (tick, towards or tick))
        return start + share * (end - start)

    def at(self, x, y):
        return tuple(self.pixels[round(y), round(x)].tolist())

    def where(self, colour, right=1280):
        """The rows and columns of every pixel of this colour."""
        return np.nonzero((self.pixels[:, :right] == colour).all(axis=2))


def test_bars_reach_their_returns_and_the_mean_crosses_them():
    picture = Picture(samples.returns([0.1, -0.1, 0.3, 0.1]))
    for period, tick, colour, outward in (("2", "−10%", RED, 1), ("3", "30%", BLUE, -1)):
        x, y = picture.x(period) + 60, picture.y(tick)
        assert picture.at(x, y - 4 * outward) == tint(colour, 0.85) != picture.at(x, y + 4 * outward)
    between = picture.x("1", "2", 0.5)
    assert picture.at(between, picture.y("10%")) == INK
    # The deviation is 16.33%, so the band ends at 26.33%.
    assert picture.at(between, picture.y("20%", "30%", 0.58)) == tint(BLUE, 0.13)
    assert picture.at(between, picture.y("20%", "30%", 0.69)) == WHITE


def test_one_crash_among_200_000_returns_shows():
    values = np.full(200_000, 0.01)
    values[150_000] = -0.2
    picture = Picture(samples.returns(values))
    rows, columns = picture.where(tint(RED, 0.7))
    assert rows.max() == pytest.approx(picture.y("−20%"), abs=2)
    assert columns.mean() == pytest.approx(picture.x("150k"), abs=6)


def test_histogram_counts_gains_and_losses_apart():
    picture = Picture(samples.histogram([-0.01, 0.0, 0.001, 0.002, 0.01, 0.03]))
    assert picture.where(tint(RED, 0.72))[0].min() == pytest.approx(picture.y("1"), abs=2)
    rows, columns = picture.where(tint(BLUE, 0.72), right=700)
    assert rows.min() == pytest.approx(picture.y("3"), abs=2)
    assert columns[rows > picture.y("2")].min() == pytest.approx(picture.x("0%"), abs=3)


def test_sharpe_line_runs_from_the_risk_free_rate_through_the_investment():
    picture = Picture(samples.sharpe(0.1, 0.2, risk_free=0.0))
    assert picture.at(picture.x("0%"), picture.y("0%")) == INK
    assert picture.at(picture.x("10%"), picture.y("0%", "10%", 0.5)) == BLUE
    assert picture.at(picture.x("20%"), picture.y("10%") - 18) == BLUE
    # The shading starts at Sharpe 1 and deepens at Sharpe 2.
    shades = [picture.at(picture.x("10%"), picture.y("10%", "20%", share)) for share in (-0.1, 0.1, 0.9, 1.1)]
    assert shades == [WHITE, tint(GREEN, 0.07), tint(GREEN, 0.07), tint(GREEN, 0.14)]


def test_the_leader_stands_out():
    picture = Picture(samples.assets((samples.point("A", 0.4, 0.1), samples.point("B", 0.1, 0.2))))
    assert picture.at(picture.x("10%"), picture.y("20%")) == RED
    assert picture.at(picture.x("40%"), picture.y("10%")) == BLUE


def test_mixes_that_coincide_all_show():
    mix = samples.point("Mix", 0.2, 0.1)
    picture = Picture(replace(samples.TAME["frontier"], present=mix, least_risk=mix, best_sharpe=mix))
    x, y = picture.x("20%"), picture.y("10%")
    assert [picture.at(x, y - reach) for reach in (0, 24, 34)] == [INK, GREEN, RED]


def test_fan_bands_lie_between_their_percentiles():
    percentiles = np.linspace([100] * 5, [100, 200, 300, 400, 500], 11).T
    chart = descriptions.FanChart(title="Fan", years=np.arange(11.0), percentiles=percentiles, currency="$")
    picture = Picture(chart)
    x = picture.x("10") - 4
    shades = [picture.at(x, picture.y("$0", "$500", amount / 500)) for amount in (90, 110, 210, 300, 390, 490, 510)]
    outer, inner = tint(BLUE, 0.17), tint(BLUE, 0.38)
    assert shades == [WHITE, outer, inner, BLUE, inner, outer, WHITE]
    assert picture.middles("$300 median")[0][1] == pytest.approx(picture.y("$300"), abs=2)


def test_growth_on_a_log_scale_can_fall_to_zero():
    picture = Picture(samples.drawdown([9, 9, 9, -1]))
    for period, tick in (("1", "10×"), ("2", "100×"), ("4", "0×")):
        assert picture.at(picture.x(period), picture.y(tick)) == BLUE
    assert picture.at(picture.x("4"), picture.y("−100%")) == RED


def test_a_thinned_line_keeps_a_spike_at_its_date():
    days = np.arange("1980-01-01", "2021-01-01", dtype="datetime64[D]")
    levels = np.where(days == np.datetime64("2000-01-01"), 0.5, 0.1)
    picture = Picture(descriptions.RollingVolatilityChart(title="", volatilities=levels, overall=0.2, periods=days))
    rows, columns = picture.where(BLUE)
    assert rows.min() == pytest.approx(picture.y("50%"), abs=4)
    assert columns[rows.argmin()] == pytest.approx(picture.x("2000"), abs=4)


def test_calendar_cells_lie_under_their_month_beside_their_year():
    months = np.full((2, 12), np.nan)
    months[0, 2], months[1, 10] = -0.05, 0.05
    picture = Picture(replace(samples.TAME["calendar"], first_year=2020, returns=months))
    cells = [("Mar", "2020"), ("Nov", "2021"), ("Mar", "2021")]
    assert [picture.at(picture.x(month), picture.y(year) + 40) for month, year in cells] == [RED, BLUE, WHITE]
    assert picture.middles("−5.0") == [pytest.approx((picture.x("Mar"), picture.y("2020")), abs=2)]


@pytest.mark.parametrize("count", [4, 8])
def test_a_correlation_lies_where_its_two_names_meet(count):
    matrix = np.eye(count)
    matrix[1, 3] = matrix[3, 1] = -0.75
    picture = Picture(descriptions.CorrelationChart(title="", names=tuple("ABCDEFGH"[:count]), correlations=matrix))
    x, y = min(picture.middles("−0.75"))
    assert y == pytest.approx(picture.y("D"), abs=2)
    assert x == pytest.approx(max(picture.middles("B"))[0], abs=65)


def test_equal_scenarios_add_up():
    picture = Picture(samples.scenarios([30, 30, 40], [0.2, 0.2, -0.2]))
    assert picture.at(picture.x("20%"), picture.y("60%")) == BLUE
    assert picture.at(picture.x("−20%"), picture.y("40%")) == RED


def test_share_bars_are_in_proportion_and_a_negative_one_runs_left():
    weights, risks = np.array([0.4, 0.6]), np.array([-0.2, 1.2])
    picture = Picture(descriptions.RiskShareChart(title="", names=("A", "B"), weights=weights, risk_shares=risks))
    weight, risk = picture.where(BLUE, 880)[1], picture.where(RED, 880)[1]
    zero = weight.min()
    assert (zero - risk.min()) / (weight.max() - zero) == pytest.approx(0.2 / 0.6, abs=0.02)
    assert picture.y("B") == pytest.approx(picture.y("120.0%"))
