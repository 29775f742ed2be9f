"""What a picture shows: a history, holdings, a bare column of figures, or something that must be declined."""

import re
from collections.abc import Sequence
from itertools import pairwise

from bot.problems import Refusal
from bot.reading.dates.months import fold
from bot.reading.pictures import wording
from bot.reading.pictures.cells import Cell, Line, box_of
from bot.reading.pictures.layout import holdings
from bot.reading.pictures.layout.dates_down import is_line_of_dates
from bot.reading.pictures.layout.grid import MOSTLY, LookAgain, has_figures, title_above
from bot.reading.pictures.layout.histories import find_history, transcribe_history
from bot.reading.pictures.layout.named_rows import find_named_rows
from bot.reading.pictures.layout.signs import Signs, settle_signs
from bot.reading.pictures.layout.symbols import as_symbol, name_holdings
from bot.reading.pictures.layout.table import Table, column_of
from bot.reading.pictures.spelling import is_finished
from bot.reading.pictures.transcript import Content, Transcript

_CLOCK = re.compile(r"\d\d?:\d\d\b")
_SPAN = re.compile(
    r"\b(\d\d?)[- ]?(d|days?|w|wk|weeks?|m|mo|mths?|months?|y|yrs?|years?|j|jahre?|monate?|a|ans?|anos?|ann[io]|mois"
    r"|mes(?:es|i)?|yil|ay|年|个月|ヶ月)(?![^\W\d])"
)
_OF_HOLDINGS = re.compile(
    r"holding|portfolio|position|invest|\bfunds?\b|\betfs?\b|shares|stocks|assets|allocation|weight|depot|fonds|aktien"
    r"|cartera|carteira|portefeuille|portafoglio|portfoy|持仓|保有"
)
_OF_A_BILL = re.compile(r"\b(?:receipt|invoice|subtotal|vat|cashier|thank you|tip|mwst|rechnung|factura|menu)\b")
_OF_STATISTICS = re.compile(r"sharpe|sortino|volatil|drawdown|std|deviation|alpha|beta|expense|p/e|market cap|cagr")
_LEAST_TICKS = 4
_LEAST_UNDATED = 4
_SURE_HISTORY = 3
"""Figures. Two dated ones are as likely the start and end of a report."""


def transcribe(lines: Sequence[Line], look_again: LookAgain) -> Transcript:
    """Raises a `Refusal` that says what the picture seems to be, where it holds no table."""
    if lines and _CLOCK.search(_text(lines[:1])) and not any(cell.is_period for cell in lines[0]):
        lines = lines[1:]  # The status bar.
    history = find_history(lines, look_again)
    if history and history.size >= _SURE_HISTORY and not _follows_symbols(history, lines):
        return transcribe_history(history)
    named = find_named_rows(lines, look_again)
    is_trailing = _has_trailing_returns(lines)
    if named and _is_statistics(named):
        return Table([named.columns[0], *named.numeric]).transcribe(Content.OTHER, Signs())
    if named and (held := _as_holdings(named, lines, is_trailing=is_trailing)):
        return held
    if is_trailing:
        raise Refusal(wording.IS_TRAILING, wording.SEND_CALENDAR_YEARS)
    if _is_chart(lines):
        raise Refusal(wording.IS_CHART, wording.SEND_FIGURES)
    if history:
        return transcribe_history(history)
    if not named and (undated := _undated(lines)):
        return undated
    raise Refusal(wording.NO_TABLE, wording.SEND_TABLE)


def _follows_symbols(history: Table, lines: Sequence[Line]) -> bool:
    """Whether its dates are just a column in a list of holdings, such as the day of purchase."""
    firsts = {as_symbol(line[0]) for line in lines if not line[0].number and any(c in line[1:] for c in history.labels)}
    return len(firsts - {""}) > MOSTLY * len(history.labels)


def _is_statistics(table: Table) -> bool:
    return len(_OF_STATISTICS.findall(_text([table.labels]))) > 1


