"""/risk: how bad it got, and how it did beside a benchmark."""

from dataclasses import replace
from functools import partial

from bot.charts import Curve, DrawdownChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import INFLATION, READING, RISK_FREE
from bot.commands.risk.crises import CRISES_VIEW, crises_buttons, crises_view
from bot.commands.risk.details import detail_buttons, detail_views
from bot.commands.shared import labels
from bot.commands.shared.growth_only import growth_only, has_one_return
from bot.commands.shared.measures import Reward, display_name, or_too_large, short_span_warning, subtitle
from bot.commands.shared.periods import (
    BEST,
    WORST,
    ByPeriod,
    value_periods,
    when,
    years_between,
)
from bot.replies import paragraphs
from bot.replies.tables import figures
from bot.series import Series
from bot.series.align import align
from bot.text import (
    Text,
    _,
    duration,
    ngettext,
    number,
    percent,
    pgettext,
    shortened,
)
from core import Drawdown, cagr, conditional_value_at_risk, value_at_risk, worst_drawdown
from core.relative import against_benchmark
from core.risk import FEWEST_FOR_TAIL, drawdown_curve, growth_curve

HEADLINE = _("Worst fall {depth}, growth {growth} a year")
NEVER_FELL = _("Never fell, growth {growth} a year")
RECOVERED = _("It fell from {peak} to {trough}, and took {wait} more to recover ({recovery}).")
NOT_RECOVERED = _("It fell from {peak} to {trough}, and has not recovered.")
TOO_SHORT_FOR_TAIL = ngettext(
    "VaR and CVaR need {needed} returns, and there is {count}.",
    "VaR and CVaR need {needed} returns, and there are {count}.",
)
AGAINST = _("Against {name}:")
FLAT_BENCHMARK = _("What is undefined needs both series to vary.")
AGAINST_UNNAMED = _("Against the benchmark:")
BENCHMARK = _("Benchmark")
VAR = ByPeriod(
    _("VaR 95%, a day"),
    _("VaR 95%, a week"),
    _("VaR 95%, a month"),
    _("VaR 95%, a quarter"),
    _("VaR 95%, a year"),
)
CVAR = ByPeriod(
    _("CVaR 95%, a day"),
    _("CVaR 95%, a week"),
    _("CVaR 95%, a month"),
    _("CVaR 95%, a quarter"),
    _("CVaR 95%, a year"),
)


def _fall_sentence(series: Series, fall: Drawdown | None) -> Text:
    if fall is None:
        return ""
    peak, trough = when(series, fall.peak), when(series, fall.trough)
    if fall.recovery is None:
        return NOT_RECOVERED.format(peak=peak, trough=trough)
    wait = duration(years_between(series, fall.trough, fall.recovery))
    return RECOVERED.format(peak=peak, trough=trough, wait=wait, recovery=when(series, fall.recovery))


def risk_summary(series: Series, inputs: Inputs) -> Result:
    """The figures and chart of one series, which /portfolio shows for its mix too."""
    returns, periods = series.returns, series.periods_per_year
    reward, fall, falls = Reward.of_series(series, inputs), worst_drawdown(returns), drawdown_curve(returns)
    growth = percent(or_too_large(lambda: cagr(returns, years=series.years)))
    rows: list[tuple[Text, Text]] = [
        (labels.CAGR, growth),
        (labels.MEAN_RETURN, percent(reward.mean)),
        (labels.VOLATILITY, percent(reward.volatility)),
        reward.sharpe_row,
        *reward.sortino_rows,
        (_("Worst drawdown"), percent(float(falls.min()))),
        (_("Current drawdown"), percent(float(falls[-1]))),
    ]
    left_out = reward.why_undefined()
    if len(returns) >= FEWEST_FOR_TAIL:
        rows.append((VAR.of(periods), percent(value_at_risk(returns))))
        rows.append((CVAR.of(periods), percent(conditional_value_at_risk(returns))))
    else:
        left_out.append(TOO_SHORT_FOR_TAIL.format(needed=FEWEST_FOR_TAIL, count=len(returns)))
    rows += [(BEST.of(periods), percent(float(returns.max()))), (WORST.of(periods), percent(float(returns.min())))]
    headline = (HEADLINE if fall else NEVER_FELL).format(depth=percent(-float(falls.min())), growth=growth)
    return Result(
        headline=headline,
        lines=paragraphs([_fall_sentence(series, fall)], [figures(rows)], left_out),
        chart=DrawdownChart(
            title=headline,
            subtitle=subtitle(series),
            curve=Curve(name=display_name(series), growth=growth_curve(returns)),
            drawdown=falls,
            periods=value_periods(series),
        ),
        terms=("cagr", "mean", "volatility", "sharpe", "sortino", "drawdown", "var", "cvar"),
        used=(series,),
        notes=short_span_warning(series),
        buttons=detail_buttons(series, crises_buttons(inputs)),
    )


def _summary(inputs: Inputs) -> Result:
    if has_one_return(inputs.series[0]):
        return growth_only(inputs.series[0])
    if inputs.benchmark is None:
        return risk_summary(inputs.series[0], inputs)
    aligned = align([inputs.series[0], inputs.benchmark], first_is_subject=True)
    series, benchmark = aligned.series
    alone, name = risk_summary(series, inputs), display_name(benchmark)
    relative = against_benchmark(
        series.returns,
        benchmark.returns,
        periods_per_year=series.periods_per_year,
        annual_risk_free=inputs.number("rf"),
    )
    rows: list[tuple[Text, Text]] = [
        (_("Beta"), number(relative.beta)),
        (_("Alpha a year"), percent(relative.annual_alpha)),
        (labels.CORRELATION, number(relative.correlation)),
        (_("Tracking error"), percent(relative.annual_tracking_error)),
    ]
    against: list[Text] = [
        AGAINST.format(name=shortened(name, 40)) if name else AGAINST_UNNAMED,
        figures(rows),
        FLAT_BENCHMARK if relative.correlation is None else "",
    ]
    assert isinstance(alone.chart, DrawdownChart)
    return replace(
        alone,
        lines=(*alone.lines, "", *paragraphs(against)),
        chart=replace(alone.chart, benchmark=Curve(name=name or BENCHMARK, growth=growth_curve(benchmark.returns))),
        terms=(*alone.terms, "beta", "alpha", "correlation", "tracking"),
        used=aligned.series,
        notes=(*aligned.notes, *alone.notes),
    )


RISK = Command(
    name="risk",
    label=pgettext("button", "Risk"),
    summary=_("How bad did it get?"),
    description=_(
        "Growth, the worst fall and how long it lasted, VaR and the ratios. Add vs and a second series for beta and "
        "alpha. A file or a $TICKER sent alone to me in private gets this."
    ),
    examples=("/risk 12 -8 21 -18 26 9", "/risk AAPL vs SPY 10y"),
    aliases=("drawdown", "var"),
    takes=Takes.SERIES,
    fields=(*READING, RISK_FREE, INFLATION),
    views={
        MAIN_VIEW: _summary,
        CRISES_VIEW: partial(crises_view, _summary, lambda inputs: inputs.series[0]),
        **detail_views(_summary, lambda _, summary: summary.used[0]),
    },
    leads_to=("project",),
    takes_benchmark=True,
    takes_two_prices=True,
)
