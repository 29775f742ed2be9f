"""Fixtures for driving the bot. They import it only when used, so unit tests stay quick and independent."""

import asyncio
import logging
import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis.internal.conjecture import providers

pytest.register_assert_rewrite("tests.harness")

SETTING_NAMES = {
    "ALLOWED_CHATS",
    "DATABASE_URL",
    "HOST",
    "LOG_LEVEL",
    "MARKET_DATA",
    "PACING",
    "PORT",
    "REQUESTS_PER_MINUTE",
    "TELEGRAM_API_URL",
    "TELEGRAM_BOT_TOKEN",
    "WEBHOOK_SECRET",
    "WEBHOOK_URL",
}


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since many tests wait on a timer or a process."""
    return (os.cpu_count() or 1) + 1


def pytest_configure(config):
    config.addinivalue_line("markers", "settings(**values): start the bot with these settings")
    # No test may reach a developer's own bot, database or price source.
    for name in [name for name in os.environ if name.upper() in SETTING_NAMES]:
        del os.environ[name]
    os.environ["MARKET_DATA"] = "off"
    # Hypothesis mixes in constants from whatever modules are loaded, so a seed's examples would vary with test order.
    providers._get_local_constants = lambda: providers._local_constants


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    result = yield
    watchdog = getattr(item, "funcargs", {}).get("watchdog")
    if watchdog and watchdog.unexpected:
        pytest.fail("\n\n".join(["The bot logged an error or made a malformed call:", *watchdog.unexpected]), False)
    return result


@pytest.fixture
async def telegram():
    """The Bot API stand-in, listening."""
    from bot.fake_telegram.server import StandIn

    async with StandIn() as stand_in:
        yield stand_in


@pytest.fixture
def watchdog(telegram):
    from tests.harness.watchdog import Watchdog

    handler = Watchdog(telegram)
    logging.getLogger().addHandler(handler)
    yield handler
    logging.getLogger().removeHandler(handler)


@pytest.fixture(scope="session")
def migrated_database(tmp_path_factory):
    from bot.store.database import Database

    path = tmp_path_factory.mktemp("database") / "migrated.db"

    async def migrate():
        database = Database(f"sqlite:///{path}")
        await database.migrate()
        await database.close()

    # On a thread, because `asyncio.run` would unset the event loop of the test that asked.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, migrate()).result()
    return path


@pytest.fixture
def database_url(migrated_database, tmp_path):
    """An empty SQLite database with every table in place."""
    return f"sqlite:///{shutil.copy(migrated_database, tmp_path / 'riskbot.db')}"


@pytest.fixture
def bot_settings(request):
    """Overrides from `@pytest.mark.settings(...)`. A module may define this fixture itself instead."""
    markers = reversed(list(request.node.iter_markers("settings")))
    return {name: value for marker in markers for name, value in marker.kwargs.items()}


@pytest.fixture
async def bot(telegram, watchdog, database_url, bot_settings):
    """The real application, polling the stand-in."""
    from tests.harness.driver import Driver

    driver = Driver(telegram, **{"database_url": database_url} | bot_settings)
    await driver.start()
    yield driver
    await driver.stop()


@pytest.fixture
def chat(bot):
    """One person's private chat with the bot."""
    return bot.private_chat()


@pytest.fixture
async def group(bot):
    """A supergroup that has just added the bot, with privacy mode on and no admin rights."""
    return await bot.group()


@pytest.fixture
async def bot_process(telegram, watchdog, database_url, tmp_path):
    """Makes `riskbot serve` processes that share one database: `await bot_process(port=...).start()`."""
    from tests.harness.process import BotProcess

    processes = []

    def make(**settings):
        processes.append(BotProcess(telegram, tmp_path, **{"database_url": database_url} | settings))
        return processes[-1]

    yield make
    for process in processes:
        await process.kill()
