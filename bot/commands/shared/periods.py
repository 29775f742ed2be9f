"""Wording that depends on how far apart a series' values are, and on where in it a value lies."""

from typing import NamedTuple

from bot.charts import Periods
from bot.reading.fields import TIMES_A_YEAR
from bot.series import Series
from bot.text import DAYS, MONTHS, YEARS, Message, Text, _, date, ngettext, pgettext


class ByPeriod(NamedTuple):
    """One whole message for each period, since other languages inflect the words around "day" or "month"."""

    day: Message
    week: Message
    month: Message
    quarter: Message
    year: Message

    def of(self, periods_per_year: int) -> Message:
        return {52: self.week, 12: self.month, 4: self.quarter, 1: self.year}.get(periods_per_year, self.day)


PERIOD_COUNT = ByPeriod(
    DAYS, ngettext("{count} week", "{count} weeks"), MONTHS, ngettext("{count} quarter", "{count} quarters"), YEARS
)
RETURN_COUNT = ByPeriod(
    ngettext("{count} daily return", "{count} daily returns"),
    ngettext("{count} weekly return", "{count} weekly returns"),
    ngettext("{count} monthly return", "{count} monthly returns"),
    ngettext("{count} quarterly return", "{count} quarterly returns"),
    ngettext("{count} yearly return", "{count} yearly returns"),
)
RETURNS = ByPeriod(
    _("Daily returns"), _("Weekly returns"), _("Monthly returns"), _("Quarterly returns"), _("Yearly returns")
)
FREQUENCY = ByPeriod(
    pgettext("frequency of data", "daily"),
    pgettext("frequency of data", "weekly"),
    pgettext("frequency of data", "monthly"),
    pgettext("frequency of data", "quarterly"),
    pgettext("frequency of data", "yearly"),
)
PER_PERIOD = ByPeriod(
    pgettext("column heading: per period", "A day"),
    pgettext("column heading: per period", "A week"),
    pgettext("column heading: per period", "A month"),
    pgettext("column heading: per period", "A quarter"),
    pgettext("column heading: per period", "A year"),
)
BEST = ByPeriod(_("Best day"), _("Best week"), _("Best month"), _("Best quarter"), _("Best year"))
WORST = ByPeriod(_("Worst day"), _("Worst week"), _("Worst month"), _("Worst quarter"), _("Worst year"))
NUMBERED = ByPeriod(
    pgettext("in place of a date", "day {number}"),
    pgettext("in place of a date", "week {number}"),
    pgettext("in place of a date", "month {number}"),
    pgettext("in place of a date", "quarter {number}"),
    pgettext("in place of a date", "year {number}"),
)
THE_START = pgettext("in place of a date", "the start")
DATE_RANGE = pgettext("two dates", "{first} to {last}")
_EVERY = {
    "day": _("{amount} a day"),
    "week": _("{amount} a week"),
    "fortnight": _("{amount} a fortnight"),
    "month": _("{amount} a month"),
    "quarter": _("{amount} a quarter"),
    "half-year": _("{amount} every half year"),
    "year": _("{amount} a year"),
}


def period_named(times_a_year: int) -> str:
    """The key in `TIMES_A_YEAR` of a flow's or a rate's period."""
    return next(name for name, times in TIMES_A_YEAR.items() if times == times_a_year)


def for_period(figure: Text, period: str) -> Message:
    """Such as "500 a month" or "1% a week"."""
    return _EVERY[period].format(amount=figure)


def date_range(series: Series) -> Text:
    """Empty for a series without dates."""
    if series.dates is None:
        return ""
    first, last = (date(day, series.periods_per_year) for day in series.dates[[0, -1]])
    return DATE_RANGE.format(first=first, last=last)


def return_periods(series: Series) -> Periods:
    """The date or label of each return."""
    if series.dates is not None:
        return series.return_dates
    return series.labels[-len(series.returns) :] or None


def value_periods(series: Series) -> Periods:
    """The date or label of each value."""
    return series.dates if series.dates is not None else series.labels or None


def when(series: Series, position: int) -> Text:
    """The end of the return at `position`, counted from 1. Position 0 is where the series starts."""
    index = position if series.kind == "prices" else position - 1
    if index >= 0 and series.dates is not None:
        return date(series.dates[index], series.periods_per_year)
    if index >= 0 and series.labels:
        return series.labels[index]
    return NUMBERED.of(series.periods_per_year).format(number=position) if position else THE_START


def years_between(series: Series, first: int, last: int) -> float:
    """From one position to another, counted as for `when`."""
    if series.kind == "prices" and series.dates is not None:
        return float((series.dates[last] - series.dates[first]).astype(int)) / 365.25
    return (last - first) / series.periods_per_year
