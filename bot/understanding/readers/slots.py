"""What a message has given so far, on its way into a request."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from bot.commands import COMMANDS
from bot.problems import Option
from bot.reading.fields import TIMES_A_YEAR, Field, FieldType
from bot.text import Text, brief, shorten
from bot.understanding import wording
from bot.understanding.parsing.tokens import LARGEST_RATE, Quantity, Sentence, Shape, Token, Unit
from bot.understanding.problems import Ambiguity
from bot.understanding.request import Request
from bot.understanding.values import with_values

NOTHING_MORE = "."
"""Arguments that add nothing, for the button that leaves a figure out."""
LONGEST_QUOTE = 40

PERIOD_NAMES: Mapping[float, str] = {times: name for name, times in TIMES_A_YEAR.items()}
_MOST_ROLES = 5
_READS_BACK = re.compile(r"[$€£₹]?\d+(?:\.\d\d?)?[km]?")

Reading = tuple[Text, Mapping[str, str]]
"""A button's label, and the values that it would set."""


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
        for token in tokens:
            token.is_used = True
        if name not in self.fields:
            return
        first = self.values.setdefault(name, text)
        if first != text:
            question = wording.GIVEN_TWICE.format(label=self.fields[name].label, first=first, second=text)
            self.ask(question, [(each, {name: each}) for each in (first, text)])

    def take(self, name: str, quantity: Quantity) -> None:
        self.roles[quantity] = name
        self.set(name, written(quantity, self.fields[name]), quantity)

    def ask(self, question: Text, readings: Iterable[Reading]) -> None:
        self._doubt = self._doubt or (question, list(readings))

    def labelled(self, name: str, quantity: Quantity) -> Reading:
        label = wording.LABELLED.format(label=self.fields[name].label, value=shorten(quantity.text, LONGEST_QUOTE))
        return label, {name: written(quantity, self.fields[name])}

    def ask_about_leftovers(self, likeliest: Iterable[str] = ()) -> None:
        """Every number is used or asked about. `likeliest` are the fields to offer for it, in order."""
        sentence = self.sentence
        left = [token for token in sentence.tokens if not token.is_used and _holds_a_figure(token)]
        if not left:
            return
        token, roles = left[0], []
        if isinstance(token, Quantity):
            free = [name for name in likeliest or self.fields if name in self.fields and not self.has(name)]
            roles = [self.labelled(name, token) for name in free if suits(self.fields[name], token)]
        question = wording.WHAT_IS.format(text=quote_with_neighbour(sentence, token))
        # Leaving one out must not leave the others out unasked.
        everything = ", ".join(shorten(each.text, LONGEST_QUOTE) for each in left[:_MOST_ROLES])
        self.ask(
            wording.WHAT_IS.format(text=everything) if left[1:] else question,
            [*roles[:_MOST_ROLES], (wording.LEAVE_OUT, {})],
        )

    def result(self) -> Request:
        request = with_values(self.request, self.values)
        if self._doubt is None:
            return request
        question, readings = self._doubt
        options = [Option(label, as_arguments(values) or NOTHING_MORE) for label, values in readings]
        raise Ambiguity(request, question, options)

    def use(self, **changes: object) -> None:
        """Changes the request's sources, benchmark or file."""
        self.request = replace(self.request, **changes)  # type: ignore[arg-type]


def as_arguments(values: Mapping[str, str]) -> str:
    return " ".join(f"{name}={text}" for name, text in values.items())


def _holds_a_figure(token: Token) -> bool:
    if token.shape is Shape.SYMBOL:
        return token.text[0].isdigit() or bool(re.search(r"\d{3}", token.text))
    return token.shape in (Shape.QUANTITY, Shape.DATE, Shape.TABLE)


def quote_with_neighbour(sentence: Sentence, token: Token) -> str:
    """A figure with the word before it, if that is unknown and so may be its name."""
    previous = sentence.previous(token)
    return shorten(sentence.quote(previous if previous.is_unknown else token, token), LONGEST_QUOTE)


def suits(field: Field, quantity: Quantity) -> bool:
    unit = quantity.unit
    match field.kind:
        case FieldType.RATE:
            return unit is Unit.PERCENT or (unit is Unit.NONE and abs(quantity.value) <= LARGEST_RATE)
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
        if quantity.may_be_months:
            return span_text(quantity.value / 1e6 / 12)
        return span_text(quantity.value)
    if quantity.unit is Unit.PERCENT or field.kind not in (FieldType.AMOUNT, FieldType.FLOW):
        figure = brief(quantity.value) + ("%" if quantity.unit is Unit.PERCENT else "")
        is_yearly = quantity.how_often in (0, 1)
        return figure if is_yearly else f"{figure}/{PERIOD_NAMES.get(quantity.how_often, quantity.how_often)}"
    if not quantity.period or field.kind is FieldType.AMOUNT:
        return amount_text(quantity)
    if quantity.how_often in PERIOD_NAMES:
        return f"{amount_text(quantity)}/{PERIOD_NAMES[quantity.how_often]}"
    return f"{amount_text(quantity, abs(quantity.amount) * quantity.how_often / 12)}/month"


def amount_text(quantity: Quantity, amount: float | None = None) -> str:
    """`amount` in the quantity's currency; by default its own."""
    if amount is None and _READS_BACK.fullmatch(quantity.text) and not quantity.text.endswith("m"):
        return quantity.text
    gap = " " if quantity.currency[-1:].isalpha() else ""
    size = quantity.amount if amount is None else amount
    digits = (
        f"{brief(abs(size) / 1e6)}m"
        if size and size % 1e5 == 0 and 1e6 <= abs(size) < 1e9
        else brief(round(abs(size), 2))
    )
    return f"{'-' if size < 0 else ''}{quantity.currency}{gap}{digits}"


def span_text(years: float) -> str:
    months = years * 12
    is_in_months = abs(months - round(months)) < 1e-6 and not (years * 2).is_integer() if abs(years) < 1e6 else False
    return f"{round(months)} months" if is_in_months else brief(years)
