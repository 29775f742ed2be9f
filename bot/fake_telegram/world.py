"""Everything the stand-in knows, and the rules for what reaches the bot."""

import itertools
import re
import time

from bot.fake_telegram.changes import Changes
from bot.fake_telegram.files import Files
from bot.fake_telegram.model import ABSENT_STATUSES, ADMIN_STATUSES, Chat, Message, Query, User
from bot.fake_telegram.protocol import Json, bad_request, forbidden, malformed, required
from bot.fake_telegram.updates import Updates

_ANSWER_SECONDS = {"callback_query": 15, "inline_query": 10, "guest_message": 15}
_COMMAND = re.compile(r"/[A-Za-z0-9_]+(?:@(\w+))?")


class World:
    """The users, chats, files and open queries around one bot."""

    def __init__(self, bot: User, *, keep_photos: bool) -> None:
        self.bot = bot
        # @BotFather's switches.
        self.privacy_mode = True
        self.can_join_groups = True
        self.inline_mode = True
        self.inline_feedback = True
        self.guest_mode = True
        self.changes = Changes()
        self.updates = Updates(self.now, self.changes)
        self.files = Files(keep_photos=keep_photos)
        self.users = {bot.id: bot}
        self.chats: dict[int, Chat] = {}
        self.inline_messages: dict[str, Message] = {}
        self.commands: dict[tuple[str, ...], list[Json]] = {}
        """By scope type, then the scope's ids and the language where given."""
        self.description = ""
        self.short_description = ""
        self._open_queries: dict[str, Query] = {}
        self._numbers = itertools.count(1)
        self._seconds_skipped = 0.0

    def now(self) -> float:
        return time.time() + self._seconds_skipped

    def skip(self, seconds: float) -> None:
        """Move Telegram's clock on. The bot's own clock is not affected."""
        self._seconds_skipped += seconds

    def new_user(self, name: str, *, user_id: int | None = None, is_bot: bool = False, language: str = "en") -> User:
        # Ids are beyond 32 bits, as real ones are.
        user_id = user_id or 5_000_000_000 + next(self._numbers)
        username = f"{'bot' if is_bot else 'user'}{user_id}"
        user = self.users[user_id] = User(user_id, name, username, is_bot, "" if is_bot else language)
        self.chats[user_id] = Chat(user_id, "private", name, statuses={user: "member"})
        return user

    def new_chat(self, kind: str, title: str) -> Chat:
        """`kind` is group, supergroup, forum, channel, or direct for a channel's direct messages."""
        chat_id = -(4_000_000_000 if kind == "group" else 1_002_000_000_000) - next(self._numbers)
        api_type = "supergroup" if kind in ("forum", "direct") else kind
        self.chats[chat_id] = Chat(chat_id, api_type, title, kind == "forum", kind == "direct")
        return self.chats[chat_id]

    def post(self, message: Message) -> Message:
        chat = message.chat
        message.id = chat.last_message_id = chat.last_message_id + 1
        message.date = int(self.now())
        chat.messages[message.id] = message
        if message.sender.is_bot and not message.sender_chat:
            chat.last_bot_to_post = message.sender
        chat.mark_changed(message)
        return message

    def post_inline(self, message: Message) -> Message:
        message.inline_id = f"inline-{next(self._numbers)}"
        self.inline_messages[message.inline_id] = message
        return self.post(message)

    def delete(self, message: Message) -> None:
        message.chat.messages.pop(message.id, None)
        message.chat.mark_changed()

    def tell_bot(self, kind: str, message: Message) -> None:
        message.seen_by_bot = True
        self.updates.push(kind, message.to_json(), f"chat {message.chat.id}")

    def has_bot(self, chat: Chat) -> bool:
        return chat.status_of(self.bot) not in ABSENT_STATUSES

    def reaches_bot(self, message: Message) -> bool:
        chat = message.chat
        if not self.has_bot(chat) or (message.sender.is_bot and not message.sender_chat):
            return False
        if chat.is_private or not self.privacy_mode or chat.status_of(self.bot) in ADMIN_STATUSES:
            return True
        return message.seen_by_bot or self._is_meant_for_bot(message)

    def _is_meant_for_bot(self, message: Message) -> bool:
        quoted = message.reply_to
        if quoted and quoted.sender.is_bot and not quoted.sender_chat:
            return quoted.sender == self.bot
        if "via_bot" in message.extra:
            return True
        # Whether a command in a caption gets through is not documented, so here it does not.
        command = None if message.file else _COMMAND.match(message.body.text)
        if command and command[1]:
            return command[1].lower() == self.bot.username.lower()
        return command is not None and message.chat.last_bot_to_post == self.bot

    def set_bot_status(self, chat: Chat, status: str, actor: User) -> None:
        before = chat.member_json(self.bot)
        chat.statuses[self.bot] = status
        change = {"old_chat_member": before, "new_chat_member": chat.member_json(self.bot)}
        content = {"chat": chat.to_json(), "from": actor.to_json(), "date": int(self.now())} | change
        self.updates.push("my_chat_member", content, f"membership {chat.id}")

    def chat_for(self, params: Json) -> Chat:
        """The chat a call names, if the bot may act there."""
        if "chat_id" not in params:
            raise malformed("chat_id is empty")
        chat = self.chats.get(required(params, "chat_id", int))
        if chat is None:
            raise bad_request("chat not found")
        if chat.upgraded_to:
            raise bad_request("group chat was upgraded to a supergroup chat", migrate_to_chat_id=chat.upgraded_to.id)
        if self.has_bot(chat):
            return chat
        kicked = chat.status_of(self.bot) == "kicked"
        if chat.is_private:
            raise forbidden("bot was blocked by the user" if kicked else "bot can't initiate conversation with a user")
        raise forbidden(f"bot {'was kicked from' if kicked else 'is not a member of'} the {chat.type} chat")

    def open_query(self, kind: str, chat: Chat, text: str) -> Query:
        query = Query(str(7_000_000_000 + next(self._numbers)), kind, chat, text, self.now() + _ANSWER_SECONDS[kind])
        self._open_queries[query.id] = query
        return query

    def answer_query(self, kind: str, query_id: str, answer: Json) -> Query:
        query = self._open_queries.pop(query_id, None)
        if query is None or query.kind != kind or query.deadline < self.now():
            raise bad_request("query is too old and response timeout expired or query ID is invalid")
        query.answer = answer
        query.chat.mark_changed()
        return query
