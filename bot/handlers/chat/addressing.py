"""Who is speaking, where, and whether to this bot."""

import re
from dataclasses import dataclass
from typing import Any

from telegram import Chat, Message, Update
from telegram.constants import ChatID

from bot.dialog.pages.index import COMMAND_NAMES
from bot.dialog.requests.beginning import COMMAND
from bot.reading.typed.paste import rich_text

_SHARED_IDS = {ChatID.ANONYMOUS_ADMIN, ChatID.FAKE_CHANNEL, ChatID.SERVICE_CHAT}


@dataclass(frozen=True)
class Address:
    """A chat, a topic in it, and the sender whom a reply there is for."""

    chat_id: int
    topic_id: int
    """0 outside topics."""
    owner_id: int
    """A person's id, or that of the group or channel that they post as."""
    is_direct: bool = False
    """The chat is a channel's direct messages, where each subscriber has a topic that the others cannot see."""

    @property
    def topic_fields(self) -> dict[str, Any]:
        """The arguments that send a message to this topic."""
        return {"direct_messages_topic_id" if self.is_direct else "message_thread_id": self.topic_id or None}

    @property
    def in_group(self) -> bool:
        return self.chat_id < 0

    @property
    def person_id(self) -> int | None:
        return self.owner_id if self.owner_id > 0 and self.owner_id not in _SHARED_IDS else None


def sender_of(message: Message) -> int:
    sender = message.sender_chat or message.from_user
    return sender.id if sender else message.chat_id


def address_of(message: Message) -> Address:
    if direct := message.direct_messages_topic:
        return Address(message.chat_id, direct.topic_id, sender_of(message), is_direct=True)
    topic_id = message.message_thread_id if message.is_topic_message else None
    return Address(message.chat_id, topic_id or 0, sender_of(message))


def text_of(message: Message) -> str:
    rich = message.api_kwargs.get("rich_message")
    return message.text or message.caption or (rich_text(rich) if isinstance(rich, dict) else "")


def replied_to(message: Message) -> Message | None:
    """In a topic, a message that replies to nothing still points at the topic's first notice."""
    earlier = message.reply_to_message
    return None if earlier is None or earlier.forum_topic_created else earlier


def replied_id(message: Message) -> int | None:
    earlier = replied_to(message)
    return earlier.message_id if earlier else None


def is_from(message: Message | None, bot_username: str) -> bool:
    return bool(message and message.from_user and message.from_user.username == bot_username)


def is_our_command(message: Message, bot_username: str) -> bool:
    found = COMMAND.match(text_of(message))
    if not found:
        return False
    if found[2]:
        return found[2].lower() == bot_username.lower()
    return message.chat.type == Chat.PRIVATE or found[1].lower() in COMMAND_NAMES


def mentions(message: Message, bot_username: str) -> bool:
    """Whether it names the bot outside a command."""
    text = text_of(message)
    return not COMMAND.match(text) and bool(_mention(bot_username).search(text))


def opens_with_mention(message: Message, bot_username: str) -> bool:
    return bool(_mention(bot_username).match(text_of(message).lstrip()))


def without_mention(text: str, bot_username: str) -> str:
    """Also takes the name off a command, as in /stdev@name."""
    rest, count = _mention(bot_username).subn("", text)
    return rest.strip() if count else text


def _mention(bot_username: str) -> re.Pattern[str]:
    return re.compile(rf"@{re.escape(bot_username)}\b[,:]?", re.IGNORECASE)


def could_be_answer(message: Message, bot_username: str) -> bool:
    """In a group: a reply to the bot, or nothing but figures. It counts only if its sender has been asked something."""
    text, earlier = text_of(message), replied_to(message)
    if COMMAND.match(text):
        return False
    if earlier:
        return is_from(earlier, bot_username)
    return not message.photo and bool(re.fullmatch(r"[\d\W]*\d[\d\W]*", text[:500]))


def is_for_us(message: Message, bot_username: str) -> bool:
    """Whether the message may be a request to this bot, or an answer to its question."""
    if message.is_automatic_forward or (message.via_bot and message.via_bot.username == bot_username):
        return False
    if message.chat.type == Chat.PRIVATE:
        has_content = text_of(message) or message.effective_attachment
        return bool(has_content) and (is_our_command(message, bot_username) or not COMMAND.match(text_of(message)))
    return any(check(message, bot_username) for check in (is_our_command, mentions, could_be_answer))


def is_request(update: Update, bot_username: str) -> bool:
    """Whether it counts against its sender's allowance, and deserves an apology if it fails."""
    if update.callback_query or update.inline_query or update.guest_message:
        return True
    message = update.message or update.edited_message
    if message is None or not is_for_us(message, bot_username):
        return False
    if message.chat.type == Chat.PRIVATE or is_our_command(message, bot_username):
        return True
    return replied_to(message) is not None or mentions(message, bot_username)
