import pytest

from bot.problems import Doubt
from bot.reading.fields import BadValue
from tests.commands.calls import result_of, text_of
from tests.worded import raises_saying


@pytest.mark.parametrize(
    "values",
    [
        {"outcomes": "50% $500, 50% -$80"},
        {"outcomes": "$500 50%, -$80 50%"},
        {"outcomes": "0.5 $500 0.5 -80"},
        {"outcomes": "50% 500, 50% -80", "currency": "$"},
    ],
)
def test_money_is_never_read_as_percent(values):
    text = text_of(result_of("scenario", values))
    assert text.startswith("Expected value $210, give or take $290")
    assert "Sharpe" not in text
    assert "84,100.00" in text_of(result_of("scenario", values, "steps"))


def test_a_loss_of_money_may_pass_a_hundred():
    assert "value -€2,150" in text_of(result_of("scenario", {"outcomes": "10% €1,000, 90% -€2,500"}))


def test_the_chats_currency_does_not_make_returns_money():
    result = result_of("scenario", {"outcomes": "50% 20, 50% -10", "currency": "$"}, assumed={"currency"})
    assert text_of(result).startswith("Expected return 5.00%")


def test_scaling_the_probabilities_keeps_the_money():
    with pytest.raises(Doubt) as raised:
        result_of("scenario", {"outcomes": "40% $500, 40% -$80"})
    assert "$210" in text_of(result_of("scenario", {"outcomes": raised.value.options[0].value}))


@pytest.mark.parametrize(
    ("outcomes", "words"),
    [("50% $500, 50% -8%", "one or the other"), ("50% $500, 50% €80", "$, €"), ("$5 $500, 50% $80", "$5 stands")],
)
def test_mixed_outcomes_are_refused(outcomes, words):
    with raises_saying(BadValue, words):
        result_of("scenario", {"outcomes": outcomes})
