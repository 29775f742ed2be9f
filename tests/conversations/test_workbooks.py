"""A small file for each kind of workbook that people keep. The expected values are model-labelled."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[1] / "workbooks"
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))


async def send(chat, name, caption):
    return await chat.upload(name, (FOLDER / name).read_bytes(), caption=caption)


@pytest.mark.parametrize("case", [case for case in CASES if "annual_volatility" in case], ids=lambda case: case["file"])
async def test_the_volatility_is_right_at_once(chat, case):
    reply = await send(chat, case["file"], case["send"])
    assert reply.photo
    volatility = case["annual_volatility"]
    assert f"{volatility:.2%}" in reply.text or (case["send"] == "/compare" and f"{volatility:.1%}" in reply.text)
    assert "not true returns" not in reply.text


async def test_a_yield_is_warned_of_above_the_headline(chat):
    reply = await send(chat, "yield-as-returns.csv", "/risk Dividend Yield")
    assert "looks like a yield" in reply.text.splitlines()[0]


async def test_a_yield_is_not_compared(chat):
    reply = await send(chat, "yield-as-returns.csv", "/compare")
    assert not reply.photo
    assert "Yield" not in reply.text


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("stacked-header.csv", ["Index level P", "Real Price", "Real Total Return Price"]),
        ("same-button-labels.xlsx", ["Alder", "Birch", "Cedar", "Elm"]),
    ],
)
async def test_buttons_carry_the_columns_own_names(chat, name, labels):
    reply = await send(chat, name, "/risk")
    assert [label for label in reply.buttons if label != "Cancel"] == labels


@pytest.mark.parametrize(
    ("name", "caption", "column"),
    [
        ("name-with-keyword.csv", "/risk Size Factors", "Size Factors"),
        ("name-with-keyword.csv", "/risk Growth Returns", "Growth Returns"),
        ("name-with-keyword.csv", "/sharpe growth returns rf 3", "Growth Returns"),
        ("name-with-keyword.csv", "/risk size", "Size Factors"),
        ("stacked-header.csv", "/risk Real Price", "Real Price"),
        ("total-return-level.csv", "/risk", "Total Return (Gross)"),
    ],
)
async def test_the_column_that_was_meant_is_used(chat, name, caption, column):
    reply = await send(chat, name, caption)
    assert reply.photo
    assert column in reply.text
    assert "no column called" not in reply.text


async def test_a_word_of_several_names_asks_among_those(chat):
    reply = await send(chat, "stacked-header.csv", "/risk real")
    assert [label for label in reply.buttons if label != "Cancel"] == ["Real Price", "Real Total Return Price"]


async def test_two_dated_prices_give_a_growth_rate_and_no_risk(chat):
    reply = await send(chat, "two-dated-prices.csv", "/risk")
    assert "Growth 9.99% a year, +21.00% in 2 years" in reply.text
    assert "Volatility" not in reply.text
    reply = await send(chat, "two-dated-prices.csv", "/stdev")
    assert not reply.photo
    assert "no risk figures" in reply.text
    assert "9.99%" in reply.text
