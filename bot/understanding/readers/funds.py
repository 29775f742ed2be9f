"""Reads the summary figures of several funds, to be ranked or mixed."""

from collections.abc import Iterable, Iterator, Sequence

from bot.problems import Refusal
from bot.text import brief, shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit, mark_used
from bot.understanding.readers.candidates import Link
from bot.understanding.readers.figures import SUMMARY, is_tenor, summary_links
from bot.understanding.readers.names import take_names
from bot.understanding.readers.runs import run_from, run_to
from bot.understanding.readers.slots import FIGURES, LONGEST_QUOTE, WHOLE, Slots, adds_up, figure_text

Roles = dict[str, list[Quantity]]
"""The figures found so far, by the name of their field in `SUMMARY`."""

_LIST_FIELDS = {"return": "returns", "vol": "vols", "correlations": "correlations"}
_OWN_SYNTAX = ("vols", "names")  # Fields that people only type in a line that the bot offered.
_FEWEST_ASSETS = 2
_MOST_FIGURES_AN_ASSET = 3  # A weight, a return and a volatility.
_MOST_UNCOUNTED_ASSETS = 2  # Those whose figures have no names beside them.
_LATEST_FIRST_WEIGHT = 20  # It bounds the search in a long list.


def read_funds(slots: Slots) -> None:
    """Several funds' returns and volatilities, with weights and correlations where the command mixes them."""
    sentence = slots.sentence
    if sentence.is_terse and any(token.key in _OWN_SYNTAX and token.key in slots.fields for token in sentence.tokens):
        take_names(slots)
        slots.ask_about_leftovers()
        return
    roles = _find_roles(slots)
    for quantity in roles["rf"]:
        slots.take("rf", quantity)
    for role, name in _LIST_FIELDS.items():
        if figures := _in_order(roles[role]):
            _refuse_shorter_periods(figures)
            slots.set(name, " ".join(map(_correlation_text if role == "correlations" else figure_text, figures)))
    for token in sentence.tagged("cues.uncorrelated"):
        slots.set("correlations", "0", token)
    if names := _fund_names(sentence, roles):
        slots.set("names", ", ".join(names))
    for span in sentence.free(Unit.SPAN):
        span.is_used = span.value == 1 or is_tenor(sentence, span)
    slots.ask_about_leftovers(("rf",))


def _find_roles(slots: Slots) -> Roles:
    """The named figures come first, then the weights, and then those that only their place explains."""
    sentence, is_mix = slots.sentence, "weights" in slots.fields
    roles: Roles = {name: [] for name in SUMMARY}
    links = [link for link in summary_links(sentence) if link.name not in ("downside", "target")]
    for link in links:
        mark_used(link.quantity, link.cue)
        roles[link.name].append(link.quantity)
    if is_mix:
        _take_weights(slots, max(len(roles["vol"]), len(roles["return"]), _FEWEST_ASSETS))
    _extend_lists(sentence, links, roles)
    _pair_off(sentence, roles)
    if is_mix and len(roles["rf"]) > 1 and len(roles["return"]) < len(roles["vol"]):
        roles["return"].append(roles["rf"].pop(0))  # Treasuries are one of the assets.
    return roles


def _in_order(figures: Iterable[Quantity]) -> list[Quantity]:
    return sorted(figures, key=lambda each: each.index)


def _refuse_shorter_periods(figures: Sequence[Quantity]) -> None:
    if any(each.how_often > 1 for each in figures):
        quoted = figures[0].period or figures[0]
        raise Refusal(wording.CANNOT_MODEL.format(text=shorten(quoted.text, LONGEST_QUOTE)))


def _correlation_text(quantity: Quantity) -> str:
    return brief(quantity.value / WHOLE if quantity.unit is Unit.PERCENT else quantity.value)


def _take_weights(slots: Slots, assets: int) -> None:
    """The amounts, or the unnamed figures that add up to the whole."""
    sentence = slots.sentence
    figures = sentence.free(*FIGURES, Unit.MONEY)
    amounts = [each for each in figures if each.is_amount and each.amount > WHOLE]
    if len(amounts) >= assets:
        total = sum(each.amount for each in amounts)
        slots.set("weights", " ".join(f"{each.amount / total * WHOLE:.6f}" for each in amounts), *amounts)
        return
    if weights := next((group for group in _groups(figures, assets) if adds_up(group)), None):
        slots.set("weights", " ".join(map(figure_text, weights)), *weights)
        return
    for token in sentence.tagged("values.equal"):
        slots.set("weights", "equal", token)
    if len(figures) == 1 and assets == 2 and "weights" not in slots.values:
        _take_lone_weight(slots, figures[0])


