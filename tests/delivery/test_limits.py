"""Who is served, and how much."""

import pytest

from bot.delivery import service, wording
from bot.delivery.processing import attempt, dispatcher, inline
from bot.store import inbox
from bot.text import word
from tests.delivery.rig import eventually, heard, members, person


@pytest.mark.settings(requests_per_minute=30)
async def test_over_thirty_a_minute_get_one_notice_and_no_work(rig, telegram):
    eager, other = members(telegram, 2)
    for number in range(40):
        eager.send(f"number {number}")
    await rig.settle()
    await rig.restart()
    eager.send("still over")
    other.send("other")
    await rig.settle()
    answers = [f"re: number {number}" for number in range(30)]
    assert heard(eager) == [*answers, word(wording.SLOW_DOWN.format(count=30)), "re: other"]
    assert len(rig.bot.started) == 31


@pytest.mark.settings(requests_per_minute=2)
async def test_chatter_and_keystrokes_are_not_requests(rig, telegram):
    (seat,) = members(telegram, 1)
    for _ in range(5):
        seat.send("chatter")
        seat.ask_inline("12")
        await rig.settle()
    seat.send("hello")
    await rig.settle()
    assert heard(seat) == ["re: hello"]
    assert len(await rig.database.run(lambda connection: connection.execute(inbox.receipts.select()).all())) == 6


@pytest.mark.settings(requests_per_minute=1)
async def test_anonymous_admins_of_different_groups_have_their_own_limits(rig, telegram):
    admins = [members(telegram, 1)[0].anonymously() for _ in range(2)]
    for admin in admins:
        admin.send("hello")
    await rig.settle()
    assert [heard(admin) for admin in admins] == [["re: hello"]] * 2


@pytest.mark.settings(requests_per_minute=1)
async def test_presses_count_and_their_spinners_still_stop(rig, telegram):
    seat = person(telegram)
    message = seat.send("hello")
    presses = [seat.press(message, "button") for _ in range(3)]
    await telegram.until(lambda: all(press.answer is not None for press in presses))
    await rig.settle()
    assert rig.bot.started == ["hello"]


@pytest.mark.settings(requests_per_minute=30)
async def test_keystrokes_have_a_bound_of_their_own(rig, telegram, monkeypatch):
    monkeypatch.setattr(inline, "BURST", 2)
    monkeypatch.setattr(inline, "PER_SECOND", 0.001)
    typist, other = person(telegram), person(telegram)
    for text in "12":
        typist.ask_inline(text)
        await rig.settle()
    typist.ask_inline("3")
    query = other.ask_inline("other")
    await telegram.until(lambda: query.answer is not None)
    assert [text for text in rig.bot.started if text.isdigit()] == ["1", "2"]


async def test_allowed_chats_covers_messages_buttons_and_inline_queries(make_rig, telegram):
    owner, stranger = person(telegram), person(telegram)
    (member,), (outsider,) = members(telegram, 1), members(telegram, 1)
    rig = await make_rig(allowed_chats={owner.user.id, member.chat.id, 1087968824}).start()
    for name, seat in {"owner": owner, "member": member, "stranger": stranger, "outsider": outsider}.items():
        seat.press(seat.send(f"{name} types"), f"{name} taps")
        seat.ask_inline(f"{name} asks")
    outsider.anonymously().send("anonymous types")
    stranger.ask_as_guest("guest asks")
    await rig.settle()
    assert set(rig.bot.started) == {"owner types", "owner taps", "owner asks", "member types", "member taps"}
    assert heard(stranger) == heard(outsider) == []


async def test_under_overload_intake_slows_and_nothing_is_dropped(rig, telegram, monkeypatch, caplog):
    monkeypatch.setattr(inbox, "CAPACITY", 50)
    monkeypatch.setattr(dispatcher, "MOST_RUNNING", 16)
    seats = [person(telegram) for _ in range(150)]
    for seat in seats:
        seat.send("wait crowd")
    await eventually(lambda: "The inbox is full" in caplog.text and len(rig.bot.started) >= 16)
    assert (len(rig.bot.started), len(telegram.updates.pending)) == (16, 50)
    rig.bot.gates["crowd"].set()
    await rig.settle()
    assert [heard(seat) for seat in seats] == [["re: wait crowd"]] * 150


async def test_only_a_few_large_files_are_in_memory_at_once(rig, telegram):
    crowd, modest = [person(telegram) for _ in range(12)], person(telegram)
    for seat in crowd:
        seat.upload("large.csv", b"wait reading".ljust(attempt.LARGE_FILE_BYTES + 1))
    await eventually(lambda: telegram.call_counts["getFile"] == 12 and len(rig.bot.started) >= attempt.MOST_LARGE_FILES)
    modest.upload("small.csv", b"small")
    await telegram.until(lambda: heard(modest))
    assert telegram.call_counts["download"] == attempt.MOST_LARGE_FILES + 1
    rig.bot.gates["reading"].set()
    await rig.settle()
    assert [heard(seat) for seat in crowd] == [["re: wait reading"]] * 12


async def test_expired_rows_are_purged_at_the_start_and_then_regularly(make_rig, monkeypatch):
    monkeypatch.setattr(service, "PURGE_SECONDS", 0.01)
    rig = await make_rig().start()
    assert rig.bot.purges >= 1
    await eventually(lambda: rig.bot.purges >= 3)
