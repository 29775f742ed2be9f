"""Numbers short enough for a tick or a label, at any size."""

import math

_SUFFIXES = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k"), (1.0, ""))
# Ticks are round numbers, so they take few of these digits; the rest keep close ticks distinct.
TICK_DIGITS = 6


def compact(value: float, digits: int = 3) -> str:
    """At most `digits` significant digits: 0.25, 950, 12.5k, 3M, 1e30."""
    if math.isnan(value):
        return "–"
    sign = "−" if value < 0 else ""
    size = float(f"{abs(value):.{digits}g}")
    if math.isinf(size):
        return sign + "∞"
    if size >= 1e15 or 0 < size < 1e-4:
        mantissa, exponent = f"{size:.{digits}e}".split("e")
        return f"{sign}{float(mantissa):g}e{int(exponent)}".replace("-", "−")
    unit, suffix = next((pair for pair in _SUFFIXES if size >= pair[0]), _SUFFIXES[-1])
    return f"{sign}{size / unit:g}{suffix}"


def percent(rate: float, digits: int = 3) -> str:
    points = float(f"{rate * 100:.{digits}g}")
    # "1k%" is a puzzle, so thousands are written out.
    return f"{points:,g}%".replace("-", "−") if 1e3 <= abs(points) < 1e6 else compact(points, digits) + "%"


def signed_percent(rate: float, digits: int = 3) -> str:
    return ("+" if rate > 0 else "") + percent(rate, digits)


def exact_percent(rate: float) -> str:
    """Two decimals, as in a caption, for a figure that the caption also gives."""
    if abs(rate) < 1e-12:
        return "0.00%"
    return f"{rate:,.2%}".replace("-", "−") if 5e-5 <= abs(rate) < 100 else percent(rate)


def money(amount: float, currency: str, digits: int = 3) -> str:
    gap = " " if len(currency) > 1 and currency[-1].isalpha() else ""
    return ("−" if amount < 0 else "") + currency + gap + compact(abs(amount), digits)


def multiple(growth: float, digits: int = 3) -> str:
    return compact(growth, digits) + "×"
