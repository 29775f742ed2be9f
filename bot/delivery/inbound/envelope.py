"""Who sent an update and where, read from the raw JSON so that one the library can't parse still gets its apology."""

import hmac
import json
from dataclasses import dataclass
from typing import Any

from bot.store.inbox import MessageVersion

_MESSAGES = ("message", "edited_message", "channel_post", "edited_channel_post")
_MEMBERSHIP = ("my_chat_member", "chat_member")


@dataclass(frozen=True)
class Envelope:
    """The fields of an update that delivery needs."""

    update_id: int
    kind: str
    chat_id: int | None
    """None where the bot is not in the chat: inline queries, their messages' buttons, and guest messages."""
    sender_id: int | None
    """Anonymous admins and channels share a few user ids, so for them this is the chat they post as."""
    language_code: str | None
    message_id: int | None
    topic_id: int | None
    direct_topic_id: int | None
    """In a channel's direct messages, the subscriber's topic."""
    album_id: str | None
    """Shared by files that were sent together."""
    sent_at: int | None
    press_id: str | None
    guest_query_id: str | None
    former_chat_id: int | None
    """The group that has become the supergroup `chat_id`."""
    is_removal: bool
    command: str | None
    """The first word, if it starts with a slash."""

    @property
    def concerns_whole_chat(self) -> bool:
        return self.kind in _MEMBERSHIP or self.former_chat_id is not None

    def looks_like_request(self, bot_username: str) -> bool:
        """A guess for updates that can't be parsed."""
        is_private = self.chat_id is not None and self.chat_id > 0
        names_bot = (self.command or "").lower().endswith(f"@{bot_username.lower()}")
        return self.press_id is not None or (self.kind in _MESSAGES and (is_private or names_bot))

    def is_allowed(self, allowed: frozenset[int]) -> bool:
        # Removals and upgrades only delete or move what an allowed person may have stored in that chat.
        is_upkeep = self.is_removal or self.former_chat_id is not None
        return not allowed or is_upkeep or self.chat_id in allowed or self.sender_id in allowed


def read_envelope(raw: object) -> Envelope | None:
    """None for what is not an update at all."""
    update_id = _number(raw, "update_id")
    if update_id is None or not isinstance(raw, dict):
        return None
    kind = next((key for key, value in raw.items() if isinstance(value, dict)), "")
    body = raw.get(kind)
    message = _find(body, "message") if kind == "callback_query" else body
    # A guest message's chat id may be the same as that of another chat, one that the bot is in.
    chat_id = None if kind == "guest_message" else _number(message, "chat", "id")
    former_chat_id = _number(body, "migrate_from_chat_id")
    if new_chat_id := _number(body, "migrate_to_chat_id"):
        former_chat_id, chat_id = chat_id, new_chat_id
    text = _text(body, "text") or ""
    return Envelope(
        update_id=update_id,
        kind=kind,
        chat_id=chat_id,
        sender_id=_number(body, "sender_chat", "id") or _number(body, "from", "id"),
        language_code=_text(body, "from", "language_code"),
        message_id=_number(message, "message_id"),
        topic_id=_number(message, "message_thread_id") if _find(message, "is_topic_message") else None,
        direct_topic_id=_number(message, "direct_messages_topic", "topic_id"),
        album_id=_text(body, "media_group_id"),
        sent_at=_number(body, "edit_date") or _number(body, "date"),
        press_id=_text(body, "id") if kind == "callback_query" else None,
        guest_query_id=_text(body, "guest_query_id"),
        former_chat_id=former_chat_id,
        is_removal=kind == "my_chat_member" and _text(body, "new_chat_member", "status") in ("left", "kicked"),
        command=text.split()[0] if text.startswith("/") else None,
    )


def read_version(raw: object, key: bytes) -> MessageVersion | None:
    """None unless it is a new or edited message. Without `key`, a stored digest would give a short text away."""
    edited = _find(raw, "edited_message")
    message = edited or _find(raw, "message")
    message_id, date = _number(message, "message_id"), _number(message, "date")
    if message_id is None or date is None:
        return None
    photos = _find(message, "photo")
    file = photos[-1] if isinstance(photos, list) and photos else _find(message, "document")
    content = [*(message.get(field) for field in ("text", "caption", "rich_message")), _find(file, "file_unique_id")]
    digest = hmac.digest(key, json.dumps(content, sort_keys=True).encode(), "sha256")[:8].hex()
    return MessageVersion(message_id, digest, date, is_edit=bool(edited))


def _find(value: Any, *path: str) -> Any:
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _number(value: object, *path: str) -> int | None:
    found = _find(value, *path)
    return found if type(found) is int and abs(found) < 2**63 else None


def _text(value: object, *path: str) -> str | None:
    found = _find(value, *path)
    return found if isinstance(found, str) else None
