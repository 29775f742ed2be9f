"""Conversion, the risk-free rate and mended prices, against figures worked out here without the code under test."""

import csv
import shutil
import statistics
from itertools import pairwise

import numpy as np
import pytest

from bot.dialog.flow import advance
from bot.dialog.state import Draft, Mode
from bot.market.exchange import convert_amount, exchange_rates
from bot.market.repairs import mend_units
from bot.series.series import Series
from bot.understanding.request import Origin, Request, Source
from tests.market.folders import Conversation, days_from, describe, market_of, write
from tests.samples import daily_volatility, prices
from tests.shared import SHARED, needs_shared

COUNT = 300
DAYS = days_from("2021-01-04", COUNT)
US, GERMAN, BRITISH = (prices(COUNT, seed=seed) for seed in (1, 2, 3))
EURUSD = [round(price / 85, 5) for price in prices(COUNT, seed=4, volatility=0.005)]
GBPUSD = [round(price / 75, 5) for price in prices(COUNT, seed=5, volatility=0.005)]
BILLS = [round(0.02 * day - 0.1, 2) for day in range(COUNT)]  # It starts below zero.


@pytest.fixture
def folder(tmp_path):
    columns = {"US": US, "SAP.DE": GERMAN, "VOD.L": BRITISH, "ABB.SW": US, "BARE": US, "^IRX": BILLS}
    columns |= {"EURUSD=X": EURUSD, "GBPUSD=X": GBPUSD, "JPY=X": [140.5] * (COUNT - 1) + [160], "ESTR": [-0.5] * COUNT}
    for symbol, values in columns.items():
        write(tmp_path, symbol, DAYS, values)
    describe(tmp_path, "US,,USD,", "SAP.DE,,EUR,", "VOD.L,,GBp,", "ABB.SW,,CHF,")
    return tmp_path


@pytest.fixture
def chat(folder):
    return Conversation(market_of(folder))


def times(values, rates, power=1):
    return [value * rate**power for value, rate in zip(values, rates, strict=True)]


def sharpe(values, rate):
    returns = [after / before - 1 for before, after in pairwise(values)]
    return (statistics.mean(returns) * 252 - rate) / (statistics.stdev(returns) * 252**0.5)


@pytest.mark.parametrize(
    ("symbol", "code", "expected"),
    [
        ("SAP.DE", "usd", times(GERMAN, EURUSD)),
        ("US", "€", times(US, EURUSD, -1)),
        ("VOD.L", "EUR", times(times(BRITISH, GBPUSD), EURUSD, -1)),
    ],
)
async def test_a_history_is_converted_day_by_day(chat, symbol, code, expected):
    text = await chat.ask("stdev", symbol, convert=code)
    assert f"Volatility {daily_volatility(expected)}" in text
    assert f"at each day's rate: {symbol}" in text


@pytest.mark.parametrize(
    ("amount", "source", "target", "expected"),
    [(450, "GBp", "£", 4.5), (450, "GBX", "USD", 4.5 * GBPUSD[-1]), (8000, "¥", "$", 50), (5, "CHF", "$", None)],
)
async def test_an_amount_is_converted_at_the_latest_rate(folder, amount, source, target, expected):
    assert await convert_amount(market_of(folder), amount, source, target) == pytest.approx(expected)


async def test_returns_are_converted_from_the_start_of_each_period(tmp_path):
    ends = ["2020-12-31", "2021-01-29", "2021-02-26", "2021-03-31"]
    write(tmp_path, "EURUSD=X", ends, [1.0, 1.1, 1.21, 0.968])
    dates = np.array(["2021-01-31", "2021-02-28", "2021-03-31"], "datetime64[D]")
    rates = await exchange_rates(market_of(tmp_path), "EUR", "USD")
    assert rates.convert(Series(np.array([0, 0.1, 0.25]), "returns", 12, dates)).values == pytest.approx([0.1, 0.21, 0])


async def test_days_without_a_rate_are_cut_and_a_holiday_takes_the_last_rate(folder, chat):
    write(folder, "EURUSD=X", DAYS[100:150] + DAYS[151:200], EURUSD[100:150] + EURUSD[151:200])
    rates = [*EURUSD[100:150], EURUSD[149], *EURUSD[151:200], *[EURUSD[199]] * 5]
    text = await chat.ask("stdev", "SAP.DE", convert="USD")
    assert f"Volatility {daily_volatility(times(GERMAN[100:205], rates))}" in text
    assert "SAP.DE is cut to the dates that have EUR/USD rates" in text


@pytest.mark.parametrize(
    ("values", "setting", "line"),
    [
        ({}, "", "Converted to EUR at each day's rate: US"),
        ({}, "$", "Converted to USD at each day's rate: SAP.DE"),
        ({"convert": "GBP"}, "$", "Converted to GBP at each day's rate: SAP.DE, US"),
        ({}, "₹", "Converted to EUR at each day's rate: US"),
    ],
)
async def test_mixed_currencies_go_to_the_one_asked_for_else_the_chats_else_the_first(chat, values, setting, line):
    chat.library.settings["currency"] = setting
    text = await chat.ask("compare", "SAP.DE", "US", **values)
    assert line in text
    assert "Currencies differ" not in text


async def test_a_portfolio_is_mixed_after_it_is_converted(chat):
    mix = [own / US[0] + other / GERMAN[0] / EURUSD[0] for own, other in zip(US, times(GERMAN, EURUSD), strict=True)]
    text = await chat.ask("portfolio", "US", "SAP.DE", rebalance="never")
    assert ["Volatility", daily_volatility(mix)] in [line.split() for line in text.splitlines()]


