"""New messages: a command, a question in words, an answer to one of the bot's, or data sent alone."""

from telegram import Message, Update

from bot.commands import command_named
from bot.dialog import (
    Mode,
    Screen,
    is_cashtag,
    is_chatter,
    looks_like_data,
    open_message,
    take_answer,
    turns,
    without_ask,
    wording,
)
from bot.dialog.pages.glossary import EXPLAIN
from bot.dialog.pages.index import ASK, CANCEL, START
from bot.dialog.pages.language import offer_language, written_language
from bot.dialog.requests.beginning import COMMAND
from bot.handlers.cards.links import open_card
from bot.handlers.chat.addressing import (
    address_of,
    is_for_us,
    is_from,
    is_our_command,
    mentions,
    opens_with_mention,
    replied_id,
    replied_to,
    text_of,
    without_mention,
)
from bot.handlers.chat.attachments import context_of, own_files
from bot.handlers.chat.dialog_manager import DialogManager, Target
from bot.handlers.chat.outbox import Shown
from bot.handlers.chat.stored import Conversation
from bot.handlers.context import BotContext
from bot.problems import Refusal
from bot.replies import Bold, Code, Reply
from bot.store import messages
from bot.text import language_for
from bot.understanding.command_line import command_line


async def on_message(update: Update, context: BotContext) -> None:
    assert update.message
    await answer_message(update.message, context)


async def answer_message(message: Message, context: BotContext) -> None:
    if not is_for_us(message, context.bot.username):
        return
    found = COMMAND.match(text_of(message))
    if not found or command_named(found[1]) or found[1].lower() == ASK:
        await context.compute_slot.acquire()
    manager = await DialogManager.open(context, address_of(message), replied_id(message))
    in_group = manager.address.in_group
    target = Target(message.message_id, message.message_id if in_group else None)
    if is_our_command(message, context.bot.username):
        await _run(manager, message, target)
        return
    conversation = _conversation_for(manager, message) or await _conversation_of_copy(manager, message)
    if conversation and await _answer(manager, message, conversation):
        return
    if not in_group or mentions(message, context.bot.username) or await _is_follow_up(manager, message):
        await _run(manager, message, target)


async def _is_follow_up(manager: DialogManager, message: Message) -> bool:
    """In a group: whether it is text in reply to one of the bot's results."""
    return bool(message.text and await manager.resources.last_request())


async def is_only_a_remark(manager: DialogManager, message: Message, screen: Screen) -> bool:
    """In a group, a reply to a result or a mention in passing gets an answer only if it was a question."""
    username = manager.context.bot.username
    if not manager.address.in_group or is_our_command(message, username) or opens_with_mention(message, username):
        return False
    return await is_chatter(screen, manager.resources)


async def _run(manager: DialogManager, message: Message, target: Target) -> None:
    """A new request. It replaces the sender's conversation, unless others share their id and may be in it."""
    found, earlier = COMMAND.match(text_of(message)), replied_to(message)
    ending = manager.conversations
    if found and found[1].lower() == CANCEL and ending:
        ending = [each for each in ending if earlier and each.is_in(earlier.message_id)] or ending[:1]
        await manager.show(turns.cancelled(), target, ending=ending)
        return
    screen = await screen_for(manager, message)
    if await is_only_a_remark(manager, message, screen):
        return
    # Looking up a term, or a remark that gets only the hint, is part of answering.
    is_aside = found[1].lower() == EXPLAIN if found else screen.draft is None
    keeps_them = is_aside or manager.address.person_id is None
    await manager.show(screen, target, ending=() if keeps_them else ending)
    if not manager.address.in_group:
        await _offer_language(manager, message)


async def _offer_language(manager: DialogManager, message: Message) -> None:
    """Only in private, since a group's language is its admins' to set."""
    code = written_language(text_of(message))
    if code and (offer := await offer_language(code, manager.resources)):
        manager.speak(language_for(code))
        await manager.show(offer, Target(-message.message_id))


async def screen_for(manager: DialogManager, message: Message) -> Screen:
    text = without_mention(text_of(message), manager.context.bot.username)
    found = COMMAND.match(text)
    try:
        opens_link = found and found[1].lower() == START and not manager.address.in_group
        card = await open_card(manager, found[3].strip()) if found and opens_link else None
        return card or await open_message(
            text, await context_of(manager, message, without_ask(text)), manager.resources
        )
    except Refusal as refusal:
        return _refusal(refusal)


def _refusal(refusal: Refusal) -> Screen:
    return Screen(Reply([Bold(refusal.cause), refusal.remedy]), Mode.REFUSAL)


def _conversation_for(manager: DialogManager, message: Message) -> Conversation | None:
    earlier, open_ones = replied_to(message), manager.conversations
    if not manager.address.in_group:
        return open_ones[0] if open_ones else None
    if earlier:
        return next((each for each in open_ones if each.is_in(earlier.message_id) or each.has_moved), None)
    if mentions(message, manager.context.bot.username):
        return None
    # Bare figures are an answer only where there is no doubt who sent them, or what for.
    waiting = [each for each in open_ones if not each.has_expired and not each.progress.draft.from_result]
    return waiting[0] if waiting and manager.address.person_id is not None else None


async def _conversation_of_copy(manager: DialogManager, message: Message) -> Conversation | None:
    """A question sent just before a kill or a broken connection is in the chat under an id that was never recorded."""
    earlier = replied_to(message)
    if earlier is None or not is_from(earlier, manager.context.bot.username):
        return None
    copy_id = earlier.message_id
    around = [each for each in manager.conversations if each.row.asked_in < copy_id < each.progress.shown_in]
    if not around:
        return None
    known = await manager.context.services.database.run(lambda c: messages.get_answer(c, message.chat_id, copy_id))
    return None if known else around[0]


async def _answer(manager: DialogManager, message: Message, conversation: Conversation) -> bool:
    """False where the message turns out to be a request of its own."""
    draft, in_group = conversation.progress.draft, manager.address.in_group
    text = without_mention(text_of(message), manager.context.bot.username)
    stands_alone = not in_group and bool(message.document or message.photo or is_cashtag(text) or _is_a_list(text))
    target = Target(conversation.row.asked_in, message.message_id if in_group else None)
    if conversation.has_expired:
        if not stands_alone:
            line = command_line(draft.request) or f"/{draft.request.command}"
            expired = Screen(Reply([wording.EXPIRED, Code(line)]), Mode.REFUSAL)
            await manager.show(expired, target, continuing=conversation)
        return not stands_alone
    try:
        given = await own_files(manager, message) or text
    except Refusal as refusal:
        await manager.show(_refusal(refusal), Target(-message.message_id, target.reply_to))
        return True
    is_aside = stands_alone and draft.from_result and not turns.takes_a_list(draft)
    screen = None if is_aside else await take_answer(draft, given, manager.resources, caption=text)
    asks_again = screen and screen.draft and screen.draft.asking == draft.asking and not draft.paste
    # In a group, figures that reply to nothing and settle nothing were chatter after all.
    if screen is None or (asks_again and in_group and not replied_to(message)):
        return False
    if in_group and draft.from_result and not conversation.has_moved:
        answer = await manager.context.services.database.run(
            lambda connection: messages.get_answer(connection, message.chat_id, conversation.progress.shown_in)
        )
        target = Target(target.asked_in, target.reply_to, answer and Shown(answer.message_id, answer.has_photo))
    await manager.show(screen, target, continuing=conversation)
    return True


def _is_a_list(text: str) -> bool:
    return len(text.split()) > 2 and looks_like_data(text)
