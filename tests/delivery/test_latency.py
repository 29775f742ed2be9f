"""A Telegram that takes time to answer: what waits for what, and what replicas share."""

import asyncio

import pytest

from bot.delivery import service
from bot.delivery.outbound import allowance
from bot.delivery.outbound.allowance import SharedAllowance
from bot.fake_telegram.faults import Delays, Fault
from bot.store import allowances
from bot.store.database import Database
from tests.delivery.outages import Relay
from tests.delivery.rig import heard, person


@pytest.mark.settings(pacing=True)
async def test_unanswered_sends_do_not_hold_up_the_next(rig, telegram):
    rule = telegram.faults.add(Fault.HANG_AFTER, "sendMessage", times=20)
    for _ in range(20):
        person(telegram).send("hello")
    await telegram.until(lambda: rule.hits == 20, 5)


async def test_a_reply_to_a_press_does_not_wait_for_its_toast(rig, telegram, monkeypatch):
    monkeypatch.setattr("bot.delivery.outbound.retries._SHORT_LIVED", {"answerCallbackQuery": 3600})
    telegram.faults.add(Fault.HANG_BEFORE, "answerCallbackQuery")
    seat = person(telegram)
    seat.press(seat.send("chatter"), "tap")
    await telegram.until(lambda: heard(seat) == ["re: tap"], 20)


@pytest.mark.settings(pacing=True)
async def test_a_clean_stop_repeats_nothing_that_was_in_flight(rig, telegram, monkeypatch):
    monkeypatch.setattr(service, "LAST_REPLIES_SECONDS", 1.5)
    telegram.delays = Delays(photo=0.4, other=0.2)
    seats = [person(telegram) for _ in range(24)]
    for seat in seats:
        seat.send("edit")  # Two calls, so the stop also falls between them.
    await telegram.until(lambda: any(map(heard, seats)))
    await rig.stop()
    assert not all(map(heard, seats))
    await (await rig.start()).settle()
    assert [heard(seat) for seat in seats] == [["edited"]] * 24


@pytest.fixture
async def replicas(postgresql_url, monkeypatch):
    """The allowances of two replicas, which reach their database through a relay."""
    monkeypatch.setattr(allowance, "DATABASE_SECONDS", 60)
    relay = Relay(postgresql_url)
    await relay.start()
    databases = [Database(relay.url) for _ in range(2)]
    await databases[0].migrate()
    yield [SharedAllowance(database) for database in databases], relay, databases[0]
    for database in databases:
        await database.close()
    await relay.stop()


async def test_replicas_share_the_overall_rate(replicas, monkeypatch):
    monkeypatch.setattr(allowance, "OVERALL_PER_SECOND", 0.01)
    both, *_ = replicas
    bookings = await asyncio.gather(*(both[chat_id % 2].book(chat_id) for chat_id in range(1, 11)))
    waits = sorted(booking.wait for booking in bookings)
    assert waits == pytest.approx(range(0, 1000, 100), abs=20)


@pytest.mark.parametrize(("chat_id", "chat_rate", "allowed"), [(1, (3, 3600), 3), (-1, (3, -3600), 20)])
async def test_replicas_share_each_chats_rate(replicas, monkeypatch, chat_id, chat_rate, allowed):
    monkeypatch.setattr(allowance, "CHAT_RATE", chat_rate)
    both, *_ = replicas
    bookings = await asyncio.gather(*(both[turn % 2].book(chat_id) for turn in range(26)))
    assert sum(booking.is_granted for booking in bookings) == allowed


async def test_a_replica_without_its_database_can_still_send(replicas):
    both, relay, _ = replicas
    await relay.stop()
    assert (await both[0].book(1)).is_granted


async def test_a_chats_sending_times_are_not_kept(replicas):
    both, _, database = replicas
    await both[0].book(1)
    await database.run(lambda connection: allowances.purge(connection, now=2**40))
    times, _ = await database.run(lambda connection: allowances.lock(connection, [1]))
    assert times == {1: []}
