"""Whether a piece of text is a date or a figure, allowing for the slips that a recogniser makes."""

import re

from bot.reading.dates.labels import PERIOD_WORDS, WEEKDAY
from bot.reading.dates.months import Months, fold
from bot.reading.numbers.numerals import parse

YEAR = r"(?:19|20)\d\d"
_YEAR = rf"(?:{YEAR}|'?\d\d)"
_DAY = r"(?:3[01]|[12]\d|0?[1-9])"
_MONTH = r"(?:1[0-2]|0?[1-9])"
_NAME = "§"
"""Stands for a month's name."""
_QUARTER = r"(?:[qt][1-4]|[1-4][qt])"
_DATES = (
    rf"(?:(?:fy|cy) ?)?{YEAR}(?:[-/](?:{YEAR}|\d\d))?[年년]?",
    r"(?:(?:fy|cy) ?'?|')\d\d",
    rf"{YEAR} ?\(?ytd\)?|ytd {YEAR}",
    rf"{YEAR}[-/.]{_MONTH}(?:[-/.]{_DAY})?",
    rf"{YEAR}[年년] ?{_MONTH}[月월](?: ?{_DAY}[日일])?|{_MONTH}[月월]",
    rf"{_MONTH}[-/.]{YEAR}",
    rf"{_DAY}([-/.]) ?{_DAY}\1 ?{_YEAR}",
    rf"{_DAY}/{_DAY}|\d\d-\d\d",
    rf"(?:{_DAY}(?:st|nd|rd|th)?[-/. ]*)?{_NAME}\.?(?:[-/, ]*{_YEAR})?",
    rf"{_NAME}\.? ?{_DAY}(?:st|nd|rd|th)?[,.]? ?{YEAR}|{_NAME}\.? ?{_DAY}",
    rf"{YEAR}[-/. ]*{_NAME}\.?(?:[- ]{_DAY})?",
    rf"{_QUARTER}(?:[-/ ]?{_YEAR})?|{YEAR}[-/ ]?{_QUARTER}",
    rf"(?:{'|'.join(word for word in PERIOD_WORDS if len(word) > 2)}) ?\d{{1,3}}",
)
_PERIOD = re.compile(rf"(?:{WEEKDAY},? )?(?:{'|'.join(_DATES)})(?:,? \d\d?:\d\d(?::\d\d)?)?[*:]?")
_RANGE = re.compile(r"(.{5,}?)(?: ?- | -| to | bis )(.{5,})")
_WORD = re.compile(r"[^\W\d_]{3,}")

ARROWS_DOWN = "▼▽▾↓↘⬇"
ARROWS_UP = "▲△▴↑↗⬆"
_LOOK_ALIKES = str.maketrans("OoIl|", "00111")
_FINISHED = re.compile(r"\d[.,]\d|%")
_STRAY = re.compile(r"[^\d\s(+\-.,]? ?(.*?) ?[^\d\s)%]?")
_UNIT_LETTERS = {"P": "₽", "p": "GBX"}


def as_period(text: str, months: Months) -> str | None:
    """The date, month, quarter or year that the text is. A range stands as its end."""
    if both := _RANGE.fullmatch(text):
        start, end = (as_period(part, months) for part in both.groups())
        if start and end:
            return end
    for spelling in (text, _with_digits(text)):
        named = _WORD.sub(lambda word: _NAME if word[0] in months else word[0], fold(spelling))
        if _PERIOD.fullmatch(named):
            return re.sub(r",(?=\d{4})", ", ", spelling.rstrip("*:"))
    return None


def as_figure(text: str) -> str | None:
    """The figure that the text is, without an arrow or one stray character, and with a minus for brackets."""
    bare = text.strip(f"{ARROWS_DOWN}{ARROWS_UP}* ")
    spellings = [bare]
    if _FINISHED.search(bare):
        spellings.append(bare[:-1] + _UNIT_LETTERS.get(bare[-1], bare[-1]))
        spellings.append(re.sub(r"(?<=\d[.,]) (?=\d)", "", bare))
        spellings.append(re.sub(r"^[.·_~](?=\d+[.,]\d)", "-", bare))
        spellings.append(stray[1] if (stray := _STRAY.fullmatch(bare)) else bare)
        spellings.append(_with_digits(bare))
        spellings.append(f"({bare.strip('()')})")  # One of its brackets may be lost.
    for spelling in spellings:
        if number := parse(spelling):
            plain = re.sub(r"(?<=^[-+]) | (?=%)", "", re.sub(r"[()]", "", spelling).strip())
            return f"-{plain}" if number.negative and "-" not in plain else plain
    return None


def is_finished(text: str) -> bool:
    """Whether it has decimals or a percent sign, and so is no part of a name such as Nifty 50."""
    return bool(_FINISHED.search(text))


def _with_digits(text: str) -> str:
    """With 0 for O and 1 for l, where they stand among digits."""
    return re.sub(
        r"(?<![^\W\d])[\dOoIl|.,]{3,}(?![^\W\d])",
        lambda run: run[0].translate(_LOOK_ALIKES) if sum(map(str.isdigit, run[0])) >= 2 else run[0],
        text,
    )
