"""Any series in any supported style reads back equal, and nothing at all raises an unexpected exception."""

import csv
import datetime
import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from bot.problems import Doubt, Refusal
from bot.reading.files.read import read_file
from bot.reading.numbers.values import read_number, read_numbers
from bot.reading.typed.paste import join_parts
from bot.reading.typed.text import read_text
from bot.series.series import PERIODS_PER_YEAR
from tests.reading.histories import DAILY, bars, months, text, weekdays, xlsx

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
seeded = settings(derandomize=True, deadline=None, max_examples=100, database=None)

GROUPINGS = [("", "."), (",", "."), ("'", "."), ("\u00a0", "."), ("", ","), (".", ","), ("\u202f", ",")]
SCRIPTS = ["0123456789", "۰۱۲۳۴۵۶۷۸۹", "０１２３４５６７８９", "०१२३४५६७८९"]
DATES = [
    "%Y-%m-%d",
    "%d/%m/%Y",
    "%m/%d/%Y",
    "%d.%m.%y",
    "%Y%m%d",
    "%d-%b-%Y",
    "%b %d, %Y",
    "%d %B %Y",
    "%Y/%m/%d 16:00",
]
hundredths = st.lists(st.integers(-9_900, 250_000), min_size=2, max_size=30)


def spell(value, grouping, script=SCRIPTS[0]):
    group, mark = grouping
    return f"{value:,.2f}".translate(
        str.maketrans({",": group, ".": mark} | dict(zip(SCRIPTS[0], script, strict=True)))
    )


@seeded
@given(
    hundredths,
    st.sampled_from(GROUPINGS),
    st.sampled_from(SCRIPTS),
    st.sampled_from(["-{}", "−{}", "–{}", "({})"]),
    st.sampled_from(["", "%", " %", "٪"]),
    st.sampled_from([" ", ", ", "; ", "\n", " | ", "\n\n"]),
    st.sampled_from(["", "{year}: ", "{year} ", "Year {number}: ", "{number}) ", "Dec {year} "]),
)
@example([0, 1], ("", ","), SCRIPTS[0], "-{}", "", "\n", "{number}) ")
@example([0, 100_000, 100_000], (".", ","), SCRIPTS[0], "-{}", "", ", ", "")
def test_typed_returns_read_back(cents, grouping, script, negative, percent, separator, label):
    items = [
        label.format(year=1990 + at, number=at + 1)
        + (negative if value < 0 else "{}").format(spell(abs(value) / 100, grouping, script) + percent)
        for at, value in enumerate(cents)
    ]
    (series,) = read_text(separator.join(items), {"kind": "returns", "unit": "percent"}).series
    assert series.values.tolist() == pytest.approx([value / 10_000 for value in cents])


@seeded
@given(
    st.integers(0, 10**6),
    st.sampled_from([(weekdays(45), 252), (months(30), 12), (weekdays(30, days=[4]), 52)]),
    st.sampled_from([3, 990, 1_200_000]),
    st.sampled_from(GROUPINGS),
    st.sampled_from(DATES),
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    st.sampled_from([[], [["Date", "Close"]], [["My fund, as of 2024-03-01"], [], ["Päivä", "Arvo"]]]),
    st.booleans(),
)
def test_a_file_of_prices_reads_back(seed, calendar, price, grouping, date, delimiter, encoding, heading, newest_first):
    days, periods = calendar
    history, file = bars(days, price, seed), io.StringIO()
    rows = [[bar.day.strftime(date), spell(bar.close, grouping)] for bar in history]
    csv.writer(file, delimiter=delimiter).writerows(
        [*heading, *(rows[::-1] if newest_first else rows), [], ["Source: us"]]
    )
    (series,) = read_file(file.getvalue().encode(encoding), "data", {}).series
    assert (series.kind, series.periods_per_year, series.dates.tolist()) == ("prices", periods, days)
    assert series.values.tolist() == pytest.approx([bar.close for bar in history])


