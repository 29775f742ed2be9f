"""One bot in a process of its own, behind a stand-in of its own. Every reply is checked as it is timed."""

import asyncio
import os
import re
import tempfile
import time
from contextlib import asynccontextmanager, nullcontext
from dataclasses import dataclass, field
from statistics import median

from bot.fake_telegram.files import Upload
from bot.fake_telegram.people import Seat
from bot.fake_telegram.server import StandIn
from tests.bench.usage import Usage, watching
from tests.delivery.rig import replica_settings
from tests.harness.process import BotProcess

OURS = ("-m", "bot.cli", "serve")
PLAIN = ("-m", "tests.bench.plain_bot")
CONCURRENT_PLAIN = (*PLAIN, "--concurrent")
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


def cpu(rounds):
    return [each.cpu_seconds for each in rounds]


def waits(rounds):
    return [median(each.waits) for each in rounds]


class _Listener(StandIn):
    def __init__(self):
        super().__init__(log_limit=10, keep_photos=False)
        self.floods = 0
        self.waiting = {}

    def _record(self, call):
        super()._record(call)
        if call.error and call.error.status == 429:
            self.floods += 1
        elif call.method.startswith(("sendPhoto", "sendMessage", "edit")) and call.chat_id in self.waiting:
            self.waiting.pop(call.chat_id).set_result(call)


class Contestant:
    def __init__(self, telegram, processes):
        self.usage = Usage(*(each.process.pid for each in processes))
        self.telegram = telegram
        self._seats = {}
        """By language, for questions that are not given a seat."""

    def new_seat(self, language="en"):
        return Seat.private(self.telegram, self.telegram.new_user("Tester", language=language))

    async def reply_to(self, question, seat=None):
        """The Bot API call that answers."""
        if seat is None and question.language not in self._seats:
            self._seats[question.language] = self.new_seat(question.language)
        seat = seat or self._seats[question.language]
        if question.file:
            seat.upload("prices.csv", question.file, question.text)
        else:
            seat.send(question.text)
        return await self._next_reply(seat)

    async def tap(self, reply, button):
        seat = Seat.private(self.telegram, self.telegram.users[reply.chat_id])
        seat.press(seat.chat.messages[reply.result["message_id"]], button["callback_data"])
        return await self._next_reply(seat)

    async def tap_each_button(self, reply):
        for button in buttons_of(reply):
            await self.tap(reply, button)

    async def _next_reply(self, seat):
        reply = self.telegram.waiting[seat.chat.id] = asyncio.get_running_loop().create_future()
        async with asyncio.timeout(_PATIENCE_SECONDS):
            call = await reply
        if call.delay:
            await asyncio.sleep(call.delay / 2)  # It is logged half way, and its whole delay counts.
        return call

    def calls_waited_for(self, reply):
        """The longest chain of calls, each begun after the last had ended, since the update that `reply` answers."""
        calls = list(self.telegram.calls)
        asked = max(index for index, call in enumerate(calls) if call.method == "getUpdates" and call.result)
        count, began = 1, reply.time
        for call in reversed(calls[asked:]):
            if call.method != "getUpdates" and call.time + call.delay <= began:
                count, began = count + 1, call.time
        return count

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


def text_of(call):
    return re.sub("<[^>]+>", "", call.params.get("caption") or call.params.get("text") or "")


def buttons_of(call):
    rows = call.params.get("reply_markup", {}).get("inline_keyboard", [])
    return [button for row in rows for button in row if "callback_data" in button]


def check(question, call):
    text = text_of(call)
    if question.language != "en":
        text = re.sub(r"(?<=\d)[\s,.](?=\d{3})", ",", text)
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
async def started(command, *, paced=False, replicas_on=None, **settings):
    """With `replicas_on`, a PostgreSQL URL, two processes behind a webhook."""
    # /tmp is often held in memory, where the database's syncs would be free.
    with tempfile.TemporaryDirectory(prefix="riskbot-bench-", dir=os.environ.get("TMPDIR", "/var/tmp")) as folder:
        async with _Listener() as telegram:
            telegram.enforce_flood_limits = paced
            each_own = replica_settings(telegram, replicas_on) if replicas_on else [{}]
            common = {"command": command, "pacing": paced, "no_proxy": "127.0.0.1", **settings}
            processes = [BotProcess(telegram, folder, **common, **own) for own in each_own]
            try:
                contestant = Contestant(telegram, [await process.start() for process in processes])
                await contestant.usage.until_quiet()
                yield contestant
            finally:
                for process in processes:
                    await process.kill()
