"""Pairs each field's name with its number: `rf 2`, `15% vol`, "inflation is about 3%"."""

from collections import deque
from collections.abc import Collection, Mapping, Sequence
from itertools import islice

from bot.reading.fields import Field
from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token
from bot.understanding.readers.candidates import WORD_COST, Link, LinkFinder

_LOOK_AHEAD = 8  # Names that share a number are close together in the queue, and this bounds the work on a long one.


def link_names(sentence: Sentence, fields: Mapping[str, Field], *, near: Collection[str] = ()) -> list[Link]:
    """The likeliest pairs, in the order of the text. `near` are the fields whose looser names count too."""
    by_cue: dict[Token, list[Link]] = {}
    for link in sorted(LinkFinder(sentence, fields, near).all_links(), key=lambda link: link.cost):
        by_cue.setdefault(link.cue, []).append(link)
    # A name with one number beside it settles which number its neighbours have: "7% return 15% vol".
    queue = deque(sorted(by_cue.values(), key=_surest_first))
    chosen: dict[Quantity, Link] = {}
    names: dict[Token, str] = {}
    while queue:
        best = next((link for link in queue.popleft() if link.quantity not in chosen), None)
        if best is None or (_is_weak(best) and _repeats_a_name(sentence, best, names)):
            continue
        chosen[best.quantity], names[best.cue] = best, best.name
        _promote_rival(queue, best.quantity)
    return sorted(chosen.values(), key=lambda link: link.quantity.index)


def _surest_first(links: Sequence[Link]) -> tuple[int, bool, float]:
    return int(links[0].cost), _has_a_choice(links), links[0].cost


def _has_a_choice(links: Sequence[Link]) -> bool:
    """Whether a name's two best numbers are as many words away."""
    return len(links) > 1 and int(links[0].cost) == int(links[1].cost)


def _promote_rival(queue: deque[list[Link]], taken: Quantity) -> None:
    """A name that has just lost one of its two numbers goes next, since it now has no choice."""
    for at, links in enumerate(islice(queue, _LOOK_AHEAD)):
        if _has_a_choice(links) and any(link.quantity is taken for link in links):
            del queue[at]
            queue.appendleft(links)
            return


def _is_weak(link: Link) -> bool:
    """Whether its number is words away, or its word is only a loose name for a return, such as "average"."""
    return link.cost >= WORD_COST or (link.name == "return" and link.cue.key != link.name)


def _repeats_a_name(sentence: Sentence, link: Link, names: Mapping[Token, str]) -> bool:
    """A second name beside one that has its number is only more words about the same field: "average return"."""
    for distance in (-2, -1, 1, 2):
        other = sentence.at(link.cue.index + distance)
        if names.get(other) == link.name:
            first, last = sorted((other.index, link.cue.index))
            if not any(each.shape is Shape.QUANTITY for each in sentence.tokens[first:last]):
                return True
    return False
