"""/rank: funds ranked by Sharpe ratio, from their stated returns and volatilities."""

import math
from dataclasses import replace

from bot.charts import Bar, BarsChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result
from bot.commands.fields import RISK_FREE
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward
from bot.commands.shared.ranking import assets_chart, leader_headline, ranking_lines, sharpe_order
from bot.commands.textbook.figures import NAMES, RETURNS, VOLATILITIES, StatedAssets
from bot.replies import Verb, button, paragraphs
from bot.text import Text, _, joined, number, percent

TIED = _("A tie at a Sharpe ratio of {sharpe}: {names}")
SUBTITLE = _("Sharpe ratios, with the risk-free rate at {rate}")
BELOW_RISK_FREE = _("Below the risk-free rate more risk makes a ratio look better, so do not rank by negative ones.")
STEPS = _("Sharpe = (return − rf) ÷ volatility")

# More than these would not fit a caption.
_MOST_TIED_NAMED = 5
_MOST_STEPS = 10


def _ranked(inputs: Inputs) -> list[tuple[Text, Reward]]:
    assets = StatedAssets.of(inputs)
    rewards = (Reward.of_figures(*pair, inputs) for pair in zip(assets.returns, assets.volatilities, strict=True))
    return sorted(zip(assets.names, rewards, strict=True), key=lambda pair: sharpe_order(pair[1]))


def _summary(inputs: Inputs) -> Result:
    ranked = _ranked(inputs)
    ratios = [(name, reward.sharpe) for name, reward in ranked if reward.sharpe is not None]
    leaders = [name for name, sharpe in ratios if math.isclose(sharpe, ratios[0][1], abs_tol=1e-9)]
    headline = leader_headline(*ranked[0])
    if len(leaders) > 1:
        headline = TIED.format(sharpe=number(ratios[0][1]), names=joined(", ", leaders[:_MOST_TIED_NAMED]))
    bars = tuple(Bar(name=name, value=ratio, figure=number(ratio), is_answer=name in leaders) for name, ratio in ratios)
    subtitle = SUBTITLE.format(rate=percent(inputs.number("rf")))
    return Result(
        headline=headline,
        lines=ranking_lines(ranked),
        chart=BarsChart(title=headline, subtitle=subtitle, bars=bars) if bars else assets_chart(ranked, headline),
        terms=("sharpe", "rf", "volatility"),
        notes=[BELOW_RISK_FREE] if sum(ratio < 0 for _name, ratio in ratios) > 1 else [],
        buttons=[button(labels.STEPS, Verb.VIEW, "steps")],
    )


def _steps(inputs: Inputs) -> Result:
    ranked, summary = _ranked(inputs), _summary(inputs)
    sums = [
        joined("", [name, ": (", percent(each.mean), " − ", percent(each.risk_free), ") ÷ ", percent(each.volatility)])
        for name, each in ranked[:_MOST_STEPS]
    ]
    lines = (joined(" = ", [line, number(each.sharpe)]) for line, (_name, each) in zip(sums, ranked, strict=False))
    return replace(summary, headline=STEPS, lines=paragraphs(lines), chart=assets_chart(ranked, summary.headline))


RANK = Command(
    name="rank",
    summary=_("Rank funds by Sharpe ratio, from figures"),
    description=_("Ranks up to 20 funds from their yearly returns and volatilities, given in the same order."),
    examples=("/rank returns 12 9 15 vols 20 10 25 rf 3",),
    fields=(NAMES, replace(RETURNS, required=True), VOLATILITIES, RISK_FREE),
    views={MAIN_VIEW: _summary, "steps": _steps},
    listed=False,
)
