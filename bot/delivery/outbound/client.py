"""The python-telegram-bot application, wired to our transport and rate limiter."""

import warnings
from typing import Any

from telegram import File, Update
from telegram.error import EndPointNotFound, InvalidToken
from telegram.ext import ApplicationBuilder, ContextTypes, ExtBot

from bot.delivery.contract import AnyApplication
from bot.delivery.outbound.retries import RetryingLimiter
from bot.delivery.outbound.transport import Transport

TELEGRAM = "https://api.telegram.org"


class Client(ExtBot[bool]):
    """The library's bot, with safe downloads and unparsed updates."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._last_parsed: tuple[object, Update] | None = None

    def parse_update(self, raw: Any) -> Update:
        """Remembers the last, since an update is parsed when it arrives and again when it is handled."""
        if self._last_parsed is None or self._last_parsed[0] != raw:
            self._last_parsed = raw, Update.de_json(raw, self)
        return self._last_parsed[1]

    async def get_file(self, *args: Any, **kwargs: Any) -> File:
        """Always download. The library would read our own disk if the server named a file that exists on it."""
        file = await super().get_file(*args, **kwargs)
        if file.file_path is None or file.file_path.startswith(f"{self.base_file_url}/"):
            return file
        return File.de_json({**file.to_dict(), "file_path": f"{self.base_file_url}/{file.file_path}"}, self)

    async def get_raw_updates(self, offset: int | None, kinds: list[str], seconds: int, grace: float) -> list[Any]:
        """Plain JSON, because `get_updates` fails a whole batch for one update that it can't parse."""
        query = {"offset": offset, "allowed_updates": kinds, "timeout": seconds}
        try:
            updates = await self.do_api_request("getUpdates", query, read_timeout=seconds + grace)
        except EndPointNotFound:  # How `do_api_request` reports a token that was revoked after start-up.
            raise InvalidToken from None
        return updates if isinstance(updates, list) else []


def build_application(
    token: str, api_url: str | None, limiter: RetryingLimiter, context_types: ContextTypes[Any, Any, Any, Any]
) -> AnyApplication:
    warnings.filterwarnings("ignore", "Please use 'Bot.getUpdates'")  # See `get_raw_updates` for why we don't.
    root = (api_url or TELEGRAM).rstrip("/")
    transport = Transport(root)
    client = Client(
        token,
        base_url=f"{root}/bot",
        base_file_url=f"{root}/file/bot",
        request=transport,
        get_updates_request=transport,
        rate_limiter=limiter,
    )
    return ApplicationBuilder().bot(client).context_types(context_types).updater(None).job_queue(None).build()
