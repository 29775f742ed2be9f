"""Finds the dividends that belong to a column of prices, and reinvests them or says why not."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.dates.columns import read_dates
from bot.reading.dates.shapes import plain_cells
from bot.reading.numbers.numerals import parse
from bot.reading.tables import headers, wording
from bot.reading.tables.choosing.names import button_labels, told_apart
from bot.reading.tables.table import Column, Table
from bot.series import EVERY_DAY, Floats, Series
from bot.text import Text

Moments = NDArray[np.int64]
"""When each row is: its day's number, or its position in a table without dates."""

_PLAIN_PRICES = ("close", "last", "nav", "price")
_HIGHEST_YIELD = 0.15  # A year. Payments in most rows that add up to more are a yearly rate, repeated.
_PAYMENTS_A_YEAR = 6  # Quarterly rows that repeat a yearly rate overstate it only fourfold, so their limit is lower.
_LARGEST_LOG_GROWTH = 50  # From dividends alone. Beyond it the column is something else, and would overflow.
_NAV_ROUNDING = 0.0015  # Accumulated NAVs are printed to three or four decimals.
_AMOUNT = r"(?<![\d.,/-])(\d{1,9}(?:[.,]\d{1,9})?)(?![\d/%-]|[.,]\d)"
_CHINESE_PAYOUT = re.compile(rf"每(\d{{0,3}})[份股]\D{{0,12}}(?:派|分红|红利)\D{{0,6}}{_AMOUNT}")
_CHINESE_SPLIT = re.compile(rf"每(\d{{0,3}})份\D{{0,12}}(?:折算|分拆|拆分)\D{{0,3}}{_AMOUNT}")


class _Payouts(NamedTuple):
    moments: Moments
    amounts: Floats
    """For each share held."""
    new_shares: Floats | None = None
    """How many shares each one became, where a fund converted them."""
    is_percent: bool = False


def lists_dividends(table: Table) -> bool:
    """Whether a dated table holds dividends and no prices."""
    numeric = [column for column in table.columns if column.is_numeric]
    if len(numeric) != 1 or not table.is_dated:
        return False
    named_by_sheet = headers.role_of(table.name) == "dividend" and headers.is_only_role(table.name)
    return numeric[0] in table.dividends or named_by_sheet


@dataclass
class Dividends:
    """The dividends of one table's assets."""

    table: Table
    assets: Sequence[Column]
    listed_apart: Sequence[Table]
    """The file's tables that hold only dividends."""
    is_alone: bool
    """No other table of the file has an asset."""
    choices: Choices
    _payers: dict[Column, Column | None] = field(default_factory=dict)

    def reinvested(
        self, column: Column, series: Series, moments: Moments, rows: NDArray[np.intp]
    ) -> tuple[Floats, list[Text]]:
        """The prices, which are from `rows`, with dividends added in, and a note on any that were found."""
        prices, role = series.values, headers.role_of(column.name)
        if role not in ("", *_PLAIN_PRICES) or headers.names_total_return(column.name) or column.is_rate:
            return prices, []
        payouts = self._in_a_column(column, moments) or self._in_words(column, moments)
        payouts = payouts or self._in_accumulated_nav(column, moments, rows) or self._in_another_table(column)
        if payouts is None:
            return prices, [wording.DIVIDENDS_UNMATCHED] if self._has_unmatched() else []
        # yfinance writes these two columns beside closes that it has adjusted, unless it also writes Adj Close.
        names = {other.name.strip().lower() for other in self.table.columns}
        if {"dividends", "stock splits"} <= names and "adjusted" not in map(headers.role_of, names):
            return prices, [wording.DIVIDENDS_INCLUDED] if payouts.amounts.any() else []
        return _reinvest(series, moments[rows], payouts)

    def may_be_left_out(self, column: Column, series: Series, shown_role: str) -> bool:
        """Whether these are plain closes, with no word on dividends either way. What trades every day pays none."""
        told = bool(self.table.dividends) or headers.names_total_return(column.name)
        plain = shown_role != "adjusted" and (headers.role_of(column.name) or shown_role) in _PLAIN_PRICES
        beside_yield = any(other.is_rate and "dividend" in other.name.lower() for other in self.table.columns)
        is_bare = plain or (beside_yield and not column.is_rate and "total" not in column.name.lower())
        return series.kind == "prices" and is_bare and not told and series.periods_per_year != EVERY_DAY

    def _has_unmatched(self) -> bool:
        """Whether the file has dividends that were given to no asset."""
        unread = (each for each in self.table.dividends if each.numbers.unreadable.any())
        return bool(self.listed_apart) or None in self._payers.values() or any(unread)

    def _in_a_column(self, column: Column, moments: Moments) -> _Payouts | None:
        for other in self.table.dividends:
            if other.is_numeric and other is not column and self._payer(other, column) is column:
                return _Payouts(moments, np.nan_to_num(other.numbers.values), None, bool(other.numbers.percent.any()))
        return None

    def _payer(self, dividends: Column, column: Column) -> Column | None:
        """The prices that a dividend column goes with: the only ones, those it names, or those just before it."""
        prices = [each for each in self.assets if _may_pay(each)]
        if len(prices) < 2 or column not in prices:
            alike = [each for each in self.table.columns if headers.role_of(each.name) == headers.role_of(column.name)]
            is_bar = headers.role_of(column.name) in _PLAIN_PRICES and len(alike) == 1
            return column if prices == [column] or is_bar else None
        if dividends not in self._payers:
            words = headers.asset_words(dividends.name)
            named = [each for each in prices if words and words <= headers.asset_words(each.name)]
            before = self.table.columns[: self.table.columns.index(dividends)]
            start = max((at for at, each in enumerate(before) if each in self.table.dividends), default=0)
            likely = named or [each for each in before[start:] if each in prices] or prices
            if column not in likely:
                return likely[0]
            self._payers[dividends] = likely[0] if len(likely) == 1 else self._ask_payer(dividends, likely)
        return self._payers[dividends]

    def _ask_payer(self, dividends: Column, likely: list[Column]) -> Column | None:
        names = told_apart([each.name for each in likely])
        options = [*map(Option, button_labels(names), names), Option(wording.NO_PAYER, "-")]
        key = f"payer{self.table.columns.index(dividends)}"
        answer = choose(self.choices, Doubt(wording.ASK_PAYER.format(name=dividends.name), key, options))
        return likely[names.index(answer)] if answer in names else None

    def _in_words(self, column: Column, moments: Moments) -> _Payouts | None:
        """Payouts written out in a column of remarks, such as `Dividend 0.25` or `每份派现金0.3000元`."""
        if list(self.assets) != [column]:
            return None
        for remarks in self.table.columns:
            cells = [] if remarks.is_numeric else plain_cells(remarks.cells)
            events = {cell: _read_remark(cell, is_headed=remarks in self.table.dividends) for cell in set(cells)}
            if set(events.values()) - {(0.0, 1.0)}:
                amounts, new_shares = np.array([events[cell] for cell in cells]).T
                return _Payouts(moments, amounts, new_shares)
        return None

    def _in_accumulated_nav(self, column: Column, moments: Moments, rows: NDArray[np.intp]) -> _Payouts | None:
        """Chinese funds give the NAV plus all that was paid so far, so each rise in the difference is a payout."""
        accumulated = next((each for each in self.table.columns if headers.names_accumulated_nav(each.name)), column)
        if accumulated is column or headers.role_of(column.name) != "nav":
            return None
        steps = np.nan_to_num(np.diff((accumulated.numbers.values - column.numbers.values)[rows]))
        amounts = np.where(np.abs(steps) > _NAV_ROUNDING, steps, 0)
        return _Payouts(moments[rows][1:], amounts) if amounts.any() and amounts.min() >= 0 else None

    def _in_another_table(self, column: Column) -> _Payouts | None:
        if not self.table.is_dated or column not in self.assets:
            return None
        own = headers.asset_words(f"{column.name} {self.table.name}")
        for table in self.listed_apart:
            (amounts,) = (each for each in table.columns if each.is_numeric)
            words = headers.asset_words(f"{amounts.name} {table.name}")
            is_only_pair = self.is_alone and len(self.assets) == len(self.listed_apart) == 1
            is_own = is_only_pair or (words and words <= own)
            if is_own and table.periods and (stamps := read_dates(table.periods.cells, self.choices)):
                paid = np.nan_to_num(amounts.numbers.values)
                return _Payouts(stamps.days.astype(np.int64), paid, None, bool(amounts.numbers.percent.any()))
        return None


