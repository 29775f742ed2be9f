import pytest

from tests.samples import price_file


@pytest.fixture(scope="session")
def price_folder(tmp_path_factory):
    """Twelve years of made-up daily prices for a few tickers."""
    folder = tmp_path_factory.mktemp("prices")
    for seed, (ticker, volatility) in enumerate({"VOO": 0.011, "BND": 0.003, "GLD": 0.009, "AAPL": 0.018}.items()):
        (folder / f"{ticker}.csv").write_text(price_file(3130, seed=seed, volatility=volatility))
    return folder


@pytest.fixture
def bot_settings(bot_settings, price_folder):
    return {"market_data": str(price_folder)} | bot_settings


@pytest.fixture
def at(telegram):
    """What follows a command in a group."""
    return f"@{telegram.bot.username}"
