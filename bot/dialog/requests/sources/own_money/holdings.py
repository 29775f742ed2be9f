"""Amounts, numbers of shares or a positions file, as instruments with weights by market value."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from bot.commands.portfolio.holdings import AMOUNTS, MOST_HOLDINGS
from bot.commands.shared.weights import WEIGHTS
from bot.dialog.requests.sources.gathering import in_order
from bot.dialog.requests.sources.own_money.intake import statement_of
from bot.dialog.resources import Resources
from bot.market.exchange import convert_amount
from bot.market.failures import Unavailable
from bot.market.lookup import SYMBOL, Found, find_likeliest
from bot.problems import Refusal
from bot.reading.fields import BadValue
from bot.reading.numbers.values import read_number
from bot.reading.quoting import quote
from bot.reading.statements.extraction.holdings import merged
from bot.reading.statements.statement import Holding
from bot.reading.statements.vocabulary import listed
from bot.series import warning
from bot.text import Text, _, amount, exact_amount, joined, ngettext, percent, shorten
from bot.text.currencies import currency_code, currency_of, may_be_one_currency
from bot.understanding import Origin, Request, Source

WRONG_COUNT = _("Holdings: {holdings}. Amounts: {amounts}. There must be one amount for each holding.")
BAD_AMOUNT = _('"{text}" is not an amount above zero, or a number of shares such as 10sh.')
SHARES_NEED_PRICES = _("A number of shares needs a ticker, so that I can look up its price.")
NO_HOLDINGS = _("This lists transactions, not what is held now.")
SEND_POSITIONS = _("Send your broker's positions file here, or this one with /performance.")
NO_RATE = _("I have no rate from {source} to {target}, so I can't weigh these holdings against each other.")
LEFT_OUT = _("Left out for want of prices, {share} of the whole: {names}. The figures are for the rest.")
LEFT_OUT_UNVALUED = _("Left out for want of prices, and of unknown value: {names}.")
SHORTS_LEFT_OUT = _("Left out, since they are short or borrowed: {names}.")
SMALLEST_LEFT_OUT = _("Only the {most} largest holdings are used. The others are {share} of the whole.")
NONE_FOUND = _("I found no prices for these holdings, so I can give only their weights.")
ONLY_ONE = _("I have prices only for {name}, so there is no mix to measure. These are the weights.")
WORTH = _("Worth {amount} in all, at market value.")
AND_MORE = ngettext("and {count} more", "and {count} more")
CASH = _("Cash")

CASH_WORD = "cash"
_SHARES = re.compile(r"(.+?)(?:sh|shares?)", re.IGNORECASE)
_HOME_EXCHANGES = {"INR": ".NS", "GBP": ".L", "BRL": ".SA", "AUD": ".AX", "CAD": ".TO", "RUB": ".ME"}
"""Brokers of these countries give bare symbols, which may belong to another company in New York."""
_BROKER_SUFFIXES = {".US": "", ".UK": ".L", ".FR": ".PA", ".NL": ".AS", ".ES": ".MC", ".IT": ".MI", ".PL": ".WA"}
_CODE = re.compile(r"(?=.*\d)[A-Z\d]{9}(?:[A-Z\d]{3})?")  # A CUSIP or an ISIN, which nobody knows by sight.
_LONGEST_NAME = 30
_MOST_NAMED = 8
_MOST_LOOKED_UP = 2 * MOST_HOLDINGS
_SAME_UNIT = 10  # A file's price within this factor of the market's is in the same unit, and not a hundred times it.


@dataclass(frozen=True)
class Weighted:
    """A request of instruments and weights, and what the reply must say of how they were found."""

    request: Request
    notes: tuple[Text, ...] = ()


class _Position(NamedTuple):
    holding: Holding
    source: Source | None = None
    """None where no prices were found."""
    found: Found | None = None

    @property
    def name(self) -> Text:
        holding = self.holding
        if holding.is_cash:
            return CASH
        is_code = not holding.symbol or _CODE.fullmatch(holding.symbol)
        return shorten((holding.name if is_code else "") or holding.symbol, _LONGEST_NAME)

    @property
    def value(self) -> float:
        return self.holding.value or 0.0


def is_cash(source: Source) -> bool:
    """`$CASH` is the bank with that symbol."""
    is_word = source.origin in (Origin.WORD, Origin.TICKER) and not source.name.startswith("$")
    return is_word and SYMBOL not in source.choices and bool(listed("cash").meaning(source.ref))


async def weighted(request: Request, resources: Resources) -> Weighted:
    statements = [await statement_of(each, resources) for each in request.sources if each.origin is Origin.STATEMENT]
    if problem := next((each.problem for each in statements if each.problem), None):
        raise Refusal(*problem)
    if any(each.holdings for each in statements):
        holdings = merged(holding for each in statements for holding in each.holdings)
        sources: Sequence[Source | None] = [None] * len(holdings)
        is_in_weights = any(each.is_in_weights for each in statements)
        notes: list[Text] = [
            warning(each) for statement in statements if not statement.entries for each in statement.warnings
        ]
    elif len(statements) == len(request.sources) == 1:
        raise Refusal(NO_HOLDINGS, SEND_POSITIONS)
    elif request.sources and request.values.get(AMOUNTS.name) and WEIGHTS.name not in request.values:
        holdings, sources, is_in_weights, notes = _typed(request), request.sources, False, []
    else:
        return Weighted(request)
    pairs = sorted(
        zip(holdings, sources, strict=True), key=lambda pair: -(pair[0].value or 0) if pair[1] is None else 0
    )
    jobs = [partial(_looked_up, *pair, resources, is_wanted=at < _MOST_LOOKED_UP) for at, pair in enumerate(pairs)]
    positions = await _in_one_currency(await in_order(jobs), resources)
    return _as_request(request, positions, notes, is_in_weights=is_in_weights)


def _typed(request: Request) -> tuple[Holding, ...]:
    texts = request.values[AMOUNTS.name].split()
    if len(texts) != len(request.sources):
        if all(source.origin is Origin.TEXT for source in request.sources):
            raise BadValue(AMOUNTS.name, SHARES_NEED_PRICES)
        raise BadValue(AMOUNTS.name, WRONG_COUNT.format(holdings=len(request.sources), amounts=len(texts)))
    holdings = []
    for source, text in zip(request.sources, texts, strict=True):
        shares = _SHARES.fullmatch(text)
        try:
            number = read_number(shares[1] if shares else text, amount=not shares or "," in text)
        except Refusal:
            number = None
        if number is None or number.percent or not 0 < number.value < 1e15:
            raise BadValue(AMOUNTS.name, BAD_AMOUNT.format(text=quote(text)))
        if shares and source.origin is not Origin.TICKER:
            raise BadValue(AMOUNTS.name, SHARES_NEED_PRICES)
        holding = Holding(source.name or source.ref, currency=number.currency, is_cash=is_cash(source))
        is_counted = shares and not holding.is_cash
        holdings.append(holding._replace(quantity=number.value) if is_counted else holding._replace(value=number.value))
    return tuple(holdings)


async def _looked_up(holding: Holding, typed: Source | None, resources: Resources, *, is_wanted: bool) -> _Position:
    if holding.is_cash:
        return _Position(holding, Source(Origin.TICKER, CASH_WORD, CASH_WORD))
    if typed and typed.origin is not Origin.TICKER:
        return _Position(holding, typed)
    names = [typed.choices.get(SYMBOL, typed.name or typed.ref)] if typed else _names_of(holding)
    for name in names if is_wanted else ():
        if found := await _find(name, resources):
            source = (typed or Source(Origin.TICKER, found.symbol, found.symbol)).choosing(SYMBOL, found.symbol)
            return _Position(_priced(holding, found), source, found)
    return _Position(holding)


async def _find(name: str, resources: Resources) -> Found | None:
    """An outage is the same to the person as an unknown name only if it is said, so it is raised."""
    try:
        return await find_likeliest(resources.market, name)
    except Unavailable as outage:
        raise Refusal(outage.cause, outage.remedy) from None


def _names_of(holding: Holding) -> list[str]:
    """What to look it up by, the surest first. A name is tried only where there is no ticker."""
    symbol = holding.symbol.upper().replace("/", "-")
    if not symbol or symbol == holding.isin or " " in symbol or _CODE.fullmatch(symbol):
        return [name for name in dict.fromkeys([holding.isin, holding.symbol, holding.name]) if name]
    stem, dot, suffix = symbol.rpartition(".")
    if dot + suffix in _BROKER_SUFFIXES:
        symbol = stem + _BROKER_SUFFIXES[dot + suffix]
    home = [f"${symbol}{_HOME_EXCHANGES[holding.currency]}"] if holding.currency in _HOME_EXCHANGES and not dot else []
    return [*filter(None, [holding.isin]), *home, f"${symbol}"]


def _priced(holding: Holding, found: Found) -> Holding:
    """With the file's value, or else at the last price."""
    series = found.series
    price = float(series.values[-1]) if series.kind == "prices" else None
    if holding.value is None and price and holding.quantity:
        return holding._replace(value=holding.quantity * price, currency=series.currency)
    if holding.is_at_listed_price and price and holding.quantity and holding.value:
        is_same_unit = 1 / _SAME_UNIT < holding.value / holding.quantity / price < _SAME_UNIT
        return holding._replace(currency=series.currency if is_same_unit else currency_code(series.currency))
    return holding


