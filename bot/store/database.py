"""The connection to SQLite or PostgreSQL, kept off the event loop."""

import asyncio
import errno
import os
import sqlite3
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import URL, Connection, Engine, StaticPool, Table, create_engine, event, exc, inspect, make_url, text
from sqlalchemy.dialects import postgresql, sqlite

T = TypeVar("T")
Write = Callable[[Connection], object]

_MIGRATIONS = Path(__file__).with_name("migrations")
_ALEMBIC = threading.Lock()  # Alembic keeps the running migration in module globals.
_POSTGRESQL_CONNECTIONS = 4
LOCK_MILLISECONDS = 3000
# Without these, a server that vanishes holds a query for a quarter of an hour.
_POSTGRESQL_TIMEOUTS = {"connect_timeout": "5", "keepalives_idle": "10", "tcp_user_timeout": "15000"}
_SQLITE_PRAGMAS = ("journal_mode = WAL", "synchronous = FULL", "secure_delete = ON", "journal_size_limit = 8388608")
_SQLITE_OUTAGES = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_READONLY,
}
# Connection lost, read-only standby, deadlock, out of disk or memory, lock timeout, shutting down, I/O error.
_POSTGRESQL_OUTAGES = ("08", "25006", "40", "53", "55P03", "57", "58")


class UnusableDatabaseError(Exception):
    """Waiting will not help. The message is one line for the operator."""


class Database:
    """Runs transactions on threads of its own."""

    def __init__(self, url: str) -> None:
        address = _read_url(url)
        self.is_shared = address.get_backend_name() != "sqlite"
        """Whether other processes may be serving from the same database."""
        self.file = None if self.is_shared else _sqlite_file(address)
        self.engine = _postgresql_engine(address) if self.is_shared else _sqlite_engine(self.file)
        threads = _POSTGRESQL_CONNECTIONS if self.is_shared else 1
        self._threads = ThreadPoolExecutor(threads, thread_name_prefix="database")
        self._connection: Connection | None = None
        self._queue = asyncio.Semaphore(threads + 1)  # One more, so that a thread never idles between two.

    async def run(self, work: Callable[[Connection], T], *, urgent: bool = False) -> T:
        """Run `work` in one transaction. Urgent work goes ahead of whatever else is waiting."""

        async with nullcontext() if urgent else self._queue:
            return await asyncio.get_running_loop().run_in_executor(self._threads, self._transact, work)

    def _transact(self, work: Callable[[Connection], T]) -> T:
        if self.is_shared:
            with self.engine.begin() as connection:
                return work(connection)
        connection = self._sqlite()
        try:
            with connection.begin():
                return work(connection)
        except Exception:
            self._connection = None
            connection.close()  # The pool resets it, as it must be after a failed commit.
            raise

    def _sqlite(self) -> Connection:
        """SQLite has one thread, which keeps its connection: taking one from the pool costs more than most queries."""
        self._connection = self._connection or self.engine.connect()
        return self._connection

    async def migrate(self) -> None:
        """Bring the tables up to date, all or nothing. Of replicas that start together, one does the work."""
        await self.run(_upgrade)

    async def is_reachable(self) -> bool:
        try:
            await self.run(lambda connection: connection.execute(text("SELECT version_num FROM alembic_version")).all())
        except (exc.SQLAlchemyError, OSError):
            return False
        # SQLite goes on writing to a file that was deleted, and all of it is gone at the next start.
        return self.file is None or self.file.exists()

    async def erase_deleted(self) -> None:
        """Empty SQLite's write-ahead log, where copies of deleted rows linger."""

        def checkpoint() -> None:
            self._sqlite().connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")

        if self.file:
            await asyncio.get_running_loop().run_in_executor(self._threads, checkpoint)

    async def close(self) -> None:
        def finish() -> None:
            self._threads.shutdown(cancel_futures=True)
            if self._connection:
                self._connection.close()
            self.engine.dispose()

        await asyncio.to_thread(finish)


def insert_into(connection: Connection, table: Table) -> postgresql.Insert | sqlite.Insert:
    """An INSERT that takes ON CONFLICT clauses on either database."""
    return postgresql.insert(table) if connection.dialect.name == "postgresql" else sqlite.insert(table)


