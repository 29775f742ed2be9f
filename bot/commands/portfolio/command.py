"""/portfolio: a weighted mix, what mixing saved, and where its risk comes from."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from bot.charts import FrontierChart, RiskPoint, RiskShareChart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, OwnMoney, Result, Takes
from bot.commands.fields import INFLATION, READING, RISK_FREE
from bot.commands.portfolio.holdings import AMOUNTS, MOST_HOLDINGS, MOST_IN_CHART, with_others
from bot.commands.risk.command import risk_summary
from bot.commands.risk.crises import CRISES_VIEW, crises_buttons, crises_view
from bot.commands.risk.details import detail_views
from bot.commands.shared import labels
from bot.commands.shared.assets import common_span, names_of, returns_table
from bot.commands.shared.measures import MIX_NAME, Reward
from bot.commands.shared.weights import REBALANCE, REBALANCED, WEIGHTS, mixing_saved, read_weights, rebalancing_flags
from bot.problems import Refusal
from bot.replies import Table, Verb, button, paragraphs
from bot.replies.tables import columns
from bot.series import PERIODS_PER_YEAR, Floats, Series
from bot.series.align import Aligned, align
from bot.text import (
    Text,
    _,
    joined,
    number,
    percent,
    pgettext,
    shortened,
)
from core.checks import Flags
from core.frontier import Mix, NoFrontier, constant_mix, efficient_frontier
from core.portfolio import diversification, mix_returns
from core.risk import growth_curve

ORIGIN = {
    "yearly": _("{holdings}; rebalanced yearly"),
    "quarterly": _("{holdings}; rebalanced quarterly"),
    "monthly": _("{holdings}; rebalanced monthly"),
    "never": _("{holdings}; rebalanced never"),
}
NO_FRONTIER = _("I could not find the efficient frontier of these holdings.")
TRY_FEWER = _("Leave out any that move almost alike, or use a longer history.")
TOO_COARSE = {
    "quarterly": _("The data is quarterly, so it can be rebalanced only that often."),
    "yearly": _("The data is yearly, so it can be rebalanced only that often."),
}
MORE_HOLDINGS = _("The {shown} with most risk. Tap Holdings for all {count}.")
HOLDINGS = _("{name} is {weight} of the money and {share} of the risk")
NO_RISK = _("The mix has no volatility to share out")
FRONTIER = _("The best mix had a Sharpe ratio of {best}, against your {present}")
FRONTIER_WITHOUT_BEST = _("The calmest mix had {least} volatility, against your {present}")
NO_BEST = _("No mix has a best Sharpe ratio here: none that varies beat the risk-free rate.")
FITTED = _("These mixes are fitted to the past, with weights held constant. They will not be the best ones in future.")
SMALL_LEFT_OUT = _("Only the largest weights are listed.")
YOURS = pgettext("the mix as it is now", "Yours")

_HOLDINGS_IN_SUMMARY = 6
_HOLDINGS_IN_FRONTIER = 10
_HOLDINGS_A_PAGE = 20  # With the rest of a caption, they fill its 1,024 characters.
_PAGES = -(-MOST_HOLDINGS // _HOLDINGS_A_PAGE)


@dataclass(frozen=True)
class _Portfolio:
    """Holdings over their common periods, with their weights and the periods after which they are rebalanced."""

    aligned: Aligned
    names: list[Text]
    table: Floats
    weights: Floats
    schedule: str
    rebalance_after: Flags

    @classmethod
    def of(cls, inputs: Inputs) -> "_Portfolio":
        names = names_of(inputs.series)
        weights, aligned = read_weights(inputs, names), align(inputs.series)
        first, schedule = aligned.series[0], inputs.word(REBALANCE.name)
        flags = rebalancing_flags(first, inputs)
        if PERIODS_PER_YEAR.get(schedule, 0) > first.periods_per_year:
            aligned = replace(aligned, notes=(*aligned.notes, TOO_COARSE[first.frequency]))
        return cls(aligned, names, returns_table(aligned.series), weights, schedule, flags)

    @property
    def periods_per_year(self) -> int:
        return self.aligned.series[0].periods_per_year

    @property
    def series(self) -> Series:
        first = self.aligned.series[0]
        returns = mix_returns(self.table, self.weights, rebalance_after=self.rebalance_after)
        shares = (percent(weight, 0) for weight in self.weights)
        parts = joined(", ", (joined(" ", pair) for pair in zip(self.names, shares, strict=True)))
        return replace(
            first,
            # Prices stay prices, so that growth is measured by the calendar as it is for the holdings.
            values=100 * growth_curve(returns) if first.kind == "prices" else returns,
            name=MIX_NAME,
            unit="percent",
            origin=ORIGIN[self.schedule].format(holdings=shortened(parts, 100)),
            notes=(*self.aligned.notes, *dict.fromkeys(note for each in self.aligned.series for note in each.notes)),
        )


def _risk_shares(portfolio: _Portfolio) -> tuple[Floats | None, Text]:
    """Each holding's share of the risk, and a sentence on what mixing saved."""
    found = diversification(
        portfolio.table,
        portfolio.weights,
        rebalance_after=portfolio.rebalance_after,
        periods_per_year=portfolio.periods_per_year,
    )
    return None if found.risk_shares is None else np.array(found.risk_shares), mixing_saved(found)


