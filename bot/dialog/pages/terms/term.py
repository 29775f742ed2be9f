"""One entry of the glossary."""

from typing import NamedTuple

from bot.text import Text


class Term(NamedTuple):
    """A figure's name, its meaning in plain words, and its formula."""

    title: Text
    text: Text
    formula: Text
    spellings: tuple[str, ...] = ()
    """Other English words that /explain finds it by. Its title is matched in the reader's language too."""
