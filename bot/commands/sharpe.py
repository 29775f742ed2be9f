"""/sharpe: whether the return paid for the risk."""

from dataclasses import replace

from bot.commands.alternatives import offered_unit
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, Result, Takes
from bot.commands.fields import DOWNSIDE, READING, RETURN, RISK_FREE, VOLATILITY
from bot.commands.shared import labels
from bot.commands.shared.measures import Reward, display_name, rating, subtitle
from bot.reading.fields import Field, FieldType
from bot.replies import Button, Verb, button, paragraphs
from bot.replies.tables import figures
from bot.series import Series
from bot.text import (
    Exact,
    Text,
    _,
    brief,
    duration,
    number,
    percent,
    pgettext,
)
from core import sharpe_range

HEADLINE = _("Sharpe ratio {sharpe}")
RATED_HEADLINE = _("Sharpe ratio {sharpe}: {rating}")
MEANING = _("Each 1% of volatility came with {excess} of return above the risk-free rate.")
MEANING_BELOW = _("The return was {shortfall} a year below the risk-free rate.")
UNRATED = _("No rating, because I took the risk-free rate as 0%. Pick one to get it.")
FOR_SORTINO = _("For Sortino, add the downside deviation, like this: downside 10")
RANGE = _("With {span} of data, the true ratio could be anywhere from {low} to {high} (95% range).")
READ_IN_ORDER = _("I read the numbers as return, volatility and risk-free rate, in that order.")
SWAPPED = pgettext("button: another reading of three numbers", "Vol {volatility}, rf {rate}")
AS_HISTORY = pgettext("button: another reading of three numbers", "As 3 returns")

TARGET = Field(
    "target",
    pgettext("field", "Sortino target"),
    FieldType.RATE,
    _("Below which yearly return should Sortino count a shortfall? It is the risk-free rate unless you say."),
    suggestions=("0%", "2%", "5%"),
    low=-100,
    high=1000,
    decimal_below=0.2,
)
ORDER = Field("order", _("Order of the figures"), FieldType.TEXT, _("Which figures are the unnamed numbers, in order?"))
"""Set where unnamed numbers filled fields by position: the names of those fields. It changes no figure."""

_FIELDS = (RETURN, VOLATILITY, *READING, RISK_FREE, DOWNSIDE, TARGET)
_BARE = ("return", "vol", "rf")


def _other_readings(inputs: Inputs) -> list[Button]:
    """Three unnamed numbers may also be a history, or stand in the formula's order: return, rf, volatility."""
    if inputs.word(ORDER.name).split() != list(_BARE):
        return []
    mean, second, third = (inputs.number(name) * 100 for name in _BARE)
    returns = f"returns {brief(mean)}% {brief(second)}% {brief(third)}%"
    readings = [button(AS_HISTORY, Verb.RUN, "sharpe", returns)]
    if second < third:  # Cash seldom pays more than an investment's volatility.
        label = SWAPPED.format(volatility=Exact(third, is_percent=True), rate=Exact(second, is_percent=True))
        swapped = f"return {brief(mean)}% vol {brief(third)}% rf {brief(second)}%"
        readings.insert(0, button(label, Verb.RUN, "sharpe", swapped))
    return readings


def _range(series: Series, sharpe: float) -> Text:
    low, high = sharpe_range(annual_sharpe=sharpe, count=len(series.returns), periods_per_year=series.periods_per_year)
    return RANGE.format(span=duration(series.years), low=number(low), high=number(high))


def _summary(inputs: Inputs) -> Result:
    series = inputs.series[0] if inputs.series else None
    if series:
        reward = Reward.of_series(series, inputs)
        chart = replace(reward.chart(display_name(series)), subtitle=subtitle(series))
    else:
        reward = Reward.of_figures(inputs.number("return"), inputs.number("vol"), inputs)
        chart = reward.chart()
    sharpe, verdict = reward.sharpe, rating(reward.sharpe, inputs)
    rows: list[tuple[Text, Text]] = [
        (labels.YEARLY_RETURN, percent(reward.mean)),
        (labels.VOLATILITY, percent(reward.volatility)),
        (labels.RISK_FREE_RATE, percent(reward.risk_free)),
    ]
    if reward.downside is not None:
        rows.append((_("Downside deviation"), percent(reward.downside)))
    if "target" in inputs.values:
        rows.append((_("Sortino target"), percent(reward.target)))
    meaning, caveats = None, reward.why_undefined()
    if sharpe is not None:
        shortfall = percent(reward.risk_free - reward.mean)
        meaning = (MEANING if sharpe >= 0 else MEANING_BELOW).format(excess=percent(sharpe / 100), shortfall=shortfall)
        caveats += [
            _range(series, sharpe) if series else "",
            "" if verdict else UNRATED,
            FOR_SORTINO if reward.downside is None else "",
        ]
    readings = offered_unit(series) if series else _other_readings(inputs)
    return Result(
        headline=(RATED_HEADLINE if verdict else HEADLINE).format(sharpe=number(sharpe), rating=verdict),
        lines=paragraphs([meaning], [figures([*rows, (labels.SHARPE, number(sharpe)), *reward.sortino_rows])], caveats),
        chart=chart,
        terms=("sharpe", "sortino", "downside", "rf", "range", "volatility", "differences"),
        used=inputs.series,
        notes=[READ_IN_ORDER] if len(readings) > 1 else [],
        buttons=readings,
        changeable=[field.name for field in _FIELDS],
    )


SHARPE = Command(
    name="sharpe",
    label=pgettext("button", "Sharpe"),
    summary=_("Did the return pay for the risk?"),
    description=_(
        "The Sharpe and Sortino ratios, from a history or from yearly figures. Two or three bare numbers are return, "
        "vol and rf; four or more are a history."
    ),
    examples=("/sharpe 12 18.5 2.5", "/sharpe 17 15 23 -5 12 9 rf 2", "/sharpe AAPL"),
    aliases=("sortino",),
    takes=Takes.SERIES_OR_FIGURES,
    fields=(*_FIELDS, ORDER),
    views={MAIN_VIEW: _summary},
    bare=_BARE,
    leads_to=("project",),
)