def _holdings_table(portfolio: _Portfolio, shares: Floats | None, shown: slice) -> Table:
    order = np.argsort(-(portfolio.weights if shares is None else shares), kind="stable")[shown]
    rows: list[tuple[Text, ...]] = [
        (
            portfolio.names[at],
            percent(portfolio.weights[at]),
            labels.NOT_APPLICABLE if shares is None else percent(shares[at]),
        )
        for at in order
    ]
    return columns([("", labels.WEIGHT, labels.RISK), *rows])


def _summary(inputs: Inputs) -> Result:
    portfolio = _Portfolio.of(inputs)
    alone, (shares, saved) = risk_summary(portfolio.series, inputs), _risk_shares(portfolio)
    count = len(portfolio.names)
    holdings: list[Text] = [
        _holdings_table(portfolio, shares, slice(_HOLDINGS_IN_SUMMARY)),
        MORE_HOLDINGS.format(shown=_HOLDINGS_IN_SUMMARY, count=count) if count > _HOLDINGS_IN_SUMMARY else "",
        joined(" ", [saved, REBALANCED[portfolio.schedule]]),
    ]
    return replace(
        alone,
        lines=(*alone.lines, "", *paragraphs(holdings)),
        terms=("diversification", "share", "rebalancing", *alone.terms),
        used=portfolio.aligned.series,
        notes=(*portfolio.aligned.notes, *alone.notes),
        buttons=[
            button(pgettext("button", "Holdings"), Verb.VIEW, "holdings"),
            button(pgettext("button: efficient frontier", "Frontier"), Verb.VIEW, "frontier"),
            button(labels.DETAILS, Verb.VIEW, "details"),
            *crises_buttons(inputs),
        ],
    )


def _page_view(page: int) -> str:
    return f"holdings {page + 1}" if page else "holdings"


def _holdings(inputs: Inputs, page: int) -> Result:
    portfolio, summary = _Portfolio.of(inputs), _summary(inputs)
    shares, saved = _risk_shares(portfolio)
    shown = slice(page * _HOLDINGS_A_PAGE, (page + 1) * _HOLDINGS_A_PAGE)
    lines = paragraphs([saved], [_holdings_table(portfolio, shares, shown)])
    if shown.stop < len(portfolio.names):
        more = button(pgettext("button: the next page", "More holdings"), Verb.VIEW, _page_view(page + 1))
        summary = replace(summary, buttons=[more, *summary.buttons[1:]])
    if shares is None:
        return replace(summary, headline=NO_RISK, lines=lines)
    top = int(shares.argmax())
    headline = HOLDINGS.format(
        name=portfolio.names[top], weight=percent(portfolio.weights[top], 0), share=percent(shares[top], 0)
    )
    names, weights, risk_shares = with_others(portfolio.names, portfolio.weights, shares)
    chart = RiskShareChart(
        title=headline,
        subtitle=common_span(portfolio.aligned.series),
        names=names,
        weights=weights,
        risk_shares=risk_shares,
        ends_with_rest=len(names) < len(portfolio.names),
    )
    return replace(summary, headline=headline, lines=lines, chart=chart, terms=("share", "diversification"))


