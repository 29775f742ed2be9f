"""Names, ISINs and other spellings, over a market folder."""

import pytest

from bot.handlers.cards.links import spelt_payload
from bot.market.tickers import is_isin, spellings_of
from bot.understanding.request import Origin, Request, Source
from tests.market.folders import Conversation, days_from, describe, market_of, write
from tests.samples import daily_volatility, prices

CATALOGUE = [
    'APLE,"Apple Hospitality REIT, Inc.",USD,',
    "AAPL,Apple Inc.,USD,US0378331005",
    "JPM,JPMorgan Chase & Co.,USD,",
    "DIS,The Walt Disney Company,USD,",
    "NESN.SW,Nestlé S.A.,CHF,CH0038863350",
    "MCD,McDonald's Corporation,usd,",
    "DAL,Delta Air Lines,USD,",
    "2308.TW,Delta Electronics,TWD,",
    "SVM,Silver Mines Ltd,USD,",
    "GONE,No File Corp,USD,",
]
SYMBOLS = [row.partition(",")[0] for row in CATALOGUE[:-1]]
SYMBOLS += ["^GSPC", "IAU", "BTC-USD", "ETH", "ETH-USD", "BRK-B", "PETR4.SA", "VWCE.DE", "EURUSD=X"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("market")
    for seed, symbol in enumerate(SYMBOLS):
        write(folder, symbol, days_from("2021-01-04", 40), prices(40, seed=seed))
    describe(folder, *CATALOGUE)
    return folder


@pytest.fixture
def chat(folder):
    return Conversation(market_of(folder))


def is_about(text, symbol):
    return symbol in text and f"Volatility {daily_volatility(prices(40, seed=SYMBOLS.index(symbol)))}" in text


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("apple", "AAPL"),
        ("Apple Inc", "AAPL"),
        ("apple hospitality", "APLE"),
        ("us0378331005", "AAPL"),
        ("CH0038863350", "NESN.SW"),
        ("jp morgan", "JPM"),
        ("disney", "DIS"),
        ("nestle", "NESN.SW"),
        ("mcdonalds", "MCD"),
        ("the s&p", "^GSPC"),
        ("золота", "IAU"),
        ("btc", "BTC-USD"),
        ("$BTC", "BTC-USD"),
        ("eth", "ETH"),  # A file of that name comes before the table.
        ("BRK.B", "BRK-B"),
        ("petr4", "PETR4.SA"),
        ("VWCE", "VWCE.DE"),
        ("EUR/USD", "EURUSD=X"),
    ],
)
async def test_a_clear_winner_is_taken_and_named(chat, name, symbol):
    assert is_about(await chat.ask("stdev", name), symbol)


async def test_the_others_are_a_tap_away(chat):
    assert "Source: Apple Inc. (AAPL, USD)" in await chat.ask("stdev", "apple")
    await chat.tap("Not AAPL?")
    assert is_about(await chat.tap("APLE"), "APLE")


@pytest.mark.parametrize(
    ("name", "symbols"), [("delta", ["DAL", "2308.TW"]), ("silver", ["SVM"]), ("nestel", ["NESN.SW"])]
)
async def test_without_a_clear_winner_it_asks(chat, name, symbols):
    assert await chat.ask("stdev", name) == f'Which one do you mean by "{name}"?'
    assert [label.split()[0] for label in chat.labels] == [*symbols, "Cancel"]
    assert is_about(await chat.tap(symbols[-1]), symbols[-1])


async def test_the_answer_about_one_of_several_keeps_the_rest(chat):
    await chat.ask("compare", "apple", "delta", "disney")
    text = await chat.tap("DAL")
    assert "Apple Inc. (AAPL, USD), Delta Air Lines (DAL, USD), The Walt Disney Company (DIS, USD)" in text
    assert text.count("Source") == 1


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("no file corp", "no price file"),
        ("instruments", "no price file"),
        ("nifty", 'no price file for "nifty"'),
        ("US0378331006", "check digit"),
        ("US5949181045", "no price file"),
    ],
)
async def test_what_is_not_there_is_refused_with_its_cause(chat, name, cause):
    assert cause in await chat.ask("stdev", name)


async def test_a_saved_name_comes_first(chat):
    await chat.send("/save gold 4 6 5 3 7")
    assert "1.58%" in await chat.ask("stdev", "gold")


async def test_a_changed_catalogue_is_read_again(tmp_path):
    write(tmp_path, "ACME", days_from("2021-01-04", 40), prices(40))
    market = market_of(tmp_path)
    assert (await market.history("ACME")).currency == ""
    (tmp_path / "instruments.csv").write_text("\ufeffCurrency;Symbol\nGBp;acme\n\n;\n", encoding="utf-8")
    assert (await market.history("ACME")).currency == "GBp"


@pytest.mark.parametrize(
    ("word", "symbols"),
    [
        ("MC.PA", ["MC.PA"]),
        ("VOD.L", ["VOD.L"]),
        ("brk/b", ["BRK-B"]),
        ("BT.A.L", ["BT-A.L"]),
        ("BOVA11", ["BOVA11", "BOVA11.SA"]),
        ("NSE:RELIANCE", ["RELIANCE.NS"]),
        ("BTCUSDT", ["BTCUSDT", "BTC-USD"]),
        ("NIFTY_FIN_SERVICE.NS", ["NIFTY_FIN_SERVICE.NS"]),
        ("0P0001P539", ["0P0001P539"]),
        ("../A", []),
    ],
)
def test_a_word_is_tried_as_typed_and_then_respelt(word, symbols):
    assert spellings_of(word) == symbols


def test_check_digits():
    assert all(map(is_isin, ["US0378331005", "IE00B4L5Y983", "AU0000XVGZA3", "GB0002634946"]))
    assert not any(map(is_isin, ["US0378331004", "IE00B4L5Y893", "US037833100"]))


@pytest.mark.parametrize(("typed", "fits"), [("AAPL", True), ("$GOLD", True), ("GOLD", False), ("ford", False)])
def test_a_cards_link_spells_only_what_a_dollar_sign_leaves_unchanged(typed, fits):
    request = Request("risk", sources=(Source(Origin.TICKER, typed.removeprefix("$"), typed),))
    assert (spelt_payload(request) is not None) == fits
