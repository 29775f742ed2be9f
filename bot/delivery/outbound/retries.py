"""Every call that a handler makes passes through here, to be paced and, where that is safe, repeated."""

import asyncio
import logging
import time
from collections import OrderedDict
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from telegram.error import BadRequest, TelegramError, TimedOut
from telegram.ext import BaseRateLimiter

from bot.api_errors import STALE_QUERY, says
from bot.delivery import wording
from bot.delivery.outbound.pacing import Pacer
from bot.delivery.outbound.transport import DOWNLOAD_PAUSE, FloodError, NotDoneError, ServerError, end_hopeless_download
from bot.delivery.processing.attempt import Attempt, waiting_for_telegram
from bot.delivery.waiting import Tasks, backoff
from bot.logs import mask
from bot.text import ENGLISH, Language, word

log = logging.getLogger(__name__)

ApiResponse = bool | dict[str, Any] | list[dict[str, Any]]

LONGEST_PAUSE = 15
NOTICE_TRIES = 5
UPLOAD_PATIENCE_SECONDS = 60.0
"""A chart that Telegram keeps failing on is given up after this long, since its figures can still go as text."""
_REMEMBERED_PRESSES = 20_000
# Calls that are worthless when late, and the seconds that each is given.
_SHORT_LIVED = {"sendChatAction": 2, "answerCallbackQuery": 3, "answerInlineQuery": 10}
_ECHOED_FIELDS = ("from", "reply_markup", "entities", "caption_entities", "reply_to_message")
_ADDRESS_FIELDS = ("chat_id", "message_thread_id", "direct_messages_topic_id", "reply_parameters")


@dataclass(frozen=True)
class _Call:
    method: str
    data: dict[str, Any]
    post: Callable[[str, dict[str, Any]], Awaitable[ApiResponse]]
    follows_reply: bool = False
    """Its update has sent a message already, which is repeated if the process ends before that update commits."""

    @property
    def chat_id(self) -> int | None:
        chat_id = self.data.get("chat_id")
        return chat_id if isinstance(chat_id, int) else None

    @property
    def adds_message(self) -> bool:
        return self.method.startswith(("send", "forward", "copy")) and self.method != "sendChatAction"

    @property
    def is_upload(self) -> bool:
        return any(field in self.data for field in ("photo", "document", "media"))

    @property
    def is_paced(self) -> bool:
        return self.adds_message or self.method.startswith("edit")


