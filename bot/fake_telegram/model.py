"""Users, chats, messages and queries, and how the Bot API spells them."""

from __future__ import annotations

from dataclasses import dataclass, field

from bot.fake_telegram.changes import Changes
from bot.fake_telegram.files import File
from bot.fake_telegram.formatting import Formatted
from bot.fake_telegram.protocol import Json, present

ADMIN_STATUSES = ("creator", "administrator")
ABSENT_STATUSES = ("left", "kicked")
_ADMIN_RIGHTS = dict.fromkeys(
    ("can_manage_chat", "can_delete_messages", "can_restrict_members", "can_change_info", "can_invite_users"), True
) | dict.fromkeys(
    (
        "can_be_edited",
        "can_manage_video_chats",
        "can_promote_members",
        "can_post_stories",
        "can_edit_stories",
        "can_delete_stories",
    ),
    False,
)


@dataclass(frozen=True)
class User:
    """A person or a bot."""

    id: int
    first_name: str
    username: str = ""
    is_bot: bool = False
    language_code: str = field(default="", compare=False)

    def to_json(self) -> Json:
        always = {"id": self.id, "is_bot": self.is_bot, "first_name": self.first_name}
        return always | present(username=self.username, language_code=self.language_code)


ANONYMOUS_ADMIN = User(1087968824, "Group", "GroupAnonymousBot", is_bot=True)
CHANNEL_POSTER = User(136817688, "Channel", "Channel_Bot", is_bot=True)


@dataclass(eq=False, repr=False)
class Chat:
    """A private chat, group or channel, with its members and messages."""

    id: int
    type: str
    title: str
    is_forum: bool = False
    is_direct_messages: bool = False
    direct_topics: dict[int, User] = field(default_factory=dict)
    statuses: dict[User, str] = field(default_factory=dict)
    anonymous_admins: set[User] = field(default_factory=set)
    barred: set[str] = field(default_factory=set)
    """What the bot may not send here: any of "photos", "documents" and "text messages"."""
    closed_topics: set[int] = field(default_factory=set)
    topics: dict[int, Message] = field(default_factory=dict)
    messages: dict[int, Message] = field(default_factory=dict)
    last_message_id: int = 0
    last_bot_to_post: User | None = None
    upgraded_to: Chat | None = None
    action_time: float = 0
    """When the bot last said it was typing; 0 once it has sent something."""
    revision: int = 0
    changes: Changes = field(default_factory=Changes)

    @property
    def is_private(self) -> bool:
        return self.type == "private"

    def status_of(self, user: User) -> str:
        return self.statuses.get(user, "left")

    def mark_changed(self, message: Message | None = None) -> None:
        self.revision += 1
        if message:
            message.revision = self.revision
        self.changes.announce()

    def to_json(self) -> Json:
        name = {"first_name" if self.is_private else "title": self.title}
        return (
            {"id": self.id, "type": self.type}
            | name
            | present(is_forum=self.is_forum, is_direct_messages=self.is_direct_messages)
        )

    def member_json(self, user: User) -> Json:
        status = self.status_of(user)
        member: Json = {"status": status, "user": user.to_json()}
        if status in ADMIN_STATUSES:
            member["is_anonymous"] = user in self.anonymous_admins
        if status == "kicked":
            member["until_date"] = 0
        return member | _ADMIN_RIGHTS if status == "administrator" else member


@dataclass(eq=False, repr=False)
class Message:
    """A message as it stands now, after any edits."""

    chat: Chat
    sender: User
    body: Formatted = field(default_factory=Formatted)
    file: File | None = None
    markup: Json = field(default_factory=dict)
    reply_to: Message | None = None
    topic: int | None = None
    sender_chat: Chat | None = None
    extra: Json = field(default_factory=dict)
    """Other fields of the API's Message: service notices, `rich_message`, `via_bot` and so on."""
    id: int = 0
    date: int = 0
    inline_id: str = ""
    seen_by_bot: bool = False
    revision: int = 0

    @property
    def exists(self) -> bool:
        return self.id in self.chat.messages

    @property
    def keyboard(self) -> list[list[Json]]:
        rows: list[list[Json]] = self.markup.get("inline_keyboard", [])
        return rows

    def to_json(self, *, with_reply: bool = True) -> Json:
        fields = {"message_id": self.id, "date": self.date, "chat": self.chat.to_json(), "from": self.sender.to_json()}
        quoted = self._quoted() if with_reply else None
        return (
            fields
            | self._content()
            | self._topic()
            | present(
                sender_chat=self.sender_chat and self.sender_chat.to_json(),
                reply_to_message=quoted and quoted.to_json(with_reply=False),
                reply_markup=self.keyboard and self.markup,
            )
            | self.extra
        )

    def _content(self) -> Json:
        if not self.file:
            return present(text=self.body.text, entities=self.body.entities)
        file = [self.file.to_json()] if self.file.kind == "photo" else self.file.to_json()
        return {self.file.kind: file} | present(caption=self.body.text, caption_entities=self.body.entities)

    def _topic(self) -> Json:
        if self.topic in self.chat.direct_topics:
            user = self.chat.direct_topics[self.topic]
            return {"direct_messages_topic": {"topic_id": self.topic, "user": user.to_json()}}
        return present(message_thread_id=self.topic or self._reply_thread(), is_topic_message=bool(self.topic))

    def _quoted(self) -> Message | None:
        if self.reply_to and self.reply_to.exists:
            return None if self.chat.type == "group" and not self.reply_to.seen_by_bot else self.reply_to
        # In a topic, a message that replies to nothing still quotes the topic's creation notice.
        return self.chat.topics.get(self.topic) if self.topic and self.topic != self.id else None

    def _reply_thread(self) -> int | None:
        """Replies in a supergroup carry a thread id too, though no message can be sent to it."""
        root = self
        while root.reply_to:
            root = root.reply_to
        return root.id if root is not self and self.chat.type == "supergroup" else None


@dataclass(eq=False)
class Query:
    """A button press, an inline query or a guest message: the bot may answer it once, and soon."""

    id: str
    kind: str
    chat: Chat
    text: str
    deadline: float
    answer: Json | None = None
