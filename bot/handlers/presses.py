"""Button presses: who may press what, and how the pressed message changes."""

import re
from dataclasses import dataclass, replace

from sqlalchemy import Connection
from telegram import CallbackQuery, Message, Update
from telegram.error import BadRequest

from bot.api_errors import says
from bot.dialog import Mode, Screen, run_button, turns
from bot.dialog.pages.index import PAGES
from bot.handlers import wording
from bot.handlers.chat.addressing import Address
from bot.handlers.chat.dialog_manager import DialogManager, Target
from bot.handlers.chat.outbox import Shown
from bot.handlers.chat.stored import ID_LENGTH, SCREEN, Conversation, StoredScreen
from bot.handlers.context import BotContext
from bot.replies import Action, Reply, Verb
from bot.store import messages
from bot.text import Language, Text, language_for, language_named, word

_DATA = re.compile(rf"([\w-]{{{ID_LENGTH}}}):(\d{{1,3}})", re.ASCII)
_FOR_ANYONE = (Verb.VIEW, Verb.EXPLAIN, Verb.RUN, Verb.EXAMPLE, Verb.OPEN)
_NEW_REQUESTS = (Verb.RUN, Verb.EXAMPLE)


@dataclass(frozen=True)
class _Press:
    presser_id: int
    address: Address
    """Of whoever the screen was shown to."""
    screen_id: str
    screen: StoredScreen
    action: Action
    shown: Shown
    showing: str
    """The id of the screen that the message shows now."""

    def belongs_to(self, conversation: Conversation) -> bool:
        # A question sent just before a kill or a broken connection has the same screen under an unrecorded id.
        return conversation.is_in(self.shown.message_id) or conversation.progress.screen_id == self.screen_id


async def on_press(update: Update, context: BotContext) -> None:
    query = update.callback_query
    assert query
    press = await _recognise(query, context)
    if press is None:
        await query.answer(word(wording.STALE_BUTTON, await _toast_language(query, context)))
        return
    verb = press.action.verb
    # A page or a command runs as the presser. Any other action works on the asker's request.
    as_presser = verb in (*_NEW_REQUESTS, Verb.OPEN)
    manager = await DialogManager.open(
        context, replace(press.address, owner_id=press.presser_id) if as_presser else press.address
    )
    conversation = next((each for each in manager.conversations if press.belongs_to(each)), None)
    if toast := await _objection(press, manager, conversation):
        await query.answer(word(toast, manager.resources.language))
        return
    await query.answer()
    if press.address.in_group and verb is not Verb.RUN:
        # The message is everyone's, so it keeps its language. An example is sent as its button words it.
        manager.speak(language_named(press.screen.language))
    if verb not in (Verb.OPEN, Verb.EXPLAIN, Verb.REMOVE):
        await context.compute_slot.acquire()
    action, message_id = press.action, press.shown.message_id
    if verb in _NEW_REQUESTS:
        # Someone else may have chosen these words, so they name nothing private of the presser's.
        manager.library.person_id = None if press.address.in_group else manager.library.person_id
        screen = await run_button(action, manager.resources)
        target = Target(-message_id, message_id if press.address.in_group else None)
        await manager.show(screen, target, ending=manager.conversations)
        return
    asked_in = press.screen.asked_in
    target = Target(asked_in, asked_in if press.address.in_group and asked_in > 0 else None, press.shown, press.showing)
    if verb is Verb.REMOVE:
        await _remove(manager, target)
    elif verb is Verb.OPEN:
        await manager.show(await PAGES[action.key].show(manager.resources, "", action.value), target)
    else:
        assert press.screen.draft
        await manager.show(
            await turns.press(press.screen.draft, action, manager.resources), target, continuing=conversation
        )


async def _toast_language(query: CallbackQuery, context: BotContext) -> Language:
    if query.message is None:
        return language_for(context.language_code)
    manager = await DialogManager.open(context, Address(query.message.chat.id, 0, query.from_user.id))
    return manager.resources.language


