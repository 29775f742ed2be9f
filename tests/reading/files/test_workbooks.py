"""The workbooks that people keep, at full size: groups of columns, side calculations, footers and payouts."""

import datetime
import io
import json
from pathlib import Path

import numpy as np
import pytest

from bot.problems import Doubt, Refusal
from bot.reading.files.read import read_file
from bot.reading.tables.choosing.names import button_labels, matching_columns
from bot.reading.typed.text import read_text
from tests.reading.histories import DAILY, MONTHLY, bars, eu, months, text, weekdays, xlsx
from tests.worded import english, raises_saying

FOLDER = Path(__file__).parents[2] / "workbooks"
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))
CLOSES = [bar.close for bar in DAILY]
YEAR = bars(weekdays(260, datetime.date(2023, 1, 2)), price=109_000)
MESES = ["Jan", "Fev", "Mar", "Abr", "Mai", "Jun", "Jul", "Ago", "Set", "Out", "Nov", "Dez"]


def as_bytes(content):
    if isinstance(content, list):
        content = "\n".join(";".join(map(str, row)) for row in content)
    return content.encode() if isinstance(content, str) else content


def read(content, name="data", **choices):
    (series,) = read_file(as_bytes(content), name, choices).series
    return series


def read_all(content):
    return read_file(as_bytes(content), "data", {}, several=True).series


def asked(content, **choices):
    with pytest.raises(Doubt) as doubt:
        read(content, **choices)
    return doubt.value.key, [option.value for option in doubt.value.options]


def notes(series):
    return " ".join(english(series.notes))


@pytest.mark.parametrize("case", [case for case in CASES if "total_return" in case], ids=lambda case: case["file"])
def test_a_small_file_gives_its_total_return(case):
    column = "Alder" if case["send"] == "/compare" else case["send"].partition(" ")[2].removesuffix(" daily")
    series = read((FOLDER / case["file"]).read_bytes(), column=column)
    assert np.prod(1 + series.returns) - 1 == pytest.approx(case["total_return"], abs=5e-5)


def calendar(history, title):
    closes = {(bar.day.month, bar.day.day): eu(bar.close) for bar in history}
    days = [[day, *(closes.get((month, day), "") for month in range(1, 13))] for day in range(1, 32)]
    return [[title], ["Dia", *MESES], *days, [], ["MÍNIMO", *["1.000,00"] * 12], ["MÁXIMO", *["2.000,00"] * 12]]


@pytest.mark.parametrize("layout", ["one", "named file", "turned", "sheets", "stacked"])
def test_a_calendar_grid_is_one_daily_series(layout):
    later = bars(weekdays(100, datetime.date(2024, 1, 1)), price=YEAR[-1].close)
    grid, name = calendar(YEAR, "ÍNDICE - 2023"), "Evolucao 2023.csv"
    content, history = {
        "one": (grid, YEAR),
        "named file": (grid[1:], YEAR),
        "turned": ([grid[0], *zip(*grid[1:33], strict=True)], YEAR),
        "sheets": (xlsx({"2024": calendar(later, "ÍNDICE"), "2023": calendar(YEAR, "ÍNDICE")}), YEAR + later),
        "stacked": (grid + calendar(later, "ÍNDICE - 2024"), YEAR + later),
    }[layout]
    series = read(content, name)
    assert series.dates.tolist() == [bar.day for bar in history]
    assert (series.values.tolist(), series.periods_per_year) == ([bar.close for bar in history], 252)


def test_a_calendar_grid_without_its_year_is_refused():
    with raises_saying(Refusal, "no year"):
        read(calendar(YEAR, "ÍNDICE"))


def test_groups_of_total_price_and_income_give_one_total_return_each():
    rows = [
        ["Monthly Index Values and Returns"],
        ["", "Offices", "", "", "", "", "", "", "", "", "Shops"],
        ["", *["Total", "", "Price", "", "Income", "Dividend", ""] * 2],
        ["Date", *["Return", "Index", "Return", "Index", "Return", "Yield", ""] * 2],
    ]
    histories = [MONTHLY, bars(months(40), seed=5)]
    for at, day in enumerate(months(40)):
        rows.append([day])
        for history in histories:
            bar = history[at]
            total = np.prod([1 + (each.change + 0.4) / 100 for each in history[: at + 1]]) * 100
            rows[-1] += [bar.change + 0.4, total, bar.change, bar.close / 14.8, 0.4 + at % 3 / 100, 5 - at / 40, ""]
    found = read_all(xlsx({"Index Data": rows}))
    assert [series.name for series in found] == ["Offices Total Index", "Shops Total Index"]
    assert found[1].returns.tolist() == pytest.approx([(bar.change + 0.4) / 100 for bar in histories[1][1:]])
    assert "looks like a yield" in notes(read(xlsx({"Index Data": rows}), column="shops yield"))


