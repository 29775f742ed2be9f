"""Reads summary figures as textbooks put them: one fund's, or a day's to be made a year's."""

from collections.abc import Sequence

from bot.commands.fields import DOWNSIDE, RETURN, RISK_FREE, VOLATILITY
from bot.reading.fields import Field, FieldType
from bot.text import brief
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.readers.names import (
    SHORTEST_HISTORY,
    Link,
    check_spelling,
    link_names,
    take_link,
    take_names,
    take_odd_values,
    take_words,
)
from bot.understanding.readers.series import take_one
from bot.understanding.readers.slots import PERIOD_NAMES, Slots

_TARGET = Field("target", "", FieldType.RATE, "")
_CORRELATION = Field("correlations", "", FieldType.RATE, "", low=-1)
SUMMARY = {field.name: field for field in (RETURN, VOLATILITY, RISK_FREE, DOWNSIDE, _TARGET, _CORRELATION)}
FIGURES = (Unit.NONE, Unit.PERCENT)
_LARGEST_PRICE_LIKE = 100


def summary_links(sentence: Sentence) -> list[Link]:
    """The named returns, volatilities, risk-free rates and correlations, however many of each."""
    return link_names(sentence, SUMMARY, near=("rf",))


def read_sharpe(slots: Slots) -> None:
    """Two or three figures, or else a history."""
    sentence = slots.sentence
    check_spelling(slots)
    has_figures = any(link.name == "vol" for link in summary_links(sentence))
    take_names(slots, near=("rf",) if has_figures or not sentence.is_terse else ())
    if has_figures:
        for link in link_names(sentence, {"cagr": Field("cagr", "", FieldType.RATE, "")}):
            slots.take("return", link.quantity)
    take_odd_values(slots)
    if any(slots.fields[name].from_history for name in slots.values) and len(sentence.free(*FIGURES)) <= 2:
        _take_remaining_figures(slots)
    elif not take_by_position(slots):
        take_one(slots)


def _take_remaining_figures(slots: Slots) -> None:
    sentence = slots.sentence
    for quantity in sentence.free(*FIGURES):
        if "return" not in slots.values and (cue := _signing_word(sentence, quantity)):
            quantity.value = -abs(quantity.value) if cue.has("cues.fell") else quantity.value
            slots.take("return", quantity)
    figures = sentence.free(*FIGURES)
    free = [name for name in slots.command.bare if not slots.has(name)]
    if len(figures) <= len(free) and not any(
        sentence.previous(each).is_unknown for each in figures if each.unit is Unit.NONE
    ):
        is_only_return = free[:1] == ["return"] and len(figures) == 1
        if is_only_return or (
            sentence.is_terse
            and not any(sentence.at(each.index + step).is_unknown for each in figures for step in (-1, 1))
        ):
            for name, quantity in zip(free, figures, strict=False):
                slots.take(name, quantity)
    for span in sentence.free(Unit.SPAN, Unit.YEAR):
        # "12% last year" and "12% a year over 5 years" are yearly. "60% over 5 years" is not.
        is_yearly = (
            span.unit is Unit.YEAR or span.value == 1 or any(each.how_often == 1 for each in sentence.quantities)
        )
        span.is_used = (
            is_yearly
            or sentence.has("fields.cagr", "every.year")
            or is_tenor(sentence, span)
            or sentence.has("cues.average")
            or sentence.following(span).has("fields.return", "fields.vol")
        )
    for token in sentence.tagged("values.decimals") if "unit" in slots.fields else ():
        slots.set("unit", "decimals", token)
    slots.ask_about_leftovers(("rf", "return", "vol", "downside"))


def is_tenor(sentence: Sentence, span: Quantity) -> bool:
    """As in "the 10 year treasury"."""
    return sentence.following(span).has("fields.rf", "near_fields.rf")


def _signing_word(sentence: Sentence, quantity: Quantity) -> Token | None:
    around = (*sentence.before(quantity, 2), *sentence.after(quantity, 1))
    return next((token for token in around if token.has("cues.rose", "cues.fell")), None)


