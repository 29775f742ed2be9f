"""What a message has given so far, on its way into a request."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypedDict, Unpack

from bot.commands import COMMANDS
from bot.problems import Option
from bot.reading.fields import TIMES_A_YEAR, Field, FieldType
from bot.text import Text, brief, shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import LARGEST_RATE, MILLION, Quantity, Sentence, Shape, Token, Unit, mark_used
from bot.understanding.problems import Ambiguity
from bot.understanding.request import Request, Source
from bot.understanding.values import with_values

NOTHING_MORE = "."
"""Arguments that add nothing, for the button that leaves a figure out."""
LONGEST_QUOTE = 40
"""In characters: about one line on a phone."""
WHOLE = 100
"""In percent."""
FIGURES = (Unit.NONE, Unit.PERCENT)
"""The units that a rate or a weight can have."""
PERIOD_NAMES: Mapping[float, str] = {times: name for name, times in TIMES_A_YEAR.items()}

_MOST_OFFERED = 5  # More buttons, or more quoted figures, than this are hard to take in.
_READS_BACK = re.compile(r"[$€£₹]?\d+(?:\.\d\d?)?k?")  # An amount that every language reads alike.
_ROUND_MILLIONS = 100_000  # A multiple of this is written short: 1.5m.
_BILLION = 1e9
_LONGEST_SPAN = 1e6  # In years. A longer one may be infinite, and so cannot be rounded.
_FLOAT_ERROR = 1e-6
_WEIGHT_ROUNDING = 0.002  # Thirds are typed as 33.3. Any looser, and returns would add up to the whole by chance.

Reading = tuple[Text, Mapping[str, str]]
"""A button's label, and the values that it would set."""


class _Data(TypedDict, total=False):
    """The parts of a request that say which data it is about."""

    sources: tuple[Source, ...]
    benchmark: Source | None
    file: Source | None


class Slots:
    """The values and sources that one message gives to one request, and its first doubt."""

    def __init__(self, sentence: Sentence, request: Request) -> None:
        self.sentence = sentence
        self.request = request
        self.command = COMMANDS[request.command]
        self.fields = self.command.by_name
        self.given_sources = request.sources
        self.values: dict[str, str] = {}
        self.roles: dict[Quantity, str] = {}
        self._doubt: tuple[Text, list[Reading]] | None = None

    def has(self, *names: str) -> bool:
        """Whether this message, or the request before it, gives any of these fields."""
        return any(name in self.values or name in self.request.values for name in names)

    def set(self, name: str, text: str, *tokens: Token) -> None:
        """Gives a field its text, if the command has that field, and accounts for the tokens that said so."""
        mark_used(*tokens)
        if name not in self.fields:
            return
        first = self.values.setdefault(name, text)
        if first != text and not self.has_doubt:
            question = wording.GIVEN_TWICE.format(label=self.fields[name].label, first=first, second=text)
            self.ask(question, [(each, {name: each}) for each in (first, text)])

    def take(self, name: str, quantity: Quantity) -> None:
        """Makes a quantity the value of a field."""
        self.roles[quantity] = name
        self.set(name, written(quantity, self.fields[name]), quantity)

    @property
    def has_doubt(self) -> bool:
        return self._doubt is not None

    def ask(self, question: Text, readings: Iterable[Reading]) -> None:
        """Notes a doubt. Only the first is put to the person."""
        self._doubt = self._doubt or (question, list(readings))

    def labelled(self, name: str, quantity: Quantity) -> Reading:
        """The reading in which a quantity is a field's value."""
        label = wording.LABELLED.format(label=self.fields[name].label, value=shorten(quantity.text, LONGEST_QUOTE))
        return label, {name: written(quantity, self.fields[name])}

    def ask_about_leftovers(self, likeliest: Iterable[str] = ()) -> None:
        """Every number is used or asked about. `likeliest` are the fields to offer for it, in order."""
        sentence = self.sentence
        left = [token for token in sentence.tokens if not token.is_used and _holds_a_figure(token)]
        if not left:
            return
        first = left[0]
        roles = self._possible_roles(first, likeliest) if isinstance(first, Quantity) else []
        if len(left) == 1:
            quoted = quote_with_neighbour(sentence, first)
        else:
            # Leaving one out must not leave the others out unasked.
            quoted = ", ".join(shorten(each.text, LONGEST_QUOTE) for each in left[:_MOST_OFFERED])
        self.ask(wording.WHAT_IS.format(text=quoted), [*roles[:_MOST_OFFERED], (wording.LEAVE_OUT, {})])

    def _possible_roles(self, quantity: Quantity, likeliest: Iterable[str]) -> list[Reading]:
        empty = [name for name in likeliest or self.fields if name in self.fields and not self.has(name)]
        return [self.labelled(name, quantity) for name in empty if suits(self.fields[name], quantity)]

    def result(self) -> Request:
        """The request with these values. Raises `Ambiguity` if there was a doubt."""
        request = with_values(self.request, self.values)
        if self._doubt is None:
            return request
        question, readings = self._doubt
        options = [Option(label, as_arguments(values) or NOTHING_MORE) for label, values in readings]
        raise Ambiguity(request, question, options)

    def use(self, **changes: Unpack[_Data]) -> None:
        """Changes the request's sources, benchmark or file."""
        self.request = replace(self.request, **changes)


