"""Sends or edits one reply, falling back as far as plain text where a chat allows no more."""

import logging
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from telegram import (
    Bot,
    ForceReply,
    InlineKeyboardMarkup,
    InputMediaPhoto,
    LinkPreviewOptions,
    Message,
    ReplyParameters,
)
from telegram.constants import ParseMode
from telegram.error import BadRequest

from bot.api_errors import says
from bot.charts import Chart, Notice
from bot.charts.fingerprint import fingerprint
from bot.handlers import wording
from bot.handlers.chat.addressing import Address
from bot.handlers.runtime.compute_slot import ComputeSlot
from bot.handlers.runtime.services import Services
from bot.replies import CAPTION_LIMIT, TEXT_LIMIT, Reply, clip, length, to_html
from bot.text import Language, word

log = logging.getLogger(__name__)

T = TypeVar("T")

NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
_UNEDITABLE = ("message to edit not found", "message can't be edited", "media can't be edited", "message_id_invalid")
_NO_PHOTOS = (
    "to send photos",
    "chat_send_photos_forbidden",
    "chat_send_media_forbidden",
    "photo_",
    "image_process",
    "upload keeps failing",
)
_NO_DOCUMENTS = ("to send documents", "chat_send_docs_forbidden", "chat_send_media_forbidden")


class Shown(NamedTuple):
    """A message of the bot that is in the chat."""

    message_id: int
    has_photo: bool
    is_notice: bool = False
    """The chart's send broke off, and this message is the notice that it may not have arrived."""


@dataclass(frozen=True)
class Outbox:
    """The Bot API calls that put a worded reply at one address."""

    bot: Bot
    services: Services
    compute_slot: ComputeSlot
    address: Address
    language: Language

    async def send(self, reply: Reply, markup: InlineKeyboardMarkup | ForceReply | None, reply_to: int | None) -> Shown:
        async def as_photo(photo: bytes | str) -> Message:
            return await self.bot.send_photo(
                self.address.chat_id,
                photo,
                caption=_html(reply, CAPTION_LIMIT),
                parse_mode=ParseMode.HTML,
                reply_markup=markup,
                filename="chart.jpg",
                reply_parameters=_replying(reply_to),
                **self.address.topic_fields,
            )

        if reply.chart and (message := await self._with_chart(reply.chart, as_photo)):
            return Shown(message.message_id, bool(message.photo), is_notice=bool(message.text) and not message.photo)
        self.compute_slot.release()
        message = await self.bot.send_message(
            self.address.chat_id,
            _html(reply, TEXT_LIMIT),
            parse_mode=ParseMode.HTML,
            reply_markup=markup,
            link_preview_options=NO_PREVIEW,
            reply_parameters=_replying(reply_to),
            **self.address.topic_fields,
        )
        return Shown(message.message_id, False)

    async def edit(self, shown: Shown, reply: Reply, markup: InlineKeyboardMarkup | None) -> Shown | None:
        """None where the message is gone, or cannot hold the reply."""
        if shown.has_photo and not reply.chart and not reply.keeps_chart and length(reply.lines) > CAPTION_LIMIT:
            return None
        try:
            return await self._edit(shown, reply, markup)
        except BadRequest as error:
            if says(error, *_UNEDITABLE):
                return None
            raise

    async def add_buttons(self, shown: Shown, markup: InlineKeyboardMarkup | None) -> None:
        try:
            await self.bot.edit_message_reply_markup(self.address.chat_id, shown.message_id, reply_markup=markup)
        except BadRequest as error:
            if not says(error, *_UNEDITABLE):
                raise

    async def send_documents(self, reply: Reply, reply_to: int | None) -> None:
        for document in reply.documents:
            try:
                await self.bot.send_document(
                    self.address.chat_id,
                    document.content,
                    filename=document.name,
                    reply_parameters=_replying(reply_to),
                    **self.address.topic_fields,
                )
            except BadRequest as error:
                if not says(error, *_NO_DOCUMENTS):
                    raise
                await self.send(Reply([wording.NO_FILES_HERE]).worded(self.language), None, reply_to)
                return

    async def _edit(self, shown: Shown, reply: Reply, markup: InlineKeyboardMarkup | None) -> Shown | None:
        chat_id, message_id = self.address.chat_id, shown.message_id

        async def as_photo(photo: bytes | str) -> Message | bool:
            media = InputMediaPhoto(photo, _html(reply, CAPTION_LIMIT), ParseMode.HTML, filename="chart.jpg")
            return await self.bot.edit_message_media(media, chat_id, message_id, reply_markup=markup)

        # A photo cannot become text, and must not stay above words that it no longer belongs to.
        outdated = shown.has_photo and not reply.keeps_chart
        chart = reply.chart or (Notice(title=word(wording.NO_CHART, self.language)) if outdated else None)
        edited = await self._with_chart(chart, as_photo) if chart else None
        if edited:
            return Shown(message_id, True)
        self.compute_slot.release()
        if outdated:
            return None
        if shown.has_photo:
            caption = _html(reply, CAPTION_LIMIT)
            await self.bot.edit_message_caption(
                chat_id, message_id, caption=caption, reply_markup=markup, parse_mode=ParseMode.HTML
            )
        else:
            text = _html(reply, TEXT_LIMIT)
            await self.bot.edit_message_text(
                text,
                chat_id,
                message_id,
                parse_mode=ParseMode.HTML,
                reply_markup=markup,
                link_preview_options=NO_PREVIEW,
            )
        return shown

    async def _with_chart(self, chart: Chart, post: Callable[[bytes | str], Awaitable[T]]) -> T | None:
        """Post the chart, by `file_id` if it has gone out before. None where it cannot be shown."""
        key, photos = fingerprint(chart), self.services.photos
        photo = photos.get(key) or await self._drawn(chart)
        self.compute_slot.release()
        if photo is None:
            return None
        try:
            message = await post(photo)
        except BadRequest as error:
            if isinstance(photo, str) and says(error, "file"):
                photos.pop(key)
                return await self._with_chart(chart, post)
            if says(error, *_NO_PHOTOS):
                return None
            raise
        if isinstance(message, Message) and message.photo:
            photos.put(key, message.photo[-1].file_id)
        return message

    async def _drawn(self, chart: Chart) -> bytes | None:
        try:
            return await self.services.draw(chart)
        except Exception:
            log.exception("A chart could not be drawn, so its figures go without it")
            return None


def _html(reply: Reply, limit: int) -> str:
    return to_html(clip(reply.lines, limit))


def _replying(message_id: int | None) -> ReplyParameters | None:
    return ReplyParameters(message_id, allow_sending_without_reply=True) if message_id else None
