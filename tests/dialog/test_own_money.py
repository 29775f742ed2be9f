"""/performance and holdings, from what is sent to what is shown."""

import datetime
import json
import statistics

import pytest

from bot.market import MarketSettings, build_market
from bot.replies.text import CAPTION_LIMIT
from tests.dialog.talking import Talk, read
from tests.samples import price_file
from tests.shared import SHARED, needs_shared

SHEET = "Date,Deposit,Value\n2023-01-31,1000,1000\n2023-02-28,500,1600\n2023-03-31,500,1940\n2023-04-30,-400,1637"
SHEET_RETURNS = [0.1, -0.1, 0.05]
LEDGER = """Date,Type,Symbol,Quantity,Amount
2021-01-01,Deposit,,,1000
2021-01-04,Buy,AAA,10,-990
2021-06-15,Dividend,AAA,,7"""
POSITIONS = "Symbol,Quantity,Cost Basis,Market Value\nAAA,1,10,600\nBBB,1,900,200\nGONE,1,5,100\nCash,,,100"


def yearly(*prices):
    return "Date,Close\n" + "\n".join(f"{2021 + year}-01-01,{price}" for year, price in enumerate(prices))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("prices")
    (path / "SPY.csv").write_text(yearly(100, 80, 125, 150))
    (path / "EURUSD=X.csv").write_text(yearly(1.25, 1.1, 1.0, 1.0))
    for seed, (ticker, last) in enumerate({"AAA": 50, "BBB": 100}.items()):
        *rows, end = price_file(60, seed=seed).splitlines()
        scale = last / float(end.split(",")[1])
        scaled = [f"{row.split(',')[0]},{float(row.split(',')[1]) * scale}" for row in (*rows[1:], end)]
        (path / f"{ticker}.csv").write_text("\n".join([rows[0], *scaled]))
    for seed in range(52):
        (path / f"T{seed}X.csv").write_text(price_file(70, seed=seed))
    return path


@pytest.fixture
def talk(folder):
    return Talk(build_market(MarketSettings(str(folder)), None, read))


def row(text, label):
    return next(line for line in text.splitlines() if line.startswith(label)).removeprefix(label).split()


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("2021-01-01 -1000, 2022-01-01 -1000, 2023-01-01 worth 750", "lost 50.00% a year"),
        ("2021-01-01 put in 1000, 2022-01-01 worth 10", "lost 99.00% a year"),
        ("2021-01-01 put in 1000, 2022-01-01 worth 0", "lost 100.00% a year"),
        ("2024-01-01 put in 1000, 2024-01-08 worth 1050", "earned 5.00% in 7 days"),
        (
            "2021-01-01 -100, 2022-01-01 230, 2023-01-01 -132, 2023-01-01 worth 0",
            "several yearly rates: 10.00%, 20.00%",
        ),
        ("2021-01-01 -100, 2022-01-01 150, 2023-01-01 -100, 2023-01-01 worth 0", "No yearly rate fits"),
        ("2021-01-01 worth 1000, 2022-01-01 added 2000, 2022-01-01 worth 3100", "earned 10.00% a year"),
    ],
)
async def test_typed_amounts(talk, typed, shown):
    assert shown in await talk.send(f"/xirr {typed}")


async def test_it_guides_and_asks_for_the_closing_value(talk):
    assert "What did you pay in" in await talk.send("/performance")
    asked = await talk.answer("2021-01-01 put in 1000, took out 100 on 1 Jan 2022")
    assert "From 2021-01-01 to 2022-01-01 you paid in 1,000 and took out 100." in asked
    assert "money still moved on 2022-01-01" in await talk.answer("1100 on 2021-06-01")
    assert "earned 10.00% a year" in await talk.answer("1100 on 2023-01-01")


async def test_a_value_with_no_date_is_todays(talk):
    start = datetime.date.today() - datetime.timedelta(730)
    assert "earned 10.00% a year" in await talk.send(f"/performance put in $100 on {start}, now worth 121")


@pytest.mark.parametrize(
    "send",
    [
        lambda talk: talk.send("how did I do?", ("a.csv", SHEET)),
        lambda talk: talk.send("", ("a.csv", SHEET)),
        lambda talk: talk.send(SHEET),
    ],
)
async def test_a_sheet_sent_alone_or_pasted_gets_performance(talk, send):
    text = await send(talk)
    assert (row(text, "Gain"), row(text, "Time-weighted")) == (["37"], ["3.95%"])


@pytest.mark.parametrize("command", ["/risk", "/stdev", "/sharpe rf 0", "how risky is this?"])
async def test_other_commands_use_true_returns(talk, command):
    text = await talk.send(command, ("a.csv", SHEET))
    assert f"{statistics.stdev(SHEET_RETURNS) * 12**0.5:.2%}" in text
    assert "deposits and withdrawals are taken out" in text


async def test_risk_is_a_tap_away(talk):
    await talk.send("", ("a.csv", SHEET))
    assert f"{statistics.stdev(SHEET_RETURNS) * 12**0.5:.2%}" in await talk.tap("Risk")


@pytest.mark.parametrize("command", ["/risk", "/stdev", "/sharpe", "/compare", "/project", "/whatif", "/save mine"])
@pytest.mark.parametrize("header", ["Date,Amount", "Date,Balance", "Date,Deposit", "Date,Invested"])
async def test_payments_and_balances_are_never_read_as_prices(talk, command, header):
    text = await talk.send(command, ("a.csv", f"{header}\n2023-01-31,500\n2023-02-28,520\n2023-03-31,550"))
    assert "What are these amounts" in text or "not a history of prices" in text
    assert talk.screen.reply.chart is None


