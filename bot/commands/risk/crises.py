"""The Crises view of /risk and /portfolio: how far it fell in each named crisis, and how long it took to recover."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bot.charts import Bar, BarsChart
from bot.commands.declaration import Inputs, Result
from bot.commands.fields import CONVERT, FREQUENCY, WINDOW
from bot.commands.shared.measures import subtitle
from bot.commands.shared.periods import when, years_between
from bot.replies import Button, Verb, button, paragraphs
from bot.replies.tables import columns
from bot.series import PERIODS_PER_YEAR, Series
from bot.series.period_numbers import dates_of, opening_day
from bot.text import Text, _, amount, duration, joined, percent, pgettext
from core import Drawdown
from core.risk import worst_drawdown_between

HEADLINE = _("Worst in {year}: down {depth}, so {start} fell to {left}")
NEVER_FELL = _("It did not fall in any crisis that it covers")
NONE_COVERED = _("These dates cover no named crisis")
WHICH_CRISES = _("I know those of 2000, 2008, 2020 and 2022. For more dates, tap Change…")
RECOVERED = _("{crisis}: fell from {peak} to {trough}, recovered by {recovery}.")
NOT_RECOVERED = _("{crisis}: fell from {peak} to {trough}, and has not recovered.")
NO_FALL = _("{crisis}: no fall.")
HOW_TO_READ = _("Each is its own deepest fall in that crisis. Recovery is counted from the bottom.")
BETWEEN_VALUES = _("The data is not daily, so the true bottoms may be deeper.")
NOT_YET = pgettext("in a table: it has not recovered", "not yet")

CRISES_VIEW = "crises"
_STAKE = 10_000


class Crisis(NamedTuple):
    """A history covers it if it spans the S&P 500's fall, from `peak` to `trough`.

    Other markets turned earlier or later, so a history's own fall is sought from `first` to `last`.
    """

    year: str
    name: Text
    first: str
    peak: str
    trough: str
    last: str


CRISES = (
    Crisis("2000", pgettext("a crisis", "2000 dot-com"), "2000-01-01", "2000-03-24", "2002-10-09", "2003-03-31"),
    Crisis("2008", pgettext("a crisis", "2008 banks"), "2007-06-01", "2007-10-09", "2009-03-09", "2009-03-31"),
    Crisis("2020", pgettext("a crisis", "2020 Covid"), "2020-01-01", "2020-02-19", "2020-03-23", "2020-04-30"),
    Crisis("2022", pgettext("a crisis", "2022 rate rises"), "2021-11-01", "2022-01-03", "2022-10-12", "2022-12-31"),
)


def crises_buttons(inputs: Inputs) -> list[Button]:
    """The view's button, where the series cover a crisis."""
    covers_one = _covered(_longest(inputs).series)
    return [button(pgettext("button: market crashes", "Crises"), Verb.VIEW, CRISES_VIEW)] if covers_one else []


def crises_view(summarise: Callable[[Inputs], Result], subject: Callable[[Inputs], Series], inputs: Inputs) -> Result:
    """`subject` gives the one series that the inputs stand for."""
    inputs = _longest(inputs)
    summary, series = summarise(inputs), subject(inputs)
    summary = replace(summary, terms=("drawdown",), changeable=[WINDOW.name, FREQUENCY.name, CONVERT.name])
    falls = {crisis: _fall(series, crisis) for crisis in _covered([series])}
    if not falls:
        return replace(summary, headline=NONE_COVERED, lines=[WHICH_CRISES])
    depths = {crisis: fall.depth if fall else 0.0 for crisis, fall in falls.items()}
    worst = min(depths, key=lambda crisis: depths[crisis])
    headline = NEVER_FELL
    if depths[worst]:
        figures = {"depth": percent(-depths[worst]), "start": amount(_STAKE), "left": _left(depths[worst])}
        headline = HEADLINE.format(year=worst.year, **figures)
    rows: list[tuple[Text, ...]] = [
        (
            "",
            pgettext("column heading", "Fall"),
            amount(_STAKE),
            pgettext("column heading: time to recover", "Recovery"),
        ),
        *((each.year, percent(depth), _left(depth), _wait(series, falls[each])) for each, depth in depths.items()),
    ]
    stories = [_story(series, crisis, fall) for crisis, fall in falls.items()]
    remark = joined(" ", [HOW_TO_READ, BETWEEN_VALUES if series.frequency != "daily" else ""])
    bars = tuple(
        Bar(name=each.name, value=depth, figure=percent(depth, 1), is_answer=each is worst)
        for each, depth in depths.items()
    )
    chart = BarsChart(title=headline, subtitle=subtitle(series), bars=bars)
    return replace(summary, headline=headline, lines=paragraphs([columns(rows)], stories, [remark]), chart=chart)


def _longest(inputs: Inputs) -> Inputs:
    """A ticker's usual five years would hide most crises, so only dates that were asked for limit the view."""
    whole = inputs.series if WINDOW.name in inputs.values else inputs.uncut or inputs.series
    return replace(inputs, series=whole, benchmark=None)


def _covered(series: Sequence[Series]) -> list[Crisis]:
    """A yearly series covers none, since a whole crash can pass between two of its values."""
    if any(each.dates is None or each.periods_per_year < PERIODS_PER_YEAR["quarterly"] for each in series):
        return []
    first, last = max(map(opening_day, series)), min(dates_of(each)[-1] for each in series)
    return [each for each in CRISES if first <= np.datetime64(each.peak) and np.datetime64(each.trough) <= last]


def _fall(series: Series, crisis: Crisis) -> Drawdown | None:
    assert series.return_dates is not None
    days = np.array([crisis.first, crisis.last], dtype="datetime64[D]")
    first, last = np.searchsorted(series.return_dates, days, side="right").tolist()
    return worst_drawdown_between(series.returns, first, last)


def _left(depth: float) -> Text:
    return amount(round(_STAKE * (1 + depth)))


def _wait(series: Series, fall: Drawdown | None) -> Text:
    if fall is None:
        return ""
    return NOT_YET if fall.recovery is None else duration(years_between(series, fall.trough, fall.recovery))


def _story(series: Series, crisis: Crisis, fall: Drawdown | None) -> Text:
    if fall is None:
        return NO_FALL.format(crisis=crisis.name)
    facts = {"crisis": crisis.name, "peak": when(series, fall.peak), "trough": when(series, fall.trough)}
    if fall.recovery is None:
        return NOT_RECOVERED.format(**facts)
    return RECOVERED.format(recovery=when(series, fall.recovery), **facts)
