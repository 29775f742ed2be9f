"""A group adds the bot, removes it, or becomes a supergroup."""

from functools import partial

from telegram import Chat, ChatMember, ChatMemberRestricted, Update

from bot.dialog.pages.index import introduction
from bot.handlers.chat.addressing import Address
from bot.handlers.chat.dialog_manager import DialogManager, Target
from bot.handlers.context import BotContext
from bot.store import retention

_INTRODUCED = "introduced"


def _is_in_chat(member: ChatMember) -> bool:
    if isinstance(member, ChatMemberRestricted):
        return member.is_member
    return member.status not in (ChatMember.LEFT, ChatMember.BANNED)


async def on_membership(update: Update, context: BotContext) -> None:
    change = update.my_chat_member
    if change is None or change.chat.type not in (Chat.GROUP, Chat.SUPERGROUP):
        return
    chat_id = change.chat.id
    if not _is_in_chat(change.new_chat_member):
        context.outcome.writes.append(partial(retention.forget_chat, chat_id=chat_id))
    elif not _is_in_chat(change.old_chat_member) and not change.chat.is_direct_messages:
        manager = DialogManager(context, Address(chat_id, 0, chat_id))
        # An upgrade looks like being added to a new group, but this mark moves there with the rest.
        if _INTRODUCED not in await manager.library.preferences():
            manager.library.prefer(_INTRODUCED, "yes")
            await manager.show(introduction(), Target(0))


async def on_upgrade(update: Update, context: BotContext) -> None:
    message = update.message
    if message:
        old_id, new_id = message.migrate_from_chat_id or message.chat_id, message.migrate_to_chat_id or message.chat_id
        context.outcome.writes.append(partial(retention.move_chat, old_id=old_id, new_id=new_id))
