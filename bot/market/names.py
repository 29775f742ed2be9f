"""Our own table of everyday names, such as "the S&P" and "gold". `names.toml` holds it and describes its keys."""

import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal


@dataclass(frozen=True)
class KnownInstrument:
    """One entry of the table."""

    symbols: Sequence[str]
    names: Sequence[str]
    everyday: Sequence[str] = ()
    label: str = ""
    hides: Sequence[str] = ()
    kind: Literal["coin", "company", ""] = ""


@cache
def known_instruments() -> tuple[KnownInstrument, ...]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return tuple(KnownInstrument(**entry) for entry in table.values())


@cache
def known_names() -> frozenset[str]:
    """Every spelling in the table, casefolded."""
    return everyday_names() | {name.casefold() for entry in known_instruments() for name in entry.names}


@cache
def everyday_names() -> frozenset[str]:
    """The spellings that are ordinary words too, such as "stocks"."""
    return frozenset(name.casefold() for entry in known_instruments() for name in entry.everyday)


def known_as(name: str) -> KnownInstrument | None:
    return _by_spelling().get("".join(plain_words(name)))


def plain_words(name: str) -> list[str]:
    """The words of a name, less case, accents, punctuation and a leading "the"."""
    letters = unicodedata.normalize("NFKD", name.casefold().replace("ı", "i"))
    kept = (each for each in letters if each not in "'’" and not unicodedata.category(each).startswith("M"))
    words = "".join(each if each.isalnum() else " " for each in kept).split()
    return words[1:] if len(words) > 1 and words[0] == "the" else words


@cache
def _by_spelling() -> Mapping[str, KnownInstrument]:
    entries = known_instruments()
    return {"".join(plain_words(name)): entry for entry in entries for name in (*entry.names, *entry.everyday)}
