"""Logs as one JSON object a line, with no secret and nobody's figures in them at any level.

Figures can't be recognised, so the places they could ride in are left out: an exception is logged as its type and
its frames but not its message, and another library's record as its template but not its arguments.
"""

import json
import logging
import re
import sys
import threading
import traceback
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import quote, unquote

from bot.config import Settings

_HIDDEN = "[hidden]"
_TOKEN = re.compile(r"[0-9]{5,}(:|%3A)[A-Za-z0-9_-]{30,}", re.IGNORECASE)
_DATA = re.compile(r"""(?<!\w)(["']).*\1|[(\[{<].*|\S*\d\S*""")
_STANDARD_FIELDS = {*vars(logging.makeLogRecord({})), "message", "asctime"}


def mask(message: str) -> str:
    """The first line of someone else's message, less numbers and whatever is quoted or bracketed."""
    return _DATA.sub("…", message.partition("\n")[0][:300])


def hide(text: str, secrets: Iterable[str]) -> str:
    """The text without these secrets, percent-encoded or not, or anything else shaped like a token."""
    spellings = {spelling for secret in secrets for spelling in (secret, quote(secret, safe=""), unquote(secret))}
    for spelling in sorted(filter(None, spellings), key=len, reverse=True):
        text = text.replace(spelling, _HIDDEN)
    return _TOKEN.sub(_HIDDEN, text)


class JsonFormatter(logging.Formatter):
    """One JSON object a line, with the secrets blanked out."""

    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__()
        self._secrets = list(secrets)

    def format(self, record: logging.LogRecord) -> str:
        is_ours = record.name.partition(".")[0] == "bot"
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": self._redact(_own_message(record)) if is_ours else mask(self._redact(str(record.msg))),
        }
        if is_ours:
            extras = {name: value for name, value in vars(record).items() if name not in _STANDARD_FIELDS}
            line.update({name: self._field(value) for name, value in extras.items()})
        if record.exc_info and record.exc_info[1]:
            line["exceptions"] = [_describe(error) for error in _chain(record.exc_info[1])]
        return json.dumps(line, ensure_ascii=False)

    def _field(self, value: object) -> object:
        return value if value is None or isinstance(value, int | float) else self._redact(str(_harmless(value)))

    def _redact(self, text: str) -> str:
        return hide(text, self._secrets)


def _harmless(value: object) -> object:
    return type(value).__name__ if isinstance(value, BaseException) else value


def _own_message(record: logging.LogRecord) -> str:
    template = str(_harmless(record.msg))
    return template % tuple(map(_harmless, record.args)) if record.args and isinstance(record.args, tuple) else template


def _chain(error: BaseException) -> Iterator[BaseException]:
    queue, seen = [error], set()
    for each in queue:
        if id(each) not in seen:
            seen.add(id(each))
            yield each
            cause = each.__cause__ or (None if each.__suppress_context__ else each.__context__)
            queue.extend([cause] if cause else [])
            queue.extend(each.exceptions if isinstance(each, BaseExceptionGroup) else [])


def _describe(error: BaseException) -> dict[str, object]:
    frames = [
        f"{'/'.join(Path(frame.f_code.co_filename).parts[-3:])}:{line} in {frame.f_code.co_name}"
        for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    codes = {name: getattr(error, name, None) for name in ("errno", "sqlstate", "sqlite_errorname")}
    return {
        "type": type(error).__name__,
        **{name: str(code) for name, code in codes.items() if code},
        "at": frames[-30:],
    }


def secrets_in(settings: Settings) -> list[str]:
    keys = settings.telegram_bot_token, settings.webhook_secret, settings.tiingo_api_key
    secrets = [key.get_secret_value() for key in keys if key]
    for url in (settings.database_url, settings.telegram_api_url or ""):
        secrets += re.findall(r"://[^:/@]*:(.+)@", url) + re.findall(r"[?&]password=([^&]+)", url)
    return secrets


class _Handler(logging.StreamHandler):  # type: ignore[type-arg]
    def handleError(self, record: logging.LogRecord) -> None:
        """Stay silent: the default prints the record's raw arguments."""


def configure_logging(settings: Settings) -> None:
    """Send everything to stderr through the formatter: records, warnings and uncaught exceptions."""
    handler = _Handler(sys.stderr)
    handler.setFormatter(JsonFormatter(secrets_in(settings)))
    # Below warnings, libraries log whole requests.
    logging.basicConfig(
        handlers=[handler], level=max(logging.WARNING, getattr(logging, settings.log_level)), force=True
    )
    logging.getLogger("bot").setLevel(settings.log_level)
    logging.captureWarnings(True)

    def uncaught(error: BaseException | None) -> None:
        logging.getLogger("bot").error("Uncaught exception", exc_info=error)

    sys.excepthook = lambda _type, error, _traceback: uncaught(error)
    sys.unraisablehook = lambda unraisable: uncaught(unraisable.exc_value)
    threading.excepthook = lambda raised: uncaught(raised.exc_value)
