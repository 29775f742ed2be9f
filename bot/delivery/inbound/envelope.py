"""Who sent an update and where, read from the raw JSON so that one the library can't parse still gets its apology."""

from dataclasses import dataclass
from typing import Any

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
    message_id: int | None
    topic_id: int | None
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
        message_id=_number(message, "message_id"),
        topic_id=_number(message, "message_thread_id") if _find(message, "is_topic_message") else None,
        sent_at=_number(body, "edit_date") or _number(body, "date"),
        press_id=_text(body, "id") if kind == "callback_query" else None,
        guest_query_id=_text(body, "guest_query_id"),
        former_chat_id=former_chat_id,
        is_removal=kind == "my_chat_member" and _text(body, "new_chat_member", "status") in ("left", "kicked"),
        command=text.split()[0] if text.startswith("/") else None,
    )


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
