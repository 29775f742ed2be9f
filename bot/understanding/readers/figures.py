"""Reads one fund's summary figures as textbooks put them: `12 15 2`, "12% return with 15% volatility"."""

from collections.abc import Sequence

from bot.commands.fields import DOWNSIDE, RETURN, RISK_FREE, VOLATILITY
from bot.reading.fields import Field, FieldType
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Unit
from bot.understanding.readers.candidates import Link
from bot.understanding.readers.instruments import NAMED
from bot.understanding.readers.links import link_names
from bot.understanding.readers.names import take_names, take_odd_values
from bot.understanding.readers.runs import SHORTEST_HISTORY
from bot.understanding.readers.series import has_own_file, take_one
from bot.understanding.readers.signs import apply_sign, signing_word
from bot.understanding.readers.slots import FIGURES, Slots
from bot.understanding.readers.spelling import check_spelling

_CAGR = Field("cagr", "", FieldType.RATE, "")
_TARGET = Field("target", "", FieldType.RATE, "")
_CORRELATION = Field("correlations", "", FieldType.RATE, "", low=-1)
SUMMARY = {field.name: field for field in (RETURN, VOLATILITY, RISK_FREE, DOWNSIDE, _TARGET, _CORRELATION)}

_MOST_UNNAMED = 2  # Beside one named figure. More numbers than that are a history.
_LARGEST_SUMMARY_FIGURE = 100  # Numbers that are all above it are prices.


def summary_links(sentence: Sentence) -> list[Link]:
    """The named returns, volatilities, risk-free rates and correlations, however many of each."""
    return link_names(sentence, SUMMARY, near=("rf",))


def read_sharpe(slots: Slots) -> None:
    """Two or three figures, or else a history."""
    sentence = slots.sentence
    check_spelling(slots)
    has_volatility = any(link.name == "vol" for link in summary_links(sentence))
    take_names(slots, near=("rf",) if has_volatility or not sentence.is_terse else ())
    if has_volatility:
        for link in link_names(sentence, {"cagr": _CAGR}):
            slots.take("return", link.quantity)
    take_odd_values(slots)
    has_summary_figure = any(slots.fields[name].from_history for name in slots.values)
    if has_summary_figure and len(sentence.free(*FIGURES)) <= _MOST_UNNAMED:
        _take_remaining_figures(slots)
    elif not take_by_position(slots):
        take_one(slots)


def _take_remaining_figures(slots: Slots) -> None:
    sentence = slots.sentence
    for quantity in sentence.free(*FIGURES):
        if "return" not in slots.values and signing_word(sentence, quantity):
            apply_sign(sentence, quantity)
            slots.take("return", quantity)
    figures = sentence.free(*FIGURES)
    empty = [name for name in slots.command.bare if not slots.has(name)]
    if _fill_in_order(sentence, figures, empty):
        for name, quantity in zip(empty, figures, strict=False):
            slots.take(name, quantity)
    are_yearly = _are_yearly(sentence)
    for span in sentence.free(Unit.SPAN, Unit.YEAR):
        span.is_used = are_yearly or _leaves_figures_yearly(sentence, span)
    if "unit" in slots.fields:
        for token in sentence.tagged("values.decimals"):
            slots.set("unit", "decimals", token)
    slots.ask_about_leftovers(("rf", "return", "vol", "downside"))


def _fill_in_order(sentence: Sentence, figures: Sequence[Quantity], empty: Sequence[str]) -> bool:
    """Whether unnamed figures are the empty fields. An unknown word beside one may name something else: "beta 1.2"."""
    if len(figures) > len(empty):
        return False
    if any(each.unit is Unit.NONE and sentence.previous(each).is_unknown for each in figures):
        return False
    if len(figures) == 1 and empty[0] == "return":
        return True
    has_unknown = any(sentence.previous(each).is_unknown or sentence.following(each).is_unknown for each in figures)
    return sentence.is_terse and not has_unknown


