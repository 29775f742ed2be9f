"""Periods that are named but not dated: Jan, Q1, Year 3, Mon."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from bot.problems import Refusal
from bot.reading import remedies
from bot.reading.dates import wording
from bot.reading.dates.months import ENGLISH, NAMES, find_language, fold
from bot.reading.dates.shapes import plain_cells
from bot.reading.quoting import quote

PERIOD_WORDS = {
    **dict.fromkeys(("year", "yr", "y", "jahr", "año", "ano", "année", "anno", "год"), "yearly"),
    **dict.fromkeys(("quarter", "qtr", "q"), "quarterly"),
    **dict.fromkeys(("month", "mo", "m", "monat", "mes", "mês", "mois", "месяц", "月", "월"), "monthly"),
    **dict.fromkeys(("week", "wk", "w", "woche", "semana", "semaine"), "weekly"),
    **dict.fromkeys(("day", "d", "tag", "día", "dia", "jour", "день", "日", "일"), "daily"),
    "period": "",
}
WEEKDAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"

_DAY_WITHOUT_YEAR = re.compile(r"\d\d?[-/.]\d\d?\.?")
_MOST_MONTH_NAMES = 20  # Twelve, and room for a header and totals. More words are not worth another language.


class Sequenced(NamedTuple):
    """What a column of labels says of its rows' frequency, order and gaps."""

    frequency: str = ""
    newest_first: bool = False
    missing: tuple[str, ...] = ()
    are_names: bool = False
    """They name things, such as holdings, and not periods."""


def month_numbers(cells: Sequence[str], *, any_language: bool) -> list[int]:
    """Each cell's month, or 0."""
    words = [re.sub(r"[. ]|\(?%\)?", "", fold(cell[:30])) for cell in plain_cells(cells)]
    names = [word for word in words if len(word) > 1 and not any(map(str.isdigit, word))]
    foreign = any_language and 3 <= len(set(names)) <= _MOST_MONTH_NAMES
    months = find_language(((name,), 1) for name in set(names)) if foreign else ENGLISH
    numbered = [
        re.fullmatch(r"(?:thang|thg)?(1[0-2]|0?[1-9])[月월]|(?:thang|thg)(1[0-2]|[1-9])", word) for word in words
    ]
    return [
        int(match[1] or match[2]) if match else months.get(word, 0) for word, match in zip(words, numbered, strict=True)
    ]


def read_labels(labels: Sequence[str], heading: str) -> Sequenced:
    """What labels say of frequency and order. `heading` is their column's name, which explains a plain 1, 2, 3."""
    plain = [label.lower() for label in plain_cells(labels)]
    numbered = [re.fullmatch(r"([^\W\d]*) ?#?(\d{1,6})[.):]?", label) for label in plain]
    matches = [match for match in numbered if match]
    if len(matches) == len(plain) and len({match[1] for match in matches}) == 1:
        word = matches[0][1] or heading.lower().strip().removesuffix("s")
        numbers = [int(match[2]) for match in matches]
        frequency = PERIOD_WORDS.get(word, "")
        if frequency == "quarterly" and max(numbers) <= 4:
            return _cycle(numbers, ["Q1", "Q2", "Q3", "Q4"], frequency)
        if word not in ("tháng", "thg"):
            return _count(numbers, labels[0].rstrip("0123456789.):"), frequency)
    if all(re.fullmatch(WEEKDAY, label) for label in plain):
        return Sequenced("daily")
    months = month_numbers(labels, any_language=True)
    if all(months) and len(set(months)) * 2 > min(len(months), 7):
        return _cycle(months, [name[:3] for name in NAMES], "monthly")
    if all(months) or all(_DAY_WITHOUT_YEAR.fullmatch(label) for label in plain):
        raise Refusal(wording.DATES_WITHOUT_YEAR.format(text=quote(labels[0])), remedies.MEND_DATES)
    # Dates that we cannot read must not pass for names, since their order and frequency would be lost.
    if 2 * sum(sum(map(str.isdigit, label)) >= 4 for label in plain) > len(plain):
        raise Refusal(wording.UNREADABLE_DATE.format(text=quote(labels[0])), remedies.MEND_DATES)
    return Sequenced(
        are_names=not any(re.search(r"\d", label) for label in plain[:3]) and len(set(plain)) == len(plain)
    )


def _count(numbers: list[int], prefix: str, frequency: str) -> Sequenced:
    rising = sorted(numbers)
    skipped = (number for low, high in pairwise(rising) for number in range(low + 1, min(high, low + 13)))
    return Sequenced(frequency, numbers == rising[::-1] != rising, tuple(f"{prefix}{number}" for number in skipped))


def _cycle(numbers: list[int], names: list[str], frequency: str) -> Sequenced:
    """Months or quarters, which start again each year."""
    size = len(names)
    forwards = [(after - before) % size for before, after in pairwise(numbers)]
    if size == 12 and set(forwards) in ({3}, {9}) and len(forwards) > 1:
        return Sequenced("quarterly", forwards[0] == 9)
    newest_first = forwards.count(size - 1) > forwards.count(1)
    ordered = numbers[::-1] if newest_first else numbers
    missing = (
        names[(before + step - 1) % size]
        for before, after in pairwise(ordered)
        for step in range(1, (after - before) % size)
    )
    return Sequenced(frequency, newest_first, tuple(missing))
