import calendar
from datetime import date, timedelta

import numpy as np
import pytest
from scipy.optimize import brentq

from core.backtest import History, Holdings, Payments, backtest, end_values, regular_count, spans_like
from core.portfolio import rebalancing_by_date
from tests.samples import prices, weekdays

DAYS = weekdays(1400, first=date(2019, 1, 31))
PRICES = prices(1400, seed=4, volatility=0.015)


def history_of(values, days, periods_per_year=252):
    values = np.array(values, float)
    return History(values[1:] / values[:-1] - 1, periods_per_year, np.array(days, "datetime64[D]"))


def due(first, step, times_a_year):
    if times_a_year > 12:
        return first + timedelta(step * {365: 1, 52: 7, 26: 14}[times_a_year])
    year, month = divmod(first.year * 12 + first.month - 1 + step * 12 // times_a_year, 12)
    return date(year, month + 1, min(first.day, calendar.monthrange(year, month + 1)[1]))


def day_by_day(payments, count):
    """The end value and the dated flows, from a ledger of units."""
    shift = 1 if payments.regular < 0 else 0
    waiting = [(DAYS[0], payments.start)] + [
        (
            due(DAYS[0], step + shift, payments.times_a_year),
            payments.regular * (1 + payments.step_up) ** (step // payments.times_a_year),
        )
        for step in range(count)
    ]
    units, flows = 0, []
    for day, price in zip(DAYS, PRICES, strict=True):
        while waiting and waiting[0][0] <= day:
            paid = max(waiting.pop(0)[1], -units * price)
            units += paid / price
            flows.append((day, paid))
    return units * PRICES[-1], flows


@pytest.mark.parametrize(
    ("payments", "count"),  # From 2019-01-31 to 2024-06-12.
    [
        (Payments(1000), 0),
        (Payments(0, 100), 65),
        (Payments(5000, 100, step_up=0.1), 65),
        (Payments(0, 50, 52), 280),
        (Payments(0, 5, 365), 1959),
        (Payments(0, 1200, 1), 6),
        (Payments(10_000, -300, 4, 0.03), 21),
        (Payments(10_000, -400), 64),
    ],
)
def test_it_matches_a_ledger_kept_day_by_day(payments, count):
    found, (end, flows) = backtest(history_of(PRICES, DAYS), payments), day_by_day(payments, count)
    assert found.regular_count == count
    assert found.end == pytest.approx(end, abs=1e-6)
    assert found.paid_in - found.taken_out == pytest.approx(sum(paid for _, paid in flows))
    rate = brentq(lambda r: sum(paid * (1 + r) ** ((DAYS[-1] - day).days / 365) for day, paid in flows) - end, -0.9, 5)
    assert found.return_over(1) == pytest.approx(rate, abs=1e-8)


def test_steady_growth_gives_the_annuity_formulas():
    steady = History(np.full(10, 1.01**12 - 1), 1)
    saved, drawn = backtest(steady, Payments(0, 100)), backtest(steady, Payments(20_000, -100))
    annuity = 100 * (1.01**120 - 1) / 0.01
    assert (saved.end, drawn.end) == pytest.approx((annuity * 1.01, 20_000 * 1.01**120 - annuity))
    assert (saved.return_over(1), drawn.return_over(1)) == pytest.approx((1.01**12 - 1,) * 2)
    assert saved.worst_fall is drawn.worst_fall is None


def test_the_last_withdrawal_takes_what_is_left():
    found = backtest(History(np.zeros(5), 1), Payments(1000, -300, 1))
    assert (found.values.tolist(), found.taken_out, found.ran_out_after) == ([1000, 700, 400, 100, 0, 0], 1000, 4)
    assert backtest(History(np.zeros(4), 1), Payments(1000, -250, 1)).ran_out_after is None


def test_deposits_do_not_hide_a_fall():
    # The value rises from 210 to 289, though the market takes a tenth of the 210.
    found = backtest(History(np.array([0.1, -0.1, 0]), 1), Payments(0, 100, 1))
    assert found.worst_fall == pytest.approx((21, 1, 2))


def test_a_total_loss_spares_later_deposits():
    ruin = History(np.array([0.5, -1, 0.1]), 1)
    assert (backtest(ruin, Payments(100)).end, backtest(ruin, Payments(100)).return_over(1)) == (0, -1)
    assert backtest(ruin, Payments(0, 100, 1)).end == pytest.approx(110)


def test_month_end_prices_take_one_deposit_each():
    days = ["2021-02-26", "2021-03-31", "2021-04-30", "2021-05-28"]
    assert backtest(history_of([10, 20, 50, 100], days, 12), Payments(0, 100)).end == pytest.approx(1700)


def test_a_span_that_opens_on_the_friday_before_has_no_extra_deposit():
    days = [day for day in weekdays(400, first=date(2021, 6, 4)) if day <= date(2022, 6, 6)]
    assert regular_count(history_of(prices(len(days)), days), Payments(0, 100)) == 12


@pytest.mark.parametrize("payments", [Payments(1000), Payments(500, 100, step_up=0.05), Payments(3000, -130)])
@pytest.mark.parametrize("is_mix", [False, True])
def test_each_start_date_ends_as_its_own_backtest_would(payments, is_mix):
    history = history_of(PRICES, DAYS)
    if is_mix:
        table = np.column_stack([history.returns, history.returns[::-1]])
        flags = rebalancing_by_date(history.dates[1:], "never")
        history = History.of_mix(Holdings(table, np.array([0.6, 0.4]), flags), 252, history.dates)
    spans = spans_like(history, payments, 333, 333 + 510)
    ends = end_values(history, payments, spans)
    assert (spans.firsts[0], spans.lasts[-1], 333 in spans.firsts) == (0, 1399, True)
    for at in range(0, len(ends), 37):
        alone = backtest(history.part(spans.firsts[at], spans.lasts[at]), payments)
        assert ends[at] == pytest.approx(alone.end, abs=1e-6)
