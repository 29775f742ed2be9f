"""How figures are written. An undefined or unrepresentable figure is a word, never nan or inf."""

import math
from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from bot.replies.tables import figures

__all__ = ["figures"]

UNDEFINED = "undefined"
TOO_LARGE = "too large"

_ROUNDING_NOISE = 1e-10
_PLAIN_LIMIT = 1e13
_PERIOD_NAMES = {1: "year", 4: "quarter", 12: "month", 52: "week"}


def number(value: float | None, decimals: int = 2) -> str:
    """`decimals` places, or more where the figure would round to zero."""
    if value is None or math.isnan(value):
        return UNDEFINED
    if math.isinf(value):
        return TOO_LARGE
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


def percent(fraction: float | None, decimals: int = 2) -> str:
    text = number(None if fraction is None else fraction * 100, decimals)
    return text if text in (UNDEFINED, TOO_LARGE) else text + "%"


def chance(probability: float, decimals: int = 2) -> str:
    """Never rounds a possible thing to impossible or certain."""
    step = 10 ** (-2 - decimals)
    if 0 < probability < step / 2:
        return f"under {percent(step, decimals)}"
    if 1 - step / 2 <= probability < 1:
        return f"over {percent(1 - step, decimals)}"
    return percent(probability, decimals)


def brief(value: float) -> str:
    """A figure as a person would type it: no padding zeros."""
    return np.format_float_positional(value + 0.0, precision=12, fractional=False, trim="-")


def amount(value: float | None, currency: str = "") -> str:
    if value is None or not math.isfinite(value):
        return number(value)
    digits = (number(abs(value), 0) if abs(value) >= 999.995 else number(round(abs(value), 2), 2)).removesuffix(".00")
    gap = " " if currency.isalpha() else ""
    return f"{'-' if value <= -0.005 else ''}{currency}{gap}{digits}"


def count(quantity: float, unit: str) -> str:
    """Such as "1 year" or "2.5 years"."""
    digits = f"{quantity:,.2f}".rstrip("0").rstrip(".")
    return f"{digits} {unit}" if digits == "1" else f"{digits} {unit}s"


def duration(years: float) -> str:
    if years < 60 / 365.25:
        return count(round(years * 365.25), "day")
    return count(round(years * 12), "month") if years < 0.96 else count(round(years, 1), "year")


def period_name(periods_per_year: int) -> str:
    return _PERIOD_NAMES.get(periods_per_year, "day")


def date(day: np.datetime64, periods_per_year: int = 252) -> str:
    """No finer than the series: 2024-03-15, 2024-03 or 2024."""
    return str(day)[: {1: 4, 4: 7, 12: 7}.get(periods_per_year, 10)]
