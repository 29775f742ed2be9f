"""Pairs each field's name with its value: `rf 2`, `15% vol`, "inflation is about 3%", `rebalance monthly`."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from bot.reading.fields import Field, FieldType
from bot.text import brief
from bot.understanding import wording
from bot.understanding.parsing.tokens import LARGEST_RATE, Quantity, Sentence, Shape, Token, Unit
from bot.understanding.problems import Misspelling
from bot.understanding.readers.lists import run_from, run_to
from bot.understanding.readers.slots import PERIOD_NAMES, Slots, suits

ADVERBS = {365: "daily", 52: "weekly", 26: "fortnightly", 12: "monthly", 4: "quarterly", 2: "half-yearly", 1: "yearly"}
SHORTEST_HISTORY = 4

_NUMERIC = (FieldType.RATE, FieldType.YEARS, FieldType.AMOUNT, FieldType.FLOW)
_MOST_WORDS_BETWEEN = 5
_SKIPPED = ("cues.link", "cues.label", "cues.grows", "cues.to")
_MOST_SPELL_CHECKS = 20


class Link(NamedTuple):
    """A field, the word that names it, and the quantity that it may be about. Cheaper links are likelier."""

    cost: float
    name: str
    cue: Token
    quantity: Quantity


def link_names(sentence: Sentence, fields: Mapping[str, Field], *, near: Collection[str] = ()) -> list[Link]:
    """The likeliest pairs, in the order of the text. `near` are the fields whose looser names count too."""
    open_links = [link for cue in sentence.tokens if not cue.is_used for link in _links_of(sentence, cue, fields, near)]
    by_cue: dict[Token, list[Link]] = {}
    for link in sorted(open_links, key=lambda link: link.cost):
        by_cue.setdefault(link.cue, []).append(link)
    chosen: dict[Quantity, Link] = {}
    # A name with one number beside it settles which number its neighbours have: "7% return 15% vol".
    queue = sorted(by_cue.values(), key=lambda links: (int(links[0].cost), _has_a_choice(links), links[0].cost))
    while queue:
        links = [link for link in queue.pop(0) if link.quantity not in chosen]
        if not links:
            continue
        best = links[0]
        if best.cost >= 1 or _is_weak(best):
            # A second name for a field that has its number is only more words about it: "average return".
            rivals = [each for each in chosen.values() if each.name == best.name]
            if any(_is_same_phrase(sentence, each, best) for each in rivals):
                continue
        chosen[best.quantity] = best
        forced = next((at for at, each in enumerate(queue[:8]) if _is_forced_by(best, each)), None)
        if forced is not None:
            queue.insert(0, queue.pop(forced))
    return sorted(chosen.values(), key=lambda link: link.quantity.index)


def _has_a_choice(links: Sequence[Link]) -> bool:
    return len(links) > 1 and int(links[0].cost) == int(links[1].cost)


def _is_forced_by(taken: Link, links: Sequence[Link]) -> bool:
    return _has_a_choice(links) and any(link.quantity is taken.quantity for link in links)


def _is_weak(link: Link) -> bool:
    return link.name == "return" and link.cue.key != link.name


def _is_same_phrase(sentence: Sentence, one: Link, other: Link) -> bool:
    first, last = sorted((one.cue.index, other.cue.index))
    return last - first <= 2 and not any(each.shape is Shape.QUANTITY for each in sentence.tokens[first:last])


def _named_by(cue: Token, fields: Mapping[str, Field], near: Collection[str]) -> Iterator[tuple[Field, float]]:
    """The fields that a word may name, each with how loose a name it is."""
    if cue.shape is not Shape.WORD and not cue.tags:
        return
    own = fields.get(cue.key)
    if own and own.kind in _NUMERIC:
        yield own, 0
    for tag in cue.tags:
        section, _, name = tag.partition(".")
        if name in fields and fields[name].kind in _NUMERIC and name != cue.key:
            if section == "fields":
                # "Rate" and "average" also stand in the names of other figures: "inflation averages 3%".
                yield fields[name], 0.2 if name == "return" else 0.1
            elif section == "near_fields" and name in near:
                yield fields[name], 0.15
    if cue.has("units.year") and "years" in fields and cue.key != "years":
        yield fields["years"], 0.1


def _links_of(sentence: Sentence, cue: Token, fields: Mapping[str, Field], near: Collection[str]) -> Iterator[Link]:
    for field, looseness in _named_by(cue, fields, near):
        is_in_vocabulary = cue.has(f"fields.{field.name}", f"near_fields.{field.name}")
        if (
            not is_in_vocabulary
            and not sentence.is_terse
            and field.kind in (FieldType.RATE, FieldType.YEARS)
            and not cue.value_of("units")
        ):
            continue  # In a sentence, "later" and "spend" are only words.
        if cue.value_of("months") and sum(bool(each.value_of("months")) for each in sentence.tokens) > 1:
            continue  # APR is April here.
        if field.name == "cagr" and _asks_for_it(sentence):
            continue
        if field.name == "return" and _qualifies_another_name(sentence, cue):
            continue
        for step in (1, -1) if is_in_vocabulary else (1,):
            quantity, gap = _neighbour(sentence, cue, step, field)
            if quantity is None or (gap and not is_in_vocabulary and not sentence.is_terse):
                continue
            is_exact = cue.key == field.name and step > 0 and (not gap or sentence.is_terse)
            is_exact = is_exact and not (
                cue.has("cues.telling_command", "cues.withdraw") and quantity.value > LARGEST_RATE
            )
            if not (suits(field, quantity) or (is_exact and quantity.is_plain)):
                continue
            if not _is_part_of_a_list(sentence, cue, quantity, field):
                leads = (step > 0) != (sentence.language.cues_follow and bool(gap))
                # In "at 7% inflation at 3%", the first rate has its own word already.
                is_spoken_for = step < 0 and field.name != "return" and sentence.previous(quantity).key == "at"
                cost = min(gap, 2) + looseness + (0 if leads else 0.5) + (1 if is_spoken_for else 0)
                yield Link(cost, field.name, cue, quantity)


def _asks_for_it(sentence: Sentence) -> bool:
    """ "CAGR 50 to 80 in 5 years" has two values and no rate."""
    values = sentence.free(Unit.NONE, Unit.MONEY)
    return (
        len(values) > 1
        and not sentence.free(Unit.PERCENT)
        and sentence.has("asks.rate")
        and not sentence.has("fields.vol")
        and (sentence.has("cues.to") or (len(values) == 2 and bool(sentence.free(Unit.SPAN))))
    )


def _qualifies_another_name(sentence: Sentence, cue: Token) -> bool:
    """As "average" does in "3% average inflation", and "rate" in "inflation rate 3%"."""
    following, previous = sentence.following(cue), sentence.previous(cue)
    if previous.value_of("fields") not in (None, "return", "cagr", "compounding") or previous.has("near_fields.rf"):
        return not isinstance(sentence.at(cue.index - 2), Quantity)
    is_adjective = cue.key in ("average", "avg", "expected", "mean", "real", "net", "nominal")
    return is_adjective and following.value_of("fields") not in (None, "return", "compounding")


def _neighbour(sentence: Sentence, cue: Token, step: int, field: Field) -> tuple[Quantity | None, int]:
    """The quantity on one side of a name, and how many words stand between them."""
    gap = 0
    if step < 0 and sentence.following(cue).text in (":", "="):
        return None, 0
    for distance in range(1, _MOST_WORDS_BETWEEN + 2):
        token = sentence.at(cue.index + step * distance)
        if isinstance(token, Quantity):
            is_far_and_bare = step < 0 and gap > 0 and token.unit is Unit.NONE
            return (None, 0) if token.is_used or is_far_and_bare else (token, gap)
        if token.times_a_year or (step > 0 and (token.text in (":", "=", "-") or token.has("cues.equals"))):
            continue
        if token.has(f"fields.{field.name}", "fields.return", "fields.compounding") or token.has(
            f"near_fields.{field.name}"
        ):
            if (
                step < 0
                and field.name != "return"
                and token.has("fields.return")
                and not _qualifies_another_name(sentence, token)
            ):
                break
            continue
        if step > 0 and (
            token.has(*_SKIPPED) or (field.name == "stepup" and token.has("cues.deposit", "cues.withdraw"))
        ):
            gap += 1
        elif step > 0 and field.name in ("inflation", "stepup") and token.has("fields.stepup"):
            continue
        elif step < 0 and token.has("cues.backlink"):
            gap += 1
        else:
            break
    return None, 0


def _is_part_of_a_list(sentence: Sentence, cue: Token, quantity: Quantity, field: Field) -> bool:
    """In "returns 4 6 5" and "4 6 5 rf", the word does not take a value away from the list."""
    if quantity.index < cue.index:
        before = len(run_to(sentence, quantity))
        if quantity.unit is Unit.NONE:
            return before > 1
        return before >= SHORTEST_HISTORY - 1 and field.from_history
    if quantity.unit is Unit.YEAR or (field.kind is FieldType.YEARS and _labels_rows(sentence, cue)):
        return not (cue.key == field.name and field.kind in (FieldType.AMOUNT, FieldType.FLOW))
    if not field.from_history:
        return False
    run = run_from(sentence, quantity)
    if field.name == "return" and any(each.has("units.year") for each in sentence.before(cue, 1)):
        return "\n" in sentence.text
    if cue.has("values.returns") and sentence.is_terse and len(run) > 1 and not sentence.has("fields.vol"):
        return True
    is_parted = len(run) > 2 and sentence.following(quantity) is not run[1]
    is_prose = not sentence.is_terse or cue.has("values.returns") or is_parted
    return len(run) >= (SHORTEST_HISTORY - 1 if is_prose else SHORTEST_HISTORY) and (field.name == "return" or is_prose)


def _labels_rows(sentence: Sentence, cue: Token) -> bool:
    """As in "Year 1: 8% Year 2: 6%"."""
    following = sentence.following(cue)
    heads_years = isinstance(following, Quantity) and following.value > 1000
    return cue.key != "years" and (heads_years or sum(each.key == cue.key for each in sentence.tagged(*cue.tags)) > 1)


def take_names(slots: Slots, *, near: Collection[str] = ()) -> None:
    """Fills every field that is named beside its value."""
    take_words(slots)
    for link in link_names(slots.sentence, slots.fields, near=near):
        take_link(slots, link)


def take_link(slots: Slots, link: Link) -> None:
    first, last = sorted((link.cue.index, link.quantity.index))
    for token in slots.sentence.tokens[first : last + 1]:
        token.is_used = token.is_used or not token.times_a_year
    slots.take(link.name, link.quantity)
    dash = slots.sentence.previous(link.quantity)
    is_alone = sum(token.text == "-" for token in slots.sentence.tokens) == 1
    if dash.text == "-" and is_alone and slots.fields[link.name].low < 0:
        text = slots.values[link.name]
        question = wording.IS_IT_MINUS.format(text=slots.sentence.quote(dash, link.quantity))
        slots.ask(question, [(each, {link.name: each}) for each in (f"-{text}", text)])


def take_words(slots: Slots) -> None:
    """Fills the named fields whose value is a word, a sign or several numbers."""
    sentence = slots.sentence
    for field in slots.command.fields:
        if field.kind in _NUMERIC or field.kind is FieldType.NAME:
            continue
        for cue in sentence.tokens:
            if not cue.is_used and (cue.key == field.name or cue.has(f"fields.{field.name}")):
                _take_word(slots, field, cue)


def _take_word(slots: Slots, field: Field, cue: Token) -> None:
    sentence = slots.sentence
    is_assigned = sentence.following(cue).key in (":", "=") or (
        sentence.is_terse and sentence.following(cue).key == "of"
    )
    value = sentence.at(cue.index + (2 if is_assigned else 1))
    if field.kind is FieldType.NUMBERS and isinstance(value, Quantity) and (cue.key == field.name or sentence.is_terse):
        run = run_from(sentence, value, same_line=True, any_unit=True)
        slots.set(field.name, sentence.quote(run[0], run[-1]), *sentence.tokens[cue.index : run[-1].index + 1])
        return
    if field.kind is FieldType.TEXT:
        _take_text(slots, field, cue, value)
        return
    if field.kind is FieldType.WINDOW and isinstance(value, Quantity):
        cue.is_used = True  # The dates are read later, with or without this word.
        value.tags |= {"cues.last"}
        return
    for token in (value, sentence.previous(cue)):
        if not token.is_used and (meaning := word_for(field, token)):
            slots.set(field.name, meaning, cue, token, *([sentence.following(cue)] if is_assigned else []))
            return
        if is_assigned or cue.key == field.name:
            break
    is_own_name = cue.key == field.name and (is_assigned or (sentence.is_terse and not _is_also_prose(cue, field)))
    if is_own_name and not value.ends_clause and not value.is_used:
        last = value
        while (following := sentence.following(last)).start == last.end and not following.ends_clause:
            last = following
        slots.set(field.name, sentence.quote(value, last), *sentence.tokens[cue.index : last.index + 1])


def _take_text(slots: Slots, field: Field, cue: Token, first: Token) -> None:
    """Among arguments, a field of free text runs to the next field's name."""
    sentence = slots.sentence
    if field.name in slots.command.bare or not sentence.is_terse or first.ends_clause:
        return
    last = first
    while not (following := sentence.following(last)).ends_sentence and following.key not in slots.fields:
        last = following
    slots.set(field.name, sentence.quote(first, last).rstrip(","), *sentence.tokens[cue.index : last.index + 1])


