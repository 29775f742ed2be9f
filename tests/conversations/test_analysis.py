"""/risk, /compare, /portfolio, /scenario, plans and /explain."""

import re
import statistics

import pytest

from bot.dialog.pages.terms import TERMS
from bot.text import word
from tests.samples import price_file

LISTS = "\nShares: 20 -10 30 0\nBonds: 2 6 -2 4"


def figure(text, label):
    return float(re.search(rf"{label} +\D*?(-?[\d,.]+)", text)[1].replace(",", ""))


async def test_drawdown_has_its_dates_and_recovery(chat):
    reply = await chat.send(
        "/risk prices\n2020-12-31 100\n2021-12-31 120\n2022-12-31 90\n2023-12-31 100\n2024-12-31 130"
    )
    assert "Worst fall 25.00%" in reply.text
    assert "from 2021 to 2022, and took 2 years more to recover (2024)" in reply.text


async def test_figures_that_need_more_data_give_the_reason(chat):
    assert "VaR and CVaR need 20 returns, and there are 3" in (await chat.send("/risk 5 -3 8")).text
    details = await chat.tap("Details")
    for reason in ("kurtosis 4", "Rolling volatility needs 10", "heat map needs"):
        assert reason in details.text


async def test_calmar_and_real_return(chat):
    await chat.send("/risk 50 -40 50 -40 inflation 2")
    details = await chat.tap("Details")
    assert figure(details.text, "Calmar") == -0.11  # -5.13% over a fall from 1.5 to 0.81
    assert "-6.99%" in details.text  # √0.9 ÷ 1.02 − 1


async def test_benchmark_figures(chat):
    reply = await chat.send("/risk 3 -3 7 1 vs 1 -2 3 0")
    assert [figure(reply.text, label) for label in ("Beta", "Alpha a year", "Correlation")] == [2, 1, 1]
    assert figure(reply.text, "Tracking error") == round(statistics.stdev([2, -1, 4, 1]), 2)


async def test_benchmark_can_be_added_from_the_result(chat):
    await chat.send("/risk AAPL")
    for label in ("Change", "Benchmark"):
        await chat.tap(label)
    assert "Against VOO" in (await chat.send("VOO")).text


async def test_compare_ranks_by_sharpe_and_doubts_a_short_lead(chat):
    reply = await chat.send("/compare" + LISTS)
    assert reply.text.startswith("Bonds leads with a Sharpe ratio of 0.73")
    assert "Its edge over Shares could be noise" in reply.text
    assert f"{statistics.correlation([20, -10, 30, 0], [2, 6, -2, 4]):.2f}" in (await chat.tap("Correlations")).text
    assert "Shares grew most: 8.85%" in (await chat.tap("Growth")).text  # 1.404 over four years


async def test_compare_confirms_a_clear_lead(chat):
    reply = await chat.send(f"/compare monthly\nA: {'3 1 2 2.5 ' * 15}\nB: {'5 -6 -3 4 ' * 15}")
    assert "more than noise" in reply.text


async def test_compare_lists_of_different_lengths(chat):
    assert "own periods" in (await chat.send("/compare\nA: 4 6 5 3 7\nB: 10 -5 8")).text


async def test_compare_columns_of_a_file(chat):
    file = price_file(100, names=("Gold", "Oil", "Corn"))
    assert "Read 3 series" in (await chat.upload("a.csv", file, caption="/compare")).text
    assert "Corn" not in (await chat.upload("a.csv", file, caption="/compare gold oil")).text
    assert "Read 4 series" in (await chat.upload("a.csv", file, caption="/compare VOO")).text


async def test_compare_stops_at_twenty(chat):
    file = price_file(30, names=[f"Fund{index}" for index in range(21)])
    assert "20 at most" in (await chat.upload("a.csv", file, caption="/compare")).text


async def test_one_bad_holding_is_replaced_alone(chat):
    assert "BDN" in (await chat.send("/portfolio VOO 60 BDN 40")).text
    assert re.search(r"BND +40\.00%", (await chat.send("BND")).text)


async def test_portfolio_of_typed_lists(chat):
    reply = await chat.send("/portfolio weights 50 50" + LISTS)
    assert figure(reply.text, "Volatility") == round(statistics.stdev([11, -2, 14, 2]), 2)
    apart = (statistics.stdev([20, -10, 30, 0]) + statistics.stdev([2, 6, -2, 4])) / 2
    assert f"from {apart:.2f}%" in reply.text
    assert "fitted to the past" in (await chat.tap("Frontier")).text


async def test_never_rebalancing_is_buy_and_hold(chat):
    growth = (1.2 * 0.9 * 1.3 + 1.02 * 1.06 * 0.98 * 1.04) / 2
    assert f"growth {growth**0.25 - 1:.2%}" in (await chat.send("/portfolio rebalance never" + LISTS)).text


