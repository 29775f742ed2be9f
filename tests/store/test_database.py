import asyncio
import os
import sqlite3
import stat
import sys

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import exc, inspect, text

from bot.store import inbox, tables
from bot.store.database import Database, UnusableDatabaseError, is_outage
from tests.databases import database, empty_database_url, postgresql_url  # noqa: F401

pytestmark = pytest.mark.filterwarnings("error::sqlalchemy.exc.SAWarning")


def save(value):
    return lambda connection: connection.execute(tables.preferences.insert().values(chat_id=1, key="rf", value=value))


def saved(connection):
    return [row.value for row in connection.execute(tables.preferences.select())]


async def test_migrations_build_exactly_the_declared_tables(database):  # noqa: F811
    def differences(connection):
        return compare_metadata(MigrationContext.configure(connection), [tables.metadata, inbox.metadata])

    assert await database.run(differences) == []


async def test_a_failed_transaction_leaves_nothing(database):  # noqa: F811
    with pytest.raises(exc.IntegrityError) as failure:
        await database.run(lambda connection: (save("2.5")(connection), save("3.5")(connection)))
    assert await database.run(saved) == []
    assert not is_outage(failure.value)


async def test_urgent_work_passes_a_queue():
    opened, order = Database("sqlite://"), []
    await asyncio.gather(*(opened.run(lambda _, n=n: order.append(n), urgent=n == 9) for n in range(10)))
    assert order == [0, 1, 9, 2, 3, 4, 5, 6, 7, 8]
    await opened.close()


async def test_a_failed_migration_leaves_nothing(empty_database_url):  # noqa: F811
    opened = Database(empty_database_url)
    await opened.run(lambda connection: connection.execute(text("CREATE TABLE receipts (clash INTEGER)")))
    with pytest.raises(exc.DBAPIError, match="already exists") as failure:
        await opened.migrate()
    assert await opened.run(lambda connection: inspect(connection).get_table_names()) == ["receipts"]
    assert not is_outage(failure.value)
    await opened.close()


async def test_processes_that_start_together_migrate_once(empty_database_url):  # noqa: F811
    replicas = [Database(empty_database_url) for _ in range(4 if empty_database_url.startswith("postgresql") else 1)]
    await asyncio.gather(*(replica.migrate() for replica in replicas * 2))
    assert [await replica.is_reachable() for replica in replicas] == [True] * len(replicas)
    await asyncio.gather(*(replica.close() for replica in replicas))


async def test_a_database_from_a_newer_release_is_refused(database):  # noqa: F811
    await database.run(lambda connection: connection.execute(text("UPDATE alembic_version SET version_num = '9999'")))
    with pytest.raises(UnusableDatabaseError, match="newer riskbot"):
        await database.migrate()


@pytest.fixture
async def sqlite(tmp_path):
    mask = os.umask(0)
    opened = Database(f"sqlite:///{tmp_path / 'new folder' / 'riskbot.db'}")
    await opened.migrate()
    yield opened
    await opened.close()
    os.umask(mask)


def modes(folder):
    return {path.name: stat.S_IMODE(path.stat().st_mode) for path in folder.iterdir()}


async def test_sqlite_is_durable_and_for_its_owner_only(sqlite):
    def pragmas(connection):
        return [connection.scalar(text(f"PRAGMA {name}")) for name in ("journal_mode", "synchronous", "secure_delete")]

    assert await sqlite.run(pragmas) == ["wal", 2, 1]
    assert modes(sqlite.file.parent) == dict.fromkeys(["riskbot.db", "riskbot.db-wal", "riskbot.db-shm"], 0o600)


async def test_a_restored_copy_is_made_private(tmp_path):
    (tmp_path / "riskbot.db").touch(0o644)
    opened = Database(f"sqlite:///{tmp_path / 'riskbot.db'}")
    await opened.migrate()
    assert set(modes(tmp_path).values()) == {0o600}
    await opened.close()


async def test_deleted_figures_leave_the_disk(sqlite):
    def is_on_disk():
        return any(b"73519.46" in path.read_bytes() for path in sqlite.file.parent.iterdir())

    await sqlite.run(save("73519.46"))
    assert is_on_disk()
    await sqlite.run(lambda connection: connection.execute(tables.preferences.delete()))
    await sqlite.erase_deleted()
    assert not is_on_disk()


async def test_a_database_locked_by_another_program_is_an_outage(sqlite):
    await sqlite.run(lambda connection: connection.execute(text("PRAGMA busy_timeout = 0")).all())
    other = sqlite3.connect(sqlite.file, isolation_level=None)
    other.execute("BEGIN IMMEDIATE")
    with pytest.raises(exc.OperationalError) as failure:
        await sqlite.run(save("2"))
    other.close()
    assert is_outage(failure.value)
    await sqlite.run(save("2"))
    assert await sqlite.run(saved) == ["2"]


async def test_a_database_in_memory_keeps_its_rows():
    opened = Database("sqlite://")
    await opened.migrate()
    await opened.run(save("2"))
    assert await opened.run(saved) == ["2"]
    await opened.close()


async def test_a_path_that_cannot_hold_a_database_is_named(tmp_path):
    opened = Database(f"sqlite:///{tmp_path}")
    with pytest.raises(UnusableDatabaseError, match="Is a directory"):
        await opened.migrate()
    await opened.close()


def test_a_missing_driver_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(UnusableDatabaseError, match=r"\[postgres\]"):
        Database("postgresql://127.0.0.1/riskbot")


@pytest.mark.parametrize("url", ["postgresql://bot:hunter@2x@127.0.0.1/bot", "postgresql://bot:hunter2x"])
def test_a_garbled_address_is_refused_without_quoting_it(url):
    with pytest.raises(UnusableDatabaseError, match="DATABASE_URL") as refusal:
        Database(url)
    assert "2x" not in str(refusal.value)


async def test_a_locked_table_is_an_outage(postgresql_url, monkeypatch):  # noqa: F811
    monkeypatch.setattr("bot.store.database.LOCK_MILLISECONDS", 50)
    opened = Database(postgresql_url)
    await opened.migrate()
    with opened.engine.begin() as holder, pytest.raises(exc.DBAPIError) as raised:
        holder.execute(text("LOCK TABLE screens"))
        await opened.run(lambda connection: connection.execute(text("SELECT * FROM screens")))
    await opened.close()
    assert is_outage(raised.value)
