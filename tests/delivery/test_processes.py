"""The bot as a process: killed, stopped, crashing, and what it prints."""

import asyncio
import signal

import pytest

from bot.fake_telegram.faults import Fault
from tests.delivery.rig import (
    SECRET,
    SMALL_BOT,
    eventually,
    heard,
    log_lines,
    person,
    replica_settings,
    webhook_settings,
)


async def test_kills_lose_nothing_and_change_state_once(bot_process, make_rig, telegram):
    process = await bot_process(command=SMALL_BOT, pacing=True).start()
    asked = {}
    for burst in range(3):
        seats = {person(telegram): f"request {burst}.{number}" for number in range(12)}
        for seat, text in seats.items():
            seat.send(text)
        await telegram.until(lambda seats=seats: any(map(heard, seats)))
        await process.restart()
        asked |= seats
    await telegram.until(lambda: all(map(heard, asked)))
    assert await process.terminate() == 0
    assert all(set(heard(seat)) == {f"re: {text}"} for seat, text in asked.items())
    assert await (await make_rig().start()).commits() == dict.fromkeys(asked.values(), 1)


@pytest.mark.parametrize("poison", ["die", "die-after-replying"])
async def test_an_update_that_keeps_killing_the_process_is_given_up(bot_process, telegram, poison):
    before, poisoner, after = person(telegram), person(telegram), person(telegram)
    before.send("sleep 0.3")
    poisoner.send(poison)
    poisoner.send("next")
    after.send("sleep 0.3")
    process = await bot_process(command=SMALL_BOT).start(wait=False)
    for _ in range(5):
        assert await process.exit_code() == -signal.SIGKILL
        await process.start(wait=False)
    await telegram.until(lambda: heard(before) and heard(after) and "re: next" in heard(poisoner))
    assert set(heard(before) + heard(after)) == {"re: sleep 0.3"}
    (gave_up,) = [line for line in log_lines(process) if line["level"] == "error"]
    assert heard(poisoner)[-2].endswith(gave_up["reference"])


async def test_a_request_caught_in_flight_by_many_kills_is_still_answered(bot_process, telegram):
    rule = telegram.faults.add(Fault.HANG_BEFORE, "sendMessage", times=5)
    seat = person(telegram)
    seat.send("hello")
    process = await bot_process(command=SMALL_BOT).start()
    for kill in range(1, 6):
        await telegram.until(lambda kill=kill: rule.hits == kill)
        await process.restart()
    await telegram.until(lambda: heard(seat))
    assert heard(seat) == ["re: hello"]


async def test_sigterm_finishes_what_it_can_and_keeps_the_rest(bot_process, make_rig, telegram):
    process = await bot_process(command=SMALL_BOT).start()
    quick, stuck = person(telegram), person(telegram)
    quick.send("sleep 0.5")
    quick.send("queued")
    stuck.send("wait forever")
    await telegram.until(lambda: not telegram.updates.pending)
    assert await process.terminate() == 0
    assert log_lines(process)[-1]["message"] == "Stopped"
    assert (heard(quick), heard(stuck)) == (["re: sleep 0.5", "re: queued"], [])
    rig = make_rig()
    rig.bot.gates["forever"].set()
    await (await rig.start()).settle()
    assert (len(heard(quick)), heard(stuck)) == (2, ["re: wait forever"])


async def test_ctrl_c_ends_a_start_that_is_waiting_for_telegram(bot_process, telegram):
    await telegram.stop()
    process = await bot_process(command=SMALL_BOT).start(wait=False)
    await eventually(lambda: "Can't reach Telegram" in process.output)
    assert await process.terminate(signal.SIGINT) == 0


@pytest.mark.parametrize(
    ("settings", "advice", "lines"),
    [
        ({"telegram_bot_token": ""}, "BotFather", 5),
        ({"telegram_bot_token": "123456:not-the-token"}, "rejected TELEGRAM_BOT_TOKEN", 1),
    ],
)
async def test_without_a_good_token_it_exits_with_advice(bot_process, settings, advice, lines):
    process = await bot_process(command=SMALL_BOT, **settings).start(wait=False)
    assert await process.exit_code() == 2
    assert advice in process.output
    assert "not-the-token" not in process.output
    assert len(process.output.splitlines()) == lines


async def test_nothing_private_is_logged_even_when_debugging(bot_process, telegram):
    process = await bot_process(command=SMALL_BOT, log_level="debug", **webhook_settings()).start()
    telegram.faults.add(Fault.DROP_BEFORE, "download", "sendMessage", times=2)
    seat = person(telegram)
    seat.upload("returns.csv", b"fail 73519.46")
    seat.send("miswrite 73519.46")
    broken = {"chat": seat.chat.to_json(), "date": "73519.46", "text": "73519.46"}
    telegram.updates.push("message", broken)
    await telegram.until(lambda: sum(text.startswith("Sorry") for text in heard(seat)) == 3)
    await process.terminate()
    failures = [line for line in log_lines(process) if line["level"] == "error"]
    assert {line["exceptions"][0]["type"] for line in failures} == {"ValueError", "OperationalError", "TypeError"}
    for private in ("73519", telegram.token.partition(":")[2], SECRET):
        assert private not in process.output


async def test_a_replica_finishes_what_a_killed_one_began(postgresql_url, bot_process, make_rig, telegram):
    first, second = webhook_settings(), webhook_settings()
    doomed = await bot_process(command=SMALL_BOT, database_url=postgresql_url, **first).start()
    rule = telegram.faults.add(Fault.HANG_BEFORE, "sendMessage")
    seat, other = person(telegram), person(telegram)
    seat.send("first")
    await telegram.until(lambda: rule.hits)
    survivor = await make_rig(database_url=postgresql_url, **second).start()
    seat.send("second")
    other.send("other")
    await telegram.until(lambda: heard(other))
    assert heard(seat) == []
    await doomed.kill()
    await survivor.settle()
    assert heard(seat) == ["re: first", "re: second"]
    assert await survivor.commits() == {"first": 1, "second": 1, "other": 1}


async def test_replicas_start_together_and_share_conversations_in_order(postgresql_url, make_rig, telegram):
    replicas = replica_settings(telegram, postgresql_url, 3)
    rigs = await asyncio.gather(*(make_rig(**settings, requests_per_minute=8).start() for settings in replicas))
    seats = [person(telegram) for _ in range(10)]
    for step in range(12):
        for seat in seats:
            seat.send(f"step {step}")
    await rigs[0].settle()
    assert all(rig.bot.started for rig in rigs)
    for seat in seats:
        *answers, notice = heard(seat)
        assert answers == [f"re: step {step}" for step in range(8)]
        assert "more than 8 requests" in notice
