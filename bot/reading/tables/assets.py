"""Tables to a `Reading`: which assets they hold, and which of them is wanted."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bot.problems import Choices, Doubt, Option, Refusal, choose
from bot.reading import remedies
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording
from bot.reading.tables.choosing.names import button_labels, matching_columns, told_apart
from bot.reading.tables.choosing.picking import pick
from bot.reading.tables.choosing.side_blocks import side_blocks
from bot.reading.tables.choosing.symbols import split_by_symbol
from bot.reading.tables.table import Column, Table, spread
from bot.reading.tables.to_series.assemble import Assembler
from bot.reading.tables.to_series.dividends import lists_dividends
from bot.series import Reading, Series
from bot.text import Text

NAMES_ONLY: Choices = {"only": "columns"}
"""Asks for a `Reading` with its `columns` and no series, so that no doubt about one column hides the others."""

_ABOUT_ONE_COLUMN = ("kind", "unit", "span", "factors")
_DEFAULT_SHEET = re.compile(r"(?:Sheet|Tabelle|Feuil|Hoja|Planilha|Plan|Foglio|Blad|Arkusz|Лист|工作表) ?\d+")
_SIDE = re.compile(
    r"(?:market |limit |you )?(?:buy|sell|bought|sold|purchase|kauf|verkauf|compra|venta|venda|achat|vente)\b"
    r"|покупка|продажа|买入|卖出|買付|売付|매수|매도",
    re.IGNORECASE,
)


class _Candidate(NamedTuple):
    name: str
    table: Table
    column: Column
    is_asset: bool
    shown_role: str = ""


def read_tables(tables: Sequence[Table], choices: Choices, *, several: bool, origin: Text = "") -> Reading:
    """`origin` is the file's name, or empty for typed text."""
    dividend_tables = [table for table in tables if len(tables) > 1 and lists_dividends(table)]
    candidates = _all_candidates([table for table in tables if table not in dividend_tables] or tables, several=several)
    names = tuple(candidate.name for candidate in candidates if candidate.name)
    if NAMES_ONLY.items() <= choices.items():
        return Reading((), names)
    wanted = _wanted(candidates, choices.get("column", ""), several=several)
    assets: dict[Table, list[Column]] = {}
    for candidate in candidates:
        if candidate.is_asset:
            assets.setdefault(candidate.table, []).append(candidate.column)
    assemblers = {
        table: Assembler(table, choices, origin, assets.get(table, []), dividend_tables, is_alone=len(assets) == 1)
        for table in {candidate.table for candidate in wanted}
    }
    return Reading(_read_each(wanted, assemblers, is_file=bool(origin)), names)


def _read_each(wanted: list[_Candidate], assemblers: dict[Table, Assembler], *, is_file: bool) -> tuple[Series, ...]:
    """A column of a file that cannot be read is named, and stops the request only if too few others are left."""
    series: list[Series] = []
    refused: list[tuple[str, Refusal]] = []
    for candidate in wanted:
        try:
            series.append(_read_one(candidate, assemblers[candidate.table], among_others=is_file and len(wanted) > 1))
        except Refusal as refusal:
            if len(wanted) == 1 or not is_file:
                raise
            refused.append((quote(candidate.name), refusal))
    if not refused:
        return tuple(series)
    name, first = refused[0]
    if len(series) < 2:
        raise Refusal(wording.IN_COLUMN.format(name=name, cause=first.cause), first.remedy)
    names = quote(", ".join(name for name, _ in refused), 120)
    note = wording.COLUMNS_LEFT_OUT.format(names=names, name=name, cause=first.cause)
    return tuple(replace(each, notes=(note, *each.notes)) for each in series)


def _read_one(candidate: _Candidate, assembler: Assembler, *, among_others: bool) -> Series:
    """Among other columns, a question names this one, and its answer holds only for the columns in the same doubt."""
    while True:
        try:
            return assembler.series(candidate.column, candidate.name, candidate.shown_role)
        except Doubt as doubt:
            if not among_others or doubt.key not in _ABOUT_ONE_COLUMN or doubt.key in assembler.choices:
                raise
            question = wording.IN_COLUMN.format(name=quote(candidate.name), cause=doubt.question)
            answer = choose(assembler.choices, Doubt(question, f"doubtful_{doubt.key}", doubt.options))
            assembler = replace(assembler, choices={**assembler.choices, doubt.key: answer})


