"""yfinance's real parser, fed by a session that replays responses."""

import asyncio
import json
import socket
import threading
from pathlib import Path

import curl_cffi
import pytest
import requests

from bot.market import Market, UnknownTicker
from bot.market.failures import Unavailable, Unusable
from bot.market.lookup import find
from bot.market.providers import remote, yahoo
from bot.problems import Doubt, Refusal
from bot.series.reshape import window
from bot.text import word
from tests.market.replay import Clock, Replay, chart, error
from tests.series.dated_series import days, without, written
from tests.shared import SHARED, needs_shared, shared_json

GOOD = chart(days("2021-01-04", "2021-01-06"), [10, 11, 12])


@pytest.fixture(autouse=True)
def sealed(monkeypatch, tmp_path_factory):
    """Fails the test if yfinance reaches for either of its transports, whatever it does with the error."""
    attempts = []

    def refuse(*arguments, **_):
        attempts.append(arguments)
        raise OSError("tests have no network")

    for owner, name in ((curl_cffi.Curl, "perform"), (socket.socket, "connect"), (socket, "getaddrinfo")):
        monkeypatch.setattr(owner, name, refuse)
    monkeypatch.setattr(yahoo, "user_cache_path", lambda name: tmp_path_factory.getbasetemp() / name)
    yield
    assert attempts == []


@pytest.fixture
def market_on():
    markets = []

    def build(session, **options):
        markets.append(Market(yahoo.Yahoo(session, **options)))
        return markets[-1]

    yield build
    for market in markets:
        market.close()


def recorded(file):
    source = next(source for source in shared_json("yahoo/SOURCES.json") if source["file"] == file)
    return Replay((SHARED / "yahoo" / file).read_text(encoding="utf-8"), source["status"]), source


@needs_shared
@pytest.mark.parametrize(
    ("file", "ticker", "instrument", "periods", "span"),
    [
        ("aapl_split_dividend.json", "aapl", "Apple Inc.", 252, ["2020-08-31", "2020-11-06"]),
        ("vfinx_fund.json", "VFINX", "Vanguard 500 Index Fund", 4, ["1985-03-31", "2025-10-29"]),
        ("btc_usd.json", "BTC-USD", "Bitcoin USD", 365, ["2020-01-01", "2020-01-03"]),
    ],
)
async def test_recorded_histories(market_on, file, ticker, instrument, periods, span):
    session, source = recorded(file)
    series = await market_on(session).history(ticker)
    assert len(series.values) == source["bars"]
    assert series.values[-1] / series.values[0] - 1 == pytest.approx(source["adjclose_total_return"], rel=1e-12)
    assert (series.name, series.periods_per_year, written(series.dates[[0, -1]])) == (ticker.upper(), periods, span)
    assert word(series.origin) == f"{instrument} ({ticker.upper()}, USD), adjusted closes from Yahoo Finance"
    assert any("quarterly" in word(note) for note in series.notes) == (periods == 4)
    assert [(asked, query["interval"]) for asked, query in session.charts] == [(ticker.upper(), "1d")]


@needs_shared
@pytest.mark.parametrize(
    ("file", "kind"),
    [
        ("error_404_delisted.json", UnknownTicker),
        ("error_400_no_data_in_range.json", Unusable),
        ("ocdo_l_pence.json", Unusable),
    ],
)
async def test_recorded_refusals(market_on, file, kind):
    with pytest.raises(kind):
        await market_on(recorded(file)[0]).history("OCDO.L")


@pytest.mark.parametrize(
    ("answer", "status", "kind", "cause"),
    [
        (error("No data found, symbol may be delisted"), 404, UnknownTicker, "no prices"),
        ("Too Many Requests", 429, Unavailable, "limiting"),
        ("<html>Bad gateway</html>", 502, Unavailable, "not answering"),
        ("Will be right back", 200, Unavailable, "not answering"),
        (error("Internal error"), 500, Unavailable, "not answering"),
        ('{"finance": {"error": {"code": "Unauthorized"}}}', 401, Unavailable, "not answering"),
        ("{}", 503, Unavailable, "not answering"),
        (requests.Timeout(), 200, Unavailable, "not answering"),
        (requests.ConnectionError(), 200, Unavailable, "not answering"),
        (
            '{"chart":{"error":null,"result":[{"meta":{"symbol":"A"},"indicators":{"quote":[{}]}}]}}',
            200,
            Unusable,
            "fewer",
        ),
        (chart(days("2021-01-04", "2021-01-06"), [None] * 3), 200, Unusable, "fewer than three"),
        (chart(["2021-01-04", "2021-01-19", "2021-02-04"], [1, 2, 3]), 200, Unusable, "unevenly"),
    ],
)
async def test_failures_are_told_apart_and_do_not_stick(market_on, answer, status, kind, cause):
    session, clock = Replay(answer, status), Clock()
    market = market_on(session, clock=clock)
    with pytest.raises(kind, match=cause):
        await market.history("ACME")
    session.answer, session.status = GOOD, 200
    with pytest.raises(kind, match=cause):
        await market.history("ACME")
    clock.now += 61
    assert (await market.history("ACME")).values.tolist() == [10, 11, 12]


