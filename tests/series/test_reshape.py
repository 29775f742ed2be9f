import numpy as np
import pytest

from bot.problems import Refusal
from bot.series.notes import until
from bot.series.reshape import resample, window
from bot.series.series import Series
from tests.series.dated_series import days, month_ends, month_starts, prices, returns, without, written
from tests.worded import english, raises_saying

STOCK = prices(without(days("2010-01-04", "2020-06-15"), "2015-01-01", "2015-01-01"), name="ACME")
UNDATED = Series(np.array([0.04, 0.06, 0.05]), "returns", 12)


@pytest.mark.parametrize(
    ("text", "base"),
    [
        ("max", "2010-01-04"),
        ("3y", "2017-06-15"),
        ("1Y", "2019-06-14"),
        ("18m", "2018-12-14"),
        ("ytd", "2019-12-31"),
        ("since 2015", "2014-12-31"),
        ("since ٢٠١٥", "2014-12-31"),
        ("since 2016-03", "2016-02-29"),
        ("Since  2015-03-01", "2015-02-27"),
        ("since 2015-03-02", "2015-03-02"),
    ],
)
def test_prices_keep_the_close_that_the_window_opens_at(text, base):
    cut = window(STOCK, text)
    assert written(cut.dates[[0, -1]]) == written(cut.values[[0, -1]]) == [base, "2020-06-15"]
    assert english(cut.notes) == ()


def test_a_year_includes_new_years_day_where_it_trades():
    coin = prices(days("2014-12-01", "2015-02-01", "1111111"), 365)
    assert written(window(coin, "since 2015").return_dates)[0] == "2015-01-01"


def test_a_short_month_ends_the_count_back():
    assert written(window(prices(days("2021-01-01", "2021-03-31", "1111111"), 365), "1m").dates)[0] == "2021-02-28"


@pytest.mark.parametrize("make", [prices, returns])
@pytest.mark.parametrize(
    "dates",
    [
        month_ends("2020-01", 40),
        month_starts("2020-01", 40),
        np.busday_offset(month_ends("2020-01", 40), 0, "backward"),
    ],
)
def test_a_year_of_months_is_twelve_returns_however_they_are_dated(make, dates):
    assert len(window(make(dates, 12), "1y").returns) == 12
    assert len(window(make(dates, 12), "since 2022").returns) == 16
    assert len(window(make(dates, 12), "ytd").returns) == 4


def test_a_history_shorter_than_the_window_says_so():
    assert english(window(STOCK, "9999y").notes) == ("ACME only goes back to 2010-01-04.",)
    assert english(window(returns(month_starts("2015-02", 9), 12), "since 2015").notes) != ()
    assert english(window(returns(month_ends("2015-01", 9), 12), "since 2015").notes) == ()
    assert english(window(returns(days("2015-01-02", "2015-03-01")), "since 2015").notes) == ()


def test_only_notes_known_to_be_about_the_cut_part_are_dropped():
    notes = (until("2011-01-03", "Blanks: 2."), until("2020-01-03", "Gaps: 2."), "A jump on 2011-01-03.")
    assert english(window(prices(STOCK.dates, notes=notes), "3y").notes) == english(notes[1:])


@pytest.mark.parametrize(
    ("series", "text", "cause"),
    [
        (UNDATED, "3y", "no dates"),
        (STOCK, "since 2030", "fewer than two returns. ACME runs from 2010-01-04 to 2020-06-15"),
        (STOCK, "since 2020-06-12", "fewer than two"),
        (STOCK, "0y", "fewer than two"),
        (STOCK, "since 2015-02-30", "as a span of time"),
        (STOCK, "lately", "as a span of time"),
    ],
)
def test_window_refusals(series, text, cause):
    with raises_saying(Refusal, cause):
        window(series, text)


