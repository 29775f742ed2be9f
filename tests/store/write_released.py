"""Writes the database that `test_released.py` opens: `python -m tests.store.write_released`.

Run it once for each release that changes a stored format, and never edit or delete the files of earlier ones.
"""

import asyncio
import json
import sqlite3
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

from bot.fake_telegram.server import StandIn
from tests.harness.driver import Driver
from tests.samples import price_file

RELEASED = Path(__file__).with_name("released")
PERSON_ID, OTHER_ID = 4242, 4343
STATEMENT = """Date,Type,Symbol,Quantity,Amount
2021-01-04,Deposit,,,1500
2021-01-05,Buy,ABC,5,-900
2022-01-04,Withdrawal,,,-400
"""


async def use(bot):
    """Leaves a row in every table of chat data, and returns what a later release needs to pick it all up."""
    chat, at = bot.private_chat(user_id=PERSON_ID), f"@{bot.telegram.bot.username}"
    await chat.send("/settings rf 2 currency €")
    await chat.send("/save pension 4 6 5 3 7")
    await chat.upload("fund.csv", price_file(30), caption="/save fund")
    typed = await chat.send("/stdev monthly 40 -20 60 -10 100")
    file = await chat.upload("two.csv", price_file(30, names=("Gold", "Oil")), caption="/stdev")
    card = (await chat.inline("sharpe pension")).cards[0]
    group = await bot.group()
    await group.member(chat).send(f"/save{at} club 1 2 3")
    other = bot.private_chat(user_id=OTHER_ID)
    account = await other.upload("broker.csv", STATEMENT, caption="/performance worth 1210")
    await other.send("/settings language de")
    await other.send("1000 € zu 10 % für 2 Jahre")
    for text in ("/project", "12", "18.5"):
        await chat.send(text)
    return {
        "steps": typed.button("Steps")["callback_data"],
        "column": file.button("Oil")["callback_data"],
        "card": card.result["id"],
        "group": group.id,
        "account": account.button("Change…")["callback_data"],
    }


async def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "riskbot.db")
        async with StandIn() as telegram:
            bot = Driver(telegram, f"sqlite:///{path}")
            await bot.start()
            handles = await use(bot)
            await bot.stop()
        with closing(sqlite3.connect(path)) as database:
            return "\n".join([f"-- {json.dumps(handles)}", *database.iterdump(), ""])


if __name__ == "__main__":
    version = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    (RELEASED / f"{version}.sql").write_text(asyncio.run(main()), encoding="utf-8")
