"""Lists as people type them in a hurry."""

import pytest

from bot.problems import Doubt, Refusal
from bot.reading.typed.text import read_text
from tests.worded import raises_saying


def read(text, **choices):
    (series,) = read_text(text, choices).series
    return series


@pytest.mark.parametrize(
    "text",
    [
        "'21 8% '22 -5% '23 12%",
        "'23 12 '22 -5 '21 8",
        "21 8% 22 -5% 23 12%",
        "1 8% 2 -5% 3 12%",
        "8% up, 5% down, 12% up",
        "8% gain 5% loss 12% gain",
        "8 down 5 up 12",
        "8 down 5, 12 up",
        "2021 up 8 2022 down 5 2023 up 12",
        "price return 8 -5 12",
        "up by 8%, dropped 5%, grew 12%",
        "▲8% ▼5% ▲12%",
        "↑8 ↓5 ↑12",
        "8pc neg 5pc 12pc",
        "8%-5%12%",
        "['8', '-5', '12']",
    ],
)
def test_returns(text):
    assert read(text).values.tolist() == pytest.approx([0.08, -0.05, 0.12])


@pytest.mark.parametrize(
    "text", ["price 100 104 98", "nav 100 104 98", "$100->$104->$98", "started at $100 then $104, now $98"]
)
def test_prices(text):
    series = read(text)
    assert (series.kind, series.values.tolist()) == ("prices", [100, 104, 98])


def test_flat_is_zero():
    assert read("jan 2 feb flat mar -1").values.tolist() == [0.02, 0, -0.01]


def test_a_triangle_alone_may_be_a_japanese_minus():
    with raises_saying(Refusal, "▲5"):
        read("8 ▲5 12")


@pytest.mark.parametrize("text", ["lost 5 and 3, gained 8", "down 5% in 2021 and 3% in 2022, up 8% in 2023"])
def test_a_loss_that_may_run_on_is_asked_about(text):
    with raises_saying(Doubt, "a loss too"):
        read(text)
    assert read(text, losses="loss").values.tolist() == [-0.05, -0.03, 0.08]
    assert read(text, losses="gain").values.tolist() == [-0.05, 0.03, 0.08]
