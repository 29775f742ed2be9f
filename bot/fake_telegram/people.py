"""What people do in Telegram's apps, and the updates that causes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat
from typing import Any

from bot.fake_telegram.answers import read_result
from bot.fake_telegram.files import File
from bot.fake_telegram.formatting import CAPTION_LIMIT, TEXT_LIMIT, plain
from bot.fake_telegram.model import ANONYMOUS_ADMIN, CHANNEL_POSTER, Chat, Message, Query, User
from bot.fake_telegram.pastes import App, split_paste
from bot.fake_telegram.protocol import Json, present
from bot.fake_telegram.world import World

INLINE_QUERY_LIMIT = 256


class TooLongError(ValueError):
    """More text than an app lets one message or caption hold. `Seat.paste` splits it."""


@dataclass(frozen=True)
class Seat:
    """One person in one chat, perhaps in a topic, perhaps speaking as the group or as a channel."""

    world: World
    user: User
    first_chat: Chat
    topic: int | None = None
    speaking_as: Chat | None = None

    @classmethod
    def private(cls, world: World, user: User | None = None) -> Seat:
        """The private chat between the bot and `user`, or a new person."""
        user = user or world.new_user("Tester")
        return cls(world, user, world.chats[user.id])

    def with_language(self, code: str) -> Seat:
        """The same person, once they have set their Telegram to another language."""
        return replace(self, user=replace(self.user, language_code=code))

    @classmethod
    def join(cls, world: World, chat: Chat, user: User, status: str = "member") -> Seat:
        seat = cls(world, user, chat)
        seat.chat.statuses[user] = status
        return seat

    @classmethod
    def writing_to_channel(cls, world: World, chat: Chat, user: User) -> Seat:
        """A subscriber in their own topic of a channel's direct messages."""
        chat.direct_topics[user.id] = user
        return cls(world, user, chat, topic=user.id)

    @property
    def chat(self) -> Chat:
        return self.first_chat.upgraded_to or self.first_chat

    def anonymously(self) -> Seat:
        self.chat.anonymous_admins.add(self.user)
        return replace(self, speaking_as=self.chat)

    def send(self, text: str, reply_to: Message | None = None) -> Message:
        return self._publish(self._compose(text, reply_to=reply_to))

    def paste(self, text: str, app: App = "desktop", reply_to: Message | None = None) -> list[Message]:
        return [self.send(part, reply_to) for part in split_paste(text, app)]

    def upload(
        self, name: str, data: bytes, caption: str = "", reply_to: Message | None = None, mime_type: str | None = None
    ) -> Message:
        return self._publish(self._compose(caption, self.world.files.add("document", name, data, mime_type), reply_to))

    def send_photo(self, data: bytes, caption: str = "", reply_to: Message | None = None) -> Message:
        return self._publish(self._compose(caption, self.world.files.add("photo", "photo.jpg", data), reply_to))

    def send_album(self, files: Sequence[File], captions: Sequence[str] = (), album_id: str = "") -> list[Message]:
        """Files sent together. Each is a message, with the caption at its own index, if any."""
        album = {"media_group_id": album_id or f"{self.chat.id}{self.chat.last_message_id}"}
        parts = zip(files, chain(captions, repeat("")), strict=False)
        return [self._publish(replace(self._compose(caption, file), extra=dict(album))) for file, caption in parts]

    def send_other(self, reply_to: Message | None = None, **fields: Any) -> Message:
        """A message with no text, given as Bot API fields: `sticker={...}`, `rich_message={...}`."""
        return self._publish(replace(self._compose("", reply_to=reply_to), extra=fields))

    def send_table(self, rows: list[list[str | Json]], reply_to: Message | None = None) -> Message:
        """A table made in the rich editor. A merged cell is given as fields, and the cells it covers are left out."""
        style = {"align": "left", "valign": "top"}
        cells = [[style | ({"text": cell} if isinstance(cell, str) else cell) for cell in row] for row in rows]
        return self.send_other(reply_to, rich_message={"blocks": [{"type": "table", "cells": cells}]})

    def edit(self, message: Message, text: str) -> None:
        message.body = self._compose(text, message.file).body
        message.extra["edit_date"] = int(self.world.now())
        message.chat.mark_changed(message)
        if self.world.reaches_bot(message):
            self.world.tell_bot("edited_message", message)

    def react(self, message: Message) -> None:
        """After a reaction, Telegram may report the message as edited though nothing in it changed."""
        if self.world.reaches_bot(message):
            content = {"edit_date": int(self.world.now())} | message.to_json()
            self.world.updates.push("edited_message", content, f"chat {message.chat.id}")

    def press(self, message: Message, data: str) -> Query:
        """Send `data` as a press on `message`, whether or not a button there carries it."""
        query = self.world.open_query("callback_query", self.chat, data)
        if message.inline_id:
            origin: Json = {"inline_message_id": message.inline_id}
        elif message.exists:
            origin = {"message": message.to_json()}
        else:
            origin = {"message": {"message_id": message.id, "date": 0, "chat": message.chat.to_json()}}
        self._ask(query, {"chat_instance": str(message.chat.id), "data": data} | origin)
        return query

    def ask_inline(self, text: str) -> Query:
        query = self.world.open_query("inline_query", self.chat, text[:INLINE_QUERY_LIMIT])
        chat_type = "sender" if self.chat.is_private else self.chat.type
        self._ask(query, {"query": query.text, "offset": "", "chat_type": chat_type})
        return query

    def choose(self, query: Query, result: Json) -> Message:
        """Send one of the results the bot offered for an inline query."""
        body, file, markup = read_result(self.world, result)
        extra = {"via_bot": self.world.bot.to_json()}
        message = self.world.post_inline(replace(self._compose(""), body=body, file=file, markup=markup, extra=extra))
        if self.world.reaches_bot(message):
            self.world.tell_bot("message", message)
        chosen = {"result_id": result["id"], "from": self.user.to_json(), "query": query.text}
        inline_id = present(inline_message_id=markup and message.inline_id)
        if self.world.inline_feedback:
            self.world.updates.push("chosen_inline_result", chosen | inline_id, f"chosen {self.user.id}")
        return message

    def ask_as_guest(self, text: str, reply_to: Message | None = None) -> Query:
        """Mention the bot in a chat it has not joined."""
        message = self.world.post(self._compose(text, reply_to=reply_to))
        query = self.world.open_query("guest_message", self.chat, text)
        content = message.to_json() | {"guest_query_id": query.id}
        self.world.updates.push("guest_message", content, f"guest {self.chat.id}")
        return query

    def add_bot(self, status: str = "member") -> None:
        self.set_bot_status(status)
        self._notice(self.chat, new_chat_members=[self.world.bot.to_json()])

    def remove_bot(self) -> None:
        self._notice(self.chat, left_chat_member=self.world.bot.to_json())
        self.set_bot_status("kicked")

    def set_bot_status(self, status: str) -> None:
        """In a private chat, "kicked" blocks the bot and "member" unblocks it."""
        self.world.set_bot_status(self.chat, status, self.user)

    def create_topic(self, name: str) -> int:
        notice = self._compose("")
        notice.topic = self.chat.last_message_id + 1
        notice.extra["forum_topic_created"] = {"name": name, "icon_color": 0x6FB9F0}
        self.chat.topics[notice.topic] = self.world.post(notice)
        if self.world.has_bot(self.chat):
            self.world.tell_bot("message", notice)
        return notice.topic

    def upgrade_to_supergroup(self) -> None:
        old, new = self.chat, self.world.new_chat("supergroup", self.chat.title)
        new.statuses, new.barred, new.last_bot_to_post = dict(old.statuses), old.barred, old.last_bot_to_post
        old.upgraded_to = new
        self._notice(old, migrate_to_chat_id=new.id)
        self._notice(new, migrate_from_chat_id=old.id)

    def _compose(self, text: str, file: File | None = None, reply_to: Message | None = None) -> Message:
        body = plain(text)
        if len(body.text) > (CAPTION_LIMIT if file else TEXT_LIMIT):
            raise TooLongError
        sender = self.user
        if self.speaking_as:
            sender = CHANNEL_POSTER if self.speaking_as.type == "channel" else ANONYMOUS_ADMIN
        return Message(self.chat, sender, body, file, reply_to=reply_to, topic=self.topic, sender_chat=self.speaking_as)

    def _publish(self, message: Message) -> Message:
        if self.chat.is_private:
            self.chat.statuses.setdefault(self.world.bot, "member")
        self.world.post(message)
        if self.world.reaches_bot(message):
            self.world.tell_bot("message", message)
        return message

    def _notice(self, chat: Chat, **fields: Any) -> None:
        notice = self.world.post(Message(chat, self.user, extra=fields))
        if self.world.has_bot(chat):
            self.world.tell_bot("message", notice)

    def _ask(self, query: Query, fields: Json) -> None:
        # Queries name the real person, even one who posts anonymously.
        content = {"id": query.id, "from": self.user.to_json()} | fields
        self.world.updates.push(query.kind, content, f"{query.kind} {self.user.id}")
