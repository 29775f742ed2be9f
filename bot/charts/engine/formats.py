"""Numbers short enough for a tick or a label, at any size, as values that each language writes."""

import math
from dataclasses import dataclass, replace

from bot.charts import wording
from bot.text import Language, Message, Wordable

_UNITS = ((1e12, wording.TRILLIONS), (1e9, wording.BILLIONS), (1e6, wording.MILLIONS), (1e3, wording.THOUSANDS))
_INDIAN_UNITS = ((1e7, "Cr"), (1e5, "L"))
_MOST_CRORES = 1e12  # From here, a count of crores is too long for a tick.
# Ticks are round numbers, so they take few of these digits; the rest keep close ticks distinct.
TICK_DIGITS = 6


@dataclass(frozen=True)
class ShortFigure(Wordable):
    """A rounded number, which takes the reader's marks and puts its sign for percent or money where they do."""

    digits: str
    """With its sign, and English's marks."""
    unit: Message | None = None
    is_percent: bool = False
    currency: str = ""
    suffix: str = ""
    in_lakhs: str = ""
    """An amount as an Indian reader writes it, such as 41L or 1.2Cr."""

    def word(self, language: Language) -> str:
        if self.in_lakhs and language.counts_in_lakhs(self.currency):
            return language.with_currency(self.in_lakhs.replace("-", "−"), self.currency)
        text = self.digits.replace("-", "−").translate(language.marks)
        if self.unit:
            text = self.unit.format(number=text).word(language)
        if self.is_percent:
            return language.with_percent_sign(text)
        return language.with_currency(text, self.currency) + self.suffix


def compact(value: float, digits: int = 3) -> ShortFigure:
    """At most `digits` significant digits: 0.25, 950, 12.5k, 3M, 1e30."""
    if math.isnan(value):
        return ShortFigure(wording.UNDEFINED)
    sign = "-" if value < 0 else ""
    size = float(f"{abs(value):.{digits}g}")
    if math.isinf(size):
        return ShortFigure(sign + "∞")
    if size >= 1e15 or 0 < size < 1e-4:
        mantissa, exponent = f"{size:.{digits}e}".split("e")
        return ShortFigure(f"{sign}{float(mantissa):g}e{int(exponent)}")
    scale, unit = next((pair for pair in _UNITS if size >= pair[0]), (1.0, None))
    return ShortFigure(f"{sign}{size / scale:g}", unit)


def fixed(value: float, decimals: int) -> ShortFigure:
    return ShortFigure(f"{value:z.{decimals}f}")


def percent(rate: float, digits: int = 3) -> ShortFigure:
    points = float(f"{rate * 100:.{digits}g}")
    # "1k%" is a puzzle, so thousands are written out.
    figure = ShortFigure(f"{points:,g}") if 1e3 <= abs(points) < 1e6 else compact(points, digits)
    return replace(figure, is_percent=True)


def signed_percent(rate: float, digits: int = 3) -> ShortFigure:
    figure = percent(rate, digits)
    return replace(figure, digits="+" + figure.digits) if rate > 0 else figure


def exact_percent(rate: float) -> ShortFigure:
    """Two decimals, as in a caption, for a figure that the caption also gives."""
    if abs(rate) < 1e-12 or 5e-5 <= abs(rate) < 100:
        return ShortFigure(f"{rate * 100:z,.2f}", is_percent=True)
    return percent(rate)


def money(amount: float, currency: str, digits: int = 3) -> ShortFigure:
    rounded = float(f"{amount:.{digits}g}")
    in_lakhs = next((f"{rounded / size:g}{unit}" for size, unit in _INDIAN_UNITS if abs(rounded) >= size), "")
    return replace(compact(amount, digits), currency=currency, in_lakhs=in_lakhs if abs(rounded) < _MOST_CRORES else "")


def multiple(growth: float, digits: int = 3) -> ShortFigure:
    return replace(compact(growth, digits), suffix="×")
