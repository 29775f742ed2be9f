"""The range of an axis and its ticks."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from bot.charts.descriptions import Floats
from bot.charts.engine.formats import TICK_DIGITS
from bot.text import Text

MOST_TICKS = 6
# Leaves room to pad and subtract without overflow.
_LARGEST = 1e300

Format = Callable[[float, int], Text]


@dataclass(frozen=True)
class Axis:
    """A range of values, with the value and label of each tick."""

    low: float
    high: float
    ticks: list[tuple[float, Text]]
    caption: Text = ""
    is_log: bool = False

    def share(self, values: ArrayLike) -> Floats:
        """How far along the axis each value lies, from 0 to 1. On a log axis zero lies at the foot."""
        inside: Floats = np.fmin(np.fmax(np.asarray(values, np.float64), self.low), self.high)
        if self.is_log:
            return (np.log(inside) - math.log(self.low)) / (math.log(self.high) - math.log(self.low))
        return (inside - self.low) / (self.high - self.low)


def extent(*values: ArrayLike) -> tuple[float, float]:
    """The least and greatest of all the values, blanks aside."""
    arrays = [np.asarray(part, np.float64) for part in values]
    low = min(float(np.fmin.reduce(part, axis=None, initial=_LARGEST)) for part in arrays)
    high = max(float(np.fmax.reduce(part, axis=None, initial=-_LARGEST)) for part in arrays)
    return (max(low, -_LARGEST), min(high, _LARGEST)) if low <= high else (0.0, 0.0)


def padded(low: float, high: float, below: float = 0.06, above: float = 0.06) -> tuple[float, float]:
    """Wider by these shares of the span. A range too narrow for distinct ticks is first opened up."""
    size = max(abs(low), abs(high))
    if high - low < max(size * 1e-3, 1e-12):
        reach = size / 4 if size > 1e-12 else 0.01
        low, high = (low - reach if below > 0 else low), (high + reach if above > 0 else high)
    return low - below * (high - low), high + above * (high - low)


def round_steps(least: float, *, whole: bool = False) -> Iterator[float]:
    """1, 2, 2.5, 5, 10, 20 and so on, from `least` up."""
    for power in count(math.floor(math.log10(max(least, 1) if whole else least))):
        for mantissa in (1, 2, 2.5, 5):
            step = mantissa * 10.0**power
            if step >= least and not (whole and step % 1):
                yield step


def round_values(low: float, high: float, most: int = MOST_TICKS, *, whole: bool = False) -> list[float]:
    for step in round_steps(max(high - low, 1e-300) / (most + 1), whole=whole):
        multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        if len(multiples) <= most:
            break
    return [multiple * step for multiple in multiples]


def linear_axis(
    span: tuple[float, float], name: Format, caption: Text = "", *, most: int = MOST_TICKS, whole: bool = False
) -> Axis:
    ticks = [(value, name(value, TICK_DIGITS)) for value in round_values(*span, most, whole=whole)]
    return Axis(*span, ticks, caption)


def log_axis(values: Floats, name: Format, caption: Text) -> Axis:
    """For values of which some are positive. Any that are not lie on a tick of zero, set apart at the foot."""
    low, high = (math.log10(max(end, 1e-250)) for end in extent(values[values > 0]))
    pad = 0.05 * max(high - low, 1)
    has_zero = bool((values <= 0).any())
    foot, head = 10 ** max(low - pad * (3 if has_zero else 1), -305), 10 ** min(high + pad, 305)
    marks = _log_values(max(low - pad, -300), min(high + pad, 305), MOST_TICKS - 1 if has_zero else MOST_TICKS)
    ticks = [(mark, name(mark, TICK_DIGITS)) for mark in marks]
    if has_zero:
        ticks.insert(0, (foot, name(0, TICK_DIGITS)))
    return Axis(foot, head, ticks, caption, is_log=True)


def _log_values(low: float, high: float, most: int) -> list[float]:
    powers = range(math.floor(low), math.ceil(high) + 1)
    for mantissas in ((1, 2, 5), (1, 3)):
        marks = [
            lead * 10.0**power for power in powers for lead in mantissas if low <= power + math.log10(lead) <= high
        ]
        if len(marks) <= most:
            return marks
    return [10.0**power for power in round_values(low, high, most, whole=True)]
