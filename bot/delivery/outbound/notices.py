"""The few things that delivery says by itself: apologies, the notice to slow down, and blank answers to presses."""

import asyncio
import logging
import secrets
import time
from contextlib import suppress

from telegram import InlineQueryResultArticle, InputTextMessageContent, ReplyParameters
from telegram.error import ChatMigrated, Forbidden, NetworkError

from bot.delivery import metrics, wording
from bot.delivery.inbound.envelope import Envelope
from bot.delivery.languages import language_of
from bot.delivery.outbound.client import Client
from bot.delivery.outbound.retries import RetryingLimiter
from bot.delivery.waiting import Tasks
from bot.store import Database, describe_outage
from bot.text import Text, language_for, word

log = logging.getLogger(__name__)

PRESS_SECONDS = 1.0
_MOST_PEOPLE_TOLD = 1000
_TOLD_SECONDS = 3600


def new_reference() -> str:
    return secrets.token_hex(4)


class Notices:
    """Sends delivery's own messages, and remembers who has been told of an outage."""

    def __init__(self, client: Client, limiter: RetryingLimiter, database: Database, tasks: Tasks) -> None:
        self._database = database
        self._client = client
        self._limiter = limiter
        self._tasks = tasks
        self._press_timers: dict[str, asyncio.TimerHandle] = {}
        self._told_of_outage: dict[tuple[int | None, int | None], float] = {}
        self.outage_reference: str | None = None
        """Set from the time that the database fails a write until it takes one."""

    async def tell(self, envelope: Envelope, notice: Text) -> None:
        """Answer an update with a line of text, wherever that can still be done."""
        language = language_for(envelope.language_code)
        if not self.outage_reference:
            language = await language_of(envelope, self._database)
        text, title = word(notice, language), word(wording.NOTICE_TITLE, language)
        with suppress(ChatMigrated, Forbidden, NetworkError):
            if envelope.chat_id is not None:
                quoted = None
                if envelope.chat_id < 0 and envelope.message_id:
                    quoted = ReplyParameters(envelope.message_id, allow_sending_without_reply=True)
                await self._client.send_message(
                    envelope.chat_id,
                    text,
                    message_thread_id=envelope.topic_id,
                    direct_messages_topic_id=envelope.direct_topic_id,
                    reply_parameters=quoted,
                    rate_limit_args=True,
                )
            elif envelope.guest_query_id:
                card = InlineQueryResultArticle("notice", title, InputTextMessageContent(text))
                await self._client.answer_guest_query(envelope.guest_query_id, card)
            elif envelope.press_id:
                await self._client.answer_callback_query(envelope.press_id, text, show_alert=True)

    def note_outage(self, error: BaseException, waiting: list[Envelope]) -> None:
        """Log that the database is away and tell those who wait, once until they have been answered."""
        metrics.DATABASE_OUTAGES.inc()
        if self.outage_reference is None:
            self.outage_reference = new_reference()
            details = {"reference": self.outage_reference, "reason": describe_outage(error)}
            log.error("The database can't be used; requests wait until it can", extra=details)
        self.apologise_for_outage(waiting)

    def apologise_for_outage(self, waiting: list[Envelope]) -> None:
        text, now = wording.DELAYED.format(reference=self.outage_reference or ""), time.monotonic()
        self._told_of_outage = {person: at for person, at in self._told_of_outage.items() if now - at < _TOLD_SECONDS}
        for envelope in waiting:
            person = (envelope.chat_id, envelope.sender_id)
            # A guest message can be answered only once, and that is kept for the real answer.
            if envelope.chat_id is None or person in self._told_of_outage:
                continue
            if len(self._told_of_outage) < _MOST_PEOPLE_TOLD:
                self._told_of_outage[person] = now
                self._tasks.start(self.tell(envelope, text))

    def note_recovery(self) -> None:
        if self.outage_reference:
            log.info("The database is back", extra={"reference": self.outage_reference})
            self.outage_reference = None

    def note_finished(self, envelope: Envelope) -> None:
        # Not forgotten at the recovery itself: a nearly full disk takes some writes and refuses others.
        self._told_of_outage.pop((envelope.chat_id, envelope.sender_id), None)
        self.note_recovery()
        self._answer_press(envelope)

    def expect_answer(self, envelope: Envelope) -> None:
        """Stop a button's spinner in a moment, unless its handler has done so by then."""
        if envelope.press_id and envelope.press_id not in self._press_timers:
            timer = asyncio.get_running_loop().call_later(PRESS_SECONDS, self._answer_press, envelope)
            self._press_timers[envelope.press_id] = timer

    def _answer_press(self, envelope: Envelope) -> None:
        if envelope.press_id is None:
            return
        if timer := self._press_timers.pop(envelope.press_id, None):
            timer.cancel()
        if not self._limiter.has_answered(envelope.press_id):
            self._tasks.start(self._client.answer_callback_query(envelope.press_id))

    def close(self) -> None:
        for timer in self._press_timers.values():
            timer.cancel()
