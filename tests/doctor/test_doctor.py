"""`riskbot doctor` against the stand-in and replayed price providers."""

import re
import sqlite3
from contextlib import closing
from unittest.mock import AsyncMock

import numpy as np
import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from bot.doctor.report import report
from bot.market.providers.yahoo import Yahoo
from tests.databases import postgresql_url  # noqa: F401
from tests.delivery.rig import SECRET, eventually, person
from tests.harness.driver import Driver
from tests.harness.process import free_port
from tests.market.replay import Replay, chart

DAYS = [str(day) for day in np.busday_offset("2024-01-02", range(30))]
CLOSES = [100 + day % 7 for day in range(30)]
KEY = "the-price-key"


@pytest.fixture
def examine(telegram, database_url, capsys, monkeypatch):
    """Gives the exit code, and each subject's lines as (status, text)."""
    monkeypatch.setattr("bot.doctor.local.is_installed", lambda: False)  # Reading a picture takes seconds.

    async def run(**settings):
        code = await report(Driver(telegram, **{"database_url": database_url} | settings).settings)
        output, lines = capsys.readouterr().out, {}
        for secret in (telegram.token.partition(":")[2], SECRET, KEY, "hunter2"):
            assert secret not in output
        for line in output.splitlines():
            status, subject, text = re.split(" {2,}", line, maxsplit=2)
            lines.setdefault(subject, []).append((status, text))
        return code, lines

    return run


def says(lines, status, words):
    return any(found == status and words in text for found, text in lines)


async def test_a_good_set_up_passes_and_is_only_read(examine, telegram):
    person(telegram).send("hello")
    code, lines = await examine()
    assert code == 0
    assert says(lines["Token"], "ok", "@riskbot")
    assert says(lines["Webhook"], "ok", "Updates waiting: 1")
    assert says(lines["Database"], "ok", "takes writes")
    assert says(lines["Inline feedback"], "note", "/setinlinefeedback")
    assert {"Fonts", "Prices", "Groups", "Group privacy", "Guest mode"} <= set(lines)
    assert set(telegram.call_counts) == {"getMe", "getWebhookInfo"}


@pytest.mark.parametrize(("token", "remedy"), [(None, "/newbot"), ("1:hunter2", "/mybots")])
async def test_a_bad_token_fails_and_the_rest_is_still_checked(examine, token, remedy):
    code, lines = await examine(telegram_bot_token=token)
    assert code == 1
    assert says(lines["Token"], "FAIL", remedy)
    assert says(lines["Database"], "ok", "SQLite")


async def test_it_does_not_wait_for_a_telegram_that_is_down(examine, telegram):
    await telegram.stop()
    assert says((await examine())[1]["Token"], "FAIL", "Can't reach 127.0.0.1")


async def test_switches_that_are_off_name_their_commands(examine, telegram):
    telegram.inline_mode = telegram.can_join_groups = telegram.guest_mode = False
    code, lines = await examine()
    assert code == 0
    assert says(lines["Inline mode"], "note", "/setinline")
    assert says(lines["Groups"], "note", "/setjoingroups")
    assert says(lines["Guest mode"], "note", "Off")


async def test_each_state_of_the_webhook(examine, telegram):
    url = f"http://127.0.0.1:{free_port()}/hunter2"
    hooked = {"webhook_url": url, "webhook_secret": SECRET}
    assert says((await examine(**hooked))[1]["Webhook"], "note", "Not set yet")
    await telegram.webhook.set({"url": url})
    assert says((await examine(**hooked))[1]["Webhook"], "ok", "127.0.0.1")
    assert says((await examine())[1]["Webhook"], "note", "deletes it")
    assert says((await examine(**hooked | {"webhook_url": url + "2"}))[1]["Webhook"], "FAIL", "another address")
    person(telegram).send("hello")
    await eventually(lambda: telegram.webhook.failures)
    assert says((await examine(**hooked))[1]["Webhook"], "FAIL", "Connection failed")


