"""Messages in English, for assertions."""

from contextlib import contextmanager

import pytest

from bot.text import word


def english(texts):
    return tuple(map(word, texts))


@contextmanager
def raises_saying(problem, words):
    """Expects a `Refusal` whose cause, or a `Doubt` whose question, has these words."""
    with pytest.raises(problem) as raised:
        yield
    assert words in word(raised.value.args[0])
