"""Dates, calendars and layouts that real downloads have, on a made-up history."""

import datetime

import pytest

from bot.reading.files import read_file
from bot.reading.problems import Refusal
from bot.reading.typed import read_text
from tests.reading.histories import DAILY, EVERY_DAY, MONTHLY, bars, months, text, unix, weekdays

FIFTIES = bars(weekdays(30, start=datetime.date(1950, 1, 3)))
AROUND_1970 = bars(weekdays(1200, start=datetime.date(1969, 6, 2)))
QUARTERLY = bars(months(36)[::3])


def read(content, **choices):
    (series,) = read_file(content.encode(), "data.csv", choices).series
    return series


def closes(history):
    return [bar.close for bar in history]


def dated(date, history):
    return text("Date,Close", lambda bar: f"{date(bar.day)},{bar.close}", history)


@pytest.mark.parametrize(
    ("date", "history"),
    [
        pytest.param(lambda day: unix(day) + 52_200, FIFTIES, id="Unix times before 1970"),
        pytest.param(lambda day: unix(day) + 52_200, AROUND_1970, id="Unix times through zero"),
        pytest.param(lambda day: unix(day) - 8 * 3600, DAILY, id="Unix times of midnight in Shanghai"),
        pytest.param(lambda day: unix(day) + 21 * 3600, DAILY, id="Unix times of the close in New York"),
        pytest.param(lambda day: f"{day.year - 1911}{day:%m%d}", DAILY, id="packed Taiwanese dates"),
        pytest.param(lambda day: f"{day:%Y%m%d} 16:00:00 US/Eastern", DAILY, id="a named time zone"),
    ],
)
def test_days_are_read_back(date, history):
    series = read(dated(date, history))
    assert series.dates.tolist() == [bar.day for bar in history]
    assert (series.values.tolist(), series.periods_per_year) == (closes(history), 252)


@pytest.mark.parametrize(
    ("date", "history", "periods", "first"),
    [
        (lambda day: f"{day.year + (day.month - 1) / 12:.3f}", MONTHLY, 12, "2019-01-31"),
        (lambda day: f"{day.year + (day.month - 0.5) / 12:.2f}", MONTHLY, 12, "2019-01-31"),
        (lambda day: f"{day.year + (day.month - 1) / 12:g}", QUARTERLY, 4, "2019-03-31"),
    ],
)
def test_decimal_years_are_months_or_quarters(date, history, periods, first):
    series = read(dated(date, history))
    assert (series.values.tolist(), series.periods_per_year, str(series.dates[0])) == (closes(history), periods, first)


def test_early_unix_times_need_not_come_first():
    series = read(text("close,time", lambda bar: f"{bar.close},{unix(bar.day)}", FIFTIES))
    assert series.dates.tolist() == [bar.day for bar in FIFTIES]


def test_years_and_months_under_chinese_headings():
    series = read(text("年,月,收盘", lambda bar: f"{bar.day.year},{bar.day.month},{bar.close}", MONTHLY))
    assert (series.values.tolist(), series.periods_per_year) == (closes(MONTHLY), 12)


def test_dates_that_cannot_be_read_do_not_leave_a_yearly_series():
    with pytest.raises(Refusal, match="as a date"):
        read(dated(lambda day: f"{unix(day):.6E}", DAILY))


def test_a_missing_day_does_not_close_a_market_at_weekends():
    assert read(dated(str, EVERY_DAY[:3] + EVERY_DAY[4:17])).periods_per_year == 365


def test_a_short_history_full_of_holidays_is_daily():
    history = [bar for at, bar in enumerate(DAILY[:14]) if at not in (1, 4, 9, 12)]
    assert read(dated(str, history)).periods_per_year == 252


@pytest.mark.parametrize("order", [1, -1])
def test_blanks_count_only_once_the_column_has_started(order):
    blank = {bar.day for bar in [*DAILY[:20], DAILY[40]]}
    content = text("Date,A,B", lambda bar: f"{bar.day},9,{'' if bar.day in blank else bar.close}", DAILY[::order])
    assert read(content, column="B").notes == ("Skipped 1 blank value.",)


@pytest.mark.parametrize(
    "header", ["Datum;Högsta;Lägsta;Stängning", "Datum;Ausgabepreis;Vortag;Rücknahmepreis", "Data;VL_TOTAL;X;VL_QUOTA"]
)
def test_the_price_is_known_by_its_name(header):
    series = read(text(header, lambda bar: f"{bar.day};{bar.high};{bar.low};{bar.close}"))
    assert series.values.tolist() == closes(DAILY)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", lambda bar: f"{unix(bar.day)} {bar.open} {bar.high} {bar.low} {bar.close}"),
        ("code trade_date close", lambda bar: f"600000.SH {bar.day:%Y%m%d} {bar.close}"),
        ("日期 收盤價", lambda bar: f"{bar.day.year - 1911}/{bar.day:%m/%d} {bar.close}"),
        ("Date Close Change", lambda bar: f"{bar.day} {bar.close} {'' if bar == DAILY[0] else round(bar.change, 2)}"),
    ],
)
def test_a_pasted_download_reads_as_its_file_does(header, row):
    (series,) = read_text(text(header, row, DAILY[:30]), {}).series
    assert (series.values.tolist(), series.periods_per_year) == (closes(DAILY[:30]), 252)
