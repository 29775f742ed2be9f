"""The delivery code with the small bot inside it, and what its tests keep asking."""

import asyncio
import json

import aiohttp

from bot.app import running
from bot.fake_telegram.people import Seat
from tests.delivery.small_bot import SmallBot, commits
from tests.harness.driver import Driver
from tests.harness.process import free_port

SMALL_BOT = ("-m", "tests.delivery.small_bot")
SECRET = "webhook-secret-for-tests"


class Rig(Driver):
    def __init__(self, telegram, database_url, **overrides):
        super().__init__(telegram, database_url, **overrides)
        self.bot = SmallBot()

    async def start(self, **overrides):
        self._values |= overrides
        self.service = await self._running.enter_async_context(running(self.settings, self.bot.handlers))
        return self

    async def commits(self):
        return await self.database.run(commits)

    async def get(self, path):
        return await get(self.service.port, path)


def person(telegram):
    return Seat.private(telegram)


def members(telegram, count, kind="supergroup"):
    """People in a new group where the bot is an admin, and so hears everything."""
    chat = telegram.new_chat(kind, "Investors")
    chat.statuses[telegram.bot] = "administrator"
    return [Seat.join(telegram, chat, telegram.new_user("Member"), "administrator") for _ in range(count)]


def heard(seat):
    """What the bot has said in this person's chat."""
    return [message.body.text for message in seat.chat.messages.values() if message.sender == seat.world.bot]


def webhook_settings():
    port = free_port()
    return {"webhook_url": f"http://127.0.0.1:{port}/hook", "webhook_secret": SECRET, "port": port}


def replica_settings(telegram, database_url, count=2):
    """For each of several replicas, which the stand-in then delivers to in turn."""
    addresses = [webhook_settings() for _ in range(count)]
    telegram.webhook.replicas = [settings["webhook_url"] for settings in addresses]
    return [own | {"database_url": database_url, "webhook_url": telegram.webhook.replicas[0]} for own in addresses]


def log_lines(process):
    return [json.loads(line) for line in process.output.splitlines()]


async def get(port, path):
    async with aiohttp.ClientSession() as session, session.get(f"http://127.0.0.1:{port}{path}") as response:
        return response.status, await response.text()


async def eventually(condition, seconds=60):
    """For what the stand-in can't see happening. `condition` may be a coroutine function."""
    async with asyncio.timeout(seconds):
        while True:
            result = condition()
            if await result if asyncio.iscoroutine(result) else result:
                return
            await asyncio.sleep(0.01)