def test_a_deep_header_with_statistics_beside_the_prices():
    rows = [
        ["Stock Market Data"],
        ["", "", "", "", "Consumer", "Long", "", "", "Real", "", "Monthly"],
        ["", "Big", "", "", "Price", "Interest", "", "", "Total", "", "Total"],
        ["", "Comp.", "Dividend", "Earnings", "Index", "Rate", "Real", "Real", "Return", "", "Bond"],
        ["Date", "P", "D", "E", "CPI", "GS10", "Price", "Dividend", "Price", "CAPE", "Returns"],
    ]
    for at, bar in enumerate(MONTHLY):
        real, factor = bar.close * (2 - at / 400), 1.003 + (-1) ** at * (1 + at % 3) / 200
        figures = [bar.close, 50 + at / 9, 90 + at / 7, 200 + at, 3 + at / 90, real, 99 + at / 8]
        rows.append([float(f"{bar.day:%Y.%m}"), *figures, real * 1.003**at, bar.close / 70, factor])
    content = xlsx({"Data": rows})
    assert asked(content) == (
        "column",
        ["Big Comp. P", "Real Price", "Real Total Return Price", "Monthly Total Bond Returns"],
    )
    assert "yearly rate" in notes(read(content, column="Big"))
    assert asked(content, column="bond") == ("factors", ["yes", "no"])
    assert read(content, column="bond", factors="yes").values[:2].tolist() == pytest.approx([0.008, -0.007])


def test_prices_their_returns_and_a_matrix_beside_them_are_two_assets():
    other = bars(weekdays(90), price=12, seed=2)
    rows = [["Daily returns"], ["Date", "Alder", "Birch", "", "Alder", "Birch", "", "", "Alder", "Birch"]]
    rows += [
        [one.day, one.close, two.close, "", *(np.log(bar.close / bar.previous) for bar in (one, two))]
        for one, two in zip(DAILY, other, strict=True)
    ]
    for row, label in zip(rows[2:], ["Alder", "Birch", "Media", "Varianza", "Beta"], strict=False):
        row += ["", label, 0.001 * len(label), -0.0003 * len(label) ** 2]
    found = read_all(xlsx({"Hoja1": rows}))
    assert [series.values.tolist() for series in found] == [CLOSES, [bar.close for bar in other]]


def test_a_young_asset_beside_a_column_of_remarks_is_no_side_calculation():
    rows = [["Date", "Alder", "Remark", "Birch"]]
    rows += [
        [bar.day, bar.close, f"note {at}" * (at % 9 == 0), bar.open if at > 60 else ""] for at, bar in enumerate(DAILY)
    ]
    assert [series.name for series in read_all(rows)] == ["Alder", "Birch"]


def test_a_column_that_cannot_be_read_is_named():
    rows = [["Date", "A", "B", "C"], *([bar.day, bar.close, bar.close * bar.day.day, bar.open + 999] for bar in DAILY)]
    rows[30][2] = "12x"
    found = read_all(rows)
    assert [series.name for series in found] == ["A", "C"]
    assert "Left out: B" in notes(found[0])
    with raises_saying(Refusal, "Column B"):
        read_all([row[:3] for row in rows])


