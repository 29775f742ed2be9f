"""A broker's table of transactions to entries."""

import math
from collections import Counter
from dataclasses import dataclass, field

from bot.problems import Refusal
from bot.reading.quoting import quote
from bot.reading.statements import wording
from bot.reading.statements.extraction.cells import currency_of
from bot.reading.statements.extraction.columns import PARTIAL
from bot.reading.statements.extraction.entries import MOVES, EntryMaker, is_of_shares
from bot.reading.statements.extraction.identify import INSTRUMENT_ROLES
from bot.reading.statements.extraction.ledger_rows import LedgerRow, read_rows
from bot.reading.statements.extraction.tables import StatementTable, is_figure, is_total
from bot.reading.statements.statement import EXTERNAL, Entry, RowType
from bot.reading.statements.vocabulary import listed, words_of
from bot.reading.tables.table import Row
from bot.text import Text, date

_LABEL_CELLS = 3  # A total's label stands in one of the first cells of its row.


@dataclass
class Ledger:
    """One table's entries in the order of its rows, with what there is to check them against."""

    entries: list[Entry] = field(default_factory=list)
    balances: list[tuple[int, float]] = field(default_factory=list)
    """The position of an entry, and the running balance on its row."""
    totals: list[tuple[float, float]] = field(default_factory=list)
    """A stated total, and the sum of the rows above it."""
    undated: list[list[str]] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    is_day_order_open: bool = False


def extract_ledger(table: StatementTable) -> Ledger:
    ledger, columns = Ledger(is_day_order_open=table.dates.is_order_open), read_rows(table)
    maker = EntryMaker(table, columns)
    balances, worths = (
        table.figures(table.first_numeric("balance")),
        table.figures(_worth_column(table, columns.cash_column)),
    )
    misfits, skipped = _misfits(table, columns.cash_column), _skipped(table)
    date_cells, cash_cells = table.cells(table.first("date", "settled", "bought_on")), table.cells(columns.cash_column)
    left_out: list[Text] = []
    running = 0.0
    for at, row in enumerate(columns.rows):
        if skipped[at]:
            continue
        if row.day is None and _is_summary(table.rows[at], row, date_cells[at]):
            running = _add_summary(ledger, [cell for cell in table.rows[at] if cell.strip()], row, running)
        elif row.amount is None and row.said.type in EXTERNAL and not row.quantity and (stray := _stray(table, at)):
            raise Refusal(wording.UNKNOWN_COLUMN.format(name=quote(stray)), wording.NAME_AMOUNTS)
        elif row.day is None or misfits[at]:
            _require_no_flow(row, cash_cells[at] if row.day else date_cells[at])
            left_out.append(date(row.day) if row.day else quote(date_cells[at]) or "?")
        else:
            running += row.amount or 0.0
            entries = maker.entries(row, row.day)
            if entries and not math.isnan(balances[at]):
                ledger.balances.append((len(ledger.entries), balances[at]))
            ledger.entries += entries
            if not math.isnan(worths[at]):
                ledger.entries.append(Entry(row.day, RowType.VALUE, worths[at], row.currency))
    if left_out:
        ledger.warnings.append(wording.MISFITS.format(count=len(left_out), row=left_out[0]))
    if voided := skipped.count("void"):
        ledger.notes.append(wording.VOID.format(count=voided))
    return ledger


def _worth_column(table: StatementTable, cash_column: int | None) -> int | None:
    """The whole account's value. Beside quantities it may be one position's, unless its name rules that out."""
    columns = [at for at in table.numeric("worth", "value") if at != cash_column and table.headers[at].rank < PARTIAL]
    if table.has("quantity", *INSTRUMENT_ROLES):
        columns = [at for at in columns if listed("account").find(words_of(table.names[at]))]
    return next(iter(columns), None)


def _is_summary(cells: Row, row: LedgerRow, date_cell: str) -> bool:
    """Whether a row with no date is a total, a remark or a stated figure, and not a transaction."""
    if not row.amount or any(map(is_total, [cell for cell in cells if cell.strip()][:_LABEL_CELLS])):
        return True
    return not date_cell[:1].isdigit() and row.said.type in (None, RowType.VALUE, RowType.BALANCE)


def _add_summary(ledger: Ledger, cells: list[str], row: LedgerRow, running: float) -> float:
    """Gives the sum of the rows that no total has covered yet."""
    ledger.undated.append(cells)
    labels = cells[:_LABEL_CELLS]
    if not any(map(is_total, labels)):
        return running
    is_converted = any(currency_of(word) for label in labels for word in label.split()[1:])
    if running and row.amount and not is_converted:
        ledger.totals.append((row.amount, running))
    return 0.0


def _stray(table: StatementTable, row: int) -> str:
    """The header of a column that we do not know and in which the row has a number, or empty."""
    cells = zip(table.names, table.headers, table.rows[row], strict=False)
    return next((name or "?" for name, header, cell in cells if not header.role and is_figure(cell)), "")


def _require_no_flow(row: LedgerRow, cell: str) -> None:
    """A row that cannot be read may be left out only where it is no deposit or withdrawal."""
    if row.said.type is None or (row.said.type in MOVES and not is_of_shares(row)):
        raise Refusal((wording.BAD_AMOUNT if row.day else wording.BAD_DATE).format(text=quote(cell)), wording.MEND_ROW)


def _misfits(table: StatementTable, cash_column: int | None) -> list[bool]:
    """The rows whose cells are not under the right headers, or whose amount is unreadable."""
    width = len(table.names)
    found = [any(cell.strip() and not currency_of(cell) for cell in row[width:]) for row in table.rows]
    for at in table.all("currency"):
        cells = table.cells(at)
        if any(map(currency_of, cells)):
            found = [was or cell[:1].isdigit() for was, cell in zip(found, cells, strict=True)]
    for at in table.numeric("credit", "debit") if cash_column is None else [cash_column]:
        found = [was or now for was, now in zip(found, table.amounts(at).numbers.unreadable.tolist(), strict=True)]
    return found


def _skipped(table: StatementTable) -> list[str]:
    """For each row: "void" for an order that never went through, "detail" for a lot that repeats a trade, or empty."""
    statuses, levels = table.texts("status"), table.texts("level")
    void = {status for status in Counter(statuses) if listed("void").find(words_of(status))}
    detail = {level for level in Counter(levels) if listed("detail").meaning(level)}
    return [
        "void" if status in void else "detail" if level in detail else ""
        for status, level in zip(statuses, levels, strict=True)
    ]
