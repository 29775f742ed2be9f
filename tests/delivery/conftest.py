import pytest

from bot.delivery import service, waiting
from bot.delivery.inbound import polling
from tests.databases import empty_database_url, postgresql_url  # noqa: F401
from tests.delivery.rig import Rig


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr(waiting, "FIRST_PAUSE", 0.01)
    monkeypatch.setattr(polling, "RETRY_STORING_SECONDS", 0.02)
    monkeypatch.setattr(service, "DRAIN_SECONDS", 0.05)
    monkeypatch.setattr(service, "LAST_REPLIES_SECONDS", 0.05)


@pytest.fixture
async def make_rig(telegram, watchdog, database_url):
    rigs = []

    def make(**settings):
        rigs.append(Rig(telegram, **{"database_url": database_url} | settings))
        return rigs[-1]

    yield make
    for made in rigs:
        await made.stop()


@pytest.fixture
async def rig(make_rig, bot_settings):
    return await make_rig(**bot_settings).start()
