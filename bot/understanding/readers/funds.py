"""Reads the summary figures of several funds, to be ranked or mixed."""

from collections.abc import Sequence

from bot.problems import Refusal
from bot.text import brief, shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.readers.figures import FIGURES, SUMMARY, is_tenor, summary_links
from bot.understanding.readers.lists import run_from
from bot.understanding.readers.names import (
    Link,
    take_names,
)
from bot.understanding.readers.slots import LONGEST_QUOTE, Slots


def read_funds(slots: Slots) -> None:
    """Several funds' returns and volatilities, with weights and correlations where the command mixes them."""
    sentence = slots.sentence
    if (
        any(token.key in ("vols", "names") and token.key in slots.fields for token in sentence.tokens)
        and sentence.is_terse
    ):
        take_names(slots)  # The command's own fields, as in a line that the bot offered.
        slots.ask_about_leftovers()
        return
    roles: dict[str, list[Quantity]] = {name: [] for name in SUMMARY}
    links = [link for link in summary_links(sentence) if link.name not in ("downside", "target")]
    for link in links:
        link.quantity.is_used = link.cue.is_used = True
        roles[link.name].append(link.quantity)
    if "weights" in slots.fields:
        _take_mix_weights(slots, max(len(roles["vol"]), len(roles["return"]), 2))
    _extend_lists(sentence, links, roles)
    _pair_off(sentence, roles)
    if len(roles["rf"]) > 1 and "weights" in slots.fields and len(roles["return"]) < len(roles["vol"]):
        roles["return"].append(roles["rf"].pop(0))
    for quantity in roles["rf"]:
        slots.take("rf", quantity)
    for name, role in (("returns", "return"), ("vols", "vol"), ("correlations", "correlations")):
        figures = sorted(roles[role], key=lambda each: each.index)
        if any(each.how_often > 1 for each in figures):
            raise Refusal(
                wording.CANNOT_MODEL.format(
                    text=shorten(figures[0].period.text if figures[0].period else figures[0].text, LONGEST_QUOTE)
                )
            )
        if figures:
            slots.set(name, " ".join(_figure_text(each, role) for each in figures))
    for token in sentence.tagged("cues.uncorrelated"):
        slots.set("correlations", "0", token)
    if names := _fund_names(sentence, roles):
        slots.set("names", ", ".join(names))
    for span in sentence.free(Unit.SPAN):
        span.is_used = span.value == 1 or is_tenor(sentence, span)
    slots.ask_about_leftovers(("rf",))


def _figure_text(quantity: Quantity, role: str) -> str:
    if role == "correlations":
        return brief(quantity.value / 100 if quantity.unit is Unit.PERCENT else quantity.value)
    return brief(quantity.value) + ("%" if quantity.unit is Unit.PERCENT else "")


def _take_mix_weights(slots: Slots, count: int) -> None:
    """The unnamed figures that add up to the whole, or the amounts."""
    sentence = slots.sentence
    figures = sentence.free(*FIGURES, Unit.MONEY)
    amounts = [each for each in figures if each.is_amount and each.amount > 100]
    if len(amounts) >= count:
        total = sum(each.amount for each in amounts)
        slots.set("weights", " ".join(f"{each.amount / total * 100:.6f}" for each in amounts), *amounts)
        return
    for chosen in _groups(figures, count):
        if any(abs(sum(each.value for each in chosen) / whole - 1) < 0.002 for whole in (1, 100)):
            slots.set("weights", " ".join(_figure_text(each, "weights") for each in chosen), *chosen)
            return
    for token in sentence.tagged("values.equal"):
        slots.set("weights", "equal", token)
    if len(figures) == 1 and count == 2 and 0 < figures[0].value < 100 and "weights" not in slots.values:
        whole = 1 if figures[0].value < 1 else 100
        is_first = _is_about_the_first(sentence, figures[0])
        if is_first is not None:
            weights = [brief(figures[0].value), brief(whole - figures[0].value)]
            slots.set("weights", " ".join(weights if is_first else weights[::-1]), figures[0])


def _is_about_the_first(sentence: Sentence, weight: Quantity) -> bool | None:
    """Which of two assets a lone weight is for, by the name after it. None where that cannot be told."""
    if weight.value in (0.5, 50):
        return True
    labels = [token.key for token in sentence.tokens if _is_label(sentence, token)]
    named = next((token.key for token in sentence.after(weight, 4) if _is_label(sentence, token)), None)
    others = [
        token.key for token in sentence.tokens if _is_label(sentence, token) and not 0 < token.index - weight.index <= 4
    ]
    return (
        None
        if named is None
        else named == (others or labels)[0] or (weight is sentence.quantities[0] and named not in others)
    )


def _groups(figures: Sequence[Quantity], count: int) -> list[Sequence[Quantity]]:
    """Evenly spaced choices of figures: side by side, or one in each asset's description."""
    groups = (
        figures[first::step][:size]
        for size in range(count, count + 3)
        for step in (1, 2, 3)
        for first in range(len(figures[:20]))
    )
    return [group for group in groups if len(group) >= count]


def _extend_lists(sentence: Sentence, links: Sequence[Link], roles: dict[str, list[Quantity]]) -> None:
    """In "returns 10 and 6, vols 20 and 8", each name has a list."""
    named_once = [link for link in links if len(roles[link.name]) == 1 and link.name != "rf"]
    runs = {link.name: run_from(sentence, link.quantity) for link in named_once if link.cue.index < link.quantity.index}
    is_parallel = ("return" not in runs and not roles["return"]) or len(runs.get("return", ())) == len(
        runs.get("vol", ())
    )
    for name, run in runs.items():
        if is_parallel or name == "correlations":
            roles[name] = run
            for quantity in run:
                quantity.is_used = True


def _pair_off(sentence: Sentence, roles: dict[str, list[Quantity]]) -> None:
    """Unnamed figures take turns as return and volatility, in the order that the first fund set."""
    figures = sorted([*roles["return"], *roles["vol"], *sentence.free(*FIGURES)], key=lambda each: each.index)
    if not sentence.free(*FIGURES) or len(figures) % 2:
        return
    for order in (("return", "vol"), ("vol", "return")):
        turns = {order[0]: figures[::2], order[1]: figures[1::2]}
        if all(quantity in turns[name] for name in order for quantity in roles[name]):
            roles.update(turns)
            for quantity in figures:
                quantity.is_used = True
            return


def _is_label(sentence: Sentence, token: Token) -> bool:
    if token.shape not in (Shape.WORD, Shape.SYMBOL) or token.is_used:
        return False
    is_letter = len(token.text) == 1 and token.text.isalpha() and token.key != "i"
    is_capital = is_letter and (token.text.isupper() or sentence.previous(token).has("cues.label") or token.key != "a")
    return is_capital or token.is_unknown or token.has("words.instruments", "words.companies", "words.label")


def _fund_names(sentence: Sentence, roles: dict[str, list[Quantity]]) -> list[str]:
    """The name before each fund's first figure. Empty unless each has its own."""
    funds = [
        sorted(each, key=lambda figure: figure.index)
        for each in zip(
            *(sorted(roles[name], key=lambda each: each.index) for name in ("return", "vol") if roles[name]),
            strict=False,
        )
    ]
    names, reached = [], 0
    for figures in funds:
        labels = [token for token in sentence.tokens[reached : figures[0].index] if _is_label(sentence, token)]
        if not labels:
            return []
        kind = sentence.at(labels[-1].index - 1)
        names.append(sentence.quote(kind if kind.has("cues.label") else labels[-1], labels[-1]))
        reached = figures[-1].index
    return names if len(set(names)) == len(names) else []
