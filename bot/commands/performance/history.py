"""An account from its opening value to its closing value. Where either is not known, it is asked for."""

import datetime
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from bot.commands.performance.fields import OPENING, WORTH
from bot.problems import Refusal
from bot.reading.fields import BadValue
from bot.reading.statements.account import Account
from bot.reading.statements.questions import totals
from bot.reading.statements.statement import Entry, RowType
from bot.reading.statements.true_returns import TrueReturns, arrays, true_returns
from bot.series import Dates, Floats
from bot.text import Text, _, amount, date, joined
from core.own_returns import DAYS_A_YEAR, MoneyWeighted, money_weighted_returns

WHAT_IS_IT_WORTH = _("What is it all worth now, with any cash?")
WHAT_ARE_HOLDINGS_WORTH = _("What are the holdings worth now, without any cash?")
WHAT_WAS_IT_WORTH = _("What was it worth before {day}?")
SO_FAR = _("From {first} to {last} you paid in {paid_in} and took out {taken_out}.")
INCOME_SO_FAR = _("Dividends: {dividends}. Fees: {fees}.")
VALUED_TOO_EARLY = _("That value is of {day}, but money still moved on {last}.")
NOTHING_INVESTED = _("I found no money paid in, and no value to start from.")
NO_TIME = _("Everything is on one day, {day}, so there is no return yet.")
COUNTED_FROM = _("The return is counted from the value on {day}.")

_ARTEFACT = -0.999999
"""A small last payment adds a root at all but -100%, which beside another root says nothing."""
_FIRST_DAY_MOVE = 0.05
"""A first value within this share of that day's deposit is that deposit, and not money that was there before."""


@dataclass(frozen=True)
class History:
    """Flows above zero were paid in. The opening value counts as paid in on the first day."""

    account: Account
    flows: tuple[Entry, ...]
    values: tuple[Entry, ...]
    """The closing value is the last."""
    opening: float
    first_day: datetime.date
    notes: tuple[Text, ...]

    @classmethod
    def of(cls, account: Account, typed_opening: float | None) -> Self:
        values = _with_closing(account)
        flows, opening = account.flows, account.opening if typed_opening is None else typed_opening
        notes: tuple[Text, ...] = ()
        first_day = account.first_day if opening and account.first_day else (flows or values)[0].day
        start = next((value for value in values[:-1] if value.amount), None)
        if opening is None and start and start.day <= first_day:
            first_day = start.day
            paid = sum(flow.amount for flow in flows if flow.day == first_day)
            opening = 0.0 if abs(start.amount - paid) <= _FIRST_DAY_MOVE * paid else start.amount - paid
            if opening < 0:
                flows, opening = tuple(flow for flow in flows if flow.day > first_day), start.amount
                notes = (COUNTED_FROM.format(day=date(first_day)),)
        if opening is None and account.missing_history:
            question = WHAT_WAS_IT_WORTH.format(day=date(account.first_day))
            raise BadValue(OPENING.name, question, described(account))
        if not opening and not any(flow.amount > 0 for flow in flows):
            raise Refusal(NOTHING_INVESTED)
        if values[-1].day <= first_day:
            raise BadValue(WORTH.name, NO_TIME.format(day=date(first_day)))
        return cls(
            account, flows, tuple(each for each in values if each.day >= first_day), opening or 0.0, first_day, notes
        )

    @property
    def closing(self) -> Entry:
        return self.values[-1]

    @property
    def years(self) -> float:
        return (self.closing.day - self.first_day).days / DAYS_A_YEAR

    @property
    def paid_in(self) -> float:
        return sum(flow.amount for flow in self.flows if flow.amount > 0)

    @property
    def taken_out(self) -> float:
        return -sum(flow.amount for flow in self.flows if flow.amount < 0)

    def gain_at(self, closing: float) -> float:
        return closing + self.taken_out - self.paid_in - self.opening

    @cached_property
    def payments(self) -> tuple[Dates, Floats]:
        """The net amount paid in on each day, with the opening value."""
        days, amounts = arrays((Entry(self.first_day, RowType.DEPOSIT, self.opening), *self.flows))
        distinct, day_of = np.unique(days, return_inverse=True)
        return distinct, np.bincount(day_of, amounts).astype(np.float64)

    def returns_at(self, closing: float) -> tuple[MoneyWeighted, ...]:
        days, amounts = self.payments
        roots = money_weighted_returns(np.append(days, np.datetime64(self.closing.day)), np.append(-amounts, closing))
        return tuple(root for root in roots if root.yearly is not None and root.yearly > _ARTEFACT) or roots

    @cached_property
    def time_weighted(self) -> TrueReturns | None:
        """Only where the account has values of its own between its two ends."""
        values = self.values
        if len(self.account.values) < 2:
            return None
        if values[0].day > self.first_day:
            values = (Entry(self.first_day, RowType.VALUE, float(self.payments[1][0])), *values)
        return true_returns(values, self.flows)


def _with_closing(account: Account) -> tuple[Entry, ...]:
    last_flow = account.flows[-1].day if account.flows else datetime.date.min
    if account.closing:
        closing = account.closing[0]._replace(amount=sum(part.amount for part in account.closing))
        if closing.day < last_flow:
            raise BadValue(WORTH.name, VALUED_TOO_EARLY.format(day=date(closing.day), last=date(last_flow)))
        return (*(value for value in account.values if value.day < closing.day), closing)
    is_only_the_start = len(account.values) == 1 and account.values[0].day == account.first_day
    if not account.values or account.values[-1].day < last_flow or is_only_the_start:
        question = WHAT_ARE_HOLDINGS_WORTH if account.is_of_trades else WHAT_IS_IT_WORTH
        raise BadValue(WORTH.name, question, described(account))
    return account.values


def listed_total(account: Account, kind: RowType) -> Text:
    """Empty where there is no such row."""
    entries = [entry for entry in account.listed if entry.type is kind]
    return totals(entries) if entries else ""


def described(account: Account) -> Text:
    """What was read, for a question: the totals as the file has them, and what is wrong with it."""
    flows = account.flows_as_written or account.flows
    none = amount(0, account.currency)
    paid_in, taken_out = ([flow for flow in flows if (flow.amount > 0) is is_in] for is_in in (True, False))
    so_far = SO_FAR.format(
        first=date(account.first_day),
        last=date(account.last_day),
        paid_in=totals(paid_in) if paid_in else none,
        taken_out=totals(taken_out) if taken_out else none,
    )
    dividends, fees = (listed_total(account, kind) for kind in (RowType.DIVIDEND, RowType.FEE))
    income = INCOME_SO_FAR.format(dividends=dividends or none, fees=fees or none) if dividends or fees else ""
    problems = [joined(" ", ["⚠", each]) for each in (account.missing_history, *account.warnings) if each]
    return joined("\n", [so_far, income, *problems, *account.notes])
