import json
import re
from pathlib import Path

import pytest

from bot.problems import Doubt, Refusal
from bot.reading.typed.text import read_text
from bot.text import word
from tests.worded import english

MESSAGES = json.loads((Path(__file__).parents[2] / "messages.json").read_text(encoding="utf-8"))
CASES = [case for case in MESSAGES["typing"] + MESSAGES["calculators"] if case["send"].lower().startswith("/stdev")]
WORDS = {"frequency": "monthly|quarterly", "kind": "prices", "unit": "decimals"}
PRICES = {"kind": "prices"}


def read(text, **choices):
    (series,) = read_text(text, choices).series
    return series


def percents(series):
    return pytest.approx((series.values * 100).tolist())


@pytest.mark.parametrize(
    "case", [case for case in CASES if "population" not in case["send"]], ids=lambda case: case["why"]
)
def test_a_sample_message(case):
    text = case["send"][len("/stdev") :]
    choices = {key: match[0] for key, words in WORDS.items() if (match := re.search(words, text))}
    text = re.sub("|".join(WORDS.values()), "", text)
    if case.get("no_result"):
        with pytest.raises((Doubt, Refusal)) as stopped:
            read(text, **choices)
        assert all(name in word(stopped.value.args[0]) for name in case.get("names", []))
        return
    series = read(text, **choices)
    deviation, mean = series.returns.std(ddof=1), series.returns.mean()
    figures = [deviation, deviation * series.periods_per_year**0.5, mean * series.periods_per_year]
    shown = " ".join([*(f"{figure:.2%}" for figure in figures), f"{deviation**2 * 1e4:.2f}", *english(series.notes)])
    assert all(expected in shown for expected in case["shows"])


@pytest.mark.parametrize(
    "text",
    [
        "1. 4.5\n2. -2.3\n3. 6.1",
        "1) 4.5 2) -2.3 3) 6.1",
        "1 4.5\n2 -2.3\n3 6.1",
        "• 4.5\n• -2.3\n• 6.1",
        "- 4.5\n- -2.3\n- 6.1",
        "4.5 - 2.3 6.1",
        "4.5,-2.3,6.1",
        "4,5%,-2,3%,6,1%",
        "4,5\n-2,3\n6,1",
        "%4,5 %-2,3 %6,1",
        "(4.5, -2.3, 6.1)",
        "array([ 0.045, -0.023, 0.061])",
        "4.5e-2 -2.3e-2 6.1e-2",
        "my returns were 4.5, minus 2.3 and 6.1 percent",
        "up 4.5%, down 2.3%, up 6.1%",
        "Returns:\n4.5\n-2.3\n6.1",
        "Fund A: 4.5 -2.3 6.1",
        "4.5, -2.3,\n6.1",
    ],
)
def test_a_list_without_periods(text):
    series = read(text)
    assert percents(series) == [4.5, -2.3, 6.1]
    assert (series.periods_per_year, series.frequency_assumed, series.dates) == (1, True, None)


