"""Typed or pasted text to series: lists, labelled lists and tables."""

import re
from typing import NamedTuple

from bot.reading import headers, wording
from bot.reading.cells import is_blank
from bot.reading.header_rows import split_header
from bot.reading.numerals import normalise, parse
from bot.reading.problems import Choices, Doubt, Option, Refusal, choose
from bot.reading.series import Reading
from bot.reading.table import Column, Table
from bot.reading.tables import read_tables
from bot.reading.tokens import FILLERS
from bot.reading.typed_labels import MARK, bare_year, mask_labels, year_positions
from bot.reading.typed_lists import Token, read_list, strip_list_numbers, tokenise
from bot.reading.typed_tables import delimited_tables, spaced_tables

_NAME = re.compile(r" *(?:[-•*] +)?([^:=\n\x01]{1,60})[:=](?!\d\d\b(?<=\d:\d\d))")
_NEXT_NAME = re.compile(r"(?<=[\d%)\]])[;,.]? +(?=[^\W\d][^:;,\n\x01\d]{0,30}(?:\d{1,4})?: *\S+[ ,;]+[-+(]?\d)")
_NUMBER_WORDS = re.compile(
    r"-?inf(?:inity)?|zero|one|two|three|four|five|six|seven|eight|nine|ten|flat|[ol]", re.IGNORECASE
)


class _Line(NamedTuple):
    text: str
    """As typed."""
    name: str
    """What stood before a colon."""
    tokens: list[Token]

    @property
    def values(self) -> list[str]:
        return [token.text for token in self.tokens if not token.is_label and parse(token.text)]

    @property
    def labels(self) -> list[str]:
        return [token.text for token in self.tokens if token.is_label]


def read_text(text: str, choices: Choices, *, several: bool = False) -> Reading:
    """The series in a message, without its command, named fields or qualifying words.

    With `several`, each line is a list of its own, and a table gives every asset. Raises `Refusal` or `Doubt`.
    """
    tables = find_typed_tables(text, choices, several=several)
    if not tables:
        raise Refusal(wording.NO_NUMBERS, wording.SEND_RETURNS)
    return read_tables(tables, choices, several=several)


def find_typed_tables(text: str, choices: Choices, *, several: bool) -> list[Table]:
    text = re.sub("[\0\x01]", "\ufffd", normalise(text)).replace("```", "\n")
    return delimited_tables(text) or _tables(_lines(text, choices), choices, several=several)


def _lines(text: str, choices: Choices) -> list[_Line]:
    masked, labels = mask_labels(strip_list_numbers(text.replace("\t", "  ")))
    originals = _NEXT_NAME.sub("\n", masked).split("\n")
    named = [_split_name(line) for line in originals]
    tokens = tokenise("\n".join(rest for _, rest in named), labels, choices)
    remaining = iter(labels)
    texts = [re.sub(f" {MARK} ?", lambda _: f"{next(remaining)} ", line).strip() for line in originals]
    lines = (_Line(text, name, line) for text, (name, _), line in zip(texts, named, tokens, strict=True))
    return [line for line in lines if line.tokens or line.name]


def _split_name(line: str) -> tuple[str, str]:
    """The name in "Fund A: 4 6 5", and the rest. Values are never taken for part of a name."""
    match = _NAME.match(line)
    if match is None:
        return "", line
    numbers = "".join("n" if parse(word.strip(",;")) else "w" for word in match[1].split())
    if (
        not numbers.startswith("w")
        or "nn" in numbers
        or any(map(bare_year, match[1].split()[1:2] * (numbers == "wn" and match[1].split()[0].lower() in FILLERS)))
    ):
        return "", line
    return match[1].strip(), line[match.end() :]


