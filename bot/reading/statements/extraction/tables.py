"""The tables in a statement's sheets, which may be stacked, titled or marked row by row with their section."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from bot.reading.statements.extraction.cells import Amounts, Days, currency_of, read_amounts, read_days
from bot.reading.statements.extraction.columns import PARTIAL, Header, header_of, roles_in
from bot.reading.statements.vocabulary import listed, words_of
from bot.reading.tables.table import Row

MONEY_ROLES = frozenset(
    {"net", "amount", "gross", "debit", "credit", "deposit", "withdrawal", "flow", "invested", "change"}
    | {"worth", "value", "local_value", "start_value", "balance", "fee", "tax", "dividend"}
)
_FIGURE_ROLES = MONEY_ROLES | {"quantity", "price", "last_price", "weight", "nav", "market"}
_KEY_ROLES = frozenset({"date", "settled", "bought_on", "symbol", "isin", "name", "description"})
_FIGURE = re.compile(r"\W{0,4}\d[\d\W]*(?:T[\d:.]+Z?)?")
_STARTS_WITH_DATE = re.compile(r"\s*\d+[-/.]\d")
_FEWEST_COLUMNS = 2
_LONGEST_FIGURE = 40
_MOST_TABLES = 500
"""More headers than this are not a statement's, and each table has a cost of its own."""


@dataclass(eq=False)
class StatementTable:
    """A header and the rows under it. Columns are found by role, and read when first needed."""

    names: Row
    title: str = ""
    rows: list[Row] = field(default_factory=list)
    section: str = ""
    """What the profile says that its section holds, in a file of sections."""
    _cells: dict[int, list[str]] = field(default_factory=dict)
    _amounts: dict[int, Amounts] = field(default_factory=dict)

    @cached_property
    def headers(self) -> list[Header]:
        return [header_of(name.strip()) for name in self.names]

    def only(self, rows: Sequence[int]) -> "StatementTable":
        """These rows alone, with the roles and dates that the whole table showed."""
        part = StatementTable(self.names, self.title, [self.rows[at] for at in rows])
        part.headers, part.dates = self.headers, self.dates._replace(days=[self.dates.days[at] for at in rows])
        return part

    def all(self, *roles: str) -> list[int]:
        """The columns with these roles, the best first."""
        found = [at for at, header in enumerate(self.headers) if header.role in roles]
        return sorted(found, key=lambda at: (roles.index(self.headers[at].role), self.headers[at].rank))

    def first(self, *roles: str) -> int | None:
        """The best of them that is not empty."""
        return next((at for at in self.all(*roles) if any(self.cells(at))), None)

    def has(self, *roles: str) -> bool:
        return any(header.role in roles for header in self.headers)

    def cells(self, at: int | None) -> list[str]:
        if at is None:
            return [""] * len(self.rows)
        if at not in self._cells:
            self._cells[at] = [row[at].strip() if at < len(row) else "" for row in self.rows]
        return self._cells[at]

    def texts(self, *roles: str) -> list[str]:
        """Each row's cell in the best of these columns that it fills."""
        found = self.cells(None)
        for at in reversed(self.all(*roles)):
            found = [cell if cell.strip("-") else other for cell, other in zip(self.cells(at), found, strict=True)]
        return found

    @cached_property
    def instrument_names(self) -> list[str]:
        """Empty where every row has the same name, since that may be the owner's."""
        names = self.texts("name")
        return self.cells(None) if len(names) > 1 and len(set(names)) == 1 else names

    def amounts(self, at: int) -> Amounts:
        if at not in self._amounts:
            self._amounts[at] = read_amounts(self.cells(at + 1 if self._holds_currency_of_next(at) else at))
        return self._amounts[at]

    def _holds_currency_of_next(self, at: int) -> bool:
        """DEGIRO puts the name over the currency, and the figure in an unnamed column after it."""
        if at + 1 < len(self.names) and self.names[at + 1].strip():
            return False
        return self._is_of_currencies(at)

    def _is_of_currencies(self, at: int) -> bool:
        filled = [cell for cell in self.cells(at) if cell]
        return 2 * sum(bool(currency_of(cell)) for cell in filled) > len(filled)

    @cached_property
    def decimal_mark(self) -> str:
        """The one that its figures prove, or empty."""
        columns = [self.amounts(at).numbers for at in self.all(*sorted(_FIGURE_ROLES))]
        marks = {column.mark for column in columns if not column.ambiguous.any()} - {""}
        return marks.pop() if len(marks) == 1 else ""

    def figures(self, at: int | None) -> list[float]:
        """NaN where a cell is blank or unreadable."""
        if at is None:
            return [math.nan] * len(self.rows)
        amounts = self.amounts(at)
        mark = self.decimal_mark if amounts.numbers.ambiguous.any() else ""
        figures: list[float] = amounts.under(mark, is_money=self.headers[at].role in MONEY_ROLES).values.tolist()
        return figures

    def numeric(self, *roles: str) -> list[int]:
        """The columns with these roles that hold numbers, the best first."""
        return [at for at in self.all(*roles) if self._is_numeric(at)]

    def first_numeric(self, *roles: str) -> int | None:
        return next(filter(self._is_numeric, self.all(*roles)), None)

    def _is_numeric(self, at: int) -> bool:
        numbers = self.amounts(at).numbers
        read = int((numbers.values == numbers.values).sum())
        return (
            read > 0
            and read >= numbers.unreadable.sum()
            and (self.headers[at].role == "weight" or not numbers.percent.any())
        )

    def currencies(self, at: int | None) -> list[str]:
        """The currency of each figure in a column, or empty."""
        if at is None:
            return self.cells(None)
        named = self.headers[at].currency
        beside = self._currency_column(at, may_be_general=named in ("", "$"))
        found = []
        for in_cell, cell in zip(self.amounts(at).currencies, self.cells(beside), strict=True):
            code = currency_of(cell) or (cell if cell.isalpha() and cell.isupper() and len(cell) <= 5 else "")
            sign = in_cell or named
            found.append((code or "USD") if sign == "$" else in_cell or code or named)
        return found

    def _currency_column(self, at: int, *, may_be_general: bool) -> int | None:
        if self._holds_currency_of_next(at):
            return at
        own = words_of(self.names[at])
        columns = self.all("currency")
        if belonging := [each for each in columns if self.headers[each].currency_of == own]:
            return belonging[0]
        is_last = at + 1 >= len(self.names)
        if (is_last or not self.names[at + 1].strip()) and self._is_of_currencies(at + 1):
            return at + 1
        if not may_be_general:
            return None
        if self.headers[at].role in MONEY_ROLES and self.has("account_currency"):
            return self.all("account_currency")[0]
        general = [each for each in columns if not self.headers[each].currency_of] or columns
        return at + 1 if at + 1 in general else min(general, key=lambda each: abs(each - at), default=None)

    @cached_property
    def dates(self) -> Days:
        """From the best column that holds dates. A row that has none there takes the next best's."""
        found = Days([None] * len(self.rows))
        for at in self.all("date", "settled", "bought_on")[:4]:
            if not any(found.days):
                found = read_days(self.cells(at))
            elif any(cell and not day for cell, day in zip(self.cells(at), found.days, strict=True)):
                other = read_days(self.cells(at))
                if other.is_order_open == found.is_order_open:
                    found = found._replace(days=[a or b for a, b in zip(found.days, other.days, strict=True)])
        return found


