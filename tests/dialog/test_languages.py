"""What is typed, offered and exported in a language other than English."""

import pytest

from bot.charts.engine.formats import money
from bot.dialog import wording
from bot.dialog.pages.language import offer_language
from bot.dialog.requests.typed_words import option_in
from bot.problems import Option
from bot.replies.reply import Reply, Verb, button, rows_of
from bot.text import SPOKEN, Language, _, language_for, word
from tests.dialog.talking import Talk
from tests.text.pseudo import PSEUDO

every_language = pytest.mark.parametrize("language", [language_for(code) for code in SPOKEN], ids=SPOKEN)


@pytest.mark.parametrize("language", [PSEUDO, *map(language_for, SPOKEN)], ids=["pseudo", *SPOKEN])
async def test_control_words_are_understood_in_the_readers_language_and_in_english(language):
    talk = Talk(language=language)
    first = await talk.send("/sharpe")
    for back in (word(wording.TYPED_BACK, language), word(wording.BACK, language) + "!", "Back"):
        assert await talk.answer("12") != first
        assert await talk.answer(back) == first
    assert await talk.answer(word(wording.TYPED_CANCEL, language)) == word(wording.CANCELLED, language)


async def test_label_of_a_suggestion_can_be_typed():
    talk = Talk(language=PSEUDO)
    await talk.send("/stdev")
    await talk.answer("4 6 5 3 7")
    await talk.answer(next(label for label, each in talk.buttons.items() if each.action.value == "monthly"))
    assert talk.screen.draft.request.values == {"frequency": "monthly"}


@pytest.mark.parametrize(("label", "typed"), [("İptal", "iptal"), ("Aylık", "AYLIK"), ("Ещё", "еще")])
def test_case_is_ignored_in_any_alphabet(label, typed):
    assert option_in(typed, [Option(label, "x")], PSEUDO)


@every_language
async def test_offered_command_line_reads_back_the_same(language):
    asker = Talk()
    await asker.send("/project")
    for text in ("7.125", "15.5", "20", "2.125", "skip", "1,250.5", "done"):
        await asker.answer(text)
    line = next(line for line in asker.text.splitlines() if line.startswith("/project"))
    reader = Talk(language=language)
    await reader.send(line)
    assert reader.screen.reply.lines[:3] == asker.screen.reply.lines[:3]


@every_language
async def test_export_is_the_same_file_and_reads_back_the_same(language):
    talks = Talk(), Talk(language=language)
    for talk in talks:
        await talk.send("/save fund monthly 1.125 -2.5 3.375 0.5")
        await talk.send("/export")
    (english,), (other,) = (talk.screen.reply.documents for talk in talks)
    assert english == other
    for talk in talks:
        await talk.send("/stdev", (other.name, other.content.decode()))
    assert talks[0].screen.reply.lines == talks[1].screen.reply.lines


@pytest.mark.parametrize("message", ["/settings language", "/language"])
async def test_language_is_picked_from_buttons(message):
    talk = Talk()
    await talk.send(message)
    assert "Language: Deutsch" in await talk.tap("Deutsch")
    assert talk.library.settings == {"language": "de"}


@pytest.mark.parametrize("message", ["/language pt", "/settings language Português", "/settings language pt_BR"])
async def test_language_is_set_by_its_code_or_name(message):
    talk = Talk()
    await talk.send(message)
    assert talk.library.settings == {"language": "pt"}


async def test_another_language_is_offered_once(monkeypatch):
    monkeypatch.setattr(Language, "is_translated", property(lambda language: language.code == "ru"))
    talk = Talk()
    assert [await offer_language(code, talk.resources) for code in ("en", "hi", "fa")] == [None] * 3
    talk.screen = await offer_language("ru", talk.resources)
    await talk.tap("Русский")
    assert talk.library.settings["language"] == "ru"
    assert await offer_language("ru", talk.resources) is None


def test_row_is_split_where_its_translated_labels_are_longer(monkeypatch):
    reply = Reply([], rows_of([button(_("Fee"), Verb.ASK)] * 4))
    monkeypatch.setattr(PSEUDO.catalogue, "gettext", lambda message: "Verwaltungsgebühr")
    assert [len(row) for row in reply.buttons] == [4]
    assert [len(row) for row in reply.worded(PSEUDO).buttons] == [2, 2]


@pytest.mark.parametrize(
    ("value", "currency", "text"),
    [
        (4098469, "₹", "₹41L"),
        (-1.25e7, "₹", "−₹1.25Cr"),
        (9_999_999, "", "1Cr"),
        (50e3, "₹", "₹50k"),
        (4e6, "$", "$4M"),
    ],
)
def test_chart_counts_rupees_in_lakhs_for_hindi(value, currency, text):
    assert word(money(value, currency), language_for("hi")) == text
