"""Reads several series: their names or typed lists, and the weight or amount of each."""

import re
from collections.abc import Sequence

from bot.text import brief
from bot.understanding.parsing.tokens import Quantity, Token, Unit
from bot.understanding.readers.instruments import Mention
from bot.understanding.readers.lists import is_prose, list_text, text_without
from bot.understanding.readers.slots import Slots, amount_text
from bot.understanding.request import Origin, Source

_NAMED_WEIGHT = re.compile(r" \(?(\d[\d.,]{0,8} ?%)\)?(?=:)")
_TRAILING_WEIGHT = re.compile(r" (\d{1,2}(?:\.\d+)?%?)$")
_NEXT_LABEL = re.compile(r"(?<=[\d%)])[,;.]?(?: (?:and|or))? +(?=[^\W\d][\w ]{0,20}:)")
_WHOLE = 100
CASH = "cash"


def take_weights(slots: Slots, mentions: Sequence[Mention]) -> None:
    """The numbers that are left are the holdings' shares of the whole, in the same order."""
    sentence = slots.sentence
    figures = [each for each in sentence.free(Unit.NONE, Unit.PERCENT, Unit.MONEY, Unit.SHARES) if not each.period]
    if "weights" not in slots.fields or not figures:
        return
    in_shares = sentence.has("units.shares") and not any(each.unit is Unit.PERCENT for each in figures)
    has_amounts = in_shares or any(each.unit in (Unit.MONEY, Unit.SHARES) for each in figures)
    has_amounts = has_amounts or all(each.amount > _WHOLE for each in figures)
    if "amounts" in slots.fields and has_amounts and len(mentions) in (0, len(figures)):
        # Beside a number of shares, a bare 2000 for cash is still money.
        are_counts = [in_shares or sentence.free(Unit.SHARES) for _ in figures]
        is_cash = [each.text.casefold() == CASH for each in mentions] or [False for _ in figures]
        held = zip(figures, are_counts, is_cash, strict=True)
        slots.set("amounts", " ".join(_holding(each, bool(count) and not cash) for each, count, cash in held), *figures)
        return
    shares = [each for each in figures if not each.is_amount or len(figures) == len(mentions) > 1]
    for each in shares:
        if each.is_spelt and each.value < 1 and any(other.value > 1 for other in shares):
            each.value *= _WHOLE  # "half" among percentages
    weights = [brief(each.value) + ("%" if each.unit is Unit.PERCENT else "") for each in shares]
    rest = sentence.tagged("cues.otherwise")
    if rest and shares and len(shares) == len(mentions) - 1:
        whole = 1 if all(each.value < 1 for each in shares) else _WHOLE
        weights.append(brief(whole - sum(each.value for each in shares)))
    if weights:
        slots.set("weights", " ".join(weights), *shares)


def _holding(quantity: Quantity, in_shares: bool) -> str:
    is_count = quantity.unit is Unit.SHARES or (in_shares and quantity.unit is Unit.NONE)
    return f"{brief(quantity.amount)}sh" if is_count else amount_text(quantity).replace(" ", "")


def take_columns(slots: Slots) -> list[str] | None:
    """The names of a file's columns, which may hold spaces where commas part them."""
    sentence = slots.sentence
    rest = text_without(sentence, sentence.tokens, {token for token in sentence.tokens if token.is_used})
    if "," not in rest or "\n" in rest or not sentence.is_terse or not re.search(r"[^\W\d] [^\W\d]", rest):
        return None
    parts = [_TRAILING_WEIGHT.split(part.strip().removeprefix("and ")) for part in rest.split(",") if part.strip()]
    if weights := [part[1] for part in parts if len(part) > 1]:
        slots.set("weights", " ".join(weights))
    return [part[0] for part in parts]


def take_lists(slots: Slots) -> Source:
    """Typed lists, one a line. Weights are on a line above them, or beside their names: "Shares 60%: 4 6 5"."""
    sentence = slots.sentence
    parts: list[list[Token]] = [[]]
    for token in sentence.tokens:
        is_parted = (
            token.has("cues.versus") and "\n" not in sentence.text and not token.text.isupper()
        ) or token.key == "vs"
        parts.append([]) if is_parted else parts[-1].append(token)
    text = "\n".join(filter(None, (list_text(sentence, part) for part in parts)))
    if "\n" not in text and text.count(":") > (0 if is_prose(sentence) else 1):
        text = _NEXT_LABEL.sub("\n", text)
    if "weights" in slots.fields:
        first, _, lists = text.partition("\n")
        if (
            ":" in lists
            and len(re.findall(r"\d[\d.]*", first)) == lists.count(":")
            and not re.search(r"[^\W\d]", first)
        ):
            slots.set("weights", first)
            text = lists
        elif weights := _NAMED_WEIGHT.findall(text):
            slots.set("weights", " ".join(weights))
            text = _NAMED_WEIGHT.sub("", text)
    return Source(Origin.TEXT, text)
