"""Whose language a reply is in. A decimal comma shows it, whatever the catalogues say."""

import pytest

from bot.dialog import wording
from bot.handlers import profile
from bot.text import Language, language_for, word
from tests.text.pseudo import PSEUDO

STDEV = "/stdev 4 6 5 3 7"


def label(message, code):
    return word(message, language_for(code))


async def test_setting_comes_before_the_senders_language_and_that_before_english(bot):
    assert "1.58%" in (await bot.private_chat(language="fa").send(STDEV)).text
    chat = bot.private_chat(language="tr")
    assert "%1,58" in (await chat.send(STDEV)).text
    assert "Your settings" in (await chat.send("/settings language English")).text
    assert "1.58%" in (await chat.send(STDEV)).text
    assert "1.58%" in (await chat.inline("4 6 5 3 7")).cards[0].text
    await chat.send("/settings reset language")
    assert "%1,58" in (await chat.send(STDEV)).text
    assert "%1,58" in (await chat.inline("4 6 5 3 7")).cards[0].text


async def test_groups_result_keeps_its_language_whoever_taps(bot, group, at):
    turk, other = group.member(bot.private_chat(language="tr")), group.member()
    result = await turk.send(f"/stdev{at} 4 6 5 3 7")
    await other.tap(label(wording.EXPLAIN, "tr"), on=result.last)
    assert "%1,58" in (await other.tap(label(wording.BACK, "tr"))).text


async def test_groups_setting_applies_to_every_member(group, at):
    await group.owner.send(f"/settings{at} language tr")
    assert "%1,58" in (await group.member().send(f"/stdev{at} 4 6 5 3 7")).text


@pytest.fixture
def pseudo_german(monkeypatch):
    monkeypatch.setitem(vars(language_for("de")), "catalogue", PSEUDO.catalogue)
    monkeypatch.setattr(Language, "is_translated", property(lambda language: language.code == "de"))
    monkeypatch.setattr(profile, "PAUSE_SECONDS", 0)


async def test_menu_and_toasts_are_in_the_readers_language(pseudo_german, bot, telegram):
    await telegram.until(lambda: telegram.call_counts["setMyShortDescription"] == 2, 30)
    english, german = (telegram.commands[("all_private_chats", *code)] for code in ((), ("de",)))
    assert [each["command"] for each in german] == [each["command"] for each in english]
    assert not any(each["description"].isascii() for each in german)
    chat = bot.private_chat(language="de")
    page = await chat.send("/help")
    assert not (await chat.press("stale", on=page.last)).toast.isascii()


async def test_language_that_someone_writes_in_is_offered_once_after_the_answer(bot):
    chat, question = bot.private_chat(language="tr"), "what is the volatility of these returns: 4 6 5 3 7"
    assert len((await chat.send("/project start 10k return 7 vol 15 years 20 goal 50k")).messages) == 1
    answer, offer = (await chat.send(question)).messages
    assert "%1,58" in answer.text
    assert offer.text.startswith("I can reply in this language")
    assert len((await chat.send(question)).messages) == 1
    await chat.tap("English", on=offer)
    assert "1.58%" in (await chat.send(question)).text
