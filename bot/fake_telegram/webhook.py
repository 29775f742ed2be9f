"""Delivery of updates to a webhook: in order within a queue, and again after a failure."""

import asyncio
import ipaddress
import itertools
import re
import time
from collections import deque
from urllib.parse import urlsplit

import aiohttp

from bot.fake_telegram.protocol import Json, bad_request, malformed, optional, present
from bot.fake_telegram.updates import Pending, Updates

# Telegram's pauses double up to a minute or two. These keep the shape and spare tests the wait.
FIRST_PAUSE = 0.02
LONGEST_PAUSE = 0.5
RESPONSE_SECONDS = 60


class Webhook:
    """The bot's webhook settings, and the tasks that post to it."""

    def __init__(self, updates: Updates) -> None:
        self.url = ""
        self.replicas: list[str] = []
        """If set, deliveries go to these addresses in turn, as through a load balancer at `url`."""
        self.failures = 0
        self._updates = updates
        self._secret = ""
        self._max_connections = 40
        self._last_error: Json = {}
        self._turns = itertools.count()
        self._queues: dict[str, deque[Pending]] = {}
        self._workers: set[asyncio.Task[None]] = set()
        self._session: aiohttp.ClientSession | None = None
        updates.on_arrival = self._enqueue

    async def set(self, params: Json) -> bool:
        url, secret = optional(params, "url", ""), optional(params, "secret_token", "")
        if url and not url.startswith(("http://", "https://")):
            raise malformed("bad webhook: An HTTPS URL must be provided for webhook")
        if url.startswith("https://") and urlsplit(url).port not in (None, 80, 88, 443, 8443):
            raise bad_request("bad webhook: Webhook can be set up only on ports 80, 88, 443 or 8443")
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret):
            raise malformed("secret token contains unallowed characters")
        if url:
            self._updates.interrupt_poll("terminated by setWebhook request")
        self._updates.allowed = optional(params, "allowed_updates", self._updates.allowed)
        if params.get("drop_pending_updates"):
            self._updates.confirm(list(self._updates.pending))
        wanted = (url, secret, min(max(optional(params, "max_connections", 40), 1), 100))
        if wanted != (self.url, self._secret, self._max_connections):
            self.url, self._secret, self._max_connections = wanted
            await asyncio.shield(self._restart())
        return True

    def info(self) -> Json:
        always = {"url": self.url, "has_custom_certificate": False, "pending_update_count": len(self._updates.pending)}
        settings = present(max_connections=self.url and self._max_connections, allowed_updates=self._updates.allowed)
        return always | settings | self._last_error

    def resume(self) -> None:
        if self.url and not self._session:
            self._session = aiohttp.ClientSession(
                connector=aiohttp.TCPConnector(limit=self._max_connections),
                timeout=aiohttp.ClientTimeout(sock_read=RESPONSE_SECONDS),
                headers={"X-Telegram-Bot-Api-Secret-Token": self._secret} if self._secret else None,
            )
            for pending in self._updates.pending.values():
                self._enqueue(pending)

    async def pause(self) -> None:
        session, self._session, self._queues = self._session, None, {}
        for worker in self._workers:
            worker.cancel()
        await asyncio.gather(*self._workers, return_exceptions=True)
        if session:
            await session.close()

    async def _restart(self) -> None:
        await self.pause()
        self.resume()

    def _enqueue(self, pending: Pending) -> None:
        if not self._session:
            return
        if pending.queue not in self._queues:
            self._queues[pending.queue] = deque()
            worker = asyncio.create_task(self._drain(self._session, pending.queue))
            self._workers.add(worker)
            worker.add_done_callback(self._workers.discard)
        self._queues[pending.queue].append(pending)

    async def _drain(self, session: aiohttp.ClientSession, name: str) -> None:
        queue = self._queues[name]
        while queue:
            await self._deliver(session, queue.popleft().update)
        del self._queues[name]

    async def _deliver(self, session: aiohttp.ClientSession, update: Json) -> None:
        pause = 0.0
        while update["update_id"] in self._updates.pending:
            error, retry_after = await self._post(session, update)
            if not error:
                self._updates.confirm([update["update_id"]])
                return
            self.failures += 1
            self._last_error = {"last_error_date": int(time.time()), "last_error_message": error}
            await asyncio.sleep(retry_after or pause)
            pause = min(max(2 * pause, FIRST_PAUSE), LONGEST_PAUSE)
            self._updates.drop_expired()

    async def _post(self, session: aiohttp.ClientSession, update: Json) -> tuple[str, int]:
        """The error, empty on success, and the seconds the webhook asked to be left alone."""
        url = self.replicas[next(self._turns) % len(self.replicas)] if self.replicas else self.url
        if not is_loopback(urlsplit(url).hostname or ""):
            return "The stand-in delivers only to this machine", 0
        try:
            async with session.post(url, json=update, allow_redirects=False) as response:
                await response.read()
        except (aiohttp.ClientError, TimeoutError):
            return "Connection failed", 0
        if 200 <= response.status < 300:
            return "", 0
        retry_after = response.headers.get("Retry-After", "")
        error = f"Wrong response from the webhook: {response.status} {response.reason}"
        return error, int(retry_after) if retry_after.isdecimal() else 0


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
