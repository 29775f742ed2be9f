"""A send can break off before or after it takes effect. Either way the person must be able to go on."""

import asyncio

import pytest

from bot.delivery.outbound.transport import Transport
from bot.fake_telegram.faults import Fault


async def test_its_buttons_work(chat, telegram):
    for text in ("/project", "12", "18.5"):
        await chat.send(text)
    telegram.faults.add(Fault.DROP_AFTER, "sendMessage")
    question, _notice = (await chat.send("10")).messages
    assert "210.58%" in (await chat.tap("Show result", on=question)).text


async def test_a_reply_to_it_in_a_group_is_an_answer(group, telegram):
    member = group.member()
    telegram.faults.add(Fault.DROP_AFTER, "sendMessage")
    question, _notice = (await member.send("/project@riskbot")).messages
    assert "return 12" in (await member.send("12", reply_to=question)).text


async def test_a_result_that_may_be_missing_is_one_tap_away(chat, telegram):
    telegram.faults.add(Fault.DROP_BEFORE, "sendPhoto")
    notice = await chat.send("/stdev 4 6 5 3 7")
    assert "1.58%" not in notice.text
    result = await chat.tap("Show result")
    assert result.id == notice.id
    assert "1.58%" in result.text
    assert result.photo


async def test_a_chart_that_telegram_keeps_failing_on_comes_as_text(chat, telegram, monkeypatch):
    monkeypatch.setattr("bot.delivery.outbound.retries.FILE_PATIENCE_SECONDS", 0)
    telegram.faults.add(Fault.BAD_GATEWAY, "sendPhoto", probability=1)
    reply = await chat.send("/stdev 4 6 5 3 7")
    assert reply.photo is None
    assert "1.58%" in reply.text


async def test_a_file_that_telegram_keeps_failing_on_is_asked_for_again(chat, telegram, monkeypatch):
    monkeypatch.setattr("bot.delivery.outbound.transport.FILE_PATIENCE_SECONDS", 0)
    telegram.faults.add(Fault.BAD_GATEWAY, "download", probability=1)
    assert "would not give me that file" in (await chat.upload("a.csv", "4\n6\n5")).text


@pytest.mark.settings(pacing=True)
async def test_a_slow_telegram_has_at_most_three_replies_in_flight(bot, monkeypatch):
    exchange, flying, counts = Transport._exchange, set(), []
    monkeypatch.setattr("bot.delivery.outbound.pacing.IN_FLIGHT_SECONDS", 60)

    async def slow(self, name, *rest):
        if name == "sendMessage":
            flying.add(call := object())
            counts.append(len(flying))
            await asyncio.sleep(0.4)
            flying.remove(call)
        return await exchange(self, name, *rest)

    monkeypatch.setattr(Transport, "_exchange", slow)
    for _ in range(9):
        bot.private_chat().seat.send("/help")
    await bot.settle()
    assert len(counts) == 9
    assert max(counts) <= 3


async def test_half_a_surrogate_pair_is_only_a_bad_character(chat):
    assert "1.58%" in (await chat.upload("a\ud83d.csv", "4\n6\n5\n3\n7", caption="/stdev returns")).text
