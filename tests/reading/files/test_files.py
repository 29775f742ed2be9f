import datetime
import io
import zipfile

import numpy as np
import pytest

from bot.problems import Doubt, Refusal
from bot.reading.files.read import read_file
from bot.text import word
from tests.reading.histories import DAILY, MONTHLY, bars, months, text, weekdays, xlsx
from tests.worded import english

CLOSES = [bar.close for bar in DAILY]
OTHER = bars(weekdays(90), price=55, seed=2)


def read(content, name="data.csv", **choices):
    (series,) = read_file(content.encode() if isinstance(content, str) else content, name, choices).series
    return series


def refusal(content):
    with pytest.raises(Refusal) as refused:
        read(content)
    assert refused.value.remedy
    return word(refused.value.cause)


def doubt(content):
    with pytest.raises(Doubt) as asked:
        read(content)
    return asked.value.key, [option.value for option in asked.value.options]


def closes(history=DAILY, header="Date,Close"):
    return text(header, lambda bar: f"{bar.day},{bar.close}", history)


def zipped(entries):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return file.getvalue()


def pairs(header, row):
    return "\n".join([header, *map(row, DAILY, OTHER)])


TWO_ASSETS = {
    "wide": pairs("Date,AAA,BBB", lambda one, two: f"{one.day},{one.close},{two.close}"),
    "long": pairs(
        "Date,Symbol,Open,Close",
        lambda *both: "\n".join(
            f"{bar.day},{symbol},{bar.open},{bar.close}" for symbol, bar in zip(("AAA", "BBB"), both, strict=True)
        ),
    ),
    "long without a header": pairs("", lambda one, two: f"AAA,{one.day},{one.close}\nBBB,{two.day},{two.close}"),
    "two header rows": pairs(
        "Price,Close,Close,Volume,Volume\nTicker,AAA,BBB,AAA,BBB\nDate,,,,",
        lambda one, two: f"{one.day},{one.close},{two.close},{one.volume},{two.volume}",
    ),
    "side by side": pairs(
        "AAA,,,BBB,\nDate,Close,,Date,Close", lambda one, two: f"{one.day},{one.close},,{two.day},{two.close}"
    ),
    "each with its returns": pairs(
        "Date,AAA,AAA return,BBB,BBB return",
        lambda one, two: f"{one.day},{one.close},{one.change:.2f}%,{two.close},{two.change:.2f}%",
    ),
    "prices each with its returns": pairs(
        "Date,AAA price,AAA return,BBB,BBB return",
        lambda one, two: f"{one.day},{one.close},{one.change:.2f}%,{two.close},{two.change:.2f}%",
    ),
}


@pytest.mark.parametrize("layout", [*TWO_ASSETS, "sheets"])
def test_several_assets_are_never_mixed(layout):
    sheets = {
        name: [["Date", "Close"], *([bar.day, bar.close] for bar in history)]
        for name, history in (("AAA", DAILY), ("BBB", OTHER))
    }
    content = xlsx(sheets) if layout == "sheets" else TWO_ASSETS[layout].encode()
    key, (first, second) = doubt(content)
    assert (key, "AAA" in first, "BBB" in second) == ("column", True, True)
    assert read(content, column=second.lower()).values.tolist() == [bar.close for bar in OTHER]
    both = read_file(content, "data", {}, several=True).series
    assert [series.values.tolist() for series in both] == [CLOSES, [bar.close for bar in OTHER]]


@pytest.mark.parametrize(
    "header", ["Date,High Yield,Low Vol", "Date,Gold price,Bitcoin", "Date,LOW,MA", "Date,Fund,Dividend Fund"]
)
def test_an_assets_name_is_not_taken_for_a_kind_of_column(header):
    assert doubt(pairs(header, lambda one, two: f"{one.day},{one.close},{two.close}"))[1] == header.split(",")[1:]


def test_any_column_can_be_chosen_and_a_stale_choice_is_ignored():
    content = text("Date,Open,Close,Volume", lambda bar: f"{bar.day},{bar.open},{bar.close},{bar.volume}").encode()
    assert read_file(content, "data", {}).columns == ("Close", "Open", "Volume")
    assert read(content, column="OPEN").values[0] == DAILY[0].open
    assert read(content, column="gone").name == "Close"