def _are_yearly(sentence: Sentence) -> bool:
    """As in "12% a year over 5 years" and "averaged 12% over 5 years", but not "60% over 5 years"."""
    has_yearly_figure = any(each.how_often == 1 for each in sentence.quantities)
    return has_yearly_figure or sentence.has("fields.cagr", "every.year", "cues.average")


def _leaves_figures_yearly(sentence: Sentence, span: Quantity) -> bool:
    """As in "12% in 2023", "12% over 1 year" and "a 5 year return of 12%"."""
    describes_a_name = is_tenor(sentence, span) or sentence.following(span).has("fields.return", "fields.vol")
    return span.unit is Unit.YEAR or span.value == 1 or describes_a_name


def is_tenor(sentence: Sentence, span: Quantity) -> bool:
    """As in "the 10 year treasury"."""
    return sentence.following(span).has("fields.rf", "near_fields.rf")


def take_by_position(slots: Slots) -> bool:
    """Unnamed numbers as the command's fields, in order. False where they are a history, or there are none."""
    sentence, fields = slots.sentence, slots.fields
    figures = sentence.free(*FIGURES)
    empty = [name for name in slots.command.bare if not slots.has(name, fields[name].rival)]
    beside_series = [name for name in empty if not fields[name].from_history]
    if beside_series and _is_name_and_figure(sentence, figures):
        slots.take(beside_series[0], figures[0])
        return False
    if not figures or _has_signs_of_data(sentence):
        return False
    if _go_with_given_data(slots, len(figures), len(beside_series)):
        empty = beside_series
    elif has_own_file(slots.request) or _is_history(slots, figures, len(empty)):
        return False
    else:
        slots.use(sources=(), file=None)
    names = empty[: len(figures)]
    for name, quantity in zip(names, figures, strict=False):
        slots.take(name, quantity)
    if "return" in names and "vol" in names:
        slots.set("order", " ".join(names))
    slots.ask_about_leftovers()
    return True


def _is_name_and_figure(sentence: Sentence, figures: Sequence[Quantity]) -> bool:
    """As in `/sharpe AAPL 4`."""
    words = sentence.free_words
    if len(figures) != 1 or len(words) != 1:
        return False
    return words[0].index < figures[0].index and not words[0].value_of("asks")


def _has_signs_of_data(sentence: Sentence) -> bool:
    """Whether there are names, labels, amounts or dates, none of which summary figures have."""
    words = sentence.free_words
    has_names = sentence.is_terse and any(word.is_unknown or word.has(*NAMED) for word in words)
    has_labels = any(word.value_of("months") or word.has("cues.rose", "cues.fell") for word in words)
    if has_names or has_labels:
        return True
    return bool(sentence.free(Unit.MONEY, Unit.YEAR)) or sentence.has_shape(Shape.DATE, Shape.TABLE)


def _go_with_given_data(slots: Slots, figures: int, empty_fields: int) -> bool:
    """Whether the figures add to a history that the request has. Two or more replace it, unless it is their file."""
    request = slots.request
    has_data = bool(request.sources) or "vol" in request.assumed
    return has_data and figures <= empty_fields and (figures == 1 or has_own_file(request))


def _is_history(slots: Slots, figures: Sequence[Quantity], empty_fields: int) -> bool:
    sentence = slots.sentence
    if len(figures) > empty_fields:
        return True
    if any(slots.has(name) for name, field in slots.fields.items() if field.from_history):
        return False
    if sentence.has("values.returns", "values.prices", "values.max", "cues.last") or slots.has("kind", "window"):
        return True
    # Summary figures are yearly too, so only a shorter period settles it.
    if any(token.times_a_year > 1 for token in sentence.tokens):
        return True
    are_prices = all(each.value > _LARGEST_SUMMARY_FIGURE for each in figures)
    return len(figures) >= SHORTEST_HISTORY and (are_prices or slots.has("years"))
