import math

import pytest

from bot.replies.formats import amount, chance, duration, number, percent
from bot.replies.spreadsheet import as_text, csv_document
from bot.replies.tables import columns, display_width
from bot.replies.text import Bold, Code, clip, length, to_html


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2.675, "2.68"),
        (-0.0, "0.00"),
        (-1e-15, "0.00"),
        (0.00042, "0.00042"),
        (1234.5, "1,234.50"),
        (3e14, "3.00×10^14"),
        (None, "undefined"),
        (math.nan, "undefined"),
        (math.inf, "too large"),
    ],
)
def test_number(value, text):
    assert number(value) == text


def test_percent_and_chance():
    assert [percent(0.0158114), percent(None)] == ["1.58%", "undefined"]
    assert [chance(p) for p in (0, 1e-9, 0.5, 1 - 1e-9, 1)] == [
        "0.00%",
        "under 0.01%",
        "50.00%",
        "over 99.99%",
        "100.00%",
    ]


def test_amounts_are_whole_from_a_thousand():
    assert [amount(value, "$") for value in (38696.84, 999.999, 12.5, 500)] == ["$38,697", "$1,000", "$12.50", "$500"]
    assert amount(332_368.4986) == "332,368"
    assert amount(1500, "CHF") == "CHF 1,500"


def test_duration():
    assert [duration(years) for years in (1 / 365.25, 0.5, 0.999, 2.54)] == ["1 day", "6 months", "1 year", "2.5 years"]


def test_table_fits_a_phone_with_wide_letters():
    table = columns([("", "Return", "Sharpe"), ("上证综合指数" * 5, "12.00%", "1.00")])
    assert [display_width(line) for line in str(table).splitlines()] == [32, 32]


def test_text_is_escaped():
    assert to_html([Bold("p < 5%"), "<i>&", Code("a>b")]) == "<b>p &lt; 5%</b>\n&lt;i&gt;&amp;\n<code>a&gt;b</code>"


def test_clip_counts_as_telegram_might():
    clipped = clip(["title", "😀" * 600], 1024)
    assert clipped[0] == "title"
    assert length(clipped) <= 1024


def test_csv_holds_no_formula():
    document = csv_document("../a b", ["=SUM(A1)", "x"], [[as_text("@cmd"), -1.5]])
    assert document == (".._a_b.csv", "'=SUM(A1),x\r\n'@cmd,-1.5\r\n".encode("utf-8-sig"))
