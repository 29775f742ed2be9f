"""The words of a line to cells. The recogniser's own pieces will not do: it joins close cells, and splits wide ones."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from bot.reading.dates.months import Months
from bot.reading.pictures.cells import Cell, Line, box_of
from bot.reading.pictures.spelling import ARROWS_DOWN, ARROWS_UP, as_figure, as_period, is_finished

# Gaps, in text heights. A space is about 0.5 wide, and 1.2 in a monospace font.
_WIDEST_SPACE = 1.45
_PLAIN_SPACE = 0.9
_MOST_WORDS = 7
"""In one cell, as in 30 Jun 2023 - 30 Jun 2024."""
_RUN_TOGETHER = [re.compile(rf"[-+]?\d+[.,]\d{{{places}}}%?") for places in (1, 2)]


def split_figures(word: str) -> list[str]:
    """The figures of cells so close that they were read as one word, such as 1.25-3.10. Otherwise the word."""
    if not (as_figure(word) or as_period(word, {})):
        for figure in _RUN_TOGETHER:
            if len(found := figure.findall(word)) > 1 and "".join(found) == word:
                return found
    return [word]


def group(words: Line, months: Months) -> Line:
    cells: Line = []
    for run in _runs(words):
        found: Line = []
        while run:
            cell, used = _longest_cell(run, months)
            found.append(cell)
            run = run[used:]
        cells += _with_phrases(found)
    return cells


def _runs(words: Line) -> Iterator[Line]:
    """The words, cut wherever the gap is wider than a space."""
    start = 0
    for end, (left, right) in enumerate(pairwise(words), 1):
        if _gap(left, right) > _WIDEST_SPACE:
            yield words[start:end]
            start = end
    yield words[start:]


def _longest_cell(words: Line, months: Months) -> tuple[Cell, int]:
    """The date or figure that the most words from the first make up, or else that word, and how many were used."""
    for count in range(min(len(words), _MOST_WORDS), 0, -1):
        used = words[:count]
        if any(_are_two_cells(*pair) for pair in pairwise(used)) or _ends_with_next_sign(used, words[count:]):
            continue
        text = " ".join(word.text for word in used)
        period = as_period(text, months)
        if spelling := period or as_figure(text):
            return replace(_joined(used), text=spelling, is_period=bool(period)), count
    return words[0], 1


def _are_two_cells(left: Cell, right: Cell) -> bool:
    """Such as a row's number and its month, rather than a day and its month, or groups of thousands."""
    starts_with_number = left.text.isdigit() or (left.text[-1].isdigit() and right.text[0].isdigit())
    is_apart = left.piece != right.piece and _gap(left, right) > _PLAIN_SPACE
    return starts_with_number and is_apart and right.text[0].isalnum() and ":" not in right.text


def _ends_with_next_sign(used: Line, rest: Line) -> bool:
    return len(used) > 1 and bool(rest) and used[-1].text in f"-+{ARROWS_DOWN}{ARROWS_UP}" and rest[0].text[0].isdigit()


def _with_phrases(cells: Line) -> Line:
    """Joins words, and with them the whole numbers and dates that belong to a name, as in S&P 500."""
    phrases: list[Line] = []
    for index, cell in enumerate(cells):
        if index and _are_one_phrase(cells[index - 1], cell, in_phrase=len(phrases[-1]) > 1):
            phrases[-1].append(cell)
        else:
            phrases.append([cell])
    return [_joined(phrase) if len(phrase) > 1 else phrase[0] for phrase in phrases]


def _are_one_phrase(left: Cell, right: Cell, *, in_phrase: bool) -> bool:
    if _stands_alone(left) or _stands_alone(right):
        return False
    if _is_word(left) and _is_word(right):
        return True
    # A lone letter beside a number is a misread mark more often than a name.
    has_name = in_phrase or any(_is_word(cell) and len(cell.text) > 1 for cell in (left, right))
    return has_name and _gap(left, right) < _PLAIN_SPACE


def _is_word(cell: Cell) -> bool:
    return not cell.is_period and cell.number is None


def _stands_alone(cell: Cell) -> bool:
    if number := cell.number:
        return is_finished(cell.text) or bool(number.currency) or cell.has_sign
    return cell.is_period and len(cell.text) > len("Mar 24")


def _joined(words: Sequence[Cell]) -> Cell:
    text = " ".join(word.text for word in words)
    return Cell(text, box_of(words), parts=tuple(words), is_unclear=any(word.is_unclear for word in words))


def _gap(left: Cell, right: Cell) -> float:
    return (right.box.left - left.box.right) / max(left.box.height, right.box.height)
