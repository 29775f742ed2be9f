"""The dates, amounts and cue words in a sentence about one's own money."""

import calendar
import datetime
import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from bot.problems import Refusal
from bot.reading.dates.months import ENGLISH, Months, find_language, fold
from bot.reading.numbers.numerals import CURRENCY, NO_BREAK, SCALE, normalise
from bot.reading.numbers.values import read_number
from bot.reading.quoting import quote
from bot.reading.statements import wording
from bot.reading.statements.extraction.cells import LARGEST_AMOUNT, currency_of
from bot.reading.statements.statement import RowType
from bot.reading.statements.vocabulary import WORD, is_english, listed, phrases, words_of

_YEAR = r"(?:19|20)\d\d(?![\d%]|[.,]\d{1,2}\b(?![./-]))"
_NAME = r"[^\W\d_]{3,10}"
_ORDINAL = r"(?:st|nd|rd|th|er|\.)?"
_NUMERIC_DATE = re.compile(
    r"(?P<y>\d{4})(?P<mark>[-/.])(?P<m>\d\d?)(?P=mark)(?P<d>\d\d?)(?!\d)(?:[T ]\d\d:\d\d(?::\d\d)?)?"
    r"|(?P<a>\d\d?)(?P<other>[-/.])(?P<b>\d\d?)(?P=other)(?P<c>\d{4}|\d\d)(?!\d)"
    rf"|(?P<year>{_YEAR})[-/](?P<month>[01]\d)(?!\d)|(?P<month_first>[01]?\d)[/.-](?P<year_last>{_YEAR})"
)
_NAMED_DATES = (
    re.compile(rf"(?P<day>\d\d?){_ORDINAL}[ -]?(?:of |de )?(?P<name>{_NAME})[.,]?[ -]?(?:de )?(?P<year>{_YEAR})"),
    re.compile(rf"(?P<day>\d\d?)-(?P<name>{_NAME})-(?P<year>\d\d)(?!\d)"),
    re.compile(rf"(?P<name>{_NAME})\.? (?P<day>\d\d?){_ORDINAL},? (?P<year>{_YEAR})"),
    re.compile(rf"(?P<day>)(?P<name>{_NAME})[.,]?[ -]?(?:of |de )?(?P<year>{_YEAR}|(?<=-)\d\d(?!\d)|'\d\d)"),
)
_AMOUNT = re.compile(
    rf"(?:(?<![\w)])[-+])?(?:{CURRENCY} ?)?-?(?:(?:\d{{1,3}}(?:[ ']\d{{3}})+(?!\d)|\d+)(?:[.,]\d+)*)"
    rf"(?: ?{SCALE}|( ?L\b))?(?: ?{CURRENCY}(?! ?\d{{1,3}}(?![\d./-])))?(?: ?%)?",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"\([$€£₹]?\d[\d.,]*\)")  # As accountants write a negative.
_LAKH = re.compile(r"(?<=\d) ?L\b", re.IGNORECASE)
_MIL = re.compile(r"[\d ]mil\b", re.IGNORECASE)  # A million in English, and a thousand in Spanish and Portuguese.
_NEXT_WORD = re.compile(rf" ?({WORD.pattern})")
_SCALES = {"thousand": 1e3, "lakh": 1e5, "million": 1e6}
_BARE_YEAR = re.compile(r"(?:19[5-9]|20[0-9])\d")
_BREAK = re.compile(r"\n|;|[,.](?= )")
_CUES = {
    **dict.fromkeys(("deposit", "buy"), RowType.DEPOSIT),
    **dict.fromkeys(("withdrawal", "sell", "dividend"), RowType.WITHDRAWAL),
    **dict.fromkeys(("value", "balance"), RowType.VALUE),
}
MARKERS = (
    "now",
    "and",
    "since",
    "until",
    "in_year",
    "a_year_ago",
    "years_ago",
    "months_ago",
    "monthly",
    "weekly",
    "quarterly",
    "yearly",
)


class Kind(Enum):
    """What a token is."""

    DATE = auto()
    AMOUNT = auto()
    CUE = auto()
    MARKER = auto()
    BREAK = auto()


class Token(NamedTuple):
    """One piece of the sentence. Only the fields of its kind are set."""

    kind: Kind
    text: str
    day: datetime.date | None = None
    is_rough: bool = False
    """The date has no day."""
    is_order_open: bool = False
    amount: float = 0.0
    currency: str = ""
    cue: RowType | None = None
    markers: frozenset[str] = frozenset()

    @property
    def may_be_year(self) -> bool:
        return self.kind is Kind.AMOUNT and _BARE_YEAR.fullmatch(self.text) is not None


def tokens_of(text: str, *, is_month_first: bool) -> list[Token]:
    text = normalise(text).replace(NO_BREAK, " ")
    # A comma after a date parts two cells, though digits follow it.
    text = re.sub(r"(\d[-/.]\d\d?[-/.]\d+),(?=\S)", r"\1 ", text)
    return list(_scan(text, _month_names(text), is_month_first))


