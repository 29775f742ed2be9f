import math
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.problems import Refusal
from bot.series.align import align
from bot.series.reshape import resample, window
from bot.series.series import Series
from bot.text import word
from tests.series.dated_series import days, month_ends, month_starts, prices, returns, without, written
from tests.worded import english


def undated(values, periods_per_year=1, kind="returns", **details):
    return Series(np.array(values, dtype=float), kind, periods_per_year, **details)


def test_the_shared_span_is_kept_and_those_who_cut_it_are_named():
    old = prices(days("2020-01-01", "2020-06-30"), name="OLD", currency="USD", notes=("A note.",))
    aligned = align([old, prices(days("2020-03-02", "2020-12-31"), name="NEW")])
    for series in aligned.series:
        assert written(series.dates) == written(series.values) == written(days("2020-03-02", "2020-06-30"))
    assert (aligned.series[0].name, aligned.series[0].currency, english(aligned.series[0].notes)) == (
        "OLD",
        "USD",
        ("A note.",),
    )
    assert english(aligned.notes) == (
        "NEW starts latest, so all are measured from 2020-03-02.",
        "OLD ends first, so all are measured up to 2020-06-30.",
    )


def test_a_coins_weekend_goes_into_its_monday_return():
    coin = prices(days("2021-01-07", "2021-01-11", "1111111"), 365, [100, 110, 50, 70, 121], name="BTC")
    aligned = align([coin, prices(days("2021-01-07", "2021-01-11"))])
    assert aligned.series[0].returns == pytest.approx([0.1, 0.1])
    assert [series.periods_per_year for series in aligned.series] == [252, 252]
    assert english(aligned.notes) == ("Weekend moves of BTC count toward the next day on which all trade.",)


def test_two_coins_keep_their_seven_days():
    coins = [prices(days(first, "2021-02-01", "1111111"), 365) for first in ("2021-01-01", "2021-01-02")]
    assert [(series.periods_per_year, len(series.values)) for series in align(coins).series] == [(365, 31)] * 2


def test_a_holiday_of_one_is_compounded_in_the_other():
    week = days("2021-01-04", "2021-01-22")
    aligned = align([returns(week), returns(without(week, "2021-01-05", "2021-01-05"), values=0.02)])
    assert aligned.series[0].values[:3] == pytest.approx([0.01, 0.0201, 0.01])
    assert aligned.series[1].values.tolist() == [0.02] * 14
    assert "Days that not all have: 1." in english(aligned.notes)[0]


def test_different_trading_weeks_are_called_rough():
    pair = [prices(days("2021-01-04", "2021-03-01", week)) for week in ("1111100", "1111001")]
    assert "rough" in english(align(pair).notes)[0]


def test_a_first_daily_return_after_a_holiday_is_kept():
    stock = prices(["2020-12-30", "2020-12-31", "2021-01-04", "2021-01-05"], values=[90, 100, 110, 99])
    fund, stock = align([returns(["2021-01-04", "2021-01-05"], values=[0.03, 0.04]), stock]).series
    assert fund.values.tolist() == [0.03, 0.04]
    assert stock.returns == pytest.approx([0.1, -0.1])


def test_months_match_however_they_are_dated():
    closes = np.busday_offset(month_ends("2021-01", 3), 0, "backward")
    aligned = align([prices(month_starts("2021-01", 3), 12, [1, 2, 3]), prices(closes, 12)])
    assert aligned.series[0].values.tolist() == [1, 2, 3]
    assert written(aligned.series[0].dates) == ["2021-01-29", "2021-02-26", "2021-03-31"]
    assert english(aligned.notes) == ()


def test_weeks_dated_sunday_monday_or_friday_match_a_coins_friday():
    bars = [prices(days("2021-01-03", "2021-01-22", day), 52, [1, 2, 3]) for day in ("Sun", "Mon", "Fri")]
    *weekly, coin = align([*bars, prices(days("2021-01-01", "2021-01-24", "1111111"), 365)]).series
    assert [series.values.tolist() for series in weekly] == [[1, 2, 3]] * 3
    assert written(coin.values) == written(coin.dates) == ["2021-01-08", "2021-01-15", "2021-01-22"]


def test_mixed_frequencies_go_to_the_coarser_and_keep_the_first_return():
    fund = returns(month_starts("2021-02", 3), 12, [0.01, -1, 0.03], name="Fund")
    stock = prices(days("2021-01-04", "2021-04-14"))
    aligned = align([stock, fund])
    january, february, march = np.array(["2021-01-29", "2021-02-26", "2021-03-31"], "datetime64[D]").astype(float)
    assert aligned.series[0].returns == pytest.approx([february / january - 1, march / february - 1])
    assert aligned.series[1].returns.tolist() == [0.01, -1]
    assert english(aligned.notes)[0] == "Fund is monthly, so all are measured in whole months."


def test_a_month_in_progress_is_not_set_against_a_whole_one():
    fund = prices([*month_ends("2021-01", 3), "2021-04-12"], 12, name="Fund")
    aligned = align([fund, prices(month_ends("2021-01", 4), 12)])
    assert written(aligned.series[1].dates)[-1] == "2021-03-31"
    assert "Fund ends part way through a month" in english(aligned.notes)[0]


def test_a_month_taken_as_whole_is_named():
    aligned = align([prices(month_ends("2020-12", 4), 12), prices(days("2020-12-01", "2021-03-30"), name="ACME")])
    assert "ACME ends on 2021-03-30, just before its month did" in english(aligned.notes)[-1]


