"""Shows a screen to one sender in one chat, and records the state of their conversation."""

import asyncio
import re
import time
from collections.abc import Awaitable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from sqlalchemy import Connection
from telegram import ChatMember, CopyTextButton, ForceReply, InlineKeyboardButton, InlineKeyboardMarkup
from telegram.constants import ChatAction, InlineKeyboardButtonLimit
from telegram.error import BadRequest, ChatMigrated, TelegramError

from bot.commands.settings import LANGUAGE
from bot.dialog import Mode, Resources, Screen, wording
from bot.dialog.pages.index import COMMAND_NAMES
from bot.handlers.chat.addressing import Address
from bot.handlers.chat.outbox import Outbox, Shown
from bot.handlers.chat.stored import PROGRESS, SCREEN, Conversation, Progress, StoredScreen, content_id
from bot.handlers.context import BotContext
from bot.market import Relay
from bot.replies import Aside, Keyboard, Reply, Table, Verb, button, reworded
from bot.store import StoredLibrary, get_preferences, messages, retention
from bot.store.messages import Answer, ConversationRow, ScreenRow
from bot.text import Language, language_for, word
from bot.understanding import Request

T = TypeVar("T")

_BARE_COMMAND = re.compile(rf"(?<!\S)/({'|'.join(COMMAND_NAMES)})\b(?!@)")
_QUIET_SECONDS = 0.8
_TYPING_SECONDS = 5  # How long Telegram shows it for.


@dataclass(frozen=True)
class Target:
    """Where a screen goes."""

    asked_in: int
    """The message with the command, whose edits edit the answer. Negative where a button asked."""
    reply_to: int | None = None
    edit: Shown | None = None
    showing: str = ""
    """The id of the screen that `edit` shows now."""


