"""The amounts of a request: their one currency, and how they and their spans are written."""

from itertools import combinations

from bot.commands.declaration import Inputs
from bot.commands.shared.periods import for_period, period_named
from bot.reading.fields import TIMES_A_YEAR, Amount, BadValue, Flow
from bot.text import YEARS, Text, Wordable, _, amount, number, years_and_months

TWO_CURRENCIES = _("One amount is in {one} and another in {other}, and I never add two currencies.")
SEND_IN_ONE = _("Send the one in {other} again, in {one}. I have kept the rest.")

# The currencies that a sign may stand for. A sign and a code that could be one currency are taken as one.
_CODES = {
    "$": "USD CAD AUD NZD SGD HKD MXN TWD BRL ARS CLP COP",
    "US$": "USD",
    "C$": "CAD",
    "CA$": "CAD",
    "A$": "AUD",
    "AU$": "AUD",
    "NZ$": "NZD",
    "S$": "SGD",
    "HK$": "HKD",
    "MX$": "MXN",
    "NT$": "TWD",
    "R$": "BRL",
    "€": "EUR",
    "£": "GBP",
    "¥": "JPY CNY",
    "円": "JPY",
    "元": "CNY",
    "₹": "INR",
    "₽": "RUB",
    "РУБ": "RUB",
    "₴": "UAH",
    "ГРН": "UAH",
    "₺": "TRY",
    "TL": "TRY",
    "₩": "KRW",
    "원": "KRW",
    "RP": "IDR",
    "RM": "MYR",
    "ZŁ": "PLN",
    "KČ": "CZK",
    "KR": "SEK NOK DKK",
    "฿": "THB",
    "₱": "PHP",
    "₦": "NGN",
    "₪": "ILS",
    "₫": "VND",
}


def check_one_currency(inputs: Inputs) -> None:
    values = {name: inputs.values.get(name) for name in ("start", "goal", "add", "withdraw")}
    signs = {name: each.currency for name, each in values.items() if isinstance(each, Amount | Flow) and each.currency}
    for (_name, one), (name, other) in combinations(signs.items(), 2):
        if _codes(one).isdisjoint(_codes(other)):
            cause = TWO_CURRENCIES.format(one=one, other=other)
            raise BadValue(name, cause, SEND_IN_ONE.format(one=one, other=other))


def _codes(currency: str) -> set[str]:
    name = currency.upper().rstrip(".")
    return set(_CODES.get(name, name).split())


def money(value: float | None, inputs: Inputs) -> Wordable:
    return amount(value, inputs.word("currency"))


def every(figure: Text, times_a_year: int) -> Wordable:
    """Such as "500 a month" or "1% a week"."""
    return for_period(figure, period_named(times_a_year))


def flow(monthly: float, inputs: Inputs, period: str = "month") -> Wordable:
    """A monthly deposit or withdrawal, as the amount for any period."""
    return for_period(money(abs(monthly) * 12 / TIMES_A_YEAR[period], inputs), period)


def span(years: float) -> Wordable:
    """In years and months, unless that would round it."""
    months = round(years * 12)
    return (
        years_and_months(months) if abs(years * 12 - months) < 1e-6 else YEARS.format(count=number(years, trimmed=True))
    )