@pytest.mark.parametrize("holdings", ["VOO 60 BND 40", "60% voo, 40% bnd", "VOO=0.6 BND=0.4", "VOO BND 60/40"])
async def test_ways_to_write_weights(chat, holdings):
    text = (await chat.send(f"/portfolio {holdings}")).text
    assert re.search(r"VOO +60\.00%", text)
    assert re.search(r"BND +40\.00%", text)


async def test_weights_that_miss_100_are_queried(chat):
    assert "add up to 90%" in (await chat.send("/portfolio VOO 60 BND 30")).text
    assert re.search(r"VOO +66\.67%", (await chat.tap("Scale")).text)
    await chat.send("/portfolio VOO 60 BND 30")
    assert re.search(r"VOO +70\.00%", (await chat.send("70 30")).text)


async def test_portfolio_is_saved_and_projected(chat):
    mix = await chat.send("/portfolio VOO 60 BND 40")
    growth = re.search(r"growth (\S+)", mix.text)[1]
    await chat.tap("Project")
    assert f"compound rate of {growth}" in (await chat.tap("20")).text
    await chat.tap("Save", on=mix.last)
    assert "Saved as classic" in (await chat.send("classic")).text
    assert f"growth {growth}" in (await chat.send("/risk classic")).text
    assert "Saved as direct" in (await chat.send("/save direct VOO 60 BND 40")).text


async def test_scenario_steps_and_chance_of_loss(chat):
    reply = await chat.send("/scenario bull 25% 30, base 50% 10, bear 25% -20 rf 2")
    assert (figure(reply.text, "Chance of a loss"), figure(reply.text, r"2\.00%\)")) == (25, 0.31)
    assert "√318.75 = 17.85%" in (await chat.tap("Steps")).text


async def test_saving_plan(chat):
    reply = await chat.send("/project start 10000 return 7 vol 15 years 20 add 500/month goal 250k")
    assert figure(reply.text, "Median") == pytest.approx(262_900, rel=0.015)
    assert figure(reply.text, "\n5th percentile") == pytest.approx(134_300, rel=0.03)
    assert figure(reply.text, "95th percentile") == pytest.approx(551_000, rel=0.03)
    assert int(reply.text.partition("%")[0]) == pytest.approx(54.6, abs=1.5)
    needed = re.search(r"Saving (\d+) a month", reply.text)[1]
    again = await chat.send(f"/project start 10000 7 15 20 add {needed}/month goal 250k")
    assert again.text.startswith(("80%", "81%"))


async def test_withdrawal_plan(chat):
    reply = await chat.send("/project start 1m return 5 vol 12 years 30 withdraw 48k/year")
    assert int(reply.text.partition("%")[0]) == pytest.approx(72.4, abs=1.5)
    assert (await chat.send("/project start 1m return 5 vol 12 years 30 withdraw 4.8%")).text == reply.text
    safe = re.search(r"Taking ([\d,]+) a month", reply.text)[1]
    assert (await chat.send(f"/project start 1m 5 12 30 withdraw {safe} a month")).text.startswith(("90%", "91%"))


async def test_fee_and_inflation(chat):
    reply = await chat.send("/project 7 0 10 fee 1 inflation 2")
    assert f"{10_000 * (1.07 * 0.99 / 1.02) ** 10:,.0f}" in reply.text
    assert "today's money" in reply.text


async def test_horizon_is_limited(chat):
    assert "100 years" in (await chat.send("/project 7 15 101")).text


async def test_only_a_long_history_can_be_resampled(chat):
    short = await chat.send("/project VOO last 5y years 20")
    assert "Resample history" not in short.buttons
    assert "covers only 5 years" in short.text
    await chat.send("/project VOO 20y")
    assert "blocks of the history" in (await chat.tap("Resample")).text


@pytest.mark.parametrize(
    ("asked", "title"),
    [
        ("VaR", "VaR 95%"),
        ("why n − 1", "Why n − 1"),
        ("why does my sharpe differ from another site's?", "Why sites differ"),
        ("sortion", "Sortino ratio"),
        *((word(term.title),) * 2 for term in list(TERMS.values())[::6]),
    ],
)
async def test_explain(chat, asked, title):
    assert (await chat.send(f"/explain {asked}")).text.startswith(title + "\n")


async def test_explain_from_a_result_keeps_its_chart(chat):
    result = await chat.send("/risk 5 -3 8")
    await chat.tap("Explain")
    explained = await chat.tap("Drawdown")
    assert "highest value" in explained.text
    assert explained.photo == result.photo
    assert (await chat.tap("Back")).text == result.text


async def test_a_frontier_that_cannot_be_found_is_refused(chat, monkeypatch):
    def give_up(*_, **__):
        raise RuntimeError("Maximum number of iterations reached.")

    await chat.send("/portfolio VOO 60 AAPL 40")
    monkeypatch.setattr("scipy.optimize.nnls", give_up)
    assert "could not find the efficient frontier" in (await chat.tap("Frontier")).text
