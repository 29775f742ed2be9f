"""A reply's text is lines, each plain or in one style. They are worded, marked up and escaped only here."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import ClassVar

from bot.text import ENGLISH, Language, Text, Wordable, shorten, word

__all__ = ["shorten"]

TEXT_LIMIT = 4096
CAPTION_LIMIT = 1024

# SAP.DE, M&M.NS or Amazon.com, but not part of an address that is meant as a link, nor a file such as prices.csv.
_LIKE_A_DOMAIN = re.compile(
    r"(?<![\w/@.&-])((?:[\w&-]{1,63}\.){1,3}(?:[a-z]{2}|com|net|org))(?![\w/@-]|\.\w)", re.IGNORECASE
)


@dataclass(frozen=True)
class Styled(Wordable):
    """A line inside one HTML element."""

    element: ClassVar[str]
    text: Text

    def word(self, language: Language) -> str:
        return word(self.text, language)

    def __bool__(self) -> bool:
        return bool(self.text)


class Bold(Styled):
    """A line in bold."""

    element = "b"


class Aside(Styled):
    """A line of small print."""

    element = "i"


class Code(Styled):
    """A line that a tap copies, such as a command to send."""

    element = "code"


class Table(Styled):
    """Lines in a monospace block."""

    element = "pre"


Lines = Sequence[Text]


def reworded(line: Text, text: str) -> Text:
    """Another text in the line's style."""
    return type(line)(text) if isinstance(line, Styled) else text


def worded(lines: Lines, language: Language) -> Lines:
    """The lines as strings in their styles, which then read the same whichever language is asked for."""
    return [reworded(line, word(line, language)) for line in lines]


def to_html(lines: Lines, language: Language = ENGLISH) -> str:
    return "\n".join(
        _marked_up(word(line, language), line.element if isinstance(line, Styled) else "") for line in lines
    )


def _marked_up(text: str, element: str) -> str:
    """Telegram makes a link of anything shaped like a domain, except in code. Code can't be inside another style."""
    if element in (Code.element, Table.element):
        return _in_element(text, element)
    parts = _LIKE_A_DOMAIN.split(text)
    return "".join(_in_element(part, Code.element if index % 2 else element) for index, part in enumerate(parts))


def _in_element(text: str, element: str) -> str:
    escaped = escape(text, quote=False)
    return f"<{element}>{escaped}</{element}>" if element and text else escaped


def to_plain(lines: Lines, language: Language = ENGLISH) -> str:
    return "\n".join(word(line, language) for line in lines)


def length(lines: Lines, language: Language = ENGLISH) -> int:
    """In UTF-16 units, which is never less than what Telegram counts."""
    return len(to_plain(lines, language).encode("utf-16-le", "replace")) // 2


def paragraphs(*groups: Iterable[Text | None]) -> tuple[Text, ...]:
    """The groups with a blank line between them, leaving out empty lines and empty groups."""
    lines: list[Text] = []
    for group in groups:
        if filled := [line for line in group if line]:
            lines += ["", *filled] if lines else filled
    return tuple(lines)


def clip(lines: Lines, limit: int) -> Lines:
    """The last guard against a message that Telegram would reject. The lines must be worded."""
    kept = list(lines)
    while (excess := length(kept) - limit) > 0:
        last = kept.pop()
        if len(text := word(last)) > excess + 1:
            kept.append(reworded(last, text[: -excess - 1] + "…"))
    return kept
