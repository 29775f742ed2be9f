"""Edited messages: the answer to an edited command is edited to match."""

from telegram import Message, Update

from bot.dialog import Mode, Screen, looks_like_data
from bot.handlers import wording
from bot.handlers.chat.addressing import address_of, is_for_us, is_our_command, mentions, replied_id, text_of
from bot.handlers.chat.dialog_manager import DialogManager, Target
from bot.handlers.chat.outbox import Shown
from bot.handlers.chat_messages import is_only_a_remark, screen_for
from bot.handlers.context import BotContext
from bot.replies import Reply
from bot.store import messages


async def on_edit(update: Update, context: BotContext) -> None:
    assert update.edited_message
    await answer_edit(update.edited_message, context)


async def answer_edit(message: Message, context: BotContext) -> None:
    if not is_for_us(message, context.bot.username):
        return
    is_command = is_our_command(message, context.bot.username) or mentions(message, context.bot.username)
    manager = await DialogManager.open(context, address_of(message), replied_id(message))
    answer = await context.services.database.run(lambda c: messages.answer_to(c, message.chat_id, message.message_id))
    reply_to = message.message_id if manager.address.in_group else None
    if answer is None and not is_command:
        if looks_like_data(text_of(message)) and not manager.address.in_group:
            await manager.show(Screen(Reply([wording.EDITED_ANSWER]), Mode.PAGE), Target(-message.message_id))
        return
    own = [each for each in manager.conversations if each.row.asked_in == message.message_id]
    # A prompt that opened the keyboard cannot be edited, so it is tidied away instead.
    editable = answer and not (reply_to and any(answer.message_id in each.prompts for each in own))
    shown = Shown(answer.message_id, answer.has_photo) if answer and editable else None
    target = Target(message.message_id, reply_to, shown, answer.screen_id if answer else "")
    screen = await screen_for(manager, message)
    if not await is_only_a_remark(manager, message, screen):
        await manager.show(screen, target, ending=own)