def test_choices_override_what_is_inferred():
    content = text("Date,Fund", lambda bar: f"{bar.day},{abs(bar.change) / 100 + 0.001:.4f}", MONTHLY)
    assert read(content).values[0] == pytest.approx(read(content, unit="percent").values[0] * 100)
    assert read(content, kind="prices", frequency="daily").kind == "prices"
    assert read(content, frequency="daily").periods_per_year == 12


def test_intraday_rows_become_daily_closes():
    content = text("Date,Time,Close", lambda bar: f"{bar.day},4:00 PM,{bar.close}\n{bar.day},9:30 AM,{bar.open}")
    series = read(content)
    assert series.values.tolist() == CLOSES
    assert "Reduced 180 intraday rows to daily closes." in english(series.notes)


def test_sundays_returns_compound_into_mondays():
    series = read("Date,Return\n2024-01-04,1%\n2024-01-05,2%\n2024-01-07,10%\n2024-01-08,10%\n2024-01-09,-1%")
    assert series.values.tolist() == pytest.approx([0.01, 0.02, 0.21, -0.01])
    assert english(series.notes) == ("Folded 1 Sunday into Monday.",)


def test_conflicting_duplicates_are_asked_about():
    content = closes() + f"{DAILY[5].day},1500"
    assert doubt(content) == ("duplicates", ["first", "last"])
    assert read(content, duplicates="last").values[5] == 1500


def test_line_breaks_and_stray_quotation_marks_in_cells_lose_no_row():
    broken = text("Date,Close", lambda bar: f'{bar.day},"\n{bar.close:,}\n"')
    stray = text("Date,Close,Note", lambda bar: f"{bar.day},{bar.close}," + '"odd' * (bar is DAILY[40]))
    assert read(broken).values.tolist() == read(stray).values.tolist() == CLOSES


def test_deposits_are_warned_of():
    content = text("Date,Balance,Deposits", lambda bar: f"{bar.day},{bar.close},{50 * (bar.day.month == 3)}", MONTHLY)
    assert "not true returns" in english(read(content).notes)[0]


def test_downloads_joined_end_to_end_are_one_series():
    assert read(closes(DAILY[:50]) + closes(DAILY[45:])).values.tolist() == CLOSES


@pytest.mark.parametrize(
    ("history", "note"),
    [
        (DAILY[:20] + DAILY[40:], "There is a gap from 2023-10-27 to 2023-11-27."),
        (MONTHLY[:5] + MONTHLY[7:], "Missing: 2019-06, 2019-07."),
        (DAILY[:20] + [bar._replace(close=bar.close / 100) for bar in DAILY[20:]], "change of unit"),
        (
            DAILY[:20] + [bar._replace(close=bar.close / 4) for bar in DAILY[20:]],
            "at 2023-10-30 looks like an unadjusted split",
        ),
        (DAILY, "Any dividends are left out"),
    ],
)
def test_what_looks_wrong_comes_first(history, note):
    assert note in english(read(closes(history)).notes)[0]


def test_dividends_are_added_only_to_unadjusted_prices():
    rows = "\n2024-01-02,100,0,0\n2024-01-03,98,2,0\n2024-01-04,107.8,0,0"
    added = read("Date,Close,Dividend,Volume" + rows)
    assert (added.returns.tolist(), english(added.notes)) == (pytest.approx([0, 0.1]), ("Added in 1 dividend.",))
    assert read("Date,Close,Dividends,Stock Splits" + rows).returns[0] == pytest.approx(-0.02)
    assert read("Date,Adj Close,Dividend,Volume" + rows).returns[0] == pytest.approx(-0.02)


def test_uneven_dates_are_never_given_a_frequency_unasked():
    fortnightly = bars([datetime.date(2024, 1, 5) + datetime.timedelta(days=14 * number) for number in range(26)])
    assert doubt(closes(fortnightly)) == ("spacing", ["monthly", "quarterly"])
    assert len(read(closes(fortnightly), spacing="monthly").values) == 12
    assert doubt(closes(bars(months(57) + weekdays(300))))[0] == "spacing"
    assert "days apart" in refusal(closes(bars([datetime.date(year, 1, 1) for year in range(1990, 2020, 5)])))


