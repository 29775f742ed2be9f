"""A send can break off before or after it takes effect. Either way the person must be able to go on."""

import pytest

from bot.fake_telegram.faults import Fault, Rejection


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
    monkeypatch.setattr("bot.delivery.outbound.retries.UPLOAD_PATIENCE_SECONDS", 0)
    telegram.faults.add(Fault.BAD_GATEWAY, "sendPhoto", probability=1)
    reply = await chat.send("/stdev 4 6 5 3 7")
    assert reply.photo is None
    assert "1.58%" in reply.text


async def test_a_file_that_telegram_keeps_failing_on_is_asked_for_again(chat, telegram, monkeypatch):
    monkeypatch.setattr("bot.delivery.outbound.transport.DOWNLOAD_PATIENCE_SECONDS", 0)
    telegram.faults.add(Fault.BAD_GATEWAY, "download", probability=1)
    assert "would not give me that file" in (await chat.upload("a.csv", "4\n6\n5")).text


@pytest.mark.parametrize("fault", [Rejection.GATEWAY_TIMEOUT, Fault.DROP_BEFORE])
async def test_a_file_that_telegram_cannot_fetch_blocks_nothing(chat, telegram, monkeypatch, fault):
    monkeypatch.setattr("bot.delivery.outbound.transport.DOWNLOAD_PATIENCE_SECONDS", 0.1)
    telegram.faults.add(fault, "getFile", probability=1)
    chat.seat.upload("a.csv", b"4\n6\n5")
    refusal, result = (await chat.send("/stdev 4 6 5 3 7")).messages
    assert "would not give me that file" in refusal.text
    assert "1.58%" in result.text


async def test_a_chart_that_cannot_be_edited_is_sent_anew(chat, telegram):
    first = await chat.send("/stdev 4 6 5 3 7")
    telegram.faults.add(Rejection.MEDIA_NOT_EDITABLE, "editMessageMedia")
    second = await chat.edit("/stdev 40 -20 60 -10 100")
    assert second.id != first.id
    assert "49.80%" in second.text


async def test_a_chat_with_no_write_access_gets_no_apology(chat, telegram):
    telegram.faults.add(Rejection.NO_WRITE_ACCESS, "sendMessage")
    assert (await chat.send("/help")).silent
    assert len(telegram.calls_to("sendMessage")) == 1


async def test_half_a_surrogate_pair_is_only_a_bad_character(chat):
    assert "1.58%" in (await chat.upload("a\ud83d.csv", "4\n6\n5\n3\n7", caption="/stdev returns")).text
