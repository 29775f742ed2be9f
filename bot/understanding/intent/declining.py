"""Turns away what the bot does not answer: other languages, loans, tax, forecasts and advice."""

from bot.text import shorten
from bot.understanding import wording
from bot.understanding.intent.evidence import Evidence
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token
from bot.understanding.problems import Declined
from bot.understanding.readers.instruments import SAVED
from bot.understanding.readers.slots import LONGEST_QUOTE
from bot.understanding.vocabulary.languages import ENGLISH, NAME, OTHER, is_only_in_other, script_of, scripts

_NAMES = (NAME, SAVED)
_FEWEST_WORDS_TO_JUDGE = 3  # One or two unknown words are usually a name.


def check_is_answered(evidence: Evidence, given: str | None, *, has_data: bool) -> None:
    """Raises `Declined`. `given` is the command that the message was sent to."""
    sentence = evidence.sentence
    is_data = evidence.is_table or (evidence.is_list and not evidence.times)
    if is_data or (has_data and not sentence.quantities):
        return
    # Among a command's arguments, such a word may be the name of a saved series.
    is_prose = given is None or not sentence.is_terse
    may_be_a_plan = given in (None, "project")
    if may_be_a_plan and sentence.quantities and _is_mostly_unknown(sentence):
        raise Declined(wording.OTHER_LANGUAGE)
    check_language(sentence)
    if sentence.has("declines.loan") and (is_prose or (may_be_a_plan and len(sentence.quantities) > 1)):
        raise Declined(wording.NO_LOANS)
    if is_prose or sentence.quantities:
        for word in sentence.tagged("declines.tax", "declines.other"):
            _check_word(evidence, word, may_be_a_plan)
    if is_prose and not _is_calculation(evidence):
        _check_opinion(evidence)


def check_language(sentence: Sentence) -> None:
    """Raises `Declined`. Beside an amount one foreign word is enough, since it may be "monthly" or "thousand"."""
    words = [token for token in sentence.tokens if token.shape is Shape.WORD and not token.has(*_NAMES)]
    if sentence.language.code == OTHER and len(words) > 1:
        raise Declined(wording.OTHER_LANGUAGE)
    if any(each.is_amount for each in sentence.quantities) and any(_is_foreign(sentence, word) for word in words):
        raise Declined(wording.OTHER_LANGUAGE)


def _is_foreign(sentence: Sentence, word: Token) -> bool:
    if word.text.isupper():
        return False
    if word.is_unknown:
        return script_of(word.text) not in scripts(sentence.language.code)
    return any(map(is_only_in_other, word.key.split()))


def _is_mostly_unknown(sentence: Sentence) -> bool:
    """Passing over most of a message's words would be guessing."""
    words = [token for token in sentence.tokens if token.shape is Shape.WORD and not token.text.isupper()]
    unknown = [token for token in words if token.is_unknown]
    if len(unknown) >= _FEWEST_WORDS_TO_JUDGE and len(unknown) * 2 > len(words):
        return True
    is_other_script = any(len(token.text) > 1 and not token.text.isascii() for token in unknown)
    return is_other_script and sentence.language.code == ENGLISH and 1 < len(unknown) >= len(words) / 2


def _check_word(evidence: Evidence, word: Token, may_be_a_plan: bool) -> None:
    """A word that would change the sum, and that no field stands for."""
    following = evidence.sentence.following(word)
    last = following if isinstance(following, Quantity) else word
    text = shorten(evidence.sentence.quote(word, last), LONGEST_QUOTE)
    if word.has("declines.tax"):
        raise Declined(wording.NO_TAX.format(text=text))
    if evidence.sentence.has("asks.sharpe") and evidence.named["vol"] and evidence.named["return"]:
        if isinstance(following, Quantity) and following.is_plain:
            following.is_used = True
        return  # An exercise may give a beta that the Sharpe ratio does not need.
    # The beta of an instrument is in its /risk, and "option A" is only a label.
    is_about_a_history = not evidence.rates and (bool(evidence.instruments) or not may_be_a_plan)
    if not is_about_a_history and not word.has("cues.label"):
        raise Declined(wording.CANNOT_MODEL.format(text=text))


def _is_calculation(evidence: Evidence) -> bool:
    """With a rate, or with two amounts and a time, "how much should I save" asks for no opinion."""
    has_rate = evidence.rates or evidence.named["vol"] or evidence.named["return"]
    return bool(has_rate or (len(evidence.amounts) > 1 and evidence.times))


def _check_opinion(evidence: Evidence) -> None:
    sentence = evidence.sentence
    names = [each.text for each in evidence.instruments]
    is_plan = bool(evidence.flows or (evidence.amounts and evidence.times and not sentence.has("cues.goal")))
    is_ahead = evidence.is_ahead or (sentence.has("cues.future") and not evidence.is_past)
    if not is_plan and (sentence.has("declines.forecast") or (names and is_ahead)):
        raise Declined(wording.NO_FORECAST, names)
    asks_how_long = sentence.has("asks.years") and not sentence.has("cues.future")
    asks_how_much = is_plan and sentence.has("asks.amount") and sentence.has("cues.goal", "cues.need")
    asks_a_measure = bool(names) and sentence.has("asks.stdev", "asks.sharpe")
    if sentence.has("declines.advice") and not (asks_how_long or asks_how_much or asks_a_measure):
        raise Declined(wording.NO_ADVICE, names)
