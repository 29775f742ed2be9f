"""The grammar of one number, in any script and with any decimal mark."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bot.problems import Refusal
from bot.reading.numbers import wording
from bot.reading.quoting import quote
from bot.text import Text

NO_BREAK = "\u00a0"
MARKS = ".,"

_SPELLINGS = {
    "-": "‐‑‒–—―−﹘﹣⁻₋➖ー˗",
    "+": "﹢➕",
    "%": "٪﹪",
    ".": "٫。",
    ",": "،",
    ";": "؛、",
    "'": "٬’‘ʼ´′",
    NO_BREAK: "\u00a0\u202f\u2009\u2007",
    "\n": "\r\x0b\x0c\x85\u2028\u2029",
    "": "\ufe0e\ufe0f",
}
_PLAIN = {character: plain for plain, characters in _SPELLINGS.items() for character in characters}
_UNUSUAL = re.compile(r"[^\0\n\t -~]")

_SCALES = {
    **dict.fromkeys(("k", "thousand", "тыс"), 3),
    **dict.fromkeys(("万", "萬", "만"), 4),
    **dict.fromkeys(("lakh", "lakhs", "lac", "lacs"), 5),
    **dict.fromkeys(("m", "mm", "mn", "mil", "mio", "mln", "million", "millions", "млн"), 6),
    **dict.fromkeys(("cr", "crore", "crores"), 7),
    **dict.fromkeys(("亿", "億", "억"), 8),
    **dict.fromkeys(("b", "bn", "billion", "billions", "млрд"), 9),
}
_SCALE = "|".join(sorted(_SCALES, key=len, reverse=True))
_CODES = (
    "usd|usdt|eur|gbp|gbx|jpy|chf|cad|aud|nzd|cny|rmb|hkd|sgd|inr|krw|rub|uah|try|brl|mxn|zar|sek|nok|dkk|pln|czk|huf"
    "|ron|ils|aed|sar|egp|ngn|kes|pkr|bdt|idr|myr|thb|php|vnd|twd|ars|clp|cop|kzt"
)
_CURRENCY_WORDS = {"dollar": "$", "euro": "€", "pound": "£", "rupee": "₹", "rs": "₹"}
CURRENCY = (
    r"(?:(?:us|au|ca|hk|nz|nt|mx|[acrs])?\$|[£¥€¢฿﷼￥￡￦\u20a0-\u20bf元円원]"
    rf"|(?:{_CODES}|dollars?|euros?|pounds?|rupees?|rs\.?|rp|rm|zł|kč|kr\.?|tl|руб\.?|грн)(?![^\W\d]))"
)
"""Matches ignoring case."""
SCALE = rf"(?:{_SCALE})(?![^\W\d])"
PERCENT = r"(?:%|per ?cent\b|pct?\b)"

_NUMBER = re.compile(
    rf"(?P<open>\()? ?(?P<sign>[-+])? ?(?P<before>{CURRENCY}|%)? ?(?P<inner_open>\()?(?P<inner_sign>[-+])? ?"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]{0,60}\d)?)(?:\.|[.,]-)??(?:e(?P<exponent>[-+]?\d{1,3}))?"
    rf" ?(?P<scale>{SCALE})? ?(?P<close>\))? ?(?P<after>{CURRENCY}|{PERCENT})? ?(?P<last_close>\))?",
    re.IGNORECASE,
)
_PLAIN_NUMBER = re.compile(r"(-)?([0-9]{1,20}(\.(?:[0-9]{1,2}|[0-9]{4,20}))?)(%)?")
"""Most numbers are this simple, and need none of the slower grammar."""
_LONGEST_NUMBER = 100


def _grammar(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{other}' ]\d{{3}})+|[1-9]\d?(?:[{other}]\d\d)+[{other}]\d{{3}}"
    return re.compile(rf"(?:\d*|{grouped})(?:[{mark}]\d+)?")


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}
_TO_PLAIN = {".": str.maketrans("", "", ",' "), ",": str.maketrans(",", ".", ".' ")}


class Written(NamedTuple):
    """A number whose decimal mark is still open."""

    digits: str
    negative: bool
    exponent: int
    percent: bool
    currency: str
    marks: str
    """The decimal marks under which `digits` is well formed."""

    @property
    def ambiguous(self) -> bool:
        """Like 1,234, which is either a little over one or over a thousand."""
        return len(self.marks) == 2 and ("." in self.digits or "," in self.digits)

    def value(self, mark: str) -> float:
        """Under `mark`, or under the only mark that fits."""
        plain = self.digits.translate(_TO_PLAIN[mark if mark in self.marks else self.marks])
        size = float(f"{plain}e{self.exponent}")
        return -size if self.negative and size else size


def normalise(text: str) -> str:
    """The text with plain digits, signs, spaces and line breaks. No-break spaces all become `NO_BREAK`."""
    if text.isascii() and not any(character in text for character in "\r\x0b\x0c"):
        return text
    return _UNUSUAL.sub(_plain_character, text.replace("\r\n", "\n"))


def _plain_character(match: re.Match[str]) -> str:
    character = match[0]
    if character == "ー" and not match.string[match.end() : match.end() + 1].isdecimal():
        return character  # A minus only before a digit; otherwise part of a Japanese word.
    if character in _PLAIN:
        return _PLAIN[character]
    if "！" <= character <= "～":
        return unicodedata.normalize("NFKC", character)
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    return {"Cf": "", "Zs": " ", "Cs": "\ufffd"}.get(unicodedata.category(character), character)


def parse(text: str) -> Written | None:
    """The one number that normalised text spells, if it does."""
    if plain := _PLAIN_NUMBER.fullmatch(text):
        return Written(plain[2], bool(plain[1]), 0, bool(plain[4]), "", "." if plain[3] else MARKS)
    match = _NUMBER.fullmatch(" ".join(text.split())) if len(text) <= _LONGEST_NUMBER else None
    if match is None:
        return None
    opened = bool(match["open"]) + bool(match["inner_open"])
    if opened != bool(match["close"]) + bool(match["last_close"]) or opened > 1:
        return None
    marks = "".join(mark for mark in MARKS if _GRAMMARS[mark].fullmatch(match["digits"]))
    if match["exponent"] and marks == MARKS:
        marks = next((mark for mark in MARKS if mark in match["digits"]), marks)
    sign = (match["sign"] or "") + (match["inner_sign"] or "")
    units = [unit for unit in match.group("before", "after") if unit]
    currencies = [unit for unit in units if not re.fullmatch(PERCENT, unit, re.IGNORECASE)]
    percent = len(currencies) < len(units)
    scale = _SCALES.get((match["scale"] or "").lower(), 0)
    if not marks or len(sign) > 1 or (percent and (currencies or scale)):
        return None
    negative = sign == "-" or (opened == 1 and not sign)
    currency = _currency_name(currencies[0]) if currencies else ""
    written = Written(match["digits"], negative, int(match["exponent"] or 0) + scale, percent, currency, marks)
    return written if all(math.isfinite(written.value(mark)) for mark in marks) else None


def _currency_name(text: str) -> str:
    word = text.lower().rstrip(".")
    sign = _CURRENCY_WORDS.get(word) or _CURRENCY_WORDS.get(word.removesuffix("s"))
    return sign or (text.upper() if re.fullmatch(_CODES, word) else text)


def settled_mark(numbers: Iterable[Written]) -> str | None:
    """The decimal mark, where some of the numbers allow only one and none allows only the other."""
    marks = {number.marks for number in numbers} - {MARKS}
    return marks.pop() if len(marks) == 1 else None


def parse_all(texts: Sequence[str], remedy: Text) -> list[Written]:
    """Every text as a number, or a refusal that quotes the first that is not one."""
    numbers = []
    for position, text in enumerate(texts, start=1):
        number = parse(text)
        if number is None:
            cause = wording.UNREADABLE_VALUE.format(text=quote(text), position=position)
            raise Refusal(cause, remedy)
        numbers.append(number)
    return numbers
