"""/mix: the return and volatility of a mix, from its assets' stated figures and correlations."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np

from bot.charts import Bar, BarsChart, Chart
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result
from bot.commands.fields import RISK_FREE
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward
from bot.commands.shared.ranking import assets_chart
from bot.commands.shared.weights import WEIGHTS, mixing_saved, read_weights
from bot.commands.textbook.figures import NAMES, RETURNS, VOLATILITIES, StatedAssets
from bot.reading.fields import BadValue, Field, FieldType
from bot.replies import Table, paragraphs
from bot.replies.tables import columns, figures, stacked
from bot.series import Floats
from bot.text import Exact, Text, _, joined, number, percent, pgettext, shortened
from core.portfolio import Diversification, correlations_from_pairs, expected_mix_return, stated_diversification

HEADLINE = _("The mix returns {mean} a year, with {volatility} volatility")
HEADLINE_WITHOUT_RETURNS = _("The mix has {volatility} volatility a year")
THE_MIX = pgettext("chart label", "The mix")
EQUAL_WEIGHTS = _("No weights were given, so they are equal.")
FOR_SHARPE = _("For its return and Sharpe ratio, add the returns under Change.")
ONE_CORRELATION = _("Correlation of each pair: {correlation}")
CORRELATIONS_READ = _("Correlations: {pairs}")
WRONG_COUNT = _("Send one correlation for all pairs, or {needed} in this order: {pairs}. I found {count}.")
NOT_A_CORRELATION = _("A correlation is from -1 to 1, and one is {value}.")
IMPOSSIBLE = _("No assets can have these correlations together: some mix of them would have a variance below zero.")
LOWEST_SHARED = _("With this many assets, a correlation that every pair shares is at least {lowest}.")

_LONGEST_PAIRS = 160

CORRELATIONS = Field(
    "correlations",
    pgettext("field", "Correlations"),
    FieldType.NUMBERS,
    _("What is the correlation, from -1 to 1? Give one for all pairs, or one for each in the order A–B, A–C, B–C."),
    suggestions=("0.3", "0", "0.5", "-0.3", "1"),
)


def _needs(inputs: Inputs) -> str | None:
    """Correlations matter only where two assets vary."""
    varying = np.count_nonzero(StatedAssets.of(inputs).volatilities)
    return CORRELATIONS.name if varying > 1 and not inputs.numbers(CORRELATIONS.name) else None


def _pair_names(names: list[str]) -> list[str]:
    return [f"{one}–{other}" for one, other in combinations(names, 2)]


def _correlations(inputs: Inputs, names: list[str]) -> tuple[Floats, Text]:
    """The matrix, and a line on how it was read."""
    values = [each.value / 100 if each.percent else each.value for each in inputs.numbers(CORRELATIONS.name)]
    if not values:
        return np.eye(len(names)), ""
    pairs = _pair_names(names)
    if len(values) not in (1, len(pairs)):
        listed = shortened(", ".join(pairs), _LONGEST_PAIRS)
        raise BadValue(CORRELATIONS.name, WRONG_COUNT.format(needed=len(pairs), pairs=listed, count=len(values)))
    if abs(widest := max(values, key=abs)) > 1:
        raise BadValue(CORRELATIONS.name, NOT_A_CORRELATION.format(value=Exact(widest)))
    try:
        matrix = correlations_from_pairs(values, assets=len(names))
    except ValueError:
        lowest = LOWEST_SHARED.format(lowest=number(math.ceil(-100 / (len(names) - 1)) / 100))
        raise BadValue(CORRELATIONS.name, IMPOSSIBLE, lowest if len(values) == 1 else "") from None
    if len(values) < len(pairs):
        return matrix, ONE_CORRELATION.format(correlation=Exact(values[0]))
    read = joined("; ", (joined(" ", [pair, Exact(value)]) for pair, value in zip(pairs, values, strict=True)))
    return matrix, CORRELATIONS_READ.format(pairs=shortened(read, _LONGEST_PAIRS))


def _assets_table(assets: StatedAssets, weights: Floats) -> Table:
    shown = {labels.WEIGHT: weights.tolist(), labels.RETURN: assets.returns, labels.VOL: assets.volatilities}
    shown = {label: values for label, values in shown.items() if values}
    rows: list[tuple[Text, ...]] = [
        (name, *(percent(values[row], trimmed=True) for values in shown.values()))
        for row, name in enumerate(assets.names)
    ]
    return columns([("", *shown), *rows])


def _volatility_chart(assets: StatedAssets, found: Diversification, title: Text) -> Chart:
    mixed = found.annual_volatility
    pairs = zip(assets.names, assets.volatilities, strict=True)
    bars = [Bar(name=name, value=value, figure=percent(value)) for name, value in pairs]
    bars.append(Bar(name=THE_MIX, value=mixed, figure=percent(mixed), is_answer=True))
    return BarsChart(title=title, bars=tuple(bars))


def _summary(inputs: Inputs) -> Result:
    assets = StatedAssets.of(inputs)
    weights = read_weights(inputs, assets.names)
    matrix, reading = _correlations(inputs, assets.names)
    found = stated_diversification(volatilities=assets.volatilities, weights=weights, correlations=matrix)
    volatility, table = percent(found.annual_volatility), _assets_table(assets, weights)
    saved = mixing_saved(found)
    readings = [reading, None if WEIGHTS.name in inputs.values else EQUAL_WEIGHTS]
    headline = HEADLINE_WITHOUT_RETURNS.format(volatility=volatility)
    result = Result(
        headline=headline,
        lines=paragraphs([saved], [table], readings, [FOR_SHARPE]),
        chart=_volatility_chart(assets, found, headline),
        terms=("mix", "diversification", "correlation", "volatility"),
        changeable=(VOLATILITIES.name, RETURNS.name, WEIGHTS.name, CORRELATIONS.name),
    )
    if not assets.returns:
        return result
    mean = expected_mix_return(returns=assets.returns, weights=weights)
    reward = Reward.of_figures(mean, found.annual_volatility, inputs)
    headline = HEADLINE.format(mean=percent(mean), volatility=volatility)
    alone = (Reward.of_figures(*pair, inputs) for pair in zip(assets.returns, assets.volatilities, strict=True))
    return replace(
        result,
        headline=headline,
        lines=paragraphs([saved], [stacked(table, figures([reward.sharpe_row]))], readings, reward.why_undefined()),
        chart=assets_chart([(THE_MIX, reward), *zip(assets.names, alone, strict=True)], headline),
        terms=(*result.terms, "sharpe"),
        changeable=None,
    )


MIX = Command(
    name="mix",
    summary=_("A mix's return and risk, from figures"),
    description=_(
        "The return, volatility and Sharpe ratio of up to 20 assets together, from their yearly figures and "
        "correlations. Weights are equal unless you give them."
    ),
    examples=("/mix returns 10 6 vols 20 8 weights 60 40 correlations 0.3",),
    fields=(NAMES, RETURNS, VOLATILITIES, WEIGHTS, CORRELATIONS, RISK_FREE),
    views={MAIN_VIEW: _summary},
    needs=_needs,
    listed=False,
)
