"""The answer of /whatif: one account, or several ranked by what they came to."""

from dataclasses import dataclass, replace

from bot.charts import AccountChart, AmountLine, Mark
from bot.commands.declaration import Inputs, Result
from bot.commands.fields import READING
from bot.commands.project.fields import STEP_UP
from bot.commands.shared import labels
from bot.commands.shared.assets import names_of
from bot.commands.shared.measures import NEARLY_A_YEAR, or_too_large
from bot.commands.shared.periods import DATE_RANGE, PER_PERIOD, for_period, period_named
from bot.commands.shared.weights import REBALANCE, REBALANCED
from bot.commands.whatif.fields import ADD, START, WEIGHTS, WITHDRAW, currency_for, is_start_assumed, read_payments
from bot.commands.whatif.subject import Subject, is_mix, late_start
from bot.replies import Button, Verb, button, paragraphs
from bot.replies.tables import columns, figures
from bot.replies.wording import EDUCATION
from bot.text import Text, _, amount, duration, joined, ngettext, percent, pgettext, shortened, years_and_months
from core.backtest import Backtest, Payments, backtest

BECAME = _("{paid} in {name} would have become {value}")
UNNAMED_BECAME = _("{paid} would have become {value}")
TOTAL_BECAME = _("{paid} paid into {name} over time would have become {value}")
UNNAMED_TOTAL_BECAME = _("{paid} paid in over time would have become {value}")
LEFT = _("{value} would have been left after taking out {taken}")
RAN_OUT = _("The money would have run out after {span}")
DID_BEST = _("{name} would have done best: {value}")
LASTED_LONGEST = _("The money would have run out in each, and lasted longest in {name}: {span}")
START_ASSUMED = _("You gave no amount, so I used {start}.")
AT_THE_START = _("Paid in on the first day: {start}")
DEPOSITS = ngettext("Deposits: {flow}, {count} time", "Deposits: {flow}, {count} times")
WITHDRAWALS = _("Withdrawals: {flow}")
STEP_UP_LINE = _("Change in that amount each year: {rate}")
SPAN = _("Span: {span}")
MIX = _("The mix: {holdings}")
WORST_FALL = _("The worst fall cost {amount}, from {peak} to {trough}.")
NEVER_FELL = _("It never fell from one value to the next.")
BELOW_PAID = _("At its lowest it was {amount} below what had been paid in ({moment}).")
NONE_TAKEN = _("The history ends before the first withdrawal is due.")
RAN_OUT_IN = _("It ran out in: {names}")
BETWEEN_PRICES = _("The data is coarser than the payments, so I took growth to be steady within each period.")

PAID_IN = _("Paid in")
NET_PAID_IN = pgettext("chart label: paid in less taken out", "Net paid in")
TAKEN_OUT = _("Taken out")
END_VALUE = _("End value")
VALUE = pgettext("chart label", "Value")
WORST = _("Worst fall")
GAIN = pgettext("in money", "Gain")
WHOLE_RETURN = _("Return over the period")

START_DATES = button(pgettext("button: other start dates", "Start date?"), Verb.VIEW, "starts")
SPREAD = button(pgettext("button: pay in instalments", "Spread it?"), Verb.VIEW, "spread")
AT_ONCE = button(pgettext("button: pay one lump sum", "All at once?"), Verb.VIEW, "spread")
AS_ONE_MIX = button(pgettext("button", "As one mix"), Verb.SET, WEIGHTS.name, "equal")
EACH_ALONE = button(pgettext("button: rank the holdings", "Each alone"), Verb.SET, WEIGHTS.name, "")

_SHORTEST_SPREAD_YEARS = 0.25
_MOST_WITH_FALLS = 10
"""Large amounts split a table of three columns in two, and a longer one would then not fit a caption."""


