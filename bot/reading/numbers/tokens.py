"""Where one typed value ends and the next begins."""

import re
from itertools import pairwise

from bot.problems import Choices, Doubt, Option, choose
from bot.reading.numbers import wording
from bot.reading.numbers.numerals import CURRENCY, NO_BREAK, PERCENT, SCALE, parse
from bot.reading.numbers.signs import with_signs
from bot.reading.quoting import quote
from bot.text import Text

FILLERS = frozenset(
    """a about an and annual annually approx are around as at be been by calculate data each e en er et for from got had
    has have here i in is it last made me my of on or over past per period periods please pls portfolio fund stock
    respectively result results return returns price prices so thanks the then these they this to value values was
    started ended now were year years month months with
    y und ve dan og och и і و 和 & / ~ ≈ -> => → ... … • · ▪ ◦ * > #""".split()  # noqa: SIM905
)
"""Words that join or introduce values and can never be one."""

_GROUP = rf"(?<![\d.,])[1-9]\d{{0,2}}(?:{NO_BREAK}\d{{3}}(?!\d))+"
_SPACED_GROUP = re.compile(r"(?<![\w.,:/])[1-9]\d{0,2}(?: \d{3}(?![\d:/-]))+")
_SPACED_SUFFIX = re.compile(rf"(?<=\d) (?={SCALE}|{PERCENT}(?![-+]?\d))", re.IGNORECASE)
_SPACED_CURRENCY = re.compile(rf"(?<![^\s(\[,;:=+-]){CURRENCY}(?![\w(]|[-+.]\d)", re.IGNORECASE)
_SEPARATOR = re.compile(
    r"""[ \t\n;|\[\]{}"“”«»=!?]+ | \b(?:array|np\.float64|c)\(
    | :(?!\d\d\b) | (?<!\d): | (?<=\d{4}):             # a colon, unless in a time of day
    | (?<=[^\d\s]),(?!(?<=[-+(],)\d) | ,(?![-+]?[\d.])  # a comma that can be no part of a number
    | (?<=\d%)(?=[-+]?\d) | (?<=[\d%])(?:-?>|→)(?=[-+$€£]?\d)""",
    re.VERBOSE,
)
_COMMA_LIST = re.compile(r"[\d%],\s")
_SMOOTH_RATIO = 4  # Joined into thousands, no value is over four times its neighbour, as prices are not.
_ROUGH_RATIO = 8  # Left apart, some value is eight times its neighbour, as in 1 200 1 350.


def glue(text: str) -> str:
    """Join each number to its sign word, unit and currency with no-break spaces, so that plain spaces separate."""
    text = re.sub(rf"({_GROUP})|{NO_BREAK}", lambda match: match[1] or " ", text)
    text = re.sub(" {2,}", " ", text)
    text = with_signs(text)
    text = _SPACED_SUFFIX.sub(NO_BREAK, text).replace("per cent", "percent")
    return "\n".join(map(_glue_currencies, text.split("\n")))


def _glue_currencies(line: str) -> str:
    """A currency between two numbers belongs to the next one, unless the line ends its last number with one."""
    spans = [match.span() for match in _SPACED_CURRENCY.finditer(line)]
    if not spans:
        return line
    characters = list(line)
    leads = re.match(r" [-+(]?\d", line[spans[-1][1] :])
    for start, end in spans:
        if leads and re.match(r" [-+(]?\d", line[end : end + 3]):
            characters[end] = NO_BREAK
        elif re.search(r"[\d.kmKM] $|(?:on|kh|re) $", line[max(start - 3, 0) : start]):
            characters[start - 1] = NO_BREAK
    return "".join(characters)


def _join_thousands(text: str) -> str:
    """The text with every 1 234 taken as one number, of the length that keeps the values closest together."""
    patterns = (_SPACED_GROUP.pattern.removesuffix("+") + f"{{1,{groups}}}" for groups in (4, 2, 1))
    readings = (re.sub(pattern, lambda match: match[0].replace(" ", NO_BREAK), text) for pattern in patterns)
    return min(dict.fromkeys(readings), key=_spread)


