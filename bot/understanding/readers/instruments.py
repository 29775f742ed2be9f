"""Finds what a message names to look up: symbols, names of one or more words, and saved series."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bot.market.names import everyday_names
from bot.understanding.parsing.parse import is_shouted
from bot.understanding.parsing.tokens import VERSUS, Quantity, Sentence, Shape, Token

SAVED = "words.saved"
NAMED = ("words.instruments", "words.companies", SAVED)
"""The tags of a word that is known to name something."""

_LISTS_NAMES = ("cues.and", "cues.or", "cues.versus")
_JARGON = ("asks.", "fields.", "currencies.", "declines.", "words.", "near_", "cues.")
"""How the tags begin of words that people also write in capitals, such as CAGR and USD. A unit, such as MO, is not."""
_ONLY_GRAMMATICAL = frozenset(["cues.singular", "cues.plural"])
_LONGEST_TICKER = 5  # In letters: GOOGL.
_LONGEST_NAME = 5  # In words: "Vanguard total world stock index".


class Mention(NamedTuple):
    """One instrument's name as typed, and its first and last token."""

    text: str
    first: Token
    last: Token


def sure_mentions(sentence: Sentence) -> list[Mention]:
    """What can be nothing but an instrument."""
    shouted = is_shouted(sentence)
    return [_mention(sentence, [token]) for token in sentence.free_words if _is_sure(token, shouted)]


def _is_sure(word: Token, shouted: bool) -> bool:
    if word.has(*NAMED):
        return word.text.casefold() not in everyday_names() or word.has(SAVED) or _is_ticker(word)
    if word.shape is Shape.SYMBOL:
        # 7203.t and 3M are symbols, where 5x5 is a mistyped number.
        is_mistyped_number = word.text[0].isdigit() and "." not in word.text and not word.text.isupper()
        return any(map(str.isalpha, word.text)) and not is_mistyped_number
    if shouted or not _is_ticker(word):
        return False
    return not any(tag.startswith(_JARGON) for tag in word.tags - _ONLY_GRAMMATICAL)


def _is_ticker(token: Token) -> bool:
    text = token.text
    return text.isupper() and text.isascii() and len(text) <= _LONGEST_TICKER and " " not in text


def _mention(sentence: Sentence, tokens: Sequence[Token]) -> Mention:
    first, last = tokens[0], tokens[-1]
    # Among arguments, what looks like a mistyped company may be a saved name.
    if first.meant and first.has("words.companies") and not (sentence.is_terse or first.has(SAVED)):
        return Mention(first.meant, first, last)
    return Mention(first.text if first is last else sentence.quote(first, last), first, last)


def find_mentions(sentence: Sentence, wanted: int) -> list[Mention]:
    """In the order of the text. Words that could be something else count only where fewer than `wanted` are sure."""
    if sentence.is_terse and sentence.language.is_command_language:
        return _among_arguments(sentence, wanted)
    return _in_prose(sentence, wanted)


class _Group:
    """Some mentions, and whether the text lists another one together with them."""

    def __init__(self, sentence: Sentence, mentions: Iterable[Mention]) -> None:
        self._sentence = sentence
        self._last_link = max((token.index for token in sentence.tagged(*_LISTS_NAMES)), default=-1)
        self._ends: set[int] = set()
        self.mentions: set[Mention] = set()
        for mention in mentions:
            self.add(mention)

    def add(self, mention: Mention) -> None:
        self.mentions.add(mention)
        self._ends.update((mention.first.index, mention.last.index))

    def is_listed_with(self, mention: Mention) -> bool:
        """Whether "and", "or" or "vs" joins it to one of the group, or a comma puts it in a series of them."""
        links = [link for link in (self._link(mention.first, -1), self._link(mention.last, 1)) if link]
        if any(link.has(*_LISTS_NAMES) or link.text == "/" for link in links):
            return True
        commas = sum(link.text == "," for link in links)
        other_ends = len(self._ends) - len(self._ends & {mention.first.index, mention.last.index})
        series_goes_on = self._last_link >= mention.last.index and other_ends > 1  # "stocks, gold and VOO"
        return commas == 2 or (commas == 1 and series_goes_on)

    def _link(self, end: Token, step: int) -> Token | None:
        """The token beside one end of a name, if one of the group is beyond it. A word such as "the" is skipped."""
        distance = 3 if self._sentence.at(end.index + 2 * step).has("words.joining") else 2
        return self._sentence.at(end.index + step) if end.index + distance * step in self._ends else None


