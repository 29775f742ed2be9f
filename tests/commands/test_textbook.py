import pytest

from bot.commands import COMMANDS
from bot.problems import Doubt
from bot.reading.fields import BadValue
from bot.text import word
from tests.commands.calls import inputs_for, result_of, text_of
from tests.worded import raises_saying

TWO_ASSETS = {"returns": "10 6", "vols": "20 8", "weights": "60 40", "correlations": "0.3"}


@pytest.mark.parametrize(
    "figures",
    [
        {"returns": "12 9 15", "vols": "20 10 25", "rf": "3"},
        {"returns": ".12 .09 .15", "vols": ".2 .1 .25", "rf": "0.03"},
    ],
    ids=["percent", "decimals"],
)
def test_funds_are_ranked_with_each_ratio(figures):
    text = text_of(result_of("rank", figures | {"names": "Growth, Steady fund, C"}))
    assert text.startswith("Steady fund leads with a Sharpe ratio of 0.60")
    assert "9.00% 10.00% 0.60\nC 15.00% 25.00% 0.48\nGrowth 12.00% 20.00% 0.45" in text


def test_a_tie_has_no_leader_and_the_steps_show_each_sum():
    figures = {"returns": "8 14", "vols": "10 20", "rf": "2"}
    assert text_of(result_of("rank", figures)).startswith("A tie at a Sharpe ratio of 0.60")
    assert "B: (14.00% − 2.00%) ÷ 20.00% = 0.60" in text_of(result_of("rank", figures, "steps"))


def test_a_fund_without_volatility_comes_last():
    assert "B 5.00% 10.00% 0.50\nA 9.00% 0.00% n/a" in text_of(result_of("rank", {"returns": "9 5", "vols": "0 10"}))


def test_one_list_of_decimals_beside_percentages_is_asked_about():
    with pytest.raises(Doubt) as raised:
        result_of("rank", {"returns": "12 9", "vols": "0.2 0.1"})
    assert [option.value for option in raised.value.options] == ["20% 10%", "0.2% 0.1%"]


def test_a_mix_of_two():
    # √(0.6² × 20² + 0.4² × 8² + 2 × 0.6 × 0.4 × 0.3 × 20 × 8) = √177.28, and (8.4 − 2) ÷ 13.31 = 0.48.
    text = text_of(result_of("mix", TWO_ASSETS | {"rf": "2"}))
    assert text.startswith("The mix returns 8.40% a year, with 13.31% volatility")
    assert "from 15.20% to 13.31%" in text
    assert "Sharpe (rf 2.00%) 0.48" in text


def test_a_mix_of_three_without_returns_or_weights():
    # √((100 + 400 + 900 + 2 × (0.5 × 200 + 0 − 0.2 × 600)) ÷ 9) = 12.29.
    text = text_of(result_of("mix", {"vols": "10 20 30", "correlations": "0.5 0 -0.2"}))
    assert text.startswith("The mix has 12.29% volatility a year")
    assert "A–B 0.5; A–C 0; B–C -0.2" in text
    assert "they are equal" in text


@pytest.mark.parametrize(
    ("command", "values", "asked"),
    [
        ("mix", {"vols": "20 8"}, "correlations"),
        ("mix", {"vols": "20 0"}, None),
        ("annualise", {}, "return"),
        ("annualise", {"vol": "2%"}, "period"),
        ("annualise", {"vol": "2%", "period": "year"}, "per"),
        ("annualise", {"vol": "2%", "per": "day"}, None),
    ],
)
def test_only_what_the_answer_needs_is_asked_for(command, values, asked):
    assert COMMANDS[command].needs(inputs_for(command, values)) == asked


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({"correlations": "1.2"}, "one is 1.2"),
        ({"correlations": "0.1 0.2"}, "in this order: A–B. I found 2"),
        ({"returns": "10 6 4"}, "Returns: 3. Volatilities: 2"),
        ({"names": "One, Two, Three"}, "Names: 3"),
        ({"vols": "20 -8"}, "one is -8%"),
        ({"vols": "20"}, "found 1"),
        ({"returns": "$10 $6"}, "amount of money"),
        ({"returns": "", "weights": "", "vols": "10 20 30", "correlations": "0.9 0.9 -0.9"}, "No assets can have"),
        ({"returns": "", "weights": "", "vols": "10 20 30", "correlations": "-0.6"}, "No assets can have"),
    ],
)
def test_bad_figures_are_named(changed, words):
    with raises_saying(BadValue, words):
        result_of("mix", TWO_ASSETS | changed)


@pytest.mark.parametrize(
    ("values", "headline"),
    [
        ({"vol": "1.2%/day"}, "A volatility of 1.2% a day is 19.05% a year"),
        ({"vol": "3%/day", "days": "365"}, "A volatility of 3% a day is 57.31% a year"),
        ({"vol": "4%", "period": "month"}, "A volatility of 4% a month is 13.86% a year"),
        ({"vol": "16%", "per": "day"}, "A volatility of 16% a year is 1.01% a day"),
        ({"vol": "2%/week", "per": "quarter"}, "A volatility of 2% a week is 7.21% a quarter"),
        ({"return": "1%/month"}, "A return of 1% a month compounds to 12.68% a year"),
        ({"return": "0.05%/day"}, "A return of 0.05% a day compounds to 13.42% a year"),
        ({"return": "5%/half-year"}, "A return of 5% every half year compounds to 10.25% a year"),
        ({"return": "12%", "per": "month"}, "A return of 12% a year is 0.95% a month, compounded"),
    ],
)
def test_a_figure_for_another_period(values, headline):
    assert word(result_of("annualise", values).headline) == headline


def test_both_figures_give_the_sharpe_ratio_of_a_history():
    # (1% × 12 − 2%) ÷ (4% × √12) = 0.72.
    text = text_of(result_of("annualise", {"return": "1%/month", "vol": "4%/month", "rf": "2"}))
    assert text.startswith("Return 12.68% a year, volatility 13.86% a year\nThe yearly Sharpe ratio is 0.72")
