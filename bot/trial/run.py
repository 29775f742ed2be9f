"""`riskbot try`: the very same bot behind a chat page, with no Telegram account."""

import asyncio
import contextlib
import errno
import secrets
import signal
import socket
import tempfile
from collections.abc import AsyncIterator
from pathlib import Path

from aiohttp import web
from pydantic import SecretStr

from bot.app import running
from bot.config import Settings
from bot.fake_telegram import Seat, StandIn
from bot.fake_telegram.webhook import is_loopback
from bot.trial import wording
from bot.trial.page import ChatPage

DEFAULT_PORT = 8080


async def run_trial(settings: Settings) -> None:
    """Serve the chat page until Ctrl-C or SIGTERM."""
    listener = _listen(settings.host, settings.port)
    serving = asyncio.create_task(_serve(settings, listener))
    for number in (signal.SIGINT, signal.SIGTERM):
        # Windows has no such handlers; there Ctrl-C cancels this task, and so the one it awaits.
        with contextlib.suppress(NotImplementedError):
            # A second signal must not cut the tidying short.
            asyncio.get_running_loop().add_signal_handler(number, lambda: serving.cancelling() or serving.cancel())
    with listener, contextlib.suppress(asyncio.CancelledError):
        await serving


async def _serve(settings: Settings, listener: socket.socket) -> None:
    with tempfile.TemporaryDirectory(prefix="riskbot-") as folder:
        async with (
            StandIn(token=f"7000000001:{secrets.token_urlsafe(26)}", log_limit=0) as telegram,
            running(_trial_settings(settings, telegram, Path(folder))) as service,
            _chat_page(telegram, settings.host, listener),
        ):
            _announce(settings.host, listener.getsockname()[1])
            raise await service.failure()


def _trial_settings(settings: Settings, telegram: StandIn, folder: Path) -> Settings:
    """Nothing of a real deployment is touched, even where its settings are present."""
    return settings.model_copy(
        update={
            "telegram_bot_token": SecretStr(telegram.token),
            "telegram_api_url": telegram.url,
            "database_url": f"sqlite:///{folder / 'trial.db'}",
            "webhook_url": None,
            "webhook_secret": None,
            "allowed_chats": frozenset(),
            "port": None,
            "pacing": False,
        }
    )


@contextlib.asynccontextmanager
async def _chat_page(telegram: StandIn, host: str, listener: socket.socket) -> AsyncIterator[None]:
    seat = Seat.private(telegram, telegram.new_user("You"))
    seat.send("/start")
    application = ChatPage(seat, host).application()
    runner = web.AppRunner(application, access_log=None, handler_cancellation=True, shutdown_timeout=0.1)
    await runner.setup()
    try:
        await web.SockSite(runner, listener).start()
        yield
    finally:
        await runner.cleanup()


def _listen(host: str, port: int | None) -> socket.socket:
    wanted = DEFAULT_PORT if port is None else port
    try:
        return socket.create_server((host, wanted), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno != errno.EADDRINUSE:
            reason = str(error.strerror).partition(" (")[0]
            raise SystemExit(wording.CANNOT_LISTEN.format(host=host, port=wanted, reason=reason)) from None
        if port is not None:
            raise SystemExit(wording.PORT_TAKEN.format(port=port)) from None
    return _listen(host, 0)


def _announce(host: str, port: int) -> None:
    address = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    print(wording.READY.format(url=f"http://{address}:{port}/"), flush=True)
    if not is_loopback(host):
        print(wording.SHARED.format(host=host), flush=True)
