"""Saved series, settings and privacy, on both databases."""

import time

import pytest
from sqlalchemy import func, select

from bot.commands import save as saving
from bot.store import library, retention
from bot.store.tables import metadata
from tests.databases import empty_database_url  # noqa: F401
from tests.samples import price_file


@pytest.fixture
def database_url(empty_database_url):  # noqa: F811
    return empty_database_url


async def row_counts(bot):
    tables = [table for table in metadata.tables.values() if table.name != "inbox"]
    counts = await bot.database.run(lambda c: {t.name: c.scalar(select(func.count()).select_from(t)) for t in tables})
    return {name: count for name, count in counts.items() if count}


async def test_name_works_wherever_a_series_does(chat):
    await chat.send("/save Pension monthly 4 6 5 3 7")
    await chat.send("/save other monthly 1 -2 3 0 2")
    for message in ("/stdev pension", "/sharpe PENSION", "/risk pension vs other", "/compare pension other", "pension"):
        assert "5.48%" in (await chat.send(message)).text
    for message in ("/project pension 5y", "/portfolio pension 60 other 40", "/compare all"):
        assert (await chat.send(message)).photo
    assert 'Did you mean "Pension"' in (await chat.send("/stdev penison")).text


async def test_save_in_reply_and_guided(chat):
    result = await chat.send("/stdev 4 6 5 3 7")
    await chat.send("/save a1", reply_to=result)
    await chat.send("/save b1", reply_to=(await chat.send("4 6 5 3 7")).sent)
    for text in ("/save", "c1", "4 6 5 3 7"):
        await chat.send(text)
    for name in ("a1", "b1", "c1"):
        assert "1.58%" in (await chat.send(f"/stdev {name}")).text


async def test_dollar_forces_the_ticker(chat):
    await chat.send("/save voo 4 6 5 3 7")
    assert "1.58%" in (await chat.send("/stdev VOO")).text
    assert "daily prices" in (await chat.send("/stdev $VOO")).text


@pytest.mark.parametrize("name", ["rf", "monthly", "all", "vol15", "vs", "a<b>", "x" * 33])
async def test_unusable_name_is_asked_again_with_the_data_kept(chat, name):
    assert name in (await chat.send(f"/save {name} 4 6 5 3 7")).text
    assert "Saved as fine" in (await chat.send("fine")).text


async def test_overwriting_asks_first(chat):
    await chat.send("/save fund 4 6 5 3 7")
    await chat.send("/save FUND 40 -20 60 -10 100")
    await chat.tap("Cancel")
    assert "1.58%" in (await chat.send("/stdev fund")).text
    question = await chat.send("/save fund 40 -20 60 -10 100")
    await chat.tap("Replace")
    assert "49.80%" in (await chat.send("/stdev fund")).text
    assert (await chat.tap("Replace", on=question.last)).toast == "That is already done."


async def test_listing_uses_and_deletes(chat):
    await chat.send("/save fund 4 6 5 3 7")
    assert "fund: 5 yearly returns" in (await chat.send("/saved")).text
    await chat.tap("fund")
    result = await chat.tap("Stdev")
    await chat.send("/saved")
    await chat.tap("Delete")
    assert "Nothing is saved" in (await chat.tap("Yes, delete")).text
    assert "1.58%" in (await chat.tap("Steps", on=result.last)).text


async def test_names_are_limited(chat, monkeypatch):
    assert saving.MOST_NAMES == 100
    monkeypatch.setattr(saving, "MOST_NAMES", 12)
    for index in range(12):
        await chat.send(f"/save fund{index:02} 4 6 5")
    assert "12 saved names" in (await chat.send("/save extra 4 6 5")).text
    await chat.send("/saved")
    assert "fund11" in (await chat.tap("More")).text
    assert sum(bool(shown.document) for shown in (await chat.send("/export")).messages) == 10
    assert sum(bool(shown.document) for shown in (await chat.tap("Send more")).messages) == 2


async def test_private_series_is_usable_but_never_listed_in_a_group(chat, group, at):
    await chat.send("/save secret 4 6 5 3 7")
    await chat.send("/save hidden 1 2 3 5 4")
    member = group.member(chat)
    assert "1.58%" in (await member.send(f"/stdev{at} secret")).text
    for message in (f"/saved{at}", f"/export{at}", f"/compare{at} all", f"/stdev{at} secrte"):
        reply = await member.send(message)
        assert "secret" not in reply.text
        assert reply.document is None
    assert (await group.member().send(f"/stdev{at} secret")).photo is None


async def test_group_series_is_changed_only_by_its_author_or_an_admin(group, at):
    author, other, admin = group.member(), group.member(), group.member(admin=True)
    await author.send(f"/save{at} club 4 6 5 3 7")
    assert "1.58%" in (await other.send(f"/stdev{at} club")).text
    assert (await author.in_private().send("/stdev club")).photo is None
    assert "Only they or an admin" in (await other.send(f"/save{at} club 1 2 3")).text
    await other.send(f"/saved{at}")
    assert "Only they or an admin" in (await other.tap("Delete")).text
    await author.send(f"/save{at} club 1 2 3")
    assert not (await other.tap("Replace")).messages
    await author.tap("Replace")
    await admin.send(f"/saved{at}")
    await admin.tap("Delete")
    assert not (await other.tap("Yes, delete")).messages
    assert "Deleted club" in (await admin.tap("Yes, delete")).text


