"""What a message holds, before any of it has a role."""

from functools import cached_property

from bot.understanding.parsing.tokens import Quantity, Sentence, Shape, Token, Unit
from bot.understanding.plans.timeline import this_year
from bot.understanding.readers.figures import SUMMARY, summary_links
from bot.understanding.readers.instruments import sure_mentions
from bot.understanding.readers.runs import longest_run

SHORTEST_LIST = 3
_LONGEST_PLAN = 4  # Bare figures side by side: a start, a deposit, a rate and a span.
_STANDS_OUT = 5  # An amount among rates is at least this many times their size, and a price among prices is not.
_LONGEST_LABEL = 3  # Such as Q1 or Y10.


class Evidence:
    """A message's figures by kind, and the instruments that it surely names."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self.run = longest_run(sentence)
        self.figures = sentence.free(Unit.NONE, Unit.PERCENT, Unit.MONEY)
        self.is_table = sentence.has_shape(Shape.TABLE)
        links = [] if self.is_table else summary_links(sentence)
        self.named = {name: [link.quantity for link in links if link.name == name] for name in SUMMARY}
        self._linked = {link.quantity for link in links}
        self.amounts = [each for each in self.figures if each.is_amount or self._is_small_flow(each)]
        self.flows = [each for each in self.amounts if each.period]
        self.rates = sentence.free(Unit.PERCENT)
        self.times = sentence.free(Unit.SPAN, Unit.AGE, Unit.YEAR)
        self.instruments = sure_mentions(sentence)

    def _is_small_flow(self, number: Quantity) -> bool:
        """As in "50 a week". In `BND 40 monthly` and `4 6 5 a month` the period is the data's."""
        if not number.period or number.unit is not Unit.NONE or number in self._linked:
            return False
        is_frequency = self.sentence.is_terse and bool(number.period.value_of("every"))
        return not is_frequency and len(self.run) < SHORTEST_LIST

    @cached_property
    def is_list(self) -> bool:
        """Three or more values of one kind, side by side or each with its label."""
        if self.is_table or (len(self.run) >= SHORTEST_LIST and not self._is_amount_among_rates()):
            return True
        labels = sum(map(_is_label, self.sentence.tokens))
        return min(labels, len(self.sentence.quantities)) >= SHORTEST_LIST

    def _is_amount_among_rates(self) -> bool:
        """As in `10000 8% 15`."""
        if len(self.run) > _LONGEST_PLAN or len({each.is_amount for each in self.run}) == 1:
            return False
        sizes = sorted(abs(each.amount) for each in self.run)
        return max(each.amount for each in self.run) > _STANDS_OUT * sizes[(len(sizes) - 1) // 2]

    @cached_property
    def is_ahead(self) -> bool:
        """It names a year that is yet to come."""
        return any(each.value > this_year() for each in self.sentence.free(Unit.YEAR))

    @cached_property
    def is_past(self) -> bool:
        sentence = self.sentence
        if self.is_ahead:
            return False
        if sentence.free(Unit.YEAR) or sentence.has_shape(Shape.DATE) or sentence.has("cues.last_year"):
            return True
        is_supposed = sentence.has("asks.whatif") and sentence.has("cues.past")
        return is_supposed or any(map(self.looks_back, sentence.free(Unit.SPAN)))

    def looks_back(self, span: Quantity) -> bool:
        """As in "the last 5 years" and "5 years ago"."""
        is_ago = span.has("cues.ago") or self.sentence.following(span).has("cues.ago")
        return is_ago or self.sentence.previous(span).has("cues.last", "cues.since")

    @property
    def series_question(self) -> str | None:
        """The command for one history that its words name, if any."""
        return next((name for name in ("sharpe", "stdev", "risk") if self.sentence.has(f"asks.{name}")), None)

    @property
    def gives_both_ends(self) -> bool:
        """A message such as "bought Tesla at 120, sold at 310" needs no prices."""
        sums = {each.amount for each in self.amounts if not each.period}
        if len(sums) > 1 and len(sums) != len(self.instruments):
            return True
        return bool(sums) and len(self.amounts) > 1 and self.sentence.has("asks.rate")


def add_up_to_whole(weights: list[Quantity]) -> bool:
    return len(weights) > 1 and abs(sum(each.value for each in weights) - 100) < 1


def _is_label(token: Token) -> bool:
    """A date, a year, a month or the like, which may stand before a value of a list."""
    if isinstance(token, Quantity):
        return token.looks_like_year
    if token.shape is Shape.SYMBOL:
        return len(token.text) <= _LONGEST_LABEL
    is_unit = token.has("units.year", "units.month") and not token.times_a_year
    return token.shape is Shape.DATE or bool(token.value_of("months")) or is_unit
