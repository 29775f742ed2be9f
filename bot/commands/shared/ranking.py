"""Named assets in order of Sharpe ratio, whether their figures were measured or stated."""

from collections.abc import Sequence

from bot.charts import AssetsChart
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward
from bot.replies.tables import columns
from bot.text import Text, _, number, percent

LEADS = _("{name} leads with a Sharpe ratio of {sharpe}")
NO_LEADER = _("None has any volatility, so none has a Sharpe ratio")
YEARLY_FIGURES = _("Yearly figures, with the risk-free rate at {rate}.")
FLAT = _("n/a: no volatility, so the Sharpe ratio is undefined.")

Ranked = Sequence[tuple[Text, Reward]]


def sharpe_order(reward: Reward) -> tuple[bool, float]:
    """A sort key: the highest ratio first, and those without one last."""
    return reward.sharpe is None, -(reward.sharpe or 0)


def leader_headline(name: Text, reward: Reward) -> Text:
    return NO_LEADER if reward.sharpe is None else LEADS.format(name=name, sharpe=number(reward.sharpe))


def ranking_lines(ranked: Ranked) -> list[Text]:
    """The table, and what its figures are."""
    rows: list[tuple[Text, ...]] = [("", labels.RETURN, labels.VOL, labels.SHARPE)]
    for name, reward in ranked:
        sharpe = labels.NOT_APPLICABLE if reward.sharpe is None else number(reward.sharpe)
        rows.append((name, percent(reward.mean), percent(reward.volatility), sharpe))
    last = ranked[-1][1]
    lines: list[Text] = [columns(rows), YEARLY_FIGURES.format(rate=percent(last.risk_free))]
    return [*lines, FLAT] if last.sharpe is None else lines


def assets_chart(ranked: Ranked, title: Text, subtitle: Text = "") -> AssetsChart:
    """Risk against return, with the first asset picked out where it has a Sharpe ratio."""
    first = ranked[0][1]
    return AssetsChart(
        title=title,
        subtitle=subtitle,
        assets=tuple(reward.point(name) for name, reward in ranked),
        leader=None if first.sharpe is None else 0,
        risk_free=first.risk_free,
    )
