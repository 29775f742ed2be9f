"""Decides what a plan's numbers are where they carry no unit."""

from bot.text import YEARS, joined
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Unit
from bot.understanding.plans.rates import RATES
from bot.understanding.readers.names import percent_text
from bot.understanding.readers.slots import Slots, span_text

_MONEY_VERBS = (
    "cues.have",
    "cues.was",
    "cues.goal",
    "cues.deposit",
    "cues.withdraw",
    "cues.end",
    "cues.from",
    "cues.to",
    "cues.cost",
)
_HIGHEST_USUAL_RATE = 30


def mark_amounts(slots: Slots) -> None:
    """A bare number is money if it is large, repeats, or follows a word about money."""
    sentence = slots.sentence
    bare = sentence.free(Unit.NONE)
    has_rate = slots.has(*RATES) or bool(sentence.free(Unit.PERCENT))
    has_words = any(each.has(*_MONEY_VERBS) and not each.has("cues.at") for each in sentence.tokens)
    # `/project 1000 1000 100` is a return, a volatility and a span, however unlikely.
    are_positional = (
        len(bare) > 2 and not has_rate and not has_words and all(100 <= each.value <= 1000 for each in bare)
    )
    # "CAGR 38.6 to 91.2 over 6 years" has no rate, since that is what it asks for.
    are_values = len(bare) == 2 and not has_rate and sentence.has("asks.rate", "asks.recover") and not slots.has("vol")
    for each in bare:
        is_flow = bool(each.period) and (each.how_often > 1 or _follows_money_word(sentence, each))
        is_late = sentence.is_terse and not has_words and not has_rate and bare.index(each) > 1 and each.amount < 1000
        is_large = (
            (each.is_amount or (each.amount > 100 and _is_grouped(sentence, each)))
            and not are_positional
            and not is_late
        )
        if is_large or is_flow or are_values or _follows_money_word(sentence, each):
            each.unit, each.value = Unit.MONEY, each.amount
    _read_millions_as_months(slots)


def _is_grouped(sentence: Sentence, number: Quantity) -> bool:
    """10.000 is ten thousand where the comma is the decimal mark, or where its decimals would all be zeros."""
    return sentence.language.decimal_mark == "," or number.text.endswith("00") or bool(number.period)


def _follows_money_word(sentence: Sentence, number: Quantity) -> bool:
    words = [word for word in sentence.before(number, 3) if not word.has("cues.link") or word.has("cues.was")]
    previous = sentence.previous(number)
    if not words or not words[0].has(*_MONEY_VERBS) or sentence.following(number).text == "-":
        return False
    # "At 7" is a rate, but "bought at 40" is a price.
    return not previous.has("cues.at") or words[0].has("cues.was", "cues.end")


def _read_millions_as_months(slots: Slots) -> None:
    """In "20k 5% 18m" the last is months, since the plan has its amount and lacks a span."""
    sentence = slots.sentence
    amounts = sentence.free(Unit.MONEY)
    if (
        slots.has("years")
        or sentence.free(Unit.SPAN, Unit.AGE, Unit.YEAR)
        or len(amounts) < 2
        or sentence.has("asks.years")
    ):
        return
    last = amounts[-1]
    previous = sentence.previous(last)
    is_placed = isinstance(previous, Quantity) or previous.is_used or previous.key in ("for", "in", "over", "after")
    if (
        last.may_be_months
        and not last.period
        and is_placed
        and last.value >= 3e6
        and last.text.endswith("m")
        and not sentence.has("cues.goal", "cues.to")
    ):
        last.unit, last.value, last.may_be_months = Unit.SPAN, last.value / 1e6 / 12, False


