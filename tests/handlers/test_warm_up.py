import pytest
from sqlalchemy import inspect, text

from bot.charts.descriptions import Notice
from bot.charts.worker import ChartWorker
from bot.handlers.runtime import warm_up
from bot.handlers.runtime.services import open_services
from bot.market import MarketSettings
from bot.store import inbox
from tests.databases import database, empty_database_url  # noqa: F401


@pytest.fixture
async def services(database):  # noqa: F811
    async with open_services(database, MarketSettings("off")) as services:
        yield services


@pytest.fixture
def drawn(services, monkeypatch):
    charts = []
    monkeypatch.setattr(ChartWorker, "draw", lambda self, chart: charts.append(chart) or b"image")
    return charts


def tables_with_rows(connection):
    names = inspect(connection).get_table_names()
    return [name for name in names if connection.scalar(text(f"SELECT count(*) FROM {name}"))]


async def test_warming_up_draws_a_chart_for_each_message_and_keeps_nothing(services, drawn):
    await warm_up.run_samples(services)
    assert len(drawn) == len(warm_up._SAMPLE_MESSAGES)
    assert await services.database.run(tables_with_rows) == ["alembic_version"]


async def test_a_full_inbox_does_not_stop_the_start(database, monkeypatch):  # noqa: F811
    monkeypatch.setattr(warm_up, "_is_warm", False)
    monkeypatch.setattr(inbox, "CAPACITY", 0)
    async with open_services(database, MarketSettings("off")) as services:
        await warm_up.warm_up(services)
        assert (await services.draw(Notice(title="Up"))).startswith(b"\xff\xd8")
