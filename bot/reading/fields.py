"""A command's fields, and the reading of one field's value from what was typed."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from bot.problems import Doubt, Option, Refusal
from bot.reading.numbers.values import Number, normalise, read_number, read_numbers
from bot.series import Series
from bot.text import MONTHS, YEARS, Message, Text, _, number, percent, pgettext, shorten
from bot.text.currencies import currency_code

NOT_A_NUMBER = _('I can\'t read "{text}" as one number.')
OUT_OF_RANGE = _("{label} must be from {low} to {high}, and you sent {text}.")
NOT_A_RATE = _('{label} is a percentage, and "{text}" is an amount of money.')
NOT_A_PERCENTAGE = _('{label} can\'t be a percentage, and you sent "{text}".')
NOT_AN_OPTION = _('I don\'t know "{text}". {label} can be: {options}.')
NOT_A_WINDOW = _('I can\'t read "{text}" as a span of time.')
NOT_A_SYMBOL = _('"{text}" is not a currency sign or a short code.')
NOT_A_CURRENCY = _('I don\'t know the currency "{text}".')
HOW_OFTEN = _('How often is "{text}"?')
EVERY_MONTH = pgettext("how often money is paid", "A month")
EVERY_YEAR = pgettext("how often money is paid", "A year")
DECIMAL_OR_PERCENT = _('Is "{text}" a decimal or a percentage?')

TIMES_A_YEAR = {"day": 365, "week": 52, "fortnight": 26, "month": 12, "quarter": 4, "half-year": 2, "year": 1}
_TRADING_DAYS = 252
_LONGEST_QUOTE = 40


class FieldType(Enum):
    """What a field's text is read as."""

    RATE = auto()
    YEARS = auto()
    AMOUNT = auto()
    FLOW = auto()
    WORD = auto()
    WINDOW = auto()
    NUMBERS = auto()
    SYMBOL = auto()
    CURRENCY = auto()
    NAME = auto()
    TEXT = auto()


class AsRead(NamedTuple):
    """A result's series, and what decides which other readings of it are worth offering."""

    series: Series
    is_given: bool
    """The field in question has a value, so the series may have been cut or resampled by it."""
    is_fetched: bool
    """It came from a ticker, so there may be more of it."""
    is_raw: bool
    """It came from text or a file, so its values could mean something else."""


@dataclass(frozen=True)
class Field:
    """One input of a command: its name in a message, its type and range, and how to ask for it."""

    name: str
    label: Text
    kind: FieldType
    question: Text
    suggestions: tuple[str, ...] = ()
    """Common answers, for buttons. The first is the example."""
    words: tuple[tuple[str, str], ...] = ()
    """For a WORD: each spelling and what it means."""
    ignored: tuple[str, ...] = ()
    """For NUMBERS: words that may stand among them and change nothing."""
    low: float = 0
    high: float = 0
    """The range, in percent for a rate."""
    default: str = ""
    required: bool = False
    guided: bool = False
    """Optional, but offered in the guided conversation."""
    stands_alone: bool = False
    """Its value needs no name before it: `monthly`, `20y`, `$10k`, `500/month`."""
    from_history: bool = False
    """A series gives it, so it cannot be typed beside one."""
    about_history: bool = False
    """It says how to read a series, so it has no meaning without one."""
    rival: str = ""
    """A field that takes its place: a request has at most one of the two."""
    decimal_below: float = 0
    """Where return and volatility are decimals, a bare figure under this size is a decimal too."""
    is_deviation: bool = False
    """A rate that grows with the root of time, where any other compounds."""
    listed: bool = True
    """/help names it among what can be added. Not so one that is said in other words, or set by a button."""
    labels: tuple[Option, ...] = ()
    """The button label of each suggestion that is a word, since a label is translated and a value is not."""
    offered: tuple[str, ...] = ()
    """Values that a result offers as buttons, for as long as the field has none."""
    alternatives: Callable[[AsRead], Sequence[Option]] | None = None
    """For a field that says how a series is read: the other readings, which the Change menu offers."""


class BadValue(Refusal):
    """A refusal that another value of one field would mend."""

    def __init__(self, field_name: str, cause: Text, remedy: Text = "") -> None:
        super().__init__(cause, remedy)
        self.field_name = field_name


class Flow(NamedTuple):
    """Money paid in or taken out. `size` is a fraction of the start where `of_start` is set."""

    size: float
    times_a_year: int
    of_start: bool = False
    currency: str = ""


class Amount(float):
    """A sum of money, which remembers the currency sign or code that it was given with."""

    currency: str

    def __new__(cls, size: float, currency: str = "") -> "Amount":
        amount = super().__new__(cls, size)
        amount.currency = currency
        return amount


