"""Values that cannot be real, and jumps that probably are not."""

from collections.abc import Sequence

import numpy as np

from bot.problems import Refusal
from bot.reading.quoting import quote
from bot.reading.tables import wording
from bot.reading.tables.cells import Flags
from bot.series import PERIODS_PER_YEAR, Dates, Floats, SeriesKind, warning
from bot.text import Exact, Message, Text, date, percent

_LARGEST = 1e18  # Beyond any price or balance, even in a hyperinflation.
_LARGEST_RETURN = 1e4  # A million percent in one period.
_LARGEST_GROWTH = 1e6  # From one price to the next. A currency reform may knock off three or four zeros.
_LARGEST_LOG_GROWTH = 230
"""About 1e100: products and squares of it still fit a float."""
_SPLITS = np.log([1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50])
_JUMPS_EXAMINED = 5  # A real crash or two may be larger than the split.
_SPLIT_ROUNDING = 0.02  # Prices rounded to cents miss the split's exact ratio.
_MOVE_BESIDE_A_SPLIT = 0.08  # The price moves on that day too. Any wider, and the ratios above would overlap.
_SPLIT_IN_STEPS = 12  # Times the median step, which is about eight standard deviations.
_ANY_SPLIT = np.log(1.8)  # In a day or a week, a move this large is suspect whatever its ratio.
_UNIT_CHANGE = np.log(60)  # Above the largest split, and below the 100 of pence to pounds.
_UNIT_CHANGE_IN_STEPS = 5  # Times the median step, so that a series of wild leaps gets no such warning.
_SMALLEST = 1e-100  # Its square and its inverse still fit a float.


def require_enough(texts: Sequence[str], kind: SeriesKind | None, remedy: Text) -> None:
    if not texts:
        raise Refusal(wording.NO_NUMBERS, remedy)
    if len(texts) < (3 if kind == "prices" else 2):
        if len(texts) == 2:
            raise Refusal(wording.TWO_PRICES.format(text=quote(texts[0]), other=quote(texts[1])), remedy)
        template = wording.FEW_PRICES if kind == "prices" else wording.ONE_RETURN
        raise Refusal(template.format(text=quote(texts[0])), remedy)


def require_in_range(values: Floats, texts: Sequence[str], remedy: Text) -> None:
    absurd = (np.abs(values) > _LARGEST) | ((values != 0) & (np.abs(values) < _SMALLEST))
    _refuse_any(absurd, wording.OUT_OF_RANGE, texts, remedy)


def refuse_years(values: Floats, remedy: Text) -> None:
    """Refuse a run such as 2019, 2020, 2021, which is periods whose values are missing."""
    if len(values) >= 3 and values[0] in range(1900, 2100) and set(np.diff(values).tolist()) in ({1}, {-1}):
        raise Refusal(wording.ONLY_YEARS, remedy)


def require_real(values: Floats, texts: Sequence[str], kind: SeriesKind, remedy: Text) -> None:
    """`values` are prices, or returns as fractions, oldest first."""
    if kind == "returns":
        _refuse_any(values < -1, wording.LOSS_TOO_DEEP, texts, remedy)
        _refuse_any(values > _LARGEST_RETURN, wording.OUT_OF_RANGE, texts, remedy)
        if np.cumsum(np.log1p(values.clip(-0.999))).max() > _LARGEST_LOG_GROWTH:
            raise Refusal(wording.COMPOUNDS_TOO_FAR.format(text=quote(texts[int(values.argmax())])), remedy)
        return
    _refuse_any(values <= 0, wording.PRICE_TOO_LOW, texts, remedy)
    _refuse_any(values < 1 / _LARGEST, wording.OUT_OF_RANGE, texts, remedy)
    leaps = np.abs(np.diff(np.log(values))) > np.log(_LARGEST_GROWTH)
    if leaps.any():
        before, after = (quote(text) for text in texts[int(leaps.argmax()) :][:2])
        raise Refusal(wording.LEAP_TOO_FAR.format(before=before, after=after), remedy)


def _refuse_any(wrong: Flags, template: Message, texts: Sequence[str], remedy: Text) -> None:
    if wrong.any():
        raise Refusal(template.format(text=quote(texts[int(wrong.argmax())])), remedy)


def jump_notes(prices: Floats, periods: int, dates: Dates | None) -> list[Text]:
    """A warning on the largest step that looks like a split or a change of unit."""
    steps = np.diff(np.log(prices))
    sizes = np.abs(steps)
    usual = float(np.quantile(sizes, 0.5, method="lower"))
    is_frequent = periods >= PERIODS_PER_YEAR["weekly"]
    splits = _SPLITS if is_frequent else _SPLITS[1:]  # A real month can lose a third, as a 3-for-2 split does.
    for at in np.argsort(-sizes)[:_JUMPS_EXAMINED]:
        size, row = sizes[at], int(at) + 1
        near_ratio = np.abs(splits - size).min() < _SPLIT_ROUNDING + min(3 * usual, _MOVE_BESIDE_A_SPLIT)
        if size > _UNIT_CHANGE and size > _UNIT_CHANGE_IN_STEPS * usual:
            note = wording.UNIT_JUMP_UNDATED if dates is None else wording.UNIT_JUMP
            note = note.format(before=_six_digits(prices[at]), after=_six_digits(prices[row]))
        elif size > _SPLIT_IN_STEPS * usual and (near_ratio or (is_frequent and size > _ANY_SPLIT)):
            note = wording.SPLIT_JUMP_UNDATED if dates is None else wording.SPLIT_JUMP
            note = note.format(change=percent(float(np.expm1(steps[at])), 0, signed=True))
        else:
            continue
        if dates is None:
            return [warning(note.format(position=row + 1))]
        return [warning(note.format(period=date(dates[row])), last_day=dates[row])]
    return []


def _six_digits(price: float) -> Exact:
    return Exact(float(f"{price:g}"))
