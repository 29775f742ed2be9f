"""A request's statements and typed amounts as one account, in one currency."""

import asyncio
import datetime
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from bot.commands.declaration import Inputs
from bot.commands.fields import CURRENCY
from bot.commands.performance.fields import EXCHANGE_RATE, FLOWS, WORTH
from bot.commands.performance.history import described
from bot.dialog.requests.sources.own_money.intake import statement_of
from bot.dialog.resources import Resources
from bot.market.exchange import exchange_rates
from bot.problems import Choices, Doubt, Refusal
from bot.reading.fields import BadValue
from bot.reading.statements import wording
from bot.reading.statements.account import Account, account_of, joined_statements
from bot.reading.statements.questions import settled
from bot.reading.statements.statement import Entry, RowType, Statement
from bot.reading.statements.true_returns import arrays, series_of
from bot.reading.statements.typed import read_typed, read_value
from bot.series import Floats, Series
from bot.text import Exact, Text, _, joined
from bot.text.currencies import currency_code, may_be_one_currency
from bot.understanding import Origin, Request

NO_RATE = _("I have no exchange rate for those dates. How many {target} is one {source}?")
NO_RATES = _("The amounts are in {currencies}, and I have no exchange rates for those dates.")
ONE_CURRENCY = _("Type them in one currency, such as: 2020-01-15 put in 5000, now worth 9200.")
BAD_RATE = _("An exchange rate is one number above zero.")
AT_DAILY_RATES = _("{source} is converted to {target} at each day's rate.")
AT_YOUR_RATE = _("{source} is converted to {target} at your rate of {rate}.")
NO_INDEX_RATE = _("I have no rates from {source} to {target}, so I can't compare {name} in your currency.")
CURRENCY_ASSUMED = _("Your amounts name no currency, so I take them as {currency}. Change sets another.")

_RATE_LIMITS = (1e-9, 1e9)


async def with_account(inputs: Inputs, request: Request, resources: Resources) -> Inputs:
    """The inputs with their account, if anything was given, and with the benchmark in the account's currency."""
    today = datetime.date.today()
    statements = [await _settled(index, request, resources) for index in range(len(request.sources))]
    if statements and not any(each.entries for each in statements):
        raise BadValue(FLOWS.name, wording.ONLY_HOLDINGS, wording.SEND_TO_PORTFOLIO)
    if not statements and not inputs.word(FLOWS.name):
        return inputs
    account = await asyncio.to_thread(_account, statements, inputs, request.values, today)
    account = await _in_one_currency(account, inputs, resources)
    benchmark = inputs.benchmark and await _in_currency(inputs.benchmark, account.currency, resources)
    return replace(inputs, account=account, benchmark=benchmark)


async def _settled(index: int, request: Request, resources: Resources) -> Statement:
    source = request.sources[index]
    if source.origin is not Origin.STATEMENT:
        raise BadValue(FLOWS.name, wording.NOT_A_STATEMENT, wording.NAME_COLUMNS)
    try:
        return await asyncio.to_thread(settled, await statement_of(source, resources), source.choices)
    except Doubt as doubt:
        raise Doubt(doubt.question, f"{index}.{doubt.key}", doubt.options) from None
    except Refusal as refusal:
        raise BadValue(FLOWS.name, refusal.cause, refusal.remedy) from None


def _account(statements: list[Statement], inputs: Inputs, choices: Choices, today: datetime.date) -> Account:
    statement, closing = joined_statements(statements) if statements else None, None
    if text := inputs.word(FLOWS.name):
        try:
            typed = settled(read_typed(text, today), choices)
        except Refusal as refusal:
            raise BadValue(FLOWS.name, refusal.cause, refusal.remedy) from None
        if statement and typed.entries[-1].type is RowType.VALUE:
            closing, typed = typed.entries[-1], replace(typed, entries=typed.entries[:-1])
        entries = sorted((*(statement.entries if statement else ()), *typed.entries), key=lambda entry: entry.day)
        statement = replace(statement or typed, entries=tuple(entries))
    assert statement
    if text := inputs.word(WORTH.name):
        try:
            closing = read_value(text, today)
        except Refusal as refusal:
            raise BadValue(WORTH.name, refusal.cause, refusal.remedy) from None
    account = account_of(statement, today)
    if closing:
        account = replace(account, closing=(closing,), closing_note="")
    named = closing.currency if closing else ""
    return replace(account, currency=account.currency or named or inputs.word(CURRENCY.name))


