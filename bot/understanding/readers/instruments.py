"""Finds what a message names to look up: symbols, names of one or more words, and saved series."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.market.names import everyday_names
from bot.understanding.parsing.parse import is_shouted
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token

SAVED = "words.saved"

_NAMED = ("words.instruments", "words.companies", SAVED)
_LISTS_NAMES = ("cues.and", "cues.or", "cues.versus")
_LONGEST_TICKER = 5
_LONGEST_NAME = 5


class Mention(NamedTuple):
    """One instrument's name as typed, and its first and last token."""

    text: str
    first: Token
    last: Token


def sure_mentions(sentence: Sentence) -> list[Mention]:
    """What can be nothing but an instrument."""
    shouted = is_shouted(sentence)
    return [_mention(sentence, [token]) for token in sentence.tokens if _is_sure(sentence, token, shouted)]


def _is_sure(sentence: Sentence, token: Token, shouted: bool) -> bool:
    if token.is_used or token.shape not in (Shape.WORD, Shape.SYMBOL):
        return False
    if token.has(*_NAMED):
        return token.text.casefold() not in everyday_names() or token.has(SAVED) or _is_ticker(token)
    if token.shape is Shape.SYMBOL:
        return any(map(str.isalpha, token.text)) and (
            not token.text[0].isdigit() or "." in token.text or token.text.isupper()
        )
    if shouted or not _is_ticker(token):
        return False
    if token.is_unknown:
        return True
    is_jargon = any(
        tag.startswith(("asks.", "fields.", "currencies.", "declines.", "words.", "near_", "cues."))
        for tag in token.tags - {"cues.singular"}
    )
    return not is_jargon


def _is_ticker(token: Token) -> bool:
    return (
        token.text.isupper() and token.text.isascii() and len(token.text) <= _LONGEST_TICKER and " " not in token.text
    )


def _mention(sentence: Sentence, tokens: Sequence[Token]) -> Mention:
    text = tokens[0].text if len(tokens) == 1 else sentence.quote(tokens[0], tokens[-1])
    # Among arguments, what looks like a mistyped company may be a saved name.
    if tokens[0].meant and tokens[0].has("words.companies") and not (sentence.is_terse or tokens[0].has(SAVED)):
        text = tokens[0].meant
    return Mention(text, tokens[0], tokens[-1])


def find_mentions(sentence: Sentence, wanted: int) -> list[Mention]:
    """In the order of the text. Words that could be something else count only where fewer than `wanted` are sure."""
    if sentence.is_terse and sentence.language.code == "en":
        return _among_arguments(sentence, wanted)
    found = sure_mentions(sentence)
    taken = {mention.first for mention in found}
    likely = [
        _mention(sentence, [each])
        for each in sentence.tagged("words.instruments")
        if each not in taken and not each.is_used
    ]
    unknown = [
        _mention(sentence, run)
        for run in _runs(
            sentence, [each for each in sentence.tokens if each.is_unknown and each not in taken and not each.is_used]
        )
    ]
    for mention in (*likely, *unknown):
        if _is_listed_with(sentence, mention, found) or (
            wanted > 1 and mention in likely and _has_weight(sentence, mention)
        ):
            found.append(mention)
    for candidates in (likely, unknown):
        if len(found) < wanted:
            found += [each for each in candidates if each not in found][
                : _how_many(sentence, candidates, wanted - len(found))
            ]
    return sorted(found, key=lambda mention: mention.first.index)


def _how_many(sentence: Sentence, candidates: Sequence[Mention], missing: int) -> int:
    return len(candidates) if all(_is_listed_with(sentence, each, candidates) for each in candidates) else missing


def _has_weight(sentence: Sentence, mention: Mention) -> bool:
    neighbours = (mention.first.index - 2, mention.first.index - 1, mention.last.index + 1)
    return any(isinstance(sentence.at(at), Quantity) and not sentence.at(at).is_used for at in neighbours)


def _is_listed_with(sentence: Sentence, mention: Mention, others: Sequence[Mention]) -> bool:
    """Whether "and", "or" or "vs" joins it to another instrument, or a comma puts it between two."""
    ends = {at for other in others if other != mention for at in (other.first.index, other.last.index)}
    commas = 0
    for end, step in ((mention.first.index, -1), (mention.last.index, 1)):
        link = sentence.at(end + step)
        beyond = end + (3 if sentence.at(end + 2 * step).has("words.joining") else 2) * step
        if beyond in ends and (link.has(*_LISTS_NAMES) or link.text == "/"):
            return True
        commas += beyond in ends and link.text == ","
    is_in_series = any(token.has(*_LISTS_NAMES) for token in sentence.tokens[mention.last.index :])
    return commas == 2 or (commas == 1 and is_in_series and len(ends) > 1)


def _runs(sentence: Sentence, tokens: Sequence[Token]) -> list[list[Token]]:
    runs: list[list[Token]] = []
    for token in tokens:
        if runs and runs[-1][-1].index + 1 == token.index and len(runs[-1]) < _LONGEST_NAME:
            runs[-1].append(token)
        else:
            runs.append([token])
    return runs


def _among_arguments(sentence: Sentence, wanted: int) -> list[Mention]:
    """Among arguments any word may be a saved name, so only joining words are always passed over."""
    words = [token for token in sentence.tokens if token.shape in (Shape.WORD, Shape.SYMBOL) and not token.is_used]
    shouted = is_shouted(sentence)
    capitals = {token for token in words if _is_ticker(token) and not shouted and token.key != "vs"}
    words = [token for token in words if token in capitals or not token.has("words.joining", "cues.versus")]
    names = [token for token in words if token in capitals or token.has(*_NAMED) or not _is_topic(token)]
    if wanted == 1 and any(_is_sure(sentence, token, shouted) for token in names):
        # "apple shares", "VOO fund"
        names = [each for each in names if each in capitals or each.is_unknown or _is_sure(sentence, each, shouted)]
    if len(names) < wanted and (wanted > 1 or len(words) == 1):
        names = words
    is_parted = wanted == 1 or any(
        token.has(*_LISTS_NAMES) or token.text == "," or (isinstance(token, Quantity) and not token.is_used)
        for token in sentence.tokens
    )
    mentions = []
    for run in _runs(sentence, names):
        is_one_name = is_parted and not _are_separate(run, capitals, sentence, wanted)
        mentions += [_mention(sentence, run)] if is_one_name else [_mention(sentence, [token]) for token in run]
    return mentions


def _is_topic(token: Token) -> bool:
    return token.has("words.filler", "cues.last", "cues.otherwise") or bool(
        token.value_of("asks") or token.times_a_year
    )


def _are_separate(run: Sequence[Token], capitals: set[Token], sentence: Sentence, wanted: int) -> bool:
    """Whether neighbouring words are tickers or names of their own, and not one name such as "tata steel"."""
    if wanted > 1 and sum(isinstance(each, Quantity) and not each.is_used for each in sentence.tokens) >= len(run) > 1:
        weights = [each for each in sentence.quantities if not each.is_used]
        if (
            weights[-1].index - weights[0].index < 2 * len(weights)
            and not run[0].index - 1 <= weights[0].index <= run[-1].index + 1 < weights[-1].index - 1
        ):
            return True
    if all(token.has(*_NAMED) or token in capitals or token.shape is Shape.SYMBOL for token in run):
        return True
    return all(len(token.text) < _LONGEST_TICKER and not token.has("words.everyday") for token in run)
