"""What the digits of a date mean, worked out once for each shape such as 00/00/0000 and not once a row."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from bot.reading.dates.months import ENGLISH, Months, find_language, fold
from bot.reading.numbers.numerals import NO_BREAK, normalise

_Key = TypeVar("_Key")

_LONGEST_DATE = 70  # JavaScript's, with its time zone spelt out, is about this long.
_TO_ZEROS = str.maketrans("123456789", "000000000")
_TIME = re.compile(
    r"(?:(?<=0)t|(?<![0:]))(?P<clock>00?:00(?::00)?|(?<=[0 ] )00\.00\.00$|(?<=0{8}[t ])0{6})"
    r"(?P<rest>(?:[.,:]0+)?(?: ?[ap]\.? ?m\b\.?)? ?(?:z|(?:gmt|utc)?(?:[-+]00:?(?:00)?)?)"
    r"(?: ?\(.*\)| ?[a-z]+/[a-z_]+)?)"
)
_AFTERNOON = re.compile(r"(?<![a-z])p\.? ?m\b|下午|午後|오후")
_MORNING = re.compile(r"(?<![a-z])a\.? ?m\b|上午|午前|오전")
_WORD = re.compile(r"[^0\s,/'_()\[\]:*-]+")
_JOINERS = frozenset(["", "de", "del", "of", "г", "r", "р", "年", "년", "月", "월", "m", "thang", "thg", "nam"])
_YEAR_WORDS = frozenset(["", "fy", "cy", "年", "年度", "년", "г", "year", "ytd"])
_QUARTER_WORDS = frozenset(["q", "t", "k", "qtr", "quarter", "kw", "кв", "trim", "季度", "분기"])
_NUMBER_LENGTHS = {4: "year", 5: "day", 6: "six digits"} | dict.fromkeys((7, 8, 9, 10, 12, 13, 14, 16, 19), "day")
_LONGEST_WORDED_DATE = 40  # A weekday, a day, a month and a year, in the wordiest language.


class Shape(NamedTuple):
    """One way of writing a date: which run of digits is which part of it."""

    family: str
    """day, week, month, quarter, year or six digits. The shapes of one column share it."""
    roles: str
    """A letter for each run of digits: year, month, day, quarter, week, number (a count or a packed date), Hour,
    Minute, Second; `a`, `b` and `c` where the order is open; `f` a fraction; `_` of no use."""
    widths: tuple[int, ...]
    month: int = 0
    """Where it is spelt out."""
    half_day: str = ""
    numeric: bool = False
    """It could as well be a plain number."""


def plain_cells(cells: Sequence[str]) -> list[str]:
    """Normalised and trimmed, in one pass over the whole column."""
    joined = normalise("\0".join(cells)).replace(NO_BREAK, " ")
    parts = joined.split("\0")
    if len(parts) != len(cells):
        return [normalise(cell).replace("\0", "\ufffd").strip() for cell in cells]
    return [part.strip() for part in parts] if " " in joined or "\t" in joined or "\n" in joined else parts


def rows_by_key(keys: Sequence[_Key]) -> dict[_Key, Sequence[int]]:
    """Where each key stands. Most columns have one shape from top to bottom."""
    if keys and keys.count(keys[0]) == len(keys):
        return {keys[0]: range(len(keys))}
    rows: defaultdict[_Key, list[int]] = defaultdict(list)
    for row, key in enumerate(keys):
        rows[key].append(row)
    return dict(rows)


def outlines(cells: Sequence[str]) -> list[str]:
    """Plain cells with every digit as 0."""
    return "\0".join(cells).translate(_TO_ZEROS).split("\0") if cells else []


def recognise(cells: Sequence[str], *, any_language: bool) -> list[Shape | None]:
    """The shape of each plain cell that is a date."""
    drawn = outlines(cells)
    counts = Counter(drawn)
    shapes = {outline: shape_of(outline, ENGLISH) for outline in counts}
    if any_language:
        worded = {outline: count for outline, count in counts.items() if _may_name_month(outline, shapes[outline])}
        if any(shapes[outline] is None for outline in worded) and 2 * sum(worded.values()) > len(cells) - counts[""]:
            months = find_language((_words(fold(outline)), count) for outline, count in worded.items())
            shapes |= {outline: shape_of(outline, months) for outline in worded}
    return [shapes[outline] for outline in drawn]


def _may_name_month(outline: str, shape: Shape | None) -> bool:
    if shape is not None:
        return bool(shape.month)
    return (
        len(outline) <= _LONGEST_WORDED_DATE
        and "00" in outline
        and any(map(str.isalpha, outline))
        and len(outline.split()) <= 7
    )


def _words(text: str) -> tuple[str, ...]:
    words = [word.replace(".", "") for word in _WORD.findall(text)]
    # Some names are two words long.
    return (*words, "".join(words)) if len(words) == 2 and not set(words) <= _JOINERS | _QUARTER_WORDS else (*words,)


def shape_of(outline: str, months: Months) -> Shape | None:
    if len(outline) > _LONGEST_DATE or "00" not in outline:
        return None
    if match := re.fullmatch(r"(0+)(?:[.,](0+))?", outline):
        return _number_shape(len(match[1]), len(match[2] or ""))
    if re.fullmatch(r"[-+(]?[0.,]+(?:[eE][-+]?0+|-)\)?", outline):
        return None  # A number with an exponent, or with its minus last.
    text = fold(outline)
    time = _TIME.search(text)
    if time is None:
        return _date_shape(text, months)
    before, after = text[: time.start()], text[time.end() :]
    shape = _date_shape(f"{before} {after}".strip(" ,"), months)
    if shape is None or shape.family != "day":
        return None
    clock = (2, 2, 2) if time["clock"].isdigit() else _widths(time["clock"])
    rest = _widths(time["rest"])
    at = 0 if "0" not in before else len(shape.roles) - len(_widths(after))
    return shape._replace(
        roles=shape.roles[:at] + "HMS"[: len(clock)] + "_" * len(rest) + shape.roles[at:],
        widths=shape.widths[:at] + clock + rest + shape.widths[at:],
        half_day="pm" if _AFTERNOON.search(text) else "am" if _MORNING.search(text) else "",
    )


def _widths(text: str) -> tuple[int, ...]:
    return tuple(map(len, re.findall("0+", text)))


def _number_shape(whole: int, fraction: int) -> Shape | None:
    if whole == 4 and fraction in (1, 2):
        return Shape("month", "yf", (4, fraction), numeric=True)
    if whole == 2 and fraction == 4:
        return Shape("month", "my", (2, 4), numeric=True)
    if whole not in _NUMBER_LENGTHS or (whole == 4 and fraction):
        return None
    if whole == 4:
        return Shape("year", "y", (4,), numeric=True)
    # Nanoseconds and long fractions would overflow, and a clock needs neither.
    parts = [("n", min(whole, 16)), ("_", whole - 16), ("f", min(fraction, 6)), ("_", fraction - 6)]
    kept = [(role, width) for role, width in parts if width > 0]
    roles, widths = "".join(role for role, _ in kept), tuple(width for _, width in kept)
    return Shape(_NUMBER_LENGTHS[whole], roles, widths, numeric=True)


def _date_shape(text: str, months: Months) -> Shape | None:
    widths, words = _widths(text), _words(text)
    if widths == (8,) and not words:
        return Shape("day", "n", widths)
    if widths == (6,) and not words:
        return Shape("day", "abc", (2, 2, 2))
    if not widths or len(widths) > 3 or max(widths) > 4 or "%" in text or len(words) > 6:
        return None
    named = [months[word] for word in words if word in months]
    if named and len(widths) < 3:
        return _named_month_shape(text, widths, named[-1]) if len(words) <= 5 else None
    if len(widths) == 3:
        return _three_part_shape(text, widths) if len([word for word in words if len(word) > 2]) <= 2 else None
    return _period_shape(text, widths, set(words))


def _named_month_shape(text: str, widths: tuple[int, ...], month: int) -> Shape | None:
    if widths in ((4,), (2,)):
        # Jan-24 is a month, while 24 Jan and Jan 24 may be days.
        certain = widths == (4,) or re.search(r"[^0] ?[-'/]00$", text)
        return Shape("month", "y" if certain else "c", widths, month)
    if len(widths) == 2 and widths[0] <= 2 and widths[1] in (2, 4):
        return Shape("day", "dy", widths, month)
    return Shape("day", "yd", widths, month) if len(widths) == 2 and widths[0] == 4 and widths[1] <= 2 else None


def _three_part_shape(text: str, widths: tuple[int, ...]) -> Shape | None:
    first, second, third = widths
    if second > 2 or re.search("0,0", text) or text.startswith(("-", "+", "$")):
        return None
    if first >= 3:
        return Shape("day", "ymd", widths) if third <= 2 else None
    if third == 4:
        return Shape("day", "aby", widths)
    return Shape("day", "abc", widths) if third == 2 or first == 2 else None


def _period_shape(text: str, widths: tuple[int, ...], words: set[str]) -> Shape | None:
    if widths == (4,) or (widths == (2,) and (words == {"fy"} or text == "'00")):
        return Shape("year", "y", widths) if words <= _YEAR_WORDS and not text.startswith(("-", "(")) else None
    if len(widths) != 2:
        return None
    if (
        words & _QUARTER_WORDS
        and words <= _QUARTER_WORDS | _JOINERS | _YEAR_WORDS
        and sorted(widths) in ([1, 2], [1, 4])
    ):
        return Shape("quarter", "qy" if widths[0] == 1 else "yq", widths)
    if words == {"w"} and widths[0] == 4:
        return Shape("week", "yw", widths)
    if words <= _JOINERS | {"fy"} and max(widths) == 4 and min(widths) <= 2 and not re.search("^[-(]|0[,']0", text):
        return Shape("month", "ym" if widths[0] == 4 else "my", widths)
    if widths == (4, 4) and words <= _YEAR_WORDS and re.search("0 ?[-/] ?0", text):
        return Shape("year", "_y", widths)
    return None
