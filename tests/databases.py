"""An empty database for one test, on SQLite or on the PostgreSQL server that TEST_DATABASE_URL names.

Import the fixtures where they are needed: `from tests.databases import database, empty_database_url  # noqa: F401`.
"""

import os
import uuid
from contextlib import contextmanager

import pytest
from sqlalchemy import make_url

from bot.store.database import Database


@contextmanager
def postgresql_schema():
    """The URL of a new schema, dropped afterwards, so that tests can run side by side. Skips without a server."""
    server = os.environ.get("TEST_DATABASE_URL")
    if not server:
        pytest.skip("TEST_DATABASE_URL is not set")
    import psycopg

    schema = f"test_{uuid.uuid4().hex}"
    url = make_url(server).update_query_dict({"options": f"-csearch_path={schema}", "application_name": schema})
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {schema}")
    try:
        yield url.render_as_string(hide_password=False)
    finally:
        with psycopg.connect(server, autocommit=True) as connection:
            connection.execute(f"DROP SCHEMA {schema} CASCADE")


@pytest.fixture
def postgresql_url():
    with postgresql_schema() as url:
        yield url


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_database_url(request, tmp_path):
    """Runs the test once on each database, with no tables yet."""
    if request.param == "sqlite":
        yield f"sqlite:///{tmp_path / 'riskbot.db'}"
    else:
        with postgresql_schema() as url:
            yield url


@pytest.fixture
async def database(empty_database_url):
    """Runs the test once on each database, with every table in place."""
    opened = Database(empty_database_url)
    await opened.migrate()
    yield opened
    await opened.close()
