"""Fills the named fields whose value is not one number: `rebalance monthly`, `weights 60 40`, `convert EUR`."""

from functools import lru_cache

from bot.reading.fields import Field, FieldType
from bot.understanding.parsing.tokens import ASSIGNING_MARKS, Quantity, Sentence, Token
from bot.understanding.readers.candidates import NUMERIC
from bot.understanding.readers.runs import run_from
from bot.understanding.readers.slots import PERIOD_NAMES, Slots
from bot.understanding.vocabulary.phrases import Tags

ADVERBS = {365: "daily", 52: "weekly", 26: "fortnightly", 12: "monthly", 4: "quarterly", 2: "half-yearly", 1: "yearly"}
"""How fields spell a period, by its times a year."""


def take_words(slots: Slots) -> None:
    """Fills the named fields whose value is a word, a sign or several numbers."""
    for field in slots.command.fields:
        if field.kind in NUMERIC or field.kind is FieldType.NAME:
            continue
        tag = f"fields.{field.name}"
        for cue in slots.sentence.tokens:
            if (cue.key == field.name or tag in cue.tags) and not cue.is_used:
                _take_value(slots, field, cue)


def _take_value(slots: Slots, field: Field, cue: Token) -> None:
    sentence = slots.sentence
    link = _assigning_link(sentence, cue)
    value = sentence.following(link or cue)
    is_own_name = cue.key == field.name
    if field.kind is FieldType.NUMBERS and isinstance(value, Quantity) and (is_own_name or sentence.is_terse):
        last = run_from(sentence, value, same_line=True, any_unit=True)[-1]
        slots.set(field.name, sentence.quote(value, last), *sentence.stretch(cue, last))
    elif field.kind is FieldType.TEXT:
        _take_text(slots, field, cue, value)
    elif field.kind is FieldType.WINDOW and isinstance(value, Quantity):
        cue.is_used = True  # The dates are read later, with or without this word.
        value.tags |= {"cues.last"}
    elif not value.is_used and (meaning := word_for(field, value)):
        slots.set(field.name, meaning, *sentence.stretch(cue, value))
    elif is_own_name:
        if link or (sentence.is_terse and not _is_also_prose(cue, field)):
            _take_as_typed(slots, field, cue, value)
    elif not link:
        _take_word_before(slots, field, cue)


def _assigning_link(sentence: Sentence, cue: Token) -> Token | None:
    """The colon, equals sign or "of" after a name, if there is one."""
    link = sentence.following(cue)
    return link if link.key in ASSIGNING_MARKS or (sentence.is_terse and link.has("cues.of")) else None


def _take_word_before(slots: Slots, field: Field, cue: Token) -> None:
    """As in "monthly rebalancing"."""
    previous = slots.sentence.previous(cue)
    if not previous.is_used and (meaning := word_for(field, previous)):
        slots.set(field.name, meaning, cue, previous)


def _take_as_typed(slots: Slots, field: Field, cue: Token, first: Token) -> None:
    """Whatever follows, up to the next space, is left for the field to read or refuse."""
    sentence = slots.sentence
    if first.ends_clause or first.is_used:
        return
    last = first
    while (following := sentence.following(last)).start == last.end and not following.ends_clause:
        last = following
    slots.set(field.name, sentence.quote(first, last), *sentence.stretch(cue, last))


def _take_text(slots: Slots, field: Field, cue: Token, first: Token) -> None:
    """Among arguments, a field of free text runs to the next field's name."""
    sentence = slots.sentence
    if field.name in slots.command.bare or not sentence.is_terse or first.ends_clause:
        return
    last = first
    while not (following := sentence.following(last)).ends_sentence and following.key not in slots.fields:
        last = following
    slots.set(field.name, sentence.quote(first, last).rstrip(","), *sentence.stretch(cue, last))


def _is_also_prose(cue: Token, field: Field) -> bool:
    """Whether a field's name, such as "per" or "compounding", is often typed with no value after it."""
    return field.stands_alone or bool(cue.tags - {f"fields.{field.name}"}) or field.name == "compounding"


def word_for(field: Field, token: Token) -> str | None:
    """The value of a field of words that a token spells, if any."""
    meanings = dict(field.words)
    return next((meanings[each] for each in spellings_of(token) if each in meanings), None)


def spellings_of(token: Token) -> tuple[str, ...]:
    """The ways in which a field might list this token, likeliest first."""
    spellings = (token.text.lower(), *_values_in(token.tags))
    return (*spellings, ADVERBS[int(token.times_a_year)]) if token.times_a_year in PERIOD_NAMES else spellings


@lru_cache(maxsize=5_000)
def _values_in(tags: Tags) -> tuple[str, ...]:
    return tuple(tag.removeprefix("values.") for tag in sorted(tags) if tag.startswith("values."))
