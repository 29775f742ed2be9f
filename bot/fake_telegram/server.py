"""The stand-in's HTTP side: it takes Bot API calls, injects faults and keeps a log."""

import asyncio
import time
from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from aiohttp import web

from bot.fake_telegram.faults import Delays, Fault, Faults, FloodLimits, Rejection, Rule
from bot.fake_telegram.files import DOWNLOAD_LIMIT, MEGABYTE, Upload
from bot.fake_telegram.methods import METHODS
from bot.fake_telegram.model import User
from bot.fake_telegram.protocol import ApiError, Json, conflict, optional
from bot.fake_telegram.webhook import Webhook
from bot.fake_telegram.wire import read_parameters
from bot.fake_telegram.world import World

TOKEN = "7000000001:stand-in-token-for-this-machine-only"
_REQUEST_BYTES_LIMIT = 60 * MEGABYTE


@dataclass
class Call:
    """One logged call, and what came of it."""

    method: str
    params: Json
    time: float
    """Of arrival, by `time.monotonic`."""
    result: object = None
    """None unless the call took effect."""
    error: ApiError | None = None
    fault: Fault | Rejection | None = None
    delay: float = 0

    @property
    def chat_id(self) -> object:
        return self.params.get("chat_id")


class StandIn(World):
    """A Bot API server for one bot. `log_limit` keeps only the latest calls; 0 keeps none."""

    def __init__(
        self,
        *,
        token: str = TOKEN,
        username: str = "riskbot",
        seed: int = 0,
        log_limit: int | None = None,
        keep_photos: bool = True,
    ) -> None:
        super().__init__(User(int(token.partition(":")[0]), "Riskbot", username, is_bot=True), keep_photos=keep_photos)
        self.token = token
        self.port = 0
        self.webhook = Webhook(self.updates)
        self.faults = Faults(seed)
        self.delays = Delays()
        self.enforce_flood_limits = False
        self.calls: deque[Call] = deque(maxlen=log_limit)
        self.malformed_calls: deque[Call] = deque(maxlen=100)
        self.call_counts: Counter[str] = Counter()
        self._flood_limits = FloodLimits()
        self._runner: web.AppRunner | None = None

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.stop()

    async def start(self) -> None:
        """Listen on a free port, or after `stop` on the same one."""
        app = web.Application(client_max_size=_REQUEST_BYTES_LIMIT)
        app.router.add_route("*", "/bot{token}/{method}", self._serve_call)
        app.router.add_get("/file/bot{token}/{folder}/{file_id}", self._serve_download)
        self._runner = web.AppRunner(app, access_log=None, handler_cancellation=True, shutdown_timeout=0.01)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", self.port, backlog=1024).start()
        self.port = self._runner.addresses[0][1]
        self.webhook.resume()

    async def stop(self) -> None:
        """Go down, cutting every connection. Chats and waiting updates are kept."""
        runner, self._runner = self._runner, None
        if runner:
            await runner.cleanup()
        await self.webhook.pause()

    async def until(self, condition: Callable[[], object], seconds: float | None = 30) -> None:
        """Wait for `condition`, which is checked after every call and every confirmed update."""
        await self.changes.until(condition, seconds)

    def calls_to(self, *methods: str) -> list[Call]:
        return [call for call in self.calls if call.method in methods]

    async def _serve_call(self, request: web.Request) -> web.Response:
        call = Call(request.match_info["method"], {}, time.monotonic())
        try:
            call.params = await read_parameters(request)
        except ApiError as error:
            return _refusal(error)
        return await self._serve(request, call)

    async def _serve_download(self, request: web.Request) -> web.Response:
        return await self._serve(
            request, Call("download", {"file_id": request.match_info["file_id"]}, time.monotonic())
        )

    async def _serve(self, request: web.Request, call: Call) -> web.Response:
        uploads = any(isinstance(value, Upload) for value in call.params.values())
        call.delay = self.delays.photo if uploads else self.delays.other
        if not call.delay:
            return await self._respond(request, call)
        await asyncio.sleep(call.delay / 2)
        response = await self._respond(request, call)
        await asyncio.sleep(call.delay / 2)
        return response

    async def _respond(self, request: web.Request, call: Call) -> web.Response:
        rule = self.faults.strike(call.method, call.chat_id)
        call.fault = rule.fault if rule else None
        refusal = rule.refusal() if rule else None
        if refusal:
            call.error = refusal
        elif call.fault in (None, Fault.HANG_AFTER, Fault.DROP_AFTER):
            try:
                call.result = await self._perform(request.match_info["token"], call)
            except ApiError as error:
                call.error = error.with_traceback(None)
        self._record(call)
        if rule and not refusal:
            return await _break_off(request, rule)
        if call.error:
            return _refusal(call.error)
        if isinstance(call.result, bytes):
            return web.Response(body=call.result)
        return web.json_response({"ok": True, "result": call.result})

    async def _perform(self, token: str, call: Call) -> object:
        if token != self.token:
            raise ApiError(401, "Unauthorized")
        match call.method:
            case "getUpdates" if self.webhook.url:
                raise conflict(
                    "can't use getUpdates method while webhook is active; use deleteWebhook to delete the webhook first"
                )
            case "getUpdates":
                return await self.updates.poll(call.params)
            case "setWebhook" | "deleteWebhook":
                return await self.webhook.set(call.params)
            case "getWebhookInfo":
                return self.webhook.info()
            case "download":
                return self._download(optional(call.params, "file_id", ""))
        if call.method not in METHODS:
            raise ApiError(404, "Not Found", malformed=True)
        if self.enforce_flood_limits and isinstance(call.chat_id, int) and _counts_as_message(call.method):
            self._flood_limits.spend(call.chat_id, self.now())
        return METHODS[call.method](self, call.params)

    def _download(self, file_id: str) -> bytes:
        file = self.files.find(file_id)
        if file is None or file.size > DOWNLOAD_LIMIT:
            raise ApiError(404, "Not Found")
        return file.data

    def _record(self, call: Call) -> None:
        for name, value in call.params.items():
            if isinstance(value, Upload):
                call.params[name] = replace(value, data=b"")
        self.calls.append(call)
        self.call_counts[call.method] += 1
        if call.error and call.error.malformed:
            self.malformed_calls.append(call)
        self.changes.announce()


def _counts_as_message(method: str) -> bool:
    return method.startswith(("send", "edit")) and method != "sendChatAction"


def _refusal(error: ApiError) -> web.Response:
    return web.json_response(error.to_json(), status=error.status)


async def _break_off(request: web.Request, rule: Rule) -> web.Response:
    if rule.fault in (Fault.HANG_BEFORE, Fault.HANG_AFTER):
        await asyncio.sleep(rule.seconds)
    if request.transport:
        request.transport.abort()
    return _refusal(ApiError(502, "Bad Gateway"))
