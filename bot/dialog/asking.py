"""What an open question is about. It is stored, and carried by buttons, as its `key`."""

from dataclasses import dataclass
from enum import Enum
from typing import Any

SERIES = "series"
BENCHMARK = "vs"
FILE = "file"
"""These, and a source's index, name a source in a key."""


class About(Enum):
    """The kinds of question. Each value is the form of that kind's key."""

    FIELD = "{name}"
    SERIES = SERIES
    MORE_SERIES = "more series"
    SOURCE = "{source}"  # the benchmark, or a series to take one source's place
    READING = "{source}.{name}"  # a doubt about how to read one source, such as its column
    ARGUMENTS = "arguments"  # anything that could follow the command
    CONFLICT = "keep"  # which of two things that were both given stays
    CONFIRMATION = "overwrite"
    PICTURE = "picture"  # whether a picture was read right
    PASTE = "paste"  # the rest of a text that Telegram may have cut
    PASTE_JOIN = "paste.{name}"  # a doubt about where its parts meet


_BY_KEY = {about.value: about for about in About if "{" not in about.value}


@dataclass(frozen=True)
class Asking:
    """One question: its kind, and the field, choice or source that it concerns."""

    about: About
    name: str = ""
    """A field's name, or the key of a choice."""
    source: str = ""
    """A source's index, BENCHMARK or FILE."""

    @property
    def key(self) -> str:
        return self.about.value.format(name=self.name, source=self.source)

    @classmethod
    def from_key(cls, key: str) -> "Asking":
        source, has_choice, choice = key.partition(".")
        if has_choice:
            return cls(About.PASTE_JOIN, choice) if source == About.PASTE.value else cls(About.READING, choice, source)
        if key == BENCHMARK or key.isdigit():
            return cls(About.SOURCE, source=key)
        return cls(_BY_KEY[key]) if key in _BY_KEY else cls(About.FIELD, key)

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: object) -> Any:
        from pydantic_core import core_schema

        return core_schema.no_info_plain_validator_function(
            lambda stored: stored if isinstance(stored, cls) else cls.from_key(stored),
            serialization=core_schema.plain_serializer_function_ser_schema(lambda asking: asking.key),
        )


FOR_SERIES = Asking(About.SERIES)
FOR_MORE_SERIES = Asking(About.MORE_SERIES)
FOR_BENCHMARK = Asking(About.SOURCE, source=BENCHMARK)
FOR_ARGUMENTS = Asking(About.ARGUMENTS)
FOR_CONFIRMATION = Asking(About.CONFIRMATION)
FOR_PICTURE = Asking(About.PICTURE)
FOR_PASTE = Asking(About.PASTE)
