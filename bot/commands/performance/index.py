"""The same flows, on the same days, put into a benchmark."""

from typing import NamedTuple

import numpy as np

from bot.commands.performance.history import History
from bot.commands.shared.measures import display_name
from bot.problems import Refusal
from bot.series import Dates, Floats, Series
from bot.series.period_numbers import opening_day
from bot.text import Text, _, date, pgettext
from core.own_returns import DAYS_A_YEAR, units_bought
from core.risk import growth_curve

UNDATED = _("The index needs dates, so that each payment can be made on its day.")
STARTS_LATE = _("{name} has prices only from {start}, and your first payment was on {first}.")
ENDS_EARLY = _("{name} has prices only until {end}, and your closing value is of {last}.")
VALUED_EARLIER = _("{name} is valued at its last price, of {end}.")
ANOTHER = _("Pick another index under Change, or add one to your message, such as: vs VT")
RUNS_OUT = _("{name} would have run out on {day}. Later withdrawals count as a debt.")
INDEX = pgettext("an unnamed benchmark", "Index")

_STALE = 31  # In days: a last price older than this is no fair match for the closing value.
_HOLIDAYS = 7  # In days: the longest that a market is closed.


class InIndex(NamedTuple):
    """What the flows would have been worth on each of `days`."""

    name: Text
    days: Dates
    values: Floats
    warnings: list[Text]


def in_index(history: History, index: Series) -> InIndex:
    name = display_name(index) or INDEX
    if index.dates is None:
        raise Refusal(UNDATED, ANOTHER)
    quoted, prices = index.dates, index.values
    if index.kind == "returns":
        quoted, prices = np.append(opening_day(index), quoted), np.maximum(growth_curve(index.returns), 1e-300)
    (days, paid), last = history.payments, np.datetime64(history.closing.day)
    if quoted[0] > days[0] + _HOLIDAYS:
        raise Refusal(STARTS_LATE.format(name=name, start=date(quoted[0]), first=date(days[0])), ANOTHER)
    if quoted[-1] + _HOLIDAYS + max(_STALE, DAYS_A_YEAR // index.periods_per_year) < last:
        raise Refusal(ENDS_EARLY.format(name=name, end=date(quoted[-1]), last=date(last)), ANOTHER)
    quoted = np.append(min(quoted[0], days[0]), quoted[1:])
    units = units_bought(days, paid, quoted, prices)
    shown = np.union1d(quoted[(quoted > days[0]) & (quoted < last)], np.append(days, last))
    held = units[np.searchsorted(days, shown, side="right") - 1]
    warnings: list[Text] = []
    if quoted[-1] + _HOLIDAYS < last:
        warnings.append(VALUED_EARLIER.format(name=name, end=date(quoted[-1])))
    if units[:-1].min(initial=0) < -1e-9 * units.max():
        warnings.append(RUNS_OUT.format(name=name, day=date(days[np.argmax(units < 0)])))
    return InIndex(name, shown, held * prices[np.searchsorted(quoted, shown, side="right") - 1], warnings)
