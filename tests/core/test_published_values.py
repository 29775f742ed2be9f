"""Values published by NIST, Red Rock, Lo, and Bailey and López de Prado."""

import pytest

from core import downside_deviation, measure_dispersion, sortino_ratio
from core.ratios import minimum_track_record, probabilistic_sharpe, sharpe_standard_error
from tests.shared import shared_cases, shared_json


def cases_of(name, count):
    return shared_cases(f"reference/{name}.json", count, cases=lambda reference: reference["expected"])


def data_of(name):
    return shared_json(f"reference/{name}.json")["data"]


def published(case):
    return pytest.approx(case["expected"], abs=case["abs_tolerance"], rel=0)


@pytest.mark.parametrize("case", cases_of("nist-strd", 16))
def test_nist(case):
    spread = measure_dispersion(data_of("nist-strd")[case["dataset"]])
    assert {"mean": spread.mean, "sample_stdev": spread.deviation}[case["name"]] == published(case)


@pytest.mark.parametrize("case", cases_of("red-rock-sortino", 1))
def test_red_rock_sortino(case):
    data = data_of("red-rock-sortino")
    returns, target = data["returns"], data["target"]
    downside = downside_deviation(returns, periods_per_year=1, annual_target=target)
    mean = measure_dispersion(returns).annual_mean
    assert sortino_ratio(annual_return=mean, annual_downside=downside, annual_target=target) == published(case)


@pytest.mark.parametrize("case", cases_of("lo-sharpe-standard-error", 33))
@pytest.mark.parametrize("periods", [1, 12])
def test_lo_standard_error(case, periods):
    error = sharpe_standard_error(
        annual_sharpe=case["sharpe"] * periods**0.5, count=case["T"], periods_per_year=periods
    )
    assert error / periods**0.5 == published(case)


@pytest.mark.parametrize("case", cases_of("bailey-track-record", 7))
def test_bailey_track_record(case):
    record = {name: case[name] for name in ("annual_sharpe", "annual_benchmark_sharpe", "periods_per_year", "skew")}
    record["excess_kurtosis"] = case["raw_kurtosis"] - 3
    if case["name"] == "psr":
        assert probabilistic_sharpe(count=case["n"], **record) == published(case)
    else:
        assert minimum_track_record(**record) * (12 if case["name"].endswith("months") else 1) == published(case)
