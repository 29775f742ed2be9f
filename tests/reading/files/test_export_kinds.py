"""Made-up files in the shapes of the real exports that the other files here do not cover."""

import datetime

import pytest

from bot.reading.files.read import read_file
from tests.reading.histories import DAILY, MONTHLY, bars, text, weekdays

CLOSES = [bar.close for bar in DAILY]
CHANGES = [round(bar.change, 2) for bar in MONTHLY]


def read(content, **choices):
    (series,) = read_file(content.encode(), "download.csv", choices).series
    return series


def notes(series):
    return " ".join(map(str, series.notes))


def close(bar):
    return f"{bar.day},{bar.close}"


def test_three_header_rows():
    header = "Price,Close,Volume\nTicker,ABC,ABC\nDate,,"
    assert read(text(header, lambda bar: f"{close(bar)},{bar.volume}")).values.tolist() == CLOSES


def test_dollar_signs_and_the_newest_row_first():
    content = text("Date,Close/Last", lambda bar: f"{bar.day:%m/%d/%Y},${bar.close}", DAILY[::-1])
    assert read(content).values.tolist() == CLOSES


def test_monthly_factors_between_a_preface_and_a_yearly_table():
    content = text(
        "These figures are made up.\n\n,Mkt-RF,SMB,RF",
        lambda bar: f"{bar.day:%Y%m}, {bar.change:7.2f}, {-bar.change / 2:7.2f},    0.10",
        MONTHLY,
        "\n Annual Factors\n,Mkt-RF,SMB,RF\n2019, 9.10, -2.20, 1.20\n2020, -4.30, 1.70, 1.20\n2021, 6.50, 0.40, 1.20",
    )
    series = read(content, column="Mkt-RF")
    assert series.periods_per_year == 12
    assert (series.returns * 100).tolist() == pytest.approx(CHANGES)


def test_a_grid_of_years_by_months():
    rows = [f"{2019 + year}," + ",".join(map(str, CHANGES[12 * year : 12 * year + 12])) for year in range(3)]
    series = read("\n".join(["Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec", *rows]))
    assert (series.returns * 100).tolist() == pytest.approx(CHANGES[:36])


def test_columns_that_start_on_different_days():
    content = text("Date,OLD,NEW", lambda bar: f"{close(bar)},{bar.open if bar.day >= DAILY[30].day else ''}")
    old, new = read_file(content.encode(), "wide.csv", {}, several=True).series
    assert (old.values.tolist(), new.values.tolist()) == (CLOSES, [bar.open for bar in DAILY[30:]])


def test_a_repeated_row_is_dropped():
    series = read(text("Date,Close", close, DAILY[:40] + DAILY[39:]))
    assert series.values.tolist() == CLOSES
    assert "1 repeated row" in notes(series)


def test_blank_values_are_left_out():
    series = read(text("observation_date,ABC", lambda bar: f"{bar.day}," if bar is DAILY[9] else close(bar)))
    assert series.values.tolist() == CLOSES[:9] + CLOSES[10:]
    assert "blank value" in notes(series)


def test_sunday_evenings_join_mondays():
    history = bars(weekdays(120, days=(6, 0, 1, 2, 3, 4)))
    series = read(text("<DATE>\t<CLOSE>", lambda bar: f"{bar.day:%Y.%m.%d}\t{bar.close}", history[:-1]))
    assert series.values.tolist() == [bar.close for bar in history if bar.day.weekday() != 6]
    assert "Sundays into Mondays" in notes(series)


def test_a_last_year_that_is_not_over():
    days = [datetime.date(year, 12, 31) for year in range(2010, 2022)] + [datetime.date(2022, 3, 15)]
    series = read(text("date,value", lambda bar: f"{bar.day},{bar.change * 9:.2f}", bars(days)))
    assert "only part of one" in notes(series)
