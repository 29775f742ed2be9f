"""Prices or returns, percent or decimals: the rules for when no sign, header or word settles it."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.quoting import quote
from bot.reading.tables import wording
from bot.reading.tables.cells import Flags
from bot.series.series import Floats, SeriesKind, Unit
from bot.text import Exact

_PRICE_LIKE = 15
_WILDEST_YEARLY_DEVIATION = 1.5
_DOUBTFUL_AVERAGE = 0.3


def infer_kind(
    values: Floats, texts: Sequence[str], periods: int | None, choices: Choices, *, typed: bool
) -> SeriesKind:
    """For bare numbers, oldest first. `periods` is how many come in a year, where dates say so."""
    if values.min() <= 0 and not _prices_with_a_fault(values):
        return "returns"
    positive = values[values > 0]
    short_and_typed = typed and (periods is None or len(values) < (5 if periods >= 52 else 8))
    if not short_and_typed and _surely_prices(positive, periods):
        return "prices"
    creeping = _trends(positive) if len(values) >= 12 else not typed and _moves_like_prices(positive)
    steady_rate = positive.min() == positive.max() or (typed and positive.max() < 1)
    if positive.min() < _PRICE_LIKE and (len(values) < 3 or steady_rate or not creeping):
        return "returns"
    sample = ", ".join(quote(text, 14) for text in texts[:3]) + ("…" if len(texts) > 3 else "")
    options = [Option(label, value) for value, label in wording.KIND_LABELS.items()]
    return cast(SeriesKind, choose(choices, Doubt(wording.ASK_KIND.format(sample=sample), "kind", options)))


def _surely_prices(values: Floats, periods: int | None) -> bool:
    """Whether positive values are too high for returns at this frequency, or keep too close to one another."""
    if len(values) < 2:
        return False
    if periods is not None and periods >= 52:
        return bool(values.min() >= 1) or _moves_like_prices(values)
    if values.min() >= (_PRICE_LIKE if (periods or 1) > 1 else 100) and (periods or len(values) >= 8):
        return True
    if len(values) < 8 or not _trends(values):
        return False
    # A steady return creeps too, but it is small and is not quoted as finely as an exchange rate.
    finely = np.mean(np.round(values, 3) != values) > 0.5 and values.min() > 0.1
    highest_steady_return = 100 if periods == 1 or (periods is None and len(values) < 30) else 2
    return bool(values.max() >= highest_steady_return or (finely and len(values) >= 12 and periods != 1))


def _prices_with_a_fault(values: Floats) -> bool:
    """A stray zero does not turn prices into returns."""
    positive = values[values > 0]
    if len(positive) < max(4, 0.8 * len(values)):
        return False
    return (positive.min() >= _PRICE_LIKE or (len(values) >= 30 and positive.min() >= 1)) and _moves_like_prices(
        positive
    )


def _moves_like_prices(values: Floats) -> bool:
    return len(values) > 1 and bool(np.median(np.abs(np.diff(np.log(values)))) < 0.08)


def _trends(values: Floats) -> bool:
    """Each value lies near the one before, which returns do not."""
    logs = np.log(values)
    return _moves_like_prices(values) or bool(np.std(np.diff(logs)) < 0.5 * np.std(logs))


def infer_unit(values: Floats, percent: Flags, texts: Sequence[str], periods: int, stated: str) -> Unit:
    """The unit of the returns that carry no percent sign. `stated` is what a word or a header says, if any."""
    bare = ~percent & (values != 0)
    if not bare.any():
        return "percent"
    if stated:
        return cast(Unit, stated)
    sizes = np.abs(values[bare])
    if sizes.max() >= 1:
        if percent.any() or not _decimals_with_a_leap(values):
            return "percent"
    elif not percent.any():
        if np.std(values, ddof=1) * np.sqrt(periods) > _WILDEST_YEARLY_DEVIATION:
            return "percent"
        if np.abs(values).mean() <= _DOUBTFUL_AVERAGE:
            return "decimals"
    row = int(bare.argmax())
    as_percent, as_decimals = (Exact(float(f"{values[row] * scale:.4g}"), is_percent=True) for scale in (1, 100))
    question = wording.ASK_UNIT.format(text=quote(texts[row]), percent=as_percent, decimals=as_decimals)
    raise Doubt(question, "unit", [Option(as_percent, "percent"), Option(as_decimals, "decimals")])


def _decimals_with_a_leap(values: Floats) -> bool:
    """A long run of small fractions with a rare gain of 1 or more, which may be a doubling and not 1%."""
    large = np.abs(values) >= 1
    small_and_signed = values.min() < 0 and values.min() > -1 and np.median(np.abs(values)) < 0.25
    return bool(len(values) >= 12 and small_and_signed and large.mean() <= 0.1 and np.quantile(values, 0.05) > -0.6)
