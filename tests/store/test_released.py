"""A database written by any release opens whole, and all that it holds still works."""

import json
import sqlite3
import time
from contextlib import closing

import pytest
from telegram import Bot, InlineKeyboardButton, InlineKeyboardMarkup

from bot.store import inbox
from bot.store.database import Database
from bot.store.library import StoredLibrary
from tests.samples import daily_volatility, prices
from tests.store.write_released import OTHER_ID, PERSON_ID, RELEASED


@pytest.fixture(params=sorted(RELEASED.glob("*.sql")), ids=lambda path: path.stem)
def dump(request):
    return request.param.read_text(encoding="utf-8")


@pytest.fixture
def database_url(dump, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as database, database:
        database.executescript(dump)
        # As if the upgrade came moments after it was written, so that nothing has expired.
        (written,) = database.execute("SELECT max(created_at) FROM answers").fetchone()
        for table in ("screens", "attachments", "answers", "conversations", "cards"):
            database.execute(f"UPDATE {table} SET created_at = created_at + ?", (time.time() - written,))
        database.execute("DELETE FROM receipts")  # The stand-in numbers its updates from the start again.
    return f"sqlite:///{tmp_path / 'old.db'}"


def row_counts(path):
    with closing(sqlite3.connect(path)) as database:
        names = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {name: database.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in names}


async def test_migrations_keep_every_row(database_url, tmp_path):
    before = row_counts(tmp_path / "old.db")
    database = Database(database_url)
    await database.migrate()
    await database.close()
    assert before["saved"] == 3
    assert before.items() <= row_counts(tmp_path / "old.db").items()


@pytest.mark.parametrize("dump", [RELEASED / "1.0.0.sql"], indirect=True)  # Later ones know what each message said.
async def test_a_reaction_after_the_upgrade_does_not_rerun_an_old_command(database_url, tmp_path):
    now = time.time()
    with closing(sqlite3.connect(tmp_path / "old.db")) as old, old:
        old.execute("UPDATE answers SET created_at = ?", (now - 3600,))
        chat_id, asked_in = old.execute("SELECT chat_id, asked_in FROM answers WHERE asked_in > 0").fetchone()
    edits = [
        inbox.Arrival(
            index, chat_id, PERSON_ID, "", True, now, version=inbox.MessageVersion(asked_in, digest, now, True)
        )
        for index, digest in enumerate(["as it was", "changed"])
    ]
    database = Database(database_url)
    await database.migrate()
    kept = await database.run(lambda connection: inbox.add(connection, edits, now=now, per_minute=0))
    await database.close()
    assert kept == edits[1:]


async def test_everything_in_it_still_works(bot, telegram, dump):
    handles = json.loads(dump.partition("\n")[0].removeprefix("-- "))
    chat = bot.private_chat(user_id=PERSON_ID)

    async def press_old_button(data, chat=chat):
        async with Bot(telegram.token, base_url=f"{telegram.url}/bot") as api:
            keyboard = InlineKeyboardMarkup([[InlineKeyboardButton("Old", callback_data=data)]])
            await api.send_message(chat.id, "An old message", reply_markup=keyboard)
        return await chat.tap("Old")

    await chat.send("10")
    projection = await chat.tap("Show result")
    assert "210.58%" in projection.text
    assert "€31,058" in projection.text
    assert "Sharpe ratio 1.90" in (await chat.send("/sharpe pension")).text
    assert daily_volatility(prices(30)) in (await chat.send("/stdev fund")).text
    assert "Steps to 172.51%" in (await press_old_button(handles["steps"])).text  # 49.80% × √12
    assert daily_volatility(prices(30, seed=1)) in (await press_old_button(handles["column"])).text
    assert "Sharpe ratio 1.90" in (await bot.private_chat().send(f"/start {handles['card']}")).text
    group = StoredLibrary(bot.database, handles["group"], PERSON_ID, PERSON_ID)
    assert [(entry.name, entry.is_own) for entry in await group.entries()] == [("club", True)]
    if "account" in handles:  # Statements, languages and follow-ups came with 1.1.0.
        other = bot.private_chat(user_id=OTHER_ID)
        assert "1.440" in (await other.send("und bei 20 %?")).text
        await press_old_button(handles["account"], other)
        assert "1.500" in (await other.tap("Zurück")).text
