"""What each row of a ledger is, from its words."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bot.reading.statements.extraction.cells import currency_of
from bot.reading.statements.extraction.tables import StatementTable
from bot.reading.statements.statement import RowType
from bot.reading.statements.vocabulary import WORD, known_words, listed, phrases, words_of
from bot.text import shorten

_STRONGEST_FIRST = (
    *(RowType.TAX, RowType.FEE, RowType.RESERVATION, RowType.SWEEP, RowType.EXCHANGE, RowType.CORPORATE),
    *(RowType.REINVESTMENT, RowType.DIVIDEND, RowType.INTEREST, RowType.INCOME, RowType.BUY, RowType.SELL),
    *(RowType.GRANT, RowType.DEPOSIT, RowType.WITHDRAWAL, RowType.TRANSFER, RowType.TRADE, RowType.VALUE),
    RowType.BALANCE,
)
"""Of two words that stand together, the stronger says what the row is: a withdrawal fee is a fee."""
_STRENGTH = {kind.value: -position for position, kind in enumerate(_STRONGEST_FIRST)}
_SHARE_KNOWN = 0.3
"""A column headed Type with fewer known words than this is about something else, such as cash or margin."""
_WORDS_BETWEEN = 1
_LONGEST_LABEL = 40
_DIGITS = re.compile(r"\d+")
_WITH_DIGITS = re.compile(r"\S*[\d@]\S*")
_PAIR = re.compile(r"\b([A-Z]{3})[/.]?([A-Z]{3})(?:_?TO[DM])?\b")
_REFINED_BY = {
    RowType.TRADE: {RowType.BUY, RowType.SELL, RowType.EXCHANGE},
    RowType.TRANSFER: {
        *(RowType.SWEEP, RowType.EXCHANGE, RowType.FEE, RowType.TAX, RowType.DEPOSIT, RowType.WITHDRAWAL),
        *(RowType.DIVIDEND, RowType.INTEREST),
    },
}


class Said(NamedTuple):
    """What a row's words say."""

    type: RowType | None = None
    position: int = 0
    """Of the word that says so."""
    is_reversal: bool = False
    is_vague: bool = False
    """It has words, such as "credit", that fit any row."""


@lru_cache(maxsize=4096)
def said_in(text: str) -> Said:
    words = words_of(text)
    found = phrases("rows").find(words)
    is_reversal = any(match.phrase.meaning == "reversal" for match in found)
    typed = [match for match in found if match.phrase.meaning in _STRENGTH]
    if not typed:
        covered = sum(match.end - match.start for match in found)
        return Said(is_reversal=is_reversal, is_vague=covered == len(words))
    first = best = typed[0]
    # After "bought" comes an instrument's name, which may hold any word.
    if first.phrase.meaning not in (RowType.BUY, RowType.SELL) or len(words) <= first.end + 1:
        end = first.end
        for match in typed[1:]:
            if match.start - end > _WORDS_BETWEEN and match.end < len(words):
                break
            is_near = match.start - end <= _WORDS_BETWEEN or match.phrase.meaning in (RowType.TAX, RowType.FEE)
            if is_near and _STRENGTH[match.phrase.meaning] > _STRENGTH[best.phrase.meaning]:
                best = match
            end = match.end
    return Said(RowType(best.phrase.meaning), first.start, is_reversal)


def is_currency_pair(text: str) -> bool:
    return any(currency_of(one) and currency_of(other) for one, other in _PAIR.findall(text))


def share_known(cells: Sequence[str]) -> float:
    counts = Counter(cell for cell in cells[:: max(1, len(cells) // 500)] if cell)
    return sum(count for cell, count in counts.items() if said_in(cell).type) / max(1, counts.total())


def type_columns(table: StatementTable) -> list[int]:
    return [at for at in table.all("type") if share_known(table.cells(at)) >= _SHARE_KNOWN]


def read_types(table: StatementTable) -> list[Said]:
    typed = [table.cells(at) for at in type_columns(table)]
    described = [table.cells(at) for at in table.all("description")[:3]]
    names, symbols = table.instrument_names, table.texts("symbol", "isin")
    by_title = said_in(table.title).type if table.section or not typed else None
    found = []
    for row, name in enumerate(names):
        sentences = [cells[row].replace(name, " ") if name else cells[row] for cells in described]
        said = _said_by([cells[row] for cells in typed], sentences, has_instrument=bool(symbols[row] or name))
        if by_title and (table.section or said.type is None) and not (typed and by_title is RowType.TRADE):
            said = said._replace(type=by_title)
        found.append(said)
    return found


def _said_by(types: Sequence[str], sentences: Sequence[str], *, has_instrument: bool) -> Said:
    said, unknown_type = Said(), ""
    for position, text in enumerate((*types, *sentences)):
        if not text or (said.type and said.type not in _REFINED_BY):
            continue
        new = said_in(_DIGITS.sub("0", text))  # So that rows which differ only in their numbers are read once.
        if said.type:
            said = new if new.type in _REFINED_BY[said.type] and new.position == 0 else said
        elif new.type is None:
            unknown_type = unknown_type or (text if position < len(types) and not new.is_vague else "")
        elif not unknown_type or position < len(types) or (_spells_out(unknown_type, new) and not has_instrument):
            said = new
    return said


def _spells_out(code: str, description: Said) -> bool:
    """A description may explain a broker's code, such as WD. A stray word in one must not explain away a type."""
    is_plain = description.position == 0 or description.type in (RowType.FEE, RowType.TAX)
    is_weak = description.type in (RowType.INCOME, RowType.TRANSFER, RowType.VALUE, RowType.BALANCE)
    return code.isupper() and is_plain and not is_weak


def private_label(text: str, *, is_sentence: bool) -> str:
    """A row's words for quoting, without numbers, without who paid, and with what may be a name cut to initials."""
    tokens = _WITH_DIGITS.sub(" ", text[:200]).split()
    party = next((at for at, token in enumerate(tokens) if at and listed("party").meaning(token)), len(tokens))
    tokens = [token for token in tokens[:party] if WORD.search(token)]
    is_known = [all(word in known_words() for word in words_of(token)) for token in tokens]
    may_be_name = [token[0].isupper() and not known for token, known in zip(tokens, is_known, strict=True)]
    if is_sentence or len(tokens) > 3:
        # A sentence starts with a capital, so that alone does not make its first word a name.
        is_alone = not any(may_be_name[1:2])
        tokens = [
            f"{token[0]}." if may_be_name[at] and not (at == 0 and is_alone) else token
            for at, token in enumerate(tokens)
        ]
    return shorten(" ".join(tokens), _LONGEST_LABEL)
