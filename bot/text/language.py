"""A reader's language: its catalogue of sentences, and how it writes numbers."""

from __future__ import annotations

import gettext
import re
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from bot.text.catalogues import load

if TYPE_CHECKING:
    from babel import Locale


class Spoken(NamedTuple):
    """A language that a chat can be set to."""

    locale: str
    own_name: str
    english_name: str


SPOKEN = {
    "en": Spoken("en", "English", "English"),
    "ru": Spoken("ru", "Русский", "Russian"),
    "uk": Spoken("uk", "Українська", "Ukrainian"),
    "es": Spoken("es", "Español", "Spanish"),
    "pt": Spoken("pt_BR", "Português", "Portuguese"),
    "de": Spoken("de", "Deutsch", "German"),
    "id": Spoken("id", "Indonesia", "Indonesian"),
    "tr": Spoken("tr", "Türkçe", "Turkish"),
    "hi": Spoken("en_IN", "English (India)", "Hindi"),
}
"""By the two-letter code that Telegram uses."""

_RUPIAH = ("IDR", "RP")
_RUPEES = ("₹", "INR", "Rs", "Rs.", "")  # An Indian reader's amounts are rupees unless they say otherwise.


@dataclass(frozen=True)
class Language:
    """One language that replies can be worded in. Its catalogue and Babel's data load on first use."""

    code: str
    """A locale name, such as `en` or `pt_BR`."""

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return language_named, (self.code,)  # What it has loaded stays behind when it goes to a worker process.

    @cached_property
    def telegram_code(self) -> str:
        """Such as `hi` for `en_IN`: the language that its readers write in."""
        return next((code for code, each in SPOKEN.items() if each.locale == self.code), self.code)

    @cached_property
    def catalogue(self) -> gettext.NullTranslations:
        """Gives the English sentence for any that it lacks."""
        return load(self.code)

    @property
    def is_translated(self) -> bool:
        return isinstance(self.catalogue, gettext.GNUTranslations)

    @cached_property
    def locale(self) -> Locale:
        from babel import Locale

        return Locale.parse(self.code)

    @cached_property
    def marks(self) -> dict[int, str]:
        """For `str.translate`: from English's decimal and thousands marks to this language's."""
        symbols = self.locale.number_symbols["latn"]
        return {ord("."): symbols["decimal"], ord(","): symbols["group"]}

    def with_percent_sign(self, digits: str) -> str:
        """12%, 12 % or %12."""
        pattern = self.locale.percent_formats[None]
        return _signed(digits, pattern.prefix[0], pattern.suffix[0])

    def counts_in_lakhs(self, currency: str) -> bool:
        return self.code.endswith("_IN") and currency in _RUPEES

    def with_currency(self, digits: str, currency: str) -> str:
        """$12, CHF 12, 12 € or ₹12,00,000."""
        if self.counts_in_lakhs(currency):
            digits = re.sub(r"[\d,]+(?=,\d{3})", _in_pairs, digits)
        if currency.upper() in _RUPIAH and self.code == "id":
            return _signed(digits, "Rp", "")
        pattern = self.locale.currency_formats["standard"]
        before, after = (part[0].replace("¤", currency) for part in (pattern.prefix, pattern.suffix))
        return _signed(digits, before + " " if before[-1:].isalpha() else before, after) if currency else digits


def _in_pairs(thousands: re.Match[str]) -> str:
    return re.sub(r"(?<=\d)(?=(?:\d\d)+$)", ",", thousands[0].replace(",", ""))


def _signed(digits: str, before: str, after: str) -> str:
    sign = digits[0] if digits[0] in "+-−" else ""
    return f"{sign}{before}{digits.removeprefix(sign)}{after}"


ENGLISH = Language("en")
_LOADED = {ENGLISH.code: ENGLISH}


def language_named(code: str) -> Language:
    """The one instance for a locale name, so that its catalogue is read once."""
    return _LOADED.setdefault(code, Language(code))


def language_for(*tags: str | None) -> Language:
    """The first of these tags, such as `de` or `pt-br`, that we speak. English if there is none."""
    codes = (re.split("[-_]", tag)[0].lower() for tag in tags if tag)
    return next((language_named(SPOKEN[code].locale) for code in codes if code in SPOKEN), ENGLISH)