@seeded
@given(
    st.lists(st.floats(-0.9, 3).filter(lambda value: value == 0 or abs(value) > 1e-12), min_size=3, max_size=20),
    st.sampled_from(["prices", "returns"]),
    st.sampled_from(["dated", *PERIODS_PER_YEAR]),
    st.sampled_from(["fund", "Volume", "2024", "log", "High Yield", "Jan", "фонд", "a, b", "date", "cum"]),
)
def test_our_own_export_reads_back(returns, kind, frequency, name):
    values = np.cumprod(np.add(returns, 1)).tolist() if kind == "prices" else returns
    cells = [repr(value) if kind == "prices" else f"{value * 100!r}%" for value in values]
    header = ["date", f"{name} ({kind})"] if frequency == "dated" else ["period", f"{name} ({frequency} {kind})"]
    periods = weekdays(len(values)) if frequency == "dated" else range(1, len(values) + 1)
    file = io.StringIO()
    csv.writer(file).writerows([header, *zip(periods, cells, strict=True)])
    (series,) = read_file(file.getvalue().encode(), "export.csv", {}).series
    assert (series.name, series.kind, series.periods_per_year) == (name, kind, PERIODS_PER_YEAR.get(frequency, 252))
    assert series.values.tolist() == pytest.approx(values, rel=1e-15)
    assert (series.frequency_assumed, series.labels) == (False, ())


PIECES = [
    *'0125.,-+%()$:;|/"\t\n\0\u00a0',
    *(" ", " ", " ", "\n", "\n", "4.5", "-2", "100", "1,234", "1e308", "99999999999999999999", "2021", "2022", "2023"),
    *(
        "2024-01-02",
        "2024-01-03",
        "2024-01-07",
        "01/02/03",
        "20240104",
        "16:00",
        "Jan",
        "Feb",
        "Mär",
        "Q1",
        "Q2",
        "Year",
    ),
    *("Date", "Close", "High", "Low", "Dividend", "Symbol", "Return", "n/a", "k", "A:"),
]
soup = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
tables = st.tuples(
    st.lists(st.lists(st.sampled_from(PIECES[16:]), min_size=1, max_size=5), max_size=8), st.sampled_from(", ;")
).map(lambda drawn: "\n".join(map(drawn[1].join, drawn[0])))
choices = st.dictionaries(
    st.sampled_from(["kind", "unit", "frequency", "column", "date_order", "spacing", "duplicates"]),
    st.sampled_from(["prices", "returns", "decimals", "monthly", "close", "dmy", "last", ""]),
)


def assert_usable(read):
    with suppress(Refusal, Doubt):
        for series in read().series:
            assert len(series.returns) >= 2
            assert np.isfinite(series.returns).all()
            assert series.returns.min() >= -1
            assert series.dates is None or (np.diff(series.dates) > datetime.timedelta(0)).all()
            assert series.dates is None or len(series.dates) == len(series.values)


@settings(seeded, max_examples=200)
@given(st.text(max_size=60) | soup | tables, choices, st.booleans())
@example("0,\n0,,0000.", {}, False)
def test_any_text_gives_a_series_or_a_reason(content, chosen, several):
    assert_usable(lambda: read_text(content, chosen, several=several))
    assert_usable(lambda: read_file(content.encode(), "data", chosen, several=several))
    for read in (read_number, read_numbers, lambda part: join_parts([part, part[::-1]], chosen)):
        with suppress(Refusal, Doubt):
            read(content)


ORIGINALS = [
    text(
        "Date,Open,High,Low,Close,Dividend", lambda b: f"{b.day},{b.open},{b.high},{b.low},{b.close},0", DAILY[:8]
    ).encode(),
    text("", lambda b: f"{b.day:%d.%m.%y};{b.open};{b.high};{b.low};{b.close};{b.change:.2f}%", DAILY[:8]).encode(),
    xlsx({"Data": [[bar.day, bar.close] for bar in DAILY[:5]]}),
    b"",
]


@seeded
@given(
    st.sampled_from(ORIGINALS), st.integers(0, 5000), st.integers(0, 30), st.binary(max_size=60) | soup.map(str.encode)
)
def test_any_bytes_give_a_series_or_a_reason(original, at, removed, inserted):
    at %= len(original) + 1
    assert_usable(lambda: read_file(original[:at] + inserted + original[at + removed :], "data", {}))
