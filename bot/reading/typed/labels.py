"""Finding the dates and other labels in typed text."""

import re
from collections import Counter
from itertools import pairwise
from statistics import median

from bot.reading.dates.labels import PERIOD_WORDS, WEEKDAY
from bot.reading.dates.months import ENGLISH, find_language, fold
from bot.reading.numbers.numerals import CURRENCY, parse
from bot.reading.numbers.tokens import FILLERS

MARK = "\x01"
"""Stands in the text where a label was."""

_YEAR = r"(?:1[89]|2[01])\d\d"
_START = r"(?<![\w.,/-])|(?<=[^\d],)"
_END = r"(?![\w%]|[.,/-]\d)"
_TIME = r"(?:(?:T|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m\b)?(?:Z|[-+]\d\d:?\d\d| UTC| GMT)?)?"
_NUMERIC_DATES = (
    rf"(?:{WEEKDAY},? )?(?:\d{{4}}(?:-\d\d?-|/\d\d?/|\. ?\d\d?\. ?)\d\d?"
    rf"|\d\d?(?:-\d\d?-|/\d\d?/|\.\d\d?\.)(?:\d{{4}}|\d\d)){_TIME}",
    r"\d{4} ?[年년](?: ?\d\d? ?[月월](?: ?\d\d? ?[日일])?)?|\d\d?[月월]",
    rf"{_YEAR}[-/][MW]?\d\d|{_YEAR}M\d\d?|\d\d?/{_YEAR}|\d\d-{_YEAR}|FY ?'?\d\d(?:\d\d)?(?:[-/]\d\d)?",
    r"'\d\d(?!'|,\d)",
    rf"(?<![^\n])\d\d\.{_YEAR}(?=:? +\S)",
    rf"[1-4]Q ?'?(?:{_YEAR}|\d\d)|Q[1-4] ?['/-]\d\d(?<!\d -\d\d)(?=:| +[-+(\d])",
)
# From the fullest spelling to the barest. @ stands for a month's name.
_MONTH_SPELLINGS = (
    rf"(?:{WEEKDAY},? )?(?:\d\d?(?:st|nd|rd|th|\.)?[ /-]?(?:de )?@\.?,?[ /-]?(?:de )?{_YEAR}|\d\d?-@-\d\d"
    rf"|@\.? \d\d?(?:st|nd|rd|th)?,? {_YEAR}|{_YEAR}-@-\d\d){_TIME}",
    rf"@\.?,?[ /-]?(?:de )?{_YEAR}|@(?:-| ?')\d\d(?=:|[ \n]+[-+($\d]|$)",
    rf"{_YEAR}[ -]@\.?",
    r"@\.? \d\d(?=:? +[-+($]?\d)",
    r"@\.?",
)
_QUARTER_SPELLINGS = (rf"Q[1-4][ /-]?{_YEAR}", rf"{_YEAR}[ :-]?Q[1-4]", "Q[1-4]")
_NUMBERED = re.compile(
    rf"(?<!\w)(?:{'|'.join(word for word in PERIOD_WORDS if word != 'q')}) ?#?(\d{{1,3}}){_END}", re.IGNORECASE
)
_WORD = re.compile(r"[^\s\d\x00-\x40\[-`{-~]{2,20}")
_NEARLY_TWELVE_WORDS = 11  # A line that may be a header of months.
_SMALLEST_YEAR_LIKE_PRICE = 1000  # Beside smaller values, 2021 can only be a year.


def mask_labels(text: str) -> tuple[str, list[str]]:
    """The text with `MARK` for each label that its spelling gives away, and those labels."""
    patterns = list(_NUMERIC_DATES)
    if names := _month_names(text):
        month = f"(?:{'|'.join(map(re.escape, names))})"
        spellings = [spelling.replace("@", month) for spelling in _MONTH_SPELLINGS]
        patterns.insert(0, _fullest(spellings, text))
    if re.search("Q[1-4]", text, re.IGNORECASE):
        patterns.append(_fullest(list(_QUARTER_SPELLINGS), text))
    if _are_counted([int(number) for number in _NUMBERED.findall(text)]):
        patterns.append(_NUMBERED.pattern)
    if len(_bounded(WEEKDAY).findall(text)) > 1:
        patterns.append(WEEKDAY)
    labels: list[str] = []

    def take(match: re.Match[str]) -> str:
        labels.append(match[0])
        return f" {MARK} "

    return _bounded("|".join(patterns)).sub(take, text), labels


