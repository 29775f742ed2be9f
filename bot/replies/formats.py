"""How figures are written. An undefined or unrepresentable figure is a word, never nan or inf."""

import math
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from bot.replies.text import Table

TABLE_WIDTH = 32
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


def display_width(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def figures(rows: Iterable[tuple[str, str]]) -> Table:
    """Labels on the left and figures on the right; a figure that does not fit goes under its label."""
    rows = list(rows)
    width = min(TABLE_WIDTH, max(len(label) + len(figure) for label, figure in rows) + 2)
    return Table(
        "\n".join(
            label + figure.rjust(width - len(label))
            if len(label) + len(figure) < width
            else f"{label}\n{figure.rjust(width)}"
            for label, figure in rows
        )
    )


def columns(rows: Sequence[Sequence[str]]) -> Table:
    """Names on the left, shortened to fit, then columns of figures."""
    widths = [max(len(row[index]) for row in rows) + 1 for index in range(1, len(rows[0]))]
    room = min(max(4, TABLE_WIDTH - sum(widths)), max(display_width(row[0]) for row in rows))

    def fitted(name: str) -> str:
        name = " ".join(name.split())
        while display_width(name) > room:
            name = name[:-2] + "…"
        return name + " " * (room - display_width(name))

    lines = (fitted(row[0][:TABLE_WIDTH]) + "".join(map(str.rjust, row[1:], widths)) for row in rows)
    return Table("\n".join(lines))
