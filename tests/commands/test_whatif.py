from dataclasses import replace

import numpy as np
import pytest

from bot.charts.render import draw
from bot.commands import COMMANDS
from bot.commands.shared.history import HistoryOptions
from bot.reading.fields import BadValue
from bot.replies.text import CAPTION_LIMIT, length
from bot.series.series import Series
from bot.text import word
from tests.commands.calls import actions_of, inputs_for, result_of, text_of
from tests.samples import price_file, prices
from tests.worded import english, raises_saying


def yearly(name, first_year, *percents):
    dates = np.array([f"{first_year + index}-12-31" for index in range(len(percents))], "datetime64[D]")
    return Series(np.array(percents) / 100, "returns", 1, dates, name=name)


SHARES = yearly("Shares", 2018, 100, -50, 10, 20, -25, 100)
BONDS = yearly("Bonds", 2018, 0, 0, 10, 10, 0, 0)
YOUNG = yearly("Young", 2021, 50, 0, 100)


def whatif(*series, view="", **values):
    cut = tuple(HistoryOptions(window=values.get("window", "")).cut(each) for each in series)
    return result_of("whatif", values, view, series=cut, uncut=series)


def test_a_lump_sum():
    # 1,000 × 2 × 0.5 × 1.1 × 1.2 × 0.75 × 2 = 1,980, and the sixth root of 1.98 is 1.1206.
    result = whatif(SHARES, start="$1000")
    text = text_of(result)
    assert text.startswith("$1,000 in Shares would have become $1,980")
    assert "Paid in $1,000\nEnd value $1,980\nGain $980\nReturn a year 12.06%" in text
    assert "cost $1,010, from 2018-12-31 to 2022-12-31. At its lowest it was $10 below" in text
    assert result.chart.lines[0].amounts == pytest.approx([1000, 2000, 1000, 1100, 1320, 990, 1980])
    assert set(result.chart.paid_in.amounts) == {1000}


def test_with_no_amount_it_uses_ten_thousand_and_says_so():
    text = text_of(whatif(SHARES))
    assert "19,800" in text
    assert "You gave no amount, so I used 10,000." in text


def test_deposits_start_from_nothing():
    # ((100 × 1.2 + 110) × 0.75 + 121) × 2 = 587.
    text = text_of(whatif(SHARES, add="100/year", stepup="10%", window="since 2021"))
    assert text.startswith("331 paid into Shares over time would have become 587")
    assert "Deposits: 100 a year, 3 times\nChange in that amount each year: +10%" in text
    assert "10,000" not in text


def test_withdrawals_leave_something_or_run_out():
    # ((1,000 × 1.2 − 100) × 0.75 − 100) × 2 − 100 = 1,350.
    left = whatif(SHARES, start="1000", withdraw="10%", window="3y")
    assert word(left.headline) == "1,350 would have been left after taking out 300"
    assert (
        word(whatif(BONDS, start="1000", withdraw="400/year").headline) == "The money would have run out after 3 years"
    )


def test_withdrawing_an_amount_asks_for_the_start():
    needs = COMMANDS["whatif"].needs
    assert [needs(inputs_for("whatif", {"withdraw": each})) for each in ("500/month", "4%")] == ["start", None]


def test_under_a_year_gives_the_return_over_the_period():
    text = text_of(whatif(Series(np.array([0.1, 0.1]), "returns", 12), start="100"))
    assert "Return over the period 21.00%" in text


def test_several_are_ranked_and_a_late_history_is_said_first():
    result = whatif(SHARES, YOUNG, BONDS, start="100", window="since 2019")
    text = text_of(result)
    assert text.startswith(
        "For Young I can only go back to 2020-12-31, so this starts there and not on 2019-01-01.\n"
        "Young would have done best: 300"
    )
    assert "Young 300 44.22% 0\nShares 180 21.64% -30\nBonds 110 3.23% 0" in text
    assert not [note for each in (result, *result.used) for note in english(each.notes) if "Young" in note]


def test_a_history_that_starts_after_a_holiday_is_not_late():
    days = np.array(["2015-01-02", "2015-01-05", "2015-01-06"], "datetime64[D]")
    assert not whatif(Series(np.array([1.0, 2, 3]), "prices", 252, days), window="since 2015").warnings


