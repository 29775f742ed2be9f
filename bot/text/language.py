"""A reader's language: its catalogue of sentences, and how it writes numbers."""

from __future__ import annotations

import gettext
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel import Locale

LOCALES = Path(__file__).with_name("locales")


@dataclass(frozen=True)
class Language:
    """One language that replies can be worded in. Its catalogue and Babel's data load on first use."""

    code: str
    """A locale name, such as `en` or `pt_BR`."""

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return language_named, (self.code,)  # What it has loaded stays behind when it goes to a worker process.

    @cached_property
    def catalogue(self) -> gettext.NullTranslations:
        """Gives the English sentence for any that it lacks."""
        path = LOCALES / f"{self.code}.mo"
        if not path.exists():
            return gettext.NullTranslations()
        with path.open("rb") as file:
            return gettext.GNUTranslations(file)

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

    def with_currency(self, digits: str, currency: str) -> str:
        """$12, CHF 12 or 12 €."""
        pattern = self.locale.currency_formats["standard"]
        before, after = (part[0].replace("¤", currency) for part in (pattern.prefix, pattern.suffix))
        return _signed(digits, before + " " if before[-1:].isalpha() else before, after) if currency else digits


def _signed(digits: str, before: str, after: str) -> str:
    sign = digits[0] if digits[0] in "+-−" else ""
    return f"{sign}{before}{digits.removeprefix(sign)}{after}"


ENGLISH = Language("en")
_LOADED = {ENGLISH.code: ENGLISH}


def language_named(code: str) -> Language:
    """The one instance for a locale name, so that its catalogue is read once."""
    return _LOADED.setdefault(code, Language(code))