def test_a_missing_month_of_returns_is_left_out_for_all():
    fund = returns(without(month_ends("2021-01", 4), "2021-02-01", "2021-02-28"), 12, [0.01, 0.03, 0.04], name="Fund")
    aligned = align([fund, prices(month_ends("2020-12", 5), 12, [100, 110, 55, 66, 33])])
    assert aligned.series[0].returns.tolist() == [0.01, 0.03, 0.04]
    assert aligned.series[1].returns == pytest.approx([0.1, 0.2, -0.5])
    assert english(aligned.notes) == ("Fund had gaps, so some months are left out for all (the last on 2021-02-28).",)


def test_a_long_gap_in_daily_returns_is_not_bridged():
    quarter = days("2021-01-04", "2021-03-31")
    kept = without(quarter, "2021-02-01", "2021-02-28")
    aligned = align([returns(kept, name="Fund"), returns(quarter, values=0.02)])
    assert written(aligned.series[1].dates) == written(kept)
    assert set(aligned.series[1].values) == {0.02}
    assert "Fund had gaps" in english(aligned.notes)[0]


def test_a_missing_month_of_prices_is_bridged_aloud():
    months = month_ends("2021-01", 5)
    aligned = align([prices(months, 12), prices(np.delete(months, 2), 12)])
    assert "span more than one month: 1" in english(aligned.notes)[0]


def test_a_fiscal_year_is_flagged():
    fiscal = returns(month_ends("2018-06", 36)[::12], 1, name="Endowment")
    assert (
        "Endowment is dated in the middle"
        in english(align([fiscal, returns(month_ends("2018-12", 36)[::12], 1)]).notes)[0]
    )


@pytest.mark.parametrize(
    ("currencies", "listed"), [(["GBp", "GBP", "£"], ""), (["$", "USD", ""], ""), (["USD", "GBp", "$"], "(USD, GBP)")]
)
def test_currencies(currencies, listed):
    notes = english(align([undated([0.1, 0.2], currency=currency) for currency in currencies]).notes)
    assert [listed in note for note in notes] == ([True] if listed else [])


def test_an_assumed_frequency_gives_way():
    aligned = align([undated([0.1, 0.2], frequency_assumed=True), undated([100, 110, 99], 12, "prices", name="B")])
    assert [(series.periods_per_year, series.frequency_assumed) for series in aligned.series] == [(12, False)] * 2
    assert aligned.series[1].values == pytest.approx([0.1, -0.1])
    assert english(aligned.notes) == ("Series 1 gave no frequency, so I took it to be monthly like B.",)


def test_doubtful_pairings_are_noted():
    aligned = align([returns(month_ends("2021-01", 2), 12), undated([0.1, 0.2], 12)])
    assert [series.dates for series in aligned.series] == [None, None]
    assert english(aligned.notes) == ("Series 2 has no dates, so the returns are paired in order.",)
    shifted = [undated([0.1, 0.2], 12, labels=labels) for labels in (("Jan", "Feb"), ("Feb", "Mar"))]
    assert "name their periods differently" in english(align(shifted).notes)[0]


@pytest.mark.parametrize(
    ("series", "cause"),
    [
        ([undated([1, 2], name="A"), undated([1, 2, 3], name="A")], "A (1) has 2 returns and A (2) has 3."),
        ([undated([1, 2], 12, name="A"), undated([1, 2], 1, name="B")], "B is yearly. A is monthly."),
        (
            [prices(days("2020-01-01", "2020-02-03"), name="A"), prices(days("2021-01-01", "2021-02-01"), name="B")],
            "A ends on 2020-02-03 and B starts on 2021-01-01",
        ),
        (
            [returns(month_ends("2020-01", 8)[start::2], 12, name=name) for start, name in enumerate("AB")],
            "A, B share fewer than two monthly returns",
        ),
    ],
)
def test_refusals_name_the_series_and_the_cause(series, cause):
    with pytest.raises(Refusal) as refusal:
        align(series)
    assert cause in word(refusal.value.cause)


@st.composite
def views_of_one_asset(draw):
    """Prices or returns of an asset that grows 0.1% a calendar day, at any frequency, with pieces missing."""
    first = np.datetime64("1968-11-01") + draw(st.integers(0, 200))
    last = first + draw(st.sampled_from([12, 300, 900, 1500, 1600]))
    periods_per_year, dates = draw(
        st.sampled_from(
            [
                (365, days(first, last, "1111111")),
                (252, days(first, last)),
                (52, days(first, last + 21, "Fri")),
                (12, month_ends(first.astype("datetime64[M]"), 40)),
                (4, month_ends("1968-12", 48)[::3]),
            ]
        )
    )
    levels = 1.001 ** (dates - first).astype(float)
    make, values = draw(st.sampled_from([(prices, levels[1:]), (returns, levels[1:] / levels[:-1] - 1)]))
    kept = np.ones(len(values), dtype=bool)
    hole = draw(st.integers(3, 300))
    kept[hole : hole + draw(st.sampled_from([0, 9, 30]))] = False
    return make(dates[1:][kept], periods_per_year, values[kept])


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(views_of_one_asset(), min_size=2, max_size=3), st.sampled_from(["weekly", "monthly", "yearly"]))
def test_views_of_one_asset_agree_once_aligned(views, frequency):
    with suppress(Refusal):
        assert np.isfinite(resample(window(views[0], "3y"), frequency).values).all()
    try:
        first, *others = align(views).series
    except Refusal:
        return
    # Each end of a period may be a weekend apart between views, or a week where weeks were made into months.
    days_apart = 0 if first.frequency == "daily" else 12
    for other in others:
        assert (other.periods_per_year, written(other.dates)) == (first.periods_per_year, written(first.dates))
        assert np.abs(np.log1p(other.returns) - np.log1p(first.returns)).max() <= days_apart * math.log(1.001) + 1e-9
