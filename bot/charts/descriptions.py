"""What a chart shows, as plain data. Rates are fractions (0.05 is 5%) and every string is plain text."""

from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bot.text import ENGLISH, Language, Text, Wordable

Floats = NDArray[np.float64]

# One entry a value, oldest first: datetime64[D] dates or labels such as "2019" and "Q1". None counts the periods.
Periods = NDArray[np.datetime64] | tuple[str, ...] | None

# Arrays have no single truth value, so charts are compared by `fingerprint` instead of `==`.


@dataclass(frozen=True, kw_only=True, eq=False)
class Titled:
    """The title states the finding, in about 70 characters at most. The subtitle says what was measured."""

    title: Text
    subtitle: Text = ""
    language: Language = ENGLISH
    """Of the words and figures that drawing adds."""


@dataclass(frozen=True, kw_only=True, eq=False)
class ReturnsChart(Titled):
    """A bar a period, the mean and a band of one deviation. All three are per period. Counted from 1."""

    returns: Floats
    mean: float
    deviation: float
    periods: Periods = None


@dataclass(frozen=True, kw_only=True, eq=False)
class HistogramChart(Titled):
    """How often each size of return came up, under the normal curve of this per-period mean and deviation."""

    returns: Floats
    mean: float
    deviation: float


@dataclass(frozen=True, kw_only=True)
class RiskPoint:
    """Something with a yearly volatility and a yearly mean return."""

    name: Text
    volatility: float
    mean_return: float


@dataclass(frozen=True, kw_only=True, eq=False)
class SharpeChart(Titled):
    """One investment, its line from the risk-free point, and guides at Sharpe 1 and 2. Its name may be empty."""

    investment: RiskPoint
    risk_free: float


@dataclass(frozen=True, kw_only=True, eq=False)
class AssetsChart(Titled):
    """Risk against return for 2 to 20 assets. `leader` is the index of the one to highlight, if any."""

    assets: tuple[RiskPoint, ...]
    leader: int | None
    risk_free: float


@dataclass(frozen=True, kw_only=True, eq=False)
class FrontierChart(Titled):
    """The frontier, from least risk to most return, with its holdings. Each mix is labelled with its own name."""

    volatilities: Floats
    mean_returns: Floats
    holdings: tuple[RiskPoint, ...]
    present: RiskPoint
    least_risk: RiskPoint
    best_sharpe: RiskPoint | None


@dataclass(frozen=True, kw_only=True, eq=False)
class FanChart(Titled):
    """Amounts over time. `percentiles` has five rows (5, 25, 50, 75, 95) and a column for each of `years`, from 0."""

    years: Floats
    percentiles: Floats
    mean: Floats | None = None
    goal: float | None = None
    paid_in: Floats | None = None
    currency: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Curve:
    """What 1 grew to: n + 1 values for n returns, the first being 1."""

    name: Text
    growth: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class DrawdownChart(Titled):
    """Growth above drawdown (0 down to -1, one for each value of growth). The name may be empty. Counted from 0.

    `periods` may also have one entry fewer than the curve, where the starting value has no date or label.
    """

    curve: Curve
    drawdown: Floats
    benchmark: Curve | None = None
    periods: Periods = None


@dataclass(frozen=True, kw_only=True, eq=False)
class GrowthChart(Titled):
    """Growth of 2 to 20 assets over the same periods, which are given as for `DrawdownChart`."""

    curves: tuple[Curve, ...]
    periods: Periods = None


@dataclass(frozen=True, kw_only=True, eq=False)
class CorrelationChart(Titled):
    """A square matrix for 2 to 20 names, with nan where a correlation is undefined."""

    names: tuple[Text, ...]
    correlations: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class RollingVolatilityChart(Titled):
    """Yearly volatility of each window, at the period where it ends. Counted from `first_period`."""

    volatilities: Floats
    overall: float
    periods: Periods = None
    first_period: int = 1


@dataclass(frozen=True, kw_only=True, eq=False)
class CalendarChart(Titled):
    """Monthly returns: a row for each of 1 to 100 years from `first_year` on, twelve columns, nan for a blank."""

    first_year: int
    returns: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class ScenarioChart(Titled):
    """2 to 20 outcomes, in any order, and their expected return."""

    probabilities: Floats
    returns: Floats
    expected_return: float
    currency: str | None = None
    """Where this is set, the outcomes are amounts of money and not returns."""


@dataclass(frozen=True, kw_only=True, eq=False)
class RiskShareChart(Titled):
    """The weight of each of 2 to 20 holdings beside its share of the risk, which may be negative."""

    names: tuple[Text, ...]
    weights: Floats
    risk_shares: Floats
    ends_with_rest: bool = False
    """The last stands for all the others, so it stays last."""


@dataclass(frozen=True, kw_only=True, eq=False)
class AmountLine:
    """One or more finite amounts, at rising `times`: datetime64[D] dates, or periods counted from 0."""

    name: Text
    times: NDArray[Any]
    amounts: Floats


@dataclass(frozen=True, kw_only=True)
class Mark:
    """A labelled point at a time and an amount. Its label is `name` above `figure`, which is money."""

    name: Text
    time: np.generic
    amount: float
    figure: float
    is_bad: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class AccountChart(Titled):
    """1 to 20 lines of value, the main one first, over `paid_in`, which is drawn in steps. Each has its own times."""

    lines: tuple[AmountLine, ...]
    paid_in: AmountLine | None
    marks: tuple[Mark, ...] = ()
    currency: str = ""
    goal: float | None = None
    time_caption: Text = ""
    """Given where the times are measured, as years or ages are, and are not counted periods."""


@dataclass(frozen=True, kw_only=True)
class Bar:
    """A bar of length `value`, with `figure` written at its end. The answer to the question stands out."""

    name: Text
    value: float
    figure: Text
    is_answer: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class BarsChart(Titled):
    """1 to 21 named bars on one scale, from the top down."""

    bars: tuple[Bar, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Notice(Titled):
    """Only words. It replaces a chart that no longer applies, since a photo message cannot become text."""


Chart = (
    ReturnsChart
    | HistogramChart
    | SharpeChart
    | AssetsChart
    | FrontierChart
    | FanChart
    | DrawdownChart
    | GrowthChart
    | CorrelationChart
    | RollingVolatilityChart
    | CalendarChart
    | ScenarioChart
    | RiskShareChart
    | AccountChart
    | BarsChart
    | Notice
)


def worded_chart(chart: Chart, language: Language) -> Chart:
    """The chart for one reader, with a string in place of every message."""

    def worded(value: Any) -> Any:
        if isinstance(value, Wordable):
            return value.word(language)
        if isinstance(value, tuple):
            return tuple(map(worded, value))
        if is_dataclass(value) and not isinstance(value, type | Language):
            return replace(value, **{each.name: worded(getattr(value, each.name)) for each in fields(value)})
        return value

    result: Chart = replace(worded(chart), language=language)
    return result
