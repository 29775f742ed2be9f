"""Nothing wedges the bot, and whoever is let down gets an apology that the operator can find in the log."""

import asyncio
import re

import pytest

from bot.delivery import service
from bot.delivery.contract import FatalError
from bot.delivery.inbound import polling
from bot.delivery.processing import attempt
from bot.fake_telegram.faults import Fault
from tests.delivery.outages import Relay, full_disk
from tests.delivery.rig import eventually, heard, members, person, webhook_settings

BULKY = "hello " + "é" * 3000  # too much for the pages that a database already has
MODES = pytest.mark.parametrize("mode", [lambda: {"port": 0}, webhook_settings], ids=["polling", "webhook"])


def is_logged_apology(text, caplog):
    reference = re.fullmatch(r"Sorry, .* Reference: (\w+)", text)[1]
    return any(getattr(record, "reference", None) == reference for record in caplog.records)


async def health_becomes(rig, status):
    async def has_status():
        return (await rig.get("/healthz"))[0] == status

    await eventually(has_status)


@pytest.fixture
async def relay(postgresql_url):
    between = Relay(postgresql_url)
    await between.start()
    yield between
    await between.stop()


@pytest.mark.parametrize("text", ["fail", "cancelled", "wait forever", "miswrite"])
async def test_a_failed_request_gets_an_apology_and_changes_nothing(rig, telegram, watchdog, caplog, monkeypatch, text):
    watchdog.expect("An update failed")
    monkeypatch.setattr(attempt, "LONGEST_WORK_SECONDS", 0.3)
    seat = person(telegram)
    seat.send(text)
    seat.send("next")
    await rig.settle()
    *_, apology, answer = heard(seat)
    assert is_logged_apology(apology, caplog)
    assert (answer, await rig.commits()) == ("re: next", {"next": 1})


async def test_waiting_for_telegram_is_not_taken_for_a_hang(rig, telegram, monkeypatch):
    monkeypatch.setattr(attempt, "LONGEST_WORK_SECONDS", 0.7)
    telegram.faults.add(Fault.FLOOD, "sendMessage", seconds=1)
    assert (await rig.private_chat().send("hello")).text == "re: hello"


async def test_a_failed_guest_message_gets_its_apology_as_the_answer(rig, telegram, watchdog):
    watchdog.expect("An update failed")
    query = person(telegram).ask_as_guest("fail")
    await rig.settle()
    assert query.answer["result"]["input_message_content"]["message_text"].startswith("Sorry")


@MODES
async def test_updates_that_cannot_be_parsed_block_nothing(make_rig, telegram, watchdog, caplog, mode):
    watchdog.expect("An update failed")
    rig = await make_rig(**mode()).start()
    seat, (member,) = person(telegram), members(telegram, 1)
    seat.set_bot_status("member")
    for chat in (seat.chat, member.chat):
        broken = {"chat": chat.to_json(), "from": seat.user.to_json(), "date": "yesterday", "text": "\0\ud800"}
        telegram.updates.push("message", broken, f"chat {chat.id}")
    for nonsense in ("text", {"chat": {"id": 2**70}}, {"chat": [], "from": 5}):
        telegram.updates.push("message", nonsense)
    await rig.settle()
    seat.send("next")
    await rig.settle()
    apology, answer = heard(seat)
    assert is_logged_apology(apology, caplog)
    assert (answer, heard(member)) == ("re: next", [])


@MODES
async def test_a_redelivered_update_is_handled_once(make_rig, telegram, empty_database_url, mode):
    rig = await make_rig(database_url=empty_database_url, **mode()).start()
    seat = person(telegram)
    seat.send("hello")
    (pending,) = telegram.updates.pending.values()
    await rig.settle()
    await rig.restart()
    telegram.updates.deliver(pending.update)
    await rig.settle()
    assert (heard(seat), await rig.commits()) == (["re: hello"], {"hello": 1})


async def test_update_ids_may_start_again_from_a_lower_number(make_rig, telegram, monkeypatch):
    monkeypatch.setattr(polling, "POLL_SECONDS", 1)
    rig = await make_rig().start()
    chat = rig.private_chat()
    await chat.send("before")
    await telegram.until(lambda: len(telegram.calls_to("getUpdates")) == 2)
    telegram.updates.next_id = 7
    assert (await chat.send("after")).text == "re: after"


@pytest.mark.parametrize("fault", list(Fault))
async def test_a_broken_long_poll_loses_nothing(make_rig, telegram, monkeypatch, fault):
    monkeypatch.setattr(polling, "POLL_SECONDS", 0)
    monkeypatch.setattr(polling, "GRACE_SECONDS", 0.2)
    seat = person(telegram)
    seat.send("hello")
    rule = telegram.faults.add(fault, "getUpdates")
    await (await make_rig().start()).settle()
    assert (rule.hits, heard(seat)) == (1, ["re: hello"])


@pytest.mark.settings(port=0)
async def test_health_fails_while_polling_does(rig, telegram):
    assert await rig.get("/healthz") == (200, "ok\n")
    await telegram.stop()
    await health_becomes(rig, 503)
    await telegram.start()
    person(telegram).send("hello")
    await health_becomes(rig, 200)


async def test_it_starts_once_telegram_does(make_rig, telegram, caplog):
    await telegram.stop()
    starting = asyncio.create_task(make_rig().start())
    await eventually(lambda: "Can't reach Telegram" in caplog.text)
    await telegram.start()
    assert (await (await starting).private_chat().send("hello")).text == "re: hello"


