"""The Bot API methods that answer presses, inline queries and guest messages."""

import re

from bot.fake_telegram.files import File
from bot.fake_telegram.formatting import Formatted, read_caption, read_text, utf16_length
from bot.fake_telegram.keyboards import read_inline_markup
from bot.fake_telegram.model import Message
from bot.fake_telegram.protocol import Json, malformed, objects, optional, required
from bot.fake_telegram.world import World

TOAST_LIMIT = 200
RESULT_LIMIT = 50
ID_BYTES_LIMIT = 64


def answer_callback_query(world: World, params: Json) -> bool:
    if utf16_length(optional(params, "text", "")) > TOAST_LIMIT:
        raise malformed("MESSAGE_TOO_LONG")
    world.answer_query("callback_query", required(params, "callback_query_id", str), params)
    return True


def answer_inline_query(world: World, params: Json) -> bool:
    results = objects(params.get("results", []), "results")
    if len(results) > RESULT_LIMIT:
        raise malformed("RESULTS_TOO_MUCH")
    for result in results:
        read_result(world, result)
    if len({result["id"] for result in results}) < len(results):
        raise malformed("RESULT_ID_DUPLICATE")
    button = optional(params, "button", Json())
    payload = optional(button, "start_parameter", "")
    if button and "web_app" not in button and not re.fullmatch(r"[A-Za-z0-9_-]{1,64}", payload):
        raise malformed("START_PARAM_INVALID")
    world.answer_query("inline_query", required(params, "inline_query_id", str), params)
    return True


def answer_guest_query(world: World, params: Json) -> Json:
    content = read_result(world, required(params, "result", dict))
    query = world.answer_query("guest_message", required(params, "guest_query_id", str), params)
    return {"inline_message_id": world.post_inline(Message(query.chat, world.bot, *content)).inline_id}


def read_result(world: World, result: Json) -> tuple[Formatted, File | None, Json]:
    """The text, file and keyboard of the message an inline result would send."""
    if not 0 < len(optional(result, "id", "").encode()) <= ID_BYTES_LIMIT:
        raise malformed("RESULT_ID_INVALID")
    markup = read_inline_markup(result)
    if result.get("type") == "photo":
        return read_caption(result), world.files.accept("photo", result.get("photo_file_id")), markup
    if result.get("type") != "article":
        raise malformed("RESULT_TYPE_INVALID")
    if not optional(result, "title", "").strip():
        raise malformed("ARTICLE_TITLE_EMPTY")
    return read_text(required(result, "input_message_content", dict), "message_text"), None, markup
