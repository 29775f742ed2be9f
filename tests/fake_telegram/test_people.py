import pytest
from telegram import (
    BotCommandScopeAllGroupChats,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
    InputTextMessageContent,
)
from telegram.error import BadRequest, ChatMigrated, Forbidden

from bot.fake_telegram.pastes import split_paste
from bot.fake_telegram.people import Seat

KEYBOARD = InlineKeyboardMarkup([[InlineKeyboardButton("Chart", callback_data="chart")]])


def card(result_id="1", text="1.58%"):
    return InlineQueryResultArticle(result_id, "Volatility", InputTextMessageContent(text), reply_markup=KEYBOARD)


@pytest.fixture
def found_group(telegram, receive):
    async def found(kind="supergroup"):
        owner = Seat.join(telegram, telegram.new_chat(kind, "Investors"), telegram.new_user("Owner"), "creator")
        owner.add_bot()
        status, notice = await receive()
        assert status.my_chat_member.new_chat_member.status == "member"
        assert notice.message.new_chat_members[0].username == "riskbot"
        return owner

    return found


async def test_privacy_mode_delivers_only_what_is_meant_for_the_bot(api, telegram, found_group, receive):
    owner = await found_group()
    for text in ("chatter", "@riskbot hello", "/before_the_bot_spoke", "/x@otherbot", "/named@RiskBot"):
        owner.send(text)
    owner.upload("prices.csv", b"1", "/caption@riskbot")
    ours = owner.chat.messages[(await api.send_message(owner.chat.id, "Hello")).id]
    owner.send("/bare")
    owner.send("a reply", ours)
    theirs = Seat(telegram, telegram.new_user("Other", is_bot=True), owner.chat).send("Hello")
    owner.send("/after_another_bot")
    owner.send("/in_reply_to_another_bot@riskbot", theirs)
    assert [update.message.text for update in await receive()] == ["/named@RiskBot", "/bare", "a reply"]


async def test_an_admin_bot_gets_everything_and_may_delete(api, found_group, receive):
    owner = await found_group()
    unseen = owner.send("chatter")
    with pytest.raises(BadRequest, match="can't be deleted"):
        await api.delete_message(owner.chat.id, unseen.id)
    owner.set_bot_status("administrator")
    owner.send("more chatter")
    assert (await receive())[-1].message.text == "more chatter"
    assert await api.delete_message(owner.chat.id, unseen.id)
    assert [admin.status for admin in await api.get_chat_administrators(owner.chat.id)] == ["creator", "administrator"]


@pytest.mark.parametrize(("kind", "quoted"), [("group", None), ("supergroup", "4 6 5")])
async def test_only_supergroups_quote_a_message_the_bot_never_saw(found_group, receive, kind, quoted):
    owner = await found_group(kind)
    owner.send("/stdev@riskbot", owner.send("4 6 5"))
    (update,) = await receive()
    assert getattr(update.message.reply_to_message, "text", None) == quoted
    assert not update.message.is_topic_message


async def test_topics(api, telegram, found_group, receive):
    owner = await found_group("forum")
    topic = owner.create_topic("Funds")
    Seat(telegram, owner.user, owner.chat, topic).send("/stdev@riskbot")
    message = (await receive())[-1].message
    assert message.reply_to_message.forum_topic_created.name == "Funds"
    assert (await message.reply_text("x")).message_thread_id == topic
    assert not (await api.send_message(owner.chat.id, "x")).is_topic_message
    with pytest.raises(BadRequest, match="thread not found"):
        await api.send_message(owner.chat.id, "x", message_thread_id=1)
    owner.chat.closed_topics.add(topic)
    with pytest.raises(BadRequest, match="Topic_closed"):
        await message.reply_text("x")


async def test_hidden_senders_share_an_id_until_they_press(telegram, found_group, receive):
    owner = await found_group()
    channel = telegram.new_chat("channel", "News")
    Seat(telegram, owner.user, owner.chat, speaking_as=channel).send("/a@riskbot")
    owner.anonymously().press(owner.anonymously().send("/b@riskbot"), "forged")
    updates = await receive()
    assert [update.effective_user.id for update in updates] == [136817688, 1087968824, owner.user.id]
    assert [update.message.sender_chat.id for update in updates[:2]] == [channel.id, owner.chat.id]