async def test_without_a_rate_nothing_is_converted_and_it_says_so(chat):
    text = await chat.ask("compare", "US", "SAP.DE", "ABB.SW")
    assert ("Currencies differ (USD, EUR, CHF)" in text, "Converted" in text) == (True, False)
    assert (await chat.ask("stdev", "US", convert="CHF")).startswith("⚠ I have no USD/CHF exchange rate")
    assert (await chat.ask("stdev", "BARE", convert="EUR")).startswith("⚠ I don't know the currency of BARE")
    assert 'currency "XYZ"' in await chat.ask("stdev", "US", convert="XYZ")


async def test_amounts_in_two_currencies_are_converted_to_the_first(chat):
    text = await chat.send("/project $10k at 7% vol 15 20y add ¥50000/month")
    assert f"Converted ¥50,000 to $312.50 at the rate of {DAYS[-1]}" in text
    assert "$85,000" in text  # Paid in: 10,000 + 240 × 312.50.


@pytest.mark.parametrize(
    ("symbol", "values", "history", "rate", "name"),
    [
        ("US", {}, US, statistics.mean(BILLS), "US bill rate (^IRX)"),
        ("US", {"window": "until 2021-03-12"}, US[:50], statistics.mean(BILLS[:50]), "US bill rate (^IRX)"),
        ("SAP.DE", {}, GERMAN, -0.5, "€STR"),
        ("US", {"convert": "EUR"}, times(US, EURUSD, -1), -0.5, "€STR"),
    ],
)
async def test_the_risk_free_rate_is_the_average_over_the_same_dates(chat, symbol, values, history, rate, name):
    text = await chat.ask("sharpe", symbol, **values)
    assert f"Sharpe ratio {sharpe(history, rate / 100):.2f}" in text
    assert f"Risk-free rate: {rate:.2f}%" in text
    assert name in text


async def test_a_typed_rate_or_the_chats_wins_and_other_series_stay_at_zero(folder, chat):
    async def has_rate(symbol, history, rate, **values):
        text = await chat.ask("sharpe", symbol, **values)
        return f"Sharpe ratio {sharpe(history, rate):.2f}" in text and "over these dates" not in text

    assert await has_rate("US", US, 0, rf="0")
    assert await has_rate("VOD.L", BRITISH, 0)
    assert await has_rate("BARE", US, 0)
    rows = "\n".join(f"{day} ${price}" for day, price in zip(DAYS[:30], US, strict=False))
    assert f"Sharpe ratio {sharpe(US[:30], 0):.2f}" in await chat.send(f"/sharpe\n{rows}")
    for covered in (slice(20, None), slice(-20)):
        write(folder, "^IRX", DAYS[covered], BILLS[covered])
        assert await has_rate("US", US, 0)
    chat.library.settings["rf"] = "9%"
    assert await has_rate("SAP.DE", GERMAN, 0.09)


@needs_shared
@pytest.mark.parametrize("name", ["AET-L-1d-100x-error", "SSW-JO-1d-100x-error", "MOB-ST-1d-bad-stock-split"])
async def test_recorded_faults_are_mended_as_yfinance_mends_them(tmp_path, name):
    shutil.copy(SHARED / "providers" / f"{name}.csv", tmp_path / "ACME.csv")
    rows = csv.DictReader((SHARED / "providers" / f"{name}-fixed.csv").read_text().splitlines())
    fixed = [float(row["Adj Close"]) for row in sorted(rows, key=lambda row: row["Date"])]
    market = market_of(tmp_path)
    assert (await market.history("ACME")).returns == pytest.approx([b / a - 1 for a, b in pairwise(fixed)], abs=1e-6)
    text = await Conversation(market).ask("stdev", "ACME")
    assert ("I mended" in text, text.startswith("Volatility")) == (True, True)


@pytest.mark.parametrize(
    ("part", "factor"), [(slice(100), 100), (slice(50, 80), 0.01), (slice(-1, None), 100), (slice(9, 11), 10)]
)
async def test_a_change_of_unit_is_mended_and_said(folder, chat, part, factor):
    faulty = np.array(US)
    faulty[part] *= factor
    write(folder, "US", DAYS, faulty.round(6))
    text = await chat.ask("stdev", "US")
    assert text.startswith(f"Volatility {daily_volatility(US)}")
    assert f"I mended {len(US[part])} price" in text
    assert (await chat.resources.market.history("US")).values[-1] == US[-1]


@pytest.mark.parametrize("factor", [2, 10, 70])
async def test_any_other_jump_is_a_warning_at_the_top_for_the_dates_that_hold_it(folder, chat, factor):
    write(folder, "US", DAYS, [round(price * factor, 4) for price in US[:100]] + US[100:])
    first_line = (await chat.ask("stdev", "US")).splitlines()[0]
    assert (first_line[0], str(DAYS[100]) in first_line) == ("⚠", True)
    for window in ("until 2021-04", "since 2021-07"):
        assert (await chat.ask("stdev", "US", window=window)).startswith("Volatility")


def test_a_real_collapse_is_not_mended():
    collapse = Series(np.array([80, 64, 30, 17, 0.17, 0.02, 0.03]), "prices", 365, np.array(DAYS[:7], "datetime64[D]"))
    assert mend_units(collapse) is collapse


async def test_a_mix_of_unconverted_currencies_has_no_rate_of_its_own(chat):
    await chat.ask("portfolio", "US", "ABB.SW")
    assert "bill rate" not in await chat.tap("Project") + await chat.send("/save mix US 50 ABB.SW 50")
    assert "bill rate" not in await chat.send("/sharpe mix")


async def test_a_guided_conversation_does_not_ask_for_a_rate_that_the_market_gives(chat):
    request = Request("sharpe", sources=(Source(Origin.WORD, "US"),))
    assert (await advance(Draft(request, guided=True), chat.resources)).mode is Mode.RESULT