def _as_holdings(table: Table, lines: Sequence[Line], *, is_trailing: bool) -> Transcript | None:
    """Names with prices may as well be a receipt, so it takes symbols, or a word such as Portfolio."""
    if 2 * len(_SPAN.findall(_text([table.labels]))) > len(table.labels):
        return None
    if "watchlist" in fold(table.title).replace(" ", ""):
        raise Refusal(wording.IS_WATCHLIST, wording.SEND_HOLDINGS)
    text, has_symbols = _text(lines), name_holdings(table)
    has_gains = len(table.numeric) > 1 and any(column.is_percent for column in table.numeric)
    if not (_OF_HOLDINGS.search(text) or ((has_symbols or has_gains) and not _OF_A_BILL.search(text))):
        return None
    if is_trailing and all(column.is_percent or _SPAN.search(fold(column.heading)) for column in table.numeric):
        return None
    may_be_values = holdings.name_amounts(table, [cell for line in lines for cell in line if cell.number])
    if may_be_values or holdings.says_how_much(table):
        return holdings.transcribe_holdings(table, may_be_values)
    return None


def _has_trailing_returns(lines: Sequence[Line]) -> bool:
    """Several spans, each with a figure of its own beside or under it. The range buttons of a chart have none."""
    figures: dict[str, Cell] = {}
    for index, line in enumerate(lines):
        spans = [(cell, found[0]) for cell in line for found in _SPAN.finditer(fold(cell.text))]
        near = [cell for other in lines[max(0, index - 1) : index + 3] for cell in other]
        for cell, span in spans:
            beside = [each for each in line if len(spans) == 1 and each.box.x > cell.box.x]
            under = [each for each in near if each.box.overlap(cell.box) > 0]
            if figure := next((each for each in beside + under if each.number and is_finished(each.text)), None):
                figures[span] = figure
    return len(set(figures.values())) > 1


def _is_chart(lines: Sequence[Line]) -> bool:
    """It has a scale, the slices of a whole, or an axis of dates or range buttons with no row of figures."""
    slices = [cell.value for line in lines for cell in line if cell.number and "%" in cell.text]
    if len(slices) > 2 and abs(sum(slices) - 100) < 1:
        return True
    scales = [*_stacks_of_figures(lines), *([cell for cell in line if cell.number] for line in lines)]
    has_dates = any(is_line_of_dates(line) and len(line) > 2 for line in lines)
    return has_dates or any(map(_is_axis, scales)) or any(len(_SPAN.findall(_text([line]))) > 2 for line in lines)


def _is_axis(figures: Sequence[Cell]) -> bool:
    """Round figures at even steps."""
    steps = [round(lower.value - upper.value, 6) for upper, lower in pairwise(figures)]
    usual = max(steps, key=steps.count, default=0)
    return len(figures) >= _LEAST_TICKS and usual != 0 and steps.count(usual) >= MOSTLY * len(steps)


def _stacks_of_figures(lines: Sequence[Line]) -> list[list[Cell]]:
    stacks: list[list[Cell]] = []
    for cell in (cell for line in lines for cell in line if cell.number):
        if stack := next((stack for stack in stacks if stack[-1].box.overlap(cell.box) > 0), None):
            stack.append(cell)
        else:
            stacks.append([cell])
    return stacks


def _undated(lines: Sequence[Line]) -> Transcript | None:
    """One column of figures and nothing else, as cut from a spreadsheet."""
    stacks = [stack for stack in _stacks_of_figures(lines) if len(stack) >= _LEAST_UNDATED]
    if len(stacks) != 1 or not all(is_finished(cell.text) for cell in stacks[0]):
        return None
    figures = stacks[0]
    if any(len(line) > 1 for line in lines if has_figures(line) and line[-1] in figures):
        raise Refusal(wording.UNREADABLE_DATES, wording.SEND_FILE)
    column = column_of(figures)
    numbers = column_of([Cell(str(row), cell.box) for row, cell in enumerate(figures, 1)], "Period")
    table = Table([numbers, column], title_above(lines, box_of(figures)))
    return table.transcribe(Content.HISTORY, settle_signs([column], numbers.cells))


def _text(lines: Sequence[Line]) -> str:
    return fold(" ".join(cell.text for line in lines for cell in line))
