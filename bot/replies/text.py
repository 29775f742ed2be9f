"""A reply's text is lines of plain strings. Markup is added, and everything escaped, only here."""

from collections.abc import Iterable, Sequence
from html import escape

TEXT_LIMIT = 4096
CAPTION_LIMIT = 1024


class Bold(str):
    """A line in bold."""


class Aside(str):
    """A line of small print."""


class Code(str):
    """A line that a tap copies, such as a command to send."""


class Table(str):
    """Lines in a monospace block."""


_TAGS = {Bold: "b", Aside: "i", Code: "code", Table: "pre"}

Lines = Sequence[str]


def to_html(lines: Lines) -> str:
    def marked_up(line: str) -> str:
        tag, text = _TAGS.get(type(line)), escape(line, quote=False)
        return f"<{tag}>{text}</{tag}>" if tag and text else text

    return "\n".join(map(marked_up, lines))


def to_plain(lines: Lines) -> str:
    return "\n".join(lines)


def length(lines: Lines) -> int:
    """In UTF-16 units, which is never less than what Telegram counts."""
    return len(to_plain(lines).encode("utf-16-le", "replace")) // 2


def paragraphs(*groups: Iterable[str]) -> tuple[str, ...]:
    """The groups with a blank line between them, leaving out empty lines and empty groups."""
    lines: list[str] = []
    for group in groups:
        if filled := [line for line in group if line]:
            lines += ["", *filled] if lines else filled
    return tuple(lines)


def shorten(text: str, width: int) -> str:
    """One line of at most `width` characters, for quoting what a person sent."""
    line = " ".join(text.split())
    return line if len(line) <= width else line[: width - 1].rstrip() + "…"


def clip(lines: Lines, limit: int) -> Lines:
    """The last guard against a message that Telegram would reject."""
    kept = list(lines)
    while (excess := length(kept) - limit) > 0:
        last = kept.pop()
        if len(last) > excess + 1:
            kept.append(type(last)(last[: -excess - 1] + "…"))
    return kept