def _tables(lines: list[_Line], choices: Choices, *, several: bool) -> list[Table]:
    if not lines:
        return []
    start, rows = _labelled_rows(lines)
    if rows and _is_wide(rows, lines[:start]):
        return spaced_tables([line.text for line in lines[:start]], rows)
    if not rows:
        start = next((at for at, line in enumerate(lines) if not _is_heading(line)), 0)
    heading, body = lines[:start], lines[start:]
    if not rows and (
        tables := _across(body, choices) or _down(heading, body, choices) or _lists(body, choices, several)
    ):
        return tables
    tokens = [token for row in rows for token in (Token(row[0], True), *map(Token, row[1:]))]
    names = [line.name for line in body if line.name]
    table = read_list(
        tokens or [token for line in body for token in line.tokens], names[0] if len(names) == 1 else "", choices
    )
    if len(names) == len(body) == table.length > 1 and not table.periods:
        table.periods = Column("", names)
    if heading:
        _name_from(heading, table)
    return [table]


def _name_from(heading: list[_Line], table: Table) -> None:
    name = heading[-1].text.rstrip(":")
    first, _, rest = name.partition(" ")
    if table.periods and rest and (headers.names_dates(first) or len(name.split()) == 2 and headers.role_of(rest)):
        table.periods.name, name = first, rest.strip()
    table.columns[0].name = table.columns[0].name or name
    table.title = " ".join(line.text for line in heading)


def _is_heading(line: _Line) -> bool:
    """Words alone, none of which could stand for a value."""
    words = [token.text for token in line.tokens]
    doubtful = len(words) == 1 and (is_blank(words[0]) or _NUMBER_WORDS.fullmatch(words[0]))
    return not line.labels and not doubtful and not any(character.isdigit() for word in words for character in word)


def _labelled_rows(lines: list[_Line]) -> tuple[int, list[list[str]]]:
    """Where each line from some point on is one period: that point, and the lines as a label and its cells."""
    firsts = [_without_bullet(line) for line in lines]
    start = len(lines)
    while start and (tokens := firsts[start - 1]) and not lines[start - 1].name and _may_label(tokens):
        start -= 1
    body = firsts[start:]
    if len(body) < 2 or start > 5 or sum(len(tokens) > 1 for tokens in body) < 2:
        return 0, []
    if any(line.tokens and not line.name and parse(line.tokens[0].text) for line in lines[:start]):
        return 0, []
    if not all(tokens[0].is_label for tokens in body):
        words = [word for tokens in body for word in (tokens[0].text, "0")]
        counted = [word.rstrip(".)") for word in words[::2]] == [str(number + 1) for number in range(len(body))]
        packed = all(re.fullmatch(r"(?:19|20)\d\d[01]\d(?:[0-3]\d)?", word) for word in words[::2])
        headed = start > 0 and headers.names_dates(lines[start - 1].text.split()[0])
        numbered = counted and (headed or (len(body) >= 3 and all(len(tokens) == 2 for tokens in body)))
        if not (numbered or packed or len(year_positions(words, are_prices=False)) == len(body)):
            return 0, []
    if any(len(line.values) > 1 and line.name for line in lines[:start]):
        return 0, []
    return start, [[bare_year(tokens[0].text) or tokens[0].text, *(t.text for t in tokens[1:])] for tokens in body]


def _without_bullet(line: _Line) -> list[Token]:
    tokens = line.tokens
    bulleted = len(tokens) > 1 and tokens[0].text in ("-", "*", "year", "Year", "in", "In")
    return tokens[1:] if bulleted and (tokens[1].is_label or bare_year(tokens[1].text)) else tokens


def _may_label(tokens: list[Token]) -> bool:
    first, *rest = tokens
    if first.is_label:
        return not any(token.is_label for token in rest)
    years = sum(bool(bare_year(token.text)) for token in rest)
    consecutive = (
        any(token.text == str(int(first.text) + 1) for token in rest) if bare_year(first.text) == first.text else False
    )
    return (
        re.fullmatch(r"\d{1,8}\*?", first.text) is not None
        and not (years and consecutive)
        and not any(t.is_label for t in rest)
    )


