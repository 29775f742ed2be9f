"""Questions as people ask them, for /start, /help and the hints. A tap on one sends it, in the reader's language."""

from collections.abc import Iterable

from bot.replies import Button, Verb, button
from bot.text import pgettext

EXAMPLES = {
    "growth": pgettext("example question on a button, at most 36 characters", "$300 a month for 30 years at 7%"),
    "saving": pgettext("example question on a button, at most 36 characters", "How long to double my money at 8%?"),
    "risk": pgettext("example question on a button, at most 36 characters", "How risky is Apple?"),
    "what if": pgettext("example question on a button, at most 36 characters", "What if I put $1k in Apple in 2015?"),
    "mix": pgettext("example question on a button, at most 36 characters", "How did 60% VOO and 40% BND do?"),
    "swings": pgettext("example question on a button, at most 36 characters", "Volatility of 12%, -4%, 9%, 15%"),
}
"""By the key that a button holds, so a key is never taken away."""

FIRST_EXAMPLES = ("growth", "risk")
"""For a screen with room for only two."""


def example_rows(keys: Iterable[str] = EXAMPLES) -> list[list[Button]]:
    return [[button(EXAMPLES[key], Verb.EXAMPLE, key)] for key in keys]
