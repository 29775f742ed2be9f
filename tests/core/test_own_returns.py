"""Money-weighted and time-weighted returns, against published values and planted roots."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import FlowTiming, modified_dietz, money_weighted_returns, time_weighted_return, xirr
from core.own_returns import units_bought
from tests.shared import shared_cases


def each(part, count):
    cases = shared_cases("reference/own-returns.json", count, cases=lambda doc: doc[part], name=lambda c: c.get("name"))
    return pytest.mark.parametrize("case", cases)


def spaced(count, days=365):
    return np.datetime64("2001-01-01") + days * np.arange(count)


@each("xirr", 24)
def test_xirr_matches_the_reference(case):
    dates, amounts = zip(*case["flows"], strict=True)
    expected = [-1] if case["name"] == "total_loss" else case["roots_brentq"]
    assert list(xirr(dates, amounts)) == pytest.approx(expected, abs=1e-10)
    if "return_over_the_period" in case:
        [root] = money_weighted_returns(dates, amounts)
        assert root.over_period == pytest.approx(case["return_over_the_period"], abs=1e-7)


@each("modified_dietz", 7)
def test_modified_dietz_matches_the_reference(case):
    dates, (opening, *flows, closing) = zip(case["start"], *case["flows_in"], case["end"], strict=True)
    expected = None if case["published"] is None else pytest.approx(case["recomputed"])
    assert modified_dietz(dates, flows, opening=opening, closing=closing) == expected


@each("twr", 7)
def test_time_weighted_return_matches_the_reference(case):
    flows, values = zip(*case["steps_flow_in_then_closing_value"], strict=True)
    found = time_weighted_return([case["opening_value"], *values], flows, FlowTiming(case["flow_timing"]))
    assert found == pytest.approx(case["recomputed"])


@each("same_deposits_in_an_index", 1)
def test_the_same_flows_in_an_index_match_the_reference(case):
    dates, amounts = zip(*case["flows"], strict=True)
    units = units_bought(dates, -np.array(amounts), *zip(*case["index"], strict=True))
    assert units[-1] == pytest.approx(case["units"])


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    points=st.lists(st.integers(-95, 300), min_size=1, max_size=4, unique=True),
    rootless=st.lists(st.floats(0.1, 1000), min_size=1, max_size=30),
    days=st.sampled_from([91, 365, 800]),
)
def test_every_planted_root_is_found(points, rootless, days):
    """A polynomial with positive coefficients has no positive root, so multiplying by one plants no other."""
    rates = np.sort(points) / 100
    amounts = np.convolve(np.poly((1 + rates) ** (days / 365)), rootless)
    assert list(xirr(spaced(len(amounts), days), amounts)) == pytest.approx(rates, abs=1e-4)


@pytest.mark.parametrize(
    ("amounts", "rates"),
    [
        ([-1000, -1000, 750], [-0.5]),
        ([-1000, 10], [-0.99]),
        ([-1000, 0], [-1]),
        ([-100, 230, -132], [0.1, 0.2]),
        ([-100, 220, -121], [0.1]),
        (-np.poly([1.1, 1.10001]), [0.1, 0.10001]),
        ([-100, 150, -100], []),
        ([100, 100], []),
        ([0, 0], []),
    ],
)
def test_yearly_flows_solved_by_algebra(amounts, rates):
    assert list(xirr(spaced(len(amounts)), amounts)) == pytest.approx(rates, abs=1e-6)


def test_a_root_of_high_order_is_found_once():
    assert list(xirr(spaced(10), np.poly([1.0] * 9))) == pytest.approx([0], abs=0.1)


def test_a_yearly_rate_too_large_still_has_its_return_over_the_period():
    [root] = money_weighted_returns(spaced(2, days=1), [-1, 100])
    assert (root.yearly, root.over_period) == (None, pytest.approx(99))
    with pytest.raises(OverflowError):
        xirr(spaced(2, days=1), [-1, 100])


def test_an_account_that_is_emptied_and_refilled_keeps_its_returns():
    assert time_weighted_return([100, 0, 0, 55], [-110, 0, 50]) == pytest.approx(0.21)


@pytest.mark.parametrize(("values", "flows"), [([0, 10], [0]), ([10, 10], [50]), ([10, -1], [0]), ([1, 2], [1, 2])])
def test_impossible_values_are_refused(values, flows):
    with pytest.raises(ValueError, match=r"must|cannot"):
        time_weighted_return(values, flows)
