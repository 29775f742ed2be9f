"""Runs `riskbot serve` as a process of its own, to be killed and restarted."""

import asyncio
import os
import signal
import socket
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_SECONDS = 60


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class BotProcess:
    """Keyword arguments are settings, in either case. The process runs in `folder`, so it reads no real `.env`."""

    def __init__(self, telegram, folder, *, command=("-m", "bot.cli", "serve"), **settings):
        self.telegram = telegram
        self.process = None
        self._folder = Path(folder)
        self._command = command
        self._log = self._folder / f"bot-{id(self)}.log"
        defaults = {
            "telegram_bot_token": telegram.token,
            "telegram_api_url": telegram.url,
            "database_url": f"sqlite:///{self._folder / 'riskbot.db'}",
            "market_data": "off",
            "pacing": False,
            "requests_per_minute": 0,
            "pythonpath": ROOT,
        }
        self.environment = {name.upper(): str(value) for name, value in (defaults | settings).items()}

    @property
    def output(self):
        """All that every run has printed."""
        return self._log.read_text(encoding="utf-8")

    async def start(self, *, wait=True):
        """With `wait`, return once the bot polls or has set its webhook."""
        before = self._signs_of_life()
        with self._log.open("ab") as log:
            self.process = await asyncio.create_subprocess_exec(
                sys.executable, *self._command, cwd=self._folder, env=os.environ | self.environment,
                stdin=asyncio.subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True,
            )  # fmt: skip
        if wait:
            await self._until_ready(before)
        return self

    async def kill(self):
        """`kill -9` the bot and any workers it started."""
        if self.process and self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            await self.process.wait()

    async def restart(self):
        await self.kill()
        await self.start()

    async def terminate(self, signal_number=signal.SIGTERM):
        self.process.send_signal(signal_number)
        return await self.exit_code()

    async def exit_code(self):
        return await asyncio.wait_for(self.process.wait(), PATIENCE_SECONDS)

    def _signs_of_life(self):
        return self.telegram.updates.polls + self.telegram.call_counts["setWebhook"]

    async def _until_ready(self, before):
        ready = asyncio.create_task(self.telegram.until(lambda: self._signs_of_life() > before, None))
        ended = asyncio.create_task(self.process.wait())
        done, waiting = await asyncio.wait([ready, ended], timeout=PATIENCE_SECONDS, return_when="FIRST_COMPLETED")
        for task in waiting:
            task.cancel()
        assert ready in done, f"The bot did not start:\n{self.output}"
