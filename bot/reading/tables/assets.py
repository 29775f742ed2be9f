"""Tables to a `Reading`: which assets they hold, and which of them is wanted."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bot.problems import Choices, Doubt, Option, Refusal
from bot.reading import remedies
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording
from bot.reading.tables.choosing.picking import pick
from bot.reading.tables.choosing.symbols import split_by_symbol
from bot.reading.tables.table import Column, Table, spread
from bot.reading.tables.to_series.assemble import Assembler
from bot.series.series import Reading
from bot.text import Text

_LONGEST_NAME = 60
_LONGEST_LABEL = 30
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
    candidates = [
        candidate for table in tables for candidate in _candidates(table, several=several, alone=len(tables) == 1)
    ]
    candidates = _named_apart(sorted(candidates, key=lambda candidate: not candidate.is_asset))
    wanted = _wanted(candidates, choices.get("column", ""), several=several)
    assemblers = {candidate.table: Assembler(candidate.table, choices, origin) for candidate in wanted}
    series = [assemblers[table].series(column, name, shown_role) for name, table, column, _, shown_role in wanted]
    return Reading(tuple(series), tuple(candidate.name for candidate in candidates if candidate.name))


def _candidates(table: Table, *, several: bool, alone: bool) -> list[_Candidate]:
    _refuse_trades(table)
    parts = split_by_symbol(table)
    model = max(parts, key=lambda part: part.length)
    picked = pick(model, several=several)
    positions = [model.columns.index(column) for column in picked.columns]
    if not positions:
        names = ", ".join(quote(column.name, 20) for column in table.columns[:5] if column.name)
        raise Refusal(wording.NO_PRICE_COLUMN.format(columns=names) if names else wording.NO_TABLE, remedies.SEND_TABLE)
    if len(parts) == 1 and alone:
        others = [column for column in model.columns if column.is_numeric and column not in picked.columns]
        others.sort(key=lambda column: headers.role_of(column.name) not in headers.PRICE_ROLES)
        return [
            _Candidate(_column_name(model, column), model, column, asset, picked.shown_role if asset else "")
            for column in picked.columns + others
            for asset in [column in picked.columns]
        ]
    return [
        _Candidate(_asset_name(part, part.columns[at], len(positions)), part, part.columns[at], True, picked.shown_role)
        for part in parts
        for at in positions
    ]


def _column_name(table: Table, column: Column) -> str:
    if column.name or len(table.columns) == 1:
        return column.name
    return wording.UNNAMED_COLUMN.format(number=table.columns.index(column) + (2 if table.periods else 1))


def _asset_name(table: Table, column: Column, assets: int) -> str:
    """Among several tables, each is known by its symbol or sheet, unless its column has a name of its own."""
    name = _column_name(table, column)
    if assets == 1 and table.name and not re.fullmatch(r"(?:Sheet|Tabelle|Feuil|Hoja|Лист) ?\d+", table.name):
        return table.name
    return f"{table.name} {name}".strip() if headers.role_of(name) or assets > 1 else name or table.name


def _named_apart(candidates: list[_Candidate]) -> list[_Candidate]:
    seen: Counter[str] = Counter()
    named = []
    for number, candidate in enumerate(candidates, start=1):
        declared = headers.declared(candidate.name)[0]
        base = quote(declared, _LONGEST_NAME)
        if not base and len(candidates) > 1:
            base = wording.UNNAMED_SERIES.format(number=number)
        name = base
        while seen[name.casefold()]:
            seen[base.casefold()] += 1
            name = f"{base} ({seen[base.casefold()]})"
        seen[name.casefold()] += 1
        named.append(candidate._replace(name=name))
    return named


def _wanted(candidates: list[_Candidate], choice: str, *, several: bool) -> list[_Candidate]:
    assets = [candidate for candidate in candidates if candidate.is_asset]
    if several and len(assets) > 1:
        return assets
    name = " ".join(choice.split()).casefold()
    chosen = [candidate for candidate in candidates if name and candidate.name.casefold() == name]
    if chosen or len(assets) == 1:
        return chosen or assets
    options = [Option(quote(asset.name, _LONGEST_LABEL), asset.name) for asset in assets]
    raise Doubt(wording.ASK_COLUMN, "column", options)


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
    worded = sum(map(headers.names_trades, names)) + any(
        name in ("quantity", "qty", "shares", "units") for name in names
    )
    if sided or (worded >= 2 and not roles & {"adjusted", "nav"}) or {"debit", "credit"} <= set(names):
        raise Refusal(wording.TRADES, remedies.SEND_HISTORY)
