"""Manners in a group, with privacy mode on and no admin rights unless a test says otherwise."""

import pytest
from sqlalchemy import func, select

from bot.store.tables import metadata
from tests.databases import empty_database_url  # noqa: F401
from tests.samples import daily_volatility, photo, price_file, prices


@pytest.fixture
def database_url(empty_database_url):  # noqa: F811
    return empty_database_url


async def rows_about(bot, chat_id):
    tables = [table for table in metadata.tables.values() if "chat_id" in table.c and table.name != "inbox"]
    counts = [select(func.count()).where(table.c.chat_id == chat_id) for table in tables]
    return await bot.database.run(lambda connection: sum(map(connection.scalar, counts)))


async def test_introduces_itself_once(group, at):
    assert len(group.greeting.messages) == 1
    assert f"/stdev{at}" in group.greeting.text
    assert (await group.promote_bot()).silent


async def test_help_names_the_bot(group, at):
    assert f"/stdev{at} " in (await group.member().send(f"/help{at}")).text


async def test_one_answer_in_the_topic_as_a_reply(bot, at):
    forum = await bot.group("forum")
    topic = await forum.topic("Funds")
    reply = await forum.member().in_topic(topic).send(f"/stdev{at} 4 6 5 3 7")
    assert (len(reply.messages), reply.topic, reply.reply_to) == (1, topic, reply.sent)
    general = await forum.member().send(f"/stdev{at} 4 6 5 3 7")
    assert not general.topic


async def test_silent_on_everything_else_even_as_an_admin(bot, at):
    group = await bot.group(bot_is_admin=True)
    member = group.member()
    result = await member.send(f"/stdev{at} 4 6 5 3 7")
    for text in ("hello", "4 6 5 3 7", "$VOO", "/stdev@otherbot 4 6 5", "/weather", f"thanks {at}"):
        assert (await member.send(text)).silent
    assert (await member.send("nice, up 5 6 7", reply_to=result)).silent
    assert (await member.upload("fund.csv", price_file(30))).silent
    assert (await member.send_photo(photo())).silent
    assert (await member.send_other(sticker=None, dice={"emoji": "🎲", "value": 3})).silent


async def test_command_in_reply_uses_that_data(group, at):
    ann, bob = group.member("Ann"), group.member("Bob")
    numbers = await ann.send("4 6 5 3 7")
    result = await bob.send(f"/stdev{at}", reply_to=numbers.sent)
    assert "1.58%" in result.text
    assert "1.90" in (await ann.send(f"/sharpe{at} rf 2", reply_to=result)).text
    file = await ann.upload("fund.csv", price_file(60))
    assert daily_volatility(prices(60)) in (await bob.send(f"/risk{at}", reply_to=file.sent)).text
    assert "after 20 years" in (await bob.send(f"/project{at} 20", reply_to=file.sent)).text
    command = await ann.send(f"/stdev{at} monthly 4 6 5 3 7")
    assert "5.48%" in (await bob.send(f"/risk{at}", reply_to=command.sent)).text


async def test_members_are_guided_at_once_without_crossing(group, at):
    ann, bob = group.member("Ann"), group.member("Bob")
    prompts = {member: await member.send(f"/project{at}") for member in (ann, bob)}
    assert prompts[ann].markup == {"force_reply": True, "selective": True}
    assert prompts[ann].reply_to == prompts[ann].sent
    assert (await bob.send("99", reply_to=prompts[ann])).silent
    for answers in (("12", "7"), ("18.5", "15"), ("10", "20")):
        for member, text in zip((ann, bob), answers, strict=True):
            prompts[member] = await member.send(text, reply_to=prompts[member])
    assert "210.58%" in prompts[ann].text
    assert "38,697" in prompts[bob].text
    assert [shown.id for shown in ann.history[1:]] == [prompts[ann].id, prompts[bob].id]


