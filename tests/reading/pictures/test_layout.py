import pytest

from bot.problems import Refusal
from bot.reading.files.read import read_file
from bot.reading.pictures.transcript import PRICES, Reason, Transcript
from tests.reading.pictures.pages import read_page
from tests.worded import raises_saying


def column(transcript, index=1):
    return [row[index] for row in transcript.rows]


def years(*cells):
    return read_page("\n".join(f"{2020 + row}      {cell}" for row, cell in enumerate(cells)))


def test_bars_menus_and_summaries_are_no_part_of_the_table():
    read = read_page("""9:41              87%

Annual returns

Year      Fund     Index
YTD       1.1%     2.0%
2024      12.5%    10.1%
2023      -8.4%    -6.0%
2022      6.9%     7.7%
Average   3.7%     3.9%


Home    Markets    Profile""")
    assert (read.title, read.header) == ("Annual returns", ["Year", "Fund", "Index"])
    assert read.rows == [["2024", "12.5%", "10.1%"], ["2023", "-8.4%", "-6.0%"], ["2022", "6.9%", "7.7%"]]
    assert (read.left_out, read.flags) == (["YTD", "Average"], [])
    (series,) = read_file(Transcript.unpack(read.pack()).as_file(), "p", {"column": "Fund"}).series
    assert series.returns.tolist() == pytest.approx([0.069, -0.084, 0.125])


@pytest.mark.parametrize(
    "page",
    [
        "        2019   2020   2021   2022\nFund    1.5    -2.5   3.5    4.5",
        "        2019   2020   2021\nFund    1.5    -2.5   3.5\n\n        2022   2023\nFund    4.5    5.5",
        "1.5    -2.5   3.5    4.5\n2019   2020   2021   2022",
        "2019   1.5     2022   4.5\n2020   -2.5    2023   5.5\n2021   3.5",
    ],
    ids=["across", "wrapped", "years underneath", "side by side"],
)
def test_other_layouts_become_a_row_a_year(page):
    assert read_page(page).rows[:4] == [["2019", "1.5"], ["2020", "-2.5"], ["2021", "3.5"], ["2022", "4.5"]]


def test_months_take_the_year_that_heads_them():
    read = read_page("2024\nFeb    1.5%\nJan    -2.5%\n2023\nDec    3.5%\nNov    4.5%")
    assert column(read, 0) == ["Feb 2024", "Jan 2024", "Dec 2023", "Nov 2023"]


def test_a_column_a_year_becomes_a_grid():
    read = read_page("       2023   2024\nJan    1.5    4.5\nFeb    -2.5   5.5\nMar    3.5    6.5")
    assert read.header[1:] == ["Jan", "Feb", "Mar"]
    assert read.rows == [["2023", "1.5", "-2.5", "3.5"], ["2024", "4.5", "5.5", "6.5"]]


GRID = "\n".join(
    f"{year}   " + "   ".join(f"{month % 7}.{year % 10}" for month in range(12)) for year in (2022, 2023, 2024)
)


def test_a_month_whose_heading_is_misread_is_not_lost():
    read = read_page("       Jan   Feb   Mar   Apr   May   Jun   Jxl   Aug   Sep   Oct   Nov   Dec\n" + GRID)
    assert (read.header[7], read.flags) == ("Jul", [])


def test_twelve_columns_without_headings_are_said_to_be_taken_for_months():
    read = read_page(GRID)
    assert (read.header[1], read.header[12], read.flags[0].reason) == ("Jan", "Dec", Reason.MONTHS_ASSUMED)


@pytest.mark.parametrize(
    ("cells", "expected", "doubts"),
    [
        (["▲1.5%", "▼2.5%", "▲3.5%"], ["1.5%", "-2.5%", "3.5%"], []),
        (["1.5%", "▼2.5%", "3.5%"], ["1.5%", "-2.5%", "3.5%"], []),
        (["▲1.5%/r", "▼2.5%/g", "▲3.5%/r"], ["1.5%", "-2.5%", "3.5%"], []),
        (["▲1.5%/g", "▼2.5%/r", "3.5%/r"], ["1.5%", "-2.5%", "-3.5%"], [2]),
        (["▲1.5%", "▼2.5%", "3.5%"], ["1.5%", "-2.5%", "3.5%"], [2]),
        (["1.5%/g", "-2.5%/r", "3.5%/r"], ["1.5%", "-2.5%", "3.5%"], [2]),
        (["1.5%/r", "-2.5%/g", "3.5%/r"], ["1.5%", "-2.5%", "3.5%"], []),
        (["1.5%", "(2.5%)", "3.5%"], ["1.5%", "-2.5%", "3.5%"], []),
        (["1.5%/g", "2.5%/g", "3.5%/g"], ["1.5%", "2.5%", "3.5%"], []),
        (["▲$101.5/g", "▼$99.5/r", "▲$103.5/g"], ["$101.5", "$99.5", "$103.5"], []),
    ],
)
def test_marks_and_colours(cells, expected, doubts):
    read = years(*cells)
    assert (column(read), [flag.row for flag in read.flags], read.question) == (expected, doubts, None)


