import math

import pytest

from bot.text import amount, chance, duration, number, percent, word


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2.675, "2.68"),
        (-0.0, "0.00"),
        (-1e-15, "0.00"),
        (0.00042, "0.00042"),
        (1234.5, "1,234.50"),
        (3e14, "3.00×10^14"),
        (None, "undefined"),
        (math.nan, "undefined"),
        (math.inf, "too large"),
    ],
)
def test_number(value, text):
    assert word(number(value)) == text


def test_percent_and_chance():
    assert [word(percent(0.0158114)), word(percent(None))] == ["1.58%", "undefined"]
    assert [word(chance(p)) for p in (0, 1e-9, 0.5, 1 - 1e-9, 1)] == [
        "0.00%",
        "under 0.01%",
        "50.00%",
        "over 99.99%",
        "100.00%",
    ]


def test_amounts_are_whole_from_a_thousand():
    assert [word(amount(value, "$")) for value in (38696.84, 999.999, 12.5, 500)] == [
        "$38,697",
        "$1,000",
        "$12.50",
        "$500",
    ]
    assert word(amount(332_368.4986)) == "332,368"
    assert word(amount(1500, "CHF")) == "CHF 1,500"


def test_duration():
    assert [word(duration(years)) for years in (1 / 365.25, 0.5, 0.999, 2.54)] == [
        "1 day",
        "6 months",
        "1 year",
        "2.5 years",
    ]
