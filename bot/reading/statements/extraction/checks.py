"""A ledger against its own running balances and stated totals."""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bot.reading.statements import wording
from bot.reading.statements.extraction.ledger import Ledger
from bot.reading.statements.statement import Entry, RowType
from bot.text import Text, date, exact_amount

ROUNDING = 0.05
"""Amounts are rounded to cents row by row, so a few cents prove nothing."""
_NO_CASH = (RowType.IN_KIND, RowType.VALUE)


class BalanceCheck(NamedTuple):
    """How a ledger's running balance follows its rows."""

    gaps: list[Entry]
    """Each day on which the balance moved by more or less than the rows, with the difference."""
    has_cash_at_start: bool


def differs(stated: float, found: float) -> bool:
    return abs(stated - found) > ROUNDING + 1e-6 * abs(stated)


def cash_of(entries: Sequence[Entry]) -> dict[str, float]:
    """What the rows leave in each currency."""
    cash: defaultdict[str, float] = defaultdict(float)
    for entry in entries:
        if entry.type not in (*_NO_CASH, RowType.SWEEP):
            cash[entry.currency] += entry.amount
    return dict(cash)


def check_balances(ledger: Ledger) -> BalanceCheck:
    """Brokers differ on whether a sweep moves the balance, so the reading with fewer gaps stands."""
    if not ledger.balances:
        return BalanceCheck([], has_cash_at_start=False)
    plain = _follow(ledger, _NO_CASH)
    if not plain.gaps:
        return plain
    return min(plain, _follow(ledger, (*_NO_CASH, RowType.SWEEP)), key=lambda check: len(check.gaps))


def _follow(ledger: Ledger, ignored: Sequence[RowType]) -> BalanceCheck:
    """Day by day, since the rows of one day come in any order: one of its balances must be the closing one."""
    entries = ledger.entries
    moved: defaultdict[tuple[str, datetime.date], float] = defaultdict(float)
    balances: defaultdict[tuple[str, datetime.date], list[float]] = defaultdict(list)
    before: defaultdict[tuple[str, datetime.date], list[float]] = defaultdict(list)
    for entry in entries:
        moved[entry.currency, entry.day] += 0.0 if entry.type in ignored else entry.amount
    has_currencies = any(entry.currency for entry in entries)
    is_newest_first = bool(entries) and entries[0].day > entries[-1].day
    for at, balance in reversed(ledger.balances) if is_newest_first else ledger.balances:
        entry = entries[at]
        if (entry.currency or not has_currencies) and not (entry.type is RowType.SWEEP and entry.type in ignored):
            balances[entry.currency, entry.day].append(balance)
            before[entry.currency, entry.day].append(balance - (0.0 if entry.type in ignored else entry.amount))
    cash: dict[str, float] = {}
    gaps, has_cash_at_start = [], False
    for (currency, day), change in sorted(moved.items()):
        stated = balances.get((currency, day))
        if currency not in cash and stated:
            is_empty = any(not differs(each, 0.0) for each in before[currency, day])
            cash[currency] = 0.0 if is_empty else before[currency, day][0]
            has_cash_at_start |= not is_empty
        if currency in cash:
            cash[currency] += change
            if stated and all(differs(each, cash[currency]) for each in stated):
                gaps.append(Entry(day, RowType.BALANCE, stated[-1] - cash[currency], currency))
                cash[currency] = stated[-1]
    return BalanceCheck(gaps, has_cash_at_start)


def problems_in(ledger: Ledger, check: BalanceCheck) -> list[Text]:
    found: list[Text] = []
    if check.gaps:
        first = min(check.gaps)
        gap = exact_amount(abs(first.amount), first.currency)
        found.append(wording.BALANCE_GAPS.format(count=len(check.gaps), day=date(first.day), gap=gap))
    grand_total = sum(added for _, added in ledger.totals)
    wrong = [pair for pair in ledger.totals if differs(abs(pair[0]), abs(pair[1])) and differs(pair[0], grand_total)]
    return found + [
        wording.TOTAL_DIFFERS.format(stated=exact_amount(stated), found=exact_amount(added))
        for stated, added in wrong[:1]
    ]