@pytest.mark.parametrize(
    ("row", "footer"),
    [
        (lambda at, close: [at + 1, close], [["Keskiarvo", 1480], ["VaR 95%", 3], ["Hajonta", 20]]),
        (lambda at, close: [f"Día {at + 1}", close], [["Átlag", 1480], ["Szórás", 20]]),
        (lambda at, close: ["", close], [["平均", 1480], ["偏度", 0.2]]),
        (lambda at, close: [close, ""], [["Snitt"], [1480], ["Spridning"], [20]]),
        (lambda at, close: [close, ""], [[min(CLOSES)], [max(CLOSES)], [1480]]),
        (lambda at, close: [close, ""], [[np.mean(CLOSES)], [np.std(CLOSES, ddof=1)]]),
    ],
)
def test_statistics_under_an_undated_column_are_left_out_and_named(row, footer):
    rows = [row(at, close) for at, close in enumerate(CLOSES)]
    series = read(xlsx({"Sheet1": [["Close", ""] if rows[0][1] == "" else ["", "Close"], *rows, [], *footer]}))
    assert series.values.tolist() == CLOSES
    assert "under the table" in notes(series)


def test_a_slip_among_undated_values_is_refused_and_does_not_end_the_table():
    with raises_saying(Refusal, '"oops"'):
        read(
            [["Close", "Note"], *([close, ""] for close in CLOSES[:40]), ["oops", ""], *([c, "x"] for c in CLOSES[40:])]
        )


def test_averages_over_spans_of_years_are_no_years():
    rows = [["Year", "Fund"], *([2010 + at, f"{at * 7 % 11 - 3}%"] for at in range(12)), ["2010-2021", "2%"]]
    assert len(read(rows).values) == 12


PAID = [100, 98, 107.8]  # With 2 paid on the second day, the returns are 0 and 10%.
DAYS = weekdays(3)


@pytest.mark.parametrize(
    "content",
    [
        [["Datum", "Kurs", "Ausschüttung (EUR)"], *zip(DAYS, PAID, ["", 2, ""], strict=True)],
        [["Date", "Close", "Note"], *zip(DAYS, PAID, ["", "Dividend 2.00", "checked"], strict=True)],
        [["Date", "Close", "Dividend"], *zip(DAYS, PAID, [""] * 3, strict=True), [DAYS[1], "", 2]],
        [["日期", "单位净值", "分红送配"], *zip(DAYS, PAID, ["", "每10份派现金20元", ""], strict=True)],
        [["日期", "单位净值", "备注"], *zip(DAYS, [100, 50, 55], ["", "每份基金份额折算2.0份", ""], strict=True)],
        [["日期", "单位净值", "累计净值"], *zip(DAYS, PAID, [100, 100, 109.8], strict=True)],
        [
            ["Date", "Close", "", "Date", "Dividend"],
            [DAYS[0], 100, "", DAYS[1], 2],
            [DAYS[1], 98, "", "2024-01-03", 2],
            [DAYS[2], 107.8],
        ],
        xlsx(
            {
                "Prices": [["Date", "Close"], *zip(DAYS, PAID, strict=True)],
                "Dividends": [["Date", "Amount"], [DAYS[1], 2], [datetime.date(2024, 1, 3), 2]],
            }
        ),
    ],
    ids=["named", "remark", "own row", "per ten", "conversion", "accumulated", "beside", "own sheet"],
)
def test_payouts_are_reinvested_wherever_they_stand(content):
    assert read(content).returns.tolist() == pytest.approx([0, 0.1])


def test_each_asset_gets_its_own_dividends():
    columns = zip(DAYS, [50, 51, 50], PAID, ["", 2, ""], strict=True)
    rows = list(columns)
    alder, birch = read_all([["Date", "Alder price", "Birch price", "Birch dividend"], *rows])
    assert (alder.values.tolist(), birch.returns.tolist()) == ([50, 51, 50], pytest.approx([0, 0.1]))
    unnamed = [["Date", "Alder price", "Birch price", "Dividend"], *rows]
    key, options = asked(unnamed, column="Birch")
    assert options == ["Alder price", "Birch price", "-"]
    assert read(unnamed, column="Birch", **{key: "Birch price"}).returns.tolist() == pytest.approx([0, 0.1])
    assert "left out" in notes(read(unnamed, column="Birch", **{key: "-"}))


@pytest.mark.parametrize("price", [2.1, 12, 25])
@pytest.mark.parametrize("days", [weekdays(60), months(60)], ids=["daily", "monthly"])
def test_the_word_returns_does_not_overrule_prices(price, days):
    history = bars(days, price)
    for header in ("My returns,\nDate,Alder", "Date,Total Return"):
        assert read(text(header, lambda bar: f"{bar.day},{bar.close}", history)).kind == "prices"


