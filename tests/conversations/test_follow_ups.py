"""Questions that are not commands: /ask, mentions, and replies to a result."""

import time

import pytest

from bot.dialog import messages
from bot.dialog.state import Mode, Screen
from bot.replies.reply import Reply


@pytest.fixture
def last_command(monkeypatch):
    """Makes the word "which" answer with the command that a follow-up would change."""
    open_request = messages.open_request

    async def answering(text, context, resources):
        if text != "which":
            return await open_request(text, context, resources)
        request = await resources.last_request()
        return Screen(Reply([request.command if request else "none"]), Mode.PAGE)

    monkeypatch.setattr(messages, "open_request", answering)


async def test_in_private_it_is_the_last_result_for_30_minutes(last_command, bot, chat, monkeypatch):
    assert (await chat.send("which")).text == "none"
    first = await chat.send("/stdev 4 6 5 3 7")
    for text in ("/sharpe 12 18.5 2.5", "/help", "/settings"):
        await chat.send(text)
    assert (await chat.send("which")).text == "sharpe"
    assert (await chat.send("which", reply_to=first)).text == "stdev"
    assert (await bot.private_chat().send("which")).text == "none"
    now = time.time
    monkeypatch.setattr(time, "time", lambda: now() + 31 * 60)
    assert (await chat.send("which")).text == "none"


async def test_in_a_group_it_is_only_the_result_replied_to(last_command, group, at):
    ann, bob = group.member("Ann"), group.member("Bob")
    result, page = await ann.send(f"/stdev{at} 4 6 5 3 7"), await ann.send(f"/help{at}")
    assert (await ann.send(f"/ask{at} which")).text == "none"
    assert (await bob.send("which", reply_to=result)).text == "stdev"
    assert (await bob.send(f"/ask{at} which", reply_to=result)).text == "stdev"
    assert (await bob.send("which", reply_to=page)).silent


async def test_ask_takes_a_sentence_anywhere(chat, group, at):
    assert "1.58%" in (await chat.send("/ask 4 6 5 3 7")).text
    assert "1.58%" in (await group.member().send(f"/ask{at} stdev 4 6 5 3 7")).text
    assert "/help" in (await group.member().send(f"/ask{at} hello")).text
    assert f"/ask{at} $300 a month" in (await group.member().send(f"/ask{at}")).text


async def test_mention_is_a_question_and_its_edit_is_followed(bot, at):
    member = (await bot.group(bot_is_admin=True)).member()
    assert "1.58%" in (await member.send(f"stdev 4 6 5 3 7 {at.upper()}")).text
    assert "/help" in (await member.send(f"{at} hello")).text
    answer = await member.send(f"{at}, stdev 4 6 5 3 7")
    edited = await member.edit(f"{at}, stdev 2 4 6")
    assert (edited.id, "2.00%" in edited.text) == (answer.id, True)
    assert (await member.send(f"{at}_fan stdev 4 6 5 3 7")).silent


async def test_remark_on_a_result_gets_silence_and_leaves_a_question_open(group, at):
    member = group.member()
    result = await member.send(f"/stdev{at} 4 6 5 3 7")
    question = await member.send(f"/sharpe{at} 12")
    for remark in ("nice chart", "wow", "👍"):
        assert (await member.send(remark, reply_to=result)).silent
    assert "Sharpe ratio 1.20" in (await member.send("10", reply_to=question)).text
