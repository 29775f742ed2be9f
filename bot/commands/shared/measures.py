"""Figures and sentences that several commands show."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from bot.charts.descriptions import HistogramChart, Periods, RiskPoint, SharpeChart
from bot.commands.declaration import Inputs
from bot.replies.formats import date, duration, number, percent, period_name
from bot.series.series import Series
from core import downside_deviation, measure_dispersion, sharpe_ratio, sortino_ratio
from core.ratios import Rating, rate_sharpe

RATINGS = {
    Rating.TRAILING: "trailed the risk-free rate",
    Rating.MODEST: "modest",
    Rating.GOOD: "good",
    Rating.VERY_GOOD: "very good",
    Rating.EXCELLENT: "excellent",
}
SHARPE_LABEL = "Sharpe (rf {rate})"
NO_VOLATILITY = "Sharpe is undefined, because there is no volatility to divide by."
NO_DOWNSIDE = "Sortino is undefined, because nothing fell below the target."
SHARPE_TITLE = "Sharpe {sharpe}: {mean} return for {volatility} risk"
FLAT_TITLE = "{mean} a year with no volatility"
HISTOGRAM_TITLE = "{inside:,} of {count:,} {period}s fell within one deviation"
UNDER_A_YEAR = "This covers only {span}, so the yearly figures stretch it a long way."
FEWEST_TO_JUDGE = 10
"""The tests of luck lean on large samples, and claim too much from fewer returns than this."""
THE_START = "the start"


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
    def sharpe_row(self) -> tuple[str, str]:
        return SHARPE_LABEL.format(rate=percent(self.risk_free)), number(self.sharpe)

    @property
    def sortino_rows(self) -> list[tuple[str, str]]:
        return [] if self.downside is None else [("Sortino", number(self.sortino))]

    def why_undefined(self, *, with_sortino: bool = True) -> list[str]:
        no_downside = with_sortino and self.downside is not None and self.sortino is None
        return [NO_VOLATILITY] * (self.sharpe is None) + [NO_DOWNSIDE] * no_downside

    def point(self, name: str) -> RiskPoint:
        return RiskPoint(name=name, volatility=self.volatility, mean_return=self.mean)

    def chart(self, name: str = "") -> SharpeChart:
        title = (FLAT_TITLE if self.sharpe is None else SHARPE_TITLE).format(
            sharpe=number(self.sharpe), mean=percent(self.mean, 1), volatility=percent(self.volatility, 1)
        )
        return SharpeChart(title=title, investment=self.point(name), risk_free=self.risk_free)


def _target(inputs: Inputs) -> float:
    return inputs.number("target" if "target" in inputs.values else "rf")


def rating(sharpe: float | None, inputs: Inputs) -> str:
    """Empty without a risk-free rate, since a ratio over 0% flatters."""
    return RATINGS[rate_sharpe(sharpe)] if sharpe is not None and "rf" in inputs.values else ""


def short_span_warning(series: Series) -> list[str]:
    # A calendar year of prices runs from its first trading day, a few days short.
    return [UNDER_A_YEAR.format(span=duration(series.years))] * (series.years < 0.98)


def or_too_large(figure: Callable[[], float | None]) -> float | None:
    """Lets one figure be "too large" while the rest are shown."""
    try:
        return figure()
    except OverflowError:
        return math.inf


def display_name(series: Series) -> str:
    """What a chart calls it. A column such as "Close" says less than its file's name does."""
    generic = series.name.casefold().strip("<> ") in {"close", "adj close", "close/last", "price", "value", "return"}
    return series.origin.rsplit(".", 1)[0] if generic else series.name


def subtitle(series: Series) -> str:
    span = f"{len(series.returns):,} {series.frequency} returns"
    if series.dates is not None:
        span = " to ".join(date(day, series.periods_per_year) for day in series.dates[[0, -1]])
        span = f"{series.frequency}, {span}"
    name = display_name(series)
    return f"{name} · {span}" if name else span[0].upper() + span[1:]


def return_periods(series: Series) -> Periods:
    """One a return."""
    if series.dates is not None:
        return series.return_dates
    return series.labels[-len(series.returns) :] or None


def value_periods(series: Series) -> Periods:
    """One a value."""
    return series.dates if series.dates is not None else series.labels or None


def when(series: Series, position: int) -> str:
    """The end of the return at `position`, counted from 1. Position 0 is where the series starts."""
    index = position if series.kind == "prices" else position - 1
    if index >= 0 and series.dates is not None:
        return date(series.dates[index], series.periods_per_year)
    if index >= 0 and series.labels:
        return series.labels[index]
    return f"{period_name(series.periods_per_year)} {position:,}" if position else THE_START


def histogram(series: Series, *, population: bool = False) -> HistogramChart:
    spread = measure_dispersion(series.returns, population=population)
    inside = int((abs(series.returns - spread.mean) <= spread.deviation + 1e-12).sum())
    title = HISTOGRAM_TITLE.format(inside=inside, count=spread.count, period=period_name(series.periods_per_year))
    return HistogramChart(
        title=title, subtitle=subtitle(series), returns=series.returns, mean=spread.mean, deviation=spread.deviation
    )
