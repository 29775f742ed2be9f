"""HTTP for python-telegram-bot over aiohttp: cheaper than httpx, and tells an unsent call from an unanswered one."""

import asyncio
import json
import secrets
import ssl
import time
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp
import certifi
from telegram.error import BadRequest, NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

from bot.delivery import metrics
from bot.delivery.processing.attempt import waiting_for_telegram
from bot.delivery.waiting import backoff

CONNECT_SECONDS = 10.0
ANSWER_SECONDS = 30.0
DOWNLOAD_SECONDS = 120.0
DOWNLOAD_PATIENCE_SECONDS = 20.0
"""A file that Telegram keeps failing on is given up after this long, since its sender's later messages wait for it."""
DOWNLOAD_PAUSE = 3
LARGEST_DOWNLOAD = 20 * 1024 * 1024
_SLOWEST_UPLOAD = 50_000  # bytes a second
_FLOOD_SECONDS = 5  # for a 429 that names no wait, as a proxy's may not


class NotDoneError(NetworkError):
    """Telegram did not act on the call, so it is safe to repeat."""


class ServerError(NotDoneError):
    """Telegram was reached, and failed."""


class FloodError(NetworkError):
    """A 429. `seconds` is how long Telegram asked us to wait."""

    def __init__(self, body: bytes) -> None:
        super().__init__("Too many requests")
        try:
            self.seconds = float(json.loads(body)["parameters"]["retry_after"])
        except (ValueError, LookupError, TypeError):
            self.seconds = _FLOOD_SECONDS


class Transport(BaseRequest):
    """A call that may have been acted on, but got no whole answer, raises `TimedOut`."""

    def __init__(self, api_url: str) -> None:
        self._api = urlsplit(api_url)
        self._session: aiohttp.ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return ANSWER_SECONDS

    async def initialize(self) -> None:
        if self._session is None:
            # The dispatcher bounds the calls; a pool limit as well would let slow chats hold up the others.
            connector = aiohttp.TCPConnector(limit=0, ssl=_trusted_roots() if self._api.scheme == "https" else True)
            self._session = aiohttp.ClientSession(
                connector=connector, proxy=self._proxy(), cookie_jar=aiohttp.DummyCookieJar()
            )

    async def shutdown(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None

    def _proxy(self) -> str | None:
        # Looked up once: aiohttp's own `trust_env` does it in a thread for every call.
        if self._api.scheme != "https" or proxy_bypass(self._api.hostname or ""):
            return None
        return getproxies().get("https")

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        write_timeout: Any = None,
        connect_timeout: Any = None,
        pool_timeout: Any = None,
    ) -> tuple[int, bytes]:
        if request_data is None and method == "GET":
            async with waiting_for_telegram():
                return HTTPStatus.OK, await self._download(url)
        name = url.rpartition("/")[2]
        seconds = read_timeout if isinstance(read_timeout, int | float) else ANSWER_SECONDS
        form = _form(request_data or RequestData())
        status, body = await self._exchange(name, "POST", url, form, seconds + (form.size or 0) / _SLOWEST_UPLOAD)
        if status == HTTPStatus.TOO_MANY_REQUESTS:
            raise FloodError(body)
        if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
            raise BadRequest("Request entity too large")
        if not body.lstrip().startswith(b"{") or (status == HTTPStatus.OK and b'"result"' not in body):
            raise (TimedOut if status == HTTPStatus.OK else NotDoneError)(f"HTTP {status}, but not from the Bot API")
        if status == HTTPStatus.NOT_FOUND and name not in ("getMe", "getUpdates"):
            raise BadRequest(f"This server has no method {name}")  # The library would blame the token.
        return status, body

    async def _download(self, url: str) -> bytes:
        pauses, began_at = backoff(DOWNLOAD_PAUSE), time.monotonic()
        while True:
            try:
                status, body = await self._exchange("download", "GET", url, None, DOWNLOAD_SECONDS)
            except (NotDoneError, TimedOut) as error:
                end_hopeless_download(error, began_at)
            else:
                if status == HTTPStatus.OK:
                    return body
                if status != HTTPStatus.TOO_MANY_REQUESTS:
                    raise BadRequest("Wrong file_id or the file is temporarily unavailable")
                await asyncio.sleep(FloodError(body).seconds)
            await asyncio.sleep(next(pauses))

    async def _exchange(
        self, name: str, method: str, url: str, form: aiohttp.BytesPayload | None, seconds: float
    ) -> tuple[int, bytes]:
        assert self._session, "initialize() comes first"
        timeout = aiohttp.ClientTimeout(total=CONNECT_SECONDS + seconds, connect=CONNECT_SECONDS, sock_read=seconds)
        # aiohttp's errors quote the URL, and so the token: only their kind is passed on.
        try:
            async with self._session.request(
                method, url, data=form, timeout=timeout, allow_redirects=False
            ) as response:
                body = await (_read_file(response) if method == "GET" else response.read())
        except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError, aiohttp.ClientHttpProxyError) as error:
            metrics.CALLS.labels(name, "no_connection").inc()
            raise NotDoneError(type(error).__name__) from None
        except (aiohttp.ClientError, OSError) as error:
            metrics.CALLS.labels(name, "no_answer").inc()
            raise TimedOut(type(error).__name__) from None
        metrics.CALLS.labels(name, response.status).inc()
        if response.status >= HTTPStatus.INTERNAL_SERVER_ERROR:
            raise ServerError(f"HTTP {response.status}")
        return response.status, body


def end_hopeless_download(error: NetworkError, began_at: float) -> None:
    """Raise once Telegram has failed on a file for too long. Having no connection at all is not the file's fault."""
    if isinstance(error, ServerError | TimedOut) and time.monotonic() - began_at >= DOWNLOAD_PATIENCE_SECONDS:
        raise BadRequest("The download keeps failing") from None


def _trusted_roots() -> ssl.SSLContext:
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())  # Some Pythons come with no roots of their own.
    return context


def _form(request: RequestData) -> aiohttp.BytesPayload:
    """The call's body in one piece. aiohttp's `FormData` writes each field by itself, at several times the CPU."""
    if not request.contains_files:
        content = request.url_encoded_parameters().encode()
        return aiohttp.BytesPayload(content, content_type="application/x-www-form-urlencoded")
    boundary = secrets.token_hex(16)
    opening = f"--{boundary}\r\nContent-Disposition: form-data; name="
    parts = [f'{opening}"{field}"\r\n\r\n{value}'.encode() for field, value in request.json_parameters.items()]
    for field, (filename, file, content_type) in request.multipart_data.items():
        quoted = " ".join(filename.split()).replace("\\", "\\\\").replace('"', '\\"')
        head = f'{opening}"{field}"; filename="{quoted}"\r\nContent-Type: {content_type}\r\n\r\n'
        parts.append(head.encode() + (file if isinstance(file, bytes) else file.read()))
    content = b"\r\n".join([*parts, f"--{boundary}--\r\n".encode()])
    return aiohttp.BytesPayload(content, content_type=f"multipart/form-data; boundary={boundary}")


async def _read_file(response: aiohttp.ClientResponse) -> bytes:
    content = bytearray()
    async for chunk in response.content.iter_any():
        content += chunk
        if len(content) > LARGEST_DOWNLOAD:
            raise BadRequest("File is too big")
    return bytes(content)