class Rate(float):
    """A yearly rate as a fraction, which remembers the rate a period that it was given as."""

    per_period: float
    times_a_year: int

    def __new__(cls, yearly: float, per_period: float | None = None, times_a_year: int = 1) -> "Rate":
        rate = super().__new__(cls, yearly)
        rate.per_period, rate.times_a_year = yearly if per_period is None else per_period, times_a_year
        return rate


_TIMES_BY_INITIAL = {name[0]: times for name, times in TIMES_A_YEAR.items()} | {"a": 1}
PERIOD = (
    r"(?:/ ?|\b(?:a|per|each|every) )"
    r"(?P<period>days?|fortnights?|half-year|weeks?|wk|w|months?|mth|mo|m|quarters?|qtr|q|years?|yr|y|annum)\b"
    r"|(?<![^\W\d])p\.?(?P<latin>[am])\b\.?"
)
ADVERB = r"(?P<adverb>weekly|monthly|quarterly|yearly|annually)\b"
YEARS_UNIT = r"(?:years?|yrs?|y)"
MONTHS_UNIT = r"(?:months?|mos?)"
WINDOW = (
    r"(?:max|ytd|(?:since|from) (?:1[89]|20)\d\d(?:-\d\d(?:-\d\d)?)?"
    rf"|(?:(?:last|past) )?\d{{1,3}} ?-?(?:{YEARS_UNIT}|{MONTHS_UNIT}))"
)
_DATE = r"((?:1[89]|20)\d\d(?:-\d\d){0,2})"
_DATE_RANGE = re.compile(rf"(?:since |from )?{_DATE}(?: to | until | ?- ?){_DATE}")
_TRAILING_PERIOD = re.compile(rf"\s*(?:{PERIOD}|{ADVERB})$", re.IGNORECASE)


def read_value(field: Field, text: str, *, decimals: bool = False) -> float | Flow | str | list[Number]:
    """The value of `field`, rates as fractions. `decimals` says that the request's rates are written as decimals."""
    text = normalise(text).strip()
    match field.kind:
        case FieldType.RATE:
            return _rate(field, text, decimals)
        case FieldType.YEARS:
            return _years(field, text)
        case FieldType.AMOUNT:
            return _amount(field, text)
        case FieldType.FLOW:
            return _flow(field, text)
        case FieldType.WORD:
            return _word(field, text)
        case FieldType.WINDOW:
            return _window(field, text)
        case FieldType.NUMBERS:
            return _numbers(field, text)
        case FieldType.SYMBOL:
            return _symbol(field, text)
        case FieldType.CURRENCY:
            return _currency(field, text)
        case FieldType.NAME | FieldType.TEXT:
            return text


def written_number(field: Field, text: str) -> Number:
    """The number in `text` as it was written, less any "a month" or "a year"."""
    try:
        return read_number(_split_period(text)[0], amount=field.kind in (FieldType.AMOUNT, FieldType.FLOW))
    except Refusal:
        raise BadValue(field.name, NOT_A_NUMBER.format(text=_quoted(text))) from None


def look_like_decimals(numbers: list[Number]) -> bool:
    """All are bare and under 1, and some are not zero."""
    return any(each.value for each in numbers) and all(not each.percent and abs(each.value) < 1 for each in numbers)


def written_as_decimals(fields: Mapping[str, Field], values: Mapping[str, str]) -> bool:
    """Return and volatility are decimals only when both are bare and under 1, or a word says so."""
    if lists := [name for name in ("returns", "vols") if name in values]:
        return look_like_decimals([each for name in lists for each in _numbers(fields[name], values[name])])
    figures = {name: written_number(fields[name], values[name]) for name in ("return", "cagr", "vol") if name in values}
    if not figures:
        return False
    if "unit" in values:
        return _word(fields["unit"], values["unit"]) == "decimals"
    small = [name for name, figure in figures.items() if not figure.percent and abs(figure.value) < 1]
    if len(small) == len(figures):
        return any(figure.value for figure in figures.values()) or len(figures) < 2
    for name in small:
        if figures[name].value and any(figure.percent for figure in figures.values()):
            options = [f"{figures[name].value * scale:g}%" for scale in (100, 1)]
            question = DECIMAL_OR_PERCENT.format(text=f"{name} {values[name]}")
            raise Doubt(question, name, [Option(option, option) for option in options])
    return False


def _quoted(text: str) -> str:
    return shorten(text, _LONGEST_QUOTE)


def _split_period(text: str) -> tuple[str, int | None]:
    found = _TRAILING_PERIOD.search(text) if len(text) < 100 else None
    if not found:
        return text, None
    word = found["period"] or found["latin"] or found["adverb"]
    return text[: found.start()], _TIMES_BY_INITIAL[word[0].lower()]


def _refusal(field: Field, template: Message, text: str, **more: Text) -> BadValue:
    return BadValue(field.name, template.format(label=field.label, text=_quoted(text), **more))


