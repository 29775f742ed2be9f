"""The table of Bot API methods, and those about the bot itself, its chats and files."""

import re
from collections.abc import Callable

from bot.fake_telegram import answers, messaging
from bot.fake_telegram.files import DOWNLOAD_LIMIT
from bot.fake_telegram.formatting import utf16_length
from bot.fake_telegram.model import ADMIN_STATUSES
from bot.fake_telegram.protocol import Json, bad_request, malformed, objects, optional, required
from bot.fake_telegram.world import World

_SCOPE_IDS = {
    "default": (),
    "all_private_chats": (),
    "all_group_chats": (),
    "all_chat_administrators": (),
    "chat": ("chat_id",),
    "chat_administrators": ("chat_id",),
    "chat_member": ("chat_id", "user_id"),
}


def get_me(world: World, params: Json) -> Json:
    return world.bot.to_json() | {
        "can_join_groups": world.can_join_groups,
        "can_read_all_group_messages": not world.privacy_mode,
        "supports_inline_queries": world.inline_mode,
        "supports_guest_queries": world.guest_mode,
    }


def get_file(world: World, params: Json) -> Json:
    file = world.files.find(required(params, "file_id", str))
    if file is None:
        raise bad_request("wrong file_id or the file is temporarily unavailable")
    if file.size > DOWNLOAD_LIMIT:
        raise bad_request("file is too big")
    return {name: value for name, value in file.to_json().items() if name not in file.details} | {
        "file_path": f"{file.kind}s/{file.id}"
    }


def get_chat_member(world: World, params: Json) -> Json:
    chat, user = world.chat_for(params), world.users.get(required(params, "user_id", int))
    if user is None:
        raise bad_request("member not found")
    return chat.member_json(user)


def get_chat_administrators(world: World, params: Json) -> list[Json]:
    chat = world.chat_for(params)
    if chat.is_private:
        raise malformed("there are no administrators in the private chat")
    return [chat.member_json(user) for user, status in chat.statuses.items() if status in ADMIN_STATUSES]


def leave_chat(world: World, params: Json) -> bool:
    chat = world.chat_for(params)
    if chat.is_private:
        raise malformed("chat member status can't be changed in private chats")
    world.set_bot_status(chat, "left", world.bot)
    return True


def set_my_commands(world: World, params: Json) -> bool:
    commands = objects(params.get("commands", []), "commands")
    if len(commands) > 100:
        raise malformed("BOT_COMMANDS_TOO_MUCH")
    for command in commands:
        if not re.fullmatch(r"[a-z0-9_]{1,32}", optional(command, "command", "")):
            raise malformed("BOT_COMMAND_INVALID")
        if not 0 < utf16_length(optional(command, "description", "").strip()) <= 256:
            raise malformed("BOT_COMMAND_DESCRIPTION_INVALID")
    world.commands[_scope_key(params)] = commands
    return True


def get_my_commands(world: World, params: Json) -> list[Json]:
    return world.commands.get(_scope_key(params), [])


def set_my_description(world: World, params: Json) -> bool:
    world.description = _limited(params, "description", 512, "BOT_DESC_INVALID")
    return True


def set_my_short_description(world: World, params: Json) -> bool:
    world.short_description = _limited(params, "short_description", 120, "BOT_SHARETEXT_INVALID")
    return True


def _scope_key(params: Json) -> tuple[str, ...]:
    scope: Json = optional(params, "scope", {"type": "default"})
    kind = optional(scope, "type", "")
    if kind not in _SCOPE_IDS:
        raise malformed("can't parse BotCommandScope: Unsupported type specified")
    ids = (str(required(scope, name, int)) for name in _SCOPE_IDS[kind])
    return tuple(filter(None, (kind, *ids, optional(params, "language_code", ""))))


def _limited(params: Json, name: str, limit: int, error: str) -> str:
    text = optional(params, name, "")
    if utf16_length(text) > limit:
        raise malformed(error)
    return text


METHODS: dict[str, Callable[[World, Json], object]] = {
    "answerCallbackQuery": answers.answer_callback_query,
    "answerGuestQuery": answers.answer_guest_query,
    "answerInlineQuery": answers.answer_inline_query,
    "deleteMessage": messaging.delete_message,
    "deleteMessages": messaging.delete_messages,
    "editMessageCaption": messaging.edit_message_caption,
    "editMessageMedia": messaging.edit_message_media,
    "editMessageReplyMarkup": messaging.edit_message_reply_markup,
    "editMessageText": messaging.edit_message_text,
    "getChatAdministrators": get_chat_administrators,
    "getChatMember": get_chat_member,
    "getFile": get_file,
    "getMe": get_me,
    "getMyCommands": get_my_commands,
    "leaveChat": leave_chat,
    "sendChatAction": messaging.send_chat_action,
    "sendDocument": messaging.send_document,
    "sendMessage": messaging.send_message,
    "sendPhoto": messaging.send_photo,
    "setMyCommands": set_my_commands,
    "setMyDescription": set_my_description,
    "setMyShortDescription": set_my_short_description,
}