async def test_a_database_is_neither_created_nor_migrated(examine, tmp_path):
    assert says((await examine(database_url=f"sqlite:///{tmp_path}/new/a.db"))[1]["Database"], "ok", "will be created")
    assert not (tmp_path / "new").exists()


async def test_postgresql_with_no_tables_yet_is_fine(examine, postgresql_url):  # noqa: F811
    for _ in range(2):
        assert says((await examine(database_url=postgresql_url))[1]["Database"], "ok", "will be migrated")


async def test_databases_that_cannot_be_used(examine, tmp_path):
    (tmp_path / "text.db").write_text("Not a database. " * 100)
    with closing(sqlite3.connect(tmp_path / "riskbot.db")) as database, database:
        database.execute("UPDATE alembic_version SET version_num = '9999'")
    for url, words in {
        f"sqlite:///{tmp_path}/riskbot.db": "newer riskbot",
        f"sqlite:///{tmp_path}/text.db": "not a database",
        f"sqlite:///{tmp_path}/text.db/inside.db": "can't be created",
        f"postgresql://user:hunter2@127.0.0.1:{free_port()}/riskbot": "DATABASE_URL",
    }.items():
        code, lines = await examine(database_url=url)
        assert (code, says(lines["Database"], "FAIL", words)) == (1, True)


async def test_missing_fonts_are_named(examine, monkeypatch):
    monkeypatch.setattr("bot.charts.engine.fonts.font_for", lambda letter: None if letter == "中" else "a.ttf")
    assert says((await examine())[1]["Fonts"], "note", "names in Chinese. On Debian: apt-get install")


@pytest.mark.parametrize(
    ("is_installed", "problem", "status", "words"),
    [(False, None, "note", ".[photos]"), (True, None, "ok", "was read"), (True, "It was misread.", "FAIL", "misread")],
)
async def test_the_photos_extra(examine, monkeypatch, is_installed, problem, status, words):
    monkeypatch.setattr("bot.doctor.local.is_installed", lambda: is_installed)
    monkeypatch.setattr("bot.doctor.local.try_a_picture", AsyncMock(return_value=problem))
    assert says((await examine())[1]["Photos"], status, words)


@pytest.mark.parametrize("key", [KEY, "hunter2"])
async def test_each_price_provider_gets_a_line(examine, monkeypatch, tmp_path, key):
    async def answer(request):
        if not request.path.startswith("/tiingo"):
            return web.Response(text="TIME_PERIOD,OBS_VALUE\n" + "".join(f"{day},3.9\n" for day in DAYS))
        if request.headers["Authorization"] != f"Token {KEY}":
            return web.json_response({"detail": f"Invalid token {key}"}, status=401)
        rows = [{"date": f"{day}T00:00:00.000Z", "adjClose": close} for day, close in zip(DAYS, CLOSES, strict=True)]
        return web.json_response(rows if request.path.endswith("prices") else {"name": "A fund"})

    replay = Replay(chart(DAYS, CLOSES))
    monkeypatch.setattr("bot.market.providers.yahoo.Yahoo", lambda: Yahoo(replay))
    application = web.Application()
    application.router.add_get("/{path:.*}", answer)
    (empty := tmp_path / "prices").mkdir()
    async with TestServer(application, host="127.0.0.1") as server:
        root = f"http://127.0.0.1:{server.port}"
        settings = {"tiingo_api_key": key, "tiingo_api_url": root, "ecb_api_url": root}
        _, lines = await examine(market_data=f"yahoo,tiingo,{empty}", **settings)
    yahoo, tiingo, bank, folder = lines["Prices"]
    assert (yahoo, bank[0]) == (("ok", "Yahoo Finance answers."), "ok")
    assert tiingo[0] == ("ok" if key == KEY else "FAIL")
    assert says([folder], "FAIL", str(empty))
