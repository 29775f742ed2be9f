"""Commands that exist only here get all their behaviour from what they declare."""

from dataclasses import replace

import pytest

from bot import commands
from bot.commands.chat import NeedsConfirmation
from bot.commands.declaration import MAIN_VIEW, Command, Result, Takes
from bot.dialog.asking import About, Asking
from bot.dialog.pages.index import COMMAND_NAMES, menu
from bot.dialog.state import Mode
from bot.reading.fields import Field, FieldType
from bot.replies.reply import Reply, Verb, button
from bot.series.notes import warning
from bot.text import _
from tests.dialog.talking import Talk

FEE = Field("fee", "Fee", FieldType.RATE, "What is the fee?", suggestions=("1%",), high=50, offered=("1%", "2%"))


@pytest.fixture
def declare(monkeypatch):
    def add(view=None, **declared):
        views = {MAIN_VIEW: view} if view else {}
        command = Command("toy", "A toy", "It is only a toy.", ("/toy",), views=views, **declared)
        monkeypatch.setitem(commands.COMMANDS, command.name, command)
        for name in (command.name, *command.aliases):
            monkeypatch.setitem(commands._BY_ANY_NAME, name, command)
        return Talk()

    return add


def fee_view(inputs):
    buttons = [button("No fee", Verb.SET, "fee", "")]
    return Result(f"Fee {inputs.number('fee')}, assumed: {sorted(inputs.assumed)}", buttons=buttons)


async def test_no_fields_and_no_chart(declare):
    talk = declare(lambda inputs: Result("42"))
    assert await talk.send("/toy") == "42"
    assert (talk.screen.mode, talk.screen.reply.chart, talk.buttons) == (Mode.RESULT, None, {})
    assert await talk.send("/help toy") == "/toy: A toy\nIt is only a toy.\n\n/toy"
    await talk.send("/toy 7")
    assert talk.screen.mode is Mode.REFUSAL


async def test_alias_reaches_it_and_only_a_listed_name_is_in_the_menu(declare):
    talk = declare(lambda inputs: Result("42"), aliases=("trinket",))
    assert await talk.send("/Trinket") == "42"
    assert {"toy", "trinket"} & menu().keys() == {"toy"}
    declare(lambda inputs: Result("42"), listed=False)
    assert "toy" not in menu()
    assert "toy" not in await talk.send("/help")


async def test_field_is_offered_until_it_has_a_value(declare):
    talk = declare(fee_view, fields=(FEE,))
    await talk.send("/toy")
    assert await talk.tap("fee 2%") == "Fee 0.02, assumed: []"
    assert "fee 1%" not in talk.buttons
    assert await talk.tap("No fee") == "Fee 0.0, assumed: []"


async def test_setting_stays_assumed_until_a_value_is_given(declare):
    talk = declare(fee_view, fields=(FEE,))
    talk.library.prefer("fee", "1%")
    assert await talk.send("/toy") == "Fee 0.01, assumed: ['fee']"
    await talk.tap("Change…")
    assert await talk.tap("Back") == "Fee 0.01, assumed: ['fee']"
    for label in ("Change…", "Fee", "1%"):
        await talk.tap(label)
    assert talk.text == "Fee 0.01, assumed: []"


async def test_field_that_the_command_needs_cannot_be_skipped(declare):
    talk = declare(fee_view, fields=(FEE,), needs=lambda inputs: None if "fee" in inputs.values else "fee")
    assert "What is the fee?" in await talk.send("/toy")
    assert "I need this one" in await talk.answer("skip")
    assert (await talk.answer("3")).startswith("Fee 0.03")


async def test_warnings_stand_above_the_headline_once_and_notes_below(declare):
    def view(inputs):
        series = replace(inputs.series[0], notes=(warning(_("These look like prices.")), _("One row was blank.")))
        return Result("Up 900%", ["Detail"], used=[series], warnings=[_("Only four values.")])

    lines = (await declare(view, takes=Takes.SERIES).send("/toy 4 6 5 3")).splitlines()
    assert lines[:5] == ["⚠ Only four values.", "⚠ These look like prices.", "", "Up 900%", "Detail"]
    assert [line for line in lines[5:] if "⚠" in line] == ["⚠ One row was blank."]


async def test_first_warning_is_kept_when_the_notes_overflow(declare):
    notes = [f"Note {index}: " + "long " * 40 for index in range(9)]
    talk = declare(lambda inputs: Result("Up 900%", warnings=["Beware."], notes=notes))
    assert (await talk.send("/toy")).startswith("⚠ Beware.\n\nUp 900%")
    pages = await talk.tap("Notes")
    while "More" in talk.buttons:
        pages += await talk.tap("More")
    assert all(note in pages for note in notes)


async def test_explanation_follows_the_first_term(declare):
    talk = declare(lambda inputs: Result("42", terms=("median", "cagr"), explanation=["Others get 43."]))
    await talk.send("/toy")
    text = await talk.tap("Explain")
    assert text.startswith("Median\n")
    assert text.endswith("\n\nOthers get 43.")
    assert await talk.tap("Back") == "42"


async def test_action_runs_once_it_is_confirmed(declare):
    async def wipe(inputs, chat):
        if not inputs.is_confirmed:
            raise NeedsConfirmation(["Really?"], "Wipe")
        chat.library.prefer("rf", "")
        return Reply(["Wiped"])

    talk = declare(action=wipe)
    talk.library.prefer("rf", "2%")
    assert (await talk.send("/toy"), talk.library.settings) == ("Really?", {"rf": "2%"})
    assert (await talk.tap("Wipe"), talk.library.settings) == ("Wiped", {})


@pytest.mark.parametrize(
    ("key", "about"),
    [
        ("years", About.FIELD),
        ("series", About.SERIES),
        ("more series", About.MORE_SERIES),
        ("vs", About.SOURCE),
        ("12", About.SOURCE),
        ("0.column", About.READING),
        ("vs.kind", About.READING),
        ("file.sheet.name", About.READING),
        ("arguments", About.ARGUMENTS),
        ("keep", About.CONFLICT),
        ("overwrite", About.CONFIRMATION),
        ("paste", About.PASTE),
        ("paste.join 1", About.PASTE_JOIN),
    ],
)
def test_keys_of_release_1_0_0_are_read_and_written_alike(key, about):
    asking = Asking.from_key(key)
    assert (asking.about, asking.key) == (about, key)


def test_no_name_is_declared_twice_or_taken_by_the_dialog():
    assert len(set(COMMAND_NAMES)) == len(COMMAND_NAMES)
    fields = {field.name for command in commands.COMMANDS.values() for field in command.fields}
    assert {Asking.from_key(name).about for name in fields} == {About.FIELD}
