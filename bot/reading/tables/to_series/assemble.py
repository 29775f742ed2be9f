"""One column of a table to a `Series`."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from bot.problems import Choices, Refusal
from bot.reading import remedies
from bot.reading.dates import timeline
from bot.reading.dates.columns import Stamps, read_dates
from bot.reading.dates.labels import Sequenced, read_labels
from bot.reading.dates.timeline import Rows, Timeline
from bot.reading.numbers.wording import UNREADABLE_VALUE
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording
from bot.reading.tables.cells import Numbers, settle_mark
from bot.reading.tables.table import Column, Table
from bot.reading.tables.to_series import checks, hints, plausibility
from bot.reading.tables.to_series.caveats import warnings_on
from bot.reading.tables.to_series.dividends import Dividends, Moments
from bot.reading.tables.to_series.percent_or_decimals import infer_unit, stated_unit
from bot.reading.tables.to_series.prices_or_returns import (
    is_called_returns,
    kind_doubt,
    kind_from_numbers,
    kind_from_words,
    stated_kind,
)
from bot.series import PERIODS_PER_YEAR, Floats, Series, SeriesKind, spacing
from bot.text import Text

_FIRST_PERIOD = 2  # Times the largest later return. A larger first total was built up before the table starts.
_MOST_NOTES = 6  # More would crowd the answer out of a caption.
_LARGEST_LOG_RETURN = 50  # Keeps the exponential finite. `checks` then refuses it.


@dataclass
class _Draft:
    """A column on its way to being a series."""

    column: Column
    kind: SeriesKind | None
    """As stated, before anything is inferred."""
    remedy: Text
    is_adjusted: bool
    """The numbers show that dividends are in it already."""
    numbers: Numbers = field(init=False)
    rows: Rows = field(init=False)
    """Those that have a value, oldest first."""
    notes: list[Text] = field(default_factory=list)

    @property
    def likely_kind(self) -> SeriesKind | None:
        return self.kind or ("returns" if is_called_returns(self.column) else None)

    @cached_property
    def written(self) -> Floats:
        return self.numbers.values[self.rows]

    @cached_property
    def texts(self) -> list[str]:
        return [self.column.cells[row] for row in self.rows.tolist()]


@dataclass
class Assembler:
    """Reads the columns of one table, working out their shared dates once."""

    table: Table
    choices: Choices
    origin: Text
    """The file's name, or empty for typed text."""
    assets: Sequence[Column] = ()
    dividend_tables: Sequence[Table] = ()
    is_alone: bool = True
    """No other table of the file has an asset."""

    @cached_property
    def _dividends(self) -> Dividends:
        return Dividends(self.table, self.assets, self.dividend_tables, self.is_alone, self.choices)

    @cached_property
    def _moments(self) -> Moments:
        if self._stamps:
            return self._stamps.days.astype(np.int64)
        rows = np.arange(self.table.length)
        return -rows if self._sequence.newest_first else rows

    @cached_property
    def _stamps(self) -> Stamps | None:
        return read_dates(self.table.periods.cells, self.choices) if self.table.periods else None

    @cached_property
    def _sequence(self) -> Sequenced:
        periods = self.table.periods
        return read_labels(periods.cells, periods.name) if periods and not self._stamps else Sequenced()

    def series(self, column: Column, name: str, shown_role: str) -> Series:
        """`shown_role` is `close` or `adjusted` where the table's structure shows the column to hold such prices."""
        kind = stated_kind(column, self.choices) or ("prices" if shown_role else None)
        typed_remedy = remedies.SEND_PRICES if kind == "prices" else remedies.SEND_RETURNS
        draft = _Draft(column, kind, remedies.MEND_CELL if self.origin else typed_remedy, shown_role == "adjusted")
        if self.origin and self._sequence.are_names:
            raise Refusal(wording.ONE_ROW_EACH, remedies.SEND_TABLE)
        self._read_numbers(draft)
        self._order_rows(draft)
        frequency, thin = self._frequency(draft)
        series = self._interpret(draft, PERIODS_PER_YEAR[frequency or "yearly"])
        dividend_notes: list[Text] = []
        if series.kind == "prices" and not draft.is_adjusted:
            values, dividend_notes = self._dividends.reinvested(column, series, self._moments, draft.rows)
            series = replace(series, values=values)
        if self._stamps:
            series = self._dated(series, draft, self._stamps, frequency, thin=thin)
        else:
            series = self._labelled(series, draft)
        notes = [*warnings_on(series, column, self.table), *series.notes, *dividend_notes, *draft.notes]
        notes += self.table.notes
        if self.origin and not dividend_notes and self._dividends.may_be_left_out(column, series, shown_role):
            notes.append(wording.DIVIDENDS_LEFT_OUT)
        return replace(
            series, name=name, origin=self.origin, notes=tuple(notes[:_MOST_NOTES]), frequency_assumed=not frequency
        )

    def _read_numbers(self, draft: _Draft) -> None:
        column, numbers = draft.column, draft.column.numbers
        if numbers.unreadable.any():
            row = int(numbers.unreadable.argmax())
            template = wording.UNREADABLE_CELL if column.name and self.origin else UNREADABLE_VALUE
            text, position = quote(column.cells[row]), row + 1
            raise Refusal(template.format(text=text, position=position, column=quote(column.name)), draft.remedy)
        checks.require_in_range(numbers.values, column.cells, draft.remedy)
        if numbers.ambiguous.any() and (mark := hints.neighbours_mark(self.table)):
            numbers = numbers.under(mark)
        elif numbers.ambiguous.any():
            downloaded = self.origin and self._stamps and self._stamps.family == "day"
            likely = draft.likely_kind or ("prices" if downloaded else "")
            numbers, notes = settle_mark(numbers, column.cells, likely, self.choices)
            draft.notes += notes if self.origin else []
        draft.numbers = numbers

    def _order_rows(self, draft: _Draft) -> None:
        values, cells = draft.numbers.values, draft.column.cells
        blank = np.isnan(values) | (hints.placeholders(self.table, draft.column, values) if self.origin else False)
        present = np.flatnonzero(~blank)
        self._require_enough(draft, [cells[row] for row in present[:3]], draft.kind)
        if self._stamps:
            draft.rows, notes = timeline.in_order(self._stamps, present, values, cells, self.choices)
            draft.notes[:0] = notes
        else:
            draft.rows = present[::-1] if self._sequence.newest_first else present
        order = self._moments
        # Nothing is skipped before a column starts, nor in a dividend's own row, whose date has a price.
        skipped = (order[blank] > order[present].min()) & ~np.isin(order[blank], order[present])
        if blanks := int(skipped.sum()):
            draft.notes.insert(0, wording.BLANKS.format(count=blanks))

    def _require_enough(self, draft: _Draft, texts: Sequence[str], kind: SeriesKind | None) -> None:
        """Two values are enough, unless they are prices without dates."""
        if len(texts) < 2 or not self._stamps:
            checks.require_enough(texts, kind, remedies.SEND_LONGER if self.origin else draft.remedy)

    def _frequency(self, draft: _Draft) -> tuple[str, bool]:
        """The frequency, empty if nothing gives it, and whether the dates must be thinned to it."""
        if self._stamps is None:
            chosen = self.choices.get("frequency", "")
            worded = headers.frequency_of(draft.column.name) or headers.frequency_of(self.table.title)
            return (chosen if chosen in PERIODS_PER_YEAR else self._sequence.frequency or worded), False
        if self._stamps.family == "year" and (draft.likely_kind == "returns" or draft.written.min() < 0):
            return "yearly", False  # A year's return is one, however many years are missing around it.
        ordered = self._stamps.days[draft.rows]
        days = ordered[np.append(True, ordered[1:] != ordered[:-1])]
        if len(draft.rows) == len(days) == 2 and draft.likely_kind != "returns" and draft.written.min() > 0:
            return spacing.frequency_of(days) or "yearly", False  # Two prices give a growth rate at any distance.
        listed = days if len(ordered) == self.table.length else np.unique(self._stamps.days)
        return timeline.settle_frequency(days, listed, self._stamps.family, self.choices)

    def _interpret(self, draft: _Draft, periods: int) -> Series:
        """The values as prices, or as returns in fractions."""
        written, column = draft.written, draft.column
        self._require_enough(draft, draft.texts[:3], draft.kind)
        if draft.likely_kind is None:
            checks.refuse_years(written, remedies.SEND_TABLE if self.origin else remedies.SEND_PAIRS)
        may_be_factors = self.origin and draft.kind is None and not column.is_rate
        if may_be_factors and plausibility.are_growth_factors(written, draft.texts, self.choices):
            draft.notes.append(wording.FACTORS)
            return Series(written - 1, "returns", periods)
        known_periods = periods if self._stamps or periods > 1 else None
        kind = draft.kind or kind_from_words(self.table, column, written, draft.texts, known_periods)
        if kind is None:
            dated_periods = periods if self._stamps else None
            kind = kind_from_numbers(written, draft.texts, dated_periods, self.choices, typed=not self.origin)
            if kind == "returns" and self._are_far_apart(draft):
                raise kind_doubt(draft.texts)
        if kind == "returns":
            series = self._as_returns(draft, periods)
        else:
            series = Series(written, kind, periods, currency=draft.numbers.currency)
        self._require_enough(draft, draft.texts[:3], series.kind)
        checks.require_real(series.values, draft.texts, series.kind, draft.remedy)
        if kind == "prices" and len(written) > 2:
            plausibility.require_plausible(series, self._inferred(draft))
        return series

    def _are_far_apart(self, draft: _Draft) -> bool:
        """Whether there are just two positive values, and their dates are not one period apart."""
        if not self._stamps or len(draft.rows) != 2 or draft.written.min() <= 0:
            return False
        return spacing.frequency_of(self._stamps.days[draft.rows]) is None

    def _inferred(self, draft: _Draft) -> plausibility.Inferred:
        has_unit = bool(self.choices.get("unit") or headers.unit_of(draft.column.name))
        return plausibility.Inferred(
            draft.written,
            draft.texts,
            kind=draft.kind is None and not headers.unit_of(draft.column.name),
            unit=not has_unit,
            is_called_returns=is_called_returns(draft.column),
        )

    def _as_returns(self, draft: _Draft, periods: int) -> Series:
        """Simple returns of one period each. Running totals are taken apart."""
        written, name, percent = draft.written, draft.column.name, draft.numbers.percent[draft.rows]
        if len(written) == 2 and self._stamps and self._stamps.family != "year":
            timeline.require_even(self._stamps.days[draft.rows])
        stated = stated_unit(self.table, draft.column, self.choices)
        unit = infer_unit(written, percent, draft.texts, periods, stated)
        fractions = np.where(percent | (unit == "percent"), written / 100, written)
        series = Series(fractions, "returns", periods, unit=unit, unit_assumed=not (stated or percent.any()))
        is_declared = bool(headers.declared(name)[1])
        if not is_declared and headers.names_cumulative(name):
            span = "running"
        else:
            if not is_declared and headers.names_log_returns(name):
                draft.notes.append(wording.LOG_RETURNS)
                series = replace(series, values=np.expm1(fractions.clip(max=_LARGEST_LOG_RETURN)))
            plausibility.require_plausible(series, self._inferred(draft))
            is_stated = is_declared or not self.origin or self.choices.get("kind") == "returns"
            span = "period" if is_stated else plausibility.settle_span(series, draft.texts, self.choices)
        if span == "running":
            draft.notes.append(wording.CUMULATIVE)
            checks.require_real(1 + fractions, draft.texts, "prices", draft.remedy)
            return _from_running_totals(series, fractions)
        if span == "yearly":
            draft.notes.append(wording.YEARLY_RATES)
            checks.require_real(fractions, draft.texts, "returns", draft.remedy)
            return replace(series, values=(1 + fractions) ** (1 / periods) - 1)
        return series

    def _dated(self, series: Series, draft: _Draft, stamps: Stamps, frequency: str, *, thin: bool) -> Series:
        line = Timeline(stamps.days[draft.rows], series.values, series.kind)
        if len(line.days) == 2 and series.kind == "prices":
            periods = spacing.periods_per_year(line.days, frequency)
            return replace(series, dates=line.days, periods_per_year=periods, notes=stamps.notes)
        timeline.even_out(line, frequency, thin=thin)
        checks.require_enough(draft.texts[-len(line.days) :][:3], series.kind, remedies.SEND_LONGER)
        periods = spacing.periods_per_year(line.days, frequency)
        notes = (*line.notes, *stamps.notes)
        return replace(series, values=line.values, dates=line.days, periods_per_year=periods, notes=notes)

    def _labelled(self, series: Series, draft: _Draft) -> Series:
        if self.table.periods is None:
            return series
        labels = tuple(quote(self.table.periods.cells[row], 20) for row in draft.rows.tolist())
        only_counts = all(label.rstrip(".):").isdigit() for label in labels)
        notes = tuple(timeline.missing_notes(self._sequence.missing))
        return replace(series, labels=() if only_counts else labels, notes=notes)


def _from_running_totals(series: Series, totals: Floats) -> Series:
    """Returns, if the first total is the first period's own. Otherwise the prices that the totals stand for."""
    prices = replace(series, values=1 + totals, kind="prices")
    if 0 < abs(totals[0]) <= _FIRST_PERIOD * np.abs(prices.returns).max():
        return replace(series, values=np.append(totals[0], prices.returns))
    return prices
