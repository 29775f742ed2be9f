"""A person's own text, as a question or a refusal quotes it."""

from bot.text import shorten

_LONGEST_QUOTE = 40  # About one line on a phone.


def quote(text: str, width: int = _LONGEST_QUOTE) -> str:
    """On one line, and cut to fit a sentence. Only its start is looked at, since a cell may hold megabytes."""
    return shorten(text[: width * 4], width)
