"""Reads a command that takes no series and has no reader of its own, from its declaration alone."""

from bot.problems import Refusal
from bot.reading.fields import FieldType
from bot.text import shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Token
from bot.understanding.readers.lists import text_without
from bot.understanding.readers.names import take_names, take_odd_values
from bot.understanding.readers.slots import LONGEST_QUOTE, Slots
from bot.understanding.readers.spelling import check_spelling
from bot.understanding.request import Origin, Source

_LONGEST_NAME = 4


def read_fields(slots: Slots) -> None:
    """Its named fields, and the rest for the field that takes it unnamed."""
    sentence, unnamed = slots.sentence, slots.command.bare
    if unnamed and slots.fields[unnamed[0]].kind is FieldType.TEXT:
        _read_free_text(slots, unnamed[0])
        return
    if not unnamed:
        check_spelling(slots)
    take_names(slots)
    take_odd_values(slots)
    used = {token for token in sentence.tokens if token.is_used and not token.times_a_year}
    rest = text_without(sentence, sentence.tokens, used)
    if unnamed and rest.strip(" ,.?!\n"):
        slots.set(unnamed[0], rest)
    elif not all(token in used or _is_empty(token) for token in sentence.tokens):
        raise Refusal(wording.UNEXPECTED.format(text=shorten(rest, LONGEST_QUOTE)))


def _is_empty(token: Token) -> bool:
    return token.ends_clause or token.has("words.filler", "words.grammar")


def _read_free_text(slots: Slots, text_field: str) -> None:
    """The command reads its own text, so it gets all of it as typed, less a benchmark and the fields named exactly."""
    sentence = slots.sentence
    taken = [token for token in sentence.tokens[:1] if token.key == text_field]
    for token in sentence.tokens:
        field, value = slots.fields.get(token.key), sentence.following(token)
        has_value = isinstance(value, Quantity) or value.value_of("currencies")
        if field and field.kind is not FieldType.TEXT and has_value:
            slots.set(field.name, value.text)
            taken += [token, value]
        elif token.key in ("vs", "versus") and (name := list(sentence.after(token, _LONGEST_NAME))):
            slots.use(benchmark=Source(Origin.WORD, sentence.quote(name[0], name[-1])))
            taken += [token, *name]
    text = sentence.text
    for token in sorted(set(taken), key=lambda each: -each.start):
        text = text[: token.start] + text[token.end :]
    if any(map(str.isdigit, text)):
        slots.set(text_field, text.strip(" ,"))
