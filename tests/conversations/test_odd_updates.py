"""What Telegram sends beside plain messages: edits that changed nothing, cut queries, merged cells, direct messages."""

import statistics
import time

import pytest

from bot.fake_telegram.faults import Fault
from bot.handlers import inline_queries
from bot.store import inbox

DAY = 86400


async def test_a_reaction_does_not_put_an_old_setting_back(bot, group, at):
    old = await group.owner.send(f"/settings{at} rf 2")
    await group.owner.send(f"/settings{at} rf 4")
    await bot.restart()
    assert (await group.member().react(old.sent)).silent
    assert "Sharpe ratio 0.80" in (await group.owner.send(f"/sharpe{at} 12 10")).text


async def test_a_reaction_leaves_a_finished_projection_alone(chat):
    asked = await chat.send("/project")
    answers = [await chat.send(text) for text in ("12", "18.5", "10")]
    await chat.tap("Show result")
    for reply in (asked, *answers):
        assert (await chat.react(reply.sent)).silent


async def test_a_reaction_does_not_bring_a_removed_result_back(group, at):
    member = group.member()
    result = await member.send(f"/stdev{at} 4 6 5 3 7")
    await member.tap("Remove")
    assert (await member.react(result.sent)).silent


async def test_a_reaction_does_not_undo_forget(chat):
    saved = await chat.upload("a.csv", "4\n6\n5\n3\n7", caption="/save fund")
    await chat.send("/forget")
    await chat.tap("Yes, delete all")
    assert (await chat.react(saved.sent)).silent


async def test_a_reaction_to_a_message_too_old_to_edit_is_ignored(bot, telegram, chat):
    old = await chat.send("/settings rf 2")
    await chat.send("/settings rf 4")
    await bot.database.run(lambda connection: inbox.purge(connection, now=time.time() + 3 * DAY))
    telegram.skip(3 * DAY)
    assert (await chat.react(old.sent)).silent


async def test_each_real_edit_counts_even_back_to_the_first_text(chat):
    first = await chat.send("/stdev 4 6 5 3 7")
    assert "49.80%" in (await chat.edit("/stdev 40 -20 60 -10 100")).text
    assert (await chat.react(first.sent)).silent
    assert "1.58%" in (await chat.edit("/stdev 4 6 5 3 7")).text


async def test_chatter_edited_into_a_command_is_answered(group, at):
    member = group.member()
    await member.send("stdev 4 6 5 3 7")
    assert "1.58%" in (await member.edit(f"/stdev{at} 4 6 5 3 7")).text


@pytest.mark.parametrize("indent", range(4))
async def test_a_cut_inline_query_gets_no_figure(chat, indent):
    answer = await chat.inline("stdev " + " " * indent + "4.25 -6.5 " * 30)
    assert not answer.cards
    assert "Too long" in answer.params["button"]["text"]


async def test_a_sent_card_outlives_later_queries_without_inline_feedback(bot, telegram, chat, monkeypatch):
    telegram.inline_feedback = False
    query = "stdev " + "4.25 -6.25 " * 20
    answer = await chat.inline(query)
    await chat.choose(answer)
    monkeypatch.setattr(inline_queries, "_KEYSTROKE_SECONDS", 0)
    await chat.inline(query + "3")
    assert "5.32%" in (await bot.private_chat().send(f"/start {answer.cards[0].result['id']}")).text


async def test_a_table_with_merged_rows_keeps_every_return(chat):
    returns = [2.5, -1.5, 3.0, 4.5, -2.0, 1.0, 5.5, -3.5]
    rows = [["Year", "Quarter", "Return"]]
    for index, value in enumerate(returns):
        label = [] if index % 4 else [{"text": str(2023 + index // 4), "rowspan": 4}]
        rows.append([*label, f"Q{index % 4 + 1}", f"{value}%"])
    reply = await chat.send_table(rows)
    assert "8 quarterly returns" in reply.text
    assert f"Volatility {statistics.stdev(returns) * 2:.2f}% a year" in reply.text


@pytest.fixture
async def direct(bot):
    return await bot.group("direct", bot_is_admin=True)


async def test_a_channels_direct_messages_are_answered_in_their_topic(direct, telegram):
    subscriber = direct.subscriber()
    result = await subscriber.send("/stdev 4 6 5 3 7")
    assert (result.topic, bool(result.photo)) == (subscriber.seat.topic, True)
    assert "1.58" in (await subscriber.tap("Steps")).messages[0].text
    telegram.faults.add(Fault.DROP_BEFORE, "sendMessage")
    notice = await subscriber.send("/help")
    assert (notice.topic, "connection broke" in notice.text) == (subscriber.seat.topic, True)


async def test_subscribers_do_not_see_what_each_other_saved(direct):
    first, second = direct.subscriber(), direct.subscriber()
    await first.send("/save fund 4 6 5 3 7")
    assert "fund" not in (await second.send("/saved")).text.replace("/save@riskbot fund", "")
    await second.send("/save fund 40 -20 60 -10 100")
    assert "1.58%" in (await first.send("/stdev fund")).text
    assert "49.80%" in (await second.send("/stdev fund")).text
