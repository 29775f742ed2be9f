"""The views that are one tap from /risk and /portfolio."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from bot.charts import CalendarChart, RollingVolatilityChart
from bot.commands.declaration import Inputs, Result
from bot.commands.shared import labels
from bot.commands.shared.measures import (
    FEWEST_TO_JUDGE,
    NO_VOLATILITY,
    Reward,
    display_name,
    histogram,
    or_too_large,
    subtitle,
)
from bot.commands.shared.periods import (
    PERIOD_COUNT,
    return_periods,
)
from bot.replies import Button, Verb, button, paragraphs
from bot.replies.tables import columns, figures
from bot.series import Series
from bot.text import (
    Text,
    _,
    chance,
    duration,
    ngettext,
    number,
    percent,
    pgettext,
)
from core import cagr
from core.ratios import CONFIDENCE, excess_kurtosis, minimum_track_record, probabilistic_sharpe, skewness
from core.risk import calendar_returns, calmar_ratio, real_return, rolling_volatility

DETAILS = _("More on its risk")
NO_CALMAR = _("Calmar is undefined, because it never fell.")
NO_SHAPE = _("Skew needs 3 returns that differ, and kurtosis 4.")
NO_INFLATION = _("For the real return, set inflation under Change.")
NO_ROLLING = ngettext(
    "Rolling volatility needs {needed} returns, and there is {count}.",
    "Rolling volatility needs {needed} returns, and there are {count}.",
)
NO_CALENDAR = _("The heat map needs dated returns that are monthly or finer.")
ROLLING = _("Volatility ranged from {low} to {high}")
ROLLING_DETAIL = _("Each point is the yearly volatility of the {window} before it.")
CALENDAR = ngettext("{up} of {count} month was a gain", "{up} of {count} months were gains")
CALENDAR_DETAIL = _("The latest years. The first and last may be part years.")
SKILL = _("Likely more than luck: {confidence} confidence")
LUCK = _("Could be luck: {confidence} confidence")
TOO_FEW_TO_JUDGE = ngettext(
    "Could be luck: {count} return is too few to tell", "Could be luck: {count} returns are too few to tell"
)
LUCK_DETAIL = _("Probabilistic Sharpe is the confidence that its true Sharpe ratio is above 0. The usual bar is 95%.")
NO_RECORD_ENOUGH = _("With a Sharpe ratio of 0 or less, no length of record would reach 95%.")
LUCK_UNKNOWN = _("Luck or skill: no way to tell")
TOO_SHORT_FOR_LUCK = _("It needs at least 4 returns that differ.")

_WINDOWS = {1: (10, 5), 4: (12, 8, 4), 12: (36, 12, 6), 52: (52, 26, 13), 252: (252, 63, 21), 365: (365, 90, 30)}
_YEARS_LISTED = 10
_MOST_YEARS_DRAWN = 100

View = Callable[[Inputs], Result]


def _window(series: Series) -> int | None:
    """The longest usual window that leaves a line worth drawing."""
    *longer, shortest = _WINDOWS[series.periods_per_year]
    fitting = [size for size in longer if len(series.returns) >= 4 * size]
    return fitting[0] if fitting else shortest if len(series.returns) >= 2 * shortest else None


def _has_months(series: Series) -> bool:
    return series.dates is not None and series.periods_per_year >= 12


def detail_buttons(series: Series, crises: Sequence[Button] = ()) -> list[Button]:
    """A row holds four, so Crises takes the place of Rolling, which is then one tap further on."""
    buttons = [button(labels.DETAILS, Verb.VIEW, "details"), *crises]
    if _window(series) is not None and not crises:
        buttons.append(button(pgettext("button: rolling volatility", "Rolling"), Verb.VIEW, "rolling"))
    if _has_months(series):
        buttons.append(button(pgettext("button", "Heatmap"), Verb.VIEW, "calendar"))
    return [*buttons, button(pgettext("button", "Luck?"), Verb.VIEW, "luck")]


def detail_views(summarise: View, subject: Callable[[Inputs, Result], Series]) -> dict[str, View]:
    """`subject` picks the series that the details are about."""

    def show(view: Callable[[Series, Inputs, Result], Result], inputs: Inputs) -> Result:
        summary = summarise(inputs)
        series = subject(inputs, summary)
        return view(series, inputs, replace(summary, buttons=detail_buttons(series)))

    views = {"details": _details, "rolling": _rolling, "calendar": _calendar, "luck": _luck}
    return {name: partial(show, view) for name, view in views.items()}


def _details(series: Series, inputs: Inputs, summary: Result) -> Result:
    returns, inflation = series.returns, inputs.optional("inflation")
    calmar, kurtosis = or_too_large(lambda: calmar_ratio(returns, years=series.years)), excess_kurtosis(returns)
    rows: list[tuple[Text, Text]] = [
        (pgettext("the ratio", "Calmar"), number(calmar)),
        (_("Skew"), number(skewness(returns))),
        (_("Excess kurtosis"), number(kurtosis)),
    ]
    if inflation is not None:
        real = or_too_large(
            lambda: real_return(annual_return=cagr(returns, years=series.years), annual_inflation=inflation)
        )
        rows += [(_("Inflation"), percent(inflation)), (_("Real return (CAGR)"), percent(real))]
    too_short = NO_ROLLING.format(needed=2 * _WINDOWS[series.periods_per_year][-1], count=len(returns))
    left_out = [
        NO_CALMAR if calmar is None else None,
        NO_SHAPE if kurtosis is None else None,
        NO_INFLATION if inflation is None else None,
        too_short if _window(series) is None else None,
        NO_CALENDAR if not _has_months(series) else None,
    ]
    return replace(
        summary,
        headline=DETAILS,
        lines=paragraphs([figures(rows)], left_out),
        chart=histogram(series),
        terms=("calmar", "skew", "kurtosis", "real"),
    )


def _rolling(series: Series, inputs: Inputs, summary: Result) -> Result:
    window = _window(series)
    if window is None:
        return _details(series, inputs, summary)
    rolling = rolling_volatility(series.returns, window=window, periods_per_year=series.periods_per_year)
    overall, periods = Reward.of_series(series, inputs).volatility, return_periods(series)
    headline = ROLLING.format(low=percent(float(rolling.min())), high=percent(float(rolling.max())))
    detail = ROLLING_DETAIL.format(window=PERIOD_COUNT.of(series.periods_per_year).format(count=window))
    rows: list[tuple[Text, Text]] = [(_("Latest"), percent(float(rolling[-1]))), (_("Whole history"), percent(overall))]
    chart = RollingVolatilityChart(
        title=headline,
        subtitle=subtitle(series),
        volatilities=rolling,
        overall=overall,
        periods=None if periods is None else periods[window - 1 :],
        first_period=window,
    )
    return replace(
        summary,
        headline=headline,
        lines=paragraphs([detail], [figures(rows)]),
        chart=chart,
        terms=("rolling", "volatility"),
    )


def _calendar(series: Series, inputs: Inputs, summary: Result) -> Result:
    if series.return_dates is None or not _has_months(series):
        return _details(series, inputs, summary)
    years = calendar_returns(series.returns, series.return_dates)
    first_year = max(years[0].year, years[-1].year - _MOST_YEARS_DRAWN + 1)
    grid = np.full((years[-1].year - first_year + 1, 12), np.nan)
    for year in years:
        if year.year >= first_year:
            grid[year.year - first_year] = np.array(year.months, dtype=float)
    headline = CALENDAR.format(up=int((grid > 0).sum()), count=int(np.isfinite(grid).sum()))
    rows: list[tuple[Text, Text]] = [
        (pgettext("column heading", "Year"), labels.RETURN),
        *((str(year.year), percent(year.total)) for year in years[-_YEARS_LISTED:]),
    ]
    chart = CalendarChart(title=headline, subtitle=subtitle(series), first_year=first_year, returns=grid)
    return replace(summary, headline=headline, lines=paragraphs([CALENDAR_DETAIL], [columns(rows)]), chart=chart)


def _luck(series: Series, inputs: Inputs, summary: Result) -> Result:
    reward, skew, kurtosis = Reward.of_series(series, inputs), skewness(series.returns), excess_kurtosis(series.returns)
    chart = replace(reward.chart(display_name(series)), subtitle=subtitle(series))
    summary = replace(summary, chart=chart, terms=("luck", "sharpe", "range"))
    unknown = replace(
        summary, headline=LUCK_UNKNOWN, lines=[NO_VOLATILITY if reward.sharpe is None else TOO_SHORT_FOR_LUCK]
    )
    if reward.sharpe is None or skew is None or kurtosis is None:
        return unknown
    record = {
        "annual_sharpe": reward.sharpe,
        "periods_per_year": series.periods_per_year,
        "skew": skew,
        "excess_kurtosis": kurtosis,
    }
    confidence, needed = probabilistic_sharpe(count=len(series.returns), **record), minimum_track_record(**record)
    if confidence is None:
        return unknown
    shown = chance(min(max(confidence, 1e-9), 1 - 1e-9))
    rows: list[tuple[Text, Text]] = [
        reward.sharpe_row,
        (_("Probabilistic Sharpe"), shown),
        (_("Record so far"), duration(series.years)),
    ]
    if needed is not None:
        rows.append((_("Record needed"), duration(needed)))
    verdict = SKILL if confidence >= CONFIDENCE else LUCK
    if len(series.returns) < FEWEST_TO_JUDGE:
        verdict = TOO_FEW_TO_JUDGE
    return replace(
        summary,
        headline=verdict.format(confidence=shown, count=len(series.returns)),
        lines=paragraphs([LUCK_DETAIL], [figures(rows)], [NO_RECORD_ENOUGH if needed is None else None]),
    )