async def _in_one_currency(account: Account, inputs: Inputs, resources: Resources) -> Account:
    target = account.currency
    others = sorted(
        {each.currency for each in account.counted if each.currency and not may_be_one_currency(each.currency, target)}
    )
    if not others:
        return account
    days, _amounts = arrays(account.counted)
    currencies = np.array([entry.currency for entry in account.counted])
    factors: dict[str, Floats] = {}
    notes: list[Text] = []
    for source in others:
        names = {"source": source, "target": target}
        if len(others) == 1 and (rate := _typed_rate(inputs)):
            factors[source] = np.full(len(days), rate)
            notes.append(AT_YOUR_RATE.format(rate=Exact(rate), **names))
            continue
        rates = await exchange_rates(resources.market, source, target)
        if rates is None or np.isnan(rates.on(days[currencies == source])).any():
            if len(others) == 1:
                raise BadValue(EXCHANGE_RATE.name, NO_RATE.format(**names), described(account))
            cause = NO_RATES.format(currencies=", ".join([target, *others]))
            raise Refusal(cause, joined("\n", [described(account), ONE_CURRENCY]))
        factors[source] = rates.on(days)
        notes.append(AT_DAILY_RATES.format(**names))
    return replace(_converted(account, factors), notes=(*notes, *account.notes))


def _typed_rate(inputs: Inputs) -> float | None:
    numbers = inputs.numbers(EXCHANGE_RATE.name)
    if numbers and (len(numbers) > 1 or not _RATE_LIMITS[0] < numbers[0].value < _RATE_LIMITS[1]):
        raise BadValue(EXCHANGE_RATE.name, BAD_RATE)
    return numbers[0].value if numbers else None


def _converted(account: Account, factors: Mapping[str, Floats]) -> Account:
    """`factors` has a rate for each of `account.counted`."""
    entries: list[Entry] = [
        entry._replace(amount=entry.amount * float(factors[entry.currency][at]), currency=account.currency)
        if entry.currency in factors
        else entry
        for at, entry in enumerate(account.counted)
    ]
    flows, values = len(account.flows), len(account.flows) + len(account.values)
    return replace(
        account,
        flows=tuple(entries[:flows]),
        values=tuple(entries[flows:values]),
        closing=tuple(entries[values:]),
        flows_as_written=account.flows,
    )


async def _in_currency(index: Series, target: str, resources: Resources) -> Series:
    source = currency_code(index.currency)
    if not source or may_be_one_currency(source, target):
        return index
    if not target:
        return replace(index, notes=(CURRENCY_ASSUMED.format(currency=source), *index.notes))
    rates = await exchange_rates(resources.market, index.currency, target)
    converted = await asyncio.to_thread(rates.convert, index) if rates else None
    if converted is None:
        raise Refusal(NO_INDEX_RATE.format(source=source, target=target, name=index.name))
    return replace(converted, notes=(AT_DAILY_RATES.format(source=source, target=target), *index.notes))


def true_series(statement: Statement, choices: Choices) -> Series:
    """For a command that takes a history: the true returns of an account that has values."""
    if statement.holdings and not statement.entries:
        raise Refusal(wording.ONLY_HOLDINGS, wording.SEND_TO_PORTFOLIO)
    could_have_values = any(entry.type in (RowType.VALUE, RowType.AMOUNT) for entry in statement.entries)
    if statement.entries and not could_have_values:
        raise Refusal(wording.NO_VALUES, wording.SEND_IT_ALONE)
    return series_of(account_of(settled(statement, choices), datetime.date.today()), choices)
