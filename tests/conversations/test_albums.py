"""Files sent together are one request."""

import pytest
from sqlalchemy import select

from bot.handlers import albums
from bot.store.tables import album_parts
from tests.databases import postgresql_url  # noqa: F401
from tests.delivery.rig import replica_settings
from tests.harness.driver import Driver
from tests.samples import price_file

NAMES = ("alpha", "bravo", "gamma")
FILES = {f"{name}.csv": price_file(60, seed=seed) for seed, name in enumerate(NAMES)}


@pytest.fixture(autouse=True)
def short_wait(monkeypatch):
    monkeypatch.setattr(albums, "QUIET_SECONDS", 0.1)


def stored(telegram):
    return [telegram.files.add("document", name, data.encode()) for name, data in FILES.items()]


def compares_all(shown):
    return bool(shown.photo) and all(name in shown.text for name in NAMES)


@pytest.mark.parametrize(
    "captions", [["/compare"], ["", "/compare"], ["", "", "/compare"], ["/compare"] * 3, [], ["mine", "hers", "his"]]
)
async def test_they_are_compared_whichever_holds_the_caption(chat, telegram, captions):
    (result,) = (await chat.upload_together(FILES, captions=captions)).messages
    assert compares_all(result)
    assert (telegram.call_counts["sendPhoto"], telegram.call_counts["editMessageMedia"]) == (1, 0)


async def test_weights_follow_the_order_of_the_files(chat):
    result = await chat.upload_together(FILES, captions=["", "", "/portfolio weights 50 30 20"])
    assert all(row in result.text for row in ("alpha 50.00%", "bravo 30.00%", "gamma 20.00%"))


async def test_they_answer_a_question_together(chat):
    await chat.send("/compare")
    assert len((await chat.upload_together(FILES)).messages) == 1
    assert compares_all(await chat.tap("Show result"))


async def test_a_command_for_one_series_does_not_pick_one_silently(chat):
    (reply,) = (await chat.upload_together(FILES, captions=["/stdev"])).messages
    assert not reply.photo
    assert "caption to /compare" in reply.text
    assert compares_all(await chat.edit("/compare"))


async def test_each_may_have_a_command_of_its_own(chat):
    await chat.upload_together(FILES, captions=[f"/save {name}" for name in NAMES])
    listed = (await chat.send("/saved")).text
    assert all(name in listed for name in NAMES)


async def test_a_group_hears_one_answer_and_none_to_other_albums(bot, at):
    member = (await bot.group(bot_is_admin=True)).member()
    assert (await member.upload_together(FILES)).silent
    (result,) = (await member.upload_together(FILES, captions=["", "", f"/compare{at}"])).messages
    assert compares_all(result)


async def test_an_edited_caption_keeps_all_the_files(chat):
    first = await chat.upload_together(FILES, captions=["", "/compare"])
    edited = await chat.edit("/compare rf 3.25", message=chat.seat.chat.messages[first.sent.id + 1])
    assert edited.id == first.id
    assert compares_all(edited)
    assert "3.25%" in edited.text


async def test_a_file_that_comes_late_joins_the_answer(chat, telegram):
    *early, late = stored(telegram)
    first = await chat.do(lambda: chat.seat.send_album(early, ["/compare"], "album"))
    await chat.do(lambda: chat.seat.send_album([late], album_id="album"))
    (result,) = chat.history
    assert result.id == first.id
    assert compares_all(result)


async def test_a_restart_between_the_files_changes_nothing(bot, chat, telegram, monkeypatch):
    monkeypatch.setattr("bot.delivery.service.DRAIN_SECONDS", 0)
    monkeypatch.setattr("bot.delivery.service.LAST_REPLIES_SECONDS", 0)
    monkeypatch.setattr(albums, "QUIET_SECONDS", 600)
    first, *rest = stored(telegram)
    chat.seat.send_album([first], album_id="album")
    await telegram.until(lambda: not telegram.updates.pending)
    await bot.stop()
    monkeypatch.setattr(albums, "QUIET_SECONDS", 0.5)
    chat.seat.send_album(rest, ["", "/compare"], "album")
    await bot.start()
    await bot.settle()
    (result,) = chat.history
    assert compares_all(result)


async def test_the_files_may_reach_different_replicas(postgresql_url, telegram, watchdog):  # noqa: F811
    replicas = [Driver(telegram, **settings) for settings in replica_settings(telegram, postgresql_url)]
    try:
        for replica in replicas:
            await replica.start()
        (result,) = (await replicas[0].private_chat().upload_together(FILES, captions=["", "/compare"])).messages
    finally:
        for replica in replicas:
            await replica.stop()
    assert compares_all(result)


async def test_files_too_large_together_are_refused_unread(chat, telegram, monkeypatch):
    monkeypatch.setattr("bot.handlers.chat.attachments._ALBUM_BYTES", 1000)
    assert "Together those files" in (await chat.upload_together(FILES)).text
    assert not telegram.calls_to("getFile")


async def test_no_name_is_kept_with_them_and_forget_deletes_them(bot):
    def kept(connection):
        return connection.scalars(select(album_parts.c.content)).all()

    chat = bot.private_chat("Wilhelmina")
    await chat.upload_together(FILES)
    assert ["Wilhelmina" in content for content in await bot.database.run(kept)] == [False] * 3
    await chat.send("/forget")
    await chat.tap("Yes, delete all")
    assert await bot.database.run(kept) == []
