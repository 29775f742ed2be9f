"""A question can reach the chat though the bot never learns its id. Answering it must still work."""

from bot.playground.faults import Fault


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
