"""Dated values in rising order, one a period."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from bot.problems import Choices, Doubt, Option, Refusal, choose
from bot.reading import remedies
from bot.reading.dates import wording
from bot.reading.dates.columns import Stamps, spell
from bot.reading.quoting import quote
from bot.series import Dates, Floats, SeriesKind, spacing
from bot.text import Text, joined

Rows = NDArray[np.intp]

_FAMILIES = {"yearly": "year", "quarterly": "quarter", "monthly": "month"}
_LONGEST_HOLIDAY_DAYS = 11  # China's exchanges close for a week and two weekends.
_MOST_NAMED = 4  # Missing periods: about one line on a phone.
_LONGEST_OUTAGE_DAYS = 3  # Of a market that never closes.


@dataclass
class Timeline:
    """Values by rising day, on their way to one a period."""

    days: Dates
    values: Floats
    """Prices, or returns as fractions."""
    kind: SeriesKind
    notes: list[Text] = field(default_factory=list)

    def merge(self, periods: NDArray[np.int64]) -> None:
        """Keep one value for each run of equal `periods`: the last price, or the compounded return."""
        last = np.flatnonzero(np.append(periods[1:] != periods[:-1], True))
        first = np.append(0, last[:-1] + 1)
        merged = self.values[last]
        if self.kind == "returns":
            merged = np.where(first == last, merged, np.multiply.reduceat(1 + self.values, first) - 1)
        self.days, self.values = self.days[last], merged


def in_order(
    stamps: Stamps, rows: Rows, values: Floats, cells: Sequence[str], choices: Choices
) -> tuple[Rows, list[Text]]:
    """The rows by date and time, with each moment once."""
    moments = stamps.days.astype(np.int64) * 86_400 + stamps.seconds
    rows = rows[np.argsort(moments[rows], kind="stable")]
    repeated = moments[rows][1:] == moments[rows][:-1]
    if not repeated.any():
        return rows, []
    conflicts = repeated & ~np.isclose(values[rows][1:], values[rows][:-1], rtol=1e-9, atol=0)
    if not conflicts.any():
        return rows[np.append(True, ~repeated)], [wording.DUPLICATES.format(count=int(repeated.sum()))]
    first, second = rows[int(conflicts.argmax()) :][:2]
    question = wording.ASK_DUPLICATES.format(
        date=spell(stamps.days[first], stamps.family),
        first=quote(cells[first]),
        second=quote(cells[second]),
    )
    options = [Option(label, value) for value, label in wording.DUPLICATE_LABELS.items()]
    keep = choose(choices, Doubt(question, "duplicates", options))
    return rows[np.append(True, ~repeated) if keep == "first" else np.append(~repeated, True)], [
        wording.CONFLICTS[keep]
    ]


def settle_frequency(days: Dates, listed: Dates, family: str, choices: Choices) -> tuple[str, bool]:
    """The frequency of rising, distinct days, and whether they must be thinned to it.

    `listed` also has the days whose value is blank. They count unless they are so many that the column is a coarser
    one, as a monthly figure in a daily table is.
    """
    if len(days) < 2:
        raise Refusal(wording.ONE_DAY.format(date=spell(days[0], family)), remedies.SEND_EVEN)
    listed = listed[(listed >= days[0]) & (listed <= days[-1])]
    if len(days) < len(listed) < 2 * len(days) and (frequency := spacing.frequency_of(listed)):
        return frequency, False
    if frequency := spacing.frequency_of(days):
        return frequency, False
    is_daily = spacing.is_mostly_daily(days)
    if is_daily and choices.get("frequency") == "daily":
        return "daily", False
    options = [Option(wording.SPACING_LABELS[word], word) for word in spacing.fitting_frequencies(days)]
    if not options and is_daily:
        choose(choices, Doubt(wording.ASK_GAPS, "gaps", [Option(wording.AS_DAILY, "daily")]))
        return "daily", False
    if not options:
        raise _uneven(days)
    if choices.get("spacing") in wording.SPACING_LABELS:
        return choices["spacing"], True  # One answer holds for all columns, or each would undo the other's.
    return choose(choices, Doubt(wording.ASK_SPACING, "spacing", options)), True


def require_even(days: Dates) -> None:
    """Refuse rising days that have no frequency."""
    if spacing.frequency_of(days) is None:
        raise _uneven(days)


def _uneven(days: Dates) -> Refusal:
    step = round(float(np.median(spacing.steps_of(days))))
    return Refusal(wording.UNEVEN_DATES.format(count=step), remedies.SEND_EVEN)


def even_out(timeline: Timeline, frequency: str, *, thin: bool) -> None:
    """Reduce the timeline to one value a period, and note what is missing."""
    count = len(timeline.days)
    timeline.merge(timeline.days.astype(np.int64))
    if len(timeline.days) < count:
        timeline.notes.append(wording.INTRADAY.format(count=count))
    if thin:
        timeline.merge(spacing.period_numbers(timeline.days, frequency))
        timeline.notes.append(wording.RESAMPLED[frequency])
    elif frequency == "daily" and spacing.has_sunday_stubs(timeline.days):
        _fold_sundays(timeline)
    timeline.notes[:0] = _gap_notes(timeline.days, frequency)


def _fold_sundays(timeline: Timeline) -> None:
    sundays = spacing.weekdays(timeline.days) == spacing.SUNDAY
    timeline.notes.append(wording.SUNDAYS.format(count=int(sundays.sum())))
    timeline.days = timeline.days + sundays.astype(np.int64)
    if sundays[-1]:  # Its Monday has not come yet.
        timeline.days, timeline.values = timeline.days[:-1], timeline.values[:-1]
    timeline.merge(timeline.days.astype(np.int64))


def _gap_notes(days: Dates, frequency: str) -> list[Text]:
    steps = spacing.steps_of(days)
    if not len(steps):
        return []
    shortest, longest = spacing.STEP_DAYS[frequency]
    if frequency == "daily":
        longest = _LONGEST_HOLIDAY_DAYS if spacing.periods_per_year(days, frequency) == 252 else _LONGEST_OUTAGE_DAYS
    gaps = np.flatnonzero(steps > longest)
    notes: list[Text] = [wording.SHORT_PERIOD.format(date=spell(days[-1], "day"))] if steps[-1] < shortest else []
    if frequency in _FAMILIES:
        periods = spacing.period_numbers(days, frequency)
        months = {"monthly": 1, "quarterly": 3, "yearly": 12}[frequency]
        missing = [number for gap in gaps for number in range(periods[gap] + 1, periods[gap + 1])]
        starts = (np.array(missing, dtype=np.int64) * months).astype("datetime64[M]").astype("datetime64[D]")
        return missing_notes([spell(start, _FAMILIES[frequency]) for start in starts]) + notes
    if len(gaps):
        start, end = (spell(day, "day") for day in days[int(steps.argmax()) :][:2])
        notes.insert(0, wording.GAPS.format(count=len(gaps), start=start, end=end))
    return notes


def missing_notes(periods: Sequence[Text]) -> list[Text]:
    if not periods:
        return []
    template = wording.MISSING if len(periods) <= _MOST_NAMED else wording.MANY_MISSING
    return [template.format(periods=joined(", ", periods[:_MOST_NAMED]), count=len(periods) - _MOST_NAMED)]
