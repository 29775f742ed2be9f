"""A saved ticker or mix stays current."""

from dataclasses import replace

import pytest

from bot.series.packing import pack, unpack
from tests.market.folders import Conversation, days_from, describe, market_of, write
from tests.samples import daily_volatility, prices

DAYS = days_from("2021-01-04", 90)
VOO, BND = prices(90, seed=1), prices(90, seed=2)


def publish(folder, count):
    write(folder, "VOO", DAYS[:count], VOO[:count])
    write(folder, "BND", DAYS[:count], BND[:count])


@pytest.fixture
def chat(tmp_path):
    publish(tmp_path, 60)
    return Conversation(market_of(tmp_path))


async def test_a_ticker_gains_new_prices_and_stays_the_same_instrument(chat, tmp_path):
    assert "stays current" in await chat.ask("save", "s&p 500", name="mine")
    publish(tmp_path, 90)
    write(tmp_path, "SPY", DAYS, BND)
    assert f"Volatility {daily_volatility(VOO)}" in await chat.send("/stdev mine")
    await chat.send("/export")
    assert str(DAYS[-1]) in chat.screen.reply.documents[0].content.decode()


async def test_a_mix_keeps_its_weights_even_inside_another(chat, tmp_path):
    await chat.send("/save classic VOO 60 BND 40")
    await chat.send("/save nested classic 50 BND 50")
    publish(tmp_path, 90)
    for name, weight in (("classic", 0.6), ("nested", 0.3)):
        mix = [weight * one + (1 - weight) * other for one, other in zip(VOO, BND, strict=True)]
        assert f"Volatility {daily_volatility(mix)}" in await chat.send(f"/stdev {name}")


async def test_saved_dates_and_currency_are_kept(chat, tmp_path):
    rates = [round(price / 90, 5) for price in prices(90, seed=3)]
    write(tmp_path, "USDEUR=X", DAYS, rates)
    describe(tmp_path, "VOO,,USD,")
    await chat.ask("save", "VOO", name="mine", window=f"since {DAYS[10]}", convert="EUR")
    publish(tmp_path, 90)
    in_euros = [price * rate for price, rate in zip(VOO, rates, strict=True)]
    assert f"Volatility {daily_volatility(in_euros[10:])}" in await chat.send("/stdev mine")


async def test_the_saved_copy_stands_in_when_the_market_fails(chat, tmp_path):
    await chat.send("/save mine VOO")
    (tmp_path / "VOO.csv").unlink()
    text = await chat.send("/stdev mine")
    assert f"Volatility {daily_volatility(VOO[:60])}" in text
    assert f"can't bring mine up to date now, so it ends on {DAYS[59]}" in text


async def test_what_was_saved_without_a_recipe_stays_as_it_was(chat, tmp_path):
    await chat.send("/save mine VOO")
    summary, content = chat.library.saved["mine"]
    chat.library.save("mine", summary, pack(replace(unpack(content), recipe="")))
    publish(tmp_path, 90)
    assert f"Volatility {daily_volatility(VOO[:60])}" in await chat.send("/stdev mine")