@dataclass(frozen=True, eq=False)
class Replay:
    """A request's payments, made into each of its histories."""

    subject: Subject
    payments: Payments
    currency: str
    accounts: list[Backtest]

    @classmethod
    def of(cls, inputs: Inputs) -> "Replay":
        payments, subject = read_payments(inputs), Subject.of(inputs.series, inputs)
        accounts = [backtest(history, payments) for history in subject.histories]
        return cls(subject, payments, currency_for(inputs.series[0], inputs), accounts)

    @property
    def years(self) -> float:
        return float(self.subject.histories[0].years[-1])

    @property
    def can_spread(self) -> bool:
        return len(self.accounts) == 1 and self.payments.regular >= 0 and self.years >= _SHORTEST_SPREAD_YEARS

    def money(self, value: float) -> Text:
        return amount(value, self.currency)

    @property
    def flow(self) -> Text:
        return for_period(self.money(abs(self.payments.regular)), period_named(self.payments.times_a_year))

    def rate(self, account: Backtest) -> Text:
        """A year, or over the whole period where that is shorter."""
        years = self.years if self.years < NEARLY_A_YEAR else 1
        return percent(or_too_large(lambda: account.return_over(years)))

    def line(self, name: Text, account: Backtest) -> AmountLine:
        return AmountLine(name=name, times=self.subject.times, amounts=account.values)

    def chart(self, title: Text, lines: list[AmountLine], account: Backtest) -> AccountChart:
        """`account` gives the line of what was paid in."""
        subject = self.subject
        name = NET_PAID_IN if account.taken_out else PAID_IN
        paid_in = AmountLine(name=name, times=subject.times, amounts=account.net_paid)
        dates = DATE_RANGE.format(first=subject.moment(0), last=subject.moment(len(subject.times) - 1))
        subtitle = dates if subject.is_dated else ""
        return AccountChart(title=title, subtitle=subtitle, lines=tuple(lines), paid_in=paid_in, currency=self.currency)


def span_text(years: float) -> Text:
    return duration(years) if years < NEARLY_A_YEAR else years_and_months(round(years * 12))


def summary(inputs: Inputs) -> Result:
    return summary_of(Replay.of(inputs), inputs)


def summary_of(replay: Replay, inputs: Inputs) -> Result:
    answer = _ranking(replay) if len(replay.accounts) > 1 else _one_account(replay)
    late = late_start(replay.subject, inputs)
    aligned = replay.subject.without_late_notes() if late else replay.subject.aligned
    payments = replay.payments
    is_coarser = payments.regular and aligned.series[0].periods_per_year < min(payments.times_a_year, 52)
    return replace(
        answer,
        lines=(*answer.lines, "", *_reading(replay, inputs)),
        terms=("backtest", "money-weighted", "money fall"),
        used=aligned.series,
        warnings=[late] if late else [],
        notes=(*aligned.notes, BETWEEN_PRICES) if is_coarser else aligned.notes,
        buttons=_buttons(replay, inputs),
        small_print=EDUCATION,
        changeable=_changeable(replay, inputs),
    )


def _one_account(replay: Replay) -> Result:
    account, subject, money = replay.accounts[0], replay.subject, replay.money
    headline = _headline(replay, account)
    rows: list[tuple[Text, Text]] = [(PAID_IN, money(account.paid_in))]
    if account.taken_out:
        rows.append((TAKEN_OUT, money(account.taken_out)))
    return_label = WHOLE_RETURN if replay.years < NEARLY_A_YEAR else labels.YEARLY_RETURN
    rows += [(END_VALUE, money(account.end)), (GAIN, money(account.gains[-1])), (return_label, replay.rate(account))]
    chart = replay.chart(headline, [replay.line(VALUE, account)], account)
    worst: list[Text] = [NEVER_FELL]
    if fall := account.worst_fall:
        peak, trough = subject.moment(fall.peak), subject.moment(fall.trough)
        worst = [WORST_FALL.format(amount=money(fall.amount), peak=peak, trough=trough)]
        value = float(account.values[fall.trough])
        mark = Mark(name=WORST, time=subject.times[fall.trough], amount=value, figure=-fall.amount, is_bad=True)
        chart = replace(chart, marks=(mark,))
    lowest = int(account.gains.argmin())
    if fall and not account.taken_out and round(account.gains[lowest], 2) < 0:
        worst.append(BELOW_PAID.format(amount=money(-account.gains[lowest]), moment=subject.moment(lowest)))
    return Result(headline=headline, lines=paragraphs([figures(rows)], [joined(" ", worst)]), chart=chart)