def _is_also_prose(cue: Token, field: Field) -> bool:
    return field.stands_alone or bool(cue.tags - {f"fields.{field.name}"}) or field.name == "compounding"


def word_for(field: Field, token: Token) -> str | None:
    """The value of a field of words that a token spells, if any."""
    meanings = dict(field.words)
    spellings = [
        token.text.lower(),
        *(tag.partition(".")[2] for tag in sorted(token.tags) if tag.startswith("values.")),
    ]
    if token.times_a_year in PERIOD_NAMES:
        spellings.append(ADVERBS[int(token.times_a_year)])
    return next((meanings[each] for each in spellings if each in meanings), None)


def take_odd_values(slots: Slots) -> None:
    """A field's own name with no figure after it keeps what follows, so that the field can refuse it by name."""
    sentence = slots.sentence
    if not sentence.is_terse:
        return
    for cue in sentence.tokens:
        field = slots.fields.get(cue.key)
        is_plain_name = cue.tags <= {f"fields.{cue.key}", "asks.stdev"} and cue.key not in ("inflation", "stepup")
        if field and field.kind in _NUMERIC and is_plain_name and not cue.is_used and field.name not in slots.values:
            following = sentence.following(cue)
            is_odd = not following.is_used and (following.is_unknown or isinstance(following, Quantity))
            slots.set(field.name, following.text if is_odd else "", cue, *([following] if is_odd else []))


