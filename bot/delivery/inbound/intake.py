"""Takes updates from polling or the webhook, and stores those worth keeping before they are confirmed to Telegram."""

import json
import logging
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from telegram import Update

from bot.config import Settings
from bot.delivery import metrics
from bot.delivery.inbound.envelope import Envelope, read_envelope, read_version
from bot.delivery.outbound.client import Client
from bot.delivery.outbound.notices import Notices
from bot.delivery.processing.dispatcher import Dispatcher
from bot.delivery.processing.inline import InlineQueries
from bot.store import inbox, is_outage
from bot.store.albums import OWN_FIELDS, AlbumPart

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Incoming:
    raw: Any
    envelope: Envelope
    update: Update | None
    is_request: bool


class Intake:
    """Filters and stores arriving updates, and wakes the dispatcher."""

    def __init__(
        self,
        settings: Settings,
        client: Client,
        dispatcher: Dispatcher,
        notices: Notices,
        is_request: Callable[[Update, str], bool],
    ) -> None:
        self._settings = settings
        self._client = client
        self._dispatcher = dispatcher
        self._notices = notices
        self._is_request = is_request
        self._inline: InlineQueries | None = None
        self._is_full = False

    def open(self, inline: InlineQueries) -> None:
        """Called once the tables and the handlers are ready."""
        self._inline = inline

    async def take(self, raw_updates: Sequence[object]) -> bool:
        """Whether these may be confirmed to Telegram. If not, it must deliver them again."""
        batch = [incoming for raw in raw_updates if (incoming := self._read(raw))]
        durable = [incoming for incoming in batch if incoming.envelope.kind != "inline_query"]
        for incoming in durable:
            self._notices.expect_answer(incoming.envelope)
        if self._inline is None:
            if self._notices.outage_reference:
                self._notices.apologise_for_outage(_requests(durable))
            return False
        if durable and not await self._store(durable):
            return False
        for incoming in batch:
            if incoming.envelope.kind == "inline_query" and incoming.update and incoming.envelope.sender_id:
                metrics.RECEIVED.labels("inline").inc()
                self._inline.offer(incoming.envelope.sender_id, incoming.update)
        return True

    def _read(self, raw: Any) -> _Incoming | None:
        envelope = read_envelope(raw)
        if envelope is None:
            metrics.RECEIVED.labels("malformed").inc()
            log.warning("Skipped something that is not an update")
            return None
        allowed = self._settings.allowed_chats
        if not envelope.is_allowed(allowed):
            metrics.RECEIVED.labels("not_allowed").inc()
            ids = {"chat_id": envelope.chat_id, "sender_id": envelope.sender_id}
            log.info("Ignored an update from outside ALLOWED_CHATS", extra=ids)
            return None
        if envelope.former_chat_id in allowed and envelope.chat_id not in allowed:
            log.warning("A group in ALLOWED_CHATS has a new id; add it there", extra={"chat_id": envelope.chat_id})
        try:
            update = self._client.parse_update(raw)
            return _Incoming(raw, envelope, update, self._is_request(update, self._client.username))
        except Exception:
            # It fails again when its turn comes, and is logged and apologised for like any other failure.
            return _Incoming(raw, envelope, None, envelope.looks_like_request(self._client.username))

    async def _store(self, batch: list[_Incoming]) -> bool:
        now = time.time()
        arrivals = [_arrival(incoming, now, self._client.token.encode()) for incoming in batch]
        add = partial(inbox.add, arrivals=arrivals, now=now, per_minute=self._settings.requests_per_minute)
        try:
            stored = await self._dispatcher.store(add, {arrival.chat_id for arrival in arrivals})
        except inbox.InboxFullError:
            if not self._is_full:
                log.warning("The inbox is full; new updates wait at Telegram")
            self._is_full = True
            return False
        except Exception as error:
            if not is_outage(error):
                raise
            self._notices.note_outage(error, _requests(batch))
            return False
        self._is_full = False
        self._notices.note_recovery()
        metrics.RECEIVED.labels("stored").inc(len(stored))
        metrics.RECEIVED.labels("repeated_or_over_limit").inc(len(batch) - len(stored))
        return True


def _requests(batch: list[_Incoming]) -> list[Envelope]:
    return [incoming.envelope for incoming in batch if incoming.is_request]


def _arrival(incoming: _Incoming, now: float, key: bytes) -> inbox.Arrival:
    envelope = incoming.envelope
    version = read_version(incoming.raw, key)
    album_part = None
    if version and envelope.album_id and envelope.chat_id and incoming.update:
        content = json.dumps({key: value for key, value in incoming.raw[envelope.kind].items() if key in OWN_FIELDS})
        album_part = AlbumPart(
            envelope.chat_id, envelope.album_id, version.message_id, envelope.sender_id or 0, content
        )
    return inbox.Arrival(
        update_id=envelope.update_id,
        chat_id=envelope.chat_id or envelope.sender_id or 0,
        sender_id=None if envelope.concerns_whole_chat else envelope.sender_id or 0,
        # Half of a surrogate pair can be neither stored nor sent back, so it becomes a question mark.
        payload=json.dumps(incoming.raw, ensure_ascii=False).encode("utf-8", "replace").decode(),
        is_request=incoming.is_request,
        sent_at=envelope.sent_at or now,
        former_chat_id=envelope.former_chat_id,
        version=version,
        album_part=album_part,
    )