def _all_candidates(tables: Sequence[Table], *, several: bool) -> list[_Candidate]:
    """Assets first. A table of trades or of volumes gives way to any table that has an asset."""
    found: list[list[_Candidate]] = []
    refusals = []
    for table in tables:
        try:
            found.append(_candidates(table, several=several))
        except Refusal as refusal:
            refusals.append(refusal)
    if not found:
        raise refusals[0]
    candidates = [candidate for each in found for candidate in each]
    if refusals:
        for table in {candidate.table for candidate in candidates}:
            table.notes = list(dict.fromkeys([*table.notes, wording.OTHER_TABLE]))
    if len({candidate.table for candidate in candidates}) > 1:
        candidates = _named_across_tables(_without_tables_of_rates(candidates))
    candidates.sort(key=lambda candidate: not candidate.is_asset)
    names = told_apart([candidate.name for candidate in candidates])
    return [candidate._replace(name=name) for candidate, name in zip(candidates, names, strict=True)]


def _candidates(table: Table, *, several: bool) -> list[_Candidate]:
    blocks = side_blocks(table)
    table.columns = [column for column in table.columns if column not in blocks]
    _refuse_trades(table)
    parts = split_by_symbol(table)
    model = max(parts, key=lambda part: part.length)
    picked = pick(model, several=several)
    if not picked.columns:
        names = ", ".join(quote(column.name, 20) for column in table.columns[:5] if column.name)
        raise Refusal(wording.NO_PRICE_COLUMN.format(columns=names) if names else wording.NO_TABLE, remedies.SEND_TABLE)
    positions = [model.columns.index(column) for column in picked.columns]
    assets = [
        _Candidate(_column_name(part, part.columns[at]), part, part.columns[at], True, picked.shown_role)
        for part in parts
        for at in positions
    ]
    if len(parts) > 1:
        return assets
    others = [column for column in model.columns if column.is_numeric and column not in picked.columns]
    others.sort(key=lambda column: headers.role_of(column.name) not in headers.PRICE_ROLES)
    return assets + [_Candidate(_column_name(model, column), model, column, False) for column in others]


def _column_name(table: Table, column: Column) -> str:
    if column.name or len(table.columns) == 1:
        return column.name
    return wording.UNNAMED_COLUMN.format(number=table.columns.index(column) + (2 if table.periods else 1))


def _without_tables_of_rates(candidates: list[_Candidate]) -> list[_Candidate]:
    """A sheet of interest rates is an asset only where the workbook has no other."""
    rates = {each.column for each in candidates if each.is_asset and each.column.is_rate}
    if all(each.column in rates for each in candidates if each.is_asset):
        return candidates
    return [each._replace(is_asset=False) if each.column in rates else each for each in candidates]


def _named_across_tables(candidates: list[_Candidate]) -> list[_Candidate]:
    """A header that names one asset is enough. Any other needs its sheet or symbol."""
    headings = Counter(candidate.name.casefold() for candidate in candidates)
    assets = Counter(candidate.table for candidate in candidates if candidate.is_asset)

    def name_of(candidate: _Candidate) -> str:
        heading, sheet = candidate.name, candidate.table.name
        is_own = bool(headers.asset_words(candidate.column.name)) and headings[heading.casefold()] == 1
        if candidate.is_asset and assets[candidate.table] == 1 and sheet and not _DEFAULT_SHEET.fullmatch(sheet):
            return f"{heading} ({sheet})" if is_own and heading.casefold() not in sheet.casefold() else sheet
        if is_own or not (sheet and heading):
            return heading or sheet
        return f"{heading} ({sheet})" if headers.asset_words(candidate.column.name) else f"{sheet} {heading}"

    return [candidate._replace(name=name_of(candidate)) for candidate in candidates]


def _wanted(candidates: list[_Candidate], choice: str, *, several: bool) -> list[_Candidate]:
    assets = [candidate for candidate in candidates if candidate.is_asset]
    if several and len(assets) > 1:
        return assets
    names = matching_columns(choice, [candidate.name for candidate in candidates])
    matches = [candidate for candidate in candidates if candidate.name in names]
    offered = [candidate for candidate in matches if candidate.is_asset] or matches or assets
    if len(offered) == 1:
        return offered
    names = [candidate.name for candidate in offered]
    raise Doubt(wording.ASK_COLUMN, "column", list(map(Option, button_labels(names), names)))


def _refuse_trades(table: Table) -> None:
    if len(table.columns) < 2:
        return
    roles = {headers.role_of(column.name) for column in table.columns}
    if {"high", "low"} <= roles:
        return
    sided = any(
        2 * sum(bool(_SIDE.match(cell.strip())) for cell in sample) >= len(sample)
        for column in table.columns
        if not column.is_numeric and (sample := spread(column.cells, 30))
    )
    names = [column.name.strip().lower() for column in table.columns]
    signs_of_trades = sum(map(headers.names_trades, names))
    if {"quantity", "qty", "shares", "units"} & set(names):
        signs_of_trades += 1
    if sided or (signs_of_trades >= 2 and not roles & {"adjusted", "nav"}) or {"debit", "credit"} <= set(names):
        raise Refusal(wording.TRADES, remedies.SEND_HISTORY)
