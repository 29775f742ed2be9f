"""The parts of a message, and ways to look around one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache

from bot.understanding.vocabulary.phrases import Tags, Vocabulary

LONGEST_ABBREVIATION = 4
"""Up to this many letters, a word may be a short form or a ticker: pcm, MO, SPY."""
FIRST_YEAR, LAST_YEAR = 1900, 2130
"""From before any price history, to the end of a life that starts now."""
MILLION = 1e6
LARGEST_RATE = 100
"""A bare number above this is far more likely money than a percentage, a span or an age."""

# The syntax of commands' arguments, which is the same in every language.
ASSIGNING_MARKS = (":", "=")
AMOUNT_FIELDS = ("start", "add", "goal", "withdraw")
VERSUS = "vs"


class Shape(Enum):
    """What a token is made of."""

    WORD = auto()
    """Letters, or a phrase of the vocabulary."""
    MARK = auto()
    DIGITS = auto()
    DATE = auto()
    SYMBOL = auto()
    """Shaped like a ticker or a saved name: MC.PA, $VOO, fund01."""
    TABLE = auto()
    """The middle lines of a long paste, which only the table reader looks into."""
    QUANTITY = auto()


_WORDLIKE = (Shape.WORD, Shape.SYMBOL)


class Unit(Enum):
    """What a quantity measures, as far as its own words say."""

    NONE = auto()
    PERCENT = auto()
    MONEY = auto()
    SPAN = auto()
    """The value is in years."""
    AGE = auto()
    YEAR = auto()
    MULTIPLE = auto()
    SHARES = auto()


@dataclass(slots=True, eq=False)
class Token:
    """A word, phrase, mark or number, and where it is in the text."""

    shape: Shape
    text: str
    start: int
    end: int
    key: str = ""
    """The folded text."""
    tags: Tags = frozenset()
    index: int = 0
    is_used: bool = False
    times_a_year: float = 0
    """Set on a period, such as "monthly" or "every 2 weeks"."""
    meant: str = ""
    """For a mistyped word: the word whose tags it was given."""

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def value_of(self, section: str) -> str | None:
        """The key of its tag in a section: "year" for `units.year`."""
        return _keys_by_section(self.tags).get(section) if self.tags else None

    def number_in(self, section: str) -> float | None:
        """The same for a section whose keys are numbers: 1000 for `scales.1000`."""
        key = self.value_of(section)
        return None if key is None else float(key)

    @property
    def is_short_capitals(self) -> bool:
        """It may be a ticker, whatever else it spells: MO, PM, MAX."""
        return self.text.isupper() and len(self.text) <= LONGEST_ABBREVIATION

    @property
    def is_adverb(self) -> bool:
        """A period in one full word, such as "monthly", which can stand before what it is about as well as after."""
        return bool(self.value_of("every")) and len(self.key) > LONGEST_ABBREVIATION

    @property
    def is_unknown(self) -> bool:
        return not (self.tags or self.times_a_year or self.is_used) and self.shape in _WORDLIKE

    @property
    def ends_sentence(self) -> bool:
        return self.shape is Shape.MARK and self.text in ".?!\n;"

    @property
    def ends_clause(self) -> bool:
        return self.shape is Shape.MARK and self.text in ".?!\n;,|"


@lru_cache(maxsize=5_000)
def _keys_by_section(tags: Tags) -> Mapping[str, str]:
    """Of several keys in one section, the first in alphabetical order is kept."""
    parts = (tag.partition(".") for tag in sorted(tags, reverse=True))
    return {section: key for section, _, key in parts}


def mark_used(*tokens: Token) -> None:
    """Records that a reader has accounted for these tokens."""
    for token in tokens:
        token.is_used = True


@dataclass(slots=True, eq=False)
class Quantity(Token):
    """A number with its unit."""

    value: float = 0
    """As written: 7% is 7."""
    amount: float = 0
    """The value if it is money. They differ for 10.000, which is ten as a rate."""
    unit: Unit = Unit.NONE
    currency: str = ""
    period: Token | None = None
    """The words that say how often."""
    is_spelt: bool = False
    has_plus: bool = False
    may_be_months: bool = False
    """Like 18m, which is read as millions unless a span is missing."""
    time_unit: str = ""
    """For a span: the unit that it was given in."""

    @property
    def how_often(self) -> float:
        return self.period.times_a_year if self.period else 0

    @property
    def is_amount(self) -> bool:
        """Money, or too large to be anything else."""
        if self.unit is not Unit.NONE:
            return self.unit is Unit.MONEY
        return abs(self.value) >= LARGEST_RATE or ("," in self.text and self.amount != self.value)

    @property
    def is_flow(self) -> bool:
        """It repeats, and is no percentage."""
        return self.period is not None and self.unit is not Unit.PERCENT

    @property
    def is_sum(self) -> bool:
        """An amount that does not repeat."""
        return self.is_amount and self.period is None

    @property
    def looks_like_year(self) -> bool:
        return self.text.isdigit() and FIRST_YEAR <= self.value <= LAST_YEAR

    @property
    def is_plain(self) -> bool:
        return self.unit is Unit.NONE and not self.period


@dataclass(slots=True)
class Sentence:
    """A whole message as tokens. Readers mark the tokens that they have accounted for."""

    text: str
    tokens: list[Token]
    language: Vocabulary
    """The one that most of its words are in."""
    quantities: list[Quantity] = field(default_factory=list)
    tags: Tags = frozenset()

    def renumber(self) -> None:
        for index, token in enumerate(self.tokens):
            token.index = index
        self.quantities = [token for token in self.tokens if isinstance(token, Quantity)]
        self.tags = frozenset().union(*{token.tags for token in self.tokens})

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def tagged(self, *tags: str) -> list[Token]:
        return [token for token in self.tokens if not token.tags.isdisjoint(tags)] if self.has(*tags) else []

    def at(self, index: int) -> Token:
        """A line break past either end, so that callers need no bounds check."""
        return self.tokens[index] if 0 <= index < len(self.tokens) else EDGE

    def free(self, *units: Unit) -> list[Quantity]:
        """The quantities of these units, or of any, that have no role yet."""
        return [each for each in self.quantities if not each.is_used and (not units or each.unit in units)]

    def of_unit(self, *units: Unit) -> list[Quantity]:
        """The quantities of these units, with a role or without."""
        return [each for each in self.quantities if each.unit in units]

    @property
    def free_words(self) -> list[Token]:
        """The words and symbols that have no role yet."""
        return [token for token in self.tokens if token.shape in _WORDLIKE and not token.is_used]

    @property
    def has_lines(self) -> bool:
        return "\n" in self.text

    @property
    def loose_periods(self) -> list[Token]:
        """Words such as "monthly" that belong to no quantity."""
        return [token for token in self.tokens if token.times_a_year and not token.is_used]

    def has_section(self, section: str) -> bool:
        """Whether any word is in any list of a section, such as `asks`."""
        return any(tag.startswith(section + ".") for tag in self.tags)

    def has_shape(self, *shapes: Shape) -> bool:
        return any(token.shape in shapes for token in self.tokens)

    def previous(self, token: Token) -> Token:
        return self.at(token.index - 1)

    def following(self, token: Token) -> Token:
        return self.at(token.index + 1)

    def is_apart(self, token: Token) -> bool:
        """Whether a space stands before it."""
        return token.start > self.previous(token).end

    def stretch(self, first: Token, last: Token) -> list[Token]:
        """Two tokens and all those between them."""
        return self.tokens[first.index : last.index + 1]

    def has_near(self, token: Token, *tags: str, before: int = 0, after: int = 0) -> bool:
        """Whether one of so many words before or after a token, in its clause, has one of these tags."""
        return any(word.has(*tags) for word in (*self.before(token, before), *self.after(token, after)))

    @property
    def is_terse(self) -> bool:
        """It is arguments rather than a sentence, so each of its words should mean something."""
        return "words.grammar" not in self.tags

    def before(self, token: Token, most: int = 8, *, whole_sentence: bool = False) -> Iterator[Token]:
        """The words before a token, nearest first, as far as the clause's start or another quantity."""
        return self._walk(token, -1, most, whole_sentence)

    def after(self, token: Token, most: int = 8, *, whole_sentence: bool = False) -> Iterator[Token]:
        return self._walk(token, 1, most, whole_sentence)

    def _walk(self, token: Token, step: int, most: int, whole_sentence: bool) -> Iterator[Token]:
        own_period = token.period if isinstance(token, Quantity) else None
        for distance in range(1, most + 1):
            other = self.at(token.index + step * distance)
            if other.shape is Shape.QUANTITY or (other.ends_sentence if whole_sentence else other.ends_clause):
                return
            if other is not own_period:
                yield other

    def quote(self, first: Token, last: Token | None = None) -> str:
        return self.text[first.start : (last or first).end]


EDGE = Token(Shape.MARK, "\n", 0, 0, "\n")
