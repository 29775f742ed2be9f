"""The fields of /whatif, and the payments that they describe."""

from dataclasses import replace

from bot.commands import fields as shared
from bot.commands.declaration import Inputs
from bot.commands.project import fields as plan
from bot.commands.project.money import check_one_currency
from bot.commands.shared import weights
from bot.commands.shared.history import money_currency
from bot.reading.fields import BadValue
from bot.series import Series
from bot.text import _
from bot.text.currencies import currency_code, may_be_one_currency
from core.backtest import Payments

NOTHING_PAID = _("There is nothing to invest: the starting amount is 0.")
OTHER_CURRENCY = _("The amounts are in {typed}, and you asked for the result in {currency}.")
PICK_ONE = _("Send the amount in {currency}, or answer with the amounts' own currency.")

DEFAULT_START = 10_000.0

START = replace(plan.START, question=_("How much would you have put in on the first day?"))
ADD = replace(plan.ADD, question=_("How much would you have paid in regularly?"), rival=plan.WITHDRAW.name)
WITHDRAW = replace(
    plan.WITHDRAW,
    question=_("How much would you have taken out? A percentage is of the start, each year."),
    guided=False,
    rival=ADD.name,
)
WINDOW = replace(
    shared.WINDOW, question=_("Since when? Such as since 2015, 8y or 2018 to 2020."), guided=True, about_history=False
)
WEIGHTS = replace(weights.WEIGHTS, guided=False)

FIELDS = (
    *(shared.FREQUENCY, shared.KIND, shared.UNIT, START, ADD, WITHDRAW, plan.STEP_UP),
    *(WINDOW, shared.CONVERT, WEIGHTS, weights.REBALANCE, shared.CURRENCY),
)


def needs(inputs: Inputs) -> str | None:
    """Whether a sum of money can be withdrawn depends on the start, so that is not assumed."""
    withdrawal = inputs.flow(WITHDRAW.name)
    return START.name if withdrawal and not withdrawal.of_start and START.name not in inputs.values else None


def is_start_assumed(inputs: Inputs) -> bool:
    deposit = inputs.flow(ADD.name)
    return START.name not in inputs.values and (deposit is None or deposit.of_start)


def read_payments(inputs: Inputs) -> Payments:
    check_one_currency(inputs)
    start = DEFAULT_START if is_start_assumed(inputs) else float(inputs.number(START.name))
    deposit = inputs.flow(ADD.name)
    flow = deposit or inputs.flow(WITHDRAW.name)
    if not start and (deposit is None or deposit.of_start):
        raise BadValue(START.name, NOTHING_PAID)
    if flow is None:
        return Payments(start)
    size = flow.size * start if flow.of_start else flow.size
    return Payments(start, size if deposit else -size, flow.times_a_year, float(inputs.number(plan.STEP_UP.name)))


def currency_for(series: Series, inputs: Inputs) -> str:
    """The sign that was typed, or else the history's currency. A chat's own sign is used only where it is true."""
    typed, code = money_currency(inputs.values), currency_code(series.currency)
    asked = currency_code(inputs.word(shared.CONVERT.name))
    if typed and asked and not may_be_one_currency(typed, asked):
        cause = OTHER_CURRENCY.format(typed=typed, currency=asked)
        raise BadValue(shared.CONVERT.name, cause, PICK_ONE.format(currency=asked))
    preferred = inputs.word(shared.CURRENCY.name)
    return typed or (preferred if not code or (preferred and may_be_one_currency(preferred, code)) else code)
