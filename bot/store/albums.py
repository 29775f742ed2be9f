"""Files sent together. Each is stored as it arrives, so that whichever replica handles the first can see the rest."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from bot.store.database import insert_into
from bot.store.tables import album_parts

OWN_FIELDS = ("message_id", "caption", "document", "photo", "video", "audio")
"""What differs between an album's messages. The rest, which names the sender, is not stored."""


class AlbumPart(NamedTuple):
    """One of the messages. `content` is the JSON of its `OWN_FIELDS`."""

    chat_id: int
    album_id: str
    message_id: int
    owner_id: int
    content: str
    is_handled: bool = False


def put_part(connection: Connection, part: AlbumPart, now: float) -> None:
    """An edit replaces the content."""
    insert = insert_into(connection, album_parts).values(**part._asdict(), created_at=now)
    key = list(album_parts.primary_key)
    connection.execute(insert.on_conflict_do_update(index_elements=key, set_={"content": part.content}))


def get_parts(connection: Connection, chat_id: int, album_id: str) -> list[AlbumPart]:
    """In the order that they were sent."""
    query = select(*album_parts.c[AlbumPart._fields]).order_by(album_parts.c.message_id)
    rows = connection.execute(query.where(album_parts.c.chat_id == chat_id, album_parts.c.album_id == album_id))
    return [AlbumPart(*row) for row in rows]


def last_arrival(connection: Connection, chat_id: int, album_id: str) -> float:
    """When the latest of its messages was stored, or 0 if there is none."""
    these = album_parts.c.chat_id == chat_id, album_parts.c.album_id == album_id
    return connection.scalar(select(func.max(album_parts.c.created_at)).where(*these)) or 0


def mark_handled(connection: Connection, chat_id: int, message_ids: Collection[int]) -> None:
    these = album_parts.c.chat_id == chat_id, album_parts.c.message_id.in_(message_ids)
    connection.execute(album_parts.update().where(*these).values(is_handled=True))
