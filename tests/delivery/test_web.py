"""The webhook, /healthz and /metrics."""

import io
import socket

import aiohttp
import pytest
from prometheus_client.parser import text_string_to_metric_families

from bot.delivery.contract import FatalError
from bot.fake_telegram.faults import Fault, Rejection
from tests.delivery.rig import SECRET, heard, person, webhook_settings
from tests.delivery.small_bot import KINDS


async def post(rig, secret, path="/hook", **body):
    headers = {} if secret is None else {"X-Telegram-Bot-Api-Secret-Token": secret}
    url = f"http://127.0.0.1:{rig.service.port}{path}"
    async with aiohttp.ClientSession() as session, session.post(url, headers=headers, **body) as response:
        return response.status


@pytest.fixture
async def hooked(make_rig):
    return await make_rig(**webhook_settings()).start()


async def test_the_webhook_is_registered_and_answers(hooked, telegram):
    assert (await hooked.private_chat().send("hello")).text == "re: hello"
    assert (telegram.updates.allowed, telegram.updates.polls) == (KINDS, 0)


@pytest.mark.parametrize("fault", [Rejection.DNS_FAILURE, Rejection.OTHER_SET_WEBHOOK, Fault.BAD_GATEWAY])
async def test_a_passing_failure_to_register_is_retried(make_rig, telegram, fault):
    rule = telegram.faults.add(fault, "setWebhook", times=3)
    rig = await make_rig(**webhook_settings()).start()
    assert (await rig.private_chat().send("hello")).text == "re: hello"
    assert rule.hits == 3


async def test_an_address_that_telegram_will_never_take_ends_the_bot(make_rig):
    rig = await make_rig(**webhook_settings() | {"webhook_url": "https://127.0.0.1:8444/hook"}).start()
    failure = await rig.service.failure()
    assert isinstance(failure, FatalError)
    assert "only on ports" in str(failure)


@pytest.mark.parametrize("secret", [None, "", "wrong", SECRET[:-1], SECRET + "x", "sécret"])
async def test_the_webhook_needs_its_secret(hooked, telegram, secret):
    seat = person(telegram)
    message = {"message_id": 1, "date": 1, "chat": seat.chat.to_json(), "from": seat.user.to_json(), "text": "hello"}
    assert await post(hooked, secret, json={"update_id": 1, "message": message}) == 403
    await hooked.settle()
    assert heard(seat) == []


@pytest.mark.parametrize(
    ("body", "status"),
    [(b"{", 400), (b"\xff\xfe\xfd", 400), (b"[" * 100_000, 400), (b"[]", 400), (b"{}", 400), (b" " * 2**21, 413)],
    ids=["cut", "binary", "deep", "list", "no id", "huge"],
)
async def test_a_bad_body_is_refused(hooked, body, status):
    assert await post(hooked, SECRET, data=io.BytesIO(body)) == status


async def test_only_the_webhooks_own_path_takes_updates(hooked):
    assert await post(hooked, SECRET, "/other", json={"update_id": 1}) == 404


async def test_going_back_to_polling_keeps_what_was_waiting(hooked, telegram):
    await hooked.stop()
    seat = person(telegram)
    seat.send("hello")
    await hooked.start(webhook_url=None, port=None)
    await hooked.settle()
    assert (heard(seat), hooked.service.port) == (["re: hello"], None)


@pytest.mark.settings(port=0)
async def test_metrics_count_what_was_handled(rig):
    async def handled():
        families = text_string_to_metric_families((await rig.get("/metrics"))[1])
        samples = [sample for family in families for sample in family.samples]
        return sum(sample.value for sample in samples if sample.name == "riskbot_updates_handled_total")

    before = await handled()
    await rig.private_chat().send("hello")
    assert await handled() == before + 1


@pytest.mark.settings(port=0)
async def test_health_fails_when_the_database_file_is_deleted(rig):
    rig.database.file.unlink()
    assert await rig.get("/healthz") == (503, "the database is gone\n")


async def test_a_port_in_use_is_named(make_rig):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(FatalError, match="Change HOST or PORT"):
        await make_rig(port=taken.getsockname()[1]).start()
