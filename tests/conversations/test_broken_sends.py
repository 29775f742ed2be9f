"""A send can break off before or after it takes effect. Either way the person must be able to go on."""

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


async def test_a_result_that_may_be_missing_is_one_tap_away(chat, telegram):
    telegram.faults.add(Fault.DROP_BEFORE, "sendPhoto")
    notice = await chat.send("/stdev 4 6 5 3 7")
    assert "1.58%" not in notice.text
    result = await chat.tap("Show result")
    assert result.id == notice.id
    assert "1.58%" in result.text
    assert result.photo
