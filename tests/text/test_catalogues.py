"""The translations in bot/text/locales, and the tools that keep them."""

import gettext
import string
import sys
from functools import cache

import pytest
from babel.messages.pofile import read_po

from bot.dialog.pages.index import TAGLINE, menu
from bot.handlers import wording
from bot.text import SPOKEN, Message, amount, language_for, language_named, word
from bot.text.catalogues import LOCALES, compile_catalogue, load
from bot.text.extraction import TRANSLATED, extract, forms_of, update

every_catalogue = pytest.mark.parametrize("locale", sorted(path.stem for path in LOCALES.glob("*.po")))
template = cache(extract)

SOURCE = """
GREETING = _("Hello, {name}")
DAYS = {
    "few": ngettext("{count} day", "{count} days"),
}
RANGE = pgettext("title", "95% range")
"""


@cache
def entries(locale):
    with (LOCALES / f"{locale}.po").open("rb") as file:
        return {(each.context, each.id): each for each in read_po(file) if each.id}


def placeholders(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name is not None}


@every_catalogue
def test_catalogue_is_complete(locale):
    assert locale in TRANSLATED
    done = {key for key, each in entries(locale).items() if all(forms_of(each.string)) and not each.fuzzy}
    assert not {(each.context, each.id) for each in template() if each.id} - done, "run make messages, and translate"


@every_catalogue
def test_placeholders_match(locale):
    for entry in entries(locale).values():
        wanted = set().union(*map(placeholders, forms_of(entry.id)))
        optional = {"count"} if entry.pluralizable else set()  # A form may say "one" in words.
        for form in filter(None, forms_of(entry.string)):
            assert wanted - optional <= placeholders(form) <= wanted | optional, form


@every_catalogue
def test_compiled_catalogue_is_current(locale):
    with (LOCALES / f"{locale}.mo").open("rb") as file:
        assert gettext.GNUTranslations(file).info() == load(locale).info(), "run make messages"


@pytest.mark.parametrize("language", [language_named(each.locale) for each in SPOKEN.values()], ids=SPOKEN)
def test_profile_and_toasts_fit_telegram(language):
    assert len(word(TAGLINE, language)) <= 120
    assert len(word(wording.DESCRIPTION, language)) <= 512
    assert all(1 <= len(word(summary, language)) <= 256 for summary in menu().values())
    command = "/performance@" + "x" * 32
    toasts = [each for name, each in vars(wording).items() if name.startswith(("NOT_YOUR", "QUESTION_", "STALE_"))]
    assert all(len(word(each.format(command=command), language)) <= 200 for each in toasts)


def test_extraction_finds_every_message_that_a_module_holds():
    modules = [module for name, module in sys.modules.items() if name.startswith("bot.")]
    held = [each for module in modules for each in vars(module).values() if isinstance(each, Message)]
    assert len(held) > 100
    assert [each for each in held if not template().get(each.id, each.context or None)] == []


@pytest.fixture
def folder(tmp_path):
    """Catalogues for a package of three messages."""
    (tmp_path / "toy").mkdir()
    (tmp_path / "toy" / "wording.py").write_text(SOURCE)
    assert dict(update(tmp_path, tmp_path / "toy")) == dict.fromkeys(TRANSLATED, 3)
    return tmp_path


def translate(folder, greeting):
    path, entry = folder / "ru.po", 'msgid "Hello, {name}"\nmsgstr "'
    path.write_text(path.read_text("utf-8").replace(entry, entry + greeting), "utf-8")


def test_template_names_the_file_and_constant_but_no_line(folder):
    text = (folder / "messages.pot").read_text()
    assert '#. DAYS\n#: toy/wording.py\n#, python-brace-format\nmsgid "{count} day"' in text
    assert '#: toy/wording.py\nmsgctxt "title"\nmsgid "95% range"' in text
    assert "nplurals=3" in (folder / "ru.po").read_text("utf-8")


def test_edit_to_a_catalogue_shows_without_compiling(folder):
    translate(folder, "Привет, {name}")
    assert load("ru", folder).gettext("Hello, {name}") == "Привет, {name}"
    assert load("ru", folder).pgettext("title", "95% range") == "95% range"
    assert load("ru", folder).ngettext("{count} day", "{count} days", 5) == "{count} days"


def test_update_keeps_translations_and_changes_nothing_twice(folder):
    translate(folder, "Привет, {name}")
    assert dict(update(folder, folder / "toy"))["ru"] == 2
    files = {path: path.read_bytes() for path in folder.glob("*.?o*")}
    list(update(folder, folder / "toy"))
    assert files == {path: path.read_bytes() for path in files}
    assert files[folder / "ru.mo"] == compile_catalogue(files[folder / "ru.po"], "ru")


def test_reworded_message_is_english_until_its_translation_is_checked(folder):
    translate(folder, "Привет, {name}")
    (folder / "toy" / "wording.py").write_text(SOURCE.replace("Hello,", "Hello there,"))
    assert dict(update(folder, folder / "toy"))["ru"] == 3
    assert "Привет" in (folder / "ru.po").read_text("utf-8")
    assert load("ru", folder).gettext("Hello there, {name}") == "Hello there, {name}"


@pytest.mark.parametrize(
    ("tags", "locale"),
    [(["pt-br"], "pt_BR"), (["pt"], "pt_BR"), (["DE", "ru"], "de"), ([None, "fa", "uk"], "uk"), (["zh-hans"], "en")],
)
def test_first_language_that_we_speak_is_chosen(tags, locale):
    assert language_for(*tags).code == locale


@pytest.mark.parametrize(
    ("value", "currency", "text"),
    [
        (12345678, "₹", "₹1,23,45,678"),
        (-100000, "₹", "-₹1,00,000"),
        (4098469, "", "40,98,469"),
        (99999, "INR", "INR 99,999"),
        (999.5, "₹", "₹999.50"),
        (1234567, "$", "$1,234,567"),
    ],
)
def test_hindi_groups_rupees_in_lakhs(value, currency, text):
    assert word(amount(value, currency), language_for("hi")) == text
