"""Reads a plan that is replayed on a history: "what if I had put 1,000 into gold in 2015"."""

from bot.understanding.parsing.tokens import Unit
from bot.understanding.plans.amounts import take_flows
from bot.understanding.plans.reader import use_names_of_amounts
from bot.understanding.readers.holdings import take_weights
from bot.understanding.readers.instruments import find_mentions
from bot.understanding.readers.names import link_names, take_link, take_words
from bot.understanding.readers.series import take_mentions
from bot.understanding.readers.slots import Slots, amount_text
from bot.understanding.readers.windows import take_currency, take_window


def read_replay(slots: Slots) -> None:
    """What an investment in the past would be worth: its amounts, its instruments and its date."""
    sentence = slots.sentence
    take_words(slots)
    for link in link_names(sentence, slots.fields):
        if link.quantity.unit is Unit.PERCENT or link.name not in ("start", "add", "withdraw"):
            take_link(slots, link)
    use_names_of_amounts(sentence)
    take_window(slots, from_then_on=True)
    take_currency(slots)
    for each in sentence.free(Unit.NONE):
        is_weight = (
            each.value <= 100
            and not each.period
            and len([other for other in sentence.free(Unit.NONE) if other.value <= 100]) > 1
        )
        if not is_weight:
            each.unit, each.value = Unit.MONEY, each.amount
    take_flows(slots, None)
    sums = sentence.free(Unit.MONEY)
    mentions = find_mentions(sentence, 0 if slots.request.sources else 1)
    if (
        len(sums) == len(mentions) > 1
        and len({each.currency for each in sums} - {""}) < 2
        and not sentence.has("cues.versus", "cues.or")
    ):
        total = sum(each.amount for each in sums)
        slots.set("start", amount_text(sums[0], total), *sums)
        slots.set("weights", " ".join(f"{each.amount / (total or 1) * 100:.6f}" for each in sums))
    for each in sentence.free(Unit.MONEY):
        slots.take("start", each)
    if mentions:
        slots.use(sources=slots.request.sources if slots.request.file else ())
        take_mentions(slots, mentions)
    for token in sentence.tagged("values.equal") if len(mentions) > 1 else ():
        slots.set("weights", "equal", token)
    if len(mentions) > 1:
        take_weights(slots, mentions)
    slots.ask_about_leftovers()
