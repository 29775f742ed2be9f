import pytest

from bot.market import looks_like_ticker
from bot.market.names import known_as, known_instruments, known_names


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("The S&P", "SPY"),
        ("S & P 500", "^GSPC"),
        ("s and p 500", "VOO"),
        ("MSCI World", "URTH"),
        ("Золота", "GC=F"),
        ("ALTINA", "GLD"),
        ("gumus", "SLV"),
        ("BTC", "BTC-USD"),
        ("біткоїна", "BTC-USD"),
        ("Теслу", "TSLA"),
    ],
)
def test_a_name_is_found_however_it_is_written(name, symbol):
    assert symbol in known_as(name).symbols


def test_no_spelling_names_two_instruments_and_every_symbol_can_be_fetched():
    for entry in known_instruments():
        assert all(known_as(name) is entry for name in (*entry.names, *entry.everyday)), entry.symbols
        assert all(map(looks_like_ticker, (*entry.symbols, *entry.hides))), entry.symbols
    assert {"s&p 500", "stocks", "altına"} <= known_names()