def is_outage(error: BaseException) -> bool:
    """Whether the database is away or the disk is full, so that the same work can succeed later."""
    cause = error.orig if isinstance(error, exc.DBAPIError) else error
    if isinstance(cause, sqlite3.Error):
        return getattr(cause, "sqlite_errorcode", 0) & 0xFF in _SQLITE_OUTAGES
    if isinstance(error, exc.DBAPIError):
        state: str | None = getattr(cause, "sqlstate", None)
        if state is None:
            return isinstance(error, exc.OperationalError | exc.InterfaceError)
        return error.connection_invalidated or state.startswith(_POSTGRESQL_OUTAGES)
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)


def describe_outage(error: BaseException) -> str:
    """The driver's own first line. Unlike a failed statement's message, an outage's quotes no data."""
    return str(error.orig if isinstance(error, exc.DBAPIError) else error).partition("\n")[0]


def _read_url(url: str) -> URL:
    try:
        address = make_url(url)
    except (exc.ArgumentError, ValueError):
        address = None
    # A bare @ in a password pushes the rest of it into the host's name, which errors would then quote.
    if address is None or "@" in (address.host or ""):
        raise UnusableDatabaseError("DATABASE_URL can't be read. Percent-encode any @, : or / in its password.")
    return address


def _postgresql_engine(address: URL) -> Engine:
    address = address.set(drivername="postgresql+psycopg", query={**_POSTGRESQL_TIMEOUTS, **address.query})
    try:
        engine = create_engine(address, hide_parameters=True, pool_pre_ping=True, pool_size=_POSTGRESQL_CONNECTIONS + 1)
    except ImportError:
        raise UnusableDatabaseError("PostgreSQL needs its driver. Install it with: pip install '.[postgres]'") from None

    @event.listens_for(engine, "connect")
    def limit_waiting(connection: Any, _: object) -> None:
        # A locked table then counts as an outage, which people are told of, rather than as a silent wait.
        connection.execute(f"SET lock_timeout = {LOCK_MILLISECONDS}")
        connection.commit()

    return engine


def _sqlite_file(address: URL) -> Path | None:
    if not address.database or address.database == ":memory:":
        return None
    return Path(address.database).expanduser().absolute()


def _sqlite_engine(file: Path | None) -> Engine:
    def connect() -> sqlite3.Connection:
        if file:
            make_private(file)
        # The driver's own transactions leave out SELECT and CREATE TABLE, so they are off and `do_begin` starts ours.
        connection = sqlite3.connect(file or ":memory:", timeout=2, isolation_level=None, check_same_thread=False)
        for pragma in _SQLITE_PRAGMAS:
            connection.execute(f"PRAGMA {pragma}")
        return connection

    address = URL.create("sqlite", database=str(file) if file else None)
    engine = create_engine(address, creator=connect, hide_parameters=True, poolclass=None if file else StaticPool)
    # Not a "begin" listener: one of those makes every statement look for listeners of its own.
    engine.dialect.do_begin = lambda connection: connection.execute("BEGIN IMMEDIATE")  # type: ignore[method-assign,assignment]
    return engine


def make_private(file: Path) -> None:
    """Create a SQLite file for its owner only. SQLite gives new side files the same mode."""
    try:
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Opening and closing a file that this process has open would drop SQLite's locks on it.
        if not file.is_file():
            os.close(os.open(file, os.O_CREAT | os.O_RDWR, 0o600))
        for path in (file, Path(f"{file}-wal"), Path(f"{file}-shm")):
            if path.exists() and path.stat().st_mode & 0o077:
                path.chmod(0o600)
    except OSError as error:
        if is_outage(error):
            raise
        raise UnusableDatabaseError(f"The database file {file} can't be used: {error.strerror}.") from None


def is_up_to_date(connection: Connection) -> bool:
    """Whether every migration has run. Raises for the database of a newer release."""
    revisions = sorted(path.name.partition("_")[0] for path in _MIGRATIONS.glob("versions/[0-9]*.py"))
    current = None
    if inspect(connection).has_table("alembic_version"):
        current = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if current is not None and current not in revisions:
        raise UnusableDatabaseError("The database was written by a newer riskbot. Upgrade, or restore a backup.")
    return current == revisions[-1]


def _upgrade(connection: Connection) -> None:
    if connection.dialect.name == "postgresql":
        connection.execute(text("SET LOCAL lock_timeout = 0"))
        connection.execute(text("SELECT pg_advisory_xact_lock(hashtext('riskbot migrations ' || current_schema()))"))
    if is_up_to_date(connection):
        return  # Most starts end here, and so never pay for importing Alembic.

    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(config, "head")
