"""Columns' names as a person meets them: told apart on buttons, and matched to typed words."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from bot.reading.dates.months import fold
from bot.reading.quoting import quote
from bot.reading.tables import headers, wording

_LONGEST_NAME = 120  # Funds' full names differ only at their end, in the share class.
_LONGEST_LABEL = 30  # What a button shows on a phone.


def told_apart(names: Sequence[str]) -> list[str]:
    """The names with a number for any that is missing or repeated."""
    seen: Counter[str] = Counter()
    distinct = []
    for number, given in enumerate(names, start=1):
        base = quote(headers.declared(given)[0], _LONGEST_NAME)
        if not base and len(names) > 1:
            base = wording.UNNAMED_SERIES.format(number=number)
        name = base
        while seen[name.casefold()]:
            seen[base.casefold()] += 1
            name = f"{base} ({seen[base.casefold()]})"
        seen[name.casefold()] += 1
        distinct.append(name)
    return distinct


def button_labels(names: Sequence[str]) -> list[str]:
    """Short labels that all differ. Names that would be cut to the same text show where they part instead."""
    groups: dict[str, list[str]] = {}
    for name in names:
        groups.setdefault(quote(name, _LONGEST_LABEL), []).append(name)
    labels = {}
    for label, group in groups.items():
        alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*group, strict=False))
        shared = "".join(letters[0] for letters in alike)
        start = shared.rfind(" ") + 1
        opening = quote(shared, _LONGEST_LABEL // 3).rstrip("…") + "…"
        for name in group:
            labels[name] = quote(opening + name[start:], _LONGEST_LABEL) if len(group) > 1 else label
    if len(set(labels.values())) < len(names):
        return [quote(f"{number}. {labels[name]}", _LONGEST_LABEL) for number, name in enumerate(names, start=1)]
    return [labels[name] for name in names]


def matching_columns(typed: str, names: Sequence[str]) -> list[str]:
    """The name that was typed, or else every name that has all the typed words. Case and accents do not count."""
    exact = [name for name in names if name.casefold() == " ".join(typed.split()).casefold()]
    words = _words(typed)
    if exact or not words:
        return exact[:1]
    same = [name for name in names if words in (_words(name), _words(headers.own_header(name)))]
    within = [name for name in names if set(words) <= set(_words(name))]
    # Chinese, Japanese and Thai put no spaces between words.
    unspaced = [name for name in names if re.search("[\u0e00-\u0e7f\u3040-\u9fff]", typed) and typed in name]
    return same or within or unspaced


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text))
