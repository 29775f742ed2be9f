"""The data that comes with a command: its own file, or whatever it replies to."""

from contextlib import suppress

from telegram import Document, Message, PhotoSize
from telegram.error import BadRequest

from bot.api_errors import says
from bot.commands import command_named
from bot.dialog.requests.beginning import COMMAND, Context, Files, gives_own_data
from bot.dialog.requests.pictures import joined_screenfuls, picture_source
from bot.handlers import wording
from bot.handlers.chat.addressing import is_from, replied_to, text_of
from bot.handlers.chat.dialog_manager import DialogManager
from bot.problems import Refusal
from bot.reading.files.formats import is_picture
from bot.reading.limits import FILE_BYTES
from bot.reading.pictures.isolation import require_installed
from bot.text import word
from bot.understanding import Origin, Request, Source

_ALBUM_BYTES = 2 * FILE_BYTES  # They are all in memory at once.


async def own_file(manager: DialogManager, message: Message, *, is_replied_to: bool = False) -> Source | None:
    """The message's document or photo. Anything else that is attached to it is refused by name.

    A picture is read at once, and only its transcript is kept.
    """
    document, language = message.document, manager.resources.language
    if message.photo:
        require_installed()
        content = await _download(manager, max(message.photo, key=lambda size: size.width * size.height))
        name = word(wording.UNNAMED_PICTURE, language)
    elif document and not message.animation:
        content = await _download(manager, document)
        name = (document.file_name or word(wording.UNNAMED_FILE, language))[:200]
    elif message.effective_attachment:
        raise Refusal(wording.IS_MEDIA, wording.SEND_INSTEAD)
    else:
        return None
    if is_picture(content):
        transcript = await manager.with_typing(manager.context.services.read_picture(content))
        return picture_source(transcript, name, manager.library, replied_to=is_replied_to)
    return Source(Origin.FILE, manager.library.attach(content), name, replied_to=is_replied_to)


async def _download(manager: DialogManager, attachment: Document | PhotoSize) -> bytes:
    if (attachment.file_size or 0) > FILE_BYTES:
        raise Refusal(wording.TOO_BIG, wording.SEND_SMALLER)
    try:
        file = await manager.with_typing(attachment.get_file())
        return bytes(await manager.with_typing(file.download_as_bytearray()))
    except BadRequest as error:
        if says(error, "too big"):
            raise Refusal(wording.TOO_BIG, wording.SEND_SMALLER) from None
        raise Refusal(wording.NO_DOWNLOAD, wording.SEND_AGAIN) from None


async def own_files(manager: DialogManager, message: Message) -> Source | Files | None:
    """The message's file, or all the files that were sent together with it."""
    album = manager.context.state.album
    if len(album) < 2:
        return await own_file(manager, message)
    if sum(part.document.file_size or 0 for part in album if part.document) > _ALBUM_BYTES:
        raise Refusal(wording.TOO_BIG_TOGETHER.format(megabytes=_ALBUM_BYTES // 2**20), wording.SEND_SMALLER)
    files = [file for part in album if (file := await own_file(manager, part))]
    files = await joined_screenfuls(files, manager.resources)
    return files[0] if len(files) == 1 else tuple(files)


async def context_of(manager: DialogManager, message: Message, text: str) -> Context:
    """`text` is the message's, less any mention of the bot or /ask."""
    found, earlier = COMMAND.match(text), replied_to(message)
    if not found:
        if manager.address.in_group and earlier and not message.effective_attachment:
            if earlier.document:
                return await own_file(manager, earlier, is_replied_to=True)
            if _is_someones_photo(earlier, manager):
                with suppress(Refusal):  # The question may have nothing to do with it.
                    return await own_file(manager, earlier, is_replied_to=True)
        return await own_files(manager, message)
    command, arguments = command_named(found[1]), found[3]
    if command is None:
        return None
    if command.takes_files and message.document:
        return await own_files(manager, message)
    if command.takes_files and message.photo and not gives_own_data(command.name, arguments, words_count=False):
        try:
            return await own_files(manager, message)
        except Refusal:
            if gives_own_data(command.name, arguments, words_count=True):  # Such as /risk VOO under a chart of it.
                return None
            raise
    if not (earlier or message.effective_attachment):
        return None
    if gives_own_data(command.name, arguments, words_count=not (earlier and earlier.document)):
        return None
    if earlier is None:
        return await own_files(manager, message) if command.takes_files else None
    if command.takes_files and earlier.document:
        return await own_file(manager, earlier, is_replied_to=True)
    if is_from(earlier, manager.context.bot.username):
        return await _request_shown_in(manager, earlier)
    if earlier.via_bot and earlier.via_bot.username == manager.context.bot.username:
        raise Refusal(wording.IS_CARD, wording.OPEN_CARD)
    if message.quote and message.quote.is_manual:
        return message.quote.text
    text = text_of(earlier)
    if command.takes_files and earlier.photo:
        try:
            return await own_file(manager, earlier, is_replied_to=True)
        except Refusal:
            if not any(map(str.isdigit, text)):
                raise
    return text or (await own_file(manager, earlier) if command.takes_files else None)


def _is_someones_photo(message: Message, manager: DialogManager) -> bool:
    """Rather than one of the bot's own charts."""
    return bool(message.photo) and not message.via_bot and not is_from(message, manager.context.bot.username)


async def _request_shown_in(manager: DialogManager, message: Message) -> Request | None:
    screen = await manager.screen_shown_in(message.message_id)
    draft = screen.draft if screen else None
    if draft is None and message.photo:
        raise Refusal(wording.RESULT_GONE, wording.SEND_AGAIN)
    return draft.request if draft else None
