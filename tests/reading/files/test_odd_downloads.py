"""Dates, calendars and layouts that real downloads have, on a made-up history."""

import datetime

import pytest

from bot.problems import Refusal
from bot.reading.files.read import read_file
from bot.reading.typed.text import read_text
from tests.reading.histories import DAILY, EVERY_DAY, MONTHLY, bars, months, text, unix, weekdays
from tests.worded import english, raises_saying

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
    with raises_saying(Refusal, "as a date"):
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
    assert english(read(content, column="B").notes) == ("Skipped 1 blank value.",)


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


@pytest.mark.parametrize(
    "date", [lambda day: (unix(day) + 18_000) * 1000, lambda day: float(unix(day)), lambda day: f"{day:%Y%m%d}"]
)
@pytest.mark.parametrize("header", ["v,vw,o,c,h,l,t,n", ""])
def test_numeric_dates_late_in_a_row_need_no_heading(date, header):
    def row(bar):
        average = (bar.high + bar.low) / 2
        return (
            f"{bar.volume},{average:.3f},{bar.open},{bar.close},{bar.high},{bar.low},{date(bar.day)},{bar.volume // 99}"
        )

    series = read(text(header, row))
    assert series.dates.tolist() == [bar.day for bar in DAILY]
    assert (series.values.tolist(), series.periods_per_year) == (closes(DAILY), 252)


def adjusted(bar):
    """One dividend of 3%, further back than the latest few months."""
    return round(bar.close * (0.97 if bar.day < datetime.date(2024, 1, 15) else 1), 2)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "header",
    [
        "Date,Ouverture,Haut,Bas,Clôture,Cours de clôture ajusté",
        "Datum,Eröffnung,Hoch,Tief,Schluss,Berichtigter Kurs",
        "Data,Apertura,Massimo,Minimo,Chiusura,Chiusura aggiustata",
        "Date,Open,High,Low,Close,Korrigált",
        "Ngày,Mở,Cao,Thấp,Giá đóng cửa,Giá điều chỉnh",
        "תאריך,פתיחה,גבוה,נמוך,נעילה,מתואם",
    ],
)
@pytest.mark.parametrize("columns", [(0, 1, 2, 3, 4, 5), (0, 5, 4, 1, 2, 3)])
def test_an_adjusted_close_is_known_by_its_numbers(header, columns, order):
    history = bars(weekdays(400))
    rows = [header.split(",")]
    rows += [(bar.day, bar.open, bar.high, bar.low, bar.close, adjusted(bar)) for bar in history[::order]]
    series = read("\n".join(",".join(str(row[at]) for at in columns) for row in rows))
    assert series.values.tolist() == [adjusted(bar) for bar in history]
    assert not english(series.notes)


def test_dividends_are_not_added_to_a_close_that_its_numbers_show_to_be_adjusted():
    history = bars(weekdays(400))

    def row(bar):
        return f"{bar.day},{bar.close},{adjusted(bar)},{44 if bar.day == datetime.date(2024, 1, 15) else 0}"

    series = read(text("Date,Close,Korrigált,Dividend", row, history))
    assert series.values.tolist() == [adjusted(bar) for bar in history]


@pytest.mark.parametrize(
    "beside",
    [
        pytest.param(lambda bar: bar.close - 0.05, id="a bid"),
        pytest.param(lambda bar: adjusted(bar) * 0.9, id="market value, with new shares issued"),
    ],
)
def test_what_only_moves_with_the_close_does_not_displace_it(beside):
    history = bars(weekdays(400))
    series = read(text("Date,Close,Érték", lambda bar: f"{bar.day},{bar.close},{beside(bar):.2f}", history))
    assert series.values.tolist() == closes(history)


def test_a_series_is_named_by_its_description_and_not_by_its_time_of_update():
    facts = "Libellé;Indice des logements\nidBank;010567059\nDernière mise à jour;28/11/2023 08:45\nPériode;"
    series = read(text(facts, lambda bar: f"{bar.day:%Y-%m};{bar.close}", MONTHLY))
    assert (series.name, series.values.tolist()) == ("Indice des logements", closes(MONTHLY))