async def test_rights_upgrade_and_removal(api, found_group, receive):
    owner = await found_group("group")
    old_id = owner.chat.id
    owner.chat.barred.add("documents")
    with pytest.raises(BadRequest, match="Not enough rights to send documents to the chat"):
        await api.send_document(old_id, b"x")
    owner.upgrade_to_supergroup()
    leaving, arriving = (update.message for update in await receive())
    assert (leaving.migrate_to_chat_id, arriving.migrate_from_chat_id) == (owner.chat.id, old_id)
    with pytest.raises(ChatMigrated) as moved:
        await api.send_message(old_id, "x")
    assert moved.value.new_chat_id == owner.chat.id
    await api.leave_chat(owner.chat.id)
    with pytest.raises(Forbidden, match="not a member of the supergroup chat"):
        await api.send_message(owner.chat.id, "x")
    owner.add_bot()
    owner.remove_bot()
    with pytest.raises(Forbidden, match="kicked from the supergroup chat"):
        await api.send_message(owner.chat.id, "x")


async def test_a_press_is_answered_once_briefly_and_soon(api, telegram, person, receive):
    message = person.chat.messages[(await api.send_message(person.chat.id, "x", reply_markup=KEYBOARD)).id]
    query = person.press(message, "chart")
    telegram.delete(message)
    person.press(message, "chart")
    first, second = (update.callback_query for update in await receive())
    assert (first.message.is_accessible, second.message.is_accessible) == (True, False)
    with pytest.raises(BadRequest, match="Message_too_long"):
        await first.answer("x" * 201)
    await first.answer("12")
    assert query.answer["text"] == "12"
    telegram.skip(16)
    for press in (first, second):
        with pytest.raises(BadRequest, match="Query is too old"):
            await press.answer()


async def test_inline_results_are_checked_chosen_and_edited(api, person, receive):
    query = person.ask_inline("4 6 5")
    (update,) = await receive()
    for bad in ([card(), card()], [card("x" * 65)], [card(text="x" * 4097)]):
        with pytest.raises(BadRequest):
            await update.inline_query.answer(bad)
    await update.inline_query.answer([card()])
    message = person.choose(query, query.answer["results"][0])
    person.press(message, "chart")
    sent, chosen, press = await receive()
    assert (sent.message.via_bot.username, press.callback_query.message) == ("riskbot", None)
    assert await api.edit_message_text("2%", inline_message_id=chosen.chosen_inline_result.inline_message_id) is True
    assert message.body.text == "2%"


async def test_a_guest_answer_lands_in_a_chat_the_bot_has_not_joined(api, telegram, receive):
    member = Seat.join(telegram, telegram.new_chat("supergroup", "Friends"), telegram.new_user("Member"))
    member.ask_as_guest("@riskbot 4 6 5")
    (update,) = await receive()
    await api.answer_guest_query(update.guest_message.guest_query_id, card())
    assert [message.body.text for message in member.chat.messages.values()] == ["@riskbot 4 6 5", "1.58%"]


async def test_edits_tabs_and_rich_tables(person, receive):
    person.edit(person.send("2020\t4\r\n"), "/stdev 5")
    person.send_table([["2020", "4"]])
    sent, edited, table = await receive()
    assert sent.message.text == "2020 4"
    assert (edited.message, edited.edited_message.entities[0].type) == (None, "bot_command")
    assert table.message.text is None
    assert table.message.api_kwargs["rich_message"]["blocks"][0]["cells"][0][1]["text"] == "4"


async def test_command_menus_are_kept_by_scope(api):
    await api.set_my_commands([("stdev", "Volatility")], scope=BotCommandScopeAllGroupChats())
    assert await api.get_my_commands() == ()
    assert (await api.get_my_commands(BotCommandScopeAllGroupChats()))[0].command == "stdev"
    with pytest.raises(BadRequest, match="Bot_command_invalid"):
        await api.set_my_commands([("Stdev", "Volatility")])
    with pytest.raises(BadRequest, match="Bot_sharetext_invalid"):
        await api.set_my_short_description("x" * 121)


@pytest.mark.parametrize(
    ("app", "end", "start"), [("ios", " 0.", "0123 "), ("desktop", " 0.0123", "0.0123 "), ("android", " 0", ".0123 ")]
)
def test_each_app_cuts_a_paste_its_own_way(app, end, start):
    first, second = split_paste("0.0123 " * 700, app)
    assert first.endswith(end)
    assert second.startswith(start)