async def test_topics_hold_separate_conversations(bot, at):
    forum = await bot.group("forum")
    member = forum.member()
    here, there = member.in_topic(await forum.topic("One")), member.in_topic(await forum.topic("Two"))
    first, second = await here.send(f"/sharpe{at} 12"), await there.send(f"/sharpe{at} 6")
    assert "Sharpe ratio 1.20" in (await here.send("10", reply_to=first)).text
    assert "Sharpe ratio 0.60" in (await there.send("10", reply_to=second)).text


@pytest.mark.parametrize("ending", ["cancel", "/cancel{at}", "/stdev{at} 4 6 5"])
async def test_prompts_are_tidied_however_it_ends(group, at, ending):
    member = group.member()
    first = await member.send(f"/project{at}")
    second = await member.send("7", reply_to=first)
    await member.send(ending.format(at=at), reply_to=second if ending == "cancel" else None)
    assert not first.exists
    assert not second.exists


@pytest.mark.parametrize("disguise", ["anonymously", "as_channel"])
async def test_shared_identities_work_and_share_nothing_private(group, at, disguise):
    admin = group.member(admin=True)
    await admin.in_private().send("/save mine 4 6 5 3 7")
    hidden = getattr(admin, disguise)()
    assert (await hidden.send(f"/stdev{at} mine")).photo is None
    prompt = await hidden.send(f"/sharpe{at} 12")
    assert "Sharpe ratio 1.50" in (await hidden.send("8", reply_to=prompt)).text
    assert "1.25" in (await hidden.tap("rf 2%")).text
    assert (await group.member().tap("Change")).toast
    assert "private chat" in (await hidden.send(f"/forget{at}")).text


async def test_two_anonymous_admins_do_not_cross(group, at):
    one, two = (group.member(admin=True).anonymously() for _ in range(2))
    first, second = await one.send(f"/sharpe{at} 12"), await two.send(f"/sharpe{at} 6")
    assert "Sharpe ratio 1.20" in (await one.send("10", reply_to=first)).text
    assert "Sharpe ratio 0.60" in (await two.send("10", reply_to=second)).text


async def test_channel_can_settle_its_doubt(group, at):
    channel = group.member().as_channel()
    await channel.send(f"/stdev{at} 100 104 98 103 107")
    assert "5.08%" in (await channel.tap("Prices")).text


async def test_anyone_looks_but_only_the_asker_changes(group, at):
    ann, bob = group.member("Ann"), group.member("Bob", admin=True)
    result = await ann.send(f"/stdev{at} 4 6 5 3 7")
    assert (await bob.tap("Steps")).id == result.id
    for label in ("Change", "Sharpe"):
        refused = await bob.tap(label)
        assert f"reply to it with /stdev{at}" in refused.toast
        assert not refused.messages
    changed = await ann.tap("Sharpe")
    assert (changed.id, changed.toast) == (result.id, "")


async def test_typed_change_edits_the_result_in_place(group, at):
    member = group.member()
    result = await member.send(f"/sharpe{at} 12 8 2")
    for label in ("Change", "Risk-free"):
        await member.tap(label)
    changed = await member.send("3.2", reply_to=result)
    assert changed.id == result.id
    assert "Sharpe ratio 1.10" in changed.text


async def test_asker_or_admin_removes_a_result(group, at):
    ann = group.member("Ann")
    for remover in (ann, group.member(admin=True)):
        result = await ann.send(f"/stdev{at} 4 6 5 3 7")
        assert "admin" in (await group.member().tap("Remove")).toast
        assert result.exists
        await remover.tap("Remove")
        assert not result.exists


@pytest.mark.parametrize("data", ["x", "A" * 16 + ":0", "{id}:99", "{id}:-1", "{id}:0:0", "\x00", "é" * 32])
async def test_forged_press_does_nothing(group, at, data):
    member = group.member()
    result = await member.send(f"/stdev{at} 4 6 5 3 7")
    screen_id = result.button("Steps")["callback_data"].partition(":")[0]
    reply = await member.press(data.format(id=screen_id), on=result)
    assert reply.toast
    assert not reply.messages