@pytest.mark.parametrize(
    ("cells", "answer"),
    [
        (["1.5%/g", "2.5%/r", "3.5%/g"], "red"),
        (["1.5%/r", "2.5%/g", "3.5%/r"], "green"),
        (["1.5%/r", "2.5%/b", "3.5%/r"], "blue"),
        (["1.5%", "2.5%/r", "3.5%"], "red"),
        (["1.5#g", "2.5#r", "3.5#g"], "red"),
        (["1.5%", "▲2.5%", "3.5%"], "up"),
    ],
)
def test_a_colour_alone_is_asked_about(cells, answer):
    read = Transcript.unpack(years(*cells).pack())
    assert answer in [option.value for option in read.question.options]
    assert [cell.startswith("-") for cell in column(read.answered(answer))] == [False, True, False]
    assert read.answered("none").rows == read.rows


@pytest.mark.parametrize("odd", ["4.50%?", "450%", ".50%", "4.S0x", "-145.00%"])
def test_a_cell_unlike_its_column_is_named(odd):
    assert years("1.50%", "-2.50%", "3.50%", odd, "5.50%", "6.50%").flags == [(3, 1, Reason.UNCLEAR)]


def test_a_misread_year_keeps_its_row_and_is_named():
    read = read_page("2020    1.5%\n2021    2.5%\n2Z22    3.5%\n2023    4.5%\n2024    5.5%")
    assert (len(read.rows), read.flags[0]) == (5, (2, 0, Reason.DATE))


CARDS = """Holdings {total}

AAPL              $150.00
10 shares


VOO               $400.00
2 shares


KO                $60.00
5 shares"""


def test_an_amount_beside_a_count_of_shares_is_asked_about():
    read = read_page(CARDS.format(total=""))
    assert read.rows == [["AAPL", "10", "$150.00"], ["VOO", "2", "$400.00"], ["KO", "5", "$60.00"]]
    assert read.answered(PRICES).header == ["Symbol", "Quantity", "Price"]
    assert read.answered(read.question.options[0].value).header == ["Symbol", "Quantity", "Value"]


@pytest.mark.parametrize(("total", "heading"), [("  $610.00", "Value"), ("  $2,600.00", "Price")])
def test_the_total_shows_whether_amounts_are_values(total, heading):
    read = read_page(CARDS.format(total=total))
    assert (read.header[2], read.question) == (heading, None)


def test_a_count_of_shares_is_taken_out_of_a_name():
    read = read_page(CARDS.format(total="").replace("10 shares", "Apple 10 sh").replace("2 shares", "Vanguard 2 sh"))
    assert read.rows[0] == ["AAPL", "Apple", "10", "$150.00"]


def test_words_inside_each_card_name_its_figures():
    card = "Qty. {}    Avg.  90.00\n{}\nInvested  900.00      LTP  {}.50\n\n"
    read = read_page("".join(card.format(*each) for each in [(10, "TCS", 95), (20, "INFY", 80), (30, "ITC", 70)]))
    first = dict(zip(read.header, read.rows[0], strict=True))
    assert (first["Symbol"], first["Quantity"], first["Price"], read.question) == ("TCS", "10", "95.50", None)


def test_amounts_without_headings_are_told_by_arithmetic():
    read = read_page("AAPL   $1,500.00   10   $150.00\nVOO    $800.00     2    $400.00\nTotal  $2,300.00")
    assert (read.header, column(read, 0)) == (["Symbol", "Value", "Quantity", "Price"], ["AAPL", "VOO"])


@pytest.mark.parametrize(
    ("page", "says"),
    [
        ("1 year    12.5%\n3 years   8.1%\n5 years   9.4%", "trailing"),
        ("        1Y      3Y      5Y\nVOO     12.5%   8.1%    9.4%\nBND     2.5%    1.1%    0.4%", "trailing"),
        ("400\n\n300\n\n200\n\n100\n       2020    2021    2022", "chart"),
        ("VOO\n$512.30\n\n\n1D   1W   1M   1Y   5Y", "chart"),
        ("Receipt\nMILK     $2.50\nEGGS     $4.10\nTEA      $3.20", "no table"),
        ("Watchlist\n\nAAPL    $150.00\nVOO     $400.00", "watchlist"),
        ("2024   1.5%\n2024   2.5%\nMapt 2024   3.5%\n2024   4.5%", "dates"),
        ("        40.0%\n\n25.0%\n\n                35.0%", "chart"),
        ("Happy birthday", "no table"),
        ("", "no table"),
    ],
)
def test_what_is_no_table_is_declined_by_name(page, says):
    with raises_saying(Refusal, says):
        read_page(page)


def test_a_second_screenful_continues_the_first_only_if_they_agree():
    first = years("1.5%", "2.5%", "3.5%")
    second = read_page("2022      3.5%\n2023      4.5%?\n2024      5.5%")
    whole = first.continued_by(second)
    assert (column(whole), whole.flags) == (["1.5%", "2.5%", "3.5%", "4.5%", "5.5%"], [(3, 1, Reason.UNCLEAR)])
    assert first.continued_by(years("1.5%", "9.5%", "3.5%")) is None
