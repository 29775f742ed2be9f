"""The buttons under a result."""

import csv
import io
import statistics

import pytest

from tests.samples import daily_volatility, price_file, prices


async def test_steps_show_the_table_and_the_formula(chat):
    result = await chat.send("/stdev 4 6 5 3 7")
    steps = await chat.tap("Steps")
    assert steps.id == result.id
    assert ["4", "3.00", "-2.00", "4.00"] in [line.split() for line in steps.text.splitlines()]
    assert "10.00 ÷ (5 − 1) = 2.50" in steps.text
    assert "√2.50 = 1.58%" in steps.text
    assert (await chat.tap("Back")).text == result.text


async def test_long_steps_come_as_one_csv(chat):
    values = [(index * 7) % 11 - 4 for index in range(40)]
    result = await chat.send(f"/stdev monthly {' '.join(map(str, values))}")
    sent = (await chat.tap("Steps")).document
    rows = list(csv.reader(io.StringIO(sent.data.decode("utf-8-sig"))))[1:]
    assert [float(row[1]) for row in rows] == values
    assert sum(float(row[3]) for row in rows) == pytest.approx(statistics.variance(values) * 39)
    assert not (await chat.tap("Steps", on=result.last)).messages


async def test_distribution_swaps_the_chart(chat):
    result = await chat.send("/stdev 4 6 5 3 7")
    reply = await chat.tap("Distribution")
    assert "3 of 5 years" in reply.text
    assert reply.photo != result.photo


async def test_copy_holds_the_figures(chat):
    assert "1.58%" in (await chat.send("/stdev 4 6 5 3 7")).button("Copy")["copy_text"]["text"]


async def test_data_carries_to_sharpe_and_project(chat):
    await chat.send("/stdev 10 20 10 20 10 20 rf 2")
    assert "Sharpe ratio 2.37: very good" in (await chat.tap("Sharpe")).text
    assert "how many years" in (await chat.tap("Project")).text
    assert "40,075" in (await chat.send("10")).text  # 10,000 × 1.32^5


async def test_ticker_keeps_its_dates_when_carried(chat):
    await chat.send("/stdev VOO")
    await chat.tap("Project")
    carried = await chat.tap("20")
    assert "2018-12-" in carried.text
    assert "2012-01-02" in (await chat.send("/project VOO 20y")).text


async def test_rates_are_offered_in_place_of_a_rating(chat):
    reply = await chat.send("/sharpe 12 8")
    assert reply.text.startswith("Sharpe ratio 1.50\n")
    assert (await chat.tap("rf 2%")).text.startswith("Sharpe ratio 1.25: good")


async def test_sharpe_range_follows_lo(chat):
    # 1.90 ± 1.96 × √((1 + 1.897² ÷ 2) ÷ 5)
    assert "from 0.43 to 3.36" in (await chat.send("/sharpe 4 6 5 3 7 rf 2")).text


@pytest.mark.parametrize(
    ("label", "shows"),
    [("Monthly", "5.48%"), ("Population", "1.41%"), ("As decimals", "158.11%"), ("As prices", "5 yearly prices")],
)
async def test_reading_can_be_changed(chat, label, shows):
    await chat.send("/stdev 4 6 5 3 7")
    await chat.tap("Change")
    assert shows in (await chat.tap(label)).text


async def test_changing_one_decimal_rate_leaves_the_other(chat):
    await chat.send("/sharpe return 0.12 vol 0.2")
    await chat.tap("Change")
    await chat.tap("Return")
    assert "Sharpe ratio 0.40" in (await chat.send("8")).text


async def test_back_from_a_change_restores_the_result(chat):
    result = await chat.send("/stdev 4 6 5 3 7")
    await chat.tap("Change")
    await chat.tap("Risk-free")
    assert (await chat.tap("Back")).text == result.text


async def test_new_numbers_are_not_taken_for_the_change(chat):
    await chat.send("/stdev 4 6 5 3 7")
    await chat.tap("Set rf")
    assert "49.80%" in (await chat.send("40 -20 60 -10 100")).text