def _groups(figures: Sequence[Quantity], assets: int) -> Iterator[Sequence[Quantity]]:
    """Evenly spaced choices of figures: side by side, or one in each asset's description."""
    for size in range(assets, assets + _MOST_UNCOUNTED_ASSETS + 1):
        for step in range(1, _MOST_FIGURES_AN_ASSET + 1):
            for first in range(min(len(figures), _LATEST_FIRST_WEIGHT)):
                group = figures[first : first + size * step : step]
                if len(group) >= assets:
                    yield group


def _take_lone_weight(slots: Slots, weight: Quantity) -> None:
    """As in "60% in A", which leaves the rest for the other asset."""
    is_first = _is_about_the_first(slots.sentence, weight)
    if is_first is None or not 0 < weight.value < WHOLE:
        return
    whole = 1 if weight.value < 1 else WHOLE
    own, rest = brief(weight.value), brief(whole - weight.value)
    slots.set("weights", f"{own} {rest}" if is_first else f"{rest} {own}", weight)


def _is_about_the_first(sentence: Sentence, weight: Quantity) -> bool | None:
    """Which of two assets a lone weight is for, by the name after it. None where that cannot be told."""
    if weight.value in (0.5, 50):
        return True
    reach = 4
    named = next((token.key for token in sentence.after(weight, reach) if _is_label(sentence, token)), None)
    if named is None:
        return None
    labels = [token for token in sentence.tokens if _is_label(sentence, token)]
    elsewhere = [label.key for label in labels if not 0 < label.index - weight.index <= reach]
    first_named = elsewhere[0] if elsewhere else labels[0].key
    introduces_it = weight is sentence.quantities[0] and named not in elsewhere
    return named == first_named or introduces_it


def _extend_lists(sentence: Sentence, links: Sequence[Link], roles: Roles) -> None:
    """In "returns 10 and 6, vols 20 and 8", each name has a list."""
    named_once = [link for link in links if len(roles[link.name]) == 1 and link.name != "rf"]
    runs = {link.name: run_from(sentence, link.quantity) for link in named_once if link.cue.index < link.quantity.index}
    for link in named_once:
        if link.name == "vol" and link.name not in runs and not roles["return"] and not sentence.has("fields.return"):
            runs[link.name] = run_to(sentence, link.quantity)  # "20% and 10% volatility"
    are_parallel = not roles["return"] or len(runs.get("return", ())) == len(runs.get("vol", ()))
    for name, run in runs.items():
        if are_parallel or name == "correlations":
            roles[name] = run
            mark_used(*run)


def _pair_off(sentence: Sentence, roles: Roles) -> None:
    """Unnamed figures take turns as return and volatility, in the order that the first fund set."""
    unnamed = sentence.free(*FIGURES)
    figures = _in_order([*roles["return"], *roles["vol"], *unnamed])
    if not unnamed or len(figures) % 2:
        return
    for first, second in (("return", "vol"), ("vol", "return")):
        turns = {first: figures[::2], second: figures[1::2]}
        if all(set(roles[name]) <= set(turn) for name, turn in turns.items()):
            roles.update(turns)
            mark_used(*figures)
            return


def _is_label(sentence: Sentence, token: Token) -> bool:
    """Whether a word may be a fund's name."""
    if token.shape not in (Shape.WORD, Shape.SYMBOL) or token.is_used:
        return False
    is_name = token.is_unknown or token.has("words.instruments", "words.companies", "words.label")
    return is_name or _is_letter_label(sentence, token)


def _is_letter_label(sentence: Sentence, token: Token) -> bool:
    """As in "B" and "fund a", but not the pronoun "I" or the article "a"."""
    if len(token.text) != 1 or not token.text.isalpha() or token.has("cues.self"):
        return False
    return not token.has("cues.each") or token.text.isupper() or sentence.previous(token).has("cues.label")


def _fund_names(sentence: Sentence, roles: Roles) -> list[str]:
    """The name before each fund's first figure. Empty unless each has its own."""
    columns = [_in_order(roles[name]) for name in ("return", "vol") if roles[name]]
    names, reached = [], 0
    for fund in zip(*columns, strict=False):
        indexes = [figure.index for figure in fund]
        labels = [token for token in sentence.tokens[reached : min(indexes)] if _is_label(sentence, token)]
        if not labels:
            return []
        kind = sentence.previous(labels[-1])  # The "fund" of "fund A".
        names.append(sentence.quote(kind if kind.has("cues.label") else labels[-1], labels[-1]))
        reached = max(indexes)
    return names if len(set(names)) == len(names) else []