def _month_names(text: str) -> Months:
    names = {fold(match["name"]) for match in _NAMED_DATES[-1].finditer(text)}
    others = [name for name in names if name not in ENGLISH and not phrases("rows").find((name,))]
    others = [name for name in others if not phrases("words").find((name,))]
    return find_language(((name,), 1) for name in others) if others else ENGLISH


def _scan(text: str, months: Months, is_month_first: bool) -> Iterator[Token]:
    at = 0
    while at < len(text):
        token = _date_at(text, at, months, is_month_first) or _amount_at(text, at) or _words_at(text, at)
        if token is None and (mark := _BREAK.match(text, at)):
            token = Token(Kind.BREAK, mark[0])
        if token:
            yield token
        word = None if token else WORD.match(text, at)
        at += len(token.text) if token else len(word[0]) if word else 1


def _date_at(text: str, at: int, months: Months, is_month_first: bool) -> Token | None:
    if found := _NUMERIC_DATE.match(text, at):
        if found["a"]:
            day, month = int(found["a"]), int(found["b"])
            is_open = max(day, month) <= 12 and day != month and found["other"] != "."
            if month > 12 or (is_month_first and day <= 12):
                day, month = month, day
            return _date(found[0], found["c"], month, day)._replace(is_order_open=is_open)
        if found["y"]:
            return _date(found[0], found["y"], int(found["m"]), int(found["d"]))
        return _date(found[0], found["year"] or found["year_last"], int(found["month"] or found["month_first"]), None)
    for pattern in _NAMED_DATES:
        if (found := pattern.match(text, at)) and (month := months.get(fold(found["name"]), 0)):
            return _date(found[0], found["year"].lstrip("'"), month, int(found["day"]) if found["day"] else None)
    return None


def _date(text: str, year: str, month: int, day: int | None) -> Token:
    number = int(year)
    if len(year) == 2:
        number += 2000 if 2000 + number <= datetime.date.today().year + 1 else 1900
    try:
        if not 1900 <= number < 2200:
            raise ValueError(year)
        return Token(Kind.DATE, text, datetime.date(number, month, 1 if day is None else day), is_rough=day is None)
    except ValueError:
        raise Refusal(wording.NOT_A_DATE.format(text=quote(text))) from None


def _amount_at(text: str, at: int) -> Token | None:
    found = _BRACKETED.match(text, at) or _AMOUNT.match(text, at)
    if not found:
        return None
    written = found[0]
    number = read_number(_LAKH.sub(" lakh", written), amount=True)
    value = number.value
    if word := _NEXT_WORD.match(text, found.end()):
        scale = next((size for name, size in _SCALES.items() if listed(name).meaning(word[1])), None)
        if scale:
            written, value = written + word[0], value * scale
        elif word[0] == word[1] and written[-1].isdigit():
            raise Refusal(wording.NOT_MONEY.format(text=quote(written + word[0])))
    if _MIL.search(written) and not is_english(text):
        value /= 1000
    if number.percent or abs(value) > LARGEST_AMOUNT:
        raise Refusal(wording.NOT_MONEY.format(text=quote(written)))
    return Token(Kind.AMOUNT, written, amount=value, currency=currency_of(number.currency))


_PHRASE = re.compile(rf"(?:{WORD.pattern})(?:[ '-](?:{WORD.pattern})){{0,3}}")


def _words_at(text: str, at: int) -> Token | None:
    found = _PHRASE.match(text, at)
    if not found:
        return None
    known = _known_phrases()
    for word in reversed(list(WORD.finditer(found[0]))):
        piece = found[0][: word.end()]
        if token := known.get(words_of(piece)):
            return token._replace(text=piece)
    first = next(WORD.finditer(found[0]))[0]
    stems = [match.phrase.meaning for match in phrases("rows").find(words_of(first))]
    return Token(Kind.CUE, first, cue=_CUES[stems[0]]) if stems and stems[0] in _CUES else None


@cache
def _known_phrases() -> dict[tuple[str, ...], Token]:
    """Where a phrase has several meanings, the later of these stands."""
    known = dict.fromkeys(
        (*listed("fee", "rows").exact, *listed("gain").exact), Token(Kind.CUE, "", cue=RowType.UNKNOWN)
    )
    for words in {words for marker in MARKERS for words in listed(marker).exact}:
        known[words] = Token(
            Kind.MARKER, "", markers=frozenset(each for each in MARKERS if words in listed(each).exact)
        )
    for name, cue in _CUES.items():
        of_rows = (words for words, phrase in phrases("rows").exact.items() if phrase.meaning == name)
        known |= dict.fromkeys((*listed(name).exact, *of_rows), Token(Kind.CUE, "", cue=cue))
    return known


def months_after(day: datetime.date, months: int) -> datetime.date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return datetime.date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
