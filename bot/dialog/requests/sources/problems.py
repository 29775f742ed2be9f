"""Doubts and refusals that are about one source of a request."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.dialog.asking import SERIES
from bot.problems import Doubt, Refusal
from bot.text import Text, ngettext

TOO_MANY_SERIES = ngettext(
    "That is {count} series, and I take {most} at most. Name the one you want.",
    "That is {count} series, and I take {most} at most. Name the ones you want.",
)


class BadSource(Refusal):
    """A refusal that another series would mend. `source_key` is SERIES, BENCHMARK or a source's index."""

    def __init__(self, source_key: str, cause: Text, remedy: Text = "") -> None:
        super().__init__(cause, remedy)
        self.source_key = source_key


def check_count(count: int, most: int) -> None:
    if count > most:
        raise BadSource(SERIES, TOO_MANY_SERIES.format(count=count, most=most))


@contextmanager
def about_source(source_key: str) -> Iterator[None]:
    """Marks a doubt or refusal with the source that it is about."""
    try:
        yield
    except Doubt as doubt:
        raise Doubt(doubt.question, f"{source_key}.{doubt.key}", doubt.options) from None
    except Refusal as refusal:
        raise BadSource(source_key, refusal.cause, refusal.remedy) from None
