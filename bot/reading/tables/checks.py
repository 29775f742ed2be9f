"""Values that cannot be real, and jumps that probably are not."""

from collections.abc import Callable, Sequence

import numpy as np

from bot.problems import Refusal
from bot.reading import wording
from bot.reading.tables.cells import Flags
from bot.series.series import Floats, SeriesKind

_LARGEST = 1e18
_LARGEST_RETURN = 1e4
_LARGEST_GROWTH = 1e6
_LARGEST_LOG_GROWTH = 230
"""About 1e100: products and squares of it still fit a float."""
_SPLITS = np.log([1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50])


def require_enough(texts: Sequence[str], kind: SeriesKind | None, remedy: str) -> None:
    if not texts:
        raise Refusal(wording.NO_NUMBERS, remedy)
    if len(texts) < (3 if kind == "prices" else 2):
        template = wording.FEW_PRICES if kind == "prices" else wording.ONE_RETURN
        raise Refusal(template.format(text=", ".join(f'"{wording.short(text)}"' for text in texts)), remedy)


def require_in_range(values: Floats, texts: Sequence[str], remedy: str) -> None:
    absurd = (np.abs(values) > _LARGEST) | ((values != 0) & (np.abs(values) < 1e-100))
    _refuse_any(absurd, wording.OUT_OF_RANGE, texts, remedy)


def refuse_years(values: Floats, remedy: str) -> None:
    """2019, 2020, 2021 are periods whose values are missing."""
    if len(values) >= 3 and values[0] in range(1900, 2100) and set(np.diff(values).tolist()) in ({1}, {-1}):
        raise Refusal(wording.ONLY_YEARS, remedy)


def require_real(values: Floats, texts: Sequence[str], kind: SeriesKind, remedy: str) -> None:
    """`values` are prices, or returns as fractions, oldest first."""
    if kind == "returns":
        _refuse_any(values < -1, wording.LOSS_TOO_DEEP, texts, remedy)
        _refuse_any(values > _LARGEST_RETURN, wording.OUT_OF_RANGE, texts, remedy)
        if np.cumsum(np.log1p(values.clip(-0.999))).max() > _LARGEST_LOG_GROWTH:
            raise Refusal(wording.COMPOUNDS_TOO_FAR.format(text=wording.short(texts[int(values.argmax())])), remedy)
        return
    _refuse_any(values <= 0, wording.PRICE_TOO_LOW, texts, remedy)
    _refuse_any(values < 1 / _LARGEST, wording.OUT_OF_RANGE, texts, remedy)
    leaps = np.abs(np.diff(np.log(values))) > np.log(_LARGEST_GROWTH)
    if leaps.any():
        before, after = (wording.short(text) for text in texts[int(leaps.argmax()) :][:2])
        raise Refusal(wording.LEAP_TOO_FAR.format(before=before, after=after), remedy)


def _refuse_any(wrong: Flags, template: str, texts: Sequence[str], remedy: str) -> None:
    if wrong.any():
        raise Refusal(template.format(text=wording.short(texts[int(wrong.argmax())])), remedy)


def jump_notes(prices: Floats, periods: int, period_of: Callable[[int], str]) -> list[str]:
    """A warning on the largest step that looks like a split or a change of unit. `period_of` names a row."""
    steps = np.diff(np.log(prices))
    sizes = np.abs(steps)
    usual = float(np.quantile(sizes, 0.5, method="lower"))
    for at in np.argsort(-sizes)[:5]:
        size, row = sizes[at], int(at) + 1
        if size > np.log(60) and size > 5 * usual:
            return [wording.UNIT_JUMP.format(before=f"{prices[at]:g}", after=f"{prices[row]:g}", period=period_of(row))]
        near_ratio = np.abs(_SPLITS[0 if periods >= 52 else 1 :] - size).min() < 0.02 + min(3 * usual, 0.08)
        if size > 12 * usual and (near_ratio or (periods >= 52 and size > np.log(1.8))):
            return [wording.SPLIT_JUMP.format(change=f"{np.expm1(steps[at]):+.0%}", period=period_of(row))]
    return []