def _bounded(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{_START})(?:{pattern})(?![\w%]|[./]\d)", re.IGNORECASE)


def _fullest(spellings: list[str], text: str) -> str:
    """The first spelling that fits every label and still leaves some values: in Jan 2000 Feb 2050 those are prices."""
    barest = _bounded(spellings[-1])
    for spelling in spellings[:-1]:
        rest, count = _bounded(spelling).subn(" ", text)
        if count and not barest.search(rest) and len(re.findall(r"\d[\d.,]*", rest)) * 2 >= count:
            return spelling
    # A month's name in a title must not make the dates below it into values.
    return next((spelling for spelling in spellings[:1] if len(_bounded(spelling).findall(text)) > 2), spellings[-1])


def _month_names(text: str) -> list[str]:
    """The words of the text that are months, as written, the longest first."""
    counts = Counter(word for word in _WORD.findall(text) if word.lower() not in FILLERS or fold(word) in ENGLISH)
    unknown = {word for word in counts if fold(word) not in ENGLISH and not re.fullmatch(CURRENCY, word, re.IGNORECASE)}
    months = ENGLISH
    if unknown and _may_hold_months(text):
        language = find_language(((fold(word),), count) for word, count in counts.items())
        if sum(count for word, count in counts.items() if fold(word) in language) >= max(3, 0.5 * counts.total()):
            months = language
    return sorted((word for word in counts if fold(word) in months), key=len, reverse=True)


def _may_hold_months(text: str) -> bool:
    """Whether other languages are worth loading: words alternate with numbers, or one line has many words."""
    turns = re.findall(r"[^\W\d]{3}\.?[:,]?[ -]+[-+($]?\d\S*(?= ?%?[,;]?\s*(?:[^\W\d]|$)|(?<=\d{4}) )", text)
    return len(turns) >= 3 or any(len(_WORD.findall(line)) >= _NEARLY_TWELVE_WORDS for line in text.split("\n", 3)[:3])


def _are_counted(numbers: list[int]) -> bool:
    return len(numbers) > 1 and median(abs(after - before) for before, after in pairwise(numbers)) in (1, 1.5)


def bare_year(word: str) -> str:
    """The year in 2021, (2021) or 2021), or empty."""
    match = re.fullmatch(rf"\(?({_YEAR})\)?\*?", word)
    return match[1] if match else ""


def are_years(words: list[str]) -> bool:
    """Whether the words are all years, close enough together to be no prices."""
    years = [int(year) for word in words if (year := bare_year(word))]
    steps = [abs(after - before) for before, after in pairwise(years)]
    return len(years) == len(words) > 1 and median(steps) <= 2


def counter_positions(words: list[str]) -> range:
    """The positions of bare numbers that count the periods, as in 21 8% 22 -5% 23 12%."""
    counters, values = words[::2], [parse(word) for word in words[1::2]]
    paired = len(counters) == len(values) > 1 and all(value and value.percent for value in values)
    if not paired or not all(word.isdecimal() and len(word) <= 2 for word in counters):
        return range(0)
    steps = {int(after) - int(before) for before, after in pairwise(counters)}
    return range(0, len(words) if steps in ({1}, {-1}) else 0, 2)


def year_positions(words: list[str], *, are_prices: bool) -> set[int]:
    """Which of a list's words are years and not values."""
    years = {at: int(year) for at, word in enumerate(words) if (year := bare_year(word))}
    half = len(words) // 2
    for positions in (range(0, len(words), 2), range(1, len(words), 2), range(half)):
        if len(words) >= 4 and all(at in years for at in positions) and _are_counted([years[at] for at in positions]):
            return set(positions)
    others = [parse(word) for at, word in enumerate(words) if at not in years]
    small = all(
        number is None or number.percent or abs(number.value(".")) < _SMALLEST_YEAR_LIKE_PRICE for number in others
    )
    counted = _are_counted(list(years.values())) and len(others) <= len(years)
    return set(years) if others and (counted or (small and not are_prices)) else set()
