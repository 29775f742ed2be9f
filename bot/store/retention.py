"""When stored data moves or goes: expiry, /forget, and a group that is upgraded or removes the bot."""

from sqlalchemy import Connection, delete, exists, select, update

from bot.store import allowances, prices
from bot.store.messages import ConversationRow
from bot.store.tables import album_parts, answers, attachments, cards, conversations, preferences, saved, screens

BUTTON_SECONDS = 30 * 24 * 3600
CONVERSATION_SECONDS = 30 * 60
EDITABLE_SECONDS = 48 * 3600  # How long Telegram lets people edit a message.
NOBODY = 0
"""The author of what a person saved in a group, once they have asked to be forgotten."""

# An ended conversation stays a while, so that a late answer can be told what happened.
_ENDED_CONVERSATION_SECONDS = 20 * 3600
_MOVABLE = (screens, attachments, conversations, saved, preferences)


def purge(connection: Connection, now: float) -> list[ConversationRow]:
    """Delete what has expired. Returns the groups' conversations among it, whose prompts are still in their chats."""
    for table in (screens, attachments, answers, cards):
        connection.execute(delete(table).where(table.c.created_at < now - BUTTON_SECONDS))
    connection.execute(delete(album_parts).where(album_parts.c.created_at < now - EDITABLE_SECONDS))
    prices.purge(connection, now)
    allowances.purge(connection, now)
    started = conversations.c.created_at
    in_groups = delete(conversations).where(started < now - CONVERSATION_SECONDS, conversations.c.chat_id < 0)
    ended = connection.execute(in_groups.returning(*conversations.c[ConversationRow._fields])).all()
    connection.execute(delete(conversations).where(started < now - _ENDED_CONVERSATION_SECONDS))
    return [ConversationRow(*row) for row in ended]


def forget_person(connection: Connection, person_id: int) -> None:
    forget_chat(connection, person_id)
    for table in (screens, attachments, answers, conversations, cards, album_parts):
        connection.execute(delete(table).where(table.c.owner_id == person_id))
    connection.execute(update(saved).where(saved.c.owner_id == person_id).values(owner_id=NOBODY))


def forget_chat(connection: Connection, chat_id: int) -> None:
    for table in (*_MOVABLE, answers, album_parts):
        connection.execute(delete(table).where(table.c.chat_id == chat_id))


def move_chat(connection: Connection, old_id: int, new_id: int) -> None:
    """Safe to repeat, as Telegram reports an upgrade twice. Message ids do not carry over, so answers stay behind."""
    for table in _MOVABLE:
        other = table.alias()
        same_key = (other.c[key.name] == key for key in table.primary_key if key.name != "chat_id")
        already_there = exists(select(1).where(other.c.chat_id == new_id, *same_key).correlate(table))
        connection.execute(update(table).where(table.c.chat_id == old_id, ~already_there).values(chat_id=new_id))
    # What anonymous admins own is owned by the group's id.
    for table in (screens, saved):
        connection.execute(update(table).where(table.c.owner_id == old_id).values(owner_id=new_id))
    forget_chat(connection, old_id)