async def test_a_rate_limit_pauses_every_ticker_for_longer_each_time(market_on):
    session, clock = Replay("Too Many Requests", 429), Clock()
    market = market_on(session, clock=clock)
    for wait, ticker in ((0, "A"), (59, "B"), (2, "C"), (119, "D"), (2, "E")):
        clock.now += wait
        with pytest.raises(Unavailable, match="limiting"):
            await market.history(ticker)
    assert {ticker for ticker, _ in session.charts} == {"A", "C", "E"}


async def test_blanks_and_impossible_prices_are_dropped_and_counted(market_on):
    body = chart(days("2020-12-24", "2021-01-05"), [10, None, None, -3, 11, 12, 13, 14, 15], currency="GBp")
    series = await market_on(Replay(body)).history("ACME.L")
    assert (series.values.tolist(), series.currency) == ([10, 11, 12, 13, 14, 15], "GBp")
    assert tuple(map(word, series.notes)) == (
        "Prices of zero or less left out of ACME.L's whole history: 1 (the last on 2020-12-29).",
        "Blank prices left out of ACME.L's whole history: 2 (the last on 2020-12-28).",
    )
    assert window(series, "ytd").notes == ()


@pytest.mark.parametrize(
    ("dates", "periods", "count", "note"),
    [
        (days("2021-01-04", "2021-01-31", "1111111"), 365, 28, ""),
        (days("2021-01-04", "2021-01-29", "1111101"), 252, 20, "Sundays folded"),
        (days("2021-01-03", "2021-01-28", "1111001"), 252, 20, ""),
        (without(days("2021-01-04", "2021-02-05"), "2021-01-11", "2021-01-29"), 252, 10, "Gaps"),
        (days("2021-01-04", "2021-01-25", "Mon"), 52, 4, "weekly"),
        (["2021-01-01", "2021-02-01", "2021-03-01", "2021-04-01", "2021-04-14"], 12, 4, "monthly"),
    ],
)
async def test_the_spacing_of_the_bars_gives_the_frequency(market_on, dates, periods, count, note):
    series = await market_on(Replay(chart(dates, [10] * len(dates)))).history("ACME")
    assert (series.periods_per_year, len(series.values)) == (periods, count)
    assert [note in word(text) for text in series.notes] == ([True] if note else [])


async def test_bars_are_dated_where_they_trade(market_on):
    body = chart(days("2021-01-03", "2021-01-05", "1111111"), [1, 2, 3], 23, exchangeTimezoneName="Australia/Sydney")
    series = await market_on(Replay(body)).history("BHP.AX")
    assert written(series.dates) == ["2021-01-04", "2021-01-05", "2021-01-06"]


async def test_what_is_no_ticker_is_never_sent(market_on):
    session = Replay(GOOD)
    market = market_on(session)
    with pytest.raises(UnknownTicker):
        await market.history("A/B?C")
    assert await market.cached("ACME") is None
    assert session.charts == []


async def test_simultaneous_requests_share_a_fetch_that_outlives_the_first(market_on):
    session = Replay(GOOD)
    market = market_on(session)
    first, *others = [asyncio.create_task(market.history(ticker)) for ticker in ("ACME", "acme", "Acme")]
    await asyncio.sleep(0)
    first.cancel()
    assert [len(series.values) for series in await asyncio.gather(*others)] == [3, 3]
    assert len(session.charts) == 1


async def test_a_stuck_fetch_times_out_and_the_queue_is_bounded(market_on, monkeypatch):
    monkeypatch.setattr(remote, "AT_ONCE", 1)
    monkeypatch.setattr(remote, "MOST_WAITING", 1)
    started, release = threading.Event(), threading.Event()

    def stall():
        started.set()
        release.wait(60)
        return GOOD

    session = Replay(stall)
    market = market_on(session)
    stuck = asyncio.create_task(market.history("A"))
    await asyncio.to_thread(started.wait, 60)
    monkeypatch.setattr(remote, "WAIT_SECONDS", 0.05)
    waiting, surplus = await asyncio.gather(market.history("B"), market.history("C"), return_exceptions=True)
    release.set()
    await stuck
    assert isinstance(waiting, Refusal)
    assert "not answering" in word(waiting.cause)
    assert "Too many" in word(surplus.cause)
    assert [ticker for ticker, _ in session.charts] == ["A"]


