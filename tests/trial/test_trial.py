"""`riskbot try` as a process of its own."""

import asyncio
import re
import signal
import socket

import aiohttp
import pytest

from bot.config import Settings
from bot.trial import run as trial

TRY = ("-m", "bot.cli", "try")


async def printed_address(process):
    async with asyncio.timeout(60):
        while not (address := re.search(r"http://127\.0\.0\.1:\d+", process.output)):
            assert process.process.returncode is None, process.output
            await asyncio.sleep(0.05)
    return address[0]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
async def test_a_trial_answers_and_leaves_a_real_deployment_alone(bot_process, telegram, tmp_path, stop):
    scratch, real_database = tmp_path / "scratch", tmp_path / "real.db"
    scratch.mkdir()
    deployment = {
        "database_url": f"sqlite:///{real_database}",
        "webhook_url": f"{telegram.url}/hook",
        "webhook_secret": "secret",
        "allowed_chats": "1",
    }
    process = await bot_process(command=TRY, port=0, tmpdir=scratch, **deployment).start(wait=False)
    address = await printed_address(process)
    async with aiohttp.ClientSession(address, headers={"Origin": address}) as page, asyncio.timeout(60):
        await page.post("/send", data={"text": "/stdev 4 6 5 3 7"})
        state = {"version": "", "messages": []}
        while not any(message["file"] and "1.58%" in message["text"] for message in state["messages"]):
            state = await (await page.get("/chat", params={"seen": state["version"]})).json()
    assert "stdev" in [entry["command"] for entry in state["commands"]]
    assert await process.terminate(stop) == 0
    assert "Traceback" not in process.output
    assert not telegram.calls
    assert not real_database.exists()
    assert not list(scratch.iterdir())


async def test_a_chosen_port_that_is_taken_gets_one_clear_line():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(SystemExit, match=f"Port {port} is in use"):
            await trial.run_trial(Settings(_env_file=None, port=port))


def test_a_default_port_that_is_taken_gives_way(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr(trial, "DEFAULT_PORT", taken.getsockname()[1])
        with trial._listen("127.0.0.1", None) as listener:
            assert listener.getsockname()[1] != trial.DEFAULT_PORT


async def test_a_killed_bot_answers_after_its_restart(bot_process, telegram, person):
    process = await bot_process().start()
    await process.kill()
    person.send("/help")
    await process.start()
    await telegram.until(lambda: any(call.chat_id == person.chat.id for call in telegram.calls_to("sendMessage")))
    assert await process.terminate() == 0
