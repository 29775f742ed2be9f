"""Reads several series: their names or typed lists, and the weight or amount of each."""

import re
from collections.abc import Sequence

from bot.text import brief
from bot.understanding.parsing.tokens import VERSUS, Quantity, Sentence, Token, Unit
from bot.understanding.readers.instruments import Mention
from bot.understanding.readers.lists import is_prose, list_text, text_without
from bot.understanding.readers.slots import WHOLE, Slots, amount_text, figure_text
from bot.understanding.request import Origin, Source

CASH = "cash"

_NAMED_WEIGHT = re.compile(r" \(?(\d[\d.,]{0,8} ?%)\)?(?=:)")  # The 60% of "Shares (60%): 4 6 5".
_TRAILING_WEIGHT = re.compile(r" (\d{1,2}(?:\.\d+)?%?)$")  # The 60 of "Fund A 60".
_NEXT_LABEL = re.compile(r"(?<=[\d%)])[,;.]?(?: (?:and|or))? +(?=[^\W\d][\w ]{0,20}:)")  # Before B in "A: 4 6, B: 5 3".
_TWO_WORDS = re.compile(r"[^\W\d] [^\W\d]")
_LETTER = re.compile(r"[^\W\d]")
_NUMBER = re.compile(r"\d[\d.]*")


def take_weights(slots: Slots, mentions: Sequence[Mention]) -> None:
    """The numbers that are left are the holdings' shares of the whole, or their amounts, in the same order."""
    sentence = slots.sentence
    figures = [each for each in sentence.free(Unit.NONE, Unit.PERCENT, Unit.MONEY, Unit.SHARES) if not each.period]
    if "weights" not in slots.fields or not figures:
        return
    # "Shares: VOO 10, BND 5"
    says_shares = sentence.has("units.shares") and not any(each.unit is Unit.PERCENT for each in figures)
    has_units = any(each.unit in (Unit.MONEY, Unit.SHARES) for each in figures)
    are_amounts = says_shares or has_units or all(each.amount > WHOLE for each in figures)
    if "amounts" in slots.fields and are_amounts and len(mentions) in (0, len(figures)):
        _take_amounts(slots, figures, mentions, in_shares=says_shares or bool(sentence.free(Unit.SHARES)))
    else:
        _take_proportions(slots, figures, len(mentions))


def _take_amounts(slots: Slots, figures: Sequence[Quantity], mentions: Sequence[Mention], *, in_shares: bool) -> None:
    """Beside a number of shares, a bare 2000 for cash is still money."""
    cash = {at for at, mention in enumerate(mentions) if mention.text.casefold() == CASH}
    texts = (_holding_text(each, in_shares and at not in cash) for at, each in enumerate(figures))
    slots.set("amounts", " ".join(texts), *figures)


def _holding_text(quantity: Quantity, in_shares: bool) -> str:
    is_count = quantity.unit is Unit.SHARES or (in_shares and quantity.unit is Unit.NONE)
    return f"{brief(quantity.amount)}sh" if is_count else amount_text(quantity).replace(" ", "")


def _take_proportions(slots: Slots, figures: Sequence[Quantity], holdings: int) -> None:
    has_one_each = len(figures) == holdings > 1
    weights = [each for each in figures if has_one_each or not each.is_amount]
    if not weights:
        return
    if any(each.value > 1 for each in weights):
        for each in weights:
            if each.is_spelt and each.value < 1:
                each.value *= WHOLE  # "half" among percentages
    texts = [figure_text(each) for each in weights]
    if slots.sentence.has("cues.otherwise") and len(weights) == holdings - 1:  # "60% VOO, the rest BND"
        whole = 1 if all(each.value < 1 for each in weights) else WHOLE
        texts.append(brief(whole - sum(each.value for each in weights)))
    slots.set("weights", " ".join(texts), *weights)


def take_columns(slots: Slots) -> list[str] | None:
    """The names of a file's columns, which may hold spaces where commas part them."""
    sentence = slots.sentence
    rest = text_without(sentence, sentence.tokens, {token for token in sentence.tokens if token.is_used})
    if "," not in rest or "\n" in rest or not sentence.is_terse or not _TWO_WORDS.search(rest):
        return None
    parts = [_TRAILING_WEIGHT.split(part.strip().removeprefix("and ")) for part in rest.split(",") if part.strip()]
    if weights := [part[1] for part in parts if len(part) > 1]:
        slots.set("weights", " ".join(weights))
    return [part[0] for part in parts]


def take_lists(slots: Slots) -> Source:
    """Typed lists, one a line. Weights are on a line above them, or beside their names: "Shares 60%: 4 6 5"."""
    sentence = slots.sentence
    text = "\n".join(filter(None, (list_text(sentence, part) for part in _split_at_versus(sentence))))
    # A question's own colon has gone with its opening words.
    fewest_labels = 1 if is_prose(sentence) else 2
    if "\n" not in text and text.count(":") >= fewest_labels:
        text = _NEXT_LABEL.sub("\n", text)
    return Source(Origin.TEXT, _without_weights(slots, text) if "weights" in slots.fields else text)


def _split_at_versus(sentence: Sentence) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in sentence.tokens:
        is_synonym = token.has("cues.versus") and not sentence.has_lines and not token.text.isupper()
        if token.key == VERSUS or is_synonym:
            parts.append([])
        else:
            parts[-1].append(token)
    return [part for part in parts if part]


def _without_weights(slots: Slots, text: str) -> str:
    """Sets the weights that the text of some lists holds, and returns the rest of it."""
    first_line, _, lists = text.partition("\n")
    has_one_each = ":" in lists and len(_NUMBER.findall(first_line)) == lists.count(":")
    if has_one_each and not _LETTER.search(first_line):
        slots.set("weights", first_line)
        return lists
    if weights := _NAMED_WEIGHT.findall(text):
        slots.set("weights", " ".join(weights))
    return _NAMED_WEIGHT.sub("", text)