def take_small_numbers(slots: Slots) -> None:
    """What is left is a rate, a volatility or a span. Among arguments they come in that order."""
    sentence = slots.sentence
    bare, rates = sentence.free(Unit.NONE), sentence.free(Unit.PERCENT)
    figures = sorted([*bare, *rates], key=lambda each: each.index)
    has_span = slots.has("years") or bool(sentence.free(Unit.SPAN, Unit.AGE, Unit.YEAR))
    has_rate = slots.has(*RATES) or bool(slots.request.sources)
    has_amount = bool(sentence.free(Unit.MONEY))
    if not figures or any(sentence.at(each.index + step).is_unknown for each in bare for step in (-1, 1)):
        return
    if (
        len(bare) == 1
        and len(figures) == (1 if has_rate else 2)
        and not has_span
        and has_amount
        and not _is_range(sentence, figures)
    ):
        if not sentence.has("asks.years") and (
            sentence.is_terse or sentence.at(bare[0].index - 1).key in ("for", "over", "in")
        ):
            is_volatility = has_rate and "vol" not in slots.values and False
            bare[0].unit = Unit.PERCENT if is_volatility else Unit.SPAN
        return
    if (
        len(bare) == 2 == len(figures)
        and has_amount
        and not has_span
        and not has_rate
        and sentence.is_terse
        and not _have_words(sentence, bare)
    ):
        _ask_rate_or_span(slots, bare)
    elif (
        sentence.is_terse
        and not _have_words(sentence, figures[1:])
        and not _is_range(sentence, figures)
        and not any(each.period or each.has_plus for each in figures[1:])
    ):
        _take_in_order(slots, figures, has_span)
    elif (
        len(bare) == 1
        and not rates
        and not has_rate
        and sentence.at(bare[0].index - 1).has("cues.at")
        and bare[0].value <= _HIGHEST_USUAL_RATE
    ):
        slots.take("return", bare[0])


def _have_words(sentence: Sentence, figures: list[Quantity]) -> bool:
    """Whether a word beside any of them may say what it is."""
    neighbours = (sentence.at(each.index + step) for each in figures for step in (-1, 1))
    words = (word for word in neighbours if word.shape is Shape.WORD and not word.is_used and not word.times_a_year)
    return any(not word.has("words.joining", *_MONEY_VERBS) for word in words)


def _is_range(sentence: Sentence, figures: list[Quantity]) -> bool:
    links = (sentence.following(each) for each in figures[:-1])
    return figures[-1].unit is Unit.PERCENT and any(
        link.text == "-" or link.has("cues.to", "cues.or", "cues.versus") for link in links
    )


def _take_in_order(slots: Slots, figures: list[Quantity], has_span: bool) -> None:
    request = slots.request
    free = [
        name
        for name in slots.command.bare
        if not slots.has(name, slots.fields[name].rival) and not (name == "years" and has_span)
    ]
    if request.sources or "vol" in request.assumed:
        beside_series = [name for name in free if not slots.fields[name].from_history]
        if (
            len(figures) == 1
            or (request.file and not request.file.replied_to)
            or (request.sources and request.sources != slots.given_sources)
        ):
            free = beside_series
        else:
            slots.use(sources=(), file=None)
    if len(figures) == 1 and (figures[0].unit is Unit.PERCENT and not slots.values.keys() & set(RATES)):
        return  # The one rate is the return, whatever else the request has.
    sums = [each for each in slots.sentence.free(Unit.MONEY) if not each.period]
    if len(figures) == 1 and len(sums) == 2 and not has_span and not slots.has(*RATES) and figures[0].unit is Unit.NONE:
        figures[0].unit = Unit.SPAN  # From one sum to another in so many years.
        return
    if len(figures) <= len(free):
        for name, quantity in zip(free, figures, strict=False):
            if name == "years" and quantity.unit is Unit.PERCENT:
                return
            slots.take(name, quantity)


def _ask_rate_or_span(slots: Slots, pair: list[Quantity]) -> None:
    """`10000 8 15` has a rate and a span, in either order, or a rate and its volatility."""
    readings = []
    for rate, span in (pair, pair[::-1]):
        values = {"return": percent_text(rate.value), "years": span_text(span.value)}
        if span.value.is_integer():
            readings.append((joined(", ", [values["return"], YEARS.format(count=int(span.value))]), values))
    label, volatility = slots.labelled("vol", pair[1])
    readings.append(
        (joined(", ", [percent_text(pair[0].value), label]), {"return": percent_text(pair[0].value), **volatility})
    )
    for each in pair:
        each.is_used = True
    slots.ask(wording.WHICH_READING.format(text=slots.sentence.quote(*pair)), readings)
