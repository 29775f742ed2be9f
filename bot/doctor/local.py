"""What the bot needs beside Telegram: its database, fonts, the `photos` extra and prices."""

import asyncio
import os
from pathlib import Path

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from bot.charts import Notice
from bot.config import Settings
from bot.doctor.findings import PATIENCE_SECONDS, Finding, Status
from bot.market import build_market
from bot.reading.files.isolation import FileReader
from bot.reading.pictures.isolation import is_installed, try_a_picture
from bot.store import Database, UnusableDatabaseError, describe_outage, inbox, is_up_to_date
from bot.text import word

# A letter of each script that the bundled font lacks, or cannot join without FriBiDi.
_SCRIPTS = {"Arabic": "ع", "Hebrew": "ש", "Devanagari": "क", "Thai": "ก", "Chinese": "中", "Korean": "한"}


async def check_database(settings: Settings) -> list[Finding]:
    try:
        database = Database(settings.database_url)
        try:
            status, text = await _try_database(database)
        finally:
            await database.close()
    except UnusableDatabaseError as error:
        status, text = Status.FAIL, str(error)
    except (DBAPIError, OSError) as error:
        status, text = Status.FAIL, f"{describe_outage(error)}. Check DATABASE_URL, its server and its disk."
    return [Finding(status, "Database", text)]


async def _try_database(database: Database) -> tuple[Status, str]:
    """Neither creates nor migrates it: the doctor may be run as another user, or before a backup."""
    name = f"SQLite at {database.file}" if database.file else "PostgreSQL" if database.is_shared else "SQLite in memory"
    if database.file and not database.file.exists():
        if _can_create(database.file):
            return Status.OK, f"{name} will be created at the first start."
        return Status.FAIL, f"{name} can't be created. Make its folder writable, or change DATABASE_URL."

    def examine(connection: Connection) -> str:
        if not is_up_to_date(connection):
            return f"{name} will be migrated at the next start."
        inbox.try_writing(connection)
        return f"{name} is up to date and takes writes. Updates waiting: {inbox.count(connection)}."

    return Status.OK, await database.run(examine)


def _can_create(file: Path) -> bool:
    nearest = next(folder for folder in file.parents if folder.exists())
    return nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)


async def check_fonts(_: Settings) -> list[Finding]:
    from bot.charts.engine.fonts import font_for
    from bot.charts.render import render

    await asyncio.to_thread(render, Notice(title="riskbot"))
    if missing := [script for script, letter in _SCRIPTS.items() if font_for(letter) is None]:
        remedy = (
            "On Debian: apt-get install libfribidi0 fonts-noto-core fonts-noto-cjk, then delete ~/.cache/matplotlib"
        )
        return [Finding(Status.NOTE, "Fonts", f"Charts can't show names in {', '.join(missing)}. {remedy}")]
    return [Finding(Status.OK, "Fonts", f"Charts draw, with names in {', '.join(_SCRIPTS)} too.")]


async def check_photos(_: Settings) -> list[Finding]:
    remedy = "Install the photos extra: pip install -c requirements.txt '.[photos]'"
    if not is_installed():
        return [Finding(Status.NOTE, "Photos", f"Screenshots are declined. {remedy}")]
    if problem := await try_a_picture():
        return [Finding(Status.FAIL, "Photos", f"{problem} Check that there are 700 MB of free memory. {remedy}")]
    return [Finding(Status.OK, "Photos", "A sample screenshot was read right.")]


async def check_prices(settings: Settings) -> list[Finding]:
    files = FileReader()
    market = build_market(settings.market, None, files.read)
    try:
        checks = await asyncio.wait_for(market.check(), 3 * PATIENCE_SECONDS)
    finally:
        market.close()
        await files.close()
    if not checks:
        return [Finding(Status.NOTE, "Prices", "Off, so tickers are refused. Set MARKET_DATA to switch them on.")]
    remedy = "Check the network and this source's settings, or change MARKET_DATA."
    return [
        Finding(Status.FAIL, "Prices", f"{name}: {word(problem)} {remedy}")
        if problem
        else Finding(Status.OK, "Prices", f"{name} answers.")
        for name, problem in checks
    ]
