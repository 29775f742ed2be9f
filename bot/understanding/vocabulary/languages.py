"""Which vocabularies a message is read with, and in which order."""

import unicodedata
from collections.abc import Sequence, Set
from functools import cache, lru_cache
from pathlib import Path

from bot.market.names import known_names
from bot.understanding.vocabulary.phrases import PIECE, Phrases, Vocabulary, read_vocabulary

ENGLISH = "en"
OTHER = "other"
"""The file of telltale words of languages that are not understood."""
NAME = "words.instruments"

_FOLDER = Path(__file__).parent
_SHORTEST_DISTINCTIVE = 4  # Most shorter words are in several languages, or are tickers.
_SHORTEST_MISTYPED = 6  # A shorter word is too often one letter from another real word.
_CORRECTED_SECTIONS = (
    "units.",
    "every.",
    "fields.",
    "asks.",
    "scales.",
    "cues.withdraw",
    "cues.deposit",
    "cues.retire",
    "amounts.",
    "multiples.",
    "words.companies",
)


@cache
def codes() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


@cache
def vocabulary(code: str) -> Vocabulary:
    return read_vocabulary(_FOLDER / f"{code}.toml")


@cache
def instrument_names() -> Phrases:
    phrases = (" ".join(piece for piece in PIECE.findall(name) if piece not in "-.") for name in known_names())
    return Phrases([(NAME, phrases)])


def vocabularies_for(words: Sequence[str], sender_language: str) -> list[Vocabulary]:
    """Those that know any of the folded words, the one that knows most first. The sender's language breaks a tie.

    A message that English accounts for, from an English sender, loads no other file.
    """
    english, own = vocabulary(ENGLISH), sender_language[:2].lower()
    distinct = {word for word in words if word.isalpha()}
    foreign = {word for word in distinct if not english.phrases.spellings(word)}
    if own not in codes() or own == ENGLISH:
        own = ENGLISH
        if all(instrument_names().spellings(word) for word in foreign):
            return [english]
    telling: dict[str, set[str]] = {}
    for word in foreign:
        for code in _languages_with(word):
            telling.setdefault(code, set()).add(word)
    candidates = {ENGLISH, own} | {code for code, known in telling.items() if _are_telling(code, known)}
    counts = {code: _count_known(vocabulary(code), distinct, telling.get(code, set())) for code in candidates}
    ranked = sorted(candidates, key=lambda code: (-counts[code], code != own, code != ENGLISH, code == OTHER, code))
    return [vocabulary(code) for code in ranked]


def _are_telling(code: str, words: Set[str]) -> bool:
    """Short words alone may be tickers, as in `/compare ko dal`. A unit with a word beside it is none: "al mes"."""
    if any(map(_is_distinctive, words)):
        return True
    tags = (tag for word in words for tag in vocabulary(code).phrases.longest([word], 0)[1])
    return len(words) > 1 and any(tag.startswith(("units.", "scales.", "every.")) for tag in tags)


def _is_distinctive(word: str) -> bool:
    return len(word) >= _SHORTEST_DISTINCTIVE or not word.isascii()


def _count_known(language: Vocabulary, words: Set[str], not_english: Set[str]) -> int:
    """A language that is mixed with English counts English words too, once it has two words of its own."""
    sources = [language.phrases]
    if language.mixes_with_english and len(not_english) > 1:
        sources.append(vocabulary(ENGLISH).phrases)
    return sum(any(phrases.spellings(word) for phrases in sources) for word in words)


def is_only_in_other(word: str) -> bool:
    """Whether a folded word is surely of a language that is not understood."""
    return _is_distinctive(word) and _languages_with(word) == {OTHER}


@cache
def scripts(code: str) -> frozenset[str]:
    """Those that a language's words begin in. Every language takes names in Latin letters."""
    initials = {word[0] for word in vocabulary(code).phrases.words if word.isalpha() and len(word) > 1}
    return frozenset({"LATIN", *map(script_of, initials)})


def script_of(word: str) -> str:
    """Such as LATIN, CYRILLIC, ARABIC or CJK."""
    return unicodedata.name(word[0], "").partition(" ")[0]


@lru_cache(maxsize=20_000)
def _languages_with(word: str) -> frozenset[str]:
    return frozenset(code for code in codes() if vocabulary(code).phrases.spellings(word))


def corrected(word: str, language: Vocabulary) -> str | None:
    """The one cue word that is a slip of one letter away, if there is just one."""
    if len(word) < _SHORTEST_MISTYPED - 1:
        return None
    index = _by_dropped_letter(language.code)
    found = {each for variant in (word, *_with_a_letter_dropped(word)) for each in index.get(variant, ())}
    found = {each for each in found if each[0] == word[0]}
    found = {each for each in found if each[-1] == word[-1]} or found  # "monthy" is "monthly", not "months".
    meanings = {language.phrases.longest([each], 0)[1] for each in found}
    return min(found, key=len) if found and frozenset.intersection(*meanings) else None


@cache
def _by_dropped_letter(code: str) -> dict[str, set[str]]:
    index: dict[str, set[str]] = {}
    for word, tags in vocabulary(code).phrases.single_words():
        is_cue = any(tag.startswith(_CORRECTED_SECTIONS) for tag in tags)
        is_long = len(word) >= _SHORTEST_MISTYPED or (
            len(word) > 4 and any(tag.startswith(("units.", "words.companies")) for tag in tags)
        )
        if is_cue and is_long and word.isalpha():
            for variant in (word, *_with_a_letter_dropped(word)):
                index.setdefault(variant, set()).add(word)
    return index


def _with_a_letter_dropped(word: str) -> list[str]:
    return [word[:at] + word[at + 1 :] for at in range(len(word))]


def load_vocabularies() -> None:
    """For start-up, so that no message waits for a file."""
    instrument_names()
    for code in codes():
        vocabulary(code)
    _by_dropped_letter(ENGLISH)
