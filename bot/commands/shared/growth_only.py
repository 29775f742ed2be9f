"""What two dated prices give: a growth rate, and no risk figures."""

from bot.commands.declaration import Result
from bot.commands.shared.measures import or_too_large
from bot.problems import Refusal
from bot.series import Series
from bot.text import Message, _, duration, joined, percent
from core import cagr

OVER_YEARS = _("Growth {growth} a year, {total} in {span}")
UNDER_A_YEAR = _("A change of {total} in {span}")
NO_RISK = _("Two prices say nothing of the way between them, so there are no risk figures.")
SEND_MORE = _("For those, send three or more evenly spaced prices.")


def has_one_return(series: Series) -> bool:
    return len(series.returns) < 2


def _growth(series: Series) -> Message:
    total, span = percent(float(series.returns[0]), signed=True), duration(series.years)
    if series.years < 0.98:  # A calendar year's prices run from its first trading day, a few days short.
        return UNDER_A_YEAR.format(total=total, span=span)
    growth = percent(or_too_large(lambda: cagr(series.returns, years=series.years)))
    return OVER_YEARS.format(growth=growth, total=total, span=span)


def growth_only(series: Series) -> Result:
    return Result(headline=_growth(series), lines=[joined(" ", [NO_RISK, SEND_MORE])], terms=("cagr",), used=(series,))


def too_short_for_risk(series: Series) -> Refusal:
    return Refusal(joined("\n", [NO_RISK, _growth(series)]), SEND_MORE)
