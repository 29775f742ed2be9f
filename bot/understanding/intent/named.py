"""The command for a message that has no figures to speak of, only names or a term."""

from bot.understanding.intent.evidence import Evidence
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token
from bot.understanding.readers.instruments import Mention, find_mentions

EXPLAIN = "explain"
"""In place of a command: it asks what a term means."""

_BESIDE_A_NAME = (
    "words.filler",
    "cues.last",
    "cues.since",
    "cues.until",
    "cues.and",
    "cues.or",
    "values.max",
    "values.ytd",
)
_LONGEST_ARGUMENTS = 4  # Words in "volatility tata steel 5y".
_LONGEST_DEFINITION = 8  # Words in "what does a sharpe ratio even mean".


def command_for_names(evidence: Evidence) -> str | None:
    sentence, asked = evidence.sentence, evidence.series_question
    is_comparison = _is_comparison(sentence)
    if asked or is_comparison or sentence.has("asks.portfolio", "asks.rate", "cues.how_did"):
        mentions = find_mentions(sentence, 2 if is_comparison else 1)
    elif _are_names_alone(evidence):
        mentions = evidence.instruments
    else:
        return None
    if not mentions:
        return _without_a_name(evidence)
    if len(mentions) > 1:
        return "portfolio" if sentence.has("asks.portfolio", "values.equal") and not is_comparison else "compare"
    if evidence.instruments or (asked and _is_asked_about(sentence, mentions[0])):
        return asked or "risk"
    return None


def _is_comparison(sentence: Sentence) -> bool:
    is_choice = sentence.has("asks.compare") and sentence.has("cues.or", "cues.and")
    return is_choice or sentence.has("cues.versus", "cues.compares")


def _are_names_alone(evidence: Evidence) -> bool:
    """As in "gold" and "AAPL since 2020". A message that opens with $AAPL is about it, whatever follows."""
    if evidence.figures:
        return False
    names = {mention.first for mention in evidence.instruments}
    words = _words(evidence.sentence)
    return evidence.sentence.text.startswith("$") or all(word in names or _qualifies_a_name(word) for word in words)


def _qualifies_a_name(word: Token) -> bool:
    if isinstance(word, Quantity) or word.times_a_year or word.has(*_BESIDE_A_NAME):
        return True
    return bool(word.value_of("currencies") or word.value_of("fields"))


def _is_asked_about(sentence: Sentence, mention: Mention) -> bool:
    """Whether an unknown word is a name, as in "how risky is zomato", and not as in "risk is scary"."""
    if sentence.is_terse and len(_words(sentence)) <= _LONGEST_ARGUMENTS:
        return True
    is_question = sentence.has("cues.question", "asks.amount") or sentence.text.endswith("?")
    return is_question or sentence.previous(mention.first).has("words.joining")


def _without_a_name(evidence: Evidence) -> str | None:
    sentence, asked = evidence.sentence, evidence.series_question
    if sentence.has("asks.performance"):
        return "performance"
    names_a_term = asked or sentence.has("asks.rate", "fields.cagr")
    if names_a_term and sentence.has("asks.explain") and len(_words(sentence)) <= _LONGEST_DEFINITION:
        return EXPLAIN
    return asked if evidence.figures else None


def _words(sentence: Sentence) -> list[Token]:
    return [token for token in sentence.tokens if token.shape is not Shape.MARK]
