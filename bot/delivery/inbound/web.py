"""The HTTP routes: the webhook, /healthz and /metrics."""

import asyncio
import hmac
import json
import os
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from typing import Protocol
from urllib.parse import unquote, urlsplit

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from sqlalchemy.exc import SQLAlchemyError

from bot.config import Settings
from bot.delivery import metrics, operator_messages
from bot.delivery.contract import FatalError
from bot.delivery.inbound.envelope import read_envelope
from bot.store import Database, inbox

LARGEST_BODY = 1024 * 1024
_CHECK_SECONDS = 3
_BODY_SECONDS = 30


class Served(Protocol):
    """What the routes need from the running bot."""

    database: Database

    async def take(self, raw_updates: Sequence[object]) -> bool: ...

    async def trouble(self) -> str | None: ...


@asynccontextmanager
async def listening(settings: Settings, service: Served) -> AsyncIterator[int | None]:
    """Serve the routes, and give the port; or None where the settings ask for none."""
    if settings.listening_port is None:
        yield None
        return
    runner = web.AppRunner(_routes(settings, service), access_log=None, shutdown_timeout=0.5)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, settings.host, settings.listening_port).start()
        except OSError as error:
            reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
            line = operator_messages.PORT_UNUSABLE.format(
                host=settings.host, port=settings.listening_port, reason=reason
            )
            raise FatalError(line) from None
        yield runner.addresses[0][1]
    finally:
        await runner.cleanup()


def _routes(settings: Settings, service: Served) -> web.Application:
    async def health(_: web.Request) -> web.Response:
        try:
            trouble = await asyncio.wait_for(service.trouble(), _CHECK_SECONDS)
        except TimeoutError:
            trouble = "the database does not answer"
        return web.Response(status=503 if trouble else 200, text=f"{trouble or 'ok'}\n")

    async def report(_: web.Request) -> web.Response:
        with suppress(SQLAlchemyError, OSError):
            metrics.WAITING.set(await asyncio.wait_for(service.database.run(inbox.count), _CHECK_SECONDS))
        return web.Response(body=generate_latest(), headers={"Content-Type": CONTENT_TYPE_LATEST})

    application = web.Application(client_max_size=LARGEST_BODY)
    application.add_routes([web.get("/healthz", health), web.get("/metrics", report)])
    if settings.webhook_url and settings.webhook_secret:
        path = unquote(urlsplit(settings.webhook_url).path) or "/"
        application.router.add_post(path, _webhook(settings.webhook_secret.get_secret_value().encode(), service))
    return application


def _webhook(secret: bytes, service: Served) -> Callable[[web.Request], Awaitable[web.Response]]:
    async def receive(request: web.Request) -> web.Response:
        offered = request.headers.get("X-Telegram-Bot-Api-Secret-Token", "").encode(errors="replace")
        if not hmac.compare_digest(offered, secret):
            return web.Response(status=403)
        try:
            raw = json.loads(await asyncio.wait_for(request.read(), _BODY_SECONDS))
        except (ValueError, RecursionError, OSError):
            return web.Response(status=400)
        if read_envelope(raw) is None:
            return web.Response(status=400)
        if await service.take([raw]):
            return web.Response()
        return web.Response(status=503)

    return receive
