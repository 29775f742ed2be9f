"""Checks on `reply_markup`."""

from bot.fake_telegram.formatting import utf16_length
from bot.fake_telegram.protocol import Json, malformed, objects, optional

BUTTON_LIMIT = 100
ROW_LIMIT = 8
CALLBACK_BYTES_LIMIT = 64
COPY_TEXT_LIMIT = 256
_ACTIONS = {
    "callback_data",
    "copy_text",
    "login_url",
    "switch_inline_query",
    "switch_inline_query_chosen_chat",
    "switch_inline_query_current_chat",
    "url",
    "web_app",
}


def read_markup(params: Json) -> Json:
    markup: Json = optional(params, "reply_markup", {})
    if "inline_keyboard" not in markup:
        return markup
    rows = [objects(row, "inline_keyboard") for row in optional(markup, "inline_keyboard", list[Json]()) if row]
    # Telegram may drop the surplus instead; either way the person does not get those buttons.
    if sum(map(len, rows)) > BUTTON_LIMIT or any(len(row) > ROW_LIMIT for row in rows):
        raise malformed("reply markup is too long")
    for row in rows:
        for button in row:
            _check_button(button)
    return {"inline_keyboard": rows} if rows else {}


def read_inline_markup(params: Json) -> Json:
    markup = read_markup(params)
    if markup and "inline_keyboard" not in markup:
        raise malformed("inline keyboard expected")
    return markup


def _check_button(button: Json) -> None:
    if not optional(button, "text", "").strip():
        raise malformed("can't parse inline keyboard button: Can't find field \"text\"")
    if not _ACTIONS & button.keys():
        raise malformed("can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard")
    if (
        "callback_data" in button
        and not 0 < len(optional(button, "callback_data", "").encode()) <= CALLBACK_BYTES_LIMIT
    ):
        raise malformed("BUTTON_DATA_INVALID")
    copied = optional(optional(button, "copy_text", Json()), "text", "")
    if "copy_text" in button and not 0 < utf16_length(copied) <= COPY_TEXT_LIMIT:
        raise malformed("BUTTON_COPY_TEXT_INVALID")
    if "url" in button and not optional(button, "url", "").startswith(("https://", "http://", "tg://")):
        raise malformed("BUTTON_URL_INVALID")
