"""Looks a message's words up, and makes one token of each phrase."""

import re
from collections.abc import Sequence
from functools import lru_cache

from bot.reading.numbers.numerals import CURRENCY, parse
from bot.understanding.parsing.pieces import cut, keep_symbols_whole
from bot.understanding.parsing.tokens import Sentence, Shape, Token
from bot.understanding.vocabulary.languages import ENGLISH, NAME, corrected, instrument_names, vocabularies_for
from bot.understanding.vocabulary.phrases import Tags, Vocabulary, fold

_SHORTEST_BORROWED = 4  # A shorter word of another language is too likely a ticker, or a word of this one.
_MOST_CORRECTIONS = 20  # A message with more unknown words than this is not one of typos.
_CURRENCY = re.compile(CURRENCY, re.IGNORECASE)
_GRAMMAR = "words.grammar"
_NO_TAGS: Tags = frozenset()


def read_words(text: str, sender_language: str) -> Sentence:
    pieces = cut(text)
    vocabularies = vocabularies_for([piece.key for piece in pieces if piece.shape is Shape.WORD], sender_language)
    lookup = _Lookup(vocabularies, sender_language)
    pieces = keep_symbols_whole(text, _with_dollar_prefixes(text, pieces), lookup.exactly)
    lookup.mend_keys(pieces)
    sentence = Sentence(text, _with_phrases(text, pieces, lookup), vocabularies[0])
    sentence.renumber()
    return sentence


class _Lookup:
    """The vocabularies of one message, asked in order."""

    def __init__(self, vocabularies: Sequence[Vocabulary], sender_language: str) -> None:
        self._vocabularies = vocabularies
        self._trusted = {vocabularies[0].code, ENGLISH, sender_language[:2].lower()}

    def longest(self, keys: Sequence[str], start: int) -> tuple[int, Tags]:
        size, tags = 0, _NO_TAGS
        word = keys[start]
        for vocabulary in self._vocabularies:
            found, its_tags = vocabulary.phrases.longest(keys, start)
            is_sure = vocabulary.code in self._trusted or found > 1 or len(word) >= _SHORTEST_BORROWED
            if found > size and (is_sure or not word.isascii()):
                size, tags = found, its_tags
        found, its_tags = instrument_names().longest(keys, start)
        if found and found >= size:
            return found, its_tags | tags if found == size else its_tags
        return size, tags | _currency_tags(word) if size <= 1 else tags

    def exactly(self, keys: Sequence[str]) -> Tags:
        size, tags = self.longest(keys, 0)
        return tags if max(size, 1) == len(keys) else _NO_TAGS

    def _knows(self, key: str) -> bool:
        known = (*(each.phrases for each in self._vocabularies), instrument_names())
        return any(phrases.spellings(key) for phrases in known) or bool(_currency_tags(key))

    def mend_keys(self, pieces: Sequence[Token]) -> None:
        """Gives an unknown word the key of its part before an apostrophe, or of the cue word that it mistypes."""
        unknown = [piece for piece in pieces if piece.shape is Shape.WORD and not self._knows(piece.key)]
        for piece in unknown[:_MOST_CORRECTIONS]:
            if "'" in piece.text:
                piece.text = piece.text.partition("'")[0]
                piece.key = fold(piece.text)
            elif not piece.text.isupper() and (meant := corrected(piece.key, self._vocabularies[0])):
                piece.key = piece.meant = meant


@lru_cache(maxsize=5_000)
def _currency_tags(key: str) -> Tags:
    """Signs and codes are the same in every language, so they come from the number reader."""
    written = parse(f"1 {key}") if _CURRENCY.fullmatch(key) else None
    return frozenset([f"currencies.{written.currency}"]) if written and written.currency else _NO_TAGS


def _with_dollar_prefixes(text: str, pieces: list[Token]) -> list[Token]:
    """R$ and HK$ are one sign."""
    if "$" not in text:
        return pieces
    joined: list[Token] = []
    for piece in pieces:
        last = joined[-1] if joined else None
        if last and piece.text == "$" and last.end == piece.start and _CURRENCY.fullmatch(last.text + "$"):
            sign = last.text.upper() + "$"
            joined[-1] = Token(Shape.MARK, sign, last.start, piece.end, sign, frozenset([f"currencies.{sign}"]))
        else:
            joined.append(piece)
    return joined


def _with_phrases(text: str, pieces: Sequence[Token], lookup: _Lookup) -> list[Token]:
    # A hyphen or full stop inside a word does not stand between the words of a phrase: risk-free, p.a.
    kept = [piece for at, piece in enumerate(pieces) if not _is_inside_word(pieces, at)]
    keys = [piece.key for piece in kept]
    tokens, at, carried = [], 0, _NO_TAGS
    while at < len(kept):
        first = kept[at]
        size, tags = lookup.longest(keys, at)
        tags, carried = tags | carried, _NO_TAGS
        if size > 1:
            last = kept[at + size - 1]
            key = " ".join(keys[at : at + size])
            tags, carried = _with_inner_phrases(lookup, keys, at, size, tags)
            first = Token(Shape.WORD, text[first.start : last.end], first.start, last.end, key, meant=first.meant)
        elif first.shape is Shape.DIGITS and size:
            first.shape = Shape.WORD  # The name of an account or an index.
        first.tags |= tags
        tokens.append(first)
        at += max(size, 1)
    return tokens


def _with_inner_phrases(lookup: _Lookup, keys: Sequence[str], start: int, size: int, tags: Tags) -> tuple[Tags, Tags]:
    """A phrase's tags, and those of one that starts inside it and ends after it, as in "do I have to"."""
    carried = _NO_TAGS
    for at in range(start, start + size):
        inner_size, inner_tags = lookup.longest(keys, at) if at > start else (0, _NO_TAGS)
        if at + inner_size > start + size:
            carried |= {tag for tag in inner_tags if tag.startswith(("cues.", "asks."))}
        if _GRAMMAR in lookup.exactly(keys[at : at + 1]) and NAME not in tags:
            tags |= {_GRAMMAR}
    return tags, carried


def _is_inside_word(pieces: Sequence[Token], at: int) -> bool:
    mark = pieces[at]
    if mark.text not in "-._" or mark.shape is not Shape.MARK or not 0 < at < len(pieces) - 1:
        return False
    before, after = pieces[at - 1], pieces[at + 1]
    if before.end != mark.start:
        return False
    if mark.text == ".":
        is_initial = before.shape is Shape.WORD and len(before.text) == 1
        in_abbreviation = after.start == mark.end and after.shape is Shape.WORD and len(after.text) == 1
        return is_initial and (in_abbreviation or (at > 1 and pieces[at - 2].text == "."))
    return after.start == mark.end and after.shape is Shape.WORD and before.shape in (Shape.WORD, Shape.DIGITS)