async def test_press_cannot_reach_another_chat_or_message(group, chat, at):
    ann, bob = group.member(chat), group.member("Bob")
    private = await chat.send("/stdev 40 -20 60")
    anns, bobs = await ann.send(f"/stdev{at} 4 6 5 3 7"), await bob.send(f"/stdev{at} 1 2 3")
    assert not (await ann.press(private.button("Steps")["callback_data"], on=anns)).messages
    await bob.press(bobs.button("Remove")["callback_data"], on=anns)
    assert anns.exists


async def test_editing_a_command_edits_its_answer(group, at):
    member = group.member()
    first = await member.send(f"/stdev{at} 4 6 5 3 7")
    edited = await member.edit(f"/stdev{at} 40 -20 60 -10 100")
    assert edited.id == first.id
    assert "49.80%" in edited.text


async def test_editing_a_command_answers_its_prompt(group, at):
    member = group.member()
    prompt = await member.send(f"/stdev{at} 4 x5")
    assert "1.58%" in (await member.edit(f"/stdev{at} 4 6 5 3 7")).text
    assert not prompt.exists


async def test_text_where_photos_and_files_are_barred(group, at):
    group.bar("photos", "documents")
    member = group.member()
    reply = await member.send(f"/stdev{at} " + "4 6 " * 10)
    assert reply.photo is None
    assert "1.03%" in reply.text
    assert "within one deviation" in (await member.tap("Distribution")).text
    assert "not allowed to send files" in (await member.tap("Steps")).text


async def test_state_follows_an_upgrade(bot, at):
    group = await bot.group("group")
    owner = group.owner
    await owner.send(f"/save{at} club 4 6 5 3 7")
    await owner.send(f"/settings{at} rf 2")
    await owner.send(f"/sharpe{at} 12")
    old_id = group.id
    assert not (await group.upgrade()).messages
    assert await rows_about(bot, old_id) == 0
    await group.promote_bot()
    assert "Sharpe ratio 1.25" in (await owner.send("8")).text
    assert "1.90" in (await owner.send(f"/sharpe{at} club")).text


async def test_state_is_deleted_when_the_bot_is_removed(bot, group, at):
    await group.owner.send(f"/save{at} club 4 6 5 3 7")
    await group.owner.send(f"/stdev{at} club")
    await group.owner.send(f"/project{at}")
    assert await rows_about(bot, group.id) > 0
    await group.remove_bot()
    assert await rows_about(bot, group.id) == 0
    assert (await group.add_bot()).messages


async def test_long_paste_is_never_answered_from_its_first_part(group, at):
    reply = await group.member().paste(f"/stdev{at} daily " + "1.25 -1.25 " * 600)
    assert reply.photo is None
    assert "file" in reply.text


async def test_any_reply_to_a_doubt_is_answered(group, at):
    member = group.member()
    doubt = await member.send(f"/stdev{at} 0.5 0.8 0.3")
    again = await member.send("half a percent", reply_to=doubt)
    assert again.text == doubt.text
    assert "1.58%" in (await member.send("4 6 5 3 7", reply_to=again)).text


async def test_stale_tap_by_another_cannot_undo_the_askers_change(group, at):
    ann, bob = group.member("Ann"), group.member("Bob")
    old = await ann.send(f"/sharpe{at} 12 8")
    await ann.tap("rf 4%")
    assert not (await bob.tap("Explain", on=old.last)).messages


async def test_reply_to_a_bare_ticker(group, at):
    ticker = await group.member().send("AAPL")
    assert (await group.member().send(f"/sharpe{at}", reply_to=ticker.sent)).photo


async def test_figures_that_reply_to_nothing_count_only_if_they_answer(bot, at):
    member = (await bot.group(bot_is_admin=True)).member()
    await member.send(f"/sharpe{at} 12")
    assert (await member.send("1 1")).silent
    assert "Sharpe ratio 1.50" in (await member.send("8")).text
