"""Looks a message's words up, and makes one token of each phrase."""

import re
from collections.abc import Sequence
from functools import lru_cache

from bot.reading.numbers.numerals import CURRENCY, parse
from bot.understanding.parsing.pieces import cut
from bot.understanding.parsing.symbols import keep_symbols_whole
from bot.understanding.parsing.tokens import Sentence, Shape, Token
from bot.understanding.vocabulary.languages import ENGLISH, NAME, corrected, instrument_names, vocabularies_for
from bot.understanding.vocabulary.phrases import Tags, Vocabulary, fold

_SHORTEST_BORROWED = 4  # A shorter word of another language is too likely a ticker, or a word of this one.
_MOST_CORRECTIONS = 20  # A message with more unknown words than this is not one of typos.
_LONGEST_MISTYPED = 40  # No cue word is as long, and the work of correcting grows with the square of the length.
_CURRENCY = re.compile(CURRENCY, re.IGNORECASE)
_INNER_MARKS = ("-", ".", "_")
_GRAMMAR = "words.grammar"
_NO_TAGS: Tags = frozenset()


def read_words(text: str, sender_language: str) -> Sentence:
    """A sentence of tagged words and phrases, in which numbers are still digits and words."""
    pieces = cut(text)
    vocabularies = vocabularies_for([piece.key for piece in pieces if piece.shape is Shape.WORD], sender_language)
    lookup = _Lookup(vocabularies, sender_language)
    pieces = keep_symbols_whole(text, _with_dollar_prefixes(text, pieces), lookup.exactly)
    lookup.mend_keys(pieces)
    sentence = Sentence(text, _with_phrases(text, pieces, lookup), vocabularies[0])
    sentence.renumber()
    return sentence


class _Lookup:
    """The vocabularies of one message, asked in order. Answers are kept, since a long message repeats its words."""

    def __init__(self, vocabularies: Sequence[Vocabulary], sender_language: str) -> None:
        self._vocabularies = vocabularies
        self._trusted = {vocabularies[0].code, ENGLISH, sender_language[:2].lower()}
        self._phrases = [*(each.phrases for each in vocabularies), instrument_names()]
        self._known: dict[str, bool] = {}
        self._alone: dict[str, tuple[int, Tags]] = {}
        self._pairs: dict[tuple[str, str], bool] = {}

    def longest(self, keys: Sequence[str], start: int) -> tuple[int, Tags]:
        """How many words the longest phrase at `start` has, and its tags. A currency's sign or code counts as none."""
        word = keys[start]
        if not self._knows(word):
            return 0, _NO_TAGS
        if start + 1 < len(keys) and self._may_be_phrase(word, keys[start + 1]):
            return self._search(keys, start)
        if word not in self._alone:
            self._alone[word] = self._search([word], 0)
        return self._alone[word]

    def _may_be_phrase(self, first: str, second: str) -> bool:
        pair = first, second
        if pair not in self._pairs:
            self._pairs[pair] = self._knows(second) and any(each.begins_with(*pair) for each in self._phrases)
        return self._pairs[pair]

    def _search(self, keys: Sequence[str], start: int) -> tuple[int, Tags]:
        word = keys[start]
        size, tags = 0, _NO_TAGS
        for vocabulary in self._vocabularies:
            found, its_tags = vocabulary.phrases.longest(keys, start)
            if found > size and (found > 1 or vocabulary.code in self._trusted or _can_be_borrowed(word)):
                size, tags = found, its_tags
        name_size, name_tags = instrument_names().longest(keys, start)
        if name_size > size:
            return name_size, name_tags
        if name_size == size > 0:
            return size, tags | name_tags
        # A vocabulary's own currency wins, so that "TL" and "lira" are one.
        is_settled = size > 1 or any(tag.startswith("currencies.") for tag in tags)
        return size, (tags if is_settled else tags | _currency_tags(word))

    def exactly(self, keys: Sequence[str]) -> Tags:
        """The tags of the phrase that is all of these words."""
        size, tags = self.longest(keys, 0)
        return tags if max(size, 1) == len(keys) else _NO_TAGS

    def _knows(self, key: str) -> bool:
        """Whether it is a word of any phrase, or a currency."""
        if key not in self._known:
            self._known[key] = any(each.spellings(key) for each in self._phrases) or bool(_currency_tags(key))
        return self._known[key]

    def mend_keys(self, pieces: Sequence[Token]) -> None:
        """Gives an unknown word the key of its part before an apostrophe, or of the cue word that it mistypes."""
        unknown = [piece for piece in pieces if piece.shape is Shape.WORD and not self._knows(piece.key)]
        for piece in unknown[:_MOST_CORRECTIONS]:
            if "'" in piece.text:
                piece.text = piece.text.partition("'")[0]
                piece.key = fold(piece.text)
            elif name := self._name_without_ending(piece.text):
                piece.text, piece.key = name, fold(name)
            elif _may_be_mistyped(piece) and (meant := corrected(piece.key, self._vocabularies[0])):
                piece.key = piece.meant = meant

    def _name_without_ending(self, word: str) -> str | None:
        """An instrument's name in another case, as "теслой" is."""
        endings = self._vocabularies[0].name_endings
        for ending in (each for each in endings if word.lower().endswith(each)):
            for name in (word[: -len(ending)] + each for each in ("", *endings)):
                if len(name) >= _SHORTEST_BORROWED - 1 and instrument_names().longest([fold(name)], 0)[0]:
                    return name
        return None


