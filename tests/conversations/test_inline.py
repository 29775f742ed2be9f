"""Inline mode and guest messages."""

import pytest
from sqlalchemy import func, select

from bot.handlers import inline_queries
from bot.market import Market
from bot.store.tables import metadata


async def stored_rows(bot):
    counts = [select(func.count()).select_from(table) for table in metadata.tables.values()]
    return await bot.database.run(lambda connection: sum(map(connection.scalar, counts)))


@pytest.mark.parametrize(
    ("query", "shows"),
    [
        ("sharpe 12 18.5 2.5", "0.51"),
        ("4 6 5 3 7", "1.58%"),
        ("/project 7 15 20", "38,697"),
        ("voo", "Worst fall"),
        ("stdev " + "4.25 -6.25 " * 20, "5.32%"),
    ],
)
async def test_card_opens_the_same_result_for_anyone(bot, query, shows):
    elsewhere = await bot.group(with_bot=False)
    sender, reader = elsewhere.member(), elsewhere.member()
    await reader.in_private().send("/settings rf 5")
    answer = await sender.inline(query)
    assert answer.params["is_personal"]
    assert shows in answer.cards[0].text
    await sender.choose(answer)
    opened = await reader.tap("Open the chart")
    assert opened.photo
    assert opened.text == answer.cards[0].text


async def test_numbers_get_a_card_from_each_command(chat):
    titles = [card.title for card in (await chat.inline("4 6 5 3 7")).cards]
    assert [title.split()[0] for title in titles] == ["Volatility", "Sharpe", "Never"]


async def test_doubt_gets_a_card_for_each_reading(chat):
    cards = (await chat.inline("100 104 98 103 107")).cards
    assert {card.description.split()[0]: card.title.split()[1] for card in cards} == {
        "Prices": "5.08%",
        "Returns": "3.51%",
    }


@pytest.mark.parametrize("query", ["", "sh", "sharpe", "sharpe 12", "4", "4 6 x", "project 7 -", "save x 1 2 3", "<b>"])
async def test_half_typed_query_gets_a_hint(chat, query):
    answer = await chat.inline(query)
    assert not answer.cards
    assert "In any chat" in (await chat.send(f"/start {answer.params['button']['start_parameter']}")).text
    assert answer.params["button"]["text"]


async def test_typing_does_not_fill_the_database(bot, chat):
    text = "stdev " + "4.25 -6.25 " * 8
    for end in range(len(text)):
        await chat.inline(text[:end])
    assert await stored_rows(bot) == 1


async def test_saved_name_and_settings_are_the_senders(bot, chat):
    await chat.send("/save mine 4 6 5 3 7")
    await chat.send("/settings rf 2")
    stranger = bot.private_chat()
    assert not (await stranger.inline("sharpe mine")).cards
    answer = await chat.inline("sharpe mine")
    assert "1.90" in answer.cards[0].title
    assert "1.90" in (await stranger.send(f"/start {answer.cards[0].result['id']}")).text
    assert "Sharpe ratio 1.90" in (await stranger.tap("Change")).text


@pytest.mark.parametrize("payload", ["c" + "A" * 16 + "0", "q____", "qc2F2ZSB4IDEgMiAz", "q", "other"])
async def test_made_up_link_opens_nothing(chat, payload):
    assert (await chat.send(f"/start {payload}")).photo is None
    assert "Nothing is saved" in (await chat.send("/saved")).text


async def test_typing_a_ticker_fetches_only_the_last(bot, chat, monkeypatch):
    fetched, history = [], Market.history

    async def never_cached(self, ticker):
        return None

    async def counted(self, ticker):
        fetched.append(ticker)
        return await history(self, ticker)

    monkeypatch.setattr(Market, "cached", never_cached)
    monkeypatch.setattr(Market, "history", counted)
    for text in ("sharpe A", "sharpe AA", "sharpe AAP"):
        chat.seat.ask_inline(text)
    assert (await chat.inline("sharpe AAPL")).cards
    assert fetched == ["AAPL"]
    monkeypatch.setattr(inline_queries, "PAUSE_SECONDS", 0)
    for index in range(20):
        await chat.inline(f"sharpe X{index}")
    assert len(fetched) == inline_queries.FETCHES_A_MINUTE


async def test_guest_message(bot, telegram):
    member, name = (await bot.group(with_bot=False)).member(), f"@{telegram.bot.username}"
    assert "0.51" in (await member.ask_as_guest(f"{name} sharpe 12 18.5 2.5")).text
    assert (await member.tap("Open the chart")).photo
    numbers = await member.send("4 6 5 3 7")
    assert "1.58%" in (await member.ask_as_guest(name, reply_to=numbers.sent)).text
    assert "Try: sharpe" in (await member.ask_as_guest(f"{name} sharpe")).text
    assert "prices" in (await member.ask_as_guest(f"{name} 100 104 98 103")).text.lower()
