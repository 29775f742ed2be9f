"""Figures as values that each language writes. An undefined or unrepresentable one is a word, never nan or inf."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from bot.text.language import Language
from bot.text.message import Text, Wordable, _, pgettext, word

UNDEFINED = pgettext("in place of a figure", "undefined")
TOO_LARGE = pgettext("in place of a figure", "too large")
UNDER = _("under {percent}")
OVER = _("over {percent}")

_ROUNDING_NOISE = 1e-10
_PLAIN_LIMIT = 1e13  # Beyond it, the digits of a float no longer reach the cents.
_WHOLE_AMOUNTS_FROM = 999.995  # What rounds to a thousand.


@dataclass(frozen=True)
class Figure(Wordable, tag="figure"):
    """A number to `decimals` places, or more where it would round to zero."""

    value: float
    decimals: int = 2
    is_percent: bool = False
    """It has a percent sign. `value` is then in points: 5 for 5%."""
    is_signed: bool = False
    is_trimmed: bool = False
    """It has no zeros at the end of its decimals."""

    @property
    def quantity(self) -> float:
        return round(self.value, self.decimals)

    def word(self, language: Language) -> str:
        digits = _digits(self.value, self.decimals)
        if self.is_trimmed and "." in digits and "×" not in digits:
            digits = digits.rstrip("0").rstrip(".")
        if self.is_signed and not digits.startswith("-"):
            digits = "+" + digits
        digits = digits.translate(language.marks)
        return language.with_percent_sign(digits) if self.is_percent else digits


@dataclass(frozen=True)
class Exact(Wordable, tag="exact"):
    """A number with just the digits that a person would type, in the reader's decimal mark."""

    value: float
    is_percent: bool = False

    @property
    def quantity(self) -> float:
        return self.value

    def word(self, language: Language) -> str:
        digits = brief(self.value).translate(language.marks)
        return language.with_percent_sign(digits) if self.is_percent else digits


@dataclass(frozen=True)
class Money(Wordable, tag="money"):
    """An amount, whole from a thousand up. `currency` is a sign or a code, and may be empty."""

    value: float
    currency: str = ""
    has_cents: bool = False
    """It keeps its cents at any size, so that it can be checked against a statement."""

    def word(self, language: Language) -> str:
        size = abs(self.value)
        is_whole = size >= _WHOLE_AMOUNTS_FROM and not self.has_cents
        digits = _digits(size, 0) if is_whole else _digits(round(size, 2), 2).removesuffix(".00")
        sign = "-" if self.value <= -0.005 else ""
        return language.with_currency(sign + digits.translate(language.marks), self.currency)


@dataclass(frozen=True)
class Listed(Wordable, tag="listed"):
    """Figures one after another. Where the decimal mark is a comma, semicolons part them."""

    figures: tuple[Text, ...]

    def word(self, language: Language) -> str:
        separator = "; " if language.marks[ord(".")] == "," else ", "
        return separator.join(word(each, language) for each in self.figures)


def listed(figures: Iterable[Text]) -> Wordable:
    return Listed(tuple(figures))


def _digits(value: float, decimals: int) -> str:
    """With English's marks."""
    if abs(value) >= _PLAIN_LIMIT:
        mantissa, exponent = f"{value:.2e}".split("e")
        return f"{mantissa}×10^{int(exponent)}"
    if abs(value) < _ROUNDING_NOISE:
        value = 0.0
    elif decimals and abs(value) < 0.5 * 10**-decimals:
        decimals = 1 - math.floor(math.log10(abs(value)))
    # Halves go up, as on paper, whichever side of the half the binary value fell.
    rounded = Decimal(f"{value:.14g}").quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    return f"{rounded + 0:,f}"


def _in_words(value: float | None) -> Wordable:
    return UNDEFINED if value is None or math.isnan(value) else TOO_LARGE


def number(value: float | None, decimals: int = 2, *, signed: bool = False, trimmed: bool = False) -> Wordable:
    if value is None or not math.isfinite(value):
        return _in_words(value)
    return Figure(float(value), decimals, is_signed=signed, is_trimmed=trimmed)


def percent(fraction: float | None, decimals: int = 2, *, signed: bool = False, trimmed: bool = False) -> Wordable:
    if fraction is None or not math.isfinite(fraction * 100):
        return _in_words(fraction)
    return Figure(float(fraction) * 100, decimals, is_percent=True, is_signed=signed, is_trimmed=trimmed)


def chance(probability: float, decimals: int = 2) -> Wordable:
    """Never rounds a possible thing to impossible or certain."""
    step = 10 ** (-2 - decimals)
    if 0 < probability < step / 2:
        return UNDER.format(percent=percent(step, decimals))
    if 1 - step / 2 <= probability < 1:
        return OVER.format(percent=percent(1 - step, decimals))
    return percent(probability, decimals)


def amount(value: float | None, currency: str = "") -> Wordable:
    return _in_words(value) if value is None or not math.isfinite(value) else Money(float(value), currency)


def exact_amount(value: float, currency: str = "") -> Wordable:
    return Money(float(value), currency, has_cents=True) if math.isfinite(value) else _in_words(value)


def brief(value: float) -> str:
    """A figure as it is typed in a command, in any language: a decimal point, and no padding zeros."""
    return f"{Decimal(f'{value + 0.0:.12g}'):f}"
