"""Reads a plan that is replayed on a history: "what if I had put 1,000 into gold in 2015"."""

from bot.understanding.parsing.tokens import LARGEST_RATE, Sentence, Unit, mark_used
from bot.understanding.plans.bare import make_money
from bot.understanding.plans.flows import take_flows, use_names_of_amounts
from bot.understanding.plans.roles import AMOUNTS
from bot.understanding.readers.holdings import take_weights
from bot.understanding.readers.instruments import find_mentions, sure_mentions
from bot.understanding.readers.links import link_names
from bot.understanding.readers.names import take_link
from bot.understanding.readers.reading_words import take_currency, take_reading_words
from bot.understanding.readers.runs import run_from
from bot.understanding.readers.series import take_mentions
from bot.understanding.readers.slots import FIGURES, Slots, adds_up, amount_text
from bot.understanding.readers.windows import take_window
from bot.understanding.readers.word_values import take_words
from bot.understanding.request import Origin, Source

_FEWEST_RETURNS = 3


def read_replay(slots: Slots) -> None:
    sentence = slots.sentence
    take_words(slots)
    for link in link_names(sentence, slots.fields):
        if link.quantity.unit is Unit.PERCENT or link.name not in AMOUNTS:
            take_link(slots, link)
    use_names_of_amounts(sentence)
    is_typed = _take_typed_history(slots)
    take_window(slots, from_then_on=True)
    take_currency(slots)
    _mark_amounts(sentence)
    take_flows(slots, None)
    if is_typed:
        take_reading_words(slots, has_list=True)
    mentions = find_mentions(sentence, 0 if slots.request.sources else 1)
    _take_start(slots, len(mentions))
    if mentions:
        slots.use(sources=slots.request.sources if slots.request.file else ())
        take_mentions(slots, mentions)
    if len(mentions) > 1:
        for token in sentence.tagged("values.equal"):
            slots.set("weights", "equal", token)
        take_weights(slots, mentions)
    slots.ask_about_leftovers()


def _take_typed_history(slots: Slots) -> bool:
    """Numbers in a row that name nothing and are no weights, as in `/whatif 12 -8 21 start 1000`."""
    sentence = slots.sentence
    figures = sentence.free(*FIGURES)
    if slots.request.sources or not figures or sure_mentions(sentence):
        return False
    run = [each for each in run_from(sentence, figures[0]) if each in figures and not each.period]
    if len(run) < _FEWEST_RETURNS or adds_up(run) or find_mentions(sentence, 0):
        return False
    slots.use(sources=(Source(Origin.TEXT, sentence.quote(run[0], run[-1])),))
    mark_used(*run)
    return True


def _mark_amounts(sentence: Sentence) -> None:
    """Two or more small numbers are weights. Any other bare number is money."""
    numbers = sentence.free(Unit.NONE)
    has_weights = sum(each.value <= LARGEST_RATE for each in numbers) > 1
    for each in numbers:
        if each.period or each.value > LARGEST_RATE or not has_weights:
            make_money(each)


def _take_start(slots: Slots, instruments: int) -> None:
    """A sum in each of several instruments is one start, and their mix."""
    sentence = slots.sentence
    sums = sentence.free(Unit.MONEY)
    in_one_currency = len({each.currency for each in sums} - {""}) < 2
    if len(sums) == instruments > 1 and in_one_currency and not sentence.has("cues.versus", "cues.or"):
        total = sum(each.amount for each in sums)
        slots.set("start", amount_text(sums[0], total), *sums)
        slots.set("weights", " ".join(f"{each.amount / (total or 1) * 100:.6f}" for each in sums))
    for each in sentence.free(Unit.MONEY):
        slots.take("start", each)
