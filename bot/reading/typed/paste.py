"""Putting back together a paste that Telegram split into several messages."""

import re
from collections.abc import Callable, Sequence

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.numbers.numerals import normalise
from bot.reading.numbers.wording import ONE_OR_TWO_LABELS
from bot.reading.typed import wording
from bot.reading.typed.rich import rich_text

__all__ = ["join_parts", "may_be_cut", "rich_text"]

_MESSAGE_LIMIT = 4096
_SHORTEST_PART = 2000
"""Telegram Desktop may cut anywhere in the second half of a message."""
_NEIGHBOURS = 200  # Pieces on each side of the cut: enough to have met every shape that the paste uses.
_LINES_OF_A_TABLE = 8  # With fewer line breaks in a whole message, its lines are long lists and not rows.
_LONGEST_WORD = 300  # A part that ends in so long a run without a space has no spaces to lose.


def _length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def may_be_cut(part: str) -> bool:
    """Whether a message is long enough for more of it to follow in another."""
    return _length(part) >= _SHORTEST_PART


def join_parts(parts: Sequence[str], choices: Choices) -> str:
    """The paste as it was written. Raises `Doubt` where a cut may or may not lie inside a number."""
    parts = [part for part in parts if part.strip()]
    text = parts[0] if parts else ""
    for number in range(1, len(parts)):
        at_limit = _length(parts[number - 1]) >= _MESSAGE_LIMIT
        text += _joint(text, parts[number], f"cut{number}", choices, at_limit=at_limit) + parts[number]
    return text


def _joint(left: str, right: str, key: str, choices: Choices, *, at_limit: bool) -> str:
    """What stood at the cut: nothing, a space or a line break. Telegram trims each part, so all three look alike."""
    if left[-1].isspace() or right[0].isspace() or not re.search(r"\s", left[-_LONGEST_WORD:]):
        return ""
    by_line = left[-_MESSAGE_LIMIT:].count("\n") >= _LINES_OF_A_TABLE
    gap = "\n" if by_line else " "
    before, after = (text.split("\n") if by_line else text.split() for text in (left, right))
    neighbours = before[1:-1][-_NEIGHBOURS:] + after[1:-1][:_NEIGHBOURS]
    joints = list(dict.fromkeys((gap, "", " ")))
    for outline in (_rough_outline, _exact_outline):
        joints = _fitting(joints, before[-1], after[0], gap, neighbours, outline) or joints
        if "" in joints and len(joints) > 1 and not at_limit and not left.endswith("."):
            joints.remove("")  # Short of the limit, apps cut only at a space, a line break or a full stop.
    if "" not in joints or len(joints) == 1:
        return joints[0]
    if re.search(r"\d\.$", left) and right[0].isdecimal() and not any(piece.endswith(".") for piece in neighbours):
        return ""
    if not re.fullmatch(r"[\d.,(+-][\d.,]", normalise(left[-1] + right[0])):
        return "" if at_limit and (left[-1].isalpha() or right[0] in "%)") else joints[0]
    question = wording.ASK_CUT.format(before=left[-12:].split()[-1], after=right[:12].split()[0])
    options = [Option(label, value) for value, label in ONE_OR_TWO_LABELS.items()]
    return "" if choose(choices, Doubt(question, key, options)) == "one" else joints[0]


def _fitting(
    joints: list[str], end: str, start: str, gap: str, neighbours: list[str], outline: Callable[[str], str]
) -> list[str]:
    """The joints that leave only pieces shaped like their neighbours."""
    known = set(map(outline, neighbours))
    pieces = {joint: [end, start] if joint == gap else [end + joint + start] for joint in joints}
    return [joint for joint in joints if all(outline(piece) in known for piece in pieces[joint])]


def _exact_outline(piece: str) -> str:
    """Every digit as 0 and every word as a, without signs."""
    unsigned = re.sub(r"(?<![\w.])[-+](?=[\d$])", "", " ".join(normalise(piece).split()))
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d", "0", unsigned)).rstrip(
        ",;" if " " not in unsigned and "." in unsigned else ""
    )


def _rough_outline(piece: str) -> str:
    return re.sub("0+", "0", _exact_outline(piece))
