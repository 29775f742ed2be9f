"""The real HTTP clients against a loopback server."""

import json
import logging
import threading

import pytest

from bot.config import Settings
from bot.logs import secrets_in
from bot.market import Unavailable, UnknownTicker
from bot.market.failures import Unusable
from bot.market.providers import remote
from bot.text import word
from tests.market.folders import Conversation, days_from, describe, market_of, write
from tests.market.mock_api import serving
from tests.samples import prices
from tests.shared import SHARED, needs_shared
from tests.worded import raises_saying

KEY = "0123456789abcdef-made-up"
ESTR = "/service/data/EST/B.EU000A2X2A25.WT"
DAYS = days_from("2021-01-04", 40)


@pytest.fixture
def api():
    with serving() as server:
        yield server


@pytest.fixture
def market_on(api):
    markets = []

    def build(*sources):
        markets.append(market_of(*sources, tiingo_key=KEY, tiingo_url=api.url, ecb_url=api.url))
        return markets[-1]

    yield build
    for market in markets:
        market.close()


def recorded(name):
    return (SHARED / "providers" / name).read_text(encoding="utf-8")


async def test_adjusted_closes_are_read_and_the_key_is_only_in_a_header(api, market_on):
    api.has("BRK-B", DAYS[:4], [10, None, 11, 12.5], "Berkshire")
    series = await market_on("tiingo").history("brk-b")
    assert (series.values.tolist(), series.currency) == ([10, 11, 12.5], "USD")
    assert word(series.origin) == "Berkshire (BRK-B, USD), adjusted closes from Tiingo"
    assert api.requests == [
        ("/tiingo/daily/BRK-B", f"Token {KEY}"),
        ("/tiingo/daily/BRK-B/prices?startDate=1950-01-01", f"Token {KEY}"),
    ]


@needs_shared
async def test_recorded_answers(api, market_on):
    rows = json.loads(recorded("tiingo_prices.json"))  # Two days, and a history needs three.
    api.answers = {
        "/tiingo/daily/GOOGL": recorded("tiingo_meta.json"),
        "/tiingo/daily/GOOGL/prices": json.dumps([*rows, rows[1] | {"date": "2015-01-06T00:00:00.000Z"}]),
        "/tiingo/daily/SPY": (403, recorded("tiingo_error_403.json")),
        ESTR: recorded("ecb_estr.csv"),
    }
    market = market_on("tiingo")
    series, rates = await market.history("GOOGL"), await market.yields("ESTR")
    assert (series.values.tolist(), "Alphabet Inc." in word(series.origin)) == ([529.55, 519.46, 519.46], True)
    assert (str(rates.dates[0]), rates.values[0], len(rates.values)) == ("2026-10-30", pytest.approx(0.0244), 3)
    assert [(name, word(problem)) for name, problem in await market.check()] == [
        ("Tiingo", "Tiingo does not accept this bot's key, so I can't get SPY now."),
        ("ECB", ""),
    ]


@pytest.mark.parametrize(
    ("answer", "kind", "cause"),
    [
        ((404, '{"detail": "Error: Ticker not found"}'), UnknownTicker, "no prices"),
        ((404, "<html>A proxy's page</html>"), Unavailable, "not answering"),
        ("[]", Unusable, "fewer than three"),
        ("", Unavailable, "not answering"),
        ((500, '{"detail": "Oops"}'), Unavailable, "not answering"),
        ((302, "{}"), Unavailable, "not answering"),
        ((401, f'{{"detail": "Invalid token {KEY}"}}'), Unavailable, "key"),
        ((429, ""), Unavailable, "limiting"),
        ('{"detail": "You have run over your hourly request allocation."}', Unavailable, "limiting"),
    ],
)
async def test_failures_are_told_apart_and_no_log_holds_the_key(api, market_on, caplog, answer, kind, cause):
    caplog.set_level(logging.DEBUG)
    api.has("ACME", [], [])
    api.answers["/tiingo/daily/ACME/prices"] = answer
    with raises_saying(kind, cause):
        await market_on("tiingo").history("ACME")
    assert KEY not in caplog.text