def test_prices_take_each_months_last_close_and_leave_out_an_unfinished_one():
    monthly = resample(prices(days("2021-01-15", "2021-05-12")), "monthly")
    assert written(monthly.values) == written(monthly.dates) == ["2021-01-29", "2021-02-26", "2021-03-31", "2021-04-30"]
    assert monthly.periods_per_year == 12
    assert "end of its first month, 2021-01-29" in english(monthly.notes)[0]
    assert "part way through a month, on 2021-05-12" in english(monthly.notes)[1]


def test_returns_compound_over_whole_periods_only():
    yearly = resample(returns(month_starts("2018-11", 29), 12), "yearly")
    assert yearly.values == pytest.approx([1.01**12 - 1] * 2)
    assert written(yearly.dates) == ["2019-12-31", "2020-12-31"]
    assert ["part way" in note for note in english(yearly.notes)] == [True, True]


def test_a_holiday_at_the_edge_counts_as_whole_but_not_silently():
    monthly = resample(returns(days("2024-01-02", "2024-03-28")), "monthly")
    assert monthly.values == pytest.approx([1.01**22 - 1, 1.01**21 - 1, 1.01**20 - 1])
    assert ["as whole" in note for note in english(monthly.notes)] == [True, True]


def test_a_last_row_dated_mid_month_does_not_finish_its_quarter():
    quarterly = resample(prices([*month_ends("2019-12", 12), "2020-12-11"], 12), "quarterly")
    assert written(quarterly.dates)[-1] == "2020-09-30"


def test_a_year_that_lacks_a_month_of_returns_is_left_out():
    yearly = resample(returns(without(month_ends("2018-01", 36), "2019-05-01", "2019-05-31"), 12), "yearly")
    assert written(yearly.dates) == ["2018-12-31", "2020-12-31"]
    assert "Incomplete years left out: 1" in english(yearly.notes)[0]


def test_a_gap_across_two_months_of_daily_returns_spoils_both():
    monthly = resample(returns(without(days("2021-01-01", "2021-04-30"), "2021-02-22", "2021-03-05")), "monthly")
    assert written(monthly.dates) == ["2021-01-29", "2021-04-30"]


def test_prices_that_skip_a_month_say_so():
    monthly = resample(prices(without(days("2021-01-29", "2021-05-31"), "2021-03-05", "2021-04-05")), "monthly")
    assert written(monthly.dates) == ["2021-01-29", "2021-02-26", "2021-04-30", "2021-05-31"]
    assert "span more than one month: 1" in english(monthly.notes)[0]


def test_weeks_end_on_the_markets_last_trading_day():
    weekly = resample(prices(days("2021-01-03", "2021-01-21", "1111001")), "weekly")
    assert written(weekly.dates) == ["2021-01-07", "2021-01-14", "2021-01-21"]


def test_weekly_bars_count_in_the_month_of_their_friday():
    monthly = resample(returns(days("2021-01-31", "2021-04-25", "0000001"), 52), "monthly")
    assert monthly.values == pytest.approx([1.01**4 - 1, 1.01**4 - 1, 1.01**5 - 1])


def test_a_total_loss_stays_in_its_own_period():
    quarterly = resample(returns(month_ends("2020-01", 6), 12, [0.1, -1, 0.1, 0.1, 0, 0]), "quarterly")
    assert quarterly.values == pytest.approx([-1, 0.1])


def test_a_series_at_its_own_frequency_is_unchanged():
    coin = prices(days("2021-01-01", "2021-01-09", "1111111"), 365)
    assert resample(coin, "daily") is coin
    assert resample(UNDATED, "monthly") is UNDATED


@pytest.mark.parametrize(
    ("series", "frequency", "cause"),
    [
        (prices(month_ends("2020-01", 9), 12), "daily", "is monthly. It does not hold daily"),
        (UNDATED, "yearly", "no dates"),
        (prices(days("2020-01-01", "2021-06-01")), "yearly", "fewer than two whole yearly"),
        (returns(days("2020-01-08", "2020-01-15")), "monthly", "fewer than two whole monthly"),
    ],
)
def test_resample_refusals(series, frequency, cause):
    with raises_saying(Refusal, cause):
        resample(series, frequency)
