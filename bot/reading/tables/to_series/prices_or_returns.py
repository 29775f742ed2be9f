"""Decides whether a column holds prices or returns. The first of these that speaks settles it:

1. The person's word, or a header such as `Fund (monthly returns)`.
2. A percent sign, a currency, or a header such as Close (`stated_kind`).
3. The word "returns" in the header or the title, or returns in the columns beside it, unless the numbers are too high
   and too steady to be returns.
4. The numbers: losses mean returns, and positive values that each lie near the last mean prices.
5. The person, who is asked.
"""

import re
from collections.abc import Sequence
from typing import cast

import numpy as np

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording
from bot.reading.tables.table import Column, Table
from bot.reading.tables.to_series import hints
from bot.series import PERIODS_PER_YEAR, Floats, SeriesKind

_WEEKLY = PERIODS_PER_YEAR["weekly"]
_PRICE_LIKE = 15  # Few lists of returns never dip under 15%.
_INDEX_LIKE = 90  # An index starts at 100 and may have dipped. No list of returns stays this high.
_YEARLY_PRICE_LIKE = 100  # Several years of 15% or more do happen. Years that all double do not.
_HIGHEST_STEADY_MONTH = 2  # Percent. Cash has paid more only in a great inflation.
_HIGHEST_STEADY_YEAR = 20  # Percent: what cash paid at its peak, in 1981.
_HIGHEST_RISKLESS_VALUE = 30  # A column beside returns that goes higher and never falls is their index.
_PRICE_STEP = 0.08  # The median move of a price is smaller, even month by month. Returns differ by multiples.
_TREND = 0.5  # Steps over spread, in deviations: about 1.4 for independent returns, and near 0 for a price.
_ENOUGH_TO_JUDGE = 8  # Fewer values lie close together by chance.
_ENOUGH_DAYS = 5  # With dates a day or a week apart, a week of values is enough.
_LONG_LIST = 12  # From here a typed list that creeps is worth a question.
_TOO_MANY_YEARS = 30  # An undated list this long is unlikely to be yearly.
_SMALLEST_EXCHANGE_RATE = 0.1  # Finely quoted values below it are more likely a rate in decimals.
_SOUND_PRICES = 0.8  # With more zeros and negatives than the rest, they are no slip.


def stated_kind(column: Column, choices: Choices) -> SeriesKind | None:
    """The kind that a word, a sign or a price's header gives. The numbers do not overrule these."""
    for word in (choices.get("kind"), headers.declared(column.name)[1]):
        if word in ("prices", "returns"):
            return cast(SeriesKind, word)
    numbers = column.numbers
    if numbers.percent.any():
        return "returns"
    if numbers.currency:
        return "prices"
    if headers.role_of(column.name) in headers.PRICE_ROLES or headers.names_money(column.name):
        # A block of returns often repeats the headers of the prices that it was worked out from.
        often_loses = (numbers.values < 0).sum() > max(1, (1 - _SOUND_PRICES) * np.isfinite(numbers.values).sum())
        if not often_loses:
            return "prices"
    return "returns" if choices.get("unit") in ("percent", "decimals") and not _is_index(column) else None


def is_called_returns(column: Column) -> bool:
    return (headers.names_returns(column.name) or "%" in column.name) and not _is_index(column)


def _is_index(column: Column) -> bool:
    """Whether a column with "return" in its header is a total return index."""
    lowest = np.nanmin(column.numbers.values, initial=np.inf)
    is_level = lowest > 0 and (headers.names_level(column.name) or lowest >= _INDEX_LIKE)
    return bool(is_level) and (headers.names_returns(column.name) or "%" in column.name)


def kind_from_words(
    table: Table, column: Column, values: Floats, texts: Sequence[str], periods: int | None
) -> SeriesKind | None:
    """The kind that the header, the title or the neighbours suggest, where the numbers allow it. May ask."""
    creeps = len(values) >= _ENOUGH_DAYS and values.min() > 0 and _trends(values)
    too_high = creeps and np.median(values) * (periods or 1) > _HIGHEST_STEADY_YEAR
    if is_called_returns(column):
        starts_an_index = creeps and values[0] in (1, 10) and headers.names_total_return(column.name)
        if starts_an_index or (too_high and headers.names_total_return(column.name) and (periods or 1) > 1):
            return "prices"
        if too_high and len(values) >= _ENOUGH_TO_JUDGE and not headers.unit_of(column.name):
            raise kind_doubt(texts)
        return "returns"
    if too_high or values.max() >= _HIGHEST_RISKLESS_VALUE:
        return None
    # A riskless return never falls, so only its neighbours or the title show what it is.
    lowest = hints.lowest_of_peers(table, column)
    losing = sum(low < 0 for low in lowest)
    is_among_returns = losing >= 2 and 2 * losing >= len(lowest)
    is_titled = headers.names_returns(table.title) and (losing > 0 or not creeps) and not column.is_rate
    return "returns" if is_among_returns or is_titled else None


