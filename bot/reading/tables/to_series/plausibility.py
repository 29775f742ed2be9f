"""The last defence: a reading that was inferred, and gives what no investment does, is asked about and not shown."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.quoting import quote
from bot.reading.tables import wording
from bot.reading.tables.to_series.percent_or_decimals import unit_doubt
from bot.reading.tables.to_series.prices_or_returns import kind_doubt, moves_like_prices, persists, sample_of
from bot.series import Floats, Series
from bot.text import Exact, joined

_FASTEST_GROWTH = np.log(11)  # 1,000% a year.
_FASTEST_STEADY_GROWTH = np.log(1.5)  # 50% a year with never a fall.
_SHORTEST_SPAN = 0.25  # Years. A good week stretched to a year passes any limit, so it is held to a quarter's.
_STEADY = 0.1  # Deviation over mean. A few good periods in a row do happen, but not so alike.
_LONG_WITHOUT_A_FALL = 12  # Periods. From here, never falling is suspect however uneven the gains.
_ENOUGH_FOR_A_PATTERN = 10  # Fewer returns follow one another by chance.
_VOLATILITY_OF_CASH = 0.05  # Only returns calmer than this really do persist from period to period.
_FACTOR_RANGE = (0.5, 1.6)  # Growth factors of a period, from a halving to a very good year.
_NOISE = 1.0  # Steps over spread, in deviations: about 1.4 for independent factors, and near 0 for a price.


def is_implausible(returns: Floats, periods_per_year: float) -> bool:
    """Whether they grow by over 1,000% a year, or by a steady 50% with no fall."""
    growth, years = float(np.log1p(returns.clip(-0.999)).sum()), len(returns) / periods_per_year
    if growth > _FASTEST_GROWTH * max(years, _SHORTEST_SPAN):
        return True
    if len(returns) < 3 or returns.min() < 0 or growth < _FASTEST_STEADY_GROWTH * years:
        return False
    return len(returns) >= _LONG_WITHOUT_A_FALL or bool(returns.std() < _STEADY * returns.mean())


@dataclass(frozen=True)
class Inferred:
    """A column's numbers as written, and which parts of their reading nobody stated."""

    written: Floats
    texts: Sequence[str]
    kind: bool
    unit: bool
    is_called_returns: bool


def require_plausible(series: Series, inferred: Inferred) -> None:
    """Raise the `Doubt` whose other answer would make the series plausible."""
    written, periods = inferred.written, series.periods_per_year
    if series.kind == "prices" and (series.values <= 0).any():
        return  # `checks` refuses these.
    if not is_implausible(series.returns, periods):
        return
    may_be_prices = inferred.kind and written.min() > 0 and written.min() < written.max()
    if series.kind == "returns" and inferred.unit and series.unit == "decimals":
        row = int(np.flatnonzero(written)[0])
        is_price_like = may_be_prices and not inferred.is_called_returns and moves_like_prices(written)
        raise _explained(kind_doubt(inferred.texts) if is_price_like else unit_doubt(written[row], inferred.texts[row]))
    if may_be_prices:
        raise _explained(kind_doubt(inferred.texts))


def _explained(doubt: Doubt) -> Doubt:
    return Doubt(joined(" ", [wording.IMPLAUSIBLE, doubt.question]), doubt.key, doubt.options)


def settle_span(series: Series, texts: Sequence[str], choices: Choices) -> str:
    """Whether a file's returns are each `period`'s, `running` totals or `yearly` rates. A percent sign does not say."""
    returns, periods = series.returns, series.periods_per_year
    follow_on = len(returns) >= _ENOUGH_FOR_A_PATTERN and persists(returns)
    too_lively = follow_on and returns.std() * np.sqrt(periods) > _VOLATILITY_OF_CASH
    if not too_lively and not is_implausible(returns, periods):
        return "period"
    options = [Option(label, value) for value, label in wording.SPAN_LABELS.items() if value != "yearly" or periods > 1]
    return choose(choices, Doubt(wording.ASK_SPAN.format(sample=sample_of(texts)), "span", options))


def are_growth_factors(written: Floats, texts: Sequence[str], choices: Choices) -> bool:
    """Whether values such as 1.02 and 0.97 are one plus a return. Asks where they scatter around 1 as those do."""
    low, high = _FACTOR_RANGE
    around_one = low < written.min() < 1 < written.max() < high and written.std() > abs(written.mean() - 1)
    if len(written) < _ENOUGH_FOR_A_PATTERN or not around_one or np.diff(written).std() < _NOISE * written.std():
        return False
    row = int(written.argmax())
    gain = Exact(float(f"{(written[row] - 1) * 100:.3g}"), is_percent=True)
    options = [Option(label, value) for value, label in wording.FACTOR_LABELS.items()]
    question = wording.ASK_FACTORS.format(text=quote(texts[row]), gain=gain)
    return choose(choices, Doubt(question, "factors", options)) == "yes"
