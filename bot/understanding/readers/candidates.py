"""Lists every number that each field's name could be about, with a cost for how unlikely that is."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from bot.reading.fields import Field, FieldType
from bot.understanding.parsing.tokens import ASSIGNING_MARKS, LARGEST_RATE, Quantity, Sentence, Shape, Token, Unit
from bot.understanding.readers.runs import SHORTEST_HISTORY, run_from, run_to
from bot.understanding.readers.slots import suits

NUMERIC = (FieldType.RATE, FieldType.YEARS, FieldType.AMOUNT, FieldType.FLOW)

# Each word between a name and its number costs one. The other costs add up to less, so they only break ties.
WORD_COST = 1
_MOST_COSTED_WORDS = 2
_WRONG_SIDE_COST = 0.5
_SYNONYM_COST = 0.1
_NEAR_NAME_COST = 0.15
_RETURN_SYNONYM_COST = 0.2  # "Rate" and "average" also stand in the names of other figures: "inflation averages 3%".

_MOST_WORDS_BETWEEN = 5
_LARGEST_ROW_NUMBER = 1000  # A larger number after "year" is a calendar year.
_SHORTEST_LIST_IN_PROSE = SHORTEST_HISTORY - 1
_LEADS_TO_NUMBER = ("cues.link", "cues.label", "cues.grows", "cues.to")
_FORWARD, _BACK = 1, -1


class Link(NamedTuple):
    """A field, the word that names it, and the quantity that it may be about. Cheaper links are likelier."""

    cost: float
    name: str
    cue: Token
    quantity: Quantity


class LinkFinder:
    """Finds the possible links in one sentence. What is true of the whole sentence is worked out once."""

    def __init__(self, sentence: Sentence, fields: Mapping[str, Field], near: Collection[str]) -> None:
        self._sentence = sentence
        self._fields = {name: field for name, field in fields.items() if field.kind in NUMERIC}
        self._near = near

    def all_links(self) -> Iterator[Link]:
        if not self._sentence.quantities:
            return
        for cue in self._sentence.tokens:
            if not cue.is_used and (cue.tags or cue.shape is Shape.WORD):
                for field, looseness in self._fields_named_by(cue):
                    if not self._means_something_else(cue, field):
                        yield from self._links(cue, field, looseness)

    def _fields_named_by(self, cue: Token) -> Iterator[tuple[Field, float]]:
        """The fields that a word may name, each with the cost of how loose a name it is."""
        fields = self._fields
        if cue.key in fields:
            yield fields[cue.key], 0
        for tag in cue.tags:
            section, _, name = tag.partition(".")
            if name not in fields or name == cue.key:
                continue
            if section == "fields":
                yield fields[name], _RETURN_SYNONYM_COST if name == "return" else _SYNONYM_COST
            elif section == "near_fields" and name in self._near:
                yield fields[name], _NEAR_NAME_COST
        if cue.has("units.year") and "years" in fields and cue.key != "years":
            yield fields["years"], _SYNONYM_COST

    def _means_something_else(self, cue: Token, field: Field) -> bool:
        is_unlisted = not _is_in_vocabulary(cue, field) and not cue.value_of("units")
        if is_unlisted and not self._sentence.is_terse and field.kind in (FieldType.RATE, FieldType.YEARS):
            return True  # In a sentence, "later" and "spend" are only words.
        if cue.value_of("months") and self._has_several_months:
            return True  # APR is April here.
        if field.name == "cagr":
            return self._asks_for_cagr
        return field.name == "return" and (_qualifies_another_name(self._sentence, cue) or self._is_a_label(cue))

    def _is_a_label(self, cue: Token) -> bool:
        """As "growth" is in "growth 12% return 18% vol"."""
        figure, name, other, last = (self._sentence.at(cue.index + distance) for distance in range(1, 5))
        are_figures = isinstance(figure, Quantity) and isinstance(other, Quantity)
        return are_figures and name.has("fields.return") and last.has("fields.vol") and cue.key != name.key

    @cached_property
    def _has_several_months(self) -> bool:
        return sum(1 for token in self._sentence.tokens if token.value_of("months")) > 1

    @cached_property
    def _asks_for_cagr(self) -> bool:
        """As in "CAGR 50 to 80 in 5 years", which has two values and no rate."""
        sentence = self._sentence
        if not sentence.has("asks.rate") or sentence.has("fields.vol") or sentence.free(Unit.PERCENT):
            return False
        values = len(sentence.free(Unit.NONE, Unit.MONEY))
        return (values > 1 and sentence.has("cues.to")) or (values == 2 and bool(sentence.free(Unit.SPAN)))

    @cached_property
    def _word_counts(self) -> Counter[str]:
        return Counter(token.key for token in self._sentence.tokens if token.tags)

    def _links(self, cue: Token, field: Field, looseness: float) -> Iterator[Link]:
        """A name that is not in the vocabulary only counts before its number, and in a sentence only next to it."""
        sentence, is_listed = self._sentence, _is_in_vocabulary(cue, field)
        for step in (_FORWARD, _BACK) if is_listed else (_FORWARD,):
            quantity, gap = _neighbour(sentence, cue, step, field)
            is_close = not gap or sentence.is_terse
            if quantity is None or not (is_listed or is_close):
                continue
            fits = suits(field, quantity) or (is_close and _is_given_outright(sentence, cue, field, quantity))
            if fits and not self._is_part_of_a_list(cue, field, quantity):
                yield Link(_cost(sentence, field, quantity, step, gap) + looseness, field.name, cue, quantity)

    def _is_part_of_a_list(self, cue: Token, field: Field, quantity: Quantity) -> bool:
        """In "returns 4 6 5" and "4 6 5 rf", the word does not take a value away from the list."""
        if quantity.index < cue.index:
            return _ends_a_list(self._sentence, field, quantity)
        if quantity.unit is Unit.YEAR or (field.kind is FieldType.YEARS and self._labels_rows(cue)):
            is_amount = cue.key == field.name and field.kind in (FieldType.AMOUNT, FieldType.FLOW)  # `start 2000`
            return not is_amount
        return field.from_history and _starts_a_list(self._sentence, cue, field, quantity)

    def _labels_rows(self, cue: Token) -> bool:
        """As in "Year 1: 8% Year 2: 6%"."""
        following = self._sentence.following(cue)
        heads_years = isinstance(following, Quantity) and following.value > _LARGEST_ROW_NUMBER
        return cue.key != "years" and (heads_years or self._word_counts[cue.key] > 1)


def _is_in_vocabulary(word: Token, field: Field) -> bool:
    return word.has(f"fields.{field.name}", f"near_fields.{field.name}")


def _is_given_outright(sentence: Sentence, cue: Token, field: Field, quantity: Quantity) -> bool:
    """A field's own name takes any bare number after it, as in `vol 250`. But "/inflation 5000" gives an amount."""
    if cue.key != field.name or quantity.index < cue.index or not quantity.is_plain:
        return False
    if cue.index <= 1 and quantity.value > LARGEST_RATE and sentence.following(quantity).has("cues.to", "cues.end"):
        return False  # "/return 600 to 900"
    return not (cue.has("cues.telling_command", "cues.withdraw") and quantity.value > LARGEST_RATE)


