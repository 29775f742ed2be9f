"""Figures and sentences that several commands show."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from bot.charts import HistogramChart, RiskPoint, SharpeChart
from bot.commands.declaration import Inputs
from bot.commands.shared.periods import (
    FREQUENCY,
    RETURN_COUNT,
    RETURNS,
    ByPeriod,
    date_range,
)
from bot.series import Series
from bot.text import (
    Text,
    _,
    duration,
    joined,
    ngettext,
    number,
    percent,
    pgettext,
)
from core import downside_deviation, measure_dispersion, sharpe_ratio, sortino_ratio
from core.ratios import Rating, rate_sharpe

RATINGS = {
    Rating.TRAILING: pgettext("rating of a Sharpe ratio", "trailed the risk-free rate"),
    Rating.MODEST: pgettext("rating of a Sharpe ratio", "modest"),
    Rating.GOOD: pgettext("rating of a Sharpe ratio", "good"),
    Rating.VERY_GOOD: pgettext("rating of a Sharpe ratio", "very good"),
    Rating.EXCELLENT: pgettext("rating of a Sharpe ratio", "excellent"),
}
SHARPE_LABEL = _("Sharpe (rf {rate})")
NO_VOLATILITY = _("Sharpe is undefined, because there is no volatility to divide by.")
NO_DOWNSIDE = _("Sortino is undefined, because nothing fell below the target.")
SHARPE_TITLE = _("Sharpe {sharpe}: {mean} return for {volatility} risk")
FLAT_TITLE = _("{mean} a year with no volatility")
HISTOGRAM_TITLE = ByPeriod(
    ngettext("{inside} of {count} day fell within one deviation", "{inside} of {count} days fell within one deviation"),
    ngettext(
        "{inside} of {count} week fell within one deviation", "{inside} of {count} weeks fell within one deviation"
    ),
    ngettext(
        "{inside} of {count} month fell within one deviation", "{inside} of {count} months fell within one deviation"
    ),
    ngettext(
        "{inside} of {count} quarter fell within one deviation",
        "{inside} of {count} quarters fell within one deviation",
    ),
    ngettext(
        "{inside} of {count} year fell within one deviation", "{inside} of {count} years fell within one deviation"
    ),
)
UNDER_A_YEAR = _("This covers only {span}, so the yearly figures stretch it a long way.")
FEWEST_TO_JUDGE = 10
"""The tests of luck lean on large samples, and claim too much from fewer returns than this."""
PORTFOLIO = pgettext("chart label", "Portfolio")
MIX_NAME = "Portfolio"
"""The stored name of a mix that has not been saved under another."""
NEARLY_A_YEAR = 0.98
"""A calendar year of prices runs from its first trading day, a few days short."""


@dataclass(frozen=True)
class Reward:
    """A yearly return beside its risk."""

    mean: float
    volatility: float
    risk_free: float
    target: float
    downside: float | None = None

    @classmethod
    def of_series(cls, series: Series, inputs: Inputs) -> "Reward":
        spread = measure_dispersion(series.returns, periods_per_year=series.periods_per_year)
        target = _target(inputs)
        downside = downside_deviation(series.returns, periods_per_year=series.periods_per_year, annual_target=target)
        return cls(spread.annual_mean, spread.annual_volatility, inputs.number("rf"), target, downside)

    @classmethod
    def of_figures(cls, mean: float, volatility: float, inputs: Inputs) -> "Reward":
        return cls(mean, volatility, inputs.number("rf"), _target(inputs), inputs.optional("downside"))

    @property
    def sharpe(self) -> float | None:
        return sharpe_ratio(annual_return=self.mean, annual_volatility=self.volatility, annual_risk_free=self.risk_free)

    @property
    def sortino(self) -> float | None:
        if self.downside is None:
            return None
        return sortino_ratio(annual_return=self.mean, annual_downside=self.downside, annual_target=self.target)

    @property
    def sharpe_row(self) -> tuple[Text, Text]:
        return SHARPE_LABEL.format(rate=percent(self.risk_free)), number(self.sharpe)

    @property
    def sortino_rows(self) -> list[tuple[Text, Text]]:
        return [] if self.downside is None else [(pgettext("the ratio", "Sortino"), number(self.sortino))]

    def why_undefined(self, *, with_sortino: bool = True) -> list[Text]:
        reasons: list[Text] = [NO_VOLATILITY] if self.sharpe is None else []
        if with_sortino and self.downside is not None and self.sortino is None:
            reasons.append(NO_DOWNSIDE)
        return reasons

    def point(self, name: Text) -> RiskPoint:
        return RiskPoint(name=name, volatility=self.volatility, mean_return=self.mean)

    def chart(self, name: Text = "") -> SharpeChart:
        title = (FLAT_TITLE if self.sharpe is None else SHARPE_TITLE).format(
            sharpe=number(self.sharpe), mean=percent(self.mean, 1), volatility=percent(self.volatility, 1)
        )
        return SharpeChart(title=title, investment=self.point(name), risk_free=self.risk_free)


def _target(inputs: Inputs) -> float:
    return inputs.number("target" if "target" in inputs.values else "rf")


def rating(sharpe: float | None, inputs: Inputs) -> Text:
    """Empty without a risk-free rate, since a ratio over 0% flatters."""
    return RATINGS[rate_sharpe(sharpe)] if sharpe is not None and "rf" in inputs.values else ""


def short_span_warning(series: Series) -> list[Text]:
    return [UNDER_A_YEAR.format(span=duration(series.years))] if series.years < NEARLY_A_YEAR else []


def or_too_large(figure: Callable[[], float | None]) -> float | None:
    """The figure, or infinity where it overflows, so that the other figures are still shown."""
    try:
        return figure()
    except OverflowError:
        return math.inf


def display_name(series: Series) -> Text:
    """What a chart calls it. A column such as "Close" says less than its file's name does."""
    if series.name == MIX_NAME and not isinstance(series.origin, str):
        return PORTFOLIO
    generic = series.name.casefold().strip("<> ") in {"close", "adj close", "close/last", "price", "value", "return"}
    if not generic:
        return series.name
    return series.origin.rsplit(".", 1)[0] if isinstance(series.origin, str) else series.origin


def subtitle(series: Series) -> Text:
    """What a chart of one series measured: its name, frequency and extent."""
    name, periods = display_name(series), series.periods_per_year
    if series.dates is None:
        return joined(" · ", [name, RETURN_COUNT.of(periods).format(count=len(series.returns))])
    frequency = (FREQUENCY if name else RETURNS).of(periods)
    return joined(" · ", [name, joined(", ", [frequency, date_range(series)])])


def histogram(series: Series, *, population: bool = False) -> HistogramChart:
    spread = measure_dispersion(series.returns, population=population)
    inside = int((abs(series.returns - spread.mean) <= spread.deviation + 1e-12).sum())
    title = HISTOGRAM_TITLE.of(series.periods_per_year).format(inside=inside, count=spread.count)
    return HistogramChart(
        title=title, subtitle=subtitle(series), returns=series.returns, mean=spread.mean, deviation=spread.deviation
    )
