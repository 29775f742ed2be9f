"""What the providers on the network share: a few fetches at a time, a time limit, and backing off after a failure."""

import asyncio
import logging
import queue
import threading
import time
from collections.abc import Awaitable, Callable
from typing import NamedTuple, TypeVar

from bot.market import wording
from bot.market.failures import Unavailable
from bot.market.providers.provider import Check, Provider, Reach
from bot.market.providers.threads import Threads
from bot.problems import Refusal
from bot.text import Message

AT_ONCE = 5
CALL_TIMEOUT_SECONDS = 8
WAIT_SECONDS = 30.0
"""For a whole fetch: its turn in the queue, and all the calls that it takes."""
MOST_WAITING = 50
FIRST_PAUSE_SECONDS = 60
LONGEST_PAUSE_SECONDS = 15 * 60
RETRY_SECONDS = 60

T = TypeVar("T")
logger = logging.getLogger(__name__)


class RateLimited(Exception):
    """A fetch raises this where the provider asks for fewer requests."""


class _Failure(NamedTuple):
    retry_at: float
    refusal: Refusal


class Remote(Provider):
    """A provider whose subclass makes blocking calls, and hands them to `_call`."""

    reach = Reach.ONLINE
    name: str

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._threads = Threads(self.name, AT_ONCE, MOST_WAITING)
        self._lock = threading.Lock()  # Guards the three below.
        self._pause = 0
        self._paused_until = float("-inf")
        self._failures: dict[tuple[object, str], _Failure] = {}

    def close(self) -> None:
        self._threads.close()

    async def _call(self, fetch: Callable[[str], T], subject: str) -> T:
        """`fetch(subject)` on a thread. Anything that it raises but a Refusal is an outage."""
        try:
            return await asyncio.wait_for(self._threads.run(lambda: self._unless_failing(fetch, subject)), WAIT_SECONDS)
        except queue.Full:
            raise self._unavailable(wording.BUSY, subject) from None
        except TimeoutError:
            logger.warning("%s gave no answer in time", self.name)
            raise self._unavailable(wording.OUTAGE, subject) from None

    async def _checked(self, request: Awaitable[object]) -> list[Check]:
        try:
            await request
        except Refusal as refusal:
            return [Check(self.name, refusal.cause)]
        return [Check(self.name)]

    def _unavailable(self, cause: Message, subject: str) -> Unavailable:
        return Unavailable(cause.format(provider=self.name, ticker=subject), wording.TRY_LATER)

    def _unless_failing(self, fetch: Callable[[str], T], subject: str) -> T:
        """Asks the provider, but not during a rate limit's pause, nor again for what has just failed."""
        with self._lock:
            now = self._clock()
            if now < self._paused_until:
                raise self._unavailable(wording.RATE_LIMITED, subject)
            self._failures = {key: failure for key, failure in self._failures.items() if now < failure.retry_at}
            if recent := self._failures.get((fetch, subject)):
                raise _copy(recent.refusal)
        try:
            answer = self._explaining(fetch, subject)
        except Refusal as refusal:
            with self._lock:
                self._failures[fetch, subject] = _Failure(self._clock() + RETRY_SECONDS, _copy(refusal))
            raise
        with self._lock:
            if self._clock() >= self._paused_until:
                self._pause = 0
        return answer

    def _explaining(self, fetch: Callable[[str], T], subject: str) -> T:
        try:
            return fetch(subject)
        except Refusal:
            raise
        except RateLimited:
            self._back_off()
            raise self._unavailable(wording.RATE_LIMITED, subject) from None
        except Exception as error:  # Whatever an HTTP client or a parser raised. Its text may quote the request.
            logger.warning("%s failed with %s", self.name, type(error).__name__)
            raise self._unavailable(wording.OUTAGE, subject) from None

    def _back_off(self) -> None:
        with self._lock:
            if self._clock() < self._paused_until:
                return  # Fetches that ran side by side met the same limit.
            self._pause = min(2 * self._pause or FIRST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS)
            self._paused_until = self._clock() + self._pause
        logger.warning("%s is limiting requests; pausing for %d seconds", self.name, self._pause)


def _copy(refusal: Refusal) -> Refusal:
    """Without the traceback, which would keep a whole response alive."""
    return type(refusal)(refusal.cause, refusal.remedy)
