"""Attachments, saved series and settings, as one sender in one chat sees them."""

import asyncio
import hashlib
import time
import zlib
from collections.abc import Mapping

from sqlalchemy import Connection, delete, func, select

from bot.series import SavedEntry, pack_summary, unpack_summary
from bot.store import retention
from bot.store.database import Database, Write
from bot.store.messages import upsert
from bot.store.prepared import Prepared
from bot.store.tables import attachments, preferences, saved
from bot.text import Text

MOST_ATTACHED_BYTES = 100 * 1024 * 1024
"""For each person, compressed. Beyond it their oldest files go early."""

_PREFERENCES = Prepared("SELECT key, value FROM preferences WHERE chat_id = :chat")


def get_preferences(connection: Connection, chat_id: int) -> dict[str, str]:
    return dict(_PREFERENCES.run(connection, {"chat": chat_id}))


class StoredLibrary:
    """Reads at once, and gathers its changes in `writes` for the caller to commit.

    `person_id` is None for a sender whose id others share, who therefore has nothing private.
    """

    def __init__(self, database: Database, chat_id: int, owner_id: int, person_id: int | None) -> None:
        self.chat_id = chat_id
        self.writes: list[Write] = []
        self.known_preferences: Mapping[str, str] | None = None
        self.changed_preferences: dict[str, str] = {}
        self._database = database
        self._owner_id = owner_id
        self.person_id = person_id
        self._attached: dict[str, bytes] = {}
        self._key_prefix = ""

    def keep_apart(self, topic_id: int) -> None:
        """See only what was saved in this topic. For a chat whose topics belong to people who cannot see each other."""
        self._key_prefix = f"{topic_id} "

    def _key(self, name: str) -> str:
        return self._key_prefix + name.casefold()

    def attach(self, content: bytes) -> str:
        digest = hashlib.sha256(content).hexdigest()[:32]
        self._attached[digest] = content
        return digest

    async def attachment(self, digest: str) -> bytes | None:
        if digest in self._attached:
            return self._attached[digest]
        query = select(attachments.c.content).where(
            attachments.c.digest == digest, attachments.c.chat_id == self.chat_id
        )
        packed: bytes | None = await self._database.run(lambda connection: connection.scalar(query))
        return None if packed is None else await asyncio.to_thread(zlib.decompress, packed)

    async def attachment_writes(self, mentioned_in: str) -> list[Write]:
        """Writes that keep what was attached, as far as a stored text refers to it."""
        wanted = {digest: content for digest, content in self._attached.items() if digest in mentioned_in}
        if not wanted:
            return []
        packed = await asyncio.to_thread(lambda: {digest: zlib.compress(data, 1) for digest, data in wanted.items()})

        def keep(connection: Connection) -> None:
            for digest, content in packed.items():
                key = {"digest": digest, "chat_id": self.chat_id, "owner_id": self._owner_id}
                upsert(connection, attachments, key | {"content": content, "created_at": time.time()})
            self._keep_within_quota(connection)

        return [keep]

    def _keep_within_quota(self, connection: Connection) -> None:
        own = attachments.c.owner_id == self._owner_id
        sizes = select(attachments.c.created_at, func.length(attachments.c.content)).where(own)
        total = 0
        for created_at, size in connection.execute(sizes.order_by(attachments.c.created_at.desc())).all():
            total += size
            if total > MOST_ATTACHED_BYTES:
                connection.execute(delete(attachments).where(own, attachments.c.created_at <= created_at))
                return

    async def find(self, name: str, *, private: bool = True) -> bytes | None:
        if not name.isprintable():
            return None
        named = (saved.c.chat_id == self.chat_id) & (saved.c.key == self._key(name))
        if private and self.person_id:
            named |= (saved.c.chat_id == self.person_id) & (saved.c.key == name.casefold())
        query = select(saved.c.content).where(named)
        # A group's id is negative, so the group's series comes first.
        content: bytes | None = await self._database.run(lambda c: c.scalar(query.order_by(saved.c.chat_id)))
        return content

    async def entries(self) -> list[SavedEntry]:
        query = select(saved.c.name, saved.c.summary, saved.c.owner_id).where(saved.c.chat_id == self.chat_id)
        query = query.where(saved.c.key.startswith(self._key_prefix))
        rows = await self._database.run(lambda connection: connection.execute(query.order_by(saved.c.key)).all())
        return [SavedEntry(row.name, unpack_summary(row.summary), row.owner_id == self._owner_id) for row in rows]

    def save(self, name: str, summary: Text, content: bytes) -> None:
        row = {"key": self._key(name), "name": name, "owner_id": self._owner_id, "content": content}
        row["summary"] = pack_summary(summary)
        self.writes.append(lambda c: upsert(c, saved, row | {"chat_id": self.chat_id, "created_at": time.time()}))

    def delete(self, name: str) -> None:
        named = saved.c.key == self._key(name)
        self.writes.append(lambda c: c.execute(delete(saved).where(saved.c.chat_id == self.chat_id, named)))

    async def preferences(self) -> Mapping[str, str]:
        if self.known_preferences is None:
            self.known_preferences = await self._database.run(lambda c: get_preferences(c, self.chat_id))
        return self.known_preferences

    def prefer(self, key: str, value: str) -> None:
        self.changed_preferences[key] = value

        def write(connection: Connection) -> None:
            if value:
                upsert(connection, preferences, {"chat_id": self.chat_id, "key": key, "value": value})
            else:
                connection.execute(
                    delete(preferences).where(preferences.c.chat_id == self.chat_id, preferences.c.key == key)
                )

        self.writes.append(write)

    def forget_person(self) -> None:
        if (person_id := self.person_id) is not None:
            self.writes.append(lambda connection: retention.forget_person(connection, person_id))
