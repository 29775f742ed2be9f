"""Questions as people ask them, for /start, /help and the hints. A tap on one sends it, in the reader's language."""

from collections.abc import Iterable

from bot.replies.reply import Button, Verb, button
from bot.text import pgettext

EXAMPLES = {
    "growth": pgettext("example question, at most 40 characters", "$300 a month for 30 years at 7%"),
    "saving": pgettext("example question, at most 40 characters", "How much a month for $1m in 30y at 7%?"),
    "risk": pgettext("example question, at most 40 characters", "How risky is Apple?"),
    "mix": pgettext("example question, at most 40 characters", "How did 60% VOO and 40% BND do?"),
    "swings": pgettext("example question, at most 40 characters", "Volatility of 12%, -4%, 9%, 15%, -7%"),
}
"""By the key that a button holds, so a key is never taken away."""


def example_rows(keys: Iterable[str] = EXAMPLES) -> list[list[Button]]:
    return [[button(EXAMPLES[key], Verb.EXAMPLE, key)] for key in keys]
