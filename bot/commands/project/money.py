"""The amounts of a request: their one currency, and how they and their spans are written."""

from itertools import combinations

from bot.commands.declaration import Inputs
from bot.commands.shared.periods import for_period, period_named
from bot.reading.fields import TIMES_A_YEAR, Amount, BadValue, Flow
from bot.text import YEARS, Text, Wordable, _, amount, number, years_and_months
from bot.text.currencies import may_be_one_currency

TWO_CURRENCIES = _("One amount is in {one} and another in {other}, and I have no rate to convert them.")
SEND_IN_ONE = _("Send the one in {other} again, in {one}. I have kept the rest.")


def check_one_currency(inputs: Inputs) -> None:
    """Amounts arrive converted wherever there is an exchange rate, so these are the ones that have none."""
    values = {name: inputs.values.get(name) for name in ("start", "goal", "add", "withdraw")}
    signs = {name: each.currency for name, each in values.items() if isinstance(each, Amount | Flow) and each.currency}
    for (_name, one), (name, other) in combinations(signs.items(), 2):
        if not may_be_one_currency(one, other):
            cause = TWO_CURRENCIES.format(one=one, other=other)
            raise BadValue(name, cause, SEND_IN_ONE.format(one=one, other=other))


def money(value: float | None, inputs: Inputs) -> Wordable:
    return amount(value, inputs.word("currency"))


def every(figure: Text, times_a_year: int) -> Wordable:
    """Such as "500 a month" or "1% a week"."""
    return for_period(figure, period_named(times_a_year))


def flow(monthly: float, inputs: Inputs, period: str = "month") -> Wordable:
    """A monthly deposit or withdrawal, as the amount for any period."""
    return for_period(money(abs(monthly) * 12 / TIMES_A_YEAR[period], inputs), period)


def flow_as_given(monthly: float, inputs: Inputs, name: str) -> Wordable:
    """For the period in which that field was given, where it is an amount."""
    given = inputs.flow(name)
    times_a_year = given.times_a_year if given and not given.of_start else 12
    return every(money(abs(monthly) * 12 / times_a_year, inputs), times_a_year)


def span(years: float) -> Wordable:
    """In years and months, unless that would round it."""
    months = round(years * 12)
    return (
        years_and_months(months) if abs(years * 12 - months) < 1e-6 else YEARS.format(count=number(years, trimmed=True))
    )
