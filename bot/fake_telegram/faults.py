"""Delays and failures on demand, and Telegram's flood limits."""

import math
import random
from collections import defaultdict, deque
from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum

from bot.fake_telegram.protocol import ApiError, too_many_requests

# Each is so many messages in so many seconds. A chat gets one a second, with room for a short burst.
CHAT_RATE = (3, 3)
GROUP_RATE = (20, 60)
OVERALL_RATE = (30, 1)


@dataclass(frozen=True)
class Delays:
    """The seconds that a call takes, there and back. It takes effect half way."""

    photo: float = 0
    """For a call that uploads a file."""
    other: float = 0


TYPICAL_DELAYS = Delays(photo=0.4, other=0.1)


class Fault(Enum):
    """A way in which a call can fail."""

    FLOOD = "429"
    BAD_GATEWAY = "502"
    HANG_BEFORE = "hang before taking effect"
    HANG_AFTER = "hang after taking effect"
    DROP_BEFORE = "connection dropped before taking effect"
    DROP_AFTER = "connection dropped after taking effect"


class Rejection(Enum):
    """An error that Telegram gives for reasons that the stand-in does not model: its status and description."""

    DNS_FAILURE = 400, "Bad Request: bad webhook: Failed to resolve host: Temporary failure in name resolution"
    OTHER_SET_WEBHOOK = 409, "Conflict: terminated by other setWebhook"
    MEDIA_NOT_EDITABLE = 400, "Bad Request: message media can't be edited"
    NO_WRITE_ACCESS = 400, "Bad Request: have no write access to the chat"
    GATEWAY_TIMEOUT = 504, "Gateway Timeout"


@dataclass
class Rule:
    """Which calls get a fault, and how often."""

    fault: Fault | Rejection
    methods: Collection[str]
    chat_id: int | None
    times: float
    probability: float
    seconds: float
    hits: int = 0

    def refusal(self) -> ApiError | None:
        """None for a fault that breaks the connection instead."""
        if self.fault is Fault.FLOOD:
            return too_many_requests(int(self.seconds))
        if self.fault is Fault.BAD_GATEWAY:
            return ApiError(502, "Bad Gateway")
        return ApiError(*self.fault.value) if isinstance(self.fault, Rejection) else None

    def covers(self, method: str, chat_id: object) -> bool:
        return self.hits < self.times and method in (self.methods or (method,)) and self.chat_id in (None, chat_id)


class Faults:
    """The rules in force. The first that matches a call decides its fault."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)
        self._rules: list[Rule] = []

    def add(
        self,
        fault: Fault | Rejection,
        *methods: str,
        chat_id: int | None = None,
        times: float | None = None,
        probability: float | None = None,
        seconds: float | None = None,
    ) -> Rule:
        """Fail the named methods, or all. A file download counts as the method "download".

        A rule strikes once, or without end if it has a `probability`; `times` overrides either. `seconds` is a 429's
        `retry_after` (1), or how long a hang lasts before the connection drops (until the caller gives up).
        """
        if times is None:
            times = 1 if probability is None else math.inf
        if seconds is None:
            seconds = 1 if fault is Fault.FLOOD else 3600
        self._rules.append(Rule(fault, methods, chat_id, times, 1 if probability is None else probability, seconds))
        return self._rules[-1]

    def clear(self) -> None:
        self._rules.clear()

    def strike(self, method: str, chat_id: object) -> Rule | None:
        for rule in self._rules:
            if rule.covers(method, chat_id) and self._random.random() < rule.probability:
                rule.hits += 1
                return rule
        return None


class FloodLimits:
    """Counts messages in sliding windows, overall and for each chat."""

    def __init__(self) -> None:
        self._sent: defaultdict[tuple[int, int, int], deque[float]] = defaultdict(deque)

    def spend(self, chat_id: int, now: float) -> None:
        """Count one message, or refuse it with the time to wait."""
        windows = [(0, *OVERALL_RATE), (chat_id, *CHAT_RATE)] + ([(chat_id, *GROUP_RATE)] if chat_id < 0 else [])
        wait = max(self._wait(window, now) for window in windows)
        if wait > 0:
            raise too_many_requests(math.ceil(wait))
        for window in windows:
            self._sent[window].append(now)

    def _wait(self, window: tuple[int, int, int], now: float) -> float:
        _, limit, seconds = window
        times = self._sent[window]
        while times and times[0] <= now - seconds:
            times.popleft()
        return times[0] + seconds - now if len(times) >= limit else 0