def check_spelling(slots: Slots) -> None:
    """Points out a mistyped name among arguments. Left in, it could pass for a label, and its figure for a return."""
    sentence = slots.sentence
    if not sentence.is_terse or slots.request.file or len(sentence.tokens) <= 2:
        return
    known = [*slots.fields, *(word for field in slots.command.fields if field.stands_alone for word, _ in field.words)]
    suspects = [each for each in sentence.tokens if each.shape is Shape.WORD and (each.meant or each.is_unknown)]
    takes_names = any(field.kind is FieldType.NUMBERS for field in slots.command.fields)
    for token in suspects[:_MOST_SPELL_CHECKS]:
        word = token.text
        beside_a_figure = any(isinstance(sentence.at(token.index + step), Quantity) for step in (-1, 1))
        if (
            len(word) < 3
            or word.isupper()
            or (token.key in known and not token.meant)
            or takes_names
            or not beside_a_figure
        ):
            continue
        close = [token.meant] if token.meant else get_close_matches(word.lower(), known, n=1, cutoff=0.8)
        if close and close[0] in known and (not token.meant or len(sentence.quantities) > 1):
            raise Misspelling(word, close[0], re.sub(rf"\b{re.escape(word)}\b", close[0], sentence.text, count=1))


def percent_text(value: float) -> str:
    return f"{brief(value)}%"
