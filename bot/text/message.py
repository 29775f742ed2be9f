"""Sentences as data: an id, a plural form and typed values, worded only when their reader is known."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, Self

from bot.text.language import ENGLISH, Language


class Wordable(ABC):
    """Something that each language writes in its own way. Subclasses are frozen dataclasses.

    One that is declared with a `tag` can be stored. Tags and field names are part of the stored formats.
    """

    tag: ClassVar[str]
    by_tag: ClassVar[dict[str, type["Wordable"]]] = {}

    def __init_subclass__(cls, tag: str = "") -> None:
        if tag:
            cls.tag, Wordable.by_tag[tag] = tag, cls

    @abstractmethod
    def word(self, language: Language) -> str:
        """As a reader of `language` sees it."""

    @property
    def quantity(self) -> float:
        """What picks a plural form, where this is a message's `count`."""
        raise TypeError(f"{type(self).__name__} cannot be counted")

    def __str__(self) -> str:
        """In English, for logs and tracebacks."""
        return self.word(ENGLISH)

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: object) -> Any:
        from pydantic_core import core_schema

        def validate(value: object) -> Wordable:
            found = value if isinstance(value, Wordable) else from_data(value)
            if not isinstance(found, Wordable):
                raise ValueError("not a message")
            return found

        serialization = core_schema.plain_serializer_function_ser_schema(to_data)
        return core_schema.no_info_plain_validator_function(validate, serialization=serialization)


Text = str | Wordable
"""A `str` is the same in every language: a person's own words, a symbol, a command line."""


def word(text: Text, language: Language = ENGLISH) -> str:
    return text if isinstance(text, str) else text.word(language)


@dataclass(frozen=True)
class Message(Wordable, tag="message"):
    """A whole sentence or label. `id` is its English form, and the value named `count` picks the plural form."""

    id: str
    plural: str = ""
    context: str = ""
    values: tuple[tuple[str, Text | int], ...] = ()

    def format(self, **values: Text | int) -> Self:
        """The message with these values. An `int` is a count and gets thousands marks, so pass a year as a `str`."""
        return replace(self, values=(*self.values, *values.items()))

    def word(self, language: Language) -> str:
        values = dict(self.values)
        return self._template(language, values.get("count")).format_map(
            {name: _word_value(value, language) for name, value in values.items()}
        )

    def _template(self, language: Language, count: Text | int | None) -> str:
        catalogue = language.catalogue
        if not self.plural:
            return catalogue.pgettext(self.context, self.id) if self.context else catalogue.gettext(self.id)
        assert count is not None and not isinstance(count, str), "a plural message needs a count"
        quantity = abs(count.quantity if isinstance(count, Wordable) else count)
        # gettext counts in whole numbers. Our languages give a fraction the form that they give 2.
        whole = int(quantity) if quantity == int(quantity) else 2
        if self.context:
            return catalogue.npgettext(self.context, self.id, self.plural, whole)
        return catalogue.ngettext(self.id, self.plural, whole)


def _word_value(value: Text | int, language: Language) -> str:
    return word(value, language) if isinstance(value, str | Wordable) else f"{value:,}".translate(language.marks)


# Babel finds messages by the names of these four functions, so their arguments must be literal strings.


def _(sentence: str) -> Message:
    return Message(sentence)


def ngettext(one: str, several: str) -> Message:
    return Message(one, several)


def pgettext(context: str, sentence: str) -> Message:
    """For a short text whose meaning a translator could mistake, or that English uses in two senses."""
    return Message(sentence, context=context)


def npgettext(context: str, one: str, several: str) -> Message:
    return Message(one, several, context)


@dataclass(frozen=True)
class Joined(Wordable, tag="joined"):
    """Whole sentences, or the items of a list, one after another."""

    separator: str
    parts: tuple[Text, ...]

    def word(self, language: Language) -> str:
        return self.separator.join(word(part, language) for part in self.parts)


def joined(separator: str, parts: Iterable[Text | None]) -> Text:
    """Leaves out empty parts, and is empty itself where all are."""
    kept = tuple(part for part in parts if part)
    plain = [part for part in kept if isinstance(part, str)]
    if len(plain) == len(kept):
        return separator.join(plain)
    return kept[0] if len(kept) == 1 else Joined(separator, kept)


@dataclass(frozen=True)
class Shortened(Wordable, tag="shortened"):
    """A text on one line, cut to a width once it is worded."""

    text: Text
    width: int

    def word(self, language: Language) -> str:
        return shorten(word(self.text, language), self.width)


def shorten(text: str, width: int) -> str:
    """One line of at most `width` characters, for quoting what a person sent."""
    line = " ".join(text.split())
    return line if len(line) <= width else line[: width - 1].rstrip() + "…"


def shortened(text: Text, width: int) -> Text:
    return shorten(text, width) if isinstance(text, str) else Shortened(text, width)


@dataclass(frozen=True)
class Capitalised(Wordable, tag="capitalised"):
    """A sentence that may open with a value, such as "over 99%", and so needs its capital once it is worded."""

    text: Text

    def word(self, language: Language) -> str:
        text = word(self.text, language)
        return text[:1].upper() + text[1:]


def to_data(value: Any) -> Any:
    """A text as JSON data. A `Wordable` is an object with its tag under "type", less any field at its default."""
    if isinstance(value, Wordable):
        declared: Any = value
        given = {each.name: getattr(value, each.name) for each in fields(declared)}
        changed = [each.name for each in fields(declared) if given[each.name] != each.default]
        return {"type": value.tag} | {name: to_data(given[name]) for name in changed}
    if isinstance(value, tuple):
        return [to_data(each) for each in value]
    return value.item() if hasattr(value, "item") else value  # numpy's scalars


def from_data(data: Any) -> Any:
    """The inverse of `to_data`. A plain string, as release 1.0.0 stored sentences, stays as it is."""
    if isinstance(data, dict):
        values = {name: from_data(value) for name, value in data.items() if name != "type"}
        return Wordable.by_tag[data["type"]](**values)
    return tuple(map(from_data, data)) if isinstance(data, list) else data
