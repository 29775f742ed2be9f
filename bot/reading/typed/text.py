"""Typed or pasted text to series: lists, labelled lists and tables."""

import re

from bot.problems import Choices, Doubt, Option, Refusal, choose
from bot.reading import remedies
from bot.reading.numbers.numerals import normalise, parse
from bot.reading.numbers.tokens import FILLERS
from bot.reading.tables import headers
from bot.reading.tables.assets import read_tables
from bot.reading.tables.header_rows import split_header
from bot.reading.tables.table import Column, Table
from bot.reading.tables.wording import NO_NUMBERS
from bot.reading.typed import wording
from bot.reading.typed.labels import are_years, bare_year
from bot.reading.typed.lines import Line, labelled_rows, read_lines
from bot.reading.typed.lists import Token, read_list
from bot.reading.typed.tables import aligned_tables, delimited_tables, spaced_tables
from bot.series import Reading

_MOST_UNNAMED_COLUMNS = 4  # Longer lines of bare numbers are a list that wraps.


def read_text(text: str, choices: Choices, *, several: bool = False) -> Reading:
    """The series in a message, without its command, named fields or qualifying words.

    With `several`, each line is a list of its own, and a table gives every asset. Raises `Refusal` or `Doubt`.
    """
    tables = find_typed_tables(text, choices, several=several)
    if not tables:
        raise Refusal(NO_NUMBERS, remedies.SEND_RETURNS)
    return read_tables(tables, choices, several=several)


def find_typed_tables(text: str, choices: Choices, *, several: bool) -> list[Table]:
    text = re.sub("[\0\x01]", "\ufffd", normalise(text)).replace("```", "\n")
    if tables := delimited_tables(text):
        return tables
    lines = read_lines(text, choices)
    heading, rows = labelled_rows(lines)
    if not rows:
        return (aligned_tables(text) or _without_rows(lines, choices, several=several)) if lines else []
    cells = [sum(cell != "-" and cell.lower() not in FILLERS for cell in row[1:]) for row in rows]
    if 2 * sum(count > 1 for count in cells) > len(rows):
        return spaced_tables([line.text for line in heading], rows)
    tokens = [Token(cell, is_label=at == 0) for row in rows for at, cell in enumerate(row)]
    return [_under(heading, read_list(tokens, "", choices))]


def _without_rows(lines: list[Line], choices: Choices, *, several: bool) -> list[Table]:
    start = next((at for at, line in enumerate(lines) if not line.is_heading), 0)
    heading, body = lines[:start], lines[start:]
    # Where headings part the lists, the one on top names the first.
    lists = heading[-1:] + body if any(line.is_heading for line in body) else body
    if tables := _across(body, choices) or _down(heading, body, choices) or _lists(lists, choices, several=several):
        return tables
    names = [line.name for line in body if line.name]
    name, tokens = names[0] if len(names) == 1 else "", [token for line in body for token in line.tokens]
    if not name and len(tokens) > 1 and _names_prices(tokens[0].text) and parse(tokens[1].text):
        name = tokens.pop(0).text
    table = read_list(tokens, name, choices)
    if len(names) == len(body) == table.length > 1 and not table.periods:
        table.periods = Column("", names)
    return [_under(heading, table)]


def _names_prices(word: str) -> bool:
    """Whether the word names prices, as in "nav 10.2 10.5 10.1". "Last" does not, because of "last year"."""
    return headers.role_of(word) in ("close", "nav", "price") and word.isalpha()


def _under(heading: list[Line], table: Table) -> Table:
    """The one-column table, named by the lines above it."""
    if not heading:
        return table
    name = heading[-1].text.rstrip(":")
    first, _, rest = name.partition(" ")
    if table.periods and rest and (headers.names_dates(first) or (" " not in rest and headers.role_of(rest))):
        table.periods.name, name = first, rest.strip()
    table.columns[0].name = table.columns[0].name or name
    table.title = " ".join(line.text for line in heading)
    return table


def _across(lines: list[Line], choices: Choices) -> list[Table]:
    """Labels along the first line, and an asset on each line below."""
    top, below = lines[0].named()[1], [line.named() for line in lines[1:]]
    labels = [token.text for token in top]
    if not below or len(top) < 2 or any(token.is_label for _, tokens in below for token in tokens):
        return []
    if are_years(labels):
        if any(tokens and tokens[0].text == str(int(bare_year(labels[-1])) + 1) for _, tokens in below):
            return []  # The years go on, so this is one list that wraps.
    elif not all(token.is_label for token in top):
        return []
    heads = [Token(label, is_label=True) for label in labels]
    columns = [read_list([*heads, *_fitted(tokens, len(heads))], name, choices).columns[0] for name, tokens in below]
    return [Table(columns, Column("", labels))]


def _fitted(tokens: list[Token], count: int) -> list[Token]:
    """Where a line has a cell for each label, a lone dash is a blank."""
    return [Token("n/a") if token.text == "-" else token for token in tokens] if len(tokens) == count else tokens


def _down(heading: list[Line], lines: list[Line], choices: Choices) -> list[Table]:
    """Undated columns of numbers, side by side."""
    width = len(lines[0].tokens)
    if min(width, len(lines)) < 2 or any(
        line.name or not len(line.tokens) == len(line.values) == width for line in lines
    ):
        return []
    names = split_header(heading[-1].text, width) if heading else []
    if not names or not names[0] or all(name.lower() in FILLERS for name in names):
        if (
            len(lines) <= max(width, 3)
            or width > _MOST_UNNAMED_COLUMNS
            or any(line.text.endswith((",", ";")) for line in lines)
        ):
            return []
        options = [Option(label, value) for value, label in wording.LINES_LABELS.items()]
        if choose(choices, Doubt(wording.ASK_LINES, "lines", options)) == "rows":
            return []
        names = [""] * width
    return [Table([Column(name, [line.tokens[at].text for line in lines]) for at, name in enumerate(names)])]


def _lists(lines: list[Line], choices: Choices, *, several: bool) -> list[Table]:
    """A list a line, where the lines are named or several lists are wanted."""
    groups: list[tuple[str, list[Token]]] = []
    under_heading = False
    for line in lines:
        name, tokens = line.named()
        if not line.name and len(name) != 1 and all(word.lower() in FILLERS for word in name.split()):
            name, tokens = "", line.tokens
        if line.is_heading:
            groups.append((line.text.rstrip(":"), []))
        elif under_heading and not name:
            groups[-1][1].extend(tokens)
        else:
            groups.append((name, list(tokens)))
        under_heading = line.is_heading or (under_heading and not name)
    if len(groups) < 2 or not (several or all(name for name, _ in groups)):
        return []
    if all(sum(parse(token.text) is not None for token in tokens) < 2 for _, tokens in groups):
        return []
    return [read_list(tokens, name, choices) for name, tokens in groups]