def _in_prose(sentence: Sentence, wanted: int) -> list[Mention]:
    """The sure names, then everyday ones such as "stocks", then unknown words."""
    found = _Group(sentence, sure_mentions(sentence))
    sure = {mention.first for mention in found.mentions}
    everyday_words = [each for each in sentence.tagged("words.instruments") if each not in sure and not each.is_used]
    everyday = [_mention(sentence, [each]) for each in everyday_words]
    unknown_words = [each for each in sentence.free_words if each.is_unknown and each not in sure]
    unknown = [_mention(sentence, run) for run in _runs(unknown_words)]
    for mention in everyday:
        if found.is_listed_with(mention) or (wanted > 1 and _has_weight(sentence, mention)):
            found.add(mention)
    for mention in unknown:
        if found.is_listed_with(mention):
            found.add(mention)
    for candidates in (everyday, unknown):
        _make_up_number(sentence, found, candidates, wanted)
    return sorted(found.mentions, key=lambda mention: mention.first.index)


def _make_up_number(sentence: Sentence, found: _Group, candidates: Sequence[Mention], wanted: int) -> None:
    """Adds as many candidates as are missing, or all of them where they form one list."""
    missing = wanted - len(found.mentions)
    if missing <= 0 or not candidates:
        return
    new = [each for each in candidates if each not in found.mentions]
    form_a_list = all(map(_Group(sentence, candidates).is_listed_with, candidates))
    for mention in new if form_a_list else new[:missing]:
        found.add(mention)


def _has_weight(sentence: Sentence, mention: Mention) -> bool:
    """As in "60% stocks", "60% in stocks" and "stocks 60%"."""
    neighbours = map(sentence.at, (mention.first.index - 2, mention.first.index - 1, mention.last.index + 1))
    return any(isinstance(token, Quantity) and not token.is_used for token in neighbours)


def _runs(tokens: Sequence[Token]) -> list[list[Token]]:
    """Groups of words that stand side by side, and so may be one name."""
    runs: list[list[Token]] = []
    for token in tokens:
        if runs and runs[-1][-1].index + 1 == token.index and len(runs[-1]) < _LONGEST_NAME:
            runs[-1].append(token)
        else:
            runs.append([token])
    return runs


def _among_arguments(sentence: Sentence, wanted: int) -> list[Mention]:
    """Among arguments any word may be a saved name, so only joining words are always passed over."""
    words, shouted = sentence.free_words, is_shouted(sentence)
    if not words:
        return []
    tickers = {word for word in words if _is_ticker(word) and not shouted and word.key != VERSUS}
    words = [word for word in words if word in tickers or not word.has("words.joining", "cues.versus")]
    names = [word for word in words if word in tickers or word.has(*NAMED) or not _is_topic(word)]
    if wanted == 1 and any(_is_sure(word, shouted) for word in names):
        # "apple shares", "VOO fund"
        names = [word for word in names if word in tickers or word.is_unknown or _is_sure(word, shouted)]
    if len(names) < wanted and (wanted > 1 or len(words) == 1):
        names = words
    return _grouped(sentence, names, tickers, wanted)


def _is_topic(token: Token) -> bool:
    """Whether a word says what is asked, as "risk" and "monthly" do."""
    is_filler = token.has("words.filler", "cues.last", "cues.otherwise")
    return is_filler or bool(token.value_of("asks") or token.times_a_year)


def _grouped(sentence: Sentence, names: Sequence[Token], tickers: set[Token], wanted: int) -> list[Mention]:
    """Neighbouring words make one name, such as "tata steel", where something other than spaces parts the names."""
    weights = sentence.free()
    has_separators = any(token.has(*_LISTS_NAMES) or token.text == "," for token in sentence.tokens)
    is_parted = wanted == 1 or has_separators or bool(weights)
    mentions: list[Mention] = []
    for run in _runs(names):
        are_separate = _are_own_names(run, tickers) or (wanted > 1 and _have_a_weight_each(run, weights))
        if is_parted and not are_separate:
            mentions.append(_mention(sentence, run))
        else:
            mentions += (_mention(sentence, [word]) for word in run)
    return mentions


def _are_own_names(run: Sequence[Token], tickers: set[Token]) -> bool:
    """Whether each word is a known name or a ticker, or each is as short as one typed in lower case: "voo bnd"."""
    if all(word in tickers or word.has(*NAMED) or word.shape is Shape.SYMBOL for word in run):
        return True
    return all(len(word.text) < _LONGEST_TICKER and not word.has("words.everyday") for word in run)


def _have_a_weight_each(run: Sequence[Token], weights: Sequence[Quantity]) -> bool:
    """As in "growth income 60 40", where the weights stand together and not one beside each name."""
    if not 1 < len(run) <= len(weights):
        return False
    first, last = weights[0].index, weights[-1].index
    stand_together = last - first < 2 * len(weights)
    take_turns_with_names = run[0].index - 1 <= first <= run[-1].index + 1 < last - 1
    return stand_together and not take_turns_with_names
