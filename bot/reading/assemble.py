"""One column of a table to a `Series`."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from bot.reading import checks, headers, spacing, timeline, wording
from bot.reading.cells import Numbers, settle_mark
from bot.reading.dates import Stamps, read_dates, spell
from bot.reading.dividends import with_dividends
from bot.reading.labels import Sequenced, read_labels
from bot.reading.meaning import infer_kind, infer_unit
from bot.reading.problems import Choices, Refusal
from bot.reading.series import PERIODS_PER_YEAR, Floats, Kind, Series, Unit
from bot.reading.table import Column, Table
from bot.reading.timeline import Rows, Timeline

_MOST_NOTES = 6
_MISSING_CODES = (-99.99, -999.0)
"""How Ken French's library marks a blank."""


@dataclass
class Assembler:
    """Reads the columns of one table, working out their shared dates once."""

    table: Table
    choices: Choices
    origin: str
    """The file's name, or empty for typed text."""

    @cached_property
    def stamps(self) -> Stamps | None:
        return read_dates(self.table.periods.cells, self.choices) if self.table.periods else None

    @cached_property
    def sequence(self) -> Sequenced:
        periods = self.table.periods
        return read_labels(periods.cells, periods.name) if periods and not self.stamps else Sequenced()

    @cached_property
    def siblings(self) -> list[Column]:
        return [column for column in self.table.columns if column.is_numeric]

    def series(self, column: Column, name: str, *, is_close: bool = False) -> Series:
        """`is_close` says that the table's structure shows the column to hold prices."""
        stated = self._stated_kind(column) or ("prices" if is_close else "")
        remedy = (
            wording.MEND_CELL if self.origin else wording.SEND_PRICES if stated == "prices" else wording.SEND_RETURNS
        )
        numbers, mark_notes = self._numbers(column, stated, remedy)
        present = np.flatnonzero(
            ~np.isnan(numbers.values) & ~np.isin(numbers.values, _MISSING_CODES if self.origin else ())
        )
        checks.require_enough([column.cells[row] for row in present[:3]], stated, remedy)
        rows, notes = self._in_order(present, numbers.values, column)
        written, texts = numbers.values[rows], [column.cells[row] for row in rows.tolist()]
        checks.require_enough(texts[:3], stated, remedy)
        checks.require_in_range(written, texts, remedy)

        frequency, thin = self._frequency(rows, column, stated)
        periods = PERIODS_PER_YEAR[frequency or "yearly"]
        kind = cast(Kind, stated) or self._infer_kind(column, written, texts, periods)
        unit: Unit = "percent"
        values = written
        if kind == "returns":
            unit = infer_unit(written, numbers.percent[rows], texts, periods, self._unit_choices(column))
            values = np.where(numbers.percent[rows] | (unit == "percent"), written / 100, written)
            values, kind = _as_named(column.name, values, notes)
        checks.require_enough(texts[:3], kind, remedy)
        checks.require_real(values, texts, kind, remedy)

        days, labels = None, ()
        if self.stamps:
            if kind == "prices":
                values = with_dividends(self.table, column, rows, values, periods, notes)
            line = Timeline(self.stamps.days[rows], values, kind)
            timeline.even_out(line, frequency, thin=thin)
            days, values, notes = line.days, line.values, line.notes + notes + list(self.stamps.notes)
            checks.require_enough(texts[-len(values) :][:3], kind, remedy)
            periods = spacing.periods_per_year(days, frequency)
            if kind == "prices" and self._may_omit_dividends(column, periods, notes, is_close=is_close):
                notes.append(wording.DIVIDENDS_LEFT_OUT)
        else:
            notes[:0] = timeline.missing_notes(self.sequence.missing)
        if kind == "prices":
            notes[:0] = self._warnings(column, values, periods, days)
        return Series(
            values,
            kind,
            periods,
            dates=days,
            labels=labels or self._labels(rows),
            name=headers.declared(name)[0],
            unit=unit,
            currency=numbers.currency if kind == "prices" else "",
            origin=self.origin,
            notes=tuple(notes + self.table.notes + (mark_notes if self.origin else []))[:_MOST_NOTES],
            frequency_assumed=not frequency,
        )

    def _stated_kind(self, column: Column) -> str:
        """The kind that a word, a sign or the header gives."""
        if self.choices.get("kind") in ("prices", "returns"):
            return self.choices["kind"]
        if kind := headers.declared(column.name)[1]:
            return kind
        numbers, role = column.numbers, headers.role_of(column.name)
        if numbers.percent.any():
            return "returns"
        if numbers.currency or role in headers.PRICE_ROLES:
            return "prices"
        if headers.names_returns(column.name) or "%" in column.name:
            # A total return index is a price.
            lowest = np.nanmin(numbers.values, initial=np.inf)
            return "" if lowest >= 15 or (lowest > 0 and headers.names_level(column.name)) else "returns"
        return ""

    def _numbers(self, column: Column, stated: str, remedy: str) -> tuple[Numbers, list[str]]:
        numbers = column.numbers
        if numbers.unreadable.any():
            row = int(numbers.unreadable.argmax())
            template = wording.UNREADABLE_CELL if column.name and self.origin else wording.UNREADABLE_VALUE
            text, position = wording.short(column.cells[row]), wording.ordinal(row + 1)
            raise Refusal(template.format(text=text, position=position, column=wording.short(column.name)), remedy)
        if not numbers.ambiguous.any():
            return numbers, []
        marks = {other.sample.mark for other in self.siblings if not other.sample.ambiguous.any()} - {""}
        if len(marks) == 1:
            return numbers.under(marks.pop()), []
        likely = stated or ("prices" if self.stamps and self.stamps.family == "day" and self.origin else "")
        return settle_mark(numbers, column.cells, likely, self.choices)

    def _in_order(self, present: Rows, values: Floats, column: Column) -> tuple[Rows, list[str]]:
        blanks = len(values) - len(present)
        notes: list[str] = []
        if self.stamps:
            rows, notes = timeline.in_order(self.stamps, present, values, column.cells, self.choices)
            # A dividend's own row has no price, yet its date does.
            blanks = int((~np.isin(self.stamps.days, self.stamps.days[present])).sum()) if blanks else 0
        else:
            rows = present[::-1] if self.sequence.newest_first else present
        return rows, ([wording.counted(wording.BLANKS, blanks)] if blanks else []) + notes

    def _frequency(self, rows: Rows, column: Column, stated: str) -> tuple[str, bool]:
        """The frequency, empty if nothing gives it, and whether the dates must be thinned to it."""
        if self.stamps is None:
            chosen = self.choices.get("frequency", "")
            worded = (
                self.sequence.frequency or headers.frequency_of(column.name) or headers.frequency_of(self.table.title)
            )
            return (chosen if chosen in PERIODS_PER_YEAR else worded), False
        days = np.unique(self.stamps.days[rows])
        if self.stamps.family == "year" and (stated == "returns" or np.nanmin(column.numbers.values) < 15):
            return "yearly", False  # A year's return is one, however many years are missing around it.
        return timeline.settle_frequency(days, self.stamps.family, self.choices)

    def _infer_kind(self, column: Column, written: Floats, texts: list[str], periods: int) -> Kind:
        """A riskless rate never falls, so it is known as returns by the company it keeps."""
        peers = self._peers(column)
        losing = sum(bool((peer.sample.values < 0).any()) for peer in peers)
        if written.max() < 30 and ((peers and 2 * losing >= len(peers)) or headers.names_returns(self.table.title)):
            return "returns"
        return infer_kind(written, texts, periods if self.stamps else None, self.choices, typed=not self.origin)

    def _peers(self, column: Column) -> list[Column]:
        """The other assets, where the table is one of assets side by side."""
        others = [other for other in self.siblings if other is not column and not headers.role_of(other.name)]
        named = headers.names_returns(column.name)
        return [
            other for other in others if not other.sample.percent.any() and headers.names_returns(other.name) == named
        ]

    def _unit_choices(self, column: Column) -> Choices:
        """The choices, with the unit that the header or the neighbouring returns give where none was chosen."""
        if self.choices.get("unit") in ("percent", "decimals"):
            return self.choices
        unit = headers.unit_of(column.name) or ("percent" if re_percent(self.table.title) else "")
        lowest = [np.nanmin(peer.sample.values) for peer in self._peers(column)]
        if not unit and lowest and 2 * sum(-100 < low < -1 for low in lowest) >= len(lowest):
            unit = "percent"
        return {**self.choices, "unit": unit}

    def _may_omit_dividends(self, column: Column, periods: int, notes: list[str], *, is_close: bool) -> bool:
        role = headers.role_of(column.name)
        paid = any(headers.role_of(other.name) == "dividend" for other in self.table.columns)
        closes = role in ("close", "last", "nav", "price") or (is_close and not role)
        return closes and not paid and periods != 365 and bool(self.origin)

    def _warnings(
        self, column: Column, prices: Floats, periods: int, days: np.typing.NDArray[np.datetime64] | None
    ) -> list[str]:
        def place(row: int) -> str:
            return (
                wording.NTH_PRICE.format(position=wording.ordinal(row + 1)) if days is None else spell(days[row], "day")
            )

        rate = [wording.LOOKS_LIKE_YIELD] if headers.names_rate(column.name) and prices.max() < 30 else []
        return rate + checks.jump_notes(prices, periods, place)

    def _labels(self, rows: Rows) -> tuple[str, ...]:
        if self.stamps or self.table.periods is None:
            return ()
        labels = tuple(wording.short(self.table.periods.cells[row], 20) for row in rows.tolist())
        return () if all(label.rstrip(".):").isdigit() for label in labels) else labels


def re_percent(title: str) -> bool:
    return "(%)" in title or "in %" in title or "in percent" in title.lower()


def _as_named(name: str, returns: Floats, notes: list[str]) -> tuple[Floats, Kind]:
    """Running totals are a price in disguise, and log returns are not simple ones."""
    if headers.declared(name)[1]:
        return returns, "returns"
    if headers.names_cumulative(name):
        notes.append(wording.CUMULATIVE)
        return 1 + returns, "prices"
    if headers.names_log_returns(name):
        notes.append(wording.LOG_RETURNS)
        return np.expm1(returns.clip(max=50)), "returns"
    return returns, "returns"
