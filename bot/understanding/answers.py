"""The answer to a question about one field: a value in figures or in words, or several from someone in a hurry."""

from bot.commands import COMMANDS
from bot.commands.declaration import Takes
from bot.problems import Doubt
from bot.reading.fields import BadValue, Field, FieldType, read_value
from bot.understanding.parsing.tokens import Sentence, Unit
from bot.understanding.readers.links import link_names
from bot.understanding.readers.slots import suits, written
from bot.understanding.readers.word_values import word_for
from bot.understanding.request import Request
from bot.understanding.understand import ANYONE, Sender, merge, read_sentence
from bot.understanding.values import with_values

_MARKUP = ("<", ">", "*", "#")


def answer_field(request: Request, field: Field, text: str, sender: Sender = ANYONE) -> Request:
    """What is not understood is kept as typed, so that the field can refuse it by name."""
    command, text = COMMANDS[request.command], text.strip()
    as_typed = with_values(request, {field.name: text})
    if field.kind in (FieldType.NAME, FieldType.NUMBERS, FieldType.TEXT):
        is_whole_message = field.kind is FieldType.NUMBERS and field.name in command.bare
        if command.takes is Takes.NO_SERIES and not is_whole_message:
            return as_typed
        merged = merge(request.without(field.name), text, sender)
        return merged if field.name in merged.values or merged.sources != request.sources else as_typed
    sentence = read_sentence(text, command, sender)
    # Stored values have a decimal point, whatever mark the person typed.
    if _is_a_value(field, text) and (sentence.language.decimal_mark == "." or not sentence.quantities):
        return as_typed
    names = {link.name for link in link_names(sentence, command.by_name)}
    if names <= {field.name} and (value := _one_value(sentence, field)):
        return with_values(request, {field.name: value})
    if names or field is command.history_field or _needs_a_reader(sentence, field):
        return merge(request.without(field.name), text, sender)
    return as_typed


def _is_a_value(field: Field, text: str) -> bool:
    try:
        read_value(field, text)
    except BadValue:
        return False
    except Doubt:
        pass
    return True


def _one_value(sentence: Sentence, field: Field) -> str | None:
    """As in "about seven percent" and "monthly, please"."""
    if not sentence.quantities:
        words = {word for token in sentence.tokens if (word := word_for(field, token))}
        return words.pop() if len(words) == 1 else None
    figure, *others = sentence.quantities
    is_in_doubt = any(token.is_unknown or token.has("cues.fell") or token.text in _MARKUP for token in sentence.tokens)
    if others or is_in_doubt or figure.unit is Unit.YEAR or not suits(field, figure):
        return None
    return written(figure, field)


def _needs_a_reader(sentence: Sentence, field: Field) -> bool:
    """As "10k and 500 a month", "until 2045" and "since March 2020" do."""
    figures = sentence.quantities
    is_several = len(figures) > 1 and not all(each.is_plain for each in figures)
    return is_several or bool(sentence.of_unit(Unit.YEAR, Unit.AGE) or (figures and field.kind is FieldType.WINDOW))