async def test_a_slow_answer_is_an_outage(api, market_on, monkeypatch):
    monkeypatch.setattr(remote, "CALL_TIMEOUT_SECONDS", 0.05)
    release = threading.Event()
    api.before = lambda: release.wait(30)
    with raises_saying(Unavailable, "Tiingo is not answering"):
        await market_on("tiingo").history("ACME")
    release.set()


@pytest.mark.parametrize("answer", ["", (503, ""), "<html>Maintenance</html>"])
async def test_without_the_ecb_there_is_no_rate(api, market_on, answer):
    api.answers[ESTR] = answer
    with pytest.raises(Unavailable):
        await market_on("tiingo").yields("ESTR")
    assert api.requests[0][1] is None


async def test_sources_are_tried_in_order_and_an_outage_is_never_not_found(api, market_on, tmp_path):
    api.has("BOTH", DAYS[:3], [1, 2, 3])
    api.answers |= dict.fromkeys(["/tiingo/daily/DOWN", "/tiingo/daily/LOST"], (500, ""))
    for symbol in ("BOTH", "DOWN", "SAP.DE"):
        write(tmp_path, symbol, DAYS[:3], [101.5, 102.5, 103.5])
    market = market_on("tiingo", tmp_path)
    assert [(await market.history(each)).values[0] for each in ("BOTH", "DOWN", "SAP.DE")] == [1, 101.5, 101.5]
    assert not any("SAP" in path for path, _ in api.requests)
    assert (await market_on(tmp_path, "tiingo").history("BOTH")).values[0] == 101.5
    with pytest.raises(Unavailable):
        await market_on(tmp_path, "tiingo").history("LOST")


async def test_a_name_is_searched_for(api, market_on):
    api.has("DIS", DAYS, prices(40), "Walt Disney Co")
    api.answers["/tiingo/utilities/search"] = '[{"ticker": "DIS", "name": "Walt Disney Co", "countryCode": "US"}]'
    assert "Walt Disney Co (DIS, USD)" in await Conversation(market_on("tiingo")).ask("risk", "walt disney")


async def test_five_instruments_are_fetched_side_by_side_and_share_a_line(api, market_on):
    symbols = ["A", "B", "C", "D", "E"]
    for seed, symbol in enumerate(symbols):
        api.has(symbol, DAYS, prices(40, seed=seed), "")
    api.before = threading.Barrier(5, timeout=7).wait  # No request is answered until five are waiting.
    text = await Conversation(market_on("tiingo")).ask("compare", *symbols)
    assert "Source: A (USD), B (USD), C (USD), D (USD), E (USD), adjusted closes from Tiingo" in text


def test_the_settings_take_a_list_and_hide_the_key(tmp_path):
    settings = Settings(_env_file=None, market_data=f"Tiingo, {tmp_path},yahoo", tiingo_api_key=KEY)
    assert (settings.market.sources, settings.market.tiingo_key) == (f"tiingo,{tmp_path},yahoo", KEY)
    assert KEY in secrets_in(settings)
    assert KEY not in repr(settings) + repr(settings.market)
    for sources, complaint in (("tiingo", "needs TIINGO_API_KEY"), ("yahoo,off", "should be off, or a list")):
        with pytest.raises(ValueError, match=complaint):
            Settings(_env_file=None, market_data=sources, tiingo_api_key=None)


async def test_a_folders_near_miss_does_not_hide_the_providers_winner(api, market_on, tmp_path):
    write(tmp_path, "VISN", DAYS, prices(40))
    describe(tmp_path, "VISN,Visaa Corp,USD,")
    api.has("V", DAYS, prices(40), "Visa Inc")
    api.answers["/tiingo/utilities/search"] = '[{"ticker": "V", "name": "Visa Inc"}]'
    assert "Visa Inc (V, USD)" in await Conversation(market_on(tmp_path, "tiingo")).ask("risk", "visa")
