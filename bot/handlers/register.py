"""Every handler. The first one that matches an update gets it.

There is no `CommandHandler`, since it misses commands in captions and rich messages. docs/architecture.md has more.
"""

from telegram.ext import (
    CallbackQueryHandler,
    ChatMemberHandler,
    ChosenInlineResultHandler,
    InlineQueryHandler,
    MessageHandler,
    filters,
)

from bot.handlers import albums, chat_messages, edits, errors, guest_messages, inline_queries, membership, presses
from bot.handlers.context import AnyApplication

ALLOWED_UPDATES = (
    "message",
    "edited_message",
    "callback_query",
    "inline_query",
    "chosen_inline_result",
    "guest_message",
    "my_chat_member",
)


def register_handlers(application: AnyApplication) -> None:
    application.add_handlers(
        [
            MessageHandler(filters.UpdateType.GUEST_MESSAGE, guest_messages.on_guest_message),
            MessageHandler(filters.StatusUpdate.MIGRATE, membership.on_upgrade),
            MessageHandler(filters.UpdateType.MESSAGE & albums.InAlbum(), albums.on_part),
            MessageHandler(filters.UpdateType.EDITED_MESSAGE & albums.InAlbum(), albums.on_edited_part),
            MessageHandler(filters.UpdateType.MESSAGE, chat_messages.on_message),
            MessageHandler(filters.UpdateType.EDITED_MESSAGE, edits.on_edit),
            CallbackQueryHandler(presses.on_press),
            InlineQueryHandler(inline_queries.on_inline_query),
            ChosenInlineResultHandler(inline_queries.on_chosen_result),
            ChatMemberHandler(membership.on_membership),
        ]
    )
    application.add_error_handler(errors.on_error)
