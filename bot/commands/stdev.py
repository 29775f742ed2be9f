"""/stdev: how much returns swing."""

from dataclasses import replace

from bot.charts.descriptions import ReturnsChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import READING, RISK_FREE, spelt
from bot.commands.shared.measures import Reward, histogram, return_periods, subtitle, when
from bot.reading.fields import Field, FieldType
from bot.replies.formats import number, percent, period_name
from bot.replies.reply import Button, Document, Verb, button
from bot.replies.spreadsheet import as_text, csv_document
from bot.replies.tables import columns, figures
from bot.replies.text import Table, paragraphs, shorten
from bot.series.series import Series
from core import Dispersion, measure_dispersion

HEADLINE = "Volatility {volatility} a year"
POPULATION_HEADLINE = "Volatility {volatility} a year (population)"
TYPICAL = "A typical {period} lands between {low} and {high}."
STEADY = "Every {period} returned the same."
COPIED = (
    "Volatility {volatility} a year, mean return {mean}, Sharpe {sharpe} at rf {rf}, from {count} {frequency} returns"
)
STEPS_HEADLINE = "Steps to {volatility}, in percent"
STEPS_IN_FILE = "The first {shown} of {count:,} rows. The CSV file has them all."
DISTRIBUTION = "The curve is a normal one with the same mean and deviation, which puts 68% of {period}s that close."

_MOST_ROWS = 15
_ROWS_BESIDE_FILE = 5

DIVISOR = Field(
    "divisor",
    "Divisor",
    FieldType.WORD,
    "Is it a sample (divide by n − 1) or the whole population (divide by n)?",
    suggestions=("sample", "population"),
    words=spelt(sample=(), population=("pop",)),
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


def _squared(fraction: float) -> str:
    return number(fraction * 1e4)


def _summary(inputs: Inputs) -> Result:
    series, spread = inputs.series[0], _spread(inputs)
    reward = Reward.of_figures(spread.annual_mean, spread.annual_volatility, inputs)
    period, volatility = period_name(series.periods_per_year), percent(spread.annual_volatility)
    low, high = max(spread.mean - spread.deviation, -1), spread.mean + spread.deviation
    meaning = (STEADY if reward.sharpe is None else TYPICAL).format(low=percent(low), high=percent(high), period=period)
    totals = [("Sum of squares", f"{_squared(spread.sum_of_squares)} %²"), reward.sharpe_row]
    if series.periods_per_year == 1:
        tables = [
            figures([("Mean return", percent(spread.mean)), ("Variance", f"{_squared(spread.variance)} %²"), *totals])
        ]
    else:
        both = [
            ("", f"A {period}", "A year"),
            ("Mean return", percent(spread.mean), percent(spread.annual_mean)),
            ("Deviation", percent(spread.deviation), volatility),
            ("Variance %²", _squared(spread.variance), _squared(spread.annual_variance)),
        ]
        tables = [Table(f"{columns(both)}\n\n{figures(totals)}")]
    headline = (POPULATION_HEADLINE if _is_population(inputs) else HEADLINE).format(volatility=volatility)
    copied = COPIED.format(
        volatility=volatility,
        mean=percent(reward.mean),
        sharpe=number(reward.sharpe),
        rf=percent(reward.risk_free),
        count=spread.count,
        frequency=series.frequency,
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
            button("Steps", Verb.VIEW, "steps"),
            button("Distribution", Verb.VIEW, "distribution"),
            Button("Copy", copy=copied),
        ),
    )


def _steps(inputs: Inputs) -> Result:
    series, spread, summary = inputs.series[0], _spread(inputs), _summary(inputs)
    is_long = spread.count > _MOST_ROWS
    rows = [("#", "Return", "Dev.", "Squared")]
    for position, value in enumerate(series.returns[: _ROWS_BESIDE_FILE if is_long else None].tolist(), start=1):
        gap = value - spread.mean
        rows.append((_short_period(series, position), number(value * 100), number(gap * 100), _squared(gap**2)))
    divisor = f"{spread.count:,}" if _is_population(inputs) else f"({spread.count:,} − 1)"
    # Enough places that each line can be checked from the one before.
    places = 2 if series.periods_per_year == 1 else 4
    variance, deviation = number(spread.variance * 1e4, places), percent(spread.deviation, places)
    volatility = percent(spread.annual_volatility)
    working = [
        f"Mean = {number(spread.mean * spread.count * 100)} ÷ {spread.count:,} = {percent(spread.mean, places)}",
        f"Variance = {_squared(spread.sum_of_squares)} ÷ {divisor} = {variance}",
        f"Deviation = √{variance} = {deviation}",
        f"A year = {deviation} × √{series.periods_per_year} = {volatility}" if series.periods_per_year > 1 else "",
    ]
    in_file = [STEPS_IN_FILE.format(shown=_ROWS_BESIDE_FILE, count=spread.count)] * is_long
    return replace(
        summary,
        headline=STEPS_HEADLINE.format(volatility=volatility),
        lines=paragraphs([columns(rows), *in_file], working),
        document=_steps_file(series, spread) if is_long else None,
    )


def _short_period(series: Series, position: int) -> str:
    return str(position) if return_periods(series) is None else shorten(when(series, position), 10)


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
    period = period_name(series.periods_per_year)
    rows = [
        (f"Mean {period}", percent(chart.mean)),
        ("Deviation", percent(chart.deviation)),
        (f"Best {period}", percent(float(series.returns.max()))),
        (f"Worst {period}", percent(float(series.returns.min()))),
    ]
    lines = paragraphs([DISTRIBUTION.format(period=period)], [figures(rows)])
    return replace(summary, headline=chart.title, lines=lines, chart=chart)


STDEV = Command(
    name="stdev",
    summary="How much do returns swing?",
    description="Volatility, mean, variance and the Sharpe ratio of a history, with every step of the sum.",
    examples=("/stdev 4 6 5 3 7", "/stdev monthly 1.2 -0.8 2.5 1.1 rf 2", "/stdev BTC-USD 3y"),
    takes=Takes.SERIES,
    fields=(*READING, RISK_FREE, DIVISOR),
    views={MAIN_VIEW: _summary, "steps": _steps, "distribution": _distribution},
    leads_to=("sharpe", "project"),
)
