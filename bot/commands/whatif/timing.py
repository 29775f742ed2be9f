"""The views of /whatif about timing: other start dates, and a lump sum against spreading it."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bot.charts import AccountChart, AmountLine, Mark
from bot.commands.declaration import Inputs, Result
from bot.commands.whatif.subject import Subject
from bot.commands.whatif.summary import END_VALUE, PAID_IN, WORST, Replay, span_text, summary_of
from bot.replies import paragraphs
from bot.replies.tables import columns
from bot.series import Floats
from bot.text import Text, _, chance, ngettext, pgettext
from core.backtest import Payments, Spans, backtest, end_values, regular_count, spans_like

RANGE = _("Depending on the start, it ended between {worst} and {best}")
TRIED = ngettext(
    "The same payments for {span}, from {count} start date.",
    "The same payments for {span}, from each of {count} start dates.",
)
SHORTER_SPANS = _("The history has hardly any other span of {span}, so these are spans of {shorter}.")
TOO_SHORT = _("The history is too short to try other start dates")
ALWAYS_RAN_OUT = _("The money would have run out from every start date")
ENDED_BELOW = _("Start dates that ended below what was paid in: {share}")
RAN_OUT = _("Start dates from which the money ran out: {share}")
YOUR_RANK = _("Start dates that did worse than yours: {share}")
OVERLAP = _("The spans overlap, so they show less variety than the future may.")
BY_START = _("End value by start date, after {span}")
STARTED = pgettext("column heading", "Start")
WORST_START = pgettext("start date", "Worst")
MEDIAN_START = pgettext("start date", "Median")
BEST_START = pgettext("start date", "Best")
YOUR_START = pgettext("start date", "Yours")
LAST_START = pgettext("chart label", "Last start")

LUMP_SUM_WON = _("All at once would have ended {gap} ahead of spreading it")
SPREADING_WON = _("Spreading it would have ended {gap} ahead of all at once")
NO_DIFFERENCE = _("All at once or spread, it would have ended the same")
INSTALMENTS = ngettext(
    "{total} on the first day, against {count} monthly part.",
    "{total} on the first day, against {count} monthly parts.",
)
SAME_TOTAL = _("{total} on the first day, against the same total paid in as you said.")
WAITING = _("Money that waits its turn earns nothing here.")
HOW_OFTEN = _("Start dates from which all at once ended ahead, for the same span: {share}")
LUMP_SUM = pgettext("a lump sum", "At once")
SPREAD = pgettext("paid in instalments", "Spread")

_INSTALMENTS = 12
_LEAST_ROOM = 1.1
"""The history must be this many times as long as a span for its other start dates to say anything."""


def _own_span(replay: Replay, whole: Subject) -> tuple[int, int] | None:
    """The positions of the request's first and last prices in the whole history, if it has room for other spans."""
    if whole.histories[0].years[-1] < _LEAST_ROOM * replay.years or whole.is_dated != replay.subject.is_dated:
        return None
    first, last = np.searchsorted(whole.times, replay.subject.times[[0, -1]]).clip(max=len(whole.times) - 1).tolist()
    return (first, last) if first < last else None


def _half_span(whole: Subject) -> tuple[int, int]:
    """The first half of the history, in whole years where it has some."""
    years = whole.histories[0].years
    half = years[-1] / 2
    return 0, max(int(np.abs(years - (np.floor(half) or half)).argmin()), 1)


def _starts_chart(times: NDArray[Any], ends: Floats, paid_in: float, title: Text) -> AccountChart:
    worst, best = int(ends.argmin()), int(ends.argmax())
    return AccountChart(
        title=title,
        lines=(AmountLine(name=LAST_START, times=times, amounts=ends),),
        paid_in=AmountLine(name=PAID_IN, times=times[:1], amounts=np.array([paid_in])),
        marks=(
            Mark(name=WORST_START, time=times[worst], amount=ends[worst], figure=ends[worst], is_bad=True),
            Mark(name=BEST_START, time=times[best], amount=ends[best], figure=ends[best]),
        ),
    )


