"""Wiring: the handlers joined to delivery, as a context manager and as a process."""

import asyncio
import ctypes
import gc
import logging
import os
import signal
import sys
import threading
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress

import uvloop

from bot.config import Settings
from bot.delivery import FatalError, Handlers, Service, operator_messages
from bot.logs import configure_logging
from bot.store import UnusableDatabaseError

log = logging.getLogger(__name__)

EXIT_SECONDS = 9.0
NEEDS_OPERATOR = 2  # The exit code for what a restart won't mend.
_M_ARENA_MAX = -8


def _riskbot_handlers() -> Handlers:
    from bot.handlers.chat.addressing import is_request
    from bot.handlers.context import CONTEXT_TYPES
    from bot.handlers.register import ALLOWED_UPDATES
    from bot.handlers.responder import responding

    return Handlers(responding, is_request, ALLOWED_UPDATES, CONTEXT_TYPES)


@asynccontextmanager
async def running(settings: Settings, handlers: Handlers | None = None) -> AsyncIterator[Service]:
    """Run the bot until the block ends."""
    service = Service(settings, handlers or _riskbot_handlers())
    async with AsyncExitStack() as stack:
        await service.start(stack)
        yield service


def serve(settings: Settings, handlers: Handlers | None = None) -> int:
    """Run the bot until SIGTERM or Ctrl-C, and return the exit code."""
    if settings.telegram_bot_token is None:
        print(operator_messages.NO_TOKEN, file=sys.stderr)
        return NEEDS_OPERATOR
    configure_logging(settings)
    _share_one_heap()
    try:
        with suppress(asyncio.CancelledError, KeyboardInterrupt):
            uvloop.run(_serve(settings, handlers))
    except (FatalError, UnusableDatabaseError) as error:
        log.critical(str(error))
        return NEEDS_OPERATOR
    except Exception:
        log.critical("Stopped by an unexpected error", exc_info=True)
        return 1
    log.info("Stopped")
    return 0


def _share_one_heap() -> None:
    """glibc gives each thread a heap of its own, and each keeps what its largest calculation freed."""
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)


async def _serve(settings: Settings, handlers: Handlers | None) -> None:
    task = asyncio.current_task()
    assert task

    def stop() -> None:
        if not task.cancelling():
            log.info("Stopping")
            _exit_soon(0)
            task.cancel()

    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stop)
    async with running(settings, handlers) as service:
        gc.freeze()  # What start-up loaded stays for good, so no collection need look through it again.
        failure = await service.failure()
        _exit_soon(1)
        raise failure


def _exit_soon(code: int) -> None:
    """A thread stuck in a query or a file can't be stopped, and must not hold up the exit. The inbox keeps its work."""
    timer = threading.Timer(EXIT_SECONDS, os._exit, [code])
    timer.daemon = True
    timer.start()