def _is_wide(rows: list[list[str]], heading: list[_Line]) -> bool:
    """Most rows have several cells, fillers and dashes aside."""
    counts = [sum(cell != "-" and cell.lower() not in FILLERS for cell in row[1:]) for row in rows]
    return 2 * sum(count > 1 for count in counts) > len(rows) or (bool(heading) and 2 * counts.count(1) < len(rows))


def _own_name(line: _Line) -> tuple[str, list[Token]]:
    """A line's name, with or without a colon, and the tokens after it."""
    count = next(
        (at for at, token in enumerate(line.tokens) if token.is_label or not _is_heading(_Line("", "", [token]))), 0
    )
    if line.name:
        return line.name, line.tokens
    return " ".join(token.text for token in line.tokens[:count]), line.tokens[count:]


def _across(lines: list[_Line], choices: Choices) -> list[Table]:
    """Labels along the first line, and an asset on each line below."""
    if len(lines) < 2:
        return []
    top = _own_name(lines[0])[1]
    labels = [token.text for token in top]
    are_years = len(year_positions([word for label in labels for word in (label, "0")], are_prices=True)) == len(labels)
    if len(labels) < 2 or not (are_years or all(token.is_label for token in top)):
        return []
    below = [_own_name(line) for line in lines[1:]]
    if any(
        token.is_label or (are_years and at == 0 and token.text == str(int(bare_year(labels[-1]) or 0) + 1))
        for _, tokens in below
        for at, token in enumerate(tokens)
    ):
        return []
    heads = [Token(label, True) for label in labels]
    columns = [read_list([*heads, *_fitted(tokens, len(labels))], name, choices).columns[0] for name, tokens in below]
    return [Table(columns, Column("", labels))]


def _fitted(tokens: list[Token], count: int) -> list[Token]:
    """Where a line has a cell for each label, a lone dash is a blank."""
    return [Token("n/a") if token.text == "-" else token for token in tokens] if len(tokens) == count else tokens


def _down(heading: list[_Line], lines: list[_Line], choices: Choices) -> list[Table]:
    """Undated columns of numbers, side by side."""
    widths = {len(line.tokens) for line in lines}
    width = max(widths)
    if len(widths) > 1 or width < 2 or len(lines) < 2 or any(line.name or len(line.values) < width for line in lines):
        return []
    names = split_header(heading[-1].text, width) if heading else []
    if not names or not names[0] or all(name.lower() in FILLERS for name in names[:1]):
        if len(lines) <= max(width, 3) or any(line.text.endswith((",", ";")) for line in lines):
            return []
        options = [Option(label, value) for value, label in wording.LINES_LABELS.items()]
        if choose(choices, Doubt(wording.ASK_LINES, "lines", options)) == "rows":
            return []
        names = [""] * width
    return [Table([Column(name, [line.tokens[at].text for line in lines]) for at, name in enumerate(names)])]


def _lists(lines: list[_Line], choices: Choices, several: bool) -> list[Table]:
    """A list a line, where the lines are named or several lists are wanted."""
    groups: list[tuple[str, list[Token]]] = []
    waiting = False
    for line in lines:
        name, tokens = _own_name(line)
        if all(word.lower() in FILLERS for word in name.split()) and not line.name and len(name) != 1:
            name, tokens = "", line.tokens
        if waiting and not name:
            groups[-1][1].extend(tokens)
        elif _is_heading(line):
            groups.append((line.text.rstrip(":"), []))
            waiting = True
        else:
            groups.append((name, list(tokens)))
            waiting = False
    lengths = [sum(parse(token.text) is not None for token in tokens) for _, tokens in groups]
    if len(groups) < 2 or max(lengths) < 2 or not (several or all(name for name, _ in groups)):
        return []
    return [read_list(tokens, name, choices) for name, tokens in groups]