def start_dates(inputs: Inputs) -> Result:
    replay = Replay.of(inputs)
    result = summary_of(replay, inputs)
    if len(replay.accounts) > 1:
        return result
    whole = Subject.of(inputs.uncut or inputs.series, inputs)
    history, payments, own = whole.histories[0], replay.payments, _own_span(replay, whole)
    first, last = own or _half_span(whole)
    spans = spans_like(history, payments, first, last)
    if len(spans.firsts) < 2:
        return replace(result, headline=TOO_SHORT, lines=())
    ends, span = end_values(history, payments, spans), span_text(history.years[last] - history.years[first])
    tried = TRIED.format(span=span, count=len(ends))
    shorter = [] if own else [SHORTER_SPANS.format(span=span_text(replay.years), shorter=span)]
    result = replace(
        result,
        terms=("start dates", "backtest"),
        used=whole.aligned.series,
        warnings=shorter,
        notes=whole.aligned.notes,
    )
    if payments.regular < 0 and not ends.any():
        return replace(result, headline=ALWAYS_RAN_OUT, lines=[tried])
    paid_in = backtest(history.part(first, last), payments).paid_in
    order = np.argsort(ends, kind="stable").tolist()
    picks = {WORST_START: order[0], MEDIAN_START: order[(len(order) - 1) // 2], BEST_START: order[-1]}
    if payments.regular < 0:
        shares = [RAN_OUT.format(share=chance(float((ends == 0).mean()), 0))]
    else:
        shares = [ENDED_BELOW.format(share=chance(float((ends.round(2) < round(paid_in, 2)).mean()), 0))]
    if own:
        picks[YOUR_START] = yours = int(np.searchsorted(spans.firsts, first))
        shares.append(YOUR_RANK.format(share=chance(float((ends.round(2) < ends[yours].round(2)).mean()), 0)))
    rows: list[tuple[Text, ...]] = [("", STARTED, END_VALUE)]
    rows += [(name, whole.start_at(int(spans.firsts[at])), replay.money(ends[at])) for name, at in picks.items()]
    headline = RANGE.format(worst=replay.money(ends.min()), best=replay.money(ends.max()))
    chart = _starts_chart(whole.times[spans.firsts], ends, paid_in, headline)
    chart = replace(chart, subtitle=BY_START.format(span=span), currency=replay.currency)
    lines = paragraphs([tried], [columns(rows)], [*shares, OVERLAP])
    return replace(result, headline=headline, lines=lines, chart=chart)


def _both_ways(replay: Replay) -> tuple[Payments, Payments]:
    """The same total all at once, and spread: as the request spread it, or else over a year."""
    total = replay.accounts[0].paid_in
    if replay.payments.regular:
        return Payments(total), replay.payments
    count = regular_count(replay.subject.histories[0], Payments(regular=total, most=_INSTALMENTS))
    return Payments(total), Payments(regular=total / count, most=count)


def _how_often(replay: Replay, inputs: Inputs, at_once: Payments, spread: Payments) -> Text:
    whole = Subject.of(inputs.uncut or inputs.series, inputs)
    if (own := _own_span(replay, whole)) is None:
        return ""
    history = whole.histories[0]
    spans = spans_like(history, spread, *own)
    leads = end_values(history, at_once, Spans(spans.firsts, spans.lasts, 0)) - end_values(history, spread, spans)
    return HOW_OFTEN.format(share=chance(float((leads.round(2) > 0).mean()), 0))


def spreading(inputs: Inputs) -> Result:
    replay = Replay.of(inputs)
    result = summary_of(replay, inputs)
    if not replay.can_spread:
        return result
    ways = _both_ways(replay)
    at_once, spread = (backtest(replay.subject.histories[0], payments) for payments in ways)
    gap, total = round(at_once.end - spread.end, 2), replay.money(at_once.paid_in)
    headline = (LUMP_SUM_WON if gap > 0 else SPREADING_WON if gap else NO_DIFFERENCE).format(gap=replay.money(abs(gap)))
    rows: list[tuple[Text, ...]] = [("", END_VALUE, WORST)]
    for name, account in ((LUMP_SUM, at_once), (SPREAD, spread)):
        fall = account.worst_fall
        rows.append((name, replay.money(account.end), replay.money(-fall.amount if fall else 0)))
    compared = (SAME_TOTAL if replay.payments.regular else INSTALMENTS).format(total=total, count=spread.regular_count)
    return replace(
        result,
        headline=headline,
        lines=paragraphs([compared, WAITING], [columns(rows)], [_how_often(replay, inputs, *ways)]),
        chart=replay.chart(headline, [replay.line(LUMP_SUM, at_once), replay.line(SPREAD, spread)], spread),
        terms=("spreading", "money fall"),
    )