def _may_pay(column: Column) -> bool:
    """Whether it holds prices that leave dividends out."""
    is_level = not column.sample.percent.any() and not (column.sample.values < 0).any()
    return is_level and not (headers.names_total_return(column.name) or headers.names_returns(column.name))


def _read_remark(remark: str, *, is_headed: bool) -> tuple[float, float]:
    """The cash paid on a share, and the shares that it became."""
    if match := _CHINESE_PAYOUT.search(remark):
        return float(match[2].replace(",", ".")) / (int(match[1] or 1) or 1), 1.0
    if match := _CHINESE_SPLIT.search(remark):
        return 0.0, float(match[2].replace(",", ".")) / (int(match[1] or 1) or 1) or 1.0
    amounts = re.findall(_AMOUNT, remark[:100])
    if len(amounts) == 1 and (is_headed or headers.mentions_dividend(remark)):
        number = parse(amounts[0])
        if number and not amounts[0].isdecimal():  # A whole number may be a year, or a count of shares.
            return number.value("," if "," in amounts[0] else "."), 1.0
    return 0.0, 1.0


def _reinvest(series: Series, moments: Moments, payouts: _Payouts) -> tuple[Floats, list[Text]]:
    """Each payout buys shares at the first price on or after its day."""
    prices, periods = series.values, series.periods_per_year
    # A row that two joined downloads both hold pays once.
    _, distinct = np.unique(np.column_stack([payouts.moments, payouts.amounts]), axis=0, return_index=True)
    rows = np.searchsorted(moments, payouts.moments[distinct])
    paid = np.bincount(rows, payouts.amounts[distinct], len(prices) + 1)[1:-1]
    shares = np.ones(len(prices) + 1)
    if payouts.new_shares is not None:
        np.maximum.at(shares, rows, payouts.new_shares[distinct])
        np.multiply.at(shares, rows, np.minimum(payouts.new_shares[distinct], 1))
    yields = paid / prices[1:]
    if not paid.any() and (shares == 1).all():
        return prices, []
    in_most_rows = periods > 1 and np.mean(paid > 0) > 0.5
    is_rate = in_most_rows and yields.mean() * periods > _HIGHEST_YIELD * min(1, periods / _PAYMENTS_A_YEAR)
    if is_rate or payouts.is_percent or yields.min() < 0 or yields.max() > 1:
        return prices, [wording.DIVIDENDS_AS_RATE]
    growth = np.cumsum(np.log(shares[1:-1] + yields))
    if np.abs(growth).max() > _LARGEST_LOG_GROWTH:
        return prices, [wording.DIVIDENDS_AS_RATE]
    notes: list[Text] = [wording.DIVIDENDS_ADDED.format(count=int(np.count_nonzero(paid)))] if paid.any() else []
    if (shares[1:-1] != 1).any():
        notes.append(wording.SPLITS_UNDONE)
    return prices * np.exp(np.append(0, growth)), notes
