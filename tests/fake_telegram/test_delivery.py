import asyncio

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as Server
from telegram import Bot
from telegram.error import Conflict, InvalidToken, NetworkError, RetryAfter, TimedOut

from bot.fake_telegram.faults import Fault, Faults
from bot.fake_telegram.people import Seat
from bot.fake_telegram.server import StandIn


async def test_a_wrong_token_is_unauthorized(telegram):
    with pytest.raises(InvalidToken):
        await Bot("1:wrong", base_url=f"{telegram.url}/bot").initialize()
    assert telegram.calls[-1].error.status == 401


async def test_a_long_poll_wakes_and_only_an_offset_confirms(api, telegram, person):
    poll = asyncio.create_task(api.get_updates(timeout=30))
    await telegram.until(lambda: telegram.updates.is_polled)
    person.send("one")
    (update,) = await poll
    assert await api.get_updates() == (update,)
    assert await api.get_updates(offset=update.update_id + 1) == ()


async def test_allowed_updates_stay_until_changed(api, person, receive):
    await api.get_updates(allowed_updates=["message"])
    await api.get_updates()
    person.edit(person.send("one"), "two")
    assert [update.effective_message.text for update in await receive()] == ["one"]


async def test_presses_expire_before_messages(telegram, person, receive):
    person.press(person.send("one"), "data")
    telegram.skip(151)
    assert [update.callback_query for update in await receive()] == [None]


async def test_polling_conflicts(api, telegram):
    poll = asyncio.create_task(api.get_updates(timeout=30))
    await telegram.until(lambda: telegram.updates.is_polled)
    await api.get_updates()
    with pytest.raises(Conflict, match="terminated by other getUpdates request"):
        await poll
    poll = asyncio.create_task(api.get_updates(timeout=30))
    await telegram.until(lambda: telegram.updates.is_polled)
    await api.set_webhook(f"{telegram.url}/unused")
    with pytest.raises(Conflict, match="terminated by setWebhook request"):
        await poll
    with pytest.raises(Conflict, match="while webhook is active"):
        await api.get_updates()
    await api.delete_webhook()
    assert await api.get_updates() == ()


async def test_a_failing_update_blocks_only_its_own_webhook_queue(api, telegram, person):
    accepted = []

    async def hook(request):
        assert request.headers["X-Telegram-Bot-Api-Secret-Token"] == "secret"
        text = (await request.json())["message"]["text"]
        if text == "first" and (telegram.webhook.failures < 2 or not accepted):
            if telegram.webhook.failures:
                request.transport.abort()
            return web.Response(status=503)
        accepted.append(text)
        return web.Response()

    app = web.Application()
    app.router.add_post("/hook", hook)
    async with Server(app) as server:
        person.send("first")
        await api.set_webhook(str(server.make_url("/hook")), secret_token="secret")
        person.send("second")
        Seat.private(telegram).send("other chat")
        await telegram.until(lambda: not telegram.updates.pending)
    assert accepted == ["other chat", "first", "second"]
    assert (await api.get_webhook_info()).last_error_message == "Connection failed"


@pytest.mark.parametrize(
    ("fault", "error", "copies"),
    [
        (Fault.BAD_GATEWAY, NetworkError, 1),
        (Fault.DROP_BEFORE, NetworkError, 1),
        (Fault.DROP_AFTER, NetworkError, 2),
        (Fault.HANG_BEFORE, TimedOut, 1),
        (Fault.HANG_AFTER, TimedOut, 2),
    ],
)
async def test_a_fault_strikes_once_and_a_retry_may_duplicate(api, telegram, person, fault, error, copies):
    telegram.faults.add(fault, "sendMessage")
    with pytest.raises(error):
        await api.send_message(person.chat.id, "x", read_timeout=0.2 if error is TimedOut else 30)
    await api.send_message(person.chat.id, "x")
    assert [message.body.text for message in person.chat.messages.values()].count("x") == copies


@pytest.mark.filterwarnings("ignore::telegram.warnings.PTBDeprecationWarning")
async def test_a_flood_wait_can_be_aimed_at_one_chat(api, telegram, person):
    telegram.faults.add(Fault.FLOOD, chat_id=1, seconds=7)
    await api.send_message(person.chat.id, "x")
    with pytest.raises(RetryAfter, match="7 seconds"):
        await api.send_message(1, "x")


@pytest.mark.filterwarnings("ignore::telegram.warnings.PTBDeprecationWarning")
async def test_a_group_takes_twenty_messages_a_minute(api, telegram):
    owner = Seat.join(telegram, telegram.new_chat("group", "Investors"), telegram.new_user("Owner"))
    owner.add_bot()
    telegram.enforce_flood_limits = True
    for _ in range(20):
        await api.send_message(owner.chat.id, "x")
        telegram.skip(1)
    with pytest.raises(RetryAfter):
        await api.send_message(owner.chat.id, "x")
    telegram.skip(40)
    assert await api.send_message(owner.chat.id, "x")


def test_chance_faults_repeat_with_their_seed():
    def strikes(seed):
        faults = Faults(seed)
        faults.add(Fault.BAD_GATEWAY, probability=0.5)
        return [bool(faults.strike("sendMessage", 1)) for _ in range(50)]

    assert strikes(1) == strikes(1) != strikes(2)


async def test_an_outage_cuts_the_poll_and_loses_nothing(api, telegram, person, receive):
    poll = asyncio.create_task(api.get_updates(timeout=30))
    await telegram.until(lambda: telegram.updates.is_polled)
    await telegram.stop()
    with pytest.raises(NetworkError):
        await poll
    person.send("meanwhile")
    await telegram.start()
    assert [update.message.text for update in await receive()] == ["meanwhile"]


async def test_the_log_can_be_bounded():
    async with StandIn(log_limit=1) as telegram, Bot(telegram.token, base_url=f"{telegram.url}/bot") as api:
        await api.get_webhook_info()
    assert [call.method for call in telegram.calls] == ["getWebhookInfo"]
    assert telegram.call_counts["getMe"] == 1
