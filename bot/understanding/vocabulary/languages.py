"""Which vocabularies a message is read with, and in which order."""

from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from bot.market.names import known_names
from bot.understanding.vocabulary.phrases import PIECE, Phrases, Vocabulary, read_vocabulary

ENGLISH = "en"
OTHER = "other"
"""The file of telltale words of languages that are not understood."""
NAME = "words.instruments"

_FOLDER = Path(__file__).parent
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
    candidates = {ENGLISH, own}.union(*map(_languages_with, foreign))
    counts = {code: sum(bool(vocabulary(code).phrases.spellings(word)) for word in distinct) for code in candidates}
    ranked = sorted(candidates, key=lambda code: (-counts[code], code != own, code != ENGLISH, code))
    return [vocabulary(code) for code in ranked]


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


def load_all() -> None:
    """For start-up, so that no message waits for a file."""
    instrument_names()
    for code in codes():
        _by_dropped_letter(code)