@pytest.mark.parametrize(("rebalance", "end"), [("yearly", "1,509"), ("never", "1,450")])
def test_weights_make_one_mix(rebalance, end):
    # 1,000 × 1.15 × 0.875 × 1.5 rebalanced, and 500 × 1.8 + 500 × 1.1 left alone.
    result = whatif(SHARES, BONDS, start="1000", weights="50 50", rebalance=rebalance, window="3y")
    assert word(result.headline) == f"1,000 would have become {end}"
    assert "The mix: Shares 50%, Bonds 50%" in text_of(result)


def test_start_dates_come_from_the_whole_history():
    # Two years from each start: 100, 55, 132, 90 and 150.
    text = text_of(whatif(SHARES, view="starts", start="100", window="2y"))
    assert "from each of 5 start dates" in text
    assert "Worst 2018-12-31 55\nMedian 2017-12-31 100\nBest 2021-12-31 150\nYours 2021-12-31 150" in text
    assert "ended below what was paid in: 40%" in text


def test_money_that_always_runs_out_has_no_best_start():
    result = whatif(BONDS, view="starts", start="100", withdraw="90/year", window="2y")
    assert word(result.headline) == "The money would have run out from every start date"


def test_a_span_as_long_as_the_history_is_halved_to_have_other_starts():
    text = text_of(whatif(SHARES, view="starts", start="100"))
    assert text.startswith("The history has hardly any other span of 6 years, so these are spans of 3 years.")
    assert "between 66 and 180" in text


def test_a_lump_sum_against_spreading_it():
    # The price halves in the first month and recovers in the last, so eleven of the twelve parts double.
    dip = Series(np.array([-0.5, *[0] * 10, 1]), "returns", 12)
    text = text_of(whatif(dip, view="spread", start="1200"))
    assert text.startswith("Spreading it would have ended 1,100 ahead of all at once")
    assert "At once 1,200 -600\nSpread 2,300 -50" in text


def test_deposits_against_the_same_total_at_once():
    # 200 × 0.75 × 2 = 300, against (100 × 0.75 + 100) × 2 = 350. At once wins where the first year rose: 3 of 5.
    text = text_of(whatif(SHARES, view="spread", add="100/year", window="2y"))
    assert text.startswith("Spreading it would have ended 50 ahead")
    assert "for the same span: 60%" in text
    assert "All at once?" not in actions_of(whatif(SHARES, withdraw="4%"))


@pytest.mark.parametrize(
    ("values", "shown"), [({}, "GBP 10,000"), ({"currency": "£"}, "£10,000"), ({"currency": "€"}, "GBP 10,000")]
)
def test_amounts_are_in_the_historys_currency(values, shown):
    assert word(whatif(replace(SHARES, currency="GBp"), **values).headline).startswith(shown)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"start": "0"}, "nothing to invest"),
        ({"start": "$100", "add": "€5/month"}, "no rate to convert them"),
        ({"start": "$100", "convert": "EUR"}, "you asked for the result in EUR"),
    ],
)
def test_bad_amounts_are_named(values, words):
    with raises_saying(BadValue, words):
        whatif(SHARES, **values)


@pytest.mark.parametrize("seed", range(12))
def test_any_history_and_payments_give_a_reply_that_fits(seed):
    random = np.random.default_rng(seed)
    count, periods = int(random.choice([2, 3, 40, 200])), int(random.choice([1, 4, 12, 52, 252]))
    dates = np.datetime64("1900-01-31") + np.arange(count) * (365 // periods) if seed % 2 else None
    series = [
        Series(
            np.maximum(random.normal(0, random.choice([0, 0.02, 0.6]), count), -1),
            "returns",
            periods,
            dates,
            name="N" * 40 + str(index),
        )
        for index in range(random.choice([1, 1, 2, 20]))
    ]
    values = [{}, {"add": "1bn/week"}, {"withdraw": "30%"}, {"add": "5/year", "weights": "equal"}][seed % 4]
    for view in COMMANDS["whatif"].views:
        result = whatif(*series, view=view, **values)
        assert not {"nan", "inf"} & set(text_of(result).split())
        assert length([result.headline, *result.lines]) <= CAPTION_LIMIT - 50
        assert draw(result.chart).labels


async def test_a_file_in_a_chat_with_its_taps(chat):
    values = prices(800)
    reply = await chat.upload("fund.csv", price_file(800), caption="/backtest start 5000")
    assert f"{5000 * values[-1] / values[0]:,.0f}" in reply.text
    assert reply.photo
    assert "Median" in (await chat.tap("Start date?")).text
    assert "12 monthly parts" in (await chat.tap("Spread it?")).text
