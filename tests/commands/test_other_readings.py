"""Where a rule picked one of two readings, the result offers the other."""

import pytest

from bot.ask import reply_to
from bot.replies.text import to_plain
from bot.text import word
from tests.commands.calls import actions_of, result_of


async def labels_under(message):
    return [word(button.label) for row in (await reply_to(message)).reply.buttons for button in row]


async def test_small_numbers_read_as_percent_are_one_tap_from_decimals(chat):
    assert "Volatility 0.69% a year" in (await chat.send("/stdev 0.10 1.50 0.20 0.05")).text
    assert "Volatility 69.45% a year" in (await chat.tap("As decimals")).text


@pytest.mark.parametrize("values", ["4 6 5 3 7", "0.1% 1.5% 0.2%", "percent 0.1 1.5 0.2", "0.1 -1.5 0.2"])
async def test_decimals_are_not_offered_where_they_cannot_be_meant(values):
    assert "As decimals" not in await labels_under(f"/stdev {values}")


async def test_three_unnamed_numbers_offer_the_formulas_order_and_a_history():
    actions = actions_of(result_of("sharpe", {"return": "12", "vol": "3", "rf": "18", "order": "return vol rf"}))
    # (12 − 3) ÷ 18, and a mean of 11 over a deviation of √57.
    for label, headline in {"Vol 18%, rf 3%": "Sharpe ratio 0.50", "As 3 returns": "Sharpe ratio 1.46"}.items():
        screen = await reply_to(f"/{actions[label].key} {actions[label].value}")
        assert to_plain(screen.reply.lines).startswith(headline)


def test_named_figures_and_a_likely_order_are_left_alone():
    figures = {"return": "12", "vol": "18", "rf": "3"}
    assert not actions_of(result_of("sharpe", figures))
    assert list(actions_of(result_of("sharpe", figures | {"order": "return vol rf"}))) == ["As 3 returns"]
