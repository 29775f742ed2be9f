"""The Bot API methods that send, edit and delete messages."""

from bot.fake_telegram.files import File, MediaType, Upload
from bot.fake_telegram.formatting import Formatted, read_caption, read_text
from bot.fake_telegram.keyboards import read_inline_markup, read_markup
from bot.fake_telegram.model import ADMIN_STATUSES, Chat, Message
from bot.fake_telegram.protocol import Json, bad_request, malformed, optional, required
from bot.fake_telegram.world import World

DELETABLE_SECONDS = 48 * 60 * 60
_CHAT_ACTIONS = {"typing", "choose_sticker", "find_location", "upload_photo", "upload_document"} | {
    f"{verb}_{medium}" for verb in ("record", "upload") for medium in ("video", "voice", "video_note")
}
_NOT_MODIFIED = (
    "message is not modified: specified new message content and reply markup are exactly the same as a current "
    "content and reply markup of the message"
)


def send_message(world: World, params: Json) -> Json:
    return _send(world, params, read_text(params), None)


def send_photo(world: World, params: Json) -> Json:
    return _send(world, params, read_caption(params), _attachment(world, "photo", params.get("photo"), params))


def send_document(world: World, params: Json) -> Json:
    return _send(world, params, read_caption(params), _attachment(world, "document", params.get("document"), params))


def send_chat_action(world: World, params: Json) -> bool:
    if optional(params, "action", "") not in _CHAT_ACTIONS:
        raise malformed("wrong parameter action in request")
    chat = world.chat_for(params)
    if chat.is_direct_messages:
        raise malformed("chat actions can't be sent to channel direct messages chats")
    chat.action_time = world.now()
    chat.mark_changed()
    return True


def edit_message_text(world: World, params: Json) -> Json | bool:
    body, message = read_text(params), _editable(world, params)
    if message.file:
        raise malformed("there is no text in the message to edit")
    return _edit(world, params, message, body, None)


def edit_message_caption(world: World, params: Json) -> Json | bool:
    body, message = read_caption(params), _editable(world, params)
    if not message.file:
        raise malformed("there is no caption in the message to edit")
    return _edit(world, params, message, body, message.file)


def edit_message_media(world: World, params: Json) -> Json | bool:
    media: Json = required(params, "media", dict)
    if media.get("type") not in ("photo", "document"):
        raise malformed("can't parse InputMedia: type is unsupported")
    body, message = read_caption(media), _editable(world, params)
    if message.inline_id and any(isinstance(value, Upload) for value in params.values()):
        raise malformed("invalid message content specified")
    file = _attachment(world, media["type"], media.get("media"), params)
    _check_rights(message.chat, file)
    return _edit(world, params, message, body, file)


def edit_message_reply_markup(world: World, params: Json) -> Json | bool:
    message = _editable(world, params)
    return _edit(world, params, message, message.body, message.file)


def delete_message(world: World, params: Json) -> bool:
    message = world.chat_for(params).messages.get(required(params, "message_id", int))
    if message is None:
        raise bad_request("message to delete not found")
    _delete(world, [message])
    return True


def delete_messages(world: World, params: Json) -> bool:
    chat, ids = world.chat_for(params), required(params, "message_ids", list)
    if not 1 <= len(ids) <= 100:
        raise malformed("too many message identifiers specified" if ids else "message identifiers are not specified")
    _delete(world, [chat.messages[message_id] for message_id in ids if message_id in chat.messages])
    return True


def _attachment(world: World, kind: MediaType, source: object, params: Json) -> File:
    if isinstance(source, str) and source.startswith("attach://"):
        source = params.get(source.removeprefix("attach://"))
    return world.files.accept(kind, source)


def _send(world: World, params: Json, body: Formatted, file: File | None) -> Json:
    markup, chat = read_markup(params), world.chat_for(params)
    topic, reply_to = _topic(chat, params), _reply_target(chat, params)
    if reply_to and not topic:
        topic = reply_to.topic
    if topic in chat.closed_topics:
        raise bad_request("TOPIC_CLOSED")
    _check_rights(chat, file)
    chat.action_time = 0
    return world.post(Message(chat, world.bot, body, file, markup, reply_to, topic, seen_by_bot=True)).to_json()


def _topic(chat: Chat, params: Json) -> int | None:
    topic = optional(params, "message_thread_id", 0)
    if topic and topic not in chat.topics:
        raise bad_request("message thread not found")
    if chat.is_direct_messages:
        topic = optional(params, "direct_messages_topic_id", 0)
        if topic not in chat.direct_topics:
            raise malformed("channel direct messages topic must be specified")
    return topic or None


def _reply_target(chat: Chat, params: Json) -> Message | None:
    older_form = {"message_id": params.get("reply_to_message_id")} | params
    reply = optional(params, "reply_parameters", Json()) or older_form
    message_id = optional(reply, "message_id", 0)
    if message_id and message_id not in chat.messages and not reply.get("allow_sending_without_reply"):
        raise bad_request("message to be replied not found")
    return chat.messages.get(message_id)


def _check_rights(chat: Chat, file: File | None) -> None:
    content = f"{file.kind}s" if file else "text messages"
    if content in chat.barred:
        raise bad_request(f"not enough rights to send {content} to the chat")


def _editable(world: World, params: Json) -> Message:
    if "inline_message_id" in params:
        inline = world.inline_messages.get(params["inline_message_id"])
        if inline is None or not inline.exists:
            raise bad_request("MESSAGE_ID_INVALID")
        return inline
    message = world.chat_for(params).messages.get(required(params, "message_id", int))
    if message is None:
        raise bad_request("message to edit not found")
    # A message sent with ForceReply or a reply keyboard can never be edited.
    if message.sender != world.bot or (message.markup and not message.keyboard):
        raise malformed("message can't be edited")
    return message


def _edit(world: World, params: Json, message: Message, body: Formatted, file: File | None) -> Json | bool:
    markup = read_inline_markup(params)
    if (body, file, markup) == (message.body, message.file, message.markup):
        raise bad_request(_NOT_MODIFIED)
    message.body, message.file, message.markup = body, file, markup
    message.extra["edit_date"] = int(world.now())
    message.chat.action_time = 0
    message.chat.mark_changed(message)
    return True if message.inline_id else message.to_json()


def _delete(world: World, messages: list[Message]) -> None:
    for message in messages:
        chat = message.chat
        allowed = message.sender == world.bot or chat.is_private or chat.status_of(world.bot) in ADMIN_STATUSES
        if not allowed or world.now() - message.date > DELETABLE_SECONDS:
            raise bad_request("message can't be deleted")
    for message in messages:
        world.delete(message)