def _may_be_mistyped(word: Token) -> bool:
    return not word.text.isupper() and len(word.key) <= _LONGEST_MISTYPED


def _can_be_borrowed(word: str) -> bool:
    """Whether a lone word counts in a language that is neither the message's, the sender's nor English."""
    return len(word) >= _SHORTEST_BORROWED or not word.isascii()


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
    kept = [
        piece for at, piece in enumerate(pieces) if piece.text not in _INNER_MARKS or not _is_inside_word(pieces, at)
    ]
    keys = [piece.key for piece in kept]
    tokens, at, carried = [], 0, _NO_TAGS
    while at < len(kept):
        first = kept[at]
        size, tags = lookup.longest(keys, at)
        if size > 1 and "asks.years" in tags and at and kept[at - 1].shape is Shape.DIGITS:
            size, tags = _as_unit(lookup, keys[at]) or (size, tags)
        if size > 1 and "asks.rate" in tags and keys[at + size : at + size + 1] == ["%"]:
            size, tags = lookup.longest(keys[: at + size - 1], at)  # In "gerekir getiri %5" the rate is given.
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


def _as_unit(lookup: _Lookup, key: str) -> tuple[int, Tags] | None:
    """After a number, "years to" is its unit and no question."""
    tags = lookup.exactly([key])
    return (1, tags) if any(tag.startswith("units.") for tag in tags) else None


def _with_inner_phrases(lookup: _Lookup, keys: Sequence[str], start: int, size: int, tags: Tags) -> tuple[Tags, Tags]:
    """A phrase's tags, and those of one that starts inside it and ends after it, as in "do I have to"."""
    end, carried = start + size, _NO_TAGS
    for at in range(start + 1, end):
        inner_size, inner_tags = lookup.longest(keys, at)
        if at + inner_size > end:
            carried |= {tag for tag in inner_tags if tag.startswith(("cues.", "asks."))}
    has_grammar = NAME not in tags and any(_GRAMMAR in lookup.exactly([key]) for key in keys[start:end])
    return (tags | {_GRAMMAR} if has_grammar else tags), carried


def _is_inside_word(pieces: Sequence[Token], at: int) -> bool:
    """Whether the mark at `at` is a hyphen as in "10-year", or either full stop of "p.a."."""
    mark = pieces[at]
    if not 0 < at < len(pieces) - 1:
        return False
    before, after = pieces[at - 1], pieces[at + 1]
    if before.end != mark.start:
        return False
    if mark.text == ".":
        is_initial = before.shape is Shape.WORD and len(before.text) == 1
        in_abbreviation = after.start == mark.end and after.shape is Shape.WORD and len(after.text) == 1
        return is_initial and (in_abbreviation or (at > 1 and pieces[at - 2].text == "."))
    return after.start == mark.end and after.shape is Shape.WORD and before.shape in (Shape.WORD, Shape.DIGITS)
