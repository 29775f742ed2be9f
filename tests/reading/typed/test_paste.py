import random

import pytest

from bot.problems import Doubt
from bot.reading.typed.paste import join_parts, may_be_cut, rich_text
from bot.reading.typed.text import read_text
from bot.text import word
from tests.reading.histories import bars, text, weekdays

CHANCE = random.Random(1)
RETURNS = [f"{CHANCE.gauss(0, 0.01):.4f}" for _ in range(900)]
HISTORY = bars(weekdays(300), price=3000)
PASTES = {
    "spaces": " ".join(RETURNS),
    "commas": ",".join(RETURNS),
    "commas and spaces": ", ".join(RETURNS),
    "decimal commas": "; ".join(RETURNS).replace(".", ","),
    "a column": "\n".join(RETURNS),
    "a table": text("Date Open Close", lambda bar: f"{bar.day:%d.%m.%Y} {bar.open:.2f} {bar.close:.2f}", HISTORY),
    "month names": text("Date Close", lambda bar: f"{bar.day:%b %d, %Y} {bar.close:,.2f}", HISTORY),
}


@pytest.mark.parametrize("style", PASTES)
def test_a_cut_at_any_place_is_mended(style):
    paste = PASTES[style].strip()
    for shift in range(30):
        whole = "/stdev" + " " * shift + "\n" + paste
        assert join_parts([whole[:4096].strip(), whole[4096:].strip()], {}).split() == whole.split()


def test_a_cut_after_a_full_stop_is_mended_short_of_the_limit():
    whole = PASTES["spaces"]
    cut = whole.rindex(".", 0, 4000) + 1
    assert join_parts([whole[:cut], whole[cut:]], {}) == whole


def test_a_cut_between_rows_keeps_them_apart():
    lines = PASTES["a table"].strip().split("\n")
    assert join_parts(["\n".join(lines[:100]), "\n".join(lines[100:200]), "\n".join(lines[200:])], {}) == "\n".join(
        lines
    )


def test_a_cut_that_the_neighbours_cannot_settle_is_asked_about():
    first, second = ("12 5 " * 900)[:4096], "2 5 12 5"
    with pytest.raises(Doubt) as asked:
        join_parts([first, second], {})
    assert '"1" and "2"' in word(asked.value.question)
    assert join_parts([first, second], {asked.value.key: "one"}) == first + second
    assert join_parts([first, second], {asked.value.key: "two"}) == f"{first} {second}"


def test_only_a_long_message_may_be_cut():
    assert [may_be_cut("4" * length) for length in (1500, 2049, 4096)] == [False, True, True]


def test_a_rich_table_keeps_its_columns():
    rows = [["", "Fund A", "Fund B"], ["2021", "4", ""], ["2022", "6", "1"], ["2023", "5", "-2"]]
    cells = [[{"text": {"type": "bold", "text": [cell]}} if cell else {} for cell in row] for row in rows]
    first, second = read_text(rich_text({"blocks": [{"type": "table", "cells": cells}]}), {}, several=True).series
    assert (first.name, first.values.tolist()) == ("Fund A", [0.04, 0.06, 0.05])
    assert (second.name, second.values.tolist()) == ("Fund B", [0.01, -0.02])


def test_rich_lists_lose_their_bullets_and_unknown_blocks_keep_their_text():
    items = [{"label": "-", "blocks": [{"type": "paragraph", "text": value}]} for value in ("4", "6")]
    blocks = [
        {"type": "paragraph", "text": [{"type": "bot_command", "text": "/stdev"}, " monthly"]},
        {"type": "list", "items": items},
        {"type": "divider"},
        None,
        {"type": "new", "cells": 3, "blocks": [{"text": "5"}]},
    ]
    assert rich_text({"blocks": blocks}) == "/stdev monthly\n4\n6\n5"
