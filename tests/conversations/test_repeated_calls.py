"""A call that took effect but got no answer is made again, and Telegram refuses the repeat. That is no failure."""

from bot.fake_telegram.faults import Fault

STDEV = "/stdev 4 6 5 3 7"


async def test_a_button_added_twice_still_shows_the_result(chat, telegram):
    telegram.faults.add(Fault.DROP_BEFORE, "sendPhoto")
    repeat = telegram.faults.add(Fault.DROP_AFTER, "editMessageReplyMarkup")
    assert len((await chat.send(STDEV)).messages) == 1
    assert "1.58%" in (await chat.tap("Show result")).text
    assert repeat.hits == 1


async def test_a_chart_added_twice_is_known_to_be_there(chat, telegram):
    await chat.send(STDEV)  # From now on this chart goes by its id, so a repeat changes nothing.
    assert (await chat.send("/stdev 4")).photo is None
    repeat = telegram.faults.add(Fault.DROP_AFTER, "editMessageMedia")
    result = await chat.edit(STDEV)
    assert result.photo
    assert (await chat.tap("Change", on=result)).id == result.id
    assert repeat.hits == 1


async def test_a_caption_edited_twice_keeps_working_buttons(chat, telegram):
    await chat.send(STDEV)
    repeat = telegram.faults.add(Fault.DROP_AFTER, "editMessageCaption")
    await chat.tap("Change")
    assert "1.58%" in (await chat.tap("Back")).text
    assert repeat.hits == 1


async def test_a_text_edited_twice_keeps_its_conversation(chat, telegram):
    for text in ("/project", "12", "18.5", "10"):
        await chat.send(text)
    repeat = telegram.faults.add(Fault.DROP_AFTER, "editMessageText")
    await chat.tap("Skip")
    assert "210.58%" in (await chat.tap("Show result")).text
    assert repeat.hits == 1


async def test_a_press_answered_twice_still_removes_the_result(group, telegram):
    member = group.member()
    result = await member.send("/stdev@riskbot 4 6 5 3 7")
    repeats = [telegram.faults.add(Fault.DROP_AFTER, method) for method in ("answerCallbackQuery", "deleteMessage")]
    await member.tap("Remove")
    assert not result.exists
    assert [each.hits for each in repeats] == [1, 1]


async def test_a_guest_answered_twice_keeps_the_card(bot, telegram):
    member = (await bot.group(with_bot=False)).member()
    repeat = telegram.faults.add(Fault.DROP_AFTER, "answerGuestQuery")
    await member.in_private().send("/save mine 4 6 5 3 7")
    card = await member.ask_as_guest("@riskbot stdev mine")
    assert "1.58%" in (await member.tap("Open the chart", on=card)).text
    assert repeat.hits == 1
