"""Currencies by their signs and codes, and the subunits that some exchanges quote in."""

from functools import cache
from typing import NamedTuple

# What each sign may stand for, the usual meaning first.
_SIGNS = {
    "$": "USD CAD AUD NZD SGD HKD MXN TWD BRL ARS CLP COP",
    **{"US$": "USD", "C$": "CAD", "CA$": "CAD", "A$": "AUD", "AU$": "AUD", "NZ$": "NZD", "S$": "SGD", "HK$": "HKD"},
    **{"MX$": "MXN", "NT$": "TWD", "R$": "BRL", "€": "EUR", "£": "GBP", "¥": "JPY CNY", "円": "JPY", "元": "CNY"},
    **{"RMB": "CNY", "₹": "INR", "RS": "INR", "₽": "RUB", "РУБ": "RUB", "₴": "UAH", "ГРН": "UAH", "₺": "TRY"},
    **{"TL": "TRY", "₩": "KRW", "원": "KRW", "RP": "IDR", "RM": "MYR", "ZŁ": "PLN", "KČ": "CZK", "KR": "SEK NOK DKK"},
    **{"฿": "THB", "₱": "PHP", "₦": "NGN", "₪": "ILS", "₫": "VND", "₸": "KZT"},
}
_WITHOUT_USUAL_MEANING = ("KR",)
_COMMON_CODES = frozenset(" ".join(_SIGNS.values()).split())
# Each is a hundredth. Yahoo tells pence from pounds by the case of one letter.
_SUBUNITS = {"GBp": "GBP", "GBX": "GBP", "ZAC": "ZAR", "ILA": "ILS", "USX": "USD"}


class Currency(NamedTuple):
    """A currency as prices are quoted in it."""

    code: str
    unit: float = 1.0
    """What one quoted unit is worth in `code`: 0.01 for pence."""


def currency_of(written: str) -> Currency | None:
    """From a sign, a code or a subunit's code. None where it is no currency that is known."""
    if code := _SUBUNITS.get(written) or _SUBUNITS.get(written.upper()):
        return Currency(code, 0.01)
    if not written or written.upper() in _WITHOUT_USUAL_MEANING:
        return None
    code = _meanings(written)[0]
    return Currency(code) if code in _COMMON_CODES or code in _iso_codes() else None


def currency_code(written: str) -> str:
    """Such as EUR for € or eur, and GBP for pence. Empty where it is no currency that is known."""
    currency = currency_of(written)
    return currency.code if currency else ""


def may_be_one_currency(one: str, other: str) -> bool:
    """True of $ and CAD, and of ¥ and CNY."""
    return not set(_meanings(one)).isdisjoint(_meanings(other))


def _meanings(written: str) -> list[str]:
    name = written.upper().rstrip(".")
    return _SIGNS[name].split() if name in _SIGNS else [name]


@cache
def _iso_codes() -> frozenset[str]:
    from babel.numbers import list_currencies

    return frozenset(list_currencies())
