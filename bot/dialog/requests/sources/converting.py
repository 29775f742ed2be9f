"""Brings a request's amounts, and its histories, into one currency."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bot.commands.declaration import Value
from bot.commands.shared.history import chat_currency, money_currency
from bot.dialog.resources import Resources
from bot.market import MarketData
from bot.market.exchange import Rates, exchange_rates
from bot.reading.fields import Amount, Flow
from bot.series import Series
from bot.text import Text, _, amount, date, joined
from bot.text.currencies import currency_code, currency_of, may_be_one_currency

CONVERTED = _("Converted to {currency} at each day's rate: {names}")
NO_RATE = _("I have no {pair} exchange rate for these dates, so nothing is converted to {currency}.")
NO_CURRENCY = _("I don't know the currency of {name}, so it is not converted to {currency}.")
UNNAMED_NO_CURRENCY = _("I don't know the currency of the series, so it is not converted to {currency}.")
AMOUNT_CONVERTED = _("Converted {typed} to {converted} at the rate of {day}")

_MOST_NAMES_LISTED = 6


@dataclass(frozen=True)
class Conversion:
    """What turns each of a request's histories into `target`, and what the reply says of it. By default, nothing."""

    target: str = ""
    rates: Mapping[str, Rates] = field(default_factory=dict)
    """By the currency that a series is quoted in."""
    remark: Text = ""
    warnings: tuple[Text, ...] = ()

    def of(self, series: Series) -> Series | None:
        """None where the rates do not cover it."""
        rates = self.rates.get(series.currency)
        return rates.convert(series) if rates else series


async def conversion_for(series: Sequence[Series], asked: str, implied: str, resources: Resources) -> Conversion:
    """To the currency asked for, or implied by an amount. Mixed ones otherwise go to the chat's, or the first one."""
    codes = list(dict.fromkeys(filter(None, (currency_code(each.currency) for each in series))))
    if series and (target := asked or _meaning(implied, codes)):
        return await _conversion_to(series, target, resources.market, is_asked=bool(asked))
    if len(codes) < 2:
        return Conversion()
    preferred = _meaning(chat_currency(await resources.library.preferences()), codes)
    for target in dict.fromkeys(filter(None, [preferred, codes[0]])):
        conversion = await _conversion_to(series, target, resources.market, is_asked=False)
        if conversion.rates:
            return conversion
    return Conversion()  # Joining the series notes that their currencies differ.


def _meaning(sign: str, codes: Sequence[str]) -> str:
    """A sign's usual code, unless it can mean only another that is in use: $ beside Canadian shares is theirs."""
    usual = currency_code(sign)
    return usual if usual in codes else next((code for code in codes if may_be_one_currency(sign, code)), usual)


async def _conversion_to(series: Sequence[Series], target: str, market: MarketData, *, is_asked: bool) -> Conversion:
    """All or nothing, since figures that are partly converted are in no currency."""
    to_convert = [each for each in series if currency_of(each.currency) not in (None, currency_of(target))]
    quoted_in = list(dict.fromkeys(each.currency for each in to_convert))
    found = await asyncio.gather(*(exchange_rates(market, currency, target) for currency in quoted_in))
    rates = {currency: each for currency, each in zip(quoted_in, found, strict=True) if each}

    def first_uncovered() -> Series | None:
        return next(
            (each for each in to_convert if each.currency not in rates or not rates[each.currency].convert(each)), None
        )

    if uncovered := await asyncio.to_thread(first_uncovered):
        pair = f"{currency_code(uncovered.currency)}/{target}"
        return Conversion(warnings=(NO_RATE.format(pair=pair, currency=target),))
    names: list[Text] = [each.name or each.origin for each in to_convert if currency_code(each.currency) != target]
    if len(names) > _MOST_NAMES_LISTED:
        names[_MOST_NAMES_LISTED:] = ["…"]
    unknown = [each for each in series if is_asked and not currency_of(each.currency)]
    warnings = [
        (NO_CURRENCY if each.name else UNNAMED_NO_CURRENCY).format(name=each.name, currency=target) for each in unknown
    ]
    remark = CONVERTED.format(currency=target, names=joined(", ", names)) if names else ""
    return Conversion(target, rates, remark, tuple(warnings))


async def with_one_currency(values: Mapping[str, Value], market: MarketData) -> tuple[dict[str, Value], list[Text]]:
    """The amounts in the leading one's currency at the latest rate, and a line on each. One with no rate is left."""
    converted: dict[str, Value] = dict(values)
    remarks: list[Text] = []
    target = money_currency(values)
    for name, value in values.items():
        if not isinstance(value, Amount | Flow) or not value.currency or may_be_one_currency(value.currency, target):
            continue
        rates = await exchange_rates(market, value.currency, target)
        if rates is None or rates.latest_day is None:
            continue
        typed = value.size if isinstance(value, Flow) else float(value)
        size = typed * rates.latest
        converted[name] = (
            value._replace(size=size, currency=target) if isinstance(value, Flow) else Amount(size, target)
        )
        figures = {"typed": amount(typed, value.currency), "converted": amount(size, target)}
        remarks.append(AMOUNT_CONVERTED.format(day=date(rates.latest_day), **figures))
    return converted, remarks
