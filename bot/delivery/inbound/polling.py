"""Long polling that confirms a batch only once it is stored. The library's own confirms first."""

import asyncio
import logging
import time
from collections.abc import Sequence
from typing import Any

from telegram.error import Conflict, InvalidToken, TelegramError

from bot.delivery import metrics
from bot.delivery.inbound.envelope import read_envelope
from bot.delivery.inbound.intake import Intake
from bot.delivery.outbound.client import Client
from bot.delivery.outbound.transport import FloodError
from bot.delivery.waiting import backoff

log = logging.getLogger(__name__)

POLL_SECONDS = 20
SHORTEST_POLL_SECONDS = 0.05
GRACE_SECONDS = 10.0
RETRY_STORING_SECONDS = 0.5
_FAILURES_WHEN_STUCK = 3
_QUIET_SECONDS = 600


class Poller:
    """Calls getUpdates in a loop, and passes each batch to the intake."""

    def __init__(self, client: Client, intake: Intake, allowed_updates: Sequence[str]) -> None:
        self._client = client
        self._intake = intake
        self._allowed_updates = list(allowed_updates)
        self._failures = 0
        self._polled_at = time.monotonic()
        self._conflict_at = -float("inf")

    @property
    def is_stuck(self) -> bool:
        is_overdue = time.monotonic() - self._polled_at > 2 * (POLL_SECONDS + GRACE_SECONDS)
        return is_overdue or self._failures >= _FAILURES_WHEN_STUCK

    async def run(self) -> None:
        await self._client.delete_webhook()
        offset = None
        while True:
            asked_at = time.monotonic()
            updates = await self._fetch(offset)
            if not updates:
                # A server that does not hold a long poll would otherwise be asked hundreds of times a second.
                await asyncio.sleep(asked_at + SHORTEST_POLL_SECONDS - time.monotonic())
            # An offset is used once and dropped: after a silent week, ids start again from a random number.
            offset = None
            if updates and await self._intake.take(updates):
                ids = [envelope.update_id for raw in updates if (envelope := read_envelope(raw))]
                offset = ids[-1] + 1 if ids else None
            if updates and offset is None:
                await asyncio.sleep(RETRY_STORING_SECONDS)

    async def _fetch(self, offset: int | None) -> list[Any]:
        pauses = backoff(longest=10)
        while True:
            try:
                updates = await self._client.get_raw_updates(offset, self._allowed_updates, POLL_SECONDS, GRACE_SECONDS)
            except InvalidToken:
                raise
            except TelegramError as error:
                self._note_failure(error)
                await asyncio.sleep(error.seconds if isinstance(error, FloodError) else next(pauses))
            else:
                self._note_success()
                return updates

    def _note_failure(self, error: TelegramError) -> None:
        self._failures += 1
        if isinstance(error, Conflict):
            # Two pollers take turns to fail, so this goes by the clock and not by failures in a row.
            if time.monotonic() - self._conflict_at > _QUIET_SECONDS:
                log.error(
                    "Conflict: another bot instance is polling or has a webhook with this token. Stop one of them."
                )
            self._conflict_at = time.monotonic()
        elif self._failures == _FAILURES_WHEN_STUCK:
            log.warning("Can't get updates from Telegram; trying again", extra={"reason": error.message})

    def _note_success(self) -> None:
        if self._failures >= _FAILURES_WHEN_STUCK:
            log.info("Polling works again")
        self._failures = 0
        self._polled_at = time.monotonic()
        metrics.LAST_POLL.set_to_current_time()
