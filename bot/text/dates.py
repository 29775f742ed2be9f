"""Dates and spans of time as values that each language writes."""

import datetime
from dataclasses import dataclass

from bot.text.language import Language
from bot.text.message import Message, Wordable, _, ngettext
from bot.text.numbers import number

YEARS = ngettext("{count} year", "{count} years")
MONTHS = ngettext("{count} month", "{count} months")
DAYS = ngettext("{count} day", "{count} days")
YEARS_AND_MONTHS = _("{years} {months}")

_DAYS_A_YEAR = 365.25
_MOST_DAYS = 60
_NEARLY_A_YEAR = 0.96  # From here it would round to 12 months.
_ISO_LENGTH = {1: len("2024"), 4: len("2024-03"), 12: len("2024-03")}


@dataclass(frozen=True)
class Date(Wordable, tag="date"):
    """A day, a month or a year."""

    iso: str
    """Such as 2024-03-15, 2024-03 or 2024."""

    def word(self, language: Language) -> str:
        # English readers differ on the order of day and month, so they get the one that nobody misreads.
        if language.code.startswith("en") or "-" not in self.iso:
            return self.iso
        from babel.dates import format_date

        year, month, *day = map(int, self.iso.split("-"))
        pattern = language.locale.datetime_skeletons["yMd" if day else "yM"].pattern
        padded = pattern.replace("dd", "d").replace("d", "dd").replace("MM", "M").replace("M", "MM")
        return format_date(datetime.date(year, month, day[0] if day else 1), padded, language.locale)


@dataclass(frozen=True)
class MonthName(Wordable, tag="month"):
    """A month's short name, as on a chart's axis. January is 1."""

    month: int

    def word(self, language: Language) -> str:
        name: str = language.locale.months["stand-alone"]["abbreviated"][self.month]
        return name.removesuffix(".")


def date(day: object, periods_per_year: int = 252) -> Date:
    """A `datetime.date` or `numpy.datetime64`, no finer than its series."""
    return Date(str(day)[: _ISO_LENGTH.get(periods_per_year, len("2024-03-15"))])


def duration(years: float) -> Message:
    """Roughly, in one unit: 12 days, 6 months, 2.5 years."""
    if years < _MOST_DAYS / _DAYS_A_YEAR:
        return DAYS.format(count=round(years * _DAYS_A_YEAR))
    if years < _NEARLY_A_YEAR:
        return MONTHS.format(count=round(years * 12))
    return YEARS.format(count=number(round(years, 1), trimmed=True))


def years_and_months(months: int) -> Message:
    """Exactly: 15 years 5 months."""
    years, rest = divmod(months, 12)
    if years and rest:
        return YEARS_AND_MONTHS.format(years=YEARS.format(count=years), months=MONTHS.format(count=rest))
    return YEARS.format(count=years) if years else MONTHS.format(count=rest)