def test_yfinance_gets_a_writable_folder_even_without_a_home(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setattr(yahoo, "user_cache_path", lambda name: tmp_path / "file" / name)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    folder = Path(yahoo._cache_folder())
    assert (folder.is_dir(), folder.parent) == (True, tmp_path)


def listing(*symbols, hits='{"quotes": []}'):
    """A session that has prices for these symbols only."""
    session = Replay(lambda: GOOD if session.charts[-1][0] in symbols else error("No data found"))
    session.hits = 200, hits
    return session


def quotes(*hits):
    keys = "symbol", "longname", "score"
    return json.dumps({"quotes": [dict(zip(keys, hit, strict=True)) | {"quoteType": "EQUITY"} for hit in hits]})


@needs_shared
@pytest.mark.parametrize(
    ("file", "name", "symbol", "offered"),
    [
        ("apple", "apple", "AAPL", "APLE"),
        ("apple", "apple inc", "AAPL", "APLE"),
        ("bmw_name", "Bayerische Motoren Werke AG", "BMW.DE", "BMW.SG"),
        ("btc_usd", "bitcoin usd", "BTC-USD", "HBTC-USD"),
        ("evolution_name", "Evolution Gaming Group", None, "0RQ6.IL"),
        ("sedol", "BJ0CDD2", None, "MNTN.L"),
        ("eur", "euro rates", None, "EURUSD=X"),
        ("gold_future", "gold futures", None, "GC=F"),
    ],
)
async def test_recorded_searches(market_on, file, name, symbol, offered):
    hits = (SHARED / "providers" / f"yahoo_search_{file}.json").read_text(encoding="utf-8")
    market = market_on(listing(symbol, hits=hits))
    try:
        found = await find(market, name)
        taken, options = found.symbol, found.others
    except Doubt as doubt:
        taken, options = None, doubt.options
    assert (taken, options[0].value) == (symbol, offered)
    assert not any("2502" in option.value for option in options)  # An option contract has no history to measure.


@needs_shared
async def test_a_recorded_isin_that_finds_nothing(market_on):
    session = listing(hits=(SHARED / "providers" / "yahoo_search_isin.json").read_text())
    with pytest.raises(UnknownTicker):
        await find(market_on(session), "no0010123060")
    assert (session.searches, session.charts) == (["NO0010123060"], [])


@pytest.mark.parametrize(
    ("name", "symbol", "offered"),
    [
        ("ford", "F", "FORD"),
        ("FORD", "FORD", None),
        ("GOLD", "GC=F", "GOLD"),
        ("$GOLD", "GOLD", None),
        ("eth", "ETH-USD", "ETH"),
    ],
)
async def test_a_name_wins_over_a_symbol_that_is_spelt_like_it(market_on, name, symbol, offered):
    hits = quotes(("F", "Ford Motor Company", 90000), ("FORD", "Forward Industries, Inc.", 20100))
    found = await find(market_on(listing("F", "FORD", "GOLD", "GC=F", "ETH", "ETH-USD", hits=hits)), name)
    assert (found.symbol, next((option.value for option in found.others), None)) == (symbol, offered)


async def test_an_isin_passes_over_a_listing_with_no_prices(market_on):
    hits = quotes(("IE00B4L5Y983.SG", "iShares", 20001), ("IWDA.AS", "iShares Core MSCI World", 20000))
    assert (await find(market_on(listing("IWDA.AS", hits=hits)), "IE00B4L5Y983")).symbol == "IWDA.AS"


@pytest.mark.parametrize(
    "hits", [(500, '{"finance": {"error": {}}}'), (200, "{}"), (200, ""), (429, ""), (200, requests.Timeout())]
)
async def test_a_failed_search_is_an_outage_and_is_not_remembered(market_on, hits):
    session, clock = listing("DIS", "VOOG"), Clock()
    session.hits, market = hits, market_on(session, clock=clock)
    with pytest.raises(Unavailable):
        await find(market, "walt disney")
    clock.now += 61
    if hits[0] != 429:
        assert (await find(market, "voog")).symbol == "VOOG"
    session.hits = 200, quotes(("DIS", "The Walt Disney Company", 20000))
    assert (await find(market, "walt disney")).symbol == "DIS"


async def test_a_bill_yield_may_be_zero_or_less(market_on):
    body = chart(days("2020-03-23", "2020-03-26"), [0.5, 0, None, -0.1], instrumentType="INDEX")
    assert (await market_on(Replay(body)).yields("^IRX")).values.tolist() == [0.005, 0, -0.001]


async def test_a_change_of_unit_in_yahoos_prices_is_mended(market_on):
    body = chart(days("2021-01-04", "2021-01-08"), [450, 4.6, 455, 460, 470], currency="GBp")
    assert (await market_on(Replay(body)).history("ACME.L")).values.tolist() == [450, 460, 455, 460, 470]


async def test_five_fetches_are_under_way_at_once(market_on):
    all_waiting = threading.Barrier(5, timeout=20)
    market = market_on(Replay(lambda: (all_waiting.wait(), GOOD)[1]))
    assert [series.name for series in await asyncio.gather(*map(market.history, "ABCDE"))] == list("ABCDE")