class DialogManager:
    """One sender's conversations and saved data in one chat, for the length of one update."""

    def __init__(self, context: BotContext, address: Address, replying_to: int | None = None) -> None:
        self.context = context
        self.address = address
        self._replying_to = replying_to
        self.library = StoredLibrary(context.services.database, address.chat_id, address.owner_id, address.person_id)
        if address.is_direct:
            self.library.keep_apart(address.topic_id)
        self.conversations: list[Conversation] = []
        """The sender's open ones in this topic, the newest first. Only a shared id can have several."""
        self._is_typing = False
        self.resources = Resources(
            self.library,
            market=Relay(lambda: context.services.market, self.with_typing),
            read_file=lambda *args, **options: self.with_typing(context.services.read_file(*args, **options)),
            in_group=address.in_group,
            is_anonymous=address.person_id is None,
            is_admin=lambda: self.is_admin(address.owner_id),
            last_request=self._last_request,
            language=language_for(context.language_code),
        )

    @classmethod
    async def open(cls, context: BotContext, address: Address, replying_to: int | None = None) -> "DialogManager":
        """`replying_to` is the message that the sender replied to."""
        manager = cls(context, address, replying_to)

        def read(connection: Connection) -> list[ConversationRow]:
            manager.library.known_preferences = get_preferences(connection, address.chat_id)
            return messages.get_conversations(connection, address.chat_id, address.owner_id)

        rows = await context.services.database.run(read)
        manager.conversations = [Conversation.of(row) for row in rows if row.topic_id == address.topic_id]
        manager._follow_setting(await manager.library.preferences())
        return manager

    def speak(self, language: Language) -> None:
        """Word whatever is shown from now on in this language."""
        self.resources = replace(self.resources, language=language)

    def _follow_setting(self, preferences: Mapping[str, str]) -> None:
        if LANGUAGE.name in preferences:
            self.speak(language_for(preferences[LANGUAGE.name], self.context.language_code))

    async def screen_shown_in(self, message_id: int) -> StoredScreen | None:
        find = partial(messages.screen_shown_in, chat_id=self.address.chat_id, message_id=message_id)
        row = await self.context.services.database.run(find)
        return SCREEN.validate_json(row.content) if row else None

    async def _last_request(self) -> Request | None:
        address = self.address
        replied = await self.screen_shown_in(self._replying_to) if self._replying_to else None
        if replied and replied.result:
            return replied.result
        if address.in_group:
            return None
        since = time.time() - retention.CONVERSATION_SECONDS
        find = partial(messages.screens_shown_since, chat_id=address.chat_id, owner_id=address.owner_id, since=since)
        recent = map(SCREEN.validate_json, await self.context.services.database.run(find))
        return next((each.result for each in recent if each.result and each.topic_id == address.topic_id), None)

    async def is_admin(self, sender_id: int) -> bool:
        if sender_id == self.address.chat_id or sender_id < 0:
            return sender_id == self.address.chat_id
        self.context.compute_slot.release()
        try:
            member = await self.context.bot.get_chat_member(self.address.chat_id, sender_id)
        except BadRequest:
            return False
        return member.status in (ChatMember.ADMINISTRATOR, ChatMember.OWNER)

    async def with_typing(self, work: Awaitable[T]) -> T:
        """Shows "typing" if the work takes long enough to notice."""

        async def indicate() -> None:
            await asyncio.sleep(_QUIET_SECONDS)
            if self._is_typing:  # Several fetches run side by side.
                return
            self._is_typing = True
            try:
                with suppress(TelegramError):
                    while True:
                        topic = self.address.topic_id or None
                        await self.context.bot.send_chat_action(self.address.chat_id, ChatAction.TYPING, topic)
                        await asyncio.sleep(_TYPING_SECONDS)
            finally:
                self._is_typing = False

        self.context.compute_slot.release()
        if self.address.is_direct:  # Telegram shows no typing there.
            return await work
        indicator = asyncio.create_task(indicate())
        try:
            return await work
        finally:
            indicator.cancel()

    async def show(
        self,
        screen: Screen,
        target: Target,
        *,
        continuing: Conversation | None = None,
        ending: Sequence[Conversation] = (),
    ) -> None:
        """`continuing` goes on if the screen asks something, and ends otherwise. `ending` end either way."""
        self._follow_setting(self.library.changed_preferences)
        try:
            screen_id, shown = await self._deliver(screen, target)
        except ChatMigrated as moved:
            old_id, new_id = self.address.chat_id, moved.new_chat_id
            await self.context.services.database.run(lambda connection: retention.move_chat(connection, old_id, new_id))
            self.address, self.library.chat_id = replace(self.address, chat_id=new_id), new_id
            target = Target(-abs(target.asked_in))
            screen_id, shown = await self._deliver(screen, target)
            continuing, ending = None, (await DialogManager.open(self.context, self.address)).conversations
        address, writes = self.address, self.context.outcome.writes
        answer = Answer(
            address.chat_id, shown.message_id, target.asked_in, address.owner_id, screen_id, shown.has_photo
        )
        writes.append(partial(messages.put_answer, answer=answer))
        if screen.awaits_answer and address.person_id is not None:
            ending = self.conversations
        for conversation in ending:
            if conversation is not continuing:
                self.end(conversation, keeping=shown.message_id)
        if continuing and not screen.awaits_answer:
            self.end(continuing, keeping=shown.message_id)
        elif screen.awaits_answer:
            self._await_answer(screen, screen_id, shown, target, continuing)
        # Last, so that /forget also takes what this very update recorded.
        writes += self.library.writes
        self.library.writes = []

    def end(self, conversation: Conversation, *, keeping: int = 0) -> None:
        self.context.outcome.writes.append(partial(messages.drop_conversation, conversation=conversation.row))
        self.tidy([each for each in conversation.prompts if each != keeping])

    def tidy(self, message_ids: list[int]) -> None:
        if message_ids:
            chat_id, outcome = self.address.chat_id, self.context.outcome
            outcome.writes.append(partial(messages.drop_answers, chat_id=chat_id, message_ids=message_ids))
            outcome.tidying.append(partial(self.context.bot.delete_messages, chat_id, message_ids[-100:]))

    def _await_answer(
        self, screen: Screen, screen_id: str, shown: Shown, target: Target, continuing: Conversation | None
    ) -> None:
        assert screen.draft
        address, draft = self.address, screen.draft
        prompts = continuing.prompts if continuing else ()
        if (address.in_group or draft.paste) and not draft.from_result and shown.message_id not in prompts:
            prompts = (*prompts[-99:], shown.message_id)
        progress = Progress(draft, screen_id, address.chat_id, shown.message_id, prompts)
        content = PROGRESS.dump_json(progress, exclude_defaults=True).decode()
        asked_in = continuing.row.asked_in if continuing else target.asked_in
        row = ConversationRow(address.chat_id, address.owner_id, asked_in, address.topic_id, content, time.time())
        self.context.outcome.writes.append(partial(messages.put_conversation, conversation=row))

    async def _deliver(self, screen: Screen, target: Target) -> tuple[str, Shown]:
        context, language = self.context, self.resources.language
        outbox = Outbox(context.bot, context.services, context.compute_slot, self.address, language)
        reply = self._addressed(screen.reply.worded(language))
        screen_id = await self._store(screen, target)
        markup = _keyboard(reply.buttons, screen_id)
        is_prompt = self.address.in_group and screen.mode is Mode.QUESTION
        if is_prompt:
            reply = replace(reply, lines=[*reply.lines, Aside(word(wording.REPLY_IN_GROUP, language))])
        shown = await outbox.edit(target.edit, reply, markup) if target.edit else None
        if shown is None:
            opens_keyboard = is_prompt and target.asked_in > 0 and target.reply_to
            shown = await outbox.send(reply, ForceReply(selective=True) if opens_keyboard else markup, target.reply_to)
            self.tidy([target.edit.message_id] if target.edit else [])
        if shown.is_notice and screen.draft:
            again = Reply((), [[button(wording.SHOW_RESULT, Verb.VIEW, screen.draft.view)]]).worded(language)
            screen_id = await self._store(replace(screen, reply=again), target)
            await outbox.add_buttons(shown, _keyboard(again.buttons, screen_id))
        elif screen_id != target.showing:
            await outbox.send_documents(reply, shown.message_id if self.address.in_group else None)
        return screen_id, shown

    async def _store(self, screen: Screen, target: Target) -> str:
        """In a group it is stored before it is shown, since others may press at once. Doing so twice changes nothing.

        In private a press waits its turn behind this update, so the screen can share this update's commit.
        """
        actions = tuple(each.action for row in screen.reply.buttons for each in row if each.action)
        language = self.resources.language.code
        stored = StoredScreen(screen.mode, target.asked_in, self.address.topic_id, screen.draft, actions, language)
        content = SCREEN.dump_json(stored, exclude_defaults=True).decode()
        row = ScreenRow(
            content_id(self.address.owner_id, content), self.address.chat_id, self.address.owner_id, content
        )
        if not actions and not screen.draft:
            return row.id
        writes = await self.library.attachment_writes(content)
        # A file is written first in any chat: it is what a nearly full disk would refuse.
        is_urgent = self.address.in_group or bool(writes)
        writes.append(partial(messages.put_screen, screen=row))
        if is_urgent:
            await self.context.services.database.run(lambda connection: [write(connection) for write in writes])
        else:
            self.context.outcome.writes.extend(writes)
        return row.id

    def _addressed(self, reply: Reply) -> Reply:
        """In a group, a bare command may never reach this bot, so each one shown names it."""
        if not self.address.in_group:
            return reply
        named = rf"/\1@{self.context.bot.username}"
        lines = [
            line if isinstance(line, Table) else reworded(line, _BARE_COMMAND.sub(named, word(line)))
            for line in reply.lines
        ]
        return replace(reply, lines=lines)


def _keyboard(buttons: Keyboard, screen_id: str) -> InlineKeyboardMarkup | None:
    rows, index = [], 0
    for row in filter(None, buttons):
        keys = []
        for each in row:
            if each.action:
                keys.append(InlineKeyboardButton(word(each.label), callback_data=f"{screen_id}:{index}"))
                index += 1
            else:
                copy = CopyTextButton(word(each.copy)[: InlineKeyboardButtonLimit.MAX_COPY_TEXT])
                keys.append(InlineKeyboardButton(word(each.label), copy_text=copy))
        rows.append(keys)
    return InlineKeyboardMarkup(rows) if rows else None
