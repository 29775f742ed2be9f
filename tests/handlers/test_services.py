import asyncio
import threading

import pytest
from sqlalchemy import inspect, text
from sqlalchemy.exc import OperationalError

from bot.charts import render
from bot.charts.descriptions import Notice
from bot.handlers import services as module
from bot.handlers.services import open_services, rehearse
from bot.store import inbox
from tests.databases import database, empty_database_url  # noqa: F401


@pytest.fixture
async def services(database):  # noqa: F811
    async with open_services(database, "off") as services:
        yield services


@pytest.fixture
def drawn(services, monkeypatch):
    charts = []
    monkeypatch.setattr(render, "render", lambda chart: charts.append(chart) or b"image")
    return charts


def tables_with_rows(connection):
    names = inspect(connection).get_table_names()
    return [name for name in names if connection.scalar(text(f"SELECT count(*) FROM {name}"))]


async def test_a_rehearsal_draws_a_chart_for_each_message_and_keeps_nothing(services, drawn):
    await rehearse(services)
    assert len(drawn) == len(module._REHEARSED_MESSAGES)
    assert await services.database.run(tables_with_rows) == ["alembic_version"]


async def test_a_full_inbox_does_not_stop_the_start(database, monkeypatch):  # noqa: F811
    monkeypatch.setattr(module, "_is_warm", False)
    monkeypatch.setattr(inbox, "CAPACITY", 0)
    async with open_services(database, "off") as services:
        assert (await services.draw(Notice(title="Up"))).startswith(b"\xff\xd8")


async def test_queued_charts_let_the_database_go_first(services, drawn):
    unblock = threading.Event()
    queries = [asyncio.create_task(services.database.run(lambda _: unblock.wait(30))) for _ in range(8)]
    charts = [asyncio.create_task(services.draw(Notice(title=str(number)))) for number in range(6)]
    await asyncio.gather(*charts[:2])
    await asyncio.wait(charts[2:], timeout=0.05)
    drawn_meanwhile = len(drawn)
    unblock.set()
    await asyncio.gather(*queries, *charts)
    assert (drawn_meanwhile, len(drawn)) == (2, 6)


async def test_queued_charts_are_drawn_while_the_database_is_away(services, drawn, monkeypatch):
    async def refuse(_):
        raise OperationalError("BEGIN", None, OSError())

    monkeypatch.setattr(services.database, "run", refuse)
    assert await asyncio.gather(*(services.draw(Notice(title="")) for _ in range(6))) == [b"image"] * 6
