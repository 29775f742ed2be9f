"""Handlers small enough to misbehave on demand. `python -m tests.delivery.small_bot` serves them as a process.

Every message is answered with "re: " and its text, and counted in the database. Its first word may ask for more.
"""

import asyncio
import os
import signal
import sys
from collections import defaultdict
from contextlib import asynccontextmanager
from functools import partial

from sqlalchemy import select, text

from bot.app import serve
from bot.config import load_settings
from bot.delivery.contract import Handlers
from bot.store.outcome import Outcome
from bot.store.tables import preferences

KINDS = ["message", "callback_query", "inline_query", "my_chat_member", "guest_message"]
_COUNT = text(
    "INSERT INTO preferences VALUES (:chat_id, :key, '1')"
    " ON CONFLICT (chat_id, key) DO UPDATE SET value = preferences.value || '1'"
)


def is_request(update, bot_username):
    message = update.message
    if message is None:
        return update.my_chat_member is None
    return bool(message.text or message.document) and not (message.text or "").startswith("chatter")


def commits(connection):
    """How many times the writes for each text were committed."""
    return {row.key: len(row.value) for row in connection.execute(select(preferences))}


class SmallBot:
    def __init__(self):
        self.gates = defaultdict(asyncio.Event)
        self.started = []
        self.purges = 0
        self.handlers = Handlers(self._responding, is_request, KINDS)

    @asynccontextmanager
    async def _responding(self, application, database, market_data):
        self.client, self.database = application.bot, database
        yield self

    async def publish_profile(self):
        await self.client.set_my_commands([("help", "Help")])

    async def purge(self):
        self.purges += 1

    async def respond(self, update, is_superseded=None):
        if query := update.inline_query:
            await self._obey(query.query)
            if not is_superseded():
                await query.answer([])
            return Outcome()
        if press := update.callback_query:
            await self._obey(press.data)
            await press.answer("pressed")
            await self.client.send_message(press.message.chat.id, f"re: {press.data}")
            return Outcome()
        if update.my_chat_member or not is_request(update, ""):
            self.started.append("service")
            return Outcome()
        return await self._answer(update.effective_message)

    async def _answer(self, message):
        words = message.text
        if message.document:
            words = (await (await message.document.get_file()).download_as_bytearray()).decode().strip()
        await self._obey(words)
        if words.endswith("then read"):
            await self.database.run(commits)
        if words.startswith("typing"):
            await message.chat.send_action("typing")
        if words.startswith("document"):
            sent = await message.reply_document(b"1,2", filename='résumé "1".csv', caption=f"re: {words}")
        else:
            sent = await message.reply_text(f"re: {words}")
        if words.startswith("edit"):
            await sent.edit_text("edited")
        if words.startswith("die-after-replying"):
            os.kill(os.getpid(), signal.SIGKILL)
        outcome = Outcome([lambda connection: connection.execute(_COUNT, {"chat_id": message.chat_id, "key": words})])
        if words.startswith("miswrite"):
            outcome.writes.append(lambda connection: connection.execute(text("SELECT no_such_column FROM inbox")))
        if words.startswith("tidy"):
            outcome.tidying += [partial(self._obey, "fail"), sent.delete]
        return outcome

    async def _obey(self, words):
        self.started.append(words)
        match words.split():
            case ["wait", gate, *_]:
                await self.gates[gate].wait()
            case ["sleep", seconds, *_]:
                await asyncio.sleep(float(seconds))
            case ["fail", *_]:
                raise ValueError(f"could not convert {words!r} at {self.client.base_url}")
            case ["cancelled"]:
                raise asyncio.CancelledError
            case ["die"]:
                os.kill(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    sys.exit(serve(load_settings(), SmallBot().handlers))