def _cost(sentence: Sentence, field: Field, quantity: Quantity, step: int, gap: int) -> float:
    cost: float = min(gap, _MOST_COSTED_WORDS) * WORD_COST
    usual_side = _BACK if gap and sentence.language.cues_follow else _FORWARD
    if step != usual_side:
        cost += _WRONG_SIDE_COST
    is_last_figure = quantity is sentence.quantities[-1]
    if (
        step == _BACK
        and field.name != "return"
        and sentence.previous(quantity).has("cues.rate_lead")
        and not is_last_figure
    ):
        cost += WORD_COST  # In "at 7% inflation at 3%", the first rate has its own word already.
    return cost


def _qualifies_another_name(sentence: Sentence, cue: Token) -> bool:
    """As "average" does in "3% average inflation", and "rate" in "inflation rate 3%"."""
    previous = sentence.previous(cue)
    if previous.value_of("fields") not in (None, "return", "cagr", "compounding") or previous.has("near_fields.rf"):
        return not isinstance(sentence.previous(previous), Quantity)
    leads_a_name = sentence.following(cue).value_of("fields") not in (None, "return", "compounding")
    return leads_a_name and cue.has("cues.rate_adjective")


def _neighbour(sentence: Sentence, cue: Token, step: int, field: Field) -> tuple[Quantity | None, int]:
    """The quantity on one side of a name, and how many words stand between them."""
    if step == _BACK and sentence.following(cue).text in ASSIGNING_MARKS:
        return None, 0
    words_in = _words_after_name if step == _FORWARD else _words_before_name
    gap = 0
    for distance in range(1, _MOST_WORDS_BETWEEN + 2):
        token = sentence.at(cue.index + step * distance)
        if isinstance(token, Quantity):
            is_far_and_bare = step == _BACK and gap > 0 and token.unit is Unit.NONE
            return (None, 0) if token.is_used or is_far_and_bare else (token, gap)
        words = words_in(sentence, token, field)
        if words is None:
            break
        gap += words
    return None, 0


