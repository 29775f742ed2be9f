"""Runs the steps from text to a `Sentence`."""

from bot.reading.numbers.numerals import normalise
from bot.understanding.parsing.periods import attach_periods, mark_periods
from bot.understanding.parsing.quantities import type_quantities
from bot.understanding.parsing.times import mark_times
from bot.understanding.parsing.tokens import Sentence, Shape
from bot.understanding.parsing.words import read_words


def parse(text: str, language: str, *, symbols_first: bool | None = None) -> Sentence:
    """`symbols_first` says whether capitals such as MO and PM are tickers. By default they are beside other tickers."""
    sentence = read_words(normalise(text).strip(), language)
    if symbols_first is None:
        symbols_first = any(token.is_unknown and token.text.isupper() for token in sentence.tokens)
    if is_shouted(sentence):
        symbols_first = False
    if symbols_first:
        _read_capitals_as_symbols(sentence)
    _read_account_as_amount(sentence)
    type_quantities(sentence, symbols_first=symbols_first)
    mark_periods(sentence, symbols_first=symbols_first)
    mark_times(sentence)
    attach_periods(sentence)
    return sentence


def is_shouted(sentence: Sentence) -> bool:
    """A sentence in capitals, where they say nothing about which words are tickers."""
    words = [token for token in sentence.tokens if token.shape is Shape.WORD and token.tags and len(token.text) > 4]
    return bool(words) and sentence.text.isupper() and any(not word.has("words.instruments") for word in words)


def _read_capitals_as_symbols(sentence: Sentence) -> None:
    """ALL, IT and ON are tickers, unless other words make a sentence."""
    grammar = sentence.tagged("words.grammar")
    if all(token.text.isupper() for token in grammar):
        for token in sentence.tagged("words.grammar", "words.filler", "cues.versus"):
            if token.text.isupper() and token.key != "vs":
                token.tags = frozenset()


def _read_account_as_amount(sentence: Sentence) -> None:
    """ "My 401k" is an account, but "start 401k" and "$529" are amounts."""
    for account in sentence.tagged("cues.accounts"):
        previous, following = sentence.previous(account), sentence.following(account)
        digits, _, scale = account.key.partition(" ")
        is_named = previous.key in ("start", "goal", "add", "withdraw") or previous.value_of("currencies")
        is_listed = Shape.DIGITS in (previous.shape, following.shape) or previous.text in "-,"
        if scale == "k" and is_named:
            account.tags = frozenset([f"amounts.{digits}000"])
        elif not scale and (is_named or is_listed or following.has("cues.each") or following.value_of("every")):
            account.shape, account.tags = Shape.DIGITS, frozenset()
