import pytest

from bot.problems import Refusal
from bot.reading.numbers.values import Number, normalise, read_number, read_numbers
from bot.text import word


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("4,5 %", Number(4.5, True, "")),
        ("%4,5", Number(4.5, True, "")),
        ("7 percent", Number(7, True, "")),
        ("(2.3)", Number(-2.3, False, "")),
        ("(2.3%)", Number(-2.3, True, "")),
        ("− 3", Number(-3, False, "")),
        (".5", Number(0.5, False, "")),
        ("7,125", Number(7.125, False, "")),
        ("$10k", Number(10_000, False, "$")),
        ("-$1,250", Number(-1250, False, "$")),
        ("10k EUR", Number(10_000, False, "EUR")),
        ("Rs. 12,50,000", Number(1_250_000, False, "₹")),
        ("1 lakh", Number(100_000, False, "")),
        ("1.2 crore", Number(12_000_000, False, "")),
        ("2.5 million", Number(2_500_000, False, "")),
        ("10 000", Number(10_000, False, "")),
        ("1’234.5", Number(1234.5, False, "")),
        ("1.234,5", Number(1234.5, False, "")),
        ("۱۲٫۵٪", Number(12.5, True, "")),
    ],
)
def test_one_number(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize(
    ("text", "value"), [("€10.000", 10_000), ("10,000", 10_000), ("0,125", 0.125), ("1.250k", 1250), ("10.50", 10.5)]
)
def test_an_amounts_lone_mark_groups_thousands(text, value):
    assert read_number(text, amount=True).value == value


@pytest.mark.parametrize("text", ["", "x5", "nan", "inf", "1e999", "4 6", "1,2,3", "--4", "(4", "$5%", "5²", "½"])
def test_anything_else_is_quoted_back(text):
    with pytest.raises(Refusal) as refused:
        read_number(text)
    assert f'"{text}"' in word(refused.value.cause)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("25% 30, 50% 10, 25% -20", [25, 30, 50, 10, 25, -20]),
        ("12 18,5 2,5", [12, 18.5, 2.5]),
        ("12,18.5,2.5", [12, 18.5, 2.5]),
        ("1,250 980.5", [1250, 980.5]),
        ("1,250 2,5", [1.25, 2.5]),
        ("60/40", [60, 40]),
        ("10 000 7 % 15", [10_000, 7, 15]),
        ("", []),
    ],
)
def test_a_bare_list(text, values):
    assert [number.value for number in read_numbers(text)] == values


def test_a_list_names_the_value_it_cannot_read():
    with pytest.raises(Refusal) as refused:
        read_numbers("4 6 x5")
    assert word(refused.value.cause) == 'I can\'t read "x5", value number 3.'


def test_normalising_keeps_lines_and_no_break_spaces():
    assert normalise("\u200e−４．５％\r\n1\u202f000\u3000२ リターン") == "-4.5%\n1\u00a0000 2 リターン"
