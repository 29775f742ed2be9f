"""What the database holds of a broker's file."""

import zlib
from contextlib import suppress

from sqlalchemy import inspect, text

SECRETS = ("Roe", "ROE", "Z98765432", "GB00ABCD", "Elm Street")
HEADING = "Jane Roe,Z98765432,1 Elm Street\n\nDate,Account,Name,Description,Amount\n"
ROWS = "2023-01-16,Z98765432,Jane Roe,Deposit from JANE ROE GB00ABCD,1234.56\n2023-03-16,Z98765432,Jane Roe,Fee,-1\n"
FILES = {
    "asks for its value": HEADING + ROWS,
    "asks about a row": HEADING + ROWS + "2023-04-16,Z98765432,Jane Roe,JANE ROE GB00ABCD gift,50\n",
    "has trades": HEADING + ROWS + "2023-04-16,Z98765432,Jane Roe,Bought 2 AAA,-50\n",
    "is refused": HEADING + ROWS + "2023-04-16,Z98765432,Jane Roe,Deposit,5O\n",
    "is not recognised": "Jane Roe,Z98765432\nFoo,Bar\nx,y\n",
    "lists holdings": "Account,Name,Symbol,Value\nZ98765432,Jane Roe,AAA,1234.56\nZ98765432,Jane Roe,BBB,5\n",
}


def opened(value):
    """A stored value with every layer of compression undone."""
    if not isinstance(value, bytes):
        return str(value)
    for start in (0, 4):
        with suppress(zlib.error):
            return opened(zlib.decompress(value[start:]))
    return value.decode("latin-1")


async def everything_stored(bot):
    def read(connection):
        tables = inspect(connection).get_table_names()
        return [
            value for name in tables for row in connection.execute(text(f'SELECT * FROM "{name}"')) for value in row
        ]

    return "\n".join(map(opened, await bot.database.run(read)))


async def test_no_name_or_account_number_is_stored(bot, chat):
    for caption in ("", "/performance", "/risk"):
        for content in FILES.values():
            await chat.upload("Roe Z98765432.csv", content, caption=caption)
            await chat.send("/cancel")
    await chat.send("/performance")
    assert "1,234.56" in (await chat.upload("Roe Z98765432.csv", FILES["asks for its value"])).text
    await chat.send(FILES["asks about a row"])
    stored = await everything_stored(bot)
    assert "1234.56" in stored
    assert [secret for secret in SECRETS if secret in stored] == []


async def test_privacy_says_so_and_forget_deletes_it(bot, chat):
    caption = "/performance worth 1300 on 2024-01-16"
    assert (await chat.upload("a.csv", FILES["asks for its value"], caption=caption)).text.startswith(
        "Your money earned"
    )
    assert "Never the file" in (await chat.send("/privacy")).text
    await chat.send("/forget")
    await chat.tap("Yes, delete all")
    assert "1234.56" not in await everything_stored(bot)