def _in_range(field: Field, value: float, text: str) -> float:
    if not field.low <= value <= field.high:
        raise _refusal(field, OUT_OF_RANGE, text, low=_limit(field, field.low), high=_limit(field, field.high))
    return value


def _limit(field: Field, value: float) -> Text:
    if field.kind is FieldType.RATE:
        return percent(value / 100, trimmed=True)
    if field.kind is not FieldType.YEARS:
        return number(value, trimmed=True)
    return MONTHS.format(count=round(value * 12)) if 0 < value < 1 else YEARS.format(count=number(value, trimmed=True))


def _rate(field: Field, text: str, decimals: bool) -> Rate:
    figure = written_number(field, text)
    if figure.currency:
        raise _refusal(field, NOT_A_RATE, text)
    is_decimal = decimals and not figure.percent and abs(figure.value) < field.decimal_below
    rate = _in_range(field, figure.value * 100 if is_decimal else figure.value, text) / 100
    times = _split_period(text)[1] or 1
    if times == 1:
        return Rate(rate)
    if field.is_deviation:
        return Rate(rate * math.sqrt(_TRADING_DAYS if times == TIMES_A_YEAR["day"] else times), rate, times)
    return Rate((1 + rate) ** times - 1, rate, times)


def _years(field: Field, text: str) -> float:
    if both := re.fullmatch(rf"(\d{{1,3}}) ?{YEARS_UNIT} (?:and )?(\d\d?) ?{MONTHS_UNIT}", text, re.IGNORECASE):
        return _in_range(field, int(both[1]) + int(both[2]) / 12, text)
    digits, months = re.subn(rf"[ -]?(?:{MONTHS_UNIT}|m)$", "", text, flags=re.IGNORECASE)
    figure = written_number(field, re.sub(rf"(?<=\d) ?-?{YEARS_UNIT}$", "", digits, flags=re.IGNORECASE))
    if figure.percent:
        raise _refusal(field, NOT_A_PERCENTAGE, text)
    return _in_range(field, figure.value / 12 if months else figure.value, text)


def _amount(field: Field, text: str) -> Amount:
    figure = written_number(field, text)
    if figure.percent:
        raise _refusal(field, NOT_A_PERCENTAGE, text)
    if _split_period(text)[1]:
        raise _refusal(field, NOT_A_NUMBER, text)
    return Amount(_in_range(field, figure.value, text), figure.currency)


def _flow(field: Field, text: str) -> Flow:
    figure, times_a_year = written_number(field, text), _split_period(text)[1]
    size = _in_range(field, figure.value, text)
    if figure.percent:
        return Flow(size / 100, times_a_year or 1, of_start=True)
    if size and not times_a_year:
        options = [Option(EVERY_MONTH, f"{text}/month"), Option(EVERY_YEAR, f"{text}/year")]
        raise Doubt(HOW_OFTEN.format(text=f"{field.name} {text}"), field.name, options)
    return Flow(size, times_a_year or 12, currency=figure.currency)


def _word(field: Field, text: str) -> str:
    meanings = dict(field.words)
    if text.lower() not in meanings:
        raise _refusal(field, NOT_AN_OPTION, text, options=", ".join(dict.fromkeys(meanings.values())))
    return meanings[text.lower()]


def _window(field: Field, text: str) -> str:
    text = text.lower()
    if dates := _DATE_RANGE.fullmatch(text):
        first, last = dates.groups()
        # 2020-06 to 2020 runs to that year's end, and 2020 to 2018 is the wrong way round.
        return f"{last} to {first}" if last < first[: len(last)] else f"{first} to {last}"
    if re.fullmatch(rf"(?:in|until) {_DATE}", text):
        return text
    if re.fullmatch(r"\d{4}(-\d\d){0,2}", text):
        text = "since " + text
    if not re.fullmatch(rf"{WINDOW}|\d{{1,3}}m", text):
        raise _refusal(field, NOT_A_WINDOW, text)
    span = re.fullmatch(r"(?:last |past )?(\d+) ?-?([ym])[a-z]*", text)
    return span[1] + span[2] if span else text.replace("from", "since")


def _numbers(field: Field, text: str) -> list[Number]:
    if text.lower() in dict(field.words):
        return []
    try:
        return read_numbers(
            re.sub(r"([^\W\d]+):?", lambda word: " " if word[1].lower() in field.ignored else word[0], text)
        )
    except Refusal as refusal:
        raise BadValue(field.name, refusal.cause) from None


def _currency(field: Field, text: str) -> str:
    if code := currency_code(text.lower().removeprefix("in ").removeprefix("to ")):
        return code
    raise _refusal(field, NOT_A_CURRENCY, text)


def _symbol(field: Field, text: str) -> str:
    if text.lower() == "none":
        return ""
    if not re.fullmatch(r"[^\s\d%/@#<>&]{1,4}", text) or not text.isprintable():
        raise _refusal(field, NOT_A_SYMBOL, text)
    return text
