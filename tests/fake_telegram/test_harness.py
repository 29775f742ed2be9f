"""The harness itself, over the real delivery and a bot that does next to nothing."""

import asyncio
import logging
from contextlib import asynccontextmanager

import pytest
from telegram import InlineKeyboardButton as Button
from telegram import InlineKeyboardMarkup, InlineQueryResultArticle, InputTextMessageContent, Update
from telegram.error import BadRequest

from bot.delivery.contract import Handlers
from bot.store.outcome import Outcome
from tests.harness.watchdog import Watchdog

KEYBOARD = InlineKeyboardMarkup(
    [[Button("Change…", callback_data="change"), Button("Remove", callback_data="remove")],
     [Button("Open", url="https://t.me/riskbot?start=abc")]]
)  # fmt: skip


class Echo:
    async def respond(self, update, *_):
        await asyncio.sleep(0.01)
        if press := update.callback_query:
            await press.answer(press.data)
            await (press.delete_message() if press.data == "remove" else press.edit_message_text("Changed"))
        elif query := update.inline_query:
            await query.answer([InlineQueryResultArticle("1", "Echo", InputTextMessageContent(query.query))])
        elif (message := update.effective_message) and (message.text or "").startswith("/"):
            await message.reply_text(message.text, reply_markup=KEYBOARD)
        return Outcome()

    async def publish_profile(self):
        pass

    async def purge(self):
        pass


@asynccontextmanager
async def echoing(*_):
    yield Echo()


@pytest.fixture
def bot_settings():
    return {"handlers": Handlers(echoing, lambda *_: True, Update.ALL_TYPES)}


async def test_replies_are_snapshots_and_taps_go_by_label(bot, chat):
    first = await chat.send("/one")
    assert (first.text, first.rows, first.photo) == ("/one", [["Change…", "Remove"], ["Open"]], None)
    await bot.restart()
    changed = await chat.tap("Change")
    assert (changed.id, changed.text, changed.toast, first.text) == (first.id, "Changed", "change", "/one")
    assert (await chat.tap("Open", on=first)).text == "/start abc"
    assert [shown.text for shown in (await chat.tap("Remove")).deleted] == ["/start abc"]
    with pytest.raises(AssertionError, match="No button"):
        await chat.tap("Remove")


async def test_silence_cannot_pass_for_an_empty_answer(chat):
    reply = await chat.send("chatter")
    assert reply.silent
    with pytest.raises(AssertionError, match="sent and edited nothing"):
        reply.text  # noqa: B018
    assert (await chat.edit("/now")).text == "/now"


async def test_members_follow_an_upgrade_and_speak_in_topics(bot):
    group = await bot.group("group")
    member, old_id = group.member(), group.id
    await group.upgrade()
    reply = await member.send("/one@riskbot")
    assert reply.reply_to is reply.sent
    assert member.id == group.id != old_id
    forum = await bot.group("forum")
    topic = await forum.topic("Funds")
    assert (await forum.member(member).in_topic(topic).send("/two@riskbot")).topic == topic


async def test_inline_cards_can_be_sent(group):
    answer = await group.owner.inline("4 6 5")
    assert [card.title for card in answer.cards] == ["Echo"]
    assert (await group.owner.choose(answer)).text == "4 6 5"


async def test_the_watchdog_notices_errors_and_malformed_calls(api, telegram, person):
    watchdog = Watchdog(telegram)
    watchdog.handle(logging.makeLogRecord({"msg": "Crashed"}))
    with pytest.raises(BadRequest):
        await api.send_message(person.chat.id, "<br>", parse_mode="HTML")
    assert len(watchdog.unexpected) == 2
    watchdog.expect("parse entities")
    assert watchdog.unexpected == ["Crashed"]
