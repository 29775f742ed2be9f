"""Every screen that can be reached by tapping is within Telegram's limits, which the stand-in enforces."""

import re

import pytest

from bot.commands import CALCULATORS, COMMANDS
from bot.dialog.pages.index import COMMAND_NAMES
from bot.replies.tables import TABLE_WIDTH
from tests.samples import price_file

LONG_NAMES = [f"<Фонд & 基金> number {index} with a very long name" for index in range(20)]
STARTS = [
    *((f"/{name}", None) for name in COMMAND_NAMES),
    *((command.examples[0].replace("QQQ", "AAPL"), None) for command in CALCULATORS),
    ("/stdev monthly " + "912.25 -99.5 " * 7, None),
    ("/sharpe 10 10 10 10", None),
    ("/project VOO 100y start $999bn withdraw 4% goal 1bn inflation 2 fee 0.2", None),
    ("/project 1000 1000 100 add 1bn/month goal 1m", None),
    ("/risk AAPL vs VOO max inflation 2", None),
    ("/risk 5 -100 5 5", None),
    ("/scenario " + "5% -12.345, 5% 912.5, " * 10, None),
    ("/compare", price_file(300, names=LONG_NAMES)),
    ("/portfolio", price_file(300, names=LONG_NAMES)),
]
MOST_TAPS = 45


def check(shown):
    assert not re.search(r"\b(nan|inf|None)\b|\de[-+]\d|[{}]", shown.text), shown
    assert not (shown.photo and len(shown.text) > 1000 and shown.text.endswith("…")), shown
    units = shown.text.encode("utf-16-le")
    for entity in shown.entities:
        if entity["type"] == "pre":
            table = units[entity["offset"] * 2 :][: entity["length"] * 2].decode("utf-16-le")
            assert max(map(len, table.splitlines())) <= TABLE_WIDTH, table
    if "Change…" in shown.buttons:
        assert len(shown.rows) <= 2
        assert max(map(len, shown.rows)) <= 4
        assert "Explain" in shown.buttons


@pytest.mark.parametrize("in_group", [False, True], ids=["private", "group"])
@pytest.mark.parametrize(("message", "file"), STARTS, ids=[message[:30] for message, _ in STARTS])
async def test_every_screen(bot, telegram, in_group, message, file):
    member = (await bot.group(bot_is_admin=True)).owner if in_group else bot.private_chat()
    first = await (member.upload("x" * 200 + ".csv", file, caption=message) if file else member.send(message))
    waiting, tapped = list(first.messages), {"Remove", "Cancel"}
    while waiting:
        shown = waiting.pop(0)
        check(shown)
        for label in shown.buttons:
            is_new = label not in tapped and "callback_data" in shown.button(label)
            if is_new and len(tapped) < (12 if in_group else MOST_TAPS):
                tapped.add(label)
                reply = await member.tap(label, on=shown)
                assert reply.toast is not None
                waiting += reply.messages


async def test_examples_in_start_run_on_a_tap(chat):
    start = await chat.send("/start")
    assert "not advice" in start.text
    for label in start.buttons:
        assert (await chat.tap(label, on=start.last)).photo


async def test_help_fits_a_phone_with_the_main_commands_first(chat):
    text = (await chat.send("/help")).text
    assert re.findall(r"/(\w+)", text)[:3] == ["stdev", "sharpe", "project"]
    assert sum(len(line) // 40 + 1 for line in text.splitlines()) <= 22


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
async def test_help_on_a_command_gives_examples_that_work(chat, command):
    text = (await chat.send(f"/help {command.name}")).text
    for name in ("one", "two"):
        await chat.send(f"/save {name} 4 6 {len(name)} 1")
    for example in command.examples:
        assert example in text
        reply = await chat.send(re.sub("BTC-USD|SPY|QQQ", "BND", example))
        assert reply.photo or reply.text.startswith(("Saved as", "Your settings")), example


async def test_menu_and_description_are_published(bot, telegram):
    await telegram.until(lambda: telegram.call_counts["setMyShortDescription"], 30)
    menus = [call.params["commands"] for call in telegram.calls if call.method == "setMyCommands"]
    assert [entry["command"] for entry in menus[0]][:3] == ["stdev", "sharpe", "project"]
    assert {entry["command"] for entry in menus[0]} == set(COMMAND_NAMES) - {"start"}
    assert telegram.call_counts["setMyDescription"] == 1
