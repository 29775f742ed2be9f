"""/performance: the return on one's own money, from dated amounts, a sheet or a broker's file."""

from dataclasses import replace

import numpy as np

from bot.charts import AccountChart, AmountLine
from bot.commands.declaration import MAIN_VIEW, Command, Inputs, OwnMoney, Result
from bot.commands.fields import CURRENCY
from bot.commands.performance.fields import EXCHANGE_RATE, FLOWS, OPENING, WORTH
from bot.commands.performance.history import History, listed_total
from bot.commands.performance.index import in_index
from bot.reading.statements.statement import RowType
from bot.reading.statements.true_returns import arrays, series_of
from bot.replies import Verb, button
from bot.replies.tables import columns, figures
from bot.series import Series
from bot.text import Text, _, amount, date, duration, exact_amount, listed, percent, pgettext
from core.own_returns import MoneyWeighted
from core.risk import cagr

EARNED = _("Your money earned {rate} a year")
LOST = _("Your money lost {rate} a year")
EARNED_IN = _("Your money earned {rate} in {span}")
LOST_IN = _("Your money lost {rate} in {span}")
GAINED_AMOUNT = _("You gained {amount}")
LOST_AMOUNT = _("You lost {amount}")
SEVERAL_RATES = _("These flows fit several yearly rates: {rates}. None is the one return, so go by the gain.")
NO_RATE = _("No yearly rate fits these flows, so go by the gain.")
UNDER_A_YEAR = _("At that pace a year would give {rate}, but so short a time says little.")
NO_TIME_WEIGHTED = _("There is no time-weighted return, since the values do not follow each deposit closely enough.")
PERIOD = _("{first} to {last}")
MONEY_WEIGHTED = _("{first} to {last}, money-weighted (XIRR).")
INDEX_AHEAD = _("{name} would have left you {amount} more")
INDEX_BEHIND = _("You did {amount} better than {name}")
SAME_FLOWS = _("The same amounts on the same days, from {first} to {last}.")

OPENING_VALUE = pgettext("table row", "Opening value")
PAID_IN = pgettext("table row", "Paid in")
TAKEN_OUT = pgettext("table row", "Taken out")
CLOSING_VALUE = pgettext("table row", "Closing value")
GAIN = pgettext("table row", "Gain")
YEARLY = pgettext("table row: a return", "A year")
IN_ALL = pgettext("table row: a return", "Return")
TIME_WEIGHTED = pgettext("table row", "Time-weighted")
TIME_WEIGHTED_YEARLY = pgettext("table row: the time-weighted return", "…a year")
LISTED = {
    RowType.DIVIDEND: pgettext("table row", "Dividends"),
    RowType.INTEREST: pgettext("table row: money earned", "Interest"),
    RowType.FEE: pgettext("table row", "Fees"),
    RowType.TAX: pgettext("table row", "Tax"),
}
YOU = pgettext("column heading: one's own account", "You")
VALUE_LINE = pgettext("chart: an account's value", "Value")
PAID_IN_LINE = pgettext("chart: the deposits so far", "Paid in")
NET_PAID_IN = pgettext("chart: deposits less withdrawals", "Net paid in")
INDEX_FUND = pgettext("button: would an index fund have done better?", "Index fund?")
OTHER_INDEX = pgettext("button", "Other index")
RISK = pgettext("button", "Risk")

_INDEX_FUND = "SPY"  # The oldest fund of its kind, so it covers the most statements, and its closes include dividends.
_BENCHMARK = "vs"
_FEWEST_FOR_RISK = 4


def _history(inputs: Inputs) -> History:
    assert inputs.account
    return History.of(inputs.account, inputs.optional(OPENING.name))


def _rate(history: History, roots: tuple[MoneyWeighted, ...]) -> float | None:
    """The one return: over the period where that is under a year, and else yearly."""
    if len(roots) != 1:
        return None
    return roots[0].over_period if history.years < 1 else roots[0].yearly


def _headline(history: History, roots: tuple[MoneyWeighted, ...]) -> tuple[Text, Text]:
    """The answer, and what must be said with it."""
    rate, gain = _rate(history, roots), history.gain_at(history.closing.amount)
    if rate is None:
        rates = listed(percent(root.yearly) for root in roots)
        headline = (LOST_AMOUNT if gain < 0 else GAINED_AMOUNT).format(
            amount=amount(abs(gain), history.account.currency)
        )
        return headline, SEVERAL_RATES.format(rates=rates) if len(roots) > 1 else NO_RATE
    is_loss = round(rate, 10) < 0
    if history.years >= 1:
        return (LOST if is_loss else EARNED).format(rate=percent(abs(rate))), ""
    headline = (LOST_IN if is_loss else EARNED_IN).format(rate=percent(abs(rate)), span=duration(history.years))
    return headline, UNDER_A_YEAR.format(rate=percent(roots[0].yearly))


