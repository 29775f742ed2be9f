"""Decides what a plan's numbers are where they carry no unit."""

from bot.text import YEARS, joined
from bot.understanding import wording
from bot.understanding.parsing.tokens import LARGEST_RATE, Quantity, Sentence, Shape, Token, Unit
from bot.understanding.plans.roles import RATES, has_rate, states
from bot.understanding.readers.names import percent_text
from bot.understanding.readers.slots import Reading, Slots, span_text

_MONEY_WORDS = tuple(
    f"cues.{name}" for name in ("have", "was", "goal", "deposit", "withdraw", "end", "from", "to", "cost")
)
_TIMES = (Unit.SPAN, Unit.AGE, Unit.YEAR)
_HIGHEST_RETURN = 1000  # The most that the field takes, so anything larger is surely money.
_HIGHEST_USUAL_RATE = 30
_FEWEST_MONTHS = 3  # `1m` and `2m` are far more often millions.


def make_money(number: Quantity) -> None:
    number.unit, number.value = Unit.MONEY, number.amount


def mark_amounts(slots: Slots) -> None:
    """A bare number is money if it is large, repeats, or follows a word about money."""
    sentence = slots.sentence
    bare = sentence.free(Unit.NONE)
    lacks_rate = not slots.has(*RATES) and not sentence.free(Unit.PERCENT)
    is_row = lacks_rate and not any(word.has(*_MONEY_WORDS) and not word.has("cues.at") for word in sentence.tokens)
    # `/project 1000 1000 100` is a return, a volatility and a span, however unlikely.
    are_all_rates = is_row and len(bare) > 2 and all(LARGEST_RATE <= each.value <= _HIGHEST_RETURN for each in bare)
    # "CAGR 38.6 to 91.2 over 6 years" has no rate, since that is what it asks for.
    are_both_ends = lacks_rate and len(bare) == 2 and sentence.has("asks.rate", "asks.recover") and not slots.has("vol")
    for position, each in enumerate(bare):
        is_the_span = is_row and sentence.is_terse and position > 1 and each.amount < _HIGHEST_RETURN
        is_large = _is_large(sentence, each) and not (are_all_rates or is_the_span)
        if is_large or are_both_ends or each.how_often > 1 or _has_money_word(sentence, each):
            make_money(each)
    _read_millions_as_months(slots)


def _is_large(sentence: Sentence, number: Quantity) -> bool:
    """10.000 is ten thousand where the comma is the decimal mark, or where its decimals would end in zeros."""
    is_grouped = sentence.language.decimal_mark == "," or number.text.endswith("00") or number.is_flow
    return number.is_amount or (number.amount > LARGEST_RATE and is_grouped)


def _has_money_word(sentence: Sentence, number: Quantity) -> bool:
    """As in "bought at 84", "0 saved" and "it is 4.50 today"."""
    following = sentence.following(number)
    is_now = sentence.previous(number).has("cues.today") or following.has("cues.today")
    is_held = number.value == 0 and (is_now or (following.has("cues.trailing") and following.has("cues.have")))
    is_a_price = following.has("cues.today") and sentence.has("cues.cost", "fields.inflation") and not sentence.is_terse
    return is_held or is_a_price or _follows_money_word(sentence, number)


def _follows_money_word(sentence: Sentence, number: Quantity) -> bool:
    word = next(
        (each for each in sentence.before(number, 3) if each.has("cues.was") or not each.has("cues.link")), None
    )
    following = sentence.following(number)
    if word is None or not word.has(*_MONEY_WORDS) or following.text == "-":
        return False
    if following.is_unknown and following.text.islower():
        return False  # The word after so small an amount may be a mistyped "million".
    # "At 7" is a rate, but "bought at 40" is a price.
    return not sentence.previous(number).has("cues.at") or word.has("cues.was", "cues.end")


def _read_millions_as_months(slots: Slots) -> None:
    """In `20k 5% 18m` the last is months, since the plan has its amount and lacks a span."""
    sentence = slots.sentence
    amounts = sentence.free(Unit.MONEY)
    if len(amounts) < 2 or _has_span(slots) or sentence.has("asks.years", "cues.goal", "cues.to"):
        return
    last = amounts[-1]
    previous, months = sentence.previous(last), last.value / 1e6
    stands_as_a_span = isinstance(previous, Quantity) or previous.is_used or previous.has("cues.over")
    if stands_as_a_span and last.may_be_months and last.text.endswith("m") and last.is_sum and months >= _FEWEST_MONTHS:
        last.unit, last.value, last.may_be_months = Unit.SPAN, months / 12, False


def _has_span(slots: Slots) -> bool:
    return slots.has("years") or bool(slots.sentence.free(*_TIMES))


