"""What /whatif invests in: each series alone, or all as one mix, over their common dates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bot.commands.declaration import Inputs
from bot.commands.shared.assets import names_of, returns_table
from bot.commands.shared.measures import display_name
from bot.commands.shared.periods import when
from bot.commands.shared.weights import read_weights, rebalancing_flags
from bot.commands.whatif.fields import WEIGHTS, WINDOW
from bot.series import Series, opening_day, wording
from bot.series.align import Aligned, align
from bot.text import Message, Text, _, date, shortened
from core.backtest import History, Holdings

STARTS_LATE = _("For {name} I can only go back to {first}, so this starts there and not on {asked}.")
UNNAMED_STARTS_LATE = _("I can only go back to {first}, so this starts there and not on {asked}.")

_HOLIDAY_DAYS = 7
"""A history that starts within this many days of the date asked for is not late."""
_LATE_NOTES = (wording.SHORTER_THAN_WINDOW.id, wording.STARTS_LATER.id)


@dataclass(frozen=True, eq=False)
class Subject:
    """Series on the same periods, and the histories to replay: one a series, or one for their mix."""

    aligned: Aligned
    names: list[Text]
    """One a history. Empty for a mix, and for a lone series with no name."""
    histories: list[History]
    times: NDArray[Any]
    """Of each price: its date, or else its position."""

    @classmethod
    def of(cls, series: Sequence[Series], inputs: Inputs) -> "Subject":
        aligned = align(series) if len(series) > 1 else Aligned(tuple(series))
        first, times = aligned.series[0], _times(aligned.series[0])
        # Monthly and yearly returns are for whole periods, whatever their count of days.
        by_calendar = first.dates is not None and (first.kind == "prices" or first.periods_per_year > 12)
        dates = times if by_calendar else None
        if is_mix(inputs):
            weights = read_weights(inputs, names_of(series))
            holdings = Holdings(returns_table(aligned.series), weights, rebalancing_flags(first, inputs))
            return cls(aligned, [""], [History.of_mix(holdings, first.periods_per_year, dates)], times)
        names = names_of(series) if len(series) > 1 else [shortened(display_name(first), 30)]
        return cls(
            aligned, names, [History(each.returns, first.periods_per_year, dates) for each in aligned.series], times
        )

    @property
    def is_dated(self) -> bool:
        return self.aligned.series[0].dates is not None

    def moment(self, position: int) -> Text:
        return date(self.times[position]) if self.is_dated else shortened(when(self.aligned.series[0], position), 20)

    def start_at(self, position: int) -> Text:
        """Where returns have no dates, a start is named for the period that it opens."""
        opens_period = not self.is_dated and self.aligned.series[0].kind == "returns"
        return self.moment(position + 1 if opens_period else position)

    def without_late_notes(self) -> Aligned:
        """For a reply that says so itself, above its headline."""

        def others(notes: Sequence[Text]) -> tuple[Text, ...]:
            return tuple(note for note in notes if not (isinstance(note, Message) and note.id in _LATE_NOTES))

        series = tuple(replace(each, notes=others(each.notes)) for each in self.aligned.series)
        return Aligned(series, others(self.aligned.notes))


def is_mix(inputs: Inputs) -> bool:
    return WEIGHTS.name in inputs.values and len(inputs.series) > 1


def late_start(subject: Subject, inputs: Inputs) -> Text:
    """A warning where a history begins after the date asked for, or after the others do. Otherwise empty."""
    if not subject.is_dated:
        return ""
    firsts = [_times(each)[0] for each in inputs.series]
    window = inputs.word(WINDOW.name)
    opening = opening_day(inputs.series[0], window) if window else None
    asked = min(firsts) if opening is None else opening
    latest = int(np.argmax(firsts))
    if firsts[latest] - asked <= np.timedelta64(_HOLIDAY_DAYS, "D"):
        return ""
    name = shortened(display_name(inputs.series[latest]), 30)
    # A year or a month opens at the close before it, and its first day is what was asked for.
    is_eve = opening is not None and (asked + 1).astype("datetime64[M]") == asked + 1
    values = {"first": date(firsts[latest]), "asked": date(asked + 1 if is_eve else asked)}
    return STARTS_LATE.format(name=name, **values) if name else UNNAMED_STARTS_LATE.format(**values)


def _times(series: Series) -> NDArray[Any]:
    """Dated returns have no date for their start, which is one period before the first ends."""
    if series.dates is None:
        return np.arange(len(series.returns) + 1, dtype=np.float64)
    if series.kind == "prices":
        return series.dates
    first = series.dates[0]
    if series.periods_per_year > 12:
        return np.insert(series.dates, 0, first - (7 if series.frequency == "weekly" else 1))
    first_month = first.astype("datetime64[M]") + 1 - 12 // series.periods_per_year
    return np.insert(series.dates, 0, first_month.astype("datetime64[D]") - 1)
