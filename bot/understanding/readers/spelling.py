"""Points out a mistyped name among arguments. Left in, it could pass for a label, and its figure for a return."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from bot.reading.fields import FieldType
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token
from bot.understanding.problems import Misspelling
from bot.understanding.readers.slots import Slots

_MOST_CHECKS = 20  # Each is slow, and a message with more unknown words than this is not one of typos.
_SHORTEST_CHECKED = 3  # A shorter word is close to too many names.
_LEAST_LIKENESS = 0.8  # About one slip in five letters.
_FEWEST_TOKENS = 3  # A word and one number are more likely a ticker and its figure.


def check_spelling(slots: Slots) -> None:
    """Raises `Misspelling` for the first word beside a figure that is nearly one of the command's own."""
    sentence, fields = slots.sentence, slots.command.fields
    if not sentence.is_terse or slots.request.file or len(sentence.tokens) < _FEWEST_TOKENS:
        return
    if sentence.at(0).meant and sentence.at(0).value_of("asks"):
        return  # It opens as a question does, though with a slip.
    if any(field.kind is FieldType.NUMBERS for field in fields):
        return  # Such a command takes names of people's own beside its figures.
    known = [*slots.fields, *(word for field in fields if field.stands_alone for word, _ in field.words)]
    suspects = [each for each in sentence.tokens if each.shape is Shape.WORD and (each.meant or each.is_unknown)]
    for token in suspects[:_MOST_CHECKS]:
        if _could_be_a_name(sentence, token) and (meant := _meant(sentence, token, known)):
            mended = re.sub(rf"\b{re.escape(token.text)}\b", meant, sentence.text, count=1)
            raise Misspelling(token.text, meant, mended)


def _could_be_a_name(sentence: Sentence, word: Token) -> bool:
    if len(word.text) < _SHORTEST_CHECKED or word.text.isupper():
        return False
    return isinstance(sentence.previous(word), Quantity) or isinstance(sentence.following(word), Quantity)


def _meant(sentence: Sentence, word: Token, known: Sequence[str]) -> str | None:
    if word.meant:
        # With only one figure, the correction that the parser made cannot misplace it.
        return word.meant if word.meant in known and len(sentence.quantities) > 1 else None
    if word.key in known:
        return None
    return next(iter(get_close_matches(word.text.lower(), known, n=1, cutoff=_LEAST_LIKENESS)), None)
