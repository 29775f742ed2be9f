"""/stdev: how much returns swing."""

from dataclasses import replace

from bot.charts import ReturnsChart
from bot.commands.alternatives import offered_unit
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import READING, RISK_FREE, spelt
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward, histogram, subtitle
from bot.commands.shared.periods import (
    BEST,
    PER_PERIOD,
    RETURN_COUNT,
    WORST,
    ByPeriod,
    return_periods,
    when,
)
from bot.problems import Option
from bot.reading.fields import Field, FieldType
from bot.replies import Button, Document, Verb, as_text, button, csv_document, paragraphs
from bot.replies.tables import columns, figures, stacked
from bot.series import Series
from bot.text import (
    Text,
    _,
    joined,
    ngettext,
    number,
    percent,
    pgettext,
    shortened,
)
from core import Dispersion, measure_dispersion

HEADLINE = _("Volatility {volatility} a year")
POPULATION_HEADLINE = _("Volatility {volatility} a year (population)")
TYPICAL = ByPeriod(
    _("A typical day lands between {low} and {high}."),
    _("A typical week lands between {low} and {high}."),
    _("A typical month lands between {low} and {high}."),
    _("A typical quarter lands between {low} and {high}."),
    _("A typical year lands between {low} and {high}."),
)
STEADY = ByPeriod(
    _("Every day returned the same."),
    _("Every week returned the same."),
    _("Every month returned the same."),
    _("Every quarter returned the same."),
    _("Every year returned the same."),
)
COPIED = _("Volatility {volatility} a year, mean return {mean}, Sharpe {sharpe} at rf {rf}, from {returns}")
STEPS_HEADLINE = _("Steps to {volatility}, in percent")
STEPS_IN_FILE = ngettext(
    "The first {shown} of {count} row. The CSV file has them all.",
    "The first {shown} of {count} rows. The CSV file has them all.",
)
MEAN = ByPeriod(
    _("Mean day"),
    _("Mean week"),
    _("Mean month"),
    _("Mean quarter"),
    _("Mean year"),
)
DISTRIBUTION = ByPeriod(
    _("The curve is a normal one with the same mean and deviation, which puts 68% of days that close."),
    _("The curve is a normal one with the same mean and deviation, which puts 68% of weeks that close."),
    _("The curve is a normal one with the same mean and deviation, which puts 68% of months that close."),
    _("The curve is a normal one with the same mean and deviation, which puts 68% of quarters that close."),
    _("The curve is a normal one with the same mean and deviation, which puts 68% of years that close."),
)

_MOST_ROWS = 15
_ROWS_BESIDE_FILE = 5

DIVISOR = Field(
    "divisor",
    pgettext("field", "Divisor"),
    FieldType.WORD,
    _("Is it a sample (divide by n − 1) or the whole population (divide by n)?"),
    suggestions=("sample", "population"),
    words=spelt(sample=(), population=("pop",)),
    labels=(
        Option(pgettext("button", "Sample"), "sample"),
        Option(pgettext("button", "Population"), "population"),
    ),
    default="sample",
    stands_alone=True,
)


def _is_population(inputs: Inputs) -> bool:
    return inputs.word("divisor") == "population"


def _spread(inputs: Inputs) -> Dispersion:
    series = inputs.series[0]
    return measure_dispersion(
        series.returns, periods_per_year=series.periods_per_year, population=_is_population(inputs)
    )


def _squared(fraction: float) -> Text:
    return number(fraction * 1e4)


def _in_squared_percent(fraction: float) -> Text:
    return joined(" ", [_squared(fraction), "%²"])


def _summary(inputs: Inputs) -> Result:
    series, spread = inputs.series[0], _spread(inputs)
    reward = Reward.of_figures(spread.annual_mean, spread.annual_volatility, inputs)
    periods, volatility = series.periods_per_year, percent(spread.annual_volatility)
    low, high = max(spread.mean - spread.deviation, -1), spread.mean + spread.deviation
    meaning = (STEADY if reward.sharpe is None else TYPICAL).of(periods).format(low=percent(low), high=percent(high))
    totals = [(_("Sum of squares"), _in_squared_percent(spread.sum_of_squares)), reward.sharpe_row]
    if series.periods_per_year == 1:
        tables = [
            figures(
                [
                    (labels.MEAN_RETURN, percent(spread.mean)),
                    (_("Variance"), _in_squared_percent(spread.variance)),
                    *totals,
                ]
            )
        ]
    else:
        both: list[tuple[Text, ...]] = [
            ("", PER_PERIOD.of(periods), PER_PERIOD.year),
            (labels.MEAN_RETURN, percent(spread.mean), percent(spread.annual_mean)),
            (labels.DEVIATION, percent(spread.deviation), volatility),
            (_("Variance %²"), _squared(spread.variance), _squared(spread.annual_variance)),
        ]
        tables = [stacked(columns(both), figures(totals))]
    headline = (POPULATION_HEADLINE if _is_population(inputs) else HEADLINE).format(volatility=volatility)
    copied = COPIED.format(
        volatility=volatility,
        mean=percent(reward.mean),
        sharpe=number(reward.sharpe),
        rf=percent(reward.risk_free),
        returns=RETURN_COUNT.of(periods).format(count=spread.count),
    )
    return Result(
        headline=headline,
        lines=paragraphs([meaning], tables, reward.why_undefined(with_sortino=False)),
        chart=ReturnsChart(
            title=headline,
            subtitle=subtitle(series),
            returns=series.returns,
            mean=spread.mean,
            deviation=spread.deviation,
            periods=return_periods(series),
        ),
        terms=("volatility", "mean", "variance", "n-1", "sharpe", "rf"),
        used=inputs.series,
        buttons=(
            *offered_unit(series),
            button(labels.STEPS, Verb.VIEW, "steps"),
            button(pgettext("button", "Distribution"), Verb.VIEW, "distribution"),
            Button(pgettext("button", "Copy"), copy=copied),
        ),
    )