async def _recognise(query: CallbackQuery, context: BotContext) -> _Press | None:
    """None unless the button is, or was, on this very message. A press can carry any data at all."""
    found, message = _DATA.fullmatch(query.data or ""), query.message
    if not found or message is None:
        return None
    chat_id, message_id, screen_id = message.chat.id, message.message_id, found[1]

    def read(connection: Connection) -> tuple[messages.ScreenRow | None, messages.Answer | None]:
        return messages.get_screen(connection, chat_id, screen_id), messages.get_answer(connection, chat_id, message_id)

    row, answer = await context.services.database.run(read)
    if row is None:
        return None
    screen = SCREEN.validate_json(row.content)
    markup = message.reply_markup if isinstance(message, Message) else None
    is_there = markup and any(key.callback_data == query.data for keys in markup.inline_keyboard for key in keys)
    was_there = answer and (answer.owner_id, answer.asked_in) == (row.owner_id, screen.asked_in)
    if int(found[2]) >= len(screen.actions) or not (is_there or was_there):
        return None
    has_photo = answer.has_photo if answer else bool(isinstance(message, Message) and message.photo)
    return _Press(
        presser_id=query.from_user.id,
        address=Address(chat_id, screen.topic_id, row.owner_id, bool(message.chat.is_direct_messages)),
        screen_id=screen_id,
        screen=screen,
        action=screen.actions[int(found[2])],
        shown=Shown(message_id, has_photo),
        showing=answer.screen_id if answer else screen_id,
    )


async def _objection(press: _Press, manager: DialogManager, conversation: Conversation | None) -> Text | None:
    """Why the press does nothing, as a toast. None where it may go ahead."""
    screen = press.screen
    if not await _may_press(press, manager):
        if press.action.verb is Verb.REMOVE:
            return wording.NOT_YOURS_TO_REMOVE
        command = screen.draft.request.command if screen.draft else "help"
        template = wording.NOT_YOUR_RESULT if screen.mode is Mode.RESULT else wording.NOT_YOUR_QUESTION
        return template.format(command=f"/{command}@{manager.context.bot.username}")
    if screen.mode is Mode.QUESTION or (screen.draft and screen.draft.paste):
        if conversation is None or conversation.progress.screen_id != press.screen_id:
            return wording.QUESTION_OVER
        return wording.QUESTION_EXPIRED if conversation.has_expired else None
    if press.showing == press.screen_id:
        return None
    if screen.mode is Mode.CONFIRMATION:
        return wording.ALREADY_DONE
    # An old button holds old inputs, which only the asker may go back to.
    is_asker = press.presser_id == press.address.owner_id
    return wording.MOVED_ON if screen.mode is Mode.RESULT and not is_asker else None


async def _may_press(press: _Press, manager: DialogManager) -> bool:
    address, mode = press.address, press.screen.mode
    if press.presser_id == address.owner_id or (press.action.verb in _FOR_ANYONE and mode is not Mode.CONFIRMATION):
        return True
    if address.person_id is not None:
        return press.action.verb is Verb.REMOVE and await manager.is_admin(press.presser_id)
    # A press never says which channel its sender posts as, so anyone may settle a channel's doubt.
    posted_as_channel = address.owner_id != address.chat_id
    settles_doubt = mode is Mode.CHOICE and not (press.screen.draft and press.screen.draft.from_result)
    return (posted_as_channel and settles_doubt) or await manager.is_admin(press.presser_id)


async def _remove(manager: DialogManager, target: Target) -> None:
    assert target.edit
    chat_id, message_id = manager.address.chat_id, target.edit.message_id
    try:
        await manager.context.bot.delete_message(chat_id, message_id)
    except BadRequest as error:
        # After two days a bot can only edit its message.
        if not says(error, "not found"):
            await manager.show(Screen(Reply([wording.REMOVED]), Mode.PAGE), target)
            return
    manager.context.outcome.writes.append(lambda connection: messages.drop_answers(connection, chat_id, [message_id]))
