"""The words of statements, from the files in `words/`. All languages are understood at once.

Each file has tables of `meaning = "phrase, phrase"`. Case, accents and punctuation do not matter.
- `[columns]`: headers. An earlier phrase is preferred. `=phrase` must be the whole header; any other may be part of
  one, unless a phrase of `other` is too.
- `[rows]`: row types. `word*` is any word that starts so, and `*word*` any that contains it.
- `[facts]`: the labels of figures that stand outside the tables. `[words]`: the rest.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from bot.reading.dates.months import fold

_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{3})")
WORD = re.compile(r"(?:[^\W\d_]|[\u0900-\u0963])+")  # Devanagari's vowel signs are not letters to `\w`.
_LONGEST_TEXT = 300  # What a cell is, it says at its start.
_LONGEST_PHRASE = 8


class Phrase(NamedTuple):
    """What a phrase means, and how it ranks among those that mean the same."""

    meaning: str
    rank: int = 0
    is_whole: bool = False


class Match(NamedTuple):
    """A phrase found among words, from `start` up to `end`."""

    phrase: Phrase
    start: int
    end: int


def words_of(text: str) -> tuple[str, ...]:
    text = text[:_LONGEST_TEXT]
    if "Ã" in text:  # UTF-8 that was once opened as Latin-1.
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode("utf-8")
    return tuple(WORD.findall(fold(_CAMEL.sub(" ", text))))


class Phrases:
    """One table of the vocabulary."""

    def __init__(self, tables: Sequence[Mapping[str, str]]) -> None:
        self.exact: dict[tuple[str, ...], Phrase] = {}
        self._starts: dict[str, Phrase] = {}
        self._parts: dict[str, Phrase] = {}
        for meaning, rank, text in _listed(tables):
            words, phrase = words_of(text), Phrase(meaning, rank, text.startswith("="))
            if text.endswith("*"):
                (self._parts if text.startswith("*") else self._starts)[words[0]] = phrase
            else:
                self.exact.setdefault(words, phrase)
        self._first_words = {words[0] for words in self.exact}
        self._stem = re.compile("|".join([*self._parts, *(f"^{start}" for start in self._starts), "$^"]))

    def find(self, words: Sequence[str]) -> list[Match]:
        """From left to right, the longest phrase first."""
        found, start = [], 0
        while start < len(words):
            match = self._at(words, start)
            if match:
                found.append(match)
            start = match.end if match else start + 1
        return found

    def _at(self, words: Sequence[str], start: int) -> Match | None:
        if words[start] in self._first_words:
            for end in range(min(len(words), start + _LONGEST_PHRASE), start, -1):
                if phrase := self.exact.get(tuple(words[start:end])):
                    return Match(phrase, start, end)
        # The last part of a compound says what it is: Dividendensteuer is a tax.
        stems = self._stem.findall(words[start])
        return Match((self._parts | self._starts)[stems[-1]], start, start + 1) if stems else None

    def meaning(self, text: str) -> str:
        """Of the whole text, or empty."""
        phrase = self.exact.get(words_of(text))
        return phrase.meaning if phrase else ""


def _listed(tables: Sequence[Mapping[str, str]]) -> Iterator[tuple[str, int, str]]:
    for table in tables:
        for meaning, texts in table.items():
            for rank, text in enumerate(texts.split(",")):
                yield meaning, rank, text.strip()


@cache
def _files() -> list[dict[str, dict[str, str]]]:
    """English first, since the first meaning of a phrase stands."""
    paths = sorted((files(__package__) / "words").iterdir(), key=lambda path: (path.name != "en.toml", path.name))
    return [tomllib.loads(path.read_text(encoding="utf-8")) for path in paths if path.name.endswith(".toml")]


@cache
def phrases(table: str) -> Phrases:
    return Phrases([each.get(table, {}) for each in _files()])


@cache
def listed(meaning: str, table: str = "words") -> Phrases:
    """The phrases of one meaning, for words that have several."""
    return Phrases([{meaning: each[table][meaning]} for each in _files() if meaning in each.get(table, {})])


def is_english(text: str) -> bool:
    """Whether it has an English word for a type of row."""
    return bool(_english_rows().find(words_of(text)))


@cache
def _english_rows() -> Phrases:
    return Phrases([_files()[0]["rows"]])


@cache
def known_words() -> frozenset[str]:
    return frozenset(word for table in ("rows", "columns", "words") for words in phrases(table).exact for word in words)
