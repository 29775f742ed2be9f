"""A call's parameters, from any of the encodings the Bot API takes."""

import json

from aiohttp import BodyPartReader, web

from bot.playground.files import Upload
from bot.playground.protocol import Json, malformed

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
        return await _read_parts(request)
    form = {**request.query, **await request.post()}
    return {name: _decode(name, str(value)) for name, value in form.items()}


async def _read_parts(request: web.Request) -> Json:
    # `request.post()` would spool every upload to a temporary file.
    params: Json = {}
    async for part in await request.multipart():
        if isinstance(part, BodyPartReader) and part.name:
            data = bytes(await part.read())
            is_file = part.filename is not None
            params[part.name] = (
                Upload(part.filename or "", len(data), data) if is_file else _decode(part.name, data.decode())
            )
    return params


def _decode(name: str, value: str) -> object:
    try:
        return value if name in _TEXT_PARAMETERS else json.loads(value)
    except ValueError:
        return value
