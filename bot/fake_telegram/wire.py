"""A call's parameters, from any of the encodings the Bot API takes."""

import json
import re

from aiohttp import content_disposition_filename, parse_content_disposition, web
from aiohttp.helpers import parse_mimetype

from bot.fake_telegram.files import Upload
from bot.fake_telegram.protocol import Json, malformed

_DISPOSITION = re.compile(r"\r\ncontent-disposition: *([^\r]*)", re.IGNORECASE)
# Forms carry every other value as JSON.
_TEXT_PARAMETERS = {
    "callback_query_id",
    "caption",
    "description",
    "file_id",
    "guest_query_id",
    "inline_message_id",
    "inline_query_id",
    "next_offset",
    "secret_token",
    "short_description",
    "text",
}


async def read_parameters(request: web.Request) -> Json:
    if request.content_type == "application/json":
        body = _decode("", await request.text())
        if not isinstance(body, dict):
            raise malformed("can't parse JSON object")
        return body
    if request.content_type == "multipart/form-data":
        boundary = parse_mimetype(request.headers["Content-Type"]).parameters.get("boundary", "")
        return _read_parts(await request.read(), boundary)
    form = {**request.query, **await request.post()}
    return {name: _decode(name, str(value)) for name, value in form.items()}


def _read_parts(body: bytes, boundary: str) -> Json:
    # aiohttp's streaming reader would cost a benchmark more than the rest of the call.
    params: Json = {}
    for part in (b"\r\n" + body).split(f"\r\n--{boundary}".encode())[1:-1]:
        headers, _, data = part.partition(b"\r\n\r\n")
        disposition = _DISPOSITION.search(headers.decode(errors="replace"))
        _, names = parse_content_disposition(disposition[1] if disposition else None)
        name, filename = names.get("name", ""), content_disposition_filename(names)
        params[name] = Upload(filename, len(data), data) if filename else _decode(name, data.decode(errors="replace"))
    return params


def _decode(name: str, value: str) -> object:
    try:
        return value if name in _TEXT_PARAMETERS else json.loads(value)
    except ValueError:
        return value