def take_by_position(slots: Slots) -> bool:
    """Unnamed numbers as the command's fields, in order. False where they are a history, or there are none."""
    sentence, request, fields = slots.sentence, slots.request, slots.fields
    figures = sentence.free(*FIGURES)
    free = [name for name in slots.command.bare if not slots.has(name, fields[name].rival)]
    beside_series = [name for name in free if not fields[name].from_history]
    words = [token for token in sentence.tokens if token.shape in (Shape.WORD, Shape.SYMBOL) and not token.is_used]
    names = [
        token for token in words if token.is_unknown or token.has("words.instruments", "words.companies", "words.saved")
    ]
    if (
        len(figures) == 1
        and beside_series
        and len(words) == 1
        and words[0].index < figures[0].index
        and not words[0].value_of("asks")
    ):
        slots.take(beside_series[0], figures[0])  # `/sharpe AAPL 4`
        return False
    has_labels = any(token.value_of("months") or token.has("cues.rose", "cues.fell") for token in words)
    if not figures or (names and sentence.is_terse) or has_labels or sentence.free(Unit.MONEY, Unit.YEAR):
        return False
    if any(token.shape in (Shape.DATE, Shape.TABLE) for token in sentence.tokens):
        return False
    has_own_file = request.file is not None and not request.file.replied_to
    has_data = request.sources or "vol" in request.assumed
    if has_data and len(figures) <= (len(beside_series) if has_own_file else min(1, len(beside_series))):
        free = beside_series
    elif has_own_file or _is_history(slots, figures, len(free)):
        return False
    else:
        slots.use(sources=(), file=None)
    for name, quantity in zip(free, figures, strict=False):
        slots.take(name, quantity)
    if {"return", "vol"} <= set(free[: len(figures)]):
        slots.set("order", " ".join(free[: len(figures)]))
    slots.ask_about_leftovers()
    return True


def _is_history(slots: Slots, figures: Sequence[Quantity], free_fields: int) -> bool:
    sentence = slots.sentence
    if len(figures) > free_fields:
        return True
    if any(slots.has(name) for name, field in slots.fields.items() if field.from_history):
        return False
    # Summary figures are yearly too, so that word alone settles nothing.
    qualifiers = ("values.returns", "values.prices", "values.max", "cues.last")
    if (
        sentence.has(*qualifiers)
        or any(token.times_a_year > 1 for token in sentence.tokens)
        or slots.has("kind", "window")
    ):
        return True
    too_large = all(each.value > _LARGEST_PRICE_LIKE for each in figures)
    return len(figures) >= SHORTEST_HISTORY and (too_large or slots.has("years"))


def read_annualise(slots: Slots) -> None:
    sentence = slots.sentence
    take_words(slots)
    links = link_names(sentence, slots.fields, near=("rf",))
    for link in links:
        _sign(sentence, link.quantity, link.name)
        take_link(slots, link)
    for quantity in sentence.free(Unit.SPAN):
        if quantity.time_unit == "day" and round(quantity.value * 365) in range(240, 367):
            slots.set("days", str(round(quantity.value * 365)), quantity)
        elif quantity.value == 1:
            quantity.is_used = True
    for quantity in sentence.free(*FIGURES):
        if quantity.is_plain and quantity.value in range(240, 367):
            slots.set("days", brief(quantity.value), quantity)
        elif not slots.has("vol") and sentence.has("asks.stdev"):
            slots.take("vol", quantity)
        elif not slots.has("return"):
            _sign(sentence, quantity, "return")
            slots.take("return", quantity)
    given = {each.how_often for each in sentence.quantities if each.period}
    asked = [token.times_a_year for token in sentence.tokens if token.times_a_year > 1 and not token.is_used]
    asked += [1 / each.value for each in sentence.free(Unit.SPAN) if round(1 / (each.value or 1), 6) in PERIOD_NAMES]
    periodic = [times for times in given if times > 1]
    if periodic and periodic[0] in PERIOD_NAMES:
        # A figure with no period of its own is for the same period as its partner.
        for name, quantity in ((link.name, link.quantity) for link in links if link.name != "rf"):
            if quantity.how_often == 1:
                slots.values[name] += "/year"
        slots.set("period", PERIOD_NAMES[periodic[0]])
    elif given or (asked and sentence.has("every.year")):
        slots.set("period", "year" if given else PERIOD_NAMES.get(asked.pop(0), ""))
    elif asked:
        slots.set("period", PERIOD_NAMES.get(asked.pop(0), ""))
    if targets := [
        PERIOD_NAMES[round(times, 6)] for times in asked if round(times, 6) in PERIOD_NAMES and times not in given
    ]:
        slots.set("per", targets[0], *sentence.free(Unit.SPAN))
    slots.ask_about_leftovers()


def _sign(sentence: Sentence, quantity: Quantity, name: str) -> None:
    cue = _signing_word(sentence, quantity)
    if name == "return" and cue and cue.has("cues.fell"):
        quantity.value = -abs(quantity.value)
