"""The weights of a mix: their fields, their checks, and what mixing saved."""

import math
from collections.abc import Sequence
from typing import cast

import numpy as np

from bot.commands.declaration import Inputs
from bot.commands.fields import ROUNDING_IN_PERCENT, SCALE, spelt
from bot.problems import Doubt, Option
from bot.reading.fields import BadValue, Field, FieldType
from bot.series import Floats, Series
from bot.text import (
    Exact,
    Text,
    _,
    joined,
    ngettext,
    number,
    percent,
    pgettext,
    shortened,
)
from core.checks import Flags
from core.portfolio import (
    Diversification,
    Rebalancing,
    rebalancing_by_count,
    rebalancing_by_date,
)

WRONG_COUNT = ngettext(
    "There is {count} holding ({names}) and {weights} of their weights.",
    "There are {count} holdings ({names}) and {weights} of their weights.",
)
NEGATIVE = _("Weights can't be negative, and one is {weight}.")
ALL_ZERO = _("The weights are all 0.")
MISSES_100 = _("The weights add up to {total}, not 100%. Send new ones in the same order, or pick:")
EQUAL = _("Equal weights")
REBALANCED = {
    "yearly": _("Rebalanced yearly."),
    "quarterly": _("Rebalanced quarterly."),
    "monthly": _("Rebalanced monthly."),
    "never": _("Never rebalanced, so the weights drift."),
}
SAVED = _("Mixing cut volatility from {apart} to {mixed}, saving {saved} points.")

WEIGHTS = Field(
    "weights",
    pgettext("field", "Weights"),
    FieldType.NUMBERS,
    _("What are the weights, in percent and in the order of the holdings? Such as 60 40."),
    suggestions=("equal",),
    words=spelt(equal=()),
    labels=(Option(pgettext("button", "Equal"), "equal"),),
    guided=True,
)
REBALANCE = Field(
    "rebalance",
    pgettext("field", "Rebalancing"),
    FieldType.WORD,
    _("How often is it rebalanced?"),
    suggestions=("yearly", "quarterly", "monthly", "never"),
    words=spelt(yearly=("annually", "annual"), quarterly=(), monthly=(), never=("none", "no")),
    labels=(
        Option(pgettext("button", "Yearly"), "yearly"),
        Option(pgettext("button", "Quarterly"), "quarterly"),
        Option(pgettext("button", "Monthly"), "monthly"),
        Option(pgettext("button", "Never"), "never"),
    ),
    default="yearly",
)


def read_weights(inputs: Inputs, names: Sequence[Text]) -> Floats:
    """One for each name, adding up to 1. They are equal where none were given."""
    given = inputs.numbers("weights")
    if not given:
        return np.full(len(names), 1 / len(names))
    weights = np.array([each.value for each in given])
    if len(weights) != len(names):
        listed = shortened(joined(", ", names), 200)
        raise BadValue("weights", WRONG_COUNT.format(count=len(names), names=listed, weights=len(weights)))
    if weights.min() < 0 or not weights.any():
        raise BadValue("weights", NEGATIVE.format(weight=Exact(float(weights.min()))) if weights.any() else ALL_ZERO)
    total = math.fsum(weights)
    are_fractions = abs(total - 1) * 100 <= ROUNDING_IN_PERCENT and not any(each.percent for each in given)
    if abs(total - 100) > ROUNDING_IN_PERCENT and not are_fractions:
        scaled = " ".join(f"{weight / total * 100:.6f}" for weight in weights)
        raise Doubt(
            MISSES_100.format(total=Exact(total, is_percent=True)),
            "weights",
            [Option(SCALE, scaled), Option(EQUAL, "equal")],
        )
    return np.asarray(weights / total)


def rebalancing_flags(series: Series, inputs: Inputs) -> Flags:
    """For each of the series' returns, whether a mix is put back to its weights after it."""
    schedule = cast(Rebalancing, inputs.word(REBALANCE.name))
    if series.return_dates is None:
        return rebalancing_by_count(len(series.returns), schedule, periods_per_year=series.periods_per_year)
    return rebalancing_by_date(series.return_dates, schedule)


def mixing_saved(found: Diversification) -> Text:
    return SAVED.format(
        apart=percent(found.annual_undiversified_volatility),
        mixed=percent(found.annual_volatility),
        saved=number(found.annual_volatility_saved * 100),
    )