async def test_settings_fill_what_a_command_leaves_out(chat):
    await chat.send("/settings")
    await chat.tap("Risk-free")
    assert "Risk-free rate: 2%" in (await chat.tap("2%")).text
    await chat.tap("Currency")
    await chat.send("€")
    await chat.send("/settings inflation 2")
    assert "1.90" in (await chat.send("/sharpe 4 6 5 3 7")).text
    assert "3.16" in (await chat.send("/sharpe 4 6 5 3 7 rf 0")).text
    assert f"€{10_000 * (1.07 / 1.02) ** 20:,.0f}" in (await chat.send("/project 7 15 20")).text
    await chat.send("/settings reset all")
    assert "  38,697" in (await chat.send("/project 7 15 20")).text


async def test_group_settings_are_for_admins(chat, group, at):
    await chat.send("/settings rf 4")
    member = group.member(chat)
    assert "Only an admin" in (await member.send(f"/settings{at} rf 9")).text
    await group.member(admin=True).anonymously().send(f"/settings{at} rf 2")
    assert not (await member.tap("Reset all")).messages
    assert "1.90" in (await member.send(f"/sharpe{at} 4 6 5 3 7")).text


@pytest.mark.parametrize(
    "series",
    [
        "monthly 0.1% -0.2% 0.3% 0.15%",
        "prices 0.85 0.86 0.84",
        "returns 100 104 98",
        "\n2021 4.5\n2022 -2.3\n2023 6.1",
        "VOO",
    ],
)
async def test_export_reads_back(chat, series):
    await chat.send(f"/save fund {series}")
    saved = await chat.send("/risk fund")
    file = (await chat.send("/export")).document
    again = await chat.upload(file.name, file.data)
    assert again.text.partition("Read as")[0] == saved.text.partition("Read as")[0]


async def test_forget_deletes_all_that_is_theirs_after_asking(bot, chat):
    await chat.send("/save fund 4 6 5 3 7")
    await chat.send("/settings rf 2")
    await chat.upload("fund.csv", price_file(30))
    await chat.inline("sharpe fund")
    await chat.send("/forget")
    await chat.tap("Cancel")
    assert "fund" in (await chat.send("/saved")).text
    await chat.send("/forget")
    await chat.send("/project")
    await chat.tap("Yes, delete all")
    assert await row_counts(bot) == {}


async def test_forget_leaves_a_group_its_series(chat, group, at):
    member = group.member(chat)
    await member.send(f"/save{at} club 4 6 5 3 7")
    await chat.send("/forget")
    await chat.tap("Yes, delete all")
    assert "Only they or an admin" in (await member.send(f"/save{at} club 1 2 3")).text


async def test_button_data_is_purged_after_thirty_days(bot, chat):
    assert "30 days" in (await chat.send("/privacy")).text
    await chat.send("/save fund 4 6 5 3 7")
    await chat.upload("fund.csv", price_file(30))
    await bot.database.run(lambda connection: retention.purge(connection, time.time() + 29 * 86400))
    assert (await chat.tap("Details")).messages
    await bot.database.run(lambda connection: retention.purge(connection, time.time() + 31 * 86400))
    assert await row_counts(bot) == {"saved": 1}
    assert "no longer works" in (await chat.tap("Back")).toast


async def test_oldest_files_go_first_over_the_quota(chat, monkeypatch):
    monkeypatch.setattr(library, "MOST_ATTACHED_BYTES", 3000)
    old = await chat.upload("old.csv", price_file(300))
    new = await chat.upload("new.csv", price_file(300, seed=1))
    assert "no longer have" in (await chat.tap("Details", on=old.last)).text
    assert "Calmar" in (await chat.tap("Details", on=new.last)).text


async def test_a_setting_does_not_shift_bare_numbers(chat):
    await chat.send("/settings rf 4")
    assert "Sharpe ratio 0.51" in (await chat.send("/sharpe 12 18.5 2.5")).text
    assert "Sharpe ratio 0.43" in (await chat.send("/sharpe 12 18.5")).text
    await chat.send("/project")
    assert "downside" in (await chat.send("12 18.5 10 2.5")).text
    assert "rf 2.50%" in (await chat.tap("Show result")).text


async def test_only_its_owners_typing_brings_a_private_series_into_a_group(chat, group, at):
    await chat.upload("account-88231.csv", price_file(30), caption="/save pension")
    owner, other = group.member(chat), group.member()
    await other.send(f"/stdve{at} pension")
    assert (await owner.tap("Run /stdev")).photo is None
    bait = await other.send(f"/sharpe{at} pension")
    assert (await owner.send(f"/risk{at}", reply_to=bait.sent)).photo is None
    shared = await owner.send(f"/risk{at} pension")
    assert shared.photo
    assert "88231" not in shared.text


async def test_overwriting_can_be_settled_in_words(chat):
    await chat.send("/save fund 4 6 5")
    question = await chat.send("/save fund 1 2 9")
    assert "4, 6, 5" in question.text
    assert "1, 2, 9" in question.text
    assert (await chat.send("no")).text == "Cancelled."
    await chat.send("/save fund 1 2 9")
    assert "Saved as fund" in (await chat.send("yes")).text
