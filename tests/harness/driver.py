"""Runs the real application in the test's own process."""

import asyncio
from contextlib import AsyncExitStack

from bot.fake_telegram.people import Seat
from tests.harness.chats import Group, Member

PATIENCE_SECONDS = 60


class Driver:
    def __init__(self, telegram, database_url, *, handlers=None, **overrides):
        """`handlers` replaces the bot's own; other keyword arguments are settings."""
        self._handlers = handlers
        self.telegram = telegram
        self.service = None
        self._running = AsyncExitStack()
        self._values = {
            "telegram_bot_token": telegram.token,
            "telegram_api_url": telegram.url,
            "database_url": database_url,
            "market_data": "off",
            "port": None,
            "pacing": False,
            "requests_per_minute": 0,
        } | overrides

    @property
    def settings(self):
        from bot.config import Settings

        return Settings(_env_file=None, **self._values)

    @property
    def database(self):
        return self.service.database

    async def start(self, **overrides):
        from bot.app import running

        self._values |= overrides
        self.service = await self._running.enter_async_context(running(self.settings, self._handlers))

    async def stop(self):
        await self._running.aclose()
        self.service = None

    async def restart(self, **overrides):
        """Start afresh on the same database, perhaps with other settings."""
        await self.stop()
        await self.start(**overrides)

    async def settle(self):
        """Return once the bot has taken in every update and has finished with them all."""
        pending = self.telegram.updates.pending
        try:
            async with asyncio.timeout(PATIENCE_SECONDS):
                while True:
                    await self.telegram.until(lambda: not pending, PATIENCE_SECONDS)
                    await self.service.settled()
                    # The bot's own calls can cause updates, as leaving a chat does.
                    if not pending:
                        return
        except TimeoutError:
            raise AssertionError(f"The bot did not finish; {len(pending)} updates are unconfirmed") from None

    def private_chat(self, name="Tester", **details):
        """A new person's chat with the bot. `details` may give `user_id` and `language`."""
        return Member(self, Seat.private(self.telegram, self.telegram.new_user(name, **details)))

    async def group(self, kind="supergroup", *, title="Investors", with_bot=True, bot_is_admin=False):
        """A new "group", "supergroup", "forum", or "direct" for a channel's direct messages."""
        group = Group(self, kind, title)
        if with_bot:
            await group.add_bot(admin=bot_is_admin)
        return group