def settle_spaces(text: str, choices: Choices) -> str:
    """Decide whether plain spaces group thousands: 1 040 does, 100 104 does not, and 1 200 1 350 may."""
    groups = _SPACED_GROUP.findall(text)
    if not groups:
        return text
    joined = _join_thousands(text)
    if any(" 0" in group for group in groups):
        return joined
    if len(groups) < 2 or _spread(joined) > _SMOOTH_RATIO or _spread(text) < _ROUGH_RATIO:
        return text
    if choices.get("kind") == "prices" or re.search(CURRENCY, text, re.IGNORECASE):
        return joined
    return joined if _one_number(wording.ASK_ONE_OR_TWO.format(text=groups[0]), "spaces", choices) else text


def _spread(text: str) -> float:
    """The largest ratio between neighbouring numbers, years aside."""
    numbers = [parse(word) for word in split_words(text) if not re.fullmatch(r"(?:19|20)\d\d", word)]
    sizes = [abs(number.value(".")) or 1e-9 for number in numbers if number]
    return max((max(left / right, right / left) for left, right in pairwise(sizes)), default=1.0)


def _one_number(question: Text, key: str, choices: Choices) -> bool:
    options = [Option(label, value) for value, label in wording.ONE_OR_TWO_LABELS.items()]
    return choose(choices, Doubt(question, key, options)) == "one"


def split_words(text: str) -> list[str]:
    """Split glued text at everything that surely separates. A comma between digits stays for `settle_commas`."""
    words = (_trim(word) for word in _SEPARATOR.split(text))
    return [word for word in words if word]


def _trim(word: str) -> str:
    """Without quotation marks, a bullet, a full stop or the bracket of a whole list."""
    word = word.strip("'`").lstrip("•·▪~≈").rstrip(".…")
    if word.count("(") != word.count(")"):
        word = word.removeprefix("(") if word.startswith("(") else word.removesuffix(")")
    return word


def settle_commas(words: list[str], text: str, choices: Choices | None) -> list[list[str]]:
    """Each word as the values it holds. Without `choices`, a doubtful comma is a decimal mark."""
    numeric = [word for word in words if re.search(r"\d", word)]
    # A series needs several values, so a lone 100,104,108 is three.
    if len(numeric) == 1 and choices is not None and re.fullmatch(rf"\d+(?:[,{NO_BREAK}]\d+){{2,}}", numeric[0]):
        return [_split_list(word.replace(NO_BREAK, ",")) if word in numeric else [word] for word in words]
    lists = {word for word in numeric if "," in word and parse(word) is None}
    doubtful = [word for word in numeric if re.fullmatch(r"[-+]?\d+,(?:\d\d?|\d{4,})", word)]
    # A lone 5,3 among values that commas separate may be a forgotten space.
    is_lone = sum("," in word for word in numeric) == 1
    suspect = bool(lists) or (is_lone and len(numeric) > 2 and len(_COMMA_LIST.findall(text)) > 1)
    if doubtful and suspect and choices is not None:
        question = wording.ASK_ONE_OR_TWO.format(text=quote(doubtful[0]))
        if not _one_number(question, "commas", choices):
            lists.update(doubtful)
    return [_split_list(word) if word in lists else [word] for word in words]


def _split_list(word: str) -> list[str]:
    return [part for part in word.split(",") if part]


def bare_values(text: str) -> list[str]:
    """The values of a normalised list that has no labels, and where nothing can be asked."""
    text = _SPACED_GROUP.sub(lambda match: re.sub(" (?=0)", NO_BREAK, match[0]), glue(text))
    words = split_words(re.sub(r"(?<=[\d%])/(?=[-+]?\d)", " ", text))
    return [part for parts in settle_commas(words, text, None) for part in parts if part.lower() not in FILLERS]