def as_arguments(values: Mapping[str, str]) -> str:
    return " ".join(f"{name}={text}" for name, text in values.items())


def _holds_a_figure(token: Token) -> bool:
    """A symbol does if it looks like a mistyped number, as 1.2.3 and x500 do."""
    if token.shape is Shape.SYMBOL:
        return token.text[0].isdigit() or bool(re.search(r"\d{3}", token.text))
    return token.shape in (Shape.QUANTITY, Shape.DATE, Shape.TABLE)


def quote_with_neighbour(sentence: Sentence, token: Token) -> str:
    """A figure with the word before it, if that is unknown and so may be its name."""
    previous = sentence.previous(token)
    return shorten(sentence.quote(previous if previous.is_unknown else token, token), LONGEST_QUOTE)


def suits(field: Field, quantity: Quantity) -> bool:
    """Whether the quantity's unit and size are those of the field."""
    unit = quantity.unit
    match field.kind:
        case FieldType.RATE:
            is_thousands = quantity.text.endswith((",000", ".000")) and quantity.amount != quantity.value
            return unit is Unit.PERCENT or (
                unit is Unit.NONE and abs(quantity.value) <= LARGEST_RATE and not is_thousands
            )
        case FieldType.YEARS:
            is_short = quantity.is_plain and quantity.value <= LARGEST_RATE
            return unit is Unit.SPAN or quantity.may_be_months or is_short
        case FieldType.AMOUNT:
            return unit in (Unit.NONE, Unit.MONEY, Unit.YEAR) and not quantity.period
        case FieldType.FLOW:
            return unit in (Unit.NONE, Unit.MONEY, Unit.PERCENT, Unit.YEAR)
        case _:
            return False


def written(quantity: Quantity, field: Field) -> str:
    """The quantity as a field's text, which reads the same in every language."""
    if field.kind is FieldType.YEARS:
        return span_text(quantity.value / MILLION / 12 if quantity.may_be_months else quantity.value)
    if quantity.unit is Unit.PERCENT or field.kind not in (FieldType.AMOUNT, FieldType.FLOW):
        if quantity.how_often in (0, 1):
            return figure_text(quantity)
        return f"{figure_text(quantity)}/{PERIOD_NAMES.get(quantity.how_often, quantity.how_often)}"
    if not quantity.period or field.kind is FieldType.AMOUNT:
        return amount_text(quantity)
    if quantity.how_often in PERIOD_NAMES:
        return f"{amount_text(quantity)}/{PERIOD_NAMES[quantity.how_often]}"
    return f"{amount_text(quantity, abs(quantity.amount) * quantity.how_often / 12)}/month"


def figure_text(quantity: Quantity) -> str:
    """Its value in digits, with its percent sign if it has one."""
    return brief(quantity.value) + ("%" if quantity.unit is Unit.PERCENT else "")


def amount_text(quantity: Quantity, amount: float | None = None) -> str:
    """`amount` in the quantity's currency; by default its own."""
    if amount is None and _READS_BACK.fullmatch(quantity.text):
        return quantity.text
    signed = quantity.amount if amount is None else amount
    sign, size = "-" if signed < 0 else "", abs(signed)
    gap = " " if quantity.currency[-1:].isalpha() else ""
    is_round_millions = MILLION <= size < _BILLION and size % _ROUND_MILLIONS == 0
    digits = f"{brief(size / MILLION)}m" if is_round_millions else brief(round(size, 2))
    return f"{sign}{quantity.currency}{gap}{digits}"


def span_text(years: float) -> str:
    """Whole and half years as a number, and other whole months as months."""
    months = years * 12
    is_whole_months = abs(years) < _LONGEST_SPAN and abs(months - round(months)) < _FLOAT_ERROR
    return f"{round(months)} months" if is_whole_months and not (years * 2).is_integer() else brief(years)


def adds_up(parts: Iterable[Quantity], tolerance: float = _WEIGHT_ROUNDING) -> bool:
    """Whether weights or probabilities make a whole, as fractions or as percentages."""
    total = sum(part.value for part in parts)
    return any(abs(total / whole - 1) <= tolerance for whole in (1, WHOLE))
