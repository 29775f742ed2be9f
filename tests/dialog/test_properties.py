"""Whatever is sent, the reply is a result or a clear question, and holds no nan or inf."""

import asyncio
import re

from hypothesis import given, settings
from hypothesis import strategies as st

from bot.ask import reply_to
from bot.commands import CALCULATORS, COMMANDS
from bot.dialog.state import Mode
from bot.replies.text import CAPTION_LIMIT, length, to_plain
from bot.understanding.vocabulary.languages import vocabulary

SEEDED = settings(derandomize=True, deadline=None, max_examples=120, database=None)
NAMES = st.sampled_from([command.name for command in CALCULATORS])
WORDS = st.sampled_from(sorted({name for command in COMMANDS.values() for name in command.by_name})) | st.sampled_from(
    sorted(vocabulary("en").phrases.words)
)
EDGES = ["0", "-0", "-100", "-99.99", "1000", "1e-300", "1e308", "0.000001", "100", "1bn", "$5", "5%", "3y", "9/month"]
FIGURES = st.sampled_from(EDGES) | st.floats(-110, 1100).map("{:.3g}".format) | st.integers(-30, 60).map(str)
RETURNS = st.lists(st.floats(-100, 1000) | st.sampled_from([-100, 0, 1e-9]), min_size=2, max_size=30)


def check(message):
    screen = asyncio.run(reply_to(message))
    text = to_plain(screen.reply.lines)
    assert text
    if screen.mode is Mode.RESULT:
        assert not re.search(r"\b(nan|inf)\b|\de[-+]\d", text)
        assert length(screen.reply.lines) <= CAPTION_LIMIT
    return screen


@SEEDED
@given(NAMES, st.lists(FIGURES | FIGURES | WORDS | st.sampled_from(["vs", "\n", ",", "A:", "$X"]), max_size=10))
def test_any_arguments(name, words):
    check(f"/{name} {' '.join(words)}")


@SEEDED
@given(NAMES, st.text(max_size=40))
def test_any_text(name, text):
    check(f"/{name} {text}")


@SEEDED
@given(
    st.sampled_from(["stdev", "sharpe", "risk", "project 100y", "project 9y add 1k/month goal 1m"]),
    st.sampled_from(["daily", "monthly", "yearly"]),
    RETURNS,
)
def test_any_returns(command, frequency, returns):
    screen = check(f"/{command} {frequency} returns " + " ".join(f"{value:.9f}%" for value in returns))
    assert screen.mode is Mode.RESULT or command.startswith("project")


@SEEDED
@given(
    st.floats(-99.99, 1000), st.floats(0, 1000), st.floats(0.1, 100), st.sampled_from(["", "withdraw 4%", "goal 1m"])
)
def test_any_projection(mean, volatility, years, extra):
    check(f"/project return {mean:.6f}% vol {volatility:.6f}% years {years:.2f} {extra}")
