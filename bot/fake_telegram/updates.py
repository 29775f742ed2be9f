"""Updates waiting for the bot, and long polling."""

import asyncio
import contextlib
import itertools
from collections.abc import Callable
from dataclasses import dataclass

from bot.fake_telegram.changes import Changes
from bot.fake_telegram.protocol import Json, conflict, optional

LONGEST_POLL = 50
DAY = 24 * 60 * 60
_LIFETIMES = {"callback_query": 150, "inline_query": 30, "chosen_inline_result": 600}
_OPT_IN_KINDS = ("chat_member", "message_reaction", "message_reaction_count")


@dataclass(frozen=True)
class Pending:
    """An update that the bot has not confirmed."""

    update: Json
    queue: str
    """Webhook deliveries keep their order only within one queue."""
    expires: float


class Updates:
    """The queue of unconfirmed updates."""

    def __init__(self, clock: Callable[[], float], changes: Changes) -> None:
        self.next_id = 100_001
        self.polls = 0
        self.pending: dict[int, Pending] = {}
        self.allowed: list[str] = []
        self.on_arrival: Callable[[Pending], None] = lambda pending: None
        self._clock = clock
        self._changes = changes
        self._poll: asyncio.Future[None] | None = None

    @property
    def is_polled(self) -> bool:
        return self._poll is not None and not self._poll.done()

    def push(self, kind: str, content: object, queue: str = "") -> Json | None:
        """Queue any update, well formed or not. None if the bot has not asked for this kind."""
        if (kind not in self.allowed) if self.allowed else (kind in _OPT_IN_KINDS):
            return None
        update = {"update_id": self.next_id, kind: content}
        self.next_id += 1
        self.deliver(update, queue)
        return update

    def deliver(self, update: Json, queue: str = "") -> None:
        """Queue an update under its own id, as when Telegram delivers one twice."""
        lifetime = min(_LIFETIMES.get(kind, DAY) for kind in update)
        pending = self.pending[update["update_id"]] = Pending(update, queue, self._clock() + lifetime)
        if self._poll and not self._poll.done():
            self._poll.set_result(None)
        self.on_arrival(pending)

    def confirm(self, update_ids: list[int]) -> None:
        for update_id in update_ids:
            self.pending.pop(update_id, None)
        self._changes.announce()

    def drop_expired(self) -> None:
        now = self._clock()
        self.confirm([update_id for update_id, pending in self.pending.items() if pending.expires < now])

    def interrupt_poll(self, reason: str) -> None:
        if self._poll and not self._poll.done():
            self._poll.set_exception(conflict(reason))

    async def poll(self, params: Json) -> list[Json]:
        self.interrupt_poll("terminated by other getUpdates request; make sure that only one bot instance is running")
        self.polls += 1
        self.allowed = optional(params, "allowed_updates", self.allowed)
        self._confirm_before(optional(params, "offset", 0))
        self.drop_expired()
        if not self.pending and params.get("timeout"):
            arrival = self._poll = asyncio.get_running_loop().create_future()
            self._changes.announce()
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(arrival, min(float(params["timeout"]), LONGEST_POLL))
        limit = min(max(optional(params, "limit", 100), 1), 100)
        return [pending.update for pending in itertools.islice(self.pending.values(), limit)]

    def _confirm_before(self, offset: int) -> None:
        ids = list(self.pending)
        self.confirm(ids[:offset] if offset < 0 else [update_id for update_id in ids if update_id < offset])
