"""/compare: several series ranked by Sharpe ratio over their common dates."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

import numpy as np

from bot.charts import CorrelationChart, Curve, GrowthChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import READING, RISK_FREE
from bot.commands.shared import labels
from bot.commands.shared.assets import common_span, names_of, returns_table
from bot.commands.shared.measures import FEWEST_TO_JUDGE, Reward, or_too_large, short_span_warning
from bot.commands.shared.periods import (
    value_periods,
)
from bot.commands.shared.ranking import assets_chart, leader_headline, ranking_lines, sharpe_order
from bot.replies import Verb, button, paragraphs
from bot.replies.tables import columns, figures
from bot.series import Series
from bot.series.align import Aligned, align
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
from core import cagr
from core.relative import correlation_matrix, sharpe_edge
from core.risk import drawdown_curve, growth_curve

CLEAR_EDGE = _("Its edge over {name} is more than noise, at 95% confidence.")
NOISY_EDGE = _("Its edge over {name} could be noise.")
TOO_FEW = ngettext(
    "Its edge over {name} could be noise: {count} return is too few to tell.",
    "Its edge over {name} could be noise: {count} returns are too few to tell.",
)
UNEQUAL = _("The lists differ in length, so each is measured over its own periods.")
GROWTH = _("{name} grew most: {growth} a year")
PAIR = _("{first} and {second}: correlation {correlation}")
CORRELATIONS = _("Correlations run from {low} to {high}")
NO_CORRELATIONS = _("Correlations need two series that vary")
CORRELATION_MEANING = _("1 means that two move together, 0 that they are unrelated. Lower ones diversify more.")

_PAIRS_LISTED = 6


@dataclass(frozen=True)
class _Entrant:
    """One of the series being ranked."""

    name: Text
    series: Series
    reward: Reward


def _can_pair(inputs: Inputs) -> bool:
    """False for typed lists of different lengths, which have Sharpe ratios but no periods in common."""
    alike = all(each.dates is None and each.frequency == inputs.series[0].frequency for each in inputs.series)
    return not alike or len({len(each.returns) for each in inputs.series}) == 1


def _ranked(inputs: Inputs) -> tuple[list[_Entrant], Aligned]:
    aligned = align(inputs.series) if _can_pair(inputs) else Aligned(inputs.series, (UNEQUAL,))
    entrants = [
        _Entrant(name, series, Reward.of_series(series, inputs))
        for name, series in zip(names_of(aligned.series), aligned.series, strict=True)
    ]
    return sorted(entrants, key=lambda each: sharpe_order(each.reward)), aligned


def _verdict(leader: _Entrant, runner_up: _Entrant, inputs: Inputs) -> Text:
    count = min(len(leader.series.returns), len(runner_up.series.returns))
    if count < FEWEST_TO_JUDGE and runner_up.reward.sharpe is not None:
        return TOO_FEW.format(name=runner_up.name, count=count)
    edge = sharpe_edge(
        leader.series.returns,
        runner_up.series.returns,
        periods_per_year=leader.series.periods_per_year,
        annual_risk_free=inputs.number("rf"),
        paired=_can_pair(inputs),
    )
    return "" if edge is None else (CLEAR_EDGE if edge.significant else NOISY_EDGE).format(name=runner_up.name)


def _summary(inputs: Inputs) -> Result:
    entrants, aligned = _ranked(inputs)
    leader = entrants[0]
    ranked = [(each.name, each.reward) for each in entrants]
    headline = leader_headline(*ranked[0])
    views = [
        button(pgettext("button", "Growth"), Verb.VIEW, "growth"),
        button(pgettext("button", "Correlations"), Verb.VIEW, "correlations"),
    ]
    return Result(
        headline=headline,
        lines=paragraphs([_verdict(leader, entrants[1], inputs)], ranking_lines(ranked)),
        chart=assets_chart(ranked, headline, common_span(aligned.series)),
        terms=("sharpe", "edge", "mean", "volatility", "correlation", "rf"),
        used=aligned.series,
        notes=(*aligned.notes, *short_span_warning(leader.series)),
        buttons=views if _can_pair(inputs) else (),
    )


def _growth(inputs: Inputs) -> Result:
    entrants, aligned = _ranked(inputs)
    rates = {each.name: or_too_large(partial(cagr, each.series.returns, years=each.series.years)) for each in entrants}
    entrants.sort(key=lambda each: -(rates[each.name] or 0))
    headline = GROWTH.format(name=entrants[0].name, growth=percent(rates[entrants[0].name]))
    rows: list[tuple[Text, ...]] = [("", labels.CAGR, _("Worst fall"))]
    rows += [(e.name, percent(rates[e.name]), percent(float(drawdown_curve(e.series.returns).min()))) for e in entrants]
    chart = GrowthChart(
        title=headline,
        subtitle=common_span(aligned.series),
        curves=tuple(Curve(name=each.name, growth=growth_curve(each.series.returns)) for each in entrants),
        periods=value_periods(aligned.series[0]),
    )
    return replace(_summary(inputs), headline=headline, lines=[columns(rows)], chart=chart, terms=("cagr", "drawdown"))


def _correlations(inputs: Inputs) -> Result:
    entrants, aligned = _ranked(inputs)
    names = tuple(each.name for each in entrants)
    matrix = np.array(correlation_matrix(returns_table([each.series for each in entrants])), dtype=float)
    pairs = sorted(
        ((float(matrix[a, b]), a, b) for a, b in combinations(range(len(names)), 2) if np.isfinite(matrix[a, b])),
        reverse=True,
    )
    if len(pairs) > 1:
        headline = CORRELATIONS.format(low=number(pairs[-1][0]), high=number(pairs[0][0]))
    elif pairs:
        headline = PAIR.format(first=names[pairs[0][1]], second=names[pairs[0][2]], correlation=number(pairs[0][0]))
    else:
        headline = NO_CORRELATIONS
    extremes = pairs if len(pairs) <= _PAIRS_LISTED else pairs[: _PAIRS_LISTED // 2] + pairs[-_PAIRS_LISTED // 2 :]
    rows = [
        (joined(", ", [shortened(names[a], 11), shortened(names[b], 11)]), number(value)) for value, a, b in extremes
    ]
    return replace(
        _summary(inputs),
        headline=headline,
        lines=paragraphs([CORRELATION_MEANING], [figures(rows)] if len(rows) > 1 else []),
        chart=CorrelationChart(title=headline, subtitle=common_span(aligned.series), names=names, correlations=matrix),
        terms=("correlation",),
    )


COMPARE = Command(
    name="compare",
    label=pgettext("button", "Compare"),
    summary=_("Which did better for its risk?"),
    description=_(
        "Ranks up to 20 tickers, saved names, columns of a file or typed lists (one a line) over their common dates. "
        "The word all takes everything saved in this chat."
    ),
    examples=("/compare VOO QQQ GLD", "/compare\nFund A: 8 12 -4 9\nFund B: 5 6 2 7", "/compare all"),
    takes=Takes.SEVERAL_SERIES,
    fields=(*READING, RISK_FREE),
    views={MAIN_VIEW: _summary, "growth": _growth, "correlations": _correlations},
    leads_to=("portfolio",),
)
