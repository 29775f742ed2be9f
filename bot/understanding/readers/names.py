"""Fills the fields that a message names beside their values: `rf 2`, `15% vol`, `rebalance monthly`."""

from collections.abc import Collection

from bot.text import brief
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Token, mark_used
from bot.understanding.readers.candidates import NUMERIC, Link
from bot.understanding.readers.links import link_names
from bot.understanding.readers.slots import Slots
from bot.understanding.readers.word_values import take_words

_MEANINGFUL_ALONE = ("inflation", "stepup")  # Fields that people mention with no figure: "with inflation".


def take_names(slots: Slots, *, near: Collection[str] = ()) -> None:
    """Fills every field that is named beside its value."""
    take_words(slots)
    for link in link_names(slots.sentence, slots.fields, near=near):
        take_link(slots, link)


def take_link(slots: Slots, link: Link) -> None:
    """Fills a field, and accounts for the words between its name and its number."""
    first, last = sorted((link.cue, link.quantity), key=lambda token: token.index)
    mark_used(*(token for token in slots.sentence.stretch(first, last) if not token.times_a_year))
    slots.take(link.name, link.quantity)
    _ask_about_dash(slots, link)


def _ask_about_dash(slots: Slots, link: Link) -> None:
    """In "return - 5" the dash may be a minus sign. Where a message has several, they are separators."""
    sentence = slots.sentence
    dash = sentence.previous(link.quantity)
    if dash.text != "-" or slots.fields[link.name].low >= 0 or slots.has_doubt:
        return
    if any(token.text == "-" and token is not dash for token in sentence.tokens):
        return
    text = slots.values[link.name]
    question = wording.IS_IT_MINUS.format(text=sentence.quote(dash, link.quantity))
    slots.ask(question, [(each, {link.name: each}) for each in (f"-{text}", text)])


def take_odd_values(slots: Slots) -> None:
    """A field's own name with no figure after it keeps what follows, so that the field can refuse it by name."""
    sentence = slots.sentence
    if not sentence.is_terse:
        return
    for cue in sentence.tokens:
        if cue.key not in slots.fields or not _is_name_without_value(slots, cue):
            continue
        following = sentence.following(cue)
        if not following.is_used and (following.is_unknown or isinstance(following, Quantity)):
            slots.set(cue.key, following.text, cue, following)
        else:
            slots.set(cue.key, "", cue)


def _is_name_without_value(slots: Slots, cue: Token) -> bool:
    if cue.is_used or cue.key in slots.values or slots.fields[cue.key].kind not in NUMERIC:
        return False
    has_other_meaning = bool(cue.tags - {f"fields.{cue.key}", "asks.stdev"})
    return not has_other_meaning and cue.key not in _MEANINGFUL_ALONE


def percent_text(value: float) -> str:
    return f"{brief(value)}%"
