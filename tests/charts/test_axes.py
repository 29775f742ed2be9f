import numpy as np
import pytest

from bot.charts.engine import formats
from bot.charts.engine.scales import linear_axis, log_axis, padded
from bot.charts.engine.timeline import bar_axis, line_axis
from bot.text import word


def tick_names(axis):
    return [word(name) for _, name in axis.ticks]


@pytest.mark.parametrize(
    ("value", "written"),
    [(0, "0"), (-0.25, "−0.25"), (12_345, "12.3k"), (999_999, "1M"), (2.5e9, "2.5B"), (1e30, "1e30"), (2e-7, "2e−7")],
)
def test_compact_numbers(value, written):
    assert word(formats.compact(value)) == written


def test_percentages_and_money():
    assert [word(formats.percent(rate)) for rate in (0.075, -1, 12.5)] == ["7.5%", "−100%", "1,250%"]
    assert [word(formats.exact_percent(rate)) for rate in (0.05, -1e-17, 0.00002)] == ["5.00%", "0.00%", "0.002%"]
    assert [word(formats.money(-1500, "$")), word(formats.money(2e6, "CHF"))] == ["−$1.5k", "CHF 2M"]


def test_any_range_gets_two_to_six_distinct_ticks_inside_it():
    random = np.random.default_rng(0)
    for _ in range(500):
        low = random.normal() * 10 ** random.uniform(-15, 30)
        high = low + abs(low) * 10 ** random.uniform(-17, 3)
        amounts = 10 ** random.uniform(-20, 20) * np.array([1, 10 ** random.uniform(0.9, 60)])
        for axis in (linear_axis(padded(low, high), formats.percent), log_axis(amounts, formats.multiple, "")):
            assert 2 <= len(set(tick_names(axis))) == len(axis.ticks) <= 6
            assert all(axis.low <= value <= axis.high for value, _ in axis.ticks)


@pytest.mark.parametrize(
    ("first", "last", "ticks"),
    [
        ("2024-02-28", "2024-03-01", ["28 Feb", "29 Feb", "1 Mar"]),
        ("2024-01-03", "2024-01-31", ["8 Jan", "15 Jan", "22 Jan", "29 Jan"]),
        ("2023-12-15", "2024-12-15", ["Jan 2024", "Apr 2024", "Jul 2024", "Oct 2024"]),
        ("1928-12-31", "2025-12-31", ["1940", "1960", "1980", "2000", "2020"]),
    ],
)
def test_dates_are_ticked_at_round_days_months_or_years(first, last, ticks):
    assert tick_names(line_axis(np.array([first, last], "datetime64[D]"), 2)[0]) == ticks


def test_a_year_end_bar_is_named_for_its_own_year():
    year_ends = np.array([f"{year}-12-31" for year in range(2011, 2026)], "datetime64[D]")
    assert bar_axis(year_ends, 15).ticks == [(4, "2015"), (9, "2020"), (14, "2025")]
    assert tick_names(bar_axis(year_ends[:3], 3)) == ["2011", "2012", "2013"]


def test_a_start_without_a_label_or_date_comes_one_period_earlier():
    assert tick_names(line_axis(("Q1", "Q2"), 3)[0]) == ["Start", "Q1", "Q2"]
    _, days = line_axis(np.array(["1970-01-08", "1970-01-15"], "datetime64[D]"), 3)
    assert days.tolist() == [0, 7, 14]