async def test_column_dates_and_frequency_of_a_file_can_be_changed(chat):
    await chat.upload("two.csv", price_file(600, names=("Gold", "Oil")), caption="/stdev")
    assert daily_volatility(prices(600)) in (await chat.tap("Gold")).text
    for label in ("Change", "Column"):
        await chat.tap(label)
    assert daily_volatility(prices(600, seed=1)) in (await chat.tap("Oil")).text
    await chat.tap("Change")
    assert "2013-04-18 to 2014-04-18" in (await chat.tap("1y")).text
    await chat.tap("Change")
    assert "monthly prices" in (await chat.tap("Monthly")).text


async def test_projection_offers_the_other_reading_and_the_risk_chart(chat):
    result = await chat.send("/project 7 15 20")
    assert "Median 31,853" in result.text
    assert "Median 38,697" in (await chat.tap("As CAGR")).text
    assert (await chat.tap("As mean")).text == result.text
    assert (await chat.tap("Risk chart")).photo != result.photo


@pytest.mark.parametrize(
    ("message", "label", "shows"),
    [
        ("/stdev 100 104 98 103 107", "Prices", "5.08%"),
        ("/stdev 0.5 0.8 0.3", "0.5%", "0.25%"),
        ("/project 7 15 20 add 500", "A month", "253,768"),
        ("/project return 7% vol 0.15 years 20", "15%", "31,853"),
        ("/project return 7 cagr 7 vol 15 years 20", "cagr 7", "Median 38,697"),
        ("/sharpe 4 6 5 3 7 vol 15 rf 2", "Use the history", "1.90"),
        ("/project retrun 7 vol 15 years 20", "return", "38,697"),
        ("/stdve 4 6 5 3 7", "/stdev", "1.58%"),
    ],
)
async def test_doubt_is_settled_with_a_tap(chat, message, label, shows):
    assert (await chat.send(message)).photo is None
    reply = await chat.tap(label)
    assert shows in reply.text
    assert reply.photo


async def test_doubt_is_settled_with_a_word(chat):
    await chat.send("/stdev 100 104 98 103 107")
    assert "5.08%" in (await chat.send("prices")).text


async def test_repeated_chart_goes_by_file_id(bot, chat, monkeypatch):
    first = await chat.send("/stdev 4 6 5 3 7")
    monkeypatch.setattr("bot.charts.worker.ChartWorker.draw", lambda self, chart: pytest.fail("drawn again"))
    assert (await bot.private_chat().send("/stdev 4 6 5 3 7")).photo == first.photo


async def test_figures_still_come_when_the_chart_fails(chat, watchdog, monkeypatch):
    watchdog.expect("could not be drawn")
    monkeypatch.setattr("bot.charts.worker.ChartWorker.draw", lambda self, chart: 1 / 0)
    assert "1.58%" in (await chat.send("/stdev 4 6 5 3 7")).text


async def test_editing_a_command_edits_its_answer(chat):
    first = await chat.send("/stdev 4 6 5 3 7")
    edited = await chat.edit("/stdev 40 -20 60 -10 100")
    assert (edited.id, len(chat.history)) == (first.id, 1)
    assert "49.80%" in edited.text
    refused = await chat.edit("/stdev 40 x5 60")
    assert refused.id == first.id
    assert refused.photo not in (first.photo, edited.photo)
    assert "1.58%" in (await chat.edit("/stdev 4 6 5 3 7")).text


async def test_editing_a_refused_command_brings_its_chart(chat):
    refusal = await chat.send("/stdev 4 6 x5 3 7")
    mended = await chat.edit("/stdev 4 6 5 3 7")
    assert mended.id == refusal.id
    assert mended.photo
    assert "49.80%" in (await chat.send("40 -20 60 -10 100")).text


async def test_a_long_undated_list_is_not_quietly_taken_for_decades(chat):
    returns = "4 -2 5 " * 12
    assert "I took this as 36 years" in (await chat.send(f"/stdev {returns}")).text
    await chat.tap("Change…")
    assert "I took this" not in (await chat.tap("Monthly")).text
    assert "I took this" not in (await chat.send(f"/stdev yearly {returns}")).text
    assert "I took this" not in (await chat.send("/stdev 4 6 5 3 7")).text
