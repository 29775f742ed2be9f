"""One language's file as a tree of phrases, each with the tags of the lists that it is in."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path

Tags = frozenset[str]
"""A list's section and key, such as `units.year`."""

SHORTEST_STEM = 3
PIECE = re.compile(r"\d+|[^\W\d_]+(?:['&][^\W\d_]+)*|\S")


@lru_cache(maxsize=20_000)
def fold(word: str) -> str:
    """A word without its case, accents or apostrophes, since people type them or not as they please."""
    lower = word.casefold().replace("'", "")
    if lower.isascii():
        return lower or word
    letters = unicodedata.normalize("NFD", lower.replace("ı", "i"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@dataclass(slots=True)
class _Node:
    next: dict[str, "_Node"] = field(default_factory=dict)
    tags: Tags = frozenset()


@cache
def _with_tag(tags: Tags, tag: str) -> Tags:
    """Thousands of phrases have the same tags, and share one set of them."""
    return tags | {tag}


class Phrases:
    """Finds the longest known phrase at a position in a list of folded words."""

    def __init__(self, lists: Iterable[tuple[str, Iterable[str]]]) -> None:
        self._root = _Node()
        self.words: set[str] = set()
        """Every word of every phrase. A stem ends in an asterisk."""
        for tag, phrases in lists:
            for phrase in phrases:
                self._add(phrase, tag)
        self.spellings = lru_cache(maxsize=5_000)(self._spellings)

    def _add(self, phrase: str, tag: str) -> None:
        nodes = [self._root]
        for slot in phrase.split():
            is_optional = len(slot) > 1 and slot.endswith("?")
            words = [fold(word) for word in (slot[:-1] if is_optional else slot).split("|")]
            self.words.update(words)
            onward = [node.next.setdefault(word, _Node()) for node in nodes for word in words]
            nodes = nodes + onward if is_optional else onward
        for node in nodes:
            node.tags = _with_tag(node.tags, tag)

    def _spellings(self, word: str) -> tuple[str, ...]:
        """The entries that a word matches: itself, then its stems from the longest down."""
        stems = (word[:size] + "*" for size in range(min(len(word), 20), SHORTEST_STEM - 1, -1))
        return tuple(each for each in (word, *stems) if each in self.words)

    def longest(self, words: Sequence[str], start: int) -> tuple[int, Tags]:
        """How many words the longest phrase at `start` has, and its tags. Zero where there is none."""
        nodes, found = [self._root], (0, frozenset[str]())
        for at in range(start, len(words)):
            spellings = self.spellings(words[at])
            nodes = [node.next[each] for node in nodes for each in spellings if each in node.next]
            if not nodes:
                break
            # The closest spelling alone counts, so that a whole word can be an exception to a stem.
            if tags := next((node.tags for node in nodes if node.tags), None):
                found = at - start + 1, tags
        return found

    def begins_with(self, first: str, second: str) -> bool:
        """Whether any phrase begins with these two words."""
        nodes = [self._root.next[each] for each in self.spellings(first) if each in self._root.next]
        return any(each in node.next for node in nodes for each in self.spellings(second))

    def single_words(self) -> Iterator[tuple[str, Tags]]:
        return ((word, node.tags) for word, node in self._root.next.items() if node.tags)


@dataclass(frozen=True)
class Vocabulary:
    """What one language's words mean, and how it writes."""

    code: str
    phrases: Phrases
    decimal_mark: str = "."
    groups_with_spaces: bool = False
    """It writes 1 500 for fifteen hundred."""
    cues_follow: bool = False
    """Verbs and prepositions come after their number, as in Turkish and Hindi."""
    adjectives_follow: bool = False
    """A word such as "yearly" comes after what it describes: "10% anual"."""
    joins_numbers: bool = False
    """Its "and" stands between the parts of one number: "mil e quinhentos", "1 milhão e 200 mil"."""
    mixes_with_english: bool = False
    """Most words of a message in it may be English ones, as in "sip 5000 for 20 years me kitna banega"."""
    is_command_language: bool = False
    """Commands' arguments are written in it, and the reader of typed lists knows its words."""
    ages_omit_years: bool = False
    """An age is a bare number, as in "I'm 30", so "I'm 10 years from retiring" gives a span."""
    years_stand_alone: bool = False
    """A calendar year needs no preposition, as in German."""
    periods_lead: bool = False
    """A period comes before its amount or rate, as in Turkish."""
    name_endings: Sequence[str] = ()
    """What the name of an instrument may end in when it is declined."""


def read_vocabulary(path: Path) -> Vocabulary:
    sections = tomllib.loads(path.read_text(encoding="utf-8"))
    settings = sections.pop("language", {})
    lists = (
        (f"{section}.{key}", [phrase for phrase in text.split(",") if phrase.strip()])
        for section, entries in sections.items()
        for key, text in entries.items()
    )
    return Vocabulary(path.stem, Phrases(lists), **settings)