def _steps(inputs: Inputs) -> Result:
    series, spread, summary = inputs.series[0], _spread(inputs), _summary(inputs)
    is_long = spread.count > _MOST_ROWS
    rows: list[tuple[Text, ...]] = [
        (
            "#",
            labels.RETURN,
            pgettext("column heading: deviation from the mean", "Dev."),
            pgettext("column heading", "Squared"),
        )
    ]
    for position, value in enumerate(series.returns[: _ROWS_BESIDE_FILE if is_long else None].tolist(), start=1):
        gap = value - spread.mean
        rows.append((_short_period(series, position), number(value * 100), number(gap * 100), _squared(gap**2)))
    count = number(spread.count, 0)
    divisor = count if _is_population(inputs) else joined("", ["(", count, " − 1)"])
    # Enough places that each line can be checked from the one before.
    places = 2 if series.periods_per_year == 1 else 4
    variance, deviation = number(spread.variance * 1e4, places), percent(spread.deviation, places)
    volatility = percent(spread.annual_volatility)
    total, squares = number(spread.mean * spread.count * 100), _squared(spread.sum_of_squares)
    working = [
        _("Mean = {total} ÷ {count} = {mean}").format(total=total, count=count, mean=percent(spread.mean, places)),
        _("Variance = {squares} ÷ {divisor} = {variance}").format(squares=squares, divisor=divisor, variance=variance),
        _("Deviation = √{variance} = {deviation}").format(variance=variance, deviation=deviation),
    ]
    if series.periods_per_year > 1:
        yearly = _("A year = {deviation} × √{periods} = {volatility}")
        working.append(yearly.format(deviation=deviation, periods=series.periods_per_year, volatility=volatility))
    in_file = [STEPS_IN_FILE.format(shown=_ROWS_BESIDE_FILE, count=spread.count)] if is_long else []
    return replace(
        summary,
        headline=STEPS_HEADLINE.format(volatility=volatility),
        lines=paragraphs([columns(rows), *in_file], working),
        document=_steps_file(series, spread) if is_long else None,
    )


def _short_period(series: Series, position: int) -> Text:
    return str(position) if return_periods(series) is None else shortened(when(series, position), 10)


def _steps_file(series: Series, spread: Dispersion) -> Document:
    periods = return_periods(series)
    if periods is None or isinstance(periods, tuple):
        names = [as_text(label) for label in periods] if periods else range(1, spread.count + 1)
    else:
        names = periods.astype(str).tolist()
    gaps = (series.returns - spread.mean) * 100
    table = zip(names, *(column.round(10).tolist() for column in (series.returns * 100, gaps, gaps**2)), strict=True)
    return csv_document("steps", ("period", "return %", "deviation %", "squared deviation %²"), table)


def _distribution(inputs: Inputs) -> Result:
    series, summary = inputs.series[0], _summary(inputs)
    chart = histogram(series, population=_is_population(inputs))
    periods = series.periods_per_year
    rows = [
        (MEAN.of(periods), percent(chart.mean)),
        (labels.DEVIATION, percent(chart.deviation)),
        (BEST.of(periods), percent(float(series.returns.max()))),
        (WORST.of(periods), percent(float(series.returns.min()))),
    ]
    lines = paragraphs([DISTRIBUTION.of(periods)], [figures(rows)])
    return replace(summary, headline=chart.title, lines=lines, chart=chart)


STDEV = Command(
    name="stdev",
    label=pgettext("button", "Stdev"),
    summary=_("How much do returns swing?"),
    description=_("Volatility, mean, variance and the Sharpe ratio of a history, with every step of the sum."),
    examples=("/stdev 4 6 5 3 7", "/stdev monthly 1.2 -0.8 2.5 1.1 rf 2", "/stdev BTC-USD 3y"),
    aliases=("volatility", "vol", "std", "sd", "stddev", "variance"),
    takes=Takes.SERIES,
    fields=(*READING, RISK_FREE, DIVISOR),
    views={MAIN_VIEW: _summary, "steps": _steps, "distribution": _distribution},
    leads_to=("sharpe", "project"),
)