def _point(name: Text, mix: Mix) -> RiskPoint:
    return RiskPoint(name=name, volatility=mix.annual_volatility, mean_return=mix.annual_return)


def _frontier(inputs: Inputs) -> Result:
    portfolio = _Portfolio.of(inputs)
    basis = {"periods_per_year": portfolio.periods_per_year, "annual_risk_free": inputs.number("rf")}
    try:
        frontier = efficient_frontier(portfolio.table, **basis)
    except NoFrontier:
        raise Refusal(NO_FRONTIER, TRY_FEWER) from None
    present = constant_mix(portfolio.table, portfolio.weights, **basis)
    best = frontier.best_sharpe if frontier.best_sharpe and frontier.best_sharpe.sharpe is not None else None
    mixes = {YOURS: present, pgettext("column heading: a mix", "Safest"): frontier.least_risk} | (
        {pgettext("column heading: a mix", "Best"): best} if best else {}
    )
    weights = np.array([mix.weights for mix in mixes.values()])
    listed = np.sort(np.argsort(-weights.max(axis=0), kind="stable")[:_HOLDINGS_IN_FRONTIER])
    rows: list[tuple[Text, ...]] = [
        ("", *mixes),
        *((portfolio.names[at], *(percent(weight, 0) for weight in weights[:, at])) for at in listed),
        (labels.RETURN, *(percent(mix.annual_return) for mix in mixes.values())),
        (labels.VOL, *(percent(mix.annual_volatility) for mix in mixes.values())),
        (
            labels.SHARPE,
            *(labels.NOT_APPLICABLE if mix.sharpe is None else number(mix.sharpe) for mix in mixes.values()),
        ),
    ]
    if best:
        headline = FRONTIER.format(best=number(best.sharpe), present=number(present.sharpe))
    else:
        least = percent(frontier.least_risk.annual_volatility)
        headline = FRONTIER_WITHOUT_BEST.format(least=least, present=percent(present.annual_volatility))
    drawn = np.sort(np.argsort(-weights.max(axis=0), kind="stable")[:MOST_IN_CHART])
    holdings = [(portfolio.names[at], portfolio.aligned.series[at]) for at in drawn]
    chart = FrontierChart(
        title=headline,
        subtitle=common_span(portfolio.aligned.series),
        volatilities=np.array([mix.annual_volatility for mix in frontier.mixes]),
        mean_returns=np.array([mix.annual_return for mix in frontier.mixes]),
        holdings=tuple(Reward.of_series(series, inputs).point(name) for name, series in holdings),
        present=_point(YOURS, present),
        least_risk=_point(_("Least risk"), frontier.least_risk),
        best_sharpe=_point(_("Best Sharpe"), best) if best else None,
    )
    remarks = [SMALL_LEFT_OUT if len(listed) < len(portfolio.names) else None, NO_BEST if best is None else None]
    lines = paragraphs([FITTED], [columns(rows), *remarks])
    return replace(_summary(inputs), headline=headline, lines=lines, chart=chart, terms=("frontier", "sharpe"))


def _combine(inputs: Inputs) -> Series:
    return _Portfolio.of(inputs).series


PORTFOLIO = Command(
    name="portfolio",
    label=pgettext("button", "Portfolio"),
    summary=_("What if I mix them?"),
    description=_(
        "The risk of a weighted mix, what mixing saved, and each holding's share of the risk. Weights are equal "
        "unless you give them, or amounts, numbers of shares or a broker's positions file. Cash can be a holding."
    ),
    examples=("/portfolio VOO 60 BND 40", "/portfolio weights 70 30\nShares: 18 -9 24 11\nBonds: 3 5 -2 4"),
    takes=Takes.SEVERAL_SERIES,
    fields=(*READING, WEIGHTS, AMOUNTS, RISK_FREE, REBALANCE, INFLATION),
    views={
        MAIN_VIEW: _summary,
        **{_page_view(page): partial(_holdings, page=page) for page in range(_PAGES)},
        "frontier": _frontier,
        CRISES_VIEW: partial(crises_view, _summary, _combine),
        **detail_views(_summary, lambda inputs, _: _combine(inputs)),
    },
    leads_to=("project", "save"),
    most_series=MOST_HOLDINGS,
    own_money=OwnMoney.HOLDINGS,
    combine=_combine,
)
