"""Making sure that one process at a time handles an update. The system frees the locks of a process that dies."""

import asyncio
import logging
import sqlite3
import time
from collections.abc import Collection, Set
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Protocol

from sqlalchemy import Connection, text

from bot.delivery import operator_messages
from bot.delivery.contract import FatalError
from bot.delivery.processing.ordering import next_in_turn
from bot.store import Database, inbox, make_private

log = logging.getLogger(__name__)

HANDOVER_SECONDS = 11.0  # An outgoing process exits within ten.
RELOCK_SECONDS = 3.0

# A lock's key is the table, which keeps bots in different schemas apart, and the row.
_TABLE = "'inbox'::regclass::oid::int"
_KEYS = 2**31
_LOCK = text(
    f"SELECT id FROM unnest(CAST(:ids AS bigint[])) id WHERE pg_try_advisory_lock({_TABLE}, (id % {_KEYS})::int)"
)
_UNLOCK = text(f"SELECT pg_advisory_unlock({_TABLE}, (id % {_KEYS})::int) FROM unnest(CAST(:ids AS bigint[])) id")
_LOCKED = text(
    "SELECT objid::bigint FROM pg_locks WHERE locktype = 'advisory' AND classid = 'inbox'::regclass AND objsubid = 2"
    " AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"
)
# Lets the server notice within half a minute that a replica's whole machine is gone.
_KEEP_ALIVE = text(
    "SELECT set_config('tcp_keepalives_idle', '10', false), set_config('tcp_keepalives_interval', '5', false),"
    " set_config('tcp_keepalives_count', '3', false), set_config('tcp_user_timeout', '25000', false)"
)


class Claims(Protocol):
    """Hands stored updates to this process, each to one process at a time."""

    async def open(self) -> None: ...

    async def claim(self, chat_ids: Collection[int] | None, running: Set[int], room: int) -> list[inbox.StartedUpdate]:
        """Take up to `room` updates whose turn it is, in these chats or in all, and let go of all but `running`."""

    async def close(self) -> None: ...


def claims_on(database: Database) -> Claims:
    return SharedClaims(database) if database.is_shared else SoleClaims(database)


def claim_alone(
    connection: Connection, chat_ids: Collection[int] | None, running: Set[int], room: int
) -> list[inbox.StartedUpdate]:
    """A claim that takes no locks, for the only process on its database."""
    ready = next_in_turn(inbox.queued(connection, chat_ids), running)
    return inbox.start(connection, [update.id for update in ready[:room]])


class SoleClaims:
    """On SQLite one process serves, and holds one lock for its whole life."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._lock: sqlite3.Connection | None = None

    async def open(self) -> None:
        file = self._database.file
        if file is None or self._try_lock(file):
            return
        log.warning("Another riskbot is using this database; waiting for it to stop")
        deadline = time.monotonic() + HANDOVER_SECONDS
        while not self._try_lock(file):
            if time.monotonic() > deadline:
                raise FatalError(operator_messages.DATABASE_IN_USE.format(file=file))
            await asyncio.sleep(0.1)

    def _try_lock(self, file: Path) -> bool:
        # An empty database held exclusively is a file lock that works on every system.
        if self._lock is None:
            make_private(Path(f"{file}-lock"))
            self._lock = sqlite3.connect(f"{file}-lock", timeout=0, isolation_level=None)
        try:
            if not self._lock.in_transaction:
                self._lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
        return self._lock.in_transaction

    async def claim(self, chat_ids: Collection[int] | None, running: Set[int], room: int) -> list[inbox.StartedUpdate]:
        return await self._database.run(lambda connection: claim_alone(connection, chat_ids, running, room))

    async def close(self) -> None:
        if self._lock:
            self._lock.close()


class SharedClaims:
    """On PostgreSQL each replica keeps one connection, which holds an advisory lock for each update it handles."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="claims")
        self._connection: Connection | None = None
        self._held: set[int] = set()
        self._was_cut_off = False
        self._relocking_until = 0.0

    async def open(self) -> None:
        """The connection is made by the first claim, and again by the first one after it breaks."""

    async def claim(self, chat_ids: Collection[int] | None, running: Set[int], room: int) -> list[inbox.StartedUpdate]:
        def claim() -> list[inbox.StartedUpdate]:
            try:
                return self._claim(self._connection or self._connect(), chat_ids, running, room)
            except Exception:
                self._was_cut_off = True
                self._disconnect()
                raise

        return await asyncio.get_running_loop().run_in_executor(self._thread, claim)

    def _claim(
        self, connection: Connection, chat_ids: Collection[int] | None, running: Set[int], room: int
    ) -> list[inbox.StartedUpdate]:
        if finished := self._held - running:
            connection.execute(_UNLOCK, {"ids": list(finished)})
            self._held -= finished
        self._lock(connection, running - self._held)  # those that were running when the last connection broke
        queued = inbox.queued(connection, chat_ids)
        locked = set(connection.scalars(_LOCKED)) if any(update.starts for update in queued) else set()
        # When the server restarts all locks are lost at once, so their holders get a moment to take them again.
        is_relocking = time.monotonic() < self._relocking_until
        taken = {update.id for update in queued if update.id % _KEYS in locked or (is_relocking and update.starts)}
        ready = next_in_turn(queued, taken | set(running))
        return inbox.start(connection, self._lock(connection, [update.id for update in ready[:room]]))

    def _lock(self, connection: Connection, ids: Collection[int]) -> list[int]:
        won = list(connection.scalars(_LOCK, {"ids": list(ids)})) if ids else []
        self._held.update(won)
        return won

    def _connect(self) -> Connection:
        self._connection = self._database.engine.connect().execution_options(isolation_level="AUTOCOMMIT")
        self._connection.execute(_KEEP_ALIVE)
        if self._was_cut_off:
            self._relocking_until = time.monotonic() + RELOCK_SECONDS
        return self._connection

    def _disconnect(self) -> None:
        if self._connection:
            self._connection.invalidate()  # Back in the pool it would keep its locks.
            self._connection.close()
        self._connection = None
        self._held.clear()

    async def close(self) -> None:
        await asyncio.get_running_loop().run_in_executor(self._thread, self._disconnect)
        self._thread.shutdown()