@dataclass
class Layout:
    """A file's tables, and the rows that stand outside them."""

    tables: list[StatementTable] = field(default_factory=list)
    loose: list[Row] = field(default_factory=list)


def is_figure(cell: str) -> bool:
    """A number or a date, which no header is."""
    return len(cell) < _LONGEST_FIGURE and _FIGURE.fullmatch(cell.strip()) is not None


def header_in(row: Row, *, is_in_a_table: bool = False) -> Row:
    """The row if it is a header, less any figures that stand to its side past an empty cell. Else nothing."""
    first = next((at for at, cell in enumerate(row) if is_figure(cell)), None)
    if first is not None:
        gap = max((at for at in range(first) if not row[at].strip()), default=0)
        if gap < _FEWEST_COLUMNS:
            return ()
        row = row[:gap]
    # A row of data may hold a header's words, as "01/05/2023 as of 01/03/2023" and "ATM Withdrawal" do.
    roles = roles_in([cell for cell in row if not _STARTS_WITH_DATE.match(cell)])
    if is_in_a_table or first is not None:
        exact = roles_in([cell for cell in row if header_of(cell.strip()).rank < PARTIAL])
        roles = roles if len(exact) >= _FEWEST_COLUMNS and exact & _KEY_ROLES else set()
    is_beside_figures_only = first is not None and "date" not in roles
    return row if roles & _FIGURE_ROLES and roles & _KEY_ROLES and not is_beside_figures_only else ()


def is_total(text: str) -> bool:
    found = listed("total").find(words_of(text))
    return bool(found) and found[0].start == 0


def find_layout(sheets: Iterable[tuple[str, Sequence[Row]]]) -> Layout:
    layout = Layout()
    for name, rows in sheets:
        if is_sectioned(rows):
            _add_sections(rows, layout)
        else:
            _add_stacked(name, rows, layout)
    layout.tables = [table for table in layout.tables if table.rows][:_MOST_TABLES]
    return layout


def is_sectioned(rows: Sequence[Row]) -> bool:
    marks = [row[1] for row in rows[:3] if len(row) > 2]
    return len(marks) > 1 and bool(listed("header", "sections").meaning(marks[0]) and _is_data(marks[1]))


def _is_data(mark: str) -> bool:
    return bool(listed("data", "sections").meaning(mark))


def _add_sections(rows: Sequence[Row], layout: Layout) -> None:
    table = None
    for row in (row for row in rows if len(row) > 2):
        if listed("header", "sections").meaning(row[1]):
            kinds = ("ledgers", "holdings", "facts", "values")
            section = next((kind for kind in kinds if listed(kind, "sections").meaning(row[0])), "")
            table = StatementTable(row[2:], row[0], section=section) if section else None
            if table and section != "facts":
                layout.tables.append(table)
        elif table and table.title == row[0] and _is_data(row[1]):
            (layout.loose if table.section == "facts" else table.rows).append(row[2:])


def _add_stacked(sheet_name: str, rows: Sequence[Row], layout: Layout) -> None:
    table, title, width = None, sheet_name, None
    for row in rows:
        filled = [cell for cell in row[:width] if cell.strip()]
        if header := header_in(row, is_in_a_table=table is not None):
            if table is None or list(row) != list(table.names) or title:
                table, width = StatementTable(header, title), len(header) if len(header) < len(row) else None
                layout.tables.append(table)
            title = ""
        elif len(filled) == 1 or (filled and table is None):
            layout.loose.append(filled)
            title = filled[0] if len(filled) == 1 and not is_figure(filled[0]) else title
        elif filled and table:
            table.rows.append(row[:width])
            title = ""