async def _in_one_currency(positions: Sequence[_Position], resources: Resources) -> list[_Position]:
    named = [each.holding.currency for each in positions if each.holding.currency and each.value]
    if not named:
        return list(positions)
    usual = max(named, key=named.count)
    unit = currency_of(usual)
    target = unit.code if unit and unit.unit != 1 else usual
    rates = {"": 1.0}
    for source in set(named):
        rate = 1.0 if may_be_one_currency(source, target) and source != "GBp" else None
        rate = rate or await convert_amount(resources.market, 1.0, source, target)
        if rate is None:
            listing = _listing(positions, None, most=MOST_HOLDINGS // 2)
            raise Refusal(NO_RATE.format(source=source, target=target), listing)
        rates[source] = rate
    return [
        each._replace(holding=each.holding._replace(value=each.value * rates[each.holding.currency], currency=target))
        if each.value
        else each
        for each in positions
    ]


def _as_request(
    request: Request, positions: Sequence[_Position], notes: list[Text], *, is_in_weights: bool
) -> Weighted:
    long = [each for each in positions if each.value > 0]
    total = sum(each.value for each in long)
    usable = [each for each in long if each.source]
    kept = sorted(usable, key=lambda each: -each.value)[:MOST_HOLDINGS] if len(usable) > MOST_HOLDINGS else usable
    if long and not is_in_weights:
        notes.append(WORTH.format(amount=exact_amount(total, long[0].holding.currency)))
    priced = [each for each in kept if not each.holding.is_cash]
    if not priced or len(kept) < 2:
        cause = ONLY_ONE.format(name=priced[0].name) if priced else NONE_FOUND
        raise Refusal(cause, joined("\n", [_listing(positions, total, most=MOST_HOLDINGS + 1), *notes]))
    if unfound := [each for each in long if not each.source]:
        share = percent(sum(each.value for each in unfound) / total, 1)
        notes.insert(0, warning(LEFT_OUT.format(share=share, names=_listing(unfound, total))))
    if unvalued := [each for each in positions if each.holding.value is None]:
        notes.insert(0, warning(LEFT_OUT_UNVALUED.format(names=_listing(unvalued, None))))
    if short := [each for each in positions if each.value < 0]:
        notes.append(warning(SHORTS_LEFT_OUT.format(names=_listing(short, total))))
    if len(kept) < len(usable):
        rest = sum(each.value for each in usable) - sum(each.value for each in kept)
        notes.append(SMALLEST_LEFT_OUT.format(most=MOST_HOLDINGS, share=percent(rest / total, 1)))
    sizes: dict[str, tuple[Source, float]] = {}
    for each in kept:
        assert each.source
        key = each.found.symbol if each.found else repr(each.source)
        sizes[key] = each.source, each.value + (sizes[key][1] if key in sizes else 0.0)
    used = sum(size for _source, size in sizes.values())
    weights = " ".join(f"{100 * size / used:.10f}%" for _source, size in sizes.values())
    values = {WEIGHTS.name: weights} | request.without(AMOUNTS.name).values
    sources = tuple(source for source, _size in sizes.values())
    return Weighted(replace(request, values=values, sources=sources, file=None), tuple(notes))


def _listing(positions: Sequence[_Position], total: float | None, most: int = _MOST_NAMED) -> Text:
    """The largest, each with its share of `total`, or with its value where there is no total."""

    def size(each: _Position) -> Text:
        if not each.value:
            return ""
        return percent(each.value / total) if total else amount(each.value, each.holding.currency)

    largest = sorted(positions, key=lambda each: -abs(each.value))
    more = AND_MORE.format(count=len(largest) - most) if len(largest) > most else ""
    separator = "\n" if most > _MOST_NAMED else ", "
    return joined(separator, [*(joined(" ", [each.name, size(each)]) for each in largest[:most]), more])