@pytest.mark.parametrize(
    ("text", "periods", "last"),
    [
        ("2021 - 4.5%\n2022 - -2.3%\n2023 - 6.1%", 1, "2023-12-31"),
        ("2023 6.1\n2022 -2.3\n2021 4.5", 1, "2023-12-31"),
        ("4.5% in 2021, -2.3% in 2022 and 6.1% in 2023", 1, "2023-12-31"),
        ("4.5% (2021), -2.3% (2022), 6.1% (2023)", 1, "2023-12-31"),
        ("{2021: 4.5, 2022: -2.3, 2023: 6.1}", 1, "2023-12-31"),
        ("Year 2021 2022 2023\nReturn 4.5% -2.3% 6.1%", 1, "2023-12-31"),
        ("2021,4.5\n2022,-2.3\n2023,6.1", 1, "2023-12-31"),
        ("2021;4,5\n2022;-2,3\n2023;6,1", 1, "2023-12-31"),
        ("| Year | Return |\n|---|---|\n| 2021 | 4.5% |\n| 2022 | -2.3% |\n| 2023 | 6.1% |", 1, "2023-12-31"),
        ("S&P 500 returns\n2021 4.5\n2022 -2.3\n2023 6.1", 1, "2023-12-31"),
        ("FY21 4.5 FY22 -2.3 FY23 6.1", 1, "2023-12-31"),
        ("2020-21 4.5\n2021-22 -2.3\n2022-23 6.1", 1, "2023-12-31"),
        ("Q3 2023: 4.5, Q4 2023: -2.3, Q1 2024: 6.1", 4, "2024-03-31"),
        ("2023Q3 4.5\n2023Q4 -2.3\n2024Q1 6.1", 4, "2024-03-31"),
        ("Jan-24 4.5 Feb-24 -2.3 Mar-24 6.1", 12, "2024-03-31"),
        ("Januar 2024 4,5\nFebruar 2024 -2,3\nMärz 2024 6,1", 12, "2024-03-31"),
        ("2024年1月 4.5\n2024年2月 -2.3\n2024年3月 6.1", 12, "2024-03-31"),
        ("31/01/2024 4.5 29/02/2024 -2.3 31/03/2024 6.1", 12, "2024-03-31"),
        ("Mar 1, 2024 4.5\nMar 8, 2024 -2.3\nMar 15, 2024 6.1", 52, "2024-03-15"),
        ("۱۴۰۳/۰۱/۰۵ ۴٫۵\n۱۴۰۳/۰۱/۱۲ -۲٫۳\n۱۴۰۳/۰۱/۱۹ ۶٫۱", 52, "2024-04-07"),
        ("Year 1: 4.5 Year 2: -2.3 Year 3: 6.1", 1, None),
        ("Month 1: 4.5 Month 2: -2.3 Month 3: 6.1", 12, None),
        ("Month Return\n1 4.5\n2 -2.3\n3 6.1", 12, None),
        ("Jan Feb Mar\n4.5 -2.3 6.1", 12, None),
        ("- Dec: 6.1\n- Nov: -2.3\n- Oct: 4.5", 12, None),
        ("янв 4,5 фев -2,3 мар 6,1", 12, None),
        ("Mon 4.5 Tue -2.3 Wed 6.1", 252, None),
    ],
)
def test_labels_give_the_frequency_and_the_order(text, periods, last):
    series = read(text)
    assert percents(series) == [4.5, -2.3, 6.1]
    assert (series.periods_per_year, series.frequency_assumed) == (periods, False)
    assert last == (None if series.dates is None else str(series.dates[-1]))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Jan 1 Feb 2 Apr -3", "Missing: Mar."),
        ("Q1 2023 4 Q2 2023 -1 Q4 2023 2 Q1 2024 3", "Missing: 2023-Q3."),
        ("2021 4\n2022 n/a\n2023 5\n2024 1", "Skipped 1 blank value."),
        ("Jan 4 Feb - Mar 5 Apr 1", "Skipped 1 blank value."),
        ("$100 $102 $51 $52 $53", "The -50% jump at price number 3 looks like an unadjusted split."),
    ],
)
def test_what_is_missing_or_odd_is_said(text, note):
    assert note in " ".join(english(read(text).notes))


@pytest.mark.parametrize(
    "text",
    [
        "1 000 1 040 980",
        "€1.000 €1.040 €980",
        "1'000 1'040 980 CHF",
        "1k 1.04k 980",
        "1,000; 1,040; 980",
        "Close\n1000\n1040\n980",
        "2021 1 000,00 €\n2022 1 040,00 €\n2023 980,00 €",
        "Date Open High Low Close Adj Close Volume\nJan 5, 2024 991 1,010 970 990 980 62,303,300\n"
        "Jan 4, 2024 1,020 1,060 1,010 1,050 1,040 71,983,600\nJan 4, 2024 0.24 Dividend\n"
        "Jan 3, 2024 1,005 1,020 1,000 1,010 1,000 58,414,500",
    ],
)
def test_prices(text):
    assert read(text, **PRICES).values.tolist() == [1000, 1040, 980]


def test_a_pasted_grid_leaves_out_its_totals():
    text = (
        "Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec YTD\n2022 1 2 3.02\n2023"
        + " 1 -1" * 6
        + " -0.06\n2024 3 3"
    )
    series = read(text)
    assert percents(series) == [1, 2, *[1, -1] * 6, 3]
    assert (str(series.dates[0]), str(series.dates[-1])) == ("2022-11-30", "2024-01-31")


