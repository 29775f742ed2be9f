"""The other ways to read a result's series: at another frequency, over other dates, or as other values."""

import numpy as np

from bot.problems import Option
from bot.reading.fields import AsRead
from bot.replies import Button, Verb, button
from bot.series import PERIODS_PER_YEAR, Series
from bot.text import pgettext
from bot.text.currencies import currency_code

FREQUENCIES = (
    Option(pgettext("frequency of data", "Daily"), "daily"),
    Option(pgettext("frequency of data", "Weekly"), "weekly"),
    Option(pgettext("frequency of data", "Monthly"), "monthly"),
    Option(pgettext("frequency of data", "Quarterly"), "quarterly"),
    Option(pgettext("frequency of data", "Yearly"), "yearly"),
)
KINDS = (
    Option(pgettext("kind of values", "Prices"), "prices"),
    Option(pgettext("kind of values", "Returns"), "returns"),
)
UNITS = (
    Option(pgettext("unit of returns", "Percent"), "percent"),
    Option(pgettext("unit of returns", "Decimals"), "decimals"),
)
ALL_DATES = Option(pgettext("button: the whole history", "Max"), "max")
LAST_YEARS = pgettext("button: the last so many years, abbreviated", "{years}y")
AS_PRICES = Option(pgettext("button: read the values", "As prices"), "prices")
AS_RETURNS = Option(pgettext("button: read the values", "As returns"), "returns")
AS_PERCENT = Option(pgettext("button: read the values", "As percent"), "percent")
AS_DECIMALS = Option(pgettext("button: read the values", "As decimals"), "decimals")
IN_CURRENCY = pgettext("button: convert to a currency", "In {currency}")

_OFFERED_CURRENCIES = ("USD", "EUR", "GBP")
_WINDOW_YEARS = (1, 3, 5, 10)
WINDOWS = (*(Option(LAST_YEARS.format(years=years), f"{years}y") for years in _WINDOW_YEARS), ALL_DATES)

_FEWEST_RESAMPLED = 3  # Three prices give the two returns that a deviation needs.
_FEWEST_RETURNS = 2
_LEAST_YEARS_CUT = 0.1  # A window that cuts less than this off would show the same figures.


def other_frequencies(read: AsRead) -> list[Option]:
    """Dated data can only be made coarser, or be given back the frequency that it had."""
    series = read.series
    others = [each for each in FREQUENCIES if each.value != series.frequency]
    if series.dates is None or read.is_given:
        return others
    fewest = _FEWEST_RESAMPLED / series.years
    return [each for each in others if fewest <= PERIODS_PER_YEAR[each.value] < series.periods_per_year]


def other_windows(read: AsRead) -> list[Option]:
    series = read.series
    if series.dates is None:
        return []
    may_be_cut = read.is_given or read.is_fetched
    spans = [
        option
        for years, option in zip(_WINDOW_YEARS, WINDOWS, strict=False)
        if years * series.periods_per_year >= _FEWEST_RETURNS
        and (may_be_cut or years < series.years - _LEAST_YEARS_CUT)
    ]
    return [*spans, ALL_DATES] if may_be_cut else spans


def other_kind(read: AsRead) -> list[Option]:
    if not read.is_raw:
        return []
    if read.series.kind == "prices":
        return [AS_RETURNS]
    return [AS_PRICES] if read.series.values.min() > 0 else []


def other_unit(read: AsRead) -> list[Option]:
    if not read.is_raw or read.series.kind == "prices":
        return []
    return [AS_DECIMALS if read.series.unit == "percent" else AS_PERCENT]


def other_currencies(read: AsRead) -> list[Option]:
    own = currency_code(read.series.currency)
    if not (own and read.is_fetched):
        return []
    return [Option(IN_CURRENCY.format(currency=code), code) for code in _OFFERED_CURRENCIES if code != own]


def offered_unit(series: Series) -> list[Button]:
    """For the result itself: bare numbers that were taken as percent, though most are as small as decimals."""
    could_be_decimals = series.values.min() >= -0.01 and np.median(np.abs(series.values)) < 0.01
    if series.unit_assumed and series.unit == "percent" and could_be_decimals:
        return [button(AS_DECIMALS.label, Verb.SET, "unit", AS_DECIMALS.value)]
    return []