def test_dates_that_a_spreadsheet_half_swapped_are_mended():
    def row(bar):
        return f"{bar.day:%Y-%d-%m},{bar.close}" if bar.day.day <= 12 else f"{bar.day:%d/%m/%Y},{bar.close}"

    assert read(text("Date,Close", row)).dates.tolist() == [bar.day for bar in DAILY]


def test_thousands_or_decimals_is_settled_by_the_other_values():
    assert read("Date;Close\n2024-01-02;1.010\n2024-01-03;995\n2024-01-04;1.002").values.tolist() == [1010, 995, 1002]
    assert read("Date;Close\n2024-01-02;1.010\n2024-01-03;1\n2024-01-04;1.002").values.tolist() == [1.01, 1, 1.002]
    assert "the same either way" in " ".join(
        english(read("Date;Close\n2024-01-02;1.010\n2024-01-03;1.020\n2024-01-04;1.002").notes)
    )


@pytest.mark.parametrize(
    ("header", "cells", "returns"),
    [
        ("Return", ["2.5e-02", "-1.0e-02", "3.0e-02"], [0.025, -0.01, 0.03]),
        ("Return", ["2.5", "1.0-", "3.0"], [0.025, -0.01, 0.03]),
        ("Return (%)", ["0.1", "-0.2", "0.1"], [0.001, -0.002, 0.001]),
        ("Cumulative return", ["0%", "10%", "21%"], [0.1, 0.1]),
        ("Log return", ["0.1", "-0.1", "0"], [np.e**0.1 - 1, np.e**-0.1 - 1, 0]),
        ("Total Return Index", ["100", "110", "121"], [0.1, 0.1]),
    ],
)
def test_a_header_says_what_the_numbers_are(header, cells, returns):
    content = "\n".join([f"Date,{header}", *(f"2024-0{month},{cell}" for month, cell in enumerate(cells, start=1))])
    assert read(content).returns.tolist() == pytest.approx(returns)


def test_a_grid_may_lie_either_way():
    upright = [["Year", "Q1", "Q2", "Q3", "Q4", "Total"], [2024, 5, -6, "", "", -1], [2023, 1, 2, 3, 4, 10]]
    for rows in (upright, list(zip(*upright, strict=True))):
        series = read("\n".join(",".join(map(str, row)) for row in rows))
        assert (series.values.tolist(), series.periods_per_year) == ([0.01, 0.02, 0.03, 0.04, 0.05, -0.06], 4)


@pytest.mark.parametrize(
    "content", ["4.5\n-2.3\n6.1\n", "4,5\n-2,3\n6,1", "4.5,-2.3,6.1", "Fund;Note\n4.5;a\n-2.3;b\n6.1;c"]
)
def test_a_file_without_dates(content):
    series = read(content)
    assert (series.values.tolist(), series.frequency_assumed) == (pytest.approx([0.045, -0.023, 0.061]), True)


def test_cells_formatted_as_percent_keep_their_size():
    content = xlsx(
        {"Notes": [["From", "a factsheet"]], "Data": [["Year", "Coin"], [2021, 1.5], [2022, -0.6], [2023, 1.234]]}, "B"
    )
    assert read(content).values.tolist() == pytest.approx([1.5, -0.6, 1.234])


def test_xls():
    import xlwt

    workbook, file = xlwt.Workbook(), io.BytesIO()
    sheet = workbook.add_sheet("Prices")
    for row, bar in enumerate(DAILY, start=3):
        sheet.write(row, 1, bar.day, xlwt.easyxf(num_format_str="dd/mm/yyyy"))
        sheet.write(row, 2, bar.close)
    workbook.save(file)
    assert read(file.getvalue()).values.tolist() == CLOSES


def ods(rows, repeats=1):
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableCell, TableRow

    document, table, file = OpenDocumentSpreadsheet(), Table(name="Data"), io.BytesIO()
    for year, value in rows:
        row = TableRow(numberrowsrepeated=repeats)
        row.addElement(TableCell(valuetype="float", value=year))
        row.addElement(TableCell(valuetype="percentage", value=value))
        table.addElement(row)
    document.spreadsheet.addElement(table)
    document.save(file)
    return file.getvalue()


