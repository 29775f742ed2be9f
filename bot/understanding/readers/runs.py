"""Finds runs of numbers with only separators between them, such as "4, 6 and 5"."""

from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit

LISTED = (Unit.NONE, Unit.PERCENT, Unit.MONEY)
"""The units that the values of a list can have."""
SHORTEST_HISTORY = 4
"""Three bare numbers can still be a return, a volatility and a risk-free rate."""

_BETWEEN_VALUES = ("cues.and", "cues.then", "cues.rose", "cues.fell")
_MOST_SEPARATORS = 2  # As in "4, and 6".
_LONGEST_RUN = 12  # Enough to tell any list from a few figures, and it bounds the work on a long one.
_FLOW_JUMP = 4  # In "4 6 5 500 a month", a repeating number this many times the last is no value of the list.


def run_from(sentence: Sentence, first: Quantity, *, same_line: bool = False, any_unit: bool = False) -> list[Quantity]:
    """A number and those that follow it with only separators between. With `any_unit` the run is not cut short."""
    return _run(sentence, first, 1, same_line=same_line, any_unit=any_unit)


def run_to(sentence: Sentence, last: Quantity) -> list[Quantity]:
    """A number and those that lead up to it, in the order of the text."""
    return _run(sentence, last, -1, same_line=False, any_unit=False)[::-1]


def _run(sentence: Sentence, end: Quantity, step: int, *, same_line: bool, any_unit: bool) -> list[Quantity]:
    run, separators = [end], 0
    for at in range(end.index + step, len(sentence.tokens) if step > 0 else -1, step):
        token = sentence.tokens[at]
        if isinstance(token, Quantity):
            if token.is_used or not (any_unit or _can_follow(token, run)):
                break
            run.append(token)
            separators = 0
        elif separators < _MOST_SEPARATORS and _is_separator(token, same_line):
            separators += 1
        else:
            break
    return run


def _can_follow(quantity: Quantity, run: list[Quantity]) -> bool:
    if len(run) >= _LONGEST_RUN or quantity.unit not in LISTED:
        return False
    return not (quantity.is_flow and quantity.amount > _FLOW_JUMP * abs(run[-1].amount))


def _is_separator(token: Token, same_line: bool) -> bool:
    if token.text in (".", "?") or (same_line and token.text == "\n"):
        return False
    return (token.shape is Shape.MARK and not token.times_a_year) or token.has(*_BETWEEN_VALUES)


def longest_run(sentence: Sentence) -> list[Quantity]:
    """The longest run of numbers that have no role yet."""
    longest: list[Quantity] = []
    reached = -1
    for each in sentence.free(*LISTED):
        if each.index > reached:
            run = run_from(sentence, each)
            reached, longest = run[-1].index, max(longest, run, key=len)
    return longest