async def test_a_menu_that_cannot_be_published_stops_nothing(make_rig, telegram, monkeypatch):
    monkeypatch.setattr(service, "CHORES_SECONDS", 0.01)
    telegram.faults.add(Fault.FLOOD, "setMyCommands", seconds=3600)
    assert (await (await make_rig().start()).private_chat().send("hello")).text == "re: hello"


async def test_a_second_poller_is_named_once(make_rig, telegram, watchdog, tmp_path):
    watchdog.expect("another bot instance")
    await make_rig().start()
    await make_rig(database_url=f"sqlite:///{tmp_path / 'other.db'}").start()
    await telegram.until(lambda: sum(bool(call.error) for call in telegram.calls_to("getUpdates")) >= 8)
    assert len(watchdog.complaints) == 2  # one from each of the two


async def test_a_second_process_may_not_share_a_sqlite_file(make_rig, monkeypatch):
    monkeypatch.setattr("bot.delivery.processing.claims.HANDOVER_SECONDS", 0)
    await make_rig().start()
    with pytest.raises(FatalError, match="Another riskbot is using"):
        await make_rig().start()


async def test_a_revoked_token_stops_the_bot_and_keeps_the_request(rig, telegram):
    seat, token = person(telegram), telegram.token
    seat.send("wait revoked")
    await telegram.until(lambda: not telegram.updates.pending)
    telegram.token = "7000000001:another"
    rig.bot.gates["revoked"].set()
    assert "TELEGRAM_BOT_TOKEN" in str(await rig.service.failure())
    telegram.token = token
    await rig.restart()
    await rig.settle()
    assert heard(seat) == ["re: wait revoked"]


@MODES
async def test_on_a_full_disk_nothing_is_confirmed_or_lost(make_rig, telegram, watchdog, caplog, mode):
    watchdog.expect("The database can't be used")
    rig = await make_rig(**mode()).start()
    seat = person(telegram)
    async with full_disk(rig.database):
        seat.send(BULKY)
        seat.send("next")
        await telegram.until(lambda: heard(seat) and telegram.updates.polls + telegram.webhook.failures > 4)
        assert len(telegram.updates.pending) == 2
        assert (await rig.get("/healthz"))[0] == 503
    await rig.settle()
    apology, *answers = heard(seat)
    assert is_logged_apology(apology, caplog)
    assert answers == [f"re: {BULKY}", "re: next"]
    assert (await rig.get("/healthz"))[0] == 200


async def test_a_disk_that_takes_only_small_writes_still_means_one_apology(make_rig, telegram, watchdog):
    watchdog.expect("The database can't be used")
    rig = await make_rig(**webhook_settings()).start()
    seat, other = person(telegram), person(telegram)
    async with full_disk(rig.database):
        seat.send(BULKY)
        await telegram.until(lambda: heard(seat))
        other.send("small")
        await telegram.until(lambda: heard(other))
        failures = telegram.webhook.failures
        await eventually(lambda: telegram.webhook.failures > failures + 2)
    await rig.settle()
    assert heard(seat)[1:] == [f"re: {BULKY}"]


@MODES
async def test_postgresql_going_away_loses_and_repeats_nothing(relay, make_rig, telegram, watchdog, caplog, mode):
    watchdog.expect("The database can't be used")
    rig = await make_rig(database_url=relay.url, **mode()).start()
    committing, arriving, (chatty,) = person(telegram), person(telegram), members(telegram, 1)
    committing.send("wait outage")
    await eventually(lambda: rig.bot.started)
    await relay.stop()
    rig.bot.gates["outage"].set()
    chatty.send("chatter")
    arriving.send("hello")
    await telegram.until(lambda: heard(committing) and heard(arriving))
    assert len(telegram.updates.pending) == 2
    assert await rig.get("/healthz") == (503, "the database is gone\n")
    await relay.start()
    await rig.settle()
    apology, answer = heard(arriving)
    assert is_logged_apology(apology, caplog)
    assert (answer, heard(committing), heard(chatty)) == ("re: hello", ["re: wait outage"], [])
    assert await rig.commits() == {"wait outage": 1, "hello": 1}


async def test_a_handler_that_finds_the_database_gone_runs_again(relay, make_rig, telegram, watchdog, caplog):
    watchdog.expect("The database can't be used")
    rig = await make_rig(database_url=relay.url).start()
    seat = person(telegram)
    seat.send("wait outage then read")
    await eventually(lambda: rig.bot.started)
    await relay.stop()
    rig.bot.gates["outage"].set()
    await eventually(lambda: len(rig.bot.started) > 3)
    await relay.start()
    await rig.settle()
    apology, answer = heard(seat)
    assert is_logged_apology(apology, caplog)
    assert answer == "re: wait outage then read"


async def test_it_starts_once_postgresql_does(relay, make_rig, telegram, watchdog, caplog):
    watchdog.expect("The database can't be used")
    await relay.stop()
    seat = person(telegram)
    seat.send("hello")
    starting = asyncio.create_task(make_rig(database_url=relay.url).start())
    await telegram.until(lambda: heard(seat))
    await relay.start()
    await (await starting).settle()
    apology, answer = heard(seat)
    assert is_logged_apology(apology, caplog)
    assert answer == "re: hello"