def _extends_name(token: Token, field: Field) -> bool:
    """As "rate" and "annual" do in "inflation rate" and "annual vol"."""
    is_rate_word = token.has("fields.return", "fields.compounding")
    return bool(token.times_a_year) or is_rate_word or _is_in_vocabulary(token, field)


def _words_after_name(sentence: Sentence, token: Token, field: Field) -> int | None:
    """How many words a token between a name and a later number counts as. None where it parts them."""
    if token.text in (":", "=", "-") or token.has("cues.equals") or _extends_name(token, field):
        return 0
    if token.has(*_LEADS_TO_NUMBER) or (field.name == "stepup" and token.has("cues.deposit", "cues.withdraw")):
        return 1
    if field.name == "inflation" and token.has("fields.stepup"):
        return 0  # "inflation increases 3%"
    return None


def _words_before_name(sentence: Sentence, token: Token, field: Field) -> int | None:
    """How many words a token between a number and a later name counts as. None where it parts them."""
    is_a_return = field.name != "return" and token.has("fields.return") and not token.times_a_year
    if is_a_return and not _qualifies_another_name(sentence, token):
        return None  # "7% return vol 15"
    if _extends_name(token, field):
        return 0
    return 1 if token.has("cues.backlink") else None


def _ends_a_list(sentence: Sentence, field: Field, quantity: Quantity) -> bool:
    length = len(run_to(sentence, quantity))
    if quantity.unit is Unit.NONE:
        return length > 1 and not (quantity.is_spelt and quantity.value == 0)  # "zero risk free rate"
    return field.from_history and length >= _SHORTEST_LIST_IN_PROSE


def _starts_a_list(sentence: Sentence, cue: Token, field: Field, quantity: Quantity) -> bool:
    if field.name == "return" and sentence.has_near(cue, "units.year", before=1):
        return sentence.has_lines  # "Year Return" heads a table.
    run = run_from(sentence, quantity)
    is_plural = cue.has("values.returns")
    if is_plural and sentence.is_terse and len(run) > 1 and not sentence.has("fields.vol"):
        return True
    has_separators = len(run) > 2 and sentence.following(quantity) is not run[1]
    if is_plural or has_separators or not sentence.is_terse:
        return len(run) >= _SHORTEST_LIST_IN_PROSE
    return field.name == "return" and len(run) >= SHORTEST_HISTORY