def _headline(replay: Replay, account: Backtest) -> Text:
    payments, name, value = replay.payments, replay.subject.names[0], replay.money(account.end)
    if account.ran_out_after is not None:
        return RAN_OUT.format(span=span_text(account.ran_out_after))
    if account.taken_out:
        return LEFT.format(value=value, taken=replay.money(account.taken_out))
    if payments.regular > 0 and (payments.start or payments.step_up):
        headline, paid = TOTAL_BECAME if name else UNNAMED_TOTAL_BECAME, replay.money(account.paid_in)
    else:
        headline, paid = (
            BECAME if name else UNNAMED_BECAME,
            replay.money(payments.start) if payments.start else replay.flow,
        )
    return headline.format(paid=paid, name=name, value=value)


def _ranking(replay: Replay) -> Result:
    ranked = sorted(
        zip(replay.subject.names, replay.accounts, strict=True), key=lambda pair: (-pair[1].end, -pair[1].taken_out)
    )
    (leader, best), money = ranked[0], replay.money
    if best.ran_out_after is None:
        headline = DID_BEST.format(name=leader, value=money(best.end))
    else:
        headline = LASTED_LONGEST.format(name=leader, span=span_text(best.ran_out_after))
    rows: list[tuple[Text, ...]] = [
        ("", VALUE, labels.RETURN if replay.years < NEARLY_A_YEAR else PER_PERIOD.year, WORST)
    ]
    for name, account in ranked:
        fall = account.worst_fall
        rows.append((name, money(account.end), replay.rate(account), money(-fall.amount if fall else 0)))
    if len(ranked) > _MOST_WITH_FALLS:
        rows = [row[:-1] for row in rows]
    totals = [joined(": ", [PAID_IN, money(best.paid_in)])] if replay.payments.regular > 0 else []
    emptied = [name for name, account in ranked if account.ran_out_after is not None]
    if 0 < len(emptied) < len(ranked):
        totals.append(RAN_OUT_IN.format(names=shortened(joined(", ", emptied), 80)))
    chart = replay.chart(headline, [replay.line(*pair) for pair in ranked], best)
    if emptied:  # They paid out different totals, so no one line shows what was left paid in.
        chart = replace(chart, paid_in=None)
    return Result(headline=headline, lines=[columns(rows), *totals], chart=chart)


def _reading(replay: Replay, inputs: Inputs) -> list[Text]:
    """How the payments, and any mix, were understood."""
    payments, count = replay.payments, replay.accounts[0].regular_count
    lines: list[Text] = []
    if is_start_assumed(inputs):
        lines.append(START_ASSUMED.format(start=replay.money(payments.start)))
    elif payments.start and (payments.regular or len(replay.accounts) > 1):
        lines.append(AT_THE_START.format(start=replay.money(payments.start)))
    if payments.regular > 0:
        lines.append(DEPOSITS.format(flow=replay.flow, count=count))
    elif payments.regular:
        lines.append(WITHDRAWALS.format(flow=replay.flow) if count else NONE_TAKEN)
    if payments.regular and payments.step_up:
        lines.append(STEP_UP_LINE.format(rate=percent(payments.step_up, signed=True, trimmed=True)))
    if holdings := replay.subject.histories[0].holdings:
        shares = (percent(weight, 1, trimmed=True) for weight in holdings.weights)
        parts = joined(", ", (joined(" ", pair) for pair in zip(names_of(inputs.series), shares, strict=True)))
        lines += [MIX.format(holdings=shortened(parts, 160)), REBALANCED[inputs.word(REBALANCE.name)]]
    return [*lines, SPAN.format(span=span_text(replay.years))]


def _buttons(replay: Replay, inputs: Inputs) -> list[Button]:
    if len(replay.accounts) > 1:
        return [AS_ONE_MIX]
    buttons = [START_DATES]
    if replay.can_spread:
        buttons.append(AT_ONCE if replay.payments.regular else SPREAD)
    return [*buttons, EACH_ALONE] if is_mix(inputs) else buttons


def _changeable(replay: Replay, inputs: Inputs) -> list[str]:
    names = [each.name for each in (*READING, START, ADD, WITHDRAW)]
    if replay.payments.regular:
        names.append(STEP_UP.name)
    if len(inputs.series) > 1:
        names.append(WEIGHTS.name)
    return [*names, REBALANCE.name] if is_mix(inputs) else names
