import json

import pytest
from pydantic import TypeAdapter

from bot.problems import Option
from bot.text import (
    Exact,
    _,
    amount,
    brief,
    date,
    from_data,
    joined,
    language_named,
    ngettext,
    number,
    percent,
    shortened,
    to_data,
    word,
    years_and_months,
)

ROWS = ngettext("Read {count} row of {name}", "Read {count} rows of {name}")


@pytest.mark.parametrize(
    ("count", "expected"),
    [
        (1, "Read 1 row of a"),
        (0, "Read 0 rows of a"),
        (1200, "Read 1,200 rows of a"),
        (number(1.5, 1), "Read 1.5 rows of a"),
    ],
)
def test_the_count_picks_the_plural_form(count, expected):
    assert word(ROWS.format(count=count, name="a")) == expected


def test_braces_in_a_value_stay_text():
    assert word(ROWS.format(count=1, name="{count.__class__}")) == "Read 1 row of {count.__class__}"


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("en", "-1,234.50 | -5.25% | -€12,345 | 2024-03-05"),
        ("de", "-1.234,50 | -5,25\xa0% | -12.345\xa0€ | 05.03.2024"),
        ("tr", "-1.234,50 | -%5,25 | -€12.345 | 05.03.2024"),
    ],
)
def test_values_are_written_as_each_language_writes_them(code, expected):
    values = joined(" | ", [number(-1234.5), percent(-0.0525), amount(-12345, "€"), date("2024-03-05")])
    assert word(values, language_named(code)) == expected


def test_spans():
    spans = [word(years_and_months(months)) for months in (1, 12, 185)]
    assert spans == ["1 month", "1 year", "15 years 5 months"]


def test_a_typed_figure_has_no_exponent_or_padding():
    assert [brief(value) for value in (7.0, 0.1 + 0.2, 1e15, -0.0, 1.5e-7)] == [
        "7",
        "0.3",
        "1" + "0" * 15,
        "0",
        "0.00000015",
    ]


def test_a_message_survives_json():
    inner = joined(", ", [percent(0.05), amount(5, "$"), date("2024-03"), Exact(1.5), shortened(_("A long one"), 5)])
    message = ROWS.format(count=3, name=inner)
    assert from_data(json.loads(json.dumps(to_data(message)))) == message


def test_a_stored_label_is_a_message_or_the_string_of_release_1_0_0():
    options = TypeAdapter(list[Option])
    both = [Option(ROWS.format(count=1, name="a"), "x"), Option("Prices", "prices")]
    assert options.validate_json(options.dump_json(both)) == both
