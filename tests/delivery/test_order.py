"""Order within a conversation, and independence between conversations."""

import pytest

from bot.delivery.outbound import notices
from bot.delivery.processing import attempt, dispatcher
from bot.delivery.processing import ordering as turns
from bot.fake_telegram.faults import Fault
from bot.store.inbox import inbox
from tests.delivery.rig import eventually, heard, members, person


async def test_one_persons_messages_are_answered_in_order(make_rig, telegram, empty_database_url):
    rig = await make_rig(database_url=empty_database_url).start()
    seat = person(telegram)
    texts = ["sleep 0.05", "second", "sleep 0.01", "fourth"]
    for text in texts:
        seat.send(text)
    await rig.settle()
    assert heard(seat) == [f"re: {text}" for text in texts]
    assert await rig.commits() == dict.fromkeys(texts, 1)


async def test_a_slow_request_holds_up_only_its_sender(rig, telegram):
    slow, neighbour = members(telegram, 2)
    stranger = person(telegram)
    slow.send("wait file")
    slow.send("next")
    neighbour.send("neighbour")
    stranger.send("stranger")
    await telegram.until(lambda: heard(neighbour) and heard(stranger))
    assert heard(neighbour) == ["re: neighbour"]
    rig.bot.gates["file"].set()
    await rig.settle()
    assert heard(slow) == ["re: neighbour", "re: wait file", "re: next"]


async def test_channels_that_share_a_user_id_do_not_wait_for_each_other(rig, telegram):
    group = await rig.group(bot_is_admin=True)
    first, second = (group.member().as_channel().seat for _ in range(2))
    first.send("wait file")
    second.send("second")
    await telegram.until(lambda: heard(second))
    assert heard(second) == ["re: second"]


async def test_a_flood_wait_holds_up_only_its_chat(rig, telegram):
    flooded, other = person(telegram), person(telegram)
    rule = telegram.faults.add(Fault.FLOOD, "sendMessage", chat_id=flooded.chat.id, seconds=3600)
    flooded.send("first")
    await telegram.until(lambda: rule.hits)
    other.send("second")
    await telegram.until(lambda: heard(other))
    assert (heard(flooded), heard(other)) == ([], ["re: second"])


async def test_a_busy_group_cannot_take_every_slot(rig, telegram, monkeypatch):
    monkeypatch.setattr(dispatcher, "MOST_RUNNING", 8)
    monkeypatch.setattr(turns, "MOST_IN_ONE_CHAT", 4)
    crowd, stranger = members(telegram, 20), person(telegram)
    for number, seat in enumerate(crowd):
        seat.send(f"wait crowd {number}")
    stranger.send("stranger")
    await telegram.until(lambda: heard(stranger))
    assert len(rig.bot.started) == 5
    rig.bot.gates["crowd"].set()
    await rig.settle()
    assert len(heard(crowd[0])) == 20


async def test_a_removal_neither_overtakes_nor_is_overtaken(rig, telegram):
    first, second = members(telegram, 2)
    first.send("sleep 0.1")
    first.set_bot_status("member")
    first.set_bot_status("administrator")
    second.send("after")
    await rig.settle()
    assert rig.bot.started == ["sleep 0.1", "service", "service", "after"]
    assert heard(first) == ["re: sleep 0.1", "re: after"]


async def test_a_supergroup_waits_for_what_its_old_group_asked(rig, telegram):
    first, second = members(telegram, 2, "group")
    stranger = person(telegram)
    first.send("wait old")
    await eventually(lambda: rig.bot.started)
    first.upgrade_to_supergroup()
    second.send("new")
    stranger.send("stranger")
    await telegram.until(lambda: heard(stranger))
    assert rig.bot.started == ["wait old", "stranger"]
    rig.bot.gates["old"].set()
    await rig.settle()
    assert rig.bot.started[2:] == ["service", "service", "new"]


async def test_a_press_behind_a_slow_request_is_answered_and_keeps_its_turn(rig, telegram, monkeypatch):
    monkeypatch.setattr(notices, "PRESS_SECONDS", 0.01)
    seat = person(telegram)
    press = seat.press(seat.send("wait file"), "button")
    await telegram.until(lambda: press.answer is not None)
    assert "text" not in press.answer
    rig.bot.gates["file"].set()
    await rig.settle()
    assert heard(seat) == ["re: wait file", "re: button"]
    assert telegram.call_counts["answerCallbackQuery"] == 1


@pytest.mark.parametrize("is_late", [False, True])
async def test_a_press_is_handled_whether_or_not_its_toast_is_in_time(rig, telegram, watchdog, monkeypatch, is_late):
    monkeypatch.setattr(notices, "PRESS_SECONDS", 60)
    watchdog.expect("query is too old")
    seat = person(telegram)
    press = seat.press(seat.send("hello"), "button")
    if is_late:
        press.deadline = 0
    await rig.settle()
    assert heard(seat) == ["re: hello", "re: button"]
    assert (press.answer or {}).get("text") == (None if is_late else "pressed")


async def test_a_newer_inline_query_replaces_the_waiting_one(rig, telegram):
    seat = person(telegram)
    first = seat.ask_inline("wait typing")
    await eventually(lambda: rig.bot.started)
    *_, last = [seat.ask_inline(text) for text in ("1", "12", "12 1", "12 18")]
    await telegram.until(lambda: not telegram.updates.pending)
    rig.bot.gates["typing"].set()
    await rig.settle()
    assert rig.bot.started == ["wait typing", "12 18"]
    assert first.answer is None
    assert last.answer is not None


async def restart_with_two_suspects(rig, monkeypatch, texts):
    """Returns the seat of whoever sent the last text."""
    monkeypatch.setattr(turns, "MOST_IN_ONE_CHAT", 0)
    for text in texts:
        (seat := person(rig.telegram)).send(text)
    await rig.settle()
    await rig.database.run(lambda connection: connection.execute(inbox.update().where(inbox.c.id < 3).values(starts=2)))
    await rig.stop()
    monkeypatch.setattr(turns, "MOST_IN_ONE_CHAT", 1)
    await rig.start()
    return seat


async def test_updates_cut_short_twice_go_first_and_one_at_a_time(rig, monkeypatch):
    monkeypatch.setattr(attempt, "GIVE_WAY_SECONDS", 60)
    await restart_with_two_suspects(rig, monkeypatch, ["sleep 0.1", "second", "new"])
    await rig.settle()
    assert rig.bot.started == ["sleep 0.1", "second", "new"]


async def test_a_slow_suspect_does_not_hold_up_newer_updates(rig, telegram, monkeypatch):
    monkeypatch.setattr(attempt, "GIVE_WAY_SECONDS", 0.01)
    newcomer = await restart_with_two_suspects(rig, monkeypatch, ["wait long", "second", "new"])
    await telegram.until(lambda: heard(newcomer))
    assert heard(newcomer) == ["re: new"]
    assert "second" not in rig.bot.started


async def test_tidying_runs_after_the_commit_and_survives_a_failed_step(rig, telegram):
    seat = person(telegram)
    seat.send("tidy")
    await rig.settle()
    assert (telegram.call_counts["sendMessage"], heard(seat)) == (1, [])
    assert await rig.commits() == {"tidy": 1}
