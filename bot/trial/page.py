"""The server behind the chat page: one person's private chat with the bot."""

import contextlib
import ipaddress
import secrets
from pathlib import Path
from urllib.parse import quote

from aiohttp import web
from aiohttp.typedefs import Handler

from bot.fake_telegram import Message, Seat, TooLongError
from bot.fake_telegram.files import MEGABYTE, UPLOAD_LIMITS
from bot.fake_telegram.protocol import Json
from bot.text import SPOKEN
from bot.trial import wording

STATIC = Path(__file__).with_name("static")
POLL_SECONDS = 25
ACTION_SECONDS = 5
PASTE_LIMIT = 100_000
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
# Not left to `mimetypes`: Windows may call a script text/plain, and the browser then refuses it.
_CONTENT_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class ChatPage:
    """The page's HTTP routes."""

    def __init__(self, seat: Seat, host: str) -> None:
        self._seat = seat
        self._host = host.lower()
        self._run = secrets.token_hex(4)
        """Tells a tab left open that the chat it shows has been replaced."""

    def application(self) -> web.Application:
        app = web.Application(middlewares=[self._guard], client_max_size=UPLOAD_LIMITS["document"])
        app.router.add_get("/chat", self._state)
        app.router.add_get("/files/{run}/{file_id}", self._file)
        app.router.add_post("/send", self._send)
        app.router.add_post("/edit", self._edit)
        app.router.add_post("/press", self._press)
        app.router.add_post("/language", self._language)
        app.router.add_get(r"/{name:([a-z]+\.[a-z]+)?}", _static)
        return app

    @web.middleware
    async def _guard(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        """Keep out other websites: they post with their own Origin, or point a name of theirs at this machine."""
        origin = request.headers.get("Origin")
        own_origin = origin == f"http://{request.host}" or (origin is None and request.method == "GET")
        if not (own_origin and self._is_own_host(request)):
            raise web.HTTPForbidden(text=wording.OTHER_SITE)
        try:
            response = await handler(request)
        except TooLongError:
            raise web.HTTPBadRequest(text=wording.TOO_LONG) from None
        except web.HTTPRequestEntityTooLarge:
            limit = UPLOAD_LIMITS["document"] // MEGABYTE
            raise web.HTTPBadRequest(text=wording.FILE_TOO_BIG.format(megabytes=limit)) from None
        except ValueError:
            raise web.HTTPBadRequest(text=wording.UNREADABLE) from None
        response.headers.update(_HEADERS)
        return response

    def _is_own_host(self, request: web.Request) -> bool:
        try:
            name = request.url.host or ""
            return name in ("localhost", self._host) or bool(ipaddress.ip_address(name))
        except ValueError:
            return False

    def _version(self) -> str:
        return f"{self._run}-{self._seat.chat.revision}"

    async def _state(self, request: web.Request) -> web.Response:
        """The whole chat, as soon as it differs from the version the page has."""
        world, chat = self._seat.world, self._seat.chat
        with contextlib.suppress(TimeoutError):
            await chat.changes.until(lambda: self._version() != request.query.get("seen"), POLL_SECONDS)
        language = self._seat.user.language_code
        menus = [("all_private_chats", language), ("all_private_chats",), ("default",)]
        return web.json_response(
            {
                "version": self._version(),
                "run": self._run,
                "username": world.bot.username,
                "commands": next(filter(None, map(world.commands.get, menus)), []),
                "language": language,
                "languages": {code: each.own_name for code, each in SPOKEN.items()},
                "busySeconds": max(chat.action_time + ACTION_SECONDS - world.now(), 0),
                "messages": [self._describe(message) for message in chat.messages.values()],
            }
        )

    def _describe(self, message: Message) -> Json:
        file = message.file
        return {
            "id": message.id,
            "revision": message.revision,
            "mine": message.sender == self._seat.user,
            "date": message.date,
            "edited": "edit_date" in message.extra,
            "text": message.body.text,
            "entities": message.body.entities,
            "keyboard": message.keyboard,
            "replyTo": message.reply_to and message.reply_to.id,
            "forceReply": bool(message.markup.get("force_reply")),
            "file": file
            and {"kind": file.kind, "name": file.name, "size": file.size, "url": f"/files/{self._run}/{file.id}"}
            | file.details,
        }

    async def _file(self, request: web.Request) -> web.Response:
        file = self._seat.world.files.find(request.match_info["file_id"])
        if file is None or request.match_info["run"] != self._run:
            raise web.HTTPNotFound
        if file.kind == "photo":
            return web.Response(body=file.data, content_type=f"image/{'png' if b'PNG' in file.data[:4] else 'jpeg'}")
        # Always a download, so that an uploaded page or script never runs here.
        disposition = f"attachment; filename*=UTF-8''{quote(file.name, safe='')}"
        return web.Response(body=file.data, headers={"Content-Disposition": disposition})

    async def _send(self, request: web.Request) -> web.Response:
        form = await request.post()
        text, file = str(form.get("text", "")), form.get("file")
        reply_to = self._seat.chat.messages.get(int(str(form.get("replyTo") or 0)))
        if isinstance(file, web.FileField):
            with file.file as content:
                data = content.read()
            if not data:
                raise web.HTTPBadRequest(text=wording.EMPTY_FILE)
            self._seat.upload(file.filename, data, text, reply_to, file.content_type)
        elif len(text) > PASTE_LIMIT:
            raise web.HTTPBadRequest(text=wording.PASTE_TOO_LONG)
        else:
            self._seat.paste(text, "desktop", reply_to)
        return web.json_response({})

    async def _edit(self, request: web.Request) -> web.Response:
        form = await request.post()
        message, text = self._message(form.get("id")), str(form.get("text", ""))
        if message.sender != self._seat.user or not (text.strip() or message.file):
            raise web.HTTPBadRequest(text=wording.CANNOT_EDIT)
        self._seat.edit(message, text)
        return web.json_response({})

    async def _press(self, request: web.Request) -> web.Response:
        form = await request.post()
        query = self._seat.press(self._message(form.get("id")), str(form.get("data", "")))
        try:
            await query.chat.changes.until(lambda: query.answer, query.deadline - self._seat.world.now())
        except TimeoutError:
            raise web.HTTPGatewayTimeout(text=wording.NO_ANSWER) from None
        return web.json_response(query.answer)

    async def _language(self, request: web.Request) -> web.Response:
        """Changes the language that the person's Telegram is set to, and greets them in it."""
        code = str((await request.post()).get("code"))
        if code not in SPOKEN:
            raise web.HTTPBadRequest(text=wording.UNREADABLE)
        self._seat = self._seat.with_language(code)
        self._seat.send("/start")
        return web.json_response({})

    def _message(self, message_id: object) -> Message:
        message = self._seat.chat.messages.get(int(str(message_id)))
        if message is None:
            raise web.HTTPNotFound(text=wording.MESSAGE_GONE)
        return message


async def _static(request: web.Request) -> web.Response:
    path = STATIC / (request.match_info["name"] or "index.html")
    if not path.is_file():
        raise web.HTTPNotFound
    return web.Response(body=path.read_bytes(), content_type=_CONTENT_TYPES[path.suffix], charset="utf-8")
