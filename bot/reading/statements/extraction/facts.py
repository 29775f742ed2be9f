"""What a statement says outside its tables: its currency, its period, and its opening and closing figures."""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from bot.reading.statements.extraction.cells import currency_of, days_in, read_amounts
from bot.reading.statements.extraction.tables import StatementTable, is_total
from bot.reading.statements.vocabulary import listed, phrases, words_of
from bot.reading.tables.table import Row

_MOST_ROWS = 300  # Such facts stand in a short heading or footer.


@dataclass
class Facts:
    """Each list of figures has every one that was stated, in the order of the file."""

    currency: str = ""
    period: list[datetime.date] = field(default_factory=list)
    as_of: datetime.date | None = None
    figures: dict[str, list[float]] = field(default_factory=dict)

    def first(self, name: str) -> float | None:
        return next(iter(self.figures.get(name, ())), None)

    def add(self, name: str, cell: str, mark: str = "") -> None:
        figure = float(read_amounts([cell]).under(mark, is_money=True).values[0])
        if not math.isnan(figure):
            self.figures.setdefault(name, []).append(figure)


def find_facts(rows: Iterable[Row], tables: Iterable[StatementTable]) -> Facts:
    facts = Facts()
    for row in list(rows)[:_MOST_ROWS]:
        cells = [cell.strip() for cell in row if cell.strip()]
        label, *rest = cells if len(cells) > 1 else "".join(cells).split(":", 1)
        name = "closing_value" if listed("now").meaning(label) else phrases("facts").meaning(label)
        if name == "currency" and rest:
            facts.currency = facts.currency or currency_of(rest[0])
        elif name == "period":
            facts.period = facts.period or days_in(" ".join(rest))
        elif name and rest:
            facts.add(name, rest[-1])
        elif facts.as_of is None and listed("as_of").find(words_of(label)):
            facts.as_of = max(days_in(" ".join(cells)), default=None)
    for table in tables:
        if table.section == "values":
            _add_stated_values(table, facts)
    return facts


def _add_stated_values(table: StatementTable, facts: Facts) -> None:
    totals = [row for row in table.rows if is_total(row[0])]
    for name, column in (("opening_value", "opening_column"), ("closing_value", "closing_column")):
        for header, cell in zip(table.names, totals[0] if totals else (), strict=False):
            if listed(column, "sections").meaning(header):
                facts.add(name, cell)
