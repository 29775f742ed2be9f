"""Holdings as amounts, cash among them, and how many a table or a chart can show."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bot.commands.declaration import Inputs
from bot.commands.fields import RISK_FREE
from bot.reading.fields import Field, FieldType
from bot.series import Floats, Series
from bot.text import Text, _, ngettext, percent, pgettext
from core.risk import growth_curve

CASH_EARNS = _("Cash earns the risk-free rate, {rate} a year.")
OTHERS = ngettext("{count} other", "{count} others")

MOST_HOLDINGS = 50
MOST_IN_CHART = 12
"""More rows or labels than this cannot be read on a phone."""

AMOUNTS = Field(
    "amounts",
    pgettext("field", "Amounts"),
    FieldType.TEXT,
    _("How much is in each holding, in their order? Such as 5000 2000, or 10sh for ten shares."),
    rival="weights",
)


def cash_beside(inputs: Inputs) -> tuple[Series, Text]:
    """Cash over the periods of the longest holding, and a sentence on what it earns."""
    model, annual_rate = max(inputs.series, key=lambda series: series.years), inputs.number(RISK_FREE.name)
    returns = np.full(len(model.returns), (1 + annual_rate) ** (1 / model.periods_per_year) - 1)
    values = growth_curve(returns) if model.kind == "prices" else returns
    # A note that every holding has is said once, and would be said of each if cash lacked it.
    shared = tuple(note for note in model.notes if all(note in each.notes for each in inputs.series))
    return replace(model, values=values, name="Cash", origin="", notes=shared), CASH_EARNS.format(
        rate=percent(annual_rate)
    )


def with_others(names: Sequence[Text], weights: Floats, shares: Floats) -> tuple[tuple[Text, ...], Floats, Floats]:
    """For a chart: the holdings with most risk, and the rest added up as one."""
    if len(names) <= MOST_IN_CHART:
        return tuple(names), weights, shares
    kept, rest = np.split(np.argsort(-shares, kind="stable"), [MOST_IN_CHART - 1])
    return (
        (*(names[at] for at in kept), OTHERS.format(count=len(rest))),
        np.append(weights[kept], weights[rest].sum()),
        np.append(shares[kept], shares[rest].sum()),
    )
