"""One column of a table to a `Series`."""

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
from bot.reading.tables.to_series import checks, dividends, hints
from bot.reading.tables.to_series.prices_or_returns import infer_kind, infer_unit
from bot.series import spacing
from bot.series.notes import warning
from bot.series.series import PERIODS_PER_YEAR, Floats, Series, SeriesKind
from bot.text import Text

_MOST_NOTES = 6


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

    @cached_property
    def _stamps(self) -> Stamps | None:
        return read_dates(self.table.periods.cells, self.choices) if self.table.periods else None

    @cached_property
    def _sequence(self) -> Sequenced:
        periods = self.table.periods
        return read_labels(periods.cells, periods.name) if periods and not self._stamps else Sequenced()

    def series(self, column: Column, name: str, shown_role: str) -> Series:
        """`shown_role` is `close` or `adjusted` where the table's structure shows the column to hold such prices."""
        kind = hints.stated_kind(column, self.choices) or ("prices" if shown_role else None)
        typed_remedy = remedies.SEND_PRICES if kind == "prices" else remedies.SEND_RETURNS
        draft = _Draft(column, kind, remedies.MEND_CELL if self.origin else typed_remedy, shown_role == "adjusted")
        if self.origin and self._sequence.are_names:
            raise Refusal(wording.ONE_ROW_EACH, remedies.SEND_TABLE)
        self._read_numbers(draft)
        self._order_rows(draft)
        frequency, thin = self._frequency(draft)
        series = self._interpret(draft, PERIODS_PER_YEAR[frequency or "yearly"])
        if self._stamps:
            series = self._dated(series, draft, self._stamps, frequency, thin=thin)
        else:
            series = self._labelled(series, draft)
        notes = [*_warnings(series, column, self.table), *series.notes, *draft.notes, *self.table.notes]
        if self.origin and dividends.may_be_left_out(self.table, column, series, shown_role):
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
            likely = draft.kind or ("prices" if downloaded else "")
            numbers, notes = settle_mark(numbers, column.cells, likely, self.choices)
            draft.notes += notes if self.origin else []
        draft.numbers = numbers

    def _order_rows(self, draft: _Draft) -> None:
        values, cells = draft.numbers.values, draft.column.cells
        blank = np.isnan(values) | (hints.placeholders(self.table, values) if self.origin else False)
        present = np.flatnonzero(~blank)
        checks.require_enough([cells[row] for row in present[:3]], draft.kind, self._remedy_for_few(draft))
        if self._stamps:
            draft.rows, notes = timeline.in_order(self._stamps, present, values, cells, self.choices)
            draft.notes[:0] = notes
            order = self._stamps.days.astype(np.int64)
        else:
            draft.rows = present[::-1] if self._sequence.newest_first else present
            order = np.arange(len(values)) * (-1 if self._sequence.newest_first else 1)
        # Nothing is skipped before a column starts, nor in a dividend's own row, whose date has a price.
        skipped = (order[blank] > order[present].min()) & ~np.isin(order[blank], order[present])
        if blanks := int(skipped.sum()):
            draft.notes.insert(0, wording.BLANKS.format(count=blanks))

    def _remedy_for_few(self, draft: _Draft) -> Text:
        return remedies.SEND_LONGER if self.origin else draft.remedy

    def _frequency(self, draft: _Draft) -> tuple[str, bool]:
        """The frequency, empty if nothing gives it, and whether the dates must be thinned to it."""
        if self._stamps is None:
            chosen = self.choices.get("frequency", "")
            worded = headers.frequency_of(draft.column.name) or headers.frequency_of(self.table.title)
            return (chosen if chosen in PERIODS_PER_YEAR else self._sequence.frequency or worded), False
        if self._stamps.family == "year" and (draft.kind == "returns" or draft.written.min() < 0):
            return "yearly", False  # A year's return is one, however many years are missing around it.
        return timeline.settle_frequency(np.unique(self._stamps.days[draft.rows]), self._stamps.family, self.choices)

    def _interpret(self, draft: _Draft, periods: int) -> Series:
        """The values as prices, or as returns in fractions."""
        written, column, kind = draft.written, draft.column, draft.kind
        checks.require_enough(draft.texts[:3], kind, self._remedy_for_few(draft))
        if kind is None:
            checks.refuse_years(written, remedies.SEND_TABLE if self.origin else remedies.SEND_PAIRS)
        if kind is None and written.max() < 30 and hints.is_among_returns(self.table, column):
            kind = "returns"
        dated_periods = periods if self._stamps else None
        kind = kind or infer_kind(written, draft.texts, dated_periods, self.choices, typed=not self.origin)
        series = Series(written, kind, periods, currency=draft.numbers.currency if kind == "prices" else "")
        if kind == "returns":
            percent, stated = (
                draft.numbers.percent[draft.rows],
                hints.stated_unit(self.table, column, self.choices),
            )
            unit = infer_unit(written, percent, draft.texts, periods, stated)
            unit_assumed = not (stated or percent.any())
            fractions = np.where(percent | (unit == "percent"), written / 100, written)
            series = Series(
                *hints.as_named(column.name, fractions, draft.notes), periods, unit=unit, unit_assumed=unit_assumed
            )
        checks.require_enough(draft.texts[:3], series.kind, self._remedy_for_few(draft))
        checks.require_real(series.values, draft.texts, series.kind, draft.remedy)
        return series

    def _dated(self, series: Series, draft: _Draft, stamps: Stamps, frequency: str, *, thin: bool) -> Series:
        values = series.values
        if series.kind == "prices" and not draft.is_adjusted:
            values = dividends.reinvested(self.table, draft.column, draft.rows, series, draft.notes)
        line = Timeline(stamps.days[draft.rows], values, series.kind)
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


def _warnings(series: Series, column: Column, table: Table) -> list[Text]:
    if series.kind != "prices":
        return []
    notes = checks.jump_notes(series.values, series.periods_per_year, series.dates)
    if headers.names_rate(column.name) and series.values.max() < 30:
        notes.insert(0, warning(wording.LOOKS_LIKE_YIELD))
    flows = (other for other in table.columns if headers.role_of(other.name) == "flow" and other is not column)
    if any(np.nan_to_num(other.numbers.values).any() for other in flows):
        notes.insert(0, warning(wording.CASH_FLOWS))
    return notes