class RetryingLimiter(BaseRateLimiter[bool]):
    """`rate_limit_args=True` marks a short notice, which is better seen twice than not at all."""

    def __init__(self, pacer: Pacer, tasks: Tasks) -> None:
        self._pacer = pacer
        self._tasks = tasks
        self._answered_presses: OrderedDict[str, None] = OrderedDict()
        self._open = asyncio.Event()
        self._complained_at = -float("inf")

    async def initialize(self) -> None:
        self._open.set()

    async def shutdown(self) -> None:
        """Start no more replies. One that is cut off by the exit would be sent again after the restart."""
        self._open.clear()

    def has_answered(self, press_id: str) -> bool:
        return press_id in self._answered_presses

    async def process_request(
        self,
        callback: Callable[..., Coroutine[Any, Any, ApiResponse]],
        args: Any,
        kwargs: dict[str, Any],
        endpoint: str,
        data: dict[str, Any],
        rate_limit_args: bool | None,
    ) -> ApiResponse:
        call = _Call(endpoint, data, lambda method, fields: callback(method, fields, **kwargs))
        if endpoint == "answerCallbackQuery":
            # It only stops a spinner, so the handler's reply goes out beside it and not after it.
            if self._is_first_answer(data["callback_query_id"]):
                self._tasks.start(self._answer_press(call))
            return True
        async with waiting_for_telegram() as attempt:
            if attempt and call.is_paced:
                call = replace(call, follows_reply=attempt.has_replied)
                attempt.note_reply()
            result = await (self._send_notice(call) if rate_limit_args else self._deliver(call, attempt))
            if attempt and endpoint == "getFile" and isinstance(result, dict):
                await attempt.wait_for_room(result.get("file_size"))
            return result

    async def _deliver(self, call: _Call, attempt: Attempt | None) -> ApiResponse:
        if call.method in _SHORT_LIVED:
            await self._make_short_lived(call)
            return True
        try:
            return await self._make(call)
        except TimedOut:
            return await self._warn_of_missing_reply(call, await attempt.language() if attempt else ENGLISH)
        except BadRequest as error:
            # The message is as the edit wants it, perhaps from an earlier try that got no answer.
            if says(error, "message is not modified"):
                return True
            raise

    async def _make(self, call: _Call) -> ApiResponse:
        """Repeat a call until Telegram answers it. Only a message that may have gone out raises `TimedOut`."""
        pauses = backoff(DOWNLOAD_PAUSE if call.method == "getFile" else LONGEST_PAUSE)
        began_at, failing_since = time.monotonic(), 0.0
        while True:
            await self._wait_turn(call)
            try:
                return _without_echo(await call.post(call.method, call.data))
            except FloodError as flood:
                await self._note_flood(call, flood.seconds)
            except (NotDoneError, TimedOut) as error:
                if isinstance(error, TimedOut) and call.adds_message:
                    raise
                if isinstance(error, ServerError) and call.is_upload:
                    failing_since = failing_since or time.monotonic()
                    if time.monotonic() - failing_since >= UPLOAD_PATIENCE_SECONDS:
                        raise BadRequest("The upload keeps failing") from None
                if call.method == "getFile":  # Telegram fetches the file then, and can fail on one file for good.
                    end_hopeless_download(error, began_at)
                self._complain(call, error)
                await asyncio.sleep(next(pauses))

    async def _wait_turn(self, call: _Call) -> None:
        if call.is_paced:
            await self._pacer.spend(call.chat_id, is_upload=call.is_upload and not call.follows_reply)
            if not call.follows_reply:
                await self._open.wait()
        else:
            await self._pacer.wait_out_hold(call.chat_id)

    async def _note_flood(self, call: _Call, seconds: float) -> None:
        log.info("Telegram asked for a pause", extra={"method": call.method, "seconds": seconds})
        if call.chat_id is None:
            await asyncio.sleep(seconds)
        else:
            self._pacer.hold(call.chat_id, seconds)

    def _complain(self, call: _Call, error: TelegramError) -> None:
        if self._complained_at + 60 < time.monotonic():
            self._complained_at = time.monotonic()
            log.warning("Can't reach Telegram; trying again", extra={"method": call.method, "reason": error.message})

    async def _make_short_lived(self, call: _Call) -> None:
        """Try for a moment, and never fail the handler for being late."""
        if self._pacer.held_for(call.chat_id):
            return
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(_SHORT_LIVED[call.method]):
                    await self._make(call)
        except BadRequest as error:
            if not says(error, *STALE_QUERY):
                raise

    async def _answer_press(self, call: _Call) -> None:
        try:
            await self._make_short_lived(call)
        except TelegramError as error:
            log.warning("Could not answer a button press", extra={"reason": mask(error.message)})

    def _is_first_answer(self, press_id: str) -> bool:
        if press_id in self._answered_presses:
            return False
        self._answered_presses[press_id] = None
        if len(self._answered_presses) > _REMEMBERED_PRESSES:
            self._answered_presses.popitem(last=False)
        return True

    async def _warn_of_missing_reply(self, call: _Call, language: Language) -> ApiResponse:
        """Say that a reply may be missing. The handler gets that notice as its message, and carries on.

        So the conversation moves on, which is right if the reply arrived. If it did not, the command starts afresh.
        """
        log.warning("A reply got no answer from Telegram and may not have arrived", extra={"method": call.method})
        address = {field: call.data[field] for field in _ADDRESS_FIELDS if field in call.data}
        notice = _Call(
            "sendMessage", {**address, "text": word(wording.MAY_BE_MISSING, language)}, call.post, follows_reply=True
        )
        return await self._send_notice(notice)

    async def _send_notice(self, call: _Call) -> ApiResponse:
        pauses = backoff(LONGEST_PAUSE)
        for _ in range(NOTICE_TRIES - 1):
            try:
                return await self._make(call)
            except TimedOut:
                await asyncio.sleep(next(pauses))
        return await self._make(call)


def _without_echo(result: ApiResponse) -> ApiResponse:
    """A sent message comes back whole. No handler reads these parts of it, and they are slow to parse."""
    if not isinstance(result, dict):
        return result
    return {field: value for field, value in result.items() if field not in _ECHOED_FIELDS}