async def test_a_balance_with_no_deposits_is_a_history_once_the_person_says_so(talk):
    await talk.send("/stdev", ("a.csv", "Date,Balance\n2021-12-31,100\n2022-12-31,110\n2023-12-31,99"))
    assert "14.14%" in await talk.tap("Values or prices, no deposits")


async def test_a_ledger_is_valued_by_an_answer_a_caption_or_a_positions_file(talk):
    assert "Dividends: 7" in await talk.send("", ("a.csv", LEDGER))
    assert row(await talk.answer("", ("b.csv", "Symbol,Quantity,Value\nAAA,10,1200\nCash,,17")), "Gain") == ["217"]
    assert "earned 10.00% a year" in await talk.send("/performance worth 1100 on 2022-01-01", ("a.csv", LEDGER))


async def test_missing_history_asks_for_the_opening_value(talk):
    await talk.send("", ("a.csv", "Date,Type,Amount,Balance\n2021-01-01,Deposit,500,700\n2021-02-01,Fee,-1,699"))
    assert "What was it worth before 2021-01-01?" in await talk.answer("1100 on 2022-01-01")
    assert "earned 10.00% a year" in await talk.answer("500")


async def test_an_index_fund_gets_the_same_flows(talk):
    await talk.send("/performance 2021-01-01 -1000, 2022-01-01 -1000, 2023-01-01 500, 2024-01-01 worth 2000")
    text = await talk.tap("Index fund?")
    assert "SPY would have left you 775 more" in text
    assert row(text, "A year")[1] == "23.25%"


async def test_an_index_that_misses_some_of_the_time_is_not_compared(talk):
    assert "only until 2024-01-01" in await talk.send("/performance 2021-01-01 -10, 2026-01-01 worth 20 vs SPY")
    assert "only from 2021-01-01" in await talk.send("/performance 2019-01-01 -1000, 2024-01-01 worth 2000 vs SPY")


async def test_two_currencies_are_added_only_at_a_rate(talk):
    typed = "/performance 2021-01-01 put in {0}100, 2022-01-01 put in $90, 2023-01-01 worth $300"
    assert row(await talk.send(typed.format("€")), "Paid in")[-1].lstrip("$") == "215"
    assert "is one GBP?" in await talk.send(typed.format("£"))
    assert row(await talk.answer("1.5"), "Paid in")[-1].lstrip("$") == "240"


@needs_shared
async def test_the_shared_sheets_give_their_figures(talk):
    for case in json.loads((SHARED / "cases/sheets.json").read_text()):
        text = await talk.send("", (case["file"], (SHARED / "cases/sheets" / case["file"]).read_text()))
        facts = case["facts"]
        expected = [f"{abs(facts[name]):.2%}" for name in ("xirr", "twr") if name in facts]
        expected += [f"{facts[name]:,}" for name in ("deposits", "withdrawals", "gain") if name in facts]
        total = sum(facts.get("value", {}).values()) + facts.get("cash", 0)
        expected += [f"{name} {value / total:.2%}" for name, value in facts.get("value", {}).items()]
        assert [each for each in expected or ["What are these amounts"] if each not in text] == []


async def test_amounts_shares_and_cash_become_weights(talk):
    text = await talk.send("/portfolio AAA $500, BBB 3 shares, cash $200")
    assert [row(text, name)[0] for name in ("AAA", "BBB", "Cash")] == ["50.00%", "30.00%", "20.00%"]
    assert row(text, "Cash")[1] == "0.00%"


async def test_cash_takes_a_weight_and_is_saved_with_the_mix(talk):
    alone = await talk.send("/risk AAA")
    mixed = await talk.send("/portfolio cash 50 AAA 50 rebalance monthly")
    volatility = [float(row(text, "Volatility")[0].rstrip("%")) for text in (alone, mixed)]
    assert volatility[1] == pytest.approx(volatility[0] / 2, rel=0.05)
    await talk.tap("Save")
    await talk.answer("blend")
    assert row(await talk.send("/risk blend"), "Volatility") == row(mixed, "Volatility")


async def test_a_positions_file_is_weighed_by_value_and_names_what_is_left_out(talk):
    text = await talk.send("", ("a.csv", POSITIONS))
    assert text.startswith("⚠ Left out for want of prices, 10.0% of the whole: GONE 10.00%.")
    assert [row(text, name)[0] for name in ("AAA", "BBB", "Cash")] == ["66.67%", "22.22%", "11.11%"]
    assert "Sharpe" in await talk.tap("Frontier")


async def test_with_no_prices_the_weights_are_still_given():
    assert "AAA 60.00%\nBBB 20.00%" in await Talk().send("", ("a.csv", POSITIONS))


async def test_fifty_holdings_are_all_listed_and_the_charts_keep_to_the_largest(talk):
    await talk.send("", ("a.csv", "Symbol,Value\n" + "\n".join(f"T{seed}X,{100 + seed}" for seed in range(52))))
    assert "Only the 50 largest" in talk.text
    pages = [await talk.tap("Holdings"), await talk.tap("More holdings"), await talk.tap("More holdings")]
    listed = {line.split()[0] for page in pages for line in page.splitlines() if line.endswith("%")}
    assert listed == {f"T{seed}X" for seed in range(2, 52)}
    assert max(map(len, pages)) <= CAPTION_LIMIT
    assert len(talk.screen.reply.chart.names) == 12
    assert talk.screen.reply.chart.weights.sum() == pytest.approx(1)