def test_ods():
    assert read(ods([(2021, 1.5), (2022, -0.6), (2023, 0.2)])).values.tolist() == pytest.approx([1.5, -0.6, 0.2])


def test_markup_named_xls_is_read_as_a_table():
    page = text(
        "<html><table><tr><th>Date<th>NAV", lambda bar: f"<tr><td>{bar.day}</td><td><b>{bar.close}</b></td></tr>"
    )
    book = text(
        '<?xml version="1.0"?><ss:Workbook><ss:Worksheet ss:Name="Historical"><ss:Table>',
        lambda bar: (
            f"<ss:Row><ss:Cell><ss:Data>{bar.day}</ss:Data></ss:Cell><ss:Cell><ss:Data>{bar.close}</ss:Data></ss:Cell></ss:Row>"
        ),
    )
    assert read(page, "fund.xls").values.tolist() == read(book, "fund.xls").values.tolist() == CLOSES


def far_cell(reference):
    import openpyxl

    workbook, file = openpyxl.Workbook(), io.BytesIO()
    workbook.active["A1"] = workbook.active[reference] = 1
    workbook.save(file)
    return file.getvalue()


REFUSED = {
    "PDF": lambda: b"%PDF-1.7\n1 0 obj",
    "picture": lambda: b"\x89PNG\r\n\x1a\n" + bytes(50),
    "archive": lambda: zipped({"prices.csv": closes()}),
    "document": lambda: zipped({"word/document.xml": "<w/>"}),
    "web page": lambda: "<!DOCTYPE html><html><body>Sign in</body></html>",
    "JSON": lambda: '{"chart": {"result": [1, 2, 3]}}',
    "password": lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500) + "EncryptedPackage\0".encode("utf-16-le"),
    "broken": lambda: xlsx({"Data": [[1, 2]]})[:900],
    "not a kind of file": lambda: bytes(range(256)) * 9,
    "empty": lambda: b"\n",
    "no table": lambda: "Dear investor,\nthank you for your letter.",
    "trades": lambda: text("Date,Symbol,Type,Units,Price", lambda bar: f"{bar.day},AAA,Buy,10,{bar.close}"),
    "transactions": lambda: text("Date,Details,Debit,Credit", lambda bar: f"{bar.day},Card,{bar.open},{bar.close}"),
    "one row each": lambda: "Date,Symbol,Close\n2024-01-02,AAA,10\n2024-01-02,BBB,20\n2024-01-02,CCC,30",
    "years, but no values": lambda: "Year,Return\n2020,\n2021,\n2022,\n2023,",
    "list of names": lambda: "Ticker,Weight,Price\nAAA,7.1,190\nBBB,6.5,400\nCCC,5,120",
    "only: Dividends": lambda: "Date,Dividends\n2023-02-10,0.23\n2023-05-12,0.24\n2023-08-11,0.24",
    '"275 of 2023" as a date': lambda: text("Day,Close", lambda bar: f"{bar.day:%j of %Y},{bar.close}"),
    '"12x", value number 91 of Close': lambda: closes() + "2024-02-05,12x",
    '"2024-01-0x" as a date': lambda: closes(DAILY[:9]) + "2024-01-0x,1500\n" + closes(DAILY[9:], ""),
    "which column is which": lambda: text("Date,Close,Volume", lambda bar: f"{bar.day},{bar.close:,.2f},55"),
    "no year": lambda: text("Date,Close", lambda bar: f"{bar.day:%d-%b},{bar.close}"),
    "20 MB": lambda: bytes(20 * 2**20 + 1),
    "100 MB": lambda: zipped({"xl/workbook.xml": bytes(100 * 2**20 + 1)}),
    "200,000 rows": lambda: "2024-01-02,1\n" * 200_200,
    "500 columns": lambda: ("1," * 500 + "1\n") * 3,
    "over 200,000 rows": lambda: far_cell("XFD1048576"),
    "over 500 columns": lambda: far_cell("XFD2"),
    "has over 200,000 rows": lambda: ods([(2021, 0.1)], repeats=10**6),
    "10,000,000 cells": lambda: far_cell("RZ199999"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_says_what_the_file_seems_to_be(cause):
    assert cause in refusal(REFUSED[cause]())
