"""Reads a return or a volatility for one period, to be made another's: "1% a month", "16% annual vol to daily"."""

from collections.abc import Sequence

from bot.text import brief
from bot.understanding.parsing.tokens import Sentence, Unit
from bot.understanding.readers.candidates import Link
from bot.understanding.readers.links import link_names
from bot.understanding.readers.names import take_link
from bot.understanding.readers.signs import apply_sign
from bot.understanding.readers.slots import FIGURES, PERIOD_NAMES, Slots
from bot.understanding.readers.word_values import take_words

_DAYS_IN_A_YEAR = range(240, 367)  # From the fewest trading days that a market has, to a leap year.


def read_annualise(slots: Slots) -> None:
    """The figures, the days in their year, the period that they are for, and the one that is asked for."""
    sentence = slots.sentence
    take_words(slots)
    links = link_names(sentence, slots.fields, near=("rf",))
    for link in links:
        if link.name == "return":
            apply_sign(sentence, link.quantity)
        take_link(slots, link)
    _take_spans(slots)
    _take_unnamed_figures(slots)
    _take_periods(slots, links)
    slots.ask_about_leftovers()


def _take_spans(slots: Slots) -> None:
    """As in "252 days" and "over a year"."""
    for span in slots.sentence.free(Unit.SPAN):
        if span.time_unit == "day" and (days := round(span.value * 365)) in _DAYS_IN_A_YEAR:
            slots.set("days", str(days), span)
        elif span.value == 1:
            span.is_used = True


def _take_unnamed_figures(slots: Slots) -> None:
    sentence = slots.sentence
    for quantity in sentence.free(*FIGURES):
        if quantity.is_plain and quantity.value.is_integer() and int(quantity.value) in _DAYS_IN_A_YEAR:
            slots.set("days", brief(quantity.value), quantity)
        elif not slots.has("vol") and sentence.has("asks.stdev"):
            slots.take("vol", quantity)
        elif not slots.has("return"):
            apply_sign(sentence, quantity)
            slots.take("return", quantity)


def _take_periods(slots: Slots, links: Sequence[Link]) -> None:
    """`period` is what the figures are for, and `per` what they are wanted for. Both are counted in times a year."""
    sentence = slots.sentence
    given = {each.how_often for each in sentence.quantities if each.period}
    loose = _loose_periods(sentence)
    shorter = next((times for times in given if times > 1), 0)
    if shorter in PERIOD_NAMES:
        # A figure with no period of its own is for the same period as its partner, so a yearly one has to say so.
        for link in links:
            if link.name != "rf" and link.quantity.how_often == 1:
                slots.values[link.name] += "/year"
        slots.set("period", PERIOD_NAMES[shorter])
    elif given:
        slots.set("period", "year")
    elif loose:
        slots.set("period", PERIOD_NAMES.get(loose.pop(0), ""))
    wanted = [round(times, 6) for times in loose if times not in given]
    if name := next((PERIOD_NAMES[times] for times in wanted if times in PERIOD_NAMES), None):
        slots.set("per", name, *sentence.free(Unit.SPAN))


def _loose_periods(sentence: Sentence) -> list[float]:
    """The periods that belong to no figure, such as "to daily" and "over 3 months", in times a year."""
    words = [token.times_a_year for token in sentence.loose_periods if token.times_a_year > 1]
    spans = [1 / span.value for span in sentence.free(Unit.SPAN) if span.value]
    return words + [times for times in spans if round(times, 6) in PERIOD_NAMES]