def kind_from_numbers(
    values: Floats, texts: Sequence[str], periods: int | None, choices: Choices, *, typed: bool
) -> SeriesKind:
    """For bare numbers, oldest first. `periods` is how many come in a year, where dates say so."""
    if values.min() <= 0 and not _prices_with_a_fault(values):
        return "returns"
    positive = values[values > 0]
    enough = _ENOUGH_DAYS if (periods or 1) >= _WEEKLY else _ENOUGH_TO_JUDGE
    short_and_typed = typed and (periods is None or len(values) < enough)
    if not short_and_typed and _surely_prices(positive, periods):
        return "prices"
    creeping = _trends(positive) if len(values) >= _LONG_LIST else not typed and moves_like_prices(positive)
    steady_rate = positive.min() == positive.max() or (typed and positive.max() < 1)
    if positive.min() < _PRICE_LIKE and (len(values) < 3 or steady_rate or not creeping):
        return "returns"
    return cast(SeriesKind, choose(choices, kind_doubt(texts)))


def kind_doubt(texts: Sequence[str]) -> Doubt:
    options = [Option(label, value) for value, label in wording.KIND_LABELS.items()]
    return Doubt(wording.ASK_KIND.format(sample=sample_of(texts)), "kind", options)


def sample_of(texts: Sequence[str]) -> str:
    """The first few values, without the long tails that a workbook's formulas leave."""
    rounded = (re.sub(r"(\.0*\d{4})\d{4,}", r"\1", text) for text in texts[:3])
    return ", ".join(quote(text, 14) for text in rounded) + ("…" if len(texts) > 3 else "")


def _surely_prices(values: Floats, periods: int | None) -> bool:
    """Whether positive values are too high for returns at this frequency, or keep too close to one another."""
    if len(values) < 2:
        return False
    if periods is not None and periods >= _WEEKLY:
        return bool(values.min() >= 1) or moves_like_prices(values)
    is_enough = len(values) >= _ENOUGH_TO_JUDGE
    if values.min() >= (_PRICE_LIKE if (periods or 1) > 1 else _YEARLY_PRICE_LIKE) and (periods or is_enough):
        return True
    if not is_enough or not _trends(values):
        return False
    # A steady return creeps too, but it is small and is not quoted as finely as an exchange rate.
    finely = np.mean(np.round(values, 3) != values) > 0.5 and values.min() > _SMALLEST_EXCHANGE_RATE
    may_be_yearly = periods == 1 or (periods is None and len(values) < _TOO_MANY_YEARS)
    highest_steady_return = _YEARLY_PRICE_LIKE if may_be_yearly else _HIGHEST_STEADY_MONTH
    return bool(values.max() >= highest_steady_return or (finely and len(values) >= _LONG_LIST and periods != 1))


def _prices_with_a_fault(values: Floats) -> bool:
    """Whether these are prices with a stray zero or negative among them."""
    positive = values[values > 0]
    if len(positive) < max(4, _SOUND_PRICES * len(values)):
        return False
    is_high = positive.min() >= _PRICE_LIKE or (len(values) >= _TOO_MANY_YEARS and positive.min() >= 1)
    return bool(is_high) and moves_like_prices(positive)


def moves_like_prices(values: Floats) -> bool:
    """Whether positive values mostly differ from the one before by a few percent."""
    return len(values) > 1 and bool(np.median(np.abs(np.diff(np.log(values)))) < _PRICE_STEP)


def _trends(values: Floats) -> bool:
    """Whether each positive value lies near the one before, which returns do not."""
    return moves_like_prices(values) or persists(np.log(values))


def persists(values: Floats) -> bool:
    """Whether the steps between values are small beside their spread."""
    return bool(np.std(np.diff(values)) < _TREND * np.std(values))