def _rows(history: History) -> list[tuple[Text, Text]]:
    closing = history.closing.amount
    sums = [(PAID_IN, history.paid_in), (TAKEN_OUT, history.taken_out), (CLOSING_VALUE, closing)]
    sums = [*([(OPENING_VALUE, history.opening)] if history.opening else []), *sums, (GAIN, history.gain_at(closing))]
    rows: list[tuple[Text, Text]] = [(label, exact_amount(size, history.account.currency)) for label, size in sums]
    if found := history.time_weighted:
        rows.append((TIME_WEIGHTED, percent(float(np.prod(1 + found.returns)) - 1)))
        if history.years > 1:
            rows.append((TIME_WEIGHTED_YEARLY, percent(cagr(found.returns, years=history.years))))
    inside = ((label, listed_total(history.account, kind)) for kind, label in LISTED.items())
    return rows + [(label, total) for label, total in inside if total]


def _chart(history: History, title: Text, *others: AmountLine) -> AccountChart:
    days, paid = history.payments
    last = np.datetime64(history.closing.day)
    running = np.cumsum(paid)
    if last > days[-1]:
        days, running = np.append(days, last), np.append(running, running[-1])
    value_days, values = arrays(history.values)
    return AccountChart(
        title=title,
        subtitle=PERIOD.format(first=date(history.first_day), last=date(history.closing.day)),
        lines=(AmountLine(name=YOU if others else VALUE_LINE, times=value_days, amounts=values), *others),
        paid_in=AmountLine(name=NET_PAID_IN if history.taken_out else PAID_IN_LINE, times=days, amounts=running),
        currency=history.account.currency,
    )


def _summary(inputs: Inputs) -> Result:
    history = _history(inputs)
    account, roots = history.account, history.returns_at(history.closing.amount)
    headline, remark = _headline(history, roots)
    period = MONEY_WEIGHTED.format(first=date(history.first_day), last=date(history.closing.day))
    lacking = NO_TIME_WEIGHTED if len(account.values) >= _FEWEST_FOR_RISK else ""
    timing = history.time_weighted.timing if history.time_weighted else lacking
    can_show_risk = history.time_weighted and len(account.values) >= _FEWEST_FOR_RISK
    result = Result(
        headline,
        lines=(figures(_rows(history)), "", *filter(None, [period, remark, timing, account.closing_note])),
        chart=_chart(history, headline),
        terms=("money-weighted", "gain", *(["time-weighted"] if history.time_weighted else []), "same flows"),
        warnings=(*([account.missing_history] if not history.opening else []), *account.warnings),
        notes=(*account.notes, *history.notes),
        buttons=[
            button(INDEX_FUND, Verb.SET, _BENCHMARK, _INDEX_FUND),
            *([button(RISK, Verb.SWITCH, "risk")] if can_show_risk else []),
        ],
        changeable=(WORTH.name, OPENING.name, CURRENCY.name),
    )
    return _against_index(result, history, roots, inputs.benchmark) if inputs.benchmark else result


def _against_index(own: Result, history: History, roots: tuple[MoneyWeighted, ...], benchmark: Series) -> Result:
    index, currency = in_index(history, benchmark), history.account.currency
    ends = (history.closing.amount, float(index.values[-1]))
    rates = (_rate(history, roots), _rate(history, history.returns_at(ends[1])))
    headline = (INDEX_AHEAD if ends[1] > ends[0] else INDEX_BEHIND).format(
        name=index.name, amount=amount(abs(ends[1] - ends[0]), currency)
    )
    rows: list[tuple[Text, ...]] = [
        ("", YOU, index.name),
        (VALUE_LINE, *(amount(end) for end in ends)),
        (GAIN, *(amount(history.gain_at(end)) for end in ends)),
        (YEARLY if history.years >= 1 else IN_ALL, *map(percent, rates)),
    ]
    same = SAME_FLOWS.format(first=date(history.first_day), last=date(history.closing.day))
    return replace(
        own,
        headline=headline,
        lines=(columns(rows), "", same, benchmark.origin),
        chart=_chart(history, headline, AmountLine(name=index.name, times=index.days, amounts=index.values)),
        terms=("same flows", "money-weighted", "gain"),
        warnings=(*index.warnings, *own.warnings),
        notes=(*benchmark.notes, *own.notes),
        buttons=[button(OTHER_INDEX, Verb.ASK, _BENCHMARK), *own.buttons[1:]],
    )


def _needs(inputs: Inputs) -> str | None:
    return None if inputs.account else FLOWS.name


def _true_returns(inputs: Inputs) -> Series:
    assert inputs.account
    return series_of(inputs.account, {})


PERFORMANCE = Command(
    name="performance",
    aliases=("xirr",),
    label=pgettext("button", "Performance"),
    summary=_("How did my own money do?"),
    description=_(
        "Your return with deposits and withdrawals allowed for (XIRR), and whether an index fund would have done "
        "better. Type dated amounts, or send your own sheet or a broker's list of transactions."
    ),
    examples=("/performance 2020-01-15 put in 5000, 2022-01-10 added 2000, 2024-06-30 worth 9200",),
    fields=(FLOWS, WORTH, OPENING, EXCHANGE_RATE, CURRENCY),
    views={MAIN_VIEW: _summary},
    needs=_needs,
    bare=(FLOWS.name,),
    takes_benchmark=True,
    own_money=OwnMoney.ACCOUNT,
    combine=_true_returns,
)