@pytest.mark.parametrize(
    ("text", "key", "answers"),
    [
        ("100 104 98", "kind", {"prices": [100, 104, 98], "returns": [1, 1.04, 0.98]}),
        ("0.5 0.8", "unit", {"percent": [0.005, 0.008], "decimals": [0.5, 0.8]}),
        ("10% 0.05", "unit", {"percent": [0.1, 0.0005], "decimals": [0.1, 0.05]}),
        ("- 4\n- 2", "dashes", {"minus": [-0.04, -0.02], "bullets": [0.04, 0.02]}),
        ("4, 6, 5,3, 7", "commas", {"one": [0.04, 0.06, 0.053, 0.07], "two": [0.04, 0.06, 0.05, 0.03, 0.07]}),
        ("5,507% -58% 35%", "thousands", {"small": [0.05507, -0.58, 0.35], "large": [55.07, -0.58, 0.35]}),
        ("2021 4\n2021 3\n2022 1", "duplicates", {"first": [0.04, 0.01], "last": [0.03, 0.01]}),
        ("Year Fund A Fund B\n2021 4 5\n2022 -2 3", "column", {"Fund A": [0.04, -0.02], "Fund B": [0.05, 0.03]}),
    ],
)
def test_a_doubt_is_asked_until_one_of_its_options_is_chosen(text, key, answers):
    for choices in ({}, {key: "stale"}):
        with pytest.raises(Doubt) as asked:
            read(text, **choices)
        assert (asked.value.key, [option.value for option in asked.value.options]) == (key, list(answers))
    for answer, values in answers.items():
        assert read(text, **{key: answer}).values.tolist() == pytest.approx(values)


def test_day_and_month_are_never_guessed():
    text = "01/02/2024 1\n01/03/2024 2\n01/04/2024 -1"
    with pytest.raises(Doubt) as asked:
        read(text)
    assert [word(option.label) for option in asked.value.options] == ["1 Feb 2024", "2 Jan 2024"]
    assert [read(text, date_order=option.value).periods_per_year for option in asked.value.options] == [12, 252]


@pytest.mark.parametrize(
    ("text", "choices", "quoted"),
    [
        ("4 6 five 3", {}, '"five", value number 3'),
        ("five\n4\n6", {}, '"five", value number 1'),
        ("4 6 n/a 3", {}, '"n/a", value number 3'),
        ("2021 4\n2022 x5\n2023 5", {}, '"x5", value number 2'),
        ("Jqn 4.5\nFeb 1\nMar 2", {}, '"Jqn"'),
        ("Jan 4\nFeb 5\noops\nMar 6\nApr 7", {}, '"oops"'),
        ("10% up 5% sideways 3% up", {}, '"sideways"'),
        ("2021 4 6 5", {}, "periods: 1, values: 3"),
        ("100 0 104", PRICES, '"0"'),
        ("100 104", PRICES, '"104"'),
        ("99999999 4 -3", {}, '"99999999"'),
        ("1 1e17 2", PRICES, '"1e17"'),
        ("2023-02-28 1\n2023-02-30 2\n2023-03-01 3", {}, '"2023-02-30"'),
        ("", {}, "no numbers"),
    ],
)
def test_a_refusal_quotes_its_cause(text, choices, quoted):
    with pytest.raises(Refusal) as refused:
        read(text, **choices)
    assert quoted in word(refused.value.cause)
    assert refused.value.remedy


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("4 6 5\n1 2 -3", ["Series 1", "Series 2"]),
        ("Fund A: 4, 6, 5\nFund B: 1, 2, -3", ["Fund A", "Fund B"]),
        ("S&P 500: 4 6 5; Gold: 1 2 -3", ["S&P 500", "Gold"]),
        ("Fund A\n4 6 5\nFund B\n1 2 -3", ["Fund A", "Fund B"]),
        ("A B\n4 1\n6 2\n5 -3", ["A", "B"]),
        ("2021 2022 2023\nA 4 6 5\nB 1 2 -3", ["A", "B"]),
        ("Year Stocks Bonds\n2021 4 1\n2022 6 2\n2023 5 -3", ["Stocks", "Bonds"]),
    ],
)
def test_several_series(text, names):
    first, second = read_text(text, {}, several=True).series
    assert [first.name, second.name] == names
    assert (percents(first), percents(second)) == ([4, 6, 5], [1, 2, -3])


def test_the_frequency_choice_is_for_undated_series_only():
    assert read("4 6 5", frequency="weekly").periods_per_year == 52
    assert read("2021 4 2022 6", frequency="weekly").periods_per_year == 1


@pytest.mark.parametrize("text", ["2021 5.0 2022 5.2 2023 5.4", "10 " * 12, "12 14 16 18 20"])
def test_steady_small_values_are_returns(text):
    assert read(text).kind == "returns"


def test_a_long_run_of_good_years_is_asked_about():
    with pytest.raises(Doubt) as asked:
        read("\n".join(f"{2010 + at} {value}" for at, value in enumerate([18, 25, 40, 16, 22, 31, 19, 27, 15])))
    assert asked.value.key == "kind"