@pytest.mark.parametrize(
    ("header", "cell", "key"),
    [
        ("Date,Return", lambda bar: round(bar.close / 60, 2), "kind"),
        ("Date,Return", lambda bar: round(0.1 + abs(bar.change) / 10, 2), "unit"),
        ("Date,Bill", lambda bar: f"{bar.close / 300:.2f}%", "span"),
        ("Date,Tuotto", lambda bar: f"{(bar.day - MONTHLY[0].day).days / 20 - 9 + bar.change:.2f}%", "span"),
        ("Date,Saved", lambda bar: 100 + 3 * (bar.day - MONTHLY[0].day).days, "kind"),
    ],
    ids=["prices as returns", "percent as decimals", "a yearly rate", "running totals", "deposits as prices"],
)
def test_an_inferred_reading_that_no_investment_gives_is_asked_about(header, cell, key):
    assert asked(text(header, lambda bar: f"{bar.day},{cell(bar)}", MONTHLY))[0] == key


def test_a_stated_reading_is_answered_however_wild():
    content = text("Date,Return", lambda bar: f"{bar.day},{bar.close / 60:.2f}", MONTHLY)
    assert read(content, kind="returns").values[0] == pytest.approx(MONTHLY[0].close / 6000, abs=1e-4)
    assert read_text("30% 31% 30%", {"frequency": "monthly"}).series[0].values.tolist() == [0.3, 0.31, 0.3]
    rates = text("Date,Bill", lambda bar: f"{bar.day},12.6825%", MONTHLY)
    assert read(rates, span="yearly").values[0] == pytest.approx(0.01)


def test_only_a_return_that_counts_deposits_is_warned_of():
    rows = zip(months(4), [100, 110, 221, 210], [0, 0, 100, 0], strict=True)
    cells = [[*row, plain, true] for row, plain, true in zip(rows, ["", 10, 100.9, -5], ["", 10, 10, -5], strict=True)]
    content = [["Date", "Value", "Deposits", "Change %", "Return %"], *cells]
    assert (read(content).name, read(content).warnings) == ("Return %", ())
    assert (
        read(content, column="Change %", span="period").warnings
        == read(content, column="Value", kind="prices").warnings
        != ()
    )


def test_a_coarser_column_in_a_daily_table_keeps_its_own_frequency():
    content = text("Date,Close", lambda bar: f"{bar.day},{bar.close if bar.day.weekday() == 4 else ''}")
    assert read(content).periods_per_year == 52


def test_zeros_before_a_launch_are_blanks():
    content = text("Date,Fund", lambda bar: f"{bar.day},{bar.close if bar.day >= DAILY[40].day else 0}")
    assert read(content).values.tolist() == CLOSES[40:]


def test_percent_formats_count_in_xls():
    import xlwt

    workbook, file = xlwt.Workbook(), io.BytesIO()
    sheet = workbook.add_sheet("Coin")
    for row, value in enumerate([1.5, -0.6, 1.234]):
        sheet.write(row, 0, 2021 + row)
        sheet.write(row, 1, value, xlwt.easyxf(num_format_str="0.0%"))
    workbook.save(file)
    assert read(file.getvalue()).values.tolist() == pytest.approx([1.5, -0.6, 1.234])


def test_long_names_get_buttons_that_differ():
    names = [f"Global Developed Markets Equity Index Fund Class {share}" for share in ("A EUR", "A USD", "B")]
    assert button_labels([*names, "Gold"]) == ["Global De…A EUR", "Global De…A USD", "Global De…B", "Gold"]


@pytest.mark.parametrize(
    ("typed", "found"),
    [("gold", ["Gold"]), ("PETROLEO", ["Petróleo Brent ($/bbl)"]), ("miners", ["Gold miners"]), ("gol", []), ("", [])],
)
def test_a_column_is_matched_by_whole_words(typed, found):
    assert matching_columns(typed, ["Gold", "Gold miners", "Petróleo Brent ($/bbl)"]) == found


def test_a_header_may_run_on_in_the_date_column_too():
    rows = [["My records"], ["Month", "Units", "Net asset", "Fund"], ["end", "held", "value", "size"]]
    rows += [["", "", "per unit", "(£m)"]]
    rows += [[bar.day, 100 + at * at, bar.close, bar.open * 3] for at, bar in enumerate(MONTHLY)]
    assert read(rows).name == "Net asset value per unit"


