"""Updates between their arrival and their answer. A row is written before Telegram is told, and deleted when done."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Connection,
    Double,
    Integer,
    MetaData,
    Table,
    Text,
    bindparam,
    select,
)

from bot.store.albums import AlbumPart, put_part
from bot.store.database import Write
from bot.store.prepared import Prepared
from bot.store.retention import EDITABLE_SECONDS

CAPACITY = 10_000
RECEIPT_SECONDS = 48 * 3600  # Telegram redelivers for 24 hours, and reuses an id only after a silent week.
_MINUTE = 60
_LARGE_UPDATE = 32_000  # characters

metadata = MetaData()

inbox = Table(
    "inbox",
    metadata,
    Column("id", BigInteger().with_variant(Integer, "sqlite"), primary_key=True),  # the order of arrival
    Column("chat_id", BigInteger, nullable=False, index=True),
    Column("sender_id", BigInteger, nullable=True),  # NULL for a change to the chat, which all later updates await
    Column("payload", Text, nullable=False),
    Column("is_request", Boolean, nullable=False),
    Column("over_limit", Boolean, nullable=False),  # gets the notice instead of an answer
    Column("starts", Integer, nullable=False),
    Column("strikes", Integer, nullable=False),  # times the process died while this was the only suspect at work
    sqlite_autoincrement=True,
)

receipts = Table(
    "receipts",
    metadata,
    Column("update_id", BigInteger, primary_key=True, autoincrement=False),
    Column("received_at", Double, nullable=False),
)

# Kept here rather than in memory so that a person's limit holds across replicas and restarts.
recent_requests = Table(
    "recent_requests",
    metadata,
    Column("sender_id", BigInteger, primary_key=True),
    Column("update_id", BigInteger, primary_key=True),
    Column("sent_at", Double, nullable=False),
    Column("received_at", Double, nullable=False),
    Column("over_limit", Boolean, nullable=False),
)

# Telegram reports some messages as edited when nothing changed, as after a reaction. The digest tells those apart.
message_digests = Table(
    "message_digests",
    metadata,
    Column("chat_id", BigInteger, primary_key=True),
    Column("message_id", BigInteger, primary_key=True),
    Column("digest", Text, nullable=False),  # empty for a message that was answered before digests were kept
    Column("received_at", Double, nullable=False),
)

# Every update runs these, and building a statement costs more than running it.
_COUNT = Prepared("SELECT count(*) FROM inbox")
_ADD = Prepared(
    "INSERT INTO inbox (chat_id, sender_id, payload, is_request, over_limit, starts, strikes)"
    " VALUES (:chat_id, :sender_id, :payload, :is_request, :over_limit, 0, 0)"
)
_ADD_RECEIPT = Prepared("INSERT INTO receipts VALUES (:update_id, :now) ON CONFLICT DO NOTHING RETURNING update_id")
_PUT_DIGEST = Prepared(
    "INSERT INTO message_digests VALUES (:chat_id, :message_id, :digest, :now)"
    " ON CONFLICT (chat_id, message_id) DO UPDATE SET digest = excluded.digest"
)
_GET_DIGEST = Prepared("SELECT digest FROM message_digests WHERE chat_id = :chat_id AND message_id = :message_id")
_ADD_REQUEST = Prepared(
    "INSERT INTO recent_requests VALUES (:sender_id, :update_id, :sent_at, :received_at, :over_limit)"
)
_LAST_MINUTE = Prepared(
    "SELECT over_limit FROM recent_requests"
    " WHERE sender_id = :sender_id AND sent_at > :sent_after AND received_at > :received_after"
)
_QUEUED = select(inbox.c.id, inbox.c.chat_id, inbox.c.sender_id, inbox.c.starts).order_by(inbox.c.id)
_QUEUED_IN_CHATS = _QUEUED.where(inbox.c.chat_id.in_(bindparam("chat_ids", expanding=True)))
_START = (
    inbox.update()
    .where(inbox.c.id.in_(bindparam("ids", expanding=True)))
    .values(starts=inbox.c.starts + 1)
    .returning(inbox.c.id, inbox.c.payload, inbox.c.is_request, inbox.c.over_limit, inbox.c.starts, inbox.c.strikes)
)
_REMOVE = Prepared("DELETE FROM inbox WHERE id = :entry_id RETURNING chat_id")
_ANY_IN_CHAT = Prepared("SELECT id FROM inbox WHERE chat_id = :chat_id LIMIT 1")


class InboxFullError(Exception):
    """Nothing was stored. Telegram keeps the updates until there is room."""


class MessageVersion(NamedTuple):
    """What a new or edited message says, as a digest."""

    message_id: int
    digest: str
    first_sent_at: float
    is_edit: bool


@dataclass(frozen=True)
class Arrival:
    """An update to be stored."""

    update_id: int
    chat_id: int
    sender_id: int | None
    payload: str
    is_request: bool
    sent_at: float
    former_chat_id: int | None = None
    """Set when a group becomes a supergroup, so that what waits under the old id keeps its turn."""
    version: MessageVersion | None = None
    album_part: AlbumPart | None = None


class QueuedUpdate(NamedTuple):
    """What decides when a stored update may start."""

    id: int
    chat_id: int
    sender_id: int | None
    starts: int


class StartedUpdate(NamedTuple):
    """An update that is being handled."""

    id: int
    payload: str
    is_request: bool
    over_limit: bool
    starts: int
    strikes: int


def add(connection: Connection, arrivals: Sequence[Arrival], *, now: float, per_minute: int) -> list[Arrival]:
    """Store and return the arrivals, less repeats, unchanged edits, and those of people already told to slow down."""
    if count(connection) >= CAPACITY:
        raise InboxFullError
    return [arrival for arrival in arrivals if _add_one(connection, arrival, now, per_minute)]


def _add_one(connection: Connection, arrival: Arrival, now: float, per_minute: int) -> bool:
    if _ADD_RECEIPT.scalar(connection, {"update_id": arrival.update_id, "now": now}) is None:
        return False
    if arrival.version and not _record_version(connection, arrival, arrival.version, now):
        return False
    if arrival.album_part:
        put_part(connection, arrival.album_part, now)
    over_limit = False
    if per_minute and arrival.is_request and arrival.sender_id is not None:
        # Going by when they were sent too, a backlog after downtime is not taken for a flood.
        window = {"sent_after": arrival.sent_at - _MINUTE, "received_after": now - _MINUTE}
        earlier = [was_over for (was_over,) in _LAST_MINUTE.run(connection, {"sender_id": arrival.sender_id, **window})]
        over_limit = earlier.count(False) >= per_minute
        if over_limit and any(earlier):
            return False
        request = {"sender_id": arrival.sender_id, "update_id": arrival.update_id, "sent_at": arrival.sent_at}
        _ADD_REQUEST.run(connection, {**request, "received_at": now, "over_limit": over_limit})
    if arrival.former_chat_id is not None:
        connection.execute(
            inbox.update().where(inbox.c.chat_id == arrival.former_chat_id).values(chat_id=arrival.chat_id)
        )
    row = {"chat_id": arrival.chat_id, "sender_id": arrival.sender_id, "payload": arrival.payload}
    _ADD.run(connection, {**row, "is_request": arrival.is_request, "over_limit": over_limit})
    return True


def _record_version(connection: Connection, arrival: Arrival, version: MessageVersion, now: float) -> bool:
    """Whether the message is new or has changed."""
    key = {"chat_id": arrival.chat_id, "message_id": version.message_id}
    known = _GET_DIGEST.scalar(connection, key) if version.is_edit else None
    if version.is_edit and known is None and max(now, arrival.sent_at) - version.first_sent_at > EDITABLE_SECONDS:
        return False  # Its digest has expired, along with its sender's chance to edit it.
    _PUT_DIGEST.run(connection, {**key, "digest": version.digest, "now": now})
    return known not in (version.digest, "")


def count(connection: Connection) -> int:
    return int(_COUNT.scalar(connection, {}))


def queued(connection: Connection, chat_ids: Collection[int] | None) -> list[QueuedUpdate]:
    """What waits in these chats, or in all of them, oldest first."""
    if chat_ids is None:
        return [QueuedUpdate(*row) for row in connection.execute(_QUEUED).all()]
    return [QueuedUpdate(*row) for row in connection.execute(_QUEUED_IN_CHATS, {"chat_ids": list(chat_ids)}).all()]


def start(connection: Connection, ids: Collection[int]) -> list[StartedUpdate]:
    """Count a start for each of these that still waits, and return them."""
    return sorted(StartedUpdate(*row) for row in connection.execute(_START, {"ids": list(ids)}).all()) if ids else []


def set_strikes(connection: Connection, entry_id: int, strikes: int) -> None:
    connection.execute(inbox.update().where(inbox.c.id == entry_id).values(strikes=strikes))


def finish(connection: Connection, entry_id: int, writes: Sequence[Write]) -> int | None:
    """Delete the entry and apply its writes, unless that was done before. Returns its chat if more may wait there."""
    chat_id: int | None = _REMOVE.scalar(connection, {"entry_id": entry_id})
    if chat_id is None:
        return None
    for write in writes:
        write(connection)
    # On PostgreSQL this transaction can't see an arrival that is being committed at the same moment.
    if connection.dialect.name == "sqlite" and _ANY_IN_CHAT.scalar(connection, {"chat_id": chat_id}) is None:
        return None
    return chat_id


def try_writing(connection: Connection) -> None:
    """Fails where reading works but writing does not, as on a full disk or a standby."""
    row = {"id": -1, "chat_id": 0, "is_request": False, "over_limit": False, "starts": 0, "strikes": 0}
    connection.execute(inbox.insert(), {**row, "payload": " " * _LARGE_UPDATE})
    connection.execute(inbox.delete().where(inbox.c.id == -1))


def purge(connection: Connection, *, now: float) -> None:
    connection.execute(receipts.delete().where(receipts.c.received_at < now - RECEIPT_SECONDS))
    connection.execute(message_digests.delete().where(message_digests.c.received_at < now - EDITABLE_SECONDS))
    connection.execute(recent_requests.delete().where(recent_requests.c.received_at < now - _MINUTE))