def take_small_numbers(slots: Slots) -> None:
    """What is left is a rate, a volatility or a span. Among arguments they come in that order."""
    sentence = slots.sentence
    bare, figures = sentence.free(Unit.NONE), sentence.free(Unit.NONE, Unit.PERCENT)
    if not figures or any(word.is_unknown for word in _neighbours(sentence, bare)):
        return
    is_range = _is_range(sentence, figures)
    lacks_span = bool(sentence.free(Unit.MONEY)) and not _has_span(slots)
    if lacks_span and len(bare) == 1 and len(figures) == (1 if has_rate(slots) else 2) and not is_range:
        if not sentence.has("asks.years") and (sentence.is_terse or sentence.previous(bare[0]).has("cues.over")):
            bare[0].unit = Unit.SPAN
    elif lacks_span and len(bare) == len(figures) == 2 and not has_rate(slots) and _are_a_row(sentence, bare):
        _ask_rate_or_span(slots, bare)
    elif not is_range and _are_in_order(slots, figures):
        _take_in_order(slots, figures)
    elif bare == figures[:1] == figures and not has_rate(slots) and _is_spoken_rate(sentence, bare[0]):
        slots.take("return", bare[0])


def _are_in_order(slots: Slots, figures: list[Quantity]) -> bool:
    """Whether nothing but their order says what they are. A word that is not understood may name one of them."""
    sentence = slots.sentence
    if len(figures) > 1 and any(token.is_unknown and token.text.islower() for token in sentence.tokens):
        return False
    # Only a return follows "at".
    others = figures if states(slots, *RATES) else figures[1:]
    if any(sentence.previous(each).has("cues.rate_lead") for each in others):
        return False
    is_cued = sentence.previous(figures[0]).has("cues.until", "cues.by", "cues.grows")
    return _are_a_row(sentence, figures[1:]) and not is_cued


def _neighbours(sentence: Sentence, figures: list[Quantity]) -> list[Token]:
    return [word for each in figures for word in (sentence.previous(each), sentence.following(each))]


def _are_a_row(sentence: Sentence, figures: list[Quantity]) -> bool:
    """Whether they are arguments with no word, period or plus sign that could say what they are."""
    if not sentence.is_terse or any(each.period or each.has_plus for each in figures):
        return False
    words = [word for word in _neighbours(sentence, figures) if word.shape is Shape.WORD]
    return all(word.is_used or word.times_a_year or word.has("words.joining", *_MONEY_WORDS) for word in words)


def _is_range(sentence: Sentence, figures: list[Quantity]) -> bool:
    links = [sentence.following(each) for each in figures[:-1]]
    is_linked = any(link.text == "-" or link.has("cues.to", "cues.or", "cues.versus") for link in links)
    return is_linked and figures[-1].unit is Unit.PERCENT


def _is_spoken_rate(sentence: Sentence, number: Quantity) -> bool:
    """As in "at 7 for 20 years", and "if it does 6.5", which can be no age or count."""
    is_cued = (
        sentence.previous(number).has("cues.at", "cues.rose") or number.how_often == 1 or not number.value.is_integer()
    )
    return is_cued and not number.is_spelt and 0 < number.value <= _HIGHEST_USUAL_RATE


def _take_in_order(slots: Slots, figures: list[Quantity]) -> None:
    free = _free_fields(slots, len(figures))
    if len(figures) == 1 and figures[0].unit is Unit.PERCENT and not states(slots, *RATES):
        return  # The one rate is the return, whatever else the request has.
    has_both_ends = sum(each.is_sum for each in slots.sentence.free(Unit.MONEY)) == 2
    if (
        len(figures) == 1
        and figures[0].unit is Unit.NONE
        and has_both_ends
        and not (_has_span(slots) or slots.has(*RATES))
    ):
        figures[0].unit = Unit.SPAN
    elif len(figures) <= len(free):
        for name, quantity in zip(free, figures, strict=False):
            if name == "years" and quantity.unit is Unit.PERCENT:
                return
            slots.take(name, quantity)


def _free_fields(slots: Slots, count: int) -> list[str]:
    """Those that unnamed numbers can still fill. Two or more numbers take the place of a history replied to."""
    request = slots.request
    taken = {"years"} if _has_span(slots) else set()
    free = [name for name in slots.command.bare if name not in taken and not slots.has(name, slots.fields[name].rival)]
    if not request.sources and "vol" not in request.assumed:
        return free
    is_own_history = (request.file and not request.file.replied_to) or request.sources != slots.given_sources
    if count == 1 or is_own_history:
        return [name for name in free if not slots.fields[name].from_history]
    slots.use(sources=(), file=None)
    return free


def _ask_rate_or_span(slots: Slots, pair: list[Quantity]) -> None:
    """`10000 8 15` has a rate and a span, in either order, or a rate and its volatility."""
    readings: list[Reading] = []
    for rate, span in (pair, pair[::-1]):
        if span.value.is_integer():
            label = joined(", ", [percent_text(rate.value), YEARS.format(count=int(span.value))])
            readings.append((label, {"return": percent_text(rate.value), "years": span_text(span.value)}))
    first, (label, volatility) = percent_text(pair[0].value), slots.labelled("vol", pair[1])
    readings.append((joined(", ", [first, label]), {"return": first, **volatility}))
    for each in pair:
        each.is_used = True
    slots.ask(wording.WHICH_READING.format(text=slots.sentence.quote(*pair)), readings)