def test_a_row_counter_beside_a_named_price_is_no_asset():
    rows = [["No.", "Date", "Alder price"], *([at + 1, bar.day, bar.close] for at, bar in enumerate(MONTHLY))]
    assert read(rows).name == "Alder price"


def test_running_totals_keep_their_first_period_and_give_way_to_the_returns_beside_them():
    rows = zip(months(4), ["10%", "-10%", "0%", "20%"], ["10%", "-1%", "-1%", "18.8%"], strict=True)
    content = [["Date", "Fund", "Cumulative"], *rows]
    assert read(content).name == "Fund"
    assert read(content, column="Cumulative").returns.tolist() == pytest.approx([0.1, -0.1, 0, 0.2])


def test_a_calendar_grid_may_have_a_row_of_units_and_its_days_last():
    title, header, *days = calendar(YEAR, "2023")[:33]
    rows = [title, *([*row[1:], row[0]] for row in [header, ["", *["pts"] * 12], *days])]
    assert read(rows).values.tolist() == [bar.close for bar in YEAR]
    assert read([title, *(row[::-1] for row in [header, *days])]).values.tolist() == [bar.close for bar in YEAR]
    with raises_saying(Refusal, "which day or year"):
        read([row[1:] for row in [header, *days]])


def test_a_heading_over_a_group_of_assets_goes_with_each():
    rows = [["", "Yearly returns on", "", "Value of 100 put in", ""], ["Year", "Gold", "Bonds", "Gold", "Bonds"]]
    rows += [
        [2001, 10, 5, 110, 105],
        [2002, -10, -4, 99, 100.8],
        [2003, 20, 0, 118.8, 100.8],
        [2004, 0, 25, 118.8, 126],
    ]
    assert asked(rows) == ("column", ["Gold – Yearly returns on", "Bonds – Yearly returns on"])
    assert read(rows, column="bonds").returns.tolist() == pytest.approx([0.05, -0.04, 0, 0.25])


def test_a_what_if_table_beside_the_prices_is_left_out():
    rows = [["Date", "Alder", "Share", "Risk", "Reward"], *([bar.day, bar.close] for bar in DAILY)]
    for step, row in enumerate(rows[1:12]):
        row += [step / 10, 0.1 + (step - 4) ** 2 / 500, 0.05 + step**0.5 / 200]
    assert [series.name for series in read_all(rows)] == ["Alder"]


def test_a_second_table_under_the_statistics_is_part_of_the_footer():
    rows = [["Mes", "Precio"], *enumerate(CLOSES, start=1), ["Mínimo", 1], ["Máximo", 2], ["Clase", "Frecuencia"]]
    assert read([*rows, *([1400 + 10 * step, step % 4] for step in range(15))]).values.tolist() == CLOSES


def test_an_answer_about_one_column_leaves_the_others_as_they_were():
    content = text("Date,Alder,Cash return", lambda b: f"{b.day},{b.close},{0.2 + b.close / 1e5:.3f}", MONTHLY).encode()
    with raises_saying(Doubt, "Column Cash return"):
        read_file(content, "data", {}, several=True)
    alder, cash = read_file(content, "data", {"doubtful_unit": "percent"}, several=True).series
    assert (alder.kind, cash.kind, cash.unit) == ("prices", "returns", "percent")


def test_a_gain_in_money_called_total_return_does_not_displace_the_price():
    content = text("Date,Price,Total Return", lambda bar: f"{bar.day},{bar.close},{bar.close - 1000:.2f}")
    assert asked(content) == ("column", ["Price", "Total Return"])


def test_a_low_price_under_the_header_return_is_asked_about():
    assert asked(text("Date,Return", lambda bar: f"{bar.day},{bar.close / 600:.2f}", MONTHLY))[0] == "kind"


def test_two_small_values_years_apart_may_be_prices():
    content = "Date,Fund\n2020-03-02,2.5\n2024-06-03,4"
    assert asked(content)[0] == "kind"
    assert read(content, kind="prices").returns.tolist() == pytest.approx([0.6])


def test_the_labels_of_statistics_may_stand_on_the_right():
    rows = [["Precio", "Mes"], *([close, at + 1] for at, close in enumerate(CLOSES)), [1480, "Promedio"]]
    assert read(rows).values.tolist() == CLOSES
