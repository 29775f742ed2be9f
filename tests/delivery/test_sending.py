"""Calls to Telegram that fail: what is repeated, and what must not be."""

import asyncio

import pytest

from bot.delivery import wording
from bot.delivery.outbound import transport
from bot.fake_telegram.faults import Fault
from bot.store.library import StoredLibrary
from bot.text import Message, language_for, word
from tests.delivery.rig import eventually, heard, person

NO_ANSWER = [Fault.HANG_BEFORE, Fault.HANG_AFTER, Fault.DROP_BEFORE, Fault.DROP_AFTER]


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(transport, "ANSWER_SECONDS", 1)
    monkeypatch.setattr(transport, "DOWNLOAD_SECONDS", 1)


async def test_a_bad_gateway_is_retried(rig, telegram):
    telegram.faults.add(Fault.BAD_GATEWAY, "sendMessage", times=6)
    seat = person(telegram)
    seat.send("hello")
    await rig.settle()
    assert heard(seat) == ["re: hello"]


async def test_a_flood_wait_is_kept(rig, telegram):
    telegram.faults.add(Fault.FLOOD, "sendMessage", seconds=1)
    seat = person(telegram)
    seat.send("hello")
    await rig.settle()
    refused, accepted = telegram.calls_to("sendMessage")
    assert accepted.time >= refused.time + 1
    assert heard(seat) == ["re: hello"]


async def test_a_reply_waits_for_telegram_to_come_back(rig, telegram, caplog):
    seat = person(telegram)
    seat.send("wait outage")
    await eventually(lambda: rig.bot.started)
    await telegram.stop()
    await eventually(lambda: "Can't get updates" in caplog.text)
    rig.bot.gates["outage"].set()
    await eventually(lambda: "Can't reach Telegram" in caplog.text)
    await telegram.start()
    await rig.settle()
    assert heard(seat) == ["re: wait outage"]


@pytest.mark.parametrize("fault", NO_ANSWER)
async def test_an_unanswered_send_gets_a_notice_and_is_not_repeated(rig, telegram, impatient, fault):
    telegram.faults.add(fault, "sendMessage")
    seat = person(telegram)
    seat.send("hello")
    await rig.settle()
    arrived = ["re: hello"] if fault in (Fault.HANG_AFTER, Fault.DROP_AFTER) else []
    assert heard(seat) == [*arrived, word(wording.MAY_BE_MISSING)]
    assert await rig.commits() == {"hello": 1}


async def test_that_notice_is_itself_repeated_and_stays_in_its_topic(rig, telegram):
    group = await rig.group("forum", bot_is_admin=True)
    topic = await group.topic("Funds")
    telegram.faults.add(Fault.DROP_BEFORE, "sendMessage", times=3)
    reply = await group.member().in_topic(topic).send("hello")
    assert [shown.text for shown in reply.messages] == [word(wording.MAY_BE_MISSING)]
    assert (reply.topic, reply.reply_to) == (topic, reply.sent)


async def test_an_unanswered_edit_is_repeated(rig, telegram):
    telegram.faults.add(Fault.DROP_BEFORE, "editMessageText", times=2)
    seat = person(telegram)
    seat.send("edit")
    await rig.settle()
    assert heard(seat) == ["edited"]


@pytest.mark.parametrize("method", ["getFile", "download"])
@pytest.mark.parametrize("fault", [Fault.BAD_GATEWAY, Fault.DROP_AFTER, Fault.HANG_BEFORE])
async def test_a_download_is_repeated(rig, telegram, impatient, method, fault):
    telegram.faults.add(fault, method, times=1 if fault is Fault.HANG_BEFORE else 3)
    seat = person(telegram)
    seat.upload("returns.csv", b"4 6 5")
    await rig.settle()
    assert heard(seat) == ["re: 4 6 5"]


async def test_a_file_path_is_never_read_from_our_own_disk(rig, telegram, tmp_path, monkeypatch):
    seat = person(telegram)
    seat.upload("returns.csv", b"uploaded")
    await rig.settle()
    namesake = tmp_path / telegram.calls_to("getFile")[0].result["file_path"]
    namesake.parent.mkdir()
    namesake.write_text("private")
    monkeypatch.chdir(tmp_path)
    file = await rig.bot.client.get_file(telegram.calls_to("getFile")[0].params["file_id"])
    assert await file.download_as_bytearray() == b"uploaded"


async def test_a_download_is_capped_whatever_size_was_declared(rig, telegram, watchdog, monkeypatch):
    watchdog.expect("File is too big")
    monkeypatch.setattr(transport, "LARGEST_DOWNLOAD", 10)
    seat = person(telegram)
    seat.upload("returns.csv", b"1 " * 100)
    await rig.settle()
    assert rig.bot.started == []
    assert heard(seat)[0].startswith("Sorry")


async def test_an_upload_keeps_its_bytes_and_name(rig):
    reply = await rig.private_chat().send("document")
    assert (reply.document.data, reply.document.name) == (b"1,2", 'résumé "1".csv')


async def test_a_typing_indicator_that_cannot_be_sent_is_skipped(rig, telegram):
    telegram.faults.add(Fault.BAD_GATEWAY, "sendChatAction", probability=1)
    seat = person(telegram)
    seat.send("typing")
    await rig.settle()
    assert heard(seat) == ["re: typing"]


async def test_being_blocked_ends_the_update_quietly(rig, telegram):
    seat = person(telegram)
    seat.send("hello")
    seat.set_bot_status("kicked")
    await rig.settle()
    assert [call.error.status for call in telegram.calls_to("sendMessage")] == [403]


@pytest.mark.settings(pacing=True)
async def test_a_burst_is_answered_in_full_under_the_flood_limits(rig, telegram):
    telegram.enforce_flood_limits = True
    seats = [person(telegram) for _ in range(35)]
    for seat in seats:
        seat.send("hello")
    await rig.settle()
    assert [heard(seat) for seat in seats] == [["re: hello"]] * 35


@pytest.mark.settings(pacing=True)
async def test_deleting_and_typing_spend_no_allowance(rig, telegram, monkeypatch):
    monkeypatch.setattr("bot.delivery.outbound.allowance.CHAT_RATE", (3, 3600))
    seat = person(telegram)
    for text in ("tidy", "typing", "tidy again"):
        seat.send(text)
    await asyncio.wait_for(rig.settle(), 30)
    assert heard(seat) == ["re: typing"]


@pytest.mark.parametrize(("setting", "expected"), [("", "de"), ("ru", "ru")])
async def test_notices_are_in_the_chats_language_or_else_the_senders(
    rig, telegram, watchdog, monkeypatch, setting, expected
):
    monkeypatch.setattr(Message, "word", lambda self, language: language.code)
    watchdog.expect("An update failed")
    chat = rig.private_chat(language="de")
    library = StoredLibrary(rig.database, chat.id, chat.id, chat.id)
    library.prefer("language", setting)
    await rig.database.run(library.writes[0])
    telegram.faults.add(Fault.DROP_BEFORE, "sendMessage")
    assert [(await chat.send(text)).text for text in ("hello", "fail")] == [language_for(expected).code] * 2
