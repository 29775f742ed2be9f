"""One bot in a process of its own, behind a stand-in of its own. Every reply is checked as it is timed."""

import asyncio
import os
import re
import tempfile
import time
from contextlib import asynccontextmanager, nullcontext
from dataclasses import dataclass, field

from bot.fake_telegram.files import Upload
from bot.fake_telegram.people import Seat
from bot.fake_telegram.server import StandIn
from tests.bench.usage import Usage, watching
from tests.harness.process import BotProcess

OURS = ("-m", "bot.cli", "serve")
PLAIN = ("-m", "tests.bench.plain_bot")
QUANTSTATS = (*PLAIN, "--quantstats")

_PATIENCE_SECONDS = 180
_SMALLEST_CHART_BYTES = 25_000  # A blank JPEG of the same size takes 20,000.


class WrongReplyError(Exception):
    """A quick wrong answer must not count."""


@dataclass
class Round:
    waits: list = field(default_factory=list)
    """In seconds, from when the message is sent until Telegram has the whole reply."""
    cpu_seconds: float = 0.0
    """For each reply."""


class _Listener(StandIn):
    def __init__(self):
        super().__init__(log_limit=0, keep_photos=False)
        self.waiting = {}

    def _record(self, call):
        super()._record(call)
        if call.method in ("sendPhoto", "sendMessage") and call.chat_id in self.waiting:
            self.waiting.pop(call.chat_id).set_result(call)


class Contestant:
    def __init__(self, telegram, process):
        self.usage = Usage(process.process.pid)
        self._telegram = telegram
        self._seat = self.new_seat()

    def new_seat(self):
        return Seat.private(self._telegram)

    async def reply_to(self, question, seat=None):
        """The Bot API call that answers."""
        seat = seat or self._seat
        reply = self._telegram.waiting[seat.chat.id] = asyncio.get_running_loop().create_future()
        if question.file:
            seat.upload("prices.csv", question.file, question.text)
        else:
            seat.send(question.text)
        async with asyncio.timeout(_PATIENCE_SECONDS):
            return await reply

    async def wait_for(self, question, seat=None):
        """The seconds until the right reply."""
        began = time.perf_counter()
        call = await self.reply_to(question, seat)
        wait = time.perf_counter() - began
        check(question, call)
        return wait

    async def one_by_one(self, questions):
        """Each question finds the bot idle."""
        result, before = Round(), self.usage.cpu_seconds()
        for question in questions:
            # A file may be read by a process that is gone before the reply comes.
            async with watching(self.usage.cpu_seconds) if question.file else nullcontext():
                result.waits.append(await self.wait_for(question))
            await self.usage.until_quiet()
        result.cpu_seconds = (self.usage.cpu_seconds() - before) / len(questions)
        return result

    async def crowd(self, questions, chats):
        """Replies a second, while each chat asks again as soon as it is answered."""
        remaining = iter(questions)

        async def keep_asking(seat):
            for question in remaining:
                await self.wait_for(question, seat)

        seats, began = [self.new_seat() for _ in range(chats)], time.perf_counter()
        await asyncio.gather(*map(keep_asking, seats))
        return len(questions) / (time.perf_counter() - began)


def check(question, call):
    text = re.sub("<[^>]+>", "", call.params.get("caption") or call.params.get("text") or "")
    if call.error or question.shows not in text:
        raise WrongReplyError(f"{question.text} should show {question.shows!r}, but got {call.error or text!r}")
    if not question.has_chart:
        return
    photo = call.params.get("photo")
    if not isinstance(photo, Upload) or photo.size < _SMALLEST_CHART_BYTES:
        raise WrongReplyError(f"{question.text} got no newly drawn chart")
    size = call.result["photo"][-1]
    if not question.file and (size["width"], size["height"]) != (1280, 960):
        raise WrongReplyError(f"{question.text} got a chart of {size['width']} × {size['height']}")


@asynccontextmanager
async def started(command):
    # /tmp is often held in memory, where the database's syncs would be free.
    with tempfile.TemporaryDirectory(prefix="riskbot-bench-", dir=os.environ.get("TMPDIR", "/var/tmp")) as folder:
        async with _Listener() as telegram:
            process = BotProcess(telegram, folder, command=command, no_proxy="127.0.0.1")
            try:
                contestant = Contestant(telegram, await process.start())
                await contestant.usage.until_quiet()
                yield contestant
            finally:
                await process.kill()
