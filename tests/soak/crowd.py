"""The people of the soak, and a stand-in that keeps count of what each of them is sent."""

import asyncio
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from bot.delivery.wording import MAY_BE_MISSING
from bot.fake_telegram.faults import TYPICAL_DELAYS
from bot.fake_telegram.people import Seat
from bot.fake_telegram.server import StandIn
from bot.text import word

PATIENCE_SECONDS = 120
_MOST_TRIES = 5


@dataclass(eq=False)
class Person:
    seat: Seat
    scripts: list
    tally: Counter
    may_go_on: Callable[[], bool]
    calls: list = field(default_factory=list)
    """The bot's attempts to say something to this person, in order."""
    failures: list = field(default_factory=list)
    _reply: object = None
    _last_heard: str = ""

    def note(self, call):
        self.calls.append(call)
        text = text_of(call)
        if not call.result:
            return
        if text == word(MAY_BE_MISSING):
            self.tally["notices"] += 1
        elif text.startswith("Sorry"):
            self.tally["apologies"] += 1
        else:
            self.tally["repeats"] += call.method.startswith("send") and text == self._last_heard
            self._last_heard = text

    async def act(self):
        for script in self.scripts:
            try:
                await self._see_through(script)
            except TimeoutError:
                return

    async def _see_through(self, script):
        for _ in range(_MOST_TRIES):
            for step in script:
                if not await self._take(step):
                    self.tally["asked again"] += 1  # as the notice says to
                    break
            else:
                self.tally["results"] += 1
                return
        self.failures.append(f"{script[0].says} never got through")

    async def _take(self, step):
        """Whether the reply came. If not, the bot said that it might be missing."""
        while not self.may_go_on():  # noqa: ASYNC110
            await asyncio.sleep(0.1)
        start = len(self.calls)
        self._do(step)
        self.tally["updates"] += step.updates

        def is_reply(call):
            return re.search(step.shows, text_of(call), re.DOTALL)

        def replies():
            return [call for call in self.calls[start:] if call.result and is_reply(call)]

        def is_told_missing():
            *earlier, last = self.calls[start:] or [None]
            return any(map(is_reply, earlier)) and last.result and text_of(last) == word(MAY_BE_MISSING)

        try:
            await self.seat.world.until(lambda: replies() or is_told_missing(), PATIENCE_SECONDS)
        except TimeoutError:
            heard = [text_of(call) for call in self.calls[start:] if call.result]
            self.tally["wrong" if heard else "lost"] += 1
            self.failures.append(f"{step} got {heard}")
            raise
        finally:
            self.tally["finished"] += step.updates
        if replies():
            self._reply = self.seat.chat.messages.get(replies()[0].result["message_id"])
        return bool(replies())

    def _do(self, step):
        if step.taps:
            (button,) = [button for row in self._reply.keyboard for button in row if button["text"] == step.taps]
            self.seat.press(self._reply, button["callback_data"])
        elif len(step.uploads) > 1:
            self.seat.send_album(
                [self.seat.world.files.add("document", *file) for file in step.uploads.items()], step.says
            )
        elif step.uploads:
            self.seat.upload(*next(iter(step.uploads.items())), *step.says)
        else:
            for text in step.says:
                is_answer_in_group = not self.seat.chat.is_private and not text.startswith("/")
                self.seat.send(text, self._reply if is_answer_in_group else None)


def text_of(call):
    media = call.params.get("media", {})
    return re.sub("<[^>]+>", "", call.params.get("text") or call.params.get("caption") or media.get("caption") or "")


class WatchedStandIn(StandIn):
    def __init__(self, seed):
        super().__init__(seed=seed, log_limit=0, keep_photos=False)
        self.delays = TYPICAL_DELAYS
        self.enforce_flood_limits = True
        self.people = {}
        """By user id."""
        self.faults_struck = Counter()

    def _record(self, call):
        if call.fault:
            self.faults_struck[call.fault] += 1
        if call.method.startswith(("send", "edit")) and text_of(call):
            self._addressee(call).note(call)
        super()._record(call)

    def _addressee(self, call):
        if call.chat_id > 0:
            return self.people[call.chat_id]
        asked_in = self.chats[call.chat_id].messages[call.params["reply_parameters"]["message_id"]]
        return self.people[asked_in.sender.id]
