"""The pages that introduce the bot. tests/dialog/test_screens.py goes through every screen."""

import re

import pytest

from bot.commands import COMMANDS
from bot.dialog.pages.index import PAGES


async def test_telegram_takes_the_first_screen_of_every_command(chat, group, at):
    for name in (*COMMANDS, *PAGES):
        assert (await chat.send(f"/{name}")).text
        assert (await group.member().send(f"/{name}{at}")).text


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
    assert len(menus[0]) <= 13
    assert {entry["command"] for entry in menus[0]} >= {"risk", "whatif", "settings", "privacy", "help"}
    assert telegram.call_counts["setMyDescription"] == 1
